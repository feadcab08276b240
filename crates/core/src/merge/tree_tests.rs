use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::{Winner, tree};
use crate::meta::MetaValue;

fn merge(old: &Value, mine: &Value, theirs: &Value) -> Option<Value> {
    let [old, mine, theirs] = [old, mine, theirs].map(MetaValue::from_json);
    tree::merge(&old, &mine, &theirs, None).map(|merged| merged.to_json())
}

/// Each word is a row with three members: its letters.
fn rows(words: &str) -> Value {
    words.split_whitespace().map(|word| json!({"x": &word[..1], "y": &word[1..2], "z": &word[2..]})).collect()
}

fn merge_rows(old: &str, mine: &str, theirs: &str) -> Option<Value> {
    merge(&rows(old), &rows(mine), &rows(theirs))
}

#[test]
fn an_edit_follows_its_row_when_the_other_side_moves_adds_or_removes() {
    assert_eq!(merge_rows("abc def", "abc dEf", "def abc"), Some(rows("dEf abc")));
    assert_eq!(merge_rows("abc def", "abc dEf", "new abc def"), Some(rows("new abc dEf")));
    assert_eq!(merge_rows("abc def", "abc dEf", "def"), Some(rows("dEf")));
    assert_eq!(merge_rows("abc def", "Abc def", "abC def"), Some(rows("AbC def")));
    assert_eq!(merge_rows("abc", "abc one", "abc two"), Some(rows("abc two one")));
}

#[test]
fn overlapping_changes_to_rows_conflict() {
    assert_eq!(merge_rows("abc def", "Abc def", "Bbc def"), None);
    assert_eq!(merge_rows("abc def", "Abc def", "def"), None);
    assert_eq!(merge_rows("abc def", "ABC def", "XYZ def"), None);
    assert_eq!(merge_rows("abc def ghi", "def abc ghi", "abc ghi def"), None);
}

#[test]
fn a_winner_has_its_way_only_where_the_changes_overlap() {
    for [old, mine, theirs, if_mine, if_theirs] in [
        ["abc def ghi", "Abc Def ghi", "Bbc def ghI new", "Abc Def ghI new", "Bbc Def ghI new"],
        ["abc def", "Abc def", "dEf", "Abc dEf", "dEf"],
        ["abc def", "ABC def", "XYZ dEf new", "ABC dEf new", "XYZ dEf new"],
        ["abc def", "abc Def", "UVW XYZ", "UVW Def", "UVW XYZ"],
        ["abc def", "Abc def", "UVW XYZ", "Abc XYZ", "UVW XYZ"],
        ["abc def", "abc Def", "abC XYZ", "abC Def", "abC XYZ"],
        ["abc def ghi", "def abc ghi", "abc ghI def", "def abc ghI", "abc ghI def"],
    ] {
        assert_eq!(merge_rows(old, mine, theirs), None);
        let [old, mine, theirs] = [old, mine, theirs].map(|words| MetaValue::from_json(&rows(words)));
        let won = |winner| tree::merge(&old, &mine, &theirs, Some(winner)).unwrap().to_json();
        assert_eq!((won(Winner::Mine), won(Winner::Theirs)), (rows(if_mine), rows(if_theirs)));
    }
}

#[test]
fn an_edit_never_lands_in_the_row_that_took_its_place() {
    assert_eq!(merge_rows("abc def", "dEf new", "Abc def"), None);
}

#[test]
fn ids_merge_as_a_set_that_keeps_its_order() {
    assert_eq!(
        merge(&json!(["1", "2"]), &json!(["2", "3"]), &json!(["2", "1", "4", "3"])),
        Some(json!(["2", "4", "3"]))
    );
}

#[test]
fn members_merge_by_key_at_any_depth() {
    let tree = |a: &str, b: &str| json!({"rows": [{"id": "1", "inner": rows(a)}], "other": b});
    assert_eq!(
        merge(&tree("abc def", "b"), &tree("Abc def", "b"), &tree("abc Def", "B")),
        Some(tree("Abc Def", "B"))
    );
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    /// Each row is left, edited, rewritten, removed or followed by a new one, by at most one side.
    #[test]
    fn changes_to_different_rows_always_merge(changes in prop::collection::vec((any::<bool>(), 0..5_u8), 0..8)) {
        let version = |sides: &[bool]| -> Value {
            let row = |x: &str, y: &str, at| json!({"x": format!("{x}{at}"), "y": format!("{y}{at}")});
            let changed = |(at, (side, change)): (usize, &(bool, u8))| match if sides.contains(side) { *change } else { 0 } {
                0 => vec![row("x", "y", at)],
                1 => vec![row("x", "edited", at)],
                2 => vec![row("all", "new", at)],
                3 => Vec::new(),
                _ => vec![row("x", "y", at), row("added", "row", at)],
            };
            changes.iter().enumerate().flat_map(changed).collect()
        };
        let sorted = |rows: &Value| {
            let mut rows: Vec<String> = rows.as_array().unwrap().iter().map(Value::to_string).collect();
            rows.sort();
            rows
        };
        let merged = merge(&version(&[]), &version(&[true]), &version(&[false])).unwrap();
        let expected = version(&[true, false]);
        prop_assert_eq!(sorted(&merged), sorted(&expected));
        let survivors = |rows: &Value| rows.as_array().unwrap().iter().filter(|row| row["x"].as_str().unwrap().starts_with('x')).cloned().collect::<Vec<_>>();
        prop_assert_eq!(survivors(&merged), survivors(&expected));
    }
}
