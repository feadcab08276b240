//! One person's Fieldwork, in a temporary folder, connected to a test site.

use std::ops::{ControlFlow, Deref};

use fieldwork_core::{
    Action, CancellationToken, Credentials, Depth, Edit, Input, Keep, Library, MetaValue, Query, Record,
    Result, Secret, Site, SyncOptions, SyncReport,
};
use serde_json::Value;
use tempfile::TempDir;

use crate::{Account, WordPress};

/// Its own methods panic on failure; those of the [`Site`] that it derefs to return errors.
pub struct Desk {
    pub library: Library,
    pub site: Site,
    pub dir: TempDir,
}

impl Deref for Desk {
    type Target = Site;

    fn deref(&self) -> &Site {
        &self.site
    }
}

/// One edit for each member of a JSON object.
pub fn edits(values: Value) -> Vec<Edit> {
    let Value::Object(values) = values else { panic!("edits are given as an object") };
    values.into_iter().map(|(name, value)| Edit::new(name, Input::Json(value))).collect()
}

impl Desk {
    /// Connected as the administrator, with everything pulled.
    pub async fn open(wordpress: &WordPress) -> Self {
        let desk = Self::connect(wordpress, &wordpress.admin()).await;
        desk.pull().await;
        desk
    }

    /// Connected, with nothing pulled yet.
    pub async fn connect(wordpress: &WordPress, account: &Account) -> Self {
        let dir = TempDir::new().unwrap();
        let library = Library::open(Some(dir.path().into())).unwrap();
        let found = fieldwork_core::discover(wordpress.url(), false).await.unwrap();
        let credentials =
            Credentials { user: account.login.clone(), password: Secret::new(&account.password) };
        let site = library.add_site(&found, credentials, Some("test"), false).await.unwrap();
        Self { library, site, dir }
    }

    pub async fn try_sync_with(&self, adjust: impl FnOnce(&mut SyncOptions)) -> Result<SyncReport> {
        let mut options = SyncOptions::default();
        adjust(&mut options);
        self.site.sync(&options, &|_| {}, &CancellationToken::new()).await
    }

    pub async fn try_sync(&self) -> Result<SyncReport> {
        self.try_sync_with(|_| {}).await
    }

    pub async fn sync(&self) -> SyncReport {
        self.try_sync().await.unwrap()
    }

    pub async fn sync_full(&self) -> SyncReport {
        self.try_sync_with(|options| options.depth = Depth::Full).await.unwrap()
    }

    pub async fn pull(&self) -> SyncReport {
        self.try_sync_with(|options| options.pull_only = true).await.unwrap()
    }

    /// Returns the new record's local id.
    pub async fn add(&self, type_name: &str, values: Value) -> String {
        self.create(type_name, &edits(values)).await.unwrap().key
    }

    pub async fn try_act(&self, type_name: &str, id: impl ToString, action: Action) -> Result<()> {
        self.apply(type_name, &[id.to_string()], &action).await
    }

    pub async fn act(&self, type_name: &str, id: impl ToString, action: Action) {
        self.try_act(type_name, id, action).await.unwrap();
    }

    pub async fn try_set(&self, type_name: &str, id: impl ToString, values: Value) -> Result<()> {
        self.try_act(type_name, id, Action::Set { edits: edits(values) }).await
    }

    pub async fn set(&self, type_name: &str, id: impl ToString, values: Value) {
        self.try_set(type_name, id, values).await.unwrap();
    }

    /// Gives a meta key one row for each item of a JSON list.
    pub async fn set_rows(&self, type_name: &str, id: impl ToString, key: &str, rows: Value) {
        let rows = Input::Rows(rows.as_array().unwrap().iter().map(MetaValue::from_json).collect());
        self.act(type_name, id, Action::Set { edits: vec![Edit::new(format!("meta.{key}"), rows)] }).await;
    }

    pub async fn keep(&self, type_name: &str, id: impl ToString, keep: Keep) -> Option<Record> {
        self.resolve(type_name, &id.to_string(), None, &keep).await.unwrap()
    }

    pub async fn record(&self, type_name: &str, id: impl ToString) -> Record {
        self.get(type_name, &id.to_string()).await.unwrap()
    }

    /// A value by name, or null. `meta.KEY` gives the list of its rows.
    pub async fn value(&self, type_name: &str, id: impl ToString, name: &str) -> Value {
        let record = self.record(type_name, id).await;
        match name.strip_prefix("meta.") {
            Some(key) => (record.meta.iter().find(|entry| entry.key == key))
                .map_or(Value::Null, |entry| entry.rows.iter().map(MetaValue::to_json).collect()),
            None => record.values.get(name).cloned().unwrap_or_default(),
        }
    }

    /// Every record of a type, those in the trash too.
    pub async fn all(&self, type_name: &str) -> Vec<Record> {
        let mut query = Query::default();
        query.status = Some("any".into());
        let mut records = Vec::new();
        let collect = |record| {
            records.push(record);
            ControlFlow::Continue(())
        };
        self.each_record(type_name, &query, &[], collect).await.unwrap();
        records
    }
}
