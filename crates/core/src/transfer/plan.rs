//! Compares a file with the records, and keeps the cells that differ. Nothing is written.

use jiff::tz::TimeZone;

use super::ID;
use super::cells::{Reader, readers};
use super::keys::{Finder, Found};
use super::mapping::Mapped;
use crate::error::Result;
use crate::model::{SINGLE_ID, SiteModel, TypeModel};
use crate::quoting::in_quotes;
use crate::record::Entry;
use crate::sheet::{Cells, Column};
use crate::store::Db;
use crate::table::numbers::{self, DecimalMark};
use crate::table::{Cell, Reading, Row, Table, column_letters};
use crate::view::{ImportOptions, ImportReport, Kind, RecordId};

const MODIFIED: &str = "modified";
const TOTALS: [&str; 8] = ["total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal"];

/// A row that has something to set.
pub struct Planned<'a> {
    pub number: u32,
    /// The store's row and the id. None for a new record.
    pub record: Option<(i64, RecordId)>,
    pub cells: Vec<(&'a Mapped, String)>,
    pub is_refused: bool,
}

pub struct Planner<'a> {
    pub model: &'a SiteModel,
    pub ty: &'a TypeModel,
    pub columns: &'a [Column],
    pub mapped: &'a [Mapped],
    pub keys: &'a [&'a Mapped],
    pub table: &'a Table,
    pub options: &'a ImportOptions,
}

fn amount(cell: &Cell) -> Option<f64> {
    match numbers::read(&cell.text, Some(DecimalMark::Point)) {
        Reading::Clear(number) => number.parse().ok(),
        _ => None,
    }
}

/// Whether it says "Total", and adds up a column.
fn is_total(last: &Row, above: &[Row]) -> bool {
    let Some((word, sums)) = last.cells.split_first() else { return false };
    let adds_up = |sum: &Cell| {
        let added: f64 = above.iter().filter_map(|row| amount(row.cell(sum.column)?)).sum();
        amount(sum).is_some_and(|sum| sum != 0.0 && (sum - added).abs() < 0.01)
    };
    TOTALS.contains(&word.text.trim().trim_end_matches(':').to_lowercase().as_str())
        && above.len() > 1
        && sums.iter().any(adds_up)
}

impl<'a> Planner<'a> {
    async fn time_zone(&self, db: &mut Db) -> Result<Option<TimeZone>> {
        let Some(settings) = self.model.types.iter().find(|ty| ty.kind == Kind::Settings) else {
            return Ok(None);
        };
        let settings = db.by_site_id(&settings.key, SINGLE_ID).await?;
        Ok(settings.and_then(|settings| TimeZone::get(settings.value("timezone").as_str()?).ok()))
    }

    /// A separator that should have been in quotes has moved the row's cells to the right.
    fn is_shifted(&self, row: &Row, report: &mut ImportReport) -> bool {
        let is_beyond =
            |cell: &&Cell| self.table.header.width.is_some_and(|width| usize::from(cell.column) >= width);
        let Some(extra) = row.cells.iter().filter(is_beyond).find(|cell| !cell.text.trim().is_empty()) else {
            return false;
        };
        let message = format!(
            "The row has more cells than the header: {} is in column {}. Text that holds the separator must be in quotation marks.",
            in_quotes(&extra.text),
            column_letters(extra.column)
        );
        report.refuse(Some(row.number), None, message);
        true
    }

    async fn differences(
        &self,
        (db, texts): (&mut Db, &mut Cells<'a>),
        readers: &[Reader<'_>],
        row: &Row,
        (entry, key): (Option<&Entry>, Option<&Mapped>),
        report: &mut ImportReport,
    ) -> Result<Vec<(&'a Mapped, String)>> {
        let (mut cells, mut is_stale) = (Vec::new(), false);
        for (reader, mapped) in readers.iter().zip(self.mapped) {
            if reader.info.id == ID || key.is_some_and(|key| key.source == mapped.source) {
                continue;
            }
            let current = match entry {
                Some(entry) => texts.text(db, entry, &self.columns[mapped.target]).await?,
                None => String::new(),
            };
            let cell = row.cell(mapped.source);
            let Some(why) = &reader.info.read_only else {
                if let Some(text) = reader.read(row.number, cell, &current, report) {
                    let record = entry.map_or_else(|| format!("row {}", row.number), Entry::key);
                    report.add_to_digest([&record, &reader.info.id, &current, &text]);
                    cells.push((mapped, text));
                }
                continue;
            };
            // What is wrong with a cell that sets nothing stops nothing.
            if cell.is_some()
                && reader.read(row.number, cell, &current, &mut ImportReport::default()).is_some()
            {
                match reader.info.id.as_str() {
                    MODIFIED => is_stale = entry.is_some(),
                    _ => report.warn_once(mapped, &format!("Changes to this column are left out. {why}")),
                }
            }
        }
        // A piped field writes a cleaned copy into another column, whose own cell must have the last word.
        let is_piped =
            |at: usize| self.columns[at].info.field.as_ref().is_some_and(|field| field.pipe.is_some());
        cells.sort_by_key(|(mapped, _)| !is_piped(mapped.target));
        if is_stale && !cells.is_empty() {
            let message =
                "The record has changed since this file was exported. Check that the row does not undo that.";
            report.warn(Some(row.number), None, message);
        }
        Ok(cells)
    }

    pub async fn plan(&self, db: &mut Db, report: &mut ImportReport) -> Result<Vec<Planned<'a>>> {
        let Self { model, ty, columns, keys, .. } = *self;
        let zone = self.time_zone(db).await?;
        let infos = self.mapped.iter().map(|mapped| (mapped, &columns[mapped.target].info));
        let readers = readers(self.table, infos, self.options, zone.as_ref());
        let title = self
            .mapped
            .iter()
            .find(|mapped| Some(columns[mapped.target].info.id.as_str()) == ty.kind.title_value());
        let mut finder = Finder { model, ty, columns, keys, title, state: Default::default() };
        let mut texts = Cells::new(model, ty);

        let mut rows = self.table.rows.as_slice();
        if let Some((last, above)) = rows.split_last().filter(|(last, above)| is_total(last, above)) {
            report.warn(Some(last.number), None, "The row adds up the others, so it is left out.");
            rows = above;
        }
        let mut planned = Vec::new();
        for row in rows {
            let is_filled =
                |mapped: &Mapped| row.cell(mapped.source).is_some_and(|cell| !cell.text.trim().is_empty());
            if self.is_shifted(row, report) || !self.mapped.iter().any(is_filled) {
                continue;
            }
            let (entry, key) = match finder.find(db, row, report).await? {
                Found::Record(entry, key) => (Some(entry), key),
                Found::New => (None, None),
                Found::Refused => continue,
            };
            let refusals = report.refusals.len();
            let cells =
                self.differences((db, &mut texts), &readers, row, (entry.as_deref(), key), report).await?;
            let is_refused = report.refusals.len() > refusals;
            if cells.is_empty() {
                report.unchanged += u32::from(!is_refused && entry.is_some());
            } else {
                let record = entry.map(|entry| (entry.row, entry.id()));
                planned.push(Planned { number: row.number, record, cells, is_refused });
            }
        }
        Ok(planned)
    }
}
