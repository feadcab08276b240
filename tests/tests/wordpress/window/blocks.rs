//! The block editor.

use fieldwork_tests::WordPress;
use serde_json::{Value, json};

use super::rig::keys::{CONTROL, END, ENTER, SHIFT};
use super::rig::{App, Desktop, site_with_plugin, stored, until, within};
use crate::pictures::draw;

const CONTENT: &str = "SELECT post_content v FROM wp_posts WHERE ID = 1";
const EDITED: &str = "<!-- wp:paragraph   -->\r\n<p>Low water</p>\r\n<!-- /wp:paragraph -->";

/// Nothing here is spelt as Gutenberg would write it, and the gallery and the separator normalise themselves.
fn odd_post() -> String {
    let script =
        "<img src=x onerror=window.ran=1><script>window.ran=1</script><style>body{display:none}</style>";
    [
        "\n<!-- wp:columns -->\n<div  class='wp-block-columns'><!-- wp:column --><div class=\"wp-block-column\">",
        "<!-- wp:paragraph --><p>High water</p><!-- /wp:paragraph -->\t\n\n\n",
        EDITED,
        "</div><!-- /wp:column --></div>\n<!-- /wp:columns -->",
        "\nLoose [tides port='a'] text\n\n\n",
        "<!-- wp:gallery --><figure class=\"wp-block-gallery has-nested-images columns-default is-cropped\"></figure>",
        "<!-- /wp:gallery --><!-- wp:separator --><hr class=\"wp-block-separator\" /><!-- /wp:separator -->",
        "<!-- wp:latest-posts { \"postsToShow\": 3 } /-->",
        &format!("<!-- wp:html -->{script}<!-- /wp:html -->"),
        &format!("<!-- wp:acme/chart {{\"a\": 1.0}} -->{script}<!-- /wp:acme/chart -->"),
        &format!("<!-- wp:heading --><div>{script}</div><!-- /wp:heading -->"),
        &format!("<!-- wp:paragraph --><p><a href=\"javascript:window.ran=1\">Press</a>{script}"),
        "<svg onload=\"window.ran=1\"></svg></p><!-- /wp:paragraph -->",
        "<!-- wp:embed {\"url\":\"javascript:window.ran=1\"} --><figure class=\"wp-block-embed\">",
        "<div class=\"wp-block-embed__wrapper\">javascript:window.ran=1</div></figure><!-- /wp:embed -->\n",
    ]
    .concat()
}

async fn plant(site: &WordPress, content: &str) {
    let code = "kses_remove_filters(); wp_update_post(wp_slash(['ID' => 1, 'post_content' => $args]));";
    site.php_with(code, json!(content)).await;
}

async fn holds(app: &App<'_>, script: &str) {
    until(script, async || app.run(&format!("return {script}")).await == true).await;
}

async fn focus_is_in(app: &App<'_>, selector: &str) {
    let caret = "(getSelection().anchorNode?.parentElement ?? document.body)";
    let within = format!("[document.activeElement, {caret}].some((at) => at.closest({}))", json!(selector));
    holds(app, &within).await;
}

