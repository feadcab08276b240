use fieldwork_core::{Action, ErrorKind, Keep, RecordState};
use fieldwork_tests::Desk;
use serde_json::json;

use super::{SIDEBAR, assign, choices, effect, handbook, shown_at, stored_choices};
use crate::window::rig::stored;

#[tokio::test]
async fn choices_merge_one_by_one_and_an_editor_makes_them_too() {
    let site = handbook().await;
    let admin = Desk::open(&site).await;
    let aside = admin.add("sidebar", json!({"name": "Aside"})).await;
    admin.assign_defaults("page", &choices(&[(SIDEBAR, &aside), ("menu", "Main")])).await.unwrap();
    admin.sync().await;
    let editor = Desk::connect(&site, &site.account("editor").await).await;
    editor.pull().await;
    assert_eq!(effect(&editor, "103", SIDEBAR).await, "Aside, the default for Pages");
    assert_eq!(effect(&editor, "103", "location.primary").await, "Main, from the theme");
    let refused = editor.assign_defaults("page", &choices(&[("menu", "none")])).await.unwrap_err();
    assert_eq!(refused.kind, ErrorKind::ReadOnly);

    assign(&editor, "101", &[("menu", "Docs"), ("location.footer", "Docs")]).await;
    assign(&admin, "101", &[(SIDEBAR, "none"), ("location.footer", "Main")]).await;
    let change = editor.record("page", 101).await.pending.unwrap().changes.pop().unwrap();
    assert_eq!([change.label, change.before.text, change.after.text], ["Sidebar menu", "Inherit", "Docs"]);
    editor.sync().await;
    // A colleague changes another default meanwhile.
    admin.assign_defaults("page", &choices(&[("menu", "inherit")])).await.unwrap();
    site.php(
        "update_option('fieldwork_defaults', ['post.menu' => 'none'] + get_option('fieldwork_defaults'));",
    )
    .await;
    admin.sync().await;
    assert_eq!(admin.record("page", 101).await.pending.unwrap().state, RecordState::Conflict);
    admin.keep("page", 101, Keep::Theirs).await;
    admin.sync().await;
    let merged = ["location.footer=Docs", "menu=Docs", "sidebar.sidebar-1=none"];
    assert_eq!(stored_choices(&site).await, merged.map(|choice| format!("Documentation {choice}")));
    let defaults = site.php("return array_keys(get_option('fieldwork_defaults'));").await;
    assert_eq!(defaults, json!(["post.menu", "page.sidebar.sidebar-1"]));
    assert_eq!(effect(&admin, "103", "menu").await, "Docs, from Documentation");

    // Deleting falls back at once, and a menu that never reached the site holds nothing up.
    admin.act("sidebar", &aside, Action::Delete).await;
    assert_eq!(effect(&admin, "104", SIDEBAR).await, "Footer, from the theme");
    let draft = admin.add("nav_menu", json!({"name": "Draft"})).await;
    assign(&admin, "102", &[("menu", &draft), ("location.primary", "none")]).await;
    admin.assign_defaults("page", &choices(&[("menu", &draft)])).await.unwrap();
    assert_eq!(effect(&admin, "103", "menu").await, "Draft, from Guides");
    admin.act("nav_menu", &draft, Action::Delete).await;
    admin.sync().await;
    assert_eq!(admin.status().await.unwrap().pending, []);
    assert_eq!(shown_at(&site, "documentation/guides/knots").await, ["Docs link", "Docs link"]);
}

