//! Whether a field shows, given the values around it.

use std::cmp::Ordering;

use serde_json::Value;

use super::validate::decimal;
use super::{Comparison, Condition, Field, Members, as_text, is_empty, patterns};

pub fn is_shown(field: &Field, scopes: &[&Members]) -> bool {
    all_hold(&field.when, scopes)
        && (field.site.when_any.is_empty() || field.site.when_any.iter().any(|when| all_hold(when, scopes)))
}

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
            Comparison::Contains if value.is_array() => is(value, &condition.value),
            Comparison::Contains => {
                as_text(value).zip(as_text(&condition.value)).is_some_and(|(text, part)| text.contains(&part))
            }
            Comparison::Matches => matches(value, &as_text(&condition.value).unwrap_or_default()),
        }
    })
}

fn matches(value: &Value, pattern: &str) -> bool {
    let pattern = patterns::of_condition(pattern);
    let items = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
    pattern.is_some_and(|pattern| items.iter().filter_map(as_text).any(|text| pattern.is_match(&text)))
}

fn is(value: &Value, wanted: &Value) -> bool {
    let text = |value: &Value| value.as_bool().map(|flag| flag.to_string()).or_else(|| as_text(value));
    match value {
        Value::Array(list) => list.iter().any(|item| is(item, wanted)),
        _ => text(value).is_some_and(|found| Some(found) == text(wanted)),
    }
}

/// As numbers if both are, else as text, which suits dates. A list stands for its length.
fn compare(value: &Value, bound: &Value) -> Option<Ordering> {
    let count = value.as_array().map(|list| list.len().to_string());
    let (value, bound) = (count.or_else(|| as_text(value)).filter(|text| !text.is_empty())?, as_text(bound)?);
    decimal(&value)
        .zip(decimal(&bound))
        .map_or(Some(value.cmp(&bound)), |(value, bound)| value.partial_cmp(&bound))
}
