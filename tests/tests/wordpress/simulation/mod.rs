//! Two Fieldwork stores and a colleague in wp-admin edit one site at random while syncs fail in every way.
//! docs/reliability.md explains the method.

mod colleague;
mod editor;
mod faults;
mod ledger;

use fieldwork_core::RecordState;
use fieldwork_tests::{Desk, WordPress};
use serde_json::json;

use colleague::Colleague;
use faults::Faults;
use ledger::{Ledger, marks_in};

const CI_OPERATIONS: u64 = 300;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name)
        .map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a number")))
}

struct World {
    wordpress: WordPress,
    desks: [Desk; 2],
    ledger: Ledger,
    rng: fastrand::Rng,
}

impl World {
    fn colleague(&mut self) -> Colleague<'_> {
        Colleague { wordpress: &self.wordpress, ledger: &mut self.ledger, rng: &mut self.rng }
    }

    fn editor(&mut self, desk: usize) -> editor::Editor<'_> {
        editor::Editor { desk: &self.desks[desk], ledger: &mut self.ledger, rng: &mut self.rng }
    }

    /// Until each store has sent all that it can, and has seen what the other sent.
    async fn come_to_rest(&self) {
        for _ in 0..6 {
            let mut quiet = true;
            for desk in &self.desks {
                let report = desk.try_sync_with(|options| options.allow_removals = true).await.unwrap();
                quiet &= report.sent == 0 && report.summary.waiting == 0;
            }
            if quiet {
                return;
            }
        }
        panic!("the stores keep sending: {:#?}", self.desks[0].status().await);
    }

    async fn assert_nothing_is_lost(&mut self) {
        let mut present = marks_in(&self.colleague().everything().await);
        for desk in &self.desks {
            for pending in desk.status().await.unwrap().pending {
                assert_eq!(pending.state, RecordState::Conflict, "{pending:#?}");
                present.extend(marks_in(&editor::unsent_values(&pending)));
            }
        }
        let lost = self.ledger.unaccounted(&present);
        if !lost.is_empty() {
            let kept = self.desks.each_mut().map(|desk| {
                desk.dir.disable_cleanup(true);
                desk.dir.path().to_owned()
            });
            panic!("{} edits were lost: {lost:#?}\nThe stores are kept in {kept:?}", lost.len());
        }
    }
}

async fn simulate(plugin: bool) {
    let (seed, operations) =
        (setting("FIELDWORK_SIM_SEED", 1), setting("FIELDWORK_SIM_OPERATIONS", CI_OPERATIONS));
    let wordpress = WordPress::start().await;
    wordpress.plugin(plugin).await;
    colleague::prepare(&wordpress).await;
    let desks = [Desk::open(&wordpress).await, Desk::open(&wordpress).await];
    let mut world =
        World { wordpress, desks, ledger: Ledger::default(), rng: fastrand::Rng::with_seed(seed) };
    let mut faults = Faults::default();
    for _ in 0..6 {
        world.colleague().create_post().await;
    }

    for operation in 0..operations {
        world.ledger.now = operation;
        let desk = world.rng.usize(..2);
        match world.rng.u32(..100) {
            0..9 => faults.sync(&mut world, desk, plugin).await,
            9..24 => world.colleague().act().await,
            _ => world.editor(desk).act().await,
        }
    }

    world.come_to_rest().await;
    world.assert_nothing_is_lost().await;
    for _ in 0..10 {
        for desk in 0..2 {
            while world.editor(desk).resolve_one().await {}
            world.come_to_rest().await;
        }
        if world.desks[0].summary().await.unwrap().unsent() + world.desks[1].summary().await.unwrap().unsent()
            == 0
        {
            break;
        }
    }
    world.assert_nothing_is_lost().await;
    let site = world.colleague().everything().await;
    for desk in 0..2 {
        assert_eq!(world.desks[desk].summary().await.unwrap().unsent(), 0);
        assert_eq!(world.editor(desk).everything().await, site, "store {desk} and the site disagree");
    }
    assert_eq!(world.colleague().doubles().await, json!([]), "records were created twice");
    assert!(!site.to_string().contains("new-"), "a local id or a temporary slug is on the site: {site:#}");
    assert!(faults.total() > 0 && world.ledger.conflicts > 0, "the run met no trouble, and so shows nothing");
    println!(
        "plugin: {plugin}, seed {seed}: {operations} operations, {} tracked edits, {} conflicts, {} faults ({faults})",
        world.ledger.len(),
        world.ledger.conflicts,
        faults.total(),
    );
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn stock() {
    simulate(false).await;
}

#[tokio::test(flavor = "multi_thread", worker_threads = 2)]
async fn plugin() {
    simulate(true).await;
}
