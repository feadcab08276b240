//! What is wrong with where a field keeps its value: its storage, its other side and its pipe.

use super::check::Inspector;
use super::check_field::Place;
use super::overlay::post_values;
use super::{BoxDesign, Screen};
use crate::fields::{Field, FieldType, Item, Outlet, Pipe, Storage};

impl Inspector<'_> {
    pub(super) fn storage(&mut self, field: &Field, place: &Place) {
        let is_own_row = !place.nested && field.within.is_empty();
        let (fits, message) = match field.storage {
            Storage::Row | Storage::Acf => (true, ""),
            Storage::Rows => {
                (field.is_list() && is_own_row, "A row for each item needs a list with a key of its own.")
            }
            Storage::Comma => {
                (field.is_list() && field.item() != Item::Members, "Commas need a list of choices or ids.")
            }
            Storage::Taxonomy => (
                field.kind == FieldType::Term && is_own_row && place.is_top_of(Screen::Post),
                "Only a term field on a post can use the post's terms.",
            ),
        };
        self.require(fits, "storage", message);
        if !field.within.is_empty() {
            self.require(
                !place.nested && field.kind != FieldType::Relationship,
                "in",
                "This field cannot be a member of another key.",
            );
            self.key("in", &field.within, place);
        }
        let can_be_exclusive = field.item() == Item::Flag && is_own_row && field.starting_value() == false;
        self.require(
            !field.exclusive || can_be_exclusive,
            "exclusive",
            "Only a checkbox or toggle with a key of its own, and off by default, can be exclusive.",
        );
        if let Some(reverse) = &field.reverse {
            self.require(
                field.kind == FieldType::Relationship && place.is_top_of(Screen::Post),
                "reverse",
                "Only a relationship between posts has another side.",
            );
            self.key("reverse.key", &reverse.key, place);
            let is_free = reverse.key != field.key && !self.has_field_on(&field.types, &reverse.key);
            self.require(is_free, "reverse.key", "The other side needs a key of its own.");
        }
    }

    pub(super) fn pipe(&mut self, field: &Field, place: &Place) {
        use FieldType::*;
        let Some(pipe) = &field.pipe else { return };
        self.require(
            place.is_top_of(Screen::Post),
            "pipe",
            "Only a post's field outside groups and repeaters can have a pipe.",
        );
        let (fits, message) = match pipe.outlet() {
            None => (
                false,
                "A pipe leads to title, excerpt, slug, date, order, parent, relationship:KEY or p2p:TYPE.",
            ),
            Some(Outlet::Column("date")) => {
                (matches!(field.kind, Date | DateTime), "The date takes a date or date-time field.")
            }
            Some(Outlet::Column("menu_order")) => {
                (matches!(field.kind, Number | Slider), "The order takes a number or slider.")
            }
            Some(Outlet::Column("parent")) => {
                (field.kind == Post && !field.multiple, "The parent takes a single post field.")
            }
            Some(Outlet::Column(_)) => {
                (field.item() == Item::Text && !field.is_list(), "This column takes a text field.")
            }
            Some(Outlet::Relationship(key)) if !self.has_relationship(key) => {
                (false, "No relationship has that key.")
            }
            Some(Outlet::Relationship(_) | Outlet::Connection(_)) => {
                (field.kind == Post, "A relationship takes a post field.")
            }
        };
        self.require(fits, "pipe.to", message);
    }

    /// What shows only in a whole box, with its sets written out.
    pub(super) fn outlets_and_arrays(&mut self, entry: &BoxDesign) {
        let design = self.design;
        let all = design.expand(&entry.fields);
        let is_array = |key: &str| all.iter().any(|other| other.within.eq_ignore_ascii_case(key));
        for (at, written) in entry.fields.iter().enumerate() {
            for field in design.expand(std::slice::from_ref(written)) {
                self.require(
                    !(field.within.is_empty()
                        && field.meta_key().is_some_and(|key| !key.is_empty() && is_array(key))),
                    &format!("fields.{at}.key"),
                    format!("Another field is stored in “{}”, so no field can have that key.", field.key),
                );
                let Some(Outlet::Column(column)) = field.pipe.as_ref().and_then(Pipe::outlet) else {
                    continue;
                };
                let need = match column {
                    "parent" => "to be hierarchical".into(),
                    "menu_order" => "“page-attributes” in its supports".into(),
                    support => format!("“{support}” in its supports"),
                };
                for name in entry.show.types.iter().filter(|_| entry.show.on == Screen::Post) {
                    self.require(
                        design
                            .post_types
                            .get(name)
                            .is_none_or(|ty| post_values(ty).iter().any(|value| value == column)),
                        &format!("fields.{at}.pipe.to"),
                        format!("For this pipe, the post type “{name}” needs {need}."),
                    );
                }
            }
        }
    }

    fn has_field_on(&self, post_types: &[String], key: &str) -> bool {
        let shows = |show: &super::ShowRules| {
            show.on == Screen::Post && show.types.iter().any(|name| post_types.contains(name))
        };
        let boxes = self.design.boxes.values().filter(|entry| shows(&entry.show));
        boxes.flat_map(|entry| self.design.expand(&entry.fields)).any(|field| field.key == key)
    }

    fn has_relationship(&self, key: &str) -> bool {
        let mut fields = self.design.boxes.values().flat_map(|entry| self.design.expand(&entry.fields));
        fields.any(|field| {
            field.kind == FieldType::Relationship
                && (field.key == key || field.reverse.is_some_and(|side| side.key == key))
        })
    }
}
