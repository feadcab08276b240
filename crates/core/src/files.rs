//! Writing a file whole or not at all.

use std::fs::File;
use std::path::Path;

use crate::error::{Error, Result};

pub fn replace(path: &Path, fill: impl FnOnce(&mut File) -> std::io::Result<()>) -> Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || {
        // Checked first, or the error would name the temporary file.
        folder.read_dir()?;
        let mut partial = tempfile::NamedTempFile::new_in(folder)?;
        fill(partial.as_file_mut())?;
        partial.as_file().sync_all()?;
        partial.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| Error::file(path, &error))
}
