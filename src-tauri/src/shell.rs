//! What the shell remembers while the app runs.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use fieldwork_core::{CancellationToken, Discovery, Error, ErrorKind, Library, Result, Site};
use tauri::AppHandle;
use tauri::ipc::Channel;
use tokio::sync::mpsc::UnboundedSender;

use crate::messages::{Outcome, ShellEvent, SyncProgress};

#[derive(Clone)]
pub struct Shell {
    pub app: AppHandle,
    pub library: Library,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub struct State {
    pub channel: Option<Channel<ShellEvent>>,
    pub running: HashMap<String, Running>,
    pub outcomes: HashMap<String, Outcome>,
    /// The site that the user is connecting to, and whether they allowed plain http.
    pub found: Option<(Discovery, bool)>,
    /// Takes deep links while an approval is open. Dropping it cancels the approval.
    pub approval: Option<UnboundedSender<String>>,
    /// When the window was asked to close, if it has not answered.
    pub closing: Option<Instant>,
    /// The file that the user last chose to import.
    pub import_file: Option<std::path::PathBuf>,
    pub media: crate::media::MediaState,
}

/// A sync under way.
pub struct Running {
    pub pull_only: bool,
    pub progress: SyncProgress,
    pub cancel: CancellationToken,
    /// Cancelled when the sync has ended.
    pub ended: CancellationToken,
}

impl Shell {
    pub fn new(app: AppHandle, library: Library) -> Self {
        Self { app, library, state: Arc::default() }
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub async fn site(&self, name: &str) -> Result<Site> {
        self.library.site(Some(name)).await
    }

    /// False if no page is listening. A page reads everything afresh when it subscribes.
    pub fn emit(&self, event: ShellEvent) -> bool {
        let channel = self.state().channel.clone();
        channel.is_some_and(|channel| channel.send(event).is_ok())
    }
}

/// A failure of the desktop, as "The browser could not be opened: …".
pub fn desktop_error(what: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::System, format!("{what}: {cause}"))
}
