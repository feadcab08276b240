//! Which fields a meta key belongs to.

use serde_json::Value;

use crate::design::Forms;
use crate::fields::{self, Field};
use crate::meta::{self, MetaValue};
use crate::record::Entry;
use crate::values::{items, meta_key, meta_name, value_of};

impl Forms {
    /// The field of several keys that has the value `name` among them.
    pub fn unit_of(&self, entry: &Entry, name: &str) -> Option<&Field> {
        let key = meta_key(name)?;
        let first = self.fields().find(|field| field.owns(key) && field.spans_keys())?;
        // Boxes for different records may use one name for different fields. The reference row says which it is.
        let reference = meta_name(&format!("_{}", first.meta_key()?));
        let named = [entry.value(&reference), value_of(&entry.base, &reference)];
        let named = named.into_iter().find_map(|rows| items(rows).first());
        let is_named = |field: &&Field| named.is_some_and(|row| *row == *field.site.reference);
        self.fields().filter(is_named).find(|field| field.meta_key() == first.meta_key()).or(Some(first))
    }

    /// Whether a field has that key or is stored under it, also one that the account may not see.
    pub fn uses(&self, key: &str) -> bool {
        self.withheld.contains(key) || self.fields().any(|field| field.key == key || field.owns(key))
    }

    /// Each once.
    pub fn units_among<'a>(&self, entry: &Entry, names: impl IntoIterator<Item = &'a String>) -> Vec<&Field> {
        let mut units: Vec<&Field> = Vec::new();
        for name in names {
            if !is_in(&units, name) {
                let is_new = |new: &&Field| units.iter().all(|known| known.meta_key() != new.meta_key());
                units.extend(self.unit_of(entry, name).filter(is_new));
            }
        }
        units
    }

    /// As [`Self::unit_of`], but `name` may also have the key of the field, as a change to it has.
    pub fn unit_named(&self, entry: &Entry, name: &str) -> Option<&Field> {
        let by_key = meta_key(name).and_then(|key| self.field(key)).filter(|field| field.spans_keys());
        self.unit_of(entry, &by_key.and_then(Field::meta_key).map_or_else(|| name.into(), meta_name))
    }

    /// The fields that are read from one key: its own, or the members of its array.
    pub fn sharing<'a>(&'a self, key: &str) -> Vec<&'a Field> {
        let Some(first) = self.stored_under(key) else { return Vec::new() };
        if first.within.is_empty() {
            return vec![first];
        }
        let mut members: Vec<&Field> = Vec::new();
        for field in self.fields().filter(|field| field.within == key) {
            members.extend(members.iter().all(|known| known.key != field.key).then_some(field));
        }
        members
    }

    /// Whether the site's own fields would show the same for both, and nothing else in them differs.
    pub fn read_alike(&self, name: &str, one: &Value, other: &Value) -> bool {
        let fields = self.sharing(meta_key(name).unwrap_or_default());
        let shown = |field, rows| with_plain_line_ends(fields::read(field, rows));
        !fields.is_empty()
            && fields.iter().all(|field| field.is_the_sites() && shown(field, one) == shown(field, other))
            && unmapped_members(&fields, one) == unmapped_members(&fields, other)
    }
}

/// A form sends every line end as CR LF, so that is what a handler stores.
fn with_plain_line_ends(value: Value) -> Value {
    match value {
        Value::String(text) => text.replace("\r\n", "\n").into(),
        Value::Array(rows) => rows.into_iter().map(with_plain_line_ends).collect(),
        Value::Object(members) => {
            members.into_iter().map(|(key, member)| (key, with_plain_line_ends(member))).collect()
        }
        other => other,
    }
}

pub fn is_in(units: &[&Field], name: &str) -> bool {
    meta_key(name).is_some_and(|key| units.iter().any(|field| field.owns(key)))
}

/// What an array holds beside the `in` fields that share it.
pub fn unmapped_members(fields: &[&Field], rows: &Value) -> Vec<(String, MetaValue)> {
    let is_mapped = |key: &String| {
        fields.iter().any(|field| {
            field.within.is_empty() || field.member_path()[0] == *key || field.id_key().as_ref() == Some(key)
        })
    };
    match items(rows).first().map(meta::decode) {
        Some(MetaValue::Array(members)) => members.into_iter().filter(|(key, _)| !is_mapped(key)).collect(),
        _ => Vec::new(),
    }
}
