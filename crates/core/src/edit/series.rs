//! Edits to many records in one step, which go on past a refusal so that all can be reported.

use std::collections::HashMap;

use super::{Editor, blank};
use crate::error::{Error, Result};
use crate::model::{SiteModel, TypeModel};
use crate::record::Entry;
use crate::store::Db;
use crate::view::{Edit, Kind};

/// History's label for a term that a cell made. Once the site has the term, undo leaves it there.
pub(crate) const NAMED_IN_A_CELL: &str = "Created from a cell";

/// What lasts from one record to the next.
#[derive(Clone)]
pub(crate) struct Series<'m> {
    model: &'m SiteModel,
    /// None where nothing is written.
    pub step: Option<i64>,
    flag_takers: HashMap<String, i64>,
}

impl<'m> Series<'m> {
    pub fn new(model: &'m SiteModel, step: Option<i64>) -> Self {
        Self { model, step, flag_takers: HashMap::new() }
    }

    fn editor<'a>(&self, db: &'a mut Db, ty: &'a TypeModel) -> Editor<'a>
    where
        'm: 'a,
    {
        Editor {
            db,
            model: self.model,
            ty,
            step: self.step,
            typing: false,
            flag_takers: self.flag_takers.clone(),
        }
    }

    pub fn blank(&self, ty: &TypeModel) -> Result<Entry> {
        blank(self.model, ty)
    }

    /// Returns the errors by edit. After any, `entry` and what was written to other records must be thrown away.
    pub async fn set(
        &mut self,
        db: &mut Db,
        ty: &TypeModel,
        entry: &mut Entry,
        edits: &[Edit],
    ) -> Vec<(usize, Error)> {
        let mut editor = self.editor(db, ty);
        let errors = editor.set_each(entry, edits).await;
        self.flag_takers = editor.flag_takers;
        errors
    }

    pub async fn save(&self, db: &mut Db, ty: &TypeModel, before: &Entry, entry: &mut Entry) -> Result<()> {
        let mut editor = self.editor(db, ty);
        editor.save(Some(before), entry, "Edited", self.step).await?;
        editor.follow_removal(before, entry).await
    }

    /// The record gets the defaults of the fields that `edits` leave out.
    pub async fn create(
        &mut self,
        db: &mut Db,
        ty: &TypeModel,
        entry: &mut Entry,
        edits: &[Edit],
        label: &str,
    ) -> Result<()> {
        let mut editor = self.editor(db, ty);
        editor.store_defaults(entry, edits).await?;
        editor.save(None, entry, label, self.step).await?;
        self.flag_takers.values_mut().filter(|row| **row == 0).for_each(|row| *row = entry.row);
        Ok(())
    }

    pub async fn finish(self, db: &mut Db, ty: &TypeModel) -> Result<()> {
        let Some(step) = self.step else { return Ok(()) };
        self.editor(db, ty).hand_back_flags(self.step).await?;
        db.forget_idle_moves(self.model).await?;
        db.end_step(step).await
    }
}

impl Editor<'_> {
    async fn set_each(&mut self, entry: &mut Entry, edits: &[Edit]) -> Vec<(usize, Error)> {
        if self.ty.kind.is_navigation() {
            let error = self.set_all(entry, edits).await.err();
            return error.iter().flat_map(|error| (0..edits.len()).map(|at| (at, error.clone()))).collect();
        }
        let (mut errors, mut to_check) = (Vec::new(), Vec::new());
        for (at, edit) in edits.iter().enumerate() {
            match self.set_one(entry, edit).await {
                Ok(field) => to_check.extend(field.map(|field| (at, field))),
                Err(error) => errors.push((at, error)),
            }
        }
        let threaded = edits.iter().position(|edit| edit.name == "parent" || edit.name == "post");
        if let Some(at) = threaded.filter(|_| entry.kind == Kind::Comment) {
            errors.extend(self.check_thread(entry).await.err().map(|error| (at, error)));
        }
        for (at, (field, siblings, value)) in to_check {
            errors
                .extend(self.check_field(entry, field, siblings, value).await.err().map(|error| (at, error)));
        }
        errors
    }
}
