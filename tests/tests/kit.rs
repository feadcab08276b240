//! The test kit does what other tests rely on it to do.

use std::time::Duration;

use fieldwork_tests::{Action, Gate, Reply, Request, WordPress};
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

fn rest(site: &WordPress, method: Method, route: &str) -> RequestBuilder {
    #[expect(deprecated, reason = "reqwest needs some provider, even for plain http")]
    rustls::crypto::ring::default_provider().install_default().ok();
    let client = reqwest::Client::builder().no_proxy().tls_certs_only([]).build().unwrap();
    let url = format!("{}/wp-json{route}", site.url());
    client.request(method, url).header("authorization", site.admin().authorization())
}

fn create(site: &WordPress, title: &str) -> RequestBuilder {
    rest(site, Method::POST, "/wp/v2/posts").json(&json!({"title": title}))
}

fn whoami(site: &WordPress) -> RequestBuilder {
    rest(site, Method::GET, "/wp/v2/users/me?context=edit")
}

fn is_create(request: &Request) -> bool {
    request.is("POST", "/wp/v2/posts")
}

async fn drafts(site: &WordPress) -> Vec<String> {
    let query =
        "SELECT post_title FROM wp_posts WHERE post_type = 'post' AND post_status = 'draft' ORDER BY ID";
    site.sql(query).await.iter().map(|row| row.text("post_title").to_owned()).collect()
}

#[tokio::test]
async fn sites_share_nothing_and_take_their_database_with_them() {
    let (one, other) = (WordPress::start().await, WordPress::start().await);
    let (before, untouched) = (one.content_checksum().await, other.content_checksum().await);
    one.mu_plugin("mark", "define('MARK', 1);");
    create(&one, "Only here").send().await.unwrap();

    assert_eq!(drafts(&one).await, ["Only here"]);
    assert_ne!(one.content_checksum().await, before);
    assert_eq!(other.content_checksum().await, untouched);
    assert_eq!(other.php("return defined('MARK');").await, false);

    let name = one.php("return DB_NAME;").await;
    let query = format!("SHOW DATABASES LIKE '{}'", name.as_str().unwrap());
    assert_eq!(other.sql(&query).await.len(), 1);
    drop(one);
    assert_eq!(other.sql(&query).await, []);
}

#[tokio::test]
async fn php_and_sql_keep_values_exact() {
    let site = WordPress::start().await;
    let text = "a\\b 'c' \"d\" \u{1e} 港 🌊";
    let code = "update_post_meta(1, 'note', wp_slash($args)); echo 'noise'; return get_current_user_id();";
    assert_eq!(site.php_with(code, json!(text)).await, 1);

    let rows = site
        .sql("SELECT meta_value, x'ff00' raw, NULL nothing FROM wp_postmeta WHERE meta_key = 'note'")
        .await;
    assert_eq!(rows[0].text("meta_value"), text);
    assert_eq!(rows[0].bytes("raw"), Some(&[0xff, 0][..]));
    assert_eq!(rows[0].bytes("nothing"), None);
}

#[tokio::test]
#[should_panic(expected = "Undefined variable")]
async fn a_mistake_in_php_fails_the_test() {
    WordPress::start().await.php("return $misspelt;").await;
}

#[tokio::test]
#[should_panic(expected = "wp_nowhere' doesn't exist")]
async fn a_mistake_in_sql_fails_the_test() {
    WordPress::start().await.sql("SELECT 1; SELECT * FROM wp_nowhere").await;
}

#[tokio::test]
async fn changed_code_takes_effect_at_the_next_request() {
    let site = WordPress::start().await;
    for round in 0..5 {
        site.mu_plugin("round", &format!("define('ROUND', {round});"));
        site.config(&format!("define('AUTOSAVE_INTERVAL', {round});"));
        assert_eq!(site.php("return [ROUND, AUTOSAVE_INTERVAL];").await, json!([round, round]));
    }
    site.remove_mu_plugin("round");
    assert_eq!(site.php("return defined('ROUND');").await, false);
}

#[tokio::test]
async fn the_plugin_is_switched_on_and_off() {
    let site = WordPress::start().await;
    let loaded = "return in_array('fieldwork/v1', rest_get_server()->get_namespaces());";
    assert_eq!(site.php(loaded).await, false);
    site.plugin(true).await;
    assert_eq!(site.php(loaded).await, true);
    site.plugin(false).await;
    assert_eq!(site.php(loaded).await, false);
}

