//! A write happens once, whatever becomes of its request or its reply.

use std::collections::HashSet;

use fieldwork_core::{CancellationToken, Library, Phase, Progress, Secret, SyncOptions};
use fieldwork_tests::{Action, Desk, Gate, Reply, WordPress};
use serde_json::json;

use super::stage::{Stage, id_of, is_settling, is_write, only_pending, sync_cleanly};

both_ways!(
    each_kind_is_created_once_though_every_reply_is_lost,
    edits_and_removals_are_not_repeated_though_every_reply_is_lost,
    a_create_left_in_doubt_is_settled_by_the_next_sync,
    a_create_that_arrives_late_is_not_doubled,
    a_create_is_found_though_a_plugin_rewrites_slugs,
    a_create_is_found_though_a_hook_dies_after_the_insert,
    an_edit_made_during_a_send_keeps_waiting,
    two_programs_syncing_together_send_a_change_once,
    switching_the_plugin_loses_neither_waiting_nor_unanswered_writes,
);

const ONCE: &str = "wp_posts WHERE post_title = 'Once' AND post_type = 'post'";

async fn add_once(desk: &Desk) -> String {
    desk.add("post", json!({"title": "Once", "content": "Text", "status": "publish", "meta.note": "Kept"}))
        .await
}

async fn assert_arrived_once(site: &Stage, desk: &Desk, key: &str) {
    let id = id_of(desk, "post", key).await;
    assert_eq!(site.column("concat(ID, post_status)", ONCE).await, [format!("{id}publish")]);
    assert_eq!(site.meta("post", id, "note").await, ["Kept"]);
    assert_eq!(desk.all("post").await.iter().filter(|post| post.title == "Once").count(), 1);
}

/// Lets the site carry out the first write, and cuts the connection for good before its reply.
async fn sync_into_doubt(site: &Stage, desk: &Desk) {
    let gate = Gate::new();
    site.intercept_once(is_write, Action::hold_reply(&gate));
    let outage = async {
        gate.reached().await;
        site.go_offline();
    };
    let (outcome, ()) = tokio::join!(desk.try_sync(), outage);
    outcome.unwrap_err();
    gate.release().await;
    site.go_online();
}

async fn each_kind_is_created_once_though_every_reply_is_lost(site: Stage) {
    let desk = site.desk().await;
    let post = add_once(&desk).await;
    desk.add("post_tag", json!({"name": "Once & only"})).await;
    desk.add("user", json!({"username": "once", "email": "once@example.com"})).await;
    desk.add("comment", json!({"post": post, "content": "Once"})).await;
    site.intercept(|request| if is_write(request) { Action::lose_reply() } else { Action::pass() });

    assert_eq!(sync_cleanly(&desk).await.sent, 4);
    assert_arrived_once(&site, &desk, &post).await;
    assert_eq!(site.cell("post_name", ONCE).await, "once");
    assert_eq!(site.count("wp_terms WHERE name LIKE 'Once%'").await, 1);
    assert_eq!(site.count("wp_users WHERE user_login LIKE 'once%'").await, 1);
    assert_eq!(site.count("wp_comments WHERE comment_content = 'Once'").await, 1);
}

async fn edits_and_removals_are_not_repeated_though_every_reply_is_lost(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"content": "Mine", "meta.note": "Mine"})).await;
    desk.act("page", 2, fieldwork_core::Action::Trash).await;
    desk.act("comment", 1, fieldwork_core::Action::Delete).await;
    site.intercept(|request| if is_write(request) { Action::lose_reply() } else { Action::pass() });

    assert_eq!(sync_cleanly(&desk).await.sent, 3);
    assert_eq!(site.writes().len(), if site.has_plugin { 1 } else { 3 });
    assert_eq!(site.post(1, "post_content").await, "Mine");
    assert_eq!(site.post(2, "post_status").await, "trash");
    assert_eq!(site.count("wp_comments").await, 0);
}

