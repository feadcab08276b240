//! Finds out what became of writes that were sent and not answered.

use std::time::Duration;

use super::Run;
use crate::error::{ErrorKind, Result};
use crate::model::Way;
use crate::record::{Evidence, Landing};
use crate::remote::{self, Doubt, Fate, Found};
use crate::store::title_of;

/// How often, and how long apart, a write that is still running is asked after.
const LOOKS: u32 = 12;
const PAUSE: Duration = Duration::from_millis(250);

impl Run<'_> {
    pub(super) async fn settle_all(&self) -> Result<()> {
        let pending = self.store.read().await?.pending().await?;
        for entry in pending.iter().filter(|entry| entry.work.dispatch.is_some()) {
            self.settle(entry.row, false).await?;
        }
        Ok(())
    }

    /// None if nothing was written, or if that cannot be told yet and the record stays in doubt.
    /// `answered` says that the site is known to be done with the request.
    pub(super) async fn settle(&self, row: i64, answered: bool) -> Result<Option<Landing>> {
        match self.look(row, answered).await {
            Err(error) if error.kind == ErrorKind::Site => {
                let title = self.store.read().await?.entry(row).await?.map(|entry| title_of(&entry));
                let warning = format!(
                    "Whether “{}” arrived could not be found out. {error}",
                    title.unwrap_or_default()
                );
                self.tally().warnings.push(warning);
                Ok(None)
            }
            other => other,
        }
    }

    async fn look(&self, row: i64, answered: bool) -> Result<Option<Landing>> {
        let mut db = self.store.read().await?;
        let Some(entry) = db.entry(row).await? else { return Ok(None) };
        let offered = self.model.find(&entry.type_key).filter(|ty| ty.offered);
        let (Some(dispatch), Some(ty)) = (&entry.work.dispatch, offered) else { return Ok(None) };
        // Landing late is harmless for an update that would only be sent again as it was.
        let superseded = dispatch.values.iter().any(|(name, sent)| entry.value(name) != sent);
        let doubt = Doubt {
            ty,
            id: entry.site_id,
            dispatch,
            taken: match ty.kind.has_text_ids() {
                true => db.stamps(&ty.key).await?.into_keys().collect(),
                false => db.made_here_above(&ty.key, dispatch.floor).await?,
            },
            may_be_running: !answered && (entry.site_id.is_none() || superseded),
        };
        drop(db);

        // The plugin knows nothing of what was sent before it was installed.
        let stock = match (dispatch.way, self.model.way) {
            (Way::Stock, Way::Plugin) => Some(remote::stock(&self.client, &self.model).await?),
            _ => None,
        };
        let witness = stock.as_deref().unwrap_or(&*self.remote);
        for _ in 0..LOOKS {
            let (id, finished) = match witness.settle(&doubt).await? {
                Fate::Finished(id) => (id, true),
                Fate::Unsure(id) => (id, false),
                Fate::Void => return self.call_off(row, None).await.map(|()| None),
                Fate::Open => {
                    tokio::time::sleep(PAUSE).await;
                    continue;
                }
            };
            let found = self.remote.fetch(ty, &[id]).await?.pop().map_or(Found::Hidden, |(_, found)| found);
            return self
                .land(row, id, &found, Evidence { finished, fresh: answered }, Vec::new())
                .await
                .map(Some);
        }
        Ok(None)
    }
}
