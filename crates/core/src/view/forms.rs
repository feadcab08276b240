//! A record's form, and designing forms.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::RecordId;
use crate::design::{BoxDesign, Design};
use crate::fields::{Field, is_default};

/// Something wrong with a value, or with the model.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Flaw {
    /// Keys and row numbers from 0, outermost first.
    pub path: Vec<String>,
    pub code: String,
    /// A sentence. For a value it names the field.
    pub message: String,
}

/// Where a box of the site's own comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum BoxSource {
    Acf,
    Cmb2,
    MetaBox,
    /// Written by hand in a theme or plugin.
    Traced,
    /// Registered meta or settings.
    Rest,
    /// The controls that the user has assigned to keys.
    Assigned,
}

/// A control that wp-admin shows, and that the app cannot.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct MissingControl {
    /// The input's name in wp-admin.
    pub name: String,
    pub label: String,
    /// A sentence.
    pub reason: String,
    /// What the user may assign to a key. It has no key of its own.
    #[serde(default, skip_serializing_if = "is_default")]
    pub control: Option<Field>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct FormBox {
    pub key: String,
    /// With field sets written out, and without the fields that this account may not see.
    pub design: BoxDesign,
    /// None for a box of the model.
    #[serde(default, skip_serializing_if = "is_default")]
    pub source: Option<BoxSource>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub missing: Vec<MissingControl>,
    /// Why the site could not describe the box.
    #[serde(default, skip_serializing_if = "is_default")]
    pub problem: Option<String>,
    /// The content editor is hidden while the box shows.
    #[serde(default, skip_serializing_if = "is_default")]
    pub(crate) hide_editor: bool,
}

impl FormBox {
    pub(crate) fn new(key: String, design: BoxDesign) -> Self {
        Self { key, design, source: None, missing: Vec::new(), problem: None, hide_editor: false }
    }
}

/// How the user arranged a type's boxes, by key. Boxes that it does not name go where their design says.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Arrangement {
    pub main: Vec<String>,
    pub side: Vec<String>,
    pub collapsed: Vec<String>,
    pub hidden: Vec<String>,
    pub one_column: bool,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Form {
    /// Those that show on this record, by context and priority.
    pub boxes: Vec<FormBox>,
    /// By field key. To set one, edit `meta.KEY` with JSON.
    pub values: BTreeMap<String, Value>,
    pub flaws: Vec<Flaw>,
    /// The record's meta keys that the site's own boxes show.
    pub mapped: Vec<String>,
    pub hide_editor: bool,
    pub hide_custom_fields: bool,
    pub arrangement: Arrangement,
}

/// A record that a post, term, user or relationship field may point at.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Target {
    pub id: RecordId,
    pub title: String,
    /// The singular name of its type.
    pub detail: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Section {
    PostTypes,
    Taxonomies,
    OptionsPages,
    Screens,
    FieldSets,
    Boxes,
    Shortcodes,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct DesignState {
    pub design: Design,
    /// Each path starts with a section and a key. The model is not sent while there are any.
    pub flaws: Vec<Flaw>,
    /// Why this account cannot change it.
    pub read_only: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[non_exhaustive]
pub struct DesignEdit {
    pub section: Section,
    pub key: String,
    /// Null removes it.
    pub entry: Value,
    /// The entry that the user was editing, as in [`super::Edit::seen`].
    #[serde(default)]
    #[ts(optional)]
    pub seen: Option<Value>,
    /// Joins the step of undo before it, while the user keeps typing in this entry.
    #[serde(default)]
    #[ts(as = "Option<bool>", optional)]
    pub typing: bool,
}

/// A new key for a field of a box or a field set.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[non_exhaustive]
pub struct KeyChange {
    pub section: Section,
    pub key: String,
    /// From the entry to the field, such as `["fields", "2", "layouts", "0", "fields", "1"]`.
    pub path: Vec<String>,
    pub new_key: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MovedValue {
    pub title: String,
    pub value: String,
}

/// What moving a field's data to a new key does.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct KeyMove {
    pub records: u32,
    /// The first few of them.
    pub examples: Vec<MovedValue>,
    /// Records that are left as they are, because they have data under the new key or are read-only.
    pub skipped: u32,
}
