//! Edits to a field that spans several keys.

use serde_json::Value;

use super::Editor;
use super::fields::left_alone;
use crate::error::Result;
use crate::fields::{self, Field};
use crate::model::TypeModel;
use crate::record::{Entry, rows_in};
use crate::site_forms::is_in;
use crate::store::{CLASH, Changes, Db, StoredChange};
use crate::values::{DELETED, Values, put, value_of};
use crate::view::Side;

impl Editor<'_> {
    fn check_unit(&self, entry: &Entry, field: &Field, rows: &Values) -> Result<()> {
        let present = entry.rows_of(field);
        let mut names = crate::values::names_in(&present, rows).into_iter();
        names.try_for_each(|name| self.check_right_to_set(entry, name, value_of(rows, name)))
    }

    pub(super) fn write_unit(
        &self,
        entry: &mut Entry,
        field: &Field,
        value: &Value,
        seen: Option<&Value>,
    ) -> Result<()> {
        let present = entry.rows_of(field);
        let seen = seen.and_then(|seen| fields::write_spread(field, &present, seen));
        let before = seen.as_ref().unwrap_or(&present);
        // A value that is set on purpose is stored, though it is the default.
        let rows = match self.typing || fields::is_stored(field, before) {
            true => fields::write_spread(field, before, value),
            false => fields::write_spread_anew(field, before, value),
        };
        let rows = rows.ok_or_else(|| left_alone(field))?;
        self.check_unit(entry, field, &rows)?;
        match seen {
            Some(seen) => entry.set_unit_from(field, &rows, &seen),
            None => entry.set_unit(field, &rows),
        }
        Ok(())
    }

    pub(super) fn remove_unit(&self, entry: &mut Entry, field: &Field) -> Result<()> {
        let rows = fields::remove_spread(field, &entry.rows_of(field));
        self.check_unit(entry, field, &rows)?;
        entry.set_unit(field, &rows);
        Ok(())
    }

    /// The names of all waiting edits to what `name` stands for.
    pub(super) fn edited_names(&self, entry: &Entry, name: &str) -> Vec<String> {
        let unit = self.ty.forms.unit_named(entry, name);
        let is_meant = |edited: &&String| unit.map_or(*edited == name, |field| is_in(&[field], edited));
        entry.work.edits.keys().filter(is_meant).cloned().collect()
    }

    /// Sets the units that have a name in `values` as a whole, to what they were on one side of a history entry.
    pub(super) async fn restore_units(
        &mut self,
        entry: &mut Entry,
        values: &mut Values,
        wanted: i64,
        side: Side,
    ) -> Result<()> {
        let ty = self.ty;
        let units = ty.forms.units_among(entry, values.keys());
        let past = values.clone();
        values.retain(|name, _| !is_in(&units, name));
        let Some((change, versions)) = self.db.versions(entry, wanted).await? else { return Ok(()) };
        for field in units {
            let rows = match side {
                Side::After => rows_in(field, &versions.after),
                Side::Before => rows_in(field, &versions.replaced(&change, |name| is_in(&[field], name))),
            };
            // It may only have been out of sight then, before the plugin say.
            let first_seen = || {
                let mut rows = entry.rows_of(field);
                past.iter()
                    .filter(|(name, _)| is_in(&[field], name))
                    .for_each(|(name, old)| put(&mut rows, name, old.clone()));
                rows
            };
            let rows = with_site_ids(self.db, ty, if rows.is_empty() { first_seen() } else { rows }).await?;
            self.check_unit(entry, field, &rows)?;
            entry.set_unit(field, &rows);
        }
        Ok(())
    }
}

async fn with_site_ids(db: &mut Db, ty: &TypeModel, mut rows: Values) -> Result<Values> {
    for (name, value) in &mut rows {
        db.replace_sent_references(ty, name, value).await?;
    }
    Ok(rows)
}

/// Undoes or redoes what a history entry did to units. Returns its other changes.
pub(super) async fn replay_units(
    db: &mut Db,
    ty: &TypeModel,
    entry: &mut Entry,
    change: &StoredChange,
    undo: bool,
) -> Result<Changes> {
    let plain = |name: &String| name.strip_prefix(CLASH).unwrap_or(name).to_owned();
    let names: Vec<String> = change.changes.keys().map(plain).collect();
    let units = ty.forms.units_among(entry, &names);
    let mut others = change.changes.clone();
    let only_exists_or_not = entry.site_id.is_none() && others.contains_key(DELETED);
    if units.is_empty() || only_exists_or_not {
        return Ok(others);
    }
    others.retain(|name, _| !is_in(&units, &plain(name)));
    let Some((_, versions)) = db.versions(entry, change.id).await? else { return Ok(others) };
    for field in units {
        let before = with_site_ids(db, ty, rows_in(field, &versions.before)).await?;
        let after = with_site_ids(db, ty, rows_in(field, &versions.after)).await?;
        let clashes: Vec<_> = versions.clashes.iter().filter(|(name, _)| is_in(&[field], name)).collect();
        match (clashes.is_empty(), undo) {
            (true, true) => entry.set_unit_from(field, &before, &after),
            (true, false) => entry.set_unit_from(field, &after, &before),
            (false, true) => {
                let mut ancestor = before.clone();
                clashes.iter().for_each(|(name, edit)| put(&mut ancestor, name, edit.ancestor.clone()));
                entry.reopen_unit(field, &ancestor, &before);
            }
            (false, false) => entry.settle_unit(field, &after),
        }
    }
    Ok(others)
}
