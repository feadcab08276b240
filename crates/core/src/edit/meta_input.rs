//! Reads what a caller gave for a meta key as its rows.

use std::collections::HashSet;

use serde_json::Value;

use super::Editor;
use super::input::{check_size, refuse, toggle};
use crate::error::{Error, Result};
use crate::limits;
use crate::meta::{self, MetaValue};
use crate::record::Entry;
use crate::values::{items, value_of};
use crate::view::{Input, Kind};

fn check_tree(key: &str, node: &MetaValue, depth: usize) -> Result<()> {
    let problem = match node {
        MetaValue::Int(digits) if !meta::is_integer(digits) => format!("“{digits}” is not a whole number"),
        MetaValue::Float(digits) if !meta::is_float(digits) => format!("“{digits}” is not a number"),
        MetaValue::Opaque(_) => "a PHP object or damaged row can only be kept as it is, or removed".into(),
        MetaValue::Array(_) if depth >= limits::NESTING => {
            format!("it is nested more than {} levels deep", limits::NESTING)
        }
        MetaValue::Array(entries) => {
            let mut keys = HashSet::new();
            match entries.iter().find(|(name, _)| !keys.insert(name)) {
                Some((name, _)) => format!("the key “{name}” appears twice in one list"),
                None => return entries.iter().try_for_each(|(_, item)| check_tree(key, item, depth + 1)),
            }
        }
        _ => return Ok(()),
    };
    Err(Error::invalid(format!("The custom field “{key}” cannot be saved: {problem}.")))
}

fn is_json_form_of(given: &MetaValue, known: &MetaValue) -> bool {
    match (given, known) {
        (MetaValue::Text(text), MetaValue::Opaque(row)) => text == row,
        (MetaValue::Array(_), MetaValue::Array(_)) => *given == MetaValue::from_json(&known.to_json()),
        _ => false,
    }
}

impl Editor<'_> {
    pub(super) async fn read_meta(
        &mut self,
        entry: &Entry,
        name: &str,
        key: &str,
        input: &Input,
    ) -> Result<Value> {
        let is_registered = self.ty.registered_box.as_ref().is_some_and(|registered| {
            registered.design.fields.iter().any(|field| field.key == key)
                || registered.missing.iter().any(|missing| missing.name == key)
        });
        if entry.kind == Kind::Settings && !is_registered {
            return Err(Error::invalid(format!(
                "The settings have no custom fields, and no registered setting “{key}”."
            )));
        }
        if entry.kind == Kind::Options && !self.ty.has_option(key) {
            return Err(Error::invalid(format!("{} has no field “{key}”.", self.ty.label)));
        }
        if key.trim().is_empty() || key.chars().count() > limits::META_KEY_CHARS {
            return Err(Error::invalid(format!(
                "A custom field's key must have 1 to {} characters.",
                limits::META_KEY_CHARS
            )));
        }
        if key == "0" {
            return Err(Error::invalid("WordPress cannot store a custom field with the key “0”."));
        }
        let is_boolean = self.ty.boolean_meta.contains(key)
            || self.ty.registered_meta.get(key).is_some_and(|shape| shape.json_type == "boolean");
        let present = items(entry.value(name));
        let row_per_item =
            present.len() > 1 || self.ty.registered_meta.get(key).is_some_and(|shape| !shape.single);
        let trees = match input {
            Input::Rows(rows) => rows.clone(),
            Input::Json(Value::Null) => Vec::new(),
            _ if meta::has_opaque_row(entry.value(name)) => {
                let message = format!(
                    "The custom field “{key}” holds a PHP object or a damaged row, which is left alone."
                );
                return Err(Error::invalid(message)
                    .with_remedy("Remove the field first if it really is to be replaced."));
            }
            Input::Json(Value::Array(list)) if row_per_item => {
                list.iter().map(MetaValue::from_json).collect()
            }
            Input::Text(text) | Input::Json(Value::String(text)) if is_boolean => {
                let given = Value::from(text.as_str());
                let flag = toggle(&given).or(text.is_empty().then_some(false));
                vec![MetaValue::Bool(flag.ok_or_else(|| refuse(name, &given, "it must be true or false"))?)]
            }
            Input::Json(json) => vec![MetaValue::from_json(json)],
            Input::Text(text) => vec![MetaValue::Text(text.clone())],
        };
        if trees.len() > limits::ROWS_PER_KEY {
            return Err(Error::invalid(format!(
                "The custom field “{key}” has more than {} rows.",
                limits::ROWS_PER_KEY
            )));
        }

        // A row that reads the same keeps its bytes.
        let known = present.iter().chain(items(value_of(&entry.base, name)));
        let known: Vec<(MetaValue, &Value)> = known.map(|row| (meta::decode(row), row)).collect();
        let mut rows = Vec::new();
        for (at, tree) in trees.iter().enumerate() {
            let mut candidates = known.get(at).into_iter().chain(&known);
            // A row that went through plain JSON has lost its kind: an object comes back as text.
            let same = (candidates.clone().find(|(decoded, _)| decoded == tree))
                .or_else(|| candidates.find(|(decoded, _)| is_json_form_of(tree, decoded)));
            rows.push(match same {
                Some((_, row)) => (*row).clone(),
                None => check_tree(key, tree, 0).map(|()| meta::encode(tree))?,
            });
        }
        check_size(name, rows.iter().filter_map(Value::as_str).map(str::len).sum())?;

        let mut rows = meta::rows_value(rows);
        self.db.replace_sent_references(self.ty, name, &mut rows).await?;
        Ok(rows)
    }
}
