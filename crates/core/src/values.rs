//! A record's named values. A meta key is the name `meta.KEY` holding a list of rows; null stands for absent.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

pub type Values = BTreeMap<String, Value>;

/// A pseudo-value, true while a record waits to be deleted, so that history and undo treat deletion as any edit.
pub const DELETED: &str = "@deleted";
pub const STATUS: &str = "status";
pub const TRASH: &str = "trash";

const LOCAL_ID_PREFIX: &str = "new-";
const LOCAL_ID_DIGITS: usize = 10;

pub fn meta_key(name: &str) -> Option<&str> {
    name.strip_prefix("meta.")
}

pub fn meta_name(key: &str) -> String {
    format!("meta.{key}")
}

pub fn value_of<'a>(values: &'a Values, name: &str) -> &'a Value {
    values.get(name).unwrap_or(&Value::Null)
}

pub fn text_of<'a>(values: &'a Values, name: &str) -> &'a str {
    value_of(values, name).as_str().unwrap_or("")
}

pub fn put(values: &mut Values, name: &str, value: Value) {
    if value.is_null() {
        values.remove(name);
    } else {
        values.insert(name.to_owned(), value);
    }
}

pub fn items(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A list's items, or the one value that there is.
pub fn items_of(value: &Value) -> &[Value] {
    match value {
        Value::Null => &[],
        Value::Array(items) => items,
        one => std::slice::from_ref(one),
    }
}

pub fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::Bool(flag) => !flag,
        Value::Number(number) => number.as_i64() == Some(0),
        Value::String(text) => text.is_empty(),
        Value::Array(list) => list.is_empty(),
        Value::Object(members) => members.is_empty(),
    }
}

/// What WordPress changes by itself when a record is opened, saved or trashed. It is stored, but is nobody's edit.
pub fn is_bookkeeping(name: &str) -> bool {
    const KEYS: [&str; 9] = [
        "_edit_lock",
        "_edit_last",
        "_pingme",
        "_encloseme",
        "_wp_old_slug",
        "_wp_old_date",
        "_wp_desired_post_slug",
        "_wp_trash_meta_status",
        "_wp_trash_meta_time",
    ];
    ["modified", "source_url", crate::media::DETAILS, "meta._wp_attachment_metadata"].contains(&name)
        || meta_key(name).is_some_and(|key| {
            KEYS.contains(&key) || key == "_wp_trash_meta_comments_status" || key.starts_with("_oembed_")
        })
}

pub fn names_in<'a>(one: &'a Values, other: &'a Values) -> BTreeSet<&'a str> {
    one.keys().chain(other.keys()).map(String::as_str).collect()
}

/// Ids in one order, site ids first, so that equal sets are equal lists.
pub fn id_set(ids: impl IntoIterator<Item = Value>) -> Value {
    let mut ids: Vec<Value> = ids.into_iter().collect();
    ids.sort_by_cached_key(|id| (id.as_str().map(str::to_owned), id.as_i64()));
    ids.dedup();
    Value::Array(ids)
}

/// Random, so that it can be recognised inside a meta value and never clashes with another store's.
pub fn new_local_id() -> String {
    format!("{LOCAL_ID_PREFIX}{}", &uuid::Uuid::new_v4().simple().to_string()[..LOCAL_ID_DIGITS])
}

/// Every stretch of `text` that has the form of a local id.
pub fn local_ids_in(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices(LOCAL_ID_PREFIX).filter_map(|(at, _)| {
        let id = text.get(at..at + LOCAL_ID_PREFIX.len() + LOCAL_ID_DIGITS)?;
        id[LOCAL_ID_PREFIX.len()..].bytes().all(|byte| byte.is_ascii_hexdigit()).then_some(id)
    })
}

pub fn is_local_id(text: &str) -> bool {
    local_ids_in(text).next() == Some(text)
}
