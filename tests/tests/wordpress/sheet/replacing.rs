//! Find and replace, read back by PHP's own parsers.

use fieldwork_tests::Cli;
use serde_json::json;

use super::{Sheet, bulk};

const POSTS: &str = r#"
    $block = ['blockName' => 'core/group', 'attrs' => ['A&B' => ['x', 'An A&B -- "b"']], 'innerContent' => ['<p>A&B</p>']];
    post(10, 'About a&b', [
        'tree' => ['A&B' => 'é A&B', 5 => 1.5, 'on' => true, 'twice' => serialize(['A&B'])],
        'object' => (object) ['name' => 'A&B'],
        'size' => ['width' => '1', 'note' => 'A&B', 'extra' => 7],
        'stops' => '1', '_stops' => 'field_stops', 'stops_0_name' => 'A&B', '_stops_0_name' => 'field_name',
    ], ['post_content' => serialize_block($block)]);
    post(11, 'Other', ['loose' => '12 pp',
        'size' => ['width' => '1', 'extra' => ['a quay', 2.5]], 'options' => ['motto' => 'quay', 'quay' => 'quay', 'n' => 3]]);"#;

const STORED: &str = "
    $meta = array_map(fn($rows) => maybe_unserialize($rows[0]), get_post_meta(10));
    $block = parse_blocks(get_post(10)->post_content)[0];
    return [get_post(10)->post_title, $block['blockName'], $block['attrs'], $block['innerHTML'],
        serialize_block($block) === get_post(10)->post_content, $meta['tree'], unserialize($meta['tree']['twice']),
        $meta['object']->name, $meta['size'], $meta['stops_0_name']];";

#[tokio::test]
async fn replacing_keeps_arrays_and_blocks_readable() {
    let sheet = Sheet::with(POSTS).await;
    let before = sheet.site.php(STORED).await;
    let new = "Ü & \"Co\" --";
    let report =
        sheet.apply(&bulk(json!({}), &[], json!({"action": "replace", "find": "A&B", "with": new}))).await;
    assert_eq!((report.records, report.cells, report.replacements), (1, 5, 7));
    assert_eq!((report.left_alone, &*report.left_alone_in[0].column), (1, "meta.object"));
    sheet.send_all().await;
    let twice = format!("a:1:{{i:0;s:{}:\"{new}\";}}", new.len());
    let wanted = json!([
        format!("About {new}"), "core/group", {"A&B": ["x", format!("An {new} -- \"b\"")]}, format!("<p>{new}</p>"), true,
        {"A&B": format!("é {new}"), "5": 1.5, "on": true, "twice": twice}, [new], "A&B",
        {"width": "1", "note": new, "extra": 7}, new,
    ]);
    assert_eq!(sheet.site.php(STORED).await, wanted);
    assert_eq!(sheet.desk.undo().await.unwrap().as_deref(), Some("Replace “A&B” in “About a&b”"));
    sheet.send_all().await;
    assert_eq!(sheet.site.php(STORED).await, before);

    // Members that no field describes change too, and one that a field describes changes once.
    let longer = json!({"action": "replace", "find": "quay", "with": "quayside"});
    let report = sheet.apply(&bulk(json!({}), &[], longer)).await;
    assert_eq!((report.replacements, report.left_alone), (3, 0));
    sheet.send_all().await;
    assert_eq!(sheet.meta(11, "size").await, json!([{"width": "1", "extra": ["a quayside", 2.5]}]));
    assert_eq!(sheet.meta(11, "options").await, json!([{"motto": "quayside", "quay": "quayside", "n": 3}]));

    let cli = Cli::new(sheet.desk.dir.path(), sheet.site.admin().password);
    let args = ["replace", "post", r"(\d+) PP", "$1 pages", "--regex", "--in", "meta.loose"];
    let preview = cli.run(&[&args[..], &["--dry-run"]].concat()).await.exits(0).stdout;
    assert!(
        preview.contains("12 pages") && preview.contains("would make 1 replacement in 1 record"),
        "{preview}"
    );
    assert_eq!(cli.json(&[&args[..], &["--match-case"]].concat()).await["replacements"], 0);
    sheet.assert_nothing_waits().await;
    assert_eq!(cli.json(&args).await["applied"], true);
    sheet.send_all().await;
    assert_eq!(sheet.meta(11, "loose").await, json!(["12 pages"]));
    assert!(
        cli.run(&["replace", "post", "(", "", "--regex"]).await.exits(1).stderr.contains("unclosed group")
    );
}
