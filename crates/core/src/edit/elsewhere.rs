//! What an edit changes on other records, in the same step.

use serde_json::Value;

use super::{Editor, quoted, read_only};
use crate::error::{Error, Result};
use crate::fields::{self, Field, Outlet, Pipe, clean};
use crate::forms::connection_field;
use crate::model::TypeModel;
use crate::record::{Entry, local_references};
use crate::store::Cause;
use crate::values::{id_set, items, meta_key, meta_name};

/// Takes an id out of a field, at any depth.
fn unlink(entry: &mut Entry, ty: &TypeModel, field: &Field, local_id: &str) {
    if let Some(Outlet::Connection(name)) = field.pipe.as_ref().and_then(Pipe::outlet) {
        unlink(entry, ty, &connection_field(field, name), local_id);
    }
    let Some(name) = ty.forms.meta_key(field).map(meta_name) else { return };
    let (mut value, mut found) = (entry.field_value(field), false);
    field.visit_files(&mut value, &mut |_, file| {
        if file.to_string().contains(local_id) {
            (*file, found) = (Value::Null, true);
        }
    });
    field.visit_ids(&mut value, &mut |_, id| {
        if id == local_id {
            (*id, found) = (Value::Null, true);
        }
    });
    if found && field.spans_keys() {
        let rows = fields::write_spread(field, &entry.rows_of(field), &clean(field, &value));
        rows.iter().for_each(|rows| entry.set_unit(field, rows));
    } else if found && let Some(rows) = fields::write(field, entry.value(&name), &clean(field, &value)) {
        entry.set(&name, rows);
    }
}

impl Editor<'_> {
    /// The links are kept on the posts at the other end.
    pub(super) async fn write_reverse(
        &mut self,
        entry: &mut Entry,
        field: &Field,
        forward: &str,
        value: &Value,
        seen: Option<&Value>,
    ) -> Result<()> {
        let linked = self.reader().own_value(entry, field).await?;
        let (wanted, had) = (items(value), items(seen.unwrap_or(&linked)));
        let (name, own_id) = (meta_name(forward), Value::from(entry.id().to_string()));
        for id in wanted.iter().chain(had).filter(|id| wanted.contains(id) != had.contains(id)) {
            let Some(before) = self.db.target(self.model, field, id).await? else { continue };
            let mut rows: Vec<Value> = items(before.value(&name))
                .iter()
                .filter(|row| **row != own_id && *row != "")
                .cloned()
                .collect();
            rows.extend(wanted.contains(id).then(|| own_id.clone()));
            if !before.can_edit {
                let post = quoted(&self.model.find_or_bare(before.kind, &before.type_key), &before);
                return Err(read_only(format!(
                    "{}: this account may not edit {post}, which holds the link.",
                    field.name()
                )));
            }
            self.set_elsewhere(entry, &before, &name, crate::meta::rows_value(rows)).await?;
        }
        Ok(())
    }

    pub(super) async fn take_flag_from_others(&mut self, entry: &mut Entry, field: &Field) -> Result<()> {
        if *self.flag_takers.entry(field.key.clone()).or_insert(entry.row) != entry.row {
            return Err(Error::invalid(format!("{} can be on for only one record.", field.name())));
        }
        let (name, cause) = (meta_name(&field.key), self.changed_through(entry));
        for holder in self.reader().other_holders(entry, field).await? {
            // The site clears those that this account cannot.
            if let Some(off) =
                fields::write(field, holder.value(&name), &false.into()).filter(|_| holder.can_edit)
            {
                let mut changed = holder.clone();
                changed.set(&name, off);
                changed.mark_yielded(&name);
                self.db.save(Some(&holder), &mut changed, &cause).await?;
            }
        }
        Ok(())
    }

    pub(super) async fn hand_back_flags(&mut self, step: Option<i64>) -> Result<()> {
        self.db.hand_back_flags(self.model, &Cause::User { label: "Flag handed back".into(), step }).await
    }

    fn changed_through(&self, entry: &Entry) -> Cause {
        Cause::User { label: format!("Changed through {}", quoted(self.ty, entry)), step: self.step }
    }

    /// As part of the same step. A record that links to itself is the one being edited, and is saved with it.
    async fn set_elsewhere(
        &mut self,
        entry: &mut Entry,
        other: &Entry,
        name: &str,
        rows: Value,
    ) -> Result<()> {
        if other.row == entry.row {
            entry.set(name, rows);
            return Ok(());
        }
        let mut changed = other.clone();
        changed.set(name, rows);
        let cause = self.changed_through(entry);
        self.db.save(Some(other), &mut changed, &cause).await
    }

    /// A record that is thrown away before it was sent must not hold up those that name it as parent, term or in a field.
    pub(super) async fn drop_references_to(&mut self, local_id: &str, step: i64) -> Result<()> {
        // What was thrown away with it keeps its references, for undo.
        for before in self.db.mentioning(local_id).await?.into_iter().filter(|entry| !entry.is_deleting()) {
            let ty = self.model.find_or_bare(before.kind, &before.type_key);
            let mut entry = before.clone();
            for (name, edit) in &before.work.edits {
                // Markup is not ours to cut. It is held back, with the reason.
                let is_text = meta_key(name).is_some() || crate::media::is_markup(name);
                if is_text || !local_references(&ty, name, &edit.mine).contains(&local_id) {
                    continue;
                }
                match &edit.mine {
                    Value::Array(_) => entry
                        .set(name, id_set(items(&edit.mine).iter().filter(|id| *id != local_id).cloned())),
                    _ => entry.discard(name),
                }
            }
            crate::assignment::forget_choice(&mut entry, &ty, local_id);
            for field in ty.forms.fields() {
                unlink(&mut entry, &ty, field, local_id);
            }
            let cause = Cause::User { label: "Link to a discarded record removed".into(), step: Some(step) };
            self.db.save(Some(&before), &mut entry, &cause).await?;
        }
        Ok(())
    }
}
