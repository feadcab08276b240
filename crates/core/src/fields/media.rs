//! Image, file and gallery fields: which files they take, and the shapes in which they hold one.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use ts_rs::TS;

use super::clean::{drop_blanks_and_repeats, id, is_id};
use super::definition::is_default;
use super::{Field, FieldType, Item, as_text};
use crate::meta::MetaValue;

/// What is stored for each file.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Holds {
    #[default]
    Id,
    Url,
    /// An array with `id` and `url`.
    Pair,
    /// The URL under the field's key, and the id under that key with `_id` added.
    UrlAndId,
    /// A gallery as an array of id => URL.
    UrlById,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ResizeFormat {
    Jpeg,
    Png,
    Webp,
}

/// What is done to an image that is added through the field. What it leaves out follows the site's settings.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema, TS)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Resize {
    /// The most pixels across.
    #[serde(default, skip_serializing_if = "is_default")]
    pub width: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub height: Option<u32>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub format: Option<ResizeFormat>,
    /// 1 to 100.
    #[serde(default, skip_serializing_if = "is_default")]
    pub quality: Option<u8>,
}

/// In lower case, with one spelling for the formats that have two.
fn plain_extension(extension: &str) -> String {
    match extension.trim().trim_start_matches('.').to_lowercase().as_str() {
        "jpeg" | "jpe" => "jpg".into(),
        "tif" => "tiff".into(),
        other => other.into(),
    }
}

fn extension_of(file_name: &str) -> Option<String> {
    file_name.rsplit_once('.').map(|(_, extension)| plain_extension(extension))
}

impl Field {
    pub(crate) fn is_media(&self) -> bool {
        matches!(self.kind, FieldType::Image | FieldType::File | FieldType::Gallery)
    }

    pub(super) fn media_item(&self) -> Item {
        match self.holds {
            Holds::Id => Item::Id,
            Holds::Url => Item::Text,
            Holds::Pair | Holds::UrlAndId | Holds::UrlById => Item::Pair,
        }
    }

    pub(super) fn is_keyed_by_id(&self) -> bool {
        self.kind == FieldType::Gallery && self.holds == Holds::UrlById
    }

    /// Whether a file may be put in the field.
    pub(crate) fn takes(&self, mime: &str, file_name: &str) -> bool {
        if self.accept.is_empty() {
            return self.kind == FieldType::File || mime.starts_with("image/");
        }
        self.accept.iter().any(|wanted| match wanted.trim().to_lowercase().split_once('/') {
            Some((family, "*")) => family == "*" || mime.split('/').next() == Some(family),
            Some(_) => wanted.trim().eq_ignore_ascii_case(mime),
            None => extension_of(file_name) == Some(plain_extension(wanted)),
        })
    }

    /// Ends the sentence "It takes only …".
    pub(crate) fn wanted_files(&self) -> String {
        let words = |wanted: &String| match wanted.split_once('/') {
            Some((family, "*")) => format!("{family} files"),
            Some(_) => wanted.clone(),
            None => format!(".{}", wanted.trim_start_matches('.')),
        };
        match self.accept.is_empty() {
            true => "images".into(),
            false => self.accept.iter().map(words).collect::<Vec<_>>().join(", "),
        }
    }

    /// An address tells only an extension, and a script's tells nothing of what it serves.
    pub(super) fn takes_address(&self, url: &str) -> bool {
        let path = url.split(['?', '#']).next().unwrap_or_default();
        let path =
            path.split_once("//").map_or(path, |(_, rest)| rest.find('/').map_or("", |at| &rest[at..]));
        let name = path.rsplit('/').next().unwrap_or_default();
        self.accept.is_empty()
            || self.accept.iter().any(|wanted| wanted.contains('/'))
            || extension_of(name).is_none_or(|extension| ["php", "asp", "aspx"].contains(&extension.as_str()))
            || self.takes("", name)
    }

    /// The key beside the field's own that holds the id.
    pub(crate) fn id_key(&self) -> Option<String> {
        (self.is_media() && !self.is_list() && self.holds == Holds::UrlAndId)
            .then(|| format!("{}_id", self.key))
    }

    /// A field of two keys as two plain ones: the URL's, and the id's.
    pub(crate) fn halves(&self) -> Option<[Self; 2]> {
        let key = self.id_key()?;
        let [url, id] = split_pair(&self.starting_value());
        let half = |holds, default: Value| Self {
            holds,
            default: if super::is_empty(&default) { Value::Null } else { default },
            ..self.clone()
        };
        let mut id_half = Self { key, ..half(Holds::Id, id) };
        id_half.site.path.last_mut().into_iter().for_each(|last| last.push_str("_id"));
        Some([half(Holds::Url, url), id_half])
    }

