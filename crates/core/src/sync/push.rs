//! Sends what is waiting, in rounds: a record goes once all that it refers to has a site id.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::time::Duration;

use futures_util::future::join_all;
use jiff::Timestamp;
use tokio::sync::Mutex;

use super::Run;
use super::independent::is_independent;
use super::intake::REQUESTS_AT_ONCE;
use super::plan::{self, Circumstances, Plan};
use crate::design::SentDesign;
use crate::error::{Error, Result};
use crate::forms::FormReader;
use crate::model::Way;
use crate::record::{Dispatch, Entry};
use crate::remote::{Outcome, Write};
use crate::store::{Cause, Db, title_of};
use crate::view::{Kind, Phase, RecordState};

/// Below what web servers commonly allow for a request.
const BATCH_BYTES: usize = 700_000;
/// Fewer independent writes than this go in their order. It is also the size of their batches on stock REST, where
/// the last of a batch is checked that many saves before it is made.
const MANY: usize = 10;
const SETBACKS: u32 = 3;
/// No record needs as many; this only rules out a site that answers in circles.
const WRITES_PER_RECORD: u32 = 12;

/// How one record has fared in this sync.
#[derive(Default)]
pub(super) struct Course {
    writes: u32,
    setbacks: u32,
    /// Nothing more is tried for it.
    closed: bool,
    break_cycle: bool,
    pub ignored: Vec<String>,
}

/// What a write's outcome means for the rest of the sync.
pub(super) enum Verdict {
    Progress {
        ignored: Vec<String>,
    },
    /// Worth another try. The reason is shown if the tries run out.
    Setback(String),
    Refused(String),
}

/// The rows that can be sent now, last first.
struct Round {
    side_by_side: Vec<i64>,
    in_order: Vec<i64>,
    /// How many records this sync has to send in all.
    total: usize,
}

struct Push<'a> {
    run: &'a Run<'a>,
    mark: i64,
    model_only: bool,
    sent_design: Option<SentDesign>,
    courses: HashMap<i64, Course>,
}

impl Run<'_> {
    /// Sends either the model or everything else. Records edited after the history `mark` stay waiting.
    pub(super) async fn push(&self, mark: i64, model_only: bool) -> Result<()> {
        let sent_design = SentDesign::load(&mut self.store.read().await?).await?;
        let mut push = Push { run: self, mark, model_only, sent_design, courses: HashMap::new() };
        loop {
            let Round { side_by_side, in_order, total } = push.next_round().await?;
            if side_by_side.is_empty() && in_order.is_empty() {
                return Ok(());
            }
            let batch = self.remote.writes_at_once();
            push.send_all(side_by_side, REQUESTS_AT_ONCE, batch.max(MANY), total).await?;
            push.send_all(in_order, 1, batch, total).await?;
            if push.courses.values().any(|course| course.setbacks > 0 && !course.closed) {
                tokio::time::sleep(Duration::from_millis(100)).await;
            }
        }
    }
}

impl<'a> Push<'a> {
    async fn plan(&mut self, db: &mut Db, entry: &Entry, unsent_ids: &HashSet<String>) -> Result<Plan> {
        let course = self.courses.entry(entry.row).or_default();
        if course.closed
            || course.writes >= WRITES_PER_RECORD
            || (entry.kind == Kind::Model) != self.model_only
        {
            return Ok(Plan::Leave);
        }
        let model = &self.run.model;
        let ty = &model.find_or_bare(entry.kind, &entry.type_key);
        let too_early = self.sent_design.as_ref().and_then(|design| design.obstacle(ty, entry));
        let deferred = FormReader { db, model, ty }.flags_not_taken_yet(entry).await?;
        let too_early = too_early.or(super::navigation::obstacle(db, model, entry).await?);
        let circumstances = Circumstances {
            way: self.run.model.way,
            unsent_ids,
            ignored: &course.ignored,
            deferred: &deferred,
            flaw: FormReader { db, model, ty }.obstacle(entry).await?.or(too_early),
            edited_since: db.edited_since(entry.row, self.mark).await?,
            break_cycle: course.break_cycle,
        };
        Ok(plan::plan(entry, ty, &circumstances))
    }

