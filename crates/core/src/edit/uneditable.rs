//! Members of rows that cannot be edited here. A script that leaves one out does not mean to empty it.

use serde_json::{Value, json};

use crate::error::{Error, Result};
use crate::fields::{Field, FieldType, Item, LAYOUT, Members, clean, is_empty};
use crate::merge::row_origins;
use crate::values::items;

fn is_uneditable(field: &Field) -> bool {
    field.kind == FieldType::Unknown || field.site.read_only
}

fn fields_in<'a>(field: &'a Field, row: &Value) -> &'a [Field] {
    row.as_object().and_then(|members| field.fields_of_row(members)).unwrap_or_default()
}

/// What a row can be recognised by.
fn editable_part(field: &Field, value: &Value) -> Value {
    match value {
        _ if field.item() != Item::Members => value.clone(),
        Value::Array(rows) => rows.iter().map(|row| editable_part(field, row)).collect(),
        _ => {
            let editable = fields_in(field, value).iter().filter(|member| !is_uneditable(member));
            let mut members: Members = editable
                .map(|member| (member.key.clone(), editable_part(member, &value[&member.key])))
                .collect();
            members.extend(value.get(LAYOUT).map(|layout| (LAYOUT.to_owned(), layout.clone())));
            members.into()
        }
    }
}

/// Fills each of them in from the stored row that a given one was made from.
pub(super) fn keep(field: &Field, given: &mut Value, stored: &Value) -> Result<()> {
    match (given, stored) {
        _ if field.item() != Item::Members || field.site.bare => Ok(()),
        (Value::Array(rows), Value::Array(stored)) => keep_in_rows(field, rows, stored),
        (Value::Object(members), Value::Object(_)) => keep_in_row(field, members, stored),
        _ => Ok(()),
    }
}

fn keep_in_row(field: &Field, given: &mut Members, stored: &Value) -> Result<()> {
    for member in field.fields_of_row(given).unwrap_or_default() {
        let Some(old) = stored.get(&member.key).filter(|old| !is_empty(old)) else { continue };
        match given.get_mut(&member.key) {
            Some(value) => keep(member, value, old)?,
            None if is_uneditable(member) => drop(given.insert(member.key.clone(), old.clone())),
            None if member.kind == FieldType::Group => {
                let mut kept = json!({});
                keep(member, &mut kept, old)?;
                given.extend((kept != json!({})).then(|| (member.key.clone(), kept)));
            }
            None => {}
        }
    }
    Ok(())
}

fn keep_in_rows(field: &Field, rows: &mut [Value], stored: &[Value]) -> Result<()> {
    let [old, new] = [stored, &*rows].map(|rows| editable_part(field, &clean(field, &rows.into())));
    let origins = row_origins(items(&old), items(&new));
    let dropped: Vec<&Value> = stored
        .iter()
        .enumerate()
        .filter(|(at, _)| !origins.contains(&Some(*at)))
        .map(|(_, row)| row)
        .collect();
    for (at, (row, origin)) in rows.iter_mut().zip(origins).enumerate() {
        let Value::Object(given) = row else { continue };
        if let Some(origin) = origin {
            keep_in_row(field, given, &stored[origin])?;
            continue;
        }
        // It is a new row, or one of the dropped ones rewritten. To guess would lose a value or misplace it.
        for old in dropped.iter().filter(|old| old.get(LAYOUT) == given.get(LAYOUT)) {
            let mut filled = given.clone();
            keep_in_row(field, &mut filled, old)?;
            if let Some((key, _)) = filled.iter().find(|(key, value)| given.get(*key) != Some(value)) {
                return Err(Error::invalid(format!(
                    "{}: row {} is like none of the stored rows, and leaves out what cannot be edited in “{key}”. \
                     Give that as it is stored, or as \"\" for a new row.",
                    field.name(),
                    at + 1
                )));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kept(mut given: Value) -> Result<Value> {
        let members = json!([
            {"key": "gate", "type": "text"}, {"key": "toll", "type": "text"}, {"key": "wind", "type": "unknown"},
        ]);
        let field =
            crate::site_forms::tests::field(json!({"key": "gates", "type": "repeater", "fields": members}));
        let stored =
            json!([{"gate": "Top", "toll": "1", "wind": "N"}, {"gate": "Low", "toll": "2", "wind": "S"}]);
        keep(&field, &mut given, &stored)?;
        Ok(given.as_array().unwrap().iter().map(|row| row["wind"].clone()).collect())
    }

    #[test]
    fn an_omitted_member_follows_its_row() {
        let given = json!([{"gate": "New"}, {"gate": "Low", "toll": 2}, {"gate": "Top", "toll": "9"}]);
        assert_eq!(kept(given).unwrap(), json!([null, "S", "N"]));
        assert_eq!(kept(json!([{"gate": "Low", "toll": "2"}])).unwrap(), json!(["S"]));
    }

    #[test]
    fn a_row_that_may_be_new_or_rewritten_has_to_say() {
        let refusal = kept(json!([{"gate": "Other", "toll": "7"}])).unwrap_err().message;
        assert!(refusal.contains("row 1") && refusal.contains("“wind”"), "{refusal}");
        assert_eq!(kept(json!([{"gate": "Other", "wind": ""}])).unwrap(), json!([""]));
    }
}
