//! Ending a conflict inside an array, a group or a repeater: a side is chosen only where the changes overlap.

use super::{Entry, Standoff, rows_in};
use crate::merge::{Winner, merge_rows, merge_unit_for};
use crate::model::TypeModel;
use crate::site_forms::is_in;
use crate::values::value_of;
use crate::view::Kind;

impl Entry {
    /// False, with nothing changed, for a value that only one side can have whole.
    pub fn settle_parts(&mut self, ty: &TypeModel, name: &str, winner: Winner) -> bool {
        // Where a write may have arrived, nobody knows which of the site's changes are a colleague's.
        if let Some(field) = ty.forms.unit_named(self, name) {
            let doubtful = self.work.edits.iter().any(|(name, edit)| edit.doubtful && is_in(&[field], name));
            let versions = [self.original_rows_of(field), self.rows_of(field), rows_in(field, &self.base)];
            let merged = merge_unit_for(field, versions.each_ref(), Some(winner)).filter(|_| !doubtful);
            let Some(rows) = merged else { return false };
            self.work.refusal = None;
            self.settle_unit(field, &rows);
            return true;
        }
        let edit = self.work.edits.get(name).filter(|edit| !edit.doubtful && ty.kind != Kind::Model);
        let theirs = value_of(&self.base, name);
        let merged =
            edit.and_then(|edit| merge_rows(ty, name, [&edit.ancestor, &edit.mine, theirs], Some(winner)));
        merged.map(|rows| self.settle_value(name, rows)).is_some()
    }

    /// The record with all its conflicts over values ended.
    pub fn settled_for(&self, ty: &TypeModel, winner: Winner) -> Self {
        let mut entry = self.clone();
        for name in self.clashing_names() {
            if entry.work.edits.get(&name).is_some_and(|edit| entry.clashes(&name, edit)) {
                entry.settle_parts(ty, &name, winner);
            }
        }
        match winner {
            Winner::Mine => entry.keep_mine(|_, _| true),
            Winner::Theirs => entry.keep_theirs(&Standoff::Values(entry.clashing_names())),
        }
        entry
    }
}
