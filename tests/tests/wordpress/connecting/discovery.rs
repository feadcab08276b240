use std::net::TcpListener;
use std::process::Command;
use std::sync::Arc;
use std::{fs, thread};

use fieldwork_tests::{Action, Reply, WordPress};
use fieldwork_wordpress::{Client, Credentials, Error, Secret, SiteProblem, discover};
use rustls::pki_types::PrivatePkcs8KeyDer;
use serde_json::json;

use super::{MEMBERS_ONLY, admin_client, redirect, set_permalinks};

const NO_LINK_HEADER: &str = "remove_action('template_redirect', 'rest_output_link_header', 11);";
const NO_LINK_TAG: &str = "remove_action('wp_head', 'rest_output_link_wp_head');";

#[track_caller]
fn problem<T: std::fmt::Debug>(outcome: Result<T, Error>) -> SiteProblem {
    match outcome {
        Err(Error::Site(problem)) => problem,
        other => panic!("expected a problem with the site, got {other:?}"),
    }
}

async fn assert_root(site: &WordPress, address: &str, root: &str) {
    let endpoint =
        discover(address, false).await.unwrap_or_else(|error| panic!("{address}: {error}")).endpoint;
    assert_eq!(endpoint.api_root.as_str(), format!("{}/{root}", site.url()), "{address}");
    assert_eq!(endpoint.home.as_str(), format!("{}/", site.url()), "{address}");
}

#[tokio::test]
async fn any_address_of_a_site_leads_to_its_api() {
    for folder in ["", "news/blog"] {
        let site = WordPress::start_in(folder).await;
        set_permalinks(&site, "/%postname%/").await;
        assert_root(&site, &format!(" {} ", site.url().trim_start_matches("http://")), "wp-json/").await;
        for page in
            ["/wp-admin/post.php?post=1", "/wp-login.php", "/hello-world/#more", "/gone", "/wp-json/wp/v2"]
        {
            assert_root(&site, &format!("{}{page}", site.url()), "wp-json/").await;
        }
        assert!(site.requests().iter().all(|request| request.header("authorization").is_none()));
        assert_eq!(admin_client(&site).await.sign_in().await.unwrap()["username"], "admin");
    }
}

#[tokio::test]
async fn the_site_describes_itself_without_its_list_of_routes() {
    let site = WordPress::start().await;
    site.php("update_option('blogname', \"Ada's Books & Maps\");").await;
    let found = discover(site.url(), false).await.unwrap();
    assert_eq!(found.title, "Ada's Books & Maps");
    assert!(found.namespaces.contains(&"wp/v2".to_owned()));
    let page = format!("{}/wp-admin/authorize-application.php", site.url());
    assert_eq!(found.authorization_page.unwrap().as_str(), page);
    assert!(!site.requests()[1].query("_fields").unwrap().contains("routes"));
}

#[tokio::test]
async fn the_address_after_a_redirect_is_kept() {
    let (old, site) = (WordPress::start().await, WordPress::start().await);
    set_permalinks(&site, "/%postname%/").await;
    let target = site.url().to_owned();
    old.intercept(move |request| redirect(301, &format!("{target}{}", request.target)));
    assert_root(&site, old.url(), "wp-json/").await;

    old.intercept(|_| redirect(302, "/"));
    assert_eq!(problem(discover(old.url(), false).await), SiteProblem::RedirectLoop);
}

#[tokio::test]
async fn every_kind_of_permalink_and_prefix_works() {
    let site = WordPress::start().await;
    site.mu_plugin("prefix", "add_filter('rest_url_prefix', fn() => 'api');");
    for (structure, root) in [
        ("", "index.php?rest_route=/"),
        ("/index.php/%postname%/", "index.php/api/"),
        ("/%postname%/", "api/"),
    ] {
        set_permalinks(&site, structure).await;
        assert_root(&site, site.url(), root).await;
        let client = admin_client(&site).await;
        let found = client.get("wp/v2/posts", &[("search", "Hello world".into())]).await.unwrap();
        assert_eq!(found.body[0]["id"], 1, "{root}");
    }
}

#[tokio::test]
async fn a_site_that_hides_its_links_is_found() {
    let site = WordPress::start_in("blog").await;
    let post = format!("{}/hello-world/", site.url());
    site.mu_plugin("prefix", "add_filter('rest_url_prefix', fn() => 'api');");
    set_permalinks(&site, "/%postname%/").await;
    for (hiding, root) in [
        (NO_LINK_HEADER, "api/"),
        (NO_LINK_TAG, "api/"),
        (&format!("{NO_LINK_HEADER}{NO_LINK_TAG}"), "?rest_route=/"),
    ] {
        site.mu_plugin("hide", hiding);
        assert_root(&site, &post, root).await;
    }
    site.remove_mu_plugin("prefix");
    set_permalinks(&site, "/%postname%/").await;
    assert_root(&site, site.url(), "wp-json/").await;
}

#[tokio::test]
async fn a_site_closed_to_visitors_can_be_connected() {
    let site = WordPress::start().await;
    site.mu_plugin("members", MEMBERS_ONLY);
    site.mu_plugin(
        "login",
        "add_action('template_redirect', fn() => is_user_logged_in() || auth_redirect(), 1);",
    );
    let found = discover(site.url(), false).await.unwrap();
    assert!(found.namespaces.is_empty() && found.authorization_page.is_some());
    assert_eq!(admin_client(&site).await.sign_in().await.unwrap()["id"], 1);
}

