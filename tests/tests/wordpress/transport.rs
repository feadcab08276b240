//! Replies and retries on a host that misbehaves.

use std::time::{Duration, SystemTime};

use fieldwork_tests::{Action, Gate, Reply, WordPress};
use fieldwork_wordpress::{Client, Error, loose};
use serde_json::json;
use tokio::task::JoinSet;

use crate::connecting::{admin_client, redirect};

async fn connected() -> (WordPress, Client) {
    let site = WordPress::start().await;
    let client = admin_client(&site).await;
    (site, client)
}

async fn read_title(client: &Client) -> Result<String, Error> {
    let reply = client.get("wp/v2/posts/1", &[("context", "edit".into())]).await?;
    Ok(loose::text(&reply.body["title"]))
}

async fn create(client: &Client) -> Result<(), Error> {
    client.post("wp/v2/posts", &[], &json!({"title": "New"})).await.map(drop)
}

async fn created(site: &WordPress) -> usize {
    site.sql("SELECT ID FROM wp_posts WHERE post_title = 'New' AND post_type = 'post'").await.len()
}

fn busy(status: u16, retry_after: &str) -> Reply {
    Reply::new(status, "<h1>Slow down</h1>").with_header("retry-after", retry_after)
}

#[tokio::test]
async fn a_reply_has_its_total_and_the_sites_time() {
    let (site, client) = connected().await;
    let reply = client.get("wp/v2/posts", &[]).await.unwrap();
    assert_eq!(reply.total, Some(1));
    assert!(reply.server_time.unwrap() <= SystemTime::now());
    assert!(site.requests()[0].header("user-agent").unwrap().starts_with("Fieldwork/"));
}

#[tokio::test]
async fn output_around_the_json_is_ignored() {
    let (site, client) = connected().await;
    site.mu_plugin(
        "noisy",
        r#"ini_set('display_errors', '1');
        echo "\u{feff}";
        print_r([[0], 'a' => '{"b":1}']);
        trigger_error('Bad offset [0] in {closure}', E_USER_WARNING);
        while (ob_get_level()) ob_end_flush();
        flush();
        add_action('shutdown', function () { echo '<!-- {"queries":[]} -->'; var_dump(['k' => []]); });"#,
    );
    assert_eq!(read_title(&client).await.unwrap(), "Hello world!");
    assert_eq!(client.get("wp/v2/posts", &[("search", "nothing".into())]).await.unwrap().body, json!([]));
    assert_eq!(admin_client(&site).await.sign_in().await.unwrap()["id"], 1);

    // PHP could not set the status any more.
    let missing = client.get("wp/v2/posts/999", &[]).await;
    assert_eq!(site.requests().last().unwrap().status, Some(200));
    assert!(
        matches!(missing, Err(Error::WordPress { status: 404, code, .. }) if code == "rest_post_invalid_id")
    );
}

#[tokio::test]
async fn broken_text_in_one_record_does_not_fail_its_page() {
    let (site, client) = connected().await;
    site.mu_plugin(
        "mangle",
        r#"ob_start(fn($body) => str_replace('Hello world!', "Hello \xff \\ud83d", $body));"#,
    );
    assert_eq!(read_title(&client).await.unwrap(), "Hello \u{fffd} \u{fffd}");
}

#[tokio::test]
async fn a_reply_cut_short_is_an_error() {
    let (site, client) = connected().await;
    site.intercept(|_| Action::rewrite_reply(|reply| reply.body.truncate(reply.body.len() - 1)));
    let outcome = client.get("wp/v2/posts", &[]).await;
    assert!(
        matches!(outcome, Err(Error::Page { status: 200, summary }) if summary.starts_with("incomplete"))
    );
}

