//! Finds what changed on the site and takes it in.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use jiff::Timestamp;

use super::Run;
use super::intake::{Leftovers, Wanted};
use crate::design::MODEL_TYPE;
use crate::error::{Error, ErrorKind, Result};
use crate::model::{SINGLE_ID, TypeModel, Way};
use crate::remote::{Found, is_particular};
use crate::store::Db;
use crate::view::{Kind, Phase};

/// Fewer removals than this never stop a sync, however small the site.
const NOTABLE_REMOVALS: usize = 10;

impl Run<'_> {
    pub(super) async fn pull(&mut self, full: bool, allow_removals: bool) -> Result<()> {
        let state = self.store.read().await?.sync_state().await?;
        let mut wanted = Wanted::new();
        for (type_key, id) in state.unread {
            wanted.entry(type_key).or_default().insert(id);
        }
        let (cursor, feed_is_enough) = self.follow_feed(state.cursor, &mut wanted).await?;
        let mut leftovers = Leftovers::default();
        let mut complete = true;
        let feed_suffices =
            |fingerprint: &String| !full && feed_is_enough && state.fingerprint.as_ref() == Some(fingerprint);

        // The design first: it decides what the account sees of other records, and how their values merge.
        if let Some(design) = self.model.named(Kind::Model, MODEL_TYPE).filter(|ty| ty.offered) {
            let compare = (!feed_suffices(&self.fingerprint().await?)).then_some(full);
            complete &= self.pull_or_warn(design, &mut wanted, compare, &mut leftovers).await?;
            self.model = self.store.read().await?.model().await?;
        }
        let fingerprint = self.fingerprint().await?;
        let compare = (!feed_suffices(&fingerprint)).then_some(full);
        let mut types: Vec<&TypeModel> =
            self.model.types.iter().filter(|ty| ty.offered && ty.kind != Kind::Model).collect();
        // Names of authors and terms first, so that the first posts to arrive are shown whole.
        types.sort_by_key(|ty| {
            [Kind::User, Kind::Term, Kind::Post].iter().position(|kind| *kind == ty.kind).unwrap_or(3)
        });
        for ty in types {
            complete &= self.pull_or_warn(ty, &mut wanted, compare, &mut leftovers).await?;
        }

        let mut db = self.store.write().await?;
        if !allow_removals {
            self.stop_if_much_is_gone(&mut db, &leftovers.deleted).await?;
        }
        for (type_key, ids) in &leftovers.deleted {
            for id in ids {
                self.take_in(&mut db, self.model.require(type_key)?, *id, &Found::Deleted).await?;
            }
        }
        let now = Some(Timestamp::now());
        db.update_sync_state(|state| {
            state.last_sync = now;
            // A first pull has read everything, as a full one does.
            if full || state.last_full.is_none() {
                state.last_full = now;
            }
            (state.cursor, state.unread) = (cursor, leftovers.unread);
            state.fingerprint = complete.then_some(fingerprint);
        })
        .await?;
        db.commit().await
    }

    async fn fingerprint(&self) -> Result<String> {
        let mut db = self.store.read().await?;
        let design =
            db.by_site_id(MODEL_TYPE, SINGLE_ID).await?.map(|record| record.base).unwrap_or_default();
        // The site's own forms open protected keys and options too.
        let forms = db.forms_version().await?;
        Ok(db.stored_model().await?.fingerprint(&design) + &forms.stamp + &forms.digest)
    }

    /// False if the type could not be read, which does not stop the others.
    async fn pull_or_warn(
        &self,
        ty: &TypeModel,
        wanted: &mut Wanted,
        compare: Option<bool>,
        leftovers: &mut Leftovers,
    ) -> Result<bool> {
        match self.pull_type(ty, wanted.remove(&ty.key).unwrap_or_default(), compare, leftovers).await {
            Err(error) if error.kind == ErrorKind::Site => {
                self.tally().warnings.push(format!("{} could not be read. {error}", ty.label));
                Ok(false)
            }
            other => other.map(|()| true),
        }
    }

    /// Returns the cursor to go on from, and whether the feed could say all that changed.
    async fn follow_feed(
        &self,
        mut cursor: Option<String>,
        wanted: &mut Wanted,
    ) -> Result<(Option<String>, bool)> {
        loop {
            let feed = match self.remote.changes(cursor.as_deref()).await {
                Ok(Some(feed)) => feed,
                Ok(None) => return Ok((None, false)),
                Err(error) if is_particular(&error) => return Ok((None, false)),
                Err(error) => return Err(error.into()),
            };
            let mut db = self.store.read().await?;
            for (kind, name, (id, stamp)) in feed.changes {
                let Some(ty) = self.model.named(kind, &name) else { continue };
                let known = db.stamp(&ty.key, id).await?;
                if known.map_or(stamp.is_some(), |known| known.is_none() || known != stamp) {
                    wanted.entry(ty.key.clone()).or_default().insert(id);
                }
            }
            let moved = cursor.as_ref() != Some(&feed.cursor);
            cursor = Some(feed.cursor);
            if feed.reset || !feed.more || !moved {
                return Ok((cursor, !feed.reset && !feed.more));
            }
        }
    }

    /// With `compare`, also reads whatever differs from the site's index; `Some(true)` trusts only exact stamps.
    async fn pull_type(
        &self,
        ty: &TypeModel,
        mut ids: BTreeSet<i64>,
        compare: Option<bool>,
        leftovers: &mut Leftovers,
    ) -> Result<()> {
        let label = format!("Reading {}", ty.label);
        if let Some(full) = compare {
            self.report(Phase::Reading, &label, 0, 0);
            let mut known = self.store.read().await?.stamps(&ty.key).await?;
            let with_stamps = !known.is_empty() && (!full || self.model.way == Way::Plugin);
            if known.is_empty() && self.store.read().await?.sync_state().await?.last_sync.is_none() {
                // They are read again with the rest, which also deals with any that fail or are gone.
                let latest = self.remote.head_start(ty).await?;
                self.read_all(ty, latest.into(), &label, &mut Leftovers::default()).await?;
                self.report(Phase::Reading, &label, 0, 0);
            }
            let mut held: Vec<i64> = known.keys().copied().collect();
            held.sort_unstable();
            for (id, stamp) in self.remote.index(ty, with_stamps, &held).await? {
                if known.remove(&id).flatten().is_none_or(|known| Some(known) != stamp) {
                    ids.insert(id);
                }
            }
            ids.extend(known.into_keys());
        }
        let mut newest_first: Vec<i64> = ids.into_iter().collect();
        newest_first.sort_by_key(|id| Reverse(*id));
        self.read_all(ty, newest_first.into(), &label, leftovers).await
    }

    async fn stop_if_much_is_gone(&self, db: &mut Db, deleted: &Wanted) -> Result<()> {
        if deleted.values().map(BTreeSet::len).sum::<usize>() < NOTABLE_REMOVALS {
            return Ok(());
        }
        let (mut all_gone, mut all_held, mut most_of_a_type) = (0, 0, false);
        let mut lines = Vec::new();
        // Deleting one menu takes all its items.
        for ty in self.model.types.iter().filter(|ty| ty.kind != Kind::MenuItem) {
            let known = db.stamps(&ty.key).await?;
            let mut gone = 0;
            for id in deleted.get(&ty.key).into_iter().flatten().filter(|id| known.contains_key(id)) {
                // Emptying the trash or the spam folder is routine.
                gone += usize::from(
                    db.by_site_id(&ty.key, *id).await?.is_some_and(|e| !crate::store::is_in_the_bin(&e)),
                );
            }
            if gone > 0 {
                lines.push(format!("{gone} of {} {}", known.len(), ty.label));
            }
            most_of_a_type |= gone >= NOTABLE_REMOVALS && gone * 2 >= known.len();
            (all_gone, all_held) = (all_gone + gone, all_held + known.len());
        }
        if most_of_a_type || (all_gone >= NOTABLE_REMOVALS && all_gone * 4 >= all_held) {
            let message =
                format!("The site no longer has {}. Nothing was removed here or sent.", lines.join(", "));
            return Err(Error::new(ErrorKind::Removals, message)
                .with_remedy("If they were deleted on purpose, allow the removals and sync again."));
        }
        Ok(())
    }
}
