//! Gives each type the site's boxes that may show on it.

use std::collections::HashMap;
use std::sync::Arc;

use super::assign::add_assigned;
use super::{Assignments, SiteForms};
use crate::design::rename_in_conditions;
use crate::fields::Field;
use crate::model::{SiteModel, TypeModel};
use crate::view::FormBox;

/// Where a field's value is: its meta key, then the members of the array there.
fn address(field: &Field) -> Vec<&str> {
    let members = if field.within.is_empty() { &[][..] } else { field.member_path() };
    field.meta_key().into_iter().chain(members.iter().map(String::as_str)).collect()
}

/// A form has one value for each key, so a member of an array gives way to any other field of its name.
fn with_distinct_keys(form_box: &Arc<FormBox>, addresses: &HashMap<&str, Vec<&str>>) -> Arc<FormBox> {
    let new_key = |field: &Field| {
        let taken = addresses.get(field.key.as_str()).filter(|_| !field.within.is_empty())?;
        Some(address(field)).filter(|own| own != taken).map(|own| own.join("."))
    };
    let fields = &form_box.design.fields;
    if fields.iter().all(|field| new_key(field).is_none()) {
        return form_box.clone();
    }
    let mut copy = FormBox::clone(form_box);
    rename_in_conditions(&mut copy.design.fields, &|key| {
        new_key(fields.iter().find(|field| field.key == key)?)
    });
    for field in &mut copy.design.fields {
        if let Some(key) = new_key(field) {
            field.site.path = field.member_path().to_vec();
            field.key = key;
        }
    }
    Arc::new(copy)
}

fn add_boxes(ty: &mut TypeModel, boxes: &[&Arc<FormBox>]) {
    let site_fields = boxes.iter().flat_map(|form_box| &form_box.design.fields);
    let mut fields: Vec<&Field> =
        ty.forms.fields().chain(site_fields.filter(|field| field.holds_value())).collect();
    let mut addresses = HashMap::new();
    if fields.iter().any(|field| !field.within.is_empty()) {
        fields.sort_by_key(|field| field.is_the_sites() && !field.within.is_empty());
        for field in fields {
            addresses.entry(field.key.as_str()).or_insert_with(|| address(field));
        }
    }
    let added: Vec<_> = boxes.iter().map(|form_box| with_distinct_keys(form_box, &addresses)).collect();
    ty.forms.boxes.extend(added);
    ty.forms.boxes.sort_by_key(|form_box| (form_box.design.context, form_box.design.priority));
}

/// Only the keys that no other box shows.
fn add_registered(ty: &mut TypeModel) {
    let Some(mut form_box) = ty.registered_box.clone() else { return };
    form_box.design.fields.retain(|field| !ty.forms.uses(&field.key));
    form_box.missing.retain(|missing| !ty.forms.uses(&missing.name));
    if !form_box.design.fields.is_empty() || !form_box.missing.is_empty() {
        ty.forms.boxes.push(form_box.into());
    }
}

impl SiteModel {
    pub(crate) fn add_site_forms(&mut self, forms: &SiteForms, assignments: &Assignments) {
        for ty in &mut self.types {
            let boxes: Vec<_> =
                forms.boxes.iter().filter(|form_box| form_box.design.show.covers(ty)).collect();
            add_boxes(ty, &boxes);
            add_assigned(ty, assignments.get(&ty.key).map_or(&[], Vec::as_slice));
            add_registered(ty);
        }
    }
}
