//! Syncs that end with something for the user to look at.

use fieldwork_tests::{Action, Reply};
use serde_json::json;

use super::{Shell, members};

#[tokio::test]
async fn a_conflict_shows_both_sides_and_history_keeps_the_loser() {
    let shell = Shell::open(true).await;
    let mine = "Mine ".repeat(40) + "to the end";
    shell.json(&["set", "post", "1", &format!("title={mine}"), "slug=mine", "meta.shelf=A"]).await;
    let edit = "wp_update_post(['ID' => 1, 'post_title' => 'Theirs', 'post_name' => 'theirs']);
        update_post_meta(1, 'shelf', 'B');";
    shell.site.php(edit).await;

    assert_eq!(shell.json(&["pull"]).await["conflicts"], 1);
    assert_eq!(shell.run(&["sync", "--json"]).await.exits(3).json()["conflicts"], 1);
    let status = shell.json(&["status"]).await;
    let conflict = &status["records"][0]["conflict"];
    assert_eq!(
        conflict["values"],
        json!([
            {"name": "title", "original": "Hello world!", "mine": mine, "theirs": "Theirs"},
            {"name": "slug", "original": "hello-world", "mine": "mine", "theirs": "theirs"},
            {"name": "meta.shelf", "original": null, "mine": "A", "theirs": "B"},
        ])
    );
    assert_eq!(shell.json(&["get", "post", "1"]).await["_fieldwork"]["conflict"], *conflict);
    let text = shell.run(&["status"]).await.exits(0).stdout;
    assert!(text.contains("mine    Mine Mine") && text.contains("theirs  Theirs"), "{text}");

    shell.json(&["resolve", "post", "1", "--keep", "mine", "--name", "slug"]).await;
    shell.json(&["resolve", "post", "1", "--set", "meta.shelf=AB"]).await;
    assert_eq!(shell.json(&["resolve", "post", "1", "--keep", "theirs"]).await["title"], "Theirs");
    shell.json(&["sync"]).await;
    let stored = "SELECT CONCAT_WS('|', post_title, post_name, meta_value) v FROM wp_posts
        JOIN wp_postmeta ON post_id = ID WHERE ID = 1 AND meta_key = 'shelf'";
    assert_eq!(shell.column(stored).await, ["Theirs|mine|AB"]);

    let history = shell.json(&["history", "post", "1"]).await;
    let lost = json!([{"name": "title", "before": mine, "after": "Theirs"}]);
    let entry = history.as_array().unwrap().iter().find(|entry| entry["changes"] == lost).unwrap();
    assert_eq!(entry["origin"], "here");
    shell.json(&["history", "post", "1", "--restore", &entry["entry"].to_string(), "--before"]).await;
    shell.json(&["sync"]).await;
    assert_eq!(shell.column(stored).await, [format!("{mine}|mine|AB")]);
}

#[tokio::test]
async fn a_refused_record_is_explained_and_holds_up_no_other() {
    let shell = Shell::open(false).await;
    let twin = shell.create(&["user", "username=twin", "email=admin@example.com"]).await;
    shell.json(&["set", "post", "1", "title=Goes through"]).await;
    let synced = shell.run(&["sync"]).await.exits(3);
    assert_eq!(shell.column("SELECT post_title v FROM wp_posts WHERE ID = 1").await, ["Goes through"]);

    let status = shell.json(&["status"]).await;
    assert_eq!(members(&status["records"], "id"), json!([twin]));
    let record = &status["records"][0];
    assert_eq!((&record["action"], &record["state"]), (&json!("create"), &json!("refused")));
    let reason = record["reason"].as_str().unwrap();
    assert!(reason.contains("email") && synced.stdout.contains(reason), "{reason}");
    let username = json!({"name": "username", "before": null, "after": "twin"});
    assert!(record["changes"].as_array().unwrap().contains(&username), "{record}");
}

#[tokio::test]
async fn what_the_site_altered_is_a_notice_until_dismissed() {
    let shell = Shell::open(true).await;
    shell.site.mu_plugin("shout", "add_filter('title_save_pre', 'strtoupper');");
    shell.json(&["set", "post", "1", "title=quiet"]).await;
    let notices = shell.json(&["sync"]).await["notices"].take();
    assert_eq!(
        (members(&notices, "sent"), members(&notices, "stored")),
        (json!(["quiet"]), json!(["QUIET"]))
    );
    assert_eq!(shell.json(&["status"]).await["notices"], notices);
    shell.json(&["dismiss", "post", "1"]).await;
    assert_eq!(shell.json(&["status"]).await["notices"], json!([]));
}

#[tokio::test]
async fn a_type_that_cannot_be_read_fails_the_sync() {
    let shell = Shell::open(false).await;
    shell.site.intercept(|request| {
        match request.is("GET", "/wp/v2/comments") && request.query("_method").is_none() {
            true => Action::answer(Reply::new(500, "Fatal error")),
            false => Action::pass(),
        }
    });
    let ran = shell.run(&["sync", "--json"]).await.exits(1);
    assert!(ran.stderr.contains("Comments could not be read"), "{}", ran.stderr);
    assert!(ran.stderr.contains(ran.json()["warnings"][0].as_str().unwrap()));
}

#[tokio::test]
async fn many_removals_need_the_flag() {
    let shell = Shell::open(false).await;
    shell.site.php("foreach (range(1, 30) as $n) wp_insert_term(\"Tag $n\", 'post_tag');").await;
    shell.json(&["pull"]).await;
    shell.site.sql("DELETE FROM wp_term_taxonomy WHERE taxonomy = 'post_tag'").await;
    shell.fails(&["sync", "--full"], 1, "--allow-removals").await;
    assert_eq!(shell.json(&["list", "post_tag"]).await.as_array().unwrap().len(), 30);
    assert_eq!(shell.json(&["pull", "--full", "--allow-removals"]).await["removed"], 30);
}
