//! The files that wait to be uploaded, and what becomes of their copies afterwards.

use std::fs;
use std::time::Duration;

use super::cache::Cache;
use super::image::THUMBNAIL_EDGE;
use super::shelf::{create_folder, files_in};
use super::{Shelf, UnsentFile, library};
use crate::error::Result;
use crate::record::Entry;
use crate::site::Site;
use crate::view::{Upload, UploadState};

/// How the reason begins when a server refuses a file for its size.
pub const TOO_LARGE: &str = "The site's server does not take a file this large";

/// How long the file of an item that was thrown away stays, for undo.
const KEPT_FOR_UNDO: Duration = Duration::from_secs(30 * 24 * 60 * 60);

impl Site {
    /// In the order in which they are sent.
    pub async fn uploads(&self) -> Result<Vec<Upload>> {
        let mut db = self.store().read().await?;
        let (model, shelf) = (db.model().await?, Shelf::of(self.dir()));
        let mut uploads = Vec::new();
        for entry in db.unsent_media().await?.iter().filter(|entry| entry.is_listed()) {
            let Some(file) = UnsentFile::of(entry) else { continue };
            let (sent, running) = shelf.progress(&entry.key());
            let problem = entry.work.refusal.clone().filter(|_| !running);
            uploads.push(Upload {
                item: library::item(&mut db, &model, entry).await?,
                state: match (entry.work.held, running, &problem) {
                    (true, ..) => UploadState::Paused,
                    (_, true, _) => UploadState::Uploading,
                    (.., Some(_)) => UploadState::Refused,
                    _ => UploadState::Waiting,
                },
                sent_bytes: sent.min(file.current.bytes),
                too_large: problem.as_ref().is_some_and(|problem| problem.starts_with(TOO_LARGE)),
                can_resize: file.source.can_alter(),
                problem,
            });
        }
        Ok(uploads)
    }

    /// Moves what has been uploaded from the shelf to the cache, and removes what was thrown away long ago.
    pub(crate) async fn clear_shelf(&self) -> Result<()> {
        let (shelf, mut moved) = (Shelf::of(self.dir()), false);
        for local_id in shelf.local_ids() {
            let mut db = self.store().read().await?;
            let is_stale = shelf.untouched_for(&local_id) > KEPT_FOR_UNDO;
            match db.by_local_id(&local_id).await? {
                Some(entry) if entry.site_id.is_some() => {
                    if let Some(checksum) = db.media_checksum(entry.row).await? {
                        moved |= self.move_to_cache(&shelf, &entry, &checksum).is_some();
                    }
                }
                Some(entry) if is_stale && entry.is_deleting() && !entry.is_pending() => {
                    if db.edited_within(entry.row, KEPT_FOR_UNDO).await? {
                        continue;
                    }
                }
                None if is_stale => {}
                _ => continue,
            }
            shelf.remove(&local_id);
        }
        if moved { self.trim_cache(self.media_settings().cache_bytes(), None).await } else { Ok(()) }
    }

    /// What fails to move is fetched when it is needed.
    fn move_to_cache(&self, shelf: &Shelf, entry: &Entry, checksum: &str) -> Option<()> {
        let cache = Cache::of(self.dir());
        for (path, _) in files_in(&shelf.folder(&entry.key())) {
            let (stem, ending) = path.file_name()?.to_str()?.split_once('.').unwrap_or_default();
            let place = match ending.strip_prefix("at-") {
                _ if stem.is_empty() || !checksum.starts_with(stem) => continue,
                Some(edge) => cache.picture(entry, edge.parse().unwrap_or(THUMBNAIL_EDGE)),
                None => cache.original(entry),
            };
            create_folder(place.parent()?).ok()?;
            fs::rename(&path, place).ok()?;
        }
        Some(())
    }
}
