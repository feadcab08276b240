//! Brings a given value into its field's one form, and sanitises it. What cannot be read is left for validation.

use serde_json::{Value, json};

use super::{Field, FieldType, HIDDEN, Item, LAYOUT, Members, apply_filters, as_text};
use crate::values::is_local_id;

pub fn clean(field: &Field, value: &Value) -> Value {
    match value {
        Value::Null => field.empty_value(),
        Value::String(text) if text.is_empty() && field.item() != Item::Text => field.empty_value(),
        Value::String(text) if text.is_empty() && field.is_list() => field.empty_value(),
        Value::Array(given) if field.is_list() => {
            let mut list: Vec<Value> = given.iter().map(|item| clean_item(field, item)).collect();
            if field.item() != Item::Members {
                drop_blanks_and_repeats(&mut list);
            }
            list.into()
        }
        _ if field.is_list() => value.clone(),
        _ => clean_item(field, value),
    }
}

fn clean_item(field: &Field, value: &Value) -> Value {
    // A bare repeater's rows may be given as they are stored.
    if let [only] = field.fields.as_slice()
        && field.site.bare
        && value.get(&only.key).is_none()
        && *value != json!({})
    {
        return clean_item(field, &json!({ &only.key: value }));
    }
    let cleaned = match (field.item(), value) {
        (Item::Text, _) => as_text(value).map(|text| clean_text(field, &text).into()),
        (Item::Flag, _) => flag(field, value).map(Value::from),
        (Item::Id, _) => as_text(value).map(|text| id(&text)),
        (Item::Link, Value::Object(members)) => link(members),
        (Item::Pair, _) => super::media::clean_pair(value),
        (Item::Members, Value::Object(members)) => {
            Some(clean_members(field.fields_of_row(members).unwrap_or_default(), members))
        }
        // PHP writes an empty object as a list.
        (Item::Members | Item::Link, Value::Array(list)) if list.is_empty() => {
            Some(clean_item(field, &json!({})))
        }
        _ => None,
    };
    cleaned.unwrap_or_else(|| value.clone())
}

/// Whether the field's filters would leave nothing of the text.
pub(super) fn is_filtered_away(field: &Field, text: &str) -> bool {
    !field.sanitize.is_empty() && !text.trim().is_empty() && apply_filters(&field.sanitize, text).is_empty()
}

fn clean_text(field: &Field, text: &str) -> String {
    if is_filtered_away(field, text) {
        return text.into();
    }
    let mut text = apply_filters(&field.sanitize, text);
    if field.kind == FieldType::DateTime
        && matches!(text.as_bytes().get(10), Some(b'T' | b' '))
        && text.is_ascii()
    {
        text.replace_range(10..11, " ");
        if text.len() == "2026-03-01 09:30".len() {
            text.push_str(":00");
        }
    }
    text
}

fn flag(field: &Field, value: &Value) -> Option<bool> {
    let Some(text) = as_text(value) else { return value.as_bool() };
    match text.to_lowercase().as_str() {
        _ if text == field.on_value() => Some(true),
        _ if text == field.off => Some(false),
        "true" | "1" | "yes" | "on" => Some(true),
        "false" | "0" | "no" | "off" | "" => Some(false),
        _ => None,
    }
}

pub(super) fn id(text: &str) -> Value {
    match text.parse::<u64>() {
        _ if text.is_empty() => Value::Null,
        Ok(0) => Value::Null,
        Ok(number) if !text.starts_with('+') => number.into(),
        _ => text.into(),
    }
}

pub(super) fn link(given: &Members) -> Option<Value> {
    let mut link = Members::new();
    for name in ["url", "title", "target"] {
        link.insert(name.into(), as_text(given.get(name).unwrap_or(&Value::Null))?.into());
    }
    if link["url"] == "" && link["title"] == "" {
        return Some(Value::Null);
    }
    keep_unknown(&mut link, given);
    Some(link.into())
}

fn keep_unknown(members: &mut Members, given: &Members) {
    for (key, value) in given.iter().filter(|(key, _)| *key != HIDDEN) {
        members.entry(key).or_insert_with(|| value.clone());
    }
}

/// In the order in which a new row is stored.
pub(super) fn arrange(fields: &[Field], given: &Members, member: impl Fn(&Field) -> Value) -> Value {
    let mut members: Members =
        given.get(LAYOUT).map(|layout| (LAYOUT.to_owned(), layout.clone())).into_iter().collect();
    members.extend(
        fields.iter().filter(|field| field.holds_value()).map(|field| (field.key.clone(), member(field))),
    );
    keep_unknown(&mut members, given);
    for key in fields.iter().filter_map(Field::id_key) {
        members.shift_remove(&key);
    }
    if given
        .get(HIDDEN)
        .is_some_and(|hidden| hidden == true || as_text(hidden).is_some_and(|text| text == "1"))
    {
        members.insert(HIDDEN.into(), true.into());
    }
    members.into()
}

fn clean_members(fields: &[Field], given: &Members) -> Value {
    arrange(fields, given, |field| {
        given.get(&field.key).map_or_else(|| field.starting_value(), |value| clean(field, value))
    })
}

pub(super) fn drop_blanks_and_repeats(list: &mut Vec<Value>) {
    let mut seen = std::collections::HashSet::new();
    list.retain(|item| !item.is_null() && item != "" && seen.insert(item.to_string()));
}

/// The site's id or a local one.
pub(super) fn is_id(value: &Value) -> bool {
    value.is_u64() || value.as_str().is_some_and(is_local_id)
}
