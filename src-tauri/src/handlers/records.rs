//! Reading and editing a site's local copy.

use fieldwork_core::{
    Action, Edit, HistoryEntry, Hit, Keep, Page, Query, Record, Result, Schema, Side, Status, Summary,
    Writing,
};

use crate::shell::Shell;

impl Shell {
    pub async fn schema(&self, site: String) -> Result<Schema> {
        self.site(&site).await?.schema().await
    }

    pub async fn writing(&self, site: String) -> Result<Writing> {
        self.site(&site).await?.writing().await
    }

    pub async fn summary(&self, site: String) -> Result<Summary> {
        self.site(&site).await?.summary().await
    }

    pub async fn status(&self, site: String) -> Result<Status> {
        self.site(&site).await?.status().await
    }

    pub async fn list(&self, site: String, type_name: String, query: Query) -> Result<Page> {
        self.site(&site).await?.list(&type_name, &query).await
    }

    pub async fn find(&self, site: String, text: String, limit: u32) -> Result<Vec<Hit>> {
        self.site(&site).await?.find(&text, limit).await
    }

    pub async fn get(&self, site: String, type_name: String, key: String) -> Result<Record> {
        self.site(&site).await?.get(&type_name, &key).await
    }

    pub async fn create(&self, site: String, type_name: String, edits: Vec<Edit>) -> Result<Record> {
        self.site(&site).await?.create(&type_name, &edits).await
    }

    pub async fn duplicate(&self, site: String, type_name: String, key: String) -> Result<Record> {
        self.site(&site).await?.duplicate(&type_name, &key).await
    }

    pub async fn apply(
        &self,
        site: String,
        type_name: String,
        keys: Vec<String>,
        action: Action,
    ) -> Result<()> {
        self.site(&site).await?.apply(&type_name, &keys, &action).await
    }

    pub async fn resolve(
        &self,
        site: String,
        type_name: String,
        key: String,
        name: Option<String>,
        keep: Keep,
    ) -> Result<Option<Record>> {
        self.site(&site).await?.resolve(&type_name, &key, name.as_deref(), &keep).await
    }

    pub async fn history(&self, site: String, type_name: String, key: String) -> Result<Vec<HistoryEntry>> {
        self.site(&site).await?.history(&type_name, &key).await
    }

    pub async fn restore_version(
        &self,
        site: String,
        type_name: String,
        key: String,
        entry: i64,
        side: Side,
    ) -> Result<Record> {
        self.site(&site).await?.restore_version(&type_name, &key, entry, side).await
    }

    pub async fn undo(&self, site: String) -> Result<Option<String>> {
        self.site(&site).await?.undo().await
    }

    pub async fn redo(&self, site: String) -> Result<Option<String>> {
        self.site(&site).await?.redo().await
    }
}
