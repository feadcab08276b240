use fieldwork_tests::{Action, Reply, WordPress};
use fieldwork_wordpress::{Client, Error, SignInProblem, SiteProblem, discover};
use serde_json::json;

use super::{MEMBERS_ONLY, admin_client, client_for, redirect};

const WRONG_PASSWORD: &str = "aaaa bbbb cccc dddd eeee ffff";
const NO_XML_RPC: &str = "add_filter('xmlrpc_enabled', '__return_false');";

/// Signing in, a read that visitors may make, and a write all give the same cause.
async fn assert_refused(client: &Client, problem: SignInProblem) {
    let expected = Error::SignIn(problem);
    assert_eq!(client.sign_in().await.unwrap_err(), expected);
    assert_eq!(client.get("wp/v2/posts", &[]).await.unwrap_err(), expected);
    assert_eq!(client.post("wp/v2/posts/1", &[], &json!({"title": "x"})).await.unwrap_err(), expected);
}

fn drop_authorization(site: &WordPress) {
    site.intercept(|_| Action::rewrite_request(|request| request.remove_header("authorization")));
}

fn password_checks(site: &WordPress) -> usize {
    site.requests().iter().filter(|request| request.target.ends_with("/xmlrpc.php")).count()
}

#[tokio::test]
async fn a_wrong_password_is_named_and_checked_once() {
    let site = WordPress::start().await;
    assert_refused(&client_for(&site, "admin", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
    assert_eq!(password_checks(&site), 1);
    assert_refused(&client_for(&site, "<no&body>", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
}

#[tokio::test]
async fn the_login_password_is_not_an_application_password() {
    let site = WordPress::start().await;
    assert_refused(&client_for(&site, "admin", "admin").await, SignInProblem::WrongPassword).await;
    assert_eq!(password_checks(&site), 0);
}

#[tokio::test]
async fn wordpress_is_believed_when_it_names_the_cause() {
    let site = WordPress::start().await;
    // Once a plugin has asked for the user, WordPress reports the password's error.
    site.mu_plugin(
        "early",
        "add_filter('rest_authentication_errors', function ($r) { wp_get_current_user(); return $r; });",
    );
    assert_refused(&client_for(&site, "admin", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
    assert_refused(&client_for(&site, "nobody", WRONG_PASSWORD).await, SignInProblem::UnknownUser).await;
    site.mu_plugin("off", "add_filter('wp_is_application_passwords_available_for_user', '__return_false');");
    assert_refused(&admin_client(&site).await, SignInProblem::ApplicationPasswordsOff).await;
}

#[tokio::test]
async fn application_passwords_switched_off_are_named() {
    let site = WordPress::start().await;
    site.mu_plugin("off", "add_filter('wp_is_application_passwords_available', '__return_false');");
    assert_eq!(discover(site.url(), false).await.unwrap().authorization_page, None);
    assert_refused(&admin_client(&site).await, SignInProblem::ApplicationPasswordsOff).await;
}

#[tokio::test]
async fn a_dropped_header_is_told_from_a_wrong_password() {
    let site = WordPress::start_in("blog").await;
    drop_authorization(&site);
    for closure in ["", MEMBERS_ONLY] {
        site.mu_plugin("members", closure);
        assert_refused(&admin_client(&site).await, SignInProblem::AuthorizationDropped).await;
        assert_refused(&client_for(&site, "admin", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
    }
    site.mu_plugin("xml-rpc", NO_XML_RPC);
    assert_refused(&admin_client(&site).await, SignInProblem::NotRecognised).await;
}

#[tokio::test]
async fn the_plugin_makes_up_for_a_dropped_header() {
    let site = WordPress::start().await;
    site.plugin(true).await;
    site.mu_plugin("xml-rpc", NO_XML_RPC);
    assert_refused(&client_for(&site, "admin", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
    assert_eq!(password_checks(&site), 0);

    drop_authorization(&site);
    let client = admin_client(&site).await;
    assert_eq!(client.sign_in().await.unwrap()["id"], 1);
    client.post("wp/v2/posts/1", &[], &json!({"title": "Through"})).await.unwrap();
    assert_eq!(site.php("return get_post(1)->post_title;").await, "Through");
    assert_refused(&client_for(&site, "admin", WRONG_PASSWORD).await, SignInProblem::WrongPassword).await;
}

#[tokio::test]
async fn users_routes_closed_to_visitors_do_not_matter() {
    let site = WordPress::start().await;
    site.mu_plugin(
        "no-users",
        "add_filter('rest_endpoints', fn($routes) => is_user_logged_in() ? $routes
            : array_filter($routes, fn($route) => strpos($route, '/wp/v2/users') !== 0, ARRAY_FILTER_USE_KEY));",
    );
    let author = site.account("author").await;
    assert_eq!(
        client_for(&site, &author.login, &author.password).await.sign_in().await.unwrap()["id"],
        author.id
    );
    assert_refused(&client_for(&site, &author.login, WRONG_PASSWORD).await, SignInProblem::WrongPassword)
        .await;
}

#[tokio::test]
async fn a_refusal_of_a_signed_in_account_is_not_blamed_on_the_password() {
    let site = WordPress::start().await;
    let reader = site.account("subscriber").await;
    let client = client_for(&site, &reader.login, &reader.password).await;
    let forbidden = client.get("wp/v2/settings", &[]).await;
    assert!(matches!(forbidden, Err(Error::WordPress { status: 403, code, .. }) if code == "rest_forbidden"));

    site.intercept_once(|_| true, Action::answer(Reply::new(401, "<p>Office hours only</p>")));
    let refused = SignInProblem::Refused { message: "Office hours only".into() };
    assert_eq!(client.get("wp/v2/posts", &[]).await.unwrap_err(), Error::SignIn(refused));
}

#[tokio::test]
async fn credentials_never_follow_a_redirect_to_another_origin() {
    let (site, other) = (WordPress::start().await, WordPress::start().await);
    let client = admin_client(&site).await;
    let moved = Error::Site(SiteProblem::Moved { to: other.url().into() });
    for status in [301, 307] {
        let target = other.url().to_owned();
        site.intercept(move |request| redirect(status, &format!("{target}{}", request.target)));
        assert_eq!(client.sign_in().await.unwrap_err(), moved);
        assert_eq!(client.post("wp/v2/posts", &[], &json!({})).await.unwrap_err(), moved);
    }
    assert!(other.requests().is_empty());
}
