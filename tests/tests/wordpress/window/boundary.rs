//! What a site's text, and the page itself, cannot do.

use serde_json::json;

use super::rig::{App, Desktop, site_with_plugin, until};

const MARKUP: &str = "<img src=x onerror=window.ran=1><script>window.ran=1</script>";

#[tokio::test]
async fn markup_from_a_site_stays_text_and_the_page_reaches_nothing() {
    let site = site_with_plugin().await;
    let plant = "global $wpdb;
        $wpdb->update($wpdb->posts, ['post_title' => \"Odd $args\", 'post_content' => $args], ['ID' => 1]);
        $wpdb->update($wpdb->options, ['option_value' => $args], ['option_name' => 'blogname']);
        add_post_meta(1, 'note', [$args => $args]);";
    site.php_with(plant, json!(MARKUP)).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    let inert = "return [window.ran ?? null, document.querySelectorAll('body img, body script').length]";

    app.choose("Odd").await;
    app.sees_value("Title", &format!("Odd {MARKUP}")).await;
    app.sees_value("Content", MARKUP).await;
    app.append("Content", " more").await;
    app.open_tab("Custom fields").await;
    app.sees_value(&format!("note › {MARKUP}"), MARKUP).await;
    assert_eq!(app.run(inert).await, json!([null, 0]));
    app.press_button("View on the site").await;
    until("the browser is opened", async || !desktop.browser_history().is_empty()).await;
    assert!(desktop.browser_history()[0].starts_with(site.url()));
    app.go_to("Changes").await;
    app.sees(&format!("{MARKUP} more")).await;
    assert_eq!(app.run(inert).await, json!([null, 0]));

    // Should markup ever get into the page, the policy stops it.
    site.clear_requests();
    let url = site.url();
    let blocked = format!(
        "const blocked = new Set();
        const all = new Promise((done) => document.addEventListener('securitypolicyviolation', (event) => {{
            if (blocked.add(event.effectiveDirective.split('-')[0]).size === 3) done();
        }}));
        const script = Object.assign(document.createElement('script'), {{ text: 'window.ran = 1' }});
        document.body.append(script, Object.assign(new Image(), {{ src: '{url}/picture' }}));
        const fetched = await fetch('{url}/fetch', {{ mode: 'no-cors' }}).then(() => true, () => false);
        await all;
        return [[...blocked].sort(), fetched, window.ran ?? null];"
    );
    assert_eq!(app.run(&blocked).await, json!([["connect", "img", "script"], false, null]));

    for command in ["dialog|open", "opener|open_url", "deep-link|get_current", "event|listen", "window|close"]
    {
        let call = format!("return __TAURI_INTERNALS__.invoke('plugin:{command}', {{ url: '{url}' }})");
        let refusal = app.run(&call).await;
        assert!(refusal.as_str().is_some_and(|text| text.contains("not allowed")), "{command}: {refusal}");
    }

    let opened = app.run(&format!("return open('{url}/window') !== null")).await;
    assert_eq!(opened, false);
    app.run(&format!("location.href = '{url}/away'")).await;
    app.go_to("Posts").await;
    assert_eq!(app.run("return location.protocol").await, "tauri:");
    assert_eq!(site.requests().len(), 0);
    assert_eq!(desktop.browser_history().len(), 1);
}
