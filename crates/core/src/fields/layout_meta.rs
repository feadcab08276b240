//! ACF keeps which rows of flexible content are disabled or renamed in a key of its own, by row number.

use super::storage::entries;
use super::{HIDDEN, LABEL};
use crate::meta::MetaValue;

fn part<'a>(node: Option<&'a MetaValue>, name: &str) -> Option<&'a MetaValue> {
    MetaValue::member(entries(node), name)
}

/// As members of the row with that number.
pub(super) fn marks_of(stored: Option<&MetaValue>, row: usize) -> Vec<(String, MetaValue)> {
    let row = row.to_string();
    let is_disabled = entries(part(stored, "disabled")).iter().any(|(_, number)| number.outline() == row);
    let label = part(part(stored, "renamed"), &row).map(|label| (LABEL.to_owned(), label.clone()));
    label.into_iter().chain(is_disabled.then(|| (HIDDEN.to_owned(), MetaValue::Text("1".into())))).collect()
}

pub(super) fn stored_for(rows: &[(String, MetaValue)]) -> MetaValue {
    let disabled = rows.iter().filter(|(_, row)| part(Some(row), HIDDEN).is_some());
    let renamed = rows.iter().filter_map(|(at, row)| Some((at.clone(), part(Some(row), LABEL)?.clone())));
    MetaValue::Array(vec![
        ("disabled".into(), MetaValue::list(disabled.map(|(at, _)| MetaValue::Int(at.clone())))),
        ("renamed".into(), MetaValue::Array(renamed.collect())),
    ])
}