    async fn next_round(&mut self) -> Result<Round> {
        let mut db = self.run.store.write().await?;
        db.hand_back_flags(&self.run.model, &Cause::Upkeep).await?;
        let mut pending = db.pending().await?;
        pending.sort_by_key(plan::order);
        let unsent_ids = db.unsent_ids().await?;
        let (mut queue, mut waiting, mut independent) = (Vec::new(), Vec::new(), HashSet::new());
        for entry in &pending {
            match self.plan(&mut db, entry, &unsent_ids).await? {
                Plan::Leave => {}
                Plan::Park(reason) => self.park(&mut db, entry.row, reason).await?,
                Plan::Wait(awaited) => waiting.push((entry, awaited)),
                Plan::Send { values, .. } => {
                    queue.push(entry.row);
                    let ty = self.run.model.require(&entry.type_key)?;
                    if !self.travels_alone(entry) && is_independent(ty, entry, &values) {
                        independent.insert(entry.row);
                    }
                }
            }
        }
        let mut all = self.run.tally().sent.clone();
        all.extend(queue.iter().copied().chain(waiting.iter().map(|(entry, _)| entry.row)));
        if queue.is_empty() {
            queue.extend(self.break_a_cycle(&mut db, &waiting, &unsent_ids).await?);
        }
        if queue.is_empty() {
            for (entry, awaited) in &waiting {
                if let Some(reason) = reason_for_waiting(&mut db, awaited).await? {
                    self.park(&mut db, entry.row, reason).await?;
                }
            }
        }
        db.commit().await?;
        let (side_by_side, in_order) =
            queue.into_iter().rev().partition(|row| independent.len() >= MANY && independent.contains(row));
        Ok(Round { side_by_side, in_order, total: all.len() })
    }

    /// What met trouble does, so that it cannot take others with it.
    fn travels_alone(&self, entry: &Entry) -> bool {
        self.courses.get(&entry.row).is_some_and(|course| course.setbacks > 0) || entry.work.refusal.is_some()
    }

    async fn break_a_cycle(
        &mut self,
        db: &mut Db,
        waiting: &[(&Entry, BTreeSet<String>)],
        unsent_ids: &HashSet<String>,
    ) -> Result<Option<i64>> {
        let waits: BTreeMap<_, _> =
            waiting.iter().map(|(entry, awaited)| (entry.key(), awaited.clone())).collect();
        let deadlocked = plan::deadlocked(waits);
        for (entry, _) in waiting.iter().filter(|(entry, _)| deadlocked.contains(&entry.key())) {
            self.courses.entry(entry.row).or_default().break_cycle = true;
            if matches!(self.plan(db, entry, unsent_ids).await?, Plan::Send { .. }) {
                return Ok(Some(entry.row));
            }
        }
        Ok(None)
    }

    async fn park(&mut self, db: &mut Db, row: i64, reason: String) -> Result<()> {
        self.courses.entry(row).or_default().closed = true;
        let Some(before) = db.entry(row).await?.filter(Entry::is_pending) else { return Ok(()) };
        let mut entry = before.clone();
        entry.work.refusal = Some(reason);
        db.save(Some(&before), &mut entry, &Cause::Upkeep).await
    }

