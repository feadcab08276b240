//! A type as a sheet.

use fieldwork_core::{
    ApplyOptions, ChangeReport, Result, SheetChange, SheetColumn, SheetQuery, SheetRow, SheetView,
};

use crate::shell::Shell;

impl Shell {
    pub async fn sheet_columns(&self, site: String, type_name: String) -> Result<Vec<SheetColumn>> {
        self.site(&site).await?.sheet_columns(&type_name).await
    }

    pub async fn sheet_keys(
        &self,
        site: String,
        type_name: String,
        query: SheetQuery,
    ) -> Result<Vec<String>> {
        self.site(&site).await?.sheet_keys(&type_name, &query).await
    }

    pub async fn sheet_rows(
        &self,
        site: String,
        type_name: String,
        keys: Vec<String>,
        columns: Vec<String>,
    ) -> Result<Vec<Option<SheetRow>>> {
        self.site(&site).await?.sheet_rows(&type_name, &keys, &columns).await
    }

    pub async fn sheet_copy(
        &self,
        site: String,
        type_name: String,
        keys: Vec<String>,
        columns: Vec<String>,
    ) -> Result<Vec<Vec<String>>> {
        self.site(&site).await?.sheet_copy(&type_name, &keys, &columns).await
    }

    pub async fn preview_change(
        &self,
        site: String,
        type_name: String,
        change: SheetChange,
    ) -> Result<ChangeReport> {
        self.site(&site).await?.preview_change(&type_name, &change).await
    }

    pub async fn apply_change(
        &self,
        site: String,
        type_name: String,
        change: SheetChange,
        options: ApplyOptions,
    ) -> Result<ChangeReport> {
        self.site(&site).await?.apply_change(&type_name, &change, &options).await
    }

    pub async fn sheet_views(&self, site: String, type_name: String) -> Result<Vec<SheetView>> {
        self.site(&site).await?.sheet_views(&type_name)
    }

    pub async fn save_sheet_view(&self, site: String, type_name: String, view: SheetView) -> Result<()> {
        self.site(&site).await?.save_sheet_view(&type_name, &view)
    }

    pub async fn delete_sheet_view(&self, site: String, type_name: String, name: String) -> Result<()> {
        self.site(&site).await?.delete_sheet_view(&type_name, &name)
    }
}
