//! What the site's own editor has.

use fieldwork_core::{Result, Writing};

use crate::shell::Shell;

impl Shell {
    pub async fn writing(&self, site: String) -> Result<Writing> {
        self.site(&site).await?.writing().await
    }
}
