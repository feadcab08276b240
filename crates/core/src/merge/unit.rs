//! Merges a field by its value, where its rows are not one tree: they span keys, or are bare.

use serde_json::Value;

use super::{Winner, tree};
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

/// For each of a repeater's `rows`, the position of the old row that it was made from.
pub fn row_origins(old: &[Value], rows: &[Value]) -> Vec<Option<usize>> {
    let [old, rows] = [old, rows].map(|list| list.iter().map(as_tree).collect::<Vec<_>>());
    tree::origins(&old, &rows)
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
    merge_unit_for(field, [ancestor, mine, theirs], None)
}

/// With a `winner`, None only for a value that has no parts.
pub fn merge_unit_for(
    field: &Field,
    [ancestor, mine, theirs]: [&Values; 3],
    winner: Option<Winner>,
) -> Option<Values> {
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
    } else if field.item() == Item::Members
        || matches!(field.kind, FieldType::Relationship | FieldType::Gallery)
    {
        clean(
            field,
            &tree::merge(&as_tree(&old), &as_tree(&my_value), &as_tree(&their_value), winner)?.to_json(),
        )
    } else {
        return None;
    };
    write_spread(field, theirs, &merged)
}
