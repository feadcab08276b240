//! What is asked of one cell, and the edits that it comes to.

use serde_json::{Value, json};

use super::column::{Column, Source};
use super::hidden::{locked_cell, locked_row};
use super::raw;
use super::reading::new_term;
use super::spelling::{Habits, refuse};
use super::writing::Cells;
use crate::error::{Error, ErrorKind, Result};
use crate::fields::{clean, split_pair};
use crate::record::Entry;
use crate::store::Db;
use crate::values::{id_set, items_of};
use crate::view::{CellInput, ColumnKind, Edit, Input};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Manner {
    Set,
    /// Also where the form does not show the field, as old data there should be cleared or corrected too.
    Mend,
    Add,
    Remove,
}

#[derive(Debug, Clone)]
pub enum Given {
    Cell(CellInput, Habits),
    Ready(Input),
}

#[derive(Debug, Clone)]
pub struct Wish<'c> {
    pub column: &'c Column,
    pub given: Given,
    pub seen: Option<CellInput>,
    pub manner: Manner,
}

impl<'c> Wish<'c> {
    pub fn new(column: &'c Column, input: CellInput, manner: Manner) -> Self {
        Self { column, given: Given::Cell(input, Habits::default()), seen: None, manner }
    }

    pub fn is_empty(&self) -> bool {
        matches!(&self.given, Given::Cell(CellInput::Text(text), _) if text.is_empty())
    }
}

/// A wish that would change its cell.
#[derive(Debug, Clone)]
pub struct Planned<'c> {
    /// The wish's place in its row.
    pub at: usize,
    pub column: &'c Column,
    pub input: Input,
    pub seen: Option<Input>,
    pub before: String,
    pub needs_showing: bool,
}

impl Planned<'_> {
    pub fn makes_terms(&self) -> bool {
        let has_new = |value| items_of(value).iter().any(|item| new_term(item).is_some());
        self.column.info.kind == ColumnKind::Terms
            && matches!(&self.input, Input::Json(value) if has_new(value))
    }
}

/// Whether the user can mend it, as opposed to a failure of the store.
pub fn is_refusal(error: &Error) -> bool {
    matches!(error.kind, ErrorKind::Invalid | ErrorKind::ReadOnly | ErrorKind::NotFound)
}

fn is_same_item(one: &Value, other: &Value) -> bool {
    let ([url, id], [other_url, other_id]) = (split_pair(one), split_pair(other));
    one == other || (!id.is_null() && id == other_id) || (url != "" && url == other_url)
}

fn combined(column: &Column, manner: Manner, held: &Value, given: &Value) -> Result<Value> {
    let (held, given) = (items_of(held), items_of(given));
    let is_in = |list: &[Value], item: &Value| match column.info.kind {
        ColumnKind::Media => list.iter().any(|own| is_same_item(own, item)),
        _ => list.contains(item),
    };
    match (manner, given.iter().find_map(new_term)) {
        (Manner::Add, _) => {
            Ok(held.iter().chain(given.iter().filter(|item| !is_in(held, item))).cloned().collect())
        }
        (_, Some(name)) => Err(refuse(name, "is not the name of any term")),
        (_, None) => Ok(held.iter().filter(|item| !is_in(given, item)).cloned().collect()),
    }
}

fn means_the_same(column: &Column, input: &Input, held: &Value) -> bool {
    match (input, &column.source, &column.info.field) {
        (Input::Json(value), Source::Field(..), Some(field)) => value == held || clean(field, value) == *held,
        (Input::Json(Value::Array(ids)), Source::Value(_), _) if column.info.multiple => {
            id_set(ids.clone()) == id_set(items_of(held).to_vec())
        }
        (Input::Json(Value::String(text)), Source::Value(_), _)
            if column.info.kind == ColumnKind::DateTime =>
        {
            *held == text.replacen(' ', "T", 1)
        }
        (Input::Json(value), Source::Value(_) | Source::Id, _) => {
            value == held || (*value == false && held.is_null()) || value.as_str() == Some(&held.to_string())
        }
        _ => false,
    }
}

