//! What a site's text, and the page itself, cannot do.

use serde_json::json;

use super::rig::{App, Desktop, site_with_plugin, until, within};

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
    app.show_source().await;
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

/// Each way in which HTML runs script, or reaches out of its place.
const SCRIPTED: &str = r#"Words <img src=x onerror="top.ran=1"><script>top.ran=1</script>
<svg class=planted onload="top.ran=1"><script>top.ran=1</script></svg>
<iframe srcdoc="<script>top.ran=1</script>"></iframe><object data="x"></object>
<a href="javascript:top.ran=1" onclick="top.ran=1">Trap</a><style>body { display: none }</style>
<noscript><p title="</noscript><img src=x onerror=top.ran=1>"></noscript>"#;

/// The policy would hide a leak by stopping it, so this also notes what the policy had to stop.
const WATCH: &str = "window.stopped = [];
    document.addEventListener('securitypolicyviolation', ({ effectiveDirective }) => {
        if (/^(script|frame|object)/.test(effectiveDirective)) stopped.push(effectiveDirective);
    });";

/// What ran, what was stopped, and what stands ready to run.
const TRACES: &str = "await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const armed = [...document.body.querySelectorAll('*')].filter((element) =>
        element.matches('script, iframe, object, style, svg.planted, [href^=javascript i]') ||
        element.getAttributeNames().some((name) => name.startsWith('on')));
    return [window.ran ?? null, stopped.length > 0, [...new Set(armed.map((element) => element.localName))].sort()];";

#[tokio::test]
async fn script_in_a_post_a_comment_a_field_or_an_svg_never_runs() {
    let site = site_with_plugin().await;
    let plant = r#"global $wpdb;
        $file = wp_upload_dir()['path'] . '/chart.svg';
        file_put_contents($file, '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20" onload="top.ran=1"><script>top.ran=1</script></svg>');
        wp_insert_attachment(['post_title' => 'chart', 'post_mime_type' => 'image/svg+xml'], $file);
        $wpdb->update($wpdb->posts, ['post_content' => $args], ['ID' => 1]);
        $wpdb->update($wpdb->comments, ['comment_content' => $args], ['comment_ID' => 1]);
        add_post_meta(1, 'blurb', $args);
        $fields = [['key' => 'blurb', 'label' => 'Blurb', 'type' => 'rich_text']];
        $box = ['title' => 'More', 'show' => ['on' => 'post', 'types' => ['post']], 'fields' => $fields];
        update_option('fieldwork_model', ['boxes.more' => json_encode($box)]);"#;
    site.php_with(plant, json!(SCRIPTED)).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    app.run(WATCH).await;
    let is_inert = async |place: &str| assert_eq!(app.run(TRACES).await, json!([null, false, []]), "{place}");
    let trap_in = |label: &str| within(label, r#"//a[.="Trap"]"#);

    app.choose("Hello world!").await;
    app.click(&trap_in("Content")).await;
    is_inert("the classic editor").await;

    app.press_button("HTML source").await;
    app.find(&within("Blurb", r#"[@role="textbox"][contains(., "Words")]"#)).await;
    is_inert("a rich-text field").await;

    app.press_button("Preview").await;
    app.click(&trap_in("The post")).await;
    is_inert("the preview").await;
    app.press_button("Close").await;

    app.go_to("Comments").await;
    app.choose("Words").await;
    let shown =
        "return [...document.querySelectorAll('textarea')].some(({ value }) => value.includes('Trap'))";
    until("the comment is shown", async || app.run(shown).await == true).await;
    is_inert("a comment").await;

    app.go_to("Media").await;
    app.click(r#"//*[@role="option"][@aria-label="chart"]"#).await;
    app.press_button("Show the original").await;
    let drawn = "return document.querySelector('.media-original img')?.naturalWidth > 0";
    until("the SVG is drawn", async || app.run(drawn).await == true).await;
    is_inert("an SVG").await;

    // The control: the same markup, put into the page carelessly, is noticed. The policy still keeps it from running.
    let careless = format!(
        "document.body.insertAdjacentHTML('beforeend', {})",
        json!(SCRIPTED.replace("none", "block"))
    );
    app.run(&careless).await;
    let noticed = json!([null, true, ["a", "iframe", "img", "object", "script", "style", "svg"]]);
    until("the careless markup is noticed", async || app.run(TRACES).await == noticed).await;
}
