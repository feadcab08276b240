//! Between the typed JSON that stock REST uses for registered meta, and the rows that stand behind it.

use fieldwork_wordpress::loose;
use serde_json::Value;

use crate::meta::{self, MetaValue};
use crate::model::RegisteredMeta;
use crate::values::{is_blank, items};

pub fn registered(schema: &Value) -> RegisteredMeta {
    let single = !crate::site_forms::has_many_rows(schema);
    let json_type = loose::text(if single { &schema["type"] } else { &schema["items"]["type"] });
    let mut meta = RegisteredMeta { single, json_type, default: Value::Null };
    meta.default = rows(&meta, &schema["default"]).unwrap_or_default();
    meta
}

/// None where WordPress withholds a stored value, as it does when that breaks the key's schema.
pub fn rows(shape: &RegisteredMeta, json: &Value) -> Option<Value> {
    let row = |json: &Value| (!json.is_null()).then(|| meta::encode(&MetaValue::from_json(json)));
    if json.is_null() {
        None
    } else if !shape.single {
        loose::items(json).into_iter().map(row).collect::<Option<_>>().map(meta::rows_value)
    } else if is_blank(json) && !json.is_number() && shape.default.is_null() {
        // This is also what a key with no row reads as.
        Some(Value::Null)
    } else {
        Some(Value::Array(vec![row(json)?]))
    }
}

pub fn json(shape: &RegisteredMeta, rows: &Value) -> Value {
    let typed = |row: &Value| match (meta::decode(row), shape.json_type.as_str()) {
        (MetaValue::Text(text), "boolean") if text.is_empty() => false.into(),
        (value, _) => value.to_json(),
    };
    match items(rows) {
        [] if shape.single => Value::Null,
        [only] if shape.single => typed(only),
        rows => rows.iter().map(typed).collect(),
    }
}
