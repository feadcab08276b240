//! The tables behind the media library's filters, and looking items up.

use std::time::Duration;

use serde_json::Value;
use sqlx::{QueryBuilder, Sqlite};

use super::listing::{is_in_the_bin, order_by, select};
use super::{Db, to_json};
use crate::error::Result;
use crate::fields::as_text;
use crate::media::{self, ATTACHMENT, UnsentFile};
use crate::record::{Entry, rewrite_text};
use crate::values::{is_blank, items};
use crate::view::{Kind, MediaKind, MediaQuery, Query};

fn filtered(columns: &'static str, query: &MediaQuery, plain: &Query) -> QueryBuilder<Sqlite> {
    let mut sql = select(columns, ATTACHMENT, plain);
    if let Some(start) = &query.date {
        // An unsent item's date is "~", which is no month's.
        sql.push(" AND date >= ")
            .push_bind(start.clone())
            .push(" AND date < ")
            .push_bind(format!("{start}~"));
    }
    if let Some(type_key) = &query.featured_in {
        sql.push(
            " AND record IN (SELECT coalesce(
                 (SELECT id FROM records WHERE type = 'attachment' AND site_id = CAST(f.item AS INTEGER)),
                 (SELECT record FROM local_ids WHERE local_id = f.item)) FROM featured f WHERE f.type = ",
        );
        sql.push_bind(type_key.clone()).push(")");
    }
    if let Some(post) = &query.uploaded_to {
        sql.push(" AND record IN (SELECT record FROM media WHERE post = ").push_bind(post.clone()).push(")");
    }
    let accept = query.accept.as_deref().unwrap_or_default();
    if query.kind.is_none() && query.unattached != Some(true) && accept.is_empty() {
        return sql;
    }
    sql.push(" AND EXISTS (SELECT 1 FROM media WHERE media.record = listing.record");
    if let Some(kind) = query.kind {
        sql.push(" AND kind = ").push_bind(to_json(&kind));
    }
    if query.unattached == Some(true) {
        sql.push(" AND post IS NULL");
    }
    sql.push(if accept.is_empty() { " AND (TRUE" } else { " AND (FALSE" });
    for wanted in accept.iter().map(|wanted| wanted.trim().to_lowercase()) {
        match (wanted.strip_suffix("/*"), wanted.trim_start_matches('.')) {
            (Some(family), _) => sql.push(" OR instr(mime, ").push_bind(format!("{family}/")).push(") = 1"),
            (_, mime) if mime.contains('/') => sql.push(" OR lower(mime) = ").push_bind(mime.to_owned()),
            (_, "jpg" | "jpeg" | "jpe") => sql.push(" OR mime = 'image/jpeg'"),
            (_, extension) => sql.push(" OR extension = ").push_bind(extension.to_owned()),
        };
    }
    sql.push("))");
    sql
}

impl Db {
    /// Keeps `media` and `featured` in step with a record whose values have changed.
    pub(super) async fn write_media_index(&mut self, before: Option<&Entry>, entry: &Entry) -> Result<()> {
        let id_in = |value: &Value| as_text(value).filter(|_| !is_blank(value));
        let featured = |entry: &Entry| {
            id_in(entry.value("featured_media")).filter(|_| entry.is_listed() && !is_in_the_bin(entry))
        };
        if featured(entry) != before.and_then(featured) {
            sqlx::query("DELETE FROM featured WHERE record = ?")
                .bind(entry.row)
                .execute(&mut *self.tx)
                .await?;
            let query = sqlx::query("INSERT INTO featured SELECT ?1, ?2, ?3 WHERE ?3 NOT NULL");
            query.bind(entry.row).bind(&entry.type_key).bind(featured(entry)).execute(&mut *self.tx).await?;
        }
        if !entry.is_attachment() {
            return Ok(());
        }
        sqlx::query(
            "INSERT INTO media VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8) ON CONFLICT DO UPDATE
             SET kind = ?2, mime = ?3, extension = ?4, post = ?5, url = ?6, checksum = coalesce(?7, checksum),
                 cache_name = ?8",
        )
        .bind(entry.row)
        .bind(to_json(&MediaKind::of(media::mime_of(entry))))
        .bind(media::mime_of(entry))
        .bind(media::extension_of(&media::file_name_of(entry)))
        .bind(id_in(entry.value("post")))
        .bind(media::bare_url(&media::url_of(entry)))
        .bind(UnsentFile::of(entry).map(|file| file.current.checksum))
        .bind(media::cache_name(entry))
        .execute(&mut *self.tx)
        .await?;
        Ok(())
    }

    /// How many match, and the rows of the page that is asked for.
    pub async fn matching_media(&mut self, query: &MediaQuery) -> Result<(u32, Vec<i64>)> {
        let MediaQuery { search, sort, descending, offset, limit, .. } = query.clone();
        let plain = Query { search, sort, descending, offset, limit, status: None };
        let total = filtered("count(*)", query, &plain).build_query_scalar().fetch_one(&mut *self.tx).await?;
        let mut sql = filtered("record", query, &plain);
        order_by(&mut sql, Kind::Post, &plain);
        Ok((total, sql.build_query_scalar().fetch_all(&mut *self.tx).await?))
    }

    pub async fn media_months(&mut self) -> Result<Vec<String>> {
        let mut sql = select("DISTINCT substr(date, 1, 7)", ATTACHMENT, &Query::default());
        Ok(sql.push(" AND date < '~' ORDER BY 1 DESC").build_query_scalar().fetch_all(&mut *self.tx).await?)
    }

