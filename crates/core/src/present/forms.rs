//! Forms, and the records that their fields can point at.

use serde_json::json;

use super::Presenter;
use crate::edit::not_found;
use crate::error::Result;
use crate::fields::{Field, flaws_in};
use crate::forms::FormReader;
use crate::model::TypeModel;
use crate::record::Entry;
use crate::site::Site;
use crate::site_forms::unmapped_members;
use crate::store::title_of;
use crate::view::{Arrangement, BoxSource, Form, FormBox, Query, RecordId, Target};

const TARGETS_OFFERED: usize = 30;

fn target(ty: &TypeModel, entry: &Entry) -> Target {
    Target { id: entry.id(), title: title_of(entry), detail: ty.singular.clone() }
}

impl Site {
    pub async fn form(&self, type_name: &str, id: &str) -> Result<Form> {
        let Presenter { mut db, model, .. } = Presenter::open(self.store()).await?;
        let ty = model.require(type_name)?;
        let entry = db.by_id(&ty.key, id).await?.ok_or_else(|| not_found(ty, id))?;
        let mut form = Form {
            hide_editor: ty.forms.screen.hide_editor,
            hide_custom_fields: ty.forms.screen.hide_custom_fields,
            arrangement: db.arrangement(&ty.key).await?,
            ..Form::default()
        };
        // The site shows meta only to those who may edit, and an empty form would pass for empty fields.
        if !entry.can_edit && entry.current().keys().all(|name| crate::values::meta_key(name).is_none()) {
            return Ok(form);
        }
        let mut reader = FormReader { db: &mut db, model: &model, ty };
        for form_box in reader.shown_boxes(&entry).await? {
            let values = reader.values(&entry, &form_box.design.fields).await?;
            let fields = form_box.design.fields.as_slice();
            let mut flaws = flaws_in(fields, &values);
            let can_be_inherited =
                |old: &_| flaws_in(fields, old).into_iter().filter(|flaw| flaw.code != "required").collect();
            reader.drop_inherited(&mut flaws, &entry, (fields, &values), can_be_inherited).await?;
            form.flaws.extend(flaws);
            form.values.extend(values);
            form.hide_editor |= form_box.hide_editor;
            form.boxes.push(form_box.clone());
        }
        let of_the_site =
            form.boxes.iter().filter(|shown| shown.source.is_some_and(|source| source != BoxSource::Rest));
        let fields: Vec<&Field> = of_the_site.flat_map(|shown| &shown.design.fields).collect();
        let current = entry.current();
        let mapped = current.iter().filter_map(|(name, rows)| {
            let key = crate::values::meta_key(name)?;
            let owners: Vec<&Field> = fields.iter().copied().filter(|field| field.owns(key)).collect();
            (!owners.is_empty() && unmapped_members(&owners, rows).is_empty()).then(|| key.to_owned())
        });
        form.mapped = mapped.collect();
        Ok(form)
    }

    /// Every box that may show on the type's records.
    pub async fn fields(&self, type_name: &str) -> Result<Vec<FormBox>> {
        let model = Presenter::open(self.store()).await?.model;
        Ok(model.require(type_name)?.forms.boxes.iter().map(|form_box| FormBox::clone(form_box)).collect())
    }

    pub async fn arrange(&self, type_name: &str, arrangement: &Arrangement) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        db.set_arrangement(&model.require(type_name)?.key, arrangement).await?;
        db.commit().await
    }

    /// The first few records that match, by title.
    pub async fn targets(&self, field: &Field, search: &str) -> Result<Vec<Target>> {
        let Presenter { mut db, model, .. } = Presenter::open(self.store()).await?;
        let query =
            Query { search: Some(search.into()), sort: Some(crate::view::Sort::Title), ..Query::default() };
        let mut targets = Vec::new();
        for ty in model.target_types(field) {
            let enough = targets.len() + TARGETS_OFFERED;
            for row in db.matching(&ty.key, ty.kind, &query).await? {
                targets.extend(
                    db.entry(row).await?.filter(|entry| field.accepts(entry)).map(|entry| target(ty, &entry)),
                );
                if targets.len() == enough {
                    break;
                }
            }
        }
        // A match in the title is likelier to be meant than one in the text.
        let wanted = crate::search::fold(search);
        targets.sort_by_cached_key(|target| {
            let title = crate::search::fold(&target.title);
            (!title.contains(&wanted), title)
        });
        targets.truncate(TARGETS_OFFERED);
        Ok(targets)
    }

    /// Ids that lead nowhere are left out.
    pub async fn targets_by_id(&self, field: &Field, ids: &[RecordId]) -> Result<Vec<Target>> {
        let Presenter { mut db, model, .. } = Presenter::open(self.store()).await?;
        let mut targets = Vec::new();
        for id in ids {
            if let Some(entry) = db.target(&model, field, &json!(id)).await? {
                // Under the id that was asked for, which may be a local one from before a sync.
                targets.push(Target {
                    id: id.clone(),
                    ..target(&model.find_or_bare(entry.kind, &entry.type_key), &entry)
                });
            }
        }
        Ok(targets)
    }
}
