//! Keeps the description of the site's own forms current.

use super::Run;
use crate::error::Result;
use crate::remote;

impl Run<'_> {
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
