//! Brings the `fieldwork://` link from the browser to the app that is waiting for it.
//!
//! macOS hands the link to the running app. Windows and Linux start a second process with it, which passes
//! it on: by the single-instance plugin on Windows, and by [`relay`] on Linux.

#[cfg(target_os = "linux")]
pub mod relay;

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

use fieldwork_core::Result;
use tauri::plugin::TauriPlugin;
use tauri::{AppHandle, Manager, Wry};

use crate::shell::Shell;
use crate::window;

pub fn among(words: impl IntoIterator<Item = String>) -> Option<String> {
    words.into_iter().find(|word| word.starts_with("fieldwork:"))
}

/// Gives the link among `words` to the open approval, if there are both.
pub fn deliver(app: &AppHandle, words: impl IntoIterator<Item = String>) {
    let approval = app.try_state::<Shell>().and_then(|shell| shell.state().approval.clone());
    if let (Some(approval), Some(link)) = (approval, among(words)) {
        // It may have ended a moment ago.
        let _ = approval.send(link);
    }
}

/// Starting the app again raises its window. On Linux each data folder gets an app of its own.
pub fn single_instance(data_dir: &Path) -> TauriPlugin<Wry> {
    let mut hasher = DefaultHasher::new();
    data_dir.canonicalize().as_deref().unwrap_or(data_dir).hash(&mut hasher);
    tauri_plugin_single_instance::Builder::new()
        .dbus_id(format!("app.fieldwork.data{:016x}", hasher.finish()))
        .callback(|app, words, _| {
            deliver(app, words);
            window::raise(app);
        })
        .build()
}

/// Makes sure that links reach [`deliver`] for as long as the result is kept.
pub fn listen(app: &AppHandle) -> Result<impl Send + use<>> {
    #[cfg(not(target_os = "macos"))]
    tauri_plugin_deep_link::DeepLinkExt::deep_link(app).register_all().map_err(no_way_back)?;
    #[cfg(target_os = "linux")]
    return relay::Listener::start(app.clone()).map_err(no_way_back);
    #[cfg(not(target_os = "linux"))]
    Ok(app.clone())
}

#[cfg(not(target_os = "macos"))]
fn no_way_back(cause: impl std::fmt::Display) -> fieldwork_core::Error {
    let mut error = crate::shell::desktop_error("The browser has no way to answer Fieldwork here", cause);
    error.remedy = Some("Paste an application password instead.".into());
    error
}
