//! Everyday work: editing offline, then syncing.

use serde_json::{Value, json};

use super::{Shell, members};

async fn work_offline_then_sync(plugin: bool) {
    let shell = Shell::open(plugin).await;
    let untouched = shell.site.content_checksum().await;
    shell.site.go_offline();

    let title = r#"a=b:=c \ "naïve" 書"#;
    let category = shell.create(&["category", "name=Quay"]).await;
    let in_category = format!(r#"categories:=["{category}"]"#);
    let post = shell.create(&["post", &format!("title={title}"), "status=publish", &in_category]).await;
    let parent = shell.create(&["page", "title=Visit"]).await;
    shell.create(&["page", "title=Directions", &format!("parent={parent}")]).await;
    shell.create(&["comment", &format!("post={post}"), "content=First"]).await;
    assert_eq!(shell.json(&["set", "post", "1", "title=Changed"]).await["title"], "Changed");
    assert_eq!(shell.json(&["trash", "page", "2"]).await["status"], "trash");
    assert_eq!(shell.json(&["delete", "comment", "1"]).await, Value::Null);
    shell.json(&["set", "settings", "1", "description=By the sea"]).await;

    let failed = shell.run(&["sync", "--json"]).await.exits(1);
    assert_eq!(failed.json()["error"]["kind"], "offline");
    assert_eq!(shell.json(&["status"]).await["waiting"], 9);
    shell.site.go_online();
    shell.json(&["pull"]).await;
    assert_eq!(shell.site.content_checksum().await, untouched);

    let synced = shell.run(&["sync", "--json"]).await.exits(0);
    assert_eq!(synced.stderr, "", "progress is for terminals only");
    assert_eq!((&synced.json()["sent"], &synced.json()["waiting"]), (&json!(9), &json!(0)));

    let id = shell.json(&["get", "post", &post]).await["id"].as_i64().unwrap();
    assert_eq!(shell.column(&format!("SELECT post_title v FROM wp_posts WHERE ID = {id}")).await, [title]);
    let terms = "SELECT name v FROM wp_terms JOIN wp_term_taxonomy USING (term_id)
        JOIN wp_term_relationships USING (term_taxonomy_id) WHERE object_id =";
    assert_eq!(shell.column(&format!("{terms} {id}")).await, ["Quay"]);
    let parents = "SELECT p.post_title v FROM wp_posts p JOIN wp_posts c ON c.post_parent = p.ID
        WHERE c.post_title = 'Directions' AND c.post_type = 'page'";
    assert_eq!(shell.column(parents).await, ["Visit"]);
    let comments = "SELECT CONCAT(comment_post_ID, ' ', comment_content) v FROM wp_comments";
    assert_eq!(shell.column(comments).await, [format!("{id} First")]);
    let samples = "SELECT CONCAT(post_status, ' ', post_title) v FROM wp_posts WHERE ID < 3 ORDER BY ID";
    assert_eq!(shell.column(samples).await, ["publish Changed", "trash Sample Page"]);
    let tagline = "SELECT option_value v FROM wp_options WHERE option_name = 'blogdescription'";
    assert_eq!(shell.column(tagline).await, ["By the sea"]);

    // Local ids go on working, as ids and as references.
    assert_eq!(shell.json(&["get", "post", &id.to_string()]).await["_fieldwork"]["local_id"], post);
    shell.json(&["set", "post", "1", &in_category]).await;
    shell.json(&["restore", "page", "2"]).await;
    shell.json(&["sync"]).await;
    assert_eq!(shell.column(&format!("{terms} 1")).await, ["Quay"]);
    assert_eq!(shell.column(samples).await, ["publish Changed", "draft Sample Page"]);
    let filed =
        shell.json(&["list", "post", "--where", &format!("categories={category}"), "--sort", "id"]).await;
    assert_eq!(members(&filed, "id"), json!([1, id]));

    shell.site.sql("UPDATE wp_posts SET post_title = 'By SQL' WHERE ID = 1").await;
    shell.json(&["sync", "--full"]).await;
    assert_eq!(shell.json(&["get", "post", "1"]).await["title"], "By SQL");
}

#[tokio::test]
async fn offline_work_arrives_through_the_plugin() {
    work_offline_then_sync(true).await;
}

#[tokio::test]
async fn offline_work_arrives_through_stock_rest() {
    work_offline_then_sync(false).await;
}

#[tokio::test]
async fn meta_is_text_an_array_or_rows() {
    let shell = Shell::open(true).await;
    let stored = "SELECT CONCAT(meta_key, ' ', meta_value) v FROM wp_postmeta
        WHERE post_id = 1 AND meta_key IN ('a', 'b', 'c') ORDER BY meta_key, meta_id";
    shell.json(&["set", "post", "1", "meta.a=[1]", "meta.b:=[1]", r#"rows.c:=["x","y"]"#]).await;
    shell.json(&["sync"]).await;
    assert_eq!(shell.column(stored).await, ["a [1]", "b a:1:{i:0;i:1;}", "c x", "c y"]);
    let values = |record: &Value| json!([record["meta"]["a"], record["meta"]["b"], record["meta"]["c"]]);
    assert_eq!(values(&shell.json(&["get", "post", "1"]).await), json!(["[1]", [1], ["x", "y"]]));
    let rows = json!([["[1]"], [[1]], ["x", "y"]]);
    assert_eq!(values(&shell.json(&["get", "post", "1", "--rows"]).await), rows);
    assert_eq!(values(&shell.json(&["list", "post", "--rows"]).await[0]), rows);

    shell.json(&["set", "post", "1", "meta.a:=null", "rows.b:=[]", r#"meta.c:=["y","z"]"#]).await;
    shell.json(&["sync"]).await;
    assert_eq!(shell.column(stored).await, ["c y", "c z"]);
}

#[tokio::test]
async fn lists_are_whole_unless_narrowed() {
    let shell = Shell::open(true).await;
    let add = "foreach (range(1, 120) as $n) wp_insert_term(sprintf('Tag %03d', $n), 'post_tag');";
    shell.site.php(add).await;
    shell.json(&["pull"]).await;
    assert_eq!(shell.json(&["list", "post_tag"]).await.as_array().unwrap().len(), 120);
    let last = shell.json(&["list", "post_tag", "--sort", "title", "--desc", "--limit", "2"]).await;
    assert_eq!(members(&last, "name"), json!(["Tag 120", "Tag 119"]));
    assert_eq!(
        members(&shell.json(&["list", "post_tag", "--search", "077"]).await, "name"),
        json!(["Tag 077"])
    );
    assert_eq!(shell.json(&["list", "post_tag", "--search", "absent"]).await, json!([]));
    let types = shell.json(&["types"]).await;
    let tags = types.as_array().unwrap().iter().find(|ty| ty["name"] == "post_tag").unwrap();
    assert_eq!((&tags["kind"], &tags["count"]), (&json!("term"), &json!(120)));

    shell.json(&["trash", "page", "2"]).await;
    assert_eq!(members(&shell.json(&["list", "page", "--sort", "id"]).await, "id"), json!([2, 3]));
    assert_eq!(members(&shell.json(&["list", "page", "--status", "draft"]).await, "id"), json!([3]));
    let table = shell.run(&["list", "page", "--sort", "id"]).await.exits(0).stdout;
    let lines: Vec<&str> = table.lines().collect();
    assert_eq!(lines[0].find("TITLE").unwrap(), lines[1].find("Sample Page").unwrap());
    assert_eq!(lines[0].find("TITLE").unwrap(), lines[2].find("Privacy Policy").unwrap());
}

#[tokio::test]
async fn edits_can_be_undone_reverted_and_held() {
    let shell = Shell::open(false).await;
    let orders = async || members(&shell.json(&["list", "page"]).await, "menu_order");
    let changed = shell.json(&["set", "page", "2,3", "menu_order=7"]).await;
    assert_eq!(members(&changed, "id"), json!([2, 3]));
    assert!(shell.json(&["undo"]).await["step"].is_string());
    assert_eq!(orders().await, json!([0, 0]));
    assert_eq!(shell.json(&["undo"]).await, json!({"step": null}));
    shell.json(&["redo"]).await;
    shell.fails(&["set", "page", "2,999", "menu_order=8"], 1, "999").await;
    assert_eq!(orders().await, json!([7, 7]));

    shell.json(&["set", "page", "2", "title=Mistake"]).await;
    let reverted = shell.json(&["revert", "page", "2", "title"]).await;
    assert_eq!((&reverted["title"], &reverted["menu_order"]), (&json!("Sample Page"), &json!(7)));
    let draft = shell.create(&["page", "title=Never mind"]).await;
    assert_eq!(shell.json(&["revert", "page", &draft]).await, Value::Null);

    let stored = "SELECT menu_order v FROM wp_posts WHERE post_type = 'page' ORDER BY ID";
    assert_eq!(shell.json(&["hold", "page", "3"]).await["_fieldwork"]["state"], "held");
    assert_eq!(shell.json(&["sync"]).await["held"], 1);
    assert_eq!(shell.column(stored).await, ["7", "0"]);
    shell.json(&["release", "page", "3"]).await;
    shell.json(&["sync"]).await;
    assert_eq!(shell.column(stored).await, ["7", "7"]);
}
