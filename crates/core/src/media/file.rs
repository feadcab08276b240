//! What is known of an item's file, before and after the site has it.

use std::collections::BTreeMap;

use fieldwork_wordpress::loose;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{DETAILS, FILE, extension_of, stand_in, without_query};
use crate::record::Entry;
use crate::values::value_of;
use crate::view::ImageEdit;

/// One file on the [`super::Shelf`].
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct StoredFile {
    pub name: String,
    pub mime: String,
    pub bytes: u64,
    /// SHA-256, in hex.
    pub checksum: String,
    /// Width and height when upright, of an image that can be decoded.
    pub pixels: Option<(u32, u32)>,
    #[serde(default)]
    pub animated: bool,
}

impl StoredFile {
    pub fn can_alter(&self) -> bool {
        self.pixels.is_some() && !self.animated
    }

    /// The checksum becomes part of a path, and may come from an imported file.
    fn is_sound(&self) -> bool {
        self.checksum.len() == 64 && self.checksum.bytes().all(|byte| byte.is_ascii_hexdigit())
    }

    pub fn stored_name(&self) -> String {
        format!("{}.{}", &self.checksum[..16], extension_of(&self.name))
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct UnsentFile {
    /// What will be uploaded.
    pub current: StoredFile,
    /// What `edit` was applied to.
    pub source: StoredFile,
    #[serde(default)]
    pub edit: ImageEdit,
}

impl UnsentFile {
    pub fn of(entry: &Entry) -> Option<Self> {
        Self::read(entry.value(FILE))
    }

    pub fn read(value: &Value) -> Option<Self> {
        Self::deserialize(value).ok().filter(|file| file.current.is_sound() && file.source.is_sound())
    }

    /// For lists of changes.
    pub fn outline(value: &Value) -> String {
        let Some(Self { current, .. }) = Self::read(value) else { return String::new() };
        let pixels = current.pixels.map(|(width, height)| format!(", {width} × {height}"));
        format!("{} ({}{})", current.name, in_words(current.bytes), pixels.unwrap_or_default())
    }
}

pub fn in_words(bytes: u64) -> String {
    match bytes {
        0..1024 => format!("{bytes} bytes"),
        1024..1_048_576 => format!("{} KB", bytes >> 10),
        _ => format!("{:.1} MB", bytes as f64 / 1_048_576.0).replace(".0 ", " "),
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct MadeSize {
    pub url: String,
    pub width: u32,
    pub height: u32,
}

/// What the site has made of a file.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Details {
    pub width: Option<u32>,
    pub height: Option<u32>,
    pub bytes: Option<u64>,
    /// The file as it was uploaded, where the site has put a scaled or rotated one in its place.
    pub original_url: Option<String>,
    pub sizes: BTreeMap<String, MadeSize>,
}

impl Details {
    pub fn of(entry: &Entry) -> Self {
        Self::deserialize(value_of(&entry.base, DETAILS)).unwrap_or_default()
    }

    /// From an item's values as either API gives them.
    pub fn decode(json: &Value) -> Option<(String, Value)> {
        let (details, url) = (json.get("media_details")?, loose::text(&json["source_url"]));
        let pixels =
            |json: &Value| loose::integer(json).and_then(|n| u32::try_from(n).ok()).filter(|n| *n > 0);
        let beside = |name: &Value| {
            let name = name.as_str().filter(|name| !name.is_empty())?;
            Some(format!("{}/{name}", without_query(&url).rsplit_once('/')?.0))
        };
        let size = |(name, size): (String, &Value)| {
            let url = size["source_url"].as_str().map(str::to_owned).or_else(|| beside(&size["file"]))?;
            Some((name, MadeSize { url, width: pixels(&size["width"])?, height: pixels(&size["height"])? }))
        };
        // A document's "full" is a picture of its first page, and not the file.
        let is_file = |(name, _): &(String, MadeSize)| name == stand_in::FULL;
        let decoded = Self {
            width: pixels(&details["width"]),
            height: pixels(&details["height"]),
            bytes: loose::integer(&details["filesize"]).and_then(|bytes| bytes.try_into().ok()),
            original_url: beside(&details["original_image"]),
            sizes: loose::entries(&details["sizes"])
                .into_iter()
                .filter_map(size)
                .filter(|s| !is_file(s))
                .collect(),
        };
        Some((DETAILS.into(), serde_json::json!(decoded)))
    }
}
