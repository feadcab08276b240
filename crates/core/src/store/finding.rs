//! Searches across all types.

use std::collections::HashSet;

use sqlx::{QueryBuilder, Sqlite};

use super::Db;
use crate::error::Result;
use crate::search::match_expression;

/// A shorter word starts so many others that merging their lists would be slow.
const SHORTEST_PREFIX_BYTES: usize = 3;
const BEST_FIRST: &str = " ORDER BY fit, length(sort_title), record DESC LIMIT ";

fn select_by_fit(folded: &str, type_keys: &[&str], minor_types: &[&str]) -> QueryBuilder<Sqlite> {
    let mut sql = QueryBuilder::new("SELECT record, CASE WHEN sort_title = ");
    sql.push_bind(folded).push(" THEN 0 WHEN instr(sort_title, ").push_bind(folded);
    sql.push(") = 1 THEN 1 ELSE 2 END + 3 * (coalesce(status, '') IN ('trash', 'spam', 'post-trashed')");
    sql.push(" OR type IN (SELECT value FROM json_each(").push_bind(super::to_json(&minor_types));
    sql.push(
        "))) AS fit FROM listing INDEXED BY listing_by_title WHERE type IN (SELECT value FROM json_each(",
    );
    sql.push_bind(super::to_json(&type_keys)).push("))");
    sql
}

impl Db {
    /// The listed records that have this id, of either kind.
    pub async fn rows_with_id(&mut self, type_keys: &[&str], id: &str) -> Result<Vec<i64>> {
        let query = sqlx::query_scalar(
            "SELECT record FROM listing WHERE record IN (
                 SELECT id FROM records WHERE type IN (SELECT value FROM json_each(?1)) AND site_id = ?2
                 UNION SELECT record FROM local_ids WHERE local_id = ?3)",
        );
        let query = query.bind(super::to_json(&type_keys)).bind(id.parse::<i64>().ok()).bind(id);
        Ok(query.fetch_all(&mut *self.tx).await?)
    }

    /// Records in whose title each of the `folded` words starts a word, best first, with how well they match:
    /// 0 for the whole title, 1 for its start, 2 otherwise, and 3 more for the trash and for `minor_types`.
    pub async fn rows_by_title(
        &mut self,
        folded: &str,
        type_keys: &[&str],
        minor_types: &[&str],
        limit: u32,
    ) -> Result<Vec<(i64, u32)>> {
        // The index finds titles by their start. When there are enough of those, no other need be read.
        let mut sql = select_by_fit(folded, type_keys, minor_types);
        sql.push(" AND sort_title BETWEEN ").push_bind(folded);
        sql.push(" AND ").push_bind(format!("{folded}{}", char::MAX)).push(BEST_FIRST).push_bind(limit);
        let starting: Vec<(i64, u32)> = sql.build_query_as().fetch_all(&mut *self.tx).await?;
        if starting.iter().filter(|(_, fit)| *fit <= 1).count() == limit as usize {
            return Ok(starting);
        }
        let mut sql = select_by_fit(folded, type_keys, minor_types);
        for word in folded.split(' ') {
            // The first test is much the quicker, and few titles pass it.
            sql.push(" AND instr(sort_title, ").push_bind(word);
            sql.push(") AND instr(' ' || sort_title, ").push_bind(format!(" {word}")).push(")");
        }
        sql.push(BEST_FIRST).push_bind(limit);
        Ok(sql.build_query_as().fetch_all(&mut *self.tx).await?)
    }

    /// Records that have all the words anywhere, the last added first.
    pub async fn rows_by_words(&mut self, text: &str, limit: u32) -> Result<Vec<i64>> {
        let phrase = |word: &str| {
            let prefix = match_expression(word)?;
            let is_short = crate::search::fold(word).len() < SHORTEST_PREFIX_BYTES;
            Some(if is_short { prefix.trim_end_matches('*').to_owned() } else { prefix })
        };
        let expression = text.split_whitespace().filter_map(phrase).collect::<Vec<_>>().join(" ");
        if expression.is_empty() {
            return Ok(Vec::new());
        }
        let query = sqlx::query_scalar("SELECT rowid FROM search(?) ORDER BY rowid DESC LIMIT ?");
        Ok(query.bind(expression).bind(limit).fetch_all(&mut *self.tx).await?)
    }

    pub async fn titles_of_copies(&mut self, type_key: &str) -> Result<HashSet<String>> {
        let query =
            sqlx::query_scalar("SELECT title FROM listing WHERE type = ? AND instr(sort_title, 'copy')");
        Ok(query.bind(type_key).fetch_all(&mut *self.tx).await?.into_iter().collect())
    }
}
