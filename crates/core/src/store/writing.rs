//! The cached description of the site's own editor.

use super::{Db, to_json};
use crate::error::Result;
use crate::view::Writing;
use crate::writing::WritingVersion;

impl Db {
    pub async fn writing(&mut self) -> Result<Writing> {
        self.fact("writing").await
    }

    pub async fn writing_version(&mut self) -> Result<WritingVersion> {
        self.fact("writing_version").await
    }

    /// Without a description, the last one stays.
    pub async fn set_writing(&mut self, version: &WritingVersion, writing: Option<&Writing>) -> Result<()> {
        if let Some(writing) = writing {
            self.set_fact("writing", to_json(writing)).await?;
        }
        self.set_fact("writing_version", to_json(version)).await
    }
}
