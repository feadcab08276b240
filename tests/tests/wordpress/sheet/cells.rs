//! Columns, the text of cells, and pasting it.

use fieldwork_core::{RecordState, SheetView};
use serde_json::{Value, json};

use super::{Sheet, from_json, pasted};

const POSTS: &str = "
    foreach ([20 => 'Twin', 21 => 'Twin', 22 => 'Rock, paper'] as $id => $title) post($id, $title, [], ['post_type' => 'page']);
    post(10, 'Full', [
        'price' => '007.50', 'format' => 'pb', 'formats' => ['hb', 'pb'], 'signed' => '1', 'signer' => '=Ann', 'out' => '2026-03-04',
        'more' => ['url' => '/a', 'title' => 'A', 'target' => ''], 'size' => ['width' => '12', 'note' => \"two\\nlines\"],
        'miles' => '3', '_miles' => 'field_miles', 'stops' => '1', '_stops' => 'field_stops', 'stops_0_name' => 'Quay',
        '_stops_0_name' => 'field_name', 'tree' => ['a' => 1, 'b' => [true]], 'json' => '[1]',
    ], ['tags_input' => ['R&D', '2024'], 'post_content' => '<p>One &amp; two</p>']);
    foreach ([21, 22] as $page) add_post_meta(10, 'pages', $page);
    foreach (['a', 'b'] as $row) add_post_meta(10, 'several', $row);
    post(11, 'Empty');
    post(12, 'Odd', ['tree' => new stdClass()]);";

#[tokio::test]
async fn every_kind_of_cell_is_copied_and_pasted_exactly() {
    let sheet = Sheet::with(POSTS).await;
    let columns = sheet.desk.sheet_columns("post").await.unwrap();
    let loose: Vec<&str> =
        columns.iter().filter(|column| column.group == "Custom fields").map(|column| &*column.id).collect();
    assert_eq!(loose, ["meta.json", "meta.several", "meta.tree"]);
    let wanted = [
        ("meta.price", "007.50"),
        ("meta.format", "Paper, soft"),
        ("meta.formats", "Hardback, \"Paper, soft\""),
        ("meta.signed", "Yes"),
        ("meta.size.width", "12"),
        ("meta.pages", "Twin (#21), \"Rock, paper\""),
        ("meta.stops", r#"[{"name":"Quay"}]"#),
        ("meta.several", r#"rows:["a","b"]"#),
        ("meta.tree", r#"{"a":1,"b":[true]}"#),
        ("tags", "R&D, 2024"),
        ("status", "Published"),
    ];
    assert_eq!(sheet.texts("10", &wanted.map(|cell| cell.0)).await, wanted.map(|cell| cell.1));
    assert_eq!(sheet.row("page", "21", &["meta.books"]).await.cells[0].text, "Full");
    assert_eq!(sheet.row("post", "10", &["content"]).await.cells[0].shown.as_deref(), Some("One & two"));
    let locked = sheet.row("post", "12", &["meta.tree", "meta.signer", "meta.price"]).await.cells;
    assert_eq!(locked.iter().map(|cell| cell.read_only.is_some()).collect::<Vec<_>>(), [true, true, false]);

    let ids: Vec<String> = columns.iter().map(|column| column.id.clone()).collect();
    let keys = ["10", "11", "12"].map(String::from);
    let copied = sheet.desk.sheet_copy("post", &keys, &ids).await.unwrap();
    assert!(copied[0].contains(&"'=Ann".into()));
    let onto = |key: &str, texts: &[String]| {
        ids.iter().zip(texts).map(|(id, text)| json!([key, id, text])).collect::<Vec<_>>()
    };
    let same: Value = keys.iter().zip(&copied).flat_map(|(key, texts)| onto(key, texts)).collect();
    assert_eq!(sheet.apply(&pasted(same)).await.cells, 0);
    sheet.assert_nothing_waits().await;

    let is_own = |cell: &Value| ["id", "slug", "modified"].iter().any(|name| cell[1] == *name);
    sheet.apply(&pasted(onto("11", &copied[0]).into_iter().filter(|cell| !is_own(cell)).collect())).await;
    let states = sheet.row("post", "11", &["meta.size.width", "slug"]).await.cells;
    assert_eq!([states[0].state, states[1].state], [Some(RecordState::Waiting), None]);
    sheet.send_all().await;
    let stored = "$post = get_post($args); $meta = get_post_meta($args); ksort($meta);
        return [$post->post_title, $post->post_content, $post->post_date, wp_get_post_tags($args, ['fields' => 'ids']),
            array_diff_key($meta, ['_pingme' => 1, '_encloseme' => 1, '_edit_last' => 1, '_edit_lock' => 1, '_wp_old_date' => 1])];";
    assert_eq!(sheet.site.php_with(stored, json!(11)).await, sheet.site.php_with(stored, json!(10)).await);

    // As a German Excel would spell it.
    let typed = json!([
        ["11", "meta.price", "1.250"],
        ["12", "meta.price", "3,5"],
        ["11", "meta.out", "5.6.2026"],
        ["11", "meta.format", " HARDBACK"],
        ["12", "meta.signed", "WAHR"],
        ["12", "meta.formats", "pb; hb"],
        ["12", "meta.pages", "rock, paper"],
        ["12", "author", "ADMIN"],
    ]);
    sheet.apply(&pasted(typed)).await;
    assert_eq!(
        sheet.texts("11", &["meta.price", "meta.out", "meta.format"]).await,
        ["1250", "2026-06-05", "Hardback"]
    );
    sheet.send_all().await;
    assert_eq!(
        [sheet.meta(12, "price").await, sheet.meta(12, "pages").await],
        [json!(["3.5"]), json!(["22"])]
    );
    assert_eq!(sheet.meta(12, "formats").await, json!([["pb", "hb"]]));

    let view: SheetView =
        from_json(json!({"name": "Prices", "columns": [{"id": "meta.price", "width": 90}]}));
    sheet.desk.save_sheet_view("post", &view).unwrap();
    assert_eq!(
        [sheet.desk.sheet_views("post").unwrap(), sheet.desk.sheet_views("page").unwrap()],
        [vec![view], vec![]]
    );
    sheet.desk.delete_sheet_view("post", "Prices").unwrap();
    assert_eq!(sheet.desk.sheet_views("post").unwrap(), []);
}

#[tokio::test]
async fn a_paste_finds_a_record_by_the_slug_that_it_has_just_given_it() {
    let folder = tempfile::tempdir().unwrap();
    let library = fieldwork_core::Library::open(Some(folder.path().into())).unwrap();
    let shop = library.add_sample().await.unwrap();
    let paste = pasted(json!([
        ["39", "parent", "about-the-shop"],
        ["36", "slug", "when"],
        ["33", "parent", "when"],
        ["34", "parent", "opening-hours"],
    ]));
    let report = shop.preview_change("page", &paste).await.unwrap();
    let changed: Vec<&str> = report.examples.iter().map(|cell| cell.key.as_str()).collect();
    let refused: Vec<&str> = report.refusals.iter().map(|cell| cell.key.as_str()).collect();
    assert_eq!((changed, refused), (vec!["39", "36", "33"], vec!["34"]));
}
