//! Reading records, and the one function that writes them.

use std::collections::{HashMap, HashSet};

use serde_json::Value;
use sqlx::Row;
use sqlx::sqlite::SqliteRow;

use super::waiting::state_name;
use super::{Cause, Db, from_json, to_json};
use crate::error::Result;
use crate::model::TypeModel;
use crate::record::{Entry, Sight, Work, local_references, replace_reference};

macro_rules! select_entries {
    ($rest:literal) => {
        concat!("SELECT records.*, work.work FROM records LEFT JOIN work ON work.record = records.id ", $rest)
    };
}

pub(super) fn sight_name(sight: Sight) -> &'static str {
    match sight {
        Sight::Rendered => "rendered",
        Sight::Partial => "partial",
        Sight::Complete => "complete",
    }
}

pub(super) fn entry_from(row: &SqliteRow) -> Result<Entry> {
    let sight: &str = row.try_get("sight")?;
    Ok(Entry {
        row: row.try_get("id")?,
        type_key: row.try_get("type")?,
        kind: from_json(row.try_get("kind")?)?,
        site_id: row.try_get("site_id")?,
        local_id: row.try_get("local_id")?,
        base: from_json(row.try_get("base")?)?,
        stamp: row.try_get("stamp")?,
        sight: [Sight::Rendered, Sight::Complete]
            .into_iter()
            .find(|known| sight_name(*known) == sight)
            .unwrap_or(Sight::Partial),
        can_edit: row.try_get("can_edit")?,
        can_delete: row.try_get("can_delete")?,
        gone: row.try_get("gone")?,
        work: row.try_get::<Option<&str>, _>("work")?.map(from_json).transpose()?.unwrap_or_default(),
    })
}

impl Db {
    pub async fn entry(&mut self, row: i64) -> Result<Option<Entry>> {
        let query = sqlx::query(select_entries!("WHERE records.id = ?")).bind(row);
        query.fetch_optional(&mut *self.tx).await?.as_ref().map(entry_from).transpose()
    }

    pub async fn by_site_id(&mut self, type_key: &str, id: i64) -> Result<Option<Entry>> {
        let query = sqlx::query(select_entries!("WHERE records.type = ? AND records.site_id = ?"));
        query
            .bind(type_key)
            .bind(id)
            .fetch_optional(&mut *self.tx)
            .await?
            .as_ref()
            .map(entry_from)
            .transpose()
    }

    pub async fn by_local_id(&mut self, local_id: &str) -> Result<Option<Entry>> {
        let query = sqlx::query(select_entries!(
            "WHERE records.id = (SELECT record FROM local_ids WHERE local_id = ?)"
        ));
        query.bind(local_id).fetch_optional(&mut *self.tx).await?.as_ref().map(entry_from).transpose()
    }

    /// By either kind of id.
    pub async fn by_id(&mut self, type_key: &str, id: &str) -> Result<Option<Entry>> {
        match id.parse() {
            Ok(site_id) => self.by_site_id(type_key, site_id).await,
            Err(_) => match self.by_local_id(id).await? {
                Some(entry) => Ok(Some(entry).filter(|entry| entry.type_key == type_key)),
                None => self.by_text_id(type_key, id).await,
            },
        }
    }

    /// Replaces each local id in a value by the site's id, and each stand-in URL by the site's, where there is one by now.
    pub async fn replace_sent_references(
        &mut self,
        ty: &TypeModel,
        name: &str,
        value: &mut Value,
    ) -> Result<()> {
        let local_ids: Vec<String> =
            local_references(ty, name, value).into_iter().map(str::to_owned).collect();
        for local_id in local_ids {
            if let Some(id) = self.by_local_id(&local_id).await?.and_then(|target| target.site_id) {
                replace_reference(ty, name, value, &local_id, id);
            }
        }
        self.replace_stand_ins(name, value).await
    }

    /// Oldest first.
    pub async fn pending(&mut self) -> Result<Vec<Entry>> {
        Ok(self.unsent().await?.into_iter().filter(Entry::is_pending).collect())
    }

    /// All that exists only here: what is pending, and what was made and trashed before a sync.
    pub async fn unsent(&mut self) -> Result<Vec<Entry>> {
        let query =
            sqlx::query(select_entries!("WHERE records.id IN (SELECT record FROM work) ORDER BY records.id"));
        let entries =
            query.fetch_all(&mut *self.tx).await?.iter().map(entry_from).collect::<Result<Vec<_>>>()?;
        Ok(entries.into_iter().filter(|entry| entry.is_pending() || entry.is_unsent_trash()).collect())
    }

    /// The records whose unsent work contains `text`.
    pub async fn mentioning(&mut self, text: &str) -> Result<Vec<Entry>> {
        let query = sqlx::query(select_entries!(
            "WHERE records.id IN (SELECT record FROM work WHERE instr(work, ?))"
        ));
        query.bind(text).fetch_all(&mut *self.tx).await?.iter().map(entry_from).collect()
    }

    /// The local ids for which there is no site id yet.
    pub async fn unsent_ids(&mut self) -> Result<HashSet<String>> {
        let query = sqlx::query_scalar(
            "SELECT l.local_id FROM work w JOIN local_ids l USING (record) WHERE w.site_id IS NULL",
        );
        Ok(query.fetch_all(&mut *self.tx).await?.into_iter().collect())
    }

