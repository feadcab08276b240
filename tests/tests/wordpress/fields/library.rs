//! The example model, from an import offline to the site and on to a colleague.

use fieldwork_core::Action;
use fieldwork_tests::{Desk, WordPress};
use serde_json::{Value, json};

use super::shop::{Forms, Shop, library, meta, post_box, refused};

/// In the form in which each is read back.
fn every_field() -> Value {
    let extras = json!([
        {"_layout": "passage", "caption": "Dawn", "text": "<p>It was <em>late</em>.</p>"},
        {"_layout": "question", "question": "Who paid?", "spoiler": true, "warning": "Read on."},
    ]);
    json!({
        "subtitle": "A \"harbour\" tale \\ 港", "isbn": "9780000000002", "pages": "512",
        "published_on": "1999-03-01", "language": "cy", "format": ["Hardback", "Audiobook"],
        "size": {"height": "198", "width": "129"}, "teaser": "One\nTwo", "review": "<p>Salty &amp; good</p>",
        "audience": ["teens", "clubs"], "difficulty": "3", "price": "12.50", "on_hand": "0",
        "sample": {"url": "/sample?a=1&b=2", "title": "Read", "target": "_blank"},
        "condition": "used", "condition_notes": "Foxed", "signed": true, "lendable": true, "due_at": "17:00",
        "publisher_name": "Quay", "publisher_email": "quay@example.com",
        "publisher_website": "https://example.com/", "page_layout": "banner", "spine_color": "#1a2b3c",
        "badge": "star-filled", "launch_at": "2026-03-01 19:30:00", "citation": "@book{a, t={<b>}}",
        "parts": [{"title": "Ebb", "chapters": [{"title": "Dues", "page": "1", "extras": extras}]}],
        "recommended_by": 1, "book_of_the_month": true,
    })
}

/// For each box that shows, its fields' keys; and the values.
async fn form_in_php(site: &WordPress, subject: Value) -> Value {
    let code = r"$form = new Fieldwork\Fields\Form(new Fieldwork\Fields\Subject(...$args));
        $keys = fn ($box) => array_values(array_filter(array_column($box->fields, 'key')));
        return ['boxes' => array_map($keys, $form->boxes()), 'values' => $form->values()];";
    site.php_with(code, subject).await
}

async fn form_here(desk: &Desk, type_name: &str, id: i64) -> Value {
    let form = desk.form(type_name, &id.to_string()).await.unwrap();
    assert_eq!(form.flaws, []);
    let boxes = form.boxes.iter().map(|shown| {
        let keys = shown.design.fields.iter().map(|field| field.key.as_str());
        (shown.key.clone(), keys.filter(|key| !key.is_empty()).collect::<Value>())
    });
    json!({"boxes": boxes.collect::<Value>(), "values": form.values})
}

