//! Small facts about the whole site.

use std::collections::BTreeSet;

use jiff::Timestamp;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::{Db, from_json, to_json};
use crate::design::{Design, MODEL_TYPE};
use crate::error::Result;
use crate::model::{SINGLE_ID, SiteModel, TypeModel};
use crate::view::Arrangement;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SyncState {
    pub cursor: Option<String>,
    /// The model's, when every type was last compared with the site.
    pub fingerprint: Option<String>,
    /// Records that failed to arrive, by type and id. The feed will not name them again.
    pub unread: BTreeSet<(String, i64)>,
    /// The local ids of uploads that got no clean answer, and may lack their sizes.
    pub unfinished_uploads: BTreeSet<String>,
    pub last_attempt: Option<Timestamp>,
    pub last_sync: Option<Timestamp>,
    pub last_full: Option<Timestamp>,
}

impl Db {
    /// As the site last described itself.
    pub async fn stored_model(&mut self) -> Result<SiteModel> {
        self.fact("model").await
    }

    /// With the local design laid over it.
    pub async fn model(&mut self) -> Result<SiteModel> {
        let mut model = self.stored_model().await?;
        let record = self.by_site_id(MODEL_TYPE, SINGLE_ID).await?;
        let design = record.as_ref().map(|record| Design::read(&record.current()).0).unwrap_or_default();
        model.lay_over(design, record.is_some_and(|record| record.is_pending()));
        model.add_site_forms(&*self.site_forms().await?, &self.assignments().await?);
        // Work outlives its type when that is taken out of the design again before a sync.
        let query = sqlx::query_as::<_, (String, String)>("SELECT DISTINCT type, kind FROM work");
        for (key, kind) in query.fetch_all(&mut *self.tx).await? {
            if model.find(&key).is_none() {
                model.types.push(TypeModel::bare(from_json(&kind)?, &key));
            }
        }
        Ok(model)
    }

    pub async fn arrangement(&mut self, type_key: &str) -> Result<Arrangement> {
        self.fact(&format!("arrangement:{type_key}")).await
    }

    pub async fn set_arrangement(&mut self, type_key: &str, arrangement: &Arrangement) -> Result<()> {
        self.set_fact(&format!("arrangement:{type_key}"), to_json(arrangement)).await
    }

    pub async fn set_model(&mut self, model: &SiteModel) -> Result<()> {
        self.set_fact("model", to_json(model)).await
    }

    pub async fn sync_state(&mut self) -> Result<SyncState> {
        self.fact("sync").await
    }

    pub async fn update_sync_state(&mut self, update: impl FnOnce(&mut SyncState)) -> Result<()> {
        let mut state = self.sync_state().await?;
        update(&mut state);
        self.set_fact("sync", to_json(&state)).await
    }

    pub(super) async fn fact<T: DeserializeOwned + Default>(&mut self, key: &str) -> Result<T> {
        let text: Option<String> = sqlx::query_scalar("SELECT value FROM state WHERE key = ?")
            .bind(key)
            .fetch_optional(&mut *self.tx)
            .await?;
        text.map_or_else(|| Ok(T::default()), |text| from_json(&text))
    }

    pub async fn set_fact(&mut self, key: &str, json: String) -> Result<()> {
        let written = sqlx::query(
            "INSERT INTO state VALUES (?1, ?2) ON CONFLICT DO UPDATE SET value = ?2 WHERE value IS NOT ?2",
        );
        self.changed |= written.bind(key).bind(json).execute(&mut *self.tx).await?.rows_affected() > 0;
        Ok(())
    }
}
