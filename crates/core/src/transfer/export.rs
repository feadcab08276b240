//! Records go from the store to the file a chunk at a time, all from one moment of the store.

use std::io;
use std::path::Path;

use tokio::sync::mpsc;

use super::headings::Headings;
use super::{ID, place_of};
use crate::error::{Error, Result};
use crate::files::blocking;
use crate::model::TypeModel;
use crate::sheet::{self, Cells, Column};
use crate::site::Site;
use crate::table::{self, Format, Holds};
use crate::view::{ColumnKind, ExportOptions, Exported, SheetQuery};

/// None follows the last chunk, so that an export that breaks off is never taken for a whole one.
type Chunk = Option<Vec<Vec<String>>>;

fn holds(column: &Column) -> Holds {
    match column.info.kind {
        _ if column.info.id == ID => Holds::Numbers,
        ColumnKind::Number => Holds::Numbers,
        ColumnKind::Date | ColumnKind::DateTime => Holds::Dates,
        _ => Holds::Text,
    }
}

/// A group is exported as its members, which follow it.
fn all_places(columns: &[Column]) -> Vec<usize> {
    let has_members = |at: usize| {
        let prefix = format!("{}.", columns[at].info.id);
        columns.get(at + 1).is_some_and(|next| next.is_member() && next.info.id.starts_with(&prefix))
    };
    (0..columns.len()).filter(|at| !has_members(*at)).collect()
}

/// The id always comes first: without it, the file could not be imported again.
fn chosen_places(columns: &mut Vec<Column>, ty: &TypeModel, names: &[String]) -> Result<Vec<usize>> {
    let headings = Headings::new(columns, ty);
    let mut places = Vec::new();
    for name in [ID].into_iter().chain(names.iter().map(String::as_str)) {
        let place = match headings.find(name) {
            [only] => Some(*only),
            _ => place_of(columns, name),
        };
        let place = place
            .ok_or_else(|| Error::invalid(format!("{} have no one column named “{name}”.", ty.label)))?;
        places.extend((!places.contains(&place)).then_some(place));
    }
    Ok(places)
}

fn arriving(mut chunks: mpsc::Receiver<Chunk>) -> impl Iterator<Item = io::Result<Vec<String>>> {
    std::iter::from_fn(move || match chunks.blocking_recv() {
        Some(chunk) => chunk.map(|rows| rows.into_iter().map(Ok).collect()),
        None => Some(vec![Err(io::Error::other("the export was interrupted"))]),
    })
    .flatten()
}

impl Site {
    /// Writes a `.csv` or `.xlsx` file, whole or not at all. Unsent edits are included.
    pub async fn export_records(
        &self,
        type_name: &str,
        path: &Path,
        options: &ExportOptions,
    ) -> Result<Exported> {
        let format = Format::of(path)?;
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let mut columns = sheet::columns(&mut db, &model, ty).await?;
        let places = match options.columns.as_slice() {
            [] => all_places(&columns),
            names => chosen_places(&mut columns, ty, names)?,
        };
        let everything = SheetQuery { status: Some("any".into()), ..SheetQuery::default() };
        let rows =
            sheet::matching_rows(&mut db, &model, ty, options.query.as_ref().unwrap_or(&everything)).await?;

        let header: Vec<_> =
            places.iter().map(|at| (columns[*at].info.id.clone(), holds(&columns[*at]))).collect();
        let (path, title) = (path.to_owned(), ty.label.clone());
        let (sender, receiver) = mpsc::channel::<Chunk>(2);
        let writing = blocking(move || table::write(&path, format, &title, &header, &mut arriving(receiver)));
        let reading = async {
            let (sender, mut cells) = (sender, Cells::new(&model, ty));
            for chunk in rows.chunks(sheet::ENTRIES_AT_ONCE) {
                let mut lines = Vec::with_capacity(chunk.len());
                for entry in db.entries(chunk).await? {
                    let mut line = Vec::with_capacity(places.len());
                    for at in &places {
                        line.push(cells.text(&mut db, &entry, &columns[*at]).await?);
                    }
                    lines.push(line);
                }
                if sender.send(Some(lines)).await.is_err() {
                    // The writer has failed, and says why.
                    return Ok(());
                }
            }
            sender.send(None).await.ok();
            Ok::<_, Error>(())
        };
        let (read, written) = tokio::join!(reading, writing);
        let written = read.and(written)?;

        let warning = (written.long_cells > 0).then(|| {
            let advice = match format {
                Format::Csv => {
                    "The file has it whole, but a spreadsheet would cut it. To edit it there, export as XLSX."
                }
                Format::Xlsx => {
                    "It continues in the worksheet “Long texts”. Keep that worksheet for importing."
                }
            };
            let cells = if written.long_cells == 1 {
                "1 cell".into()
            } else {
                format!("{} cells", written.long_cells)
            };
            format!("The text of {cells} is over Excel's limit of 32,767 characters. {advice}")
        });
        let columns = u32::try_from(places.len()).unwrap_or(u32::MAX);
        Ok(Exported { records: written.rows, columns, warnings: warning.into_iter().collect() })
    }
}
