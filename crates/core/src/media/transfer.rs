//! Unsent files go along with unsent work when that is exported, imported or rescued.

use std::fs::File;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::{ATTACHMENT, FILE, Shelf, UnsentFile, stem_of};
use crate::error::{Error, Result};
use crate::files::blocking;
use crate::model::TypeModel;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, Db};
use crate::unsent::UnsentRecord;
use crate::view::{Kind, Recovery};

/// `work.json` has its files in `work.json.files`.
fn beside(export: &Path) -> Shelf {
    let mut name = export.as_os_str().to_owned();
    name.push(".files");
    Shelf::at(PathBuf::from(name))
}

fn files_of(records: &[UnsentRecord]) -> Result<Vec<(String, UnsentFile)>> {
    let file = |record: &UnsentRecord| {
        let (local_id, edit) = (record.local_id.clone()?, record.work.edits.get(FILE)?);
        let unreadable =
            || Error::invalid(format!("The description of the file of {local_id} cannot be read."));
        Some(UnsentFile::read(&edit.mine).ok_or_else(unreadable).map(|file| (local_id.clone(), file)))
    };
    records.iter().filter_map(file).collect()
}

fn copy(from: &Shelf, to: &Shelf, local_id: &str, unsent: &UnsentFile) -> Result<()> {
    for file in [&unsent.current, &unsent.source] {
        let path = from.path(local_id, file);
        if to.holds(local_id, file) {
            continue;
        }
        let refuse = |why: &str| {
            Error::invalid(format!("The copy of “{}” at {} {why}.", file.name, path.display()))
                .with_remedy("Keep exported work together with the folder that was written beside it.")
        };
        let contents = File::open(&path).map_err(|_| refuse("is missing"))?;
        if to.put(local_id, contents, file.clone())?.checksum != file.checksum {
            return Err(refuse("has been changed"));
        }
    }
    to.write_label(local_id, unsent)
}

impl Site {
    pub(crate) async fn export_files(&self, records: &[UnsentRecord], export: &Path) -> Result<()> {
        let (from, to, mut files) = (Shelf::of(self.dir()), beside(export), files_of(records)?);
        // One that is lost already must not keep the rest of the work in.
        files.retain(|(id, file)| from.holds(id, &file.current) && from.holds(id, &file.source));
        blocking(move || files.iter().try_for_each(|(id, file)| copy(&from, &to, id, file))).await
    }

    pub(crate) async fn import_files(&self, records: &[UnsentRecord], export: &Path) -> Result<()> {
        let (from, to, mut files) = (beside(export), Shelf::of(self.dir()), Vec::new());
        for (local_id, file) in files_of(records)? {
            let known = self.store().read().await?.by_local_id(&local_id).await?;
            files.extend(known.is_none_or(|entry| entry.site_id.is_none()).then_some((local_id, file)));
        }
        blocking(move || files.iter().try_for_each(|(id, file)| copy(&from, &to, id, file))).await
    }

    /// Makes items again of the files whose records a damaged store has lost. They are held, since the site may
    /// have some of them.
    pub(crate) async fn rescue_files(&self, db: &mut Db, recovery: &mut Recovery) -> Result<()> {
        let (shelf, ty, mut count) = (Shelf::of(self.dir()), TypeModel::bare(Kind::Post, ATTACHMENT), 0);
        for local_id in shelf.local_ids() {
            let (Some(file), None) = (shelf.label(&local_id), db.by_local_id(&local_id).await?) else {
                continue;
            };
            let mut entry = Entry { local_id: Some(local_id), ..Entry::new(&ty, None) };
            entry.set("title", stem_of(&file.current.name).into());
            entry.set(FILE, json!(file));
            entry.work.held = true;
            db.save(None, &mut entry, &Cause::User { label: "Rescued".into(), step: None }).await?;
            count += 1;
        }
        recovery.records += count;
        if count > 0 {
            recovery.warnings.push(format!(
                "Unsent files found without their records: {count}. Their uploads are paused."
            ));
        }
        Ok(())
    }
}
