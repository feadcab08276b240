//! `media …`

use fieldwork_core::{AddOptions, Added, Error, ErrorKind, ImageEdit, Rendition, Resize, Site};
use serde_json::{Value, json};

use super::Context;
use super::sync::cancel_on_interrupt;
use crate::args::Switch;
use crate::human::{count, table, word};
use crate::media_args::{Adding, Editing, MediaCommand, Settings};
use crate::output::{line, tell};
use crate::progress::Bar;
use crate::{Exit, Outcome, json};

const ATTACHMENT: &str = "attachment";

fn report(added: &Added) {
    added.notes.iter().for_each(|note| tell(&format!("note: {note}")));
    if let Some(problem) = &added.problem {
        tell(&format!("error: {problem}"));
        problem.remedy.iter().for_each(|remedy| tell(remedy));
    }
    if let Some(item) = added.item.as_ref().filter(|_| added.duplicate) {
        tell(&format!("note: “{}” is in the library already, as {}.", added.name, item.id));
    }
}

impl Context<'_> {
    pub async fn media(&mut self, command: MediaCommand) -> Outcome {
        let site = self.site().await?;
        match command {
            MediaCommand::Add(adding) => return self.add_media(&site, adding).await,
            MediaCommand::Cache { clear: false } => return self.fill_cache(&site).await,
            MediaCommand::Cache { clear: true } => {
                site.clear_media_cache().await?;
                self.out.show(json!({"cleared": true}), || "The cache is empty.".into());
            }
            MediaCommand::Edit(editing) => self.edit_image(&site, editing).await?,
            MediaCommand::Settings(settings) => self.media_settings(&site, settings).await?,
            MediaCommand::Queue => {
                let uploads = site.uploads().await?;
                let shape = |upload: &fieldwork_core::Upload| {
                    let fieldwork_core::Upload { item, state, sent_bytes, problem, .. } = upload;
                    json!({"id": item.id, "file": item.file_name, "bytes": item.bytes, "sent_bytes": sent_bytes, "state": state, "reason": problem})
                };
                let rows = uploads.iter().map(|upload| {
                    let sent = format!("{} of {}", upload.sent_bytes, upload.item.bytes.unwrap_or(0));
                    let reason = upload.problem.clone().unwrap_or_default();
                    [
                        upload.item.id.to_string(),
                        word(upload.state),
                        sent,
                        line(&upload.item.file_name),
                        reason,
                    ]
                });
                self.out.show(json::each(&uploads, shape), || {
                    table(["ID", "STATE", "BYTES", "FILE", "REASON"], rows)
                });
            }
            MediaCommand::Uses { id } => {
                let uses = site.media_uses(&id).await?;
                let json = json::each(
                    &uses,
                    |at| json!({"type": at.type_name, "id": at.id, "title": at.title, "name": at.name}),
                );
                let rows = uses
                    .iter()
                    .map(|at| [at.type_name.clone(), at.id.to_string(), line(&at.label), line(&at.title)]);
                self.out.show(json, || table(["TYPE", "ID", "IN", "TITLE"], rows));
            }
            MediaCommand::Save { id, file } => {
                let original = site.media_file(&id, Rendition::Original).await?;
                let original =
                    original.ok_or_else(|| Error::new(ErrorKind::NotFound, "The item has no file."))?;
                let name = file.to_string_lossy();
                let copy = || {
                    std::io::copy(
                        &mut std::fs::File::open(original.path)?,
                        &mut std::fs::File::create(&file)?,
                    )
                };
                copy().map_err(|error| Error::new(ErrorKind::System, format!("{name}: {error}")))?;
                self.out.show(json!({"file": name}), || format!("Wrote {name}."));
            }
        }
        Ok(Exit::Done)
    }

    async fn add_media(&mut self, site: &Site, adding: Adding) -> Outcome {
        let mut options = AddOptions::default();
        (options.uploaded_to, options.resize) = (adding.post, adding.resize.resize());
        options.strip_location =
            (adding.strip_location || adding.keep_location).then_some(adding.strip_location);
        (options.duplicate, options.any_type) = (Some(adding.duplicate), Some(adding.any_type));
        let (bar, cancel) = (Bar::new("Adding"), cancel_on_interrupt());
        let on_added = |added: &Added, total: u32| {
            bar.advance(total);
            bar.pause(|| report(added));
        };
        let results = site.add_media(&adding.files, &options, &on_added, &cancel).await;
        drop(bar);
        let results = results?;
        if results.is_empty() && !cancel.is_cancelled() {
            return Err(Error::new(ErrorKind::Invalid, "There are no files in that folder.").into());
        }
        let items: Vec<_> = results.iter().filter_map(|added| added.item.as_ref()).collect();
        let mut records = Vec::new();
        for item in items.iter().filter(|_| self.out.is_json()) {
            records.push(json::record(&site.get(ATTACHMENT, &item.key).await?, false));
        }
        let rows =
            items.iter().map(|item| [item.id.to_string(), item.mime_type.clone(), line(&item.file_name)]);
        self.out.show(records.into(), || table(["ID", "TYPE", "FILE"], rows));
        Ok(if items.len() == results.len() && !cancel.is_cancelled() { Exit::Done } else { Exit::Failed })
    }

    async fn edit_image(&mut self, site: &Site, editing: Editing) -> Outcome<()> {
        let mut edit = ImageEdit::default();
        (edit.rotate, edit.crop) = (editing.rotate, editing.crop);
        (edit.flip_horizontal, edit.flip_vertical) = (editing.flip_horizontal, editing.flip_vertical);
        let present = site.media_details(&editing.id).await?.edit;
        edit.resize = editing.resize.resize().or(present.and_then(|edit| edit.resize));
        let item = site.edit_image(&editing.id, &edit).await?.item;
        self.out.show(json::record(&site.get(ATTACHMENT, &item.key).await?, false), || {
            format!("{} is now {} × {}.", item.file_name, item.width.unwrap_or(0), item.height.unwrap_or(0))
        });
        Ok(())
    }

    async fn fill_cache(&mut self, site: &Site) -> Outcome {
        let bar = Bar::new("Fetching");
        let show = |progress: fieldwork_core::Progress| bar.show("Fetching", progress.done, progress.total);
        let report = site.fill_media_cache(&show, &cancel_on_interrupt()).await;
        drop(bar);
        let report = report?;
        self.out.show(
            json!({"fetched": report.fetched, "failed": report.failed, "full": report.full}),
            || {
                let full = if report.full { " The cache is full." } else { "" };
                format!("Fetched {}; {} failed.{full}", count(report.fetched, "file"), report.failed)
            },
        );
        Ok(if report.failed == 0 { Exit::Done } else { Exit::Failed })
    }

    async fn media_settings(&mut self, site: &Site, flags: Settings) -> Outcome<()> {
        let before = site.media_overview().await?.settings;
        let mut settings = before.clone();
        settings.cache_megabytes = flags.cache_limit.unwrap_or(before.cache_megabytes);
        settings.keep_originals = flags.originals.map_or(before.keep_originals, |on| on == Switch::On);
        settings.strip_location = flags.strip_location.map_or(before.strip_location, |on| on == Switch::On);
        settings.resize =
            flags.resize.resize().or(settings.resize).filter(|resize| *resize != Resize::default());
        if settings != before {
            site.set_media_settings(&settings).await?;
        }
        let Resize { width, height, format, quality, .. } = settings.resize.unwrap_or_default();
        let shown = json!({
            "cache_limit": settings.cache_megabytes, "originals": settings.keep_originals,
            "strip_location": settings.strip_location,
            "max_width": width, "max_height": height, "format": format, "quality": quality,
        });
        let members = shown.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
        let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        self.out.show(shown.clone(), || {
            table(["SETTING", "VALUE"], members.map(|(name, value)| [name.clone(), text(value)]))
        });
        Ok(())
    }
}
