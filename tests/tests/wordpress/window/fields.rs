//! The boxes of the library model, filled in and arranged in the window.

use fieldwork_tests::WordPress;
use serde_json::{Value, json};

use super::rig::keys::{CONTROL, DOWN, END, ENTER, LEFT, UP};
use super::rig::{App, Desktop, button, site_with_plugin, stored, within};

const LIBRARY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/library.json");

const BOOK: &str = "(SELECT ID FROM wp_posts WHERE post_type = 'book' AND post_title = 'The Salt Ledger')";

/// Something inside the field or row at `path`.
fn at(path: &str, xpath: &str) -> String {
    format!(r#"//*[@data-field="{path}"]{xpath}"#)
}

fn text_box(path: &str) -> String {
    at(path, r#"//*[self::input[@type="text"] or self::textarea or @role="textbox"]"#)
}

async fn fill(app: &App<'_>, values: &[(&str, &str)]) {
    for (path, text) in values {
        app.fill(&text_box(path), text).await;
    }
}

/// Searches a picker, and takes the first suggestion with the keyboard.
async fn pick(app: &App<'_>, path: &str, title: &str) {
    fill(app, &[(path, title)]).await;
    app.find(&at(path, r#"//*[@role="listbox"][@aria-busy="false"]/*[@role="option"]"#)).await;
    app.press(&[ENTER]).await;
    app.find(&at(path, &format!(r#"//li[contains(., "{title}")]"#))).await;
}

async fn sees_row(app: &App<'_>, path: &str, title: &str) {
    app.find(&at(path, &format!(r#"/div[1]//span[.="{title}"]"#))).await;
}

async fn meta_rows(site: &WordPress, key: &str) -> Vec<String> {
    let rows = format!("FROM wp_postmeta WHERE post_id = {BOOK} AND meta_key = '{key}' ORDER BY meta_id");
    stored(site, &format!("SELECT meta_value v {rows}")).await
}

/// The one row that `query` finds, as PHP reads it.
async fn unserialized(site: &WordPress, query: &str) -> Value {
    site.php_with("return unserialize($args);", json!(stored(site, query).await.concat())).await
}

async fn meta_array(site: &WordPress, key: &str) -> Value {
    unserialized(site, &format!("SELECT meta_value v FROM wp_postmeta WHERE meta_key = '{key}'")).await
}

async fn id_of(site: &WordPress, title: &str) -> String {
    let query = format!("SELECT ID v FROM wp_posts WHERE post_type <> 'revision' AND post_title = '{title}'");
    stored(site, &query).await.concat()
}

/// The model and a few records, none of which the site has seen.
async fn library_offline(site: &WordPress) -> Desktop {
    let desktop = Desktop::connected_to(site).await;
    site.go_offline();
    desktop.fieldwork(&["model", "import", LIBRARY]);
    desktop.fieldwork(&["create", "writer", "title=Agnes Marlinspike"]);
    desktop.fieldwork(&["create", "writer", "title=Hugo Haar"]);
    desktop.fieldwork(&["create", "book", "title=The Salt Ledger"]);
    desktop.fieldwork(&["create", "book", "title=Fog Tables"]);
    desktop.fieldwork(&["create", "shelf", "name=Sea stories"]);
    desktop
}

/// The app refreshes by itself when a site is back, and takes no sync meanwhile.
async fn reconnect(site: &WordPress, app: &App<'_>) {
    site.go_online();
    app.press(&[CONTROL, 'r']).await;
    app.finish_refresh().await;
}

async fn open_book(app: &App<'_>) {
    app.go_to("Books").await;
    app.choose("The Salt Ledger").await;
}

async fn fill_details(app: &App<'_>) {
    fill(app, &[("subtitle", " A harbour mystery "), ("isbn", "978-0"), ("pages", "511")]).await;
    app.press(&[UP]).await;
    fill(app, &[("published_on", "1998-3-1")]).await;
    app.click(&at("published_on", &button("Choose a day"))).await;
    app.press(&[DOWN]).await;
    app.press(&[ENTER]).await;
    app.click(&at("language", r#"//option[.="Welsh"]"#)).await;
    app.click(&at("format", r#"//label[.="Hardback"]"#)).await;
    app.click(&at("format", r#"//label[.="Audiobook"]"#)).await;
    fill(app, &[("size.height", "198")]).await;

    app.open_tab("Description").await;
    fill(app, &[("teaser", "A ship that never arrives."), ("review", "Read it ")]).await;
    app.click(&at("review", &button("Bold"))).await;
    app.type_text("twice").await;
    pick(app, "audience", "Book clubs").await;
    pick(app, "audience", "Adults").await;
    app.click(&at("difficulty", r#"//input[@type="range"]"#)).await;
    app.press(&[END]).await;
    fill(app, &[("sample", "/sample")]).await;
    app.replace("Sample chapter: link text", "Chapter one").await;
    app.click(&at("sample", r#"//label[.="New tab"]"#)).await;

    app.open_tab("Stock").await;
    fill(app, &[("price", "12.50"), ("on_hand", "3")]).await;
    app.find(r#"//body[not(.//*[@data-field="condition_notes" or @data-field="due_at"])]"#).await;
    app.click(&at("condition", r#"//label[.="New"]"#)).await;
    app.press(&[DOWN]).await;
    app.click(&at("signed", "//input")).await;
    app.click(&at("lendable", "//button")).await;
    fill(app, &[("due_at", "9:30"), ("condition_notes", "Tea ring")]).await;

    app.open_tab("Publisher").await;
    fill(app, &[("publisher_email", "Post@Example.org"), ("publisher_website", "https://example.org")]).await;

    app.open_tab("Display").await;
    app.click(&at("page_layout", r#"//input[@value="banner"]"#)).await;
    fill(app, &[("spine_color", "#2f6f73"), ("launch_at", "2027-03-01 19:00"), ("citation", "@book{salt}")])
        .await;
    pick(app, "badge", "awards").await;
}

#[tokio::test]
async fn every_type_of_field_goes_to_the_site_and_comes_back() {
    let site = site_with_plugin().await;
    let desktop = library_offline(&site).await;
    let app = App::start(&desktop).await;
    open_book(&app).await;
    fill_details(&app).await;
    pick(&app, "_writer_id", "Agnes").await;
    pick(&app, "shelves", "Sea").await;
    pick(&app, "sequel", "Fog").await;
    pick(&app, "recommended_by", "admin").await;
    app.go_to("Writers").await;
    app.choose("Hugo Haar").await;
    pick(&app, "books", "Salt").await;

    reconnect(&site, &app).await;
    app.sync("1 change not sent").await;
    app.sees("ISBN").await;
    assert_eq!(id_of(&site, "The Salt Ledger").await, "");
    open_book(&app).await;
    app.find(r#"//*[@role="tab"][.="Edition"]/*[@aria-label="Has a problem"]"#).await;
    app.find(&at("isbn", r#"[.//input[@aria-invalid="true"]]/*[@class="fw-flaw"][contains(., "ISBN")]"#))
        .await;
    app.sees_value("ISBN", "9780").await;
    app.sees_value("Pages", "512").await;
    app.append("ISBN", "-000000002").await;
    app.find(r#"//body[not(.//*[@class="fw-flaw"])]"#).await;
    app.sync("Nothing to send").await;

    let writers = [id_of(&site, "Agnes Marlinspike").await, id_of(&site, "Hugo Haar").await];
    assert_eq!(meta_rows(&site, "_writer_id").await, writers);
    assert_eq!(meta_rows(&site, "format").await, ["Hardback", "Audiobook"]);
    let sequel = id_of(&site, "Fog Tables").await;
    let rows = json!({
        "subtitle": "A harbour mystery", "isbn": "9780000000002", "pages": "512", "published_on": "1998-03-08",
        "language": "cy", "review": "<p>Read it <strong>twice</strong></p>", "audience": "clubs,adults",
        "difficulty": "5", "price": "12.50", "condition": "used", "condition_notes": "Tea ring", "signed": "yes",
        "lendable": "1", "due_at": "09:30", "publisher_email": "post@example.org",
        "publisher_website": "https://example.org", "page_layout": "banner", "spine_color": "#2f6f73",
        "badge": "awards", "launch_at": "2027-03-01 19:00:00", "citation": "@book{salt}", "sequel": sequel,
        "recommended_by": "1",
    });
    for (key, row) in rows.as_object().unwrap() {
        assert_eq!(json!(meta_rows(&site, key).await), json!([row]), "{key}");
    }
    assert_eq!(meta_array(&site, "size").await, json!({"height": "198", "width": ""}));
    assert_eq!(meta_array(&site, "_stock").await, json!({"on_hand": "3"}));
    let link = json!({"url": "/sample", "title": "Chapter one", "target": "_blank"});
    assert_eq!(meta_array(&site, "sample").await, link);
    let excerpt_and_shelf = format!(
        "SELECT CONCAT(post_excerpt, ' ', name) v FROM wp_posts JOIN wp_term_relationships ON object_id = ID
        JOIN wp_term_taxonomy USING (term_taxonomy_id) JOIN wp_terms USING (term_id) WHERE ID = {BOOK}"
    );
    assert_eq!(stored(&site, &excerpt_and_shelf).await, ["A ship that never arrives. Sea stories"]);

    let changes = json!({
        "subtitle": "Second edition", "published_on": "last spring", "language": "tlh", "size": {"height": 210},
        "review": "One line\n\nAnother", "audience": "teens", "difficulty": "2", "signed": "no", "condition": "rare",
        "spine_color": "#abc", "badge": "heart", "sequel": "99999", "citation": "one\r\ntwo",
    });
    let change = "foreach ($args[1] as $key => $value) update_post_meta((int) $args[0], $key, $value);";
    site.php_with(change, json!([id_of(&site, "The Salt Ledger").await, changes])).await;
    open_book(&app).await;
    app.press(&[CONTROL, 'r']).await;
    app.sees_value("Subtitle", "Second edition").await;
    app.sees_value("First published", "last spring").await;
    app.sees_value("Language", "tlh").await;
    app.sees_value("Height (mm)", "210").await;
    app.find(&at("sequel", r##"[contains(., "#99999")][contains(., "Not found")]"##)).await;
    app.open_tab("Description").await;
    app.click(&at("review", r#"//p[2][.="Another"]"#)).await;
    app.find(&at("audience", r#"//ul[.="Teenagers"]"#)).await;
    app.sees_value("Difficulty", "2").await;
    app.open_tab("Stock").await;
    let ticked = "return [...document.querySelectorAll('.fw-form :checked')].map((input) => input.value)";
    assert_eq!(app.run(ticked).await, json!(["rare"]));
    app.open_tab("Display").await;
    app.sees_value("Spine colour", "#abc").await;
    app.find(&at("badge", r#"//li[.="heart"]"#)).await;

    // Only the edit is sent: all that was merely looked at keeps its bytes.
    app.append("Citation", "!").await;
    app.sync("Nothing to send").await;
    assert_eq!(meta_rows(&site, "citation").await, ["one\r\ntwo!"]);
    for key in ["published_on", "language", "review", "sequel"] {
        assert_eq!(json!(meta_rows(&site, key).await), json!([changes[key]]));
    }
}

#[tokio::test]
async fn nested_rows_are_sorted_copied_and_hidden_and_their_script_never_runs() {
    let site = site_with_plugin().await;
    let desktop = library_offline(&site).await;
    let app = App::start(&desktop).await;
    open_book(&app).await;
    app.press_button("Add part").await;
    app.find(&at("parts.0.title", r#"/*[@class="fw-flaw"][contains(., "Part title")]"#)).await;
    app.type_text("Ebb").await;
    app.press_button("Add chapter").await;
    app.type_text("Dues").await;
    app.press_button("Add: Passage").await;
    fill(&app, &[("parts.0.chapters.0.extras.0.text", "The tide was out.")]).await;
    app.press_button("Add: Book club question").await;
    app.type_text("Who pays?").await;
    app.click(&at("parts.0.chapters.0.extras.1", r#"//button[starts-with(@aria-label, "Move")]"#)).await;
    app.press(&[UP]).await;
    sees_row(&app, "parts.0.chapters.0.extras.0", "Who pays?").await;
    app.click(&at("parts.0.chapters.0", &button("Duplicate row"))).await;
    fill(&app, &[("parts.0.chapters.1.title", "Fog")]).await;
    app.click(&at("parts.0.chapters.1.extras.0", &button("Hide row"))).await;
    app.click(&at("parts.0.chapters.1.extras.1", &button("Remove row"))).await;
    app.click(&at("parts.0.chapters", &button("Collapse all"))).await;
    app.drag(&at("parts.0.chapters.1", "//button"), &at("parts.0.chapters", "/label")).await;
    sees_row(&app, "parts.0.chapters.0", "Fog").await;

    app.go_to("Library").await;
    fill(&app, &[("library_notice", "Back at two")]).await;
    app.sees_value("Days per loan", "21").await;
    app.press_button("Add a day").await;
    app.click(&at("library_hours.0.day", r#"//option[.="Friday"]"#)).await;
    sees_row(&app, "library_hours.0", "Friday").await;
    reconnect(&site, &app).await;
    app.sync("Nothing to send").await;

    let option = |name: &str| format!("SELECT option_value v FROM wp_options WHERE option_name = '{name}'");
    assert_eq!(stored(&site, &option("library_notice")).await, ["Back at two"]);
    let hours = json!([{"day": "fri", "opens": "09:00", "closes": "17:30"}]);
    assert_eq!(unserialized(&site, &option("library_hours")).await, hours);
    let question = json!({"_layout": "question", "question": "Who pays?", "spoiler": "", "warning": "Finish the chapter first."});
    let mut hidden = question.clone();
    hidden["_hidden"] = json!("1");
    let passage = json!({"_layout": "passage", "caption": "", "text": "<p>The tide was out.</p>"});
    let mut parts = json!([{"title": "Ebb", "chapters": [
        {"title": "Fog", "page": "", "extras": [hidden]},
        {"title": "Dues", "page": "", "extras": [question, passage]},
    ]}]);
    assert_eq!(meta_array(&site, "parts").await, parts);

    let script = "<p onclick=\"window.ran=1\">Low water</p><img src=x onerror=window.ran=1><script>window.ran=1</script>";
    parts[0]["title"] = json!("Neap");
    parts[0]["theirs"] = json!(7);
    parts[0]["chapters"][0]["extras"] =
        json!([{"_layout": "passage", "text": script}, {"_layout": "map", "zoom": 3}]);
    let change = "update_post_meta((int) $args[0], 'parts', $args[1]);";
    site.php_with(change, json!([id_of(&site, "The Salt Ledger").await, parts])).await;
    open_book(&app).await;
    app.press(&[CONTROL, 'r']).await;
    sees_row(&app, "parts.0", "Neap").await;
    // Opened anew, the rows around a flaw start expanded.
    app.choose("Fog Tables").await;
    app.choose("The Salt Ledger").await;
    app.sees("Unknown layout").await;
    app.sees_value("Text", script).await;
    app.press_button("HTML source").await;
    app.click(r#"//*[@role="textbox"]/p[.="Low water"]"#).await;
    let inert = "return [window.ran ?? null, document.querySelectorAll('body :is(script, [onerror], [onclick])').length]";
    assert_eq!(app.run(inert).await, json!([null, 0]));
    app.click(&at("parts.0.chapters.0.extras.1", &button("Hide row"))).await;
    app.sync("Nothing to send").await;
    parts[0]["chapters"][0]["extras"][1]["_hidden"] = json!("1");
    assert_eq!(meta_array(&site, "parts").await, parts);
}

#[tokio::test]
async fn the_arrangement_of_boxes_is_remembered_for_the_type() {
    let site = site_with_plugin().await;
    let desktop = library_offline(&site).await;
    let placed = |column: &str, place: u8, title: &str| {
        format!(r#"//*[@data-column="{column}"]/section[{place}][@aria-label="{title}"]"#)
    };
    let app = App::start(&desktop).await;
    open_book(&app).await;
    app.press_button("Book details").await;
    app.drag(&button("Move Contents"), r#"//*[@role="tab"]"#).await;
    app.find(&placed("main", 1, "Contents")).await;
    app.press_button("Move Writers and shelves").await;
    app.press(&[LEFT]).await;
    app.find(&placed("main", 1, "Writers and shelves")).await;
    app.press(&[DOWN]).await;
    app.find(&placed("main", 2, "Writers and shelves")).await;
    app.press_button("Arrange boxes").await;
    app.click(r#"//*[@role="menuitemcheckbox"][.="Contents"]"#).await;
    app.click(r#"//*[@role="menuitemradio"][.="One column"]"#).await;
    app.go_to("Writers").await;
    app.choose("Hugo Haar").await;
    app.find(&within("Writer", r#"[.//aside][.//*[@data-field="born_on"]]"#)).await;
    let tabs = "return [...document.querySelectorAll('.tabs button')].map((tab) => tab.textContent)";
    assert_eq!(app.run(tabs).await, json!(["Fields", "History"]));
    app.kill().await;

    let app = App::start(&desktop).await;
    app.go_to("Books").await;
    app.choose("Fog Tables").await;
    app.find(&placed("main", 1, "Writers and shelves")).await;
    app.find(&format!(r#"{}//*[@aria-expanded="false"]"#, placed("main", 2, "Book details"))).await;
    app.find(&within("Book", r#"[not(.//aside or .//section[@aria-label="Contents"])]"#)).await;
}
