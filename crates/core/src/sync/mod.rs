//! A sync: settle what was left in doubt, pull, merge, push. Each step is committed as it goes, so that a sync may
//! stop anywhere.

mod forms;
mod independent;
mod intake;
mod lock;
mod navigation;
mod outcome;
mod plan;
mod pull;
mod push;
mod schedule;
mod settle;
mod upload;

use std::collections::BTreeSet;
use std::sync::{Mutex, MutexGuard, PoisonError};

use fieldwork_wordpress::Client;
use jiff::Timestamp;
use tokio_util::sync::CancellationToken;

use crate::error::{Error, ErrorKind, Result};
use crate::model::{SiteModel, Way};
use crate::present::Presenter;
use crate::remote::{self, Remote};
use crate::site::Site;
use crate::store::Store;
use crate::view::{Phase, Progress, SyncOptions, SyncReport};

pub(crate) use lock::SyncLock;

/// Losing one of these changes what the account can see or send.
const TELLING_RIGHTS: [&str; 7] = [
    "edit_posts",
    "edit_others_posts",
    "publish_posts",
    "edit_pages",
    "moderate_comments",
    "list_users",
    "manage_options",
];

type OnProgress<'a> = &'a (dyn Fn(Progress) + Send + Sync);

/// What the steps of one sync share.
struct Run<'a> {
    store: &'a Store,
    client: Client,
    model: SiteModel,
    remote: Box<dyn Remote>,
    progress: OnProgress<'a>,
    tally: Mutex<Tally>,
}

#[derive(Default)]
struct Tally {
    received: u32,
    removed: u32,
    /// Rows, since one record may take several writes.
    sent: BTreeSet<i64>,
    noticed: BTreeSet<(i64, String)>,
    /// A deletion or trashing was sent, which changes other records too.
    sent_removal: bool,
    warnings: Vec<String>,
}

impl Run<'_> {
    fn tally(&self) -> MutexGuard<'_, Tally> {
        self.tally.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn report(&self, phase: Phase, label: &str, done: usize, total: usize) {
        let count = |number| u32::try_from(number).unwrap_or(u32::MAX);
        (self.progress)(Progress { phase, label: label.into(), done: count(done), total: count(total) });
    }
}

impl Site {
    /// Whatever ends a sync, the work done until then is kept.
    pub async fn sync(
        &self,
        options: &SyncOptions,
        progress: &(dyn Fn(Progress) + Send + Sync),
        cancel: &CancellationToken,
    ) -> Result<SyncReport> {
        let cancelled =
            || Err(Error::new(ErrorKind::Cancelled, "The sync was cancelled. What it had done is kept."));
        let outcome = cancel.run_until_cancelled(Box::pin(self.run_sync(options, progress))).await;
        self.note_sign_in(!matches!(&outcome, Some(Err(error)) if error.kind == ErrorKind::SignIn));
        outcome.unwrap_or_else(cancelled)
    }

    async fn run_sync(&self, options: &SyncOptions, progress: OnProgress<'_>) -> Result<SyncReport> {
        let announce =
            |phase, label: &str| progress(Progress { phase, label: label.into(), done: 0, total: 0 });
        let _lock =
            SyncLock::take(self.dir(), || announce(Phase::Waiting, "Waiting for another sync")).await?;
        let store = self.store();
        let mut db = store.write().await?;
        db.update_sync_state(|state| state.last_attempt = Some(Timestamp::now())).await?;
        // What is edited from here on has not been asked to be sent.
        let mark = db.history_mark().await?;
        let full = schedule::is_full(options.depth, &db.sync_state().await?, Timestamp::now());
        db.commit().await?;

        announce(Phase::Connecting, "Connecting");
        let client = self.client().await?;
        let (model, remote) = describe(store, &client).await?;
        let mut run = Run { store, client, model, remote, progress, tally: Mutex::default() };

        run.refresh_forms(full).await?;
        crate::writing::refresh(store, &run.client, &run.model, full).await?;
        run.settle_all().await?;
        run.pull(full, options.allow_removals).await?;
        if let Some(file) = options.only_upload.as_deref().filter(|_| !options.pull_only) {
            run.upload(crate::media::Shelf::of(self.dir()), mark, Some(file)).await?;
            self.clear_shelf().await?;
        } else if !options.pull_only {
            // The design goes first, since it may bring the types of the records that follow.
            let sent_before = run.tally().sent.len();
            run.push(mark, true).await?;
            if run.tally().sent.len() > sent_before {
                (run.model, run.remote) = describe(store, &run.client).await?;
                run.refresh_forms(false).await?;
                crate::writing::refresh(store, &run.client, &run.model, false).await?;
                run.pull(false, options.allow_removals).await?;
            }
            run.upload(crate::media::Shelf::of(self.dir()), mark, None).await?;
            self.clear_shelf().await?;
            run.push_records(mark, &self.link(&crate::view::Link::Home).await?).await?;
            // A save can change other records. Only the feed makes asking after every push cheap.
            let (sent_any, sent_removal) = {
                let tally = run.tally();
                (!tally.sent.is_empty(), tally.sent_removal)
            };
            if sent_removal || (sent_any && run.model.way == Way::Plugin) {
                run.pull(false, options.allow_removals).await?;
            }
        }
        let mut tally = std::mem::take(&mut *run.tally());
        tally.warnings.dedup();
        let mut presenter = Presenter::open(store).await?;
        Ok(SyncReport {
            received: tally.received,
            removed: tally.removed,
            sent: u32::try_from(tally.sent.len()).unwrap_or(u32::MAX),
            summary: presenter.summary().await?,
            notices: presenter.notices(None, |row, name| tally.noticed.contains(&(row, name.into()))).await?,
            warnings: tally.warnings,
        })
    }
}

/// Asks the site what it holds. Gives that with the local design laid over it.
async fn describe(store: &Store, client: &Client) -> Result<(SiteModel, Box<dyn Remote>)> {
    let previous = store.read().await?.stored_model().await?;
    let connection = remote::connect(client, &previous).await?;
    let mut db = store.write().await?;
    db.set_model(&connection.model).await?;
    let model = db.model().await?;
    db.commit().await?;
    stop_if_rights_were_lost(&previous, &model)?;
    Ok((model, connection.remote))
}

/// Stops once, so that the user can choose between another account and going on with this one.
fn stop_if_rights_were_lost(previous: &SiteModel, now: &SiteModel) -> Result<()> {
    let lost = TELLING_RIGHTS.iter().any(|right| previous.account.can(right) && !now.account.can(right));
    if lost && previous.account.id == now.account.id {
        return Err(Error::new(ErrorKind::SignIn, "This account has fewer rights than at the last sync.")
            .with_remedy(
                "Sign in with an account that has them, or sync again to go on with this one. \
             Nothing was removed, and your changes are still waiting.",
            ));
    }
    Ok(())
}
