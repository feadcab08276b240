//! Each record's history, and the steps of undo.

use std::collections::BTreeMap;

use jiff::Timestamp;
use serde_json::Value;

use super::{Db, from_json, to_json};
use crate::error::Result;
use crate::record::{Entry, Sight};
use crate::values::{DELETED, Values, is_blank, is_bookkeeping, meta_key, names_in, value_of};

/// Typing that pauses for longer than this starts a new step.
const TYPING_PAUSE_MS: i64 = 4000;

/// In [`Changes`], this before a name holds the edit that was in conflict with the site's side, and the value kept.
pub const CLASH: &str = "@clash:";

/// Each name's value before and after.
pub type Changes = BTreeMap<String, (Value, Value)>;

/// Why a record is being written.
pub enum Cause {
    User {
        label: String,
        step: Option<i64>,
    },
    Site(&'static str),
    /// No value that the user would recognise as changed.
    Upkeep,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum StepKind {
    Create,
    Typing,
    Other,
}

impl StepKind {
    fn name(self) -> &'static str {
        match self {
            Self::Create => "create",
            Self::Typing => "typing",
            Self::Other => "other",
        }
    }
}

pub struct Step {
    pub id: i64,
    pub creates: bool,
    pub label: String,
}

pub struct StoredChange {
    pub id: i64,
    pub record: i64,
    pub at: Timestamp,
    pub from_site: bool,
    pub label: String,
    pub changes: Changes,
}

type HistoryRow = (i64, i64, i64, bool, String, String);

fn stored_change((id, record, at, from_site, label, changes): HistoryRow) -> Result<StoredChange> {
    let at = Timestamp::from_millisecond(at).unwrap_or_default();
    Ok(StoredChange { id, record, at, from_site, label, changes: from_json(&changes)? })
}

fn differences(before: &Values, after: &Values, from_site: bool) -> Changes {
    let mut changes = Changes::new();
    for name in names_in(before, after) {
        let (old, new) = (value_of(before, name), value_of(after, name));
        let filled_in = meta_key(name).is_none() && old.is_null() && (from_site || is_blank(new));
        if old != new && !(filled_in || (from_site && is_bookkeeping(name))) {
            changes.insert(name.into(), (old.clone(), new.clone()));
        }
    }
    changes
}

/// Keeps the losing side of each conflict that a write ended, and what undo needs to bring the conflict back.
fn note_ended_clashes(before: &Entry, after: &Entry, changes: &mut Changes) {
    let remaining = after.clashing_names();
    for name in before
        .clashing_names()
        .into_iter()
        .filter(|name| !remaining.contains(name) && after.site_id.is_some())
    {
        let (theirs, kept) = (value_of(&before.base, &name), after.value(&name));
        if theirs != kept {
            changes.insert(name.clone(), (theirs.clone(), kept.clone()));
        }
        let mut clash = serde_json::json!(before.work.edits[&name]);
        clash["theirs"] = theirs.clone();
        changes.insert(format!("{CLASH}{name}"), (clash, kept.clone()));
    }
}

impl Db {
    pub(super) async fn write_history(
        &mut self,
        before: Option<&Entry>,
        entry: &Entry,
        cause: &Cause,
    ) -> Result<()> {
        let (label, step, old) = match (cause, before) {
            (Cause::User { label, step }, Some(before)) => (label.as_str(), *step, before.current()),
            // Before it was made, a record was as good as deleted: undo puts it back so.
            (Cause::User { label, step }, None) => {
                (label.as_str(), *step, [(DELETED.into(), true.into())].into())
            }
            (Cause::Site(label), Some(before)) if before.sight != Sight::Rendered => {
                (*label, None, before.current())
            }
            _ => return Ok(()),
        };
        let from_site = matches!(cause, Cause::Site(_));
        let mut changes = differences(&old, &entry.current(), from_site);
        if from_site && entry.gone {
            changes = [(DELETED.into(), (Value::Null, true.into()))].into();
        }
        if let (false, Some(before)) = (from_site, before) {
            for name in changes.keys() {
                self.dismiss_notices(entry.row, Some(name)).await?;
            }
            note_ended_clashes(before, entry, &mut changes);
        }
        self.add_history(entry.row, step, from_site, label, changes).await
    }

    /// Within one step, a record has one entry: further changes are folded into it.
    async fn add_history(
        &mut self,
        record: i64,
        step: Option<i64>,
        from_site: bool,
        label: &str,
        mut changes: Changes,
    ) -> Result<()> {
        if changes.is_empty() {
            return Ok(());
        }
        if let Some(step) = step {
            // The plus keeps SQLite from going through all of a large step for each of its records.
            let query =
                sqlx::query_scalar("DELETE FROM history WHERE record = ? AND +step = ? RETURNING changes");
            let earlier: Vec<String> = query.bind(record).bind(step).fetch_all(&mut *self.tx).await?;
            for text in earlier {
                for (name, (first, last)) in from_json::<Changes>(&text)? {
                    changes
                        .entry(name)
                        .and_modify(|change| change.0 = first.clone())
                        .or_insert((first, last));
                }
            }
            changes.retain(|_, (before, after)| before != after);
            if changes.is_empty() {
                return Ok(());
            }
        }
        sqlx::query("INSERT INTO history VALUES (NULL, ?, ?, ?, ?, ?, ?)")
            .bind(record)
            .bind(step)
            .bind(Timestamp::now().as_millisecond())
            .bind(from_site)
            .bind(label)
            .bind(to_json(&changes))
            .execute(&mut *self.tx)
            .await?;
        self.changed = true;
        Ok(())
    }

