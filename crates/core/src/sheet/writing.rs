//! A cell's value as text. `reading.rs` is the way back.

use serde_json::Value;

use super::column::{Column, Source};
use super::names::{Names, id_text};
use super::{lists, raw, spelling};
use crate::error::Result;
use crate::fields::{self, Item, as_text, split_pair};
use crate::forms::FormReader;
use crate::model::{SiteModel, TypeModel};
use crate::record::Entry;
use crate::store::Db;
use crate::values::items_of;
use crate::view::ColumnKind;

/// Converts between the cells of one type and their text.
pub struct Cells<'m> {
    pub(super) model: &'m SiteModel,
    pub(super) ty: &'m TypeModel,
    pub(super) names: Names<'m>,
}

fn tree_text(column: &Column, value: &Value) -> String {
    let is_link = column.info.field.as_ref().is_some_and(|field| field.item() == Item::Link);
    let is_only_address = |members: &fields::Members| {
        members.iter().all(|(key, member)| key == "url" || member == "")
            && !id_text(&value["url"]).starts_with('{')
    };
    match value {
        Value::Object(members) if is_link && is_only_address(members) => id_text(&value["url"]),
        Value::Null => String::new(),
        Value::Array(rows) if rows.is_empty() => String::new(),
        tree => tree.to_string(),
    }
}

impl<'m> Cells<'m> {
    pub fn new(model: &'m SiteModel, ty: &'m TypeModel) -> Self {
        Self { model, ty, names: Names::new(model, &ty.key) }
    }

    pub(super) fn reader<'a>(&self, db: &'a mut Db) -> FormReader<'a>
    where
        'm: 'a,
    {
        FormReader { db, model: self.model, ty: self.ty }
    }

    pub(super) async fn value(&self, db: &mut Db, entry: &Entry, column: &Column) -> Result<Value> {
        column.value(&mut self.reader(db), entry).await
    }

    pub async fn text(&mut self, db: &mut Db, entry: &Entry, column: &Column) -> Result<String> {
        let value = self.value(db, entry, column).await?;
        self.text_of(db, column, &value).await
    }

    pub(super) async fn text_of(&mut self, db: &mut Db, column: &Column, value: &Value) -> Result<String> {
        match column.info.kind {
            ColumnKind::Raw => Ok(raw::text(value)),
            ColumnKind::Tree => Ok(tree_text(column, value)),
            ColumnKind::Toggle => Ok(if value == true { "Yes" } else { "No" }.into()),
            _ if column.info.multiple => {
                let mut texts = Vec::new();
                for item in items_of(value) {
                    texts.push(self.item_text(db, column, item).await?);
                }
                // Unsent terms come last, by their random ids: a preview would list them in another order each time.
                if column.is_set_of_terms() {
                    let sent = items_of(value).iter().take_while(|id| !id.is_string()).count();
                    texts[sent..].sort();
                }
                Ok(lists::join(&texts))
            }
            _ => self.item_text(db, column, value).await,
        }
    }

    async fn item_text(&mut self, db: &mut Db, column: &Column, item: &Value) -> Result<String> {
        let plain = || as_text(item).unwrap_or_else(|| item.to_string());
        match column.info.kind {
            _ if item.is_null() || item == "" => Ok(String::new()),
            ColumnKind::Choice => Ok(spelling::label(&column.info.choices, &plain()).into()),
            ColumnKind::DateTime if matches!(column.source, Source::Value(_)) => {
                Ok(plain().replacen('T', " ", 1))
            }
            ColumnKind::Terms | ColumnKind::Reference => self.names.text(db, &column.targets, item).await,
            ColumnKind::Media => match split_pair(item) {
                [url, id] if url == "" && !id.is_null() => self.names.text(db, &column.targets, &id).await,
                [url, _] => Ok(id_text(&url)),
            },
            _ => Ok(plain()),
        }
    }
}
