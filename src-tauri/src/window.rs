//! The one window, which shows our own pages and nothing else.

use std::time::{Duration, Instant};

use tauri::webview::NewWindowResponse;
use tauri::{AppHandle, Manager, WebviewUrl, WebviewWindowBuilder, WindowEvent};
use url::Url;

use crate::messages::ShellEvent;
use crate::shell::Shell;

pub const LABEL: &str = "main";
/// After this long without an answer, closing again closes at once: the page has hung.
const PATIENCE: Duration = Duration::from_secs(5);

pub fn open(shell: &Shell) -> tauri::Result<()> {
    let window = WebviewWindowBuilder::new(&shell.app, LABEL, WebviewUrl::default())
        .title("Fieldwork")
        .inner_size(1280.0, 800.0)
        .min_inner_size(1040.0, 560.0)
        .on_navigation(is_our_page)
        .on_new_window(|_, _| NewWindowResponse::Deny)
        .on_download(|_, _| false)
        .build()?;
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

pub fn raise(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(LABEL) {
        // The window manager may refuse, and nothing depends on it.
        let _ = window.unminimize().and_then(|()| window.set_focus());
    }
}

fn is_our_page(url: &Url) -> bool {
    let ours = if cfg!(windows) { ("http", "tauri.localhost") } else { ("tauri", "localhost") };
    (url.scheme(), url.authority()) == ours
}
