//! The native menus. The page says what is in them, and is told which item was chosen.

use std::sync::{Mutex, PoisonError};

use serde::Deserialize;
use tauri::menu::{Menu, MenuEvent, MenuItem, MenuItemKind, PredefinedMenuItem, Submenu};
use tauri::{AppHandle, Manager, Wry};
use ts_rs::TS;

use crate::messages::ShellEvent;
use crate::shell::Shell;
use crate::window;

const MAC: bool = cfg!(target_os = "macos");

#[derive(Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MenuName {
    /// On macOS only.
    App,
    File,
    Edit,
    View,
    Go,
    Site,
    Window,
    Help,
}

/// The bar stands from the start, so that the page does not move when it is filled.
const BAR: [(MenuName, &str); 8] = [
    (MenuName::App, "Fieldwork"),
    (MenuName::File, "&File"),
    (MenuName::Edit, "&Edit"),
    (MenuName::View, "&View"),
    (MenuName::Go, "&Go"),
    (MenuName::Site, "&Site"),
    (MenuName::Window, "&Window"),
    (MenuName::Help, "&Help"),
];

/// What the system or the shell does without the page.
#[derive(Clone, Copy, PartialEq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum MenuRole {
    Separator,
    Cut,
    Copy,
    Paste,
    SelectAll,
    Minimize,
    Maximize,
    FullScreen,
    Services,
    Hide,
    HideOthers,
    ShowAll,
}

#[derive(Clone, PartialEq, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum MenuEntry {
    /// `shortcut` is pressed with Ctrl or ⌘. In a label, `&` marks the access key.
    Action {
        id: String,
        label: String,
        shortcut: Option<String>,
        enabled: bool,
    },
    Role {
        role: MenuRole,
    },
    Submenu {
        label: String,
        entries: Vec<MenuEntry>,
    },
}

pub struct MenuBar(Vec<(MenuName, Submenu<Wry>, Mutex<Vec<MenuEntry>>)>);

pub fn install(app: &AppHandle) -> tauri::Result<()> {
    let (bar, mut menus) = (Menu::new(app)?, Vec::new());
    for (name, label) in BAR.into_iter().filter(|(name, _)| MAC || *name != MenuName::App) {
        let menu = Submenu::new(app, label, true)?;
        bar.append(&menu)?;
        menus.push((name, menu, Mutex::default()));
    }
    app.set_menu(bar)?;
    #[cfg(target_os = "macos")]
    for (name, menu, _) in &menus {
        match name {
            MenuName::Window => menu.set_as_windows_menu_for_nsapp()?,
            MenuName::Help => menu.set_as_help_menu_for_nsapp()?,
            _ => {}
        }
    }
    app.manage(MenuBar(menus));
    app.on_menu_event(choose);
    Ok(())
}

fn choose(app: &AppHandle, event: MenuEvent) {
    let Some(window) = app.get_webview_window(window::LABEL) else { return };
    let done = match event.id.as_ref() {
        // As the window's own button does: it waits for the last edit, but not for ever.
        "quit" | "close" => window.close(),
        "minimize" => window.minimize(),
        "maximize" if window.is_maximized().unwrap_or(false) => window.unmaximize(),
        "maximize" => window.maximize(),
        "full-screen" => window.is_fullscreen().and_then(|is_on| window.set_fullscreen(!is_on)),
        id => {
            app.state::<Shell>().emit(ShellEvent::Menu { id: id.into() });
            Ok(())
        }
    };
    if let Err(error) = done {
        tracing::warn!(%error, "a menu command failed");
    }
}

/// A site names its types.
fn one_line(label: &str) -> String {
    label.replace(char::is_control, " ")
}

