//! What accounts below an administrator get of the model.

use fieldwork_core::ErrorKind;
use fieldwork_tests::Desk;
use serde_json::json;

use super::shop::{Forms, Shop, library, refused};

#[tokio::test]
async fn each_role_edits_the_fields_that_it_is_shown() {
    let mut model = library();
    model["boxes"]["private"] = json!({"title": "Private", "show": {"on": "post", "types": ["book"]}, "fields": [
        {"key": "_note", "type": "text"},
        {"key": "cost", "type": "number", "capability": "edit_others_posts"},
        {"key": "_margin", "type": "number", "capability": "manage_options", "default": "40"},
        {"key": "seen", "type": "text", "in": "audit"},
        {"key": "passed", "type": "text", "in": "audit", "capability": "manage_options"},
        {"key": "tax_", "type": "set", "set": "tax", "capability": "manage_options"},
    ]});
    model["field_sets"]["tax"] = json!({"fields": [{"key": "rate", "type": "text", "capability": "read"}]});
    model["options_pages"]["library"]["capability"] = "edit_pages".into();
    let shop = Shop::with(&model).await;
    let writer = shop.post("writer", "Ann", json!({})).await;
    let not_theirs = shop.post("book", "Not theirs", json!({})).await;

    for role in ["editor", "author", "contributor"] {
        let is_editor = role == "editor";
        let desk = Desk::connect(&shop.site, &shop.site.account(role).await).await;
        desk.pull().await;
        assert_eq!(desk.import(&library()).await.unwrap_err().kind, ErrorKind::ReadOnly);
        let values =
            json!({"title": role, "meta._note": "Mine", "meta._writer_id": [writer], "meta.on_hand": 2});
        let book = desk.add("book", values).await;
        refused(desk.try_set("book", &book, json!({"meta._margin": 1})).await, "may not change the field");
        assert_eq!(desk.try_set("book", &book, json!({"meta.cost": 3})).await.is_ok(), is_editor, "{role}");
        let notice = desk.try_set("options:library", 1, json!({"meta.library_notice": role})).await;
        assert_eq!(notice.is_ok(), is_editor, "{role}");
        assert_eq!(desk.try_set("book", not_theirs, json!({"meta._note": role})).await.is_ok(), is_editor);
        desk.send_all().await;

        let book = desk.id("book", &book).await;
        assert_eq!(shop.rows(book, "_note").await, ["Mine"], "{role}");
        assert_eq!(shop.rows(book, "_writer_id").await, [writer.to_string()]);
        assert_eq!(shop.field(book, "on_hand").await, "2");
        let secrets = "update_post_meta($args, '_margin', '55'); update_post_meta($args, 'cost', '7');
            update_post_meta($args, '_other', 'x'); update_post_meta($args, '_note', 'Theirs');";
        shop.site.php_with(secrets, book.into()).await;
        desk.set("book", book, json!({"meta.review": "<p onclick=\"x()\">Good</p>"})).await;
        let report = desk.sync().await;
        assert_eq!((report.summary.unsent(), report.notices.len()), (0, usize::from(!is_editor)), "{role}");
        assert_eq!(shop.rows(book, "review").await[0].contains("onclick"), is_editor);
        let mut keys: Vec<String> =
            desk.record("book", book).await.meta.into_iter().map(|row| row.key).collect();
        keys.retain(|key| ["_margin", "cost", "_other"].contains(&key.as_str()));
        assert_eq!(keys, if is_editor { vec!["cost"] } else { vec![] }, "{role}");
        let form = desk.form("book", &book.to_string()).await.unwrap().values;
        assert_eq!(form["_note"], "Theirs");
        assert_eq!(["_margin", "seen", "tax_rate"].map(|key| form.contains_key(key)), [false; 3]);
        assert_eq!(shop.rows(book, "_margin").await, ["55"]);
    }
    assert_eq!(shop.site.php("return get_option('library_notice');").await, "editor");
}
