//! Giving a field a new key, and moving what records hold under the old one.

use serde_json::{Value, json};

use super::editing::{Draft, rows_for};
use super::expand::rename_in_conditions;
use super::{Design, parse};
use crate::error::{Error, Result};
use crate::fields::{Field, FieldType, LAYOUT, Storage};
use crate::forms::sentences;
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, StepKind, title_in};
use crate::values::{items, meta_name};
use crate::view::{KeyChange, KeyMove, Kind, MovedValue, Section};

const EXAMPLES: usize = 5;

/// The entry with the new key, also where a condition, a row title or a shortcode named the old one; and the old field.
fn renamed_entry(design: &Design, change: &KeyChange) -> Option<(Value, Field)> {
    let mut entry = design.entry_of(change.section, &change.key);
    let (at, to_list) = change.path.split_last()?;
    let owner = entry
        .pointer_mut(&to_list.split_last()?.1.iter().map(|step| format!("/{step}")).collect::<String>())?;
    let mut siblings: Vec<Field> = parse(&owner["fields"]).ok()?;
    let field = siblings.get_mut(at.parse::<usize>().ok()?)?;
    let old = field.clone();
    field.key.clone_from(&change.new_key);
    // A set's key is a prefix of the keys of its fields.
    let [old_keys, new_keys] = [&old, field].map(|field| design.expand(std::slice::from_ref(field)));
    let renamed =
        |key: &str| old_keys.iter().position(|field| field.key == key).map(|at| new_keys[at].key.clone());
    rename_in_conditions(&mut siblings, &renamed);
    owner["fields"] = json!(siblings);
    for member in ["row_title", "content"] {
        if let Some(key) = owner.get(member).and_then(Value::as_str).and_then(renamed) {
            owner[member] = key.into();
        }
    }
    Some((entry, old))
}

fn redirect_pipes(json: &mut Value, from: &str, to: &str) -> bool {
    match json {
        Value::Object(members) if members.get("to").is_some_and(|outlet| outlet == from) => {
            members.insert("to".into(), to.into()).is_some()
        }
        Value::Object(members) => {
            members.values_mut().map(|inner| redirect_pipes(inner, from, to)).filter(|found| *found).count()
                > 0
        }
        Value::Array(list) => {
            list.iter_mut().map(|inner| redirect_pipes(inner, from, to)).filter(|found| *found).count() > 0
        }
        _ => false,
    }
}

/// Data lies under the new key already.
struct Occupied;

/// Renames members as the keys differ between `old` and `new`, which are otherwise the same fields.
fn rename_members(node: &mut MetaValue, old: &[Field], new: &[Field]) -> Result<(), Occupied> {
    let MetaValue::Array(entries) = node else { return Ok(()) };
    let ids = old
        .iter()
        .zip(new)
        .filter_map(|(old, new)| Some((old.halves()?[1].clone(), new.halves()?[1].clone())));
    let ids: Vec<(Field, Field)> = ids.collect();
    for (old, new) in old.iter().zip(new).chain(ids.iter().map(|(old, new)| (old, new))) {
        let Some(at) = entries.iter().position(|(key, _)| *key == old.key) else { continue };
        if old.key != new.key && MetaValue::member(entries, &new.key).is_some() {
            return Err(Occupied);
        }
        entries[at].0.clone_from(&new.key);
        rename_inside(&mut entries[at].1, old, new, old.kind == FieldType::Repeater)?;
    }
    Ok(())
}

fn rename_inside(node: &mut MetaValue, old: &Field, new: &Field, is_list: bool) -> Result<(), Occupied> {
    let MetaValue::Array(entries) = node else { return Ok(()) };
    if is_list {
        return entries.iter_mut().try_for_each(|(_, row)| rename_inside(row, old, new, false));
    }
    let layout = MetaValue::member(entries, LAYOUT).map(MetaValue::outline);
    let [old, new] = [old, new].map(|field| field.fields_of(layout.as_deref()).unwrap_or_default());
    rename_members(node, old, new)
}

/// Moves one field's data within a record.
fn move_data(entry: &mut Entry, old: &Field, new: &Field) -> Result<(), Occupied> {
    if let Some((old, new)) = old.halves().zip(new.halves()).filter(|_| old.within.is_empty()) {
        return old.iter().zip(&new).try_for_each(|(old, new)| move_data(entry, old, new));
    }
    let (Some(from), Some(to)) = (old.meta_key().map(meta_name), new.meta_key().map(meta_name)) else {
        return Ok(());
    };
    let mut rows = Vec::new();
    for row in items(entry.value(&from)) {
        let original = meta::decode(row);
        let mut tree = original.clone();
        match old.within.is_empty() {
            true => rename_inside(&mut tree, old, new, old.is_list() && old.storage != Storage::Rows)?,
            false => rename_members(&mut tree, std::slice::from_ref(old), std::slice::from_ref(new))?,
        }
        // An object's row cannot be written under another key.
        if from != to && matches!(tree, MetaValue::Opaque(_)) {
            return Err(Occupied);
        }
        rows.push(if tree == original { row.clone() } else { meta::encode(&tree) });
    }
    if rows.is_empty() {
        return Ok(());
    }
    if from != to && !entry.value(&to).is_null() {
        return Err(Occupied);
    }
    // The site lets only a page's own fields be written, so the old option stays behind.
    if entry.kind == Kind::Options {
        entry.discard(&from)
    } else {
        entry.set(&from, Value::Null)
    }
    entry.set(&to, rows.into());
    Ok(())
}

