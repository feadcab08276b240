//! Uploads the unsent files, before the records that use them are sent. An upload carries only the title; the item's
//! other values follow as ordinary edits, so that nothing has to wait for the post that it is uploaded to.

use std::collections::HashSet;
use std::sync::Arc;
use std::time::Duration;

use fieldwork_wordpress::{Error as WpError, Transfer};
use jiff::Timestamp;
use serde_json::json;

use super::Run;
use super::push::Verdict;
use crate::error::Result;
use crate::media::{self, ATTACHMENT, Shelf, StoredFile, UnsentFile};
use crate::model::{TypeModel, Way};
use crate::record::{Dispatch, Entry};
use crate::remote::upload::{ChunkSize, Parcel, make_sizes};
use crate::remote::{Outcome, Write, is_particular};
use crate::store::{Cause, Db, title_of};
use crate::values::Values;
use crate::view::Phase;

const TRIES: u32 = 3;
/// How often progress is noted, and a pause or cancellation looked for.
const TICK: Duration = Duration::from_millis(200);

struct Uploader<'a> {
    run: &'a Run<'a>,
    ty: &'a TypeModel,
    shelf: Shelf,
    mark: i64,
    chunk: ChunkSize,
}

impl Run<'_> {
    /// Items that were edited after the history `mark` stay waiting, as do all but `only`, if it is given.
    pub(super) async fn upload(&self, shelf: Shelf, mark: i64, only: Option<&str>) -> Result<()> {
        let Some(ty) = self.model.find(ATTACHMENT).filter(|ty| ty.offered) else { return Ok(()) };
        let chunk = ChunkSize::new(self.model.uploads.chunk_bytes);
        let mut uploader = Uploader { run: self, ty, shelf, mark, chunk };
        let mut tried = HashSet::new();
        // Again and again, to take in what is resumed meanwhile.
        loop {
            let mut db = self.store.read().await?;
            let mut rows = Vec::new();
            for entry in db.unsent_media().await?.iter().filter(|entry| !tried.contains(&entry.row)) {
                if only.is_none_or(|key| key == entry.key()) {
                    rows.extend(uploader.due_file(&mut db, entry).await?.map(|_| entry.row));
                }
            }
            drop(db);
            if rows.is_empty() {
                break;
            }
            let total = tried.len() + rows.len();
            for row in rows {
                uploader.send(row, tried.len(), total).await?;
                tried.insert(row);
            }
        }
        self.finish_sizes(ty).await?;
        self.replace_stand_ins().await
    }

    /// An upload that got no clean answer may have died between storing the file and making its sizes.
    async fn finish_sizes(&self, ty: &TypeModel) -> Result<()> {
        let unfinished = self.store.read().await?.sync_state().await?.unfinished_uploads;
        for local_id in unfinished {
            let entry = self.store.read().await?.by_local_id(&local_id).await?;
            if entry.as_ref().is_some_and(|entry| entry.work.dispatch.is_some()) {
                continue;
            }
            let mut answers = Vec::new();
            let image =
                entry.filter(|entry| entry.is_listed() && media::mime_of(entry).starts_with("image/"));
            if let Some((id, entry)) = image.and_then(|entry| Some((entry.site_id?, entry))) {
                match make_sizes(&self.client, id).await {
                    Err(error) if is_particular(&error) => self.tally().warnings.push(format!(
                        "“{}” is on the site, which could not make its smaller sizes. {error}",
                        title_of(&entry)
                    )),
                    other => other?,
                }
                answers = self.remote.fetch(ty, &[id]).await?;
            }
            let mut db = self.store.write().await?;
            for (id, found) in &answers {
                self.take_in(&mut db, ty, *id, found).await?;
            }
            db.update_sync_state(|state| state.unfinished_uploads.retain(|id| *id != local_id)).await?;
            db.commit().await?;
        }
        Ok(())
    }

    /// Only now are the addresses final: making the sizes may have renamed a file.
    async fn replace_stand_ins(&self) -> Result<()> {
        let mut db = self.store.write().await?;
        for before in db.mentioning(media::STAND_IN_HOST).await? {
            let ty = self.model.find_or_bare(before.kind, &before.type_key);
            let mut entry = before.clone();
            for (name, edit) in &before.work.edits {
                let mut value = edit.mine.clone();
                db.replace_sent_references(&ty, name, &mut value).await?;
                if value != edit.mine {
                    entry.set(name, value);
                }
            }
            db.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
        }
        db.commit().await
    }
}

