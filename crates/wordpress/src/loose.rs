//! Tolerant readers of one JSON value, for PHP's habits: `false` for no text, `[]` for no members,
//! numbers as strings.

use serde_json::Value;

/// Text as it is; a number's digits; an object's `raw`, else its `rendered`; `true` as PHP prints it.
/// Anything else is empty.
pub fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Number(number) => number.to_string(),
        Value::Bool(true) => "1".to_owned(),
        Value::Object(members) => {
            members.get("raw").or_else(|| members.get("rendered")).map(text).unwrap_or_default()
        }
        Value::Bool(false) | Value::Null | Value::Array(_) => String::new(),
    }
}

/// `7`, `"7"` or `7.0`.
pub fn integer(value: &Value) -> Option<i64> {
    const LARGEST_EXACT_FLOAT: f64 = (1_u64 << 53) as f64;
    match value {
        Value::Number(number) => number.as_i64().or_else(|| {
            let float = number.as_f64()?;
            (float.fract() == 0.0 && float.abs() <= LARGEST_EXACT_FLOAT).then_some(float as i64)
        }),
        Value::String(text) => text.trim().parse().ok(),
        _ => None,
    }
}

/// `true`, `"true"`, or an integer other than zero.
pub fn boolean(value: &Value) -> bool {
    value.as_bool() == Some(true)
        || value.as_str().is_some_and(|text| text.eq_ignore_ascii_case("true"))
        || integer(value).is_some_and(|number| number != 0)
}

/// An object's members, or a list's items under the keys `"0"`, `"1"` and so on.
pub fn entries(value: &Value) -> Vec<(String, &Value)> {
    match value {
        Value::Object(members) => members.iter().map(|(key, member)| (key.clone(), member)).collect(),
        Value::Array(items) => {
            items.iter().enumerate().map(|(index, item)| (index.to_string(), item)).collect()
        }
        _ => Vec::new(),
    }
}

/// A list's items, or an object's values: PHP encodes a list with gaps as an object.
pub fn items(value: &Value) -> Vec<&Value> {
    match value {
        Value::Array(items) => items.iter().collect(),
        Value::Object(members) => members.values().collect(),
        _ => Vec::new(),
    }
}

/// `YYYY-MM-DDTHH:MM:SS`, from that form or MySQL's, with no zone applied. The zero date is `None`.
pub fn date(value: &Value) -> Option<String> {
    const FORM: &str = "0000-00-00T00:00:00";
    let date = value.as_str()?.trim().get(..FORM.len())?.replacen(' ', "T", 1);
    let fits = |(byte, slot): (u8, u8)| if slot == b'0' { byte.is_ascii_digit() } else { byte == slot };
    (date.bytes().zip(FORM.bytes()).all(fits) && !date.starts_with("0000")).then_some(date)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn each<T>(values: &Value, read: impl Fn(&Value) -> T) -> Vec<T> {
        values.as_array().unwrap().iter().map(read).collect()
    }

    #[test]
    fn scalars_are_read_in_any_of_phps_forms() {
        let texts = json!([false, null, [], 7, "a", {"raw": "", "rendered": "b"}, {"rendered": "b"}]);
        assert_eq!(each(&texts, text), ["", "", "", "7", "a", "", "b"]);
        assert_eq!(each(&json!([7, "7", 7.0]), integer), [Some(7); 3]);
        assert_eq!(each(&json!([7.5, "7a", "", null, true, 1e300, u64::MAX]), integer), [None; 7]);
        assert_eq!(each(&json!([true, 1, "1", "true"]), boolean), [true; 4]);
        assert_eq!(each(&json!([false, 0, "0", "", "false", null, []]), boolean), [false; 7]);
    }

    #[test]
    fn lists_and_objects_stand_in_for_each_other() {
        assert_eq!(entries(&json!(["a"])), [("0".to_owned(), &json!("a"))]);
        assert_eq!(entries(&json!({"k": 1})), [("k".to_owned(), &json!(1))]);
        assert_eq!(items(&json!({"3": "a", "1": "b"})), [&json!("a"), &json!("b")]);
        assert!(entries(&json!(false)).is_empty() && items(&json!(null)).is_empty());
    }

    #[test]
    fn only_real_dates_are_dates() {
        let real = json!(["2026-03-01T09:30:00", "2026-03-01 09:30:00", "2026-03-01T09:30:00+02:00"]);
        assert_eq!(each(&real, date), vec![Some("2026-03-01T09:30:00".to_owned()); 3]);
        let unreal =
            json!(["0000-00-00 00:00:00", "-0001-11-30T00:00:00", "-001-11-30T00:00:00", null, "éééééééééé"]);
        assert_eq!(each(&unreal, date), vec![None; 5]);
    }
}
