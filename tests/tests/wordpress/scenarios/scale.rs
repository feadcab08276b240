//! Many records at once: what is asked of the site, and what can be done meanwhile. Nothing here is timed.

use std::time::Duration;

use fieldwork_core::{Query, RecordState, Rendition};
use fieldwork_tests::{Action, Desk, Gate, Reply, Request};
use serde_json::json;

use super::stage::{Stage, only_pending, sync_cleanly};

both_ways!(
    many_edits_go_in_few_requests_and_overwrite_nothing,
    many_edits_survive_a_lost_reply,
    the_list_is_usable_during_a_first_pull,
);

const EDITS: usize = 30;
const EDITED: &str = "wp_posts WHERE post_type = 'post' AND post_title = concat('Mine \\\\ ', ID)";

fn is_batch(request: &Request) -> bool {
    request.is("POST", "/batch/v1") || request.is("POST", "/fieldwork/v1/write")
}

async fn edit_many(site: &Stage) -> Desk {
    site.add_old_posts(EDITS as u32).await;
    site.sql("INSERT INTO wp_postmeta (post_id, meta_key, meta_value) VALUES (1003, 'note', 'on')").await;
    let desk = site.desk().await;
    for id in 1001..=1000 + EDITS {
        desk.set("post", id, json!({"title": format!("Mine \\ {id}"), "meta.colour": ["red"]})).await;
    }
    site.clear_requests();
    desk
}

async fn many_edits_go_in_few_requests_and_overwrite_nothing(site: Stage) {
    site.mu_plugin(
        "box",
        "add_action('save_post_post', fn ($id) => $id === 1003 && update_post_meta($id, 'note', $_POST['note'] ?? ''));",
    );
    let desk = edit_many(&site).await;
    // A colleague saves after the pull, while the first request of the push is on its way.
    let gate = Gate::new();
    let is_first_of_push = |request: &Request| {
        let ids = request.query("include").unwrap_or_default();
        (is_batch(request) && request.text().contains(" 1005")) || ids.contains("1005")
    };
    site.intercept_once(is_first_of_push, Action::hold_request(&gate));
    let colleague = async {
        gate.reached().await;
        site.edit_post(1005, json!({"post_title": "Theirs"})).await;
        gate.release().await;
    };
    let (report, ()) = tokio::join!(desk.sync(), colleague);

    assert_eq!((report.sent as usize, site.count(EDITED).await), (EDITS - 1, EDITS - 1));
    assert_eq!(site.count("wp_postmeta WHERE meta_key = 'colour' AND meta_value = 'red'").await, EDITS - 1);
    assert_eq!(site.post(1005, "post_title").await, "Theirs");
    assert_eq!(only_pending(&desk).await.state, RecordState::Conflict);
    assert_eq!(site.meta("post", 1003, "note").await, ["on"]);
    let posts = site.requests().iter().filter(|request| request.method == "POST").count();
    assert!(posts <= 4 && site.peak_concurrency() <= 4, "{posts} writes");
}

async fn many_edits_survive_a_lost_reply(site: Stage) {
    let desk = edit_many(&site).await;
    site.intercept_once(is_batch, Action::lose_reply());
    sync_cleanly(&desk).await;
    assert_eq!(site.count(EDITED).await, EDITS);
    assert_eq!(site.count("wp_postmeta WHERE meta_key = 'colour'").await, EDITS);
}

#[tokio::test]
async fn many_edits_arrive_where_batches_are_blocked() {
    let site = Stage::stock().await;
    let desk = edit_many(&site).await;
    let mut refusals = [
        Reply::new(403, "<h1>Forbidden</h1>"),
        Reply::new(404, r#"{"code":"rest_no_route","message":"No route","data":{"status":404}}"#),
    ]
    .into_iter()
    .cycle();
    site.intercept(move |request| match is_batch(request) {
        true => Action::answer(refusals.next().unwrap()),
        false => Action::pass(),
    });
    sync_cleanly(&desk).await;
    assert_eq!(site.count(EDITED).await, EDITS);
}

async fn the_list_is_usable_during_a_first_pull(site: Stage) {
    site.add_old_posts(300).await;
    let desk = Desk::connect(&site, &site.admin()).await;
    let gate = Gate::new();
    let asks_for_the_oldest = |request: &Request| {
        request.query("ids").or(request.query("include")).is_some_and(|ids| ids.contains("1001"))
    };
    site.intercept_once(asks_for_the_oldest, Action::hold_reply(&gate));
    let meanwhile = async {
        gate.reached().await;
        crate::window::rig::until("the newest is listed", async || desk.get("post", "1300").await.is_ok())
            .await;
        assert!(desk.get("post", "1001").await.is_err());
        desk.set("post", 1300, json!({"title": "Typed meanwhile"})).await;
        let search = serde_json::from_value(json!({"search": "meanwhile"})).unwrap();
        assert_eq!(desk.list("post", &search).await.unwrap().total, 1);
        gate.release().await;
    };
    tokio::join!(desk.pull(), meanwhile);

    assert_eq!(desk.all("post").await.len(), 301);
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1300, "post_title").await, "Typed meanwhile");
}

