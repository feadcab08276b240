//! Changes to many cells of a sheet, and what they do.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::SheetQuery;

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CellInput {
    Text(String),
    /// Text from the clipboard, where copying has guarded what would be a formula.
    Pasted(String),
    /// As [`super::SheetCell::value`].
    Value(Value),
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[non_exhaustive]
pub struct CellEdit {
    pub key: String,
    pub column: String,
    pub input: CellInput,
    /// What the user was editing, as in [`super::Edit::seen`].
    #[serde(default)]
    #[ts(optional)]
    pub seen: Option<CellInput>,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SheetScope {
    Keys(Vec<String>),
    Matching(SheetQuery),
}

#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Replacement {
    pub find: String,
    /// After a regular expression, `$1` and `${name}` stand for its groups, and `$$` for a dollar sign.
    pub with: String,
    pub regex: bool,
    pub match_case: bool,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "action", rename_all = "snake_case")]
#[non_exhaustive]
pub enum BulkAction {
    Set {
        input: CellInput,
    },
    Clear,
    /// To any column that holds a list: terms, choices, records.
    Add {
        input: CellInput,
    },
    Remove {
        input: CellInput,
    },
    /// Gives the rows what the record `from` has.
    Fill {
        from: String,
    },
    Replace(Replacement),
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum SheetChange {
    Cells {
        cells: Vec<CellEdit>,
    },
    Bulk {
        rows: SheetScope,
        /// To replace, none means the content and all other text but slugs, passwords and names for signing in.
        columns: Vec<String>,
        action: BulkAction,
    },
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ChangedCell {
    pub key: String,
    pub title: String,
    pub column: String,
    /// Long texts are cut to the part around their first difference.
    pub before: String,
    pub after: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct CellProblem {
    pub key: String,
    pub title: String,
    /// Empty if it is about the whole row.
    pub column: String,
    pub message: String,
}

/// What a change does or would do. Each list holds its first 200 items.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ChangeReport {
    /// False after a preview, and when refusals stopped the change.
    pub applied: bool,
    /// What undo calls it.
    pub label: String,
    /// Those that change.
    pub records: u32,
    pub cells: u32,
    pub replacements: u32,
    pub examples: Vec<ChangedCell>,
    pub refused: u32,
    pub refusals: Vec<CellProblem>,
    /// Matches that are not replaced, as in a PHP object. They stop nothing.
    pub left_alone: u32,
    pub left_alone_in: Vec<CellProblem>,
    /// The terms that it makes, as "Tag: Name".
    pub new_terms: Vec<String>,
    /// Stands for all that changes, for [`ApplyOptions::expect`].
    pub digest: String,
}

#[derive(Debug, Clone, Default, PartialEq, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct ApplyOptions {
    /// A preview's digest. If the change would now do anything else, it fails and nothing changes.
    #[ts(optional)]
    pub expect: Option<String>,
    /// Changes the other cells although some are refused.
    #[ts(as = "Option<bool>", optional)]
    pub skip_refused: bool,
}
