//! The screens for when something is wrong.

use std::fs;

use super::rig::{App, Desktop, field, site_with_plugin, stored, until};

#[tokio::test]
async fn a_large_removal_is_asked_about_and_an_edit_to_a_deleted_post_is_kept() {
    let site = site_with_plugin().await;
    site.php("foreach (range(1, 80) as $n) wp_insert_post(['post_title' => \"Note $n\"]);").await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.choose("Note").await;
    app.replace("Title", "Worth keeping").await;
    site.php("foreach (get_posts(['post_status' => 'draft', 'numberposts' => -1]) as $post) wp_delete_post($post->ID, true);").await;

    app.sync("Sync needs an answer").await;
    app.find(r#"//nav//button[span="Posts"][span="81"]"#).await;
    app.press_button("Remove them here too").await;
    app.press_button("Resolve").await;
    app.press_button("Keep mine as a new record").await;
    app.sees_state("1 change waiting").await;

    app.go_to("Connection").await;
    app.click(&field("Automatic sync")).await;
    let drafts = "SELECT post_title v FROM wp_posts WHERE post_type = 'post' AND post_status = 'draft'";
    until("an automatic sync sends it", async || stored(&site, drafts).await == ["Worth keeping"]).await;
}

#[tokio::test]
async fn a_damaged_store_is_repaired() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    let found = desktop.command("find").args(["data", "-name", "site.db*"]).output().unwrap();
    for file in String::from_utf8(found.stdout).unwrap().lines() {
        fs::write(desktop.path(file), "not a database".repeat(1000)).unwrap();
    }
    let app = App::start(&desktop).await;
    app.sees("is damaged").await;
    app.press_button("Repair").await;
    app.choose("Hello world!").await;
    app.sees_value("Title", "Hello world!").await;
}
