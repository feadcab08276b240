//! Input that WordPress would take in another sense than it was meant.

use fieldwork_core::{Action, Keep};
use serde_json::json;

use super::stage::{Stage, assert_has, id_of, only_pending, sync_cleanly};

both_ways!(registered_meta_keeps_its_meaning, terms_follow_the_site, what_cannot_work_says_why);

async fn registered_meta_keeps_its_meaning(site: Stage) {
    site.mu_plugin(
        "typed",
        "register_meta('post', 'flag', ['type' => 'boolean', 'single' => true, 'show_in_rest' => true]);
         register_meta('post', 'count', ['type' => 'integer', 'single' => true, 'show_in_rest' => true]);",
    );
    let desk = site.desk().await;
    assert_has(
        &desk.try_set("post", 1, json!({"meta.flag": "maybe"})).await.unwrap_err().message,
        "true or false",
    );
    for (text, row) in [("true", "1"), ("false", "")] {
        desk.set("post", 1, json!({"meta.flag": text})).await;
        sync_cleanly(&desk).await;
        assert_eq!(site.meta("post", 1, "flag").await, [row]);
    }

    desk.set("post", 1, json!({"title": "Back"})).await;
    site.php_with("wp_delete_post($args, true);", json!(1)).await;
    desk.sync().await;
    let revived = desk.keep("post", 1, Keep::Mine).await.unwrap();
    desk.sync().await;
    assert_eq!(site.meta("post", id_of(&desk, "post", &revived.key).await, "count").await, [""; 0]);
}

async fn terms_follow_the_site(site: Stage) {
    let add = "return wp_insert_term(...$args)['term_id'];";
    let doomed = site.php_with(add, json!(["Doomed", "post_tag"])).await;
    let desk = site.desk().await;
    let events = desk.add("category", json!({"name": "Talks & Events", "slug": "whats-on"})).await;
    let kept = desk.add("post_tag", json!({"name": "Kept"})).await;
    desk.set("post", 1, json!({"tags": [doomed, kept], "categories": [events]})).await;
    let theirs = site.php_with(add, json!(["Talks & Events", "category"])).await;
    site.php_with("wp_delete_term($args, 'post_tag');", doomed).await;

    assert_has(&desk.sync().await.notices[0].message, "deleted on the site");
    assert_eq!(desk.status().await.unwrap().pending, []);
    assert_eq!(site.term_names(1, "post_tag").await, ["Kept"]);
    assert_eq!(site.cell("term_id", "wp_terms WHERE name LIKE 'Talks%'").await, theirs.to_string());
}

async fn what_cannot_work_says_why(site: Stage) {
    let scheduled = site.add_post(json!({"post_title": "Soon", "post_date": "2090-01-01 00:00:00"})).await;
    let desk = site.desk().await;
    assert_has(&desk.try_set("post", 1, json!({"meta.0": "x"})).await.unwrap_err().message, "key “0”");
    let stray = fieldwork_tests::edits(json!({"post": scheduled, "parent": 1, "content": "Hi"}));
    assert_has(&desk.create("comment", &stray).await.unwrap_err().message, "same post");

    let undated = desk.add("post", json!({"title": "Undated", "status": "future"})).await;
    desk.sync().await;
    assert_has(&only_pending(&desk).await.reason.unwrap(), "date in the future");
    desk.act("post", &undated, Action::Trash).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.count("wp_posts WHERE post_title = 'Undated'").await, 0);
    assert_eq!(desk.export_unsent(&desk.dir.path().join("unsent.json")).await.unwrap(), 1);
    let cli = fieldwork_tests::Cli::new(desk.dir.path(), site.admin().password);
    assert_has(&cli.run(&["get", "post", &undated]).await.exits(0).stdout, "never sent");
    assert_eq!(
        cli.run(&["--json", "site", "remove", &desk.info().name]).await.exits(1).json()["error"]["kind"],
        "unsent"
    );

    desk.set("post", scheduled, json!({"status": "publish"})).await;
    desk.sync().await;
    assert_has(&only_pending(&desk).await.reason.unwrap(), "change its date");
}
