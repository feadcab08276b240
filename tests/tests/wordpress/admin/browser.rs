//! WebKitGTK's own browser, logged in as the administrator.

use std::fs;

use base64::prelude::{BASE64_STANDARD, Engine};
use fieldwork_tests::WordPress;
use serde_json::{Value, json};

use crate::window::rig::keys::{CONTROL, DELETE};
use crate::window::rig::{Desktop, Driver, try_until};

/// wp-admin would fetch avatars, emoji and other pictures from other hosts.
const STAY_HERE: &str = r#"
    header("Content-Security-Policy: default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:");
    add_filter('wp_resource_hints', '__return_empty_array', 99);"#;

/// WebKitGTK 2.50 never finishes working out the styles of a page with WordPress 7.1's tooltips, with or without the
/// plugin, unless they lose their fallback positions. Its driver loses the page in a view transition.
const PLAIN_STYLES: &str = "add_action('admin_print_styles', function () {
    wp_dequeue_style('wp-view-transitions-admin');
    print '<style>.wp-tooltip__bubble { position-try-fallbacks: none !important }</style>';
});";

/// No welcome guide or second step to publish, and the pane of boxes open.
const PREFERENCES: &str = "update_user_meta(1, 'wp_persisted_preferences', [
    'core' => ['isPublishSidebarEnabled' => false],
    'core/edit-post' => [
        'welcomeGuide' => false, 'isPublishSidebarEnabled' => false,
        'metaBoxesMainIsOpen' => true, 'metaBoxesMainOpenHeight' => 500,
    ],
    '_modified' => gmdate('c'),
]);";

pub struct Browser {
    driver: Driver,
    site: String,
    _desktop: Desktop,
}

impl Browser {
    pub async fn log_in(site: &WordPress) -> Self {
        site.mu_plugin("stay-here", STAY_HERE);
        site.mu_plugin("plain-styles", PLAIN_STYLES);
        site.php(PREFERENCES).await;
        let desktop = Desktop::start().await;
        let launcher = desktop.script(
            "mini-browser",
            r#"set -- /usr/lib/*/webkit2gtk-4.1/MiniBrowser; exec "$1" --automation"#,
        );
        let driver = Driver::start(&desktop, &launcher).await;
        driver.post("window/rect", json!({"width": 1280, "height": 800})).await.unwrap();
        let browser = Self { driver, site: site.url().into(), _desktop: desktop };
        browser.open("../wp-includes/images/blank.gif").await;
        let cookies =
            "foreach ([AUTH_COOKIE => 'auth', LOGGED_IN_COOKIE => 'logged_in'] as $name => $scheme) {
                $token ??= WP_Session_Tokens::get_instance(1)->create($expiry = time() + DAY_IN_SECONDS);
                $cookies[] = $name . '=' . rawurlencode(wp_generate_auth_cookie(1, $expiry, $scheme, $token));
            }
            return $cookies;";
        let cookies = site.php(cookies).await;
        browser
            .run(&format!("for (const cookie of {cookies}) document.cookie = `${{cookie}}; path=/`"))
            .await;
        browser
    }

    pub async fn open(&self, path: &str) {
        self.run("window.isOldPage = true").await;
        self.driver.post("url", json!({"url": format!("{}/wp-admin/{path}", self.site)})).await.unwrap();
        self.await_next_page().await;
    }

    /// The driver answers before a page has loaded.
    async fn await_next_page(&self) {
        self.expect("!window.isOldPage && document.readyState", "complete").await;
    }

    /// On giving up, leaves a picture of the page.
    async fn insist<T>(&self, what: &str, attempt: impl AsyncFnMut() -> Result<T, String>) -> T {
        let error = match try_until(attempt).await {
            Ok(value) => return value,
            Err(error) => error,
        };
        let picture =
            format!("{}/{}.png", env!("CARGO_TARGET_TMPDIR"), std::thread::current().name().unwrap());
        if let Ok(Value::String(png)) = self.driver.get("screenshot").await {
            fs::write(&picture, BASE64_STANDARD.decode(png).unwrap()).unwrap();
        }
        panic!("gave up on {what}: {error}\nThe page is in {picture}");
    }

    pub async fn run(&self, body: &str) -> Value {
        self.driver.run_now(body).await.unwrap()
    }

    /// Waits until a JavaScript expression has this value. `at` finds an element by XPath.
    pub async fn expect(&self, expression: &str, expected: impl Into<Value>) {
        let script = format!(
            "const at = (path) => document.evaluate(path, document, null, 9).singleNodeValue; return {expression}"
        );
        let expected = expected.into();
        let holds = async || match self.driver.run_now(&script).await? {
            value if value == expected => Ok(()),
            value => Err(format!("it is {value}, not {expected}")),
        };
        self.insist(expression, holds).await;
    }

    pub async fn find(&self, xpath: &str) {
        self.insist(xpath, async || self.driver.find(xpath).await).await;
    }

    pub async fn click(&self, xpath: &str) {
        // To the middle, clear of the bars that wp-admin fixes to the edges.
        let scroll = format!(
            "document.evaluate({}, document, null, 9).singleNodeValue?.scrollIntoView({{block: 'center'}})",
            json!(xpath)
        );
        let click = async || {
            self.driver.run_now(&scroll).await?;
            self.driver.click(xpath).await
        };
        self.insist(xpath, click).await;
    }

    /// Clicks, and waits for the next page.
    pub async fn submit(&self, xpath: &str) {
        self.run("window.isOldPage = true").await;
        self.click(xpath).await;
        self.await_next_page().await;
    }

    /// Types wherever the focus is.
    pub async fn type_text(&self, text: &str) {
        let letters: Vec<_> = text.chars().collect();
        self.driver.press(&letters.chunks(1).collect::<Vec<_>>()).await.unwrap();
    }

    pub async fn press(&self, chord: &[char]) {
        self.driver.press(&[chord]).await.unwrap();
    }

    /// Posts the steps of a mouse, as WebDriver writes them.
    pub async fn move_mouse(&self, steps: Value) {
        let mouse = json!({"type": "pointer", "id": "mouse", "actions": steps});
        self.driver.post("actions", json!({"actions": [mouse]})).await.unwrap();
    }

    pub async fn replace(&self, xpath: &str, text: &str) {
        self.click(xpath).await;
        self.driver.press(&[&[CONTROL, 'a'], &[DELETE]]).await.unwrap();
        self.type_text(text).await;
    }
}
