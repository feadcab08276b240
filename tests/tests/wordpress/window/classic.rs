//! A classic post, and a shortcode that a form of the model writes into it.

use std::fs;

use serde_json::{Value, json};

use super::rig::keys::{CONTROL, END, ENTER, SHIFT};
use super::rig::{App, Desktop, site_with_plugin, stored, until};

const TEXT: &str = r#"//*[@role="textbox"][@aria-label="Content"]"#;
const POST: &str = "Caf&eacute; <B class='x'>one</B>\r\nline\r\n\r\n<!--more-->\r\n\r\nMiddle &amp; R&D\r\n\r\n\
    <ul>\r\n\t<li>a<li>b</ul>\r\n<script>if (1 < 2) {\r\n\r\n}</script>\r\n\r\n[gallery  ids='1,2']\r\n\r\nLast\r\n";
const TITLE: &str = r#"Say "hi" [it's] a\n <b>&amp;"#;

fn control(key: &str) -> String {
    format!(r#"//dialog//*[@data-field="{key}"]//*[self::input or self::textarea]"#)
}

async fn type_after(app: &App<'_>, paragraph: &str, text: &str) {
    app.click(&format!(r#"{TEXT}/p[starts-with(., "{paragraph}")]"#)).await;
    let focused = "return document.activeElement.isContentEditable";
    until("the text has the focus", async || app.run(focused).await == true).await;
    app.press(&[END]).await;
    app.type_text(text).await;
}

#[tokio::test]
async fn one_paragraph_of_a_classic_post_is_edited_and_a_form_inserts_a_shortcode() {
    let site = site_with_plugin().await;
    let handler = "add_shortcode('note', fn ($a, $text) => bin2hex(json_encode([$a, $text])));";
    site.mu_plugin("note", handler);
    let plant = "global $wpdb; $wpdb->update($wpdb->posts, ['post_content' => $args], ['ID' => 1]);";
    site.php_with(plant, json!(POST)).await;
    let desktop = Desktop::connected_to(&site).await;
    let fields = json!([
        {"key": "title", "type": "text", "required": true},
        {"key": "lines", "type": "textarea"},
        {"key": "page", "type": "post", "types": ["page"]},
        {"key": "text", "type": "text"},
    ]);
    let model =
        json!({"version": 1, "shortcodes": {"note": {"label": "Note", "content": "text", "fields": fields}}});
    fs::write(desktop.path("model.json"), model.to_string()).unwrap();
    desktop.fieldwork(&["model", "import", "model.json"]);
    desktop.fieldwork(&["model", "export", "exported.json"]);
    let exported: Value = serde_json::from_slice(&fs::read(desktop.path("exported.json")).unwrap()).unwrap();
    assert_eq!(exported, model);
    desktop.fieldwork(&["create", "page", "title=Made offline"]);
    let app = App::start(&desktop).await;
    app.finish_refresh().await;

    app.choose("Hello world!").await;
    type_after(&app, "Middle", " again").await;
    type_after(&app, "Last", "").await;
    app.press(&[ENTER]).await;
    app.press_button("Insert shortcode").await;
    app.find(r#"//*[@role="option"][.="[gallery]"]"#).await;
    app.choose("Note…").await;
    app.fill(&control("title"), "1 < 2").await;
    app.sees("WordPress cannot read a <").await;
    app.fill(&control("title"), TITLE).await;
    app.fill(&control("lines"), "one").await;
    app.type_text(&format!("{ENTER}{ENTER}two")).await;
    app.fill(&control("page"), "offline").await;
    app.click(r#"//dialog//*[@role="option"][contains(., "Made offline")]"#).await;
    app.fill(&control("text"), "R&D [1]").await;
    app.press(&[ENTER]).await;
    app.find(&format!(r#"{TEXT}//span[starts-with(., "[note")]"#)).await;
    app.press(&[CONTROL, SHIFT, 'l']).await;
    app.find(r#"//dialog//article[h1="Hello world!"][.//p="Middle & R&D again"]//span[text()="[note]"]"#)
        .await;
    app.press_button("Close").await;
    app.sync("Nothing to send").await;

    let page = stored(&site, "SELECT ID v FROM wp_posts WHERE post_title = 'Made offline'").await.remove(0);
    let shortcode = format!(
        r#"[note title="Say \x22hi\x22 \x5bit's\x5d a\x5cn \x3cb\x3e\x26amp;" lines="one\x0a\x0atwo" page="{page}"]R&D [1][/note]"#
    );
    let expected = format!("{}\r\n{shortcode}\r\n", POST.replace("R&D", "R&D again"));
    assert_eq!(stored(&site, "SELECT post_content v FROM wp_posts WHERE ID = 1").await, [expected]);
    let shown = "preg_match('/[0-9a-f]{80,}/', do_shortcode(get_post(1)->post_content), $found);
        return json_decode(hex2bin($found[0]));";
    assert_eq!(
        site.php(shown).await,
        json!([{"title": TITLE, "lines": "one\n\ntwo", "page": page}, "R&D [1]"])
    );
}
