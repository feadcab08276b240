//! One SQLite database per site. All SQL is in this module.

mod arrivals;
mod cells;
#[cfg(test)]
mod cells_tests;
mod finding;
mod history;
mod lines;
mod listing;
mod lookups;
mod media;
mod migrate;
mod navigation;
mod notices;
mod outline;
mod records;
mod rescue;
mod site_forms;
mod state;
#[cfg(test)]
mod tests;
mod versions;
mod waiting;
mod writing;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Serialize;
use serde::de::DeserializeOwned;
use sqlx::sqlite::{SqliteConnectOptions, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{Sqlite, SqlitePool, Transaction};
use tokio::sync::{Mutex, OwnedMutexGuard};

use crate::error::{Error, Result};

pub use cells::Columns;
pub use history::{CLASH, Cause, Changes, StepKind, StoredChange};
pub use lines::{Line, NAMESAKES};
pub use listing::{is_in_the_bin, title_in, title_of};
pub use notices::StoredNotice;
pub use rescue::{is_sound, rescue};
pub use state::SyncState;
pub use versions::Versions;

/// After this, a writer leaves the waiting to SQLite, which also gives up in the end.
const LONGEST_QUEUE: Duration = Duration::from_secs(3);

#[derive(Clone)]
pub struct Store {
    pool: SqlitePool,
    /// SQLite's waiting writers only poll, and rarely find the gap between two transactions of a pull.
    writers: Arc<Mutex<()>>,
    parsed_forms: site_forms::ParsedForms,
}

/// A transaction. Dropping it without [`Db::commit`] changes nothing.
pub struct Db {
    tx: Transaction<'static, Sqlite>,
    _turn: Option<OwnedMutexGuard<()>>,
    changed: bool,
    cells: cells::GatheredCells,
    parsed_forms: site_forms::ParsedForms,
}

fn options(path: &Path) -> SqliteConnectOptions {
    // Full, because a write that is forgotten after a power cut could be sent twice.
    SqliteConnectOptions::new()
        .filename(path)
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(Duration::from_secs(60))
}

impl Store {
    pub async fn open(path: &Path) -> Result<Self> {
        let pool = SqlitePoolOptions::new().max_connections(4).acquire_timeout(Duration::from_secs(120));
        let pool = pool.test_before_acquire(false).connect_lazy_with(options(path));
        // Opening a second connection would take as long as a short command's own work.
        if !migrate::is_up_to_date(&pool).await
            && let Err(error) = migrate::bring_up_to_date(path, migrate::MIGRATIONS).await
        {
            pool.close().await;
            return Err(error);
        }
        Ok(Self { pool, writers: Arc::default(), parsed_forms: Default::default() })
    }

    pub async fn close(&self) {
        self.pool.close().await;
    }

    pub async fn read(&self) -> Result<Db> {
        Ok(self.db(self.pool.begin().await?, None))
    }

    pub async fn write(&self) -> Result<Db> {
        let turn = tokio::time::timeout(LONGEST_QUEUE, self.writers.clone().lock_owned()).await.ok();
        Ok(self.db(self.pool.begin_with("BEGIN IMMEDIATE").await?, turn))
    }

    fn db(&self, tx: Transaction<'static, Sqlite>, turn: Option<OwnedMutexGuard<()>>) -> Db {
        Db {
            tx,
            _turn: turn,
            changed: false,
            cells: Default::default(),
            parsed_forms: self.parsed_forms.clone(),
        }
    }
}

impl Db {
    /// Commits, with the notice to other processes that something changed.
    pub async fn commit(mut self) -> Result<()> {
        self.write_cells().await?;
        if self.changed {
            sqlx::query("UPDATE revision SET number = number + 1").execute(&mut *self.tx).await?;
        }
        Ok(self.tx.commit().await?)
    }

    pub async fn revision(&mut self) -> Result<i64> {
        Ok(sqlx::query_scalar("SELECT number FROM revision").fetch_one(&mut *self.tx).await?)
    }
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("stored types have string keys")
}

fn from_json<T: DeserializeOwned>(text: &str) -> Result<T> {
    serde_json::from_str(text)
        .map_err(|error| Error::damaged(format!("a stored value cannot be read ({error})")))
}
