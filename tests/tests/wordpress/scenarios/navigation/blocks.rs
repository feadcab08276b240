//! A block theme's navigation posts.

use fieldwork_core::{Action, MenuEdit};
use serde_json::json;

use super::Tree;
use crate::scenarios::stage::{Stage, assert_has, id_of, only_pending, sync_cleanly};

both_ways!(a_navigation_post_is_edited_as_a_tree);

const HOME: &str = r#"<!-- wp:navigation-link   { "label":"Home", "url":"https:\/\/example.com\/" } /-->"#;
const UNKNOWN: &str =
    "<!-- wp:acme/cart {\"n\":1.0} -->\n<div>Cart</div><!-- wp:spacer /-->\n<!-- /wp:acme/cart -->";

fn link(label: &str) -> String {
    format!(r#"<!-- wp:navigation-link {{"label":"{label}","url":"/{label}"}} /-->"#)
}

async fn a_navigation_post_is_edited_as_a_tree(site: Stage) {
    site.php("switch_theme('twentytwentythree');").await;
    let content = [HOME, &link("A"), UNKNOWN, &link("B"), &link("C")].join("\n\n");
    let save = "wp_set_current_user(1); kses_remove_filters();
        return wp_insert_post(wp_slash($args + ['post_type' => 'wp_navigation', 'post_title' => 'Header', 'post_status' => 'publish']));";
    let id = site.php_with(save, json!({"post_content": content})).await.as_i64().unwrap();
    let desk = site.desk().await;
    assert!(desk.navigation().await.unwrap().block_theme);
    let tree = Tree { desk: &desk, type_name: "wp_navigation", id: id.to_string() };
    assert_eq!(tree.outline().await, "Home A Cart B C");
    // In newer versions of WordPress, wp/v2 itself writes a navigation's attributes anew.
    let pulled = desk.value("wp_navigation", id, "content").await;
    assert!(pulled == content || !site.has_plugin);
    let home = pulled.as_str().unwrap().lines().next().unwrap();
    let unknown = tree.line("Cart").await.source.unwrap();

    let docs = desk.add("page", json!({"title": "Docs", "status": "publish"})).await;
    let draft = desk.add("page", json!({"title": "Soon", "parent": docs})).await;
    let tag = desk.add("post_tag", json!({"name": "Tips"})).await;
    tree.link_to("page", &docs).await;
    let parent = tree.key(Some("Docs")).await;
    tree.edit(MenuEdit::AddChildren { type_name: "page".into(), key: docs.clone(), parent }).await;
    tree.link_to("post_tag", &tag).await;
    tree.put("Cart", Some("B"), None).await;
    tree.set("A", "target", "_blank").await;
    let theirs =
        [&link("First"), HOME, &link("A").replace(r#""A""#, r#""Aa""#), UNKNOWN, &link("B")].join("\n\n");
    site.php_with(save, json!({"ID": id, "post_content": theirs})).await;
    sync_cleanly(&desk).await;

    assert_eq!(tree.outline().await, "First Home Aa B -Cart Docs -Soon Tips");
    let stored = site.post(id, "post_content").await;
    let (page, draft) = (id_of(&desk, "page", &docs).await, id_of(&desk, "page", &draft).await);
    let url = site.url().trim_end_matches('/');
    for part in [
        home,
        &unknown,
        r#"{"label":"Aa","url":"/A","opensInNewTab":true}"#,
        &format!(
            r#"submenu {{"label":"Docs","type":"page","id":{page},"kind":"post-type","url":"{url}/docs/"}}"#
        ),
        &format!(r#""url":"{url}/?page_id={draft}""#),
        &format!(r#""kind":"taxonomy","url":"{url}/tag/tips/""#),
    ] {
        assert_has(&stored, part);
    }
    assert_eq!(tree.line("Soon").await.flaw.unwrap(), "This page is not published");

    // No local id reaches the site.
    let held = desk.add("page", json!({"title": "Held"})).await;
    tree.link_to("page", &held).await;
    desk.act("page", &held, Action::Delete).await;
    desk.sync().await;
    assert_has(&only_pending(&desk).await.reason.unwrap(), "has been deleted");
    assert_eq!(site.post(id, "post_content").await, stored);
    tree.remove("Held").await;

    let key = desk.add("wp_navigation", json!({"title": "Footer", "status": "publish"})).await;
    Tree { desk: &desk, type_name: "wp_navigation", id: key }.link_to("page", page).await;
    site.lose_reply_to("Footer");
    sync_cleanly(&desk).await;
    let footer =
        "wp_posts WHERE post_type = 'wp_navigation' AND post_title = 'Footer' AND post_status = 'publish'";
    assert_has(&site.cell("post_content", footer).await, "/docs/");
}
