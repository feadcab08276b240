//! A file that makes way for a new one when it is full.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The file in use, and the older ones.
const NAMES: [&str; 3] = ["fieldwork.log", "fieldwork.1.log", "fieldwork.2.log"];

pub struct RotatingFile {
    folder: PathBuf,
    most_bytes: usize,
}

impl RotatingFile {
    pub fn new(folder: &Path, most_bytes: usize) -> Self {
        Self { folder: folder.into(), most_bytes }
    }

    fn rotate(&self) -> io::Result<()> {
        for pair in NAMES.windows(2).rev() {
            match fs::rename(self.folder.join(pair[0]), self.folder.join(pair[1])) {
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
        Ok(())
    }
}

impl Write for RotatingFile {
    /// Takes a whole line. Lines are few, so the file is opened for each, and may be deleted at any time.
    fn write(&mut self, line: &[u8]) -> io::Result<usize> {
        let (path, kept) = (self.folder.join(NAMES[0]), &line[..line.len().min(self.most_bytes)]);
        if fs::metadata(&path).is_ok_and(|file| file.len() + kept.len() as u64 > self.most_bytes as u64) {
            self.rotate()?;
        }
        fs::create_dir_all(&self.folder)?;
        File::options().create(true).append(true).open(path)?.write_all(kept)?;
        Ok(line.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_newest_lines_are_kept_and_none_is_split() {
        let folder = tempfile::tempdir().unwrap();
        let mut log = RotatingFile::new(folder.path(), 10);
        for number in 100..109 {
            log.write_all(format!("{number}\n").as_bytes()).unwrap();
        }
        let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
        assert_eq!(NAMES.map(read), ["108\n", "106\n107\n", "104\n105\n"]);
        log.write_all(&[b'x'; 50]).unwrap();
        assert_eq!(read(NAMES[0]).len(), 10);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), NAMES.len());
    }
}
