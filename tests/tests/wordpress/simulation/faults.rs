//! A sync that meets trouble. Only faults that really struck a request are counted.

use std::sync::{Arc, Mutex};

use fieldwork_core::{ErrorKind, Intent, Result, SyncReport};
use fieldwork_tests::{Action, Cli, Desk, Gate, Request};

use super::World;

#[derive(Default)]
pub struct Faults {
    syncs: u64,
    dropped_requests: u64,
    lost_replies: u64,
    kills: u64,
    /// Not faults, but counted: edits made in the middle of a sync.
    interruptions: u64,
}

impl std::fmt::Display for Faults {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { syncs, dropped_requests, lost_replies, kills, interruptions } = self;
        write!(
            f,
            "{dropped_requests} dropped requests, {lost_replies} lost replies to writes and {kills} kills "
        )?;
        write!(f, "in {syncs} syncs, {interruptions} of which had an edit in their middle")
    }
}

fn is_write(request: &Request) -> bool {
    request.method == "POST" && !request.is("POST", "/fieldwork/v1/settle")
}

/// The last moment at which a colleague's edit must still be noticed. Without the plugin that is the look just
/// before the write; the gap after it is the race that docs/sync.md describes.
fn is_last_chance(request: &Request, plugin: bool) -> bool {
    if plugin { is_write(request) } else { request.is("GET", "/wp/v2/posts/") }
}

async fn try_sync(desk: &Desk) -> Result<SyncReport> {
    desk.try_sync_with(|options| options.allow_removals = true).await
}

impl Faults {
    pub fn total(&self) -> u64 {
        self.dropped_requests + self.lost_replies + self.kills
    }

    pub(super) async fn sync(&mut self, world: &mut World, desk: usize, plugin: bool) {
        self.syncs += 1;
        match world.rng.u32(..100) {
            0..5 => drop(try_sync(&world.desks[desk]).await.unwrap()),
            5..60 => self.over_a_bad_line(world, desk, plugin).await,
            60..80 => self.killed(world, desk).await,
            _ => self.interrupted(world, desk, plugin).await,
        }
        world.wordpress.stop_intercepting();
        world.wordpress.clear_requests();
    }

    async fn over_a_bad_line(&mut self, world: &mut World, desk: usize, plugin: bool) {
        let struck = Arc::new(Mutex::new((0, 0)));
        let (counts, mut for_writes, mut for_reads) = (struck.clone(), world.rng.fork(), world.rng.fork());
        // The plugin needs far fewer requests, so each of them has to fail more often.
        let (write_odds, read_odds) = if plugin { (70, 22) } else { (24, 4) };
        world.wordpress.intercept(move |request| {
            let mut counts = counts.lock().unwrap();
            let (roll, odds) = if is_write(request) {
                (for_writes.u32(..100), write_odds)
            } else {
                (for_reads.u32(..100), read_odds)
            };
            if roll >= odds {
                Action::pass()
            } else if is_write(request) && roll % 3 != 0 {
                counts.1 += 1;
                Action::lose_reply()
            } else {
                counts.0 += 1;
                Action::drop_request()
            }
        });
        if let Err(error) = try_sync(&world.desks[desk]).await {
            assert_eq!(error.kind, ErrorKind::Offline, "{error}");
        }
        let (dropped, lost) = *struck.lock().unwrap();
        self.dropped_requests += dropped;
        self.lost_replies += lost;
    }

    /// The command is killed while one of its requests is on its way out or back.
    async fn killed(&mut self, world: &mut World, desk: usize) {
        let gate = Gate::new();
        let hold = if world.rng.bool() { Action::hold_request(&gate) } else { Action::hold_reply(&gate) };
        let (writes_only, mut hold) = (world.rng.u32(..4) != 0, Some(hold));
        let mut to_skip = world.rng.u32(..if writes_only { 2 } else { 4 });
        world.wordpress.intercept(move |request| {
            if writes_only && !is_write(request) {
                return Action::pass();
            }
            to_skip = to_skip.wrapping_sub(1);
            hold.take_if(|_| to_skip == u32::MAX).unwrap_or_else(Action::pass)
        });
        let command = Cli::new(world.desks[desk].dir.path(), &world.wordpress.admin().password);
        let mut process = command.command(&["sync", "--allow-removals"]).spawn().unwrap();
        tokio::select! {
            () = gate.reached() => {
                process.kill().await.unwrap();
                self.kills += 1;
            }
            status = process.wait() => assert!(matches!(status.unwrap().code(), Some(0 | 3))),
        }
        gate.release().await;
    }

    /// While a write waits, the colleague or the user edits what is being sent.
    async fn interrupted(&mut self, world: &mut World, desk: usize, plugin: bool) {
        let mut pending = world.desks[desk].status().await.unwrap().pending;
        pending.retain(|pending| pending.type_name == "post" && pending.conflict.is_none());
        let ids: Vec<String> = pending.iter().map(|pending| pending.id.to_string()).collect();
        let (gate, by_colleague) = (Gate::new(), world.rng.bool());
        let is_the_moment = move |request: &Request| {
            if by_colleague { is_last_chance(request, plugin) } else { is_write(request) }
        };
        world.wordpress.intercept_once(is_the_moment, Action::hold_request(&gate));

        let World { wordpress, desks, ledger, rng } = world;
        let desk = &desks[desk];
        let mut sync = Box::pin(try_sync(desk));
        tokio::select! {
            outcome = &mut sync => return drop(outcome.unwrap()),
            () = gate.reached() => self.interruptions += 1,
        }
        let edit = async {
            if by_colleague {
                super::Colleague { wordpress, ledger, rng }.interfere(&ids).await;
            } else if let Some(id) = ids.first()
                && let Ok(post) = desk.get("post", id).await
                && post.pending.is_none_or(|pending| pending.intent != Intent::Delete)
            {
                super::editor::Editor { desk, ledger, rng }.edit_post(id).await;
            }
            gate.release().await;
        };
        tokio::join!(sync, edit).0.unwrap();
    }
}
