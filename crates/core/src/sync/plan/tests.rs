use std::collections::HashSet;

use serde_json::{Value, json};

use super::{Circumstances, Plan, deadlocked, plan};
use crate::model::Way;
use crate::record::Entry;
use crate::record::fixtures::{dispatched, edited, posts, values};

const UNSENT: &str = "new-0123456789";

fn plan_with(entry: &Entry, way: Way, adjust: impl FnOnce(&mut Circumstances)) -> Plan {
    let unsent_ids = HashSet::from([UNSENT.to_owned()]);
    let mut now = Circumstances {
        way,
        unsent_ids: &unsent_ids,
        ignored: &[],
        deferred: &[],
        flaw: None,
        edited_since: false,
        break_cycle: false,
    };
    adjust(&mut now);
    plan(entry, &posts(), &now)
}

fn send(sent: Value, expect: Value) -> Plan {
    Plan::Send { values: values(sent), expect: values(expect) }
}

fn base() -> Value {
    json!({"title": "old", "content": "text", "status": "publish", "meta._edit_lock": ["1:1"]})
}

#[test]
fn an_edit_sends_what_changed_and_a_trashing_expects_everything() {
    let planned = |edits| plan_with(&edited(base(), edits), Way::Plugin, |_| {});
    assert_eq!(
        planned(json!({"title": "new"})),
        send(json!({"title": "new"}), json!({"title": "old", "status": "publish"}))
    );
    let everything = json!({"title": "old", "content": "text", "status": "publish"});
    assert_eq!(planned(json!({"status": "trash"})), send(json!({"status": "trash"}), everything));
}

#[test]
fn what_is_held_in_doubt_or_edited_since_the_sync_began_is_left() {
    let entry = edited(base(), json!({"title": "new"}));
    let mut held = entry.clone();
    held.work.held = true;
    assert_eq!(plan_with(&held, Way::Plugin, |_| {}), Plan::Leave);
    assert_eq!(plan_with(&dispatched(entry.clone()), Way::Plugin, |_| {}), Plan::Leave);
    assert_eq!(plan_with(&entry, Way::Plugin, |now| now.edited_since = true), Plan::Leave);
}

#[test]
fn a_local_id_is_never_sent() {
    for edits in [
        json!({"parent": UNSENT}),
        json!({"tags": [3, UNSENT]}),
        json!({"meta.see": [format!("4,{UNSENT}")]}),
    ] {
        assert_eq!(
            plan_with(&edited(base(), edits), Way::Plugin, |_| {}),
            Plan::Wait([UNSENT.to_owned()].into())
        );
    }
    let in_a_cycle = edited(Value::Null, json!({"title": "new", "meta.see": [UNSENT]}));
    assert_eq!(
        plan_with(&in_a_cycle, Way::Plugin, |now| now.break_cycle = true),
        send(json!({"title": "new"}), json!({}))
    );
}

#[test]
fn without_the_plugin_a_new_post_starts_as_a_marked_draft() {
    let entry = edited(Value::Null, json!({"title": "new", "status": "publish", "meta.unregistered": ["1"]}));
    let first_step = json!({"title": "new", "status": "draft", "slug": format!("fieldwork-{}", entry.key())});
    assert_eq!(plan_with(&entry, Way::Stock, |_| {}), send(first_step, json!({})));
}

#[test]
fn meta_that_stock_rest_would_drop_is_parked_by_name() {
    let planned = plan_with(&edited(base(), json!({"meta.price": ["5"]})), Way::Stock, |_| {});
    assert!(matches!(planned, Plan::Park(reason) if reason.contains("“price”") && reason.contains("plugin")));
}

#[test]
fn only_records_that_wait_for_each_other_are_deadlocked() {
    let waits = [("a", "b"), ("b", "a"), ("c", "held"), ("d", "c")];
    let waits = waits.map(|(from, to)| (from.to_owned(), [to.to_owned()].into()));
    assert_eq!(deadlocked(waits.into()), ["a".to_owned(), "b".to_owned()].into());
}