#[tokio::test]
async fn a_branch_is_assigned_and_a_page_moved_as_one_step_each() {
    let site = handbook().await;
    let desk = Desk::open(&site).await;
    let map = async || -> Vec<String> {
        let pages = desk.site_map("page").await.unwrap().pages;
        pages.iter().map(|page| format!("{} {} {}", page.depth, page.title, page.effects[0].name)).collect()
    };
    assign(&desk, "103", &[("menu", "Main"), (SIDEBAR, "none")]).await;
    desk.sync().await;
    let before = map().await;
    desk.assign("page", &["101".into()], &choices(&[("menu", "Docs")]), true).await.unwrap();
    assert_eq!(map().await, ["0 Documentation Docs", "1 Guides Docs", "2 Knots Docs", "0 Shop None"]);
    assert_eq!(effect(&desk, "103", SIDEBAR).await, "None");
    desk.undo().await.unwrap();
    assert_eq!(map().await, before);
    desk.redo().await.unwrap();

    let new = desk.add("page", json!({"title": "Anchors"})).await;
    desk.move_page("page", &new, Some("101"), Some("102")).await.unwrap();
    desk.move_page("page", "104", Some(&new), None).await.unwrap();
    let moved = ["0 Documentation Docs", "1 Guides Docs", "2 Knots Docs", "1 Anchors Docs", "2 Shop Docs"];
    assert_eq!(map().await, moved);
    for (parent, after, cause) in
        [("103", None, "under itself"), ("102", Some("104"), "not under that parent")]
    {
        let error = desk.move_page("page", "101", Some(parent), after).await.unwrap_err();
        assert!(error.message.contains(cause), "{error}");
    }
    desk.sync().await;
    assert_eq!(map().await, moved);
    let tree = "SELECT CONCAT(above.post_title, ' ', page.post_title) v FROM wp_posts page
        JOIN wp_posts above ON above.ID = page.post_parent WHERE page.post_type = 'page'
        ORDER BY above.ID, page.menu_order, page.post_title";
    assert_eq!(
        stored(&site, tree).await,
        ["Documentation Guides", "Documentation Anchors", "Guides Knots", "Anchors Shop"]
    );

    // As on the site: a page in the trash still hands its choice down, and a deleted one does not.
    assign(&desk, "102", &[("menu", "Main")]).await;
    desk.act("page", 102, Action::Trash).await;
    assert!(map().await.contains(&"1 Knots Main".into()));
    desk.act("page", 102, Action::Delete).await;
    assert!(map().await.contains(&"1 Knots Docs".into()));
}

#[tokio::test]
async fn fields_take_a_menu_and_a_sidebar_that_were_made_offline() {
    let site = handbook().await;
    let desk = Desk::open(&site).await;
    site.go_offline();
    let fields = json!([{"key": "nav", "type": "menu"}, {"key": "side", "type": "sidebar"}]);
    let entry = json!({"title": "Layout", "show": {"on": "post", "types": ["page"]}, "fields": fields});
    let file = desk.dir.path().join("model.json");
    std::fs::write(&file, json!({"version": 1, "boxes": {"layout": entry}}).to_string()).unwrap();
    desk.import_model(&file, false).await.unwrap();
    let menu = desk.add("nav_menu", json!({"name": "Charts"})).await;
    let sidebar = desk.add("sidebar", json!({"name": "Aside"})).await;

    let fields = desk.fields("page").await.unwrap().remove(0).design.fields;
    for (field, titles) in fields.iter().zip([&["Charts", "Docs", "Main"][..], &["Aside", "Footer"]]) {
        let offered = desk.targets(field, "").await.unwrap();
        assert_eq!(offered.iter().map(|target| &target.title).collect::<Vec<_>>(), titles);
    }
    for wrong in
        [json!({"meta.nav": 1}), json!({"meta.side": "missing"}), json!({"meta.side": "wp_inactive_widgets"})]
    {
        assert!(desk.try_set("page", 101, wrong).await.unwrap_err().message.contains("to choose"));
    }
    desk.set("page", 101, json!({"meta.nav": menu, "meta.side": sidebar})).await;
    site.go_online();
    desk.sync().await;
    let names = "return [get_term((int) get_post_meta(101, 'nav', true))->name,
        $GLOBALS['wp_registered_sidebars'][get_post_meta(101, 'side', true)]['name']];";
    assert_eq!(site.php(names).await, json!(["Charts", "Aside"]));
}
