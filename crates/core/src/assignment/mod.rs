//! Which menu and sidebars each post shows. A choice is a meta key of its own, so choices merge one by one.
//! The plugin resolves them the same way; tests/vectors keeps the two alike.

mod offer;
mod ordering;
mod outline;
mod reading;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use fieldwork_wordpress::loose;
use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use offer::Offer;
pub use ordering::orders_after_move;
pub use outline::{Node, Outline};

use crate::model::{SiteModel, TypeModel, Way};
use crate::record::Entry;
use crate::values::{items, meta_key, meta_name};
use crate::view::Kind;

pub const GET_THE_PLUGIN: &str =
    "Save it from Connection or with `fieldwork plugin export`, and activate it.";
pub const INHERIT: &str = "inherit";
const NONE: &str = "none";
const MENU: &str = "menu";
const POSITION: &str = "menu_position";
const KEY_PREFIX: &str = "_fieldwork_";
/// The record that holds each post type's choices, under the keys `TYPE.SLOT`.
pub const DEFAULTS_TYPE: &str = "options:assignment.defaults";

/// As stored, by slot.
pub type Choices = BTreeMap<String, String>;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
struct ThemeSlot {
    name: String,
    label: String,
    /// What it shows when nobody has chosen.
    own: String,
}

/// What the plugin says of the site and its theme.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Setup {
    types: Vec<String>,
    slots: Vec<ThemeSlot>,
    /// For an account that is not given their record.
    defaults: BTreeMap<String, String>,
}

impl Setup {
    pub fn read(json: &Value) -> Self {
        let slot = |slot: &Value| ThemeSlot {
            name: loose::text(&slot["name"]),
            label: loose::text(&slot["label"]),
            own: loose::text(&slot["own"]),
        };
        let defaults = loose::entries(&json["defaults"]).into_iter();
        Self {
            types: loose::items(&json["types"]).into_iter().map(loose::text).collect(),
            slots: loose::items(&json["slots"]).into_iter().map(slot).collect(),
            defaults: defaults.map(|(key, choice)| (key, loose::text(choice))).collect(),
        }
    }
}

/// Whether the type's records have pages of their own, on a site with the plugin.
fn covers(model: &SiteModel, ty: &TypeModel) -> bool {
    let designed = model.design.post_types.get(&ty.name).filter(|_| ty.forms.designed);
    let is_public = designed.map(|design| design.public != Some(false));
    model.way == Way::Plugin
        && ty.kind == Kind::Post
        && is_public.unwrap_or_else(|| model.assignment.types.contains(&ty.name))
}

fn is_slot(name: &str) -> bool {
    [MENU, POSITION].contains(&name)
        || matches!(name.split_once('.'), Some(("location" | "sidebar", place)) if !place.is_empty())
}

/// The name of the value that holds a post's choice.
pub fn value_name(slot: &str) -> String {
    meta_name(&format!("{KEY_PREFIX}{slot}"))
}

pub fn default_name(ty: &TypeModel, slot: &str) -> String {
    meta_name(&format!("{}.{slot}", ty.name))
}

/// The slot whose choice a meta key of this type's records holds.
pub fn slot_of<'a>(ty: &TypeModel, key: &'a str) -> Option<&'a str> {
    let slot = match ty.kind {
        Kind::Post => key.strip_prefix(KEY_PREFIX)?,
        _ if ty.key == DEFAULTS_TYPE => key.split_once('.')?.1,
        _ => return None,
    };
    Some(slot).filter(|slot| is_slot(slot))
}

impl TypeModel {
    /// Whether a record of the kind `Options` can hold the key.
    pub fn has_option(&self, key: &str) -> bool {
        self.forms.stored_under(key).is_some() || slot_of(self, key).is_some()
    }
}

/// WordPress reads the first row.
fn stored_choice(rows: &Value) -> Option<&str> {
    items(rows).first()?.as_str().filter(|choice| !choice.is_empty())
}

/// The choices under the value names that start with `prefix`.
fn choices_in(entry: &Entry, prefix: &str) -> Choices {
    let choice = |name: &String| {
        let slot = name.strip_prefix(prefix).filter(|slot| is_slot(slot))?;
        Some((slot.to_owned(), stored_choice(entry.value(name))?.to_owned()))
    };
    entry.base.keys().chain(entry.work.edits.keys()).filter_map(choice).collect()
}

/// A menu that is thrown away before it was sent must not hold up the records that chose it.
pub fn forget_choice(entry: &mut Entry, ty: &TypeModel, local_id: &str) {
    let names: Vec<String> = entry.work.edits.keys().cloned().collect();
    for name in names.iter().filter(|name| meta_key(name).is_some_and(|key| slot_of(ty, key).is_some())) {
        if stored_choice(entry.value(name)) == Some(local_id) {
            entry.discard(name);
        }
    }
}

/// What the review calls a key that holds a choice.
pub fn label(model: &SiteModel, ty: &TypeModel, key: &str) -> Option<String> {
    let slot = slot_of(ty, key)?;
    let label = &model.assignment.slots.iter().find(|known| known.name == slot)?.label;
    let Some((post_type, _)) = key.split_once('.').filter(|_| ty.kind != Kind::Post) else {
        return Some(label.clone());
    };
    Some(format!("{}: {label}", model.named(Kind::Post, post_type).map_or(post_type, |ty| &ty.label)))
}
