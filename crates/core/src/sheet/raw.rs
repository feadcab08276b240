//! The text of a meta key that no field describes: text as it is, an array as JSON, several rows as `rows:` and JSON.

use serde_json::Value;

use crate::meta::{self, MetaValue};

const ROWS: &str = "rows:";

/// What `text` stands for, if not for itself.
fn spelled(text: &str) -> Option<Vec<MetaValue>> {
    let (json, is_rows) = text.strip_prefix(ROWS).map_or((text, false), |json| (json, true));
    if !json.starts_with(['[', '{', '"']) {
        return None;
    }
    match serde_json::from_str(json).ok()? {
        Value::Array(rows) if is_rows => Some(rows.iter().map(MetaValue::from_json).collect()),
        _ if is_rows => None,
        // Quotes count only around what needs them.
        Value::String(inner) => spelled(&inner).map(|_| vec![MetaValue::Text(inner)]),
        tree => Some(vec![MetaValue::from_json(&tree)]),
    }
}

pub fn text(rows: &Value) -> String {
    match meta::decode_rows(rows).as_slice() {
        [] | [MetaValue::Null] => String::new(),
        [MetaValue::Text(text)] if spelled(text).is_some() => Value::from(text.as_str()).to_string(),
        [tree @ MetaValue::Array(_)] => tree.to_json().to_string(),
        [scalar] => scalar.outline(),
        several => format!("{ROWS}{}", several.iter().map(MetaValue::to_json).collect::<Value>()),
    }
}

/// None for plain text.
pub fn rows(text: &str) -> Option<Vec<MetaValue>> {
    if text.is_empty() { Some(Vec::new()) } else { spelled(text) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn words() -> impl Strategy<Value = MetaValue> {
        r#"(rows:|\[\]|\["a"\]|\{\}|"|\\|007|é|\n){1,4}"#.prop_map(MetaValue::Text)
    }

    proptest! {
        #[test]
        fn any_rows_come_back(given in prop::collection::vec(
            prop_oneof![words(), (words(), any::<i64>()).prop_map(|(text, number)| {
                MetaValue::Array(vec![("k".into(), text), ("7".into(), MetaValue::Int(number.to_string()))])
            })],
            0..3,
        )) {
            let text = text(&meta::rows_value(given.iter().map(meta::encode).collect()));
            prop_assert_eq!(rows(&text).unwrap_or(vec![MetaValue::Text(text)]), given);
        }
    }
}