async fn a_create_left_in_doubt_is_settled_by_the_next_sync(site: Stage) {
    let desk = site.desk().await;
    let key = add_once(&desk).await;
    sync_into_doubt(&site, &desk).await;
    assert!(only_pending(&desk).await.unconfirmed);
    assert_eq!(site.count(ONCE).await, 1);
    desk.set("post", &key, json!({"content": "Written meanwhile"})).await;

    sync_cleanly(&desk).await;
    assert_arrived_once(&site, &desk, &key).await;
    assert_eq!(site.cell("post_content", ONCE).await, "Written meanwhile");
}

async fn a_create_that_arrives_late_is_not_doubled(site: Stage) {
    let desk = site.desk().await;
    let key = add_once(&desk).await;
    let gate = Gate::new();
    site.intercept_once(is_write, Action::deliver_late(&gate));
    sync_cleanly(&desk).await;
    gate.release().await;
    // A stock site cannot refuse the straggler, but it is only a draft.
    assert_eq!(site.count(&format!("{ONCE} AND post_status = 'draft'")).await, usize::from(!site.has_plugin));

    sync_cleanly(&desk).await;
    assert_arrived_once(&site, &desk, &key).await;
}

async fn a_create_is_found_though_a_plugin_rewrites_slugs(site: Stage) {
    site.mu_plugin(
        "slugs",
        "add_filter('wp_insert_post_data', fn($post) => ['post_name' => 'by-plugin'] + $post);",
    );
    let desk = site.desk().await;
    let key = add_once(&desk).await;
    site.intercept_once(is_write, Action::lose_reply());

    sync_cleanly(&desk).await;
    assert_arrived_once(&site, &desk, &key).await;
}

async fn a_create_is_found_though_a_hook_dies_after_the_insert(site: Stage) {
    let desk = site.desk().await;
    site.mu_plugin(
        "fatal",
        "add_action('save_post_post', fn() => trigger_error('Broken hook', E_USER_ERROR));",
    );
    let key = add_once(&desk).await;
    desk.set("page", 2, json!({"title": "Not held up"})).await;
    desk.sync().await;
    assert_eq!(site.count(ONCE).await, 1);
    assert_eq!(site.post(2, "post_title").await, "Not held up");

    site.remove_mu_plugin("fatal");
    sync_cleanly(&desk).await;
    assert_arrived_once(&site, &desk, &key).await;
}

async fn an_edit_made_during_a_send_keeps_waiting(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "First"})).await;
    let gate = Gate::new();
    site.intercept_once(is_write, Action::hold_reply(&gate));
    let typist = async {
        gate.reached().await;
        desk.set("post", 1, json!({"title": "Second"})).await;
        gate.release().await;
    };
    let (report, ()) = tokio::join!(desk.sync(), typist);
    assert_eq!((report.summary.waiting, report.summary.conflicts), (1, 0));
    assert_eq!(site.post(1, "post_title").await, "First");

    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Second");
}

async fn two_programs_syncing_together_send_a_change_once(site: Stage) {
    let desk = site.desk().await;
    let other = Library::open(Some(desk.dir.path().into())).unwrap().site(None).await.unwrap();
    other.use_password(Secret::new(&site.admin().password));
    let revision = other.revision().await.unwrap();
    let key = add_once(&desk).await;
    assert!(other.revision().await.unwrap() > revision);

    let gate = Gate::new();
    site.intercept_once(is_write, Action::hold_request(&gate));
    let waiting = CancellationToken::new();
    let note = |progress: Progress| {
        if progress.phase == Phase::Waiting {
            waiting.cancel();
        }
    };
    let second = async {
        gate.reached().await;
        other.sync(&SyncOptions::default(), &note, &CancellationToken::new()).await.unwrap()
    };
    let release = async {
        waiting.cancelled().await;
        gate.release().await;
    };
    let (first, second, ()) = tokio::join!(desk.sync(), second, release);
    assert_eq!((first.sent, second.sent), (1, 0));
    assert_arrived_once(&site, &desk, &key).await;
}

