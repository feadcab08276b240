//! Edits by the user. Each call is one transaction and one step of undo.

mod actions;
mod assigning;
mod duplicate;
mod elsewhere;
mod fields;
mod files;
mod input;
mod members;
mod meta_input;
mod navigation;
mod pipes;
mod resolve;
mod series;
mod undo;
mod uneditable;
mod units;

use std::collections::HashMap;

use serde_json::Value;
pub(crate) use series::{NAMED_IN_A_CELL, Series};

use crate::error::{Error, ErrorKind, Result};
use crate::fields::Field;
use crate::model::{SiteModel, TypeModel};
use crate::quoting::in_quotes;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, Db, StepKind, title_in};
use crate::values::STATUS;
use crate::view::{Action, Edit, Kind, Record};

/// A write transaction on one type.
struct Editor<'a> {
    db: &'a mut Db,
    model: &'a SiteModel,
    ty: &'a TypeModel,
    /// The step that changes to other records join.
    step: Option<i64>,
    /// What is typed is kept even while it is invalid; the record is then not sent.
    typing: bool,
    /// The row that has taken each exclusive flag in this call.
    flag_takers: HashMap<String, i64>,
}

pub(crate) fn not_found(ty: &TypeModel, id: &str) -> Error {
    Error::new(ErrorKind::NotFound, format!("There is no {} with the id “{id}”.", ty.key))
}

/// How messages and undo name a record.
fn quoted(ty: &TypeModel, entry: &Entry) -> String {
    match title_in(ty, entry) {
        title if title.is_empty() => format!("{} {}", ty.singular.to_lowercase(), entry.id()),
        title => in_quotes(&title),
    }
}

fn read_only(message: impl Into<String>) -> Error {
    Error::new(ErrorKind::ReadOnly, message)
}

/// A new record, if the account may make one.
fn blank(model: &SiteModel, ty: &TypeModel) -> Result<Entry> {
    if ty.is_attachment() {
        return Err(Error::invalid("An attachment is made from a file.")
            .with_remedy("Use `fieldwork media add FILE`."));
    }
    if !ty.can_create {
        navigation::check_way(model, ty)?;
        return Err(read_only(format!("This account cannot add to {}.", ty.label)));
    }
    let mut entry = Entry::new(ty, None);
    match ty.kind {
        Kind::Post => entry.set(STATUS, "draft".into()),
        Kind::Comment => entry.set(STATUS, "approved".into()),
        _ => {}
    }
    Ok(entry)
}

impl<'a> Editor<'a> {
    fn new(db: &'a mut Db, model: &'a SiteModel, type_name: &str) -> Result<Self> {
        Ok(Self {
            db,
            model,
            ty: model.require(type_name)?,
            step: None,
            typing: false,
            flag_takers: HashMap::new(),
        })
    }

    async fn find(&mut self, id: &str) -> Result<Entry> {
        self.db.by_id(&self.ty.key, id).await?.ok_or_else(|| not_found(self.ty, id))
    }

    async fn save(
        &mut self,
        before: Option<&Entry>,
        entry: &mut Entry,
        label: &str,
        step: Option<i64>,
    ) -> Result<()> {
        self.db.save(before, entry, &Cause::User { label: label.into(), step }).await
    }

    async fn set_all(&mut self, entry: &mut Entry, edits: &[Edit]) -> Result<()> {
        if entry.kind.is_navigation() {
            return self.set_navigation(entry, edits).await;
        }
        let mut to_check = Vec::new();
        for edit in edits {
            to_check.extend(self.set_one(entry, edit).await?);
        }
        if entry.kind == Kind::Comment
            && edits.iter().any(|edit| edit.name == "parent" || edit.name == "post")
        {
            self.check_thread(entry).await?;
        }
        // Afterwards, since a condition may depend on a later edit.
        for (field, siblings, value) in to_check {
            if !self.typing {
                self.check_field(entry, field, siblings, value).await?;
            }
        }
        Ok(())
    }

    /// For a field, returns what [`Self::check_field`] needs.
    async fn set_one(
        &mut self,
        entry: &mut Entry,
        edit: &Edit,
    ) -> Result<Option<(&'a Field, &'a [Field], Value)>> {
        match self.field_for(entry, edit).await? {
            Some((field, siblings)) => Ok(Some((field, siblings, self.set_field(entry, field, edit).await?))),
            None => self.set_value(entry, edit).await.map(|()| None),
        }
    }

    async fn set_value(&mut self, entry: &mut Entry, edit: &Edit) -> Result<()> {
        let value = self.read_input(entry, &edit.name, &edit.value).await?;
        let value = self.db.checked_choice(self.ty, &edit.name, value).await?;
        self.check_right_to_set(entry, &edit.name, &value)?;
        let seen = match &edit.seen {
            // What cannot be read was never stored, so nothing can have replaced it.
            Some(seen) => self.read_input(entry, &edit.name, seen).await.ok(),
            None => None,
        };
        match seen {
            Some(seen) => entry.set_from(self.ty, &edit.name, value, &seen),
            None => entry.set(&edit.name, value),
        }
        if let Some(field) = self.ty.forms.unit_of(entry, &edit.name) {
            // If one of a field's rows is in conflict, all are.
            entry.set_unit(field, &entry.rows_of(field));
        }
        Ok(())
    }
}

impl Site {
    /// Values that the site requires may be left out for now; a sync says which are missing.
    pub async fn create(&self, type_name: &str, edits: &[Edit]) -> Result<Record> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let mut entry = blank(&model, ty)?;
        let step = db.begin_step(StepKind::Create, &format!("New {}", ty.singular.to_lowercase())).await?;
        let mut editor = Editor { step: Some(step), ..Editor::new(&mut db, &model, type_name)? };
        editor.set_all(&mut entry, edits).await?;
        editor.store_defaults(&mut entry, edits).await?;
        editor.save(None, &mut entry, "Created", Some(step)).await?;
        db.end_step(step).await?;
        db.commit().await?;
        self.get(type_name, &entry.key()).await
    }

    /// To all of the records, or to none.
    pub async fn apply(&self, type_name: &str, ids: &[String], action: &Action) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let mut editor = Editor::new(&mut db, &model, type_name)?;
        let Some(first) = ids.first() else { return Ok(()) };
        let first = editor.find(first).await?;
        let step = editor.step_for(action, &first, ids.len()).await?;
        (editor.step, editor.typing) = (Some(step), matches!(action, Action::Type { .. }));
        for id in ids {
            let before = editor.find(id).await?;
            editor.act(&before, action, step).await?;
        }
        editor.hand_back_flags(Some(step)).await?;
        db.forget_idle_moves(&model).await?;
        db.end_step(step).await?;
        db.commit().await
    }
}
