//! Whole syncs with hosts that garble, block, throttle and cache.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use fieldwork_core::{ErrorKind, RecordState};
use fieldwork_tests::{Action, Desk, Gate, Reply, Request};
use serde_json::json;

use super::stage::{Stage, assert_has, is_write, only_pending, sync_cleanly};

both_ways!(
    notices_around_the_json_and_blocked_methods_do_not_matter,
    an_odd_record_does_not_fail_its_page,
    a_firewall_parks_one_record_and_the_rest_go_on,
    a_record_that_kills_php_is_left_out_and_tried_again,
    a_throttled_host_with_little_memory_is_read_in_smaller_pages,
    a_cache_never_decides_a_conflict,
    records_removed_and_added_while_paging_hide_no_others,
    a_host_that_starts_to_drop_the_authorization_header,
);

/// The ids that a request reads in full.
fn asked_ids(request: &Request) -> Vec<String> {
    let ids = request.query("include").or_else(|| request.query("ids"));
    ids.map_or_else(Vec::new, |ids| ids.split(',').map(str::to_owned).collect())
}

async fn notices_around_the_json_and_blocked_methods_do_not_matter(site: Stage) {
    site.intercept(|request| match request.method.as_str() {
        "GET" | "POST" | "HEAD" => Action::rewrite_reply(|reply| {
            let notice = "\u{feff}<br />\n<b>Notice</b>: Undefined index [0] in <b>x.php</b><br />\n";
            reply.body = format!("{notice}{}<!-- 0.2 seconds -->", reply.text()).into();
        }),
        _ => Action::answer(Reply::new(405, "Not allowed")),
    });
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Through the noise"})).await;
    desk.act("page", 2, fieldwork_core::Action::Delete).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Through the noise");
    assert_eq!(site.count("wp_posts WHERE ID = 2").await, 0);
}

async fn an_odd_record_does_not_fail_its_page(site: Stage) {
    site.add_old_posts(2).await;
    site.sql("SET sql_mode = ''; UPDATE wp_posts SET post_date = 0, post_date_gmt = 0, post_author = 99 WHERE ID = 1001")
        .await;
    site.mu_plugin(
        "odd",
        "add_filter('rest_prepare_post', function ($reply, $post) {
            if ($post->ID === 1001) {
                $reply->data = ['id' => '1001', 'author' => '99', 'meta' => [], 'template' => false, 'tags' => null] + $reply->data;
            }
            return $reply;
        }, 10, 2);",
    );
    let desk = site.desk().await;
    assert_eq!(desk.all("post").await.len(), 3);
    let values = desk.record("post", 1001).await.values;
    let odd = json!([values["date"], values["author"], values["template"], values["tags"]]);
    assert_eq!(odd, json!([null, 99, "", []]));
    assert_eq!(sync_cleanly(&desk).await.received, 0);
}

async fn a_firewall_parks_one_record_and_the_rest_go_on(site: Stage) {
    site.add_old_posts(3).await;
    let desk = site.desk().await;
    for (id, content) in [(1001, "Before"), (1002, "A forbidden word"), (1003, "After")] {
        desk.set("post", id, json!({"content": content})).await;
    }
    site.intercept(|request| match request.text().contains("forbidden") {
        true => Action::answer(Reply::new(403, "<html><title>Blocked by the firewall</title></html>")),
        false => Action::pass(),
    });

    assert_eq!(desk.sync().await.sent, 2);
    let from = "wp_posts WHERE ID BETWEEN 1001 AND 1003 ORDER BY ID";
    assert_eq!(site.column("post_content", from).await, ["Before", "Text", "After"]);
    let pending = only_pending(&desk).await;
    assert_eq!((pending.state, pending.unconfirmed), (RecordState::Refused, false));
    assert_has(&pending.reason.unwrap(), "Blocked by the firewall");

    site.stop_intercepting();
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1002, "post_content").await, "A forbidden word");
}

async fn a_record_that_kills_php_is_left_out_and_tried_again(site: Stage) {
    site.add_old_posts(5).await;
    site.intercept(|request| match asked_ids(request).contains(&"1003".into()) {
        true => Action::answer(Reply::new(500, "<p>There has been a critical error.</p>")),
        false => Action::pass(),
    });
    let desk = Desk::connect(&site, &site.admin()).await;
    let warnings = desk.sync().await.warnings;
    assert_has(&warnings.concat(), "Post 1003 could not be read");
    assert_eq!(desk.all("post").await.len(), 5);

    site.stop_intercepting();
    assert_eq!(sync_cleanly(&desk).await.received, 1);
}

#[tokio::test]
async fn a_record_past_the_size_of_a_reply_is_named() {
    let site = Stage::with_plugin().await;
    site.intercept(|request| {
        match request.is("GET", "/fieldwork/v1/records")
            && asked_ids(request) == ["1"]
            && request.query("name").unwrap() == "post"
        {
            true => Action::answer(Reply::new(200, vec![b' '; (64 << 20) + 1])),
            false => Action::pass(),
        }
    });
    let desk = Desk::connect(&site, &site.admin()).await;
    let [warning] = &desk.sync().await.warnings[..] else { panic!("one warning was expected") };
    assert_has(warning, "Post 1 could not be read");
    assert_has(warning, "64 MiB");
    assert_eq!(desk.all("page").await.len(), 2);
}

