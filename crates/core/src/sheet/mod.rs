//! Any type as a table: columns, the text of cells, the order of rows, and changes to many cells as one step.

mod batch;
mod change;
mod column;
mod compare;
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
pub use column::{Column, columns, reads};
pub use query::matching_rows;
pub use report::RowOutcome;
pub use writing::Cells;

/// Records that are held in memory at a time.
const ENTRIES_AT_ONCE: usize = 256;

fn guard(text: &str) -> std::borrow::Cow<'_, str> {
    if text.trim_start_matches('\'').starts_with(['=', '+', '@']) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| guard(rest) != *rest).unwrap_or(text)
}
