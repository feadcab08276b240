//! Takes the outcome of a write into the store.

use super::Run;
use super::push::Verdict;
use crate::error::{Error, ErrorKind, Result};
use crate::model::TypeModel;
use crate::record::{Alteration, Entry, Evidence, Landing, Sight, Snapshot, replace_reference};
use crate::remote::{Found, Outcome, is_particular};
use crate::store::{Cause, Db, StoredNotice};
use crate::values::{DELETED, STATUS, TRASH, id_set, items, value_of};

const BUSY: &str = "The site was busy with this record. It is tried again at the next sync.";
const CHANGING: &str = "It kept changing on the site. It is tried again at the next sync.";

impl Outcome {
    pub(super) fn needs_a_look(&self) -> bool {
        matches!(self, Self::Failed(_) | Self::Lost(_))
    }
}

impl Run<'_> {
    /// An error ends the sync. The write then stays in doubt unless it is known not to have left.
    pub(super) async fn conclude(&self, row: i64, outcome: Outcome) -> Result<Verdict> {
        match outcome {
            Outcome::Stored { id, found, side_effects } => {
                let evidence = Evidence { finished: true, fresh: true };
                let landing = self.land(row, id, &found, evidence, side_effects).await?;
                Ok(Verdict::Progress { ignored: landing.ignored })
            }
            Outcome::Exists(term) => {
                self.adopt(row, &term).await?;
                Ok(Verdict::Progress { ignored: Vec::new() })
            }
            Outcome::Stale(found) => {
                self.call_off(row, Some(&found)).await?;
                Ok(Verdict::Setback(CHANGING.into()))
            }
            Outcome::Later => {
                self.call_off(row, None).await?;
                Ok(Verdict::Setback(BUSY.into()))
            }
            Outcome::NotSent(error) => {
                self.call_off(row, None).await?;
                if is_particular(&error) {
                    Ok(Verdict::Setback(error.to_string()))
                } else {
                    Err(error.into())
                }
            }
            Outcome::Failed(reason) => {
                self.settle(row, true).await?;
                Ok(Verdict::Refused(reason))
            }
            Outcome::Lost(error) => {
                let error = Error::from(error);
                if error.kind == ErrorKind::SignIn {
                    return Err(error);
                }
                Ok(match self.settle(row, false).await? {
                    Some(landing) if landing.arrived => Verdict::Progress { ignored: landing.ignored },
                    _ => Verdict::Setback(error.message),
                })
            }
        }
    }

    /// Ends a dispatch that wrote nothing, and merges what was seen instead.
    pub(super) async fn call_off(&self, row: i64, seen: Option<&Found>) -> Result<()> {
        let mut db = self.store.write().await?;
        let Some(before) = db.entry(row).await? else { return Ok(()) };
        let mut entry = before.clone();
        entry.call_off_dispatch();
        db.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
        if let (Some(found), Some(id)) = (seen, entry.site_id) {
            self.take_in(&mut db, self.model.require(&entry.type_key)?, id, found).await?;
        }
        db.commit().await
    }

    /// Ends a dispatch that reached, or may have reached, the site's record `id`.
    pub(super) async fn land(
        &self,
        row: i64,
        id: i64,
        found: &Found,
        evidence: Evidence,
        side_effects: Vec<Alteration>,
    ) -> Result<Landing> {
        let mut db = self.store.write().await?;
        let Some(before) = db.entry(row).await? else { return Ok(Landing::default()) };
        let ty = self.model.require(&before.type_key)?;
        let sent = before.work.dispatch.as_ref().map(|dispatch| dispatch.values.clone()).unwrap_or_default();
        let mut entry = before.clone();
        let mut label = if before.site_id.is_none() { "Created on the site" } else { "Saved on the site" };
        let landing = match found {
            Found::Record(snapshot) => entry.land(ty, snapshot, evidence),
            Found::Deleted => {
                entry.land_on_nothing(id);
                label = "Deleted on the site";
                Landing { arrived: sent.contains_key(DELETED), ..Landing::default() }
            }
            // The write may have taken the record out of this account's sight, by giving it to another author say.
            Found::Hidden => {
                let values = if evidence.finished { sent.clone() } else { entry.base.clone() };
                let unseen = Snapshot {
                    id,
                    values,
                    stamp: None,
                    sight: Sight::Partial,
                    can_edit: false,
                    can_delete: false,
                };
                entry.land(ty, &unseen, evidence)
            }
        };
        self.save_with_id(&mut db, ty, &before, entry, label).await?;

        let altered = if evidence.fresh {
            "The site stored something other than what was sent."
        } else {
            "The site has something other than what was sent."
        };
        let altered = landing.altered.iter().cloned().map(|alteration| (alteration, altered));
        let unasked = side_effects
            .into_iter()
            .map(|alteration| (alteration, "The site changed this while saving other values."));
        for (alteration, message) in altered.chain(unasked) {
            self.tally().noticed.insert((row, alteration.name.clone()));
            db.add_notice(&StoredNotice { record: row, message: message.into(), alteration }).await?;
        }
        db.commit().await?;
        if landing.arrived {
            let mut tally = self.tally();
            tally.sent.insert(row);
            tally.sent_removal |= sent.contains_key(DELETED) || value_of(&sent, STATUS) == TRASH;
        }
        Ok(landing)
    }

    /// The site would refuse the whole of a post whose waiting edit names a term that is gone.
    pub(super) async fn drop_deleted_term(&self, db: &mut Db, taxonomy: &TypeModel, id: i64) -> Result<()> {
        for before in db.mentioning(&id.to_string()).await? {
            let ty = self.model.find_or_bare(before.kind, &before.type_key);
            let edit = ty.terms_value(&taxonomy.name).and_then(|name| before.work.edits.get_key_value(name));
            let Some((name, edit)) = edit.filter(|(_, edit)| items(&edit.mine).contains(&id.into())) else {
                continue;
            };
            let stored = id_set(items(&edit.mine).iter().filter(|term| **term != id).cloned());
            let mut entry = before.clone();
            entry.set(name, stored.clone());
            db.save(Some(&before), &mut entry, &Cause::Site("A term was deleted on the site")).await?;
            self.tally().noticed.insert((entry.row, name.clone()));
            db.add_notice(&StoredNotice {
                record: entry.row,
                message: "A term that you chose was deleted on the site, and is left out.".into(),
                alteration: Alteration { name: name.clone(), mine: edit.mine.clone(), stored },
            })
            .await?;
        }
        Ok(())
    }

    async fn adopt(&self, row: i64, term: &Snapshot) -> Result<()> {
        let mut db = self.store.write().await?;
        let Some(before) = db.entry(row).await? else { return Ok(()) };
        let ty = self.model.require(&before.type_key)?;
        let mut entry = before.clone();
        entry.adopt(ty, term);
        self.save_with_id(&mut db, ty, &before, entry, "Found on the site").await?;
        self.tally().sent.insert(row);
        db.commit().await
    }

    /// If the record has just got its site id, that replaces its local id wherever unsent work uses it.
    async fn save_with_id(
        &self,
        db: &mut Db,
        ty: &TypeModel,
        before: &Entry,
        mut entry: Entry,
        label: &'static str,
    ) -> Result<()> {
        let (None, Some(id), Some(local_id)) = (before.site_id, entry.site_id, &before.local_id) else {
            return db.save(Some(before), &mut entry, &Cause::Site(label)).await;
        };
        if let Some(twin) = db.by_site_id(&ty.key, id).await? {
            for (name, edit) in twin.work.edits.iter().filter(|_| !twin.gone) {
                entry.set_from(ty, name, edit.mine.clone(), &edit.ancestor);
            }
            db.absorb(twin.row, entry.row).await?;
        }
        db.save(Some(before), &mut entry, &Cause::Site(label)).await?;
        for before in db.mentioning(local_id).await? {
            let ty = self.model.find_or_bare(before.kind, &before.type_key);
            let mut referrer = before.clone();
            for (name, edit) in &before.work.edits {
                let mut value = edit.mine.clone();
                replace_reference(&ty, name, &mut value, local_id, id);
                if value != edit.mine {
                    referrer.set(name, value);
                }
            }
            // This is no edit by the user: what kept the record back still does.
            referrer.work.refusal.clone_from(&before.work.refusal);
            db.save(Some(&before), &mut referrer, &Cause::Upkeep).await?;
        }
        Ok(())
    }
}
