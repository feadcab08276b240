//! Which menus and sidebars each page shows.

use std::collections::BTreeMap;

use fieldwork_core::{Assignments, Result, SiteMap};

use crate::shell::Shell;

impl Shell {
    pub async fn assignments(
        &self,
        site: String,
        type_name: String,
        key: Option<String>,
    ) -> Result<Assignments> {
        self.site(&site).await?.assignments(&type_name, key.as_deref()).await
    }

    pub async fn site_map(&self, site: String, type_name: String) -> Result<SiteMap> {
        self.site(&site).await?.site_map(&type_name).await
    }

    pub async fn assign(
        &self,
        site: String,
        type_name: String,
        keys: Vec<String>,
        choices: BTreeMap<String, String>,
        branch: bool,
    ) -> Result<()> {
        self.site(&site).await?.assign(&type_name, &keys, &choices, branch).await
    }

    pub async fn assign_defaults(
        &self,
        site: String,
        type_name: String,
        choices: BTreeMap<String, String>,
    ) -> Result<()> {
        self.site(&site).await?.assign_defaults(&type_name, &choices).await
    }

    pub async fn move_page(
        &self,
        site: String,
        type_name: String,
        key: String,
        parent: Option<String>,
        after: Option<String>,
    ) -> Result<()> {
        self.site(&site).await?.move_page(&type_name, &key, parent.as_deref(), after.as_deref()).await
    }
}
