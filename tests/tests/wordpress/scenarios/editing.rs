//! Making, changing and removing each kind of record.

use fieldwork_core::{Action, ErrorKind, Intent, RecordState};
use serde_json::json;

use super::stage::{Stage, assert_has, id_of, only_pending, sync_cleanly};

both_ways!(
    an_offline_edit_waits_and_only_it_is_sent,
    a_post_is_made_trashed_restored_and_deleted,
    a_restored_post_gets_its_comments_back_only_with_the_plugin,
    trashing_never_deletes_where_the_site_has_no_trash,
    a_term_is_made_edited_and_deleted,
    a_user_is_made_and_edited,
    a_comment_is_moderated_edited_and_answered,
    the_settings_are_edited,
    records_made_offline_refer_to_each_other,
    a_change_is_held_back_or_discarded,
    what_the_site_requires_is_named_at_sync,
);

async fn an_offline_edit_waits_and_only_it_is_sent(site: Stage) {
    let id = site.add_post(json!({"post_title": "Hours", "post_content": "<p>Left  alone<br/>"})).await;
    let desk = site.desk().await;
    site.go_offline();
    desk.set("post", id, json!({"title": "Opening hours"})).await;
    assert_eq!(desk.try_sync().await.unwrap_err().kind, ErrorKind::Offline);
    let pending = only_pending(&desk).await;
    assert_eq!((pending.state, pending.intent), (RecordState::Waiting, Intent::Update));
    let [change] = &pending.changes[..] else { panic!("{pending:?}") };
    assert_eq!((&*change.before.text, &*change.after.text), ("Hours", "Opening hours"));

    site.go_online();
    assert_eq!(sync_cleanly(&desk).await.sent, 1);
    assert_eq!(site.post(id, "post_title").await, "Opening hours");
    assert_eq!(site.post(id, "post_content").await, "<p>Left  alone<br/>");
    let [write] = &site.writes()[..] else { panic!("{:#?}", site.writes()) };
    let sent = if site.has_plugin { write.json()["writes"][0]["values"].take() } else { write.json() };
    assert_eq!(sent, json!({"title": "Opening hours"}));
}

async fn a_post_is_made_trashed_restored_and_deleted(site: Stage) {
    let desk = site.desk().await;
    let values = json!({
        "title": "Spring fair", "content": "Come along", "excerpt": "Soon", "status": "publish", "sticky": true,
        "date": "2021-03-01 09:30", "comment_status": "closed", "meta.note": "Tents",
    });
    let key = desk.add("post", values).await;
    desk.set_rows("post", &key, "colour", json!(["red", "blue"])).await;
    assert_eq!(sync_cleanly(&desk).await.sent, 1);
    let id = id_of(&desk, "post", &key).await;
    let columns = "concat_ws('|', post_name, post_status, post_date, post_excerpt, comment_status)";
    assert_eq!(site.post(id, columns).await, "spring-fair|publish|2021-03-01 09:30:00|Soon|closed");
    assert_eq!(site.meta("post", id, "colour").await, ["red", "blue"]);
    assert_eq!(site.php("return get_option('sticky_posts');").await, json!([id]));

    desk.set("post", &key, json!({"title": "Cancelled fair", "meta.note": null})).await;
    desk.act("post", &key, Action::Trash).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(id, "concat(post_status, post_title)").await, "trashCancelled fair");
    assert_eq!(site.meta("post", id, "note").await, [""; 0]);

    desk.act("post", id, Action::Restore).await;
    assert_eq!(only_pending(&desk).await.intent, Intent::Restore);
    sync_cleanly(&desk).await;
    assert_eq!(site.post(id, "concat(post_status, ' ', post_name)").await, "draft spring-fair");

    desk.act("post", id, Action::Delete).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.count(&format!("wp_posts WHERE ID = {id}")).await, 0);
}

async fn a_restored_post_gets_its_comments_back_only_with_the_plugin(site: Stage) {
    site.sql("UPDATE wp_comments SET comment_content = 'Plain'").await;
    site.php("wp_trash_post(1);").await;
    let desk = site.desk().await;
    desk.act("post", 1, Action::Restore).await;
    sync_cleanly(&desk).await;
    if !site.has_plugin {
        assert_eq!(site.comment(1, "comment_approved").await, "post-trashed");
        desk.set("comment", 1, json!({"status": "approved"})).await;
        sync_cleanly(&desk).await;
    }
    assert_eq!(site.comment(1, "comment_approved").await, "1");
    assert_eq!(desk.value("comment", 1, "status").await, "approved");
}

