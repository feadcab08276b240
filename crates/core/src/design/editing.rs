//! Changing the model in the builder, and previewing its boxes.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::check::key_problem;
use super::{BoxDesign, Design, MODEL_TYPE, Preset};
use crate::error::{Error, ErrorKind, Result};
use crate::fields::{Members, clean, flaws_in};
use crate::limits;
use crate::model::{SINGLE_ID, SiteModel};
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Cause, Db, StepKind};
use crate::values::items;
use crate::view::{DesignEdit, DesignState, Flaw, Form, FormBox, Kind, Section};

const NOT_AN_ADMINISTRATOR: &str = "Only an administrator can change the design.";

/// The model record, open for one step of changes.
pub(super) struct Draft {
    pub db: Db,
    pub model: SiteModel,
    before: Entry,
    pub entry: Entry,
}

impl Draft {
    pub async fn open(site: &Site) -> Result<Self> {
        let mut db = site.store().write().await?;
        let model = db.model().await?;
        if !model.account.can("manage_options") {
            return Err(Error::new(ErrorKind::ReadOnly, NOT_AN_ADMINISTRATOR));
        }
        let before = db.singleton(model.require(MODEL_TYPE)?).await?;
        Ok(Self { db, model, entry: before.clone(), before })
    }

    /// Returns the site's model as the change leaves it.
    pub async fn save(&mut self, step: i64) -> Result<SiteModel> {
        let size: usize =
            self.entry.current().values().flat_map(items).filter_map(Value::as_str).map(str::len).sum();
        if size > limits::MODEL_BYTES {
            return Err(Error::invalid(format!(
                "The model would be larger than {} KiB, its limit.",
                limits::MODEL_BYTES >> 10
            )));
        }
        self.db
            .save(
                Some(&self.before),
                &mut self.entry,
                &Cause::User { label: "Edited".into(), step: Some(step) },
            )
            .await?;
        let model = self.db.model().await?;
        for page in model.types.iter().filter(|ty| ty.kind == Kind::Options && ty.forms.designed) {
            self.db.singleton(page).await?;
        }
        Ok(model)
    }

    pub async fn commit(mut self, step: i64) -> Result<()> {
        self.db.end_step(step).await?;
        self.db.commit().await
    }

    pub async fn save_as_step(mut self, label: &str) -> Result<()> {
        let step = self.db.begin_step(StepKind::Other, label).await?;
        self.save(step).await?;
        self.commit(step).await
    }
}

pub(super) fn rows_for(section: Section, key: &str, entry: &Value) -> Result<Value> {
    section.rows(entry).map_err(|flaw| Error::invalid(flaw.within(section, key).located()))
}

impl Preset {
    fn key_and_entry(self) -> (&'static str, &'static str) {
        match self {
            Self::Search => ("search", include_str!("presets/search.json")),
            Self::CssClass => ("css_class", include_str!("presets/css_class.json")),
            Self::Responses => ("responses", include_str!("presets/responses.json")),
            Self::Featured => ("featured", include_str!("presets/featured.json")),
        }
    }

    pub(super) fn entry(self) -> Value {
        serde_json::from_str(self.key_and_entry().1).expect("the presets are tested")
    }
}

impl Site {
    pub async fn design(&self) -> Result<DesignState> {
        let mut db = self.store().read().await?;
        let values =
            db.by_site_id(MODEL_TYPE, SINGLE_ID).await?.map(|entry| entry.current()).unwrap_or_default();
        let (design, mut flaws) = Design::read(&values);
        flaws.extend(design.flaws());
        let may_change = db.stored_model().await?.account.can("manage_options");
        Ok(DesignState { design, flaws, read_only: (!may_change).then(|| NOT_AN_ADMINISTRATOR.into()) })
    }

