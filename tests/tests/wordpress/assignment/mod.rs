//! Which menus and sidebars each page shows: chosen offline, merged, and found on the site.

mod choosing;
mod command;
mod window;

use std::collections::BTreeMap;

use fieldwork_tests::{Desk, WordPress};

use crate::window::rig::{http_client, site_with_plugin, stored};

const SIDEBAR: &str = "sidebar.sidebar-1";

/// Pages 101 › 102 › 103 and 104, and the menus Main, which is in the primary location, and Docs.
pub async fn handbook() -> WordPress {
    let site = site_with_plugin().await;
    site.php(
        "wp_delete_post(2, true);
        wp_delete_post(3, true);
        foreach ([101 => ['Documentation', 0], ['Guides', 101], ['Knots', 102], ['Shop', 0]] as $id => [$title, $parent]) {
            wp_insert_post(['import_id' => $id, 'post_type' => 'page', 'post_title' => $title, 'post_parent' => $parent,
                'post_status' => 'publish', 'post_author' => 1]);
        }
        foreach (['Docs', 'Main'] as $name) {
            $item = ['menu-item-title' => \"$name link\", 'menu-item-url' => '/', 'menu-item-status' => 'publish'];
            wp_update_nav_menu_item($menu = wp_create_nav_menu($name), 0, $item);
        }
        set_theme_mod('nav_menu_locations', ['primary' => $menu]);",
    )
    .await;
    site
}

fn choices(pairs: &[(&str, &str)]) -> BTreeMap<String, String> {
    pairs.iter().map(|(slot, choice)| (slot.to_string(), choice.to_string())).collect()
}

async fn assign(desk: &Desk, page: &str, pairs: &[(&str, &str)]) {
    desk.assign("page", &[page.into()], &choices(pairs), false).await.unwrap();
}

/// What the box on a page says of a slot.
async fn effect(desk: &Desk, page: &str, slot: &str) -> String {
    let shown = desk.assignments("page", Some(page)).await.unwrap();
    let effect = &shown.effects[shown.slots.iter().position(|known| known.name == slot).unwrap()];
    format!("{}, {}", effect.name, effect.origin).trim_end_matches(", ").into()
}

/// Each stored choice as `TITLE SLOT=CHOICE`, with a menu's name in place of its id.
pub async fn stored_choices(site: &WordPress) -> Vec<String> {
    let query = "SELECT CONCAT(post_title, ' ', SUBSTR(meta_key, 12), '=', COALESCE(name, meta_value)) v
        FROM wp_postmeta JOIN wp_posts ON ID = post_id LEFT JOIN wp_terms ON CAST(term_id AS BINARY) = meta_value
        WHERE meta_key LIKE '_fieldwork%' ORDER BY ID, BINARY meta_key";
    stored(site, query).await
}

/// The links and widgets that a visitor finds on a page, in order. The tests end their texts in those words.
async fn shown_at(site: &WordPress, path: &str) -> Vec<String> {
    let reply = http_client().get(format!("{}/{path}/", site.url())).send().await.unwrap();
    let html = reply.error_for_status().unwrap().text().await.unwrap();
    let texts = html.split('<').filter_map(|part| Some(part.split_once('>')?.1.trim()));
    texts
        .filter(|text| matches!(text.split_once(' '), Some((_, "link" | "widget"))))
        .map(str::to_owned)
        .collect()
}
