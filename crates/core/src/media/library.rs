//! Listing and describing items.

use std::collections::BTreeMap;

use super::add::post_by_id;
use super::cache::Cache;
use super::renditions::{picture_url, version_of};
use super::{ATTACHMENT, Details, Shelf, UnsentFile, file_name_of, mime_of, sizes, url_of};
use crate::error::{Error, ErrorKind, Result};
use crate::files::blocking;
use crate::model::SiteModel;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Db, title_of};
use crate::values::is_blank;
use crate::view::{Kind, MediaDetails, MediaItem, MediaKind, MediaOverview, MediaPage, MediaQuery};

impl SiteModel {
    /// The types that a file can be uploaded to.
    pub fn post_types(&self) -> Vec<&str> {
        let posts = self.types.iter().filter(|ty| ty.kind == Kind::Post && !ty.is_attachment());
        posts.map(|ty| ty.key.as_str()).collect()
    }

    pub(super) fn can_upload(&self) -> bool {
        self.find(ATTACHMENT).is_some_and(|ty| ty.offered) && self.account.can("upload_files")
    }
}

pub async fn find(db: &mut Db, id: &str) -> Result<Entry> {
    let found = db.by_id(ATTACHMENT, id).await?.filter(Entry::is_listed);
    found
        .ok_or_else(|| Error::new(ErrorKind::NotFound, format!("There is no attachment with the id “{id}”.")))
}

/// A site that does not list its types shows some of them by what its library holds.
pub async fn allowed_types(db: &mut Db, model: &SiteModel) -> Result<BTreeMap<String, String>> {
    let mut types = model.uploads.types();
    if !model.uploads.are_known() {
        for (extension, mime) in db.media_types_on_site().await? {
            types.entry(extension).or_insert(mime);
        }
    }
    Ok(types)
}

pub async fn item(db: &mut Db, model: &SiteModel, entry: &Entry) -> Result<MediaItem> {
    let (unsent, details) = (UnsentFile::of(entry).map(|file| file.current), Details::of(entry));
    let pixels = unsent.as_ref().map_or(details.width.zip(details.height), |file| file.pixels);
    let mut uploaded_to = None;
    for key in model.post_types() {
        if uploaded_to.is_none() && !is_blank(entry.value("post")) {
            uploaded_to = db.title(key, entry.value("post")).await?;
        }
    }
    Ok(MediaItem {
        key: entry.key(),
        id: entry.id(),
        title: title_of(entry),
        alt_text: entry.text("alt_text").into(),
        file_name: file_name_of(entry),
        mime_type: mime_of(entry).into(),
        kind: MediaKind::of(mime_of(entry)),
        url: url_of(entry),
        bytes: unsent.as_ref().map_or(details.bytes, |file| Some(file.bytes)),
        width: pixels.map(|pixels| pixels.0),
        height: pixels.map(|pixels| pixels.1),
        date: entry.value("date").as_str().map(str::to_owned),
        uploaded_to,
        has_picture: if unsent.is_some() { pixels.is_some() } else { picture_url(entry, 1).is_some() },
        version: unsent.map_or_else(|| version_of(entry), |file| file.checksum[..16].into()),
        state: entry.state(),
        can_edit: entry.can_edit,
        can_delete: entry.can_delete,
    })
}

impl Site {
    pub async fn media(&self, query: &MediaQuery) -> Result<MediaPage> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let mut query = query.clone();
        if let Some(id) = &mut query.uploaded_to {
            *id = post_by_id(&mut db, &model, id).await?.id().to_string();
        }
        if let Some(type_name) = &query.featured_in {
            model.require(type_name)?;
        }
        let (total, rows) = db.matching_media(&query).await?;
        let mut items = Vec::new();
        for row in rows {
            if let Some(entry) = db.entry(row).await? {
                items.push(item(&mut db, &model, &entry).await?);
            }
        }
        Ok(MediaPage { total, items })
    }

    /// The item that each id or URL names, if the library has it.
    pub async fn media_items(&self, names: &[String]) -> Result<Vec<Option<MediaItem>>> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let mut items = Vec::new();
        for name in names {
            let found = if name.contains('/') {
                db.media_by_url(name).await?
            } else {
                db.by_id(ATTACHMENT, name).await?
            };
            items.push(match found.filter(Entry::is_listed) {
                Some(entry) => Some(item(&mut db, &model, &entry).await?),
                None => None,
            });
        }
        Ok(items)
    }

    pub async fn media_details(&self, id: &str) -> Result<MediaDetails> {
        let mut db = self.store().read().await?;
        let (model, entry) = (db.model().await?, find(&mut db, id).await?);
        Ok(MediaDetails {
            item: item(&mut db, &model, &entry).await?,
            sizes: sizes::sizes_of(&entry, &model.uploads),
            edit: UnsentFile::of(&entry).filter(|file| file.source.can_alter()).map(|file| file.edit),
        })
    }

    pub async fn media_overview(&self) -> Result<MediaOverview> {
        let (cache, shelf) = (Cache::of(self.dir()), Shelf::of(self.dir()));
        let (cache_bytes, unsent_bytes) = blocking(move || Ok((cache.bytes(), shelf.bytes()))).await?;
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        Ok(MediaOverview {
            settings: self.media_settings(),
            cache_bytes,
            unsent_bytes,
            can_upload: model.can_upload(),
            rules_known: model.uploads.are_known(),
            extensions: allowed_types(&mut db, &model).await?.into_keys().collect(),
            max_bytes: model.uploads.max_bytes(),
            months: db.media_months().await?,
        })
    }
}