#[tokio::test]
async fn an_author_signs_in_to_a_site_in_a_subfolder() {
    let site = WordPress::start_in("blog").await;
    let author = site.account("author").await;
    let header = author.authorization();
    site.intercept_once(
        |_| true,
        Action::rewrite_request(move |sent| sent.set_header("authorization", &header)),
    );

    let me: Value = whoami(&site).send().await.unwrap().json().await.unwrap();
    assert_eq!((&me["id"], &me["roles"]), (&json!(author.id), &json!(["author"])));
    assert_eq!(me["link"], format!("{}/author/author1/", site.url()));
    assert!(site.url().ends_with("/blog"));
}

#[tokio::test]
async fn an_offline_site_refuses_and_comes_back_at_its_address() {
    let site = WordPress::start().await;
    site.go_offline();
    assert!(create(&site, "Refused").send().await.unwrap_err().is_connect());
    site.go_online();
    assert_eq!(create(&site, "Stored").send().await.unwrap().status(), 201);
    assert_eq!(drafts(&site).await, ["Stored"]);
}

#[tokio::test]
async fn faults_fall_on_the_right_side_of_wordpress() {
    let site = WordPress::start().await;
    site.intercept(|request| match request.json()["title"].as_str().unwrap() {
        "Dropped" => Action::drop_request(),
        "Lost" => Action::lose_reply(),
        "Canned" => Action::answer(Reply::new(429, "Slow down").with_header("retry-after", "3")),
        "Replaced" => Action::replace_reply(Reply::new(504, "Gateway Timeout")),
        _ => Action::delay(Duration::from_millis(5)),
    });
    let mut statuses = Vec::new();
    for title in ["Dropped", "Lost", "Canned", "Replaced", "Delayed"] {
        statuses.push(create(&site, title).send().await.ok().map(|reply| reply.status().as_u16()));
    }
    assert_eq!(statuses, [None, None, Some(429), Some(504), Some(201)]);
    assert_eq!(site.requests().iter().map(|exchange| exchange.status).collect::<Vec<_>>(), statuses);
    assert_eq!(drafts(&site).await, ["Lost", "Replaced", "Delayed"]);
}

#[tokio::test]
async fn requests_and_replies_are_rewritten() {
    let site = WordPress::start().await;
    site.intercept(|_| {
        Action::rewrite_request(|request| request.remove_header("authorization"))
            .and(Action::rewrite_reply(|reply| reply.body = ["\u{feff}".as_bytes(), &reply.body].concat()))
    });
    let body = whoami(&site).send().await.unwrap().bytes().await.unwrap();
    assert!(body.starts_with("\u{feff}{\"code\":\"rest_not_logged_in\"".as_bytes()), "{body:?}");
    site.stop_intercepting();
    assert_eq!(whoami(&site).send().await.unwrap().status(), 200);
}

#[tokio::test]
async fn gates_hold_a_request_before_and_after_wordpress() {
    let site = WordPress::start().await;
    let (before, after) = (Gate::new(), Gate::new());
    site.intercept_once(is_create, Action::hold_request(&before).and(Action::hold_reply(&after)));
    let sending = tokio::spawn(create(&site, "Held").send());

    before.reached().await;
    whoami(&site).send().await.unwrap();
    assert_eq!(site.peak_concurrency(), 2);
    assert!(drafts(&site).await.is_empty());

    before.release().await;
    after.reached().await;
    assert_eq!(drafts(&site).await, ["Held"]);
    assert!(!sending.is_finished());

    after.release().await;
    assert_eq!(sending.await.unwrap().unwrap().status(), 201);
}

#[tokio::test]
async fn a_late_request_arrives_after_the_one_that_replaced_it() {
    let site = WordPress::start().await;
    let gate = Gate::new();
    site.intercept_once(is_create, Action::deliver_late(&gate));
    assert!(create(&site, "First").send().await.is_err());
    create(&site, "Second").send().await.unwrap();
    gate.release().await;
    assert_eq!(drafts(&site).await, ["Second", "First"]);
}

#[tokio::test]
async fn a_child_process_is_served_while_the_test_blocks() {
    let site = WordPress::start().await;
    let url = format!("{}/hello-world/", site.url());
    let output =
        std::process::Command::new("php").args(["-r", "readfile($argv[1]);", &url]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("Welcome to WordPress."));
}
