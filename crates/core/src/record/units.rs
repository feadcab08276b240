//! A field that spans several keys is one unit: its rows are set, merged, in conflict and resolved together.
//!
//! Edits are still kept by key. While a unit is in conflict, it has an edit for each key in which the ancestor, the
//! user's version and the site's are not all alike, so that the user's version holds none of the site's rows.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{Edited, Entry};
use crate::fields::{self, Field};
use crate::merge::merge_unit;
use crate::model::TypeModel;
use crate::values::{Values, meta_key, meta_name, names_in, put, value_of};

/// The entries of a map by value name that belong to the field.
fn owned<'a, T>(field: &'a Field, map: &'a BTreeMap<String, T>) -> impl Iterator<Item = (&'a String, &'a T)> {
    field.name_starts().into_iter().flat_map(move |start| {
        (map.range(start.clone()..).take_while(move |(name, _)| name.starts_with(&start)))
            .filter(|(name, _)| meta_key(name).is_some_and(|key| field.owns(key)))
    })
}

pub fn rows_in(field: &Field, values: &Values) -> Values {
    owned(field, values).map(|(name, rows)| (name.clone(), rows.clone())).collect()
}

impl Entry {
    /// The field's rows in `base`, with one side of each edit laid over them.
    fn version(&self, field: &Field, base: &Values, side: fn(&Edited) -> &Value) -> Values {
        let mut rows = rows_in(field, base);
        owned(field, &self.work.edits).for_each(|(name, edit)| put(&mut rows, name, side(edit).clone()));
        rows
    }

    /// The rows of all of the field's keys, as the user sees them.
    pub fn rows_of(&self, field: &Field) -> Values {
        self.version(field, &self.base, |edit| &edit.mine)
    }

    /// What the user's rows were made from.
    pub fn original_rows_of(&self, field: &Field) -> Values {
        self.version(field, &self.base, |edit| &edit.ancestor)
    }

    /// The value that the field's own meta holds.
    pub fn field_value(&self, field: &Field) -> Value {
        match field.spans_keys() {
            true => fields::read_spread(field, &self.rows_of(field)),
            false => fields::read(field, self.value(&meta_name(field.meta_key().unwrap_or_default()))),
        }
    }

    fn unit_clashes(&self, field: &Field) -> bool {
        owned(field, &self.work.edits).any(|(name, edit)| self.clashes(name, edit))
    }

    /// Replaces the unit's edits. Unless `ancestor` is what the site has, that is a conflict.
    pub(super) fn put_unit(&mut self, field: &Field, ancestor: &Values, mine: &Values, doubtful: bool) {
        self.work.edits.retain(|name, _| !meta_key(name).is_some_and(|key| field.owns(key)));
        let theirs = rows_in(field, &self.base);
        if *mine == theirs {
            return;
        }
        let tied = *ancestor != theirs;
        for name in names_in(ancestor, mine).into_iter().chain(theirs.keys().map(String::as_str)) {
            let [ancestor, mine, theirs] = [ancestor, mine, &theirs].map(|rows| value_of(rows, name));
            if ancestor != theirs || mine != theirs {
                self.work.edits.insert(name.into(), Edited { doubtful, tied, ..Edited::new(ancestor, mine) });
            }
        }
    }

    /// Sets the rows as made from `ancestor`.
    pub fn reopen_unit(&mut self, field: &Field, ancestor: &Values, rows: &Values) {
        let doubtful = owned(field, &self.work.edits).any(|(_, edit)| edit.doubtful);
        self.put_unit(field, ancestor, rows, doubtful);
        self.work.refusal = None;
        self.tidy();
    }

    pub fn set_unit(&mut self, field: &Field, rows: &Values) {
        self.reopen_unit(field, &self.original_rows_of(field), rows);
    }

    /// Ends its conflict: `rows` are taken as made from what the site has now.
    pub fn settle_unit(&mut self, field: &Field, rows: &Values) {
        self.put_unit(field, &rows_in(field, &self.base), rows, false);
        self.tidy();
    }

    /// As [`Self::set_from`].
    pub fn set_unit_from(&mut self, field: &Field, rows: &Values, seen: &Values) {
        match merge_unit(field, seen, rows, &self.rows_of(field)) {
            Some(merged) => self.set_unit(field, &merged),
            None if self.site_id.is_none() || self.unit_clashes(field) => self.set_unit(field, rows),
            None => self.reopen_unit(field, seen, rows),
        }
    }
}

/// One unit's rows before the site's answer is taken in.
pub(super) struct Before<'a> {
    pub field: &'a Field,
    pub base: Values,
    pub ancestor: Values,
    pub mine: Values,
    pub doubtful: bool,
}

impl Entry {
    /// The units that are edited, or that have one of the names in `also`.
    pub(super) fn units_before<'a>(&self, ty: &'a TypeModel, also: &Values) -> Vec<Before<'a>> {
        let before = |field| Before {
            field,
            base: rows_in(field, &self.base),
            ancestor: self.original_rows_of(field),
            mine: self.rows_of(field),
            doubtful: owned(field, &self.work.edits).any(|(_, edit)| edit.doubtful),
        };
        ty.forms
            .units_among(self, self.work.edits.keys().chain(also.keys()))
            .into_iter()
            .map(before)
            .collect()
    }

    /// Makes `mine` the user's version: merged with what the site has, or else in conflict with it.
    pub(super) fn merge_into_base(
        &mut self,
        field: &Field,
        ancestor: &Values,
        mine: &Values,
        doubtful: bool,
    ) {
        let theirs = rows_in(field, &self.base);
        match merge_unit(field, ancestor, mine, &theirs).filter(|_| !doubtful) {
            Some(merged) => self.put_unit(field, &theirs, &merged, false),
            None => self.put_unit(field, ancestor, mine, doubtful),
        }
    }

    pub(super) fn rebase_unit(&mut self, before: &Before) {
        self.merge_into_base(before.field, &before.ancestor, &before.mine, before.doubtful);
    }
}
