//! What became of a write to a field that spans several keys.

use serde_json::{Value, json};

use super::units::{Before, rows_in};
use super::{Alteration, Entry, Evidence, Landing};
use crate::fields::{read_spread, write_spread};
use crate::merge::merge_unit;
use crate::meta;
use crate::values::{Values, meta_name, names_in, put, value_of};

/// Whether the site holds nothing but the old rows, those that were sent, and what a save fills in.
fn is_half_written(old: &Values, sent: &Values, stored: &Values) -> bool {
    names_in(old, stored).into_iter().all(|name| {
        let [old, sent, stored] = [old, sent, stored].map(|rows| value_of(rows, name));
        let is_filled_in = old.is_null() && (meta::is_off(stored) || name.starts_with("meta._"));
        stored == old || stored == sent || is_filled_in
    })
}

impl Entry {
    /// `dispatched` is all that the write held, and the base is already what the site has now.
    pub(super) fn land_unit(
        &mut self,
        before: &Before,
        dispatched: &Values,
        evidence: Evidence,
        landing: &mut Landing,
    ) {
        let (field, old, wanted) = (before.field, &before.base, &before.mine);
        let dispatched = rows_in(field, dispatched);
        if dispatched.is_empty() {
            return self.rebase_unit(before);
        }
        let (mut sent, stored) = (old.clone(), rows_in(field, &self.base));
        dispatched.iter().for_each(|(name, rows)| put(&mut sent, name, rows.clone()));
        let [old_value, sent_value, stored_value] =
            [old, &sent, &stored].map(|rows| read_spread(field, rows));
        let as_sent = dispatched.iter().all(|(name, rows)| value_of(&stored, name) == rows)
            || (evidence.finished && sent_value == stored_value);
        landing.arrived |= as_sent && stored != *old;
        if let Some(seen) = &mut self.work.removed_from
            && (as_sent || (evidence.finished && evidence.fresh))
        {
            names_in(old, &stored)
                .into_iter()
                .for_each(|name| put(seen, name, value_of(&stored, name).clone()));
        }

        let over_stored =
            || write_spread(field, &stored, &read_spread(field, wanted)).unwrap_or_else(|| wanted.clone());
        if !as_sent && !evidence.finished {
            if is_half_written(old, &sent, &stored) {
                return self.put_unit(field, &stored, wanted, false);
            }
            let either_way = *wanted == sent
                || merge_unit(field, old, wanted, &stored) == merge_unit(field, &sent, wanted, &stored);
            self.merge_into_base(field, old, wanted, !either_way);
        } else if *wanted != sent && evidence.fresh {
            let merged = merge_unit(field, &sent, wanted, &stored).unwrap_or_else(over_stored);
            self.put_unit(field, &stored, &merged, false);
        } else if *wanted != sent || as_sent {
            self.merge_into_base(field, &sent, wanted, false);
        } else if stored_value == old_value && evidence.fresh {
            landing.ignored.extend(dispatched.into_keys());
            self.put_unit(field, &stored, &over_stored(), false);
        } else {
            let name = meta_name(field.meta_key().unwrap_or_default());
            landing.altered.push(Alteration { name, mine: json!(wanted), stored: json!(stored) });
            self.put_unit(field, &stored, &stored, false);
        }
    }
}

impl Alteration {
    /// Both sides by value name. For a field of several keys, each holds all of its rows.
    pub fn versions(&self) -> [Values; 2] {
        [&self.mine, &self.stored].map(|side| match side {
            Value::Object(rows) if self.name.starts_with("meta.") => rows.clone().into_iter().collect(),
            value => [(self.name.clone(), value.clone())].into(),
        })
    }
}
