//! Adding files to the library.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use futures_util::{StreamExt, stream};
use serde_json::{Value, json};
use tokio_util::sync::CancellationToken;

use super::intake::{Intake, Source, check_resize};
use super::{ATTACHMENT, FILE, Shelf, UnsentFile, image, library, stem_of};
use crate::error::{Error, ErrorKind, Result};
use crate::fields::Resize;
use crate::files::blocking;
use crate::limits;
use crate::model::SiteModel;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, Db, StepKind};
use crate::values::new_local_id;
use crate::view::{AddOptions, Added};

/// What the files of one call share.
struct Batch<'a> {
    site: &'a Site,
    model: SiteModel,
    intake: Arc<Intake>,
    /// The id of the post that they are uploaded to.
    post: Option<Value>,
    duplicates: bool,
    step: Option<i64>,
}

struct Taken {
    name: String,
    local_id: String,
    outcome: Result<(UnsentFile, Vec<String>)>,
}

/// A folder's files come in the order of their names. Hidden ones, and links to folders, are passed over.
fn gather(path: &Path, files: &mut Vec<PathBuf>) -> Result<()> {
    // A folder that cannot be listed is then reported as any other file that cannot be read.
    let Ok(entries) = path.read_dir() else {
        files.push(path.into());
        if files.len() > limits::FILES_ADDED_AT_ONCE {
            let message = format!("No more than {} files can be added at once.", limits::FILES_ADDED_AT_ONCE);
            return Err(Error::invalid(message));
        }
        return Ok(());
    };
    let is_wanted = |path: &PathBuf| {
        let name = name_of(path).to_lowercase();
        let is_litter =
            name.starts_with('.') || ["thumbs.db", "desktop.ini", "__macosx"].contains(&name.as_str());
        !(is_litter || path.is_symlink() && path.is_dir())
    };
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).filter(is_wanted).collect();
    paths.sort_by_cached_key(|path| natural_order(&name_of(path)));
    paths.iter().try_for_each(|path| gather(path, files))
}

