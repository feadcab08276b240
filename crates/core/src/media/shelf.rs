//! `media/unsent/`: a folder for each unsent item, named by its local id. Nothing here is ever evicted.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use ring::digest::{Context, SHA256};

use super::UnsentFile;
use super::file::StoredFile;
use crate::error::{Error, Result};
use crate::values::is_local_id;

/// The item's [`UnsentFile`] as it was added, for when the store is lost.
const LABEL: &str = "file.json";
/// The bytes sent, then `+` while a sync is at it.
const PROGRESS: &str = "progress";
/// A sync that has not written for this long is dead.
const HEARTBEAT: Duration = Duration::from_secs(3);

#[derive(Clone)]
pub struct Shelf(PathBuf);

/// Returns the length and the checksum.
pub fn copy_summing(mut from: impl Read, mut to: impl Write) -> io::Result<(u64, String)> {
    let (mut sum, mut bytes, mut buffer) = (Context::new(&SHA256), 0, vec![0; 256 << 10]);
    loop {
        let count = from.read(&mut buffer)?;
        if count == 0 {
            return Ok((bytes, sum.finish().as_ref().iter().map(|byte| format!("{byte:02x}")).collect()));
        }
        sum.update(&buffer[..count]);
        to.write_all(&buffer[..count])?;
        bytes += count as u64;
    }
}

pub fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|error| Error::file(folder, &error))
}

/// Each file's path and metadata. A folder that cannot be read has none.
pub fn files_in(folder: &Path) -> impl Iterator<Item = (PathBuf, fs::Metadata)> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| Some((entry.path(), entry.metadata().ok()?)))
}

fn age(path: &Path) -> Duration {
    let modified = fs::metadata(path).and_then(|about| about.modified());
    modified.ok().and_then(|time| time.elapsed().ok()).unwrap_or_default()
}

impl Shelf {
    pub fn of(site_dir: &Path) -> Self {
        Self::at(site_dir.join("media").join("unsent"))
    }

    pub fn at(root: PathBuf) -> Self {
        Self(root)
    }

    pub fn folder(&self, local_id: &str) -> PathBuf {
        self.0.join(local_id)
    }

    pub fn path(&self, local_id: &str, file: &StoredFile) -> PathBuf {
        self.folder(local_id).join(file.stored_name())
    }

    /// Where a smaller picture of the file is kept.
    pub fn picture(&self, local_id: &str, file: &StoredFile, edge: u32) -> PathBuf {
        self.path(local_id, file).with_extension(format!("at-{edge}"))
    }

    pub fn holds(&self, local_id: &str, file: &StoredFile) -> bool {
        fs::metadata(self.path(local_id, file)).is_ok_and(|about| about.len() == file.bytes)
    }

    /// Writes a file to the disk for certain. Its length and checksum replace those of `file`.
    pub fn put(&self, local_id: &str, contents: impl Read, file: StoredFile) -> Result<StoredFile> {
        let folder = self.folder(local_id);
        create_folder(&folder)?;
        let write = || {
            let mut partial = tempfile::NamedTempFile::new_in(&folder)?;
            let (bytes, checksum) = copy_summing(contents, &mut partial)?;
            partial.as_file().sync_all()?;
            let file = StoredFile { bytes, checksum, ..file };
            partial.persist(self.path(local_id, &file))?;
            #[cfg(unix)]
            File::open(&folder)?.sync_all()?;
            Ok(file)
        };
        write().map_err(|error: io::Error| Error::file(&folder, &error))
    }

    pub fn write_label(&self, local_id: &str, file: &UnsentFile) -> Result<()> {
        let path = self.folder(local_id).join(LABEL);
        fs::write(&path, serde_json::json!(file).to_string()).map_err(|error| Error::file(&path, &error))
    }

    pub fn label(&self, local_id: &str) -> Option<UnsentFile> {
        let file = File::open(self.folder(local_id).join(LABEL)).ok()?;
        UnsentFile::read(&serde_json::from_reader(io::BufReader::new(file)).ok()?)
    }

    pub fn local_ids(&self) -> Vec<String> {
        let names = files_in(&self.0).filter_map(|(path, _)| Some(path.file_name()?.to_str()?.to_owned()));
        names.filter(|name| is_local_id(name)).collect()
    }

    pub fn bytes(&self) -> u64 {
        files_in(&self.0).flat_map(|(folder, _)| files_in(&folder)).map(|(_, about)| about.len()).sum()
    }

    pub fn untouched_for(&self, local_id: &str) -> Duration {
        age(&self.folder(local_id))
    }

    /// What stays is removed by a later sync.
    pub fn remove(&self, local_id: &str) {
        let _ = fs::remove_dir_all(self.folder(local_id));
    }

    /// On disk, so that the window sees what the command is sending. It is only for show.
    pub fn note_progress(&self, local_id: &str, sent: u64, running: bool) {
        let path = self.folder(local_id).join(PROGRESS);
        let text = format!("{sent:020}{}", if running { '+' } else { ' ' });
        // Overwritten in place, so that a reader never finds it empty.
        let file = File::options().create(true).write(true).truncate(false).open(path);
        let _ = file.and_then(|mut file| file.write_all(text.as_bytes()));
    }

    pub fn progress(&self, local_id: &str) -> (u64, bool) {
        let path = self.folder(local_id).join(PROGRESS);
        let text = fs::read_to_string(&path).unwrap_or_default();
        (
            text.trim_end_matches(['+', ' ']).parse().unwrap_or(0),
            text.ends_with('+') && age(&path) < HEARTBEAT,
        )
    }
}
