//! The block editor's controls, on a site whose own editor may be older.

use serde_json::json;

use super::rig::{App, Desktop, field, site_with_plugin, stored, until};

/// In the order in which they are chosen, since a block's toolbar covers the one above it.
const POST: &str = r#"<!-- wp:paragraph {"shopHideFor":"guests"} -->
<p>Low water</p>
<!-- /wp:paragraph -->

<!-- wp:image -->
<figure class="wp-block-image"><img src="/dune.jpg" alt="Dune"/></figure>
<!-- /wp:image -->

<!-- wp:buttons -->
<div class="wp-block-buttons"><!-- wp:button -->
<div class="wp-block-button"><a class="wp-block-button__link wp-element-button">Book</a></div>
<!-- /wp:button --></div>
<!-- /wp:buttons -->"#;

async fn select(app: &App<'_>, block: &str) {
    let path = format!(r#"//*[@data-type="core/{block}"]"#);
    app.click(&path).await;
    app.find(&format!(r#"{path}[contains(@class, "is-selected")]"#)).await;
}

#[tokio::test]
async fn controls_are_the_site_s_and_write_what_its_release_stores() {
    let site = site_with_plugin().await;
    let code =
        "wp_update_post(wp_slash(['ID' => 1, 'post_content' => $args])); return get_bloginfo('version');";
    let version = site.php_with(code, json!(POST)).await;
    let is_from = |release: &str| version.as_str().unwrap() >= release;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.choose("Hello world!").await;

    select(&app, "paragraph").await;
    app.press_button("Align text").await;
    app.click(r#"//*[@role="menuitemradio"][.="Align text center"]"#).await;
    app.sees_state("1 change waiting").await;

    app.press_button("Block settings").await;
    select(&app, "image").await;
    app.sees("Alternative text").await;
    let inspector =
        app.run("return document.querySelector('.block-editor-block-inspector').textContent").await;
    assert_eq!(inspector.as_str().unwrap().contains("Mark as decorative"), is_from("7.1"), "{inspector}");

    if !is_from("7.1") {
        select(&app, "button").await;
        let half = format!(r#"{}/option[.="50%"]"#, field("Width"));
        app.find(&half).await;
        // The driver would move the focus and choose at once, and the editor's redrawing would undo the choice.
        app.click(r#"//label[.="Width"]"#).await;
        until("the focus", async || app.run("return document.activeElement.localName").await == "select")
            .await;
        app.click(&half).await;
        app.sees_value("Width", "50%").await;
    }

    app.press_button("Add a block").await;
    let offered = |name: &str| {
        format!(
            "return [...document.querySelectorAll('aside [role=option]')].some((one) => one.textContent === '{name}')"
        )
    };
    until("the inserter", async || app.run(&offered("Table")).await == true).await;
    assert_eq!(app.run(&offered("Details")).await, is_from("6.3"));

    app.sync("Nothing to send").await;
    let content = stored(&site, "SELECT post_content v FROM wp_posts WHERE ID = 1").await.remove(0);
    let aligned = match is_from("7.0") {
        true => r#"{"style":{"typography":{"textAlign":"center"}},"shopHideFor":"guests"}"#,
        false => r#"{"align":"center","shopHideFor":"guests"}"#,
    };
    assert!(content.contains(aligned), "{content}");
    assert_eq!(content.contains(r#"<!-- wp:button {"width":50} -->"#), !is_from("7.1"), "{content}");
}
