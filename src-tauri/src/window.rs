//! The one window, which shows our own pages and nothing else.

use std::time::{Duration, Instant};

use tauri::webview::NewWindowResponse;
use tauri::{AppHandle, Manager, WebviewUrl, WebviewWindowBuilder, WindowEvent};
use url::Url;

use crate::messages::ShellEvent;
use crate::placement::{self, Placement};
use crate::shell::Shell;

pub const LABEL: &str = "main";
pub const LEAST_SIZE: (f64, f64) = (1040.0, 560.0);
const APP_NAME: &str = "Fieldwork";
/// After this long without an answer, closing again closes at once: the page has hung.
const PATIENCE: Duration = Duration::from_secs(5);

pub fn open(shell: &Shell) -> tauri::Result<()> {
    let builder = WebviewWindowBuilder::new(&shell.app, LABEL, WebviewUrl::default());
    let builder = match placement::remembered(&shell.app, shell.library.dir()) {
        Some(Placement { area, maximized }) => {
            builder.position(area.x, area.y).inner_size(area.width, area.height).maximized(maximized)
        }
        None => builder.inner_size(1280.0, 800.0).prevent_overflow(),
    };
    let window = builder
        .title(APP_NAME)
        .min_inner_size(LEAST_SIZE.0, LEAST_SIZE.1)
        // On Windows, F5 would reload the page and drop what is not saved yet.
        .browser_accelerator_keys(false)
        .on_navigation(is_our_page)
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .on_download(|_, _| false)
        .build()?;
    #[cfg(target_os = "linux")]
    crate::menus::let_the_page_have_keys_first(&window)?;
    let shell = shell.clone();
    let own = window.clone();
    window.on_window_event(move |event| {
        if let WindowEvent::DragDrop(drag) = event {
            crate::media::dragging::follow(&shell, drag, own.scale_factor().unwrap_or(1.0));
        }
        if let WindowEvent::CloseRequested { api, .. } = event {
            let asked = *shell.state().closing.get_or_insert_with(Instant::now);
            if asked.elapsed() < PATIENCE && shell.emit(ShellEvent::Closing) {
                api.prevent_close();
            }
        }
    });
    Ok(())
}

pub fn name(app: &AppHandle, site_title: Option<&str>) -> tauri::Result<()> {
    let title = site_title.map_or_else(|| APP_NAME.into(), |site| format!("{site} – {APP_NAME}"));
    let window = app.get_webview_window(LABEL);
    window.map_or(Ok(()), |window| window.set_title(&title.replace(char::is_control, " ")))
}

pub fn raise(app: &AppHandle) {
    // Tauri focuses no window that it takes for minimized, and under GTK it learns otherwise only later.
    #[cfg(target_os = "linux")]
    {
        use gtk::prelude::GtkWindowExt;
        let Some(window) = app.get_webview_window(LABEL) else { return };
        let _ = app.run_on_main_thread(move || window.gtk_window().iter().for_each(GtkWindowExt::present));
    }
    #[cfg(not(target_os = "linux"))]
    if let Some(window) = app.get_webview_window(LABEL) {
        // The window manager may refuse, and nothing depends on it.
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}

fn is_our_page(url: &Url) -> bool {
    let ours = if cfg!(windows) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    (url.scheme(), url.authority()) == ours
}