/// Puts `2` before `10`.
fn natural_order(name: &str) -> String {
    let lower = name.to_lowercase();
    let runs = lower.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    let padded = |run: &[u8]| {
        let text = String::from_utf8_lossy(run);
        if run[0].is_ascii_digit() { format!("{text:0>20}") } else { text.into_owned() }
    };
    runs.map(padded).collect()
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

async fn take(intake: Arc<Intake>, name: String, source: Source) -> Taken {
    let local_id = new_local_id();
    let (id, own_name) = (local_id.clone(), name.clone());
    let outcome = image::in_turn(move || intake.take(&id, &own_name, source)).await;
    Taken { name, local_id, outcome }
}

/// The post of any type that has this id.
pub(super) async fn post_by_id(db: &mut Db, model: &SiteModel, id: &str) -> Result<Entry> {
    for key in model.post_types() {
        if let Some(post) = db.by_id(key, id).await?.filter(Entry::is_listed) {
            return Ok(post);
        }
    }
    Err(Error::new(ErrorKind::NotFound, format!("There is no post with the id “{id}”.")))
}

impl<'a> Batch<'a> {
    async fn begin(site: &'a Site, options: &AddOptions) -> Result<Self> {
        let mut db = site.store().read().await?;
        let model = db.model().await?;
        model.require(ATTACHMENT)?;
        if !model.can_upload() {
            return Err(Error::new(ErrorKind::ReadOnly, "This account may not upload files."));
        }
        let post = match &options.uploaded_to {
            Some(id) => Some(post_by_id(&mut db, &model, id).await?),
            None => None,
        };
        if post.as_ref().is_some_and(|post| !post.can_edit) {
            return Err(Error::new(ErrorKind::ReadOnly, "This account may not upload files to that post."));
        }
        let intake = Arc::new(site.intake(&mut db, &model, options).await?);
        let (post, duplicates) = (post.map(|post| json!(post.id())), options.duplicate == Some(true));
        Ok(Self { site, model, intake, post, duplicates, step: None })
    }

    /// Only a failure of the store is an error.
    async fn enter(&mut self, taken: Taken) -> Result<Added> {
        let Taken { name, local_id, outcome } = taken;
        let mut added = Added { name, item: None, duplicate: false, notes: Vec::new(), problem: None };
        let (file, notes) = match outcome {
            Ok(taken) => taken,
            Err(problem) => {
                self.intake.shelf.remove(&local_id);
                return Ok(Added { problem: Some(problem), ..added });
            }
        };
        let mut db = self.site.store().write().await?;
        let twin = if self.duplicates { None } else { db.media_by_checksum(&file.current.checksum).await? };
        let entry = if let Some(twin) = twin {
            self.intake.shelf.remove(&local_id);
            added.duplicate = true;
            twin
        } else {
            let ty = self.model.require(ATTACHMENT)?;
            let mut entry = Entry { local_id: Some(local_id), ..Entry::new(ty, None) };
            entry.set("title", stem_of(&added.name).into());
            entry.set(FILE, json!(file));
            if let Some(mut post) = self.post.clone() {
                db.replace_sent_references(ty, "post", &mut post).await?;
                entry.set("post", post);
            }
            // The batch is one step of undo, unless the user has done something else meanwhile.
            let step = match db.next_step(true).await? {
                Some(last) if Some(last.id) == self.step => last.id,
                _ => db.begin_step(StepKind::Create, "Add media").await?,
            };
            db.save(None, &mut entry, &Cause::User { label: "Added".into(), step: Some(step) }).await?;
            db.end_step(step).await?;
            (self.step, added.notes) = (Some(step), notes);
            entry
        };
        added.item = Some(library::item(&mut db, &self.model, &entry).await?);
        db.commit().await?;
        Ok(added)
    }
}

impl Site {
    pub(super) async fn intake(
        &self,
        db: &mut Db,
        model: &SiteModel,
        options: &AddOptions,
    ) -> Result<Intake> {
        let settings = self.media_settings();
        let site = settings.resize.unwrap_or_default();
        let field = options.field.as_ref().and_then(|field| field.resize.clone()).unwrap_or_default();
        let resize = options.resize.clone().unwrap_or(Resize {
            width: field.width.or(site.width),
            height: field.height.or(site.height),
            format: field.format.or(site.format),
            quality: field.quality.or(site.quality),
        });
        check_resize(&resize)?;
        Ok(Intake {
            shelf: Shelf::of(self.dir()),
            types: library::allowed_types(db, model).await?,
            types_known: model.uploads.are_known(),
            any_type: options.any_type == Some(true),
            max_bytes: model.uploads.max_bytes(),
            field: options.field.clone(),
            resize: Some(resize).filter(|resize| *resize != Resize::default()),
            strip_location: options.strip_location.unwrap_or(settings.strip_location),
        })
    }

    /// Copies files, and those in folders, into the store. A file that is refused does not stop the others.
    /// `on_added` gets each result in order, with the number of files; cancelling keeps what was added.
    pub async fn add_media(
        &self,
        paths: &[PathBuf],
        options: &AddOptions,
        on_added: &(dyn Fn(&Added, u32) + Send + Sync),
        cancel: &CancellationToken,
    ) -> Result<Vec<Added>> {
        let mut batch = Batch::begin(self, options).await?;
        let paths = paths.to_vec();
        let files = blocking(move || {
            let mut files = Vec::new();
            paths.iter().try_for_each(|path| gather(path, &mut files)).map(|()| files)
        })
        .await?;
        let (total, intake, stop) = (files.len() as u32, batch.intake.clone(), cancel.clone());
        // Spawned, so that files are read while the store is written.
        let mut taken = stream::iter(files.into_iter().take_while(move |_| !stop.is_cancelled()))
            .map(move |path| tokio::spawn(take(intake.clone(), name_of(&path), Source::Path(path))))
            .buffered(image::workers() + 1);
        let mut results = Vec::new();
        while let Some(taken) = taken.next().await {
            let taken = taken.map_err(|failure| Error::new(ErrorKind::System, failure.to_string()))?;
            let added = batch.enter(taken).await?;
            on_added(&added, total);
            results.push(added);
        }
        Ok(results)
    }

    /// For what is pasted. The name may lack its extension.
    pub async fn add_media_bytes(&self, name: &str, bytes: Vec<u8>, options: &AddOptions) -> Result<Added> {
        let mut batch = Batch::begin(self, options).await?;
        let name = name.rsplit(['/', '\\']).next().filter(|name| !name.trim().is_empty()).unwrap_or("Pasted");
        let taken = take(batch.intake.clone(), name.into(), Source::Bytes(bytes)).await;
        batch.enter(taken).await
    }
}
