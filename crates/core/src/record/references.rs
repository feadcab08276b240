//! Local ids inside values: in reference values, and anywhere in the text of a meta row.

use serde_json::Value;

use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::values::{id_set, items, local_ids_in, meta_key};

/// All in the value that has the form of a local id.
pub fn local_references<'a>(ty: &TypeModel, name: &str, value: &'a Value) -> Vec<&'a str> {
    if meta_key(name).is_some() || ty.taxonomies.contains_key(name) {
        items(value).iter().filter_map(Value::as_str).flat_map(local_ids_in).collect()
    } else if ty.kind.is_reference(name) {
        value.as_str().into_iter().collect()
    } else {
        Vec::new()
    }
}

pub fn replace_reference(ty: &TypeModel, name: &str, value: &mut Value, local_id: &str, site_id: i64) {
    if !local_references(ty, name, value).contains(&local_id) {
        return;
    }
    let swap = |id: &Value| if id == local_id { site_id.into() } else { id.clone() };
    *value = if meta_key(name).is_some() {
        items(value).iter().map(|row| replace_in_row(row, local_id, site_id)).collect()
    } else if value.is_array() {
        id_set(items(value).iter().map(swap))
    } else {
        swap(value)
    };
}

fn replace_in_row(row: &Value, local_id: &str, site_id: i64) -> Value {
    let original = meta::decode(row);
    let mut tree = original.clone();
    // As text, which is how WordPress's own forms store the ids that they are sent.
    tree.visit_text(&mut |node| {
        if let MetaValue::Text(text) = node {
            *text = text.replace(local_id, &site_id.to_string());
        }
    });
    if tree == original { row.clone() } else { meta::encode(&tree) }
}

/// Stock REST has no idempotency keys, so a new post is first made as a draft under this slug, by which it can be
/// found again.
pub fn marker_slug(local_id: &str) -> String {
    format!("fieldwork-{local_id}")
}

/// The local id in a marker slug, to which WordPress may have added a suffix.
pub fn marked_id(slug: &Value) -> Option<&str> {
    let rest = slug.as_str()?.strip_prefix("fieldwork-")?;
    local_ids_in(rest).next().filter(|id| rest.starts_with(id))
}