    /// Calls `visit` with each image, file or gallery field in `value`, at any depth, and its own value.
    fn visit_media<'a>(&'a self, value: &mut Value, visit: &mut impl FnMut(&'a Self, &mut Value)) {
        match value {
            own if self.is_media() => visit(self, own),
            Value::Array(rows) if self.item() == Item::Members => {
                rows.iter_mut().for_each(|row| self.visit_media(row, visit))
            }
            Value::Object(members) if self.item() == Item::Members => {
                for field in self.fields_of_row(members).unwrap_or_default() {
                    if let Some(member) = members.get_mut(&field.key) {
                        field.visit_media(member, visit);
                    }
                }
            }
            _ => {}
        }
    }

    /// Calls `visit` with each file in `value`, at any depth, and the field that it belongs to.
    pub(crate) fn visit_files<'a>(&'a self, value: &mut Value, visit: &mut impl FnMut(&'a Self, &mut Value)) {
        self.visit_media(value, &mut |field, own| match own {
            Value::Array(files) if field.is_list() => files.iter_mut().for_each(|file| visit(field, file)),
            file if !super::is_empty(file) => visit(field, file),
            _ => {}
        });
    }

    /// For after an id and a URL have turned out to be the same file.
    pub(crate) fn drop_repeated_files(&self, value: &mut Value) {
        self.visit_media(value, &mut |_, own| {
            own.as_array_mut().into_iter().for_each(drop_blanks_and_repeats)
        });
    }
}

/// The value of a field that holds both. With neither, it is empty.
pub(crate) fn join_pair(url: &Value, id: &Value) -> Value {
    if id.is_null() && url == "" { Value::Null } else { json!({ "id": id, "url": url }) }
}

/// The URL and the id of a file in any shape. What it lacks is empty.
pub(crate) fn split_pair(file: &Value) -> [Value; 2] {
    match (file, as_text(file)) {
        (Value::Object(_), _) => [file["url"].as_str().unwrap_or_default().into(), file["id"].clone()],
        (_, Some(text)) if is_id(&id(&text)) || id(&text).is_null() => ["".into(), id(&text)],
        (_, text) => [text.unwrap_or_default().into(), Value::Null],
    }
}

/// From an id, a URL or both. None if it is none of these.
pub(super) fn clean_pair(given: &Value) -> Option<Value> {
    let Value::Object(members) = given else {
        let [url, id] = split_pair(&as_text(given)?.trim().into());
        return Some(join_pair(&url, &id));
    };
    let text = |name| as_text(members.get(name).unwrap_or(&Value::Null));
    Some(join_pair(&text("url")?.trim().into(), &id(&text("id")?)))
}

pub(super) fn is_pair(item: &Value) -> bool {
    item["url"].is_string() && (item["id"].is_null() || is_id(&item["id"]))
}

pub(super) fn read_pair(node: &MetaValue) -> Value {
    let stored = node.to_json();
    let [url, given] = split_pair(&stored);
    join_pair(&url, &as_text(&given).map(|text| id(&text)).filter(is_id).unwrap_or_default())
}

/// The other members of `old`, such as a caption, stay.
pub(super) fn write_pair(old: &[(String, MetaValue)], pair: &Value) -> MetaValue {
    let mut members = old.to_vec();
    for name in ["id", "url"] {
        let text = as_text(&pair[name]).unwrap_or_default();
        match members.iter_mut().find(|(key, _)| key == name) {
            Some((_, node)) if as_text(&node.to_json()).as_ref() == Some(&text) => {}
            Some((_, node)) => *node = MetaValue::Text(text),
            None => members.push((name.into(), MetaValue::Text(text))),
        }
    }
    MetaValue::Array(members)
}

pub(super) fn read_by_id(stored: &[(String, MetaValue)]) -> Value {
    let pair = |(key, url): &(String, MetaValue)| {
        let id = Some(id(key)).filter(is_id)?;
        Some(join_pair(&url.to_json().as_str().unwrap_or_default().into(), &id))
    };
    stored.iter().filter_map(pair).collect()
}

pub(super) fn write_by_id(pairs: &[Value]) -> MetaValue {
    let mut seen = std::collections::HashSet::new();
    let entry = |pair: &Value| {
        let id = as_text(&pair["id"]).filter(|id| !id.is_empty() && seen.insert(id.clone()))?;
        Some((id, MetaValue::Text(as_text(&pair["url"])?)))
    };
    MetaValue::Array(pairs.iter().filter_map(entry).collect())
}
