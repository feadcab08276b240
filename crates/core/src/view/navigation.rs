//! Menus and sidebars as their editors show them.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

use super::{Choice, RecordId, RecordState};

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Navigation {
    /// Whether the account may change menus and widgets. If not, the lists are empty.
    pub allowed: bool,
    pub theme: String,
    pub block_theme: bool,
    pub locations: Vec<Choice>,
    /// Classic menus, and a block theme's navigation posts.
    pub menus: Vec<MenuSummary>,
    /// The theme's, then the custom ones, then the one of inactive widgets.
    pub sidebars: Vec<SidebarContents>,
    pub widget_types: Vec<Choice>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MenuSummary {
    #[serde(rename = "type")]
    pub type_name: String,
    pub key: String,
    pub id: RecordId,
    pub name: String,
    pub locations: Vec<String>,
    pub items: u32,
    /// Its own, or else the most pressing of its items'.
    pub state: RecordState,
}

/// A line of a menu's tree. Each comes before its children.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MenuLine {
    pub key: String,
    pub depth: u32,
    /// Plain text: its label, or else the title of what it links to.
    pub title: String,
    /// What it is: “Page”, “Custom link”, a block's name.
    pub detail: String,
    /// By a menu item's names. `url` is here only where it can be edited, and a block that is no link has none.
    pub values: std::collections::BTreeMap<String, String>,
    /// The type and key of the record that it links to.
    pub linked: Option<(String, String)>,
    /// Why visitors will not get where it leads.
    pub flaw: Option<String>,
    /// The markup of a block that is no link.
    pub source: Option<String>,
    /// Null in a navigation post, which is one record.
    pub state: Option<RecordState>,
}

#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "to", rename_all = "snake_case")]
#[non_exhaustive]
pub enum MenuLink {
    /// A post or term.
    Record {
        #[serde(rename = "type")]
        type_name: String,
        key: String,
    },
    Address {
        url: String,
        label: String,
    },
}

/// One step of undo in a menu or a navigation post. Items are named by [`MenuLine::key`].
#[derive(Debug, Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "edit", rename_all = "snake_case")]
#[non_exhaustive]
pub enum MenuEdit {
    /// At the end of `parent`'s children, or of the menu.
    Add { links: Vec<MenuLink>, parent: Option<String> },
    /// Adds the tree beneath a page or term, less what the menu has already.
    AddChildren {
        #[serde(rename = "type")]
        type_name: String,
        key: String,
        parent: Option<String>,
    },
    /// With its children; first among its new siblings unless it is `after` one.
    Move { item: String, parent: Option<String>, after: Option<String> },
    /// Sets one of [`MenuLine::values`].
    Set { item: String, name: String, value: String },
    /// Its children take its place.
    Remove { item: String },
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SidebarContents {
    pub key: String,
    pub id: String,
    pub name: String,
    pub description: String,
    /// Made in Fieldwork, so it can be renamed and deleted.
    pub custom: bool,
    pub state: RecordState,
    pub widgets: Vec<WidgetLine>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct WidgetLine {
    pub key: String,
    pub id_base: String,
    /// Plain text.
    pub title: String,
    /// Its `instance.raw`; null where the site does not show that.
    pub settings: Value,
    pub state: RecordState,
}
