use std::fs;

use fieldwork_tests::{Cli, WordPress};

use super::window_of;
use crate::window::rig::keys::{CONTROL, DOWN, ENTER};
use crate::window::rig::{App, Desktop, stored, until, within};

async fn ask(app: &App<'_>, text: &str) {
    app.press(&[CONTROL, 'k']).await;
    let focused = "return document.activeElement.matches('.palette input')";
    until("the palette has the focus", async || app.run(focused).await == true).await;
    app.type_text(text).await;
}

/// Does not wait for the results.
async fn choose(app: &App<'_>, text: &str) {
    ask(app, &format!("{text}{ENTER}")).await;
    app.find("//body[not(.//dialog)]").await;
}

#[tokio::test]
async fn the_palette_finds_records_on_every_sound_site_and_runs_actions() {
    let (site, other) = tokio::join!(WordPress::start(), WordPress::start());
    site.php("update_option('blogname', 'Quay');").await;
    let lighthouse = "update_option('blogname', 'Lamp');
        wp_insert_post(['post_type' => 'page', 'post_title' => 'Keepers', 'post_content' => 'Trim the wick']);";
    other.php(lighthouse).await;
    let desktop = Desktop::connected_to(&site).await;
    let command = Cli::new(desktop.path("data"), other.admin().password);
    for name in ["lamp", "z-broken"] {
        command.json(&["site", "add", other.url(), "--user", "admin", "--name", name]).await;
    }
    command.json(&["--site", "lamp", "pull"]).await;
    for folder in fs::read_dir(desktop.path("data/sites")).unwrap().map(|folder| folder.unwrap().path()) {
        if fs::read_to_string(folder.join("site.json")).unwrap().contains("z-broken") {
            for file in ["site.db", "site.db-wal"] {
                fs::write(folder.join(file), "not a database".repeat(1000)).unwrap();
            }
        }
    }
    other.go_offline();
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.sees("Hello world!").await;
    window_of(&desktop, "Quay").await;

    ask(&app, "wick").await;
    app.sees("z-broken is left out").await;
    app.choose("Keepers").await;
    app.sees_value("Title", "Keepers").await;
    window_of(&desktop, "Lamp").await;

    choose(&app, "switch quay").await;
    window_of(&desktop, "Quay").await;
    choose(&app, "#2").await;
    app.sees_value("Title", "Sample Page").await;
    choose(&app, "duplic").await;
    app.sees_value("Title", "Sample Page (copy)").await;
    choose(&app, "new categ").await;
    app.replace("Name", "Boats").await;
    choose(&app, "sync now").await;
    let drafts =
        "SELECT post_status v FROM wp_posts WHERE post_title = 'Sample Page (copy)' AND post_type = 'page'";
    until("the copy is on the site", async || stored(&site, drafts).await == ["draft"]).await;
    assert_eq!(stored(&site, "SELECT slug v FROM wp_terms WHERE name = 'Boats'").await, ["boats"]);

    ask(&app, "").await;
    app.find(&within("Recent", r#"[div[1][contains(., "(copy)")]][div[3][contains(., "Keepers")]]"#)).await;
    app.press(&[DOWN]).await;
    app.press(&[ENTER]).await;
    app.sees_value("Title", "Sample Page").await;
    choose(&app, "view on the site").await;
    until("the browser is opened", async || desktop.browser_history().concat().ends_with("?page_id=2")).await;
}