fn role_item(app: &AppHandle, role: MenuRole) -> tauri::Result<MenuItemKind<Wry>> {
    let own = |id, label, keys: Option<&str>| {
        MenuItem::with_id(app, id, label, true, keys).map(MenuItemKind::MenuItem)
    };
    let predefined = match role {
        // The ready-made ones do nothing under GTK.
        MenuRole::Minimize if !MAC => return own("minimize", "Mi&nimize", None),
        MenuRole::Maximize if !MAC => return own("maximize", "Ma&ximize or restore", None),
        MenuRole::FullScreen if !MAC => return own("full-screen", "&Full screen", Some("F11")),
        MenuRole::Minimize => PredefinedMenuItem::minimize(app, None),
        MenuRole::Maximize => PredefinedMenuItem::maximize(app, None),
        MenuRole::FullScreen => PredefinedMenuItem::fullscreen(app, None),
        MenuRole::Separator => PredefinedMenuItem::separator(app),
        MenuRole::Cut => PredefinedMenuItem::cut(app, None),
        MenuRole::Copy => PredefinedMenuItem::copy(app, None),
        MenuRole::Paste => PredefinedMenuItem::paste(app, None),
        MenuRole::SelectAll => PredefinedMenuItem::select_all(app, None),
        MenuRole::Services => PredefinedMenuItem::services(app, None),
        MenuRole::Hide => PredefinedMenuItem::hide(app, None),
        MenuRole::HideOthers => PredefinedMenuItem::hide_others(app, None),
        MenuRole::ShowAll => PredefinedMenuItem::show_all(app, None),
    };
    predefined.map(MenuItemKind::Predefined)
}

fn item(app: &AppHandle, entry: &MenuEntry) -> tauri::Result<MenuItemKind<Wry>> {
    match entry {
        MenuEntry::Action { id, label, shortcut, enabled } => {
            let keys = shortcut.as_ref().map(|keys| format!("CmdOrCtrl+{keys}"));
            MenuItem::with_id(app, id, one_line(label), *enabled, keys).map(MenuItemKind::MenuItem)
        }
        MenuEntry::Role { role } => role_item(app, *role),
        MenuEntry::Submenu { label, entries } => {
            let menu = Submenu::new(app, one_line(label), !entries.is_empty())?;
            update(&menu, &[], entries)?;
            Ok(MenuItemKind::Submenu(menu))
        }
    }
}

/// Replaces only the items that differ, since the menu may be open.
fn update(menu: &Submenu<Wry>, shown: &[MenuEntry], wanted: &[MenuEntry]) -> tauri::Result<()> {
    for at in (wanted.len()..shown.len()).rev() {
        menu.remove_at(at)?;
    }
    for (at, entry) in wanted.iter().enumerate().filter(|(at, entry)| shown.get(*at) != Some(entry)) {
        if at < shown.len() {
            menu.remove_at(at)?;
        }
        menu.insert(&item(menu.app_handle(), entry)?, at)?;
    }
    Ok(())
}

impl MenuBar {
    /// For the main thread only, which a menu's every method waits for.
    pub fn fill(&self, name: MenuName, entries: Vec<MenuEntry>) -> tauri::Result<()> {
        let Some((_, menu, shown)) = self.0.iter().find(|(known, ..)| *known == name) else { return Ok(()) };
        let mut shown = shown.lock().unwrap_or_else(PoisonError::into_inner);
        update(menu, &shown, &entries)?;
        *shown = entries;
        Ok(())
    }
}

/// GTK gives a key to the menus before the page, which would take Ctrl+Z and the like from every editor.
/// This turns that round, as it is on macOS: WebKit sends the key here again if the page leaves it unhandled.
#[cfg(target_os = "linux")]
pub fn let_the_page_have_keys_first(window: &tauri::WebviewWindow) -> tauri::Result<()> {
    use gtk::gdk::ModifierType;
    use gtk::glib::Propagation;
    use gtk::prelude::{GtkWindowExt, WidgetExt};

    window.gtk_window()?.connect_key_press_event(|window, key| {
        if !key.state().contains(ModifierType::CONTROL_MASK) {
            return Propagation::Proceed;
        }
        if !window.propagate_key_event(key) {
            window.activate_key(key);
        }
        Propagation::Stop
    });
    Ok(())
}
