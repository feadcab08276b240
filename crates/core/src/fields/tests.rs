//! The vectors that the plugin's PHP is tested against too.

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::conditions::all_hold;
use super::{Condition, Field, Members, TextFilter, apply_filters, clean, flaws_in, read, write};

/// Runs every case, so that one failure does not hide the others.
fn each_case(vectors: &str, outcome_and_expected: impl Fn(&Value) -> (Value, Value)) {
    let cases: Vec<Value> = serde_json::from_str(vectors).unwrap();
    assert!(cases.len() > 10);
    let failure = |case: &Value| {
        let (outcome, expected) = outcome_and_expected(case);
        (outcome != expected).then(|| format!("{}\n     got {outcome}\nexpected {expected}", case["name"]))
    };
    let failures: Vec<String> =
        cases.iter().filter(|case| case["php_only"].is_null()).filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

fn part<T: DeserializeOwned>(case: &Value, name: &str) -> T {
    serde_json::from_value(case[name].clone())
        .unwrap_or_else(|error| panic!("{name} of {}: {error}", case["name"]))
}

#[test]
fn filters() {
    each_case(include_str!("../../../../tests/vectors/filters.json"), |case| {
        (
            apply_filters(&part::<Vec<TextFilter>>(case, "filters"), &part::<String>(case, "in")).into(),
            case["out"].clone(),
        )
    });
}

#[test]
fn conditions() {
    each_case(include_str!("../../../../tests/vectors/conditions.json"), |case| {
        let scopes: Vec<Members> = part(case, "scopes");
        (
            all_hold(&part::<Vec<Condition>>(case, "when"), &scopes.iter().collect::<Vec<_>>()).into(),
            case["shown"].clone(),
        )
    });
}

#[test]
fn validation() {
    each_case(include_str!("../../../../tests/vectors/validation.json"), |case| {
        let fields: Vec<Field> = part(case, "fields");
        let value = |field: &Field| {
            case["values"].get(&field.key).map_or_else(|| field.starting_value(), |given| clean(field, given))
        };
        let values: Members = fields
            .iter()
            .filter(|field| field.holds_value())
            .map(|field| (field.key.clone(), value(field)))
            .collect();
        let flaws: Value = flaws_in(&fields, &values)
            .iter()
            .map(|flaw| json!({"path": flaw.path, "code": flaw.code}))
            .collect();
        let expected = case["clean"].as_object().cloned().unwrap_or_default();
        let cleaned: Members = expected.keys().map(|key| (key.clone(), values[key].clone())).collect();
        (json!([flaws, cleaned]), json!([case["flaws"], expected]))
    });
}

#[test]
fn media_storage() {
    each_case(include_str!("../../../../tests/vectors/media-storage.json"), |case| {
        let field: Field = part(case, "field");
        let value = clean(&field, &case["write"]);
        let parts = match field.halves().filter(|_| field.within.is_empty()) {
            Some(halves) => halves.into_iter().zip(super::split_pair(&value)).collect(),
            None => vec![(field, value)],
        };
        let (mut reads, mut after) = (Vec::new(), Members::new());
        for (part, value) in &parts {
            let key = part.meta_key().unwrap();
            reads.push(read(part, &case["before"][key]));
            after.insert(key.into(), write(part, &case["before"][key], value).unwrap());
        }
        after.retain(|_, rows| !rows.is_null());
        let reads = reads.get(1).map_or(reads[0].clone(), |id| super::join_pair(&reads[0], id));
        (json!([reads, after]), json!([case["reads"], case["after"]]))
    });
}

#[test]
fn storage() {
    each_case(include_str!("../../../../tests/vectors/storage.json"), |case| {
        let field: Field = part(case, "field");
        let key = field.meta_key().unwrap();
        let before = &case["before"][key];
        let after = case
            .get("write")
            .map(|value| write(&field, before, &clean(&field, value)).unwrap_or_else(|| before.clone()));
        (json!([read(&field, before), after]), json!([case["reads"], case["after"][key]]))
    });
}
