//! Seeded properties of a field that spans keys: its codec, its merge, and what becomes of a write.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::{posts_with, read, rows, written};
use crate::fields::{Field, clean};
use crate::model::TypeModel;
use crate::record::fixtures::{dispatched, snapshot};
use crate::record::{Entry, Evidence, Standoff};
use crate::values::{Values, names_in, put, value_of};

fn acf(key: &str, kind: &str, more: Value) -> Value {
    let mut field = json!({"key": key, "type": kind, "storage": "acf", "reference": format!("field_{key}")});
    field.as_object_mut().unwrap().extend(more.as_object().cloned().unwrap_or_default());
    field
}

/// Flexible content with a group and a repeater inside.
fn sections() -> TypeModel {
    let text = |key| acf(key, "text", Value::Null);
    let items =
        acf("items", "repeater", json!({"fields": [text("name"), acf("on", "toggle", json!({"off": "0"}))]}));
    posts_with(json!([acf(
        "s",
        "repeater",
        json!({"layout_meta": true, "layouts": [
            {"key": "list", "fields": [text("a"), text("b"), text("c"), text("d"), items]},
            {"key": "card", "fields": [text("a"), text("b"), text("c"), text("d"), acf("box", "group", json!({"fields": [text("a")]}))]},
        ]})
    )]))
}

fn row(name: &str, is_list: bool) -> Value {
    let mut row: Value =
        ["a", "b", "c", "d"].into_iter().map(|key| (key, format!("{key} of {name}"))).collect();
    row["_layout"] = if is_list { "list" } else { "card" }.into();
    match is_list {
        true => row["items"] = json!([{"name": name, "on": true}, {"name": "a:0:{}"}]),
        false => row["box"] = json!({"a": name}),
    }
    row
}

#[derive(Debug, Clone)]
enum Step {
    Edit(usize, &'static str),
    Insert(usize, bool),
    Remove(usize),
    Move(usize, usize),
    Hide(usize),
}

fn step() -> impl Strategy<Value = Step> {
    prop_oneof![
        (0..6usize, prop::sample::select(&["a", "b"][..])).prop_map(|(at, key)| Step::Edit(at, key)),
        (0..6usize, any::<bool>()).prop_map(|(at, is_list)| Step::Insert(at, is_list)),
        (0..6usize).prop_map(Step::Remove),
        (0..6usize, 0..6usize).prop_map(|(from, to)| Step::Move(from, to)),
        (0..6usize).prop_map(Step::Hide),
    ]
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    prop::collection::vec(step(), 1..4)
}

fn first_rows() -> impl Strategy<Value = Vec<Value>> {
    let named = |kinds: Vec<bool>| {
        kinds.iter().enumerate().map(|(at, is_list)| row(&at.to_string(), *is_list)).collect()
    };
    prop::collection::vec(any::<bool>(), 1..5).prop_map(named)
}

fn after(rows: &[Value], steps: &[Step], who: &str) -> Vec<Value> {
    let mut rows = rows.to_vec();
    for (number, step) in steps.iter().enumerate() {
        let (count, name) = (rows.len(), format!("{who} {number}"));
        match *step {
            Step::Insert(at, is_list) => rows.insert(at % (count + 1), row(&name, is_list)),
            _ if count == 0 => {}
            Step::Edit(at, key) => rows[at % count][key] = name.into(),
            Step::Remove(at) => drop(rows.remove(at % count)),
            Step::Hide(at) => rows[at % count]["_hidden"] = true.into(),
            Step::Move(from, to) => {
                let moved = rows.remove(from % count);
                rows.insert(to % count, moved);
            }
        }
    }
    rows
}

fn stored(field: &Field, value: &[Value]) -> Values {
    written(field, &Values::new(), &value.into())
}

/// Pulled as `old`, then edited.
fn edited(ty: &TypeModel, old: &[Value], mine: &[Value]) -> Entry {
    let field = ty.forms.field("s").unwrap();
    let mut entry = Entry::new(ty, Some(7));
    entry.receive(ty, &snapshot(json!(stored(field, old))));
    entry.set_unit(field, &written(field, &entry.base, &mine.into()));
    entry
}

proptest! {
    #![proptest_config(Config { cases: 96, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_write_reads_back_and_leaves_no_row_of_what_is_gone(old in first_rows(), steps in steps()) {
        let ty = sections();
        let (field, new) = (ty.forms.field("s").unwrap(), after(&old, &steps, "me"));
        let neighbours = rows(&json!({"s_note": "x", "_s_0_other": "y", "so": "z"}));
        let before = stored(field, &old).into_iter().chain(neighbours.clone()).collect();
        let rewritten = written(field, &before, &new.clone().into());
        prop_assert_eq!(read(field, &rewritten), clean(field, &new.clone().into()));
        prop_assert_eq!(rewritten, stored(field, &new).into_iter().chain(neighbours).collect::<Values>());
    }

