//! What is wrong with one field of the model.

use std::collections::HashSet;

use serde_json::Value;

use super::check::Inspector;
use super::{Screen, reserved};
use crate::fields::{
    Field, FieldType, HIDDEN, Item, LAYOUT, Members, Storage, clean, compile_pattern, flaws_of,
};
use crate::limits;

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
    pub fn is_top_of(&self, screen: Screen) -> bool {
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
            self.media(field, fields, &place);
            self.path.truncate(self.path.len() - 2);
        }
    }

    fn field(&mut self, field: &Field, place: &Place) {
        self.site_only_members(field);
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
        // With `in`, the key names a member, as it does inside a group.
        self.key(
            "key",
            &field.key,
            &Place { nested: place.nested || !field.within.is_empty(), ..place.clone() },
        );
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

    pub(super) fn key(&mut self, member: &str, key: &str, place: &Place) {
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
        self.require(
            !place.is_top_of(Screen::Options)
                || place.screen.is_none()
                || key.bytes().all(|byte| byte.is_ascii_graphic()),
            member,
            "An option's name takes only ASCII letters, digits and signs.",
        );
        let reserved = match place.nested {
            true => [LAYOUT, HIDDEN].contains(&key),
            false => reserved::is_key(key, place.screen),
        };
        self.require(!reserved, member, format!("The key “{key}” is reserved."));
    }

    /// Dates are compared as text, so one in another spelling would silently allow or refuse everything.
    fn bound(&mut self, field: &Field, member: &str, bound: &Value) {
        let reads_as = |kind| {
            let plain = Field { kind, ..Field::default() };
            let values = Members::from_iter([(String::new(), clean(&plain, bound))]);
            bound.is_string() && flaws_of(&plain, &values).is_empty()
        };
        let (fits, form) = match field.kind {
            FieldType::Date => (reads_as(FieldType::Date), "a date, such as 2026-03-01"),
            FieldType::Time => (reads_as(FieldType::Time), "a time, such as 09:30"),
            FieldType::DateTime => (
                reads_as(FieldType::DateTime) || reads_as(FieldType::Date),
                "a date and time, such as 2026-03-01 09:30",
            ),
            _ => (bound.is_number(), "a number"),
        };
        self.require(fits || bound.is_null(), member, format!("It must be {form}."));
    }

    fn rules(&mut self, field: &Field) {
        if let Err(error) = compile_pattern(&field.pattern) {
            let reason =
                error.to_string().lines().last().unwrap_or_default().trim_start_matches("error: ").to_owned();
            self.require(false, "pattern", format!("This is not a pattern that can be used: {reason}."));
        }
        self.require(
            !field.pattern.starts_with("/^"),
            "pattern",
            "Write the pattern without slashes around it.",
        );
        self.bound(field, "min", &field.min);
        self.bound(field, "max", &field.max);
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
