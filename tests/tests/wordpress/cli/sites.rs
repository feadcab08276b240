//! Connecting, passwords, and the files that the command writes.

use std::fs;
use std::path::{Path, PathBuf};

use fieldwork_tests::{Cli, WordPress};
use serde_json::json;

use super::{Shell, members};

fn files_in(dir: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(dir).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_in(&path) } else { vec![path] }).collect()
}

#[tokio::test]
async fn several_sites_are_kept_apart() {
    let shell = Shell::open(false).await;
    let other = WordPress::start().await;
    let added = shell.json(&["site", "add", other.url(), "--user", "admin", "--name", "blog"]).await;
    assert_eq!(added, json!({"name": "blog", "url": other.url(), "user": "admin", "auto_sync": false}));
    shell.fails(&["status"], 1, "--site").await;
    shell.fails(&["--site", "shed", "status"], 1, "shed").await;

    shell.json(&["--site", "blog", "pull"]).await;
    shell.json(&["set", "post", "1", "title=Blog only", "--site", "blog"]).await;
    assert_eq!(shell.json(&["sync", "--site", "shop"]).await["sent"], 0);
    shell.json(&["sync", "--site", "blog"]).await;
    let title = "SELECT post_title v FROM wp_posts WHERE ID = 1";
    assert_eq!(other.sql(title).await[0].text("v"), "Blog only");
    assert_eq!(shell.column(title).await, ["Hello world!"]);

    shell.json(&["site", "auto-sync", "on", "--site", "blog"]).await;
    assert_eq!(members(&shell.json(&["site", "list"]).await, "auto_sync"), json!([true, false]));
    assert_eq!(shell.json(&["site", "list", "--data-dir", &shell.path("elsewhere")]).await, json!([]));
    shell.json(&["site", "remove", "blog"]).await;
    assert_eq!(members(&shell.json(&["site", "list"]).await, "name"), json!(["shop"]));
}

#[tokio::test]
async fn the_password_is_needed_only_online_and_is_never_on_disk() {
    let shell = Shell::open(true).await;
    let without = Cli::new(&shell.dir, "");
    without.json(&["set", "post", "1", "title=No password"]).await;
    let asked = without.run(&["sync"]).await.exits(1).stderr;
    assert!(asked.contains("FIELDWORK_PASSWORD") && asked.contains("no keychain"), "{asked}");
    let wrong = Cli::new(&shell.dir, "abcdEFGH1234ijklMNOP5678");
    assert_eq!(wrong.run(&["sync", "--json"]).await.exits(1).json()["error"]["kind"], "sign_in");
    let findings = wrong.run(&["site", "check", "--json"]).await.exits(1).json();
    assert!(members(&findings, "verdict").as_array().unwrap().contains(&json!("problem")));
    shell.json(&["site", "check"]).await;

    let editor = shell.site.account("administrator").await;
    let second = Cli::new(&shell.dir, &editor.password);
    assert_eq!(second.json(&["site", "sign-in", "--user", &editor.login]).await["user"], editor.login);
    second.json(&["unsent", "export", &shell.path("unsent.json")]).await;
    second.json(&["sync"]).await;
    assert_eq!(shell.column("SELECT post_title v FROM wp_posts WHERE ID = 1").await, ["No password"]);

    let files = files_in(shell.scratch.path());
    assert!(files.len() >= 3, "{files:?}");
    for file in files {
        let text = String::from_utf8_lossy(&fs::read(&file).unwrap()).replace(' ', "");
        for account in [&shell.site.admin(), &editor] {
            for secret in [account.password.replace(' ', ""), account.authorization().replace("Basic ", "")] {
                assert!(!text.contains(&secret), "{file:?} holds a password");
            }
        }
    }
}

#[tokio::test]
async fn unsent_work_outlives_its_site_in_a_file() {
    let shell = Shell::open(true).await;
    let post = shell.create(&["post", "title=Kept"]).await;
    shell.fails(&["site", "remove", "shop"], 1, "--force").await;
    let file = shell.path("unsent.json");
    assert_eq!(shell.json(&["unsent", "export", &file]).await, json!({"file": file, "records": 1}));
    shell.json(&["site", "remove", "shop", "--force"]).await;
    shell.fails(&["status"], 1, "site add").await;

    shell.connect().await;
    assert_eq!(shell.json(&["unsent", "import", &file]).await, json!({"records": 1, "warnings": []}));
    shell.json(&["sync"]).await;
    let id = shell.json(&["get", "post", &post]).await["id"].to_string();
    let kept = "SELECT ID v FROM wp_posts WHERE post_title = 'Kept' AND post_type = 'post'";
    assert_eq!(shell.column(kept).await, [id]);
}

#[tokio::test]
async fn a_damaged_copy_is_repaired() {
    let shell = Shell::open(false).await;
    shell.fails(&["site", "repair"], 1, "not damaged").await;
    for file in files_in(&shell.dir).iter().filter(|file| file.to_str().unwrap().contains("site.db")) {
        fs::write(file, [b'x'; 8192]).unwrap();
    }
    shell.fails(&["list", "post"], 1, "site repair").await;
    shell.json(&["site", "repair"]).await;
    shell.json(&["pull"]).await;
    assert_eq!(shell.json(&["get", "post", "1"]).await["title"], "Hello world!");
}

#[tokio::test]
async fn the_exported_plugin_installs_and_works() {
    let shell = Shell::open(false).await;
    let zip = shell.path("plugin.zip");
    shell.json(&["plugin", "export", &zip]).await;
    // The kit links this to the source folder.
    let installed = shell.site.content_dir().join("plugins/fieldwork");
    fs::remove_file(&installed).unwrap();
    let unpack = "require_once ABSPATH . 'wp-admin/includes/file.php';
        add_filter('filesystem_method', fn() => 'direct');
        WP_Filesystem();
        return unzip_file($args[0], $args[1]);";
    shell.site.php_with(unpack, json!([zip, installed.parent()])).await;
    assert!(installed.join("fieldwork.php").is_file());
    shell.site.plugin(true).await;

    shell.json(&["pull"]).await;
    shell.json(&["set", "post", "1", "meta.unregistered=Only by the plugin"]).await;
    shell.json(&["sync"]).await;
    let stored = "SELECT meta_value v FROM wp_postmeta WHERE meta_key = 'unregistered'";
    assert_eq!(shell.column(stored).await, ["Only by the plugin"]);
}
