//! Where an item is used: in content, as a featured image, in fields and in widgets.

use std::collections::BTreeMap;

use regex::Regex;
use serde_json::Value;

use super::{Details, bare_url, is_markup, library, url_of};
use crate::error::{Error, Result};
use crate::fields::{Field, as_text, split_pair};
use crate::meta::{MetaValue, decode_rows};
use crate::model::{SiteModel, TypeModel};
use crate::record::Entry;
use crate::site::Site;
use crate::store::title_in;
use crate::values::{is_bookkeeping, items, meta_key, meta_name};
use crate::view::MediaUse;

/// Words in the name of a key that no field describes, which say that a bare number in it is an item's id.
const TELLING_WORDS: [&str; 12] = [
    "image",
    "img",
    "photo",
    "picture",
    "thumb",
    "gallery",
    "logo",
    "icon",
    "cover",
    "file",
    "media",
    "attachment",
];

/// The marks that one item leaves.
pub struct Traces {
    id: String,
    /// The paths of its files. The host is left out, since sites move and use CDNs.
    paths: Vec<String>,
    in_markup: Regex,
}

impl Traces {
    pub fn of(item: &Entry) -> Result<Self> {
        let (id, details) = (item.id().to_string(), Details::of(item));
        let urls = details
            .sizes
            .into_values()
            .map(|size| size.url)
            .chain(details.original_url)
            .chain([url_of(item)]);
        let path = |url: String| bare_url(&url).find('/').map(|start| bare_url(&url)[start..].to_owned());
        let blocks = "image|gallery|cover|file|audio|video|media-text";
        let patterns = [
            format!(r"\b(?:wp-image-|wp-att-|attachment_|attachment_id=){id}\b"),
            format!(r#"<!--\s+wp:(?:{blocks})\s[^>]*"id":{id}\b"#),
            format!(r#"<!--\s+wp:(?:{blocks})\s[^>]*"ids":\[(?:[^\]]*,)?"?{id}\b"#),
            format!(r#"<!--\s+wp:[^>]*"(?:media|image|attachment)I[dD]":{id}\b"#),
            format!(r#"\[(?:gallery|playlist)\s[^\]]*\b(?:ids|include)=["']?(?:[\w\s,-]*[\s,])?{id}\b"#),
        ];
        // A local id means the item wherever it stands.
        let pattern = if item.site_id.is_some() { patterns.join("|") } else { regex::escape(&id) };
        let in_markup =
            Regex::new(&pattern.replace(r"\b", r"(?-u:\b)")).map_err(|e| Error::invalid(e.to_string()))?;
        Ok(Self { id, paths: urls.filter_map(path).filter(|path| path.len() > 1).collect(), in_markup })
    }

    pub fn are_in(&self, text: &str) -> bool {
        let unescaped = text.replace(r"\/", "/");
        let ends_there =
            |(at, path): (usize, &str)| !unescaped[at + path.len()..].starts_with(char::is_alphanumeric);
        self.paths.iter().any(|path| unescaped.match_indices(path.as_str()).any(ends_there))
            || self.in_markup.is_match(text)
    }

    fn is_id(&self, value: &Value) -> bool {
        as_text(value).is_some_and(|text| text == self.id)
    }

    fn are_in_rows(&self, rows: &Value) -> bool {
        items(rows).iter().filter_map(Value::as_str).any(|row| self.are_in(row))
    }

    fn are_in_widget(&self, settings: &Value) -> bool {
        let mut texts =
            settings.as_object().into_iter().flat_map(|all| all.values()).filter_map(Value::as_str);
        self.is_id(&settings["attachment_id"])
            || items(&settings["ids"]).iter().any(|id| self.is_id(id))
            || texts.any(|text| self.are_in(text))
    }

    fn are_in_field(&self, model: &SiteModel, entry: &Entry, field: &Field) -> bool {
        let (mut value, mut found) = (entry.field_value(field), false);
        field.visit_files(&mut value, &mut |_, file| found |= self.is_id(&split_pair(file)[1]));
        field.visit_ids(&mut value, &mut |field, id| {
            found |= self.is_id(id) && model.target_types(field).iter().any(|ty| ty.is_attachment());
        });
        found
    }

    /// As a row, an item of an array, or one of several with commas between.
    fn id_is_in(&self, tree: &MetaValue) -> bool {
        match tree {
            MetaValue::Text(ids) | MetaValue::Int(ids) => ids.split(',').any(|id| id.trim() == self.id),
            MetaValue::Array(entries) => entries.iter().any(|(_, item)| self.id_is_in(item)),
            _ => false,
        }
    }

    /// The name and label of each value or field of a record that uses the item.
    fn places(&self, model: &SiteModel, ty: &TypeModel, entry: &Entry) -> BTreeMap<String, String> {
        let of_field =
            |field: &Field| (meta_name(field.meta_key().unwrap_or_default()), field.name().to_owned());
        let own_fields = ty.forms.fields().filter(|field| ty.forms.meta_key(field).is_some());
        let mut places: BTreeMap<_, _> =
            own_fields.filter(|field| self.are_in_field(model, entry, field)).map(of_field).collect();
        for (name, value) in entry.current().into_iter().filter(|(name, _)| !is_bookkeeping(name)) {
            let Some(key) = meta_key(&name) else {
                let in_markup = is_markup(&name) && value.as_str().is_some_and(|text| self.are_in(text));
                let in_widget = name == "instance" && self.are_in_widget(&value["raw"]);
                if in_markup || in_widget || (name == "featured_media" && self.is_id(&value)) {
                    places.extend(model.value_info(ty, &name).map(|info| (info.name, info.label)));
                }
                continue;
            };
            let is_telling = TELLING_WORDS.iter().any(|word| key.to_lowercase().contains(word))
                && !(key == "_thumbnail_id" && ty.has("featured_media"));
            let holds_id = || is_telling && decode_rows(&value).iter().any(|row| self.id_is_in(row));
            match ty.forms.stored_under(key) {
                Some(field) => places.extend(self.are_in_rows(&value).then(|| of_field(field))),
                None => places
                    .extend((self.are_in_rows(&value) || holds_id()).then(|| (name.clone(), key.into()))),
            }
        }
        places
    }
}

impl Site {
    /// As far as this account sees the site. Records in the trash count, since they may come back.
    pub async fn media_uses(&self, id: &str) -> Result<Vec<MediaUse>> {
        let mut db = self.store().read().await?;
        let (model, item) = (db.model().await?, library::find(&mut db, id).await?);
        let traces = Traces::of(&item)?;
        let name = super::file_name_of(&item);
        // All of an image's files begin alike, whatever WordPress has added to the name.
        let stem = super::stem_of(&name).split("-scaled").flat_map(|stem| stem.split("-rotated")).next();
        let mut uses = Vec::new();
        for row in
            db.rows_containing(&traces.id, stem.filter(|stem| !stem.is_empty()).unwrap_or(&traces.id)).await?
        {
            let Some(entry) = db.entry(row).await?.filter(|entry| entry.row != item.row) else { continue };
            let ty = model.find_or_bare(entry.kind, &entry.type_key);
            for (name, label) in traces.places(&model, &ty, &entry) {
                let (type_name, title) = (ty.key.clone(), title_in(&ty, &entry));
                uses.push(MediaUse { type_name, key: entry.key(), id: entry.id(), title, name, label });
            }
        }
        Ok(uses)
    }
}
