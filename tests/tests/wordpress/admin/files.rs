//! Image, file and gallery fields, and the gallery's block.

use fieldwork_tests::{Desk, WordPress};
use serde_json::{Value, json};

use super::browser::Browser;
use super::controls::field;
use super::{add_post, rows};
use crate::pictures::in_library;
use crate::window::rig::keys::{ENTER, LEFT, SHIFT};
use crate::window::rig::{site_with_plugin, stored};

const OPEN_MODAL: &str = "(//*[contains(@class, 'media-modal ')])[last()]";
const ORDER: &str = "[...document.querySelectorAll('[data-field=photos] .fw-tile')].map((tile) => tile.ariaLabel.split(',')[0])";

async fn harbour() -> WordPress {
    let site = site_with_plugin().await;
    let desk = Desk::open(&site).await;
    let model = json!({
        "post_types": {"boat": {"label": "Boats", "supports": ["title"]}},
        "boxes": {"media": {"title": "Media", "show": {"on": "post", "types": ["boat", "post"]}, "fields": [
            {"key": "photos", "type": "gallery", "label": "Photos", "storage": "comma"},
            {"key": "flag", "type": "image", "label": "Flag", "holds": "url_and_id"},
            {"key": "papers", "type": "file", "label": "Papers", "holds": "url", "accept": ["pdf"]},
        ]}},
    });
    let file = desk.dir.path().join("model.json");
    std::fs::write(&file, model.to_string()).unwrap();
    desk.import_model(&file, false).await.unwrap();
    desk.sync().await;
    site
}

fn button(path: &str, name: &str) -> String {
    format!("{}//button[not(@disabled)][.='{name}' or @aria-label='{name}']", field(path))
}

async fn choose(browser: &Browser, path: &str, name: &str, titles: &[&str]) {
    browser.click(&button(path, name)).await;
    browser.click(&format!("{OPEN_MODAL}//*[@id='menu-item-browse']")).await;
    for title in titles {
        browser.click(&format!("{OPEN_MODAL}//li[@aria-label='{title}']")).await;
        browser.find(&format!("{OPEN_MODAL}//li[@aria-label='{title}'][@aria-checked='true']")).await;
    }
    browser.click(&format!("{OPEN_MODAL}//button[contains(@class, 'media-button-select')]")).await;
}

/// Drags the last photo in front of the first.
async fn drag_to_front(browser: &Browser) {
    let places = "const tiles = [...document.querySelectorAll('[data-field=photos] .fw-tile')];
        tiles[0].scrollIntoView({ block: 'center' });
        return [tiles.at(-1), tiles[0]].map((tile) => tile.getBoundingClientRect())
            .map(({ left, top }) => [Math.round(left) + 12, Math.round(top) + 40]);";
    let places = browser.run(places).await;
    let to = |place: &Value| json!({"type": "pointerMove", "x": place[0], "y": place[1]});
    let press = |kind: &str| json!({"type": kind, "button": 0});
    let start = json!({"type": "pointerMove", "origin": "pointer", "x": -8, "y": 0});
    browser
        .move_mouse(json!([to(&places[0]), press("pointerDown"), start, to(&places[1]), press("pointerUp")]))
        .await;
}

#[tokio::test]
async fn files_are_chosen_sorted_and_removed_in_wp_admin() {
    let site = harbour().await;
    let [bow, keel, mast] = in_library(&site, &["bow", "keel", "mast"]).await[..] else {
        panic!("three pictures")
    };
    let (boat, post) = (add_post(&site, "boat", "Tern").await, add_post(&site, "post", "Regatta").await);
    site.php(&format!(
        "set_post_thumbnail({post}, {keel}); add_post_meta({post}, 'photos', '{mast},{bow}');"
    ))
    .await;
    let browser = Browser::log_in(&site).await;

    browser.open(&format!("post.php?post={boat}&action=edit")).await;
    choose(&browser, "photos", "Add images", &["bow", "keel", "mast"]).await;
    browser.expect(ORDER, json!(["bow", "keel", "mast"])).await;
    drag_to_front(&browser).await;
    browser.expect(ORDER, json!(["mast", "bow", "keel"])).await;
    browser.run("document.querySelector('.fw-tile[aria-label^=keel]').focus()").await;
    browser.press(&[SHIFT, LEFT]).await;
    browser.expect(ORDER, json!(["mast", "keel", "bow"])).await;
    choose(&browser, "flag", "Choose image", &["bow"]).await;
    browser.click(&button("papers", "Paste an address")).await;
    browser.type_text("https://example.com/log.pdf").await;
    browser.press(&[ENTER]).await;
    browser.find(&button("papers", "log.pdf")).await;
    browser.submit("//input[@id='publish']").await;

    let flag = site.php(&format!("return wp_get_attachment_url({bow});")).await;
    let others = [
        format!("flag={}", flag.as_str().unwrap()),
        format!("flag_id={bow}"),
        "papers=https://example.com/log.pdf".into(),
    ];
    assert_eq!(rows(&site, boat).await, [&others[..], &[format!("photos={mast},{keel},{bow}")]].concat());
    browser.expect("document.querySelector('[data-field=flag] img')?.naturalWidth", 300).await;

    for (title, choice) in [("mast", "Remove from this field"), ("keel", "Delete from the library")] {
        browser.run(&format!("document.querySelector('.fw-tile[aria-label^={title}]').focus()")).await;
        browser.click(&button("photos", &format!("Remove {title}"))).await;
        browser
            .find(&format!("{}//*[@role='status'][contains(., 'Also used in Regatta.')]", field("photos")))
            .await;
        browser.click(&button("photos", choice)).await;
        browser.expect("document.querySelector('.fw-removal') === null", true).await;
    }
    browser.submit("//input[@id='publish']").await;
    assert_eq!(rows(&site, boat).await, [&others[..], &[format!("photos={bow}")]].concat());
    let library = "SELECT post_title v FROM wp_posts WHERE post_type = 'attachment' ORDER BY ID";
    assert_eq!(stored(&site, library).await, ["bow", "mast"]);

    browser.open(&format!("post.php?post={post}&action=edit")).await;
    browser.expect("wp.data.select('core/editor').getCurrentPostId()", post).await;
    browser.expect("fieldworkGalleries", json!([{"value": "photos", "label": "Photos"}])).await;
    let insert = "wp.data.dispatch('core/block-editor').insertBlocks(wp.blocks.createBlock('fieldwork/gallery', { key: 'photos' })); return null";
    browser.run(insert).await;
    let canvas = "(document.querySelector('[name=editor-canvas]')?.contentDocument ?? document)";
    let shown = format!(
        "[...{canvas}.querySelectorAll('.fieldwork-gallery img')].map(({{ src }}) => src.split('/').pop())"
    );
    browser.expect(&shown, json!(["mast.jpg", "bow.jpg"])).await;
}
