//! Gives a type the boxes that may show on it, less what the account may not see.

use super::expand::AND;
use super::{BoxContext, BoxDesign, BoxPriority, Screen, ShowRules};
use crate::fields::{Field, FieldType};
use crate::model::{Account, TypeModel};
use crate::view::{FormBox, Kind};

pub(super) fn attach_boxes(ty: &mut TypeModel, boxes: &[FormBox], account: &Account) {
    let allowed = |needed: &str| needed.is_empty() || needed.split(AND).all(|name| account.can(name));
    // The site sends an array whole or not at all, so one member that is withheld takes the others along.
    let designs = boxes.iter().map(|form_box| &form_box.design).filter(|design| design.show.covers(ty));
    let members = designs.flat_map(|design| design.fields.iter().map(move |field| (design, field)));
    let closed_arrays: Vec<&str> = members
        .filter(|(design, field)| {
            !(field.within.is_empty() || (allowed(&design.capability) && allowed(&field.capability)))
        })
        .map(|(_, field)| field.within.as_str())
        .collect();
    for form_box in boxes {
        let design = &form_box.design;
        let is_open = |field: &&Field| {
            allowed(&design.capability)
                && allowed(&field.capability)
                && !closed_arrays.contains(&field.within.as_str())
        };
        let (open, withheld): (Vec<&Field>, Vec<&Field>) = design.fields.iter().partition(is_open);
        if design.show.covers(ty) {
            ty.forms.withheld.extend(withheld.iter().map(|field| field.key.clone()));
            if allowed(&design.capability)
                && (withheld.is_empty() || open.iter().any(|field| field.holds_value()))
            {
                let fields = open.iter().copied().cloned().collect();
                ty.forms
                    .boxes
                    .push(FormBox::new(form_box.key.clone(), BoxDesign { fields, ..design.clone() }).into());
            }
        }
        for field in open
            .iter()
            .filter(|field| field.kind == FieldType::Relationship && design.show.on == Screen::Post)
        {
            if let Some(reverse) =
                field.reverse.as_ref().filter(|_| ty.kind == Kind::Post && field.types.contains(&ty.name))
            {
                let other_side = Field {
                    key: reverse.key.clone(),
                    kind: FieldType::Relationship,
                    label: reverse.label.clone(),
                    types: design.show.types.clone(),
                    ..Field::default()
                };
                ty.forms.reverses.insert(reverse.key.clone(), field.key.clone());
                let design = BoxDesign::of(other_side.name(), vec![other_side.clone()], &ty.name);
                ty.forms.boxes.push(FormBox::new(format!("reverse-{}", reverse.key), design).into());
            }
        }
    }
    ty.forms.boxes.sort_by_key(|form_box| (form_box.design.context, form_box.design.priority));
}

impl ShowRules {
    pub(crate) fn on(on: Screen, types: Vec<String>) -> Self {
        Self {
            on,
            types,
            templates: Vec::new(),
            parents: Vec::new(),
            terms: Vec::new(),
            roles: Vec::new(),
            ids: Vec::new(),
            statuses: Vec::new(),
            formats: Vec::new(),
            account_roles: Vec::new(),
            page_types: Vec::new(),
            mime_types: Vec::new(),
            post_types: Vec::new(),
            not: Vec::new(),
            any: Vec::new(),
        }
    }
}

impl BoxDesign {
    pub(crate) fn plain(title: &str, show: ShowRules, fields: Vec<Field>) -> Self {
        Self {
            title: title.into(),
            show,
            context: BoxContext::Normal,
            priority: BoxPriority::Default,
            tabs: false,
            capability: String::new(),
            preset: None,
            fields,
        }
    }

    /// A side box that is not in the model itself.
    pub(super) fn of(title: &str, fields: Vec<Field>, post_type: &str) -> Self {
        let show = ShowRules::on(Screen::Post, vec![post_type.into()]);
        Self { context: BoxContext::Side, ..Self::plain(title, show, fields) }
    }
}
