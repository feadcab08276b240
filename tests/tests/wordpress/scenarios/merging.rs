//! A colleague works on the same record.

use fieldwork_core::{Action, Conflict, Edit, Input, Keep};
use fieldwork_tests::Desk;
use serde_json::json;

use super::stage::{Stage, conflict, history_has, site_id, sync_cleanly};

both_ways!(
    edits_that_do_not_overlap_merge,
    each_clashing_value_is_resolved_on_its_own,
    an_edit_here_meets_a_removal_there,
    a_removal_here_meets_an_edit_there,
    a_change_between_pull_and_push_is_not_overwritten,
    a_form_left_open_across_a_sync_overwrites_nothing,
);

fn blocks(texts: [&str; 3]) -> String {
    texts.map(|text| format!("<!-- wp:paragraph --><p>{text}</p><!-- /wp:paragraph -->")).concat()
}

async fn edits_that_do_not_overlap_merge(site: Stage) {
    let post = json!({
        "post_title": "Title", "post_content": blocks(["a", "b", "c"]), "post_excerpt": "one\ntwo\nthree",
        "tags_input": ["kept", "mine drops", "theirs drops"],
    });
    let id = site.add_post(post).await;
    let desk = site.desk().await;
    let tags = desk.all("post_tag").await;
    let mut mine: Vec<_> =
        tags.into_iter().filter(|tag| tag.title != "mine drops").map(|tag| tag.key).collect();
    mine.push(desk.add("post_tag", json!({"name": "mine adds"})).await);
    let values = json!({
        "title": "Mine", "content": blocks(["A", "b", "c"]), "excerpt": "ONE\ntwo\nthree", "tags": mine,
        "meta.note": "Mine",
    });
    desk.set("post", id, values).await;
    let theirs = json!({
        "post_name": "theirs", "post_content": blocks(["a", "B", "c"]), "post_excerpt": "one\ntwo\nTHREE",
        "tags_input": ["kept", "mine drops", "theirs adds"], "meta_input": {"related": "Theirs"},
    });
    site.edit_post(id, theirs).await;

    sync_cleanly(&desk).await;
    assert_eq!(
        site.post(id, "concat(post_title, post_name, post_excerpt)").await,
        "MinetheirsONE\ntwo\nTHREE"
    );
    assert_eq!(site.post(id, "post_content").await, blocks(["A", "B", "c"]));
    assert_eq!(site.term_names(id, "post_tag").await, ["kept", "mine adds", "theirs adds"]);
    assert_eq!(site.meta("post", id, "note").await, ["Mine"]);
    assert_eq!(site.meta("post", id, "related").await, ["Theirs"]);
}

async fn each_clashing_value_is_resolved_on_its_own(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "My title", "content": "My text", "meta.note": "My note"})).await;
    desk.set("page", 2, json!({"title": "Not held up"})).await;
    let theirs = json!({"post_title": "Their title", "post_content": "Their text", "meta_input": {"note": "Their note"}});
    site.edit_post(1, theirs).await;

    let report = desk.sync().await;
    assert_eq!((report.sent, report.summary.conflicts), (1, 1));
    assert_eq!(site.post(1, "post_title").await, "Their title");
    assert_eq!(site.post(2, "post_title").await, "Not held up");
    let Conflict::Values { values } = conflict(&desk, 1).await else { panic!("another kind of conflict") };
    assert_eq!(values.iter().map(|clash| &clash.name).collect::<Vec<_>>(), ["title", "content", "meta.note"]);
    let sides = [&values[0].original, &values[0].mine, &values[0].theirs].map(|side| side.text.as_str());
    assert_eq!(sides, ["Hello world!", "My title", "Their title"]);

    let edited = Keep::Edited(Input::Text("Our note".into()));
    for (name, keep) in [("title", Keep::Mine), ("content", Keep::Theirs), ("meta.note", edited)] {
        desk.resolve("post", "1", Some(name), &keep).await.unwrap();
    }
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "concat(post_title, '|', post_content)").await, "My title|Their text");
    assert_eq!(site.meta("post", 1, "note").await, ["Our note"]);
    for loser in ["Their title", "My text", "My note", "Their note"] {
        assert!(history_has(&desk, 1, loser).await, "{loser}");
    }
}

