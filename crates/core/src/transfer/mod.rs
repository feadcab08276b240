//! Export and import: a type's sheet as a file, and a file as one change to the sheet.

mod cells;
mod export;
mod headings;
mod import;
mod keys;
mod mapping;
mod plan;
mod report;
mod setting;
mod spoiled;

use crate::error::{Error, ErrorKind, Result};
use crate::sheet::Column;
use crate::values::meta_key;

const ID: &str = "id";
/// Records that are in memory at once.
const CHUNK: usize = 256;

async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    let stopped = |cause| Error::new(ErrorKind::System, format!("The work on the file stopped: {cause}."));
    tokio::task::spawn_blocking(work).await.map_err(stopped)?
}

/// The place of the column with this name. A meta key that no record has yet is added.
fn place_of(columns: &mut Vec<Column>, name: &str) -> Option<usize> {
    columns.iter().position(|column| column.info.id == name).or_else(|| {
        columns.push(Column::raw(meta_key(name).filter(|key| !key.is_empty())?));
        Some(columns.len() - 1)
    })
}

/// A cell's text, short enough for a message.
fn quoted(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("“{}…”", &text[..end]),
        None => format!("“{text}”"),
    }
}
