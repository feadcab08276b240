//! `pull` and `sync`

use fieldwork_core::{
    CancellationToken, Depth, ErrorKind, Progress, RecordState, Result, Site, SyncOptions, SyncReport,
};

use super::Context;
use crate::human::{changes, count};
use crate::output::tell;
use crate::progress::Bar;
use crate::{Exit, Outcome, advise, ask, json};

#[derive(clap::Args)]
pub struct SyncFlags {
    /// Also find changes made behind WordPress's back
    #[arg(long)]
    full: bool,
    /// Go on even if a large share of the local copy is gone from the site
    #[arg(long)]
    allow_removals: bool,
}

pub(super) fn cancel_on_interrupt() -> CancellationToken {
    let cancel = CancellationToken::new();
    let trigger = cancel.clone();
    tokio::spawn(async move {
        if tokio::signal::ctrl_c().await.is_ok() {
            trigger.cancel();
        }
    });
    cancel
}

async fn sync_with_progress(
    site: &Site,
    options: &SyncOptions,
    cancel: &CancellationToken,
) -> Result<SyncReport> {
    let bar = Bar::new("Connecting");
    site.sync(options, &|Progress { label, done, total, .. }| bar.show(&label, done, total), cancel).await
}

async fn sync_or_ask(site: &Site, mut options: SyncOptions) -> Result<SyncReport> {
    let cancel = cancel_on_interrupt();
    match sync_with_progress(site, &options, &cancel).await {
        Err(error) if error.kind == ErrorKind::Removals => {
            let question = format!("{error} Go on?");
            if !ask::is_possible() || cancel.run_until_cancelled(ask::confirm(&question)).await != Some(true)
            {
                return Err(advise(error, "To go on, add --allow-removals."));
            }
            options.allow_removals = true;
            sync_with_progress(site, &options, &cancel).await
        }
        other => other,
    }
}

impl Context<'_> {
    pub async fn sync(&mut self, flags: &SyncFlags, pull_only: bool) -> Outcome {
        let site = self.site().await?;
        ask::unlock(&self.library, &site).await?;
        let mut options = SyncOptions::default();
        options.pull_only = pull_only;
        options.depth = if flags.full { Depth::Full } else { Depth::Quick };
        options.allow_removals = flags.allow_removals;
        let report = sync_or_ask(&site, options).await?;

        report.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
        let is_stuck = report.summary.conflicts + report.summary.refused > 0;
        let mut stuck = if is_stuck { site.status().await?.pending } else { Vec::new() };
        stuck.retain(|pending| matches!(pending.state, RecordState::Conflict | RecordState::Refused));
        self.out.show(json::report(&report), || {
            let mut parts: Vec<String> = stuck
                .iter()
                .map(changes::pending)
                .chain(report.notices.iter().map(changes::notice))
                .collect();
            let sent = if pull_only { String::new() } else { format!(", sent {}", report.sent) };
            parts.push(format!(
                "Received {}, removed {}{sent}.\n{}",
                count(report.received, "record"),
                report.removed,
                changes::remaining(&report.summary),
            ));
            parts.join("\n")
        });
        Ok(if is_stuck && !pull_only {
            Exit::NeedsAttention
        } else if report.warnings.is_empty() {
            Exit::Done
        } else {
            Exit::Failed
        })
    }
}
