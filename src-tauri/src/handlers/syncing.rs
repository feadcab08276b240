//! Syncs, which run in the background, one per site.

use std::collections::hash_map::Entry;

use fieldwork_core::{
    CancellationToken, Depth, ErrorKind, Finding, Progress, Result, SyncOptions, SyncReport,
};

use crate::messages::{Outcome, ShellEvent, SyncProgress, SyncRequest};
use crate::shell::{Running, Shell, desktop_error};

impl Shell {
    /// Starts a sync, unless one is running that does as much. `sites` tells how it goes.
    pub async fn sync(&self, site: String, request: SyncRequest) -> Result<()> {
        let only_refreshing = self.state().running.get(&site).is_some_and(|running| running.pull_only);
        if only_refreshing && !request.pull_only {
            self.stop_sync(&site).await;
        }
        let (cancel, ended) = (CancellationToken::new(), CancellationToken::new());
        let progress = SyncProgress { label: "Connecting".into(), done: 0, total: 0 };
        match self.state().running.entry(site.clone()) {
            Entry::Occupied(_) => return Ok(()),
            Entry::Vacant(free) => free.insert(Running {
                pull_only: request.pull_only,
                progress,
                cancel: cancel.clone(),
                ended: ended.clone(),
            }),
        };
        self.emit(ShellEvent::Sites);

        let shell = self.clone();
        // A task of its own, so that even a panic ends in an outcome.
        let work = tokio::spawn(self.clone().run_sync(site.clone(), request.clone(), cancel));
        tokio::spawn(async move {
            let result = work.await.unwrap_or_else(|error| Err(desktop_error("The sync failed", error)));
            crate::logs::note_sync(&site, &request, &result);
            if result.is_ok() {
                // The settings' own page tells of a failure.
                let _ = shell.fill_media_cache(site.clone()).await;
            }
            let outcome = Outcome { request, problem: result.as_ref().err().cloned(), report: result.ok() };
            shell.state().outcomes.insert(site.clone(), outcome);
            shell.state().running.remove(&site);
            ended.cancel();
            shell.emit(ShellEvent::Store { site });
            shell.emit(ShellEvent::Sites);
        });
        Ok(())
    }

    async fn run_sync(
        self,
        name: String,
        request: SyncRequest,
        cancel: CancellationToken,
    ) -> Result<SyncReport> {
        let mut options = SyncOptions::default();
        options.pull_only = request.pull_only;
        options.allow_removals = request.allow_removals;
        options.only_upload = request.only_upload;
        options.depth = if request.full { Depth::Full } else { Depth::FullWhenDue };
        let report = |Progress { label, done, total, .. }| {
            if let Some(running) = self.state().running.get_mut(&name) {
                running.progress = SyncProgress { label, done, total };
            }
            self.emit(ShellEvent::Sites);
        };
        self.has_password(name.clone()).await?;
        self.site(&name).await?.sync(&options, &report, &cancel).await
    }

    /// Finds out whether a site can be reached, and refreshes it if there is a password. Sends nothing.
    pub async fn look_at(&self, name: String) -> Result<()> {
        let request = SyncRequest { pull_only: true, ..SyncRequest::default() };
        let found = self.site(&name).await?.discover().await;
        let offline = found.err().filter(|error| error.kind == ErrorKind::Offline);
        // A sync that began meanwhile knows better.
        let running = self.state().running.contains_key(&name);
        let ended = self.state().outcomes.contains_key(&name);
        if running || (ended && !self.is_offline(&name)) {
            return Ok(());
        }
        if offline.is_none() && self.has_password(name.clone()).await? {
            return self.sync(name, request).await;
        }
        match offline {
            Some(_) => {
                self.state().outcomes.insert(name, Outcome { request, report: None, problem: offline })
            }
            None => self.state().outcomes.remove(&name),
        };
        self.emit(ShellEvent::Sites);
        Ok(())
    }

    pub fn is_offline(&self, site: &str) -> bool {
        let state = self.state();
        let problem = state.outcomes.get(site).and_then(|outcome| outcome.problem.as_ref());
        problem.is_some_and(|problem| problem.kind == ErrorKind::Offline)
    }

    pub async fn stop_sync(&self, site: &str) {
        let tokens = self.state().running.get(site).map(|sync| (sync.cancel.clone(), sync.ended.clone()));
        if let Some((cancel, ended)) = tokens {
            cancel.cancel();
            ended.cancelled().await;
        }
        self.stop_filling_cache(site).await;
    }

    pub async fn cancel_sync(&self, site: String) -> Result<()> {
        self.stop_sync(&site).await;
        Ok(())
    }

    pub async fn set_auto_sync(&self, site: String, on: bool) -> Result<()> {
        self.site(&site).await?.set_auto_sync(on)
    }

    pub async fn check(&self, site: String) -> Result<Vec<Finding>> {
        self.has_password(site.clone()).await?;
        Ok(self.site(&site).await?.check().await)
    }
}
