//! Fields as views of meta rows: their values, how those are checked, and how they are stored. Pure.
//! The plugin does the same in PHP; tests/vectors keeps the two alike.

mod clean;
mod conditions;
mod dates;
mod definition;
mod filters;
mod inherited;
mod layout_meta;
mod media;
mod patterns;
mod site_traits;
mod spread;
mod storage;
#[cfg(test)]
mod tests;
mod validate;

use serde_json::{Map, Value};

pub(crate) use clean::clean;
pub(crate) use conditions::is_shown;
pub(crate) use dates::is_date_format;
pub use definition::*;
pub(crate) use filters::apply_filters;
pub(crate) use inherited::drop_inherited;
pub use media::{Holds, Resize, ResizeFormat};
pub(crate) use media::{join_pair, split_pair};
pub(crate) use patterns::compile_pattern;
pub(crate) use site_traits::{Scalar, SiteTraits};
pub(crate) use spread::{is_stored, names_read, read_spread, remove_spread, write_spread, write_spread_anew};
pub(crate) use storage::{has_own_value, read, write, write_anew};
pub(crate) use validate::{flaws_in, flaws_of};

/// The values of a box, a group or a row, by field key.
pub(crate) type Members = Map<String, Value>;

pub(crate) const LAYOUT: &str = "_layout";
pub(crate) const HIDDEN: &str = "_hidden";
/// The name that an editor gave a row of ACF's flexible content.
pub(crate) const LABEL: &str = "_label";

/// What a field's value, or each item of its list, is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Item {
    Nothing,
    Text,
    Flag,
    Id,
    Link,
    /// A file's id and URL.
    Pair,
    /// A group, or a repeater's row.
    Members,
}

