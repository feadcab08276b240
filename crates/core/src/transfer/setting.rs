//! Gives planned rows to a batch of the sheet, and reports what became of each.

use super::mapping::Mapped;
use super::plan::{Planned, Planner};
use super::report::LISTED;
use crate::error::Result;
use crate::sheet::{Batch, Column, RowOutcome, around_difference};
use crate::store::Db;
use crate::table::column_letters;
use crate::view::{ColumnKind, ImportChange, ImportReport, ImportRow, RecordId};

type Cells<'a> = Vec<&'a (&'a Mapped, String)>;

/// What has become of a row so far.
#[derive(Default)]
struct Progress {
    key: String,
    title: String,
    changes: Vec<(u16, ImportChange)>,
    is_changed: bool,
    is_refused: bool,
}

struct Setter<'a> {
    planner: &'a Planner<'a>,
    report: &'a mut ImportReport,
    /// Rows whose changes are kept for the report.
    listed: usize,
}

impl<'a> Setter<'a> {
    /// Whether the column may name another row of the same file.
    fn refers_to_siblings(&self, mapped: &Mapped) -> bool {
        let Planner { model, ty, columns, .. } = self.planner;
        let info = &columns[mapped.target].info;
        let targets = info.field.iter().flat_map(|field| model.target_types(field));
        info.id == "parent"
            || info.kind == ColumnKind::Reference && targets.into_iter().any(|target| target.key == ty.key)
    }

    fn inputs<'c>(&self, cells: &Cells<'c>) -> Vec<(&'a Column, &'c str)> {
        cells.iter().map(|(mapped, text)| (&self.planner.columns[mapped.target], text.as_str())).collect()
    }

    fn record(&mut self, row: &Planned, cells: &Cells, outcome: RowOutcome, progress: &mut Progress) {
        (progress.key, progress.title) = (outcome.key, outcome.title);
        progress.is_refused |= !outcome.refused.is_empty();
        for (at, why) in outcome.refused {
            self.report.refuse(Some(row.number), at.map(|at| cells[at].0), why);
        }
        let is_listed = !progress.changes.is_empty() || self.listed < LISTED;
        self.listed +=
            usize::from(!progress.is_changed && !progress.is_refused && !outcome.changed.is_empty());
        progress.is_changed |= !outcome.changed.is_empty();
        for (at, before, after) in outcome.changed.into_iter().filter(|_| is_listed) {
            let (mapped, [before, after]) = (cells[at].0, around_difference(&before, &after));
            let name = self.planner.columns[mapped.target].info.id.clone();
            progress.changes.push((
                mapped.source,
                ImportChange { column: column_letters(mapped.source), name, before, after },
            ));
        }
    }

    fn count(&mut self, row: &Planned, mut progress: Progress, commits: bool) {
        let creates = row.record.is_none();
        match () {
            () if row.is_refused || progress.is_refused => return,
            () if creates => self.report.created += 1,
            () if progress.is_changed => self.report.changed += 1,
            () => return self.report.unchanged += 1,
        }
        if self.report.rows.len() < LISTED {
            progress.changes.sort_by_key(|(source, _)| *source);
            let new_id = commits.then_some(RecordId::Local(progress.key));
            self.report.rows.push(ImportRow {
                row: row.number,
                creates,
                id: row.record.as_ref().map(|(_, id)| id.clone()).or(new_id),
                title: progress.title,
                changes: progress.changes.into_iter().map(|(_, change)| change).collect(),
            });
        }
    }
}

/// References between the rows are set last, when every row has its record and its name.
pub async fn set_rows(
    db: &mut Db,
    planner: &Planner<'_>,
    planned: &[Planned<'_>],
    commits: bool,
    report: &mut ImportReport,
) -> Result<()> {
    let Planner { model, ty, .. } = *planner;
    let mut batch = Batch::begin(db, model, ty, &format!("Import into {}", ty.label)).await?;
    let mut setter = Setter { planner, report, listed: 0 };
    let last: Vec<u16> = planner
        .mapped
        .iter()
        .filter(|mapped| setter.refers_to_siblings(mapped))
        .map(|mapped| mapped.source)
        .collect();
    let mut waiting = Vec::with_capacity(planned.len());
    for row in planned {
        let (later, now): (Cells, Cells) =
            row.cells.iter().partition(|(mapped, _)| last.contains(&mapped.source));
        let outcome = match &row.record {
            Some((stored, _)) => batch.set_row(*stored, &setter.inputs(&now)).await?,
            None => batch.create_row(&setter.inputs(&now)).await?,
        };
        let mut progress = Progress::default();
        setter.record(row, &now, outcome, &mut progress);
        waiting.push((later, progress));
    }
    for (row, (later, mut progress)) in planned.iter().zip(waiting) {
        if !later.is_empty()
            && let Some(entry) = batch.db().by_id(&ty.key, &progress.key).await?
        {
            let outcome = batch.set_row(entry.row, &setter.inputs(&later)).await?;
            setter.record(row, &later, outcome, &mut progress);
        }

        setter.count(row, progress, commits);
    }
    let summary = batch.finish().await?;
    if !report.is_ready() {
        report.rows.iter_mut().filter(|row| row.creates).for_each(|row| row.id = None);
    }
    report.new_terms = summary.new_terms;
    Ok(())
}
