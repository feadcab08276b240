//! Searching, filtering and sorting, with no connection.

use std::ops::ControlFlow;

use fieldwork_core::{Query, Sort};
use fieldwork_tests::Desk;
use serde_json::{Value, json};

use super::stage::Stage;

both_ways!(posts_are_searched_filtered_and_sorted);

async fn titles(desk: &Desk, query: Value) -> Vec<String> {
    let page = desk.list("book", &serde_json::from_value(query).unwrap()).await.unwrap();
    page.rows.into_iter().map(|row| row.title).collect()
}

async fn posts_are_searched_filtered_and_sorted(site: Stage) {
    let books = [
        ("Zebra", "publish", "2021", "<p class=\"lead\">Crème <b>brû</b>lée</p>", "lighthouse"),
        ("Éclair", "draft", "2020", "我们在北京大学读书", ""),
        ("apple", "publish", "2022", "Plain", "harbour"),
        ("Binned", "trash", "2023", "Crème", ""),
    ];
    for (title, status, year, content, note) in books {
        site.add_post(json!({
            "post_type": "book", "post_title": title, "post_status": status, "post_content": content,
            "post_date": format!("{year}-01-01 00:00:00"), "meta_input": {"note": note},
        }))
        .await;
    }
    let desk = site.desk().await;
    site.go_offline();
    let key = desk.add("book", json!({"title": "Mango", "content": "Written offline"})).await;

    let cases: [(Value, &[&str]); 13] = [
        (json!({}), &["Mango", "apple", "Zebra", "Éclair"]),
        (json!({"sort": Sort::Title}), &["apple", "Éclair", "Mango", "Zebra"]),
        (json!({"sort": Sort::Title, "descending": true, "offset": 1, "limit": 2}), &["Mango", "Éclair"]),
        (json!({"status": "draft"}), &["Mango", "Éclair"]),
        (json!({"search": "BRULEE crem"}), &["Zebra"]),
        (json!({"search": "crème", "status": "any"}), &["Binned", "Zebra"]),
        (json!({"search": "eclair"}), &["Éclair"]),
        (json!({"search": "北京"}), &["Éclair"]),
        (json!({"search": "京北"}), &[]),
        (json!({"search": "lighthouse"}), &["Zebra"]),
        (json!({"search": "offline"}), &["Mango"]),
        (json!({"search": "lead"}), &[]),
        (json!({"search": "plain\" OR \"offline"}), &[]),
    ];
    for (query, expected) in cases {
        assert_eq!(titles(&desk, query.clone()).await, expected, "{query}");
    }
    let mistyped = serde_json::from_value(json!({"status": "published"})).unwrap();
    assert!(desk.list("book", &mistyped).await.unwrap_err().remedy.unwrap().contains("publish, "));
    desk.set("book", &key, json!({"content": "Rewritten", "meta.note": "harbour"})).await;
    assert_eq!(titles(&desk, json!({"search": "offline"})).await, [""; 0]);

    let mut found = Vec::new();
    let filters = [("meta.note".into(), "harbour".into()), ("status".into(), "publish".into())];
    let collect = |record: fieldwork_core::Record| {
        found.push(record.title);
        ControlFlow::Continue(())
    };
    desk.each_record("book", &Query::default(), &filters, collect).await.unwrap();
    assert_eq!(found, ["apple"]);
}
