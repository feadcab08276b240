//! wp-admin submits what a form shows, so a field plugin stores its defaults with each save.

use serde_json::Value;

use crate::error::Result;
use crate::fields::{self, Field};
use crate::forms::FormReader;
use crate::record::Entry;
use crate::values::{meta_key, meta_name};
use crate::view::{BoxSource, FormBox, Intent};

/// A hand-written box's own handler stores them, and a registered default is never stored.
fn stores_defaults(form_box: &&FormBox) -> bool {
    matches!(form_box.source, Some(BoxSource::Acf | BoxSource::Cmb2 | BoxSource::MetaBox))
}

fn store_if_absent(entry: &mut Entry, field: &Field, value: &Value) {
    let Some(name) = field.meta_key().map(meta_name) else { return };
    if field.spans_keys() {
        let rows = entry.rows_of(field);
        if !fields::is_stored(field, &rows)
            && rows == entry.original_rows_of(field)
            && let Some(rows) = fields::write_spread_anew(field, &rows, value)
        {
            entry.set_unit(field, &rows);
        }
    } else if ![entry.value(&name), crate::values::value_of(&entry.base, &name)]
        .iter()
        .any(|rows| fields::has_own_value(field, rows))
        && let Some(rows) = fields::write_anew(field, entry.value(&name), value)
    {
        entry.set(&name, rows);
    }
}

impl FormReader<'_> {
    /// The record with the defaults that go with its write. They are added this late so that they meet no conflict.
    pub async fn with_site_defaults(&mut self, entry: &Entry) -> Result<Entry> {
        let mut completed = entry.clone();
        let ty = self.ty;
        let plugin_boxes = ty.forms.boxes.iter().map(|form_box| &**form_box).filter(stores_defaults);
        let is_edited = |field: &Field| {
            entry.work.edits.keys().filter_map(|name| meta_key(name)).any(|key| field.owns(key))
        };
        let saves_form = entry.site_id.is_none()
            || plugin_boxes.flat_map(|form_box| &form_box.design.fields).any(is_edited);
        if !saves_form || matches!(entry.intent(), Intent::Trash | Intent::Delete) {
            return Ok(completed);
        }
        for form_box in self.shown_boxes(entry).await?.into_iter().filter(stores_defaults) {
            let values = self.values(entry, &form_box.design.fields).await?;
            for field in &form_box.design.fields {
                let default = field.starting_value();
                if !fields::is_empty(&default) && fields::is_shown(field, &[&values]) {
                    store_if_absent(&mut completed, field, &default);
                }
            }
        }
        Ok(completed)
    }
}
