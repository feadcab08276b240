use serde_json::{Value, json};

use super::fixtures::{dispatched, edited, posts, snapshot};
use super::{Evidence, Standoff, replace_reference};
use crate::values::DELETED;
use crate::view::RecordState;

const ANSWERED: Evidence = Evidence { finished: true, fresh: true };
const UNKNOWN: Evidence = Evidence { finished: false, fresh: false };

fn over(name: &str) -> Option<Standoff> {
    Some(Standoff::Values(vec![name.into()]))
}

#[test]
fn a_conflict_ends_by_itself_when_the_site_goes_back_or_agrees() {
    for (later, state) in [("old", RecordState::Waiting), ("mine", RecordState::Synced)] {
        let mut entry = edited(json!({"title": "old"}), json!({"title": "mine"}));
        entry.receive(&posts(), &snapshot(json!({"title": "theirs"})));
        assert_eq!((entry.standoff(), entry.value("title")), (over("title"), &json!("mine")));
        entry.receive(&posts(), &snapshot(json!({"title": later})));
        assert_eq!(entry.state(), state);
    }
}

#[test]
fn an_edit_does_not_follow_its_record_into_the_trash() {
    let mut entry = edited(json!({"title": "old", "status": "publish"}), json!({"title": "mine"}));
    entry.receive(&posts(), &snapshot(json!({"title": "old", "status": "trash"})));
    assert_eq!(entry.standoff(), Some(Standoff::TrashedThere));
    entry.receive(&posts(), &snapshot(json!({"title": "old", "status": "draft"})));
    assert_eq!((entry.state(), entry.value("status")), (RecordState::Waiting, &json!("draft")));
}

#[test]
fn opening_a_post_in_wp_admin_does_not_stop_its_deletion_but_editing_does() {
    let mut entry = edited(json!({"title": "old"}), json!({DELETED: true}));
    entry.receive(&posts(), &snapshot(json!({"title": "old", "meta._edit_lock": ["1:1"]})));
    assert_eq!(entry.standoff(), None);
    entry.receive(&posts(), &snapshot(json!({"title": "old", "meta.price": ["5"]})));
    assert_eq!(entry.standoff(), Some(Standoff::EditedThere(vec!["meta.price".into()])));
}

#[test]
fn deciding_on_a_removal_does_not_decide_on_values_that_clash_too() {
    let mut entry =
        edited(json!({"title": "old", "status": "publish"}), json!({"title": "mine", "status": "trash"}));
    entry.receive(&posts(), &snapshot(json!({"title": "theirs", "status": "publish"})));
    let (mut trashed, mut spared) = (entry.clone(), entry.clone());
    trashed.keep_mine(|_, _| true);
    spared.keep_theirs(&entry.standoff().unwrap());
    assert_eq!((trashed.standoff(), trashed.is_trashed()), (over("title"), true));
    assert_eq!((spared.standoff(), spared.is_trashed()), (over("title"), false));
}

#[test]
fn the_date_of_a_draft_that_floats_is_no_rival() {
    let draft = |date| json!({"status": "draft", "date": date, "modified": date});
    let mut entry = edited(draft("2026-01-01T00:00:00"), json!({"date": "2030-01-01T00:00:00"}));
    entry.receive(&posts(), &snapshot(draft("2026-01-02T00:00:00")));
    assert_eq!(entry.state(), RecordState::Waiting);
}

#[test]
fn typing_in_a_form_that_a_sync_has_overtaken_merges_or_conflicts() {
    let mut entry = edited(json!({"title": "theirs", "content": "a\nB"}), json!({}));
    entry.set_from(&posts(), "content", json!("A\nb"), &json!("a\nb"));
    assert_eq!((entry.standoff(), entry.value("content")), (None, &json!("A\nB")));
    entry.set_from(&posts(), "title", json!("mine"), &json!("old"));
    assert_eq!(entry.standoff(), over("title"));
}