/// Where a pipe leads.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Outlet<'a> {
    /// One of the post's values, by name.
    Column(&'static str),
    Relationship(&'a str),
    Connection(&'a str),
}

impl Pipe {
    pub(crate) fn outlet(&self) -> Option<Outlet<'_>> {
        match self.to.split_once(':') {
            Some((_, "")) => None,
            Some(("relationship", key)) => Some(Outlet::Relationship(key)),
            Some(("p2p", name)) => Some(Outlet::Connection(name)),
            _ if self.to == "order" => Some(Outlet::Column("menu_order")),
            _ => ["title", "excerpt", "slug", "date", "parent"]
                .into_iter()
                .find(|name| *name == self.to)
                .map(Outlet::Column),
        }
    }
}

impl Field {
    pub(crate) fn item(&self) -> Item {
        use FieldType::*;
        match self.kind {
            Heading | Set => Item::Nothing,
            Checkbox | Toggle => Item::Flag,
            Post | Term | User | Relationship | Menu => Item::Id,
            Link => Item::Link,
            Image | File | Gallery => self.media_item(),
            Unknown => Item::Text,
            Group | Repeater => Item::Members,
            Text | Textarea | RichText | Code | Number | Slider | Email | Url | Date | Time | DateTime
            | Color | Icon | CheckboxSet | Radio | Select | PictureChoice | Sidebar => Item::Text,
        }
    }

    pub(crate) fn is_list(&self) -> bool {
        use FieldType::*;
        matches!(self.kind, CheckboxSet | Relationship | Repeater | Gallery)
            || (self.multiple && matches!(self.kind, Select | Post | Term | User | Menu))
    }

    pub(crate) fn has_choices(&self) -> bool {
        matches!(
            self.kind,
            FieldType::CheckboxSet | FieldType::Radio | FieldType::Select | FieldType::PictureChoice
        )
    }

    pub(crate) fn holds_value(&self) -> bool {
        self.item() != Item::Nothing
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> &str {
        if self.label.is_empty() { &self.key } else { &self.label }
    }

    pub(crate) fn on_value(&self) -> &str {
        self.on.as_deref().unwrap_or("1")
    }

    pub(crate) fn shape(&self) -> Storage {
        if self.kind == FieldType::Relationship && self.storage != Storage::Acf {
            Storage::Rows
        } else {
            self.storage
        }
    }

    /// The meta key that holds it, if it keeps any meta.
    pub(crate) fn meta_key(&self) -> Option<&str> {
        let elsewhere = self.storage == Storage::Taxonomy
            || self.pipe.as_ref().is_some_and(|pipe| pipe.direction == Direction::Both);
        (self.holds_value() && !elsewhere)
            .then(|| if self.within.is_empty() { self.member_path()[0].as_str() } else { &self.within })
    }

    /// From the array of an `in` field to its value.
    pub(crate) fn member_path(&self) -> &[String] {
        if self.site.path.is_empty() { std::slice::from_ref(&self.key) } else { &self.site.path }
    }

    /// Whether a record of one of its target types may be chosen.
    pub(crate) fn accepts(&self, target: &crate::record::Entry) -> bool {
        if self.kind == FieldType::Sidebar {
            // Not the inactive widgets, nor what an earlier theme left behind.
            return target.value("id") != crate::navigation::INACTIVE && target.value("status") != "inactive";
        }
        let roles = crate::values::items(target.value("roles"));
        // Roles that the account cannot see are for the site to judge.
        self.kind != FieldType::User
            || self.types.is_empty()
            || roles.is_empty()
            || roles.iter().any(|role| self.types.iter().any(|wanted| role == wanted))
    }

    pub(crate) fn empty_value(&self) -> Value {
        match self.item() {
            _ if self.is_list() => Value::Array(Vec::new()),
            Item::Text => "".into(),
            Item::Flag => false.into(),
            Item::Members => starting_values(&self.fields).into(),
            Item::Nothing | Item::Id | Item::Link | Item::Pair => Value::Null,
        }
    }

    /// Its value while nothing is stored.
    pub(crate) fn starting_value(&self) -> Value {
        if self.default.is_null() || self.site.default_once {
            self.empty_value()
        } else {
            clean(self, &self.default)
        }
    }

    /// The fields of a group or of one row. None if the row names a layout that the repeater does not have.
    pub(crate) fn fields_of(&self, layout: Option<&str>) -> Option<&[Self]> {
        if self.layouts.is_empty() {
            return Some(&self.fields);
        }
        self.layouts
            .iter()
            .find(|known| Some(known.key.as_str()) == layout)
            .map(|known| known.fields.as_slice())
    }

    pub(crate) fn fields_of_row(&self, row: &Members) -> Option<&[Self]> {
        self.fields_of(row.get(LAYOUT).and_then(Value::as_str))
    }

    /// Calls `visit` with each id in `value`, at any depth, and the field that it belongs to.
    pub(crate) fn visit_ids<'a>(&'a self, value: &mut Value, visit: &mut impl FnMut(&'a Self, &mut Value)) {
        match (self.item(), value) {
            (Item::Id | Item::Pair | Item::Members, Value::Array(list)) => {
                list.iter_mut().for_each(|item| self.visit_ids(item, visit))
            }
            (Item::Id, id @ (Value::Number(_) | Value::String(_))) => visit(self, id),
            (Item::Text, id @ Value::String(_)) if self.kind == FieldType::Sidebar && *id != "" => {
                visit(self, id)
            }
            (Item::Pair, Value::Object(pair)) => {
                pair.get_mut("id").filter(|id| !id.is_null()).into_iter().for_each(|id| visit(self, id))
            }
            (Item::Members, Value::Object(members)) => {
                for field in self.fields_of_row(members).unwrap_or_default() {
                    if let Some(member) = members.get_mut(&field.key) {
                        field.visit_ids(member, visit);
                    }
                }
            }
            _ => {}
        }
    }
}

pub(crate) fn starting_values(fields: &[Field]) -> Members {
    fields
        .iter()
        .filter(|field| field.holds_value())
        .map(|field| (field.key.clone(), field.starting_value()))
        .collect()
}

pub(crate) fn is_empty(value: &Value) -> bool {
    match value {
        Value::Null | Value::Bool(false) => true,
        Value::String(text) => text.is_empty(),
        Value::Array(list) => list.is_empty(),
        Value::Object(members) => members.values().all(is_empty),
        Value::Bool(true) | Value::Number(_) => false,
    }
}

/// A scalar as a form would submit it.
pub(crate) fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(
            number
                .as_f64()
                .filter(|_| number.is_f64())
                .map_or_else(|| number.to_string(), |float| float.to_string()),
        ),
        Value::Null => Some(String::new()),
        _ => None,
    }
}
