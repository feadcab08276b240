//! Text as a cell's value. What only the field can judge is left for it to refuse.

use serde_json::{Value, json};

use super::column::{Column, Source};
use super::lists;
use super::names::is_address;
use super::spelling::{self, Habits, refuse};
use super::writing::Cells;
use crate::error::{Error, Result};
use crate::fields::Item;
use crate::limits;
use crate::store::Db;
use crate::values::items_of;
use crate::view::ColumnKind;

const NEW_TERM: &str = "@new";

/// The name in an item that stands for a term which has to be made.
pub fn new_term(item: &Value) -> Option<&str> {
    item.get(NEW_TERM)?.as_str()
}

fn tree(column: &Column, text: &str) -> Result<Value> {
    let item = column.info.field.as_ref().map(|field| field.item());
    match text.trim() {
        "" => Ok(Value::Null),
        address if item == Some(Item::Link) && !address.starts_with('{') => Ok(json!({ "url": address })),
        json => {
            serde_json::from_str(json).map_err(|error| refuse(text, &format!("is not valid JSON ({error})")))
        }
    }
}

impl Cells<'_> {
    /// `held` is what the cell holds now. Not for a raw column, which `raw.rs` reads.
    pub(super) async fn read(
        &mut self,
        db: &mut Db,
        column: &Column,
        text: &str,
        habits: Habits,
        held: &Value,
    ) -> Result<Value> {
        let kind = column.info.kind;
        match kind {
            ColumnKind::Text | ColumnKind::LongText | ColumnKind::Markup | ColumnKind::Raw => Ok(text.into()),
            ColumnKind::Tree => tree(column, text),
            ColumnKind::Toggle => spelling::toggle(text).map(Value::from),
            ColumnKind::Number => match spelling::number(text, habits)? {
                number if matches!(column.source, Source::Value(_)) => {
                    Ok(crate::table::numbers::bare(&number).into())
                }
                number => Ok(number.into()),
            },
            ColumnKind::Date | ColumnKind::Time | ColumnKind::DateTime => {
                let moment = spelling::moment(text, kind, habits)?;
                // A spreadsheet adds seconds to a time.
                Ok(if moment.strip_suffix(":00").is_some_and(|short| held == short) {
                    held.clone()
                } else {
                    moment.into()
                })
            }
            _ if column.info.multiple => {
                self.read_list(db, column, text, items_of(held)).await.map(Value::from)
            }
            _ if text.trim().is_empty() => Ok("".into()),
            _ => match self.known_item(db, column, text, items_of(held)).await? {
                Some(item) => Ok(item),
                None => self.unknown_item(column, text.trim()),
            },
        }
    }

    async fn read_list(
        &mut self,
        db: &mut Db,
        column: &Column,
        text: &str,
        held: &[Value],
    ) -> Result<Vec<Value>> {
        let texts = lists::split(text);
        if texts.len() > limits::ROWS_PER_KEY {
            return Err(Error::invalid(format!("A cell can hold at most {} items.", limits::ROWS_PER_KEY)));
        }
        let items = self.known_items(db, column, &texts, held).await?;
        if items.contains(&None) {
            for other in lists::other_splits(text) {
                if other == texts || other.is_empty() || other.len() > limits::ROWS_PER_KEY {
                    continue;
                }
                if let Some(items) = self.known_items(db, column, &other, held).await?.into_iter().collect() {
                    return Ok(items);
                }
            }
        }
        items
            .into_iter()
            .zip(&texts)
            .map(|(item, text)| item.map_or_else(|| self.unknown_item(column, text), Ok))
            .collect()
    }

    async fn known_items(
        &mut self,
        db: &mut Db,
        column: &Column,
        texts: &[String],
        held: &[Value],
    ) -> Result<Vec<Option<Value>>> {
        let mut items = Vec::new();
        for text in texts {
            items.push(self.known_item(db, column, text, held).await?);
        }
        Ok(items)
    }

    async fn known_item(
        &mut self,
        db: &mut Db,
        column: &Column,
        text: &str,
        held: &[Value],
    ) -> Result<Option<Value>> {
        if column.info.kind == ColumnKind::Choice {
            return Ok(spelling::choice(&column.info.choices, text)?.map(Value::from));
        }
        let holds_addresses =
            column.info.field.as_ref().is_some_and(|field| field.is_media() && field.item() != Item::Id);
        if holds_addresses && is_address(text.trim()) {
            let same = held.iter().find(|file| file["url"] == text.trim());
            return Ok(Some(same.cloned().unwrap_or_else(|| text.trim().into())));
        }
        self.names.id(db, &column.targets, text, held).await
    }

    fn unknown_item(&self, column: &Column, text: &str) -> Result<Value> {
        let targets: Vec<_> = column.targets.iter().filter_map(|key| self.model.find(key)).collect();
        let takes_any = column.info.field.as_ref().is_some_and(|field| field.site.other)
            || column.info.choices.is_empty();
        match (column.info.kind, targets.as_slice()) {
            (ColumnKind::Choice, _) if takes_any => Ok(text.into()),
            (ColumnKind::Choice, _) => {
                let labels: Vec<&str> =
                    column.info.choices.iter().take(12).map(|choice| choice.label.as_str()).collect();
                let more = if column.info.choices.len() > labels.len() { ", …" } else { "" };
                Err(refuse(text, &format!("is not one of the choices: {}{more}", labels.join(", "))))
            }
            (ColumnKind::Terms, [taxonomy]) if taxonomy.can_create => Ok(json!({ NEW_TERM: text })),
            (ColumnKind::Terms, [taxonomy]) => Err(refuse(
                text,
                &format!(
                    "is not among the {}, and this account cannot add to them",
                    taxonomy.label.to_lowercase()
                ),
            )),
            (_, [only]) => {
                Err(refuse(text, &format!("is not the name of any {} here", only.singular.to_lowercase())))
            }
            _ => Err(refuse(text, "is not the name of any record that can be chosen here")),
        }
    }
}
