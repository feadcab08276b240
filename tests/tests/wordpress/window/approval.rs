//! Signing in through the browser, on a desktop with a keychain.

use fieldwork_tests::WordPress;
use url::form_urlencoded::Serializer;

use super::rig::{App, Desktop, http_client, stored, until};

/// Logs in, opens the approval page and posts its form. Gives the link that WordPress answers with.
async fn approve_in_wp_admin(site: &WordPress, page: &str) -> String {
    let browser = http_client();
    let post = |url: &str, fields: &[(&str, &str)]| {
        let body = Serializer::new(String::new()).extend_pairs(fields).finish();
        browser.post(url).header("content-type", "application/x-www-form-urlencoded").body(body)
    };
    let login = post(&format!("{}/wp-login.php", site.url()), &[("log", "admin"), ("pwd", "admin")]);
    let login = login.send().await.unwrap();
    let cookies = login.headers().get_all("set-cookie").iter();
    let cookies: Vec<_> = cookies.map(|cookie| cookie.to_str().unwrap().split(';').next().unwrap()).collect();
    let cookies = cookies.join("; ");
    let html = browser.get(page).header("cookie", &cookies).send().await.unwrap().text().await.unwrap();
    let fields = ["_wpnonce", "action", "app_id", "app_name", "success_url", "approve"].map(|name| {
        let (_, input) =
            html.split_once(&format!("name=\"{name}\"")).unwrap_or_else(|| panic!("no {name} in {html}"));
        (name, input.split_once("value=\"").unwrap().1.split('"').next().unwrap())
    });
    let answer = post(page, &fields).header("cookie", &cookies).send().await.unwrap();
    answer.headers()["location"].to_str().unwrap().to_owned()
}

#[tokio::test]
async fn an_approval_in_the_browser_is_kept_in_the_keychain() {
    let mut desktop = Desktop::start().await;
    desktop.start_keychain().await;
    let site = WordPress::start().await;
    // A browser follows the link by script. The form, which this test posts, needs the scheme to be known.
    site.mu_plugin("scheme", "add_filter('kses_allowed_protocols', fn($known) => [...$known, 'fieldwork']);");

    let app = App::start(&desktop).await;
    app.replace("Site address", site.url()).await;
    app.press_button("Continue").await;
    app.press_button("Approve in browser").await;
    until("the browser is opened", async || !desktop.browser_history().is_empty()).await;
    let link = approve_in_wp_admin(&site, &desktop.browser_history()[0]).await;
    desktop.follow_link("fieldwork://declined?state=of-another-approval");
    desktop.follow_link(&link);
    app.finish_refresh().await;
    app.kill().await;

    let password = link.rsplit_once("password=").unwrap().1;
    let search = desktop.command("grep").args(["-rlF", "-D", "skip", password, "."]).output().unwrap();
    assert_eq!(search.status.code(), Some(1), "the password is on the disk: {search:?}");

    let app = App::start(&desktop).await;
    app.choose("Hello world!").await;
    app.replace("Title", "Approved").await;
    app.sees_state("1 change waiting").await;
    app.sync("Nothing to send").await;
    assert_eq!(stored(&site, "SELECT post_title v FROM wp_posts WHERE ID = 1").await, ["Approved"]);

    app.go_to("Posts").await;
    app.press_button("New post").await;
    app.sees_state("1 change waiting").await;
    app.go_to("Connection").await;
    app.press_button("Remove…").await;
    app.sees("1 unsent change will be lost").await;
    app.press_button("Remove and lose changes").await;
    app.sees("Welcome to Fieldwork").await;
}
