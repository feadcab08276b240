//! What is wrong with an image, file or gallery field of the model.

use super::check::Inspector;
use super::check_field::Place;
use crate::fields::{Field, FieldType, Holds, Storage};

fn is_file_type(text: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".+-_".contains(&byte))
    };
    text == "*/*"
        || text
            .split_once('/')
            .map_or(is_word(text), |(family, kind)| is_word(family) && (kind == "*" || is_word(kind)))
}

impl Inspector<'_> {
    pub(super) fn media(&mut self, field: &Field, siblings: &[Field], place: &Place) {
        if !field.is_media() {
            let message = "Only an image, file or gallery field has this.";
            self.require(field.accept.is_empty(), "accept", message);
            self.require(field.holds == Holds::Id, "holds", message);
            return self.require(field.resize.is_none(), "resize", message);
        }
        for wanted in &field.accept {
            let message =
                format!("“{wanted}” is neither an extension, such as pdf, nor a type, such as audio/*.");
            self.require(is_file_type(wanted), "accept", message);
        }
        let is_gallery = field.kind == FieldType::Gallery;
        self.require(!is_gallery || field.holds != Holds::UrlAndId, "holds", "Two keys hold only one file.");
        self.require(is_gallery || field.holds != Holds::UrlById, "holds", "Only a gallery is kept by id.");
        let fits = match field.storage {
            Storage::Comma => field.holds == Holds::Id,
            Storage::Rows => field.holds != Holds::UrlById,
            _ => true,
        };
        self.require(fits, "storage", "This cannot be stored so, with what it holds for each file.");
        self.require(field.pipe.is_none(), "pipe", "A file cannot have a pipe.");
        if let Some(key) = field.id_key() {
            let is_free = siblings.iter().all(|other| other.key != key || other.within != field.within);
            self.require(
                is_free,
                "holds",
                format!("Its id would be under “{key}”, which another field has."),
            );
            self.key(
                "key",
                &key,
                &Place { nested: place.nested || !field.within.is_empty(), ..place.clone() },
            );
        }
        let resize = field.resize.clone().unwrap_or_default();
        self.require(resize.width != Some(0), "resize.width", "It must be at least 1 pixel.");
        self.require(resize.height != Some(0), "resize.height", "It must be at least 1 pixel.");
        let is_quality = resize.quality.is_none_or(|quality| (1..=100).contains(&quality));
        self.require(is_quality, "resize.quality", "The quality goes from 1 to 100.");
    }
}
