//! Local ids inside values: in reference values, and anywhere in markup or in the text of a meta row.

use serde_json::Value;

use crate::media::{is_markup, replace_id_in_text};
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::values::{id_set, items, local_ids_in, meta_key};

/// All in the value that has the form of a local id.
pub fn local_references<'a>(ty: &TypeModel, name: &str, value: &'a Value) -> Vec<&'a str> {
    if meta_key(name).is_some() || ty.taxonomies.contains_key(name) {
        items(value).iter().filter_map(Value::as_str).flat_map(local_ids_in).collect()
    } else if is_markup(name) {
        value.as_str().into_iter().flat_map(local_ids_in).collect()
    } else if ty.kind.is_reference(name) || (ty.is_attachment() && name == "post") {
        value.as_str().into_iter().collect()
    } else {
        Vec::new()
    }
}

pub fn replace_reference(ty: &TypeModel, name: &str, value: &mut Value, local_id: &str, site_id: i64) {
    if !local_references(ty, name, value).contains(&local_id) {
        return;
    }
    if meta_key(name).is_some() || value.is_string() && is_markup(name) {
        // In meta as text, which is how WordPress's own forms store the ids that they are sent.
        return rewrite_text(name, value, &|text| replace_id_in_text(text, local_id, site_id));
    }
    let swap = |id: &Value| if id == local_id { site_id.into() } else { id.clone() };
    *value = if value.is_array() { id_set(items(value).iter().map(swap)) } else { swap(value) };
}

/// Rewrites a text, or each text and array key in a meta key's rows. A row that stays the same keeps its bytes.
pub fn rewrite_text(name: &str, value: &mut Value, rewrite: &dyn Fn(&str) -> String) {
    match value {
        Value::String(text) => *text = rewrite(text),
        Value::Array(rows) if meta_key(name).is_some() => {
            for row in rows {
                let original = meta::decode(row);
                let tree = rewritten(&original, rewrite);
                if tree != original {
                    *row = meta::encode(&tree);
                }
            }
        }
        _ => {}
    }
}

fn rewritten(tree: &MetaValue, rewrite: &dyn Fn(&str) -> String) -> MetaValue {
    match tree {
        MetaValue::Text(text) => MetaValue::Text(rewrite(text)),
        MetaValue::Array(entries) => MetaValue::Array(
            entries.iter().map(|(key, item)| (rewrite(key), rewritten(item, rewrite))).collect(),
        ),
        other => other.clone(),
    }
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
