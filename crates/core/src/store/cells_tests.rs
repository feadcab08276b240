//! The index says the same whether it was kept up to date or made by the migration.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};
use sqlx::{Connection, SqliteConnection};

use super::migrate::{MIGRATIONS, bring_up_to_date};
use super::{Cause, Db, StepKind, Store, options};
use crate::record::Entry;
use crate::record::fixtures::edited;
use crate::values::DELETED;

const RECORDS: i64 = 300;

/// By record and name. Null stands for a value that is too long for the index.
type Index = BTreeMap<(i64, String), Value>;

async fn index(db: &mut Db) -> Index {
    let names = db.value_names("post").await.unwrap();
    let columns = db.columns("post", &names).await.unwrap();
    let cell = |row, (name, json): (&str, &str)| {
        ((row, name.into()), serde_json::from_str(json).unwrap_or_default())
    };
    (0..=RECORDS + 1).flat_map(|row| columns.of(row).map(move |found| cell(row, found))).collect()
}

async fn everything(db: &mut Db) -> Vec<Entry> {
    db.entries(&(1..=RECORDS + 1).collect::<Vec<_>>()).await.unwrap()
}

/// Pulled records in two chunks, some edited or deleted in a second transaction, and one made here.
async fn used_store(path: &Path) -> Store {
    let store = Store::open(path).await.unwrap();
    let mut db = store.write().await.unwrap();
    for id in 1..=RECORDS {
        let base = json!({
            "title": format!("A \"{id}\"\t\né"), "content": "text", "sticky": id % 2 == 0, "tags": [id],
            "meta.a\"b.c": [id.to_string(), null], "meta.long": ["x".repeat(id as usize * 5)],
        });
        db.save(None, &mut Entry { site_id: Some(id), ..edited(base, json!({})) }, &Cause::Upkeep)
            .await
            .unwrap();
    }
    db.commit().await.unwrap();
    let mut db = store.write().await.unwrap();
    let cause = Cause::User {
        label: "Edited".into(),
        step: Some(db.begin_step(StepKind::Other, "Edit").await.unwrap()),
    };
    for (row, name, value) in
        [(1, "title", json!("Mine")), (2, "meta.long", Value::Null), (299, DELETED, json!(true))]
    {
        let before = db.entry(row).await.unwrap().unwrap();
        let mut entry = before.clone();
        entry.set(name, value);
        db.save(Some(&before), &mut entry, &cause).await.unwrap();
    }
    db.save(None, &mut edited(Value::Null, json!({"title": "New"})), &cause).await.unwrap();
    db.commit().await.unwrap();
    store
}

#[tokio::test]
async fn a_store_of_format_1_opens_whole_and_gets_the_index() {
    let dir = tempfile::tempdir().unwrap();
    let (used, old) = (dir.path().join("used.db"), dir.path().join("site.db"));
    let mut kept = used_store(&used).await.read().await.unwrap();
    let entries = everything(&mut kept).await;
    let mut wanted = Index::new();
    for entry in entries.iter().filter(|entry| entry.is_listed()) {
        for (name, value) in entry.current() {
            let is_long = name == "content" || value.to_string().len() > 1024;
            wanted.insert((entry.row, name), if is_long { Value::Null } else { value });
        }
    }
    assert_eq!(index(&mut kept).await, wanted);

    bring_up_to_date(&old, &MIGRATIONS[..1]).await.unwrap();
    let mut connection = SqliteConnection::connect_with(&options(&old)).await.unwrap();
    sqlx::query("ATTACH ? AS used").bind(used.to_str()).execute(&mut connection).await.unwrap();
    for table in ["records", "local_ids", "work", "listing", "steps", "history"] {
        let columns = if table == "work" { "record, type, kind, site_id, local_id, work" } else { "*" };
        let copy =
            sqlx::AssertSqlSafe(format!("INSERT INTO main.{table} SELECT {columns} FROM used.{table}"));
        sqlx::query(copy).execute(&mut connection).await.unwrap();
    }
    connection.close().await.unwrap();

    let mut migrated = Store::open(&old).await.unwrap().read().await.unwrap();
    assert_eq!(index(&mut migrated).await, wanted);
    assert_eq!(everything(&mut migrated).await, entries);
    let waiting = entries.iter().filter(|entry| entry.is_pending()).count();
    for db in [&mut kept, &mut migrated] {
        let counts = db.pending_counts().await.unwrap();
        assert_eq!(counts.iter().map(|count| count.records as usize).sum::<usize>(), waiting);
    }
    let step = migrated.next_step(true).await.unwrap().unwrap();
    assert_eq!(migrated.step_changes(step.id, 0).await.unwrap().len(), 4);
    assert!(dir.path().join("site.format-1.backup").exists());
}

#[tokio::test]
async fn what_is_taken_back_leaves_the_index() {
    let dir = tempfile::tempdir().unwrap();
    let mut db = Store::open(&dir.path().join("site.db")).await.unwrap().write().await.unwrap();
    for (title, keep) in [("Kept", true), ("Dropped", false)] {
        db.mark().await.unwrap();
        db.save(None, &mut edited(Value::Null, json!({"title": title})), &Cause::Upkeep).await.unwrap();
        db.end_mark(keep).await.unwrap();
    }
    assert_eq!(index(&mut db).await, Index::from([((1, "title".into()), json!("Kept"))]));
}
