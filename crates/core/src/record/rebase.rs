//! Taking in what the site says, while keeping what the user changed.

use super::{Edited, Entry};
use crate::merge::merge;
use crate::model::TypeModel;
use crate::site_forms::is_in;
use crate::values::{DELETED, STATUS, TRASH, Values, meta_key, put, text_of, value_of};
use crate::view::Kind;

/// How much of a record a reply shows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sight {
    /// Text as visitors get it, which must never be written back.
    Rendered,
    /// Only the names present are known; a null says that a meta key has no rows.
    Partial,
    /// A meta key that is absent has no rows.
    Complete,
}

/// A record as the site has it.
#[derive(Debug, Clone, PartialEq)]
pub struct Snapshot {
    pub id: i64,
    pub values: Values,
    /// None if it cannot be trusted to change with the next edit.
    pub stamp: Option<String>,
    pub sight: Sight,
    pub can_edit: bool,
    pub can_delete: bool,
}

impl Entry {
    pub fn receive(&mut self, ty: &TypeModel, snapshot: &Snapshot) {
        // A store that was repaired has edits and no base. What they leave out is then as the site has it.
        let units = (!self.base.is_empty()).then(|| self.units_before(ty, &Values::new()));
        let before = self.take_base(ty, snapshot);
        for unit in units.unwrap_or_else(|| self.units_before(ty, &Values::new())) {
            self.rebase_unit(&unit);
        }
        self.rebase(ty, &before);
    }

    /// Returns the previous base.
    pub(super) fn take_base(&mut self, ty: &TypeModel, snapshot: &Snapshot) -> Values {
        let before = self.base.clone();
        self.site_id = Some(snapshot.id);
        self.stamp.clone_from(&snapshot.stamp);
        (self.can_edit, self.can_delete, self.gone) = (snapshot.can_edit, snapshot.can_delete, false);
        let had_raw_text = self.sight != Sight::Rendered && !self.base.is_empty();
        let unchanged = value_of(&self.base, "modified") == value_of(&snapshot.values, "modified");
        // The account lost a right. The text that it read before is still the better copy.
        let keep_text =
            snapshot.sight == Sight::Rendered && had_raw_text && (unchanged || !self.work.edits.is_empty());
        if !keep_text {
            self.sight = snapshot.sight;
        }
        if snapshot.sight == Sight::Complete {
            // An option that left its page is out of sight, not deleted: an edit to it is in no conflict.
            let edits = &self.work.edits;
            self.base.retain(|name, _| {
                meta_key(name).is_none_or(|key| {
                    edits.contains_key(name) && ty.kind == Kind::Options && !ty.has_option(key)
                })
            });
        }
        for (name, value) in &snapshot.values {
            // Stock REST cannot tell an empty row from none, or spell a row as it is stored.
            let known_better = snapshot.sight == Sight::Partial
                && meta_key(name).is_some()
                && before.contains_key(name)
                && ty.same(name, value_of(&before, name), value);
            let kept = keep_text && ["title", "content", "excerpt", "modified"].contains(&name.as_str());
            if !known_better && !kept {
                put(&mut self.base, name, value.clone());
            }
        }
        before
    }

    /// Of all but the fields that span keys.
    pub(super) fn rebase(&mut self, ty: &TypeModel, before: &Values) {
        let was_removing = self.is_removing();
        let trashed_there = value_of(&self.base, STATUS) == TRASH;
        let floating_date = matches!(text_of(&self.base, STATUS), "draft" | "pending")
            && self.base.get("date") == self.base.get("modified");
        let units = ty.forms.units_among(self, self.work.edits.keys());
        let base = &self.base;
        self.work.edits.retain(|name, edit| {
            let theirs = value_of(base, name);
            if name == DELETED {
                return edit.mine == true;
            }
            if is_in(&units, name) {
                return true;
            }
            if edit.mine == *theirs {
                return false;
            }
            if edit.doubtful || edit.tied || (name == STATUS && trashed_there && edit.ancestor != TRASH) {
                return true;
            }
            let merged = match name.as_str() {
                "date" if floating_date => Some(edit.mine.clone()),
                _ => merge(ty, name, &edit.ancestor, &edit.mine, theirs),
            };
            if let Some(merged) = merged {
                *edit = Edited::new(theirs, &merged);
            }
            edit.mine != *theirs
        });
        let status = value_of(before, STATUS);
        if trashed_there
            && status != TRASH
            && !status.is_null()
            && !was_removing
            && !self.work.edits.is_empty()
        {
            self.work.edits.entry(STATUS.into()).or_insert_with(|| Edited::new(status, status));
        }
        self.tidy();
    }

    /// The site has deleted the record. Edits stay, as a conflict, unless all the user wanted was it gone.
    pub fn receive_deletion(&mut self) {
        if self.is_deleting() || self.is_only_moved() || (self.is_removing() && self.work.edits.len() == 1) {
            self.base = self.current();
            self.base.remove(DELETED);
            if let Some(status) = self.work.removed_from.as_ref().and_then(|seen| seen.get(STATUS)) {
                self.base.insert(STATUS.into(), status.clone());
            }
            self.work.edits.clear();
        }
        (self.gone, self.stamp) = (true, None);
        self.tidy();
    }

    /// The record exists, but the account may no longer read it.
    pub fn receive_refusal_to_show(&mut self) {
        (self.can_edit, self.can_delete, self.stamp) = (false, false, None);
    }

    /// A term made here exists on the site already: this record becomes that term.
    pub fn adopt(&mut self, ty: &TypeModel, snapshot: &Snapshot) {
        self.work.dispatch = None;
        self.work.edits.retain(|name, edit| {
            !["name", "slug", "parent", DELETED].contains(&name.as_str()) && edit.mine != ""
        });
        self.receive(ty, snapshot);
    }
}
