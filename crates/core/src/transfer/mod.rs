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

use crate::sheet::Column;
use crate::values::meta_key;

const ID: &str = "id";

/// The place of the column with this name. A meta key that no record has yet is added.
fn place_of(columns: &mut Vec<Column>, name: &str) -> Option<usize> {
    columns.iter().position(|column| column.info.id == name).or_else(|| {
        columns.push(Column::raw(meta_key(name).filter(|key| !key.is_empty())?));
        Some(columns.len() - 1)
    })
}
