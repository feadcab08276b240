//! Descriptions and rows that were recorded from the real field plugins, and the vectors for each storage shape.

use serde_json::{Value, json};

use super::{posts_with, read, rows, with_boxes, written};
use crate::fields::{self, Condition, Field, Members};
use crate::model::TypeModel;
use crate::site_forms::SiteForms;
use crate::values::{Values, items, names_in, value_of};

pub(super) fn vectors(name: &str) -> Value {
    let path = format!("{}/../../tests/vectors/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

pub(super) fn assert_all_understood(boxes: &Value) {
    let decoded = SiteForms::decode(items(boxes)).boxes;
    assert_eq!(decoded.len(), items(boxes).len());
    for (decoded, described) in decoded.iter().zip(items(boxes)) {
        assert_eq!(decoded.missing.get(items(&described["missing"]).len()..), Some(&[][..]));
    }
}

/// Each step starts from the rows that the plugin itself left after the one before.
fn replay_stories(recording: &Value) {
    assert_all_understood(&recording["boxes"]);
    let mut failures = Vec::new();
    for story in items(&recording["stories"]) {
        let (kind, name) = story["type"].as_str().unwrap().split_once('/').unwrap();
        let ty = with_boxes(
            TypeModel::bare(serde_json::from_value(kind.into()).unwrap(), name),
            &recording["boxes"],
        );
        let mut meta = Values::new();
        for step in items(&story["steps"]) {
            let theirs = rows(&step["rows"]);
            for (key, value) in step["values"].as_object().unwrap() {
                let field = ty.forms.field(key).unwrap();
                meta = written(field, &meta, value);
                if read(field, &theirs) != read(field, &meta) {
                    failures.push(format!("{}: {key} reads as {}", step["name"], read(field, &theirs)));
                }
            }
            for name in names_in(&meta, &theirs) {
                let (ours, theirs) = (value_of(&meta, name), value_of(&theirs, name));
                // ACF adds an empty row for a clone, of which the description has only the fields.
                let is_of_a_field = ty.forms.stored_under(name.trim_start_matches("meta.")).is_some();
                if ours != theirs && is_of_a_field {
                    failures.push(format!("{}: {name} is {ours}, not {theirs}", step["name"]));
                }
            }
            meta = theirs;
        }
    }
    assert!(items(&recording["stories"]).len() > 3 && failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn acf_s_rows_are_read_and_written_as_acf_does() {
    replay_stories(&vectors("acf"));
}

#[test]
fn storage_shapes() {
    for case in items(&vectors("site-storage")) {
        let ty = posts_with(json!([case["field"]]));
        let field = ty.forms.fields().next().unwrap_or_else(|| panic!("{:?}", ty.forms.boxes[0].missing));
        let before = rows(&case["before"]);
        assert_eq!(read(field, &before), case["reads"], "{}", case["name"]);
        assert_eq!(written(field, &before, &case["write"]), rows(&case["after"]), "{}", case["name"]);
    }
}

#[test]
fn conditions() {
    for case in items(&vectors("site-conditions")) {
        let mut field = Field::default();
        field.site.when_any =
            serde_json::from_value::<Vec<Vec<Condition>>>(case["when_any"].clone()).unwrap();
        let values: Members = serde_json::from_value(case["values"].clone()).unwrap();
        assert_eq!(fields::is_shown(&field, &[&values]), case["shown"], "{}", case["name"]);
    }
}
