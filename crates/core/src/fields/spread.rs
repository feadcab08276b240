//! Fields whose value is spread over several meta keys, as ACF's is: a value under `NAME` with its reference under
//! `_NAME`, a group's members under `NAME_MEMBER`, and a repeater's under `NAME_0_MEMBER`.
//!
//! The rows are gathered into the tree that one serialized array would hold, and scattered again after a write.

use std::collections::BTreeSet;

use serde_json::Value;

use super::media::{join_pair, split_pair};
use super::storage::{self, read_node, write_node};
use super::{Field, FieldType, Item, LAYOUT, Storage, layout_meta};
use crate::limits;
use crate::meta::{self, MetaValue};
use crate::values::{Values, items, meta_name, put, value_of};

const LAYOUT_META: &str = "_layout_meta";

impl Field {
    /// Its rows merge, conflict and are sent as one.
    pub(crate) fn spans_keys(&self) -> bool {
        self.meta_key().is_some()
            && self.within.is_empty()
            && (self.has_branches() || !self.site.reference.is_empty() || self.id_key().is_some())
    }

    pub(super) fn has_branches(&self) -> bool {
        self.storage == Storage::Acf && self.item() == Item::Members
    }

    /// Whether a meta key holds the field's value, or a part of it.
    pub(crate) fn owns(&self, key: &str) -> bool {
        let Some(name) = self.meta_key() else { return false };
        let is_below = |key: &str| key.strip_prefix(name).is_some_and(|rest| self.has_branch(rest));
        let is_reference = || !self.site.reference.is_empty() && key.strip_prefix('_').is_some_and(is_below);
        let is_layout_meta = || {
            let inner = key.strip_prefix(self.prefix())?.strip_prefix('_')?.strip_suffix(LAYOUT_META)?;
            Some(self.has_branches() && is_below(&format!("{}{inner}", self.prefix())))
        };
        key == name
            || is_layout_meta() == Some(true)
            || (self.spans_keys() && (is_below(key) || is_reference()))
    }

    /// `rest` is what follows the field's own name in a key.
    fn has_branch(&self, rest: &str) -> bool {
        let Some(mut rest) = rest.strip_prefix('_').filter(|_| self.has_branches()) else {
            return rest.is_empty() || (rest == "_id" && self.id_key().is_some());
        };
        if self.kind == FieldType::Repeater {
            match rest.split_once('_') {
                Some((row, member)) if meta::is_integer(row) => rest = member,
                _ => return false,
            }
        }
        let mut members = self.fields.iter().chain(self.layouts.iter().flat_map(|layout| &layout.fields));
        members.any(|member| {
            member.holds_value() && rest.strip_prefix(&member.key).is_some_and(|rest| member.has_branch(rest))
        })
    }

    /// What goes before each name on an options page.
    fn prefix(&self) -> &str {
        self.name_in_store().strip_suffix(&self.key).unwrap_or_default()
    }

    /// What the names of the values that it owns start with.
    pub(crate) fn name_starts(&self) -> BTreeSet<String> {
        let key = self.name_in_store();
        [meta_name(key), reference_name(key), meta_name(&format!("{}_{}", self.prefix(), self.key))].into()
    }

    fn name_in_store(&self) -> &str {
        self.meta_key().unwrap_or_default()
    }
}

fn reference_name(key: &str) -> String {
    meta_name(&format!("_{key}"))
}

fn layout_meta_name(prefix: &str, key: &str) -> String {
    meta_name(&format!("{prefix}_{}{LAYOUT_META}", &key[prefix.len()..]))
}

fn members(fields: &[Field]) -> impl Iterator<Item = &Field> {
    fields.iter().filter(|field| field.holds_value())
}

struct Gatherer<'a> {
    rows: &'a Values,
    prefix: &'a str,
    /// Every name that was looked at, with rows or without.
    names: BTreeSet<String>,
    /// Counts down, so that a damaged count cannot make rows without end.
    rows_left: usize,
}

impl Gatherer<'_> {
    fn first_row(&mut self, name: String) -> Option<MetaValue> {
        let row = items(value_of(self.rows, &name)).first().map(meta::decode);
        self.names.insert(name);
        row
    }

    fn node(&mut self, field: &Field, key: &str) -> Option<MetaValue> {
        let own = self.first_row(meta_name(key));
        self.names.extend((!field.site.reference.is_empty()).then(|| reference_name(key)));
        if !field.has_branches() {
            return own;
        }
        if field.kind == FieldType::Group {
            let found = self.members(&field.fields, key);
            return (own.is_some() || !found.is_empty()).then_some(MetaValue::Array(found));
        }
        let marks =
            field.site.layout_meta.then(|| self.first_row(layout_meta_name(self.prefix, key))).flatten();
        let layouts: Vec<Option<String>> = match own? {
            MetaValue::Array(layouts) if !field.layouts.is_empty() => {
                layouts.iter().take(self.rows_left).map(|(_, layout)| Some(layout.outline())).collect()
            }
            count if field.layouts.is_empty() => {
                vec![None; count.outline().parse().unwrap_or(0).min(self.rows_left)]
            }
            _ => Vec::new(),
        };
        self.rows_left -= layouts.len();
        Some(MetaValue::list(layouts.into_iter().enumerate().map(|(at, layout)| {
            let mut row =
                self.members(field.fields_of(layout.as_deref()).unwrap_or_default(), &format!("{key}_{at}"));
            row.splice(0..0, layout.map(|layout| (LAYOUT.to_owned(), MetaValue::Text(layout))));
            row.extend(layout_meta::marks_of(marks.as_ref(), at));
            MetaValue::Array(row)
        })))
    }

    fn members(&mut self, fields: &[Field], key: &str) -> Vec<(String, MetaValue)> {
        let member =
            |field: &Field| Some((field.key.clone(), self.node(field, &format!("{key}_{}", field.key))?));
        members(fields).filter_map(member).collect()
    }
}

