//! Finding records by what they hold or by what points at them.

use serde_json::Value;

use super::Db;
use crate::error::Result;
use crate::fields::{Field, as_text};
use crate::model::{SINGLE_ID, SiteModel, TypeModel};
use crate::record::Entry;
use crate::values::items;

impl Db {
    /// By the id in a reference value.
    pub async fn by_reference(&mut self, type_key: &str, id: &Value) -> Result<Option<Entry>> {
        self.by_id(type_key, &as_text(id).unwrap_or_default()).await
    }

    /// The record that an id in `field` stands for.
    pub async fn target(&mut self, model: &SiteModel, field: &Field, id: &Value) -> Result<Option<Entry>> {
        for ty in model.target_types(field) {
            if let Some(entry) = self.by_reference(&ty.key, id).await? {
                return Ok(Some(entry).filter(|entry| entry.is_listed() && field.accepts(entry)));
            }
        }
        Ok(None)
    }

    /// The listed records of a type that have a meta key, in the base or in an edit.
    pub async fn with_key(&mut self, type_key: &str, name: &str) -> Result<Vec<Entry>> {
        // SQLite looks for the name in the stored JSON, so that only likely records are parsed.
        let query = sqlx::query_scalar(
            "SELECT id FROM records LEFT JOIN work ON record = id
             WHERE records.type = ?1 AND (instr(base, ?2) OR instr(work, ?2)) ORDER BY id",
        );
        let rows = query.bind(type_key).bind(Value::from(name).to_string()).fetch_all(&mut *self.tx).await?;
        Ok(self.entries(&rows).await?.into_iter().filter(Entry::is_listed).collect())
    }

    /// The listed records of a type in which a meta key has a row of this text.
    pub async fn with_row(&mut self, type_key: &str, name: &str, row: &str) -> Result<Vec<Entry>> {
        let mut entries = self.likely_holders(type_key, name, row).await?;
        entries.retain(|entry| items(entry.value(name)).iter().any(|own| own == row));
        Ok(entries)
    }

    /// The one record of the model or of an options page, which can be edited before the site has it.
    pub async fn singleton(&mut self, ty: &TypeModel) -> Result<Entry> {
        if let Some(entry) = self.by_site_id(&ty.key, SINGLE_ID).await? {
            return Ok(entry);
        }
        let mut entry = Entry { can_delete: false, ..Entry::new(ty, Some(SINGLE_ID)) };
        self.save(None, &mut entry, &super::Cause::Upkeep).await?;
        Ok(entry)
    }
}
