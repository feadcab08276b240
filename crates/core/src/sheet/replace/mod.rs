//! Find and replace in a cell. Only text changes: never a key, a type, a block's name or a PHP object.

mod pattern;
#[cfg(test)]
mod tests;
mod text;

use serde_json::Value;

use super::column::{Column, Source};
use crate::fields::{Direction, Field, FieldType, HIDDEN, Item, LAYOUT};
use crate::meta::{self, MetaValue};
use crate::record::Entry;
use crate::values::{meta_key, meta_name};
use crate::view::Input;
pub use pattern::Replacer;
use text::Pass;

const SEARCHED_VALUES: [&str; 13] = [
    "title",
    "content",
    "excerpt",
    "name",
    "description",
    "caption",
    "alt_text",
    "first_name",
    "last_name",
    "nickname",
    "url",
    "author_name",
    "author_url",
];
/// Keys that hold ids and settings, which a search for a word or a number could hit by chance.
const MACHINE_KEYS: [&str; 6] = ["_wp_", "_thumbnail_id", "_fieldwork", "_menu_item_", "_p2p.", "_edit_"];
const READ_ONLY: &str = "A match is in a part that cannot be edited here.";

pub fn is_searched_by_default(column: &Column) -> bool {
    column.info.replaceable
        && match &column.source {
            Source::Id => false,
            Source::Value(_) => SEARCHED_VALUES.contains(&column.info.id.as_str()),
            // What a pipe shows is found where it is kept.
            Source::Field(root, path) => {
                path.is_empty()
                    && !root.site.secret
                    && root.pipe.as_ref().is_none_or(|pipe| pipe.direction == Direction::Write)
            }
            Source::Raw => meta_key(&column.info.id)
                .is_some_and(|key| !MACHINE_KEYS.iter().any(|start| key.starts_with(start))),
        }
}

/// What a replacement does to one cell.
pub struct Found {
    /// None if nothing changes.
    pub input: Option<Input>,
    pub count: u32,
    /// Why some matches stay.
    pub left_alone: Option<&'static str>,
}

impl Pass<'_> {
    fn field(&mut self, field: &Field, value: &mut Value) {
        use FieldType::*;
        let holds_prose =
            matches!(field.kind, Text | Textarea | RichText | Code | Email | Url | Color | Icon)
                || field.is_media();
        match (field.item(), value) {
            (_, value) if field.site.read_only || field.kind == Unknown => {
                self.leave(&value.to_string(), READ_ONLY)
            }
            (_, Value::Array(items)) => items.iter_mut().for_each(|item| self.field(field, item)),
            (Item::Text, Value::String(text)) if holds_prose => self.stored(text, 0),
            (Item::Link | Item::Pair, Value::Object(members)) => {
                for (key, member) in members {
                    if let ("url" | "title", Value::String(text)) = (key.as_str(), member) {
                        self.markup(text);
                    }
                }
            }
            (Item::Members, Value::Object(members)) => {
                let fields = field.fields_of_row(members).unwrap_or_default();
                for (key, value) in members.iter_mut() {
                    match fields.iter().find(|member| member.holds_value() && member.key == *key) {
                        Some(member) => self.field(member, value),
                        None if key == LAYOUT || key == HIDDEN => {}
                        None => self.undescribed(value),
                    }
                }
            }
            _ => {}
        }
    }

    /// A member of a group or row that no field describes.
    fn undescribed(&mut self, value: &mut Value) {
        match value {
            Value::String(text) => self.stored(text, 0),
            Value::Array(items) => items.iter_mut().for_each(|item| self.undescribed(item)),
            Value::Object(members) => members.values_mut().for_each(|member| self.undescribed(member)),
            _ => {}
        }
    }

    /// All of `node` but what lies at the ends of `paths`.
    fn tree_without(&mut self, node: &mut MetaValue, paths: &[&[String]]) {
        match node {
            _ if paths.iter().any(|path| path.is_empty()) => {}
            MetaValue::Array(entries) if !paths.is_empty() => {
                for (key, member) in entries.iter_mut() {
                    let below: Vec<&[String]> =
                        paths.iter().filter(|path| path[0] == *key).map(|path| &path[1..]).collect();
                    self.tree_without(member, &below);
                }
            }
            other => self.tree(other, 0),
        }
    }
}

impl Replacer {
    /// `value` is the cell's.
    pub fn in_cell(&self, entry: &Entry, column: &Column, mut value: Value) -> Found {
        let mut pass = Pass::new(self);
        let input = match (&column.source, &column.info.field) {
            (Source::Field(root, _), Some(field)) => {
                let rows = root.meta_key().map_or(&Value::Null, |key| entry.value(&meta_name(key)));
                let mut objects = meta::decode_rows(rows);
                objects.retain(|row| matches!(row, MetaValue::Opaque(_)));
                objects.iter_mut().for_each(|object| pass.tree(object, 0));
                if objects.is_empty() {
                    pass.field(field, &mut value);
                }
                Input::Json(value)
            }
            (Source::Raw, _) => {
                let mut rows = meta::decode_rows(&value);
                // ACF names a value's field under the key with an underscore.
                let is_reference = column.info.id.starts_with("meta._")
                    && matches!(&rows[..], [MetaValue::Text(text)] if text.starts_with("field_"));
                let described: Vec<&[String]> = column.described.iter().map(Vec::as_slice).collect();
                rows.iter_mut().filter(|_| !is_reference).for_each(|row| pass.tree_without(row, &described));
                Input::Rows(rows)
            }
            _ => {
                if let Value::String(text) = &mut value {
                    pass.markup(text);
                }
                Input::Json(value)
            }
        };
        Found { input: (pass.count > 0).then_some(input), count: pass.count, left_alone: pass.left_alone }
    }
}
