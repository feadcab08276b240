//! A field gets a new key, and its data moves along.

use fieldwork_core::{Action, KeyChange};
use serde_json::{Value, json};

use super::shop::{Forms, Shop, library, refused};

/// Of the field `old` in a box; with `inner`, of that field's own field at this position.
fn change(form_box: &str, old: &str, inner: Option<usize>, new_key: &str) -> KeyChange {
    let fields = library()["boxes"][form_box]["fields"].take();
    let at = fields.as_array().unwrap().iter().position(|field| field["key"] == old).unwrap();
    let path: Vec<String> =
        [at].into_iter().chain(inner).flat_map(|at| ["fields".into(), at.to_string()]).collect();
    serde_json::from_value(json!({"section": "boxes", "key": form_box, "path": path, "new_key": new_key}))
        .unwrap()
}

fn data() -> Value {
    json!({"condition": "used", "parts": [{"title": "Ebb", "own": 1.5}], "publisher_name": "Quay",
        "_stock": {"on_hand": 3, "reorder": true}, "isbn": "9780000000002"})
}

#[tokio::test]
async fn data_moves_with_a_key_in_one_step() {
    let shop = Shop::with(&library()).await;
    let Shop { site, desk } = &shop;
    let book = shop.post("book", "Fog", data()).await;
    let taken = shop.post("book", "Taken", json!({"condition": "new", "state": "other data"})).await;
    site.php(
        "update_option('library_notice', 'Shut'); update_option('library_lending', ['loan_days' => 7]);",
    )
    .await;
    desk.send_all().await;

    let state = change("book_details", "condition", None, "state");
    let preview = desk.preview_key_change(&state).await.unwrap();
    assert_eq!(
        json!(preview),
        json!({"records": 1, "skipped": 1, "examples": [{"title": "Fog", "value": "used"}]})
    );
    assert_eq!(desk.status().await.unwrap().pending, []);
    refused(desk.change_key(&change("book_details", "condition", None, "isbn"), true).await, "Two fields");
    assert_eq!(desk.change_key(&state, true).await.unwrap(), preview);
    desk.undo().await.unwrap();
    assert_eq!(desk.status().await.unwrap().pending, []);
    desk.redo().await.unwrap();
    for change in [
        change("book_contents", "parts", Some(0), "name"),
        change("book_details", "on_hand", None, "copies"),
        change("book_details", "publisher_", None, "press_"),
        change("book_details", "isbn", None, "ISBN"),
        change("library_lending", "library_notice", None, "door"),
        change("library_lending", "loan_days", None, "days"),
    ] {
        assert_eq!(desk.change_key(&change, true).await.unwrap().records, 1, "{change:?}");
    }
    assert_eq!(desk.design().await.unwrap().flaws, []);
    assert_eq!(desk.exported().await["boxes"]["book_contents"]["fields"][0]["row_title"], "name");
    desk.send_all().await;

    let stored = "$all = array_map(fn ($rows) => maybe_unserialize($rows[0]), get_post_meta($args));
        return [array_diff_key($all, ['_pingme' => 0, '_encloseme' => 0]), fieldwork_option('door'),
            get_option('library_lending')];";
    let moved = json!({"state": "used", "parts": [{"name": "Ebb", "own": 1.5}], "press_name": "Quay",
        "_stock": {"copies": 3, "reorder": true}, "ISBN": "9780000000002"});
    assert_eq!(site.php_with(stored, book.into()).await, json!([moved, "Shut", {"days": 7}]));
    assert_eq!(
        [shop.rows(taken, "condition").await, shop.rows(taken, "state").await],
        [["new"], ["other data"]]
    );
}

#[tokio::test]
async fn moved_data_waits_for_the_model() {
    let shop = Shop::with(&library()).await;
    let desk = &shop.desk;
    let book = shop.post("book", "Fog", data()).await;
    let other = shop.post("book", "Salt", json!({})).await;
    desk.send_all().await;
    desk.change_key(&change("book_contents", "parts", Some(0), "name"), true).await.unwrap();
    desk.act("model", 1, Action::Hold).await;
    desk.set("book", other, json!({"meta.pages": 8})).await;

    let why = "book: The site still reads “parts” by the old design. Send the design first.";
    assert_eq!(desk.reasons().await, [why, "model: Held"]);
    assert_eq!(shop.field(book, "parts").await[0]["title"], "Ebb");
    assert_eq!(shop.rows(other, "pages").await, ["8"]);
    desk.act("model", 1, Action::Release).await;
    desk.send_all().await;
    assert_eq!(shop.field(book, "parts").await[0]["name"], "Ebb");
}
