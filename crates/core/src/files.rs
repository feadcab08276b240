//! Reading a file as people save it, and writing one whole or not at all.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};

pub fn replace(path: &Path, fill: impl FnOnce(&mut File) -> std::io::Result<()>) -> Result<()> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let write = || {
        // Checked first, or the error would name the temporary file.
        folder.read_dir()?;
        let mut partial = tempfile::NamedTempFile::new_in(folder)?;
        fill(partial.as_file_mut())?;
        partial.as_file().sync_all()?;
        // On Windows, `persist` fails while the old file is being read.
        let (_, whole) = partial.keep().map_err(|failure| failure.error)?;
        std::fs::rename(&whole, path).inspect_err(|_| drop(std::fs::remove_file(&whole)))
    };
    write().map_err(|error| Error::file(path, &error))
}

/// Windows editors add a byte-order mark, or save as UTF-16.
pub fn read_text(path: &Path, limit: u64) -> Result<String> {
    let mut bytes = Vec::new();
    let file = File::open(path).map_err(|error| Error::file(path, &error))?;
    let known_size = file.metadata().map_or(0, |about| about.len());
    if known_size <= limit {
        file.take(limit + 1).read_to_end(&mut bytes).map_err(|error| Error::file(path, &error))?;
    }
    if known_size.max(bytes.len() as u64) > limit {
        return Err(Error::invalid(format!("{} is larger than {} MiB.", path.display(), limit >> 20)));
    }
    let (text, _, garbled) = encoding_rs::UTF_8.decode(&bytes);
    if garbled {
        return Err(
            Error::invalid(format!("{} is not UTF-8 text.", path.display())).with_remedy("Save it as UTF-8.")
        );
    }
    Ok(text.into_owned())
}

/// Runs work on files or pixels off the async threads.
pub async fn blocking<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    tokio::task::spawn_blocking(work).await.unwrap_or_else(|failure| {
        Err(Error::new(ErrorKind::System, format!("Work on a file failed: {failure}.")))
    })
}
