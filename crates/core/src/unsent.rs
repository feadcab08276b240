//! Unsent work as a file, and bringing it into a store.

use std::io::{BufWriter, Write};
use std::path::Path;

use jiff::civil::DateTime;
use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::limits;
use crate::model::{SiteModel, TypeModel};
use crate::record::{Edited, Entry, Work};
use crate::site::Site;
use crate::site_forms::is_in;
use crate::store::{Cause, Db, StepKind, title_of};
use crate::values::{DELETED, Values, is_local_id, meta_key};
use crate::view::{Control, Kind, Recovery};

const FORMAT: &str = "fieldwork-unsent";
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct UnsentFile {
    format: String,
    version: u32,
    site: String,
    records: Vec<UnsentRecord>,
}

/// With its base, so that it can be read and edited in a store that has not pulled it.
#[derive(Serialize, Deserialize)]
pub struct UnsentRecord {
    #[serde(rename = "type")]
    pub type_key: String,
    pub kind: Kind,
    pub site_id: Option<i64>,
    pub local_id: Option<String>,
    pub base: Values,
    pub work: Work,
}

impl UnsentRecord {
    fn flaw(&self) -> Option<String> {
        let local_id_is_sound = self.local_id.as_deref().map(is_local_id);
        if local_id_is_sound == Some(false) || (self.site_id.is_none() && self.local_id.is_none()) {
            return Some("has no usable id".into());
        }
        self.work.edits.iter().find_map(|(name, edit)| {
            let size = edit.mine.as_str().map_or_else(
                || crate::values::items(&edit.mine).iter().filter_map(|row| row.as_str()).map(str::len).sum(),
                str::len,
            );
            let is_rows = edit.mine.is_array() || edit.mine.is_null();
            (size > limits::VALUE_BYTES).then(|| format!("has a {name} past the size limit")).or_else(|| {
                (meta_key(name).is_some() && !is_rows)
                    .then(|| format!("has a {name} that is not a list of rows"))
            })
        })
    }
}

/// A file may have been edited by hand. Choices and rights are left to the site, since they change.
fn check_values(model: &SiteModel, record: &UnsentRecord) -> Result<()> {
    let ty = model.find_or_bare(record.kind, &record.type_key);
    for info in model.value_infos(&ty) {
        let Some(Edited { mine, .. }) = record.work.edits.get(&info.name) else { continue };
        let fits = match info.control {
            Control::Line | Control::Text | Control::Source | Control::Choice { .. } => mine.is_string(),
            Control::Data => !mine.is_boolean(),
            Control::Integer => mine.is_i64(),
            Control::Toggle => mine.is_boolean(),
            Control::DateTime => {
                mine.as_str().is_some_and(|date| DateTime::strptime("%Y-%m-%dT%H:%M:%S", date).is_ok())
            }
            Control::Reference { .. } => mine.is_i64() || mine.is_string(),
            Control::Choices { .. } | Control::References { .. } => mine.is_array(),
        };
        if !fits && !mine.is_null() {
            let shown = mine.to_string();
            let message = format!("In this file, {shown:.60} will not do for a {}'s {}.", ty.key, info.name);
            return Err(Error::invalid(message).with_remedy("Use the file as it was exported."));
        }
    }
    Ok(())
}

fn parse(path: &Path) -> Result<UnsentFile> {
    #[derive(Deserialize)]
    struct Header {
        format: String,
        version: u32,
    }
    let text = crate::files::read_text(path, limits::UNSENT_FILE_BYTES)?;
    let refuse = |why: &dyn std::fmt::Display| {
        Error::invalid(format!("{} is not a file of unsent work: {why}.", path.display()))
    };
    let header: Header = serde_json::from_str(&text).map_err(|error| refuse(&error))?;
    if header.format != FORMAT {
        return Err(refuse(&"it has another format"));
    }
    if header.version > VERSION {
        return Err(Error::invalid(format!("{} was written by a newer Fieldwork.", path.display()))
            .with_remedy("Update Fieldwork."));
    }
    let file: UnsentFile = serde_json::from_str(&text).map_err(|error| refuse(&error))?;
    match file.records.iter().enumerate().find_map(|(at, record)| Some((at + 1, record.flaw()?))) {
        Some((number, flaw)) => Err(refuse(&format!("record {number} {flaw}"))),
        None => Ok(file),
    }
}

/// A site may move to https or lose its `www.` and still be the same.
fn bare_address(url: &str) -> &str {
    url.split_once("://").map_or(url, |(_, rest)| rest).trim_start_matches("www.").trim_end_matches('/')
}

