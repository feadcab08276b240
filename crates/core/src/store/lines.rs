//! Many records at once. SQLite joins long lists into one text, since a row each costs several times as much.

use std::collections::HashMap;

use serde_json::Value;

use super::listing::{order_by, select};
use super::records::entry_from;
use super::{Db, from_json, to_json};
use crate::error::Result;
use crate::record::Entry;
use crate::view::{Kind, Query};

/// More records than this with one title are all the same to a reader: the title is ambiguous.
pub const NAMESAKES: usize = 20;

/// A listed record.
#[derive(Debug, Clone, Copy)]
pub struct Line {
    pub row: i64,
    pub site_id: Option<i64>,
}

impl Db {
    /// In the order of `rows`, without those that are not stored.
    pub async fn entries(&mut self, rows: &[i64]) -> Result<Vec<Entry>> {
        let query = sqlx::query(
            "SELECT records.*, work.work FROM json_each(?) AS wanted CROSS JOIN records ON records.id = wanted.value
             LEFT JOIN work ON work.record = records.id",
        );
        query.bind(to_json(&rows)).fetch_all(&mut *self.tx).await?.iter().map(entry_from).collect()
    }

    /// The records that may have given up an exclusive flag. The condition is that of an index, letter for letter.
    pub async fn yielding(&mut self) -> Result<Vec<Entry>> {
        self.entries_from(r#"SELECT record FROM work WHERE instr(work, '"yielded":')"#).await
    }

    /// The menu items and widgets that may have been moved. As above, there is an index.
    pub async fn moved(&mut self) -> Result<Vec<Entry>> {
        self.entries_from("SELECT record FROM work WHERE instr(work, '@after')").await
    }

    pub(super) async fn entries_from(&mut self, query: &'static str) -> Result<Vec<Entry>> {
        let rows = sqlx::query_scalar(query).fetch_all(&mut *self.tx).await?;
        self.entries(&rows).await
    }

    /// As [`Self::matching`].
    pub async fn lines(&mut self, type_key: &str, kind: Kind, query: &Query) -> Result<Vec<Line>> {
        let columns = "group_concat(record), group_concat(site_id) FROM (SELECT record, site_id";
        let mut sql = select(columns, type_key, query);
        order_by(&mut sql, kind, query);
        sql.push(")");
        let (rows, ids): (Option<String>, Option<String>) =
            sql.build_query_as().fetch_one(&mut *self.tx).await?;
        let (rows, ids) = (rows.unwrap_or_default(), ids.unwrap_or_default());
        let line = |(row, id): (&str, &str)| {
            Some(Line { row: row.parse().ok()?, site_id: id.parse().ok().filter(|id| *id != i64::MAX) })
        };
        Ok(rows.split(',').zip(ids.split(',')).filter_map(line).collect())
    }

    /// Of the type's records that were made here, by row.
    pub async fn local_ids(&mut self, type_key: &str) -> Result<HashMap<i64, String>> {
        let query = sqlx::query_scalar(
            "SELECT json_group_object(CAST(id AS TEXT), local_id) FROM records
             WHERE id IN (SELECT record FROM local_ids) AND +type = ? AND local_id NOT NULL",
        );
        let json: String = query.bind(type_key).fetch_one(&mut *self.tx).await?;
        from_json(&json)
    }

    /// Of all listed records of the type, by their id as text.
    pub async fn titles(&mut self, type_key: &str) -> Result<HashMap<String, String>> {
        let query = sqlx::query_scalar(
            "SELECT json_group_object(
                 iif(site_id < ?2, CAST(site_id AS TEXT), (SELECT coalesce(local_id, '') FROM records WHERE id = record)),
                 title)
             FROM listing WHERE type = ?1",
        );
        let json: String = query.bind(type_key).bind(i64::MAX).fetch_one(&mut *self.tx).await?;
        from_json(&json)
    }

    /// Of those of the site's `ids` that are listed.
    pub async fn titles_among(&mut self, type_key: &str, ids: &[i64]) -> Result<HashMap<i64, String>> {
        let query = sqlx::query_scalar(
            "SELECT json_group_object(CAST(records.site_id AS TEXT), title) FROM records JOIN listing ON record = id
             WHERE records.type = ? AND records.site_id IN (SELECT value FROM json_each(?))",
        );
        let json: String = query.bind(type_key).bind(to_json(&ids)).fetch_one(&mut *self.tx).await?;
        from_json(&json)
    }

    /// The ids and titles of the first [`NAMESAKES`] records whose title is `title`, but for case, accents and signs.
    pub async fn namesakes(&mut self, type_key: &str, title: &str) -> Result<Vec<(Value, String)>> {
        let query = sqlx::query_as(
            "SELECT records.site_id, local_id, title FROM listing JOIN records ON id = record
             WHERE listing.type = ? AND sort_title = ? LIMIT ?",
        );
        let query = query.bind(type_key).bind(crate::search::fold(title)).bind(NAMESAKES as i64);
        let found: Vec<(Option<i64>, Option<String>, String)> = query.fetch_all(&mut *self.tx).await?;
        let named = |(site_id, local_id, title): (Option<i64>, Option<String>, String)| {
            (site_id.map_or_else(|| local_id.into(), Value::from), title)
        };
        Ok(found.into_iter().map(named).collect())
    }
}
