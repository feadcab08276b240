//! Two people in one classic menu.

use fieldwork_core::{Action, Conflict, Keep, RecordState};
use serde_json::json;

use super::Tree;
use crate::scenarios::stage::{Stage, assert_has, only_pending, sync_cleanly};

both_ways!(a_menu_merges_item_by_item);

async fn a_menu_merges_item_by_item(site: Stage) {
    let menu = site.save_menu("Main", "A B -B1 -B2 C D E").await;
    let desk = site.desk().await;
    let tree = Tree::menu(&desk, menu);

    tree.add("Mine", None).await;
    tree.put("Mine", None, Some("A")).await;
    tree.put("E", Some("C"), None).await;
    tree.remove("B").await;
    assert_eq!(tree.outline().await, "A Mine B1 B2 C -E D");
    site.save_menu("Main", "Theirs D A B -B2 -B3 C E").await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "Theirs D A Mine B2 B3 C -E");
    assert_eq!(tree.outline().await, "Theirs D A Mine B2 B3 C -E");

    // Unsent moves travel in a file, and a held one stays behind.
    tree.put("C", None, None).await;
    tree.put("Theirs", None, Some("B3")).await;
    desk.act("nav_menu_item", tree.line("Theirs").await.key, Action::Hold).await;
    let file = desk.dir.path().join("work.json");
    desk.export_unsent(&file).await.unwrap();
    let desk = site.desk().await;
    desk.import_unsent(&file).await.unwrap();
    let tree = Tree::menu(&desk, menu);
    desk.sync().await;
    assert_eq!(only_pending(&desk).await.state, RecordState::Held);
    assert!(site.post(site.item("Theirs").await, "menu_order").await.parse::<i64>().unwrap() < 4);
    desk.act("nav_menu_item", tree.line("Theirs").await.key, Action::Release).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "C -E D A Mine B2 B3 Theirs");

    // Only the same value of the same item is a conflict.
    let a = site.item("A").await;
    tree.set("A", "title", "Ours").await;
    site.edit_post(a, json!({"post_title": "Not-ours"})).await;
    desk.sync().await;
    assert!(matches!(only_pending(&desk).await.conflict, Some(Conflict::Values { .. })));
    desk.keep("nav_menu_item", a, Keep::Mine).await;

    // Each puts one item under the other.
    tree.put("B2", Some("B3"), None).await;
    site.save_menu("Main", "C -E D Not-ours Mine B2 -B3 Theirs").await;
    assert_has(&desk.sync().await.notices[0].message, "Your move was kept");
    assert_eq!(site.menu("Main").await, "C -E D Ours Mine B3 -B2 Theirs");

    // An item whose parent a colleague removes does not become the menu's first.
    tree.add("Stray", Some("D")).await;
    site.save_menu("Main", "C -E Ours Mine B3 -B2 Theirs").await;
    sync_cleanly(&desk).await;
    assert_eq!(site.menu("Main").await, "C -E Ours Mine B3 -B2 Theirs Stray");
    site.save_menu("Main", "C -E D Ours Mine B3 -B2 Theirs").await;
    desk.pull().await;

    tree.set("Theirs", "title", "Q&amp;A &amp;lt;").await;
    let lines = desk.menu_lines("nav_menu", &menu.to_string()).await.unwrap();
    assert_eq!(lines.last().unwrap().values["title"], "Q&A &amp;lt;");
    desk.undo().await.unwrap();

    // A deletion does not take an item that it has not seen.
    desk.act("nav_menu", menu, Action::Delete).await;
    site.save_menu("Main", "C -E D Ours Mine B3 -B2 Theirs Late").await;
    desk.sync().await;
    assert_eq!(site.menu("Main").await, "C -E D Ours Mine B3 -B2 Theirs Late");
    assert_has(
        &desk.status().await.unwrap().pending.iter().filter_map(|one| one.reason.clone()).collect::<String>(),
        "A colleague",
    );
    desk.act("nav_menu", menu, Action::Revert { names: Vec::new() }).await;
    assert_eq!(desk.status().await.unwrap().pending, []);

    tree.add("Orphan", None).await;
    site.save_menu("Main", "C -E D Ours Mine B3 -B2 Theirs Late F G H").await;
    desk.pull().await;
    site.php(&format!("wp_delete_nav_menu({menu});")).await;
    desk.sync().await;
    assert_has(&only_pending(&desk).await.reason.unwrap(), "Its menu has been deleted");
}
