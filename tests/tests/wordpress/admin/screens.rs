use fieldwork_tests::{Desk, WordPress};
use serde_json::json;

use super::browser::Browser;
use super::controls::Shown::{self, Picked, Rich, Selected, Text};
use super::{add_post, library, rows, value};
use crate::window::rig::stored;

const SUBMIT: &str = "//input[contains(@class, 'button-primary')][@id='publish' or @id='submit' or @id='save' or @value='Update']";

/// Saves a bad value, which comes back with the field named, and then a good one.
async fn mend(browser: &Browser, path: &str, label: &str, bad: Shown, good: Shown) {
    browser.enter(path, bad).await;
    browser.submit(SUBMIT).await;
    browser.find(&format!("//*[contains(@class, 'fieldwork-notice')][contains(., '{label}')]")).await;
    browser.shows(path, bad).await;
    browser.shows_flaw(path, label).await;
    browser.enter(path, good).await;
    browser.submit(SUBMIT).await;
}

async fn classic_editor(browser: &Browser, site: &WordPress, desk: &Desk) {
    let (writer, book) = (add_post(site, "writer", "Wren").await, add_post(site, "book", "Tides").await);
    browser.open(&format!("post.php?post={writer}&action=edit")).await;
    browser.enter("biography", Rich("Rows")).await;
    // What dragging a box does, and what empties an editor's frame.
    browser
        .run("const box = document.getElementById('fieldwork-writer_details'); box.parentNode.append(box)")
        .await;
    browser.enter("books", Picked("Tides")).await;
    browser
        .expect("document.querySelector('.fieldwork-editor iframe').contentDocument.body.textContent", "Rows")
        .await;
    mend(browser, "born_on", "Born", Text("1950-02-30"), Text("1950-02-28")).await;
    assert_eq!(rows(site, writer).await, ["biography=<p>Rows</p>", "born_on=1950-02-28"]);
    assert_eq!(rows(site, book).await, [format!("_writer_id={writer}")]);
    desk.sync().await;
    assert_eq!(value(desk, "writer", writer, "books").await, json!([book]));
}

async fn terms(browser: &Browser, site: &WordPress, desk: &Desk) {
    browser.open("edit-tags.php?taxonomy=shelf&post_type=book").await;
    browser.replace("//*[@id='tag-name']", "Maps").await;
    browser.enter("room", Selected("loft")).await;
    browser.enter("label_color", Text("red")).await;
    browser.click(SUBMIT).await;
    browser.find("//*[@id='ajax-response'][contains(., 'Label colour')]").await;
    browser.enter("label_color", Text("#f00")).await;
    browser.click(SUBMIT).await;
    browser.shows("room", Selected("")).await;
    let query = "SELECT meta_value v FROM wp_termmeta ORDER BY meta_key";
    assert_eq!(stored(site, query).await, ["#f00", "loft"]);

    browser.submit("//a[@class='row-title'][.='Maps']").await;
    mend(browser, "label_color", "Label colour", Text("#"), Text("#00f")).await;
    assert_eq!(stored(site, query).await, ["#00f", "loft"]);
    desk.sync().await;
    let id = stored(site, "SELECT term_id v FROM wp_terms WHERE name = 'Maps'").await.remove(0);
    assert_eq!(value(desk, "shelf", id, "label_color").await, "#00f");
}

#[tokio::test]
async fn each_screen_saves_its_boxes() {
    let (site, desk) = library().await;
    let browser = Browser::log_in(&site).await;
    classic_editor(&browser, &site, &desk).await;
    terms(&browser, &site, &desk).await;

    browser.open("profile.php").await;
    mend(&browser, "card_number", "Card number", Text("7"), Text("sw-0007")).await;
    browser.open("comment.php?action=editcomment&c=1").await;
    mend(&browser, "stars", "Stars", Text("6"), Text("5")).await;
    browser.open("admin.php?page=fieldwork-library").await;
    browser.enter("library_notice", Text("Shut")).await;
    mend(&browser, "loan_days", "Days per loan", Text("91"), Text("14")).await;

    let query = "SELECT meta_value v FROM wp_usermeta WHERE meta_key = 'card_number'
        UNION ALL SELECT meta_value FROM wp_commentmeta WHERE meta_key = 'stars'
        UNION ALL SELECT option_value FROM wp_options WHERE option_name LIKE 'library%' ORDER BY BINARY v";
    assert_eq!(stored(&site, query).await, ["5", "SW-0007", "Shut", r#"a:1:{s:9:"loan_days";s:2:"14";}"#]);
    desk.sync().await;
    assert_eq!(value(&desk, "user", 1, "card_number").await, "SW-0007");
    assert_eq!(value(&desk, "comment", 1, "stars").await, "5");
    assert_eq!(value(&desk, "options:library", 1, "loan_days").await, "14");
}
