//! `media/cache/`: copies of what the site has, which can all be fetched again.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::image::THUMBNAIL_EDGE;
use super::intake::check_resize;
use super::renditions::version_of;
use super::shelf::files_in;
use super::{extension_of, file_name_of};
use crate::error::{Error, Result};
use crate::files::blocking;
use crate::record::Entry;
use crate::site::Site;
use crate::view::{MediaSettings, Rendition};

const FOLDERS: [&str; 2] = ["large", "thumbnails"];

#[derive(Clone)]
pub struct Cache(PathBuf);

pub struct Cached {
    path: PathBuf,
    pub bytes: u64,
    used: Option<SystemTime>,
}

/// What an item's files in the cache are called, but for their endings.
pub fn cache_name(entry: &Entry) -> String {
    format!("{}-{}", entry.id(), version_of(entry))
}

impl Cached {
    fn name_and_ending(&self) -> (&str, &str) {
        self.path.file_name().and_then(|name| name.to_str()?.split_once('.')).unwrap_or_default()
    }

    /// Empty for a download that is not complete.
    pub fn name(&self) -> &str {
        self.name_and_ending().0
    }

    pub fn is(&self, rendition: Rendition) -> bool {
        match self.name_and_ending().1.strip_prefix("at-") {
            Some(edge) => rendition == Rendition::Thumbnail && edge.parse() == Ok(THUMBNAIL_EDGE),
            None => rendition == Rendition::Original,
        }
    }

    /// A download that is still moving stays.
    fn remove(&self) -> bool {
        let is_recent = self.used.and_then(|time| time.elapsed().ok()).is_none_or(|age| age.as_secs() < 600);
        !(self.name().is_empty() && is_recent) && fs::remove_file(&self.path).is_ok()
    }
}

impl Cache {
    pub fn of(site_dir: &Path) -> Self {
        Self(site_dir.join("media").join("cache"))
    }

    fn place(&self, folder: &str, entry: &Entry, ending: &str) -> PathBuf {
        self.0.join(folder).join(format!("{}.{ending}", cache_name(entry)))
    }

    /// An empty file there says that the site's picture cannot be decoded.
    pub fn picture(&self, entry: &Entry, edge: u32) -> PathBuf {
        self.place(FOLDERS[usize::from(edge == THUMBNAIL_EDGE)], entry, &format!("at-{edge}"))
    }

    pub fn original(&self, entry: &Entry) -> PathBuf {
        let details = super::Details::of(entry);
        self.place(
            FOLDERS[0],
            entry,
            &extension_of(&details.original_url.unwrap_or_else(|| file_name_of(entry))),
        )
    }

    pub fn files(&self) -> Vec<Cached> {
        let cached = |(path, about): (PathBuf, fs::Metadata)| Cached {
            path,
            bytes: about.len(),
            used: about.modified().ok(),
        };
        FOLDERS.iter().flat_map(|folder| files_in(&self.0.join(folder))).map(cached).collect()
    }

    pub fn bytes(&self) -> u64 {
        self.files().iter().map(|file| file.bytes).sum()
    }

    /// Removes the files of items that the site has deleted or replaced.
    pub fn without_leftovers(mut files: Vec<Cached>, names: &HashSet<String>) -> Vec<Cached> {
        files.retain(|file| names.contains(file.name()) || !file.remove());
        files
    }

    /// Whether the file is there. If so it counts as just used.
    pub fn touch(path: &Path) -> bool {
        let file = File::options().write(true).open(path);
        // Without the time it is only evicted sooner.
        file.map(|file| file.set_modified(SystemTime::now())).is_ok() || path.is_file()
    }

    /// Evicts what was used longest ago, but never `spared`, which someone is about to read.
    pub fn trim(&self, limit: u64, spared: Option<&Path>) {
        let mut files = self.files();
        // A grid is of more use offline than a few originals.
        files.sort_by_cached_key(|file| (file.is(Rendition::Thumbnail), file.used));
        let mut total: u64 = files.iter().map(|file| file.bytes).sum();
        for file in files {
            if total > limit && Some(&*file.path) != spared && file.remove() {
                total -= file.bytes;
            }
        }
    }
}

impl MediaSettings {
    pub(super) fn cache_bytes(&self) -> u64 {
        u64::from(self.cache_megabytes) << 20
    }
}

impl Site {
    fn settings_path(&self) -> PathBuf {
        self.dir().join("media.json")
    }

    pub(super) fn media_settings(&self) -> MediaSettings {
        let text = fs::read_to_string(self.settings_path()).unwrap_or_default();
        serde_json::from_str(text.trim_start_matches('\u{feff}')).unwrap_or_default()
    }

    /// A lower limit takes effect at once.
    pub async fn set_media_settings(&self, settings: &MediaSettings) -> Result<()> {
        if settings.cache_megabytes == 0 {
            return Err(Error::invalid("The cache needs at least 1 MB."));
        }
        settings.resize.as_ref().map_or(Ok(()), check_resize)?;
        let json = format!("{:#}", serde_json::json!(settings));
        crate::files::replace(&self.settings_path(), |file| file.write_all(json.as_bytes()))?;
        self.trim_cache(settings.cache_bytes(), None).await
    }

    /// Unsent files stay.
    pub async fn clear_media_cache(&self) -> Result<()> {
        self.trim_cache(0, None).await
    }

    pub(super) async fn trim_cache(&self, limit: u64, spared: Option<PathBuf>) -> Result<()> {
        let cache = Cache::of(self.dir());
        blocking(move || {
            cache.trim(limit, spared.as_deref());
            Ok(())
        })
        .await
    }
}
