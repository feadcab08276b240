//! Cropping, turning and resizing an image before it is uploaded.

use serde_json::json;

use super::intake::check_resize;
use super::{FILE, UnsentFile, image, library};
use crate::error::{Error, Result};
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, StepKind};
use crate::view::{AddOptions, ImageEdit, MediaDetails};

fn check(edit: &ImageEdit) -> Result<()> {
    if ![0, 90, 180, 270].contains(&edit.rotate) {
        return Err(Error::invalid("An image can be turned by 90, 180 or 270 degrees."));
    }
    let fits = |start: f64, length: f64| start >= 0.0 && length > 0.0 && start + length <= 1.001;
    if edit.crop.is_some_and(|area| !fits(area.x, area.width) || !fits(area.y, area.height)) {
        return Err(Error::invalid("The crop must lie inside the image, and not be empty."));
    }
    edit.resize.as_ref().map_or(Ok(()), check_resize)
}

fn editable_file(entry: &Entry) -> Result<UnsentFile> {
    let Some(file) = UnsentFile::of(entry) else {
        return Err(Error::invalid("This file is on the site already.").with_remedy("Edit it in wp-admin."));
    };
    let why = match () {
        () if entry.work.dispatch.is_some() => "may have reached the site already",
        () if file.source.animated => "is animated, and editing would stop it",
        () if !file.source.can_alter() => "is not an image that can be edited here",
        () => return Ok(file),
    };
    Err(Error::invalid(format!("“{}” {why}.", file.current.name)))
}

impl Site {
    /// Replaces the edit of an unsent image, as one step of undo. An empty edit brings back the bytes as added.
    pub async fn edit_image(&self, id: &str, edit: &ImageEdit) -> Result<MediaDetails> {
        check(edit)?;
        let mut db = self.store().read().await?;
        let (model, entry) = (db.model().await?, library::find(&mut db, id).await?);
        let source = editable_file(&entry)?.source;
        let options = AddOptions { any_type: Some(true), ..AddOptions::default() };
        let intake = self.intake(&mut db, &model, &options).await?;
        drop(db);
        let (local_id, edit) = (entry.key(), edit.clone());
        let file = image::in_turn(move || intake.edited(&local_id, source, edit)).await?;

        let mut db = self.store().write().await?;
        let before = library::find(&mut db, id).await?;
        editable_file(&before)?;
        let mut entry = before.clone();
        entry.set(FILE, json!(file));
        let step = db.begin_step(StepKind::Other, &format!("Edit “{}”", file.current.name)).await?;
        db.save(Some(&before), &mut entry, &Cause::User { label: "Image edited".into(), step: Some(step) })
            .await?;
        db.end_step(step).await?;
        db.commit().await?;
        self.media_details(id).await
    }
}