async fn trashing_never_deletes_where_the_site_has_no_trash(site: Stage) {
    let desk = site.desk().await;
    desk.act("page", 2, Action::Trash).await;
    desk.act("comment", 1, Action::Trash).await;
    site.config("define('EMPTY_TRASH_DAYS', 0);");

    assert_eq!(desk.sync().await.summary.refused, 2);
    assert_eq!(site.post(2, "post_status").await, "publish");
    assert_eq!(site.comment(1, "comment_approved").await, "1");
}

async fn a_term_is_made_edited_and_deleted(site: Stage) {
    let desk = site.desk().await;
    let key = desk.add("category", json!({"name": "Fish & chips", "parent": 1, "meta.note": "Hot"})).await;
    desk.set("post", 1, json!({"categories": [key]})).await;
    sync_cleanly(&desk).await;
    let id = id_of(&desk, "category", &key).await;
    assert_eq!(site.term_names(1, "category").await, ["Fish &amp; chips"]);
    assert_eq!(site.meta("term", id, "note").await, ["Hot"]);

    desk.set("category", id, json!({"description": "Fridays", "parent": 0, "meta.note": "Cold"})).await;
    sync_cleanly(&desk).await;
    let from = format!("wp_term_taxonomy WHERE term_id = {id}");
    assert_eq!(site.cell("concat(parent, description)", &from).await, "0Fridays");
    assert_eq!(site.meta("term", id, "note").await, ["Cold"]);

    assert_has(&desk.try_act("category", id, Action::Trash).await.unwrap_err().message, "no trash");
    desk.act("category", id, Action::Delete).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.count(&from).await, 0);
    assert_eq!(desk.value("post", 1, "categories").await, json!([1]));
}

