//! Controls that the user gives to keys which no form shows. They are kept in the local copy only.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::decode;
use crate::design::{BoxDesign, Screen, ShowRules};
use crate::error::{Error, ErrorKind, Result};
use crate::fields::Field;
use crate::model::TypeModel;
use crate::site::Site;
use crate::view::{BoxSource, FormBox, Kind};
use crate::{limits, meta};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Assignment {
    field: Field,
    /// The name of the input in wp-admin that it stands for.
    input: Option<String>,
}

/// By type.
pub type Assignments = BTreeMap<String, Vec<Assignment>>;

/// In the box that lacks the input, else in a box of their own. A key that a form has come to show keeps that field.
pub(super) fn add_assigned(ty: &mut TypeModel, assignments: &[Assignment]) {
    let mut loose = Vec::new();
    for Assignment { field, input } in assignments {
        if ty.forms.uses(&field.key) {
            continue;
        }
        let lacks = |form_box: &&mut Arc<FormBox>| {
            form_box.missing.iter().any(|missing| Some(&missing.name) == input.as_ref())
        };
        let mut homes = ty.forms.boxes.iter_mut().filter(lacks).peekable();
        loose.extend(homes.peek().is_none().then(|| field.clone()));
        for home in homes.map(Arc::make_mut) {
            home.missing.retain(|missing| Some(&missing.name) != input.as_ref());
            home.design.fields.push(field.clone());
        }
    }
    if !loose.is_empty() {
        let on = match ty.kind {
            Kind::Term => Screen::Term,
            Kind::User => Screen::User,
            Kind::Comment => Screen::Comment,
            _ => Screen::Post,
        };
        let design = BoxDesign::plain("Assigned fields", ShowRules::on(on, Vec::new()), loose);
        let own = FormBox { source: Some(BoxSource::Assigned), ..FormBox::new("assigned".into(), design) };
        ty.forms.boxes.push(own.into());
    }
}

fn checked(ty: &TypeModel, field: &Field) -> Result<Field> {
    let key = &field.key;
    let refuse = |why: &str| Err(Error::invalid(format!("“{key}” cannot be given this control: {why}.")));
    let mut field = match decode::field(&json!(field)) {
        Ok(field) => field,
        Err(why) => return refuse(&why),
    };
    let holder =
        ty.forms.boxes.iter().filter(|form_box| form_box.source != Some(BoxSource::Rest)).find(|form_box| {
            let is_holder = |other: &Field| other.holds_value() && (other.key == *key || other.owns(key));
            form_box.design.fields.iter().any(|other| is_holder(other) && !other.site.assigned)
        });
    match holder {
        _ if ty.kind.is_single() => refuse(&format!("{} has no custom fields", ty.label)),
        Some(holder) => refuse(&format!("the box “{}” shows it already", holder.design.title)),
        _ if field.meta_key() != Some(key) => refuse("the control must keep its value under that key"),
        _ if key.trim() != key || key == "0" || key.chars().count() > limits::META_KEY_CHARS => {
            refuse("WordPress cannot store such a key")
        }
        _ if meta::is_reserved(key, ty.kind == Kind::User) || ty.forms.withheld.contains(key) => {
            refuse("this account may not change it")
        }
        _ if field.has_choices() && field.choices.is_empty() => refuse("it has no choices"),
        _ => {
            field.site.assigned = true;
            Ok(field)
        }
    }
}

impl Site {
    /// Shows the meta key of `field` with that control. `input` names the missing control that it stands for.
    pub async fn assign_control(&self, type_name: &str, field: &Field, input: Option<&str>) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let assignment = Assignment { field: checked(ty, field)?, input: input.map(str::to_owned) };
        let mut all = db.assignments().await?;
        let own = all.entry(ty.key.clone()).or_default();
        own.retain(|other| other.field.key != field.key);
        own.push(assignment);
        db.set_assignments(&all).await?;
        db.commit().await
    }

    /// The key's data stays as it is.
    pub async fn unassign_control(&self, type_name: &str, key: &str) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let mut all = db.assignments().await?;
        let own = all.entry(model.require(type_name)?.key.clone()).or_default();
        let Some(at) = own.iter().position(|assignment| assignment.field.key == key) else {
            return Err(Error::new(ErrorKind::NotFound, format!("No control is assigned to “{key}”.")));
        };
        own.remove(at);
        db.set_assignments(&all).await?;
        db.commit().await
    }
}