    #[test]
    fn an_edit_follows_its_row_through_a_colleague_s_changes(old in first_rows(), at in 0..6usize, steps in steps()) {
        let ty = sections();
        let field = ty.forms.field("s").unwrap();
        let known_by = old[at % old.len()]["d"].clone();
        let with_my_edit = |rows: &[Value]| {
            let mut rows = rows.to_vec();
            rows.iter_mut().find(|row| row["d"] == known_by)?["c"] = "mine".into();
            Some(rows)
        };
        let theirs = after(&old, &steps, "they");
        let mut entry = edited(&ty, &old, &with_my_edit(&old).unwrap());
        entry.receive(&ty, &snapshot(json!(stored(field, &theirs))));
        match with_my_edit(&theirs) {
            Some(both) => prop_assert_eq!((entry.standoff(), entry.current()), (None, stored(field, &both))),
            None => prop_assert!(entry.standoff().is_some()),
        }
    }

    #[test]
    fn a_conflict_never_mixes_the_sides(old in first_rows(), mine in steps(), theirs in steps(), later in steps()) {
        let ty = sections();
        let field = ty.forms.field("s").unwrap();
        let (mine, mut theirs) = (after(&old, &mine, "me"), after(&old, &theirs, "they"));
        let mut entry = edited(&ty, &old, &mine);
        entry.receive(&ty, &snapshot(json!(stored(field, &theirs))));
        if entry.standoff().is_some() {
            theirs = after(&theirs, &later, "later");
            entry.receive(&ty, &snapshot(json!(stored(field, &theirs))));
        }
        let Some(standoff @ Standoff::Values(_)) = entry.standoff() else {
            let merged = entry.field_value(field);
            prop_assert_eq!(entry.current(), stored(field, merged.as_array().unwrap()));
            // All that either side wrote is there, unless that side took it out again.
            for side in [&mine, &theirs] {
                let texts = side.iter().flat_map(|row| [&row["a"], &row["b"]]);
                for text in texts.filter(|text| !json!(old).to_string().contains(&text.to_string())) {
                    prop_assert!(merged.to_string().contains(&text.to_string()), "{text} is lost");
                }
            }
            return Ok(());
        };
        let (mut kept_mine, mut kept_theirs) = (entry.clone(), entry);
        kept_mine.keep_mine(|_, _| true);
        kept_theirs.keep_theirs(&standoff);
        prop_assert_eq!((kept_mine.standoff(), kept_mine.current()), (None, stored(field, &mine)));
        prop_assert_eq!((kept_theirs.is_pending(), kept_theirs.current()), (false, stored(field, &theirs)));
    }

    #[test]
    fn a_write_that_stopped_halfway_is_completed(old in first_rows(), steps in steps(), arrived in any::<u64>()) {
        let ty = sections();
        let field = ty.forms.field("s").unwrap();
        let mut entry = dispatched(edited(&ty, &old, &after(&old, &steps, "me")));
        let (wanted, mut half) = (entry.current(), entry.base.clone());
        for (at, name) in names_in(&entry.base, &wanted).into_iter().enumerate() {
            if arrived >> (at % 64) & 1 == 1 {
                put(&mut half, name, value_of(&wanted, name).clone());
            }
        }
        entry.land(&ty, &snapshot(json!(half)), Evidence { finished: false, fresh: false });
        prop_assert_eq!((entry.standoff(), entry.rows_of(field)), (None, wanted));
    }
}

#[test]
fn a_url_and_its_id_conflict_together() {
    let ty = posts_with(json!([{"key": "logo", "type": "image", "holds": "url_and_id"}]));
    let field = ty.forms.field("logo").unwrap();
    let mut entry = Entry::new(&ty, Some(7));
    entry.receive(&ty, &snapshot(json!(rows(&json!({"logo": "http://x/a.png"})))));
    let mine = rows(&json!({"logo": "http://x/elsewhere.png"}));
    entry.set_unit(field, &mine);
    entry.receive(&ty, &snapshot(json!(rows(&json!({"logo": "http://x/a.png", "logo_id": "4"})))));
    assert_eq!(entry.clashing_names(), ["meta.logo", "meta.logo_id"]);
    entry.keep_mine(|_, _| true);
    assert_eq!(entry.current(), mine);
}

#[test]
fn two_edits_to_one_item_of_a_bare_list_conflict() {
    let ty = posts_with(
        json!([{"key": "l", "type": "repeater", "bare": true, "storage": "rows", "fields": [{"key": "v", "type": "text"}]}]),
    );
    let merge =
        |mine: Value, theirs: Value| crate::merge::merge(&ty, "meta.l", &json!(["a", "b"]), &mine, &theirs);
    assert_eq!(merge(json!(["A", "b"]), json!(["a", "b", "c"])), Some(json!(["A", "b", "c"])));
    assert_eq!(merge(json!(["mine", "b"]), json!(["theirs", "b"])), None);
}
