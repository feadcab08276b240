//! Records, lists of them, and edits to them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::{Notice, Pending};
use crate::meta::MetaValue;

/// The site's id, or the local one (`new-…`) of a record that the site does not have yet.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(untagged)]
pub enum RecordId {
    Site(#[ts(type = "number")] i64),
    Local(String),
    /// The site's id for a sidebar or widget.
    Text(String),
}

impl std::fmt::Display for RecordId {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Site(id) => id.fmt(f),
            Self::Local(id) | Self::Text(id) => id.fmt(f),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum RecordState {
    Synced,
    Waiting,
    /// Changed, and kept out of syncs until released.
    Held,
    /// The site would not take the change. It is tried again at each sync.
    Refused,
    Conflict,
}

/// A line of a list.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Row {
    /// Names the record in any call, and stays the same when a sync gives it the site's id.
    pub key: String,
    pub id: RecordId,
    /// Plain text; may be empty.
    pub title: String,
    /// A second line of plain text: the author, the parent, an email address, who commented on what.
    pub detail: String,
    pub status: Option<String>,
    pub date: Option<String>,
    pub state: RecordState,
    pub can_edit: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Page {
    /// All records that match, not only those in `rows`.
    pub total: u32,
    pub rows: Vec<Row>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Sort {
    Date,
    Modified,
    Title,
    Status,
    /// `menu_order`, then title.
    Order,
    Id,
}

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct Query {
    /// Every word must start a word of the record's text or meta. Case and accents are ignored.
    pub search: Option<String>,
    /// Without it, all but the trash and spam; `any` takes those too.
    pub status: Option<String>,
    /// Without it, dated records come newest first and others by title.
    pub sort: Option<Sort>,
    pub descending: Option<bool>,
    pub offset: Option<u32>,
    pub limit: Option<u32>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MetaEntry {
    pub key: String,
    pub rows: Vec<MetaValue>,
    /// False for the keys that hold roles, sessions and file paths.
    pub editable: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Record {
    #[serde(rename = "type")]
    pub type_name: String,
    /// As [`Row::key`].
    pub key: String,
    pub id: RecordId,
    /// Plain text; may be empty.
    pub title: String,
    /// By [`super::ValueInfo::name`], with the user's edits applied. A name that the site withholds is absent.
    pub values: BTreeMap<String, Value>,
    pub meta: Vec<MetaEntry>,
    /// For each reference value, the titles of its targets by id.
    pub titles: BTreeMap<String, BTreeMap<String, String>>,
    /// Why this account cannot edit the record.
    pub read_only: Option<String>,
    /// Whether this account may trash or delete it.
    pub can_delete: bool,
    pub pending: Option<Pending>,
    pub notices: Vec<Notice>,
}

/// A value as a caller gives it.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Input {
    /// Typed text, read as the value requires: `12`, `true`, `2026-03-01 09:30`, `4,9`.
    Text(String),
    /// For a meta key, null removes it, and a list is one serialized array unless the key has several rows.
    Json(Value),
    /// The rows of a meta key; none removes it.
    Rows(Vec<MetaValue>),
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[non_exhaustive]
pub struct Edit {
    /// A value's name, or `meta.KEY`.
    pub name: String,
    pub value: Input,
    /// The value that the user was editing. If a sync has replaced it since, the two are merged or conflict.
    #[serde(default)]
    #[ts(optional)]
    pub seen: Option<Input>,
}

impl Edit {
    pub fn new(name: impl Into<String>, value: Input) -> Self {
        Self { name: name.into(), value, seen: None }
    }
}

/// What can be done to one record or to many, as one step of undo.
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "action", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Action {
    Set {
        edits: Vec<Edit>,
    },
    /// As `Set`, but joins the step before it while the user keeps typing in the same value.
    Type {
        edits: Vec<Edit>,
    },
    Trash,
    /// Takes a record out of the trash, or calls off its waiting deletion.
    Restore,
    /// Deletes for good at the next sync.
    Delete,
    /// Discards the unsent changes to `names`, or all of them if it is empty. They stay in history.
    Revert {
        names: Vec<String>,
    },
    Hold,
    Release,
    DismissNotices,
}

/// A page of the site to open in the browser.
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "page", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Link {
    Home,
    UploadPlugin,
    /// The profile screen, where application passwords are made.
    ApplicationPasswords,
    View {
        #[serde(rename = "type")]
        type_name: String,
        key: String,
    },
    EditInAdmin {
        #[serde(rename = "type")]
        type_name: String,
        key: String,
    },
}
