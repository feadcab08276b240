//! Counts of what is not on the site yet. The window asks after every edit, and a bulk change may have touched all.

use super::Db;
use crate::error::Result;
use crate::view::RecordState;

const PENDING: [RecordState; 4] =
    [RecordState::Waiting, RecordState::Held, RecordState::Refused, RecordState::Conflict];

pub(super) fn state_name(state: RecordState) -> &'static str {
    match state {
        RecordState::Synced => "synced",
        RecordState::Waiting => "waiting",
        RecordState::Held => "held",
        RecordState::Refused => "refused",
        RecordState::Conflict => "conflict",
    }
}

/// Some pending records of one type, in one state.
pub struct PendingCount {
    pub type_key: String,
    pub state: RecordState,
    pub records: u32,
}

impl Db {
    /// A type and state may come more than once.
    pub async fn pending_counts(&mut self) -> Result<Vec<PendingCount>> {
        let query = sqlx::query_as(
            "SELECT state, type, count(*) FROM work WHERE state NOT NULL GROUP BY state, type",
        );
        let groups: Vec<(String, String, u32)> = query.fetch_all(&mut *self.tx).await?;
        let known = groups.into_iter().filter_map(|(name, type_key, records)| {
            let state = PENDING.into_iter().find(|state| state_name(*state) == name)?;
            Some(PendingCount { type_key, state, records })
        });
        let older = self.entries_from("SELECT record FROM work WHERE state IS NULL").await?;
        let older = older.into_iter().filter(|entry| entry.is_pending());
        let older =
            older.map(|entry| PendingCount { state: entry.state(), type_key: entry.type_key, records: 1 });
        Ok(known.chain(older).collect())
    }
}
