//! Fetches thumbnails, and originals if they are wanted, in the background.

use fieldwork_core::{CacheReport, CancellationToken, Error, Progress, Result};
use serde::Serialize;
use ts_rs::TS;

use crate::messages::{ShellEvent, SyncProgress};
use crate::shell::Shell;

#[derive(Clone, Default, Serialize, TS)]
pub struct CacheState {
    /// Present while files are fetched.
    pub progress: Option<SyncProgress>,
    pub report: Option<CacheReport>,
    pub problem: Option<Error>,
}

#[derive(Default)]
pub struct Filling {
    state: CacheState,
    cancel: CancellationToken,
    ended: CancellationToken,
}

impl Shell {
    /// Starts afresh, since what is wanted may have changed.
    pub async fn fill_media_cache(&self, site: String) -> Result<()> {
        let open = self.site(&site).await?;
        let filling = Filling::default();
        let (cancel, ended) = (filling.cancel.clone(), filling.ended.clone().drop_guard());
        let earlier = self.state().media.caches.insert(site.clone(), filling);
        let shell = self.clone();
        tokio::spawn(async move {
            let _ended = ended;
            stop(earlier).await;
            let note = |state: CacheState| {
                if let Some(filling) =
                    shell.state().media.caches.get_mut(&site).filter(|_| !cancel.is_cancelled())
                {
                    filling.state = state;
                }
            };
            let report = |Progress { label, done, total, .. }| {
                note(CacheState {
                    progress: Some(SyncProgress { label, done, total }),
                    ..CacheState::default()
                })
            };
            let result = open.fill_media_cache(&report, &cancel).await;
            let has_fetched = result.as_ref().is_ok_and(|report| report.fetched > 0);
            note(CacheState { progress: None, problem: result.as_ref().err().cloned(), report: result.ok() });
            if has_fetched {
                shell.emit(ShellEvent::Store { site });
            }
        });
        Ok(())
    }

    pub async fn stop_filling_cache(&self, site: &str) {
        let filling = self.state().media.caches.remove(site);
        stop(filling).await;
    }

    pub async fn media_cache(&self, site: String) -> Result<CacheState> {
        Ok(self.state().media.caches.get(&site).map(|filling| filling.state.clone()).unwrap_or_default())
    }

    pub async fn clear_media_cache(&self, site: String) -> Result<()> {
        self.stop_filling_cache(&site).await;
        self.site(&site).await?.clear_media_cache().await
    }
}

async fn stop(filling: Option<Filling>) {
    if let Some(Filling { cancel, ended, .. }) = filling {
        cancel.cancel();
        ended.cancelled().await;
    }
}
