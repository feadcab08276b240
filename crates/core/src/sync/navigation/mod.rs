//! The push, with what menus and widgets need around it: places become numbers and lists, and links get addresses.
//! Some of that needs what the first round creates, so further rounds may follow.

mod addresses;
mod obstacles;
mod places;

use std::collections::BTreeSet;

pub(super) use obstacles::obstacle;
use url::Url;

use super::Run;
use crate::error::Result;
use crate::navigation::NAVIGATION;
use crate::record::Entry;
use crate::remote::{Found, is_particular};
use crate::view::Kind;

/// A menu, then a widget that shows it, then that widget's place.
const FURTHER_ROUNDS: usize = 2;

fn is_concerned(entry: &Entry) -> bool {
    entry.kind.is_navigation() || entry.type_key == NAVIGATION
}

impl Run<'_> {
    pub(super) async fn push_records(&self, mark: i64, home: &Url) -> Result<()> {
        let mut waiting = self.store.read().await?.pending().await?;
        waiting.retain(is_concerned);
        if waiting.is_empty() {
            return self.push(mark, false).await;
        }
        let mut db = self.store.write().await?;
        let menus = places::reshaped_menus(&mut db, &waiting, mark).await?;
        self.note_taken_locations(&mut db).await?;
        db.commit().await?;
        let has = |kinds: &[Kind]| waiting.iter().any(|entry| kinds.contains(&entry.kind));
        let side_effects = [
            (Kind::Menu, has(&[Kind::Menu])),
            (Kind::MenuItem, !menus.is_empty()),
            (Kind::Sidebar, has(&[Kind::Sidebar, Kind::Widget])),
            (Kind::Widget, has(&[Kind::Sidebar])),
        ];

        self.prepare(&menus, mark, home).await?;
        for round in 0..=FURTHER_ROUNDS {
            let blocked = self.blocked().await?;
            self.push(mark, false).await?;
            for (kind, _) in side_effects.iter().filter(|(_, is_affected)| *is_affected) {
                self.read_again(*kind).await?;
            }
            let is_changed = round < FURTHER_ROUNDS && self.prepare(&menus, mark, home).await?;
            if !is_changed && self.blocked().await?.is_superset(&blocked) {
                break;
            }
        }
        Ok(())
    }

    /// Whether that left anything new to send.
    async fn prepare(&self, menus: &[i64], mark: i64, home: &Url) -> Result<bool> {
        let addresses = self.ask_for_addresses(home).await?;
        let mut db = self.store.write().await?;
        let changes = [
            addresses::fill_in(&mut db, &self.model, &addresses).await?,
            self.number_items(&mut db, menus, mark).await?,
            places::order_widgets(&mut db, &self.model, mark).await?,
        ];
        db.commit().await?;
        Ok(changes.contains(&true))
    }

    /// The rows that wait for something else to be sent first.
    async fn blocked(&self) -> Result<BTreeSet<i64>> {
        let mut db = self.store.read().await?;
        let mut rows = BTreeSet::new();
        for entry in db.pending().await?.iter().filter(|entry| is_concerned(entry)) {
            rows.extend(obstacle(&mut db, &self.model, entry).await?.map(|_| entry.row));
        }
        Ok(rows)
    }

    /// Checks what the site has after saving. Deletions are left to the pull, which guards against too many.
    async fn read_again(&self, kind: Kind) -> Result<()> {
        let Some(ty) = self.model.types.iter().find(|ty| ty.kind == kind && ty.offered) else {
            return Ok(());
        };
        let known = self.store.read().await?.stamps(&ty.key).await?;
        let read = async {
            let mut changed = self.remote.index(ty, true, &[]).await?;
            changed.retain(|(id, stamp)| stamp.is_none() || known.get(id) != Some(stamp));
            let mut answers = Vec::new();
            for batch in changed.chunks(self.remote.reads_at_once()) {
                answers.extend(
                    self.remote.fetch(ty, &batch.iter().map(|(id, _)| *id).collect::<Vec<_>>()).await?,
                );
            }
            Ok(answers)
        };
        let answers: Vec<(i64, Found)> = match read.await {
            Ok(answers) => answers,
            Err(error) if is_particular(&error) => {
                self.tally()
                    .warnings
                    .push(format!("{} could not be checked after saving. {error}", ty.label));
                return Ok(());
            }
            Err(error) => return Err(error.into()),
        };
        let mut db = self.store.write().await?;
        for (id, found) in answers.iter().filter(|(_, found)| matches!(found, Found::Record(_))) {
            self.take_in(&mut db, ty, *id, found).await?;
        }
        db.commit().await
    }
}