    /// Puts down the next writes from the end of `queue`, planned anew in the same transaction.
    async fn journal(&mut self, queue: &mut Vec<i64>, most: usize) -> Result<(Vec<i64>, Vec<Write<'a>>)> {
        let run = self.run;
        let mut db = run.store.write().await?;
        let unsent_ids = db.unsent_ids().await?;
        let (mut rows, mut writes, mut bytes) = (Vec::new(), Vec::new(), 0);
        while let Some(row) = queue.pop() {
            let Some(mut before) = db.entry(row).await? else { continue };
            if self.courses.get(&row).is_none_or(|course| course.writes == 0) && run.model.way == Way::Plugin
            {
                before = run.add_site_defaults(&mut db, before).await?;
            }
            let Plan::Send { values, expect } = self.plan(&mut db, &before, &unsent_ids).await? else {
                continue;
            };
            let alone = self.travels_alone(&before);
            bytes +=
                values.values().chain(expect.values()).map(|value| value.to_string().len()).sum::<usize>();
            if !writes.is_empty() && (alone || bytes > BATCH_BYTES) {
                queue.push(row);
                break;
            }
            self.courses.entry(row).or_default().writes += 1;
            let dispatch = Dispatch {
                key: uuid::Uuid::new_v4().to_string(),
                way: run.model.way,
                values,
                at: Timestamp::now(),
                floor: db.highest_site_id(&before.type_key).await?,
            };
            let mut entry = before.clone();
            (entry.work.dispatch, entry.work.refusal) = (Some(dispatch.clone()), None);
            db.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
            rows.push(row);
            writes.push(Write {
                ty: run.model.require(&entry.type_key)?,
                id: entry.site_id,
                dispatch,
                expect,
            });
            if alone || writes.len() >= most {
                break;
            }
        }
        db.commit().await?;
        Ok((rows, writes))
    }

    /// Keeps `lanes` batches on their way. After an error no more leave, and those that have are still taken in.
    async fn send_all(&mut self, queue: Vec<i64>, lanes: usize, batch: usize, total: usize) -> Result<()> {
        let run = self.run;
        let shared = Mutex::new((self, queue));
        let lane = || async {
            loop {
                let (rows, writes) = {
                    let (push, queue) = &mut *shared.lock().await;
                    if queue.is_empty() {
                        return Ok::<(), Error>(());
                    }
                    let done = run.tally().sent.len();
                    run.report(Phase::Sending, "Sending changes", done, total.max(done));
                    push.journal(queue, batch).await.inspect_err(|_| queue.clear())?
                };
                let outcomes = run.remote.write(&writes).await;
                let (push, queue) = &mut *shared.lock().await;
                push.conclude_all(&rows, outcomes).await.inspect_err(|_| queue.clear())?;
            }
        };
        join_all((0..lanes).map(|_| lane())).await.into_iter().collect()
    }

    async fn conclude_all(&mut self, rows: &[i64], outcomes: Vec<Outcome>) -> Result<()> {
        let mut halt = None;
        for (row, outcome) in rows.iter().copied().zip(outcomes) {
            // Once the site is gone, what it did answer is still taken in.
            if halt.is_some() && outcome.needs_a_look() {
                continue;
            }
            let verdict = match self.run.conclude(row, outcome).await {
                Ok(verdict) => verdict,
                Err(error) => {
                    halt.get_or_insert(error);
                    continue;
                }
            };
            let course = self.courses.entry(row).or_default();
            let reason = match verdict {
                Verdict::Progress { ignored } => {
                    course.ignored.extend(ignored);
                    continue;
                }
                Verdict::Refused(reason) if rows.len() == 1 => reason,
                // In company, the fault may be another record's.
                Verdict::Refused(reason) | Verdict::Setback(reason) => {
                    course.setbacks += 1;
                    if course.setbacks < SETBACKS {
                        continue;
                    }
                    reason
                }
            };
            let mut db = self.run.store.write().await?;
            self.park(&mut db, row, reason).await?;
            db.commit().await?;
        }
        halt.map_or(Ok(()), Err)
    }
}

/// None if what it waits for is merely not being sent yet.
async fn reason_for_waiting(db: &mut Db, awaited: &BTreeSet<String>) -> Result<Option<String>> {
    for local_id in awaited {
        let Some(target) = db.by_local_id(local_id).await?.filter(Entry::is_pending) else {
            return Ok(Some(format!("It refers to {local_id}, which was thrown away before it was sent.")));
        };
        if target.state() == RecordState::Refused {
            return Ok(Some(format!("It refers to “{}”, which could not be sent.", title_of(&target))));
        }
    }
    Ok(None)
}
