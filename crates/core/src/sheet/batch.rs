//! Changes to many rows as one step of undo. A preview is the same work in a transaction that is not committed.

use serde_json::{Value, json};

use super::column::Column;
use super::hidden::{hidden, shown_boxes};
use super::names::{LEVEL, child_named};
use super::reading::new_term;
use super::report::{RowOutcome, Tally};
use super::wish::{Manner, Planned, Wish, is_refusal};
use super::writing::Cells;
use crate::edit::{NAMED_IN_A_CELL, Series};
use crate::error::{Error, Result};
use crate::forms::FormReader;
use crate::model::{SiteModel, TypeModel};
use crate::record::Entry;
use crate::store::{Db, StepKind, title_in};
use crate::values::STATUS;
use crate::view::{CellInput, ChangeReport, ColumnKind, Edit, Input};

pub(super) const GONE: &str = "The record is no longer there.";

/// By place among the planned cells.
type Refusals = Vec<(usize, Error)>;

pub struct Batch<'a> {
    pub(super) db: &'a mut Db,
    pub(super) cells: Cells<'a>,
    pub(super) tally: Tally,
    /// Off for a preview in which no row can affect another.
    pub(super) saves: bool,
    series: Series<'a>,
    new_terms: Vec<String>,
    /// It makes rows, so it cannot be undone once the site has them.
    creates: bool,
}

fn wishes_from<'c>(cells: &[(&'c Column, &str)]) -> Vec<Wish<'c>> {
    cells
        .iter()
        .map(|(column, text)| Wish::new(column, CellInput::Text((*text).into()), Manner::Set))
        .collect()
}

impl<'a> Batch<'a> {
    /// In a write transaction, which the caller commits or drops after [`Self::finish`].
    pub async fn begin(db: &'a mut Db, model: &'a SiteModel, ty: &'a TypeModel, label: &str) -> Result<Self> {
        let step = db.begin_step(StepKind::Other, label).await?;
        let mut batch =
            Self { series: Series::new(model, Some(step)), saves: true, ..Self::unwritten(db, model, ty) };
        batch.tally.report.label = label.into();
        Ok(batch)
    }

    /// For a preview that needs to write nothing at all.
    pub(super) fn unwritten(db: &'a mut Db, model: &'a SiteModel, ty: &'a TypeModel) -> Self {
        let (cells, series) = (Cells::new(model, ty), Series::new(model, None));
        Self {
            db,
            cells,
            tally: Tally::default(),
            saves: false,
            series,
            new_terms: Vec::new(),
            creates: false,
        }
    }

    pub fn db(&mut self) -> &mut Db {
        self.db
    }

    /// A cell that is refused is left out, and the others are set.
    pub async fn set_row(&mut self, row: i64, cells: &[(&Column, &str)]) -> Result<RowOutcome> {
        match self.db.entry(row).await?.filter(Entry::is_listed) {
            Some(entry) => self.grant(&entry, &wishes_from(cells)).await,
            None => Ok(self.refuse_row("", GONE)),
        }
    }

    pub async fn create_row(&mut self, cells: &[(&Column, &str)]) -> Result<RowOutcome> {
        self.creates = true;
        match self.series.blank(self.cells.ty) {
            Ok(blank) => self.grant(&blank, &wishes_from(cells)).await,
            Err(error) => Ok(self.refuse_row("", &error.message)),
        }
    }

    pub(super) fn refuse_row(&mut self, key: &str, message: &str) -> RowOutcome {
        let outcome =
            RowOutcome { key: key.into(), refused: vec![(None, message.into())], ..RowOutcome::default() };
        self.tally.add(&outcome, &[]);
        outcome
    }

