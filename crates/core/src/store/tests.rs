use std::path::Path;

use serde_json::json;
use sqlx::{Connection, SqliteConnection};

use super::migrate::{MIGRATIONS, bring_up_to_date};
use super::{Cause, Store, options};
use crate::error::ErrorKind;
use crate::record::fixtures::edited;

async fn store_with_an_edit(path: &Path) -> Store {
    let store = Store::open(path).await.unwrap();
    let mut db = store.write().await.unwrap();
    db.save(None, &mut edited(json!({"title": "old"}), json!({"title": "mine"})), &Cause::Upkeep)
        .await
        .unwrap();
    db.commit().await.unwrap();
    store
}

async fn waiting_title(store: &Store) -> serde_json::Value {
    store.read().await.unwrap().pending().await.unwrap()[0].value("title").clone()
}

fn with_next(migration: &'static str) -> Vec<&'static str> {
    MIGRATIONS.iter().copied().chain([migration]).collect()
}

#[tokio::test]
async fn a_migration_is_preceded_by_a_backup_that_opens() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("site.db");
    store_with_an_edit(&path).await.close().await;
    bring_up_to_date(&path, &with_next("DELETE FROM work;")).await.unwrap();

    let backup = dir.path().join(format!("site.format-{}.backup", MIGRATIONS.len()));
    assert_eq!(waiting_title(&Store::open(&backup).await.unwrap()).await, "mine");
    assert_eq!(Store::open(&path).await.err().unwrap().kind, ErrorKind::StoreTooNew);
}

#[tokio::test]
async fn a_migration_that_fails_changes_nothing() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("site.db");
    store_with_an_edit(&path).await.close().await;
    bring_up_to_date(&path, &with_next("DELETE FROM work; DELETE FROM no_such_table;")).await.unwrap_err();
    assert_eq!(waiting_title(&Store::open(&path).await.unwrap()).await, "mine");
}

#[tokio::test]
async fn a_store_that_cannot_grow_says_so_and_keeps_what_it_has() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("site.db");
    let store = store_with_an_edit(&path).await;
    let mut db = store.write().await.unwrap();
    // SQLite then fails just as it does on a full disk.
    sqlx::query("PRAGMA max_page_count = 1").execute(&mut *db.tx).await.unwrap();
    let before = db.pending().await.unwrap().remove(0);
    let mut entry = before.clone();
    entry.set("title", "long ".repeat(100_000).into());
    assert_eq!(
        db.save(Some(&before), &mut entry, &Cause::Upkeep).await.unwrap_err().kind,
        ErrorKind::DiskFull
    );
    drop(db);
    assert_eq!(waiting_title(&store).await, "mine");

    // The connection that failed must be fit for the next write.
    for _ in 0..8 {
        let mut db = store.write().await.unwrap();
        db.update_sync_state(|state| state.cursor = Some("next".into())).await.unwrap();
        db.commit().await.unwrap();
    }
    let mut other = SqliteConnection::connect_with(&options(&path)).await.unwrap();
    let state: String =
        sqlx::query_scalar("SELECT value FROM state WHERE key = 'sync'").fetch_one(&mut other).await.unwrap();
    assert!(state.contains("next"));
}
