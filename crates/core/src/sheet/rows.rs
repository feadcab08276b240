//! What the sheet draws and copies.

use serde_json::Value;

use super::catalog::{columns, columns_named};
use super::column::{Column, Source};
use super::hidden::{hidden, locked_cell, locked_row, shown_boxes};
use super::writing::Cells;
use crate::error::{Error, Result};
use crate::quoting::shortened;
use crate::record::Entry;
use crate::search::plain_text;
use crate::site::Site;
use crate::store::{Db, title_in};
use crate::values::items;
use crate::view::{ColumnKind, RecordState, SheetCell, SheetColumn, SheetRow};

const ROWS_AT_ONCE: usize = 1000;
const COPIED_CELLS: usize = 1_000_000;
const COPIED_BYTES: usize = 256 << 20;
const SHOWN_CHARS: usize = 200;

/// The texts in a tree, for a glance at it.
fn words_in(value: &Value, words: &mut Vec<String>) {
    match value {
        Value::String(text) if !text.is_empty() => words.push(plain_text(text)),
        Value::Array(items) => items.iter().for_each(|item| words_in(item, words)),
        Value::Object(members) => members
            .iter()
            .filter(|(key, _)| !key.starts_with('_'))
            .for_each(|(_, item)| words_in(item, words)),
        _ => {}
    }
}

fn shown(column: &Column, value: &Value, text: &str) -> Option<String> {
    let line = match column.info.kind {
        _ if text.is_empty() => return None,
        _ if column.is_secret() => "••••••••".into(),
        ColumnKind::Markup => plain_text(text),
        ColumnKind::Tree => {
            let mut words = Vec::new();
            words_in(value, &mut words);
            match items(value).len() {
                0 => words.join(" · "),
                1 => format!("1 row: {}", words.join(" · ")),
                count => format!("{count} rows: {}", words.join(" · ")),
            }
        }
        _ => text
            .chars()
            .take(SHOWN_CHARS + 1)
            .map(|letter| if letter.is_control() { ' ' } else { letter })
            .collect(),
    };
    Some(shortened(&line, SHOWN_CHARS)).filter(|line| line != text)
}

impl Cells<'_> {
    async fn state(
        &self,
        db: &mut Db,
        entry: &Entry,
        column: &Column,
        value: &Value,
    ) -> Result<Option<RecordState>> {
        let is_own = |name: &String| column.is_stored_in(self.ty, name);
        if !entry.work.edits.keys().any(is_own) {
            return Ok(None);
        }
        if entry.clashing_names().iter().any(is_own) {
            return Ok(Some(RecordState::Conflict));
        }
        // Fields may share a key.
        let unedited = Entry { work: Default::default(), ..entry.clone() };
        Ok((self.value(db, &unedited, column).await? != *value).then_some(RecordState::Waiting))
    }

    async fn row(&mut self, db: &mut Db, entry: &Entry, columns: &[Column]) -> Result<SheetRow> {
        let boxes = shown_boxes(&mut self.reader(db), entry).await?;
        let mut cells = Vec::new();
        for column in columns {
            let value = self.value(db, entry, column).await?;
            let text = self.text_of(db, column, &value).await?;
            let read_only = match locked_cell(entry, column) {
                Some(reason) => Some(reason.into()),
                None => hidden(&mut self.reader(db), &boxes, entry, column).await?,
            };
            cells.push(SheetCell {
                shown: shown(column, &value, &text),
                state: self.state(db, entry, column, &value).await?,
                value: Some(value).filter(|value| *value != *text && !matches!(column.source, Source::Raw)),
                read_only,
                text,
            });
        }
        Ok(SheetRow {
            key: entry.key(),
            id: entry.id(),
            title: title_in(self.ty, entry),
            state: entry.state(),
            reason: entry.work.refusal.clone(),
            read_only: locked_row(entry).map(str::to_owned),
            cells,
        })
    }
}

pub fn borrowed(ids: &[String]) -> Vec<&str> {
    ids.iter().map(String::as_str).collect()
}

impl Site {
    pub async fn sheet_columns(&self, type_name: &str) -> Result<Vec<SheetColumn>> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        Ok(columns(&mut db, &model, model.require(type_name)?)
            .await?
            .into_iter()
            .map(|column| column.info)
            .collect())
    }

    /// One for each key: None where the record is gone.
    pub async fn sheet_rows(
        &self,
        type_name: &str,
        keys: &[String],
        columns: &[String],
    ) -> Result<Vec<Option<SheetRow>>> {
        if keys.len() > ROWS_AT_ONCE {
            return Err(Error::invalid(format!("At most {ROWS_AT_ONCE} rows can be read at a time.")));
        }
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let columns = columns_named(&model, ty, &borrowed(columns))?;
        let (mut cells, mut rows) = (Cells::new(&model, ty), Vec::new());
        for key in keys {
            rows.push(match db.by_id(&ty.key, key).await?.filter(Entry::is_listed) {
                Some(entry) => Some(cells.row(&mut db, &entry, &columns).await?),
                None => None,
            });
        }
        Ok(rows)
    }

    /// The texts of cells, guarded so that no spreadsheet takes one for a formula. A record that is gone has empty ones.
    pub async fn sheet_copy(
        &self,
        type_name: &str,
        keys: &[String],
        columns: &[String],
    ) -> Result<Vec<Vec<String>>> {
        let too_much = || {
            Error::invalid(format!(
                "At most a million cells, or {} MiB, can be copied at a time.",
                COPIED_BYTES >> 20
            ))
            .with_remedy("Export them to a file instead.")
        };
        if keys.len().saturating_mul(columns.len()) > COPIED_CELLS {
            return Err(too_much());
        }
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let columns = columns_named(&model, ty, &borrowed(columns))?;
        let (mut cells, mut rows, mut bytes) = (Cells::new(&model, ty), Vec::new(), 0);
        for key in keys {
            let mut texts = vec![String::new(); columns.len()];
            if let Some(entry) = db.by_id(&ty.key, key).await?.filter(Entry::is_listed) {
                for (text, column) in texts.iter_mut().zip(&columns) {
                    *text = crate::table::guard(&cells.text(&mut db, &entry, column).await?).into_owned();
                    bytes += text.len();
                }
            }
            if bytes > COPIED_BYTES {
                return Err(too_much());
            }
            rows.push(texts);
        }
        Ok(rows)
    }
}
