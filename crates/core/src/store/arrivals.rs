//! Storing many records that the store has never held, as a first pull does.

use std::collections::{HashMap, HashSet};

use futures_util::future::join;
use sqlx::{QueryBuilder, Sqlite};

use super::listing::search_words;
use super::records::sight_name;
use super::{Db, to_json};
use crate::error::Result;
use crate::record::Entry;

/// Keeps a statement well within SQLite's limit on parameters.
const RECORDS_PER_STATEMENT: usize = 500;

impl Db {
    /// Those of `ids` that are stored, in whatever state.
    pub async fn held_among(&mut self, type_key: &str, ids: &[i64]) -> Result<HashSet<i64>> {
        let query = sqlx::query_scalar(
            "SELECT site_id FROM records WHERE type = ? AND site_id IN (SELECT value FROM json_each(?))",
        );
        Ok(query.bind(type_key).bind(to_json(&ids)).fetch_all(&mut *self.tx).await?.into_iter().collect())
    }

    /// As [`Self::save`] for new records of one type that have a site id and no work. One at a time, each would
    /// cost several round trips, and make the search index write a segment of its own.
    pub async fn save_arrivals(&mut self, entries: &mut [Entry]) -> Result<()> {
        for entries in entries.chunks_mut(RECORDS_PER_STATEMENT) {
            self.changed = true;
            let mut sql = QueryBuilder::<Sqlite>::new(
                "INSERT INTO records (type, kind, site_id, stamp, sight, can_edit, can_delete, gone, base) ",
            );
            sql.push_values(entries.iter(), |mut row, entry| {
                row.push_bind(&entry.type_key).push_bind(to_json(&entry.kind)).push_bind(entry.site_id);
                row.push_bind(&entry.stamp).push_bind(sight_name(entry.sight));
                row.push_bind(entry.can_edit).push_bind(entry.can_delete).push_bind(entry.gone);
                row.push_bind(to_json(&entry.base));
            });
            let query = sql.push(" RETURNING site_id, id").build_query_as::<(Option<i64>, i64)>();
            // SQLite has a thread of its own, so the words are found while it writes.
            let words = async { entries.iter().map(|entry| search_words(&entry.base)).collect::<Vec<_>>() };
            let (rows, words) = join(query.fetch_all(&mut *self.tx), words).await;
            let rows: HashMap<_, _> = rows?.into_iter().collect();
            for entry in entries.iter_mut() {
                entry.row = rows[&entry.site_id];
                self.write_media_index(None, entry).await?;
                self.note_cells(None, Some(entry)).await?;
            }
            let listed = entries.iter().zip(words).filter(|(entry, _)| entry.is_listed());
            let listed: Vec<_> = listed.map(|(entry, words)| (entry, &entry.base, words)).collect();
            self.add_to_lists(&listed).await?;
        }
        Ok(())
    }
}
