//! Bulk changes: refusals, previews and undo.

use fieldwork_core::RecordState;
use fieldwork_tests::Desk;
use serde_json::json;

use super::{Sheet, bulk, from_json, pasted};

const POSTS: &str = "
    post(20, 'Twin', [], ['post_type' => 'page']); post(21, 'Twin', [], ['post_type' => 'page']);
    post(10, 'One', ['price' => '5', 'pick' => '1', 'size' => ['width' => '1', 'extra' => 7]], ['tags_input' => ['old', 'kept']]);
    post(11, 'Two', ['price' => '6']);
    post(12, 'Three');";

#[tokio::test]
async fn refusals_are_told_by_row_and_column_and_stop_the_rest() {
    let sheet = Sheet::with(POSTS).await;
    let refused = [
        ("10", "meta.price", "-1", "at least 0"),
        ("10", "meta.out", "03/04/2026", "day or the month"),
        ("10", "meta.signer", "Ann", "does not show"),
        ("11", "meta.pages", "twin", "#20, #21"),
        ("11", "meta.format", "Scroll", "not one of the choices"),
        ("11", "modified", "2020-01-01", "cannot be changed"),
        ("11", "status", "Scheduled", "date in the future"),
        ("12", "meta.pick", "yes", "only one record"),
        ("99", "title", "Lost", "no longer there"),
    ];
    let sound = [
        ["10", "title", "First"],
        ["11", "meta.pick", "yes"],
        ["11", "tags", "fresh"],
        ["12", "meta.signed", "x"],
        ["12", "meta.signer", "Bo"],
    ];
    let cells =
        refused.iter().map(|cell| json!([cell.0, cell.1, cell.2])).chain(sound.map(|cell| json!(cell)));
    let change = pasted(cells.collect());
    let report = sheet.try_apply(&change, json!({})).await.unwrap();
    assert_eq!(
        (report.applied, report.cells, report.refusals.len()),
        (false, 5, refused.len()),
        "{report:#?}"
    );
    for (found, (key, column, _, cause)) in report.refusals.iter().zip(refused) {
        assert!(
            found.key == key && (found.column == column || key == "99") && found.message.contains(cause),
            "{found:?}"
        );
    }
    sheet.assert_nothing_waits().await;

    let report =
        sheet.try_apply(&change, json!({"skip_refused": true, "expect": report.digest})).await.unwrap();
    assert_eq!((report.applied, report.new_terms), (true, vec!["Tag: fresh".into()]));
    assert_eq!(sheet.texts("10", &["title", "meta.price", "meta.pick"]).await, ["First", "5", "No"]);
    assert_eq!(sheet.desk.undo().await.unwrap().as_deref(), Some("Edit 5 cells of 3 posts"));
    sheet.assert_nothing_waits().await;
    sheet.desk.redo().await.unwrap();
    sheet.send_all().await;
    let picks = "return [get_posts(['meta_key' => 'pick', 'meta_value' => '1', 'fields' => 'ids']), wp_get_post_tags(11, ['fields' => 'names'])];";
    assert_eq!(sheet.site.php(picks).await, json!([[11], ["fresh"]]));
    // Others may be using the new term by now, so it stays.
    sheet.desk.undo().await.unwrap();
    sheet.send_all().await;
    assert_eq!(sheet.site.php(picks).await, json!([[10], []]));
    assert_eq!(sheet.site.php("return get_term_by('name', 'fresh', 'post_tag')->count;").await, 0);

    let author = Desk::connect(&sheet.site, &sheet.site.account("author").await).await;
    author.pull().await;
    let report = author
        .apply_change("post", &pasted(json!([["10", "title", "Mine"]])), &Default::default())
        .await
        .unwrap();
    assert!(!report.applied && report.refusals[0].message.contains("may not edit"), "{report:?}");
}

#[tokio::test]
async fn a_bulk_change_is_applied_as_previewed_and_undone_as_one() {
    let sheet = Sheet::with(POSTS).await;
    let priced = || json!({"filters": [{"column": "meta.price", "test": "not_empty"}]});
    let terms = |action: &str, text: &str| json!({"action": action, "input": {"text": text}});
    let add = bulk(priced(), &["categories"], terms("add", "Food > Fruit"));
    let preview = sheet.desk.preview_change("post", &add).await.unwrap();
    sheet.desk.set("post", 12, json!({"meta.price": "1"})).await;
    let error = sheet.try_apply(&add, json!({"expect": preview.digest})).await.unwrap_err();
    assert!(error.message.contains("since the preview"), "{error}");
    sheet.desk.undo().await.unwrap();
    sheet.assert_nothing_waits().await;

    assert_eq!(sheet.apply(&add).await.new_terms, ["Category: Food", "Category: Food > Fruit"]);
    assert_eq!(sheet.apply(&add).await.cells, 0);
    assert_eq!(sheet.apply(&bulk(json!({}), &["tags"], terms("remove", "OLD"))).await.records, 1);
    sheet.apply(&bulk(json!(["10", "12"]), &["meta.size.width"], terms("set", "9"))).await;
    sheet
        .apply(&bulk(json!(["11", "12"]), &["tags", "meta.price"], json!({"action": "fill", "from": "10"})))
        .await;
    sheet.send_all().await;
    let stored = "return array_map(fn($id) => [wp_get_post_terms($id, ['category', 'post_tag'], ['fields' => 'names']),
        get_post_meta($id, 'price'), get_post_meta($id, 'size', true)], [10, 11, 12]);";
    let wanted = json!([
        [["Fruit", "kept", "Uncategorized"], ["5"], {"width": "9", "extra": 7}],
        [["Fruit", "kept", "Uncategorized"], ["5"], ""],
        [["kept", "Uncategorized"], ["5"], {"width": "9", "note": ""}],
    ]);
    assert_eq!(sheet.site.php(stored).await, wanted);
    let parent = "return get_term(get_term_by('name', 'Fruit', 'category')->parent)->name;";
    assert_eq!(sheet.site.php(parent).await, "Food");

    sheet.apply(&bulk(json!({}), &["meta.price", "tags"], json!({"action": "clear"}))).await;
    sheet.send_all().await;
    assert_eq!(sheet.meta(11, "price").await, json!([]));
    sheet.desk.undo().await.unwrap();
    sheet.send_all().await;
    assert_eq!(sheet.site.php(stored).await, wanted);

    // A sync replaces the value under the user's hands.
    sheet.site.php("update_post_meta(10, 'price', '8');").await;
    sheet.desk.pull().await;
    let cell = json!({"key": "10", "column": "meta.price", "input": {"text": "7"}, "seen": {"text": "5"}});
    sheet.apply(&from_json(json!({"kind": "cells", "cells": [cell]}))).await;
    assert_eq!(sheet.row("post", "10", &["meta.price"]).await.cells[0].state, Some(RecordState::Conflict));
}

#[tokio::test]
async fn a_cell_that_makes_several_terms_is_applied_as_previewed() {
    let sheet = Sheet::with(POSTS).await;
    // New terms get random ids, and eight fall in the same order once in 40,320 times.
    let tags = "h, g, f, e, d, c, b, a, old";
    let report = sheet.apply(&pasted(json!([["10", "tags", tags], ["11", "tags", tags]]))).await;
    assert_eq!((report.new_terms.len(), &*report.examples[1].after), (8, "old, a, b, c, d, e, f, g, h"));
    sheet.send_all().await;
    let stored = sheet.site.php("return wp_get_post_tags(11, ['fields' => 'names']);").await;
    assert_eq!(stored, json!(["a", "b", "c", "d", "e", "f", "g", "h", "old"]));
}
