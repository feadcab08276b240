//! Whether a field shows, given the values around it.

use std::cmp::Ordering;

use serde_json::Value;

use super::validate::decimal;
use super::{Comparison, Condition, Members, as_text, is_empty};

/// `scopes` are the box's values and then those of each enclosing group or row.
pub fn all_hold(conditions: &[Condition], scopes: &[&Members]) -> bool {
    conditions.iter().all(|condition| {
        let value = scopes.iter().rev().find_map(|scope| scope.get(&condition.field)).unwrap_or(&Value::Null);
        match condition.op {
            Comparison::Is => is(value, &condition.value),
            Comparison::IsNot => !is(value, &condition.value),
            Comparison::Empty => is_empty(value),
            Comparison::NotEmpty => !is_empty(value),
            Comparison::Above => compare(value, &condition.value) == Some(Ordering::Greater),
            Comparison::Below => compare(value, &condition.value) == Some(Ordering::Less),
        }
    })
}

fn is(value: &Value, wanted: &Value) -> bool {
    let text = |value: &Value| value.as_bool().map(|flag| flag.to_string()).or_else(|| as_text(value));
    match value {
        Value::Array(list) => list.iter().any(|item| is(item, wanted)),
        _ => text(value).is_some_and(|found| Some(found) == text(wanted)),
    }
}

/// As numbers if both are, else as text, which suits dates.
fn compare(value: &Value, bound: &Value) -> Option<Ordering> {
    let (value, bound) = (as_text(value).filter(|text| !text.is_empty())?, as_text(bound)?);
    decimal(&value)
        .zip(decimal(&bound))
        .map_or(Some(value.cmp(&bound)), |(value, bound)| value.partial_cmp(&bound))
}
