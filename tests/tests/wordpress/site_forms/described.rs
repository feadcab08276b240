//! Fetching the description, where its boxes show, their defaults, and assigned controls.

use fieldwork_tests::{Action, Cli, Reply};
use serde_json::json;

use super::{FORMS, box_keys, described_box, description, meta, send_all, shown, site_with};

#[tokio::test]
async fn the_description_is_kept_until_its_stamp_changes_and_outlives_a_failure() {
    let one_box =
        |key| json!([described_box(key, json!({"on": "post"}), json!([{"key": key, "type": "text"}]))]);
    let (site, desk) = site_with(&one_box("first")).await;
    site.clear_requests();
    desk.sync().await;
    assert_eq!((site.requests().len(), box_keys(&desk, "post", 1).await), (2, vec!["first".into()]));

    site.mu_plugin("new", "// Changes the stamp.");
    site.intercept(|request| match request.is("GET", FORMS) {
        true => Action::answer(Reply::new(500, "A plugin died")),
        false => Action::pass(),
    });
    desk.set("post", 1, json!({"meta.first": "sent anyway"})).await;
    let report = desk.sync().await;
    assert!(report.warnings[0].starts_with("The site's own forms could not be read."), "{report:?}");
    assert_eq!(meta(&site, 1, "first").await, json!({"first": "sent anyway"}));
    assert_eq!(box_keys(&desk, "post", 1).await, ["first"]);

    site.intercept_once(|request| request.is("GET", FORMS), description(&one_box("second")));
    send_all(&desk).await;
    assert_eq!(box_keys(&desk, "post", 1).await, ["second"]);
}

#[tokio::test]
async fn boxes_follow_the_site_s_rules_and_their_defaults_go_with_a_save() {
    let on_pages = |key, mut show: serde_json::Value| {
        (show["on"], show["types"]) = ("post".into(), json!(["page"]));
        described_box(key, show, json!([]))
    };
    let fields = json!([
        {"key": "x_size", "type": "text", "default": "M"},
        {"key": "x_once", "type": "text", "default": "new", "default_once": true},
        {"key": "x_unseen", "type": "text", "default": "no", "when_any": [[{"field": "x_size", "value": "XL"}]]},
        {"key": "x_mail", "type": "email"},
        {"key": "x_note", "type": "text"},
    ]);
    let (site, desk) = site_with(&json!([
        on_pages("id", json!({"ids": [2]})),
        on_pages("parent", json!({"page_types": ["parent"]})),
        on_pages("front", json!({"page_types": ["front_page"]})),
        on_pages("not draft", json!({"not": [{"statuses": ["draft"]}]})),
        on_pages(
            "child or editor",
            json!({"any": [{"page_types": ["child"]}, {"account_roles": ["editor"]}]})
        ),
        described_box("fields", json!({"on": "post", "types": ["post"]}), fields),
    ]))
    .await;
    assert_eq!(box_keys(&desk, "page", 2).await, ["id", "not draft"]);
    let child = desk.add("page", json!({"title": "Child", "parent": 2})).await;
    desk.set("settings", 1, json!({"page_on_front": 2})).await;
    assert_eq!(box_keys(&desk, "page", 2).await, ["id", "parent", "front", "not draft"]);
    assert_eq!(box_keys(&desk, "page", &child).await, ["child or editor"]);

    site.php("update_post_meta(1, 'x_mail', 'ask Ann');").await;
    desk.set("post", 1, json!({"title": "Only the title"})).await;
    let new = desk.add("post", json!({"title": "New"})).await;
    send_all(&desk).await;
    assert_eq!(meta(&site, 1, "x_").await, json!({"x_mail": "ask Ann"}));
    assert_eq!(
        meta(&site, desk.record("post", &new).await.id, "x_").await,
        json!({"x_size": "M", "x_once": "new"})
    );

    assert_eq!(desk.form("post", "1").await.unwrap().flaws, []);
    assert!(desk.try_set("post", 1, json!({"meta.x_mail": "ask Bob"})).await.is_err());
    desk.set("post", 1, json!({"meta.x_note": "n"})).await;
    send_all(&desk).await;
    assert_eq!(meta(&site, 1, "x_").await, json!({"x_mail": "ask Ann", "x_note": "n", "x_size": "M"}));
}

#[tokio::test]
async fn the_command_assigns_a_missing_control_and_takes_it_away() {
    let mut odd = described_box("odd", json!({"on": "post"}), json!([{"key": "shown", "type": "text"}]));
    odd["missing"] = json!([{"name": "lucky", "label": "Lucky", "reason": "No key shows.", "control": {"type": "checkbox", "on": "yes"}}]);
    let (site, desk) = site_with(&json!([odd])).await;
    let cli = Cli::new(desk.dir.path(), site.admin().password);
    assert_eq!(cli.json(&["control", "missing", "post"]).await[0]["name"], "lucky");
    for (key, cause) in
        [("shown", "shows it already"), ("_wp_attached_file", "may not"), (" x", "cannot store")]
    {
        let refusal = cli.run(&["control", "assign", "post", key, "--as", "text"]).await.exits(1).stderr;
        assert!(refusal.contains(cause), "{refusal}");
    }

    cli.json(&["control", "assign", "post", "x_lucky", "--input", "lucky"]).await;
    cli.json(&["control", "assign", "post", "x_day", "--as", r#"{"type":"date","site":{"format":"Ymd"}}"#])
        .await;
    assert_eq!(cli.json(&["control", "missing", "post"]).await, json!([]));
    assert_eq!(box_keys(&desk, "post", 1).await, ["odd", "assigned"]);
    cli.json(&["set", "post", "1", "meta.x_lucky=true", "meta.x_day=2026-03-01"]).await;
    send_all(&desk).await;
    assert_eq!(meta(&site, 1, "x_").await, json!({"x_lucky": "yes", "x_day": "20260301"}));

    cli.json(&["control", "unassign", "post", "x_lucky"]).await;
    assert_eq!(shown(&desk, "post", 1, "x_lucky").await, json!(null));
    assert_eq!(desk.value("post", 1, "meta.x_lucky").await, json!(["yes"]));
    assert_eq!(cli.json(&["control", "missing", "post"]).await[0]["name"], "lucky");
}
