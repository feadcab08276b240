//! What the shell and the window tell each other, beyond the core's own types.

use fieldwork_core::{Error, SiteInfo, SyncReport};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Serialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum ShellEvent {
    /// The answer to `sites` has changed.
    Sites,
    /// Some process has written to this site's store.
    Store { site: String },
    /// The user wants to close the window. Answer with `answer_close` once every edit is saved.
    Closing,
    /// An item of the native menus was chosen.
    Menu { id: String },
    /// Files are dragged over the window. After a drop, `add_media` takes them.
    Drag { drag: crate::media::dragging::Drag },
    /// A batch of `add_media` has begun, or has dealt with one more file. `total` is 0 while unknown.
    Adding { batch: u32, total: u32, added: Option<Box<fieldwork_core::Added>> },
}

#[derive(Serialize, TS)]
pub struct SiteState {
    pub info: SiteInfo,
    /// Present while a sync runs.
    pub progress: Option<SyncProgress>,
    pub outcome: Option<Outcome>,
}

#[derive(Clone, Serialize, TS)]
pub struct SyncProgress {
    pub label: String,
    pub done: u32,
    /// 0 while unknown.
    pub total: u32,
}

#[derive(Clone, Default, Serialize, Deserialize, TS)]
pub struct SyncRequest {
    pub pull_only: bool,
    pub full: bool,
    pub allow_removals: bool,
    pub only_upload: Option<String>,
}

/// How the last sync ended: with a report or with a problem.
#[derive(Clone, Serialize, TS)]
pub struct Outcome {
    pub request: SyncRequest,
    pub report: Option<SyncReport>,
    pub problem: Option<Error>,
}

#[derive(Serialize, TS)]
pub struct FoundSite {
    pub title: String,
    pub url: String,
}

#[derive(Serialize, TS)]
pub struct About {
    pub version: String,
    pub licence: String,
    pub data_folder: String,
}

/// Where the shell is to get a password. The window never holds one.
#[derive(Deserialize, TS)]
#[serde(tag = "by", rename_all = "snake_case")]
pub enum SignInMethod {
    Browser,
    Clipboard { user: String },
}
