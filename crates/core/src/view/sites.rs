//! Connected sites, and syncing with them.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Notice, Summary};

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SiteInfo {
    pub name: String,
    pub url: String,
    pub user: String,
    pub auto_sync: bool,
    /// The built-in site to explore, which has no server.
    pub sample: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Depth {
    #[default]
    Quick,
    /// Also finds what was changed behind WordPress's back.
    Full,
    /// Full if there has been none for a day.
    FullWhenDue,
}

#[derive(Debug, Clone, Default, Deserialize, TS)]
#[serde(default)]
#[non_exhaustive]
pub struct SyncOptions {
    /// Read from the site; send nothing.
    pub pull_only: bool,
    pub depth: Depth,
    /// Go on where a sync would stop with [`crate::ErrorKind::Removals`].
    pub allow_removals: bool,
    /// The local id of an unsent file. It is uploaded, and nothing else is sent.
    pub only_upload: Option<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Phase {
    /// Another sync of this site is running.
    Waiting,
    Connecting,
    Reading,
    Sending,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Progress {
    pub phase: Phase,
    /// "Reading Pages".
    pub label: String,
    pub done: u32,
    /// 0 while unknown.
    pub total: u32,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct SyncReport {
    /// Records that arrived or changed.
    pub received: u32,
    /// Records that the site has deleted.
    pub removed: u32,
    pub sent: u32,
    /// What remains.
    pub summary: Summary,
    /// Those that this sync raised.
    pub notices: Vec<Notice>,
    /// What could not be read, and other things to tell the user.
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    Good,
    Warning,
    Problem,
}

/// One line of "check this site".
#[derive(Debug, Clone, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Finding {
    pub subject: String,
    pub verdict: Verdict,
    pub message: String,
    pub remedy: Option<String>,
}

/// What came of bringing unsent work into a store, from a file or from a damaged store.
#[derive(Debug, Clone, Default, PartialEq, Serialize, TS)]
#[non_exhaustive]
pub struct Recovery {
    pub records: u32,
    pub warnings: Vec<String>,
}
