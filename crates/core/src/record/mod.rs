//! A record as it is stored: what the site last said (`base`), and apart from it what the user changed (`work`).
//! Everything in this module is pure. Whether a record is waiting or in conflict is computed, never kept.

mod conflict;
#[cfg(test)]
pub mod fixtures;
mod landing;
mod overlap;
mod rebase;
mod references;
#[cfg(test)]
mod tests;
mod unit_landing;
mod units;

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::merge::merge;
use crate::model::{TypeModel, Way};
use crate::values::{DELETED, STATUS, TRASH, Values, is_blank, meta_key, new_local_id, put, value_of};
use crate::view::{Intent, Kind, RecordId, RecordState};

pub use conflict::Standoff;
pub use landing::{Alteration, Evidence, Landing};
pub use rebase::{Sight, Snapshot};
pub use references::{local_references, marked_id, marker_slug, replace_reference, rewrite_text};
pub use units::rows_in;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Edited {
    /// The site's value that `mine` was made from. Once it differs from the base, the two are in conflict.
    pub ancestor: Value,
    pub mine: Value,
    /// It is not known which version the site's value was made from, so the two must not be merged by rule.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub doubtful: bool,
    /// It is a part of a field of several keys, which is in conflict as a whole.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub tied: bool,
}

impl Edited {
    fn new(ancestor: &Value, mine: &Value) -> Self {
        Self { ancestor: ancestor.clone(), mine: mine.clone(), doubtful: false, tied: false }
    }
}

