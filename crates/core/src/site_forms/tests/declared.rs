//! What CMB2 and Meta Box described and stored for edits made in wp-admin.

use serde_json::{Value, json};

use super::recorded::{assert_all_understood, vectors};
use super::{read, rows, with_boxes, written};
use crate::fields::{self, Field};
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::values::{Values, items, meta_key};

/// A tree as paths and texts. The plugins choose PHP types, and whether nothing is `""`, `0` or left out, as they save.
fn leaves(node: &MetaValue, path: &str, found: &mut Vec<(String, String)>) {
    match node {
        MetaValue::Array(entries) => {
            entries.iter().for_each(|(key, node)| leaves(node, &format!("{path}/{key}"), found))
        }
        MetaValue::Text(text) | MetaValue::Int(text) | MetaValue::Float(text)
            if !["", "0"].contains(&text.as_str()) =>
        {
            found.push((path.into(), text.clone()))
        }
        _ => {}
    }
}

fn stored(field: &Field, meta: &Values) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for (name, rows) in meta.iter().filter(|(name, _)| meta_key(name).is_some_and(|key| field.owns(key))) {
        leaves(&MetaValue::list(meta::decode_rows(rows)), name, &mut found);
    }
    found.sort();
    found
}

/// Gives the number of values that were compared.
fn replay(recording: &Value) -> usize {
    assert_all_understood(&recording["boxes"]);
    let (mut failures, mut count) = (Vec::new(), 0);
    for story in items(&recording["stories"]) {
        let (kind, name) = story["type"].as_str().unwrap().split_once('/').unwrap();
        let bare = TypeModel::bare(serde_json::from_value(kind.into()).unwrap(), name);
        let ty = with_boxes(bare, &recording["boxes"]);
        let mut before = Values::new();
        for step in items(&story["steps"]) {
            let theirs = rows(&step["rows"]);
            for (key, value) in step["values"].as_object().unwrap() {
                let field = ty.forms.field(key).unwrap();
                let (shown, ours) = (read(field, &theirs), written(field, &before, value));
                if shown != fields::clean(field, value) {
                    failures.push(format!("{}: {key} reads as {shown}", step["name"]));
                }
                // With no row it shows its default, which is stored if it is chosen.
                let is_default = stored(field, &theirs).is_empty() && *value == field.default;
                if !is_default && stored(field, &ours) != stored(field, &theirs) {
                    failures.push(format!(
                        "{}: {key} is written as {:?}",
                        step["name"],
                        stored(field, &ours)
                    ));
                }
                count += 1;
            }
            before = theirs;
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    count
}

#[test]
fn cmb2_s_rows_are_read_and_written() {
    assert!(replay(&vectors("cmb2")) > 50);
}

#[test]
fn meta_box_s_rows_are_read_and_written() {
    assert!(replay(&vectors("meta-box")) > 70);
}

#[test]
fn the_line_ends_of_a_form_are_no_other_value() {
    let ty = super::posts_with(json!([{"key": "note", "type": "textarea"}]));
    let alike = |stored: &str| ty.forms.read_alike("meta.note", &json!(["a\nb"]), &json!([stored]));
    assert_eq!((alike("a\r\nb"), alike("a b")), (true, false));
}