impl Uploader<'_> {
    async fn due_file(&self, db: &mut Db, entry: &Entry) -> Result<Option<StoredFile>> {
        let is_due = entry.site_id.is_none() && is_wanted(entry) && entry.work.dispatch.is_none();
        let is_due = is_due && !db.edited_since(entry.row, self.mark).await?;
        Ok(UnsentFile::of(entry).filter(|_| is_due).map(|file| file.current))
    }

    async fn send(&mut self, row: i64, done: usize, total: usize) -> Result<()> {
        for tries in 1..=TRIES {
            let mut db = self.run.store.read().await?;
            let Some(entry) = db.entry(row).await? else { break };
            let Some(file) = self.due_file(&mut db, &entry).await? else { break };
            drop(db);
            if !self.shelf.holds(&entry.key(), &file) {
                let reason = "Its file is missing from the local copy. Delete it, and add the file again.";
                return self.park(row, reason.into()).await;
            }
            let (run, shelf, transfer) = (self.run, self.shelf.clone(), Arc::new(Transfer::default()));
            let watch = async {
                loop {
                    let percent = transfer.position() * 100 / file.bytes.max(1);
                    run.report(Phase::Sending, &format!("Uploading {} ({percent}%)", file.name), done, total);
                    shelf.note_progress(&entry.key(), transfer.position(), true);
                    tokio::time::sleep(TICK).await;
                    let now = async { run.store.read().await?.entry(row).await }.await;
                    if now.is_ok_and(|now| !now.as_ref().is_some_and(is_wanted)) {
                        transfer.stop();
                    }
                }
            };
            let verdict = tokio::select! {
                verdict = self.attempt(&entry, &file, transfer.clone()) => verdict,
                never = watch => never,
            };
            let kept = if run.model.way == Way::Plugin && !matches!(verdict, Ok(Verdict::Refused(_))) {
                transfer.position()
            } else {
                0
            };
            shelf.note_progress(&entry.key(), kept, false);
            match verdict? {
                Verdict::Progress { .. } => break,
                _ if transfer.is_stopped() => {}
                Verdict::Setback(_) if tries < TRIES => {}
                Verdict::Setback(reason) | Verdict::Refused(reason) => return self.park(row, reason).await,
            }
        }
        Ok(())
    }

    async fn attempt(
        &mut self,
        entry: &Entry,
        file: &StoredFile,
        transfer: Arc<Transfer>,
    ) -> Result<Verdict> {
        let (run, path) = (self.run, self.shelf.path(&entry.key(), file));
        let parcel = Parcel { client: &run.client, path: &path, file, transfer };
        if run.model.way == Way::Plugin {
            match parcel.send_chunks(&mut self.chunk).await {
                Ok(()) => {}
                Err(WpError::WordPress { message, .. }) => return Ok(Verdict::Refused(message)),
                Err(error) if is_particular(&error) => return Ok(Verdict::Setback(error.to_string())),
                Err(error) => return Err(error.into()),
            }
        }
        let Some(dispatch) = self.journal(entry.row, file).await? else {
            return Ok(Verdict::Progress { ignored: Vec::new() });
        };
        let mut write = Write { ty: self.ty, id: None, dispatch, expect: Values::new() };
        let outcome = if run.model.way == Way::Plugin {
            write
                .dispatch
                .values
                .extend([("file".into(), json!(file.checksum)), ("file_name".into(), json!(file.name))]);
            run.remote.write(&[write]).await.pop().unwrap_or(Outcome::Later)
        } else {
            parcel.send_whole(&*run.remote, &write).await
        };
        let is_clean = matches!(outcome, Outcome::Stored { .. });
        let verdict = run.conclude(entry.row, outcome).await?;
        if is_clean {
            let mut db = run.store.write().await?;
            db.update_sync_state(|state| state.unfinished_uploads.retain(|id| *id != entry.key())).await?;
            db.commit().await?;
        }
        Ok(verdict)
    }

    /// Puts the write down. None if the item has changed since its file was chosen.
    async fn journal(&self, row: i64, file: &StoredFile) -> Result<Option<Dispatch>> {
        let mut db = self.run.store.write().await?;
        let Some(before) = db.entry(row).await? else { return Ok(None) };
        if self.due_file(&mut db, &before).await?.as_ref() != Some(file) {
            return Ok(None);
        }
        let way = self.run.model.way;
        let title = before.work.edits.get("title").map(|edit| ("title".into(), edit.mine.clone()));
        let marker =
            (way == Way::Stock).then(|| ("description".into(), media::upload_marker(&before.key()).into()));
        let dispatch = Dispatch {
            key: uuid::Uuid::new_v4().to_string(),
            way,
            values: title.into_iter().chain(marker).collect(),
            at: Timestamp::now(),
            floor: db.highest_site_id(ATTACHMENT).await?,
        };
        let mut entry = before.clone();
        (entry.work.dispatch, entry.work.refusal) = (Some(dispatch.clone()), None);
        db.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
        db.update_sync_state(|state| state.unfinished_uploads.extend([before.key()])).await?;
        db.commit().await?;
        Ok(Some(dispatch))
    }

    /// A failure that came after the site had stored the file is no reason to.
    async fn park(&self, row: i64, reason: String) -> Result<()> {
        let mut db = self.run.store.write().await?;
        let unsent = db.entry(row).await?.filter(|entry| entry.site_id.is_none() && entry.is_pending());
        let Some(before) = unsent else { return Ok(()) };
        let mut entry = before.clone();
        entry.work.refusal = Some(reason);
        db.save(Some(&before), &mut entry, &Cause::Upkeep).await?;
        db.commit().await
    }
}

fn is_wanted(entry: &Entry) -> bool {
    !entry.work.held && !entry.is_deleting()
}

/// An upload that was given up on, and that the site carried out after all.
pub(super) async fn is_stray(db: &mut Db, values: &Values) -> Result<bool> {
    let Some(local_id) = media::marked_upload(crate::values::text_of(values, "description")) else {
        return Ok(false);
    };
    let original = db.by_local_id(&local_id).await?;
    Ok(original.is_some_and(|entry| entry.site_id.is_some() || entry.work.dispatch.is_none()))
}
