//! Waiting changes, conflicts, notices and history.

use super::Presenter;
use super::field_words::Subject;
use crate::edit::not_found;
use crate::error::Result;
use crate::merge::Winner;
use crate::model::TypeModel;
use crate::record::{Entry, Standoff};
use crate::site::Site;
use crate::store::{CLASH, Versions, title_in};
use crate::values::{DELETED, put};
use crate::view::{
    Clash, ClashForm, Conflict, HistoryEntry, Notice, Origin, Pending, RecordState, Status, Summary,
};

/// In the order of the record's form, custom fields last.
fn subjects<'a, 'n>(
    ty: &'a TypeModel,
    entry: &Entry,
    names: impl Iterator<Item = &'n String>,
) -> Vec<Subject<'a>> {
    let known: Vec<&str> = crate::model::names_of(ty.kind).collect();
    let mut names: Vec<&String> = names.collect();
    names.sort_by_key(|name| {
        (name.starts_with("meta."), known.iter().position(|known| known == name).unwrap_or(known.len()))
    });
    let mut subjects = Subject::all(ty, entry, &names);
    let place = |subject: &Subject| {
        ty.forms.fields().position(|field| subject.fields.first().is_some_and(|own| own.key == field.key))
    };
    subjects.sort_by_cached_key(|subject| {
        (subject.name.starts_with("meta."), place(subject).unwrap_or(usize::MAX))
    });
    subjects
}

impl Presenter {
    async fn conflict(&mut self, ty: &TypeModel, entry: &Entry, standoff: Standoff) -> Result<Conflict> {
        Ok(match standoff {
            Standoff::DeletedThere => Conflict::DeletedThere,
            Standoff::TrashedThere => Conflict::TrashedThere,
            Standoff::EditedThere(names) => {
                let seen = entry.work.removed_from.as_ref().unwrap_or(&entry.base);
                let mut changes = Vec::new();
                for subject in subjects(ty, entry, names.iter()) {
                    changes.push(self.change(ty, subject, [seen, &entry.base]).await?);
                }
                Conflict::EditedThere { changes }
            }
            Standoff::Values(names) => {
                let mut values = Vec::new();
                let (mut ancestor, current) = (entry.base.clone(), entry.current());
                entry
                    .work
                    .edits
                    .iter()
                    .for_each(|(name, edit)| put(&mut ancestor, name, edit.ancestor.clone()));
                // An edited result starts from what keeping that side would give.
                let [if_mine, if_theirs] =
                    [Winner::Mine, Winner::Theirs].map(|winner| entry.settled_for(ty, winner).current());
                for mut subject in subjects(ty, entry, names.iter()) {
                    let (label, [original, mine, theirs]) =
                        self.compare(ty, &mut subject, [&ancestor, &current, &entry.base]).await?;
                    let form = (!subject.fields.is_empty()).then(|| ClashForm {
                        fields: subject.fields.iter().copied().cloned().collect(),
                        mine: subject.values(&if_mine).into_iter().collect(),
                        theirs: subject.values(&if_theirs).into_iter().collect(),
                        merges: subject.values(&if_mine) != subject.values(&current)
                            || subject.values(&if_theirs) != subject.values(&entry.base),
                    });
                    values.push(Clash { name: subject.name, label, original, mine, theirs, form });
                }
                Conflict::Values { values }
            }
        })
    }

    pub(super) async fn pending(&mut self, ty: &TypeModel, entry: &Entry) -> Result<Pending> {
        let mut changes = Vec::new();
        let current = entry.current();
        for subject in subjects(ty, entry, entry.work.edits.keys().filter(|name| *name != DELETED)) {
            changes.push(self.change(ty, subject, [&entry.base, &current]).await?);
        }
        let conflict = match entry.standoff() {
            Some(standoff) => Some(self.conflict(ty, entry, standoff).await?),
            None => None,
        };
        Ok(Pending {
            type_name: ty.key.clone(),
            key: entry.key(),
            id: entry.id(),
            title: title_in(ty, &*self.labelled(entry).await?),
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
        if self.has_notices.is_none() {
            self.has_notices = Some(self.db.count_notices().await? > 0);
        }
        if self.has_notices == Some(false) {
            return Ok(notices);
        }
        for stored in self.db.notices(record).await? {
            let altered = &stored.alteration;
            if !wanted(stored.record, &altered.name) {
                continue;
            }
            let Some(entry) = self.db.entry(stored.record).await? else { continue };
            let ty = model.find_or_bare(entry.kind, &entry.type_key);
            let [mine, kept] = altered.versions();
            let subject = Subject::all(&ty, &entry, &[&altered.name]).remove(0);
            notices.push(Notice {
                type_name: entry.type_key.clone(),
                key: entry.key(),
                id: entry.id(),
                title: title_in(&ty, &entry),
                change: self.change(&ty, subject, [&mine, &kept]).await?,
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
        for count in self.db.pending_counts().await? {
            match count.state {
                RecordState::Synced => {}
                RecordState::Waiting => summary.waiting += count.records,
                RecordState::Held => summary.held += count.records,
                RecordState::Refused => summary.refused += count.records,
                RecordState::Conflict => summary.conflicts += count.records,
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
        let (mut history, mut later) = (Vec::new(), entry.current());
        for stored in presenter.db.history(entry.row).await? {
            let mut changes = Vec::new();
            // The label says whether it was made or deleted.
            let names = stored.changes.keys().filter(|name| !name.starts_with(CLASH) && *name != DELETED);
            let versions = Versions::around(&stored, &later);
            for subject in subjects(ty, &entry, names) {
                let replaced = versions.replaced(&stored, |name| subject.has(name));
                changes.push(presenter.change(ty, subject, [&replaced, &versions.after]).await?);
            }
            later = versions.before;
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
