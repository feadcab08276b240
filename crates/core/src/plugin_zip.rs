//! The companion plugin, built in, as the zip that wp-admin installs.

use std::io::Write;
use std::path::Path;

use include_dir::{Dir, include_dir};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::error::Result;

static PLUGIN: Dir = include_dir!("$CARGO_MANIFEST_DIR/../../plugin");

/// The zip unpacks to `fieldwork/`.
pub fn export_plugin(path: &Path) -> Result<()> {
    crate::files::replace(path, |file| {
        let mut zip = ZipWriter::new(file);
        let mut folders = vec![&PLUGIN];
        while let Some(folder) = folders.pop() {
            folders.extend(folder.dirs());
            for file in folder.files() {
                let name = format!("fieldwork/{}", file.path().to_string_lossy().replace('\\', "/"));
                zip.start_file(name, SimpleFileOptions::default().unix_permissions(0o644))?;
                zip.write_all(file.contents())?;
            }
        }
        zip.finish()?;
        Ok(())
    })
}
