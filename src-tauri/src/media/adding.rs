//! Adding files from the dialog, a drop or the clipboard.

use std::path::PathBuf;

use fieldwork_core::{AddOptions, Added, CancellationToken, FieldType, Result, Site};
use serde::Deserialize;
use tauri_plugin_dialog::FilePath;
use ts_rs::TS;

use crate::clipboard::{self, Copied};
use crate::messages::ShellEvent;
use crate::shell::Shell;

const IMAGES: [&str; 11] = ["jpg", "jpeg", "jpe", "png", "gif", "webp", "avif", "heic", "bmp", "tif", "tiff"];

#[derive(Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MediaSource {
    Files,
    Folder,
    Drop,
    Clipboard,
    /// A picture inside pasted text, which only the page has.
    Pasted {
        name: String,
        bytes: Vec<u8>,
    },
}

impl Shell {
    /// Empty if the user chooses nothing. Events tell of each file as it is done.
    pub async fn add_media(
        &self,
        site: String,
        batch: u32,
        source: MediaSource,
        options: AddOptions,
    ) -> Result<Vec<Added>> {
        let site = self.site(&site).await?;
        let paths = match source {
            MediaSource::Drop => std::mem::take(&mut self.state().media.dropped),
            MediaSource::Files | MediaSource::Folder => self.ask_for_files(source, &options).await,
            MediaSource::Pasted { name, bytes } => {
                return Ok(vec![site.add_media_bytes(&name, bytes, &options).await?]);
            }
            MediaSource::Clipboard => match clipboard::read().await? {
                Copied::Files(paths) => paths,
                Copied::Png(bytes) => {
                    self.emit(ShellEvent::Adding { batch, total: 1, added: None });
                    return Ok(vec![site.add_media_bytes("Pasted image.png", bytes, &options).await?]);
                }
            },
        };
        if paths.is_empty() { Ok(Vec::new()) } else { self.add_paths(&site, batch, &paths, &options).await }
    }

    async fn add_paths(
        &self,
        site: &Site,
        batch: u32,
        paths: &[PathBuf],
        options: &AddOptions,
    ) -> Result<Vec<Added>> {
        let cancel = CancellationToken::new();
        self.state().media.adding.insert(batch, cancel.clone());
        self.emit(ShellEvent::Adding { batch, total: 0, added: None });
        let report = |added: &Added, total| {
            self.emit(ShellEvent::Adding { batch, total, added: Some(Box::new(added.clone())) });
        };
        let added = site.add_media(paths, options, &report, &cancel).await;
        self.state().media.adding.remove(&batch);
        added
    }

    pub async fn stop_adding(&self, batch: u32) -> Result<()> {
        self.state().media.adding.remove(&batch).inspect(CancellationToken::cancel);
        Ok(())
    }

    async fn ask_for_files(&self, source: MediaSource, options: &AddOptions) -> Vec<PathBuf> {
        let field = options.field.as_ref();
        let many = field.is_none_or(|field| field.kind == FieldType::Gallery);
        let mut dialog = self.file_dialog(match source {
            MediaSource::Folder => "Add a folder",
            _ => "Add files",
        });
        let wants_images =
            field.is_some_and(|field| field.kind != FieldType::File && field.accept.is_empty());
        if wants_images && matches!(source, MediaSource::Files) {
            // GTK's filters tell the cases apart, and cameras write in capitals.
            let capitals = IMAGES.map(str::to_uppercase);
            let both: Vec<&str> = IMAGES.into_iter().chain(capitals.iter().map(String::as_str)).collect();
            dialog = dialog.add_filter("Images", &both);
        }
        let ask = move || match source {
            MediaSource::Folder => dialog.blocking_pick_folders(),
            _ if many => dialog.blocking_pick_files(),
            _ => dialog.blocking_pick_file().map(|file| vec![file]),
        };
        let chosen: Vec<FilePath> = tokio::task::spawn_blocking(ask).await.ok().flatten().unwrap_or_default();
        chosen.into_iter().filter_map(|file| file.into_path().ok()).collect()
    }
}
