//! Records' forms, and designing them.

use std::collections::BTreeMap;

use fieldwork_core::{
    Arrangement, DesignEdit, DesignState, Field, Form, KeyChange, KeyMove, Preset, RecordId, Result, Section,
    Target,
};
use serde_json::Value;

use crate::shell::Shell;

impl Shell {
    pub async fn form(&self, site: String, type_name: String, key: String) -> Result<Form> {
        self.site(&site).await?.form(&type_name, &key).await
    }

    pub async fn arrange(&self, site: String, type_name: String, arrangement: Arrangement) -> Result<()> {
        self.site(&site).await?.arrange(&type_name, &arrangement).await
    }

    pub async fn assign_control(
        &self,
        site: String,
        type_name: String,
        field: Field,
        input: Option<String>,
    ) -> Result<()> {
        self.site(&site).await?.assign_control(&type_name, &field, input.as_deref()).await
    }

    pub async fn unassign_control(&self, site: String, type_name: String, key: String) -> Result<()> {
        self.site(&site).await?.unassign_control(&type_name, &key).await
    }

    pub async fn targets(&self, site: String, field: Field, search: String) -> Result<Vec<Target>> {
        self.site(&site).await?.targets(&field, &search).await
    }

    pub async fn targets_by_id(&self, site: String, field: Field, ids: Vec<RecordId>) -> Result<Vec<Target>> {
        self.site(&site).await?.targets_by_id(&field, &ids).await
    }

    pub async fn design(&self, site: String) -> Result<DesignState> {
        self.site(&site).await?.design().await
    }

    pub async fn edit_design(&self, site: String, edit: DesignEdit) -> Result<()> {
        self.site(&site).await?.edit_design(&edit).await
    }

    pub async fn add_preset(&self, site: String, preset: Preset) -> Result<String> {
        self.site(&site).await?.add_preset(preset).await
    }

    pub async fn preview_box(
        &self,
        site: String,
        section: Section,
        key: String,
        values: BTreeMap<String, Value>,
    ) -> Result<Form> {
        self.site(&site).await?.preview_box(section, &key, &values).await
    }

    pub async fn preview_key_change(&self, site: String, change: KeyChange) -> Result<KeyMove> {
        self.site(&site).await?.preview_key_change(&change).await
    }

    pub async fn change_key(&self, site: String, change: KeyChange, move_data: bool) -> Result<KeyMove> {
        self.site(&site).await?.change_key(&change, move_data).await
    }
}
