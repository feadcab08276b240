//! File dialogs, the browser, and closing. Paths come from the user and addresses from the core.

use std::path::PathBuf;

use fieldwork_core::{Link, Recovery, Result};
use tauri::{Manager, Wry};
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};
use url::Url;

use crate::shell::{Shell, desktop_error};
use crate::window;

impl Shell {
    pub async fn export_unsent(&self, site: String) -> Result<Option<u32>> {
        let dialog = self.dialog("Export unsent work", "json").set_file_name("fieldwork-unsent.json");
        let Some(path) = chosen(|| dialog.blocking_save_file()).await else { return Ok(None) };
        self.site(&site).await?.export_unsent(&path).await.map(Some)
    }

    pub async fn import_unsent(&self, site: String) -> Result<Option<Recovery>> {
        let dialog = self.dialog("Import unsent work", "json");
        let Some(path) = chosen(|| dialog.blocking_pick_file()).await else { return Ok(None) };
        self.site(&site).await?.import_unsent(&path).await.map(Some)
    }

    pub async fn export_model(&self, site: String) -> Result<bool> {
        let dialog = self.dialog("Export the design", "json").set_file_name("model.json");
        let Some(path) = chosen(|| dialog.blocking_save_file()).await else { return Ok(false) };
        self.site(&site).await?.export_model(&path).await.map(|()| true)
    }

    pub async fn import_model(&self, site: String, replace: bool) -> Result<Option<u32>> {
        let dialog = self.dialog("Import a design", "json");
        let Some(path) = chosen(|| dialog.blocking_pick_file()).await else { return Ok(None) };
        self.site(&site).await?.import_model(&path, replace).await.map(Some)
    }

    pub async fn save_plugin(&self) -> Result<bool> {
        let dialog = self.dialog("Save the Fieldwork plugin", "zip").set_file_name("fieldwork.zip");
        let Some(path) = chosen(|| dialog.blocking_save_file()).await else { return Ok(false) };
        fieldwork_core::export_plugin(&path).map(|()| true)
    }

    fn dialog(&self, title: &str, extension: &str) -> FileDialogBuilder<Wry> {
        self.file_dialog(title).add_filter(extension.to_uppercase(), &[extension])
    }

    pub fn file_dialog(&self, title: &str) -> FileDialogBuilder<Wry> {
        let dialog = self.app.dialog().file().set_title(title);
        match self.app.get_webview_window(window::LABEL) {
            Some(window) => dialog.set_parent(&window),
            None => dialog,
        }
    }

    pub async fn open_link(&self, site: String, link: Link) -> Result<()> {
        self.open_in_browser(&self.site(&site).await?.link(&link).await?)
    }

    pub fn open_in_browser(&self, url: &Url) -> Result<()> {
        const FAILED: &str = "The browser could not be opened";
        // A site chooses some of these addresses, and other schemes start other programs.
        if !matches!(url.scheme(), "http" | "https") {
            return Err(desktop_error(FAILED, "the site gave an address that is not a web page."));
        }
        tauri_plugin_opener::open_url(url, None::<&str>).map_err(|error| desktop_error(FAILED, error))
    }

    pub async fn answer_close(&self, close: bool) -> Result<()> {
        self.state().closing = None;
        if close {
            self.app.exit(0);
        }
        Ok(())
    }
}

pub async fn chosen(ask: impl FnOnce() -> Option<FilePath> + Send + 'static) -> Option<PathBuf> {
    tokio::task::spawn_blocking(ask).await.ok()??.into_path().ok()
}
