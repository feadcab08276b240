//! Ending a conflict. The side that loses stays in the record's history.

use serde_json::Value;

use super::{Editor, quoted};
use crate::error::{Error, Result};
use crate::meta::{self, MetaValue};
use crate::model::Way;
use crate::record::{Entry, Standoff, marked_id};
use crate::site::Site;
use crate::store::StepKind;
use crate::values::{STATUS, TRASH, is_bookkeeping, meta_key, meta_name, value_of};
use crate::view::{Access, Keep, Kind, Record};

impl Editor<'_> {
    /// Makes a record that the site has deleted into a new one.
    pub(super) async fn revive(&mut self, before: &Entry) -> Result<Entry> {
        let (model, ty) = (self.model, self.ty);
        let can_send = |name: &str, value: &Value| match meta_key(name) {
            Some(key) => {
                let has_object =
                    meta::decode_rows(value).iter().any(|row| matches!(row, MetaValue::Opaque(_)));
                let offered = model.way == Way::Plugin || ty.registered_meta.contains_key(key);
                let is_edit = before.work.edits.contains_key(name);
                // Stock REST reports a key's default where there is no row.
                let is_default = model.way == Way::Stock
                    && ty.registered_meta.get(key).is_some_and(|shape| shape.default == *value);
                ((offered && !is_default) || is_edit)
                    && !has_object
                    && !is_bookkeeping(name)
                    && !meta::is_reserved(key, ty.kind == Kind::User)
            }
            None if name == "slug"
                && (marked_id(value).is_some()
                    || value.as_str().is_some_and(|slug| slug.ends_with("__trashed"))) =>
            {
                false
            }
            None => model.value_info(ty, name).is_some_and(|info| info.access != Access::ReadOnly),
        };
        let mut entry = before.clone();
        entry.keep_mine(can_send);
        if entry.value(STATUS) == TRASH {
            entry.set(STATUS, if ty.kind == Kind::Comment { "hold" } else { "draft" }.into());
        }
        self.save(Some(before), &mut entry, "Restored as a new record", None).await?;
        Ok(entry)
    }

    async fn resolve(&mut self, before: &Entry, name: Option<&str>, keep: &Keep) -> Result<Entry> {
        let record = quoted(self.ty, before);
        let standoff =
            before.standoff().ok_or_else(|| Error::invalid(format!("{record} is not in conflict.")))?;
        let mut entry = before.clone();
        match (name, keep, &standoff) {
            (None, Keep::Mine, Standoff::DeletedThere) => return self.revive(before).await,
            (None, Keep::Mine, _) => entry.keep_mine(|_, _| true),
            (None, Keep::Theirs, _) => entry.keep_theirs(&standoff),
            (None, Keep::Edited(_), _) => {
                return Err(Error::invalid("An edited result is for one value: name it."));
            }
            (Some(name), keep, Standoff::Values(names)) if names.iter().any(|clashing| clashing == name) => {
                let value = match keep {
                    Keep::Mine => before.value(name).clone(),
                    Keep::Theirs => value_of(&before.base, name).clone(),
                    Keep::Edited(input) => self.read_input(before, name, input).await?,
                };
                if matches!(keep, Keep::Edited(_)) {
                    self.check_right_to_set(before, name, &value)?;
                }
                entry.settle_value(name, value);
            }
            (Some(name), ..) => {
                return Err(Error::invalid(format!("{record} has no conflict over “{name}”.")));
            }
        }
        let label = match keep {
            Keep::Mine => "Conflict: kept mine",
            Keep::Theirs => "Conflict: kept the site's",
            Keep::Edited(_) => "Conflict: combined",
        };
        let step = self.db.begin_step(StepKind::Other, &format!("Resolve {record}")).await?;
        self.save(Some(before), &mut entry, label, Some(step)).await?;
        self.hand_back_flags(Some(step)).await?;
        self.db.end_step(step).await?;
        Ok(entry)
    }
}

impl Site {
    /// Resolves the conflict over `name`, or all of the record's. None if no record is left.
    pub async fn resolve(
        &self,
        type_name: &str,
        id: &str,
        name: Option<&str>,
        keep: &Keep,
    ) -> Result<Option<Record>> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let mut editor = Editor::new(&mut db, &model, type_name)?;
        let before = editor.find(id).await?;
        let member = name.and_then(meta_key).and_then(|key| editor.ty.forms.field(key));
        let entry = match (member.filter(|field| !field.within.is_empty()), keep) {
            (Some(field), Keep::Edited(input)) => {
                let whole = Keep::Edited(super::fields::array_with(&before, field, input)?);
                editor.resolve(&before, Some(&meta_name(&field.within)), &whole).await?
            }
            _ => editor.resolve(&before, name, keep).await?,
        };
        db.commit().await?;
        if entry.is_listed() { self.get(type_name, &entry.key()).await.map(Some) } else { Ok(None) }
    }
}
