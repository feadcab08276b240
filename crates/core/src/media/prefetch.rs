//! Filling the cache ahead of need.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, Ordering};

use futures_util::{StreamExt, stream};
use tokio_util::sync::CancellationToken;

use super::Details;
use super::cache::Cache;
use crate::error::{Error, ErrorKind, Result};
use crate::files::blocking;
use crate::site::Site;
use crate::view::{CacheReport, Phase, Progress, Rendition};

const AT_ONCE: usize = 4;
/// Fewer may be a few files on a host that is gone.
const UNREACHED_IN_A_ROW: u32 = 16;

impl Site {
    /// False if the item has nothing to fetch. `room` is what the cache can still take.
    async fn prefetch(&self, row: i64, rendition: Rendition, room: &AtomicU64) -> Result<bool> {
        let Some(entry) = self.store().read().await?.entry(row).await? else { return Ok(false) };
        let expected = Details::of(&entry).bytes.filter(|_| rendition == Rendition::Original).unwrap_or(0);
        let take = |left: u64| left.checked_sub(expected).filter(|_| left > 0);
        if room.fetch_update(Ordering::Relaxed, Ordering::Relaxed, take).is_err() {
            return Err(Error::new(ErrorKind::DiskFull, "The cache is full."));
        }
        let cached = self.cached(&entry, rendition).await;
        let path = cached.as_ref().ok().and_then(Option::as_ref).map(|(path, _)| path);
        let bytes = path.and_then(|path| path.metadata().ok()).map_or(0, |about| about.len());
        let settle = |left: u64| Some((left + expected).saturating_sub(bytes));
        room.fetch_update(Ordering::Relaxed, Ordering::Relaxed, settle).ok();
        Ok(cached?.is_some())
    }

    /// Fetches the thumbnails that are missing, newest first, and then the originals if the settings say so.
    /// It stops at the cache's limit. No sync waits for it, and it needs no password.
    pub async fn fill_media_cache(
        &self,
        progress: &(dyn Fn(Progress) + Send + Sync),
        cancel: &CancellationToken,
    ) -> Result<CacheReport> {
        let (settings, cache) = (self.media_settings(), Cache::of(self.dir()));
        // Listed before the store is read, so that what arrives meanwhile is not taken for a leftover.
        let files = blocking(move || Ok(cache.files())).await?;
        let items = self.store().read().await?.cache_names().await?;
        let names: HashSet<String> = items.iter().map(|(_, name)| name.clone()).collect();
        let files = blocking(move || Ok(Cache::without_leftovers(files, &names))).await?;
        let room =
            AtomicU64::new(settings.cache_bytes().saturating_sub(files.iter().map(|file| file.bytes).sum()));

        let (mut report, mut unreached) = (CacheReport::default(), (0, None));
        let passes =
            [(Rendition::Thumbnail, "Fetching thumbnails"), (Rendition::Original, "Fetching originals")];
        for (rendition, label) in passes.into_iter().take(1 + usize::from(settings.keep_originals)) {
            let held: HashSet<&str> =
                files.iter().filter(|file| file.is(rendition)).map(|file| file.name()).collect();
            let rows: Vec<i64> =
                items.iter().filter(|(_, name)| !held.contains(name.as_str())).map(|item| item.0).collect();
            let (mut done, total) = (0, rows.len() as u32);
            let mut fetches =
                stream::iter(rows).map(|row| self.prefetch(row, rendition, &room)).buffered(AT_ONCE);
            while let Some(Some(outcome)) = cancel.run_until_cancelled(fetches.next()).await {
                match outcome {
                    Ok(false) => {}
                    Ok(true) => (report.fetched, unreached.0) = (report.fetched + 1, 0),
                    Err(error) if error.kind == ErrorKind::DiskFull => report.full = true,
                    Err(error) if error.kind == ErrorKind::Offline && unreached.0 >= UNREACHED_IN_A_ROW => {
                        return Err(error);
                    }
                    Err(error) => {
                        report.failed += 1;
                        if error.kind == ErrorKind::Offline {
                            unreached = (unreached.0 + 1, Some(error));
                        }
                    }
                }
                done += 1;
                progress(Progress { phase: Phase::Reading, label: label.into(), done, total });
            }
        }
        self.trim_cache(settings.cache_bytes(), None).await?;
        unreached.1.filter(|_| report.fetched == 0).map_or(Ok(report), Err)
    }
}
