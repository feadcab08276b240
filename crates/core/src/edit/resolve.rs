//! Ending a conflict. The side that loses stays in the record's history.

use serde_json::Value;

use super::duplicate::can_start_with;
use super::{Editor, quoted};
use crate::error::{Error, Result};
use crate::merge::Winner;
use crate::record::{Entry, Standoff, marked_id};
use crate::site::Site;
use crate::store::StepKind;
use crate::values::{STATUS, TRASH, meta_key, meta_name, value_of};
use crate::view::{Access, Edit, Input, Keep, Kind, Record};

impl Editor<'_> {
    /// Makes a record that the site has deleted into a new one.
    pub(super) async fn revive(&mut self, before: &Entry) -> Result<Entry> {
        let (model, ty) = (self.model, self.ty);
        let can_send = |name: &str, value: &Value| match meta_key(name) {
            Some(_) => can_start_with(model, ty, before, name),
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

    /// Puts an edited result in place of the user's side.
    async fn combine(&mut self, entry: &mut Entry, name: &str, keep: &Keep) -> Result<()> {
        match keep {
            Keep::Mine | Keep::Theirs => Ok(()),
            Keep::Fields(values) => {
                let edit =
                    |(key, value): (&String, &Value)| Edit::new(meta_name(key), Input::Json(value.clone()));
                // Either side may hold what validation dislikes. It is mended in the form, like anything typed.
                self.typing = true;
                self.set_all(entry, &values.iter().map(edit).collect::<Vec<_>>()).await
            }
            Keep::Edited(input) if self.ty.forms.unit_named(entry, name).is_some() => {
                self.set_all(entry, &[Edit::new(name, input.clone())]).await
            }
            Keep::Edited(input) => self.set_value(entry, &Edit::new(name, input.clone())).await,
        }
    }

    async fn resolve(&mut self, before: &Entry, name: Option<&str>, keep: &Keep) -> Result<Entry> {
        let record = quoted(self.ty, before);
        let standoff =
            before.standoff().ok_or_else(|| Error::invalid(format!("{record} is not in conflict.")))?;
        let mut entry = before.clone();
        let winner = if *keep == Keep::Theirs { Winner::Theirs } else { Winner::Mine };
        match (name, keep, &standoff) {
            (None, Keep::Mine, Standoff::DeletedThere) => return self.revive(before).await,
            (None, Keep::Mine | Keep::Theirs, Standoff::Values(_)) => {
                entry = before.settled_for(self.ty, winner)
            }
            (None, Keep::Mine, _) => entry.keep_mine(|_, _| true),
            (None, Keep::Theirs, _) => entry.keep_theirs(&standoff),
            (None, Keep::Edited(_) | Keep::Fields(_), _) => {
                return Err(Error::invalid("An edited result is for one value: name it."));
            }
            (Some(name), keep, Standoff::Values(names))
                if self.edited_names(before, name).iter().any(|edited| names.contains(edited)) =>
            {
                if !entry.settle_parts(self.ty, name, winner) {
                    for edited in self.edited_names(before, name) {
                        let side = winner.of(before.value(&edited), value_of(&before.base, &edited));
                        entry.settle_value(&edited, side.clone());
                    }
                }
                self.combine(&mut entry, name, keep).await?;
            }
            (Some(name), ..) => {
                return Err(Error::invalid(format!("{record} has no conflict over “{name}”.")));
            }
        }
        let label = match keep {
            Keep::Mine => "Conflict: kept mine",
            Keep::Theirs => "Conflict: kept the site's",
            Keep::Edited(_) | Keep::Fields(_) => "Conflict: combined",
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
                let mut merged = before.clone();
                merged.settle_parts(editor.ty, &meta_name(&field.within), Winner::Mine);
                let whole = Keep::Edited(super::fields::array_with(&merged, field, input)?);
                editor.resolve(&before, Some(&meta_name(&field.within)), &whole).await?
            }
            _ => editor.resolve(&before, name, keep).await?,
        };
        db.commit().await?;
        if entry.is_listed() { self.get(type_name, &entry.key()).await.map(Some) } else { Ok(None) }
    }
}
