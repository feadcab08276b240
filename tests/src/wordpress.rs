//! One test's own site: a database, an address, and folders for plugins and uploads.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde::Deserialize;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::proxy::Proxy;
use crate::runtime::{RUNTIME, wait_for};
use crate::server::SERVER;
use crate::{Action, Exchange, Request, Row};

const CONTENT_TABLES: [&str; 8] = [
    "posts",
    "postmeta",
    "terms",
    "termmeta",
    "term_taxonomy",
    "term_relationships",
    "comments",
    "commentmeta",
];

#[derive(Clone, Debug, Deserialize)]
#[non_exhaustive]
pub struct Account {
    pub id: u64,
    pub login: String,
    /// An application password. The password for wp-admin is the login.
    pub password: String,
}

impl Account {
    /// The value of an `Authorization` header.
    pub fn authorization(&self) -> String {
        format!("Basic {}", BASE64_STANDARD.encode(format!("{}:{}", self.login, self.password)))
    }
}

/// A fresh installation, with WordPress's sample content and the companion plugin inactive.
///
/// `php`, `sql` and all that builds on them go round the proxy: they work offline and are not logged.
pub struct WordPress {
    name: String,
    url: String,
    proxy: Proxy,
    root: TempDir,
}

impl WordPress {
    pub async fn start() -> Self {
        Self::start_in("").await
    }

    /// A site in a subfolder, such as `blog`. Addresses outside it answer 404.
    pub async fn start_in(folder: &str) -> Self {
        let root = TempDir::with_prefix_in("site_", SERVER.dir.join("sites")).unwrap();
        let name = root.path().file_name().unwrap().to_str().unwrap().to_owned();
        let proxy = Proxy::start(&name);
        let url = format!("http://{}/{}", proxy.address(), folder.trim_matches('/'));
        let site = Self { name, url: url.trim_end_matches('/').to_owned(), proxy, root };
        site.lay_out();
        site.control(json!({"verb": "copy"})).await;
        site
    }

    fn lay_out(&self) {
        fs::write(self.root.path().join("url"), &self.url).unwrap();
        for folder in ["mu-plugins", "plugins", "themes", "uploads"] {
            fs::create_dir_all(self.content_dir().join(folder)).unwrap();
        }
        for folder in ["plugins", "themes"] {
            for entry in fs::read_dir(SERVER.dir.join("www/wp-content").join(folder)).unwrap() {
                let entry = entry.unwrap();
                symlink(entry.path(), self.content_dir().join(folder).join(entry.file_name())).unwrap();
            }
        }
    }

    async fn control(&self, order: Value) -> Value {
        let outcome = RUNTIME.spawn(SERVER.control(self.name.clone(), order.clone())).await.unwrap();
        outcome.unwrap_or_else(|error| panic!("{error}\nwhile running {order}"))
    }

    /// The site's address, without a final slash.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The site's `wp-content`. Each plugin and theme in it is a link to the original.
    pub fn content_dir(&self) -> PathBuf {
        self.root.path().join("wp-content")
    }

    pub fn admin(&self) -> Account {
        Account { id: 1, login: "admin".into(), password: SERVER.password.clone() }
    }

    /// Creates a user with this role.
    pub async fn account(&self, role: &str) -> Account {
        let code = r#"
            if (!get_role($args)) return new WP_Error('role', "There is no role $args.");
            for ($number = 1; username_exists($login = $args . $number); $number++);
            $id = wp_insert_user([
                'user_login' => $login, 'user_pass' => $login, 'user_email' => "$login@example.com", 'role' => $args,
            ]);
            if (is_wp_error($id)) return $id;
            [$password] = WP_Application_Passwords::create_new_application_password($id, ['name' => 'Test']);
            return compact('id', 'login', 'password');
        "#;
        serde_json::from_value(self.php_with(code, json!(role)).await).unwrap()
    }

    /// Activates or deactivates the companion plugin, with its hooks.
    pub async fn plugin(&self, on: bool) {
        let function = if on { "activate_plugin" } else { "deactivate_plugins" };
        self.php(&format!("return {function}('fieldwork/fieldwork.php');")).await;
    }

