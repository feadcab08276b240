//! The model as JSON: what is imported, exported and stored, entry by entry.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::fields::{Field, is_default};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PostTypeDesign {
    pub label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub singular: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub labels: BTreeMap<String, String>,
    /// Title and editor if left out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub supports: Option<Vec<Support>>,
    /// True if left out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub public: Option<bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hierarchical: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub archive: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub icon: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub slug: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub taxonomies: Vec<String>,
    /// What the featured image is called.
    #[serde(default, skip_serializing_if = "is_default")]
    pub featured_image: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Support {
    Title,
    Editor,
    Excerpt,
    Author,
    Thumbnail,
    Comments,
    Trackbacks,
    Revisions,
    PageAttributes,
    PostFormats,
    CustomFields,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TaxonomyDesign {
    pub label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub singular: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub labels: BTreeMap<String, String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub post_types: Vec<String>,
    /// True if left out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub public: Option<bool>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hierarchical: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub slug: String,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct OptionsPageDesign {
    pub title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub icon: String,
    /// `manage_options` if left out.
    #[serde(default, skip_serializing_if = "is_default")]
    pub capability: String,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ScreenDesign {
    #[serde(default, skip_serializing_if = "is_default")]
    pub hide_editor: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub hide_custom_fields: bool,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FieldSetDesign {
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
    pub fields: Vec<Field>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Screen {
    Post,
    Term,
    User,
    Comment,
    Options,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(untagged, expecting = "expected an id or a slug")]
pub enum IdOrSlug {
    Id(u32),
    Slug(String),
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ShowRules {
    pub on: Screen,
    #[serde(default, skip_serializing_if = "is_default")]
    pub types: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub templates: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub parents: Vec<IdOrSlug>,
    /// Each as `taxonomy:slug`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub terms: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub roles: Vec<String>,
    // The rest is only in a site's own forms: docs/site-forms.md.
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) ids: Vec<i64>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) statuses: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) formats: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) account_roles: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) page_types: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) mime_types: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) post_types: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) not: Vec<ShowRules>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) any: Vec<ShowRules>,
}

#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema, TS,
)]
#[serde(rename_all = "snake_case")]
pub enum BoxContext {
    #[default]
    Normal,
    Side,
    Advanced,
}

#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema, TS,
)]
#[serde(rename_all = "snake_case")]
pub enum BoxPriority {
    High,
    #[default]
    Default,
    Low,
}

/// A ready-made box. The plugin prints its output on the site while a box names it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Preset {
    Search,
    CssClass,
    Responses,
    Featured,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BoxDesign {
    pub title: String,
    pub show: ShowRules,
    #[serde(default, skip_serializing_if = "is_default")]
    pub context: BoxContext,
    #[serde(default, skip_serializing_if = "is_default")]
    pub priority: BoxPriority,
    #[serde(default, skip_serializing_if = "is_default")]
    pub tabs: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub capability: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub preset: Option<Preset>,
    pub fields: Vec<Field>,
}

/// A form that writes a shortcode. Each field's key is the name of an attribute.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ShortcodeDesign {
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
    /// The shortcode's name, if it is not the entry's key.
    #[serde(default, skip_serializing_if = "is_default")]
    pub tag: String,
    /// The key of the field that goes between the opening and the closing tag.
    #[serde(default, skip_serializing_if = "is_default")]
    pub content: String,
    pub fields: Vec<Field>,
}

/// Post types, taxonomies, options pages and boxes of fields for a WordPress site.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(default, deny_unknown_fields)]
#[schemars(title = "Fieldwork model")]
#[non_exhaustive]
pub struct Design {
    pub post_types: BTreeMap<String, PostTypeDesign>,
    pub taxonomies: BTreeMap<String, TaxonomyDesign>,
    pub options_pages: BTreeMap<String, OptionsPageDesign>,
    pub screens: BTreeMap<String, ScreenDesign>,
    pub field_sets: BTreeMap<String, FieldSetDesign>,
    pub boxes: BTreeMap<String, BoxDesign>,
    pub shortcodes: BTreeMap<String, ShortcodeDesign>,
}
