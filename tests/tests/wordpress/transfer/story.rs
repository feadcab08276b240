//! Files through a sync to the database.

use fieldwork_core::ImportOptions;
use fieldwork_tests::{Cli, Desk, WordPress};
use serde_json::json;
use tempfile::TempDir;

use super::{counts, import};

const LIBRARY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/library.json");
const AWKWARD: &str = r#"
    $id = wp_insert_post(wp_slash(['post_type' => 'book', 'post_status' => 'publish', 'post_title' => '=SUM(A1)',
        'post_name' => 'awkward', 'post_excerpt' => "'=quoted ", 'post_content' => str_repeat("Long \"line\"\r\n", 4000),
        'meta_input' => ['pages' => 'many', 'isbn' => '0012', 'language' => 'xx', 'published_on' => '03/04/2026',
            'price' => '1,5', 'sequel' => 987654, '=key' => '@x', 'padded' => " a\x01 ", 'empty' => '',
            'tree' => ['n' => 1, 'f' => 1.5, 'list' => [true, null]], 'object' => new ArrayObject([1])]]));
    foreach (['one', 'two', 'one'] as $row) add_post_meta($id, 'rows', $row);
    return $id;"#;

async fn column(site: &WordPress, query: &str) -> Vec<String> {
    site.sql(query).await.iter().map(|row| row.text("v").into()).collect()
}

#[tokio::test]
async fn files_arrive_through_a_sync_and_awkward_records_survive_them() {
    let site = WordPress::start().await;
    site.plugin(true).await;
    let folder = TempDir::new().unwrap();
    let fieldwork = Cli::new(folder.path(), site.admin().password);
    fieldwork.run(&["site", "add", site.url(), "--user", "admin"]).await.exits(0);
    fieldwork.run(&["model", "import", LIBRARY]).await.exits(0);
    fieldwork.run(&["sync"]).await.exits(0);
    let awkward = site.php(AWKWARD).await.to_string();
    fieldwork.run(&["pull"]).await.exits(0);

    let (checksum, original) =
        (site.content_checksum().await, fieldwork.json(&["get", "book", &awkward]).await);
    for file in ["books.csv", "books.xlsx"].map(|file| folder.path().join(file).display().to_string()) {
        fieldwork.run(&["export", "book", &file]).await.exits(0);
        assert_eq!(counts(&fieldwork.json(&["import", "book", &file]).await), [0, 0, 1, 0]);
        let changes =
            ["title=a", "excerpt=b", "content=c", "meta.padded=d", "meta.rows:=null", "meta.tree:=null"];
        fieldwork.run(&[&["set", "book", &awkward], &changes[..]].concat()).await.exits(0);
        assert_eq!(counts(&fieldwork.json(&["import", "book", &file]).await), [0, 1, 0, 0]);
        assert_eq!(fieldwork.json(&["get", "book", &awkward]).await, original);
    }
    fieldwork.run(&["sync"]).await.exits(0);
    assert_eq!(site.content_checksum().await, checksum);

    site.go_offline();
    let pages = "Title;Slug;Parent;Status\nChild;child;top;published\nGrandchild;Grand Child;Child;\nTop;top;;Published\n";
    assert_eq!(counts(&import(&fieldwork, "page", pages, &[]).await.exits(0).json()), [3, 0, 0, 0]);
    let posts = "slug,title,tags,meta.zip\nhello-world,'=Hello,\"Tides, Knots\",00123\nnew,New,tides,\n";
    let before = fieldwork.json(&["list", "post"]).await;
    assert_eq!(counts(&import(&fieldwork, "post", posts, &[]).await.exits(0).json()), [1, 1, 0, 0]);
    fieldwork.run(&["undo"]).await.exits(0);
    assert_eq!(
        (fieldwork.json(&["list", "post"]).await, fieldwork.json(&["list", "post_tag"]).await),
        (before, json!([]))
    );
    fieldwork.run(&["redo"]).await.exits(0);
    site.go_online();
    fieldwork.run(&["sync"]).await.exits(0);

    let tree = "SELECT CONCAT(c.post_name, ' ', c.post_status, ' ', p.post_name) v FROM wp_posts c
        JOIN wp_posts p ON p.ID = c.post_parent WHERE c.post_type = 'page' ORDER BY c.post_name";
    assert_eq!(column(&site, tree).await, ["child publish top", "grand-child draft child"]);
    let tags = "SELECT CONCAT(post_title, ' ', name) v FROM wp_posts JOIN wp_term_relationships ON object_id = ID
        JOIN wp_term_taxonomy USING (term_taxonomy_id) JOIN wp_terms USING (term_id) WHERE taxonomy = 'post_tag' ORDER BY ID, name";
    assert_eq!(column(&site, tags).await, ["=Hello Knots", "=Hello Tides", "New Tides"]);
    assert_eq!(column(&site, "SELECT meta_value v FROM wp_postmeta WHERE meta_key = 'zip'").await, ["00123"]);
    assert_eq!(counts(&import(&fieldwork, "page", pages, &[]).await.exits(0).json()), [0, 0, 3, 0]);
    assert_eq!(counts(&import(&fieldwork, "post", posts, &[]).await.exits(0).json()), [0, 0, 2, 0]);

    // An author may export what others wrote, and bring it back, but not change it.
    let author = Desk::connect(&site, &site.account("author").await).await;
    author.pull().await;
    let (file, mut options) = (folder.path().join("posts.csv"), ImportOptions::default());
    author.export_records("post", &file, &Default::default()).await.unwrap();
    let report = author.import_records("post", &file, &options).await.unwrap();
    assert_eq!((report.imported, report.changed, report.unchanged), (true, 0, 1));
    std::fs::write(&file, "slug,title\nhello-world,Mine\n").unwrap();
    assert_eq!(author.import_records("post", &file, &options).await.unwrap().refused, 1);

    std::fs::write(&file, "title,tags\nShown,\"a, b, c, d, e\"\n").unwrap();
    options.previewed = Some(author.preview_import("post", &file, &options).await.unwrap().digest);
    assert!(author.import_records("post", &file, &options).await.unwrap().imported);
    std::fs::write(&file, "title\nNever shown\n").unwrap();
    assert!(
        author
            .import_records("post", &file, &options)
            .await
            .unwrap_err()
            .message
            .contains("changed meanwhile")
    );
}
