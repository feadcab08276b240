//! Where boxes show, by the core's account and by the plugin's.

use serde_json::{Value, json};

use super::shop::{Forms, Shop};

fn shown_on(on: &str, types: &[&str], rule: &str, items: Value) -> Value {
    json!({"title": "Box", "show": {"on": on, "types": types, rule: items}, "fields": [{"key": "a", "type": "text"}]})
}

#[tokio::test]
async fn both_sides_show_the_same_boxes() {
    let shop = Shop::with(&json!({"boxes": {
        "wide": shown_on("post", &["page"], "templates", json!(["wide.php"])),
        "plain": shown_on("post", &["page"], "templates", json!(["default"])),
        "top": shown_on("post", &["page"], "parents", json!([0])),
        "by_id": shown_on("post", &["page"], "parents", json!([2])),
        "by_slug": shown_on("post", &["page"], "parents", json!(["sample-page"])),
        "news": shown_on("post", &["post"], "terms", json!(["category:shop-news", "post_tag:x"])),
        "admins": shown_on("post", &["post"], "roles", json!(["administrator"])),
        "editors": shown_on("post", &["post"], "roles", json!(["editor"])),
        "child_term": shown_on("term", &["category"], "parents", json!(["uncategorized"])),
        "authors": shown_on("user", &[], "roles", json!(["author"])),
    }}))
    .await;
    let Shop { site, desk } = &shop;
    site.mu_plugin(
        "theme",
        "add_filter('theme_page_templates', fn ($all) => $all + ['wide.php' => 'Wide']);",
    );
    let author = site.account("author").await.id.to_string();
    desk.send_all().await;
    let news = desk.add("category", json!({"name": "Shop News", "parent": 1})).await;
    let post = desk.add("post", json!({"title": "Filed", "categories": [news]})).await;
    let child = desk.add("page", json!({"title": "Child", "parent": 2, "template": "wide.php"})).await;
    let cases: [(&str, &str, &str, &[&str]); 8] = [
        ("post", "page", "2", &["plain", "top"]),
        ("post", "page", &child, &["by_id", "by_slug", "wide"]),
        ("post", "post", "1", &["admins"]),
        ("post", "post", &post, &["admins", "news"]),
        ("term", "category", "1", &[]),
        ("term", "category", &news, &["child_term"]),
        ("user", "user", "1", &[]),
        ("user", "user", &author, &["authors"]),
    ];
    for (_, name, key, boxes) in cases {
        assert_eq!(desk.boxes(name, key).await, boxes, "{name} {key} before the sync");
    }
    desk.send_all().await;
    let in_php = r"$keys = array_keys((new Fieldwork\Fields\Form(new Fieldwork\Fields\Subject(...$args)))->boxes());
        sort($keys); return $keys;";
    for (kind, name, key, boxes) in cases {
        let id = desk.id(name, key).await;
        assert_eq!(desk.boxes(name, id).await, boxes, "{name} {id}");
        assert_eq!(site.php_with(in_php, json!([kind, name, id])).await, json!(boxes), "{name} {id}");
    }
}