/// A write, put down before it is sent. While it is here, the site may or may not have it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Dispatch {
    pub key: String,
    pub way: Way,
    pub values: Values,
    pub at: jiff::Timestamp,
    /// The type's highest known id: what this write creates lies above it.
    pub floor: i64,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Work {
    pub edits: BTreeMap<String, Edited>,
    /// The base as it was when the user trashed or deleted the record.
    pub removed_from: Option<Values>,
    pub held: bool,
    pub refusal: Option<String>,
    pub dispatch: Option<Dispatch>,
    /// The edits that clear an exclusive flag only because another record takes it.
    #[serde(skip_serializing_if = "BTreeSet::is_empty")]
    pub yielded: BTreeSet<String>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Entry {
    /// 0 until it is stored.
    pub row: i64,
    pub type_key: String,
    pub kind: Kind,
    pub site_id: Option<i64>,
    pub local_id: Option<String>,
    pub base: Values,
    /// Equal to the site's while the base is known to be current.
    pub stamp: Option<String>,
    pub sight: Sight,
    pub can_edit: bool,
    pub can_delete: bool,
    /// The site has deleted it.
    pub gone: bool,
    pub work: Work,
}

impl Entry {
    /// An empty record: the site's with `site_id`, else one made here.
    pub fn new(ty: &TypeModel, site_id: Option<i64>) -> Self {
        Self {
            row: 0,
            type_key: ty.key.clone(),
            kind: ty.kind,
            site_id,
            local_id: site_id.is_none().then(new_local_id),
            base: Values::new(),
            stamp: None,
            sight: Sight::Partial,
            can_edit: true,
            can_delete: true,
            gone: false,
            work: Work::default(),
        }
    }

    pub fn id(&self) -> RecordId {
        match self.text_id() {
            Some(id) => RecordId::Text(id.into()),
            None => self.site_id.map_or_else(|| RecordId::Local(self.key()), RecordId::Site),
        }
    }

    pub fn key(&self) -> String {
        let given = self.local_id.as_deref().or(self.text_id());
        given.map_or_else(|| self.site_id.unwrap_or_default().to_string(), str::to_owned)
    }

    /// As the user sees it.
    pub fn value(&self, name: &str) -> &Value {
        self.work.edits.get(name).map_or_else(|| value_of(&self.base, name), |edit| &edit.mine)
    }

    pub fn text(&self, name: &str) -> &str {
        self.value(name).as_str().unwrap_or_default()
    }

    pub fn current(&self) -> Values {
        let mut values = self.base.clone();
        for (name, edit) in &self.work.edits {
            put(&mut values, name, edit.mine.clone());
        }
        values
    }

    pub fn is_deleting(&self) -> bool {
        self.value(DELETED) == true
    }

    pub fn is_trashed(&self) -> bool {
        self.value(STATUS) == TRASH
    }

    fn is_removing(&self) -> bool {
        self.is_deleting() || self.work.edits.get(STATUS).is_some_and(|edit| edit.mine == TRASH)
    }

    /// A record that was made and thrown away here never goes to the site.
    pub fn is_pending(&self) -> bool {
        self.work.dispatch.is_some()
            || if self.site_id.is_some() { !self.work.edits.is_empty() } else { !self.is_removing() }
    }

    /// Made and trashed here: it is not sent, and exists nowhere else.
    pub fn is_unsent_trash(&self) -> bool {
        self.site_id.is_none() && !self.is_pending() && !self.is_deleting()
    }

    pub fn is_listed(&self) -> bool {
        self.standoff().is_some() || !(self.gone || self.is_deleting())
    }

    pub fn intent(&self) -> Intent {
        if self.is_deleting() {
            Intent::Delete
        } else if self.site_id.is_none() {
            Intent::Create
        } else if self.is_removing() {
            Intent::Trash
        } else if value_of(&self.base, STATUS) == TRASH && !self.is_trashed() {
            Intent::Restore
        } else {
            Intent::Update
        }
    }

    pub fn state(&self) -> RecordState {
        if !self.is_pending() {
            RecordState::Synced
        } else if self.standoff().is_some() {
            RecordState::Conflict
        } else if self.work.held {
            RecordState::Held
        } else if self.work.refusal.is_some() {
            RecordState::Refused
        } else {
            RecordState::Waiting
        }
    }

    pub fn set(&mut self, name: &str, value: Value) {
        let base = value_of(&self.base, name);
        let ancestor = self.work.edits.get(name).map_or(base, |edit| &edit.ancestor);
        let doubtful = self.work.edits.get(name).is_some_and(|edit| edit.doubtful);
        if value == *base || (base.is_null() && meta_key(name).is_none() && value == "") {
            self.work.edits.remove(name);
        } else {
            let tied = self.work.edits.get(name).is_some_and(|edit| edit.tied);
            let edit = Edited { ancestor: ancestor.clone(), mine: value, doubtful, tied };
            self.work.edits.insert(name.into(), edit);
        }
        self.work.refusal = None;
        self.work.yielded.remove(name);
        self.tidy();
    }

    pub fn mark_yielded(&mut self, name: &str) {
        self.work.yielded.extend(self.work.edits.contains_key(name).then(|| name.to_owned()));
    }

    /// Sets a value that was made from `seen`, which may since have been replaced under the user's hands.
    pub fn set_from(&mut self, ty: &TypeModel, name: &str, value: Value, seen: &Value) {
        let now = self.value(name);
        if ty.same(name, now, seen) {
            return self.set(name, value);
        }
        match merge(ty, name, seen, &value, now) {
            Some(merged) => self.set(name, merged),
            None if self.site_id.is_none() || value == *value_of(&self.base, name) => self.set(name, value),
            None => {
                let clashing = self.work.edits.get(name).is_some_and(|edit| self.clashes(name, edit));
                if clashing {
                    return self.set(name, value);
                }
                self.work.edits.insert(name.into(), Edited::new(seen, &value));
                self.tidy();
            }
        }
    }

    pub fn discard(&mut self, name: &str) {
        self.set(name, value_of(&self.base, name).clone());
    }

    /// Notes that the user wants a record that the site has deleted, which makes it a conflict.
    pub fn want_back(&mut self) {
        self.work.edits.insert(DELETED.into(), Edited::new(&Value::Null, &false.into()));
        self.tidy();
    }

    /// Makes a record that the site has deleted into a new one, of the values that `can_send` accepts.
    fn revive(&mut self, can_send: impl Fn(&str, &Value) -> bool) {
        let values = self.current();
        (self.site_id, self.stamp, self.gone) = (None, None, false);
        (self.can_edit, self.can_delete) = (true, true);
        self.local_id = Some(new_local_id());
        self.base.clear();
        self.work = Work::default();
        for (name, value) in values {
            if !is_blank(&value) && can_send(&name, &value) {
                self.set(&name, value);
            }
        }
    }

    /// Restores what must hold between the parts of `work`.
    fn tidy(&mut self) {
        if self.site_id.is_some() {
            self.work.edits.remove(crate::media::FILE);
        }
        if self.work.edits.len() == 1
            && self.work.edits.get(STATUS).is_some_and(|e| e.mine == e.ancestor && !e.doubtful)
        {
            // It only stood guard over other edits, against a trashing on the site.
            self.work.edits.clear();
        }
        self.work.yielded.retain(|name| self.work.edits.contains_key(name));
        if !self.is_removing() {
            self.work.removed_from = None;
        } else if self.work.removed_from.is_none() {
            self.work.removed_from = Some(self.base.clone());
        }
        if !self.is_pending() {
            (self.work.held, self.work.refusal) = (false, None);
        }
    }
}