/// Work that the store has already changes nothing; where the store has moved on, the two merge or conflict.
pub async fn bring_in(db: &mut Db, records: Vec<UnsentRecord>) -> Result<Recovery> {
    let model = db.model().await?;
    let step = db.begin_step(StepKind::Other, "Import unsent work").await?;
    let cause = Cause::User { label: "Imported".into(), step: Some(step) };
    let mut recovery = Recovery::default();
    for record in records {
        let ty = model.find_or_bare(record.kind, &record.type_key);
        let mut known = match record.site_id {
            Some(id) => db.by_site_id(&record.type_key, id).await?,
            None => None,
        };
        if let (None, Some(local_id)) = (&known, &record.local_id) {
            known = db.by_local_id(local_id).await?;
        }
        let before = match known {
            Some(known) => known,
            None => add_without_work(db, &ty, &record).await?,
        };
        let mut entry = before.clone();
        if before.site_id.is_none() && before.is_deleting() {
            entry.discard(DELETED);
        }
        let mut brought = Entry { base: record.base.clone(), work: record.work.clone(), ..before.clone() };
        let units = ty.forms.units_among(&brought, record.work.edits.keys());
        for (name, edit) in &mut brought.work.edits {
            db.replace_sent_references(&ty, name, &mut edit.mine).await?;
            if !is_in(&units, name) {
                entry.set_from(&ty, name, edit.mine.clone(), &edit.ancestor);
            }
        }
        for field in units {
            entry.set_unit_from(field, &brought.rows_of(field), &brought.original_rows_of(field));
        }
        record.work.yielded.iter().for_each(|name| entry.mark_yielded(name));
        if entry.gone && entry.is_deleting() {
            entry.receive_deletion();
        }
        if entry.work.removed_from.is_some() && before.work.removed_from.is_none() {
            entry.work.removed_from = record.work.removed_from.or(entry.work.removed_from);
        }
        // An unanswered create must be looked for, not sent again.
        if before.work.dispatch.is_none() && entry.site_id == record.site_id && entry.base == record.base {
            entry.work.dispatch = record.work.dispatch;
        }
        entry.work.held |= record.work.held && entry.is_pending();
        if entry != before {
            recovery.records += 1;
            if entry.standoff().is_some() {
                recovery
                    .warnings
                    .push(format!("“{}” has changed since, and is now in conflict.", title_of(&entry)));
            }
        }
        db.save(Some(&before), &mut entry, &cause).await?;
    }
    db.end_step(step).await?;
    // The bases that came along may be old, and the feed would not say so.
    db.update_sync_state(|state| state.fingerprint = None).await?;
    Ok(recovery)
}

/// A new record starts as thrown away, so that undoing the import takes it out again.
async fn add_without_work(db: &mut Db, ty: &TypeModel, record: &UnsentRecord) -> Result<Entry> {
    let mut entry = Entry {
        local_id: record.local_id.clone(),
        base: record.base.clone(),
        ..Entry::new(ty, record.site_id)
    };
    if entry.site_id.is_none() {
        entry.set(DELETED, true.into());
    }
    db.save(None, &mut entry, &Cause::Upkeep).await?;
    Ok(entry)
}

impl Site {
    /// Returns the number of records written. The work stays waiting here too.
    pub async fn export_unsent(&self, path: &Path) -> Result<u32> {
        let unsent = |Entry { type_key, kind, site_id, local_id, base, work, .. }| UnsentRecord {
            type_key,
            kind,
            site_id,
            local_id,
            base,
            work,
        };
        let records: Vec<_> = self.store().read().await?.unsent().await?.into_iter().map(unsent).collect();
        let count = u32::try_from(records.len()).unwrap_or(u32::MAX);
        self.export_files(&records, path).await?;
        let contents = UnsentFile { format: FORMAT.into(), version: VERSION, site: self.info().url, records };
        crate::files::replace(path, |file| {
            let mut out = BufWriter::new(file);
            serde_json::to_writer_pretty(&mut out, &contents)?;
            out.flush()
        })?;
        Ok(count)
    }

    /// All or nothing, as one step of undo.
    pub async fn import_unsent(&self, path: &Path) -> Result<Recovery> {
        let file = parse(path)?;
        let here = self.info().url;
        if bare_address(&file.site) != bare_address(&here) {
            return Err(Error::invalid(format!("This work was made for {}, not for {here}.", file.site))
                .with_remedy("If the site has moved, change “site” in the file to its new address."));
        }
        self.import_files(&file.records, path).await?;
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        file.records.iter().try_for_each(|record| check_values(&model, record))?;
        let recovery = bring_in(&mut db, file.records).await?;
        db.commit().await?;
        Ok(recovery)
    }
}
