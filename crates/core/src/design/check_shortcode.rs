//! What is wrong with a shortcode's form.

use super::check::Inspector;
use super::check_field::Place;
use super::{Screen, ShortcodeDesign};
use crate::fields::{Field, FieldType};

/// WordPress lowers the case of an attribute's name, and takes digits for a position.
fn is_attribute_name(key: &str) -> bool {
    key.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_-".contains(&byte))
        && !key.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_or_has(field: &Field, test: &impl Fn(&Field) -> bool) -> bool {
    test(field) || field.fields.iter().any(|inner| is_or_has(inner, test))
}

impl Inspector<'_> {
    pub(super) fn shortcode(&mut self, entry: &ShortcodeDesign) {
        self.require(
            !entry.tag.contains(|sign| sign <= ' ' || "<>&/[]=".contains(sign)),
            "tag",
            "A shortcode's name has no space and none of < > & / [ ] =.",
        );
        self.size(&entry.fields);
        // As inside a group, nothing here has a meta key of its own.
        self.fields(&entry.fields, &Place { screen: Some(Screen::Post), nested: true, visible: Vec::new() });
        for (at, field) in entry.fields.iter().enumerate() {
            let own = self.design.expand(std::slice::from_ref(field));
            let misnamed = |field: &Field| field.holds_value() && !is_attribute_name(&field.key);
            self.require(
                !own.iter().any(|field| is_or_has(field, &misnamed)),
                &format!("fields.{at}.key"),
                "An attribute's name is made of a-z, 0-9, _ and -, and not only of digits.",
            );
            self.require(
                !own.iter().any(|field| is_or_has(field, &|field| field.kind == FieldType::Repeater)),
                &format!("fields.{at}.type"),
                "A shortcode has no place for the rows of a repeater.",
            );
        }
        let is_content = |field: &Field| {
            use FieldType::{Code, RichText, Text, Textarea};
            field.key == entry.content && matches!(field.kind, Text | Textarea | RichText | Code)
        };
        self.require(
            entry.content.is_empty() || self.design.expand(&entry.fields).iter().any(is_content),
            "content",
            format!("No text field here has the key “{}”.", entry.content),
        );
    }
}
