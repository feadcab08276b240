//! Any type as a table: columns, the text of cells, the order of rows, and changes to many cells as one step.

mod batch;
mod catalog;
mod change;
mod column;
mod compare;
mod handles;
mod hidden;
mod lists;
mod names;
mod query;
mod raw;
mod reading;
mod replace;
mod report;
mod rows;
mod scan;
mod spelling;
mod views;
mod wish;
mod writing;

pub use batch::Batch;
pub use catalog::columns;
pub use column::{Column, reads};
pub use query::matching_rows;
pub use report::{RowOutcome, around_difference};
pub use writing::Cells;

/// Records that are held in memory at a time.
pub const ENTRIES_AT_ONCE: usize = 256;
