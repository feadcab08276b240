//! The site's own forms in a sync: their description is kept current, and their defaults go with a write.

use super::Run;
use crate::error::Result;
use crate::forms::FormReader;
use crate::record::Entry;
use crate::remote;
use crate::store::{Cause, Db};

impl Run<'_> {
    pub(super) async fn add_site_defaults(&self, db: &mut Db, entry: Entry) -> Result<Entry> {
        if entry.standoff().is_some() || entry.work.held {
            return Ok(entry);
        }
        let ty = &self.model.find_or_bare(entry.kind, &entry.type_key);
        let mut completed = FormReader { db, model: &self.model, ty }.with_site_defaults(&entry).await?;
        db.save(Some(&entry), &mut completed, &Cause::Site("Defaults stored with the save")).await?;
        Ok(completed)
    }

    /// Asks only when the site's stamp has changed, or on a full sync. If it fails, the last description stays.
    pub(super) async fn refresh_forms(&mut self, full: bool) -> Result<()> {
        let Some(stamp) = &self.model.forms_stamp else { return Ok(()) };
        // Another version of the app may understand more of the same description.
        let stamp = format!("{stamp} {}", env!("CARGO_PKG_VERSION"));
        if !full && self.store.read().await?.forms_version().await?.stamp == stamp {
            return Ok(());
        }
        match remote::site_forms(&self.client).await {
            Ok(forms) => {
                let mut db = self.store.write().await?;
                db.set_site_forms(stamp, &forms).await?;
                db.commit().await?;
                // The plugin learns of field plugins' options pages only while it describes the forms.
                (self.model, self.remote) = super::describe(self.store, &self.client).await?;
                Ok(())
            }
            Err(error) => {
                self.tally().warnings.push(format!("The site's own forms could not be read. {error}"));
                Ok(())
            }
        }
    }
}
