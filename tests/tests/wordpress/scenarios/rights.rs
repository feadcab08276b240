//! Accounts that may do less than everything, and accounts that lose what they had.

use fieldwork_core::{Action, Credentials, ErrorKind, RecordState, Secret};
use serde_json::{Value, json};

use super::stage::{Stage, assert_has, history_has, id_of, only_pending, sync_cleanly};

both_ways!(
    an_author_edits_only_their_own_and_kses_is_reported,
    a_contributor_submits_but_does_not_publish,
    a_subscriber_reads_and_edits_their_profile,
    an_editor_moderates_but_sees_no_hidden_meta_or_settings,
    a_revoked_password_asks_for_a_sign_in,
    a_lowered_role_removes_nothing,
);

async fn an_author_edits_only_their_own_and_kses_is_reported(site: Stage) {
    let author = site.account("author").await;
    let framed = "<iframe src=\"/map\"></iframe>Map";
    let own = site.add_post(json!({"post_title": "Own", "post_author": author.id})).await;
    let helped = site
        .add_post(json!({"post_title": "Helped", "post_content": framed, "post_author": author.id}))
        .await;
    let private = site.add_post(json!({"post_title": "Secret", "post_status": "private"})).await;
    let desk = site.desk_of(&author).await;

    assert!(desk.record("post", 1).await.read_only.is_some());
    assert_eq!(desk.get("post", &private.to_string()).await.unwrap_err().kind, ErrorKind::NotFound);
    for refused in [
        desk.try_set("post", 1, json!({"title": "Not mine"})).await,
        desk.try_act("post", 1, Action::Trash).await,
        desk.try_set("post", own, json!({"author": 1})).await,
        desk.try_set("category", 1, json!({"name": "Not mine"})).await,
        desk.create("page", &[]).await.map(drop),
    ] {
        assert_eq!(refused.unwrap_err().kind, ErrorKind::ReadOnly);
    }

    let tag = desk.add("post_tag", json!({"name": "Allowed"})).await;
    desk.set("post", own, json!({"content": framed, "tags": [tag]})).await;
    desk.set("post", helped, json!({"title": "Only the title"})).await;
    let report = desk.sync().await;
    assert_eq!(report.summary.unsent(), 0);
    assert_eq!(site.post(own, "post_content").await, "Map");
    assert_eq!(site.term_names(own, "post_tag").await, ["Allowed"]);
    // Stock WordPress filters the content again, though it was not sent.
    assert_eq!(site.post(helped, "post_content").await, if site.has_plugin { framed } else { "Map" });
    assert_eq!(report.notices.len(), if site.has_plugin { 1 } else { 2 });
    assert!(report.notices.iter().all(|notice| notice.change.before.text == framed));
    assert!(history_has(&desk, own, framed).await);
}

async fn a_contributor_submits_but_does_not_publish(site: Stage) {
    let desk = site.desk_of(&site.account("contributor").await).await;
    let key = desk.add("post", json!({"title": "For review", "status": "pending"})).await;
    let error = desk.try_set("post", &key, json!({"status": "publish"})).await.unwrap_err();
    assert_has(&error.remedy.unwrap(), "pending");
    sync_cleanly(&desk).await;
    let id = id_of(&desk, "post", &key).await;
    assert_eq!(site.post(id, "concat(post_status, post_name)").await, "pending");

    // As cron publishes, which leaves `modified` as it was.
    site.php(&format!("wp_publish_post({id});")).await;
    sync_cleanly(&desk).await;
    let record = desk.record("post", id).await;
    assert_eq!((record.read_only.is_some(), &record.values["status"]), (true, &json!("publish")));
}

async fn a_subscriber_reads_and_edits_their_profile(site: Stage) {
    let subscriber = site.account("subscriber").await;
    let desk = site.desk_of(&subscriber).await;
    let schema = desk.schema().await.unwrap();
    assert!(schema.types.iter().all(|ty| !ty.can_create && ty.name != "settings"), "{schema:#?}");
    for type_name in ["post", "page", "comment", "category"] {
        let records = desk.all(type_name).await;
        assert_eq!(records.len(), 1, "{type_name}");
        assert!(records[0].read_only.is_some() && !records[0].can_delete, "{type_name}");
    }
    assert_eq!(desk.value("comment", 1, "author_email").await, Value::Null);
    let error = desk.try_set("user", subscriber.id, json!({"roles": "administrator"})).await.unwrap_err();
    assert_eq!(error.kind, ErrorKind::ReadOnly);

    desk.set("user", subscriber.id, json!({"first_name": "Robin"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.meta("user", subscriber.id as i64, "first_name").await, ["Robin"]);
}

async fn an_editor_moderates_but_sees_no_hidden_meta_or_settings(site: Stage) {
    site.php("add_post_meta(1, '_hidden', 'Secret');").await;
    let desk = site.desk_of(&site.account("editor").await).await;
    assert_eq!(desk.value("post", 1, "meta._hidden").await, Value::Null);
    assert_eq!(desk.get("settings", "1").await.unwrap_err().kind, ErrorKind::NotFound);
    desk.set("comment", 1, json!({"status": "hold"})).await;
    desk.set("category", 1, json!({"name": "General"})).await;
    desk.set("post", 1, json!({"meta._hidden": "Guess"})).await;

    assert_eq!(desk.sync().await.sent, 2);
    assert_eq!(site.comment(1, "comment_approved").await, "0");
    assert_eq!(only_pending(&desk).await.state, RecordState::Refused);
    assert_eq!(site.meta("post", 1, "_hidden").await, ["Secret"]);
}

async fn a_revoked_password_asks_for_a_sign_in(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Mine"})).await;
    let renew = "WP_Application_Passwords::delete_all_application_passwords(1);
        return WP_Application_Passwords::create_new_application_password(1, ['name' => 'New'])[0];";
    let password = site.php(renew).await;

    assert_eq!(desk.try_sync().await.unwrap_err().kind, ErrorKind::SignIn);
    assert_eq!(only_pending(&desk).await.state, RecordState::Waiting);
    assert_eq!(desk.all("page").await.len(), 2);

    let password = Secret::new(password.as_str().unwrap());
    desk.sign_in(Credentials { user: "admin".into(), password }).await.unwrap();
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Mine");
}

async fn a_lowered_role_removes_nothing(site: Stage) {
    let editor = site.account("editor").await;
    let draft = site.add_post(json!({"post_title": "Draft", "post_status": "draft"})).await;
    let desk = site.desk_of(&editor).await;
    desk.set("post", draft, json!({"title": "Mine"})).await;
    desk.set("post", 1, json!({"content": "Mine"})).await;
    let give_role = async |role| site.php(&format!("get_userdata({})->set_role('{role}');", editor.id)).await;
    give_role("subscriber").await;

    assert_eq!(desk.try_sync().await.unwrap_err().kind, ErrorKind::SignIn);
    let report = desk.sync().await;
    assert_eq!((report.removed, report.summary.refused, report.summary.conflicts), (0, 2, 0));
    assert_eq!(desk.all("post").await.len(), 2);
    assert!(site.writes().is_empty());

    give_role("editor").await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(draft, "post_title").await, "Mine");
    assert_eq!(site.post(1, "post_content").await, "Mine");
}