#[tokio::test]
async fn a_plugin_from_the_future_is_passed_over() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Still sent"})).await;
    site.intercept(|request| match request.is("GET", "/fieldwork/v1/site") {
        true => Action::answer(Reply::new(200, r#"{"protocol":2}"#)),
        false => Action::pass(),
    });
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Still sent");
    assert_has(&format!("{:?}", desk.check().await), "newer than this app");
}

#[tokio::test]
async fn a_type_whose_routes_fail_holds_up_no_other() {
    let site = Stage::stock().await;
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Sent"})).await;
    desk.set("page", 2, json!({"title": "Later"})).await;
    site.intercept(|request| match request.is("GET", "/wp/v2/pages") {
        true => Action::answer(Reply::new(500, "<p>There has been a critical error.</p>")),
        false => Action::pass(),
    });
    assert_has(&desk.sync().await.warnings.concat(), "Pages could not be read");
    assert_eq!(site.post(1, "post_title").await, "Sent");
    assert_has(&only_pending(&desk).await.reason.unwrap(), "critical error");

    site.stop_intercepting();
    sync_cleanly(&desk).await;
    assert_eq!(site.post(2, "post_title").await, "Later");
}

async fn a_throttled_host_with_little_memory_is_read_in_smaller_pages(site: Stage) {
    site.add_old_posts(70).await;
    let desk = Desk::connect(&site, &site.admin()).await;
    let mut setbacks = vec![429, 503];
    let mut first_write = true;
    site.intercept(move |request| {
        let size = request.query("per_page").map_or(asked_ids(request).len(), |size| size.parse().unwrap());
        let busy = |status| Action::answer(Reply::new(status, "Slow down").with_header("retry-after", "1"));
        if size > 30 {
            Action::answer(Reply::new(500, "Fatal error: Allowed memory size of 41943040 bytes exhausted"))
        } else if is_write(request) && std::mem::take(&mut first_write) {
            busy(429)
        } else {
            setbacks.pop().map_or_else(Action::pass, busy)
        }
    });
    sync_cleanly(&desk).await;
    assert_eq!(desk.all("post").await.len(), 71);
    assert!(site.peak_concurrency() <= 4);

    desk.set("post", 1001, json!({"title": "Patient"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1001, "post_title").await, "Patient");
}

async fn a_cache_never_decides_a_conflict(site: Stage) {
    let cache: Arc<Mutex<HashMap<String, Reply>>> = Arc::default();
    site.intercept(move |request| {
        let (cache, target) = (cache.clone(), request.target.clone());
        let cached = cache.lock().unwrap().get(&target).cloned();
        match (request.method.as_str(), cached) {
            ("GET", Some(reply)) => Action::answer(reply),
            ("GET", None) => {
                Action::rewrite_reply(move |reply| drop(cache.lock().unwrap().insert(target, reply.clone())))
            }
            _ => Action::pass(),
        }
    });
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "First"})).await;
    sync_cleanly(&desk).await;
    desk.set("post", 1, json!({"title": "Second"})).await;
    site.edit_post(1, json!({"post_title": "Theirs"})).await;

    assert_eq!(desk.sync().await.summary.conflicts, 1);
    assert_eq!(site.post(1, "post_title").await, "Theirs");
}

async fn records_removed_and_added_while_paging_hide_no_others(site: Stage) {
    site.add_old_posts(130).await;
    let desk = Desk::connect(&site, &site.admin()).await;
    let gate = Gate::new();
    let is_later_page = |request: &Request| {
        let is_second_page =
            request.is("GET", "/wp/v2/posts") && request.query("offset").is_some_and(|at| at != "0");
        is_second_page || asked_ids(request).len() > 100
    };
    site.intercept_once(is_later_page, Action::hold_request(&gate));
    let colleague = async {
        gate.reached().await;
        site.php("foreach (range(1001, 1008) as $id) wp_delete_post($id, true);").await;
        site.add_titled("Newcomer").await;
        gate.release().await;
    };
    tokio::join!(desk.sync(), colleague);
    assert_eq!(desk.all("post").await.iter().filter(|post| post.title.starts_with("Old")).count(), 122);

    sync_cleanly(&desk).await;
    assert_eq!(desk.all("post").await.len(), site.count("wp_posts WHERE post_type = 'post'").await);
}

#[tokio::test]
async fn a_record_missing_from_a_list_is_not_taken_as_deleted() {
    let site = Stage::stock().await;
    let desk = site.desk().await;
    site.mu_plugin("hide", "add_filter('rest_post_query', fn($query) => ['post__in' => [0]] + $query);");
    assert_eq!(sync_cleanly(&desk).await.removed, 0);
    assert_eq!(desk.value("post", 1, "title").await, "Hello world!");
}

async fn a_host_that_starts_to_drop_the_authorization_header(site: Stage) {
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Mine"})).await;
    site.intercept(|_| Action::rewrite_request(|request| request.remove_header("authorization")));

    if site.has_plugin {
        sync_cleanly(&desk).await;
        assert_eq!(site.post(1, "post_title").await, "Mine");
        assert_has(&format!("{:?}", desk.check().await), "drops the Authorization header");
    } else {
        let error = desk.try_sync().await.unwrap_err();
        assert_eq!(error.kind, ErrorKind::SignIn);
        assert_has(&error.message, "does not pass it on");
        assert_eq!(only_pending(&desk).await.state, RecordState::Waiting);
        assert_eq!(desk.all("page").await.len(), 2);
    }
}
