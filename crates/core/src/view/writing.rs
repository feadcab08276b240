//! What the site's own editor has.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

/// A block type as the site registers it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct SiteBlock {
    pub name: String,
    pub title: String,
    pub description: String,
    pub category: String,
    /// The site has a hand in drawing it. That holds for images and covers too.
    pub dynamic: bool,
    pub attributes: BTreeMap<String, Value>,
    pub supports: BTreeMap<String, Value>,
    /// Name and label.
    pub styles: Vec<(String, String)>,
    pub parent: Vec<String>,
    pub ancestor: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct Writing {
    /// The release of WordPress whose editor the site has, such as `6.4`. The oldest that we support if it is not known.
    pub wordpress: String,
    /// Empty if the site did not tell.
    pub blocks: Vec<SiteBlock>,
    /// The keys of the types that the site edits in the classic editor.
    pub classic_types: Vec<String>,
    /// By the key of each type that does not allow every block.
    pub allowed_blocks: BTreeMap<String, Vec<String>>,
    /// Under Gutenberg's names, as far as the site told.
    pub settings: BTreeMap<String, Value>,
    /// Slug and label.
    pub image_sizes: Vec<(String, String)>,
    /// Sorted.
    pub shortcodes: Vec<String>,
    /// Without the plugin only WordPress's own are known.
    pub shortcodes_complete: bool,
}
