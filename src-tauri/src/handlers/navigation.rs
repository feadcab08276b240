//! Menus and widgets.

use fieldwork_core::{MenuEdit, MenuLine, Navigation, Result};

use crate::shell::Shell;

impl Shell {
    pub async fn navigation(&self, site: String) -> Result<Navigation> {
        self.site(&site).await?.navigation().await
    }

    pub async fn menu_lines(&self, site: String, type_name: String, key: String) -> Result<Vec<MenuLine>> {
        self.site(&site).await?.menu_lines(&type_name, &key).await
    }

    pub async fn edit_menu(
        &self,
        site: String,
        type_name: String,
        key: String,
        edit: MenuEdit,
    ) -> Result<Option<String>> {
        self.site(&site).await?.edit_menu(&type_name, &key, &edit).await
    }

    pub async fn move_widget(
        &self,
        site: String,
        widget: String,
        sidebar: String,
        after: Option<String>,
    ) -> Result<()> {
        self.site(&site).await?.move_widget(&widget, &sidebar, after.as_deref()).await
    }
}