#[test]
fn going_back_to_the_old_value_during_a_send_is_an_edit() {
    for evidence in [ANSWERED, UNKNOWN] {
        let mut entry = dispatched(edited(json!({"title": "old"}), json!({"title": "sent"})));
        entry.set("title", json!("old"));
        entry.land(&posts(), &snapshot(json!({"title": "sent"})), evidence);
        assert_eq!((entry.state(), entry.value("title")), (RecordState::Waiting, &json!("old")));
    }
}

#[test]
fn an_edit_is_not_merged_when_its_ancestor_cannot_be_known() {
    let mut entry = dispatched(edited(json!({"content": "a\nb"}), json!({"content": "sent\nb"})));
    entry.set("content", json!("a\nb"));
    entry.land(&posts(), &snapshot(json!({"content": "sent\ntheirs"})), UNKNOWN);
    assert_eq!((entry.standoff(), entry.value("content")), (over("content"), &json!("a\nb")));
}

#[test]
fn an_altered_value_is_reported_and_an_ignored_one_keeps_waiting() {
    let mut entry = dispatched(edited(json!({"slug": "a"}), json!({"slug": "b", "meta.price": ["5"]})));
    let landing = entry.land(&posts(), &snapshot(json!({"slug": "b-2"})), ANSWERED);
    assert_eq!(landing.ignored, ["meta.price"]);
    assert_eq!((&landing.altered[0].mine, &landing.altered[0].stored), (&json!("b"), &json!("b-2")));
    assert_eq!(entry.work.edits.keys().collect::<Vec<_>>(), ["meta.price"]);
}

#[test]
fn a_deletion_that_was_called_off_too_late_is_a_conflict() {
    let mut entry = dispatched(edited(json!({"title": "old"}), json!({DELETED: true})));
    entry.discard(DELETED);
    entry.land_on_nothing(7);
    assert_eq!(entry.standoff(), Some(Standoff::DeletedThere));
    entry.keep_mine(|name, _| name != DELETED);
    assert_eq!((entry.site_id, entry.value("title")), (None, &json!("old")));
}

#[test]
fn a_record_thrown_away_during_its_create_is_deleted_afterwards() {
    let mut entry = dispatched(edited(Value::Null, json!({"title": "new"})));
    entry.set(DELETED, json!(true));
    assert!(entry.is_pending());
    entry.land(&posts(), &snapshot(json!({"title": "new", "slug": "new"})), ANSWERED);
    assert_eq!((entry.state(), entry.is_deleting()), (RecordState::Waiting, true));
}

#[test]
fn a_colleagues_edit_to_an_unanswered_create_stops_its_deletion() {
    let late = Evidence { finished: true, fresh: false };
    for (stored, name) in
        [(json!({"title": "theirs"}), "title"), (json!({"title": "new", "meta.price": ["5"]}), "meta.price")]
    {
        let mut entry = dispatched(edited(Value::Null, json!({"title": "new"})));
        entry.set(DELETED, json!(true));
        let mut untouched = entry.clone();
        entry.land(&posts(), &snapshot(stored), late);
        assert_eq!(entry.standoff(), Some(Standoff::EditedThere(vec![name.into()])));
        untouched.land(
            &posts(),
            &snapshot(json!({"title": "new", "slug": "new", "content": "", "tags": []})),
            late,
        );
        assert_eq!(untouched.state(), RecordState::Waiting);
    }
}

#[test]
fn a_local_id_inside_a_serialized_array_is_replaced_with_its_length() {
    let mut rows = json!(["a:1:{i:0;s:16:\"3,new-0123456789\";}", "new-aaaaaaaaaa"]);
    replace_reference(&posts(), "meta.related", &mut rows, "new-0123456789", 42);
    assert_eq!(rows, json!(["a:1:{i:0;s:4:\"3,42\";}", "new-aaaaaaaaaa"]));
}
