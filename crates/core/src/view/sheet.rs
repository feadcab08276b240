//! A type as a sheet: its columns and cells, and the order of its rows.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::{Choice, RecordId, RecordState};
use crate::fields::{Field, is_default};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ColumnKind {
    Text,
    /// May have line breaks.
    LongText,
    Markup,
    Number,
    Toggle,
    Date,
    Time,
    DateTime,
    Choice,
    /// Of a taxonomy. A name that no term has makes a term.
    Terms,
    /// Posts, users or menus.
    Reference,
    Media,
    /// A link, a group or a repeater. Its text is JSON.
    Tree,
    /// A meta key that no field describes.
    Raw,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SheetColumn {
    /// `id`, a value's name, `meta.KEY`, or `meta.KEY.MEMBER` for a member of a group.
    pub id: String,
    pub label: String,
    /// The title of its box. Empty for the type's own values.
    pub group: String,
    pub kind: ColumnKind,
    /// A cell holds a list of choices or records.
    pub multiple: bool,
    pub choices: Vec<Choice>,
    /// The field. For a built-in value that points at records, one that finds the same targets.
    pub field: Option<Field>,
    /// Why no cell of it can be edited.
    pub read_only: Option<String>,
    /// The tests that suit it.
    pub tests: Vec<SheetTest>,
    /// Find and replace looks in it.
    pub replaceable: bool,
    /// It shows until the user chooses columns.
    pub shown: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SheetCell {
    /// What is copied, exported and edited. Given back, it means the same value.
    pub text: String,
    /// One short plain line to draw, where `text` is not that.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub shown: Option<String>,
    /// As a record or its form has it. Left out where it is `text`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub value: Option<Value>,
    /// `waiting` or `conflict`, if the cell has an unsent edit.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub state: Option<RecordState>,
    /// Why it cannot be edited, unless its row or column says so.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub read_only: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SheetRow {
    pub key: String,
    pub id: RecordId,
    pub title: String,
    pub state: RecordState,
    /// Why the site refused its change.
    pub reason: Option<String>,
    pub read_only: Option<String>,
    /// In the order of the columns that were asked for.
    pub cells: Vec<SheetCell>,
}

/// On a list, `is` holds if any item is the value: that is "has term".
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SheetTest {
    Is,
    IsNot,
    Contains,
    NotContains,
    StartsWith,
    Empty,
    NotEmpty,
    Greater,
    AtLeast,
    Less,
    AtMost,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct SheetFilter {
    pub column: String,
    pub test: SheetTest,
    /// As it would be typed in a cell.
    #[serde(default)]
    pub value: String,
}

impl SheetFilter {
    pub fn new(column: impl Into<String>, test: SheetTest, value: impl Into<String>) -> Self {
        Self { column: column.into(), test, value: value.into() }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct SheetSort {
    pub column: String,
    #[serde(default)]
    pub descending: bool,
}

impl SheetSort {
    pub fn new(column: impl Into<String>, descending: bool) -> Self {
        Self { column: column.into(), descending }
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct SheetQuery {
    /// As [`super::Query::search`].
    #[ts(optional)]
    #[serde(skip_serializing_if = "is_default")]
    pub search: Option<String>,
    /// As [`super::Query::status`].
    #[ts(optional)]
    #[serde(skip_serializing_if = "is_default")]
    pub status: Option<String>,
    /// All must hold.
    pub filters: Vec<SheetFilter>,
    /// Empty cells come last. Without it, and among equals, rows are in the list's order.
    #[ts(optional)]
    #[serde(skip_serializing_if = "is_default")]
    pub sort: Option<SheetSort>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct ViewColumn {
    pub id: String,
    /// In pixels.
    #[serde(default, skip_serializing_if = "is_default")]
    #[ts(optional)]
    pub width: Option<u32>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct SheetView {
    /// The view with no name is the layout that the user last had.
    pub name: String,
    pub columns: Vec<ViewColumn>,
    pub query: SheetQuery,
}
