//! What a site holds, and how each of its values is edited.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Kind {
    Post,
    Term,
    Comment,
    User,
    /// One record, with id 1.
    Settings,
    /// An options page of the model: one record, with id 1, whose meta keys are options.
    Options,
    /// The model itself: one record, with id 1.
    Model,
    Menu,
    MenuItem,
    /// Its id is text, as is a widget's.
    Sidebar,
    Widget,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Choice {
    pub value: String,
    pub label: String,
}

/// How a value is edited, and so which JSON it holds.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Control {
    /// One line of text.
    Line,
    /// A few lines of text.
    Text,
    /// Long markup.
    Source,
    /// JSON in the REST API's form, which has an editor of its own.
    Data,
    Integer,
    Toggle,
    /// The site's local time as `2026-03-01T09:30:00`, or null while there is none.
    DateTime,
    Choice {
        choices: Vec<Choice>,
    },
    /// A list of choices.
    Choices {
        choices: Vec<Choice>,
    },
    /// The id of a record of type `target`, or 0 for none. The local copy may lack that type.
    Reference {
        target: String,
    },
    /// A set of ids of type `target`.
    References {
        target: String,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Access {
    Editable,
    /// Editable until the record exists on the site.
    OnCreate,
    ReadOnly,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ValueInfo {
    pub name: String,
    pub label: String,
    pub control: Control,
    pub access: Access,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct TypeInfo {
    /// What commands call this type.
    pub name: String,
    pub kind: Kind,
    pub label: String,
    pub singular: String,
    pub hierarchical: bool,
    pub can_create: bool,
    /// False where the only way to remove a record is for good.
    pub can_trash: bool,
    /// False once the site stops offering the type; its records stay, and edits to them wait.
    pub offered: bool,
    /// The value that names a record, if one does.
    pub title_value: Option<String>,
    pub values: Vec<ValueInfo>,
    /// Every status that a record may have, the trash included.
    pub statuses: Vec<Choice>,
    /// The only meta keys that the site takes; null when it takes any.
    pub meta_keys: Option<Vec<String>>,
    /// Records outside the trash.
    pub count: u32,
}

/// Empty until the site has been read once.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Schema {
    pub title: String,
    /// The display name of the signed-in account.
    pub account: String,
    /// Whether the companion plugin answered at the last sync.
    pub plugin: bool,
    /// Whether this account sees meta keys that start with an underscore.
    pub hidden_meta: bool,
    pub types: Vec<TypeInfo>,
}
