//! Reading and editing the library.

use fieldwork_core::{
    Error, ErrorKind, ImageEdit, MediaDetails, MediaFile, MediaItem, MediaOverview, MediaPage, MediaQuery,
    MediaSettings, MediaUse, Rendition, Result, Upload,
};
use tokio::fs::File;

use crate::handlers::chosen;
use crate::shell::{Shell, desktop_error};

impl Shell {
    pub async fn media(&self, site: String, query: MediaQuery) -> Result<MediaPage> {
        self.site(&site).await?.media(&query).await
    }

    pub async fn media_items(&self, site: String, ids: Vec<String>) -> Result<Vec<Option<MediaItem>>> {
        self.site(&site).await?.media_items(&ids).await
    }

    pub async fn media_details(&self, site: String, key: String) -> Result<MediaDetails> {
        self.site(&site).await?.media_details(&key).await
    }

    pub async fn media_uses(&self, site: String, key: String) -> Result<Vec<MediaUse>> {
        self.site(&site).await?.media_uses(&key).await
    }

    pub async fn media_overview(&self, site: String) -> Result<MediaOverview> {
        self.site(&site).await?.media_overview().await
    }

    pub async fn set_media_settings(&self, site: String, settings: MediaSettings) -> Result<()> {
        self.site(&site).await?.set_media_settings(&settings).await?;
        self.fill_media_cache(site).await
    }

    pub async fn edit_image(&self, site: String, key: String, edit: ImageEdit) -> Result<MediaDetails> {
        self.site(&site).await?.edit_image(&key, &edit).await
    }

    pub async fn uploads(&self, site: String) -> Result<Vec<Upload>> {
        self.site(&site).await?.uploads().await
    }

    /// An image that fails to load tells the page no reason, so it asks for this first.
    pub async fn fetch_original(&self, site: String, key: String) -> Result<()> {
        self.original(&site, &key).await.map(drop)
    }

    pub async fn save_original(&self, site: String, key: String) -> Result<bool> {
        let name = self.media_details(site.clone(), key.clone()).await?.item.file_name;
        // The site chose the name, which must not choose the folder too.
        let dialog = self.file_dialog("Save a copy").set_file_name(name.replace(['/', '\\', ':'], "-"));
        let Some(path) = chosen(|| dialog.blocking_save_file()).await else { return Ok(false) };
        let original = self.original(&site, &key).await?.path;
        // Not `fs::copy`, which would pass on the store's private permissions.
        let copy =
            async { tokio::io::copy(&mut File::open(original).await?, &mut File::create(path).await?).await };
        copy.await.map(|_| true).map_err(|error| desktop_error("The copy could not be saved", error))
    }

    async fn original(&self, site: &str, key: &str) -> Result<MediaFile> {
        let file = self.site(site).await?.media_file(key, Rendition::Original).await?;
        file.ok_or_else(|| Error::new(ErrorKind::NotFound, "The site has no file for this item."))
    }
}