    /// Of the records that the site is believed to have.
    pub async fn stamps(&mut self, type_key: &str) -> Result<HashMap<i64, Option<String>>> {
        let query = sqlx::query_as(
            "SELECT site_id, stamp FROM records WHERE type = ? AND site_id NOT NULL AND NOT gone",
        );
        Ok(query.bind(type_key).fetch_all(&mut *self.tx).await?.into_iter().collect())
    }

    pub async fn stamp(&mut self, type_key: &str, id: i64) -> Result<Option<Option<String>>> {
        let query =
            sqlx::query_scalar("SELECT stamp FROM records WHERE type = ? AND site_id = ? AND NOT gone");
        Ok(query.bind(type_key).bind(id).fetch_optional(&mut *self.tx).await?)
    }

    pub async fn highest_site_id(&mut self, type_key: &str) -> Result<i64> {
        let query = sqlx::query_scalar("SELECT coalesce(max(site_id), 0) FROM records WHERE type = ?");
        Ok(query.bind(type_key).fetch_one(&mut *self.tx).await?)
    }

    /// The site ids above `floor` that are accounted for by records made here.
    pub async fn made_here_above(&mut self, type_key: &str, floor: i64) -> Result<HashSet<i64>> {
        let query = sqlx::query_scalar(
            "SELECT site_id FROM records WHERE type = ? AND site_id > ? AND local_id NOT NULL",
        );
        Ok(query.bind(type_key).bind(floor).fetch_all(&mut *self.tx).await?.into_iter().collect())
    }

    /// Writes a record with its list line, search words and history entry. `before` is None for a new one.
    pub async fn save(&mut self, before: Option<&Entry>, entry: &mut Entry, cause: &Cause) -> Result<()> {
        if before == Some(entry) {
            return Ok(());
        }
        self.changed = true;
        if before.is_none_or(|before| !same_record_row(before, entry)) {
            self.write_record_row(entry).await?;
        }
        if let Some(local_id) = &entry.local_id
            && before.is_none_or(|before| before.local_id != entry.local_id)
        {
            let query = sqlx::query("INSERT OR REPLACE INTO local_ids VALUES (?, ?)");
            query.bind(local_id).bind(entry.row).execute(&mut *self.tx).await?;
        }
        if entry.work != Work::default() || entry.site_id.is_none() {
            sqlx::query("INSERT OR REPLACE INTO work VALUES (?, ?, ?, ?, ?, ?, ?)")
                .bind(entry.row)
                .bind(&entry.type_key)
                .bind(to_json(&entry.kind))
                .bind(entry.site_id)
                .bind(&entry.local_id)
                .bind(to_json(&entry.work))
                .bind(state_name(entry.state()))
                .execute(&mut *self.tx)
                .await?;
        } else if before.is_some() {
            sqlx::query("DELETE FROM work WHERE record = ?").bind(entry.row).execute(&mut *self.tx).await?;
        }
        self.write_listing(before, entry).await?;
        self.note_cells(before, Some(entry)).await?;
        self.write_history(before, entry, cause).await?;
        if entry.gone && !entry.is_pending() {
            // What the site deleted leaves the disk too, unless the user once wrote in it.
            let query = "DELETE FROM records WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM history WHERE record = ?1 AND NOT from_site)";
            sqlx::query(query).bind(entry.row).execute(&mut *self.tx).await?;
        }
        Ok(())
    }

    async fn write_record_row(&mut self, entry: &mut Entry) -> Result<()> {
        let query = sqlx::query_scalar(
            "INSERT INTO records VALUES (nullif(?1, 0), ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
             ON CONFLICT (id) DO UPDATE SET site_id = ?4, local_id = ?5, stamp = ?6, sight = ?7, can_edit = ?8,
                 can_delete = ?9, gone = ?10, base = ?11
             RETURNING id",
        );
        entry.row = query
            .bind(entry.row)
            .bind(&entry.type_key)
            .bind(to_json(&entry.kind))
            .bind(entry.site_id)
            .bind(&entry.local_id)
            .bind(&entry.stamp)
            .bind(sight_name(entry.sight))
            .bind(entry.can_edit)
            .bind(entry.can_delete)
            .bind(entry.gone)
            .bind(to_json(&entry.base))
            .fetch_one(&mut *self.tx)
            .await?;
        Ok(())
    }

    /// Removes `twin`, which turned out to be the same record as row `kept`, and hands over its ids and history.
    pub async fn absorb(&mut self, twin: i64, kept: i64) -> Result<()> {
        let removed = self.entry(twin).await?;
        self.note_cells(removed.as_ref(), None).await?;
        for statement in [
            "UPDATE local_ids SET record = ?2 WHERE record = ?1",
            "UPDATE history SET record = ?2 WHERE record = ?1",
            "DELETE FROM search WHERE rowid = ?1 AND ?2",
            "DELETE FROM records WHERE id = ?1 AND ?2",
        ] {
            sqlx::query(statement).bind(twin).bind(kept).execute(&mut *self.tx).await?;
        }
        self.changed = true;
        Ok(())
    }
}

fn same_record_row(one: &Entry, other: &Entry) -> bool {
    let flags = |entry: &Entry| (entry.site_id, entry.sight, entry.can_edit, entry.can_delete, entry.gone);
    flags(one) == flags(other)
        && one.local_id == other.local_id
        && one.stamp == other.stamp
        && one.base == other.base
}