#[tokio::test]
async fn a_library_made_offline_arrives_in_one_sync() {
    let shop = Shop::empty().await;
    let Shop { site, desk } = &shop;
    site.go_offline();
    assert_eq!(desk.import(&library()).await.unwrap(), 14);
    let writer = json!({"title": "Agnes", "status": "publish", "meta.agent_email": " A@Example.com "});
    let writer = desk.add("writer", writer).await;
    let shelf = desk.add("shelf", json!({"name": "Sea", "meta.room": "loft"})).await;
    let book = desk.add("book", json!({"title": "The Salt Ledger", "status": "publish"})).await;
    let sequel = desk.add("book", json!({"title": "The Second Ledger", "meta.sequel": book})).await;
    desk.set("book", &book, meta(&every_field())).await;
    desk.set("book", &book, meta(&json!({"_writer_id": [writer], "shelves": [shelf], "sequel": sequel})))
        .await;
    let hours = json!({"library_hours": [{"day": "mon"}], "loan_days": 14, "library_notice": "<b>Shut</b> "});
    desk.set("options:library", 1, meta(&hours)).await;
    desk.set("user", 1, meta(&json!({"card_number": "sw-0001", "favourite_book": book}))).await;
    desk.set("comment", 1, json!({"meta.stars": 4})).await;
    assert_eq!(desk.shown("writer", &writer, "books").await, json!([book]));
    site.go_online();
    desk.send_all().await;

    let (book, sequel) = (desk.id("book", &book).await, desk.id("book", &sequel).await);
    let (writer, shelf) = (desk.id("writer", &writer).await, desk.id("shelf", &shelf).await);
    let mut wanted = every_field();
    (wanted["_writer_id"], wanted["shelves"], wanted["sequel"]) =
        (json!([writer]), json!([shelf]), json!(sequel));
    let code =
        "return array_map(fn ($key) => fieldwork_get($key, $args[0]), array_combine($args[1], $args[1]));";
    let keys: Vec<&String> = wanted.as_object().unwrap().keys().collect();
    assert_eq!(site.php_with(code, json!([book, keys])).await, wanted);
    for (key, rows) in [
        ("_writer_id", vec![writer.to_string().as_str()]),
        ("format", vec!["Hardback", "Audiobook"]),
        ("audience", vec!["teens,clubs"]),
        ("signed", vec!["yes"]),
        ("_stock", vec![r#"a:1:{s:7:"on_hand";s:1:"0";}"#]),
        ("teaser", vec![]),
        ("shelves", vec![]),
    ] {
        assert_eq!(shop.rows(book, key).await, rows, "{key}");
    }
    let elsewhere = "return [get_post($args[0])->post_excerpt, wp_get_post_terms($args[0], 'shelf')[0]->name,
        get_post_meta($args[1], 'agent_email', true), get_term_meta($args[2], 'room', true),
        get_user_meta(1, 'card_number', true), (int) get_user_meta(1, 'favourite_book', true),
        get_comment_meta(1, 'stars', true), get_option('library_lending'), get_option('library_notice'),
        fieldwork_option('library_hours')];";
    assert_eq!(
        site.php_with(elsewhere, json!([book, writer, shelf])).await,
        json!(["One\nTwo", "Sea", "a@example.com", "loft", "SW-0001", book, "4", {"loan_days": "14"}, "Shut",
            [{"day": "mon", "opens": "09:00", "closes": "17:30"}]])
    );

    let colleague = Desk::open(site).await;
    assert_eq!(colleague.exported().await, library());
    assert_eq!(colleague.import(&library()).await.unwrap(), 0);
    for (type_name, kind, name, id) in [
        ("book", "post", "book", book),
        ("book", "post", "book", sequel),
        ("writer", "post", "writer", writer),
        ("shelf", "term", "shelf", shelf),
        ("user", "user", "user", 1),
        ("comment", "comment", "comment", 1),
        ("options:library", "options", "library", 1),
    ] {
        let in_php = form_in_php(site, json!([kind, name, id])).await;
        assert_eq!(form_here(&colleague, type_name, id).await, in_php, "{type_name}");
        assert_eq!(form_here(desk, type_name, id).await, in_php, "{type_name}");
    }
    site.clear_requests();
    desk.send_all().await;
    assert_eq!(site.requests().len(), 2, "{:#?}", site.requests());
}

#[tokio::test]
async fn a_faulty_file_is_refused_at_its_place() {
    let Shop { desk, site: _site } = Shop::empty().await;
    let before = desk.revision().await.unwrap();
    for (place, value, cause) in [
        ("/boxes/book_details/fields/1/type", json!("txet"), "boxes.book_details.fields[1].type: unknown"),
        ("/boxes/book_details/fields/2/pattern", json!("(97"), "boxes.book_details.fields[2].pattern"),
        ("/boxes/book_details/fields/3/key", json!("ISBN"), "fields[3].key: Two fields"),
        ("/boxes/writer_details/fields/3/set", json!("nope"), "fields[3].set: There is no field set"),
        ("/boxes/library_lending/fields/1/default", json!("0"), "fields[1].default"),
        ("/boxes/library_lending/fields/0/key", json!("siteurl"), "fields[0].key: The key “siteurl” is res"),
        ("/boxes/book_links/fields/0/reverse/key", json!("born_on"), "fields[0].reverse.key"),
        ("/post_types", json!({"media": {"label": "Media"}}), "post_types.media: WordPress"),
        ("/boxes/book_details/fields/2/pattern", json!("/^97.*$/"), "fields[2].pattern: Write the pattern"),
        ("/boxes/book_details/fields/4/min", json!("31/01/1450"), "fields[4].min: It must be a date, such"),
        (
            "/boxes/book_details/fields/3/step",
            json!("1"),
            "step: invalid type: string \"1\", expected a number",
        ),
        ("/post_types/book/icon", json!("dashicons-book"), "post_types.book.icon: Write the icon"),
        ("/version", json!(2), "its version is 2"),
    ] {
        let mut model = library();
        *model.pointer_mut(place).unwrap() = value;
        refused(desk.import(&model).await, cause);
    }
    let path = desk.dir.path().join("twice.json");
    std::fs::write(&path, "{\"post_types\": {\"a\": {\"label\": \"A\"},\n\"a\": {\"label\": \"B\"}}}")
        .unwrap();
    refused(desk.import_model(&path, false).await, "“a” appears twice in one object at line 2");
    assert_eq!(desk.revision().await.unwrap(), before);

    std::fs::write(&path, "\u{feff}{\"version\": 1.0,\r\n\"screens\": {\"page\": {}}}").unwrap();
    assert_eq!(desk.import_model(&path, false).await.unwrap(), 1);
}

#[tokio::test]
async fn removing_from_the_model_keeps_the_data() {
    let shop = Shop::with(&library()).await;
    let Shop { site, desk } = &shop;
    let book = shop.post("book", "Kept", json!({"isbn": "9780000000002"})).await;
    desk.set("options:library", 1, json!({"meta.library_notice": "Open"})).await;
    desk.send_all().await;
    let colleague = Desk::open(site).await;
    let before = site.content_checksum().await;

    desk.replace_model(&json!({})).await;
    desk.send_all().await;
    colleague.send_all().await;
    let left = site.php("return [post_type_exists('book'), get_option('library_notice')];").await;
    assert_eq!((left, site.content_checksum().await), (json!([false, "Open"]), before));
    assert_eq!(colleague.boxes("book", book).await, [""; 0]);
    let types = colleague.schema().await.unwrap().types;
    assert!(!types.iter().any(|ty| ["writer", "options:library"].contains(&ty.name.as_str())));

    desk.import(&library()).await.unwrap();
    desk.set("book", book, json!({"meta.pages": 3})).await;
    desk.send_all().await;
    colleague.send_all().await;
    assert_eq!(colleague.shown("book", book, "isbn").await, "9780000000002");
    assert_eq!(colleague.shown("book", book, "pages").await, "3");
    assert_eq!(colleague.shown("options:library", 1, "library_notice").await, "Open");

    // An edit to a field that is then dropped does not hold up the rest of its page.
    desk.set("options:library", 1, json!({"meta.library_notice": "Late", "meta.loan_days": 5})).await;
    let mut fewer = library();
    fewer["boxes"]["library_lending"]["fields"].as_array_mut().unwrap().remove(0);
    desk.replace_model(&fewer).await;
    assert!(desk.reasons().await[0].contains("“library_notice” is no longer on this options page"));
    assert_eq!(site.php("return fieldwork_option('loan_days');").await, "5");
    desk.act("options:library", 1, Action::Revert { names: vec![] }).await;

    // A type that is dropped before it was ever sent leaves its records to be thrown away.
    desk.import(&json!({"post_types": {"map": {"label": "Maps"}}})).await.unwrap();
    let map = desk.add("map", json!({"title": "Quay"})).await;
    desk.replace_model(&library()).await;
    assert_eq!(desk.reasons().await, ["map: The site no longer offers this type to this account."]);
    desk.act("map", &map, Action::Revert { names: vec![] }).await;
    desk.send_all().await;
}

#[tokio::test]
async fn without_the_plugin_the_model_waits_and_holds_nothing_up() {
    let site = WordPress::start().await;
    site.mu_plugin(
        "theme",
        "add_action('init', fn () => register_meta('post', 'seats', ['single' => true, 'show_in_rest' => true]));",
    );
    let shop = Shop { desk: Desk::open(&site).await, site };
    let Shop { site, desk } = &shop;
    desk.import(&library()).await.unwrap();
    let fields = json!([
        {"key": "seats", "type": "number", "label": "Seats", "max": 40, "default": "12"},
        {"key": "room", "type": "text", "default": "Attic"},
        {"key": "host", "type": "text", "required": true},
    ]);
    desk.import(&post_box(fields)).await.unwrap();
    refused(desk.try_set("post", 1, json!({"meta.seats": 41})).await, "Seats must be at most 40");
    desk.set("post", 1, json!({"meta.seats": 30})).await;
    let post = desk.add("post", json!({"title": "Reading", "status": "publish"})).await;
    let book = desk.add("book", json!({"title": "Waits", "meta.pages": 9})).await;

    let why = "What is designed in Fieldwork reaches the site only through the Fieldwork plugin.";
    assert_eq!(desk.reasons().await, [format!("book: {why}"), format!("model: {why}")]);
    assert_eq!(shop.rows(1, "seats").await, ["30"]);
    assert_eq!(shop.rows(desk.id("post", &post).await, "seats").await, ["12"]);

    site.plugin(true).await;
    desk.send_all().await;
    assert_eq!(shop.field(desk.id("book", &book).await, "pages").await, "9");
}
