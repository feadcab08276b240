//! What export and import take and report.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Choice, SheetQuery};
pub use crate::table::dates::DateOrder;
pub use crate::table::numbers::DecimalMark;

#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct ExportOptions {
    /// By name or label, after the id. With none, every value and field.
    pub columns: Vec<String>,
    /// Without one, every record, those in the trash too.
    pub query: Option<SheetQuery>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Exported {
    pub records: u32,
    pub columns: u32,
    pub warnings: Vec<String>,
}

/// Each member settles something that is otherwise worked out from the file.
#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct ImportOptions {
    /// The column that says which record a row is. Otherwise the id does, and without one the slug.
    pub key: Option<String>,
    /// From a column's heading or letters to the name of what it sets. An empty name leaves it out.
    pub columns: BTreeMap<String, String>,
    pub date_order: Option<DateOrder>,
    pub decimal_mark: Option<DecimalMark>,
    /// Whether dates that are bare numbers count from 1904.
    pub dates_from_1904: Option<bool>,
    pub encoding: Option<String>,
    pub worksheet: Option<String>,
    pub header_row: Option<u32>,
    /// The `digest` of a preview. Nothing is imported if the outcome would now be another.
    pub previewed: Option<String>,
}

/// The member of [`ImportOptions`] that answers a question.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ImportTopic {
    Columns,
    DateOrder,
    DecimalMark,
    Encoding,
    Worksheet,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportQuestion {
    pub topic: ImportTopic,
    /// The letters of the column in question.
    pub column: Option<String>,
    pub message: String,
    pub answers: Vec<Choice>,
}

/// A column of the file.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportColumn {
    pub letters: String,
    pub heading: String,
    /// What it sets. None if it is left out.
    pub name: Option<String>,
    /// Its first value.
    pub example: String,
}

/// Texts are shortened to the stretch in which they differ.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportChange {
    pub column: String,
    pub name: String,
    pub before: String,
    pub after: String,
}

/// A row that creates or changes a record.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportRow {
    pub row: u32,
    pub creates: bool,
    /// None for a new record, until it is imported.
    pub id: Option<super::RecordId>,
    pub title: String,
    pub changes: Vec<ImportChange>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportRemark {
    pub row: Option<u32>,
    pub column: Option<String>,
    pub heading: Option<String>,
    pub message: String,
}

/// What an import does, or would do. With a question or a refusal, it does nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImportReport {
    pub imported: bool,
    /// Rows, like the three counts that follow.
    pub created: u32,
    pub changed: u32,
    pub unchanged: u32,
    pub refused: u32,
    pub questions: Vec<ImportQuestion>,
    /// The first 1,000, as with `warnings` and `rows`.
    pub refusals: Vec<ImportRemark>,
    pub warnings: Vec<ImportRemark>,
    pub rows: Vec<ImportRow>,
    pub new_terms: Vec<String>,
    pub columns: Vec<ImportColumn>,
    /// The names of the columns by which rows found their records.
    pub keys: Vec<String>,
    /// What a column can set, by name and label.
    pub targets: Vec<Choice>,
    pub header_row: u32,
    /// The code page, where the file is not in Unicode, and the others that it might be.
    pub encoding: Option<String>,
    pub encodings: Vec<Choice>,
    pub worksheet: Option<String>,
    pub worksheets: Vec<String>,
    pub digest: String,
}

impl ImportReport {
    /// Whether nothing stands in the way of importing.
    pub fn is_ready(&self) -> bool {
        self.questions.is_empty() && self.refusals.is_empty()
    }
}
