//! A record gives up an exclusive flag only for as long as another takes it.

use super::FormReader;
use crate::error::Result;
use crate::fields::Field;
use crate::model::SiteModel;
use crate::record::Entry;
use crate::store::{Cause, Db};
use crate::values::{items, meta_key, meta_name, value_of};

impl<'a> FormReader<'a> {
    fn exclusive_field(&self, name: &str) -> Option<&'a Field> {
        self.ty.forms.field(meta_key(name)?).filter(|field| field.exclusive)
    }

    /// The records other than `entry` on which the flag is on, as the user sees them.
    pub async fn other_holders(&mut self, entry: &Entry, field: &Field) -> Result<Vec<Entry>> {
        let mut holders = Vec::new();
        for ty in self.model.types.iter().filter(|ty| ty.kind == entry.kind) {
            if ty.forms.field(&field.key).is_some_and(|own| own.exclusive) {
                holders.extend(self.db.with_row(&ty.key, &meta_name(&field.key), field.on_value()).await?);
            }
        }
        holders.retain(|holder| holder.row != entry.row);
        Ok(holders)
    }

    /// The flags that `entry` has yielded to a record that does not have them on the site yet.
    pub async fn flags_not_taken_yet(&mut self, entry: &Entry) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for name in &entry.work.yielded {
            let Some(field) = self.exclusive_field(name) else { continue };
            let on_site =
                |taker: &Entry| items(value_of(&taker.base, name)).iter().any(|row| row == field.on_value());
            if !self.other_holders(entry, field).await?.iter().any(on_site) {
                names.push(name.clone());
            }
        }
        Ok(names)
    }
}

impl Db {
    /// Drops each edit that cleared a flag for a record that no longer wants it.
    pub async fn hand_back_flags(&mut self, model: &SiteModel, cause: &Cause) -> Result<()> {
        for before in self.yielding().await? {
            let ty = &model.find_or_bare(before.kind, &before.type_key);
            let mut reader = FormReader { db: self, model, ty };
            let mut entry = before.clone();
            for name in &before.work.yielded {
                let takers = match reader.exclusive_field(name) {
                    Some(field) => reader.other_holders(&before, field).await?,
                    None => Vec::new(),
                };
                if takers.iter().all(Entry::is_unsent_trash) {
                    entry.discard(name);
                }
            }
            self.save(Some(&before), &mut entry, cause).await?;
        }
        Ok(())
    }

    /// History holds only values, so a step that is undone or redone has to tie its records together again.
    pub async fn yield_flags_among(&mut self, model: &SiteModel, rows: &[i64]) -> Result<()> {
        for row in rows {
            let Some(before) = self.entry(*row).await? else { continue };
            let ty = &model.find_or_bare(before.kind, &before.type_key);
            let mut reader = FormReader { db: self, model, ty };
            let mut entry = before.clone();
            for (name, edit) in &before.work.edits {
                if let Some(field) = reader.exclusive_field(name)
                    && crate::fields::read(field, &edit.mine) == false
                    && reader
                        .other_holders(&before, field)
                        .await?
                        .iter()
                        .any(|taker| rows.contains(&taker.row))
                {
                    entry.mark_yielded(name);
                }
            }
            self.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
        }
        Ok(())
    }
}
