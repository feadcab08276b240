//! The box "Menus and sidebars" in the block editor, and the blocks in the site editor.

use super::browser::Browser;
use crate::assignment::{handbook, stored_choices};

const MENU: &str = "//select[@id=//label[.='Sidebar menu']/@for]";

#[tokio::test]
async fn the_box_follows_the_parent_and_each_save_and_the_site_editor_has_the_blocks() {
    let site = handbook().await;
    site.php("update_post_meta(101, '_fieldwork_menu', wp_get_nav_menu_object('Docs')->term_id);").await;
    let browser = Browser::log_in(&site).await;
    browser.open("post.php?post=104&action=edit").await;
    browser.find(&format!("//*[@id='editor']{MENU}")).await;
    let effect = format!("at(\"{MENU}/following-sibling::span[not(@hidden)]\")?.textContent ?? ''");
    browser.expect(&effect, "None").await;
    browser.run("wp.data.dispatch('core/editor').editPost({parent: 102})").await;
    browser.expect(&effect, "Docs, from Documentation").await;

    browser.click(&format!("{MENU}/option[.='Main']")).await;
    browser.expect(&effect, "").await;
    browser.save().await;
    assert_eq!(stored_choices(&site).await, ["Documentation menu=Docs", "Shop menu=Main"]);
    // Back to what the page was opened with, which a second save must not take for no change.
    browser.click(&format!("{MENU}/option[.='Inherit']")).await;
    browser.save().await;
    assert_eq!(stored_choices(&site).await, ["Documentation menu=Docs"]);

    site.php("switch_theme('twentytwentythree');").await;
    browser.open("site-editor.php?postType=wp_template&postId=twentytwentythree%2F%2Fpage&canvas=edit").await;
    browser.expect("wp.data.select('core/block-editor').getBlockCount() > 0", true).await;
    browser
        .run(
            "const blocks = ['menu', 'sidebar'].map((name) => wp.blocks.createBlock(`fieldwork/assigned-${name}`));
             wp.data.dispatch('core/block-editor').insertBlocks(blocks, 0)",
        )
        .await;
    let canvas = "document.querySelector('iframe[name=editor-canvas]')?.contentDocument";
    let labels = format!(
        "[...{canvas}?.querySelectorAll('[data-type^=fieldwork] .components-placeholder__label') ?? []]"
    );
    browser
        .expect(
            &format!("{labels}.map((label) => label.textContent).join()"),
            "Assigned menu,Assigned sidebar",
        )
        .await;
}
