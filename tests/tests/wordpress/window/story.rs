//! The main job, from an empty app to edits in WordPress's database.

use super::rig::{App, Desktop, button, field, site_with_plugin, stored, within};

const FIXTURE: &str = r#"
    wp_update_post(['ID' => 1, 'post_title' => 'Tide tables', 'post_content' => "High water\r\nLow water\nSlack"]);
    add_post_meta(1, 'harbour', ['name' => 'Old quay', 'depth' => 4, 7 => [true, 0.5, null]]);
    delete_post_meta(1, '_pingme');
"#;

#[tokio::test]
async fn edits_made_offline_survive_a_kill_and_reach_the_site() {
    let desktop = Desktop::start().await;
    let site = site_with_plugin().await;
    site.php(FIXTURE).await;

    let app = App::start(&desktop).await;
    app.replace("Site address", site.url()).await;
    app.press_button("Continue").await;
    app.sees("This computer has no keychain").await;
    app.replace("User name", "admin").await;
    let other_text = desktop.copy("a private note").await;
    site.clear_requests();
    app.press_button("Paste password").await;
    app.sees("does not hold an application password").await;
    assert_eq!(
        site.requests().iter().filter(|sent| sent.request.headers.contains_key("authorization")).count(),
        0
    );
    drop(other_text);
    let _password = desktop.copy(&site.admin().password).await;
    app.press_button("Paste password").await;
    app.finish_refresh().await;

    site.go_offline();
    app.choose("Tide tables").await;
    app.append("Title", " for spring").await;
    app.show_source().await;
    app.append("Content", " water").await;
    app.replace("Tags", "estuary").await;
    app.choose("Create “estuary”").await;
    app.find(&button("Remove estuary")).await;
    app.open_tab("Custom fields").await;
    app.replace("harbour › depth", "12").await;
    app.press_button("New post").await;
    app.sees("not on the site yet").await;
    app.replace("Title", "Written at sea").await;
    // The list is read back from the store.
    app.find(r#"//*[@role="option"][contains(., "Written at sea")]"#).await;
    app.kill().await;

    let app = App::start(&desktop).await;
    app.sees_state("Offline").await;
    app.sees_state("3 changes waiting").await;
    app.choose("Tide tables for spring").await;
    app.show_source().await;
    app.sees_value("Content", "High water\nLow water\nSlack water").await;
    assert_eq!(stored(&site, "SELECT post_title v FROM wp_posts WHERE ID = 1").await, ["Tide tables"]);

    site.go_online();
    app.press_button("Sign in").await;
    app.find(&field("User name")).await;
    app.press_button("Paste password").await;
    app.finish_refresh().await;
    app.go_to("Changes").await;
    app.find(&within("Change to Title", r#"//ins[contains(., "spring")]"#)).await;
    app.sync("Nothing to send").await;

    let post = site.sql("SELECT * FROM wp_posts WHERE ID = 1").await.remove(0);
    assert_eq!(post.text("post_title"), "Tide tables for spring");
    assert_eq!(post.text("post_content"), "High water\r\nLow water\nSlack water");
    assert_eq!(
        stored(&site, "SELECT meta_value v FROM wp_postmeta WHERE meta_key = 'harbour'").await,
        [r#"a:3:{s:4:"name";s:8:"Old quay";s:5:"depth";i:12;i:7;a:3:{i:0;b:1;i:1;d:0.5;i:2;N;}}"#]
    );
    let tags = "SELECT name v FROM wp_terms JOIN wp_term_taxonomy USING (term_id)
        JOIN wp_term_relationships USING (term_taxonomy_id) WHERE object_id = 1 AND taxonomy = 'post_tag'";
    assert_eq!(stored(&site, tags).await, ["estuary"]);
    let created =
        "SELECT post_status v FROM wp_posts WHERE post_title = 'Written at sea' AND post_type = 'post'";
    assert_eq!(stored(&site, created).await, ["draft"]);
}
