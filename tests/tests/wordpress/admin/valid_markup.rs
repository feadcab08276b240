//! What our block editor writes, judged by the site's own. The two halves are in ui/src/writing/compat/proof.

use std::path::Path;
use std::process::Command;

use fieldwork_core::Writing;
use fieldwork_tests::{Desk, WordPress};
use serde_json::{Value, json};

use super::browser::Browser;

/// So many cases go to the browser at a time, for each call to be answered well within the driver's patience.
const AT_ONCE: usize = 400;

/// Bundles one half as a script of the site's that defines a global of its name.
fn publish(site: &WordPress, half: &str) {
    let ui = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ui");
    let bundled = Command::new(ui.join("node_modules/.bin/esbuild"))
        .current_dir(&ui)
        .arg(format!("src/writing/compat/proof/{half}.ts"))
        .args(["--bundle", "--minify", "--log-level=error", "--loader:.css=empty"])
        .args(["--external:@wordpress/vips*", "--external:@wordpress/video-conversion*"])
        .arg(format!("--global-name={half}"))
        .arg(format!("--outfile={}", site.content_dir().join(format!("{half}.js")).display()))
        .status();
    assert!(bundled.unwrap().success());
}

/// Opens the site's editor. Ours runs in a frame, apart from it.
async fn open_both_editors(site: &WordPress) -> Browser {
    publish(site, "ours");
    publish(site, "site");
    std::fs::write(
        site.content_dir().join("ours.html"),
        "<!doctype html><meta charset=utf-8><body><script src=ours.js></script>",
    )
    .unwrap();
    let browser = Browser::log_in(site).await;
    browser.open("post-new.php").await;
    browser.expect("Boolean(wp.blocks.getBlockType('core/paragraph'))", true).await;
    browser
        .run(
            "const add = (tag, src) => Object.assign(document.body.appendChild(document.createElement(tag)), {src});
             add('script', '../wp-content/site.js');
             window.frame = add('iframe', '../wp-content/ours.html');",
        )
        .await;
    browser.expect("Boolean(window.site?.judge && frame.contentWindow.ours)", true).await;
    browser
}

/// Tries every case with our editor fitted to `writing`.
async fn outcome(browser: &Browser, writing: &Writing, sample_every: usize) -> Value {
    let write = format!(
        "const {{ours, JSON}} = frame.contentWindow;
         return ours.prepare(JSON.parse({}), {sample_every})",
        json!(json!(writing).to_string())
    );
    let count = browser.run(&write).await.as_u64().unwrap() as usize;
    for first in (0..count).step_by(AT_ONCE) {
        let judge = "(markup) => site.judge(wp, markup)";
        browser.run(&format!("frame.contentWindow.ours.attempt({first}, {AT_ONCE}, {judge})")).await;
    }
    browser.run("return frame.contentWindow.ours.outcome").await
}

fn failures(outcome: &Value) -> Vec<&str> {
    outcome["failures"].as_array().unwrap().iter().filter_map(Value::as_str).collect()
}

fn assert_valid(what: &str, outcome: &Value, least_blocks: u64) {
    println!("{what}: {}", outcome["counts"]);
    let failures = failures(outcome);
    assert!(
        failures.is_empty(),
        "{what}: {} failed\n\n{}",
        failures.len(),
        failures[..failures.len().min(30)].join("\n\n")
    );
    assert!(outcome["counts"]["default"].as_u64().unwrap() >= least_blocks, "{what}: {outcome}");
}

/// A style, and a block that the site draws. Before 7.0 such a block needs a script.
const OWN_BLOCKS: &str = "add_action('init', function () {
    register_block_style('core/quote', ['name' => 'fancy', 'label' => 'Fancy']);
    register_block_type('shop/hours', [
        'title' => 'Hours', 'render_callback' => fn () => 'Nine to five', 'attributes' => ['day' => ['type' => 'string']],
        'supports' => ['autoRegister' => true, 'align' => true],
    ]);
});
add_action('enqueue_block_editor_assets', fn () => version_compare(get_bloginfo('version'), '7.0', '<')
    && wp_add_inline_script('wp-block-library', \"wp.blocks.registerBlockType('shop/hours', {title: 'Hours', edit: () => null})\"));";

#[tokio::test]
async fn every_block_and_setting_is_valid_in_the_site_s_own_editor() {
    let site = WordPress::start().await;
    site.mu_plugin("own-blocks", OWN_BLOCKS);
    let desk = Desk::open(&site).await;
    desk.sync().await;
    let over_stock = desk.writing().await.unwrap();
    site.plugin(true).await;
    desk.sync().await;
    let writing = desk.writing().await.unwrap();
    assert_eq!(over_stock.wordpress, writing.wordpress);
    // The plugin brings blocks of its own.
    for block in writing.blocks.iter().filter(|block| !block.name.starts_with("fieldwork/")) {
        assert_eq!(over_stock.blocks.iter().find(|other| other.name == block.name), Some(block));
    }

    let browser = open_both_editors(&site).await;
    assert_valid(&writing.wordpress, &outcome(&browser, &writing, 1).await, 80);
    browser.expect("frame.contentWindow.ours.flawsInStored().join('\\n')", "").await;

    // Until a site has told its blocks we write as 6.1 does, which later releases take for a deprecation.
    if writing.wordpress == "6.1" {
        assert_valid("untold", &outcome(&browser, &Writing::default(), 1).await, 30);
    }

    // The judge does find fault with markup that was made for another release.
    let mut mistaken = writing.clone();
    mistaken.wordpress = if writing.wordpress == "6.1" { "7.1" } else { "6.1" }.into();
    let mistaken = outcome(&browser, &mistaken, 10).await;
    assert!(failures(&mistaken).iter().any(|failure| failure.starts_with("core/cover")), "{mistaken}");
}
