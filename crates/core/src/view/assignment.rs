//! Which menus and sidebars a post shows, and the map of them across a type's tree.

use serde::Serialize;
use ts_rs::TS;

use super::{Choice, RecordId, RecordState};

/// Something that a post can choose.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Slot {
    /// `menu`, `menu_position`, `location.NAME` or `sidebar.ID`.
    pub name: String,
    pub label: String,
    /// The menus or sidebars that it takes, besides `inherit` and `none`.
    pub choices: Vec<Choice>,
}

/// Who made the choice that is in effect.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ChosenBy {
    Own,
    Ancestor,
    Default,
    Theme,
}

/// What is in effect in one slot.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Effect {
    /// The record's own choice: `inherit`, `none` or an id, which may be that of something since deleted.
    pub own: String,
    /// `none`, or the id of the menu or sidebar that shows.
    pub choice: String,
    pub name: String,
    pub by: ChosenBy,
    /// The ancestor that chose.
    pub from: Option<RecordId>,
    /// Follows the name in a sentence: "from Documentation". Empty if there is nothing to add.
    pub origin: String,
}

/// The choices of one record, or the defaults of a type.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Assignments {
    /// Empty without the plugin, and for a type that has no pages on the site.
    pub slots: Vec<Slot>,
    /// One for each slot.
    pub effects: Vec<Effect>,
    pub can_edit: bool,
    /// What else must be known to trust the effects, or why there are none.
    pub note: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MapPage {
    /// As [`super::Row::key`].
    pub key: String,
    pub id: RecordId,
    pub title: String,
    pub status: Option<String>,
    pub state: RecordState,
    /// 0 at the top.
    pub depth: u32,
    pub can_edit: bool,
    /// One for each slot.
    pub effects: Vec<Effect>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SiteMap {
    /// Its slots are those of the pages too.
    pub defaults: Assignments,
    /// Each before those under it. The trash is left out.
    pub pages: Vec<MapPage>,
}