impl Cells<'_> {
    async fn input(&mut self, db: &mut Db, column: &Column, given: &Given, held: &Value) -> Result<Input> {
        let (text, habits) = match given {
            Given::Ready(input) => return Ok(input.clone()),
            Given::Cell(CellInput::Value(value), _) => return Ok(Input::Json(value.clone())),
            Given::Cell(CellInput::Text(text), habits) => (text.as_str(), *habits),
            Given::Cell(CellInput::Pasted(text), habits) => (crate::table::unguard(text), *habits),
        };
        Ok(match column.source {
            Source::Raw => raw::rows(text).map_or_else(|| Input::Text(text.into()), Input::Rows),
            _ => Input::Json(self.read(db, column, text, habits, held).await?),
        })
    }

    /// None if the cell is as wished already, which needs no right.
    pub(super) async fn plan<'c>(
        &mut self,
        db: &mut Db,
        entry: &Entry,
        at: usize,
        wish: &Wish<'c>,
    ) -> Result<Option<Planned<'c>>> {
        let column = wish.column;
        let held = self.value(db, entry, column).await?;
        let before = self.text_of(db, column, &held).await?;
        let is_as_wished = match &wish.given {
            _ if matches!(wish.manner, Manner::Add | Manner::Remove) => false,
            Given::Cell(CellInput::Text(text), _) => *text == before,
            // The clipboard does not keep the kind of a line break.
            Given::Cell(CellInput::Pasted(text), _) => {
                crate::table::unguard(text).replace("\r\n", "\n") == before.replace("\r\n", "\n")
            }
            _ => false,
        };
        if is_as_wished {
            return Ok(None);
        }
        let input = match (self.input(db, column, &wish.given, &held).await?, wish.manner) {
            (Input::Json(given), Manner::Add | Manner::Remove) => {
                Input::Json(combined(column, wish.manner, &held, &given)?)
            }
            (input, _) => input,
        };
        if means_the_same(column, &input, &held) {
            return Ok(None);
        }
        if let Some(reason) =
            column.info.read_only.as_deref().or(locked_row(entry)).or_else(|| locked_cell(entry, column))
        {
            // A replacement has gone around the objects among the rows.
            if !matches!(wish.given, Given::Ready(Input::Rows(_)))
                || locked_row(entry).is_some()
                || column.info.read_only.is_some()
            {
                return Err(Error::new(ErrorKind::ReadOnly, reason));
            }
        }
        let seen = match &wish.seen {
            Some(CellInput::Text(text)) if *text == before => None,
            Some(seen) => {
                self.input(db, column, &Given::Cell(seen.clone(), Habits::default()), &held).await.ok()
            }
            None => None,
        };
        let needs_showing = matches!(wish.manner, Manner::Set | Manner::Add) && entry.row != 0;
        Ok(Some(Planned { at, column, input, seen, before, needs_showing }))
    }
}

fn put_member(group: &mut Value, path: &[String], member: &Input) {
    let place = path.iter().fold(group, |group, key| {
        if !group.is_object() {
            *group = json!({});
        }
        &mut group[key]
    });
    if let Input::Json(member) = member {
        place.clone_from(member);
    }
}

impl Cells<'_> {
    /// One edit for each field, with the places in `planned` that it stands for.
    pub(super) async fn edits(
        &self,
        db: &mut Db,
        entry: &Entry,
        planned: &[Planned<'_>],
    ) -> Result<(Vec<Edit>, Vec<Vec<usize>>)> {
        let (mut edits, mut origins): (Vec<Edit>, Vec<Vec<usize>>) = (Vec::new(), Vec::new());
        for (place, cell) in planned.iter().enumerate() {
            let name = cell.column.edit_name();
            let at = edits.iter().position(|edit| edit.name == name).unwrap_or_else(|| {
                edits.push(Edit::new(name, Input::Json(Value::Null)));
                origins.push(Vec::new());
                edits.len() - 1
            });
            origins[at].push(place);
            let edit = &mut edits[at];
            match &cell.column.source {
                Source::Field(root, path) if !path.is_empty() => {
                    let held = self.reader(db).value(entry, root).await?;
                    if origins[at].len() == 1 {
                        edit.value = Input::Json(held.clone());
                    }
                    if let Input::Json(group) = &mut edit.value {
                        put_member(group, path, &cell.input);
                    }
                    if let Some(seen) = &cell.seen
                        && let Input::Json(group) = edit.seen.get_or_insert(Input::Json(held))
                    {
                        put_member(group, path, seen);
                    }
                }
                // Null would remove the key, and bring the field's default back.
                Source::Field(..) if cell.input == Input::Json(Value::Null) => {
                    (edit.value, edit.seen) = (Input::Json("".into()), cell.seen.clone())
                }
                _ => (edit.value, edit.seen) = (cell.input.clone(), cell.seen.clone()),
            }
        }
        Ok((edits, origins))
    }
}
