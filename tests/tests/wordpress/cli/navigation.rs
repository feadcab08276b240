//! Menus and widgets from the command line.

use serde_json::json;

use super::Shell;

#[tokio::test]
async fn a_menu_is_built_and_widgets_go_by_their_text_ids() {
    let cli = Shell::open(false).await;
    let site = &cli.site;
    site.php("wp_insert_post(['post_type' => 'page', 'post_title' => 'Child', 'post_parent' => 2, 'post_status' => 'publish']);
        update_option('widget_search', [2 => ['title' => 'Find'], '_multiwidget' => 1]);
        wp_set_sidebars_widgets(['sidebar-1' => ['search-2']]);")
        .await;
    cli.json(&["pull"]).await;

    let menu = cli.json(&["create", "nav_menu", "name=Main", "locations=primary"]).await;
    let menu = menu["id"].as_str().unwrap();
    let item =
        cli.json(&["create", "nav_menu_item", &format!("menus={menu}"), "object=page", "object_id=2"]).await;
    assert_eq!(
        (&item["title"], &item["type"], &item["menu_order"]),
        (&json!("Sample Page"), &json!("post_type"), &json!(1))
    );
    let lines =
        cli.json(&["menu", "build", "nav_menu", menu, "2", "--under", item["id"].as_str().unwrap()]).await;
    assert_eq!((&lines[1]["title"], &lines[1]["depth"]), (&json!("Child"), &json!(1)));

    let menus = format!("menus={menu}");
    let first = cli.json(&["create", "nav_menu_item", &menus, "title=Home", "url=/", "menu_order=9"]).await;
    let first = first["id"].as_str().unwrap();
    cli.json(&["set", "nav_menu_item", first, "menu_order=1"]).await;
    let listed = cli.json(&["list", "nav_menu_item", "--sort", "order"]).await;
    assert_eq!((&listed[0]["id"], &listed[2]["title"]), (&json!(first), &json!("Child")));
    cli.json(&["delete", "nav_menu_item", first]).await;
    cli.fails(&["create", "sidebar", "name=Mine"], 1, "needs the Fieldwork plugin").await;

    let new =
        cli.json(&["create", "widget", "id_base=text", "sidebar=sidebar-1", "instance.text=Hello"]).await;
    let new = new["id"].as_str().unwrap();
    cli.json(&["set", "sidebar", "sidebar-1", &format!("widgets={new},search-2")]).await;
    let search = cli.json(&["set", "widget", "search-2", r#"instance:={"raw":{"title":"Look"}}"#]).await;
    assert_eq!((&search["id"], &search["_fieldwork"]["local_id"]), (&json!("search-2"), &json!(null)));
    cli.fails(&["set", "widget", "search-2", "sidebar=nowhere"], 1, "no sidebar with the id").await;
    cli.run(&["sync"]).await.exits(0);

    assert_eq!(cli.json(&["get", "widget", new]).await["id"], "text-2");
    let stored =
        "return [get_option('sidebars_widgets')['sidebar-1'], get_option('widget_search')[2]['title'],
        array_column(wp_get_nav_menu_items(get_nav_menu_locations()['primary']), 'title')];";
    assert_eq!(site.php(stored).await, json!([["text-2", "search-2"], "Look", ["Sample Page", "Child"]]));
}
