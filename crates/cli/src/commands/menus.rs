//! A menu as a tree. Single items, sidebars and widgets are edited like any record.

use clap::Subcommand;
use fieldwork_core::{MenuEdit, MenuLine};
use serde_json::{Value, json};

use super::Context;
use crate::args::One;
use crate::human::table;
use crate::{Outcome, json};

#[derive(Subcommand)]
pub enum MenuCommand {
    /// Show a nav_menu or a wp_navigation as a tree, with the items that lead nowhere
    Show(One),
    /// Add the pages beneath a page, nested as they are; those that the menu has are skipped
    Build {
        #[command(flatten)]
        menu: One,
        /// The id of the page whose children are added
        #[arg(value_name = "PAGE")]
        page: String,
        /// The type of PAGE, such as another hierarchical post type or a taxonomy
        #[arg(long, value_name = "TYPE", default_value = "page")]
        of: String,
        /// The key of the item to add them under
        #[arg(long, value_name = "ITEM")]
        under: Option<String>,
    },
}

fn as_json(line: &MenuLine) -> Value {
    json!({"key": line.key, "depth": line.depth, "title": line.title, "flaw": line.flaw})
}

impl Context<'_> {
    pub async fn menu(&mut self, command: MenuCommand) -> Outcome<()> {
        let site = self.site().await?;
        let menu = match command {
            MenuCommand::Show(menu) => menu,
            MenuCommand::Build { menu, page, of, under } => {
                let edit = MenuEdit::AddChildren { type_name: of, key: page, parent: under };
                site.edit_menu(&menu.type_name, &menu.id, &edit).await?;
                menu
            }
        };
        let lines = site.menu_lines(&menu.type_name, &menu.id).await?;
        self.out.show(json::each(&lines, as_json), || {
            let row = |line: &MenuLine| {
                let title = "— ".repeat(line.depth as usize) + &line.title;
                [line.key.clone(), title, line.flaw.clone().unwrap_or_else(|| line.detail.clone())]
            };
            if lines.is_empty() {
                "No items.".into()
            } else {
                table(["KEY", "ITEM", "LINK"], lines.iter().map(row))
            }
        });
        Ok(())
    }
}