async fn switching_the_plugin_loses_neither_waiting_nor_unanswered_writes(site: Stage) {
    site.php("add_post_meta(1, 'note', 'Old'); add_post_meta(1, '_hidden', 'Old');").await;
    let desk = site.desk().await;
    let key = add_once(&desk).await;
    sync_into_doubt(&site, &desk).await;
    desk.set("post", 1, json!({"title": "Waiting", "meta.note": "New"})).await;
    site.plugin(!site.has_plugin).await;

    sync_cleanly(&desk).await;
    assert_eq!(desk.schema().await.unwrap().plugin, !site.has_plugin);
    assert_arrived_once(&site, &desk, &key).await;
    assert_eq!(site.post(1, "post_title").await, "Waiting");
    assert_eq!(site.meta("post", 1, "note").await, ["New"]);
    assert_eq!(desk.value("post", 1, "meta._hidden").await, json!(["Old"]));
}

#[tokio::test]
async fn what_needs_the_plugin_waits_for_its_return() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    desk.add("ledger", json!({"title": "March"})).await;
    desk.set("post", 1, json!({"meta._hidden": "Mine"})).await;
    site.plugin(false).await;
    assert_eq!(desk.sync().await.summary.refused, 2);
    for pending in desk.status().await.unwrap().pending {
        assert!(pending.reason.unwrap().contains("Fieldwork plugin"));
    }

    site.php("add_post_meta(2, '_while_off', 'Seen');").await;
    site.plugin(true).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.cell("post_title", "wp_posts WHERE post_type = 'ledger'").await, "March");
    assert_eq!(site.meta("post", 1, "_hidden").await, ["Mine"]);
    assert_eq!(desk.value("page", 2, "meta._while_off").await, json!(["Seen"]));
}

#[tokio::test]
async fn a_write_is_not_repeated_while_its_fate_cannot_be_learnt() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    let key = add_once(&desk).await;
    site.intercept(|request| match (is_write(request), is_settling(request)) {
        (true, _) => Action::lose_reply(),
        (_, true) => Action::answer(Reply::new(403, "<h1>Blocked</h1>")),
        _ => Action::pass(),
    });
    desk.sync().await;
    assert!(desk.sync().await.warnings[0].contains("could not be found out"));
    let keys: HashSet<_> =
        site.writes().iter().map(|write| write.json()["writes"][0]["key"].take()).collect();
    assert_eq!(keys.len(), 1);

    site.stop_intercepting();
    sync_cleanly(&desk).await;
    assert_arrived_once(&site, &desk, &key).await;
}

#[tokio::test]
async fn a_create_that_a_colleague_deleted_before_its_reply_came_is_a_whole_record_in_conflict() {
    let wordpress = WordPress::start().await;
    wordpress.plugin(true).await;
    let desk = Desk::open(&wordpress).await;
    let post = desk.add("post", json!({"title": "Short-lived"})).await;
    wordpress.intercept(|request| match request.route().as_deref() {
        Some("/fieldwork/v1/write") => Action::lose_reply(),
        Some("/fieldwork/v1/settle") => Action::drop_request(),
        _ => Action::pass(),
    });
    desk.try_sync().await.unwrap_err();
    wordpress.stop_intercepting();
    wordpress.php("return (bool) wp_delete_post($wpdb->get_var(\"SELECT ID FROM $wpdb->posts WHERE post_title = 'Short-lived'\"), true);").await;

    assert_eq!(desk.sync().await.summary.conflicts, 1);
    let record = desk.record("post", &post).await;
    assert_eq!((&record.values["title"], &record.values["tags"]), (&json!("Short-lived"), &json!([])));
    assert!(wordpress.sql("SELECT ID FROM wp_posts WHERE post_title = 'Short-lived'").await.is_empty());
}
