//! Waiting changes, conflicts and history.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::{Input, RecordId, RecordState};
use crate::fields::Field;

/// A value ready to be shown.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Shown {
    /// For people: references and choices by name, arrays as indented lines.
    pub text: String,
    /// What an edit would give to set this value.
    pub input: Input,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Change {
    pub name: String,
    pub label: String,
    pub before: Shown,
    pub after: Shown,
}

/// One value that both sides changed.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Clash {
    pub name: String,
    pub label: String,
    pub original: Shown,
    pub mine: Shown,
    pub theirs: Shown,
    /// None unless the value is that of fields.
    pub form: Option<ClashForm>,
}

/// The fields in which two sides differ, with the values that keeping each side gives, by key.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ClashForm {
    pub fields: Vec<Field>,
    pub mine: BTreeMap<String, Value>,
    pub theirs: BTreeMap<String, Value>,
    /// Whether keeping a side also keeps some of the other's changes.
    pub merges: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Conflict {
    Values {
        values: Vec<Clash>,
    },
    /// Edited here, deleted on the site. Keeping mine makes it a new record.
    DeletedThere,
    /// Edited here, trashed on the site. Keeping mine takes it out of the trash.
    TrashedThere,
    /// Trashed or deleted here, and since then changed on the site.
    EditedThere {
        changes: Vec<Change>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intent {
    Create,
    Update,
    Trash,
    Restore,
    Delete,
}

/// A record with work that the site does not have yet.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Pending {
    #[serde(rename = "type")]
    pub type_name: String,
    pub key: String,
    pub id: RecordId,
    pub title: String,
    pub intent: Intent,
    pub state: RecordState,
    /// From what the site has to what will be sent.
    pub changes: Vec<Change>,
    pub conflict: Option<Conflict>,
    /// Why the last sync did not send it.
    pub reason: Option<String>,
    /// It was sent and no answer came. The next sync finds out whether it arrived.
    pub unconfirmed: bool,
}

/// The site accepted a save but stored something else. What the user had is also in the record's history.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Notice {
    #[serde(rename = "type")]
    pub type_name: String,
    pub key: String,
    pub id: RecordId,
    pub title: String,
    pub message: String,
    /// From what the user had to what the site stored.
    pub change: Change,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Status {
    pub summary: Summary,
    pub pending: Vec<Pending>,
    pub notices: Vec<Notice>,
}

/// Counts of records, by state.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Summary {
    pub waiting: u32,
    pub held: u32,
    pub refused: u32,
    pub conflicts: u32,
    pub notices: u32,
    /// When the site was last read to the end, in RFC 3339.
    pub last_sync: Option<String>,
    /// What undo and redo would do.
    pub undo: Option<String>,
    pub redo: Option<String>,
}

impl Summary {
    /// Records with any work that exists only here.
    pub fn unsent(&self) -> u32 {
        self.waiting + self.held + self.refused + self.conflicts
    }
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Keep {
    Mine,
    Theirs,
    /// An edited result; only for one value of a [`Conflict::Values`].
    Edited(Input),
    /// The same, as new values for the fields of a [`ClashForm`], by key.
    Fields(BTreeMap<String, Value>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// The user, in the app or on the command line.
    Here,
    /// A change that a sync brought.
    Site,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct HistoryEntry {
    #[ts(type = "number")]
    pub entry: i64,
    /// RFC 3339.
    pub at: String,
    pub origin: Origin,
    pub label: String,
    pub changes: Vec<Change>,
}

/// One side of a history entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum Side {
    Before,
    After,
}
