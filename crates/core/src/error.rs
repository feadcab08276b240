//! The one error type: a kind to act on, a message that names the cause, and what to do about it.

use fieldwork_wordpress as wordpress;
use serde::Serialize;
use ts_rs::TS;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ErrorKind {
    /// The site cannot be reached just now. An ordinary state.
    Offline,
    /// There is no password, or the site no longer takes it.
    SignIn,
    /// The address is plain http, and that was not allowed.
    PlainHttp,
    /// The site answered, but not usefully.
    Site,
    /// A value, name or file was refused.
    Invalid,
    NotFound,
    /// The account may not make this change.
    ReadOnly,
    /// Going on would drop unsent work.
    Unsent,
    /// A sync stopped because it would remove a large share of the local copy.
    Removals,
    Cancelled,
    DiskFull,
    StoreDamaged,
    StoreTooNew,
    /// Any other failure of the disk, the store or the keychain.
    System,
}

#[derive(Debug, Clone, PartialEq, Serialize, TS, thiserror::Error)]
#[error("{message}")]
#[ts(rename = "Problem")]
#[non_exhaustive]
pub struct Error {
    pub kind: ErrorKind,
    pub message: String,
    pub remedy: Option<String>,
}

impl Error {
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), remedy: None }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    pub(crate) fn with_remedy(mut self, remedy: impl Into<String>) -> Self {
        self.remedy = Some(remedy.into());
        self
    }

    pub(crate) fn damaged(detail: impl std::fmt::Display) -> Self {
        Self::new(ErrorKind::StoreDamaged, format!("The local copy of this site is damaged: {detail}."))
            .with_remedy("Repair it in the app or with `fieldwork site repair`. The damaged file is kept.")
    }

    fn disk_full() -> Self {
        Self::new(ErrorKind::DiskFull, "The disk is full, so the last change was not saved.")
            .with_remedy("Free some space and try again. Everything saved before is intact.")
    }

    pub(crate) fn file(path: &std::path::Path, error: &std::io::Error) -> Self {
        use std::io::ErrorKind::{QuotaExceeded, StorageFull};
        match error.kind() {
            StorageFull | QuotaExceeded => Self::disk_full(),
            _ => Self::new(ErrorKind::System, format!("{}: {error}", path.display())),
        }
    }
}

impl From<wordpress::Error> for Error {
    fn from(error: wordpress::Error) -> Self {
        use wordpress::Error as E;
        let kind = match &error {
            E::Unreachable { .. } | E::Interrupted { .. } | E::Busy { .. } => ErrorKind::Offline,
            E::Page { status: 502..=504, .. } => ErrorKind::Offline,
            E::SignIn(_) => ErrorKind::SignIn,
            E::Site(wordpress::SiteProblem::PlainHttp) => ErrorKind::PlainHttp,
            _ => ErrorKind::Site,
        };
        Self { kind, message: error.to_string(), remedy: error.remedy() }
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        const BUSY: u32 = 5;
        const CORRUPT: u32 = 11;
        const FULL: u32 = 13;
        const NOT_A_DATABASE: u32 = 26;
        // What SQLite reports when a full disk stops it from growing the WAL index.
        const IOERR_SHMSIZE: u32 = 4874;
        let Some(database) = error.as_database_error() else {
            return match error {
                sqlx::Error::ColumnDecode { .. } | sqlx::Error::Decode(_) => Self::damaged(error),
                _ => Self::new(ErrorKind::System, format!("The local copy cannot be used: {error}.")),
            };
        };
        let code = database.code().and_then(|code| code.parse::<u32>().ok()).unwrap_or(0);
        match (code & 0xff, code) {
            (CORRUPT | NOT_A_DATABASE, _) => Self::damaged(database.message()),
            (FULL, _) | (_, IOERR_SHMSIZE) => Self::disk_full(),
            (BUSY, _) => Self::new(ErrorKind::System, "The local copy is busy with another change.")
                .with_remedy("A large import or bulk change may be running. Try again when it has finished."),
            _ => Self::new(
                ErrorKind::System,
                format!("The local copy cannot be read or written: {}.", database.message()),
            )
            .with_remedy("Check that the disk has free space and that the data folder is writable."),
        }
    }
}

#[cfg(test)]
mod tests {
    use sqlx::Connection;
    use sqlx::sqlite::{SqliteConnectOptions, SqliteConnection};

    use super::Error;

    #[tokio::test]
    async fn a_busy_store_is_not_blamed_on_the_disk() {
        let folder = tempfile::tempdir().unwrap();
        let options = SqliteConnectOptions::new()
            .filename(folder.path().join("store"))
            .create_if_missing(true)
            .busy_timeout(std::time::Duration::ZERO);
        let mut first = SqliteConnection::connect_with(&options).await.unwrap();
        let mut second = SqliteConnection::connect_with(&options).await.unwrap();
        sqlx::query("BEGIN IMMEDIATE").execute(&mut first).await.unwrap();
        let error = Error::from(sqlx::query("BEGIN IMMEDIATE").execute(&mut second).await.unwrap_err());
        assert!(error.remedy.unwrap().contains("large import"));
    }
}
