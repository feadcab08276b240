//! Conflicts, history and undo.

use super::rig::keys::{CONTROL, SHIFT};
use super::rig::{App, Desktop, button, site_with_plugin, stored, within};

const TITLE: &str = "SELECT post_title v FROM wp_posts WHERE ID = 1";

#[tokio::test]
async fn a_conflict_is_resolved_with_an_edited_result_and_the_old_title_restored() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;

    app.choose("Hello world!").await;
    app.replace("Title", "Hello harbour").await;
    site.php("wp_update_post(['ID' => 1, 'post_title' => 'Hello lighthouse']);").await;
    app.sync("1 conflict").await;
    assert_eq!(stored(&site, TITLE).await, ["Hello lighthouse"]);

    app.press_button("Resolve").await;
    app.find(&within("Conflict in Title", r#"[.//mark="harbour"][.//mark="lighthouse"]"#)).await;
    app.press_button("Edit mine").await;
    app.append("Result", " and lighthouse").await;
    app.press_button("Keep this result").await;
    app.sees_state("1 change waiting").await;
    app.sync("Nothing to send").await;
    assert_eq!(stored(&site, TITLE).await, ["Hello harbour and lighthouse"]);

    app.go_to("Posts").await;
    app.choose("Hello harbour and lighthouse").await;
    app.open_tab("History").await;
    app.click(&format!(
        r#"(//article[@class="card"][.//del[contains(., "world")]])[last()]{}"#,
        button("Restore before")
    ))
    .await;
    app.sees_value("Title", "Hello world!").await;
    app.press(&[CONTROL, 'z']).await;
    app.sees_value("Title", "Hello harbour and lighthouse").await;
    app.press(&[CONTROL, SHIFT, 'z']).await;
    app.sees_value("Title", "Hello world!").await;
    app.sync("Nothing to send").await;
    assert_eq!(stored(&site, TITLE).await, ["Hello world!"]);
}

#[tokio::test]
async fn a_change_that_arrives_under_the_caret_is_not_overwritten() {
    let site = site_with_plugin().await;
    site.php(r#"wp_update_post(['ID' => 1, 'post_content' => "one\n\ntwo\n\nthree"]);"#).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;

    app.choose("Hello world!").await;
    app.show_source().await;
    app.append("Content", " and").await;
    app.sees_state("1 change waiting").await;
    site.php(r#"wp_update_post(['ID' => 1, 'post_title' => 'Counting', 'post_content' => "ONE\n\ntwo\n\nthree"]);"#).await;
    desktop.fieldwork(&["pull"]);
    app.sees_value("Title", "Counting").await;
    app.type_text(" four").await;
    app.sync("Nothing to send").await;
    let content = stored(&site, "SELECT post_content v FROM wp_posts WHERE ID = 1").await;
    assert_eq!(content, ["ONE\n\ntwo\n\nthree and four"]);
}
