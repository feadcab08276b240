//! The model's boxes in wp-admin, in a real browser.

mod assignment;
mod block_editor;
mod browser;
mod controls;
mod files;
mod screens;
mod valid_markup;

use std::path::Path;

use fieldwork_tests::{Desk, WordPress};
use serde_json::Value;

use crate::window::rig::{site_with_plugin, stored};

/// A site that has been sent examples/library.json.
async fn library() -> (WordPress, Desk) {
    let site = site_with_plugin().await;
    let desk = Desk::open(&site).await;
    let model = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples/library.json");
    desk.import_model(&model, false).await.unwrap();
    desk.sync().await;
    (site, desk)
}

async fn add_post(site: &WordPress, kind: &str, title: &str) -> u64 {
    let code = "return wp_insert_post(['post_type' => $args[0], 'post_title' => $args[1], 'post_status' => 'publish']);";
    site.php_with(code, serde_json::json!([kind, title])).await.as_u64().unwrap()
}

/// A post's rows as `key=value`, less those that WordPress keeps for itself.
async fn rows(site: &WordPress, post: u64) -> Vec<String> {
    let query = format!(
        "SELECT CONCAT(meta_key, '=', meta_value) v FROM wp_postmeta WHERE post_id = {post}
         AND meta_key NOT IN ('_edit_lock', '_edit_last', '_pingme', '_encloseme', 'footnotes')
         ORDER BY BINARY meta_key, meta_id"
    );
    stored(site, &query).await
}

async fn value(desk: &Desk, type_name: &str, id: impl ToString, key: &str) -> Value {
    desk.form(type_name, &id.to_string()).await.unwrap().values[key].clone()
}
