//! The menu and widget editors.

use serde_json::json;

use super::rig::keys::{DELETE, LEFT, UP};
use super::rig::{App, Desktop, button, site_with_plugin, within};

const ALT: char = '\u{e00a}';

fn row(title: &str) -> String {
    format!(r#"//*[@role="treeitem"][span[.="{title}"]]"#)
}

/// Waits for the tree to read so, with a dash for each level.
async fn sees_tree(app: &App<'_>, outline: &str) {
    let rows = outline.split(", ").enumerate().map(|(at, line)| {
        let title = line.trim_start_matches('-');
        format!(r#"[*[{}][@aria-level={}][span[.="{title}"]]]"#, at + 1, line.len() - title.len() + 1)
    });
    let count = outline.split(", ").count();
    app.find(&format!(r#"//*[@role="tree"]/*[count(*)={count}]{}"#, rows.collect::<String>())).await;
}

#[tokio::test]
async fn a_menu_and_a_sidebar_are_made_offline() {
    let site = site_with_plugin().await;
    site.php("$page = fn ($title, $parent) => wp_insert_post(
            ['post_type' => 'page', 'post_title' => $title, 'post_parent' => $parent, 'post_status' => 'publish']);
        $docs = $page('Docs', 0);
        $page('Linux', $page('Install', $docs));
        $page('Usage', $docs);
        update_option('widget_block', ['_multiwidget' => 1]);
        update_option('widget_archives', [2 => ['title' => 'Past', 'count' => 0, 'dropdown' => 0], '_multiwidget' => 1]);
        wp_set_sidebars_widgets(['wp_inactive_widgets' => [], 'sidebar-1' => ['archives-2']]);")
        .await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    site.go_offline();

    app.go_to("Menus").await;
    app.press_button("Create a menu").await;
    app.replace("Name", "Main").await;
    app.press_button("Create").await;
    app.click(r#"//label[.="Primary menu"]/input"#).await;
    app.press_button("Build from a page").await;
    app.click(r#"//dialog//label[span="Docs"]/input"#).await;
    app.press_button("Add its children").await;
    sees_tree(&app, "Install, -Linux, Usage").await;
    app.press_button("Add items").await;
    for page in ["Sample Page", "Privacy Policy"] {
        app.click(&format!(r#"//dialog//label[span="{page}"]/input"#)).await;
    }
    app.press_button("Add 2 items").await;
    app.sees("This page is not published").await;

    app.drag(&row("Sample Page"), &row("Usage")).await;
    sees_tree(&app, "Install, -Linux, Usage, -Sample Page, Privacy Policy").await;
    app.click(&row("Linux")).await;
    app.press(&[ALT, LEFT]).await;
    sees_tree(&app, "Install, Linux, Usage, -Sample Page, Privacy Policy").await;
    app.press(&[ALT, UP]).await;
    sees_tree(&app, "Linux, Install, Usage, -Sample Page, Privacy Policy").await;
    app.replace("Label", "On Linux").await;
    app.replace("CSS classes", "new wide").await;
    app.click(r#"//label[.="Open in a new tab"]/input"#).await;
    app.click(&row("Privacy Policy")).await;
    app.press(&[DELETE]).await;
    sees_tree(&app, "On Linux, Install, Usage, -Sample Page").await;

    app.go_to("Widgets").await;
    app.press_button("New sidebar").await;
    app.replace("Name", "Docs").await;
    app.press_button("Create").await;
    app.sees("Custom sidebar").await;
    app.press_button("Add a widget").await;
    app.click(&within("Blocks", &button("Paragraph"))).await;
    app.replace("Text", "Tea & <cake>").await;
    sees_tree(&app, "Footer, -Past, Docs, -Tea & <cake>, Inactive widgets").await;
    app.drag(&row("Past"), &row("Docs")).await;
    sees_tree(&app, "Footer, Docs, -Tea & <cake>, -Past, Inactive widgets").await;
    app.press(&[ALT, UP]).await;
    sees_tree(&app, "Footer, Docs, -Past, -Tea & <cake>, Inactive widgets").await;
    app.click(r#"//label[.="Show the number of posts"]/input"#).await;

    site.go_online();
    app.sync("Nothing to send").await;
    let stored = "$items = wp_get_nav_menu_items(get_nav_menu_locations()['primary']);
        return [array_column($items, 'title'), $items[0]->classes, $items[0]->target, $items[3]->menu_item_parent == $items[2]->ID,
            get_option('sidebars_widgets')[key(get_option('fieldwork_sidebars'))],
            get_option('widget_archives')[2]['count'], get_option('widget_block')[2]['content']];";
    let paragraph = "<!-- wp:paragraph -->\n<p>Tea &amp; &lt;cake&gt;</p>\n<!-- /wp:paragraph -->";
    let titles = ["On Linux", "Install", "Usage", "Sample Page"];
    assert_eq!(
        site.php(stored).await,
        json!([titles, ["new", "wide"], "_blank", true, ["archives-2", "block-2"], 1, paragraph])
    );
}
