//! How cells are ordered and tested. Pure.

use std::cmp::Ordering;
use std::collections::HashMap;

use serde_json::Value;

use super::column::{Column, Source};
use super::names::id_text;
use super::spelling;
use crate::fields::split_pair;
use crate::meta::{self, MetaValue};
use crate::search::{fold, plain_text};
use crate::table::numbers;
use crate::values::items_of;
use crate::view::{ColumnKind, SheetTest};

/// Characters of a text that count in sorting.
const SORTED_CHARS: usize = 200;

/// By id, for a column that points at records.
pub type Titles = HashMap<String, String>;

/// Numbers come before text.
#[derive(Debug, PartialEq, PartialOrd)]
pub enum Key {
    Number(f64),
    Text(String),
}

fn number(text: &str) -> Option<f64> {
    let text = text.trim();
    numbers::is_plain(text).then(|| text.parse().ok())?
}

fn collect_leaves(value: Value, leaves: &mut Vec<String>) {
    match value {
        Value::Null | Value::Bool(false) => {}
        Value::Bool(true) => leaves.push("1".into()),
        Value::Number(number) => leaves.push(number.to_string()),
        Value::String(text) => leaves.extend(Some(text).filter(|text| !text.is_empty())),
        Value::Array(items) => items.into_iter().for_each(|item| collect_leaves(item, leaves)),
        Value::Object(members) => members.into_values().for_each(|item| collect_leaves(item, leaves)),
    }
}

/// All that a cell holds, as texts and ids. An empty cell has none.
fn leaves(column: &Column, value: Value) -> Vec<String> {
    let mut leaves = Vec::new();
    match column.info.kind {
        ColumnKind::Raw => meta::decode_rows(&value).into_iter().for_each(|row| match row {
            MetaValue::Text(text) => collect_leaves(text.into(), &mut leaves),
            tree => collect_leaves(tree.to_json(), &mut leaves),
        }),
        ColumnKind::Media => {
            for [url, id] in items_of(&value).iter().map(split_pair) {
                collect_leaves(if id.is_null() { url } else { id }, &mut leaves);
            }
        }
        ColumnKind::DateTime if matches!(column.source, Source::Value(_)) => {
            leaves.extend(value.as_str().map(|date| date.replacen('T', " ", 1)))
        }
        _ => collect_leaves(value, &mut leaves),
    }
    leaves
}

/// What a reader sees of an id or a choice.
fn words<'a>(column: &'a Column, titles: &'a Titles, leaf: &'a str) -> &'a str {
    match column.info.kind {
        ColumnKind::Choice => spelling::label(&column.info.choices, leaf),
        _ if titles.is_empty() => leaf,
        _ => titles.get(leaf).map_or(leaf, String::as_str),
    }
}

/// None for an empty cell.
pub fn sort_key(column: &Column, titles: &Titles, value: Value) -> Option<Key> {
    match (column.info.kind, &value) {
        (ColumnKind::Toggle, _) => return Some(Key::Number(f64::from(u8::from(value == true)))),
        (ColumnKind::Tree, Value::Array(rows)) => {
            return (!rows.is_empty()).then_some(Key::Number(rows.len() as f64));
        }
        _ => {}
    }
    let first = leaves(column, value).into_iter().next()?;
    if matches!(column.info.kind, ColumnKind::Date | ColumnKind::Time | ColumnKind::DateTime) {
        return Some(Key::Text(first));
    }
    let text = words(column, titles, &first);
    Some(number(text).map(Key::Number).unwrap_or_else(|| {
        let plain = text.contains(['<', '&']).then(|| plain_text(text));
        let text = plain.as_deref().unwrap_or(text);
        Key::Text(fold(text.char_indices().nth(SORTED_CHARS).map_or(text, |(end, _)| &text[..end])))
    }))
}

/// A filter, ready for many cells.
pub struct Test<'a> {
    column: &'a Column,
    test: SheetTest,
    /// In lower case. A cell may match any: a name can stand for several records.
    wanted: Vec<(String, Option<f64>)>,
    titles: Titles,
}

impl<'a> Test<'a> {
    pub fn new(column: &'a Column, test: SheetTest, wanted: &[Value], titles: Titles) -> Self {
        let wanted = wanted.iter().map(id_text).map(|text| (text.to_lowercase(), number(&text))).collect();
        Self { column, test, wanted, titles }
    }

    /// None where a number meets text.
    fn order(&self, leaf: &str, (text, as_number): &(String, Option<f64>)) -> Option<Ordering> {
        match self.column.info.kind {
            // A date stands for its whole day, and a minute for its seconds.
            ColumnKind::Date | ColumnKind::Time | ColumnKind::DateTime => {
                Some(leaf.get(..text.len()).unwrap_or(leaf).cmp(text))
            }
            _ => match as_number {
                Some(wanted) => number(leaf)?.partial_cmp(wanted),
                None => Some(leaf.to_lowercase().cmp(text)),
            },
        }
    }

    fn holds_for(&self, leaf: &str, wanted: &(String, Option<f64>)) -> bool {
        let is_measured = matches!(
            self.column.info.kind,
            ColumnKind::Number | ColumnKind::Date | ColumnKind::Time | ColumnKind::DateTime
        );
        let seen = || words(self.column, &self.titles, leaf).to_lowercase();
        let order = || self.order(leaf, wanted);
        match self.test {
            SheetTest::Is | SheetTest::IsNot if is_measured => order() == Some(Ordering::Equal),
            SheetTest::Is | SheetTest::IsNot => leaf.to_lowercase() == wanted.0,
            SheetTest::Contains | SheetTest::NotContains => seen().contains(&wanted.0),
            SheetTest::StartsWith => seen().starts_with(&wanted.0),
            SheetTest::Greater => order().is_some_and(Ordering::is_gt),
            SheetTest::AtLeast => order().is_some_and(Ordering::is_ge),
            SheetTest::Less => order().is_some_and(Ordering::is_lt),
            SheetTest::AtMost => order().is_some_and(Ordering::is_le),
            SheetTest::Empty | SheetTest::NotEmpty => true,
        }
    }

    pub fn accepts(&self, value: Value) -> bool {
        let leaves = leaves(self.column, value);
        let found = match self.test {
            SheetTest::Empty | SheetTest::NotEmpty => !leaves.is_empty(),
            _ => leaves.iter().any(|leaf| self.wanted.iter().any(|wanted| self.holds_for(leaf, wanted))),
        };
        found != matches!(self.test, SheetTest::IsNot | SheetTest::NotContains | SheetTest::Empty)
    }
}
