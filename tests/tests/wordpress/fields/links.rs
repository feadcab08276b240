//! Fields whose edits reach other records: relationships and exclusive flags.

use fieldwork_core::Action;
use fieldwork_tests::{Desk, edits};
use serde_json::json;

use super::shop::{Forms, Shop, library, refused};

#[tokio::test]
async fn a_relationship_is_a_set_that_either_side_edits() {
    let shop = Shop::with(&library()).await;
    let Shop { site, desk } = &shop;
    let ann = shop.post("writer", "Ann", json!({})).await;
    let bo = shop.post("writer", "Bo", json!({})).await;
    let cy = shop.post("writer", "Cy", json!({})).await;
    let book = shop.post("book", "Fog", json!({"_writer_id": ann})).await;
    desk.send_all().await;
    let other = Desk::open(site).await;

    refused(
        desk.try_set("book", book, json!({"meta._writer_id": [book]})).await,
        "Writers: there is no writer",
    );
    desk.set("book", book, json!({"meta._writer_id": [ann, bo]})).await;
    other.set("writer", ann, json!({"meta.books": []})).await;
    other.set("writer", cy, json!({"meta.books": [book]})).await;
    let dee = other.add("writer", json!({"title": "Dee", "status": "publish", "meta.books": [book]})).await;
    for desk in [desk, &other, desk] {
        desk.send_all().await;
    }
    let dee = other.id("writer", &dee).await;
    let mut rows = shop.rows(book, "_writer_id").await;
    rows.sort_by_key(|id| id.parse::<i64>().unwrap());
    assert_eq!(rows, [bo, cy, dee].map(|id| id.to_string()));
    assert_eq!([shop.field(dee, "books").await, shop.field(ann, "books").await], [json!([book]), json!([])]);
    assert_eq!(desk.shown("writer", dee, "books").await, json!([book]));
    assert_eq!(shop.rows(dee, "books").await, [""; 0]);

    desk.set("writer", bo, json!({"meta.books": []})).await;
    desk.undo().await.unwrap();
    assert_eq!(desk.status().await.unwrap().pending, []);

    // A record that is thrown away before it was sent takes the links to it along.
    let slip = desk.add("writer", json!({"title": "Slip", "meta.books": [book]})).await;
    let draft = desk.add("book", json!({"title": "Draft"})).await;
    desk.set("book", book, json!({"meta.sequel": draft, "meta.pages": 5})).await;
    desk.act("writer", &slip, Action::Delete).await;
    desk.act("book", &draft, Action::Delete).await;
    desk.send_all().await;
    assert_eq!(shop.rows(book, "_writer_id").await.len(), 3);
    assert_eq!(
        [shop.field(book, "sequel").await, shop.field(book, "pages").await],
        [json!(null), json!("5")]
    );
}

#[tokio::test]
async fn the_later_sync_holds_an_exclusive_flag() {
    let shop = Shop::with(&library()).await;
    let Shop { site, desk } = &shop;
    let first = shop.post("book", "First", json!({})).await;
    let holder = shop.post("book", "Holder", json!({"book_of_the_month": "1"})).await;
    let last = shop.post("book", "Last", json!({})).await;
    let no_field = shop.post("post", "Same key, no field", json!({"book_of_the_month": "1"})).await;
    desk.send_all().await;
    let other = Desk::open(site).await;
    let holders = "SELECT post_id v FROM wp_postmeta WHERE meta_key = 'book_of_the_month' ORDER BY post_id";

    desk.set("book", first, json!({"meta.book_of_the_month": true})).await;
    other.set("book", last, json!({"meta.book_of_the_month": true})).await;
    assert_eq!(desk.shown("book", holder, "book_of_the_month").await, false);
    desk.send_all().await;
    assert_eq!(shop.query(holders).await, [first, no_field].map(|id| id.to_string()));
    other.send_all().await;
    desk.send_all().await;
    assert_eq!(shop.query(holders).await, [last, no_field].map(|id| id.to_string()));
    for desk in [desk, &other] {
        for book in [first, holder, last] {
            assert_eq!(desk.shown("book", book, "book_of_the_month").await, book == last);
        }
    }
}

#[tokio::test]
async fn a_flag_is_given_up_only_once_another_record_has_it() {
    let shop = Shop::with(&library()).await;
    let desk = &shop.desk;
    let holder = shop.post("book", "Holder", json!({"book_of_the_month": "1"})).await;
    let taker = shop.post("book", "Taker", json!({})).await;
    desk.send_all().await;
    let holders = "SELECT post_id v FROM wp_postmeta WHERE meta_key = 'book_of_the_month'";
    let take = || json!({"meta.book_of_the_month": true});
    let both = [holder, taker].map(|id| id.to_string());
    refused(desk.apply("book", &both, &Action::Set { edits: edits(take()) }).await, "only one record");

    desk.set("book", taker, take()).await;
    desk.act("book", taker, Action::Revert { names: Vec::new() }).await;
    assert_eq!(desk.status().await.unwrap().pending, []);
    desk.undo().await.unwrap();
    desk.act("book", taker, Action::Hold).await;
    assert_eq!(desk.reasons().await, ["book: Held", "book: Waiting"]);
    assert_eq!(shop.query(holders).await, [holder.to_string()]);
    desk.act("book", taker, Action::Release).await;
    desk.send_all().await;
    assert_eq!(shop.query(holders).await, [taker.to_string()]);
}