#[tokio::test]
async fn a_firewalls_page_is_reported_in_its_own_words() {
    let (site, client) = connected().await;
    let page =
        "<!DOCTYPE html><title>Blocked</title><script>\n{\"id\":1}\n</script><p>Rule 941 &amp; 942</p>";
    for status in [403, 200] {
        site.intercept_once(|_| true, Action::answer(Reply::new(status, page)));
        assert_eq!(
            create(&client).await,
            Err(Error::Page { status, summary: "Blocked Rule 941 & 942".into() })
        );
    }
    create(&client).await.unwrap();
    assert_eq!(created(&site).await, 1);
}

#[tokio::test]
async fn running_out_of_memory_is_a_server_error() {
    let (site, client) = connected().await;
    site.mu_plugin(
        "hungry",
        "add_filter('rest_prepare_post', function () { ini_set('memory_limit', '64M'); str_repeat('x', 1 << 30); });",
    );
    let outcome = read_title(&client).await;
    assert!(
        matches!(&outcome, Err(Error::WordPress { status: 500, message, .. }) if !message.contains('<')),
        "{outcome:?}"
    );
}

#[tokio::test]
async fn replies_past_the_limits_are_refused() {
    let (site, client) = connected().await;
    site.mu_plugin(
        "outsized",
        "add_action('rest_api_init', function () {
            if (isset($_GET['deep'])) exit(str_repeat('[', 200) . str_repeat(']', 200));
            header('Content-Encoding: gzip');
            $gzip = deflate_init(ZLIB_ENCODING_GZIP);
            for ($i = 0; $i < 65; $i++) echo deflate_add($gzip, str_repeat(' ', 1 << 20), ZLIB_NO_FLUSH);
            exit(deflate_add($gzip, '[]', ZLIB_FINISH));
        });",
    );
    assert_eq!(read_title(&client).await, Err(Error::TooLarge { limit: 64 << 20 }));
    assert_eq!(client.get("", &[("deep", "1".into())]).await.unwrap_err(), Error::TooDeep { limit: 127 });
}

#[tokio::test]
async fn only_get_and_post_are_needed() {
    let (site, client) = connected().await;
    site.intercept(|request| match request.method.as_str() {
        "GET" | "POST" => Action::pass(),
        _ => Action::answer(Reply::new(405, "Not Allowed")),
    });
    assert_eq!(client.options("wp/v2/pages").await.unwrap().body["schema"]["title"], "page");
    assert_eq!(
        client.delete("wp/v2/posts/1", &[("force", "true".into())]).await.unwrap().body["deleted"],
        true
    );
    assert!(site.sql("SELECT ID FROM wp_posts WHERE ID = 1").await.is_empty());
}

