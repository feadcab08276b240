//! Reads records by id and merges them into the store.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fieldwork_wordpress::Error as WpError;
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;

use super::Run;
use crate::error::Result;
use crate::model::TypeModel;
use crate::record::{Entry, Snapshot, marked_id};
use crate::remote::{Found, is_particular};
use crate::store::{Cause, Db};
use crate::values::{DELETED, STATUS, value_of};
use crate::view::{Kind, Phase};

pub(super) const REQUESTS_AT_ONCE: usize = 4;
const SMALLEST_SHRUNK_BATCH: usize = 10;
/// This many failures with no success between them are the site's trouble, not some records'.
const FAILURES_IN_A_ROW: usize = 24;

pub(super) type Wanted = BTreeMap<String, BTreeSet<i64>>;

/// What reading left over.
#[derive(Default)]
pub(super) struct Leftovers {
    pub deleted: Wanted,
    pub unread: BTreeSet<(String, i64)>,
}

impl Run<'_> {
    /// A batch that fails is halved until the record at fault stands alone.
    pub(super) async fn read_all(
        &self,
        ty: &TypeModel,
        mut ids: VecDeque<i64>,
        label: &str,
        leftovers: &mut Leftovers,
    ) -> Result<()> {
        let (total, mut done, mut failures) = (ids.len(), 0, 0);
        let mut size = self.remote.reads_at_once();
        let mut halves: Vec<Vec<i64>> = Vec::new();
        let mut running = FuturesUnordered::new();
        let mut unreadable: Vec<(i64, WpError)> = Vec::new();
        let mut arrived: Vec<(i64, Found)> = Vec::new();
        loop {
            while running.len() < REQUESTS_AT_ONCE && !(ids.is_empty() && halves.is_empty()) {
                let batch = halves.pop().unwrap_or_else(|| ids.drain(..size.min(ids.len())).collect());
                running.push(async move { (self.remote.fetch(ty, &batch).await, batch) });
            }
            let mut finished = Vec::new();
            if arrived.is_empty() {
                let Some(next) = running.next().await else { break };
                finished.push(next);
            } else {
                // The site works on the next batches meanwhile. Those that it finishes are stored together.
                let answers = std::mem::take(&mut arrived);
                let mut store = std::pin::pin!(self.take_in_all(ty, &answers, leftovers));
                loop {
                    tokio::select! {
                        biased;
                        stored = &mut store => break stored?,
                        Some(next) = running.next() => finished.push(next),
                    }
                }
                done += answers.len();
                self.report(Phase::Reading, label, done, total);
            }
            for (answers, mut batch) in finished {
                match answers {
                    Ok(answers) => {
                        arrived.extend(answers);
                        failures = 0;
                    }
                    Err(error) if !is_particular(&error) || failures >= FAILURES_IN_A_ROW => {
                        if !arrived.is_empty() {
                            self.take_in_all(ty, &arrived, leftovers).await?;
                        }
                        return Err(error.into());
                    }
                    Err(error) => {
                        failures += 1;
                        size = size.min(batch.len() / 2).max(SMALLEST_SHRUNK_BATCH);
                        if let [id] = batch[..] {
                            unreadable.push((id, error));
                        } else {
                            halves.extend([batch.split_off(batch.len() / 2), batch]);
                        }
                    }
                }
            }
        }
        for (id, error) in unreadable {
            self.tally().warnings.push(format!("{} {id} could not be read. {error}", ty.singular));
            leftovers.unread.insert((ty.key.clone(), id));
        }
        Ok(())
    }

    /// In one transaction. Deletions are only noted.
    async fn take_in_all(
        &self,
        ty: &TypeModel,
        answers: &[(i64, Found)],
        leftovers: &mut Leftovers,
    ) -> Result<()> {
        let mut db = self.store.write().await?;
        let ids: Vec<i64> = answers.iter().map(|(id, _)| *id).collect();
        let held = db.held_among(&ty.key, &ids).await?;
        let mut arrivals = Vec::new();
        for (id, found) in answers {
            match found {
                Found::Deleted => {
                    leftovers.deleted.entry(ty.key.clone()).or_default().insert(*id);
                }
                Found::Record(snapshot) if !held.contains(id) && !is_stray(&mut db, ty, snapshot).await? => {
                    let mut entry = Entry::new(ty, Some(*id));
                    entry.receive(ty, snapshot);
                    self.tally().received += 1;
                    arrivals.push(entry);
                }
                _ => self.take_in(&mut db, ty, *id, found).await?,
            }
        }
        db.save_arrivals(&mut arrivals).await?;
        db.commit().await
    }

    /// Merges what the site says of one record into the store.
    pub(super) async fn take_in(&self, db: &mut Db, ty: &TypeModel, id: i64, found: &Found) -> Result<()> {
        let before = db.by_site_id(&ty.key, id).await?;
        let mut entry = match (&before, found) {
            // Its base must stay as the write saw it. Settling reads the record again.
            (Some(before), _) if before.work.dispatch.is_some() => return Ok(()),
            (Some(before), _) => before.clone(),
            (None, Found::Record(_)) => Entry::new(ty, Some(id)),
            (None, _) => return Ok(()),
        };
        let mut cause = Cause::Site("Changed on the site");
        match found {
            Found::Record(snapshot) => {
                entry.receive(ty, snapshot);
                if before.is_none() && is_stray(db, ty, snapshot).await? {
                    entry.set(DELETED, true.into());
                }
                self.tally().received +=
                    u32::from(before.as_ref().is_none_or(|before| before.base != entry.base));
            }
            Found::Deleted if entry.gone => {}
            Found::Deleted => {
                entry.receive_deletion();
                cause = Cause::Site("Deleted on the site");
                self.tally().removed += u32::from(!entry.is_listed());
                if ty.kind == Kind::Term {
                    self.drop_deleted_term(db, ty, id).await?;
                }
            }
            Found::Hidden => entry.receive_refusal_to_show(),
        }
        db.save(before.as_ref(), &mut entry, &cause).await
    }
}

/// A create that was given up on, and that the site carried out after all.
async fn is_stray(db: &mut Db, ty: &TypeModel, snapshot: &Snapshot) -> Result<bool> {
    Ok(is_stray_draft(db, snapshot).await?
        || ty.is_attachment() && super::upload::is_stray(db, &snapshot.values).await?)
}

async fn is_stray_draft(db: &mut Db, snapshot: &Snapshot) -> Result<bool> {
    let Some(local_id) = marked_id(value_of(&snapshot.values, "slug")) else { return Ok(false) };
    let original = db.by_local_id(local_id).await?;
    let in_doubt = |entry: &Entry| entry.site_id.is_none() && entry.work.dispatch.is_some();
    Ok(value_of(&snapshot.values, STATUS) == "draft" && original.is_some_and(|entry| !in_doubt(&entry)))
}
