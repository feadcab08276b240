//! One sync of a site at a time, across processes. The system frees the lock when its holder dies.

use std::fs::{File, TryLockError};
use std::path::Path;
use std::time::Duration;

use crate::error::{Error, Result};

pub struct SyncLock {
    _held_while_open: File,
}

impl SyncLock {
    pub async fn take(site_dir: &Path, on_wait: impl FnOnce()) -> Result<Self> {
        let path = site_dir.join("sync.lock");
        // Not truncated, which Windows may refuse while another process holds the lock.
        let file = File::options().create(true).write(true).truncate(false).open(&path);
        let file = file.map_err(|error| Error::file(&path, &error))?;
        let mut on_wait = Some(on_wait);
        loop {
            match file.try_lock() {
                Ok(()) => return Ok(Self { _held_while_open: file }),
                Err(TryLockError::Error(error)) => return Err(Error::file(&path, &error)),
                Err(TryLockError::WouldBlock) => on_wait.take().into_iter().for_each(|announce| announce()),
            }
            tokio::time::sleep(Duration::from_millis(100)).await;
        }
    }
}
