use serde_json::{Value, json};

use super::{Design, Preset, parse};

const SCHEMA_FILE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/model.schema.json");

/// Where the flaws are of a model with one box of `fields` on posts.
fn places(fields: Value) -> Vec<String> {
    let model = json!({
        "field_sets": { "pair": { "fields": [{"key": "a", "type": "text"}, {"key": "b", "type": "text"}] } },
        "boxes": { "x": { "title": "X", "show": {"on": "post", "types": ["post"]}, "fields": fields } },
    });
    let flaws = parse::<Design>(&model).map_or_else(|flaw| vec![flaw], |design| design.flaws());
    flaws
        .iter()
        .map(|flaw| flaw.located().split(':').next().unwrap().trim_start_matches("boxes.x.").to_owned())
        .collect()
}

#[test]
fn the_published_schema_is_current() {
    let mut schema = json!(schemars::schema_for!(Design));
    schema["properties"]["$schema"] = json!({"type": "string"});
    schema["properties"]["version"] = json!({"const": super::file::VERSION});
    let text = format!("{schema:#}\n");
    if std::env::var_os("UPDATE_BINDINGS").is_some() {
        std::fs::write(SCHEMA_FILE, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(SCHEMA_FILE).unwrap() == text,
        "it is stale: run this test with UPDATE_BINDINGS=1"
    );
}

#[test]
fn the_example_and_the_ready_made_boxes_have_no_flaws() {
    let mut model: Value = serde_json::from_str(include_str!("../../../../examples/library.json")).unwrap();
    model.as_object_mut().unwrap().retain(|name, _| name != "version" && name != "$schema");
    for (at, preset) in
        [Preset::Search, Preset::CssClass, Preset::Responses, Preset::Featured].into_iter().enumerate()
    {
        model["boxes"][format!("preset{at}")] = preset.entry();
    }
    assert_eq!(parse::<Design>(&model).unwrap().flaws(), []);
}

#[test]
fn a_flaw_points_at_its_place() {
    let text = json!({"key": "t", "type": "text"});
    for (field, place) in [
        (json!({"key": "a", "type": "date", "format": "Ymd"}), "fields[1].format"),
        (json!({"key": "a", "type": "text", "storage": "acf"}), "fields[1].storage"),
        (json!({"key": "a", "type": "text", "site": {"bare": true}}), "fields[1].site"),
        (json!({"key": "u", "type": "txet"}), "fields[1].type"),
        (json!({"key": "u", "type": "text", "lable": "U"}), "fields[1].lable"),
        (json!({"key": "T", "type": "text"}), "fields[1].key"),
        (json!({"key": "_wp_attached_file", "type": "text"}), "fields[1].key"),
        (json!({"key": "u", "type": "text", "pattern": "a)(b"}), "fields[1].pattern"),
        (json!({"key": "u", "type": "select"}), "fields[1].choices"),
        (json!({"key": "u", "type": "number", "max": 3, "default": 4}), "fields[1].default"),
        (json!({"key": "u", "type": "text", "storage": "rows"}), "fields[1].storage"),
        (json!({"key": "u", "type": "text", "exclusive": true}), "fields[1].exclusive"),
        (json!({"key": "u", "type": "text", "when": [{"field": "v"}]}), "fields[1].when[0].field"),
        (
            json!({"key": "u", "type": "text", "pipe": {"to": "date", "direction": "both"}}),
            "fields[1].pipe.to",
        ),
        (json!({"key": "u", "type": "text", "in": "t"}), "fields[0].key"),
        (json!({"type": "set", "set": "none"}), "fields[1].set"),
        (
            json!({"key": "u", "type": "repeater", "layouts": [{"key": "l", "fields": [{"key": "_hidden", "type": "text"}]}]}),
            "fields[1].layouts[0].fields[0].key",
        ),
    ] {
        assert_eq!(places(json!([text, field])), [place], "{field}");
    }
    assert_eq!(
        places(json!([{"type": "set", "set": "pair"}, {"type": "set", "set": "pair"}])),
        ["fields[1].key"]
    );
    assert_eq!(
        places(json!([{"type": "set", "set": "pair"}, {"type": "set", "set": "pair", "key": "other_"}])),
        [""; 0]
    );
}

#[test]
fn a_pipe_needs_its_column_on_a_designed_type() {
    let field = json!({"key": "n", "type": "number", "pipe": {"to": "order", "direction": "both"}});
    let flaws = |supports: &str| {
        let model = json!({
            "post_types": {"book": {"label": "Books", "supports": [supports]}},
            "boxes": {"x": {"title": "X", "show": {"on": "post", "types": ["book"]}, "fields": [field]}},
        });
        parse::<Design>(&model).unwrap().flaws()
    };
    assert!(flaws("title")[0].message.contains("“book” needs “page-attributes”"));
    assert_eq!(flaws("page-attributes"), []);
}

#[test]
fn sets_that_multiply_or_contain_themselves_are_refused() {
    let uses = |set: String| json!({"fields": (0..10).map(|at| json!({"type": "set", "set": set, "key": format!("k{at}")})).collect::<Vec<_>>()});
    let mut sets: serde_json::Map<_, _> =
        (0..7).map(|level| (format!("s{level}"), uses(format!("s{}", level + 1)))).collect();
    sets.insert("s7".into(), json!({"fields": [{"key": "leaf", "type": "text"}]}));
    sets.insert("own".into(), json!({"fields": [{"type": "set", "set": "own"}]}));
    let flaws: Vec<String> = parse::<Design>(&json!({"field_sets": sets}))
        .unwrap()
        .flaws()
        .iter()
        .map(|flaw| flaw.located())
        .collect();
    assert!(
        flaws.iter().any(|flaw| flaw.starts_with("field_sets.own.fields: The set contains itself")),
        "{flaws:?}"
    );
    assert!(flaws.iter().any(|flaw| flaw.starts_with("field_sets.s0.fields: With its sets")), "{flaws:?}");
}

#[test]
fn a_shortcode_form_has_only_what_a_shortcode_can_hold() {
    let places = |form: Value| -> Vec<String> {
        let flaws = parse::<Design>(&json!({"shortcodes": {"note": form}})).unwrap().flaws();
        flaws.iter().map(|flaw| flaw.path[2..].join(".")).collect()
    };
    let fields = json!([{"key": "tone", "type": "number"}, {"key": "text", "type": "textarea"}]);
    assert_eq!(places(json!({"tag": "Note", "content": "text", "fields": fields})), [""; 0]);
    assert_eq!(places(json!({"tag": "a note", "fields": fields})), ["tag"]);
    assert_eq!(places(json!({"content": "tone", "fields": fields})), ["content"]);
    assert_eq!(places(json!({"fields": [{"key": "Tone", "type": "text"}]})), ["fields.0.key"]);
    assert_eq!(
        places(json!({"fields": [{"key": "rows", "type": "repeater", "fields": fields}]})),
        ["fields.0.type"]
    );
}

#[test]
fn a_shortcode_form_is_stored_under_a_name_that_earlier_plugins_take() {
    use crate::view::Section;
    let name = Section::Shortcodes.value_name("note");
    assert_eq!(name, "meta.field_sets.shortcode--note");
    assert_eq!(Section::of_value(&name), Some((Section::Shortcodes, "note")));
    assert!(super::check::key_problem(Section::FieldSets, "shortcode--note").is_some());
}
