//! Sorts and filters, in the sheet and on the command line.

use fieldwork_core::Action;
use fieldwork_tests::Cli;
use serde_json::{Value, json};

use super::{Sheet, from_json};

const POSTS: &str = "
    post(20, 'Zebra', [], ['post_type' => 'page']); post(21, 'Ant', [], ['post_type' => 'page']);
    post(10, 'Éclair', ['price' => '100', 'loose' => '10', 'format' => 'pb', 'out' => '2026-01-31', 'pages' => '20', 'miles' => '30'],
        ['tags_input' => ['red'], 'post_content' => 'needle']);
    post(11, 'apple', ['price' => '9.5', 'loose' => '9', 'format' => 'hb', 'signed' => '1', 'pages' => '21', 'miles' => '4',
        'size' => ['width' => '3'], 'stops' => '1', 'stops_0_name' => 'Quay'], ['tags_input' => ['red', 'blue']]);
    post(12, 'Fig', ['price' => '20', 'loose' => str_repeat('long ', 400) . 'Tail', 'out' => '2026-02-01', 'size' => ['width' => '12']]);
    post(13, 'Binned', ['price' => '1'], ['post_status' => 'trash']);
    post(14, 'Date', ['loose' => ['k' => 'Inner']]);";

#[tokio::test]
async fn rows_are_sorted_and_filtered_by_any_column() {
    let sheet = Sheet::with(POSTS).await;
    let keys = async |type_name, query: Value| {
        sheet.desk.sheet_keys(type_name, &from_json(query)).await.unwrap().join(" ")
    };
    let sorted = async |column, descending| {
        keys("post", json!({"sort": {"column": column, "descending": descending}})).await
    };
    for (column, descending, wanted) in [
        ("title", false, "11 14 10 12"),
        ("id", true, "14 12 11 10"),
        ("meta.price", false, "11 12 10 14"),
        ("meta.price", true, "10 12 11 14"),
        ("meta.loose", false, "11 10 14 12"),
        ("meta.miles", false, "11 10 12 14"),
        ("meta.size.width", true, "12 11 10 14"),
        ("meta.pages", false, "11 10 12 14"),
    ] {
        assert_eq!(sorted(column, descending).await, wanted, "{column}");
    }
    let filter = |column, test, value| json!({"filters": [{"column": column, "test": test, "value": value}]});
    for (column, test, value, wanted) in [
        ("meta.price", "is", "9,50", "11"),
        ("meta.price", "greater", "20", "10"),
        ("meta.price", "at_most", "20", "11 12"),
        ("meta.price", "empty", "", "14"),
        ("meta.format", "is_not", "hardback", "10 12 14"),
        ("meta.signed", "is", "no", "10 12 14"),
        ("meta.out", "less", "1 Feb 2026", "10"),
        ("meta.loose", "contains", "tail", "12"),
        ("meta.loose", "is", "inner", "14"),
        ("meta.stops", "contains", "qua", "11"),
        ("meta.pages", "contains", "zeb", "10"),
        ("tags", "is", "Red", "10 11"),
        ("tags", "is_not", "blue", "10 12 14"),
        ("tags", "is", "green", ""),
        ("content", "contains", "NEEDLE", "10"),
        ("date", "is", "2023-11-03", "11"),
        ("status", "is", "Trash", "13"),
    ] {
        assert_eq!(keys("post", filter(column, test, value)).await, wanted, "{column} {test} {value}");
    }
    assert_eq!(keys("page", filter("meta.books", "is", "apple")).await, "21");
    let unreadable = sheet.desk.sheet_keys("post", &from_json(filter("meta.price", "less", "cheap"))).await;
    assert_eq!(unreadable.unwrap_err().message, "Price: “cheap” is not a number.");

    // Edits here and on the site, new records and deletions all reach the index.
    let new = sheet.desk.add("post", json!({"title": "New", "meta.price": "15"})).await;
    sheet.desk.set("post", 10, json!({"meta.price": "2"})).await;
    sheet.desk.act("post", 11, Action::Delete).await;
    sheet.site.php("update_post_meta(14, 'price', '16');").await;
    sheet.desk.pull().await;
    assert_eq!(sorted("meta.price", false).await, format!("10 {new} 14 12"));
    sheet.desk.undo().await.unwrap();
    sheet.send_all().await;
    assert_eq!(sorted("meta.price", false).await, format!("10 11 {new} 14 12"));

    let cli = Cli::new(sheet.desk.dir.path(), sheet.site.admin().password);
    let listed = async |args: &[&str]| {
        let records = cli.json(&[&["list", "post"], args].concat()).await;
        records
            .as_array()
            .unwrap()
            .iter()
            .map(|record| record["title"].as_str().unwrap())
            .collect::<Vec<_>>()
            .join(" ")
    };
    assert_eq!(listed(&["--sort", "meta.price", "--desc", "--limit", "2"]).await, "Fig Date");
    assert_eq!(listed(&["--where", "meta.loose=Inner"]).await, "Date");
    assert_eq!(listed(&["--where", "meta.loose=1"]).await, "");
    assert_eq!(
        listed(&["--where", "meta.format=", "--sort", "meta.price", "--limit", "2"]).await,
        "Binned New"
    );
    cli.run(&["list", "post", "--sort", "price"]).await.exits(2);
}