    /// Newest first.
    pub async fn history(&mut self, record: i64) -> Result<Vec<StoredChange>> {
        let query =
            "SELECT id, record, at, from_site, label, changes FROM history WHERE record = ? ORDER BY id DESC";
        sqlx::query_as(query)
            .bind(record)
            .fetch_all(&mut *self.tx)
            .await?
            .into_iter()
            .map(stored_change)
            .collect()
    }

    /// A point in history, for [`Self::edited_since`].
    pub async fn history_mark(&mut self) -> Result<i64> {
        Ok(sqlx::query_scalar("SELECT coalesce(max(id), 0) FROM history").fetch_one(&mut *self.tx).await?)
    }

    pub async fn edited_since(&mut self, record: i64, mark: i64) -> Result<bool> {
        let query = sqlx::query_scalar(
            "SELECT EXISTS (SELECT 1 FROM history WHERE record = ? AND id > ? AND NOT from_site)",
        );
        Ok(query.bind(record).bind(mark).fetch_one(&mut *self.tx).await?)
    }

    pub async fn last_edit(&mut self) -> Result<Option<Timestamp>> {
        let query = sqlx::query_scalar("SELECT at FROM history WHERE NOT from_site ORDER BY id DESC LIMIT 1");
        Ok(query.fetch_optional(&mut *self.tx).await?.and_then(|at| Timestamp::from_millisecond(at).ok()))
    }

    pub async fn begin_step(&mut self, kind: StepKind, label: &str) -> Result<i64> {
        let query = sqlx::query_scalar("INSERT INTO steps (kind, label) VALUES (?, ?) RETURNING id");
        Ok(query.bind(kind.name()).bind(label).fetch_one(&mut *self.tx).await?)
    }

    pub async fn describe_step(&mut self, step: i64, kind: StepKind, label: &str) -> Result<()> {
        sqlx::query("UPDATE steps SET kind = ?, label = ? WHERE id = ?")
            .bind(kind.name())
            .bind(label)
            .bind(step)
            .execute(&mut *self.tx)
            .await?;
        Ok(())
    }

    /// The step that typing in `record` continues, if its changes are to the same values.
    pub async fn typing_step(
        &mut self,
        record: i64,
        is_typed_in: impl Fn(&Changes) -> bool,
    ) -> Result<Option<i64>> {
        let query = sqlx::query_as(
            "SELECT step, changes FROM history JOIN steps ON steps.id = step
             WHERE history.id = (SELECT max(id) FROM history WHERE record = ?) AND at > ?
               AND step = (SELECT max(id) FROM steps) AND kind = 'typing' AND NOT undone",
        );
        let since = Timestamp::now().as_millisecond() - TYPING_PAUSE_MS;
        let found: Option<(i64, String)> =
            query.bind(record).bind(since).fetch_optional(&mut *self.tx).await?;
        let Some((step, changes)) = found else { return Ok(None) };
        Ok(is_typed_in(&from_json(&changes)?).then_some(step))
    }

    /// A step that changed something ends the chance to redo; one that did not is forgotten.
    pub async fn end_step(&mut self, step: i64) -> Result<()> {
        let query = sqlx::query(
            "DELETE FROM steps WHERE CASE WHEN EXISTS (SELECT 1 FROM history WHERE step = ?1) THEN undone ELSE id = ?1 END",
        );
        query.bind(step).execute(&mut *self.tx).await?;
        Ok(())
    }

    /// What undo, or else redo, would take next.
    pub async fn next_step(&mut self, undo: bool) -> Result<Option<Step>> {
        let query = if undo {
            "SELECT id, kind = 'create', label FROM steps WHERE NOT undone ORDER BY id DESC LIMIT 1"
        } else {
            "SELECT id, kind = 'create', label FROM steps WHERE undone ORDER BY id LIMIT 1"
        };
        let found: Option<(i64, bool, String)> = sqlx::query_as(query).fetch_optional(&mut *self.tx).await?;
        Ok(found.map(|(id, creates, label)| Step { id, creates, label }))
    }

    /// The next few of a step's changes after the one with the id `after`. A large step's do not fit in memory.
    pub async fn step_changes(&mut self, step: i64, after: i64) -> Result<Vec<StoredChange>> {
        let query = "SELECT id, record, at, from_site, label, changes FROM history
                     WHERE step = ? AND id > ? ORDER BY id LIMIT 256";
        sqlx::query_as(query)
            .bind(step)
            .bind(after)
            .fetch_all(&mut *self.tx)
            .await?
            .into_iter()
            .map(stored_change)
            .collect()
    }

    pub async fn mark_step(&mut self, step: i64, undone: bool) -> Result<()> {
        sqlx::query("UPDATE steps SET undone = ? WHERE id = ?")
            .bind(undone)
            .bind(step)
            .execute(&mut *self.tx)
            .await?;
        self.changed = true;
        Ok(())
    }

    /// Takes a step out of undo's reach. Its history stays.
    pub async fn forget_step(&mut self, step: i64) -> Result<()> {
        sqlx::query("DELETE FROM steps WHERE id = ?").bind(step).execute(&mut *self.tx).await?;
        self.changed = true;
        Ok(())
    }
}
