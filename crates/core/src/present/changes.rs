//! Waiting changes, conflicts, notices and history.

use super::Presenter;
use crate::edit::not_found;
use crate::error::Result;
use crate::model::TypeModel;
use crate::record::{Entry, Standoff};
use crate::site::Site;
use crate::store::{CLASH, title_in};
use crate::values::{DELETED, value_of};
use crate::view::{Clash, Conflict, HistoryEntry, Notice, Origin, Pending, RecordState, Status, Summary};

/// In the order of the record's form, custom fields last.
fn in_form_order<'a>(ty: &TypeModel, names: impl Iterator<Item = &'a String>) -> Vec<&'a String> {
    let known: Vec<&str> = crate::model::names_of(ty.kind).collect();
    let mut names: Vec<&String> = names.collect();
    names.sort_by_key(|name| {
        (name.starts_with("meta."), known.iter().position(|known| known == name).unwrap_or(known.len()))
    });
    names
}

impl Presenter {
    async fn conflict(&mut self, ty: &TypeModel, entry: &Entry, standoff: Standoff) -> Result<Conflict> {
        Ok(match standoff {
            Standoff::DeletedThere => Conflict::DeletedThere,
            Standoff::TrashedThere => Conflict::TrashedThere,
            Standoff::EditedThere(names) => {
                let seen = entry.work.removed_from.as_ref().unwrap_or(&entry.base);
                let mut changes = Vec::new();
                for name in in_form_order(ty, names.iter()) {
                    changes.push(
                        self.change(ty, name, value_of(seen, name), value_of(&entry.base, name)).await?,
                    );
                }
                Conflict::EditedThere { changes }
            }
            Standoff::Values(names) => {
                let mut values = Vec::new();
                for name in in_form_order(ty, names.iter()) {
                    let edit = &entry.work.edits[name];
                    values.push(Clash {
                        name: name.clone(),
                        label: self.label(ty, name),
                        original: self.shown(ty, name, &edit.ancestor).await?,
                        mine: self.shown(ty, name, &edit.mine).await?,
                        theirs: self.shown(ty, name, value_of(&entry.base, name)).await?,
                    });
                }
                Conflict::Values { values }
            }
        })
    }

    pub(super) async fn pending(&mut self, ty: &TypeModel, entry: &Entry) -> Result<Pending> {
        let mut changes = Vec::new();
        for name in in_form_order(ty, entry.work.edits.keys().filter(|name| *name != DELETED)) {
            changes.push(self.change(ty, name, value_of(&entry.base, name), entry.value(name)).await?);
        }
        let conflict = match entry.standoff() {
            Some(standoff) => Some(self.conflict(ty, entry, standoff).await?),
            None => None,
        };
        Ok(Pending {
            type_name: ty.key.clone(),
            key: entry.key(),
            id: entry.id(),
            title: title_in(ty, entry),
            intent: entry.intent(),
            state: entry.state(),
            changes,
            conflict,
            reason: entry.work.refusal.clone(),
            unconfirmed: entry.work.dispatch.is_some(),
        })
    }

    /// Those of one record or of all, as far as `wanted` accepts their row and value name.
    pub async fn notices(
        &mut self,
        record: Option<i64>,
        wanted: impl Fn(i64, &str) -> bool,
    ) -> Result<Vec<Notice>> {
        let model = self.model.clone();
        let mut notices = Vec::new();
        for stored in self.db.notices(record).await? {
            let altered = &stored.alteration;
            if !wanted(stored.record, &altered.name) {
                continue;
            }
            let Some(entry) = self.db.entry(stored.record).await? else { continue };
            let ty = model.find_or_bare(entry.kind, &entry.type_key);
            notices.push(Notice {
                type_name: entry.type_key.clone(),
                key: entry.key(),
                id: entry.id(),
                title: title_in(&ty, &entry),
                change: self.change(&ty, &altered.name, &altered.mine, &altered.stored).await?,
                message: stored.message,
            });
        }
        Ok(notices)
    }

    pub async fn summary(&mut self) -> Result<Summary> {
        let mut summary = Summary {
            notices: self.db.count_notices().await?,
            last_sync: self.db.sync_state().await?.last_sync.map(|at| format!("{at:.0}")),
            undo: self.db.next_step(true).await?.map(|step| step.label),
            redo: self.db.next_step(false).await?.map(|step| step.label),
            ..Summary::default()
        };
        for entry in self.db.pending().await? {
            match entry.state() {
                RecordState::Synced => {}
                RecordState::Waiting => summary.waiting += 1,
                RecordState::Held => summary.held += 1,
                RecordState::Refused => summary.refused += 1,
                RecordState::Conflict => summary.conflicts += 1,
            }
        }
        Ok(summary)
    }
}

impl Site {
    pub async fn summary(&self) -> Result<Summary> {
        Presenter::open(self.store()).await?.summary().await
    }

    pub async fn status(&self) -> Result<Status> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let mut pending = Vec::new();
        for entry in presenter.db.pending().await? {
            pending.push(presenter.pending(&model.find_or_bare(entry.kind, &entry.type_key), &entry).await?);
        }
        Ok(Status {
            summary: presenter.summary().await?,
            pending,
            notices: presenter.notices(None, |_, _| true).await?,
        })
    }

    /// Newest first.
    pub async fn history(&self, type_name: &str, id: &str) -> Result<Vec<HistoryEntry>> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let ty = model.require(type_name)?;
        let entry = presenter.db.by_id(&ty.key, id).await?.ok_or_else(|| not_found(ty, id))?;
        let mut history = Vec::new();
        for stored in presenter.db.history(entry.row).await? {
            let mut changes = Vec::new();
            // The label says whether it was made or deleted.
            let names = stored.changes.keys().filter(|name| !name.starts_with(CLASH) && *name != DELETED);
            for name in in_form_order(ty, names) {
                let (before, after) = &stored.changes[name];
                changes.push(presenter.change(ty, name, before, after).await?);
            }
            history.push(HistoryEntry {
                entry: stored.id,
                at: format!("{:.0}", stored.at),
                origin: if stored.from_site { Origin::Site } else { Origin::Here },
                label: stored.label,
                changes,
            });
        }
        Ok(history)
    }
}
