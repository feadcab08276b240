//! The media library. An item is a record of the type `attachment`, edited and merged like any other; this module
//! adds its file.

mod add;
mod cache;
mod editing;
mod file;
mod image;
mod intake;
mod library;
mod prefetch;
mod queue;
mod renditions;
mod rules;
mod shelf;
mod sizes;
mod sniff;
mod stand_in;
#[cfg(test)]
mod tests;
mod transfer;
mod uses;

use serde_json::Value;

use crate::model::TypeModel;
use crate::record::Entry;
use crate::values::{Values, local_ids_in, text_of};
use crate::view::{Kind, MediaKind};

pub use cache::cache_name;
pub use file::{Details, StoredFile, UnsentFile, in_words};
pub use queue::TOO_LARGE;
pub use rules::UploadRules;
pub use shelf::Shelf;
pub use stand_in::{
    HOST as STAND_IN_HOST, has_stand_in, replace_id_in_text, replace_stand_ins, stand_in_ids,
};

pub const ATTACHMENT: &str = "attachment";

/// A pseudo-value among an unsent item's edits, holding an [`UnsentFile`]. As an edit it gets undo, export and rescue.
pub const FILE: &str = "@file";
/// A pseudo-value in an item's base, holding its [`Details`].
pub const DETAILS: &str = "@details";

/// The values whose markup may refer to records.
pub fn is_markup(name: &str) -> bool {
    matches!(name, "content" | "excerpt" | "description" | "caption")
}

impl TypeModel {
    pub fn is_attachment(&self) -> bool {
        self.kind == Kind::Post && self.name == ATTACHMENT
    }
}

impl Entry {
    pub fn is_attachment(&self) -> bool {
        self.type_key == ATTACHMENT
    }
}

impl MediaKind {
    pub(crate) fn of(mime: &str) -> Self {
        match mime.split('/').next() {
            Some("image") => Self::Image,
            Some("audio") => Self::Audio,
            Some("video") => Self::Video,
            _ => Self::Document,
        }
    }
}

/// The site's, or the stand-in of an unsent file.
pub fn url_of(entry: &Entry) -> String {
    sized_url_of(entry, stand_in::FULL)
}

fn sized_url_of(entry: &Entry, size: &str) -> String {
    match UnsentFile::of(entry) {
        Some(file) => stand_in::url(&entry.key(), size, &file.current.name),
        None => (Details::of(entry).sizes.remove(size))
            .map_or_else(|| text_of(&entry.base, "source_url").to_owned(), |size| size.url),
    }
}

pub fn mime_of(entry: &Entry) -> &str {
    entry.value(FILE)["current"]["mime"].as_str().unwrap_or_else(|| text_of(&entry.base, "mime_type"))
}

pub fn file_name_of(entry: &Entry) -> String {
    file_name_in(entry.value(FILE), text_of(&entry.base, "source_url"))
}

fn file_name_in(file: &Value, url: &str) -> String {
    let name = file["current"]["name"].as_str();
    name.unwrap_or_else(|| without_query(url).rsplit('/').next().unwrap_or_default()).to_owned()
}

fn without_query(url: &str) -> &str {
    url.split(['?', '#']).next().unwrap_or_default()
}

/// What stays of an address when a site changes its scheme, or a cache adds a query.
pub fn bare_url(url: &str) -> &str {
    without_query(url.split_once("//").map_or(url, |(_, rest)| rest))
}

/// In lower case; empty if there is none.
pub fn extension_of(name: &str) -> String {
    let is_extension = |end: &&str| end.len() <= 10 && end.bytes().all(|byte| byte.is_ascii_alphanumeric());
    name.rsplit_once('.').map(|(_, end)| end).filter(is_extension).unwrap_or_default().to_lowercase()
}

fn stem_of(name: &str) -> &str {
    match extension_of(name).len() {
        0 => name,
        length => &name[..name.len() - length - 1],
    }
}

/// What a search finds an item by, besides its title and description.
pub fn searched_words(values: &Values) -> String {
    let name = file_name_in(crate::values::value_of(values, FILE), text_of(values, "source_url"));
    crate::search::plain_text(&[&name, text_of(values, "alt_text"), text_of(values, "caption")].join(" "))
}

/// The values that the site will give an unsent file.
pub fn stand_in_values(entry: &Entry) -> Values {
    let values = |file: UnsentFile| {
        [("mime_type".into(), file.current.mime.into()), ("source_url".into(), url_of(entry).into())].into()
    };
    UnsentFile::of(entry).map(values).unwrap_or_default()
}

const MARKER: [&str; 2] = ["<!-- fieldwork-upload ", " -->"];

/// Stock REST has no idempotency keys, so an upload carries this as its description until the next write. A slug
/// would stay for good, as an old one to redirect from.
pub fn upload_marker(local_id: &str) -> String {
    format!("{}{}{}", MARKER[0], local_id.trim_start_matches("new-"), MARKER[1])
}

/// The local id in an [`upload_marker`].
pub fn marked_upload(description: &str) -> Option<String> {
    let digits = description.strip_prefix(MARKER[0])?.strip_suffix(MARKER[1])?;
    local_ids_in(&format!("new-{digits}")).next().map(str::to_owned)
}
