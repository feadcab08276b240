//! The one description of a field, whatever its source. docs/fields.md explains each member.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use ts_rs::TS;

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum FieldType {
    Heading,
    #[default]
    Text,
    Textarea,
    RichText,
    Code,
    Number,
    Slider,
    Email,
    Url,
    Date,
    Time,
    DateTime,
    #[serde(alias = "colour")]
    Color,
    Checkbox,
    Toggle,
    CheckboxSet,
    Radio,
    Select,
    PictureChoice,
    Icon,
    Link,
    Image,
    File,
    Gallery,
    Post,
    Term,
    User,
    Relationship,
    Menu,
    Sidebar,
    Group,
    Repeater,
    /// Stands for the fields of a field set.
    Set,
    /// In a row of a site's own form: it moves with the row, and is never edited.
    #[schemars(skip)]
    #[ts(skip)]
    Unknown,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Storage {
    #[default]
    Row,
    Rows,
    Comma,
    Taxonomy,
    #[schemars(skip)]
    #[ts(skip)]
    Acf,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum NamedFilter {
    Trim,
    Lower,
    Upper,
    Title,
    Slug,
    StripTags,
    Digits,
    CssClass,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(untagged, deny_unknown_fields)]
#[serde(
    expecting = "expected trim, lower, upper, title, slug, strip_tags, digits, css_class, or replace and with"
)]
#[non_exhaustive]
pub enum TextFilter {
    Named(NamedFilter),
    Replace { replace: String, with: String },
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Comparison {
    #[default]
    Is,
    IsNot,
    Empty,
    NotEmpty,
    Above,
    Below,
    #[schemars(skip)]
    Contains,
    #[schemars(skip)]
    Matches,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Condition {
    pub field: String,
    #[serde(default)]
    pub op: Comparison,
    #[serde(default, skip_serializing_if = "Value::is_null")]
    pub value: Value,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FieldChoice {
    pub value: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub image: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
pub enum Direction {
    Read,
    Write,
    Both,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Pipe {
    /// `title`, `excerpt`, `slug`, `date`, `order`, `parent`, `relationship:KEY` or `p2p:CONNECTION_TYPE`.
    pub to: String,
    pub direction: Direction,
    #[serde(default, skip_serializing_if = "is_default")]
    pub read: Vec<TextFilter>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub write: Vec<TextFilter>,
}

/// The field that the other side of a relationship gets. Nothing is stored under its key.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Reverse {
    pub key: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
}

/// One kind of row in a repeater.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct RowLayout {
    pub key: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub row_title: String,
    pub fields: Vec<Field>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) min: u32,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    #[ts(skip)]
    pub(crate) max: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Field {
    #[serde(default)]
    pub key: String,
    #[serde(rename = "type")]
    pub kind: FieldType,
    #[serde(default, skip_serializing_if = "is_default")]
    pub label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub help: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub placeholder: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub default: Value,
    #[serde(default, skip_serializing_if = "is_default")]
    pub required: bool,
    /// A number, or for dates and times text.
    #[serde(default, skip_serializing_if = "is_default")]
    pub min: Value,
    #[serde(default, skip_serializing_if = "is_default")]
    pub max: Value,
    #[serde(default, skip_serializing_if = "is_default")]
    pub step: Option<f64>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pattern: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub sanitize: Vec<TextFilter>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub capability: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub when: Vec<Condition>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub on: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub off: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub exclusive: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub choices: Vec<FieldChoice>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub multiple: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub types: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub reverse: Option<Reverse>,
    /// Extensions or MIME types, such as `pdf` or `audio/*`.
    #[serde(default, skip_serializing_if = "is_default")]
    pub accept: Vec<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub holds: super::Holds,
    #[serde(default, skip_serializing_if = "is_default")]
    pub resize: Option<super::Resize>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub storage: Storage,
    /// The key of a serialized array of which this field is one member.
    #[serde(default, rename = "in", skip_serializing_if = "is_default")]
    pub within: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub keep_empty: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub rest: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub pipe: Option<Pipe>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub set: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub row_title: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub add_label: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub fields: Vec<Field>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub layouts: Vec<RowLayout>,
    #[serde(default, skip_serializing_if = "is_default")]
    #[schemars(skip)]
    pub(crate) site: super::SiteTraits,
}
