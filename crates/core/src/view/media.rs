//! The media library: its items, adding to it, and the files that wait to be uploaded.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{RecordId, RecordState, Sort};
use crate::error::Error;
use crate::fields::{Field, Resize};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum MediaKind {
    Image,
    Audio,
    Video,
    /// Everything else.
    Document,
}

/// An item must pass every filter that is given.
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct MediaQuery {
    pub search: Option<String>,
    pub kind: Option<MediaKind>,
    /// Any of these, written as in a field's `accept`: `image/*`, `application/pdf`, `.csv`.
    pub accept: Option<Vec<String>>,
    /// The start of a date: `2026` or `2026-03`.
    pub date: Option<String>,
    pub unattached: Option<bool>,
    /// The id of a post of any type.
    pub uploaded_to: Option<String>,
    /// The featured images of this post type.
    pub featured_in: Option<String>,
    /// Without it, the newest come first.
    pub sort: Option<Sort>,
    pub descending: Option<bool>,
    pub offset: Option<u32>,
    pub limit: Option<u32>,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MediaItem {
    /// As [`super::Row::key`], for the type `attachment`.
    pub key: String,
    pub id: RecordId,
    pub title: String,
    pub alt_text: String,
    pub file_name: String,
    pub mime_type: String,
    pub kind: MediaKind,
    /// For an unsent file, a stand-in that a sync replaces wherever it is used.
    pub url: String,
    pub bytes: Option<u64>,
    pub width: Option<u32>,
    pub height: Option<u32>,
    pub date: Option<String>,
    /// The title of the post that it was uploaded to.
    pub uploaded_to: Option<String>,
    /// False where an icon must do.
    pub has_picture: bool,
    /// Changes when the picture does.
    pub version: String,
    pub state: RecordState,
    pub can_edit: bool,
    pub can_delete: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MediaPage {
    /// All that match, not only those in `items`.
    pub total: u32,
    pub items: Vec<MediaItem>,
}

/// A copy that the site has made of an image, or will make of an unsent one.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct ImageSize {
    pub name: String,
    pub width: u32,
    pub height: u32,
    /// The part of the image that it shows.
    pub area: ImageArea,
    pub url: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MediaDetails {
    pub item: MediaItem,
    /// Smallest first.
    pub sizes: Vec<ImageSize>,
    /// Null unless it is an unsent image that can be edited.
    pub edit: Option<ImageEdit>,
}

/// In fractions of the image's width and height.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, TS)]
pub struct ImageArea {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

/// Applied in this order to the image as it was added, so that no edit builds on the losses of another.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct ImageEdit {
    /// Clockwise: 0, 90, 180 or 270.
    pub rotate: u16,
    pub flip_horizontal: bool,
    pub flip_vertical: bool,
    pub crop: Option<ImageArea>,
    pub resize: Option<Resize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Rendition {
    /// Up to 320 pixels.
    Thumbnail,
    /// Up to 1,600 pixels.
    Preview,
    /// A preview from before the [`ImageEdit`].
    Unedited,
    Original,
}

#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct MediaFile {
    pub path: PathBuf,
    pub mime_type: String,
}

/// What is left out follows the site's [`MediaSettings`].
#[derive(Debug, Clone, Default, Deserialize, TS)]
#[serde(default)]
#[ts(optional_fields)]
#[non_exhaustive]
pub struct AddOptions {
    /// The field that the files are for: its `accept` and `resize` apply.
    pub field: Option<Field>,
    /// The id of a post of any type.
    pub uploaded_to: Option<String>,
    /// Wins over the field's and the site's. An empty one changes nothing.
    pub resize: Option<Resize>,
    pub strip_location: Option<bool>,
    /// Add a file that the library has already.
    pub duplicate: Option<bool>,
    /// Where the site's allowed types are not known, leave the decision to it.
    pub any_type: Option<bool>,
}

/// What became of one file. It has either an `item` or a `problem`.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Added {
    pub name: String,
    pub item: Option<MediaItem>,
    /// `item` was in the library already.
    pub duplicate: bool,
    /// Things to tell the user, such as a corrected extension.
    pub notes: Vec<String>,
    pub problem: Option<Error>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum UploadState {
    Waiting,
    Uploading,
    Paused,
    Refused,
}

/// [`super::Action::Hold`] pauses it, `Release` resumes it and `Delete` cancels it, also while a sync is sending it.
/// Each sync tries a refused one again.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Upload {
    pub item: MediaItem,
    pub state: UploadState,
    pub sent_bytes: u64,
    pub problem: Option<String>,
    /// The server refused it for its size.
    pub too_large: bool,
    pub can_resize: bool,
}

/// A place where an item is used.
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MediaUse {
    #[serde(rename = "type")]
    pub type_name: String,
    pub key: String,
    pub id: RecordId,
    pub title: String,
    /// `content`, `featured_media` or `meta.KEY`.
    pub name: String,
    pub label: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct MediaSettings {
    /// Unsent files do not count.
    pub cache_megabytes: u32,
    /// Fetch every original, not only those that are opened.
    pub keep_originals: bool,
    pub resize: Option<Resize>,
    pub strip_location: bool,
}

impl Default for MediaSettings {
    fn default() -> Self {
        Self { cache_megabytes: 2048, keep_originals: false, resize: None, strip_location: false }
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct MediaOverview {
    pub settings: MediaSettings,
    pub cache_bytes: u64,
    pub unsent_bytes: u64,
    pub can_upload: bool,
    /// False without the plugin: `extensions` and the sizes of unsent images are then WordPress's defaults.
    pub rules_known: bool,
    pub extensions: Vec<String>,
    pub max_bytes: u64,
    /// The months that have items, newest first, as `2026-03`.
    pub months: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct CacheReport {
    pub fetched: u32,
    pub failed: u32,
    /// The cache reached its limit first.
    pub full: bool,
}