#[tokio::test]
async fn an_api_advertised_on_another_origin_is_never_used() {
    let (site, other) = (WordPress::start().await, WordPress::start().await);
    let (own, foreign) = (site.url(), other.url());
    site.mu_plugin(
        "elsewhere",
        &format!("add_filter('rest_url', fn($url) => str_replace('{own}', '{foreign}', $url));"),
    );
    assert_eq!(admin_client(&site).await.sign_in().await.unwrap()["id"], 1);

    site.intercept(|request| match request.route() {
        Some(_) => Action::answer(Reply::new(404, "Not Found")),
        None => Action::pass(),
    });
    assert_eq!(problem(discover(own, false).await), SiteProblem::Moved { to: foreign.into() });
    assert!(other.requests().is_empty());
}

#[tokio::test]
async fn what_is_not_wordpress_is_named() {
    let site = WordPress::start().await;
    for (status, body) in [(200, "<html><h1>Shop</h1></html>"), (200, r#"{"name":"Shop"}"#), (404, "")] {
        site.intercept(move |_| Action::answer(Reply::new(status, body)));
        assert_eq!(problem(discover(site.url(), false).await), SiteProblem::NotWordPress);
    }
    site.intercept(|_| Action::answer(Reply::new(403, "<title>Blocked</title>")));
    assert_eq!(
        discover(site.url(), false).await.unwrap_err(),
        Error::Page { status: 403, summary: "Blocked".into() }
    );
    site.go_offline();
    assert!(matches!(discover(site.url(), false).await, Err(Error::Unreachable { .. })));
}

#[tokio::test]
async fn rest_switched_off_is_named() {
    let site = WordPress::start().await;
    let client = admin_client(&site).await;
    for switch in [
        "add_filter('rest_authentication_errors', fn() => new WP_Error('rest_disabled', 'Off.', ['status' => 401]));",
        "add_filter('rest_endpoints', '__return_empty_array');",
        "add_action('rest_api_init', function () { status_header(404); exit('Not Found'); });",
    ] {
        site.mu_plugin("off", switch);
        assert_eq!(problem(discover(site.url(), false).await), SiteProblem::RestOff, "{switch}");
        assert_eq!(problem(client.sign_in().await), SiteProblem::RestOff, "{switch}");
    }
}

#[tokio::test]
async fn a_password_prompt_in_front_is_named() {
    let site = WordPress::start().await;
    let client = admin_client(&site).await;
    let prompt =
        Reply::new(401, "<h1>Unauthorized</h1>").with_header("www-authenticate", "Basic realm=\"Staging\"");
    site.intercept(move |_| Action::answer(prompt.clone()));
    assert_eq!(problem(discover(site.url(), false).await), SiteProblem::PasswordPrompt);
    assert_eq!(problem(client.sign_in().await), SiteProblem::PasswordPrompt);
}

#[tokio::test]
async fn a_self_signed_certificate_is_named_and_not_worked_round() {
    // No scheme: falling back to http would give another error.
    let outcome = discover(&format!("127.0.0.1:{}", serve_self_signed()), true).await;
    assert!(outcome.as_ref().unwrap_err().remedy().unwrap().contains("certificate"));
    assert!(
        matches!(problem(outcome), SiteProblem::BadCertificate { reason } if reason.contains("self-signed"))
    );
}

/// Offers one TLS handshake, and gives the port.
fn serve_self_signed() -> u16 {
    let dir = tempfile::tempdir().unwrap();
    for command in [
        "req -x509 -newkey ed25519 -nodes -subj /CN=127.0.0.1 -keyout key.pem -outform DER -out certificate",
        "pkcs8 -topk8 -nocrypt -in key.pem -outform DER -out key",
    ] {
        let output = Command::new("openssl").args(command.split(' ')).current_dir(&dir).output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    let read = |name: &str| fs::read(dir.path().join(name)).unwrap();
    #[expect(deprecated, reason = "ring is the provider that the client is built with")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config = rustls::ServerConfig::builder_with_provider(provider)
        .with_safe_default_protocol_versions()
        .unwrap()
        .with_no_client_auth()
        .with_single_cert(vec![read("certificate").into()], PrivatePkcs8KeyDer::from(read("key")).into())
        .unwrap();
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        rustls::ServerConnection::new(Arc::new(config)).unwrap().complete_io(&mut stream).ok();
    });
    port
}

#[tokio::test]
async fn plain_http_needs_an_opt_in() {
    assert_eq!(problem(discover("http://site.invalid", false).await), SiteProblem::PlainHttp);

    let refusal = |allow_http| {
        let stored = json!({"home": "http://site.invalid/", "api_root": "http://site.invalid/wp-json/"});
        let credentials = Credentials { user: "ada".into(), password: Secret::new("x") };
        Client::new(serde_json::from_value(stored).unwrap(), credentials, allow_http).err()
    };
    assert_eq!(refusal(false), Some(SiteProblem::PlainHttp.into()));
    assert_eq!(refusal(true), None);

    let site = WordPress::start().await;
    site.intercept(|_| redirect(301, "http://site.invalid/"));
    assert_eq!(problem(discover(site.url(), false).await), SiteProblem::PlainHttp);
}

#[tokio::test]
async fn a_bad_address_is_refused_without_repeating_a_password() {
    let too_long = format!("site.invalid/{}", "a".repeat(5000));
    for address in ["", "my site", "https://", "ftp://site.invalid", "ada:hunter2@site.invalid", &too_long] {
        let found = problem(discover(address, false).await);
        assert!(matches!(found, SiteProblem::BadAddress { .. }), "{address}: {found}");
        assert!(!found.to_string().contains("hunter2"));
    }
}
