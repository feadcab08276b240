//! Fields for registered meta and settings, from their REST schemas.

use fieldwork_wordpress::loose;
use serde_json::{Value, json};

use super::decode;
use crate::design::{BoxDesign, Screen, ShowRules};
use crate::fields::{Field, FieldType, Members, is_empty};
use crate::limits;
use crate::model::TypeModel;
use crate::view::{BoxSource, FormBox, Kind, MissingControl};

/// Kept by WordPress's editors and by ACF, not by people. The preferences' key starts with the tables' prefix.
fn is_bookkeeping(key: &str) -> bool {
    ["footnotes", "wp_pattern_sync_status", "_wp_note_status", "_acf_changed"].contains(&key)
        || key.ends_with("persisted_preferences")
}

/// `seats_left` as “Seats left”.
fn in_words(key: &str) -> String {
    let words = key.replace(['_', '-'], " ");
    let mut letters = words.trim().chars();
    letters.next().map_or_else(|| key.into(), |first| first.to_uppercase().chain(letters).collect())
}

fn label(key: &str, schema: &Value) -> String {
    Some(loose::text(&schema["title"])).filter(|title| !title.is_empty()).unwrap_or_else(|| in_words(key))
}

/// None if a value may be of several types.
fn one_type(schema: &Value) -> Option<&str> {
    let Value::Array(types) = &schema["type"] else { return schema["type"].as_str() };
    let mut types = types.iter().filter(|name| *name != "null");
    types.next().filter(|_| types.next().is_none())?.as_str()
}

fn choices(schema: &Value) -> Option<Value> {
    let values = loose::items(schema.get("enum")?).into_iter().map(loose::text);
    Some(values.filter(|value| !value.is_empty()).map(|value| json!({ "value": value })).collect())
}

fn text(schema: &Value) -> Value {
    // A schema's pattern may match anywhere, and a field's must match the whole text.
    let pattern = schema["pattern"].as_str().map(|pattern| {
        let is_anchored = pattern.starts_with('^') && pattern.ends_with('$') && !pattern.contains('|');
        if is_anchored { pattern.to_owned() } else { format!("(?s:.*)(?:{pattern})(?s:.*)") }
    });
    let mut field = match schema["format"].as_str() {
        Some("email") => json!({"type": "email"}),
        Some("uri") => json!({"type": "url"}),
        Some("hex-color") => return json!({"type": "color", "omit_empty": true}),
        Some("date-time") => {
            return json!({"type": "date_time", "format": r"Y-m-d\TH:i:s", "omit_empty": true});
        }
        Some("textarea-field") => json!({"type": "textarea"}),
        _ => json!({"type": "text"}),
    };
    // The site refuses empty text where there is a rule to follow, so the key is removed instead.
    let has_rule = field["type"] == "email" || pattern.is_some() || !schema["minLength"].is_null();
    field[if has_rule { "omit_empty" } else { "keep_empty" }] = true.into();
    (field["min"], field["max"]) = (schema["minLength"].clone(), schema["maxLength"].clone());
    field["pattern"] = pattern.into();
    field
}

fn number(schema: &Value, is_whole: bool) -> Value {
    let bound = |name: &str, exclusive: &str, inwards: i64| match schema[name].as_i64() {
        Some(bound) if is_whole && schema[exclusive] == true => bound.saturating_add(inwards).into(),
        _ => schema[name].clone(),
    };
    let (min, max) = (bound("minimum", "exclusiveMinimum", 1), bound("maximum", "exclusiveMaximum", -1));
    // A field counts its steps from the minimum.
    let step = schema["multipleOf"].as_f64().into_iter().chain(is_whole.then_some(1.0));
    let step = step.into_iter().find(|step| min.as_f64().is_none_or(|min| min % step == 0.0));
    json!({"type": "number", "min": min, "max": max, "step": step, "omit_empty": true})
}

fn members(schema: &Value, depth: usize) -> Option<Value> {
    let properties = loose::entries(&schema["properties"]);
    let is_open = schema["additionalProperties"].is_object() || schema["additionalProperties"] == true;
    if properties.is_empty() || is_open || !schema["patternProperties"].is_null() {
        return None;
    }
    let member = |(key, property): (String, &Value)| {
        let mut field = described(&key, property, depth + 1)?;
        let is_listed = loose::items(&schema["required"]).iter().any(|name| **name == *key);
        field["required"] = (field["type"] != "toggle" && (is_listed || property["required"] == true)).into();
        Some(field)
    };
    properties.into_iter().map(member).collect()
}

