//! Invalid values, required fields, defaults, and data that was there before its field.

use fieldwork_core::{Input, Keep};
use fieldwork_tests::Cli;
use serde_json::json;

use super::shop::{Forms, Shop, meta, post_box, refused};

#[tokio::test]
async fn what_is_invalid_or_missing_is_kept_and_not_sent() {
    let shop = Shop::with(&post_box(json!([
        {"key": "seats", "type": "number", "label": "Seats", "max": 40, "default": 12},
        {"key": "venue", "type": "text", "label": "Venue", "required": true},
        {"key": "paid", "type": "toggle"},
        {"key": "fee", "type": "number", "label": "Fee", "required": true, "when": [{"field": "paid", "value": true}]},
        {"key": "door", "type": "group", "fields": [{"key": "opens", "type": "time", "default": "19:00"}]},
    ])))
    .await;
    let desk = &shop.desk;
    let old = shop.post("post", "Old", json!({"seats": "many"})).await;
    desk.send_all().await;
    assert_eq!(desk.shown("post", 1, "seats").await, "12");
    desk.set("post", old, json!({"title": "Wrong before, and not edited"})).await;
    let tag = desk.add("post_tag", json!({"name": "Sent first"})).await;
    desk.type_in("post", 1, json!({"meta.seats": "4o", "meta.venue": "Attic", "tags": [tag]})).await;
    let new = desk.add("post", json!({"title": "New", "status": "publish", "meta.paid": true})).await;
    let draft = desk.add("post", json!({"title": "Draft"})).await;
    refused(desk.try_set("post", &new, json!({"meta.venue": " "})).await, "Venue is required");

    let reasons =
        ["post: Seats must be a number, such as 12.5.", "post: Venue is required. Fee is required."];
    assert_eq!(desk.reasons().await, reasons);
    assert_eq!(desk.shown("post", 1, "seats").await, "4o");
    assert_eq!(desk.form("post", "1").await.unwrap().flaws[0].path, ["seats"]);
    assert_eq!([shop.rows(1, "seats").await, shop.rows(1, "venue").await], [[""; 0]; 2]);
    let draft = desk.id("post", &draft).await;
    assert_eq!(shop.rows(draft, "seats").await, ["12"]);
    assert_eq!(shop.rows(draft, "door").await, [r#"a:1:{s:5:"opens";s:5:"19:00";}"#]);

    desk.type_in("post", 1, json!({"meta.seats": ""})).await;
    desk.set("post", &new, meta(&json!({"venue": "Loft", "paid": false}))).await;
    desk.set("post", draft, meta(&json!({"seats": null, "door": null}))).await;
    desk.send_all().await;
    assert_eq!((shop.rows(1, "seats").await, shop.field(1, "seats").await), (vec![String::new()], json!("")));
    assert_eq!([shop.rows(draft, "seats").await, shop.rows(draft, "door").await], [[""; 0]; 2]);
    assert_eq!(shop.field(draft, "seats").await, "12");
}

#[tokio::test]
async fn adopted_data_keeps_its_bytes() {
    let shop = Shop::empty().await;
    let desk = &shop.desk;
    let tiers = r#"a:2:{i:0;a:3:{s:5:"price";d:6.5;s:4:"name";s:1:"A";s:1:"x";N;}i:1;a:2:{s:4:"name";s:1:"B";s:5:"price";i:0;}}"#;
    let theme = r#"a:3:{s:4:"wide";b:1;s:4:"tint";s:4:"#;
    let theme = format!(r##"{theme}"#abc";i:7;d:0.5;}}"##);
    let rows = [("tiers", tiers), ("theme", &theme), ("ids", "1, 2"), ("thing", r#"O:8:"stdClass":0:{}"#)];
    let tuples = rows.map(|(key, row)| format!("(1, '{key}', '{row}')")).join(",");
    shop.site.sql(&format!("INSERT INTO wp_postmeta (post_id, meta_key, meta_value) VALUES {tuples}")).await;
    let members = json!([{"key": "name", "type": "text"}, {"key": "price", "type": "number"}]);
    desk.import(&post_box(json!([
        {"key": "tiers", "type": "repeater", "fields": members},
        {"key": "wide", "type": "toggle", "in": "theme"},
        {"key": "tint", "type": "color", "in": "theme"},
        {"key": "ids", "type": "post", "multiple": true, "storage": "comma"},
        {"key": "thing", "type": "text", "label": "Thing"},
    ])))
    .await
    .unwrap();
    desk.sync_full().await;

    let mut values = json!(desk.form("post", "1").await.unwrap().values);
    assert_eq!((&values["wide"], &values["ids"]), (&json!(true), &json!([1, 2])));
    desk.set("post", 1, meta(&values)).await;
    assert_eq!(desk.status().await.unwrap().pending, []);
    refused(desk.try_set("post", 1, json!({"meta.thing": "x"})).await, "Thing is stored as a PHP object");
    (values["tiers"][1]["name"], values["tint"]) = (json!("C"), json!("#def"));
    desk.set("post", 1, meta(&values)).await;
    desk.send_all().await;
    for (key, row) in rows {
        let wanted = row.replace("\"B\"", "\"C\"").replace("#abc", "#def");
        assert_eq!(shop.rows(1, key).await, [wanted]);
    }
}

#[tokio::test]
async fn a_script_sets_finds_and_resolves_values_as_their_fields_read_them() {
    let text = |key: &str| json!({"key": key, "type": "text"});
    let shop = Shop::with(&post_box(json!([
        {"key": "isbn", "type": "text", "label": "ISBN", "sanitize": ["digits"]},
        {"key": "signed", "type": "checkbox", "on": "yes", "off": "no"},
        {"key": "door", "type": "group", "fields": [text("opens"), text("shuts")]},
        {"key": "tint", "type": "text", "in": "theme"},
        {"key": "ids", "type": "post", "multiple": true, "storage": "comma"},
    ])))
    .await;
    let desk = &shop.desk;
    let door = json!({"opens": "9", "shuts": "5"});
    desk.set("post", 1, meta(&json!({"signed": false, "door": door, "tint": "red", "ids": [2, 1]}))).await;
    desk.set("post", 1, json!({"meta.door": {"shuts": "6"}})).await;
    refused(desk.try_set("post", 1, json!({"meta.door": {"shut": "6"}})).await, "no member “shut”");
    refused(desk.try_set("post", 1, json!({"meta.isbn": "n/a"})).await, "ISBN has nothing");
    let changes = desk.record("post", 1).await.pending.unwrap().changes;
    assert!(changes.iter().all(|change| change.before.text != change.after.text), "{changes:?}");
    desk.send_all().await;
    assert_eq!(shop.rows(1, "signed").await, ["no"]);
    assert_eq!(shop.field(1, "door").await, json!({"opens": "9", "shuts": "6"}));

    let cli = Cli::new(desk.dir.path(), shop.site.admin().password);
    for (test, count) in
        [("signed=false", 1), ("signed=true", 0), ("tint=red", 1), ("tint=", 0), ("ids=2", 1)]
    {
        let found = cli.json(&["list", "post", "--where", &format!("meta.{test}")]).await;
        assert_eq!(found.as_array().unwrap().len(), count, "{test}");
    }

    desk.set("post", 1, json!({"meta.tint": "green"})).await;
    shop.site.php_with("update_post_meta(1, 'theme', $args);", json!({"tint": "blue"})).await;
    desk.sync().await;
    desk.resolve("post", "1", Some("meta.tint"), &Keep::Edited(Input::Text("teal".into()))).await.unwrap();
    desk.send_all().await;
    assert_eq!(shop.field(1, "tint").await, "teal");
}
