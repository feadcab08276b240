//! Finding and resolving conflicts.

use serde_json::Value;

use super::{Edited, Entry};
use crate::values::{DELETED, STATUS, TRASH, is_blank, is_bookkeeping, meta_key, names_in, value_of};

#[derive(Debug, Clone, PartialEq)]
pub enum Standoff {
    /// The names that both sides changed.
    Values(Vec<String>),
    DeletedThere,
    TrashedThere,
    /// The names that the site changed after the user removed the record.
    EditedThere(Vec<String>),
}

impl Entry {
    pub fn standoff(&self) -> Option<Standoff> {
        if self.work.edits.is_empty() || self.site_id.is_none() {
            return None;
        }
        if self.gone {
            return Some(Standoff::DeletedThere);
        }
        let edited_there = self.changed_since_removal();
        if !edited_there.is_empty() {
            return Some(Standoff::EditedThere(edited_there));
        }
        if self.is_deleting() {
            return None;
        }
        match self.clashing_names().as_slice() {
            [] => None,
            [only] if only == STATUS && value_of(&self.base, STATUS) == TRASH => Some(Standoff::TrashedThere),
            names => Some(Standoff::Values(names.to_vec())),
        }
    }

    pub(super) fn clashes(&self, name: &str, edit: &Edited) -> bool {
        edit.doubtful || edit.tied || edit.ancestor != *value_of(&self.base, name)
    }

    pub fn clashing_names(&self) -> Vec<String> {
        let edits = self.work.edits.iter();
        edits.filter(|(name, edit)| self.clashes(name, edit)).map(|(name, _)| name.clone()).collect()
    }

    fn changed_since_removal(&self) -> Vec<String> {
        let Some(seen) = &self.work.removed_from else { return Vec::new() };
        let trashed_there = value_of(&self.base, STATUS) == TRASH;
        let counts = |name: &&str| {
            let (before, after) = (value_of(seen, name), value_of(&self.base, name));
            // WordPress moves a draft's date at each save, and changes the slug of what it trashes.
            let by_wordpress = *name == "date" || (trashed_there && [STATUS, "slug"].contains(name));
            let both_blank = meta_key(name).is_none() && is_blank(before) && is_blank(after);
            before != after
                && !both_blank
                && !by_wordpress
                && !is_bookkeeping(name)
                && !self.kind.is_placement(name)
        };
        names_in(seen, &self.base).into_iter().filter(counts).map(str::to_owned).collect()
    }

    /// Ends the conflict over one value: `value` is taken as made from what the site has now.
    pub fn settle_value(&mut self, name: &str, value: Value) {
        self.work.edits.remove(name);
        self.set(name, value);
    }

    /// Brings back an edit whose conflict was ended.
    pub fn reopen(&mut self, name: &str, clash: Edited) {
        if clash.mine != *value_of(&self.base, name) {
            self.work.edits.insert(name.into(), clash);
            self.tidy();
        }
    }

    /// `can_send` picks the values of a record that has to be made anew.
    pub fn keep_mine(&mut self, can_send: impl Fn(&str, &Value) -> bool) {
        if self.gone {
            return self.revive(can_send);
        }
        let mut names = self.clashing_names();
        if matches!(self.standoff(), Some(Standoff::EditedThere(_))) {
            // Only the removal was asked about. Values that clash as well are a conflict of their own.
            names.retain(|name| name == STATUS);
        }
        self.work.removed_from = None;
        let mine: Vec<Value> = names.iter().map(|name| self.value(name).clone()).collect();
        for (name, value) in names.iter().zip(mine) {
            self.settle_value(name, value);
        }
        self.tidy();
    }

    pub fn keep_theirs(&mut self, standoff: &Standoff) {
        let names = match standoff {
            Standoff::DeletedThere | Standoff::TrashedThere => self.work.edits.keys().cloned().collect(),
            Standoff::Values(names) => names.clone(),
            Standoff::EditedThere(_) if self.is_deleting() && !self.is_trashed() => vec![DELETED.into()],
            Standoff::EditedThere(_) => vec![DELETED.into(), STATUS.into()],
        };
        for name in names {
            self.discard(&name);
        }
    }
}