async fn a_user_is_made_and_edited(site: Stage) {
    let desk = site.desk().await;
    let key =
        desk.add("user", json!({"username": "wren", "email": "wren@example.com", "roles": "author"})).await;
    desk.set("post", 1, json!({"author": key})).await;
    sync_cleanly(&desk).await;
    let id = id_of(&desk, "user", &key).await;
    assert_eq!(site.post(1, "post_author").await, id.to_string());
    let hash = site.cell("user_pass", "wp_users WHERE user_login = 'wren'").await;

    desk.set("user", id, json!({"first_name": "Wren", "roles": ["editor"], "meta.note": "Mondays"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.meta("user", id, "first_name").await, ["Wren"]);
    assert_eq!(site.meta("user", id, "note").await, ["Mondays"]);
    assert_eq!(site.meta("user", id, "wp_capabilities").await, [r#"a:1:{s:6:"editor";b:1;}"#]);
    assert_eq!(site.cell("user_pass", "wp_users WHERE user_login = 'wren'").await, hash);

    for values in [json!({"username": "other"}), json!({"meta.wp_capabilities": {"administrator": true}})] {
        assert_eq!(desk.try_set("user", id, values).await.unwrap_err().kind, ErrorKind::ReadOnly);
    }
    assert_has(&desk.try_act("user", id, Action::Delete).await.unwrap_err().remedy.unwrap(), "wp-admin");
    let stored = format!("{:?}", desk.all("user").await);
    assert!(!stored.contains(&hash) && !stored.contains("_application_passwords"), "{stored}");
}

async fn a_comment_is_moderated_edited_and_answered(site: Stage) {
    site.sql("UPDATE wp_comments SET comment_author_IP = '192.0.2.7', comment_agent = 'Lynx', comment_approved = '0'")
        .await;
    let desk = site.desk().await;
    desk.set("comment", 1, json!({"status": "approved", "content": "Tidied", "meta.note": "Regular"})).await;
    let key = desk.add("comment", json!({"post": 1, "parent": 1, "content": "Thank you"})).await;
    sync_cleanly(&desk).await;
    let columns = "concat_ws('|', comment_approved, comment_content, comment_author_IP, comment_agent)";
    assert_eq!(site.comment(1, columns).await, "1|Tidied|192.0.2.7|Lynx");
    assert_eq!(site.meta("comment", 1, "note").await, ["Regular"]);
    let reply = id_of(&desk, "comment", &key).await;
    let columns = "concat_ws('|', comment_approved, comment_parent, user_id, comment_content)";
    assert_eq!(site.comment(reply, columns).await, "1|1|1|Thank you");

    desk.set("comment", 1, json!({"status": "spam"})).await;
    desk.act("comment", reply, Action::Trash).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.column("comment_approved", "wp_comments ORDER BY comment_ID").await, ["spam", "trash"]);
    assert_eq!(site.comment(1, "comment_author_IP").await, "192.0.2.7");

    desk.act("comment", 1, Action::Delete).await;
    desk.act("comment", reply, Action::Restore).await;
    sync_cleanly(&desk).await;
    // Only the plugin shows what a comment was before it was trashed.
    let restored = if site.has_plugin { "1" } else { "0" };
    assert_eq!(site.column("comment_approved", "wp_comments").await, [restored]);
}

async fn the_settings_are_edited(site: Stage) {
    let desk = site.desk().await;
    let page = desk.add("page", json!({"title": "Welcome", "status": "publish"})).await;
    let values =
        json!({"title": "Tom's & Co", "posts_per_page": 7, "show_on_front": "page", "page_on_front": page});
    desk.set("settings", 1, values).await;
    sync_cleanly(&desk).await;

    let names = "'blogname', 'page_on_front', 'posts_per_page', 'show_on_front'";
    let from = format!("wp_options WHERE option_name IN ({names}) ORDER BY option_name");
    let page = id_of(&desk, "page", &page).await.to_string();
    assert_eq!(site.column("option_value", &from).await, ["Tom&#039;s &amp; Co", &page, "7", "page"]);
    let error = desk.try_set("settings", 1, json!({"url": "https://example.com"})).await.unwrap_err();
    assert_eq!(error.kind, ErrorKind::ReadOnly);
}

async fn records_made_offline_refer_to_each_other(site: Stage) {
    let desk = site.desk().await;
    let child = desk.add("page", json!({"title": "Child", "status": "publish"})).await;
    let parent = desk.add("page", json!({"title": "Parent", "meta.related": child})).await;
    desk.set("page", &child, json!({"parent": parent})).await;
    let fiction = desk.add("genre", json!({"name": "Fiction"})).await;
    let crime = desk.add("genre", json!({"name": "Crime", "parent": fiction})).await;
    let book = desk.add("book", json!({"title": "Low Tide", "genre": [crime]})).await;
    let post = desk.add("post", json!({"title": "News", "status": "publish"})).await;
    let comment = desk.add("comment", json!({"post": post, "content": "First"})).await;
    let error = desk.try_set("page", &parent, json!({"parent": child})).await.unwrap_err();
    assert_has(&error.message, "under itself");

    assert_eq!(sync_cleanly(&desk).await.sent, 7);
    let (child_id, parent_id) = (id_of(&desk, "page", &child).await, id_of(&desk, "page", &parent).await);
    assert_eq!(site.post(child_id, "post_parent").await, parent_id.to_string());
    assert_eq!(site.meta("post", parent_id, "related").await, [child_id.to_string()]);
    assert_eq!(site.term_names(id_of(&desk, "book", &book).await, "genre").await, ["Crime"]);
    assert_eq!(desk.value("genre", &crime, "parent").await, id_of(&desk, "genre", &fiction).await);
    let on = site.comment(id_of(&desk, "comment", &comment).await, "comment_post_ID").await;
    assert_eq!(on, id_of(&desk, "post", &post).await.to_string());
    assert_eq!(site.count("wp_posts WHERE concat(post_name, guid, post_content) LIKE '%new-%'").await, 0);
    assert_eq!(site.count("wp_postmeta WHERE meta_value LIKE '%new-%'").await, 0);

    desk.set("post", &post, json!({"meta.related": book})).await;
    let book = id_of(&desk, "book", &book).await;
    assert_eq!(desk.value("post", &post, "meta.related").await, json!([book.to_string()]));
}

async fn a_change_is_held_back_or_discarded(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Not yet"})).await;
    desk.act("post", 1, Action::Hold).await;
    desk.set("page", 2, json!({"title": "Sent", "content": "Never"})).await;
    desk.act("page", 2, Action::Revert { names: vec!["content".into()] }).await;
    let tag = desk.add("post_tag", json!({"name": "Second thoughts"})).await;
    desk.set("post", 1, json!({"tags": [tag]})).await;
    desk.act("post_tag", &tag, Action::Revert { names: Vec::new() }).await;

    let report = desk.sync().await;
    assert_eq!((report.sent, report.summary.held, report.summary.unsent()), (1, 1, 1));
    assert_eq!(site.post(1, "post_title").await, "Hello world!");
    assert_eq!(site.post(2, "post_title").await, "Sent");
    assert_has(&site.post(2, "post_content").await, "example page");

    desk.act("post", 1, Action::Release).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Not yet");
    assert_eq!(site.count("wp_terms WHERE name = 'Second thoughts'").await, 0);
}

async fn what_the_site_requires_is_named_at_sync(site: Stage) {
    let desk = site.desk().await;
    let tag = desk.add("post_tag", json!({})).await;
    desk.set("post", 1, json!({"tags": [tag]})).await;
    assert_eq!(desk.sync().await.summary.refused, 2);
    assert_has(&desk.record("post_tag", &tag).await.pending.unwrap().reason.unwrap(), "needs a name");
    assert_has(&desk.record("post", 1).await.pending.unwrap().reason.unwrap(), "could not be sent");

    desk.set("post_tag", &tag, json!({"name": "Named"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.term_names(1, "post_tag").await, ["Named"]);
}
