//! Previews and applies the sheet's changes.

use std::collections::{HashMap, HashSet};

use super::batch::{Batch, GONE};
use super::catalog::{columns, columns_named, rests_of_arrays};
use super::column::Column;
use super::query::matching_rows;
use super::replace::{Replacer, is_searched_by_default};
use super::rows::borrowed;
use super::spelling::Habits;
use super::wish::{Given, Manner, Wish};
use crate::edit::not_found;
use crate::error::{Error, Result};
use crate::model::{SiteModel, TypeModel};
use crate::quoting::in_quotes;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Db, title_in};
use crate::values::meta_name;
use crate::view::{
    ApplyOptions, BulkAction, CellEdit, CellInput, CellProblem, ChangeReport, ColumnKind, SheetChange,
    SheetScope,
};

const GIVEN_CELLS: usize = 1_000_000;

fn distinct<'a>(ids: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let mut known = HashSet::new();
    ids.filter(|id| known.insert(*id)).collect()
}

async fn columns_of(
    db: &mut Db,
    model: &SiteModel,
    ty: &TypeModel,
    change: &SheetChange,
) -> Result<Vec<Column>> {
    let (ids, action) = match change {
        SheetChange::Cells { cells } if cells.len() > GIVEN_CELLS => {
            return Err(Error::invalid("At most a million cells can be pasted at a time.")
                .with_remedy("Import a file instead."));
        }
        SheetChange::Cells { cells } => {
            let ids: Vec<&str> = cells.iter().map(|cell| cell.column.as_str()).collect();
            return columns_named(model, ty, &distinct(ids.into_iter()));
        }
        SheetChange::Bulk { columns: ids, action: BulkAction::Replace(_), .. } if ids.is_empty() => {
            // An array is written whole, so it must come before the fields in it.
            let mut all = rests_of_arrays(ty);
            all.retain(|rest| ty.forms.fields().all(|field| meta_name(&field.key) != rest.info.id));
            all.extend(columns(db, model, ty).await?);
            return Ok(all.into_iter().filter(is_searched_by_default).collect());
        }
        SheetChange::Bulk { columns, action, .. } => (distinct(borrowed(columns).into_iter()), action),
    };
    let columns = columns_named(model, ty, &ids)?;
    let misfit = columns.iter().find_map(|Column { info, .. }| match action {
        BulkAction::Replace(_) if !info.replaceable => {
            Some(format!("{} has no text that can be replaced.", info.label))
        }
        BulkAction::Add { .. } | BulkAction::Remove { .. } if !info.multiple => {
            Some(format!("{} does not hold a list.", info.label))
        }
        _ => None,
    });
    match misfit {
        Some(message) => Err(Error::invalid(message)),
        None if columns.is_empty() => Err(Error::invalid("Choose a column to change.")),
        None => Ok(columns),
    }
}

fn label(ty: &TypeModel, change: &SheetChange, columns: &[Column], report: &ChangeReport) -> String {
    let records = match report.examples.first() {
        Some(only) if report.records == 1 && !only.title.is_empty() => in_quotes(&only.title),
        _ => format!(
            "{} {}",
            report.records,
            if report.records == 1 { &ty.singular } else { &ty.label }.to_lowercase()
        ),
    };
    let what = match columns {
        [only] => only.info.label.clone(),
        _ => format!("{} cell{}", report.cells, if report.cells == 1 { "" } else { "s" }),
    };
    let verb = match change {
        SheetChange::Cells { .. } => "Edit",
        SheetChange::Bulk { action, .. } => match action {
            BulkAction::Set { .. } => "Set",
            BulkAction::Clear => "Clear",
            BulkAction::Add { .. } => "Add to",
            BulkAction::Remove { .. } => "Remove from",
            BulkAction::Fill { .. } => "Fill",
            BulkAction::Replace(replacement) => {
                return format!("Replace {} in {records}", in_quotes(&replacement.find));
            }
        },
    };
    format!("{verb} {what} of {records}")
}

/// By record, in the order in which they first come.
fn by_record<'c>(cells: &'c [CellEdit], columns: &'c [Column]) -> Vec<(&'c str, Vec<Wish<'c>>)> {
    let mut pasted: HashMap<&str, Vec<&str>> = HashMap::new();
    for cell in cells {
        if let CellInput::Pasted(text) = &cell.input {
            pasted.entry(&cell.column).or_default().push(text);
        }
    }
    let with_habits = |column: &'c Column| {
        let texts = pasted.get(column.info.id.as_str()).map_or(&[][..], Vec::as_slice);
        (column.info.id.as_str(), (column, Habits::of(column.info.kind, texts)))
    };
    let columns: HashMap<&str, (&Column, Habits)> = columns.iter().map(with_habits).collect();
    let (mut records, mut places): (Vec<(&str, Vec<Wish>)>, _) = (Vec::new(), HashMap::new());
    for cell in cells {
        let place = *places.entry(&cell.key).or_insert(records.len());
        if place == records.len() {
            records.push((&cell.key, Vec::new()));
        }
        let (column, habits) = columns[cell.column.as_str()];
        let wishes = &mut records[place].1;
        wishes.retain(|earlier| !std::ptr::eq(earlier.column, column));
        let given = Given::Cell(cell.input.clone(), habits);
        wishes.push(Wish { column, given, seen: cell.seen.clone(), manner: Manner::Set });
    }
    records
}

