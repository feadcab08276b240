//! Export and import. The user picks each file in the system's dialog, and the page learns only its name.

use std::path::PathBuf;

use fieldwork_core::{Error, ErrorKind, ExportOptions, Exported, ImportOptions, ImportReport, Result};
use serde::Deserialize;
use ts_rs::TS;

use super::chosen;
use crate::shell::Shell;

#[derive(Clone, Copy, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum TableFormat {
    Xlsx,
    Csv,
}

impl Shell {
    pub async fn export_file(
        &self,
        site: String,
        type_name: String,
        format: TableFormat,
        options: ExportOptions,
    ) -> Result<Option<Exported>> {
        let (kind, ending) = match format {
            TableFormat::Xlsx => ("Excel workbook", "xlsx"),
            TableFormat::Csv => ("CSV", "csv"),
        };
        let name = format!("{}.{ending}", type_name.replace(|letter: char| !letter.is_alphanumeric(), "-"));
        let dialog = self.file_dialog("Export records").add_filter(kind, &[ending]).set_file_name(name);
        let Some(mut path) = chosen(|| dialog.blocking_save_file()).await else { return Ok(None) };
        if !path
            .extension()
            .is_some_and(|given| given.eq_ignore_ascii_case("csv") || given.eq_ignore_ascii_case("xlsx"))
        {
            path.add_extension(ending);
            // The dialog asked about another name, so nobody has agreed to replace this one.
            if path.exists() {
                return Err(Error::new(ErrorKind::Invalid, format!("{} is there already.", path.display())));
            }
        }
        self.site(&site).await?.export_records(&type_name, &path, &options).await.map(Some)
    }

    /// Gives the file's name.
    pub async fn choose_import_file(&self) -> Result<Option<String>> {
        let endings = ["csv", "xlsx", "tsv", "txt", "CSV", "XLSX", "TSV", "TXT"];
        let dialog = self.file_dialog("Import records").add_filter("CSV and Excel", &endings);
        let Some(path) = chosen(|| dialog.blocking_pick_file()).await else { return Ok(None) };
        let name = path.file_name().map(|name| name.to_string_lossy().into_owned());
        self.state().import_file = Some(path);
        Ok(name)
    }

    fn import_path(&self) -> Result<PathBuf> {
        self.state()
            .import_file
            .clone()
            .ok_or_else(|| Error::new(ErrorKind::Invalid, "No file has been chosen."))
    }

    pub async fn preview_import(
        &self,
        site: String,
        type_name: String,
        options: ImportOptions,
    ) -> Result<ImportReport> {
        self.site(&site).await?.preview_import(&type_name, &self.import_path()?, &options).await
    }

    pub async fn import_file(
        &self,
        site: String,
        type_name: String,
        options: ImportOptions,
    ) -> Result<ImportReport> {
        self.site(&site).await?.import_records(&type_name, &self.import_path()?, &options).await
    }
}
