//! Two people change one model, or one repeater.

use fieldwork_core::{Keep, RecordState};
use fieldwork_tests::Desk;
use serde_json::{Value, json};

use super::shop::{Forms, Shop, library};

async fn redesign(desk: &Desk, change: impl FnOnce(&mut Value)) {
    let mut model = desk.exported().await;
    change(&mut model["boxes"]);
    desk.replace_model(&model).await;
}

fn add_field(form_box: &mut Value, key: &str) {
    form_box["fields"].as_array_mut().unwrap().push(json!({"key": key, "type": "text"}));
}

#[tokio::test]
async fn edits_to_a_model_merge_unless_they_overlap() {
    let Shop { site, desk } = Shop::with(&library()).await;
    let other = Desk::open(&site).await;
    let mine = |boxes: &mut Value| {
        boxes["reader_card"]["title"] = "Card".into();
        boxes["book_details"]["fields"][1]["label"] = "Second title".into();
        boxes["book_details"]["fields"][0]["label"] = "This edition".into();
        boxes["book_contents"]["fields"][0]["fields"][0]["help"] = "As printed".into();
        add_field(&mut boxes["shelf_details"], "height");
    };
    let theirs = |boxes: &mut Value| {
        boxes.as_object_mut().unwrap().remove("comment_rating");
        boxes["book_details"]["fields"][1]["max"] = 60.into();
        boxes["book_details"]["fields"].as_array_mut().unwrap().remove(3);
        add_field(&mut boxes["book_contents"]["fields"][0], "motto");
        add_field(&mut boxes["shelf_details"], "width");
    };
    redesign(&desk, mine).await;
    redesign(&other, theirs).await;
    for desk in [&desk, &other, &desk] {
        desk.send_all().await;
    }
    let mut both = library();
    mine(&mut both["boxes"]);
    theirs(&mut both["boxes"]);
    assert_eq!(desk.exported().await, both);
    let on_site = "return json_decode(get_option('fieldwork_model')['boxes.book_details'])->fields[1];";
    assert_eq!(site.php(on_site).await, both["boxes"]["book_details"]["fields"][1]);

    redesign(&desk, |boxes| boxes["book_details"]["fields"][1]["label"] = "Mine".into()).await;
    redesign(&other, |boxes| boxes["book_details"]["fields"][1]["label"] = "Theirs".into()).await;
    other.send_all().await;
    desk.set("post", 1, json!({"title": "Not held up"})).await;
    assert_eq!(desk.reasons().await, ["model: Conflict"]);
    assert_eq!(site.php(on_site).await["label"], "Theirs");
    desk.keep("model", 1, Keep::Mine).await;
    desk.send_all().await;
    assert_eq!(site.php(on_site).await["label"], "Mine");
}

async fn change(desk: &Desk, (type_name, id, key): (&str, i64, &str), edit: impl FnOnce(&mut Value)) {
    let mut value = desk.shown(type_name, id, key).await;
    edit(&mut value);
    desk.set(type_name, id, json!({format!("meta.{key}"): value})).await;
}

#[tokio::test]
async fn edits_to_different_rows_merge() {
    let shop = Shop::with(&library()).await;
    let Shop { site, desk } = &shop;
    let part =
        |title: &str| json!({"title": title, "chapters": [{"title": format!("{title} 1"), "page": 7}]});
    let stock = json!({"on_hand": 3, "reorder": true});
    let book = shop
        .post("book", "Tides", json!({"parts": [part("A"), part("B"), part("C")], "_stock": stock}))
        .await;
    let days = json!([{"day": "mon"}, {"day": "tue"}, {"day": "wed"}]);
    desk.set("options:library", 1, json!({"meta.library_hours": days})).await;
    desk.send_all().await;
    let other = Desk::open(site).await;
    let (parts, hours) = (("book", book, "parts"), ("options:library", 1, "library_hours"));

    change(desk, parts, |rows| rows[0]["chapters"][0]["page"] = "9".into()).await;
    change(desk, hours, |rows| rows[0]["opens"] = "10:00".into()).await;
    desk.set("book", book, json!({"meta.on_hand": 2})).await;
    change(&other, parts, |rows| rows[1]["_hidden"] = true.into()).await;
    change(&other, parts, |rows| rows.as_array_mut().unwrap().insert(0, json!({"title": "Preface"}))).await;
    change(&other, hours, |rows| rows[1]["closes"] = "13:00".into()).await;
    let in_php = "$parts = get_post_meta($args, 'parts', true); $parts[2]['title'] = 'Coda';
        update_post_meta($args, 'parts', $parts);
        update_post_meta($args, '_stock', ['on_hand' => 3, 'reorder' => false]);
        update_option('library_hours', array_slice(get_option('library_hours'), 0, 2));";
    site.php_with(in_php, book.into()).await;
    for desk in [desk, &other, desk] {
        desk.send_all().await;
    }

    let stored = "return [get_post_meta($args, 'parts', true), get_post_meta($args, '_stock', true),
        array_column(fieldwork_get('parts', $args), 'title'), get_option('library_hours')];";
    let rows = json!([
        {"title": "Preface", "chapters": []},
        {"title": "A", "chapters": [{"title": "A 1", "page": "9"}]},
        {"title": "B", "chapters": [{"title": "B 1", "page": 7}], "_hidden": "1"},
        {"title": "Coda", "chapters": [{"title": "C 1", "page": 7}]},
    ]);
    let days = json!([
        {"day": "mon", "opens": "10:00", "closes": "17:30"},
        {"day": "tue", "opens": "09:00", "closes": "13:00"},
    ]);
    let wanted = json!([rows, {"on_hand": "2", "reorder": false}, ["Preface", "A", "Coda"], days]);
    assert_eq!(site.php_with(stored, book.into()).await, wanted);

    // Rows that hold only one thing are told apart by their place.
    change(desk, parts, |rows| rows[0]["title"] = "Foreword".into()).await;
    change(&other, parts, |rows| rows[0]["chapters"] = json!([{"title": "Thanks"}])).await;
    other.send_all().await;
    desk.send_all().await;
    let first = &shop.field(book, "parts").await[0];
    assert_eq!((&first["title"], &first["chapters"][0]["title"]), (&json!("Foreword"), &json!("Thanks")));

    change(desk, hours, |rows| rows[0]["opens"] = "11:00".into()).await;
    change(&other, hours, |rows| rows[0]["opens"] = "12:00".into()).await;
    other.send_all().await;
    desk.sync().await;
    assert_eq!(desk.record("options:library", 1).await.pending.unwrap().state, RecordState::Conflict);
    assert_eq!(site.php("return get_option('library_hours')[0]['opens'];").await, "12:00");
}
