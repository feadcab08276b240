//! The members of groups and rows, as a script gives them.

use serde_json::Value;

use crate::fields::{Field, FieldType, HIDDEN, Item, LABEL, LAYOUT};

/// Fills in the members of a group that were not given.
pub(super) fn keep_others(field: &Field, given: &mut Value, shown: &Value) {
    let (FieldType::Group, Value::Object(given), Value::Object(shown)) = (field.kind, given, shown) else {
        return;
    };
    for (key, old) in shown {
        match (given.get_mut(key), field.fields.iter().find(|member| member.key == *key)) {
            (Some(value), Some(member)) => keep_others(member, value, old),
            (Some(_), None) => {}
            (None, _) => drop(given.insert(key.clone(), old.clone())),
        }
    }
}

/// The paths of the members that the model does not know, at any depth.
pub(super) fn unknown(field: &Field, value: &Value) -> Vec<String> {
    match value {
        Value::Array(rows) if field.item() == Item::Members => {
            rows.iter().flat_map(|row| unknown(field, row)).collect()
        }
        Value::Object(members) if field.site.bare && !members.contains_key(&field.fields[0].key) => {
            unknown(&field.fields[0], value)
        }
        Value::Object(members) if field.item() == Item::Members => {
            // An unknown layout is a flaw of its own.
            let Some(fields) = field.fields_of_row(members) else { return Vec::new() };
            let within = |(key, value): (&String, &Value)| match fields
                .iter()
                .find(|member| member.key == *key)
            {
                Some(member) => unknown(member, value).iter().map(|path| format!("{key}.{path}")).collect(),
                None if key == LAYOUT || key == HIDDEN || (key == LABEL && field.site.layout_meta) => {
                    Vec::new()
                }
                None => vec![key.clone()],
            };
            members.iter().flat_map(within).collect()
        }
        _ => Vec::new(),
    }
}
