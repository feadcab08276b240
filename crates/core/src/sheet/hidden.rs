//! Cells that a record's form would not offer.

use serde_json::Value;

use super::column::{Column, Source};
use crate::error::Result;
use crate::fields::{Members, is_shown};
use crate::forms::FormReader;
use crate::meta;
use crate::record::Entry;
use crate::view::Access;

/// Why no cell of the record can be edited.
pub fn locked_row(entry: &Entry) -> Option<&'static str> {
    match entry.is_deleting() {
        true => Some("It is waiting to be deleted."),
        false => (!entry.can_edit).then_some("This account may not edit this."),
    }
}

/// Why what is stored cannot be edited.
pub fn locked_cell(entry: &Entry, column: &Column) -> Option<&'static str> {
    let name = match &column.source {
        Source::Value(Access::OnCreate) if entry.site_id.is_some() => {
            return Some("It cannot be changed once the site has the record.");
        }
        Source::Raw => column.info.id.clone(),
        Source::Field(root, _) => crate::values::meta_name(root.meta_key()?),
        _ => return None,
    };
    meta::has_opaque_row(entry.value(&name))
        .then_some("It holds a PHP object or a damaged row, which is left alone.")
}

/// The keys of the boxes that show on the record.
pub async fn shown_boxes(reader: &mut FormReader<'_>, entry: &Entry) -> Result<Vec<String>> {
    Ok(reader.shown_boxes(entry).await?.iter().map(|form_box| form_box.key.clone()).collect())
}

/// Why the form does not show the cell's field. `boxes` are from [`shown_boxes`].
pub async fn hidden(
    reader: &mut FormReader<'_>,
    boxes: &[String],
    entry: &Entry,
    column: &Column,
) -> Result<Option<String>> {
    let Source::Field(root, path) = &column.source else { return Ok(None) };
    let mut reason = format!("The box “{}” does not show on this record.", column.info.group);
    let ty = reader.ty;
    for form_box in &ty.forms.boxes {
        if !boxes.contains(&form_box.key) {
            continue;
        }
        let fields = &form_box.design.fields;
        let Some(own) = fields.iter().find(|field| field.holds_value() && field.key == root.key) else {
            continue;
        };
        let mut steps = vec![own];
        for key in path {
            steps.extend(steps[steps.len() - 1].fields.iter().find(|member| member.key == *key));
        }
        if steps.iter().all(|step| step.when.is_empty() && step.site.when_any.is_empty()) {
            return Ok(None);
        }
        let values = reader.values(entry, fields).await?;
        let mut scopes: Vec<&Members> = vec![&values];
        let shows = steps.iter().all(|step| {
            let shows = is_shown(step, &scopes);
            scopes.extend(scopes[scopes.len() - 1].get(&step.key).and_then(Value::as_object));
            shows
        });
        if shows {
            return Ok(None);
        }
        reason = format!(
            "{} does not show on this record, because of what its other fields hold.",
            column.info.label
        );
    }
    Ok(Some(reason))
}