impl Draft {
    async fn change_key(&mut self, change: &KeyChange, moving: bool, step: i64) -> Result<KeyMove> {
        let design = self.model.design.clone();
        let (entry, old) = renamed_entry(&design, change)
            .ok_or_else(|| Error::invalid("That field is no longer in the design."))?;
        let before = self.entry.current();
        self.entry
            .set(&change.section.value_name(&change.key), rows_for(change.section, &change.key, &entry)?);
        let [from, to] = [&old.key, &change.new_key].map(|key| format!("relationship:{key}"));
        for (name, rows) in self.entry.current().into_iter().filter(|_| old.kind == FieldType::Relationship) {
            let mut entry = super::entry_json(&rows);
            if let Some((section, key)) =
                Section::of_value(&name).filter(|_| redirect_pipes(&mut entry, &from, &to))
            {
                self.entry.set(&name, rows_for(section, key, &entry)?);
            }
        }
        let mut flaws = Design::new_flaws(&before, &self.entry.current());
        flaws.retain(|flaw| flaw.path.last().is_some_and(|member| member == "key"));
        if !flaws.is_empty() {
            return Err(Error::invalid(sentences(&flaws, |flaw| flaw.message.clone())));
        }

        let (old_model, new_model) = (self.model.clone(), self.save(step).await?);
        let mut moved = KeyMove::default();
        for (old_type, new_type) in old_model.types.iter().zip(&new_model.types).filter(|_| moving) {
            let is_stored = |field: &Field| old_type.forms.meta_key(field).is_some();
            let pairs = old_type.forms.boxes.iter().zip(&new_type.forms.boxes);
            let pairs = pairs.flat_map(|(old, new)| old.design.fields.iter().zip(&new.design.fields));
            let pairs: Vec<_> = pairs.filter(|(old, new)| old != new && is_stored(old)).collect();
            self.move_all(new_type, &pairs, step, &mut moved).await?;
        }
        Ok(moved)
    }

    async fn move_all(
        &mut self,
        ty: &TypeModel,
        pairs: &[(&Field, &Field)],
        step: i64,
        moved: &mut KeyMove,
    ) -> Result<()> {
        let mut holders = std::collections::BTreeMap::new();
        for (old, _) in pairs {
            let name = meta_name(old.meta_key().unwrap_or_default());
            holders
                .extend(self.db.with_key(&ty.key, &name).await?.into_iter().map(|entry| (entry.row, entry)));
        }
        for before in holders.into_values() {
            let mut entry = before.clone();
            let outcome = pairs.iter().try_for_each(|(old, new)| move_data(&mut entry, old, new));
            let changed = entry.current().into_iter().find(|(name, rows)| rows != before.value(name));
            match (outcome, changed) {
                (Ok(()), None) => {}
                (Ok(()), Some((_, rows))) if before.can_edit => {
                    moved.records += 1;
                    if moved.examples.len() < EXAMPLES {
                        let value = meta::decode_rows(&rows)
                            .iter()
                            .map(MetaValue::outline)
                            .collect::<Vec<_>>()
                            .join(", ");
                        let title = title_in(ty, &before);
                        moved.examples.push(MovedValue { title, value: value.chars().take(120).collect() });
                    }
                    let cause = Cause::User { label: "Moved to a field's new key".into(), step: Some(step) };
                    self.db.save(Some(&before), &mut entry, &cause).await?;
                }
                _ => moved.skipped += 1,
            }
        }
        Ok(())
    }
}

impl Site {
    /// What [`Self::change_key`] would move. It does the same, and throws the result away.
    pub async fn preview_key_change(&self, change: &KeyChange) -> Result<KeyMove> {
        let mut draft = Draft::open(self).await?;
        let step = draft.db.begin_step(StepKind::Other, "").await?;
        draft.change_key(change, true, step).await
    }

    /// One step of undo, with the moved data.
    pub async fn change_key(&self, change: &KeyChange, move_data: bool) -> Result<KeyMove> {
        let mut draft = Draft::open(self).await?;
        let step =
            draft.db.begin_step(StepKind::Other, &format!("Change a key to “{}”", change.new_key)).await?;
        let moved = draft.change_key(change, move_data, step).await?;
        draft.commit(step).await?;
        Ok(moved)
    }
}
