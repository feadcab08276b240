//! Merges a field by its value, where its rows are not one tree: they span keys, or are bare.

use serde_json::Value;

use super::tree;
use crate::fields::{Field, FieldType, Item, clean, read_spread, write_spread};
use crate::meta::MetaValue;
use crate::values::{Values, names_in, put, value_of};

/// What is off or unset says as little about which row this is as empty text does.
fn as_tree(value: &Value) -> MetaValue {
    match value {
        Value::Null | Value::Bool(false) => MetaValue::Text(String::new()),
        Value::Array(items) => MetaValue::list(items.iter().map(as_tree)),
        Value::Object(members) => {
            MetaValue::Array(members.iter().map(|(key, member)| (key.clone(), as_tree(member))).collect())
        }
        scalar => MetaValue::from_json(scalar),
    }
}

/// For rows that differ from the ancestor's and hold the same value: those that the site has not touched are taken.
fn with_spellings(ancestor: &Values, mine: &Values, theirs: &Values) -> Values {
    let mut rows = theirs.clone();
    for name in names_in(ancestor, mine) {
        if value_of(theirs, name) == value_of(ancestor, name) {
            put(&mut rows, name, value_of(mine, name).clone());
        }
    }
    rows
}

/// Each version is the rows of all the field's keys. None when the two changes overlap.
pub fn merge_unit(field: &Field, ancestor: &Values, mine: &Values, theirs: &Values) -> Option<Values> {
    if theirs == ancestor {
        return Some(mine.clone());
    }
    let [old, my_value, their_value] = [ancestor, mine, theirs].map(|rows| read_spread(field, rows));
    if my_value == old {
        let rows = Some(with_spellings(ancestor, mine, theirs));
        return rows.filter(|rows| read_spread(field, rows) == their_value).or_else(|| Some(theirs.clone()));
    }
    let merged = if their_value == old || their_value == my_value {
        my_value
    } else if field.item() == Item::Members || field.kind == FieldType::Relationship {
        clean(field, &tree::merge(&as_tree(&old), &as_tree(&my_value), &as_tree(&their_value))?.to_json())
    } else {
        return None;
    };
    write_spread(field, theirs, &merged)
}
