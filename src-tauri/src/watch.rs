//! Tells the window what any process has changed, and starts the syncs that nobody asks for.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use fieldwork_core::{Result, SiteInfo};
use tokio::task::JoinHandle;

use crate::messages::{ShellEvent, SyncRequest};
use crate::shell::Shell;

const POLL: Duration = Duration::from_millis(400);
const ASK_IF_DUE: Duration = Duration::from_secs(3);
const RETRY_OFFLINE: Duration = Duration::from_secs(30);

struct Watched {
    revision: Option<i64>,
    /// Apart from the polling, since it may wait for the network or the keychain.
    tending: JoinHandle<()>,
}

impl Drop for Watched {
    fn drop(&mut self) {
        self.tending.abort();
    }
}

pub async fn run(shell: Shell) {
    let mut listed: Option<Vec<SiteInfo>> = None;
    let mut watched = HashMap::<String, Watched>::new();
    loop {
        // The window meets the same errors when it reads, and shows them.
        let sites = shell.library.sites().ok();
        if sites != listed {
            listed = sites;
            shell.emit(ShellEvent::Sites);
        }
        watched.retain(|name, _| listed.iter().flatten().any(|site| site.name == *name));
        for info @ SiteInfo { name, .. } in listed.iter().flatten() {
            let site = watched.entry(name.clone()).or_insert_with(|| Watched {
                revision: None,
                tending: tokio::spawn(tend(shell.clone(), info.clone())),
            });
            let revision = async { shell.site(name).await?.revision().await }.await.ok();
            if revision != std::mem::replace(&mut site.revision, revision) {
                shell.emit(ShellEvent::Store { site: name.clone() });
            }
        }
        tokio::time::sleep(POLL).await;
    }
}

async fn tend(shell: Shell, site: SiteInfo) {
    let SiteInfo { name: site, sample: false, .. } = site else { return };
    let mut looked: Option<Instant> = None;
    loop {
        if looked.is_none_or(|at| shell.is_offline(&site) && at.elapsed() > RETRY_OFFLINE) {
            let _ = shell.look_at(site.clone()).await;
            looked = Some(Instant::now());
        }
        let _ = sync_if_due(&shell, &site).await;
        tokio::time::sleep(ASK_IF_DUE).await;
    }
}

async fn sync_if_due(shell: &Shell, site: &str) -> Result<()> {
    if shell.site(site).await?.sync_due().await? && shell.has_password(site.to_owned()).await? {
        shell.sync(site.to_owned(), SyncRequest::default()).await?;
    }
    Ok(())
}
