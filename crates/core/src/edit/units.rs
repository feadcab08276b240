//! Edits to a field that spans several keys.

use serde_json::Value;

use super::Editor;
use super::fields::left_alone;
use crate::error::Result;
use crate::fields::{self, Field};
use crate::record::Entry;
use crate::values::{Values, value_of};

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
}
