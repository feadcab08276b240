//! What surrounds the screens: finding and duplicating records, the menus, the title and the log.

use fieldwork_core::{Hit, Record, Result};
use tauri::Manager;

use crate::menus::{MenuBar, MenuEntry, MenuName};
use crate::messages::About;
use crate::shell::{Shell, desktop_error};
use crate::{logs, window};

impl Shell {
    pub async fn find(&self, site: String, text: String, limit: u32) -> Result<Vec<Hit>> {
        self.site(&site).await?.find(&text, limit).await
    }

    pub async fn duplicate(&self, site: String, type_name: String, key: String) -> Result<Record> {
        self.site(&site).await?.duplicate(&type_name, &key).await
    }

    pub async fn fill_menu(&self, name: MenuName, entries: Vec<MenuEntry>) -> Result<()> {
        const FAILED: &str = "The menus could not be changed";
        let (app, (answer, answered)) = (self.app.clone(), tokio::sync::oneshot::channel());
        let fill = move || drop(answer.send(app.state::<MenuBar>().fill(name, entries)));
        self.app.run_on_main_thread(fill).map_err(|error| desktop_error(FAILED, error))?;
        answered.await.unwrap_or(Ok(())).map_err(|error| desktop_error(FAILED, error))
    }

    pub async fn name_window(&self, site_title: Option<String>) -> Result<()> {
        window::name(&self.app, site_title.as_deref())
            .map_err(|error| desktop_error("The window's title could not be changed", error))
    }

    pub async fn about(&self) -> Result<About> {
        Ok(About {
            version: env!("CARGO_PKG_VERSION").into(),
            licence: env!("CARGO_PKG_LICENSE").into(),
            data_folder: self.library.dir().display().to_string(),
        })
    }

    pub async fn show_logs(&self) -> Result<()> {
        tauri_plugin_opener::open_path(logs::folder(self.library.dir()), None::<&str>)
            .map_err(|error| desktop_error("The folder of the logs could not be opened", error))
    }

    pub async fn log_page_error(&self, name: String, stack: String) -> Result<()> {
        logs::note_page_error(&name, &stack);
        Ok(())
    }
}