    /// Runs statements inside WordPress as the administrator, and gives what they `return`.
    /// An exception, a warning in the code or a returned `WP_Error` fails the test.
    pub async fn php(&self, code: &str) -> Value {
        self.php_with(code, Value::Null).await
    }

    /// Like [`Self::php`], with `args` in `$args`, so that no text needs quoting.
    pub async fn php_with(&self, code: &str, args: Value) -> Value {
        self.control(json!({"verb": "php", "code": code, "args": args})).await
    }

    /// Runs statements without loading WordPress, and gives the rows of the last one.
    pub async fn sql(&self, query: &str) -> Vec<Row> {
        let rows = self.control(json!({"verb": "sql", "code": query})).await;
        rows.as_array().unwrap().iter().map(Row::decode).collect()
    }

    /// A row count and a hash for each table of posts, terms, comments and their meta.
    pub async fn content_checksum(&self) -> String {
        let mut parts = Vec::new();
        for table in CONTENT_TABLES {
            let rows = self.sql(&format!("SELECT * FROM wp_{table} ORDER BY 1, 2")).await;
            let mut hasher = DefaultHasher::new();
            rows.hash(&mut hasher);
            parts.push(format!("{table}:{}:{:016x}", rows.len(), hasher.finish()));
        }
        parts.join(" ")
    }

    /// Adds or replaces a must-use plugin. `<?php` is optional.
    pub fn mu_plugin(&self, name: &str, code: &str) {
        self.write_php(self.mu_plugin_path(name), code);
    }

    pub fn remove_mu_plugin(&self, name: &str) {
        fs::remove_file(self.mu_plugin_path(name)).unwrap();
    }

    /// Sets the code that runs at the top of `wp-config.php`. Its constants win over the harness's.
    pub fn config(&self, code: &str) {
        self.write_php(self.root.path().join("config.php"), code);
    }

    fn mu_plugin_path(&self, name: &str) -> PathBuf {
        self.content_dir().join(format!("mu-plugins/{name}.php"))
    }

    /// Renames into place, so that a request under way never reads half a file.
    fn write_php(&self, path: PathBuf, code: &str) {
        let draft = tempfile::NamedTempFile::new_in(self.root.path()).unwrap();
        let code = code.trim_start();
        fs::write(&draft, format!("<?php {}", code.strip_prefix("<?php").unwrap_or(code))).unwrap();
        draft.persist(path).unwrap();
    }

    /// Cuts open connections and refuses new ones. The port stays reserved.
    pub fn go_offline(&self) {
        self.proxy.close();
    }

    pub fn go_online(&self) {
        self.proxy.open();
    }

    /// Lets `decide` choose what happens to each request from now on, in place of any earlier rule.
    pub fn intercept(&self, decide: impl FnMut(&Request) -> Action + Send + 'static) {
        self.proxy.set_rule(Box::new(decide));
    }

    /// Applies `action` to the first request that `matches` and passes all others, in place of any earlier rule.
    pub fn intercept_once(&self, matches: impl Fn(&Request) -> bool + Send + 'static, action: Action) {
        let mut action = Some(action);
        self.intercept(move |request| action.take_if(|_| matches(request)).unwrap_or_default());
    }

    pub fn stop_intercepting(&self) {
        self.intercept(|_| Action::pass());
    }

    /// Every request since the start or the last `clear_requests`, as the client sent it, oldest first.
    pub fn requests(&self) -> Vec<Exchange> {
        self.proxy.log().exchanges()
    }

    /// The most requests that were waiting for an answer at one time.
    pub fn peak_concurrency(&self) -> usize {
        self.proxy.log().peak()
    }

    pub fn clear_requests(&self) {
        self.proxy.log().clear();
    }
}

impl Drop for WordPress {
    fn drop(&mut self) {
        self.proxy.close();
        let order = json!({"verb": "sql", "code": format!("DROP DATABASE {}", self.name)});
        let removed = wait_for(SERVER.control(self.name.clone(), order));
        if !std::thread::panicking() {
            removed.expect("the site's database could not be removed");
            assert!(!self.proxy.rule_panicked(), "the closure given to `intercept` panicked");
        }
    }
}
