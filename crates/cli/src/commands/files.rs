//! `unsent …`, `model …` and `plugin export`

use std::path::{Path, PathBuf};

use clap::Subcommand;
use fieldwork_core::Recovery;
use serde_json::json;

use super::Context;
use crate::human::count;
use crate::output::tell;
use crate::{Outcome, json};

#[derive(Subcommand)]
pub enum ModelCommand {
    /// Add and replace the entries of a JSON file; they go to the site with the next sync
    Import {
        file: PathBuf,
        /// Also remove the entries that the file does not have
        #[arg(long)]
        replace: bool,
    },
    /// Write the model to a JSON file
    Export { file: PathBuf },
}

#[derive(Subcommand)]
pub enum UnsentCommand {
    /// Write all unsent work to a JSON file
    Export { file: PathBuf },
    /// Bring in the work from such a file
    Import { file: PathBuf },
}

#[derive(Subcommand)]
pub enum PluginCommand {
    /// Write the zip to upload in wp-admin
    Export {
        #[arg(value_name = "FILE.zip")]
        file: PathBuf,
    },
}

impl Context<'_> {
    pub async fn export_unsent(&mut self, file: &Path) -> Outcome<()> {
        let records = self.site().await?.export_unsent(file).await?;
        let file = file.to_string_lossy();
        self.out.show(json!({"file": file, "records": records}), || {
            format!("Wrote the unsent work on {} to {file}.", count(records, "record"))
        });
        Ok(())
    }

    pub async fn import_unsent(&mut self, file: &Path) -> Outcome<()> {
        let recovery = self.site().await?.import_unsent(file).await?;
        self.show_recovery("Brought in", &recovery);
        Ok(())
    }

    pub fn show_recovery(&mut self, verb: &str, recovery: &Recovery) {
        recovery.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
        self.out.show(json::recovery(recovery), || {
            format!("{verb} the unsent work on {}.", count(recovery.records, "record"))
        });
    }

    pub async fn import_model(&mut self, file: &Path, replace: bool) -> Outcome<()> {
        let changed = self.site().await?.import_model(file, replace).await?;
        self.out.show(json!({"changed": changed}), || match changed {
            0 => "The model has all of that already.".into(),
            _ => format!("Made {} to the model. Sync to send it to the site.", count(changed, "change")),
        });
        Ok(())
    }

    pub async fn export_model(&mut self, file: &Path) -> Outcome<()> {
        self.site().await?.export_model(file).await?;
        let file = file.to_string_lossy();
        self.out.show(json!({"file": file}), || format!("Wrote the model to {file}."));
        Ok(())
    }

    pub fn export_plugin(&mut self, file: &Path) -> Outcome<()> {
        fieldwork_core::export_plugin(file)?;
        let file = file.to_string_lossy();
        self.out.show(json!({"file": file}), || {
            format!("Wrote {file}. Upload it in wp-admin, under Plugins > Add New, and activate it.")
        });
        Ok(())
    }
}