    /// Makes the record if `before` is not stored yet.
    pub(super) async fn grant(&mut self, before: &Entry, wishes: &[Wish<'_>]) -> Result<RowOutcome> {
        let mut outcome = RowOutcome { key: before.key(), ..RowOutcome::default() };
        let mut planned = Vec::new();
        for (at, wish) in wishes.iter().enumerate() {
            if before.row == 0 && wish.is_empty() {
                continue;
            }
            match self.cells.plan(self.db, before, at, wish).await {
                Ok(cell) => planned.extend(cell),
                Err(error) if is_refusal(&error) => outcome.refused.push((Some(at), error.message)),
                Err(error) => return Err(error),
            }
        }
        let mut entry = before.clone();
        while !planned.is_empty() || before.row == 0 {
            let refusals = self.attempt(before, &mut entry, &planned).await?;
            if refusals.is_empty() {
                break;
            }
            let mut refused = Vec::new();
            for (place, error) in refusals {
                if !is_refusal(&error) {
                    return Err(error);
                } else if !refused.contains(&planned[place].at) {
                    refused.push(planned[place].at);
                    outcome.refused.push((Some(planned[place].at), error.message));
                }
            }
            planned.retain(|cell| !refused.contains(&cell.at));
            entry = before.clone();
        }
        for cell in planned {
            let after = self.cells.text(self.db, &entry, cell.column).await?;
            if after != cell.before {
                outcome.changed.push((cell.at, cell.before, after));
            }
        }
        outcome.refused.sort();
        outcome.title = title_in(self.cells.ty, if before.row == 0 { &entry } else { before });
        self.tally.add(&outcome, &wishes.iter().map(|wish| wish.column).collect::<Vec<_>>());
        Ok(outcome)
    }

    /// Sets all of the cells or, if any is refused, leaves the store as it was.
    async fn attempt(
        &mut self,
        before: &Entry,
        entry: &mut Entry,
        planned: &[Planned<'_>],
    ) -> Result<Refusals> {
        let ty = self.cells.ty;
        let writes_elsewhere =
            planned.iter().any(|cell| cell.makes_terms() || cell.column.writes_elsewhere(ty));
        let (series, terms) = (self.series.clone(), self.new_terms.len());
        if writes_elsewhere {
            self.db.mark().await?;
        }
        let refusals = self.set(before, entry, planned.to_vec()).await?;
        if writes_elsewhere {
            self.db.end_mark(refusals.is_empty()).await?;
        }
        if writes_elsewhere && !refusals.is_empty() {
            self.series = series;
            self.new_terms.truncate(terms);
            self.cells.names.forget();
        }
        Ok(refusals)
    }

    async fn set(
        &mut self,
        before: &Entry,
        entry: &mut Entry,
        mut planned: Vec<Planned<'_>>,
    ) -> Result<Refusals> {
        let (model, ty) = (self.cells.model, self.cells.ty);
        for (place, cell) in planned.iter_mut().enumerate() {
            if let Err(error) = self.make_terms(cell).await {
                return Ok(vec![(place, error)]);
            }
        }
        let (edits, origins) = self.cells.edits(self.db, before, &planned).await?;
        let mut refusals = Refusals::new();
        for (at, error) in self.series.set(self.db, ty, entry, &edits).await {
            // A flaw in a group names its member.
            let is_named = |place: &&usize| error.message.contains(&planned[**place].column.info.label);
            let named: Vec<usize> = origins[at].iter().filter(is_named).copied().collect();
            let places = if named.is_empty() { &origins[at] } else { &named };
            refusals.extend(places.iter().map(|place| (*place, error.clone())));
        }
        if refusals.is_empty() {
            refusals = check_form(FormReader { db: self.db, model, ty }, before, entry, &planned).await?;
        }
        if refusals.is_empty() && before.row == 0 {
            self.series.create(self.db, ty, entry, &edits, "Created").await?;
        } else if refusals.is_empty() && self.saves {
            self.series.save(self.db, ty, before, entry).await?;
        }
        self.cells.names.handles.note(entry);
        Ok(refusals)
    }

    async fn make_terms(&mut self, cell: &mut Planned<'_>) -> Result<()> {
        let (ColumnKind::Terms, Input::Json(value), [taxonomy]) =
            (cell.column.info.kind, &mut cell.input, &cell.column.targets[..])
        else {
            return Ok(());
        };
        let items = match value {
            Value::Array(items) => items.as_mut_slice(),
            one => std::slice::from_mut(one),
        };
        for item in items {
            if let Some(name) = new_term(item).map(str::to_owned) {
                *item = self.make_term(self.cells.model.require(taxonomy)?, &name).await?;
            }
        }
        Ok(())
    }

    /// With the parents that `Parent > Child` names. Another cell of the row may have made them already.
    async fn make_term(&mut self, taxonomy: &TypeModel, path: &str) -> Result<Value> {
        let levels: Vec<&str> = if taxonomy.hierarchical { path.split(LEVEL).collect() } else { vec![path] };
        if levels.len() > crate::limits::NESTING {
            return Err(Error::invalid(format!(
                "A term can have at most {} levels.",
                crate::limits::NESTING
            )));
        }
        let mut parent = Value::Null;
        for (depth, name) in levels.iter().enumerate() {
            let so_far = levels[..=depth].join(LEVEL);
            let mut known = child_named(self.db, &taxonomy.key, &parent, name.trim()).await?;
            // A path need not start at the top.
            if known.is_none() && depth == 0 {
                known = self.cells.names.id(self.db, std::slice::from_ref(&taxonomy.key), name, &[]).await?;
            }
            if let Some(known) = known {
                parent = known;
                continue;
            }
            let mut edits = vec![Edit::new("name", Input::Text(name.trim().into()))];
            edits.extend((depth > 0).then(|| Edit::new("parent", Input::Json(parent))));
            let mut term = self.series.blank(taxonomy)?;
            if let Some((_, error)) = self.series.set(self.db, taxonomy, &mut term, &edits).await.pop() {
                return Err(error);
            }
            self.series.create(self.db, taxonomy, &mut term, &edits, NAMED_IN_A_CELL).await?;
            self.new_terms.push(format!("{}: {so_far}", taxonomy.singular));
            if depth > 0 {
                // It may share its name with another.
                self.cells.names.forget();
            }
            parent = json!(term.id());
        }
        Ok(parent)
    }

    pub async fn finish(self) -> Result<ChangeReport> {
        if let Some(step) = self.series.step {
            let kind = if self.creates { StepKind::Create } else { StepKind::Other };
            self.db.describe_step(step, kind, &self.tally.report.label).await?;
        }
        self.series.finish(self.db, self.cells.ty).await?;
        Ok(self.tally.finish(self.new_terms))
    }
}

/// Refuses fields that the edited record's form does not show, and a status that would keep it from being sent.
async fn check_form(
    mut reader: FormReader<'_>,
    before: &Entry,
    entry: &Entry,
    planned: &[Planned<'_>],
) -> Result<Refusals> {
    let mut refusals = Refusals::new();
    let boxes = shown_boxes(&mut reader, entry).await?;
    for (place, cell) in planned.iter().enumerate() {
        let reason = if cell.column.info.id == STATUS && reader.obstacle(before).await?.is_none() {
            reader.obstacle(entry).await?
        } else if cell.needs_showing {
            hidden(&mut reader, &boxes, entry, cell.column).await?
        } else {
            None
        };
        refusals.extend(reason.map(|reason| (place, Error::invalid(reason))));
    }
    Ok(refusals)
}
