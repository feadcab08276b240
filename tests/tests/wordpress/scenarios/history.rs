//! History, undo and redo.

use fieldwork_core::{Action, Conflict, Keep, Origin, Side};
use fieldwork_tests::{Desk, edits};
use serde_json::{Value, json};

use super::stage::{Stage, assert_has, conflict, id_of, sync_cleanly};

both_ways!(
    an_earlier_version_is_restored_with_its_fields,
    a_bulk_change_is_one_step_even_after_a_sync,
    undo_does_not_overwrite_a_colleague_and_brings_back_a_conflict,
    undoing_a_deletion_that_was_sent_offers_the_record_again,
);

async fn an_earlier_version_is_restored_with_its_fields(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Second", "meta.note": "Second"})).await;
    sync_cleanly(&desk).await;
    site.edit_post(1, json!({"post_title": "Third", "meta_input": {"note": "Third"}})).await;
    desk.sync().await;
    let history = desk.history("post", "1").await.unwrap();
    assert_eq!(history.iter().map(|entry| entry.origin).collect::<Vec<_>>(), [Origin::Site, Origin::Here]);
    let changes = history[0].changes.iter().map(|change| (&*change.name, &*change.before.text));
    assert_eq!(changes.collect::<Vec<_>>(), [("title", "Second"), ("meta.note", "Second")]);

    let versions = [(Side::After, "Second", vec!["Second"]), (Side::Before, "Hello world!", vec![])];
    for (side, title, notes) in versions {
        desk.restore_version("post", "1", history[1].entry, side).await.unwrap();
        sync_cleanly(&desk).await;
        assert_eq!(site.post(1, "post_title").await, title);
        assert_eq!(site.meta("post", 1, "note").await, notes);
    }
}

async fn a_bulk_change_is_one_step_even_after_a_sync(site: Stage) {
    site.add_old_posts(3).await;
    let desk = site.desk().await;
    let ids = ["1001", "1002", "1003", "9999"].map(String::from);
    desk.apply("post", &ids, &Action::Trash).await.unwrap_err();
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);
    desk.apply("post", &ids[..3], &Action::Trash).await.unwrap();
    sync_cleanly(&desk).await;
    let from = "wp_posts WHERE ID > 1000 AND post_type = 'post' ORDER BY ID";
    assert_eq!(site.column("post_status", from).await, ["trash"; 3]);

    assert_eq!(desk.undo().await.unwrap().unwrap(), "Trash 3 posts");
    assert_eq!(desk.undo().await.unwrap(), None);
    sync_cleanly(&desk).await;
    let restored = site.column("concat(post_status, ' ', post_name)", from).await;
    assert_eq!(restored, ["publish old-1", "publish old-2", "publish old-3"]);
    desk.redo().await.unwrap();
    assert_eq!(desk.summary().await.unwrap().waiting, 3);
}

async fn type_in(desk: &Desk, values: Value) {
    desk.act("post", 1, Action::Type { edits: edits(values) }).await;
}

#[tokio::test]
async fn typing_is_undone_a_value_at_a_time_and_a_create_until_it_is_sent() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    for title in ["T", "Ty", "Typed"] {
        type_in(&desk, json!({"title": title})).await;
    }
    type_in(&desk, json!({"excerpt": "Elsewhere"})).await;
    desk.undo().await.unwrap();
    assert_eq!(desk.value("post", 1, "title").await, "Typed");
    desk.undo().await.unwrap();
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);
    desk.redo().await.unwrap();
    assert_eq!(desk.value("post", 1, "title").await, "Typed");

    let key = desk.add("page", json!({"title": "New"})).await;
    assert_eq!(desk.redo().await.unwrap(), None);
    desk.undo().await.unwrap();
    desk.get("page", &key).await.unwrap_err();
    desk.redo().await.unwrap();
    sync_cleanly(&desk).await;
    assert_eq!(site.post(id_of(&desk, "page", &key).await, "post_title").await, "New");
    assert_has(&desk.undo().await.unwrap_err().message, "on the site already");
}

async fn undo_does_not_overwrite_a_colleague_and_brings_back_a_conflict(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Mine"})).await;
    sync_cleanly(&desk).await;
    site.edit_post(1, json!({"post_title": "Theirs"})).await;
    desk.sync().await;
    desk.undo().await.unwrap();
    let standoff = conflict(&desk, 1).await;

    for keep in [Keep::Theirs, Keep::Mine] {
        desk.keep("post", 1, keep).await;
        assert_eq!(desk.summary().await.unwrap().conflicts, 0);
        desk.undo().await.unwrap();
        assert_eq!(conflict(&desk, 1).await, standoff);
    }
    desk.sync().await;
    assert_eq!(site.post(1, "post_title").await, "Theirs");
    desk.redo().await.unwrap();
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Hello world!");
}

async fn undoing_a_deletion_that_was_sent_offers_the_record_again(site: Stage) {
    let desk = site.desk().await;
    let content = site.post(2, "post_content").await;
    desk.act("page", 2, Action::Delete).await;
    sync_cleanly(&desk).await;
    desk.undo().await.unwrap();
    assert_eq!(desk.record("page", 2).await.pending.unwrap().conflict, Some(Conflict::DeletedThere));

    let key = desk.keep("page", 2, Keep::Mine).await.unwrap().key;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(id_of(&desk, "page", &key).await, "post_content").await, content);
}
