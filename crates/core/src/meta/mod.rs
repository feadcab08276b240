//! Meta rows. A stored row is the database's exact text, null for SQL `NULL`, or `{"base64": …}` for other bytes.

mod php;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use php::{is_float, is_integer, serialize};
use serde_json::Value;
pub use value::MetaValue;

use crate::values::items;

/// What `get_post_meta()` would give for the row.
pub(crate) fn decode(row: &Value) -> MetaValue {
    match row {
        Value::Null => MetaValue::Null,
        Value::String(text) if php::looks_serialized(text, true) => {
            php::unserialize(php::trim(text)).unwrap_or_else(|| MetaValue::Opaque(text.clone()))
        }
        Value::String(text) => MetaValue::Text(text.clone()),
        other => MetaValue::Opaque(format!("base64:{}", other["base64"].as_str().unwrap_or_default())),
    }
}

/// The row that `add_post_meta()` would store for the value.
pub(crate) fn encode(value: &MetaValue) -> Value {
    match value {
        MetaValue::Null => Value::Null,
        MetaValue::Bool(flag) => if *flag { "1" } else { "" }.into(),
        MetaValue::Text(text) if php::looks_serialized(text, false) => php::serialize(value).into(),
        MetaValue::Text(text) | MetaValue::Int(text) | MetaValue::Float(text) | MetaValue::Opaque(text) => {
            text.as_str().into()
        }
        MetaValue::Array(_) => php::serialize(value).into(),
    }
}

pub(crate) fn decode_rows(rows: &Value) -> Vec<MetaValue> {
    items(rows).iter().map(decode).collect()
}

/// Whether a row holds a PHP object or is damaged, so that it must be left alone.
pub(crate) fn has_opaque_row(rows: &Value) -> bool {
    items(rows).iter().any(|row| matches!(decode(row), MetaValue::Opaque(_)))
}

/// A tree that one of the `known` rows holds keeps that row's bytes.
pub(crate) fn encode_rows<'a>(trees: impl IntoIterator<Item = &'a MetaValue>, known: &[Value]) -> Vec<Value> {
    let known: std::collections::HashMap<MetaValue, &Value> =
        known.iter().map(|row| (decode(row), row)).collect();
    trees.into_iter().map(|tree| known.get(tree).map_or_else(|| encode(tree), |row| (*row).clone())).collect()
}

/// A key with no rows is absent.
pub(crate) fn rows_value(rows: Vec<Value>) -> Value {
    if rows.is_empty() { Value::Null } else { Value::Array(rows) }
}

/// Whether PHP would read the same from both; it spells a float in more than one way.
pub(crate) fn same_rows(one: &[Value], other: &[Value]) -> bool {
    one.len() == other.len()
        && one.iter().zip(other).all(|(a, b)| a == b || same_tree(&decode(a), &decode(b)))
}

fn same_tree(one: &MetaValue, other: &MetaValue) -> bool {
    match (one, other) {
        (MetaValue::Float(a), MetaValue::Float(b)) => a == b || a.parse::<f64>().ok() == b.parse().ok(),
        (MetaValue::Array(a), MetaValue::Array(b)) => {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.0 == b.0 && same_tree(&a.1, &b.1))
        }
        _ => one == other,
    }
}

/// Whether the rows say no more than an unticked checkbox does.
pub(crate) fn is_off(rows: &Value) -> bool {
    items(rows)
        .iter()
        .all(|row| matches!(row.as_str(), None | Some("" | "0" | "off" | "no" | "false" | "a:0:{}")))
}

/// Keys that hold rights, secrets or file paths. They are never written as meta.
pub(crate) fn is_reserved(key: &str, on_user: bool) -> bool {
    let key = key.trim().to_lowercase();
    if on_user {
        key.ends_with("capabilities")
            || key.ends_with("user_level")
            || ["session_tokens", "_application_passwords"].contains(&key.as_str())
    } else {
        ["_wp_attached_file", "_wp_attachment_metadata", "_wp_attachment_backup_sizes"]
            .contains(&key.as_str())
    }
}