async fn an_edit_here_meets_a_removal_there(site: Stage) {
    site.add_old_posts(4).await;
    let desk = site.desk().await;
    for id in 1001..=1004 {
        desk.set("post", id, json!({"title": format!("Mine {id}")})).await;
    }
    site.php(
        "wp_delete_post(1001, true); wp_delete_post(1002, true); wp_trash_post(1003); wp_trash_post(1004);",
    )
    .await;
    assert_eq!(desk.sync().await.summary.conflicts, 4);
    assert!(site.writes().is_empty());
    assert_eq!(conflict(&desk, 1001).await, Conflict::DeletedThere);
    assert_eq!(conflict(&desk, 1003).await, Conflict::TrashedThere);

    let revived = desk.keep("post", 1001, Keep::Mine).await.unwrap();
    assert_eq!(desk.keep("post", 1002, Keep::Theirs).await, None);
    desk.keep("post", 1003, Keep::Mine).await;
    desk.keep("post", 1004, Keep::Theirs).await;
    sync_cleanly(&desk).await;
    let columns = "concat_ws('|', post_title, post_content, post_status, post_name)";
    let new_id = site_id(&desk.record("post", revived.key).await);
    assert_eq!(site.post(new_id, columns).await, "Mine 1001|Text|publish|old-1");
    assert_eq!(site.post(1003, columns).await, "Mine 1003|Text|publish|old-3");
    assert_eq!(site.post(1004, columns).await, "Old 4|Text|trash|old-4__trashed");
    assert!(history_has(&desk, 1002, "Mine 1002").await && history_has(&desk, 1004, "Mine 1004").await);
}

async fn a_removal_here_meets_an_edit_there(site: Stage) {
    site.add_old_posts(4).await;
    let desk = site.desk().await;
    for (id, action) in (1001..).zip([Action::Delete, Action::Delete, Action::Trash, Action::Trash]) {
        desk.act("post", id, action).await;
        site.edit_post(id, json!({"post_content": "Theirs"})).await;
    }
    assert_eq!(desk.sync().await.summary.conflicts, 4);
    assert!(site.writes().is_empty());
    let Conflict::EditedThere { changes } = conflict(&desk, 1001).await else { panic!("another kind") };
    assert_eq!((&*changes[0].before.text, &*changes[0].after.text), ("Text", "Theirs"));

    for (id, keep) in (1001..).zip([Keep::Mine, Keep::Theirs, Keep::Mine, Keep::Theirs]) {
        desk.keep("post", id, keep).await;
    }
    sync_cleanly(&desk).await;
    let from = "wp_posts WHERE ID > 1000 AND post_type = 'post' ORDER BY ID";
    let left = site.column("concat_ws(' ', ID, post_status, post_content)", from).await;
    assert_eq!(left, ["1002 publish Theirs", "1003 trash Theirs", "1004 publish Theirs"]);
}

async fn a_change_between_pull_and_push_is_not_overwritten(site: Stage) {
    site.add_old_posts(3).await;
    let desk = site.desk().await;
    desk.set("post", 1001, json!({"title": "Mine"})).await;
    desk.set("post", 1002, json!({"tags": [], "content": "Mine\n\nText"})).await;
    desk.act("post", 1003, Action::Delete).await;

    let gate = fieldwork_tests::Gate::new();
    // The first request of the push: the write itself, or the look before it.
    site.intercept_once(
        |request| request.is("POST", "/fieldwork/v1/write") || request.is("GET", "/wp/v2/posts/1001"),
        fieldwork_tests::Action::hold_request(&gate),
    );
    let colleague = async {
        gate.reached().await;
        site.edit_post(1001, json!({"post_title": "Theirs"})).await;
        site.edit_post(1002, json!({"post_content": "Text\n\nTheirs"})).await;
        site.edit_post(1003, json!({"post_title": "Still wanted"})).await;
        gate.release().await;
    };
    let (report, ()) = tokio::join!(desk.sync(), colleague);

    assert_eq!((report.sent, report.summary.conflicts), (1, 2));
    assert_eq!(site.post(1001, "post_title").await, "Theirs");
    assert_eq!(site.post(1002, "post_content").await, "Mine\n\nText\n\nTheirs");
    assert_eq!(site.post(1003, "post_title").await, "Still wanted");
}

async fn type_over(desk: &Desk, name: &str, seen: &str, text: &str) {
    let mut edit = Edit::new(name, Input::Text(text.into()));
    edit.seen = Some(Input::Text(seen.into()));
    desk.act("post", 1001, Action::Type { edits: vec![edit] }).await;
}

async fn a_form_left_open_across_a_sync_overwrites_nothing(site: Stage) {
    site.add_old_posts(1).await;
    let desk = site.desk().await;
    site.edit_post(1001, json!({"post_title": "Theirs", "post_content": "Text\n\nTheirs"})).await;
    desk.sync().await;

    type_over(&desk, "content", "Text", "Mine\n\nText").await;
    assert_eq!(desk.value("post", 1001, "content").await, "Mine\n\nText\n\nTheirs");
    type_over(&desk, "title", "Old 1", "Old 1!").await;
    type_over(&desk, "title", "Old 1!", "Old 1!!").await;
    assert_eq!(desk.sync().await.summary.conflicts, 1);
    assert_eq!(site.post(1001, "post_title").await, "Theirs");
    assert_eq!(desk.value("post", 1001, "title").await, "Old 1!!");
}