async fn go_to_end_of(app: &App<'_>, text: &str) {
    let paragraph = format!(r#"//p[@data-block][.="{text}"]"#);
    app.click(&paragraph).await;
    app.find(&format!(r#"{paragraph}[contains(@class, "is-selected")]"#)).await;
    app.press(&[END]).await;
}

#[tokio::test]
async fn a_post_written_offline_in_blocks_reaches_the_site_with_its_image_and_link() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    draw(&site, &desktop.path("day"), &["dune"], (1200, 800)).await;
    desktop.fieldwork(&["media", "add", "day/dune.jpg"]);
    site.go_offline();
    let app = App::start(&desktop).await;
    app.sees_state("Offline").await;
    assert_eq!(
        app.run("return document.querySelector('link[href*=BlockEditor], [data-emotion]')").await,
        json!(null)
    );

    app.press_button("New post").await;
    app.replace("Title", "By the sea").await;
    app.click(r#"//*[@aria-label="Content"]//p"#).await;
    focus_is_in(&app, "p.is-selected").await;
    app.type_text("## Tides").await;
    app.find(r#"//h2[@data-block][.="Tides"]"#).await;
    app.press(&[ENTER]).await;
    focus_is_in(&app, "p.is-selected").await;
    app.type_text("Read this").await;
    app.press(&[CONTROL, 'a']).await;
    app.press(&[CONTROL, 'k']).await;
    focus_is_in(&app, ".block-editor-link-control input").await;
    app.type_text("sample").await;
    app.choose("Sample Page").await;
    app.find(r#"//p[@data-block]/a[.="Read this"]"#).await;

    app.press_button("Add a block").await;
    app.click(r#"//aside//*[@role="option"][.="Image"]"#).await;
    app.press_button("Media Library").await;
    app.click(r#"//dialog//*[@role="option"][@aria-label="dune"]"#).await;
    app.press_button("Choose").await;
    holds(&app, "document.querySelector('.wp-block-image img')?.currentSrc.includes('fieldwork-media')")
        .await;
    holds(&app, "document.querySelector('.wp-block-image img').naturalWidth > 0").await;

    app.press_button("Add a block").await;
    app.click(r#"//aside//*[@role="option"][.="Cover"]"#).await;
    app.press_button("Media Library").await;
    app.click(r#"//dialog//*[@role="option"][@aria-label="dune"]"#).await;
    app.press_button("Choose").await;
    app.find(r#"//*[@data-type="core/cover"]//p"#).await;

    app.press_button("Add a block").await;
    app.click(r#"//aside//*[@role="option"][.="Buttons"]"#).await;
    focus_is_in(&app, ".wp-block-button").await;
    // The toolbar hides during typing, and comes back for a selection.
    app.type_text("Go").await;
    app.press(&[CONTROL, 'a']).await;
    app.press_button("List view").await;
    holds(&app, "document.activeElement.matches('tr.is-selected a')").await;
    app.find(&within("Block tools", r#"//*[@aria-label="Select parent block: Buttons"]"#)).await;
    let right_of = |part: &str| format!("document.querySelector('{part}').getBoundingClientRect().right");
    let (toolbar, page) = (right_of(".block-editor-block-contextual-toolbar"), right_of(".block-frame"));
    holds(&app, &format!("{toolbar} <= {page}")).await;

    site.go_online();
    app.sync("Nothing to send").await;
    let id = stored(&site, "SELECT ID v FROM wp_posts WHERE post_type = 'attachment'").await.remove(0);
    let large = site.php(&format!("return wp_get_attachment_image_url({id}, 'large');")).await;
    let (home, large) = (site.url().trim_end_matches('/'), large.as_str().unwrap());
    let content = stored(
        &site,
        "SELECT post_content v FROM wp_posts WHERE post_title = 'By the sea' AND post_type = 'post'",
    );
    let content = content.await.remove(0);
    for part in [
        "Tides</h2>\n<!-- /wp:heading -->\n\n<!-- wp:paragraph -->".to_owned(),
        format!(r#"<a href="{home}/?page_id=2""#),
        format!(r#"<!-- wp:image {{"id":{id},"#),
        format!(r#"<img src="{large}" alt="" class="wp-image-{id}"/>"#),
        // A white overlay would add `is-light`.
        r#"<div class="wp-block-cover">"#.to_owned(),
    ] {
        assert!(content.contains(&part), "{part} is not in {content}");
    }
    assert!(!content.contains("fieldwork") && !content.contains("new-"), "{content}");
}

#[tokio::test]
async fn an_edit_to_a_nested_block_leaves_every_other_byte_and_no_script_runs() {
    let site = site_with_plugin().await;
    let original = odd_post();
    plant(&site, &original).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    site.clear_requests();

    app.choose("Hello world!").await;
    app.sees("The site fills this in.").await;
    app.click(r#"//p[@data-block]/a[.="Press"]"#).await;
    let inert = "return [window.ran ?? null, getComputedStyle(document.body).display]";
    assert_eq!(app.run(inert).await, json!([null, "block"]));
    assert_eq!(site.requests().len(), 0);
    let status: Value = serde_json::from_str(&desktop.fieldwork(&["--json", "status"])).unwrap();
    assert_eq!(status["waiting"], 0);

    go_to_end_of(&app, "Low water").await;
    app.type_text("!").await;
    app.sees_state("1 change waiting").await;
    app.press(&[CONTROL, 'z']).await;
    app.sees_state("Nothing to send").await;
    app.press(&[CONTROL, SHIFT, 'z']).await;
    app.sees_state("1 change waiting").await;

    // A colleague's change shows under the caret, and the typing goes on.
    let theirs = original.replace("High water", "Spring tide");
    plant(&site, &theirs).await;
    desktop.fieldwork(&["pull"]);
    app.find(r#"//p[@data-block][.="Spring tide"]"#).await;
    app.type_text("?").await;
    app.find(r#"//p[@data-block][.="Low water!?"]"#).await;
    app.sync("Nothing to send").await;
    let written = "<!-- wp:paragraph -->\n<p>Low water!?</p>\n<!-- /wp:paragraph -->";
    assert_eq!(stored(&site, CONTENT).await, [theirs.replace(EDITED, written)]);
    assert_eq!(app.run(inert).await, json!([null, "block"]));
}

#[tokio::test]
async fn an_edit_to_a_cover_of_the_featured_image_keeps_its_colours() {
    let site = site_with_plugin().await;
    let cover = [
        r##"<!-- wp:cover {"useFeaturedImage":true,"dimRatio":50,"customOverlayColor":"#334455"} -->"##,
        r#"<div class="wp-block-cover"><span aria-hidden="true" "#,
        r#"class="wp-block-cover__background has-background-dim" style="background-color:#334455"></span>"#,
        r#"<div class="wp-block-cover__inner-container"><!-- wp:paragraph --><p>Tides</p><!-- /wp:paragraph -->"#,
        "</div></div><!-- /wp:cover -->",
    ];
    plant(&site, &cover.concat()).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;

    app.choose("Hello world!").await;
    app.find(r#"//p[@data-block][.="Tides"]"#).await;
    app.press_button("List view").await;
    app.click(r#"//aside//tr//a[contains(., "Cover")]"#).await;
    app.press_button("Full height").await;
    app.sync("Nothing to send").await;
    let content = stored(&site, CONTENT).await.remove(0);
    assert!(content.contains("min-height:100vh") && content.contains("color:#334455"), "{content}");
    assert!(!content.contains("is-light"), "{content}");
}
