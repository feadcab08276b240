//! Searches across all types.

use std::collections::HashSet;

use sqlx::QueryBuilder;

use super::Db;
use crate::error::Result;
use crate::search::match_expression;

/// A shorter word starts so many others that merging their lists would be slow.
const SHORTEST_PREFIX_BYTES: usize = 3;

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
        minor_types: &[&str],
        limit: u32,
    ) -> Result<Vec<(i64, u32)>> {
        let mut sql = QueryBuilder::new("SELECT record, CASE WHEN sort_title = ");
        sql.push_bind(folded).push(" THEN 0 WHEN instr(sort_title, ").push_bind(folded);
        sql.push(") = 1 THEN 1 ELSE 2 END + 3 * (coalesce(status, '') IN ('trash', 'spam', 'post-trashed')");
        sql.push(" OR type IN (SELECT value FROM json_each(").push_bind(super::to_json(&minor_types));
        sql.push("))) AS fit FROM listing WHERE TRUE");
        for word in folded.split(' ') {
            sql.push(" AND instr(' ' || sort_title, ").push_bind(format!(" {word}")).push(")");
        }
        sql.push(" ORDER BY fit, length(sort_title), record DESC LIMIT ").push_bind(limit);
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