fn list(schema: &Value, depth: usize) -> Option<Value> {
    let items = &schema["items"];
    let mut field = match (one_type(items)?, choices(items)) {
        ("object", _) => json!({"type": "repeater", "fields": members(items, depth)?}),
        (_, Some(choices)) => {
            json!({"type": "checkbox_set", "choices": choices, "stored_as": stored_as(items)})
        }
        _ => json!({"type": "repeater", "bare": true, "fields": [described("value", items, depth + 1)?]}),
    };
    (field["min"], field["max"]) = (schema["minItems"].clone(), schema["maxItems"].clone());
    (field["omit_empty"], field["keep_empty"]) = (true.into(), schema["minItems"].is_null().into());
    Some(field)
}

fn stored_as(schema: &Value) -> Option<&str> {
    one_type(schema).filter(|name| ["integer", "number", "boolean"].contains(name))
}

/// As the plugin would describe it. None if no control can show all that the schema allows.
fn described(key: &str, schema: &Value, depth: usize) -> Option<Value> {
    let has_alternatives = !(schema["oneOf"].is_null() && schema["anyOf"].is_null());
    let mut field = match (one_type(schema)?, choices(schema)) {
        _ if has_alternatives || depth >= limits::FIELD_NESTING => return None,
        ("boolean", _) => json!({"type": "toggle", "keep_empty": true}),
        ("string" | "integer" | "number", Some(choices)) => {
            json!({"type": "select", "choices": choices, "omit_empty": true})
        }
        ("string", _) => text(schema),
        ("integer", _) if ["site_icon", "site_logo"].contains(&key) => json!({"type": "image"}),
        (name @ ("integer" | "number"), _) => number(schema, name == "integer"),
        ("array", _) => list(schema, depth)?,
        ("object", _) => json!({"type": "group", "omit_empty": true, "fields": members(schema, depth)?}),
        _ => return None,
    };
    let common = json!({
        "key": key,
        "label": label(key, schema),
        "help": loose::text(&schema["description"]),
        "read_only": schema["readonly"] == true,
        "stored_as": stored_as(schema).or(field["stored_as"].as_str()),
        // WordPress reports 0 as the default of a number that was given none.
        "default": Some(&schema["default"]).filter(|default| !is_empty(default) && default.as_f64() != Some(0.0)),
    });
    field.as_object_mut()?.extend(Members::clone(common.as_object()?));
    Some(field)
}

/// WordPress wraps the schema of a key with many rows in a bare list. A single key's always has its default.
pub fn has_many_rows(schema: &Value) -> bool {
    schema.get("default").is_none() && schema["type"] == "array"
}

/// WordPress gives null for a value that breaks its schema, and an absent key's empty value may do that too.
pub fn is_null_when_absent(ty: &TypeModel, key: &str) -> bool {
    let mut fields = ty.registered_box.iter().flat_map(|form_box| &form_box.design.fields);
    fields.find(|field| field.key == key).is_some_and(|field| match field.kind {
        FieldType::Number => {
            field.min.as_f64() > Some(0.0) || field.max.as_f64().is_some_and(|max| max < 0.0)
        }
        _ => field.site.omit_empty && !field.is_list(),
    })
}

fn field(kind: Kind, key: &str, schema: &Value) -> Option<Field> {
    if kind == Kind::Settings || !has_many_rows(schema) {
        return decode::field(&described(key, schema, 0)?).ok();
    }
    let mut item = schema["items"].clone();
    let mut take = |name| item.as_object_mut().and_then(|members| members.remove(name));
    let (title, description, _) = (take("title"), take("description"), take("default"));
    let mut field = described(
        key,
        &json!({"type": "array", "items": item, "title": title, "description": description}),
        0,
    )?;
    (field["storage"], field["keep_empty"]) = ("rows".into(), false.into());
    decode::field(&field).ok()
}

/// The box for a type's registered keys, each with its schema. None if it has none.
pub fn registered_box(kind: Kind, schemas: &[(String, &Value)]) -> Option<FormBox> {
    let (mut fields, mut missing) = (Vec::new(), Vec::new());
    for (key, schema) in schemas.iter().filter(|(key, _)| !is_bookkeeping(key)) {
        match field(kind, key, schema) {
            Some(field) => fields.push(field),
            None => missing.push(MissingControl {
                name: key.clone(),
                label: label(key, schema),
                reason: "It can hold values of any shape, so it is edited under Custom fields.".into(),
                control: None,
            }),
        }
    }
    let (on, title) = match kind {
        Kind::Term => (Screen::Term, "More fields"),
        Kind::User => (Screen::User, "More fields"),
        Kind::Comment => (Screen::Comment, "More fields"),
        Kind::Settings => (Screen::Options, "More settings"),
        _ => (Screen::Post, "More fields"),
    };
    let is_empty = fields.is_empty() && missing.is_empty();
    let design = BoxDesign::plain(title, ShowRules::on(on, Vec::new()), fields);
    (!is_empty).then(|| FormBox {
        source: Some(BoxSource::Rest),
        missing,
        ..FormBox::new("rest".into(), design)
    })
}
