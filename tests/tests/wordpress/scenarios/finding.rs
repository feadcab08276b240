//! One search across all types.

use fieldwork_core::Action;
use serde_json::json;

use super::stage::Stage;

#[tokio::test]
async fn records_of_any_type_are_found_best_first() {
    let site = Stage::with_plugin().await;
    for (post_type, title, status, content) in [
        ("post", "Notes", "publish", "Down by the <b>harbour</b> wall"),
        ("page", "The old harbour", "publish", ""),
        ("post", "Harbour", "trash", ""),
        ("book", "Harbour lights", "draft", ""),
        ("post", "Unharboured", "publish", ""),
        ("post", "北京大学", "publish", ""),
    ] {
        let post = json!({"post_type": post_type, "post_title": title, "post_status": status, "post_content": content});
        site.add_post(post).await;
    }
    site.add_old_posts(40).await;
    let desk = site.desk().await;
    site.go_offline();
    let term = desk.add("genre", json!({"name": "Hårbour"})).await;
    let deleted = desk.add("post", json!({"title": "Harbour, deleted"})).await;
    desk.act("post", &deleted, Action::Delete).await;

    let find = async |text: &str, limit| {
        let hits = desk.find(text, limit).await.unwrap();
        hits.iter().map(|hit| format!("{} {}", hit.type_name, hit.row.title)).collect::<Vec<_>>()
    };
    let best_first =
        ["genre Hårbour", "book Harbour lights", "page The old harbour", "post Harbour", "post Notes"];
    assert_eq!(find(" HARBOUR ", 9).await, best_first);
    assert_eq!(find("harb", 2).await, ["book Harbour lights", "genre Hårbour"]);
    assert_eq!(find("har old", 9).await, ["page The old harbour"]);
    assert_eq!(find("wall by", 9).await, ["post Notes"]);
    assert_eq!(find("北京", 9).await, ["post 北京大学"]);
    assert_eq!(find("old 3", 1).await, ["post Old 3"]);
    assert_eq!(find("#1007", 9).await, ["post Old 7"]);
    assert_eq!(find("2", 1).await, ["page Sample Page"]);
    assert_eq!(find(&term, 9).await, ["genre Hårbour"]);
    for nothing in ["", "%", "\" OR \"harbour", "harbour*nowhere", &deleted, &"x ".repeat(100_000)] {
        assert_eq!(find(nothing, 9).await, [""; 0], "{nothing:.20}");
    }
}