impl Batch<'_> {
    async fn listed(&mut self, key: &str) -> Result<Option<Entry>> {
        Ok(self.db.by_id(&self.cells.ty.key, key).await?.filter(Entry::is_listed))
    }

    async fn set_cells(&mut self, cells: &[CellEdit], columns: &[Column]) -> Result<()> {
        for (key, wishes) in by_record(cells, columns) {
            match self.listed(key).await? {
                Some(entry) => self.grant(&entry, &wishes).await?,
                None => self.refuse_row(key, GONE),
            };
        }
        Ok(())
    }

    async fn rows_in(&mut self, scope: &SheetScope) -> Result<Vec<i64>> {
        let keys = match scope {
            SheetScope::Matching(query) => {
                return matching_rows(self.db, self.cells.model, self.cells.ty, query).await;
            }
            SheetScope::Keys(keys) => keys,
        };
        let (mut rows, mut known) = (Vec::new(), HashSet::new());
        for key in keys {
            match self.listed(key).await? {
                Some(entry) => rows.extend(known.insert(entry.row).then_some(entry.row)),
                None => drop(self.refuse_row(key, GONE)),
            }
        }
        Ok(rows)
    }

    /// What each row is to get. A replacement is worked out for each.
    async fn common_wishes<'c>(
        &mut self,
        columns: &'c [Column],
        action: &BulkAction,
    ) -> Result<Vec<Wish<'c>>> {
        let mut wishes = Vec::new();
        for column in columns {
            let (input, manner) = match action {
                BulkAction::Set { input } => (input.clone(), Manner::Set),
                BulkAction::Add { input } => (input.clone(), Manner::Add),
                BulkAction::Remove { input } => (input.clone(), Manner::Remove),
                BulkAction::Clear => (CellInput::Text(String::new()), Manner::Mend),
                BulkAction::Fill { from } => {
                    let source = self.listed(from).await?.ok_or_else(|| not_found(self.cells.ty, from))?;
                    (CellInput::Text(self.cells.text(self.db, &source, column).await?), Manner::Set)
                }
                BulkAction::Replace(_) => continue,
            };
            wishes.push(Wish::new(column, input, manner));
        }
        Ok(wishes)
    }

    async fn replace_in(&mut self, entry: &Entry, columns: &[Column], replacer: &Replacer) -> Result<()> {
        let (mut wishes, mut counts) = (Vec::new(), Vec::new());
        for column in columns {
            let found = replacer.in_cell(entry, column, self.cells.value(self.db, entry, column).await?);
            if let Some(message) = found.left_alone {
                let (key, title) = (entry.key(), title_in(self.cells.ty, entry));
                self.tally.leave_alone(CellProblem {
                    key,
                    title,
                    column: column.info.id.clone(),
                    message: message.into(),
                });
            }
            if let Some(input) = found.input {
                wishes.push(Wish { column, given: Given::Ready(input), seen: None, manner: Manner::Mend });
                counts.push(found.count);
            }
        }
        if !wishes.is_empty() {
            let outcome = self.grant(entry, &wishes).await?;
            self.tally.report.replacements += outcome.changed.iter().map(|(at, ..)| counts[*at]).sum::<u32>();
        }
        Ok(())
    }

    async fn do_to_all(&mut self, scope: &SheetScope, columns: &[Column], action: &BulkAction) -> Result<()> {
        let replacer = match action {
            BulkAction::Replace(replacement) => Some(Replacer::new(replacement)?),
            _ => None,
        };
        let wishes = self.common_wishes(columns, action).await?;
        // A row that an earlier one may change has to be read after it.
        let one_by_one = columns.iter().any(|column| column.writes_elsewhere(self.cells.ty));
        for rows in self.rows_in(scope).await?.chunks(if one_by_one { 1 } else { super::ENTRIES_AT_ONCE }) {
            for entry in self.db.entries(rows).await? {
                match &replacer {
                    Some(replacer) => self.replace_in(&entry, columns, replacer).await?,
                    None => drop(self.grant(&entry, &wishes).await?),
                }
            }
        }
        Ok(())
    }

    async fn run(mut self, change: &SheetChange, columns: &[Column]) -> Result<ChangeReport> {
        match change {
            SheetChange::Cells { cells } => self.set_cells(cells, columns).await?,
            SheetChange::Bulk { rows, action, .. } => self.do_to_all(rows, columns, action).await?,
        }
        self.tally.report.label = label(self.cells.ty, change, columns, &self.tally.report);
        self.finish().await
    }
}

impl Site {
    /// What [`Self::apply_change`] would do. Nothing changes.
    pub async fn preview_change(&self, type_name: &str, change: &SheetChange) -> Result<ChangeReport> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let columns = columns_of(&mut db, &model, ty, change).await?;
        let is_linked =
            columns.iter().any(|column| column.writes_elsewhere(ty) || column.targets.contains(&ty.key));
        if !is_linked && columns.iter().all(|column| column.info.kind != ColumnKind::Terms) {
            return Batch::unwritten(&mut db, &model, ty).run(change, &columns).await;
        }
        drop(db);
        let mut db = self.store().write().await?;
        let mut batch = Batch::begin(&mut db, &model, ty, "").await?;
        batch.saves = is_linked;
        batch.run(change, &columns).await
    }

    /// All of it as one step of undo, or nothing. Refused cells stop it, unless `options` say to skip them.
    pub async fn apply_change(
        &self,
        type_name: &str,
        change: &SheetChange,
        options: &ApplyOptions,
    ) -> Result<ChangeReport> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let columns = columns_of(&mut db, &model, ty, change).await?;
        let report = Batch::begin(&mut db, &model, ty, "").await?.run(change, &columns).await?;
        if options.expect.as_ref().is_some_and(|digest| *digest != report.digest) {
            return Err(Error::invalid("The records have changed since the preview, so nothing was done.")
                .with_remedy("Preview the change again."));
        }
        if report.refused > 0 && !options.skip_refused {
            return Ok(report);
        }
        if report.cells > 0 {
            db.commit().await?;
        }
        Ok(ChangeReport { applied: true, ..report })
    }
}
