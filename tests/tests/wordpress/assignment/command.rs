use fieldwork_tests::{Cli, Desk};
use serde_json::json;

use super::{handbook, shown_at, stored_choices};

#[tokio::test]
async fn a_script_assigns_and_is_told_when_that_needs_the_plugin() {
    let site = handbook().await;
    let desk = Desk::open(&site).await;
    let cli = Cli::new(desk.dir.path(), site.admin().password);
    let menu = cli.json(&["create", "nav_menu", "name=Charts"]).await["id"].as_str().unwrap().to_owned();
    cli.json(&["create", "nav_menu_item", &format!("menus={menu}"), "title=Charts link", "url=/"]).await;
    cli.json(&["assign", "page", "default", "sidebar.sidebar-1=none"]).await;
    cli.json(&["assign", "page", "103,104", "menu=docs"]).await;
    cli.json(&["assign", "page", "101", &format!("menu={menu}"), "--branch"]).await;
    assert_eq!(
        cli.json(&["assign", "page", "103"]).await["menu"],
        json!({"own": "inherit", "choice": menu, "name": "Charts", "by": "ancestor", "from": 101})
    );
    let text = cli.run(&["assign", "page", "103"]).await.exits(0).stdout;
    assert!(
        text.contains("Charts, from Documentation") && text.contains("None, the default for Pages"),
        "{text}"
    );
    for (arguments, code, cause) in [
        (&["page", "101", "menu=999"][..], 1, "there is no menu “999”"),
        (&["page", "101", "location.attic=none"], 1, "It has: menu, location.primary"),
        (&["page", "101,999", "menu=none"], 1, "no page with the id “999”"),
        (&["category", "1"], 1, "no menus or sidebars"),
        (&["page", "101", "menu"], 2, "SLOT=CHOICE"),
    ] {
        let error = cli.run(&[&["assign"], arguments].concat()).await.exits(code).stderr;
        assert!(error.contains(cause), "{error}");
    }
    for wrong in ["_fieldwork_menu=new-0123456789".to_owned(), format!("_fieldwork_sidebar.sidebar-1={menu}")]
    {
        let error = cli.run(&["set", "page", "101", &format!("meta.{wrong}")]).await.exits(1).stderr;
        assert!(error.contains("with the id “new-"), "{error}");
    }
    cli.json(&["set", "page", "101", &format!("meta._fieldwork_menu={menu}")]).await;
    cli.json(&["sync"]).await;
    assert_eq!(stored_choices(&site).await, ["Documentation menu=Charts", "Shop menu=Docs"]);
    assert_eq!(shown_at(&site, "documentation/guides/knots").await, ["Main link", "Charts link"]);
    let knots = cli.json(&["map"]).await[2].take();
    assert_eq!(
        [&knots["id"], &knots["depth"], &knots["assigned"]["menu"]["name"]],
        [&json!(103), &json!(2), &json!("Charts")]
    );

    site.plugin(false).await;
    cli.json(&["pull"]).await;
    assert!(
        cli.run(&["assign", "page", "101", "menu=none"]).await.exits(1).stderr.contains("Fieldwork plugin")
    );
    let map = cli.run(&["map"]).await.exits(0).stdout;
    assert!(map.contains("\n    page 103 “Knots”\n") && map.contains("Fieldwork plugin"), "{map}");
}
