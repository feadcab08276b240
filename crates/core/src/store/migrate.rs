//! Brings a store to the present format. The format's version is SQLite's `user_version`.

use std::path::Path;

use sqlx::{AssertSqlSafe, Connection, SqliteConnection, SqlitePool};

use crate::error::{Error, ErrorKind, Result};

/// Never edit one that has shipped; add the next.
pub const MIGRATIONS: &[&str] = &[
    include_str!("migrations/0001_records.sql"),
    include_str!("migrations/0002_cells.sql"),
    include_str!("migrations/0003_states.sql"),
];

/// False also where the store is missing or cannot be read.
pub async fn is_up_to_date(pool: &SqlitePool) -> bool {
    let Ok(mut connection) = pool.acquire().await else { return false };
    let is_current = version(&mut connection).await.is_ok_and(|found| found == MIGRATIONS.len());
    if !is_current {
        // It would remember the old schema. Nothing was written, so a failure to close loses nothing.
        let _ = connection.close().await;
    }
    is_current
}

pub async fn bring_up_to_date(path: &Path, migrations: &[&'static str]) -> Result<()> {
    let mut connection =
        SqliteConnection::connect_with(&super::options(path).create_if_missing(true)).await?;
    let outcome = migrate(&mut connection, path, migrations).await;
    connection.close().await?;
    outcome
}

async fn version(connection: &mut SqliteConnection) -> Result<usize> {
    let version: i64 = sqlx::query_scalar("PRAGMA user_version").fetch_one(connection).await?;
    Ok(usize::try_from(version).unwrap_or(usize::MAX))
}

async fn migrate(connection: &mut SqliteConnection, path: &Path, migrations: &[&'static str]) -> Result<()> {
    let found = version(connection).await?;
    if found > migrations.len() {
        let message = format!(
            "The local copy of this site was written by a newer Fieldwork (format {found}; this one reads up to {}).",
            migrations.len()
        );
        return Err(
            Error::new(ErrorKind::StoreTooNew, message).with_remedy("Update Fieldwork. Nothing was changed.")
        );
    }
    if found == migrations.len() {
        return Ok(());
    }
    if found == 0 {
        sqlx::query("PRAGMA journal_mode = WAL").execute(&mut *connection).await?;
    } else {
        back_up(connection, path, found).await?;
    }
    let mut tx = connection.begin_with("BEGIN IMMEDIATE").await?;
    // Another process may have got there first.
    let done = version(&mut tx).await?;
    for (at, migration) in migrations.iter().enumerate().skip(done) {
        sqlx::raw_sql(*migration).execute(&mut *tx).await?;
        sqlx::query(AssertSqlSafe(format!("PRAGMA user_version = {}", at + 1))).execute(&mut *tx).await?;
    }
    Ok(tx.commit().await?)
}

async fn back_up(connection: &mut SqliteConnection, path: &Path, format: usize) -> Result<()> {
    let backup = path.with_extension(format!("format-{format}.backup"));
    let partial = tempfile::NamedTempFile::new_in(path.parent().unwrap_or(path))
        .map_err(|error| Error::file(&backup, &error))?
        .into_temp_path();
    sqlx::query("VACUUM INTO ?")
        .bind(partial.to_string_lossy().into_owned())
        .execute(&mut *connection)
        .await?;
    // Another process has migrated meanwhile. Its backup is of the old format, and this one may not be.
    if version(connection).await? != format {
        return Ok(());
    }
    partial.persist(&backup).map_err(|failure| Error::file(&backup, &failure.error))
}

#[tokio::test]
async fn a_backup_is_not_replaced_by_the_migrated_store() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("site.db");
    bring_up_to_date(&path, &MIGRATIONS[..1]).await.unwrap();
    let mut slower = SqliteConnection::connect_with(&super::options(&path)).await.unwrap();
    bring_up_to_date(&path, MIGRATIONS).await.unwrap();
    back_up(&mut slower, &path, 1).await.unwrap();

    let backup = super::options(&dir.path().join("site.format-1.backup"));
    assert_eq!(version(&mut SqliteConnection::connect_with(&backup).await.unwrap()).await.unwrap(), 1);
}