    /// Saves an entry as it is being typed: a mistake in it is stored, and comes back as a flaw.
    pub async fn edit_design(&self, edit: &DesignEdit) -> Result<()> {
        let DesignEdit { section, key, entry, seen, typing } = edit;
        if let Some(problem) = key_problem(*section, key).filter(|_| !entry.is_null()) {
            return Err(Error::invalid(problem));
        }
        let mut draft = Draft::open(self).await?;
        let (name, rows) = (section.value_name(key), rows_for(*section, key, entry)?);
        let present = draft.entry.value(&name);
        let is_typing = *typing && !present.is_null();
        let present = section.rows(&super::entry_json(present)).ok();
        match seen
            .as_ref()
            .and_then(|seen| section.rows(seen).ok())
            .filter(|seen| Some(seen) != present.as_ref())
        {
            Some(seen) => draft.entry.set_from(draft.model.require(MODEL_TYPE)?, &name, rows, &seen),
            None => draft.entry.set(&name, rows),
        }
        let label =
            format!("{} {}", if entry.is_null() { "Remove" } else { "Design" }, format_args!("“{key}”"));
        let step = match draft
            .db
            .typing_step(draft.entry.row, |changes| changes.contains_key(&name))
            .await?
            .filter(|_| is_typing)
        {
            Some(step) => step,
            None => {
                draft
                    .db
                    .begin_step(if is_typing { StepKind::Typing } else { StepKind::Other }, &label)
                    .await?
            }
        };
        draft.save(step).await?;
        draft.commit(step).await
    }

    /// Returns the box's key. A model has each ready-made box once.
    pub async fn add_preset(&self, preset: Preset) -> Result<String> {
        let mut draft = Draft::open(self).await?;
        let boxes = &draft.model.design.boxes;
        if let Some((key, _)) = boxes.iter().find(|(_, entry)| entry.preset == Some(preset)) {
            return Ok(key.clone());
        }
        let mut key = preset.key_and_entry().0.to_owned();
        while boxes.contains_key(&key) {
            key.push('_');
        }
        draft.entry.set(&Section::Boxes.value_name(&key), rows_for(Section::Boxes, &key, &preset.entry())?);
        draft.save_as_step("Add a ready-made box").await?;
        Ok(key)
    }

    /// A box, a field set or a shortcode as a form, with trial `values` over the defaults. Nothing is stored.
    pub async fn preview_box(
        &self,
        section: Section,
        key: &str,
        values: &BTreeMap<String, Value>,
    ) -> Result<Form> {
        let design = self.store().read().await?.model().await?.design;
        let entry = match section {
            Section::FieldSets => {
                design.field_sets.get(key).map(|set| BoxDesign::of(&set.label, set.fields.clone(), "post"))
            }
            Section::Shortcodes => {
                design.shortcodes.get(key).map(|form| BoxDesign::of(&form.label, form.fields.clone(), "post"))
            }
            _ => design.boxes.get(key).cloned(),
        };
        let entry = entry.ok_or_else(|| {
            Error::new(ErrorKind::NotFound, format!("{} is not in the design.", section.label(key)))
        })?;
        let fields = design.expand(&entry.fields);
        let trial = |field: &crate::fields::Field| {
            values.get(&field.key).map_or_else(|| field.starting_value(), |value| clean(field, value))
        };
        let values: Members = fields
            .iter()
            .filter(|field| field.holds_value())
            .map(|field| (field.key.clone(), trial(field)))
            .collect();
        Ok(Form {
            flaws: flaws_in(&fields, &values),
            values: values.into_iter().collect(),
            boxes: vec![FormBox::new(key.into(), BoxDesign { fields, ..entry })],
            ..Form::default()
        })
    }
}

impl Design {
    /// The flaws that the model has in the values `after`, and did not have `before`.
    pub(crate) fn new_flaws(before: &crate::values::Values, after: &crate::values::Values) -> Vec<Flaw> {
        let [before, mut after] = [before, after].map(|values| {
            let (design, mut flaws) = Self::read(values);
            flaws.extend(design.flaws());
            flaws
        });
        after.retain(|flaw| !before.contains(flaw));
        after
    }

    pub(super) fn entry_of(&self, section: Section, key: &str) -> Value {
        json!(self)[section.name()][key].take()
    }
}
