//! The pure rules of menus, navigation posts, sidebars and widgets.

pub mod links;
mod links_merge;
mod merging;
pub mod order;
pub mod outline;
#[cfg(test)]
mod tests;

use fieldwork_wordpress::loose;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::model::{Account, TypeModel};
use crate::record::Entry;
use crate::values::{Values, meta_key, text_of};
use crate::view::Kind;

pub use merging::{is_expected_form, merge};

pub const MENU: &str = "nav_menu";
pub const ITEM: &str = "nav_menu_item";
pub const SIDEBAR: &str = "sidebar";
pub const WIDGET: &str = "widget";
/// The post type in which a block theme keeps a menu.
pub const NAVIGATION: &str = "wp_navigation";
/// The sidebar that holds the widgets which are shown nowhere.
pub const INACTIVE: &str = "wp_inactive_widgets";
pub const CUSTOM_SIDEBAR_PREFIX: &str = "fieldwork-";
pub const RIGHT: &str = "edit_theme_options";

/// What the active theme offers.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Theme {
    pub name: String,
    pub block: bool,
    /// Each is an id and a label.
    pub locations: Vec<(String, String)>,
    /// Without the custom ones.
    pub sidebars: Vec<(String, String)>,
    pub widget_types: Vec<(String, String)>,
}

impl Kind {
    pub(crate) fn is_navigation(self) -> bool {
        matches!(self, Self::Menu | Self::MenuItem | Self::Sidebar | Self::Widget)
    }

    pub(crate) fn has_text_ids(self) -> bool {
        matches!(self, Self::Sidebar | Self::Widget)
    }

    /// The kind under which the plugin knows it.
    pub(crate) fn on_the_wire(self) -> Self {
        match self {
            Self::Menu => Self::Term,
            Self::MenuItem => Self::Post,
            kind => kind,
        }
    }

    /// The reverse of [`Self::on_the_wire`].
    pub(crate) fn of_type(self, name: &str) -> Self {
        match (self, name) {
            (Self::Term, MENU) => Self::Menu,
            (Self::Post, ITEM) => Self::MenuItem,
            (kind, _) => kind,
        }
    }

    /// Whether the value changes when other records move, or the record that it follows changes.
    pub(crate) fn is_placement(self, name: &str) -> bool {
        name == order::AFTER
            || matches!((self, name), (Self::MenuItem, "menu_order" | "parent") | (Self::Sidebar, "widgets"))
    }
}

impl TypeModel {
    pub fn is_navigation_post(&self) -> bool {
        self.kind == Kind::Post && self.name == NAVIGATION
    }
}

impl Entry {
    /// A sidebar's or widget's id on the site. A custom sidebar has its own from the start.
    pub fn text_id(&self) -> Option<&str> {
        self.value("id").as_str().filter(|_| self.kind.has_text_ids())
    }

    /// Nothing is lost if the site has deleted a record that was only moved here.
    pub fn is_only_moved(&self) -> bool {
        !self.work.edits.is_empty() && self.work.edits.keys().all(|name| self.kind.is_placement(name))
    }

    /// Whether a reference value or a caller means this record.
    pub fn answers_to(&self, id: &str) -> bool {
        self.local_id.as_deref() == Some(id) || self.id().to_string() == id
    }
}

/// The number that stands for a text id in the store and in the plugin's routes: 48 bits of FNV-1a, plus one.
pub fn number_of(text_id: &str) -> i64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    (text_id.bytes().fold(0xcbf2_9ce4_8422_2325, step) & 0xffff_ffff_ffff).cast_signed() + 1
}

/// Whether this is a type that the account lacks the right for.
pub fn is_withheld(account: &Account, type_name: &str) -> bool {
    [MENU, ITEM, SIDEBAR, WIDGET, NAVIGATION].contains(&type_name) && !account.can(RIGHT)
}

/// The meta in which WordPress keeps a menu item's values.
pub fn is_item_storage(name: &str) -> bool {
    const KEYS: [&str; 8] =
        ["type", "menu_item_parent", "object_id", "object", "target", "classes", "xfn", "url"];
    meta_key(name).and_then(|key| key.strip_prefix("_menu_item_")).is_some_and(|key| KEYS.contains(&key))
}

/// Brings what either API says of a record into one form.
pub fn normalize(kind: Kind, values: &mut Values) {
    if kind == Kind::MenuItem {
        values.retain(|name, _| !is_item_storage(name));
        // Stock REST gives the target's permalink, whose changes would pass for a colleague's edits to the item.
        if text_of(values, "type") != "custom" {
            values.insert("url".into(), "".into());
        }
    }
    for (name, value) in values {
        *value = match (kind, name.as_str()) {
            (Kind::MenuItem, "classes" | "xfn") | (Kind::Sidebar, "widgets") => {
                loose::items(value).into_iter().map(loose::text).filter(|word| !word.is_empty()).collect()
            }
            (Kind::MenuItem, "object_id") => loose::integer(value).unwrap_or(0).into(),
            // WordPress stores a space, so that an item without a label is not an empty post.
            (Kind::MenuItem, "description") if value == " " => "".into(),
            (Kind::Widget, "instance") => match value.get("raw") {
                Some(Value::Object(raw)) => json!({ "raw": raw }),
                Some(Value::Array(list)) if list.is_empty() => json!({ "raw": {} }),
                _ if value["encoded"].is_string() => {
                    json!({ "encoded": value["encoded"], "hash": value["hash"] })
                }
                _ => json!({}),
            },
            _ => continue,
        };
    }
}

/// What a list calls a widget: its title, else its first words, else its type.
pub fn widget_title(values: &Values) -> String {
    let raw = &crate::values::value_of(values, "instance")["raw"];
    let words =
        ["title", "content", "text"].map(|name| crate::search::plain_text(raw[name].as_str().unwrap_or("")));
    let block =
        raw["content"].as_str().and_then(|content| content.split_once("<!-- wp:")?.1.split(' ').next());
    let words = words.into_iter().find(|words| !words.is_empty());
    words.unwrap_or_else(|| in_words(block.unwrap_or(text_of(values, "id_base"))))
}

/// “Page list” for `core/page-list`.
pub fn in_words(name: &str) -> String {
    let name = name.rsplit('/').next().unwrap_or(name).replace(['-', '_'], " ");
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// The words of a list such as an item's classes.
pub fn words(list: &Value) -> String {
    crate::values::items(list).iter().filter_map(Value::as_str).collect::<Vec<_>>().join(" ")
}
