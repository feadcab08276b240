//! How text refers to a file that the site does not have yet: by its local id, and by a stand-in URL.
//!
//! The URL contains the id. Once the site's id has replaced the local one, a second step looks up the real address.

use std::sync::LazyLock;

use regex::{Captures, Regex};

use super::{extension_of, sized_url_of, stem_of};
use crate::record::Entry;

pub const FULL: &str = "full";
/// `.invalid` never resolves.
pub const HOST: &str = "fieldwork.invalid";

/// Also with the escaped slashes of JSON.
static STAND_IN: LazyLock<Regex> = LazyLock::new(|| {
    let parts =
        ["https:", "", r"fieldwork\.invalid", "([0-9a-z-]+)", r"([\w.%+-]+)", r"[0-9A-Za-z_-]+\.[0-9a-z]+"];
    Regex::new(&parts.join(r"\\?/")).expect("the pattern is valid")
});

static BLOCK_OPENER: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"(?s)<!--\s+wp:.*?-->").expect("the pattern is valid"));

/// Made of characters that no markup escapes.
pub fn url(id: &str, size: &str, file_name: &str) -> String {
    let words = stem_of(file_name).split(|letter: char| !letter.is_ascii_alphanumeric());
    let stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
    let size: String = url::form_urlencoded::byte_serialize(size.as_bytes()).collect();
    let stem = if stem.is_empty() { "file" } else { &stem };
    format!("https://{HOST}/{id}/{size}/{stem}.{}", extension_of(file_name))
}

pub fn has_stand_in(text: &str) -> bool {
    text.contains(HOST) && STAND_IN.is_match(text)
}

/// The local or site ids in the stand-ins of a text.
pub fn stand_in_ids(text: &str) -> Vec<String> {
    STAND_IN.captures_iter(text).map(|found| found[1].to_owned()).collect()
}

/// Puts the addresses of `item`, which the site has, for its stand-ins.
pub fn replace_stand_ins(text: &str, item: &Entry) -> String {
    let id = item.id().to_string();
    let real = |found: &Captures| {
        let size = url::form_urlencoded::parse(found[2].as_bytes()).next().unwrap_or_default().0;
        match Some(&found[1]).filter(|named| *named == id).map(|_| sized_url_of(item, &size)) {
            Some(url) if url.is_empty() => found[0].to_owned(),
            // No address needs these, and they would end the attribute or comment around it.
            Some(url) => {
                (url.replace('"', "%22").replace('\'', "%27").replace('<', "%3C").replace('>', "%3E"))
                    .replace('\\', "%5C")
                    .replace('/', if found[0].contains('\\') { r"\/" } else { "/" })
            }
            None => found[0].to_owned(),
        }
    };
    STAND_IN.replace_all(text, real).into_owned()
}

/// A block's attributes hold a local id as a string, and need the site's as a number.
pub fn replace_id_in_text(text: &str, local_id: &str, site_id: i64) -> String {
    let (quoted, id) = (format!("\"{local_id}\""), site_id.to_string());
    let numbered = |opener: &Captures| {
        // An object's key stays a string.
        opener[0].replace(&format!("{quoted}:"), &format!("\"{id}\":")).replace(&quoted, &id)
    };
    BLOCK_OPENER.replace_all(text, numbered).replace(local_id, &id)
}