fn pages_posts(request: &Request) -> bool {
    request.is("GET", "/wp/v2/posts") && request.query("offset").is_some()
}

#[tokio::test]
async fn a_first_pull_of_many_posts_shows_some_before_it_has_listed_all() {
    let site = Stage::stock().await;
    site.add_old_posts(1000).await;
    site.edit_post(1002, json!({"post_title": "In hand"})).await;
    let desk = Desk::connect(&site, &site.admin()).await;
    let gate = Gate::new();
    site.intercept_once(pages_posts, Action::hold_reply(&gate));
    let meanwhile = async {
        gate.reached().await;
        assert_eq!(desk.record("post", "1002").await.title, "In hand");
        gate.release().await;
    };
    tokio::join!(desk.pull(), meanwhile);
    assert_eq!(desk.list("post", &Query::default()).await.unwrap().total, 1001);
}

#[tokio::test]
async fn many_posts_are_compared_by_id_and_no_change_is_missed() {
    let site = Stage::stock().await;
    site.add_old_posts(1100).await;
    site.sql("UPDATE wp_posts SET post_status = 'auto-draft', post_modified = '2001-01-01' WHERE ID = 1500")
        .await;
    let desk = site.desk().await;

    // As many come as go, and the field's change leaves the post's date alone.
    let new = site.add_titled("New").await;
    site.php("wp_delete_post(1200, true); update_post_meta(1300, 'note', 'Quiet');").await;
    site.clear_requests();
    assert_eq!(sync_cleanly(&desk).await.removed, 1);
    assert_eq!(desk.record("post", &new.to_string()).await.title, "New");
    assert_eq!(desk.record("post", "1300").await.meta[0].key, "note");
    assert!(!site.requests().iter().any(|request| pages_posts(request)));

    // Neither the newest nor the last edited.
    site.sql("UPDATE wp_posts SET post_status = 'publish' WHERE ID = 1500").await;
    assert_eq!(sync_cleanly(&desk).await.received, 1);
    assert_eq!(desk.record("post", "1500").await.title, "Old 500");
}

#[tokio::test]
async fn a_sync_and_thumbnails_together_make_four_requests_at_once() {
    let site = Stage::stock().await;
    site.add_old_posts(8).await;
    site.sql("UPDATE wp_posts SET post_type = 'attachment', post_status = 'inherit', post_mime_type = 'image/png' WHERE ID > 1000").await;
    site.sql("INSERT INTO wp_postmeta (post_id, meta_key, meta_value) SELECT ID, '_wp_attached_file', concat(ID, '.png') FROM wp_posts WHERE ID > 1000").await;
    let desk = site.desk().await;
    site.clear_requests();
    // Files are slow, so that they are still on their way when the sync asks for its schemas.
    let is_file = |request: &Request| request.target.ends_with(".png");
    site.intercept(move |request| {
        Action::delay(Duration::from_millis(if is_file(request) { 700 } else { 20 }))
    });
    let mut thumbnails = tokio::task::JoinSet::new();
    for id in 1001..=1008 {
        let site = desk.site.clone();
        thumbnails.spawn(async move { site.media_file(&id.to_string(), Rendition::Thumbnail).await });
    }
    tokio::join!(desk.sync(), thumbnails.join_all());

    assert_eq!(site.requests().iter().filter(|request| is_file(request)).count(), 8);
    assert!((3..=4).contains(&site.peak_concurrency()), "{}", site.peak_concurrency());
}
