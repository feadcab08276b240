//! A section with its own menu and sidebar, built in the window while offline and found on the site after one sync.

use super::{handbook, shown_at};
use crate::window::rig::keys::{DOWN, END, LEFT, SHIFT};
use crate::window::rig::{App, Desktop, button, field, site_with_plugin, stored, within};

const ALT: char = '\u{e00a}';
const BOX: &str = "Menus and sidebars";
const BLOCK_THEME: &str = "switch_theme('twentytwentythree');
    $blocks = '<!-- wp:fieldwork/assigned-menu /--><!-- wp:post-content /--><!-- wp:fieldwork/assigned-sidebar /-->';
    $template = ['post_type' => 'wp_template', 'post_name' => 'page', 'post_status' => 'publish', 'post_content' => $blocks];
    wp_set_object_terms(wp_insert_post($template), 'twentytwentythree', 'wp_theme');";

fn row(title: &str) -> String {
    format!(r#"//*[@role="treeitem"][.//span="{title}"]"#)
}

async fn pick(app: &App<'_>, label: &str, choice: &str) {
    app.click(&format!(r#"{}/option[.="{choice}"]"#, field(label))).await;
}

async fn sees_in_row(app: &App<'_>, title: &str, level: u32, text: &str) {
    app.find(&format!(r#"{}[@aria-level={level}][contains(., "{text}")]"#, row(title))).await;
}

/// From the site map, below the page that is selected there.
async fn add_page(app: &App<'_>, opener: &str, title: &str) {
    app.press_button(opener).await;
    app.sees("not on the site yet").await;
    app.replace("Title", title).await;
    pick(app, "Status", "Published").await;
    app.find(&format!(r#"//*[@role="option"][contains(., "{title}")]"#)).await;
    app.press_button("Show in the site map").await;
    app.find(&format!(r#"{}[@aria-selected="true"]"#, row(title))).await;
}

async fn add_menu_and_sidebar(app: &App<'_>) {
    app.go_to("Menus").await;
    app.press_button("Create a menu").await;
    app.replace("Name", "Docs").await;
    app.press_button("Create").await;
    app.press_button("Add items").await;
    pick(app, "Link to", "Custom link").await;
    app.replace("Address", "https://example.com/").await;
    app.replace("Label", "Docs link").await;
    app.press_button("Add 1 item").await;
    app.find(&row("Docs link")).await;

    app.go_to("Widgets").await;
    app.press_button("New sidebar").await;
    app.replace("Name", "Help").await;
    app.press_button("Create").await;
    app.sees("Custom sidebar").await;
    app.press_button("Add a widget").await;
    app.click(&within("Blocks", &button("Paragraph"))).await;
    app.replace("Text", "Help widget").await;
    app.find(&row("Help widget")).await;
}

#[tokio::test]
async fn a_section_made_offline_shows_its_menu_and_widgets_in_both_kinds_of_theme() {
    let site = site_with_plugin().await;
    site.php(
        "update_option('widget_block', [2 => ['content' => '<p>Theme widget</p>'], '_multiwidget' => 1]);
        wp_set_sidebars_widgets(['sidebar-1' => ['block-2']]);",
    )
    .await;
    let desktop = Desktop::connected_to(&site).await;
    site.go_offline();
    let app = App::start(&desktop).await;
    app.sees_state("Offline").await;
    add_menu_and_sidebar(&app).await;

    app.go_to("Site map").await;
    app.sees("Defaults for Pages").await;
    add_page(&app, "New page", "Documentation").await;
    add_page(&app, "New page below", "Guides").await;
    add_page(&app, "New page below", "Knots").await;
    app.click(&row("Guides")).await;
    add_page(&app, "New page below", "Tides").await;
    app.click(&row("Documentation")).await;
    pick(&app, "Sidebar menu", "Docs").await;
    pick(&app, "Footer widgets", "Help").await;
    sees_in_row(&app, "Tides", 3, "Help, from Documentation").await;

    app.click(&row("Tides")).await;
    app.press_button("Open").await;
    app.find(&within(BOX, r#"//p[.="Docs, from Documentation"]"#)).await;
    pick(&app, "Sidebar menu", "None").await;
    app.sees_value("Sidebar menu", "none").await;
    site.go_online();
    app.sync("Nothing to send").await;

    assert_eq!(shown_at(&site, "sample-page").await, ["Theme widget"]);
    for theme in ["classic", "block"] {
        if theme == "block" {
            site.php(BLOCK_THEME).await;
        }
        for path in ["documentation", "documentation/guides", "documentation/guides/knots"] {
            assert_eq!(shown_at(&site, path).await, ["Docs link", "Help widget"], "{path}, {theme} theme");
        }
        assert_eq!(shown_at(&site, "documentation/guides/tides").await, ["Help widget"], "{theme} theme");
    }
}

#[tokio::test]
async fn the_site_map_assigns_to_a_branch_and_moves_pages_among_thousands() {
    let site = handbook().await;
    site.sql(
        "INSERT INTO wp_posts (post_type, post_title, post_name, post_parent, post_content, post_excerpt, to_ping, pinged, post_content_filtered)
         SELECT 'page', CONCAT('Stock ', 1000 + seq), seq, 104, '', '', '', '', '' FROM seq_1_to_2000",
    )
    .await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.go_to("Site map").await;
    pick(&app, "Primary menu", "Docs").await;
    sees_in_row(&app, "Knots", 3, "Docs, the default for Pages").await;
    let drawn = app.run("return document.querySelectorAll('[role=treeitem]').length").await;
    assert!(drawn.as_u64().unwrap() < 100, "{drawn} rows are drawn");

    app.click(&row("Guides")).await;
    app.press(&[SHIFT, DOWN]).await;
    app.find(&within(BOX, r#"//h2[.="2 pages"]"#)).await;
    pick(&app, "Sidebar menu", "Main").await;
    app.sees("Assigned to 2 pages").await;
    app.click(&row("Documentation")).await;
    app.sees("Own choice on 2 pages below").await;
    app.click(r#"//label[contains(., "whole branch")]/input"#).await;
    pick(&app, "Sidebar menu", "Docs").await;
    sees_in_row(&app, "Knots", 3, "Sidebar menu: Docs, from Documentation").await;
    app.click(r#"//*[@class="toasts"]//button[.="Undo"]"#).await;
    sees_in_row(&app, "Knots", 3, "Sidebar menu: Main").await;
    sees_in_row(&app, "Documentation", 1, "Sidebar menu: None").await;

    app.drag(&row("Stock 1001"), &row("Guides")).await;
    sees_in_row(&app, "Stock 1001", 3, "Main, from Guides").await;
    app.click(&row("Shop")).await;
    app.press(&[END]).await;
    app.press(&[ALT, LEFT]).await;
    sees_in_row(&app, "Stock 3000", 1, "Sidebar menu: None").await;
    app.go_to("Changes").await;
    app.find(&within("Change to Pages: Primary menu", r#"[contains(., "Docs")]"#)).await;
    app.sync("Nothing to send").await;
    let moved = "SELECT CONCAT(post_title, ' ', post_parent) v FROM wp_posts
        WHERE post_type = 'page' AND post_title LIKE 'Stock%'
            AND (post_parent <> 104 OR menu_order <> 0) ORDER BY ID";
    assert_eq!(stored(&site, moved).await, ["Stock 1001 102", "Stock 3000 0"]);
    assert_eq!(shown_at(&site, "documentation/guides").await, ["Docs link", "Main link"]);
}
