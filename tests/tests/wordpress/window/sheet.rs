//! The sheet: typing, the real clipboard, bulk changes and views, through a sync.

use fieldwork_tests::WordPress;
use serde_json::json;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{Connection, SqliteConnection};

use super::rig::keys::{CONTROL, DOWN, END, ENTER, HOME, LEFT, SHIFT};
use super::rig::{App, Desktop, button, field, site_with_plugin, stored, until, within};

const RIGHT: char = '\u{e014}';
const TAB: char = '\u{e004}';
const ESCAPE: char = '\u{e00c}';
const VIEWS: &str = r#"//button[starts-with(@aria-label, "Views")]"#;
/// More than the sheet reads at once.
const WINES: usize = 160;

/// Rows count from 1, as on the screen. The columns are the title, then those of `with_wines`.
fn cell(row: usize, column: usize) -> String {
    format!(r#"//*[@aria-rowindex="{}"]/*[@role="gridcell"][@aria-colindex="{}"]"#, row + 1, column + 1)
}

async fn sees_cell(app: &App<'_>, row: usize, column: usize, text: &str) {
    let shown = format!(r#"[normalize-space(text())="{text}"]"#);
    app.find(&(cell(row, column) + &shown)).await;
}

async fn sees_rows(app: &App<'_>, rows: usize) {
    app.find(&format!(r#"//*[@role="grid"][@aria-busy="false"][@aria-rowcount="{}"]"#, rows + 1)).await;
}

async fn focus_arrives(app: &App<'_>, selector: &str) {
    let script = format!("return document.activeElement.matches({})", json!(selector));
    until(&format!("{selector} has the focus"), async || app.run(&script).await == true).await;
}

async fn select(app: &App<'_>, row: usize, column: usize) {
    app.click(&cell(row, column)).await;
    focus_arrives(app, "[role=grid]").await;
}

async fn choose_option(app: &App<'_>, list: &str, option: &str) {
    app.click(&format!(r#"{}//option[.="{option}"]"#, field(list))).await;
}

async fn meta(site: &WordPress, key: &str) -> Vec<String> {
    let rows = format!("FROM wp_postmeta JOIN wp_posts ON ID = post_id WHERE meta_key = '{key}'");
    stored(site, &format!("SELECT CONCAT(post_name, ' ', meta_value) v {rows} ORDER BY post_date DESC")).await
}

/// "Wine 1" is the newest. Each has a note and a price in a box of the model.
async fn with_wines(site: &WordPress) -> Desktop {
    site.sql(&format!(
        "DELETE FROM wp_posts WHERE post_type = 'post';
        INSERT INTO wp_posts (post_author, post_title, post_name, post_date, post_date_gmt, post_modified,
            post_modified_gmt, post_content, post_excerpt, to_ping, pinged, post_content_filtered)
        SELECT 1, CONCAT('Wine ', seq), seq, day, day, day, day, CONCAT('<p>Cask ', seq, '</p>'), '', '', '', ''
        FROM (SELECT seq, '2020-01-01' - INTERVAL seq DAY day FROM seq_1_to_{WINES}) days"
    ))
    .await;
    let desktop = Desktop::connected_to(site).await;
    let fields = json!([
        {"key": "note", "type": "textarea", "label": "Note"},
        {"key": "price", "type": "number", "label": "Price", "min": 0},
    ]);
    let tasting = json!({"title": "Tasting", "show": {"on": "post", "types": ["post"]}, "fields": fields});
    let model = json!({"version": 1, "boxes": {"tasting": tasting}});
    std::fs::write(desktop.path("model.json"), model.to_string()).unwrap();
    desktop.fieldwork(&["model", "import", "model.json"]);
    desktop
}

async fn show_only_the_box(app: &App<'_>) {
    app.press_button("Columns").await;
    for (group, buttons) in
        [("Built in", ["Show all", "Hide all"].as_slice()), ("Tasting", &["Hide all", "Show all"])]
    {
        for button in buttons {
            app.click(&within(group, &format!(r#"//button[.="{button}"]"#))).await;
        }
    }
    app.press(&[ESCAPE]).await;
    app.find(r#"//*[@role="grid"][@aria-colcount="4"]"#).await;
}

async fn paste_and_undo(app: &App<'_>, desktop: &Desktop) {
    let mistake = desktop.copy("Wrong\t1\r\nWrong too\t2\r\n").await;
    select(app, 5, 2).await;
    app.press(&[CONTROL, 'v']).await;
    sees_cell(app, 6, 2, "Wrong too").await;
    app.press(&[CONTROL, 'z']).await;
    sees_cell(app, 6, 2, "").await;
    drop(mistake);

    let _excel = desktop.copy("\"Plum,\n\"\"oak\"\"\"\t12.5\r\nSour\tcheap\r\n").await;
    select(app, 1, 2).await;
    app.press(&[CONTROL, 'v']).await;
    app.find(&within("Refused", r#"[contains(., "Row 2 · Price")]"#)).await;
    app.press_button("Change 3 other cells").await;
    sees_cell(app, 2, 2, "Sour").await;
}

async fn type_and_fill_down(app: &App<'_>) {
    select(app, 3, 2).await;
    app.type_text(&format!("=1+1{TAB}free{ENTER}")).await;
    app.find(&(cell(3, 3) + r#"[@aria-invalid="true"][text()="free"]"#)).await;
    select(app, 3, 3).await;
    app.type_text(&format!("30{ENTER}")).await;
    sees_cell(app, 3, 3, "30").await;
    select(app, 3, 3).await;
    app.press(&[SHIFT, DOWN]).await;
    app.press(&[CONTROL, 'd']).await;
    sees_cell(app, 4, 3, "30").await;
}

async fn copy_to_the_last_row(app: &App<'_>, desktop: &Desktop) {
    let copied =
        || desktop.command("xclip").args(["-out", "-selection", "clipboard"]).output().unwrap().stdout;
    select(app, 1, 1).await;
    app.press(&[CONTROL, SHIFT, END]).await;
    app.press(&[CONTROL, 'c']).await;
    let start = "Wine 1\t\"Plum,\n\"\"oak\"\"\"\t12.5\r\nWine 2\tSour\t\r\nWine 3\t'=1+1\t30\r\n";
    until("the rows are copied", async || copied().starts_with(start.as_bytes())).await;
    assert!(copied().ends_with(format!("\r\nWine {WINES}\t\t").as_bytes()));

    app.press(&[CONTROL, HOME]).await;
    for key in [RIGHT, DOWN, DOWN] {
        app.press(&[key]).await;
    }
    app.press(&[CONTROL, 'c']).await;
    until("the cell is copied", async || copied() == b"'=1+1").await;
    app.press(&[CONTROL, END]).await;
    app.press(&[LEFT]).await;
    app.press(&[CONTROL, 'v']).await;
    sees_cell(app, WINES, 2, "=1+1").await;
}

async fn filter_and_save_the_view(app: &App<'_>) {
    app.press_button("Filter").await;
    choose_option(app, "Column", "Price").await;
    choose_option(app, "Test", "is more than").await;
    app.replace("Value", "20").await;
    sees_rows(app, 2).await;
    app.click(VIEWS).await;
    app.press_button("Save this view…").await;
    app.replace("Name", "Dear").await;
    app.press_button("Save").await;
    app.find(r#"//body[not(.//dialog)]//button[.="Dear"]"#).await;

    select(app, 1, 3).await;
    app.type_text(&format!("9{ENTER}")).await;
    app.sees("Sort and filter again").await;
    sees_cell(app, 1, 3, "9").await;
    app.click(VIEWS).await;
    app.press_button("Standard view").await;
    sees_rows(app, WINES).await;
    app.click(VIEWS).await;
    app.press_button("Dear").await;
    sees_rows(app, 1).await;
    sees_cell(app, 1, 1, "Wine 4").await;
}

/// Another writer holds the store, so that the change lasts as a large one does.
async fn change_and_leave_meanwhile(app: &App<'_>, desktop: &Desktop) {
    let folder = std::fs::read_dir(desktop.path("data/sites")).unwrap().next().unwrap().unwrap().path();
    let store = SqliteConnectOptions::new().filename(folder.join("site.db"));
    let mut writer = SqliteConnection::connect_with(&store).await.unwrap();
    app.find(&button("Change 1 cell")).await;
    sqlx::query("BEGIN IMMEDIATE").execute(&mut writer).await.unwrap();
    app.press_button("Change 1 cell").await;
    app.sees("It cannot be stopped").await;
    app.press_button("Close").await;
    app.sees("The change goes on").await;
    writer.close().await.unwrap();
    app.sees("1 cell changed").await;
}

#[tokio::test]
async fn a_sheet_is_pasted_into_undone_filled_filtered_and_replaced_in_through_a_sync() {
    let site = site_with_plugin().await;
    let desktop = with_wines(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.press_button("Sheet").await;
    sees_rows(&app, WINES).await;
    show_only_the_box(&app).await;

    paste_and_undo(&app, &desktop).await;
    type_and_fill_down(&app).await;
    copy_to_the_last_row(&app, &desktop).await;
    filter_and_save_the_view(&app).await;

    app.press_button("Replace").await;
    app.replace("Find", r"Cask (\d+)").await;
    app.replace("Replace with", "No. $1").await;
    app.click(r#"//label[.="Regular expression"]/input"#).await;
    app.find(&within("Before and after", r#"[contains(., "<p>No. 4</p>")]"#)).await;
    change_and_leave_meanwhile(&app, &desktop).await;
    app.sync("Nothing to send").await;

    assert_eq!(meta(&site, "note").await, ["1 Plum,\n\"oak\"", "2 Sour", "3 =1+1", "160 =1+1"]);
    assert_eq!(meta(&site, "price").await, ["1 12.5", "3 9", "4 30"]);
    let replaced =
        "SELECT post_content v FROM wp_posts WHERE post_type = 'post' AND post_content NOT LIKE '%Cask%'";
    assert_eq!(stored(&site, replaced).await, ["<p>No. 4</p>"]);

    app.go_to("Posts").await;
    sees_rows(&app, 1).await;
}