    /// The row of each item that the site has, and its name in the cache; newest first.
    pub async fn cache_names(&mut self) -> Result<Vec<(i64, String)>> {
        let query = sqlx::query_as(
            "SELECT id, cache_name FROM records JOIN media ON record = id
             WHERE site_id NOT NULL AND NOT gone ORDER BY site_id DESC",
        );
        Ok(query.fetch_all(&mut *self.tx).await?)
    }

    /// Each extension and its MIME type.
    pub async fn media_types_on_site(&mut self) -> Result<Vec<(String, String)>> {
        let query = sqlx::query_as(
            "SELECT DISTINCT extension, mime FROM media
             WHERE extension != '' AND record NOT IN (SELECT record FROM work WHERE site_id IS NULL)",
        );
        Ok(query.fetch_all(&mut *self.tx).await?)
    }

    async fn first_listed(&mut self, rows: Vec<i64>) -> Result<Option<Entry>> {
        for row in rows {
            if let Some(entry) =
                self.entry(row).await?.filter(|entry| entry.is_listed() && !is_in_the_bin(entry))
            {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    /// Only what was added here has a checksum.
    pub async fn media_by_checksum(&mut self, checksum: &str) -> Result<Option<Entry>> {
        let query = sqlx::query_scalar("SELECT record FROM media WHERE checksum = ? ORDER BY record");
        let rows = query.bind(checksum).fetch_all(&mut *self.tx).await?;
        self.first_listed(rows).await
    }

    pub async fn media_checksum(&mut self, row: i64) -> Result<Option<String>> {
        let query = sqlx::query_scalar("SELECT checksum FROM media WHERE record = ? AND checksum NOT NULL");
        Ok(query.bind(row).fetch_optional(&mut *self.tx).await?)
    }

    /// By the address of its file or of one of its sizes, or by a stand-in.
    pub async fn media_by_url(&mut self, url: &str) -> Result<Option<Entry>> {
        if let Some(id) = media::stand_in_ids(url).first() {
            return Ok(self.by_id(ATTACHMENT, id).await?.filter(Entry::is_listed));
        }
        let url = media::bare_url(url.trim());
        let (stem, extension) = url.rsplit_once('.').unwrap_or((url, ""));
        let is_size = |end: &str| {
            end.split_once('x').is_some_and(|(w, h)| [w, h].iter().all(|n| n.parse::<u32>().is_ok()))
        };
        let stem = stem.rsplit_once('-').filter(|(_, end)| is_size(end)).map_or(stem, |(stem, _)| stem);
        let wholes = ["", "-scaled", "-rotated"].map(|added| format!("{stem}{added}.{extension}"));
        for candidate in [url].into_iter().chain(wholes.iter().map(String::as_str)) {
            let query =
                sqlx::query_scalar("SELECT record FROM media WHERE url = ? AND url != '' ORDER BY record");
            let rows = query.bind(candidate).fetch_all(&mut *self.tx).await?;
            if let Some(entry) = self.first_listed(rows).await? {
                return Ok(Some(entry));
            }
        }
        Ok(None)
    }

    /// The pending items that the site does not have, oldest first.
    pub async fn unsent_media(&mut self) -> Result<Vec<Entry>> {
        let query =
            sqlx::query_scalar("SELECT record FROM work WHERE type = ? AND site_id IS NULL ORDER BY record");
        let mut entries = Vec::new();
        for row in query.bind(ATTACHMENT).fetch_all(&mut *self.tx).await? {
            entries.extend(self.entry(row).await?.filter(Entry::is_pending));
        }
        Ok(entries)
    }

    pub async fn edited_within(&mut self, row: i64, time: Duration) -> Result<bool> {
        let query = sqlx::query_scalar("SELECT EXISTS (SELECT 1 FROM history WHERE record = ? AND at > ?)");
        let since = jiff::Timestamp::now().as_millisecond() - time.as_millis() as i64;
        Ok(query.bind(row).bind(since).fetch_one(&mut *self.tx).await?)
    }

    /// The listed records whose stored text has either, so that only likely ones are parsed.
    pub async fn rows_containing(&mut self, one: &str, other: &str) -> Result<Vec<i64>> {
        let query = sqlx::query_scalar(
            "SELECT id FROM records JOIN listing ON listing.record = id LEFT JOIN work ON work.record = id
             WHERE instr(base, ?1) OR instr(base, ?2) OR instr(work, ?1) OR instr(work, ?2) ORDER BY id",
        );
        Ok(query.bind(one).bind(other).fetch_all(&mut *self.tx).await?)
    }

    /// Puts the site's addresses for the stand-ins of files that it has by now.
    pub(super) async fn replace_stand_ins(&mut self, name: &str, value: &mut Value) -> Result<()> {
        let texts = items(value).iter().chain([&*value]).filter_map(Value::as_str);
        let mut ids: Vec<i64> =
            texts.flat_map(media::stand_in_ids).filter_map(|id| id.parse().ok()).collect();
        ids.sort_unstable();
        ids.dedup();
        for id in ids {
            if let Some(item) = self.by_site_id(ATTACHMENT, id).await? {
                rewrite_text(name, value, &|text| media::replace_stand_ins(text, &item));
            }
        }
        Ok(())
    }
}
