//! Odd descriptions, and odd values under sound ones.

use serde_json::{Value, json};

use super::{posts_with, read, rows, with_boxes, written};
use crate::fields::{Members, drop_inherited, flaws_in};
use crate::record::fixtures::posts;

#[test]
fn an_odd_field_costs_only_itself_and_is_listed() {
    let deep = (0..20).fold(
        json!([]),
        |inner, _| json!([{"key": "g", "type": "group", "storage": "acf", "fields": inner}]),
    );
    let ty = posts_with(json!([
        {"key": 7, "type": "select", "label": null, "choices": {"2": {"value": 1, "label": 2026}}, "step": "any"},
        {"key": "map", "type": "hologram", "label": "Map"},
        {"key": "new", "type": "text", "encrypted": true},
        {"key": "when", "type": "date", "format": "jS F"},
        {"key": "list", "type": "repeater", "bare": true},
        {"type": "text"},
        "no field",
        deep[0],
        {"key": "code", "type": "text", "pattern": "(?<=a)b"},
    ]));
    assert_eq!(ty.forms.fields().map(|field| field.key.as_str()).collect::<Vec<_>>(), ["7", "code"]);
    assert_eq!(ty.forms.field("7").unwrap().choices[0].value, "1");
    let reasons: Vec<_> = ty.forms.boxes[0].missing.iter().map(|missing| missing.reason.as_str()).collect();
    let causes =
        ["“hologram”", "“encrypted”", "date format", "one value", "no key", "incomplete", "16 levels"];
    assert_eq!(reasons.len(), causes.len(), "{reasons:?}");
    assert!(reasons.iter().zip(causes).all(|(reason, cause)| reason.contains(cause)), "{reasons:?}");
}

#[test]
fn a_member_that_cannot_be_read_moves_with_its_row() {
    let member =
        |key, kind| json!({"key": key, "type": kind, "storage": "acf", "reference": format!("field_{key}")});
    let mut repeater = member("r", "repeater");
    repeater["fields"] = json!([member("t", "text"), member("x", "hologram")]);
    let ty = posts_with(json!([repeater]));
    let (field, odd) = (ty.forms.field("r").unwrap(), "a:1:{i:5;d:0.5;}");
    let before = rows(&json!({"r": "2", "r_0_t": "a", "r_0_x": odd, "r_1_t": "b"}));
    let value = read(field, &before);
    let after = written(field, &before, &json!([value[1], value[0]]));
    assert_eq!((&after["meta.r_1_x"], &after["meta._r_1_x"]), (&json!([odd]), &json!(["field_x"])));
    assert!(!after.contains_key("meta.r_0_x"));
    assert_eq!(ty.forms.boxes[0].missing[0].name, "x");
}

#[test]
fn a_box_goes_to_the_types_that_its_rules_can_hold_for() {
    let on_posts = |show: Value| {
        with_boxes(posts(), &json!([{"key": "b", "title": "B", "show": show, "fields": []}]))
            .forms
            .boxes
            .len()
            == 1
    };
    assert!(on_posts(json!({"on": "post", "any": [{"types": ["page"]}, {"types": ["post"], "ids": [3]}]})));
    assert!(!on_posts(json!({"on": "post", "any": [{"types": ["page"]}]})));
    assert!(!on_posts(json!({"on": "post", "not": [{"types": ["post"]}]})));
    assert!(on_posts(json!({"on": "post", "not": [{"types": ["post"], "statuses": ["draft"]}]})));
    assert!(on_posts(json!({"on": "post", "not": [{"moon": ["full"]}]})));
    assert!(!on_posts(json!({"on": "widget"})));
}

#[test]
fn members_of_one_name_in_two_arrays_get_keys_of_their_own() {
    let ty = posts_with(json!([
        {"key": "title", "type": "text", "in": "a"},
        {"key": "title", "type": "text", "in": ["b", "top"]},
    ]));
    let second = ty.forms.field("b.top.title").unwrap();
    assert_eq!(ty.forms.field("title").unwrap().within, "a");
    assert_eq!(
        written(second, &rows(&json!({})), &"x".into()),
        rows(&json!({"b": r#"a:1:{s:3:"top";a:1:{s:5:"title";s:1:"x";}}"#}))
    );
}

#[test]
fn only_what_is_newly_invalid_counts() {
    let ty = posts_with(json!([{"key": "r", "type": "repeater", "fields": [
        {"key": "mail", "type": "email"},
        {"key": "tags", "type": "checkbox_set", "choices": [{"value": "a"}]},
    ]}]));
    let fields = &ty.forms.boxes[0].design.fields;
    let of = |rows: Value| Members::from_iter([("r".to_owned(), rows)]);
    let before = of(json!([{"mail": "none", "tags": ["gone"]}]));
    let counted = |rows: Value| {
        let values = of(rows);
        let mut flaws = flaws_in(fields, &values);
        drop_inherited(&mut flaws, fields, [&before, &values], |old| flaws_in(fields, old));
        flaws.iter().map(|flaw| flaw.path.join(".")).collect::<Vec<_>>()
    };
    assert_eq!(counted(json!([{"mail": "", "tags": []}, {"mail": "none", "tags": ["gone", "a"]}])), [""; 0]);
    assert_eq!(counted(json!([{"mail": "other", "tags": ["gone", "b"]}])), ["r.0.mail", "r.0.tags"]);
    assert_eq!(counted(json!([{"mail": "none", "tags": []}, {"mail": "none", "tags": []}])), ["r.1.mail"]);
}
