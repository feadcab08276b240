//! A site may hold values that validation dislikes. They hold nothing up until they are edited themselves.

use serde_json::Value;

use super::{Field, LAYOUT, Members};
use crate::view::Flaw;

/// What stays the same about a flaw while rows move: the keys on the way to it, its code, and what is at fault.
fn identity<'a>(flaw: &'a Flaw, fields: &[Field], values: &Members) -> Option<(Vec<&'a str>, Vec<Value>)> {
    let (first, rest) = flaw.path.split_first()?;
    let (mut field, mut value) = (fields.iter().find(|field| field.key == *first)?, values.get(first)?);
    let mut keys = vec![flaw.code.as_str(), first];
    for step in rest {
        if let Value::Array(rows) = value {
            value = rows.get(step.parse::<usize>().ok()?)?;
        } else {
            field = field.fields_of_row(value.as_object()?)?.iter().find(|member| member.key == *step)?;
            value = &value[step];
            keys.push(step);
        }
    }
    let is_offered = |item: &&Value| field.choices.iter().any(|choice| **item == *choice.value);
    let at_fault = match (flaw.code.as_str(), value) {
        ("choice", Value::Array(chosen)) => chosen.iter().filter(|item| !is_offered(item)).cloned().collect(),
        ("min" | "max", Value::Array(rows)) => vec![rows.len().into()],
        ("layout", row) => vec![row[LAYOUT].clone()],
        _ => vec![value.clone()],
    };
    Some((keys, at_fault))
}

/// Takes the flaws that a site's field has in `before` too out of `flaws`, which `find` gave for `values`.
pub fn drop_inherited(
    flaws: &mut Vec<Flaw>,
    fields: &[Field],
    [before, values]: [&Members; 2],
    find: impl Fn(&Members) -> Vec<Flaw>,
) {
    if flaws.is_empty() || !fields.iter().any(Field::is_the_sites) {
        return;
    }
    let earlier = find(before);
    let mut inherited: Vec<_> = earlier.iter().filter_map(|flaw| identity(flaw, fields, before)).collect();
    flaws.retain(|flaw| {
        let Some((keys, at_fault)) = identity(flaw, fields, values) else { return true };
        let is_same =
            |old: &(Vec<&str>, Vec<Value>)| old.0 == keys && at_fault.iter().all(|item| old.1.contains(item));
        inherited.iter().position(is_same).map(|at| inherited.swap_remove(at)).is_none()
    });
}
