//! `media/cache/`: copies of what the site has, which can all be fetched again.

use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::image::THUMBNAIL_EDGE;
use super::intake::check_resize;
use super::renditions::version_of;
use super::shelf::files_in;
use super::{blocking, extension_of, file_name_of};
use crate::error::{Error, Result};
use crate::record::Entry;
use crate::site::Site;
use crate::view::MediaSettings;

/// In the order in which they are emptied: a grid is of more use offline than a few originals.
const FOLDERS: [&str; 2] = ["large", "thumbnails"];

#[derive(Clone)]
pub struct Cache(PathBuf);

impl Cache {
    pub fn of(site_dir: &Path) -> Self {
        Self(site_dir.join("media").join("cache"))
    }

    fn place(&self, folder: &str, entry: &Entry, ending: &str) -> PathBuf {
        self.0.join(folder).join(format!("{}-{}.{ending}", entry.id(), version_of(entry)))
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

    pub fn bytes(&self) -> u64 {
        FOLDERS.iter().flat_map(|folder| files_in(&self.0.join(folder))).map(|(_, about)| about.len()).sum()
    }

    /// Whether the file is there. If so it counts as just used.
    pub fn touch(path: &Path) -> bool {
        let file = File::options().write(true).open(path);
        // Without the time it is only evicted sooner.
        file.map(|file| file.set_modified(SystemTime::now())).is_ok() || path.is_file()
    }

    /// Evicts what was used longest ago, but never `spared`, which someone is about to read.
    pub fn trim(&self, limit: u64, spared: Option<&Path>) {
        let mut files = Vec::new();
        for (rank, folder) in FOLDERS.iter().enumerate() {
            let described =
                |(path, about): (_, fs::Metadata)| (rank, about.modified().ok(), about.len(), path);
            files.extend(files_in(&self.0.join(folder)).map(described));
        }
        files.sort();
        let mut total: u64 = files.iter().map(|file| file.2).sum();
        for (_, used, bytes, path) in files {
            if total <= limit {
                break;
            }
            let is_partial = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
            let is_arriving =
                is_partial && used.and_then(|time| time.elapsed().ok()).is_none_or(|age| age.as_secs() < 600);
            if Some(&*path) != spared && !is_arriving && fs::remove_file(&path).is_ok() {
                total -= bytes;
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
