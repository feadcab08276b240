//! One person's work on classic menus.

use fieldwork_core::{Action, ErrorKind, MenuEdit};
use serde_json::json;

use super::Tree;
use crate::scenarios::stage::{Stage, assert_has, id_of, sync_cleanly};

both_ways!(a_menu_is_made_offline_and_once, what_is_not_edited_stays_and_numbers_are_put_right);

async fn a_menu_is_made_offline_and_once(site: Stage) {
    let old = site.save_menu("Old", "A").await;
    site.php(&format!("set_theme_mod('nav_menu_locations', ['primary' => {old}, 'footer' => {old}]);")).await;
    let docs = site.add_page("Docs", 0).await;
    let install = site.add_page("Install", docs).await;
    let desk = site.desk().await;
    let theme = desk.navigation().await.unwrap();
    assert_eq!(
        (theme.theme.as_str(), theme.block_theme, theme.locations.len()),
        ("Twenty Twenty-One", false, 2)
    );

    site.go_offline();
    let linux = desk.add("page", json!({"title": "Linux", "parent": install, "status": "publish"})).await;
    let topic = desk.add("category", json!({"name": "Tips"})).await;
    let key = desk.add("nav_menu", json!({"name": "Main", "locations": ["primary"], "auto_add": true})).await;
    let tree = Tree::menu(&desk, &key);
    tree.link_to("page", docs).await;
    for _ in 0..2 {
        let parent = tree.key(Some("Docs")).await;
        tree.edit(MenuEdit::AddChildren { type_name: "page".into(), key: docs.to_string(), parent }).await;
    }
    tree.link_to("category", &topic).await;
    tree.add("Shop", None).await;
    tree.put("Shop", None, None).await;
    for (name, value) in [("target", "_blank"), ("classes", "loud wide"), ("description", r#"A \ "b""#)] {
        tree.set("Shop", name, value).await;
    }
    desk.act("nav_menu", &key, Action::Delete).await;
    desk.undo().await.unwrap();
    assert_eq!(tree.outline().await, "Shop Docs -Install --Linux Tips");
    assert_eq!(desk.value("nav_menu", old, "locations").await, json!(["footer"]));
    let twin = desk.create("nav_menu", &fieldwork_tests::edits(json!({"name": "main"}))).await.unwrap_err();
    assert_has(&twin.message, "already");
    let (item, parent) = (tree.line("Docs").await.key, tree.key(Some("Linux")).await);
    let circle = desk.edit_menu("nav_menu", &key, &MenuEdit::Move { item, parent, after: None }).await;
    assert_has(&circle.unwrap_err().message, "under itself");

    site.go_online();
    let mut lost = vec!["Main", "Shop", "taxonomy"];
    site.intercept(move |request| {
        let at = lost
            .iter()
            .position(|text| crate::scenarios::stage::is_write(request) && request.text().contains(text));
        at.map(|at| lost.remove(at))
            .map_or_else(fieldwork_tests::Action::pass, |_| fieldwork_tests::Action::lose_reply())
    });
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "Shop Docs -Install --Linux Tips");
    assert_eq!(site.count("wp_posts WHERE post_type = 'nav_menu_item'").await, 6);
    let menu = id_of(&desk, "nav_menu", &key).await;
    let options =
        site.php("return [get_nav_menu_locations(), get_option('nav_menu_options')['auto_add']];").await;
    assert_eq!(options, json!([{"primary": menu, "footer": old}, [menu]]));
    let shop = format!("$i = wp_setup_nav_menu_item(get_post({}));", site.item("Shop").await);
    let stored = site.php(&(shop + "return [$i->target, $i->classes, $i->post_content];")).await;
    assert_eq!(stored, json!(["_blank", ["loud", "wide"], r#"A \ "b""#]));

    // A move can be undone after it was sent.
    tree.put("Tips", Some("Docs"), None).await;
    tree.set("Shop", "target", "").await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "Shop Docs -Tips -Install --Linux");
    assert_eq!(site.meta("post", site.item("Shop").await, "_menu_item_target").await, [""]);
    desk.undo().await.unwrap();
    desk.undo().await.unwrap();
    desk.act("page", &linux, Action::Trash).await;
    assert_eq!(tree.line("Linux").await.flaw.unwrap(), "This page is in the trash");
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "Shop Docs -Install --Linux Tips");

    desk.act("page", install, Action::Trash).await;
    tree.remove("Install").await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "Shop Docs -Linux Tips");

    desk.act("nav_menu", &key, Action::Delete).await;
    desk.add("nav_menu", json!({"name": "Main"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "");
    assert_eq!(site.count("wp_term_taxonomy WHERE taxonomy = 'nav_menu'").await, 2);
    assert_eq!(site.count("wp_posts WHERE post_type = 'nav_menu_item'").await, 1);

    if site.has_plugin {
        desk.sync().await;
        site.clear_requests();
        desk.sync().await;
        assert_eq!(site.requests().len(), 2);
    }
}

async fn what_is_not_edited_stays_and_numbers_are_put_right(site: Stage) {
    let menu = site.save_menu("Main", "A -B C D").await;
    let other = site.save_menu("Other", "X Y").await;
    let page = site.add_page("Tom's -- page", 0).await;
    let [a, b, c, x] =
        [site.item("A").await, site.item("B").await, site.item("C").await, site.item("X").await];
    let code = format!(
        "update_post_meta({c}, '_icon', ['name' => 'star']);
        wp_update_term({menu}, 'nav_menu', ['description' => 'Kept']);
        return wp_update_nav_menu_item({menu}, 0, ['menu-item-type' => 'post_type', 'menu-item-object' => 'page',
            'menu-item-object-id' => {page}, 'menu-item-status' => 'publish', 'menu-item-position' => 40]);"
    );
    let unlabelled = site.php(&code).await.as_i64().unwrap();
    // A child before its parent, and two items with one number.
    site.sql(&format!(
        "UPDATE wp_posts SET menu_order = IF(ID = {b}, 2, 4) WHERE ID IN ({a}, {b}, {c}, {x})"
    ))
    .await;
    if site.has_plugin {
        // A plugin that reads its field from wp-admin's form.
        let forgetful = "add_action('wp_update_nav_menu_item', fn ($menu, $id) => delete_post_meta($id, '_icon'), 10, 2);";
        site.mu_plugin("icons", forgetful);
    }
    let desk = site.desk().await;
    let tree = Tree::menu(&desk, menu);
    assert_has(&tree.outline().await, "A -B C D Tom");
    sync_cleanly(&desk).await;
    assert_eq!(site.writes().len(), 0);

    tree.put("D", None, None).await;
    assert_eq!(desk.status().await.unwrap().pending.len(), 1);
    tree.put("D", None, Some("C")).await;
    assert_eq!(desk.status().await.unwrap().pending, []);

    for (title, number) in [("G", 60), ("E", 5), ("F", 50)] {
        desk.add("nav_menu_item", json!({"menus": menu, "title": title, "url": "/x", "menu_order": number}))
            .await;
    }
    tree.remove("A").await;
    desk.set("nav_menu", menu, json!({"name": "Top"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Top").await, "B C D E Tom&#8217;s &#8212; page F G");
    assert_eq!(site.post(unlabelled, "post_title").await, "");
    assert_eq!(site.meta("post", c, "_icon").await, [r#"a:1:{s:4:"name";s:4:"star";}"#]);
    assert_eq!(site.cell("description", &format!("wp_term_taxonomy WHERE term_id = {menu}")).await, "Kept");
    assert_eq!(site.post(x, "menu_order").await, "4", "menu {other} was not edited");

    // The numbers are checked after saving.
    let contrary = "add_filter('wp_insert_post_data', fn ($post) =>
        $post['post_title'] === 'G' ? ['menu_order' => 77] + $post : $post, 5);";
    site.mu_plugin("contrary", contrary);
    tree.put("G", None, Some("E")).await;
    let report = desk.sync().await;
    assert_eq!((report.notices[0].title.as_str(), report.notices[0].change.after.text.as_str()), ("G", "77"));

    let editor = site.desk_of(&site.account("editor").await).await;
    sync_cleanly(&editor).await;
    assert!(!editor.navigation().await.unwrap().allowed);
    let refusal = editor.get("widget", "block-2").await.unwrap_err();
    assert_has(&refusal.remedy.unwrap(), "administrators");
    let refusal = editor.try_set("nav_menu", menu, json!({"name": "Mine"})).await.unwrap_err();
    assert_eq!(refusal.kind, if site.has_plugin { ErrorKind::ReadOnly } else { ErrorKind::NotFound });
}
