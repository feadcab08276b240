//! Thumbnails, previews and originals as files: from the shelf, from the cache, or fetched into it.

use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use tempfile::NamedTempFile;

use super::cache::Cache;
use super::image::{self, PREVIEW_EDGE, THUMBNAIL_EDGE};
use super::shelf::create_folder;
use super::{Details, Shelf, UnsentFile, bare_url, extension_of, library, mime_of, sizes, url_of};
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::model::digest;
use crate::record::Entry;
use crate::site::Site;
use crate::view::{MediaFile, Rendition};

/// No more than this is fetched to make a picture of.
const PICTURE_SOURCE_BYTES: u64 = 128 << 20;
/// Trimming reads the whole cache, which is too much to do for every thumbnail.
const THUMBNAILS_PER_TRIM: u32 = 100;

/// Changes when the site's file does.
pub fn version_of(entry: &Entry) -> String {
    let details = Details::of(entry);
    digest(&serde_json::json!([bare_url(&url_of(entry)), details.width, details.height, details.bytes]))
}

/// The site's smallest uncropped copy that has about `edge` pixels, else its best.
pub fn picture_url(entry: &Entry, edge: u32) -> Option<String> {
    let details = Details::of(entry);
    let whole = details.width.zip(details.height);
    let mut copies: Vec<_> = details.sizes.into_values().collect();
    copies.retain(|size| {
        ["jpg", "jpeg", "jpe", "png", "gif", "webp"].contains(&&*extension_of(bare_url(&size.url)))
    });
    copies.sort_by_key(|size| size.width.max(size.height));
    let suffices = |size: &&super::file::MadeSize| {
        size.width.max(size.height) >= edge - edge / 10
            && whole.is_none_or(|whole| !sizes::is_cropped(whole, (size.width, size.height)))
    };
    let own = image::is_decodable(mime_of(entry)).then(|| url_of(entry)).filter(|url| !url.is_empty());
    let url_of = |size: &super::file::MadeSize| size.url.clone();
    copies.iter().find(suffices).map(url_of).or(own).or_else(|| copies.last().map(url_of))
}

/// None for an empty file, which stands for a picture that cannot be made.
fn picture_file(path: PathBuf) -> Option<MediaFile> {
    let mut first = [0];
    File::open(&path).and_then(|mut file| file.read_exact(&mut first)).ok()?;
    Some(MediaFile { path, mime_type: if first == [0x89] { "image/png" } else { "image/jpeg" }.into() })
}

fn partial_beside(path: &Path) -> Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    create_folder(folder)?;
    NamedTempFile::new_in(folder).map_err(|error| Error::file(folder, &error))
}

fn keep(path: &Path, contents: &[u8]) -> Result<()> {
    let mut partial = partial_beside(path)?;
    partial
        .write_all(contents)
        .and_then(|()| Ok(partial.persist(path).map(drop)?))
        .map_err(|e| Error::file(path, &e))
}

async fn make_picture(from: impl AsRef<Path> + Send + 'static, to: PathBuf, edge: u32) -> Result<()> {
    image::in_turn(move || keep(&to, &image::picture(from.as_ref(), edge).unwrap_or_default())).await
}

impl Site {
    /// None where an icon must do. What is not cached is fetched, which fails when offline.
    pub async fn media_file(&self, id: &str, rendition: Rendition) -> Result<Option<MediaFile>> {
        static THUMBNAILS: AtomicU32 = AtomicU32::new(1);
        let entry = library::find(&mut self.store().read().await?, id).await?;
        if let Some(file) = UnsentFile::of(&entry) {
            return self.unsent_file(&entry.key(), file, rendition).await;
        }
        let Some((path, is_new)) = self.cached(&entry, rendition).await? else { return Ok(None) };
        let is_due = || THUMBNAILS.fetch_add(1, Ordering::Relaxed).is_multiple_of(THUMBNAILS_PER_TRIM);
        if is_new && (rendition != Rendition::Thumbnail || is_due()) {
            self.trim_cache(self.media_settings().cache_bytes(), Some(path.clone())).await?;
        }
        Ok(match rendition {
            Rendition::Original => Some(MediaFile { path, mime_type: mime_of(&entry).into() }),
            _ => picture_file(path),
        })
    }

    async fn unsent_file(
        &self,
        local_id: &str,
        file: UnsentFile,
        rendition: Rendition,
    ) -> Result<Option<MediaFile>> {
        let shelf = Shelf::of(self.dir());
        let file = if rendition == Rendition::Unedited { file.source } else { file.current };
        let path = shelf.path(local_id, &file);
        if !shelf.holds(local_id, &file) {
            return Err(Error::new(ErrorKind::NotFound, format!("The copy of “{}” is missing.", file.name)));
        }
        if rendition == Rendition::Original {
            return Ok(Some(MediaFile { path, mime_type: file.mime }));
        }
        let edge = if rendition == Rendition::Thumbnail { THUMBNAIL_EDGE } else { PREVIEW_EDGE };
        let picture = shelf.picture(local_id, &file, edge);
        if file.pixels.is_some() && !picture.exists() {
            make_picture(path, picture.clone(), edge).await?;
        }
        Ok(picture_file(picture))
    }

    /// Its place in the cache, and whether it has only now been put there.
    pub(super) async fn cached(
        &self,
        entry: &Entry,
        rendition: Rendition,
    ) -> Result<Option<(PathBuf, bool)>> {
        let cache = Cache::of(self.dir());
        let original = cache.original(entry);
        let edge = if rendition == Rendition::Thumbnail { THUMBNAIL_EDGE } else { PREVIEW_EDGE };
        let path =
            if rendition == Rendition::Original { original.clone() } else { cache.picture(entry, edge) };
        if Cache::touch(&path) {
            return Ok(Some((path, false)));
        }
        if rendition == Rendition::Original {
            let url = Details::of(entry).original_url.unwrap_or_else(|| url_of(entry));
            let fetched = self.fetch(&url, &path, limits::MEDIA_BYTES).await?;
            fetched.persist(&path).map_err(|failure| Error::file(&path, &failure.error))?;
            return Ok(Some((path, true)));
        }
        let Some(url) = picture_url(entry, edge) else { return Ok(None) };
        if original.exists() && image::is_decodable(mime_of(entry)) {
            make_picture(original, path.clone(), edge).await?;
            return Ok(Some((path, true)));
        }
        match self.fetch(&url, &path, PICTURE_SOURCE_BYTES).await {
            Ok(fetched) => make_picture(fetched, path.clone(), edge).await?,
            Err(error) => {
                let thumbnail = cache.picture(entry, THUMBNAIL_EDGE);
                return if thumbnail.exists() { Ok(Some((thumbnail, false))) } else { Err(error) };
            }
        }
        Ok(Some((path, true)))
    }

    async fn fetch(&self, url: &str, beside: &Path, limit: u64) -> Result<NamedTempFile> {
        let mut partial = partial_beside(beside)?;
        let failed = |error| Error::file(beside, &error);
        if self.info().sample {
            partial.write_all(crate::site::sample_picture(url)?).map_err(failed)?;
            return Ok(partial);
        }
        let mut file = tokio::fs::File::from_std(partial.reopen().map_err(failed)?);
        let mut download = self.downloader()?.open(url, limit).await?;
        while let Some(piece) = download.next().await? {
            tokio::io::AsyncWriteExt::write_all(&mut file, &piece).await.map_err(failed)?;
        }
        tokio::io::AsyncWriteExt::flush(&mut file).await.map_err(failed)?;
        Ok(partial)
    }
}
