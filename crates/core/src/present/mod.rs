//! Reads the store for the window and the command line.

mod changes;
mod field_words;
mod filter;
mod finding;
mod forms;
mod navigation;
mod placement;
mod records;
mod shown;
mod titles;

use std::collections::HashSet;
use std::sync::Arc;

use crate::error::Result;
use crate::model::{SiteModel, TypeModel, Way};
use crate::site::Site;
use crate::store::{Db, Store};
use crate::view::{Kind, Schema, TypeInfo};

pub use finding::Hit;

/// One consistent view of a store.
pub(crate) struct Presenter {
    db: Db,
    model: Arc<SiteModel>,
    derived: Option<placement::Derived>,
    titles: titles::Titles,
    has_notices: Option<bool>,
}

impl Presenter {
    pub async fn open(store: &Store) -> Result<Self> {
        let mut db = store.read().await?;
        let model = Arc::new(db.model().await?);
        Ok(Self { db, model, derived: None, titles: Default::default(), has_notices: None })
    }
}

impl Site {
    /// Grows with each write by any process. Cheap enough to poll.
    pub async fn revision(&self) -> Result<i64> {
        self.store().read().await?.revision().await
    }

    pub async fn schema(&self) -> Result<Schema> {
        let Presenter { mut db, model, .. } = Presenter::open(self.store()).await?;
        let counts = db.counts().await?;
        let plugin = model.way == Way::Plugin;
        let has_work: HashSet<String> =
            db.pending_counts().await?.into_iter().map(|count| count.type_key).collect();
        let has_records = |ty: &TypeModel| ty.kind != Kind::Options && counts.contains_key(&ty.key);
        let shown = model
            .types
            .iter()
            .filter(|ty| ty.offered || ty.forms.designed || has_records(ty) || has_work.contains(&ty.key));
        let types = shown.map(|ty| TypeInfo {
            name: ty.key.clone(),
            kind: ty.kind,
            label: ty.label.clone(),
            singular: ty.singular.clone(),
            hierarchical: ty.hierarchical,
            can_create: ty.can_create,
            can_trash: ty.trash,
            offered: ty.offered || ty.forms.designed,
            title_value: ty.kind.title_value().filter(|name| ty.has(name)).map(str::to_owned),
            values: model.value_infos(ty),
            statuses: model.statuses(ty),
            meta_keys: (!plugin || ty.kind == Kind::Settings)
                .then(|| ty.registered_meta.keys().cloned().collect()),
            count: counts.get(&ty.key).copied().unwrap_or(0),
        });
        Ok(Schema {
            title: model.title.clone(),
            account: model.account.name.clone(),
            plugin,
            hidden_meta: model.hidden_meta,
            types: types.collect(),
        })
    }
}
