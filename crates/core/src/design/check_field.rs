//! What is wrong with one field of the model.

use std::collections::HashSet;

use super::Screen;
use super::check::Inspector;
use crate::fields::{
    Field, FieldType, HIDDEN, Item, LAYOUT, Members, Outlet, Storage, compile_pattern, flaws_of,
};
use crate::{limits, meta};

/// Where a list of fields stands.
#[derive(Clone)]
pub(super) struct Place {
    /// None in a field set, which may be used anywhere.
    pub screen: Option<Screen>,
    pub nested: bool,
    /// The keys that a condition may name.
    pub visible: Vec<String>,
}

impl Place {
    fn is_top_of(&self, screen: Screen) -> bool {
        !self.nested && self.screen.is_none_or(|own| own == screen)
    }
}

impl Inspector<'_> {
    pub(super) fn fields(&mut self, fields: &[Field], place: &Place) {
        self.distinct_keys(fields);
        let mut place = place.clone();
        place.visible.extend(self.design.expand(fields).into_iter().map(|field| field.key));
        for (at, field) in fields.iter().enumerate() {
            self.path.extend(["fields".into(), at.to_string()]);
            self.field(field, &place);
            self.path.truncate(self.path.len() - 2);
        }
    }

    fn field(&mut self, field: &Field, place: &Place) {
        for (at, condition) in field.when.iter().enumerate().filter(|_| place.screen.is_some()) {
            let known = place.visible.contains(&condition.field) && condition.field != field.key;
            self.require(
                known,
                &format!("when.{at}.field"),
                format!("No other field here has the key “{}”.", condition.field),
            );
        }
        self.require(
            !place.nested || field.capability.is_empty(),
            "capability",
            "Only a field outside groups and repeaters can need a capability.",
        );
        if field.kind == FieldType::Set {
            return self.require(
                self.design.field_sets.contains_key(&field.set),
                "set",
                format!("There is no field set “{}”.", field.set),
            );
        }
        if !field.holds_value() {
            return;
        }
        let flaws_before = self.flaws.len();
        self.key("key", &field.key, place);
        self.rules(field);
        self.storage(field, place);
        self.pipe(field, place);
        self.children(field, place);
        if self.flaws.len() == flaws_before && !field.default.is_null() {
            let optional =
                Field { required: false, fields: self.design.expand(&field.fields), ..field.clone() };
            let values = Members::from_iter([(field.key.clone(), optional.starting_value())]);
            if let Some(flaw) = flaws_of(&optional, &values).pop() {
                self.require(false, "default", format!("The default will not do: {}", flaw.message));
            }
        }
    }

    fn key(&mut self, member: &str, key: &str, place: &Place) {
        // An option's name has the shortest column.
        let is_usable = !key.is_empty()
            && key != "0"
            && key.trim() == key
            && key.chars().count() <= 191
            && !key.contains(['\\', '\n']);
        self.require(
            is_usable,
            member,
            "The key must be 1 to 191 characters, with no backslash and no space at either end.",
        );
        let reserved = match place.nested {
            true => [LAYOUT, HIDDEN].contains(&key),
            false => meta::is_reserved(key, place.screen == Some(Screen::User)),
        };
        self.require(!reserved, member, format!("The key “{key}” is reserved."));
    }

    fn rules(&mut self, field: &Field) {
        if let Err(error) = compile_pattern(&field.pattern) {
            let reason =
                error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned();
            self.require(false, "pattern", format!("This is not a pattern that can be used: {reason}."));
        }
        let dated = matches!(field.kind, FieldType::Date | FieldType::Time | FieldType::DateTime);
        for (member, bound) in [("min", &field.min), ("max", &field.max)] {
            let fits = bound.is_null() || if dated { bound.is_string() } else { bound.is_number() };
            self.require(
                fits,
                member,
                if dated { "Write it as the field's values are written." } else { "It must be a number." },
            );
        }
        let reversed = field.min.as_f64().zip(field.max.as_f64()).is_some_and(|(min, max)| min > max);
        self.require(!reversed, "max", "The most is less than the least.");
        self.require(field.step.is_none_or(|step| step > 0.0), "step", "The step must be above 0.");
        self.require(
            field.item() != Item::Flag || (field.on_value() != field.off && !field.on_value().is_empty()),
            "on",
            "On must be stored as something, and not as off is.",
        );
        self.require(
            !field.has_choices() || !field.choices.is_empty(),
            "choices",
            "Add at least one choice.",
        );
        let mut values = HashSet::new();
        for (at, choice) in field.choices.iter().enumerate() {
            let member = format!("choices.{at}.value");
            self.require(
                !choice.value.is_empty() && values.insert(&choice.value),
                &member,
                "Each choice needs a value of its own.",
            );
            self.require(
                field.storage != Storage::Comma || !choice.value.contains(','),
                &member,
                "With commas between the values, none can hold a comma.",
            );
            let is_picture =
                choice.image.starts_with("data:image/") && choice.image.len() <= limits::CHOICE_IMAGE_BYTES;
            let message = format!(
                "A picture must be a data:image/ address of at most {} KiB.",
                limits::CHOICE_IMAGE_BYTES >> 10
            );
            self.require(choice.image.is_empty() || is_picture, &format!("choices.{at}.image"), message);
        }
        self.require(
            field.kind != FieldType::Term || field.types.len() == 1,
            "types",
            "Choose one taxonomy.",
        );
        self.require(
            field.kind != FieldType::Relationship || !field.types.is_empty(),
            "types",
            "Choose the post types that it links to.",
        );
    }

    fn storage(&mut self, field: &Field, place: &Place) {
        let is_own_row = !place.nested && field.within.is_empty();
        let (fits, message) = match field.storage {
            Storage::Row => (true, ""),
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
            self.require(reverse.key != field.key, "reverse.key", "The other side needs a key of its own.");
        }
    }

    fn pipe(&mut self, field: &Field, place: &Place) {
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

    fn has_relationship(&self, key: &str) -> bool {
        let mut fields = self.design.boxes.values().flat_map(|entry| self.design.expand(&entry.fields));
        fields.any(|field| {
            field.kind == FieldType::Relationship
                && (field.key == key || field.reverse.is_some_and(|side| side.key == key))
        })
    }

    fn children(&mut self, field: &Field, place: &Place) {
        if field.item() != Item::Members {
            return self.require(
                field.fields.is_empty() && field.layouts.is_empty(),
                "fields",
                "Only a group or repeater has fields.",
            );
        }
        let can_have_layouts = field.kind == FieldType::Repeater && field.fields.is_empty();
        self.require(
            field.layouts.is_empty() || can_have_layouts,
            "layouts",
            "Only a repeater has layouts, and then no fields beside them.",
        );
        let inside = Place { nested: true, ..place.clone() };
        self.fields(&field.fields, &inside);
        let mut keys = HashSet::new();
        for (at, layout) in field.layouts.iter().enumerate() {
            self.path.extend(["layouts".into(), at.to_string()]);
            self.require(
                !layout.key.is_empty() && keys.insert(&layout.key),
                "key",
                "Each layout needs a key of its own.",
            );
            self.fields(&layout.fields, &inside);
            self.path.truncate(self.path.len() - 2);
        }
    }
}