fn gather(field: &Field, rows: &Values) -> (Option<MetaValue>, BTreeSet<String>) {
    let mut gatherer =
        Gatherer { rows, prefix: field.prefix(), names: BTreeSet::new(), rows_left: limits::ROWS_PER_KEY };
    (gatherer.node(field, field.name_in_store()), gatherer.names)
}

struct Scatterer<'a> {
    before: &'a Values,
    prefix: &'a str,
    after: Values,
}

impl Scatterer<'_> {
    fn node(&mut self, field: &Field, key: &str, node: &MetaValue) {
        let nothing = MetaValue::Text(String::new());
        if !field.has_branches() {
            return self.row(field, key, node);
        }
        if field.kind == FieldType::Group {
            self.members(&field.fields, key, node);
            return self.row(field, key, &nothing);
        }
        let rows = storage::entries(Some(node));
        let mut layouts = Vec::new();
        for (at, (_, row)) in rows.iter().enumerate() {
            let layout = MetaValue::member(storage::entries(Some(row)), LAYOUT);
            let fields = field.fields_of(layout.map(MetaValue::outline).as_deref()).unwrap_or_default();
            self.members(fields, &format!("{key}_{at}"), row);
            layouts.push(layout.unwrap_or(&nothing).clone());
        }
        if field.site.layout_meta {
            self.first_row(layout_meta_name(self.prefix, key), &layout_meta::stored_for(rows));
        }
        let own = match rows.len() {
            0 => nothing,
            count if field.layouts.is_empty() => MetaValue::Text(count.to_string()),
            _ => MetaValue::list(layouts),
        };
        self.row(field, key, &own);
    }

    fn members(&mut self, fields: &[Field], key: &str, node: &MetaValue) {
        for field in members(fields) {
            if let Some(member) = MetaValue::member(storage::entries(Some(node)), &field.key) {
                self.node(field, &format!("{key}_{}", field.key), member);
            }
        }
    }

    fn row(&mut self, field: &Field, key: &str, node: &MetaValue) {
        self.first_row(meta_name(key), node);
        if !field.site.reference.is_empty() {
            self.first_row(reference_name(key), &MetaValue::Text(field.site.reference.clone()));
        }
    }

    fn first_row(&mut self, name: String, node: &MetaValue) {
        let present = items(value_of(self.before, &name));
        let mut rows = meta::encode_rows([node], present);
        rows.extend(present.iter().skip(1).cloned());
        self.after.insert(name, rows.into());
    }
}

/// The names that the value in `rows` is read from, also those that have no row yet.
pub fn names_read(field: &Field, rows: &Values) -> BTreeSet<String> {
    match field.halves() {
        Some(halves) => halves.iter().flat_map(|half| names_read(half, rows)).collect(),
        None => gather(field, rows).1,
    }
}

/// `rows` are those of all the keys that the field owns, by value name.
pub fn read_spread(field: &Field, rows: &Values) -> Value {
    if let Some([url, id]) = field.halves() {
        return join_pair(&read_spread(&url, rows), &read_spread(&id, rows));
    }
    match field.has_branches() {
        true => read_node(field, gather(field, rows).0.as_ref()),
        false => storage::read(field, value_of(rows, &meta_name(field.name_in_store()))),
    }
}

pub fn is_stored(field: &Field, rows: &Values) -> bool {
    match field.has_branches() {
        true => gather(field, rows).0.is_some(),
        false => storage::has_own_value(field, value_of(rows, &meta_name(field.name_in_store()))),
    }
}

/// The rows after setting the field to the cleaned `value`. None if they hold something that must be left alone.
pub fn write_spread(field: &Field, rows: &Values, value: &Value) -> Option<Values> {
    if read_spread(field, rows) == *value {
        Some(rows.clone())
    } else {
        write_spread_anew(field, rows, value)
    }
}

/// Also stores a value that is only the default so far.
pub fn write_spread_anew(field: &Field, rows: &Values, value: &Value) -> Option<Values> {
    if let Some(halves) = field.halves() {
        let mut halves = halves.iter().zip(split_pair(value));
        return halves.try_fold(rows.clone(), |rows, (half, value)| write_spread_anew(half, &rows, &value));
    }
    let key = field.name_in_store();
    let mut after = rows.clone();
    if !field.has_branches() {
        let own = storage::write_anew(field, value_of(rows, &meta_name(key)), value)?;
        if !field.site.reference.is_empty() {
            let reference = (!own.is_null()).then(|| field.site.reference.as_str().into());
            put(&mut after, &reference_name(key), meta::rows_value(reference.into_iter().collect()));
        }
        put(&mut after, &meta_name(key), own);
        return Some(after);
    }
    let (old, names) = gather(field, rows);
    after.retain(|name, _| !names.contains(name));
    let mut scatterer = Scatterer { before: rows, prefix: field.prefix(), after };
    scatterer.node(field, key, &write_node(field, old.as_ref(), value));
    Some(scatterer.after)
}

/// The rows without the field's value.
pub fn remove_spread(field: &Field, rows: &Values) -> Values {
    let names = names_read(field, rows);
    rows.iter()
        .filter(|(name, _)| !names.contains(*name))
        .map(|(name, rows)| (name.clone(), rows.clone()))
        .collect()
}
