use fieldwork_tests::{Desk, WordPress};
use serde_json::{Map, Value, json};

use super::browser::Browser;
use super::controls::Shown::{self, On, Picked, Rich, Selected, Text, Ticked};
use super::controls::field;
use super::{add_post, library, rows, value};
use crate::window::rig::keys::UP;
use crate::window::rig::stored;

const PASSAGE: &str = "parts.0.chapters.0.extras.1";

/// A book as wp-admin shows it, by tab. The last fields are in the box at the side.
const SHOWN: [(&str, &[(&str, Shown)]); 5] = [
    (
        "Edition",
        &[
            ("subtitle", Text(r#"A "b" \ <i>"#)),
            ("isbn", Text("9780000000002")),
            ("pages", Text("212")),
            ("published_on", Text("1987-03-01")),
            ("language", Selected("cy")),
            ("format", Ticked("Hardback")),
            ("format", Ticked("Audiobook")),
            ("size.height", Text("198")),
        ],
    ),
    (
        "Description",
        &[
            ("teaser", Text("Salt")),
            ("review", Rich("Fine")),
            ("audience", Picked("Adults")),
            ("audience", Picked("Teenagers")),
            ("difficulty", Text("4")),
            ("sample", Text("/one")),
        ],
    ),
    (
        "Stock",
        &[
            ("on_hand", Text("3")),
            ("condition", Ticked("rare")),
            ("signed", On),
            ("lendable", On),
            ("due_at", Text("17:30")),
        ],
    ),
    (
        "Publisher",
        &[("publisher_email", Text("a@example.com")), ("publisher_website", Text("https://example.com"))],
    ),
    (
        "Display",
        &[
            ("page_layout", Ticked("banner")),
            ("spine_color", Text("#1a2b3c")),
            ("badge", Picked("awards")),
            ("launch_at", Text("2026-03-01 19:00:00")),
            ("citation", Text("@book{a}")),
            ("_writer_id", Picked("Wren")),
            ("shelves", Picked("Poetry")),
            ("sequel", Picked("Later")),
            ("recommended_by", Picked("admin")),
        ],
    ),
];

/// The same book as Fieldwork has it. Creates what it points at.
async fn book_values(site: &WordPress) -> Map<String, Value> {
    let (writer, sequel) = (add_post(site, "writer", "Wren").await, add_post(site, "book", "Later").await);
    let shelf = site.php("return wp_insert_term('Poetry', 'shelf')['term_id'];").await;
    let passage = |text: &str| json!({"_layout": "passage", "caption": "", "text": format!("<p>{text}</p>")});
    let chapter = json!({"title": "Ebb", "page": "", "extras": [passage("Two"), passage("One")]});
    let values = json!({
        "subtitle": r#"A "b" \ <i>"#, "isbn": "9780000000002", "pages": "212", "published_on": "1987-03-01",
        "language": "cy", "format": ["Hardback", "Audiobook"], "size": {"height": "198", "width": ""},
        "teaser": "Salt", "review": "<p>Fine</p>", "audience": ["adults", "teens"], "difficulty": "4",
        "sample": {"url": "/one", "title": "", "target": ""}, "on_hand": "3", "condition": "rare",
        "signed": true, "lendable": true, "due_at": "17:30", "publisher_email": "a@example.com",
        "publisher_website": "https://example.com", "page_layout": "banner", "spine_color": "#1a2b3c",
        "badge": "awards", "launch_at": "2026-03-01 19:00:00", "citation": "@book{a}", "_writer_id": [writer],
        "shelves": [shelf], "sequel": sequel, "recommended_by": 1,
        "parts": [{"title": "Sea", "chapters": [chapter]}],
    });
    values.as_object().unwrap().clone()
}

fn error_notice(text: &str) -> String {
    format!("//*[contains(@class, 'components-notice')][contains(@class, 'is-error')][contains(., '{text}')]")
}

impl Browser {
    async fn edit(&self, post: u64) {
        self.open(&format!("post.php?post={post}&action=edit")).await;
        self.find(&format!("//*[@id='editor']{}", field("subtitle"))).await;
    }

    pub async fn save(&self) {
        self.run(
            "window.saves = new Set(); const saves = window.saves;
             wp.data.subscribe(() => wp.data.select('core/edit-post').isSavingMetaBoxes() && saves.add('boxes'))",
        )
        .await;
        self.click("//button[contains(@class, 'editor-post-publish-button')][@aria-disabled='false']").await;
        self.expect("saves.has('boxes') && !wp.data.select('core/edit-post').isSavingMetaBoxes()", true)
            .await;
    }

    async fn add_row(&self, repeater: &str) {
        self.click(&format!("{}/*/*[@class='fw-adders']/button", field(repeater))).await;
    }
}

async fn shows_what_fieldwork_set(browser: &Browser, site: &WordPress, book: u64) {
    let query = format!(
        "SELECT CONCAT_WS('=', meta_id, meta_key, meta_value) v FROM wp_postmeta
         WHERE post_id = {book} AND meta_key NOT REGEXP '^(_edit_|_pingme|_encloseme|footnotes)' ORDER BY meta_id"
    );
    let before = stored(site, &query).await;
    browser.edit(book).await;
    for (tab, fields) in SHOWN {
        browser.open_tab(tab).await;
        for &(path, shown) in fields {
            browser.shows(path, shown).await;
        }
    }
    for row in ["parts.0", "parts.0.chapters.0"] {
        browser.click(&format!("{}/*/*[@aria-expanded='false']", field(row))).await;
    }
    browser.shows(&format!("{PASSAGE}.text"), Rich("One")).await;
    browser.save().await;
    assert_eq!(stored(site, &query).await, before, "a save without edits");
}

async fn enter_every_field(browser: &Browser) {
    for (tab, fields) in SHOWN {
        browser.open_tab(tab).await;
        for &(path, shown) in fields {
            browser.enter(path, shown).await;
        }
    }
    browser.add_row("parts").await;
    browser.enter("parts.0.title", Text("Sea")).await;
    browser.add_row("parts.0.chapters").await;
    browser.enter("parts.0.chapters.0.title", Text("Ebb")).await;
    for (row, text) in ["One", "Two"].into_iter().enumerate() {
        browser.add_row("parts.0.chapters.0.extras").await;
        browser.enter(&format!("parts.0.chapters.0.extras.{row}.text"), Rich(text)).await;
    }
    browser.run(&format!(r#"document.querySelector("[data-field='{PASSAGE}'] .fw-grip").focus()"#)).await;
    browser.type_text(&UP.to_string()).await;
    browser.shows(&format!("{PASSAGE}.text"), Rich("One")).await;
}

/// Saves with a bad ISBN, and again with a good one after Fieldwork has changed the pages.
async fn save_twice(browser: &Browser, site: &WordPress, desk: &Desk, book: u64) {
    browser.open_tab("Edition").await;
    browser.enter("pages", Text("9")).await;
    browser.enter("isbn", Text("12")).await;
    browser.shows_flaw("isbn", "ISBN").await;
    browser.save().await;
    let notice = error_notice("ISBN");
    browser.find(&notice).await;
    browser.shows("isbn", Text("12")).await;
    browser.expect("wp.data.select('core/editor').getEditedPostAttribute('excerpt')", "Salt").await;
    let saved = rows(site, book).await;
    assert!(
        saved.contains(&"pages=9".into()) && !saved.iter().any(|row| row.starts_with("isbn")),
        "{saved:?}"
    );

    desk.sync().await;
    desk.set("book", book, json!({"meta.pages": "212"})).await;
    desk.sync().await;
    browser.enter("isbn", Text("978-0000000002")).await;
    browser.save().await;
    browser.shows("isbn", Text("9780000000002")).await;
    browser.shows("pages", Text("212")).await;
    browser.expect(&format!("at({})", json!(notice)), Value::Null).await;
}

async fn a_required_field_holds_back_publishing(browser: &Browser, site: &WordPress, desk: &Desk, book: u64) {
    let fields = json!([{"key": "must", "type": "text", "label": "Shelf mark", "required": true}]);
    let entry = json!({"title": "Needed", "show": {"on": "post", "types": ["book"]}, "fields": fields});
    let model = desk.dir.path().join("needed.json");
    std::fs::write(&model, json!({"version": 1, "boxes": {"needed": entry}}).to_string()).unwrap();
    desk.import_model(&model, false).await.unwrap();
    desk.sync().await;
    site.php(&format!("wp_update_post(['ID' => {book}, 'post_status' => 'draft']);")).await;
    let status = format!("SELECT post_status v FROM wp_posts WHERE ID = {book}");

    browser.edit(book).await;
    browser.save().await;
    browser.find(&error_notice("Shelf mark")).await;
    assert_eq!(stored(site, &status).await, ["draft"]);
    browser.enter("must", Text("7")).await;
    browser.save().await;
    assert_eq!(stored(site, &status).await, ["publish"]);
}

#[tokio::test]
async fn every_field_type_travels_both_ways() {
    let (site, desk) = library().await;
    let values = book_values(&site).await;
    let (sent, typed) = (add_post(&site, "book", "Sent").await, add_post(&site, "book", "Typed").await);
    desk.sync().await;
    let edits = values.iter().map(|(key, value)| (format!("meta.{key}"), value.clone()));
    desk.set("book", sent, Value::Object(edits.collect())).await;
    desk.sync().await;

    let browser = Browser::log_in(&site).await;
    shows_what_fieldwork_set(&browser, &site, sent).await;
    browser.edit(typed).await;
    enter_every_field(&browser).await;
    save_twice(&browser, &site, &desk, typed).await;

    let saved = rows(&site, typed).await;
    assert_eq!(saved, rows(&site, sent).await, "PHP and Rust store the same bytes");
    let writer = format!("_writer_id={}", values["_writer_id"][0]);
    let stock = r#"_stock=a:1:{s:7:"on_hand";s:1:"3";}"#;
    for row in [&writer, stock, "audience=adults,teens", "format=Hardback", "format=Audiobook", "signed=yes"]
    {
        assert!(saved.contains(&row.into()), "{row} in {saved:?}");
    }
    desk.sync().await;
    for (key, expected) in &values {
        assert_eq!(&value(&desk, "book", typed, key).await, expected, "{key}");
    }
    a_required_field_holds_back_publishing(&browser, &site, &desk, typed).await;
}