#[tokio::test]
async fn a_cache_that_ignores_headers_never_answers() {
    let (site, client) = connected().await;
    read_title(&client).await.unwrap();
    let first = site.requests().remove(0);
    assert!(first.header("cache-control").unwrap().contains("no-cache"));
    let stale = Reply::new(200, r#"{"title":"Stale"}"#);
    site.intercept_once(move |request| request.target == first.target, Action::answer(stale));
    site.sql("UPDATE wp_posts SET post_title = 'Fresh' WHERE ID = 1").await;
    assert_eq!(read_title(&client).await.unwrap(), "Fresh");
}

#[tokio::test]
async fn a_read_outlasts_passing_faults() {
    let (site, client) = connected().await;
    let answer = |status| Action::answer(Reply::new(status, "Gateway"));
    for mut faults in [
        vec![Action::lose_reply(), answer(502), answer(504)],
        vec![
            Action::answer(busy(429, "0")),
            Action::answer(busy(503, "Sun, 06 Nov 1994 08:49:37 GMT")),
            answer(503),
        ],
    ] {
        site.clear_requests();
        site.intercept(move |_| faults.pop().unwrap_or_default());
        assert_eq!(read_title(&client).await.unwrap(), "Hello world!");
        assert_eq!(site.requests().len(), 4);
    }
}

#[tokio::test]
async fn a_read_gives_up_on_lasting_faults() {
    let (site, client) = connected().await;
    site.intercept(|_| Action::answer(busy(429, "0")));
    assert_eq!(read_title(&client).await, Err(Error::Busy { status: 429 }));
    assert_eq!(site.requests().len(), 4);
    site.intercept(|_| Action::drop_request());
    assert!(matches!(read_title(&client).await, Err(Error::Interrupted { .. })));
    site.go_offline();
    assert!(matches!(read_title(&client).await, Err(Error::Unreachable { .. })));
    assert!(matches!(create(&client).await, Err(Error::Unreachable { .. })));
}

#[tokio::test]
async fn a_long_retry_after_pauses_every_request() {
    let (site, _) = connected().await;
    for reply in [
        busy(503, "600"),
        busy(503, "Sun, 06 Nov 1994 09:00:00 GMT").with_header("date", "Sun, 06 Nov 1994 08:00:00 GMT"),
    ] {
        let client = admin_client(&site).await;
        site.intercept_once(|_| true, Action::answer(reply));
        assert_eq!(read_title(&client).await, Err(Error::Busy { status: 503 }));
        assert!(tokio::time::timeout(Duration::from_millis(600), create(&client.clone())).await.is_err());
        assert_eq!(site.requests().len(), 1);
    }
}

#[tokio::test]
async fn a_write_that_may_be_stored_is_never_sent_again() {
    let (site, client) = connected().await;
    // Leaves a connection to reuse, which is when HTTP libraries retry by themselves.
    read_title(&client).await.unwrap();
    site.intercept_once(|_| true, Action::lose_reply());
    assert!(matches!(create(&client).await, Err(Error::Interrupted { .. })));
    site.intercept_once(|_| true, Action::replace_reply(busy(503, "0")));
    assert_eq!(create(&client).await, Err(Error::Busy { status: 503 }));
    site.intercept_once(|_| true, Action::replace_reply(Reply::new(504, "Gateway Timeout")));
    assert_eq!(create(&client).await, Err(Error::Page { status: 504, summary: "Gateway Timeout".into() }));

    let gate = Gate::new();
    site.intercept_once(|_| true, Action::hold_request(&gate));
    let impatient = client.with_timeout(Duration::from_millis(500));
    assert!(matches!(create(&impatient).await, Err(Error::Interrupted { .. })));
    gate.reached().await;
    gate.release().await;
    assert_eq!(created(&site).await, 4);
}

#[tokio::test]
async fn a_write_that_was_turned_away_is_sent_again() {
    let (site, client) = connected().await;
    site.intercept_once(|_| true, Action::answer(busy(429, "0")));
    create(&client).await.unwrap();
    assert_eq!(created(&site).await, 1);
}

#[tokio::test]
async fn a_redirected_write_never_becomes_a_read() {
    let (site, client) = connected().await;
    let target = "/?rest_route=/wp/v2/posts";
    for status in [301, 302, 303] {
        site.intercept_once(|_| true, redirect(status, target));
        assert_eq!(create(&client).await, Err(Error::Page { status, summary: "a redirect to /".into() }));
    }
    assert_eq!(site.requests().len(), 3);
    site.intercept_once(|_| true, redirect(308, target));
    create(&client).await.unwrap();
    assert_eq!(created(&site).await, 1);

    site.intercept_once(|_| true, redirect(301, "/?rest_route=/wp/v2/posts/1&context=edit"));
    assert_eq!(read_title(&client).await.unwrap(), "Hello world!");
}

#[tokio::test]
async fn at_most_four_requests_are_in_flight() {
    let (site, client) = connected().await;
    site.intercept(|_| Action::delay(Duration::from_millis(200)));
    let reads: JoinSet<_> =
        vec![client; 10].into_iter().map(|client| async move { read_title(&client).await }).collect();
    assert!(reads.join_all().await.iter().all(Result::is_ok));
    assert!((2..=4).contains(&site.peak_concurrency()), "{}", site.peak_concurrency());
}
