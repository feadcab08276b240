//! What surrounds the screens: the menus, the title, About and the log.

use fieldwork_core::Result;
use tauri::Manager;

use crate::menus::{MenuBar, MenuEntry, MenuName};
use crate::messages::About;
use crate::shell::{Shell, desktop_error};
use crate::{logs, window};

impl Shell {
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
