//! Undo, redo, and going back to a version in history. Each is a new edit, which waits like any other.

use serde_json::Value;

use super::{Editor, NAMED_IN_A_CELL, not_found, quoted};
use crate::error::{Error, ErrorKind, Result};
use crate::model::TypeModel;
use crate::record::{Edited, Entry};
use crate::site::Site;
use crate::store::{CLASH, Cause, Changes, Db, StepKind};
use crate::values::{DELETED, Values, meta_key, value_of};
use crate::view::{Record, Side};

/// A value from the past as it would be written today: with site ids for local ones, and no null for "none".
async fn up_to_date(
    db: &mut Db,
    ty: &TypeModel,
    entry: &Entry,
    name: &str,
    mut value: Value,
) -> Result<Value> {
    db.replace_sent_references(ty, name, &mut value).await?;
    if value.is_null() && meta_key(name).is_none() {
        value = match value_of(&entry.base, name) {
            Value::String(_) if matches!(name, "title" | "content" | "excerpt" | "description") => "".into(),
            Value::Array(_) if ty.taxonomies.contains_key(name) => Value::Array(Vec::new()),
            site_default => site_default.clone(),
        };
    }
    Ok(value)
}

async fn replay(db: &mut Db, ty: &TypeModel, entry: &mut Entry, changes: &Changes, undo: bool) -> Result<()> {
    if let Some((before, after)) = changes.get(DELETED) {
        match if undo { before } else { after } {
            Value::Bool(true) if entry.gone => {}
            Value::Bool(true) => entry.set(DELETED, true.into()),
            _ if entry.gone => entry.want_back(),
            _ => entry.discard(DELETED),
        }
        if entry.site_id.is_none() {
            return Ok(());
        }
    }
    for (name, (before, after)) in changes.iter().filter(|(name, _)| *name != DELETED) {
        if let Some(name) = name.strip_prefix(CLASH) {
            match serde_json::from_value::<Edited>(before.clone()) {
                Ok(clash) if undo => entry.reopen(name, clash),
                _ => entry.settle_value(name, after.clone()),
            }
        } else if !changes.contains_key(&format!("{CLASH}{name}")) {
            let (from, to) = if undo { (after, before) } else { (before, after) };
            let from = up_to_date(db, ty, entry, name, from.clone()).await?;
            let to = up_to_date(db, ty, entry, name, to.clone()).await?;
            entry.set_from(ty, name, to, &from);
        }
    }
    Ok(())
}

impl Site {
    /// Returns what was undone. Where the site has changed a value since, the two are merged or conflict.
    pub async fn undo(&self) -> Result<Option<String>> {
        self.take_step(true).await
    }

    pub async fn redo(&self) -> Result<Option<String>> {
        self.take_step(false).await
    }

    async fn take_step(&self, undo: bool) -> Result<Option<String>> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let Some(step) = db.next_step(undo).await? else { return Ok(None) };
        let (mut flagged, mut last) = (Vec::new(), 0);
        while let changes @ [.., final_change] = db.step_changes(step.id, last).await?.as_slice() {
            last = final_change.id;
            for change in changes {
                let Some(before) = db.entry(change.record).await? else { continue };
                let ty = model.find_or_bare(before.kind, &before.type_key);
                if change.label == NAMED_IN_A_CELL && before.site_id.is_some() {
                    continue;
                }
                if step.creates && change.changes.contains_key(DELETED) && before.site_id.is_some() {
                    drop(db);
                    return Err(self.give_up_step(step.id, &quoted(&ty, &before)).await?);
                }
                let is_flag = |name: &String| {
                    meta_key(name).and_then(|key| ty.forms.field(key)).is_some_and(|field| field.exclusive)
                };
                flagged.extend(change.changes.keys().any(is_flag).then_some(change.record));
                let mut entry = before.clone();
                let others = super::units::replay_units(&mut db, &ty, &mut entry, change, undo).await?;
                replay(&mut db, &ty, &mut entry, &others, undo).await?;
                let cause = Cause::User { label: if undo { "Undone" } else { "Redone" }.into(), step: None };
                db.save(Some(&before), &mut entry, &cause).await?;
            }
        }
        db.yield_flags_among(&model, &flagged).await?;
        db.hand_back_flags(&model, &Cause::User { label: "Flag handed back".into(), step: None }).await?;
        db.forget_idle_moves(&model).await?;
        db.mark_step(step.id, undo).await?;
        db.commit().await?;
        Ok(Some(step.label))
    }

    /// Returns the error to tell the user.
    async fn give_up_step(&self, step: i64, made: &str) -> Result<Error> {
        let mut db = self.store().write().await?;
        db.forget_step(step).await?;
        db.commit().await?;
        Ok(Error::invalid(format!("{made} is on the site already, so making it cannot be undone."))
            .with_remedy("Move it to the trash or delete it instead."))
    }

    /// Sets the record's values to what they were just before or after a history entry.
    pub async fn restore_version(&self, type_name: &str, id: &str, entry: i64, side: Side) -> Result<Record> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let mut editor = Editor::new(&mut db, &model, type_name)?;
        let mut before = editor.find(id).await?;
        let mut values = editor.version(&before, entry, side).await?;
        if before.gone {
            before = editor.revive(&before).await?;
        } else if !before.is_listed() {
            return Err(not_found(editor.ty, id));
        }
        let mut restored = before.clone();
        editor.restore_units(&mut restored, &mut values, entry, side).await?;
        for (name, value) in values {
            let value = up_to_date(editor.db, editor.ty, &before, &name, value).await?;
            match editor.check_right_to_set(&before, &name, &value) {
                Ok(()) => restored.set(&name, value),
                Err(error) if !before.can_edit => return Err(error),
                // What only the site sets, or no longer offers, stays as it is.
                Err(_) => {}
            }
        }
        let step = editor
            .db
            .begin_step(StepKind::Other, &format!("Restore a version of {}", quoted(editor.ty, &before)))
            .await?;
        editor.save(Some(&before), &mut restored, "Earlier version restored", Some(step)).await?;
        editor.hand_back_flags(Some(step)).await?;
        db.end_step(step).await?;
        db.commit().await?;
        self.get(type_name, &restored.key()).await
    }
}

impl Editor<'_> {
    /// The values in which that version differs from the present one.
    async fn version(&mut self, entry: &Entry, wanted: i64, side: Side) -> Result<Values> {
        let mut values = Values::new();
        for change in self.db.history(entry.row).await? {
            let is_wanted = change.id == wanted;
            for (name, (before, after)) in
                change.changes.into_iter().filter(|(name, _)| !name.starts_with('@'))
            {
                // A key that appeared in a later sync may only have been out of sight, before the plugin say.
                if is_wanted || !(change.from_site && before.is_null()) {
                    values.insert(name, if is_wanted && side == Side::After { after } else { before });
                }
            }
            if is_wanted {
                return Ok(values);
            }
        }
        Err(Error::new(
            ErrorKind::NotFound,
            format!("{} has no history entry {wanted}.", quoted(self.ty, entry)),
        ))
    }
}
