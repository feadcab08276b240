//! Checking a store, and reading what can still be read from a damaged one.

use std::path::Path;

use futures_util::TryStreamExt;
use serde::de::DeserializeOwned;
use sqlx::{Connection, SqliteConnection};

use super::{from_json, options};
use crate::error::{ErrorKind, Result};
use crate::model::SiteModel;
use crate::record::Work;
use crate::site_forms::Assignments;
use crate::unsent::UnsentRecord;
use crate::values::Values;

/// Reads the whole store.
pub async fn is_sound(path: &Path) -> Result<bool> {
    async fn inspect(connection: &mut SqliteConnection) -> Result<bool> {
        let verdict: String =
            sqlx::query_scalar("PRAGMA integrity_check(1)").fetch_one(&mut *connection).await?;
        let texts =
            "SELECT base FROM records UNION ALL SELECT work FROM work UNION ALL SELECT value FROM state
                     UNION ALL SELECT changes FROM history";
        let mut texts = sqlx::query_scalar::<_, String>(texts).fetch(connection);
        while let Some(text) = texts.try_next().await? {
            from_json::<Values>(&text)?;
        }
        Ok(verdict == "ok")
    }
    let outcome = async {
        let mut connection = SqliteConnection::connect_with(&options(path)).await?;
        let sound = inspect(&mut connection).await;
        connection.close().await?;
        sound
    };
    match outcome.await {
        Err(error) if error.kind == ErrorKind::StoreDamaged => Ok(false),
        other => other,
    }
}

#[derive(Default)]
pub struct Rescued {
    pub model: Option<SiteModel>,
    pub assignments: Assignments,
    pub records: Vec<UnsentRecord>,
    /// False if some unsent work may lie in the damaged part.
    pub complete: bool,
}

pub async fn rescue(path: &Path) -> Rescued {
    let Ok(mut connection) = SqliteConnection::connect_with(&options(path).read_only(true)).await else {
        return Rescued::default();
    };
    let model = rescue_fact(&mut connection, "model").await;
    let assignments = rescue_fact(&mut connection, "controls").await.unwrap_or_default();
    let (rows, mut complete) =
        match sqlx::query_scalar("SELECT record FROM work").fetch_all(&mut connection).await {
            Ok(rows) => (rows, true),
            // A scan stops at the first bad page; looking each row up gets past it.
            Err(_) => {
                let highest = sqlx::query_scalar("SELECT seq FROM sqlite_sequence WHERE name = 'records'");
                ((1..=highest.fetch_one(&mut connection).await.unwrap_or(0)).collect::<Vec<i64>>(), false)
            }
        };
    let mut records = Vec::new();
    for row in rows {
        match rescue_row(&mut connection, row).await {
            Ok(record) => records.extend(record),
            Err(_) => complete = false,
        }
    }
    // Nothing was written, so a failure to close loses nothing.
    let _ = connection.close().await;
    Rescued { model, assignments, records, complete }
}

async fn rescue_fact<T: DeserializeOwned>(connection: &mut SqliteConnection, key: &str) -> Option<T> {
    let query = sqlx::query_scalar::<_, String>("SELECT value FROM state WHERE key = ?").bind(key);
    from_json(&query.fetch_one(connection).await.ok()?).ok()
}

type WorkRow = (String, String, Option<i64>, Option<String>, String);

async fn rescue_row(connection: &mut SqliteConnection, row: i64) -> Result<Option<UnsentRecord>> {
    let query = sqlx::query_as("SELECT type, kind, site_id, local_id, work FROM work WHERE record = ?");
    let found: Option<WorkRow> = query.bind(row).fetch_optional(&mut *connection).await?;
    let Some((type_key, kind, site_id, local_id, work)) = found else { return Ok(None) };
    let work: Work = from_json(&work)?;
    let base = sqlx::query_scalar::<_, String>("SELECT base FROM records WHERE id = ?").bind(row);
    let base = base.fetch_one(connection).await.ok().and_then(|text| from_json(&text).ok());
    let base = base.unwrap_or_else(|| {
        let ancestors = work.edits.iter().filter(|(_, edit)| !edit.ancestor.is_null());
        ancestors.map(|(name, edit)| (name.clone(), edit.ancestor.clone())).collect()
    });
    Ok(Some(UnsentRecord { type_key, kind: from_json(&kind)?, site_id, local_id, base, work }))
}
