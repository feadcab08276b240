//! WordPress's own approval page, used as a browser would use it.

use fieldwork_tests::WordPress;
use fieldwork_wordpress::{Approval, Client, Error, SignInProblem, discover};
use serde_json::{Value, json};
use url::{Url, form_urlencoded};

/// A live site, where WordPress is strictest about the callback.
async fn live_site() -> WordPress {
    let site = WordPress::start_in("blog").await;
    site.config("define('WP_ENVIRONMENT_TYPE', 'production');");
    site.mu_plugin("as-on-https", "add_filter('wp_is_application_passwords_available', '__return_true');");
    site
}

fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    let (_, rest) = text.split_once(start).unwrap_or_else(|| panic!("no {start} in {text}"));
    rest.split_once(end).unwrap().0
}

fn location(response: &reqwest::Response) -> String {
    response.headers()["location"].to_str().unwrap().to_owned()
}

struct ApprovalPage {
    browser: reqwest::Client,
    cookies: String,
    url: Url,
    html: String,
}

impl ApprovalPage {
    /// Follows the redirect to the login form, logs in, and comes back.
    async fn open(site: &WordPress, approval: &Approval) -> Self {
        let browser = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
        let browser = browser.build().unwrap();
        let login =
            location(&browser.get(approval.url().clone()).send().await.unwrap()).replace("&reauth=1", "");
        let user = site.account("editor").await.login;
        let logged_in = submit(browser.post(login), &[("log", &user), ("pwd", &user)]).await;
        let cookies = logged_in.headers().get_all("set-cookie").iter();
        let cookies: Vec<_> = cookies.map(|cookie| between(cookie.to_str().unwrap(), "", ";")).collect();
        let (cookies, url) = (cookies.join("; "), Url::parse(&location(&logged_in)).unwrap());
        let html =
            browser.get(url.clone()).header("cookie", &cookies).send().await.unwrap().text().await.unwrap();
        Self { browser, cookies, url, html }
    }

    fn field(&self, name: &str) -> &str {
        between(between(&self.html, &format!("name=\"{name}\""), "/>"), "value=\"", "\"")
    }

    fn script_setting(&self, object: &str, name: &str) -> String {
        let settings: Value =
            serde_json::from_str(between(&self.html, &format!("var {object} = "), ";\n")).unwrap();
        settings[name].as_str().unwrap().to_owned()
    }

    /// What `auth-app.js` does when Approve is pressed. Gives the address that it opens.
    async fn approve_by_script(&self) -> String {
        let root = self.script_setting("wpApiSettings", "root");
        let request = self.browser.post(format!("{root}wp/v2/users/me/application-passwords"));
        let request = request.header("cookie", &self.cookies);
        let request = request.header("x-wp-nonce", self.script_setting("wpApiSettings", "nonce"));
        let request = request.json(&json!({"name": self.field("app_name"), "app_id": self.field("app_id")}));
        let created: Value = request.send().await.unwrap().json().await.unwrap();
        let query = form_urlencoded::Serializer::new(String::new())
            .append_pair("site_url", &self.script_setting("authApp", "site_url"))
            .append_pair("user_login", &self.script_setting("authApp", "user_login"))
            .append_pair("password", created["password"].as_str().unwrap())
            .finish();
        format!("{}&{query}", self.script_setting("authApp", "success"))
    }

    /// Posts the form as a browser without scripts does.
    async fn press(&self, button: &str) -> reqwest::Response {
        let names = ["_wpnonce", "action", "app_id", "app_name", "success_url", "reject_url", button];
        let request = self.browser.post(self.url.clone()).header("cookie", &self.cookies);
        submit(request, &names.map(|name| (name, self.field(name)))).await
    }
}

async fn submit(request: reqwest::RequestBuilder, fields: &[(&str, &str)]) -> reqwest::Response {
    let body = form_urlencoded::Serializer::new(String::new()).extend_pairs(fields).finish();
    request.header("content-type", "application/x-www-form-urlencoded").body(body).send().await.unwrap()
}

#[tokio::test]
async fn approving_in_the_browser_gives_working_credentials() {
    let site = live_site().await;
    let found = discover(site.url(), false).await.unwrap();
    let approval = Approval::begin(&found).unwrap();
    let page = ApprovalPage::open(&site, &approval).await;
    let callback = page.approve_by_script().await;

    let client = Client::new(found.endpoint.clone(), approval.finish(&callback).unwrap(), false).unwrap();
    assert_eq!(client.sign_in().await.unwrap()["username"], "editor1");

    let foreign = Error::SignIn(SignInProblem::ForeignApproval);
    assert_eq!(Approval::begin(&found).unwrap().finish(&callback).unwrap_err(), foreign);
    for (part, forgery) in
        [("127.0.0.1", "site.invalid"), ("%2Fblog", "%2Fshop"), ("fieldwork:", "https:"), ("&password", "&p")]
    {
        assert_eq!(approval.finish(&callback.replace(part, forgery)).unwrap_err(), foreign, "{forgery}");
    }
    let declined = approval.finish(&page.script_setting("authApp", "reject"));
    assert_eq!(declined.unwrap_err(), Error::SignIn(SignInProblem::Declined));
}

#[tokio::test]
async fn the_forms_own_redirect_is_understood() {
    let site = live_site().await;
    // Otherwise `esc_url` empties the form's callback fields, and only the page's script calls back.
    site.mu_plugin("scheme", "add_filter('kses_allowed_protocols', fn($known) => [...$known, 'fieldwork']);");
    let approval = Approval::begin(&discover(site.url(), false).await.unwrap()).unwrap();
    let page = ApprovalPage::open(&site, &approval).await;
    let credentials = approval.finish(&location(&page.press("approve").await)).unwrap();
    assert_eq!(credentials.user, "editor1");
    assert!(credentials.password.looks_like_application_password());
    let declined = approval.finish(&location(&page.press("reject").await));
    assert_eq!(declined.unwrap_err(), Error::SignIn(SignInProblem::Declined));
}
