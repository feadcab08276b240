//! What a type's records can choose in each slot, and what they get when none has chosen.

use serde_json::{Value, json};

use super::{Choices, DEFAULTS_TYPE, GET_THE_PLUGIN, INHERIT, MENU, NONE, Outline, POSITION};
use super::{choices_in, covers, default_name, slot_of, stored_choice};
use crate::error::{Error, Result};
use crate::fields::{Field, FieldType};
use crate::model::{SINGLE_ID, SiteModel, TypeModel, Way};
use crate::quoting::shortened;
use crate::record::Entry;
use crate::store::{Db, title_of};
use crate::values::{is_local_id, items, meta_key};
use crate::view::{Assignments, Choice, ChosenBy, Effect, Kind, Query, Slot};

const NEEDS_PLUGIN: &str = "Choosing menus and sidebars for each page needs the Fieldwork plugin.";

#[derive(Default)]
pub struct Offer {
    pub slots: Vec<Slot>,
    /// By slot.
    pub(super) themes_own: Choices,
    pub(super) defaults: Choices,
    pub(super) type_label: String,
}

fn kind_of(slot: &str) -> FieldType {
    if slot == MENU || slot.starts_with("location.") { FieldType::Menu } else { FieldType::Sidebar }
}

fn choice_of(entry: &Entry) -> Choice {
    let title = title_of(entry);
    Choice { value: entry.id().to_string(), label: if title.is_empty() { "(no name)".into() } else { title } }
}

/// The menus or the sidebars, by name.
async fn choosable(db: &mut Db, model: &SiteModel, kind: FieldType) -> Result<Vec<Entry>> {
    let field = Field { kind, ..Field::default() };
    let mut entries = Vec::new();
    for ty in model.target_types(&field) {
        for row in db.matching(&ty.key, ty.kind, &Query::default()).await? {
            entries.extend(db.entry(row).await?.filter(|entry| field.accepts(entry)));
        }
    }
    Ok(entries)
}

impl Slot {
    /// A deleted menu or sidebar does not.
    fn counts(&self, choice: &str) -> bool {
        choice == NONE || self.choices.iter().any(|known| known.value == choice)
    }

    fn name_of(&self, choice: &str) -> &str {
        self.choices.iter().find(|known| known.value == choice).map_or("None", |known| &known.label)
    }
}

impl Offer {
    /// It has no slots if the type's records cannot choose.
    pub async fn load(db: &mut Db, model: &SiteModel, ty: &TypeModel) -> Result<Self> {
        if !covers(model, ty) {
            return Ok(Self::default());
        }
        let menus = choosable(db, model, FieldType::Menu).await?;
        let sidebars = choosable(db, model, FieldType::Sidebar).await?;
        let mut offer = Self { type_label: ty.label.clone(), ..Self::default() };
        let setup = &model.assignment;
        for slot in &setup.slots {
            let entries = if kind_of(&slot.name) == FieldType::Menu { &menus } else { &sidebars };
            let mut choices: Vec<Choice> = entries.iter().map(choice_of).collect();
            if slot.name == POSITION {
                let is_area = |id: &str| setup.slots.iter().any(|area| area.name == format!("sidebar.{id}"));
                choices.retain(|choice| is_area(&choice.value));
            }
            // A location may have been given another menu here.
            let own = slot.name.strip_prefix("location.").map_or(slot.own.clone(), |location| {
                let is_there =
                    |menu: &&Entry| items(menu.value("locations")).iter().any(|own| own == location);
                let there = menus.iter().filter(is_there);
                let menu = there.max_by_key(|menu| menu.work.edits.contains_key("locations"));
                menu.map_or_else(|| NONE.into(), |menu| menu.id().to_string())
            });
            offer.themes_own.insert(slot.name.clone(), own);
            offer.slots.push(Slot { name: slot.name.clone(), label: slot.label.clone(), choices });
        }
        let record = db.by_site_id(DEFAULTS_TYPE, SINGLE_ID).await?.filter(|_| Self::has_defaults(model));
        offer.defaults = match record {
            Some(record) => choices_in(&record, &default_name(ty, "")),
            None => {
                let prefix = format!("{}.", ty.name);
                let of_type = |(key, choice): (&String, &String)| {
                    Some((key.strip_prefix(&prefix)?.to_owned(), choice.clone()))
                };
                setup.defaults.iter().filter_map(of_type).collect()
            }
        };
        Ok(offer)
    }

    /// As [`Self::load`], for a caller who wants to choose.
    pub async fn require(db: &mut Db, model: &SiteModel, ty: &TypeModel) -> Result<Self> {
        match Self::load(db, model, ty).await? {
            offer if !offer.slots.is_empty() => Ok(offer),
            _ if model.way == Way::Stock => Err(Error::invalid(NEEDS_PLUGIN).with_remedy(GET_THE_PLUGIN)),
            _ => Err(Error::invalid(format!("{} have no menus or sidebars to choose.", ty.label))),
        }
    }

    /// Whether the account may change the defaults.
    pub fn has_defaults(model: &SiteModel) -> bool {
        model.find(DEFAULTS_TYPE).is_some_and(|ty| ty.offered)
    }

    /// The row to store for what a caller gave: an id, a name, `none`, or `inherit`, which is no row.
    pub async fn row(&self, db: &mut Db, slot: &str, given: &str) -> Result<Option<String>> {
        let Some(slot) = self.slots.iter().find(|known| known.name == slot) else {
            let known: Vec<&str> = self.slots.iter().map(|known| known.name.as_str()).collect();
            return Err(Error::invalid(format!("The theme has no slot named “{slot}”."))
                .with_remedy(format!("It has: {}.", known.join(", "))));
        };
        let id =
            db.by_local_id(given).await?.map_or_else(|| given.to_owned(), |entry| entry.id().to_string());
        if given == INHERIT || slot.counts(&id) {
            return Ok((given != INHERIT).then_some(id));
        }
        let named: Vec<&Choice> = slot
            .choices
            .iter()
            .filter(|choice| choice.label.to_lowercase() == given.to_lowercase())
            .collect();
        if let [only] = named[..] {
            return Ok(Some(only.value.clone()));
        }
        let noun = if kind_of(&slot.name) == FieldType::Menu { "menu" } else { "sidebar" };
        let count = if named.is_empty() { "no" } else { "more than one" };
        let known =
            slot.choices.iter().take(20).map(|choice| format!(", {} ({})", choice.value, choice.label));
        Err(Error::invalid(format!("{}: there is {count} {noun} “{}”.", slot.label, shortened(given, 60)))
            .with_remedy(format!("Give one of: inherit, none{}.", String::from_iter(known))))
    }

    /// For each node, what is in effect in each slot.
    pub fn effects(&self, outline: &Outline) -> Vec<Vec<Effect>> {
        let mut effects = vec![Vec::new(); outline.nodes.len()];
        for slot in &self.slots {
            let fallback = self.fallback(slot, self.defaults.get(&slot.name));
            for (at, chooser) in
                outline.choosers(&slot.name, |choice| slot.counts(choice)).into_iter().enumerate()
            {
                let own =
                    outline.nodes[at].choices.get(&slot.name).map_or(INHERIT, String::as_str).to_owned();
                let Some(chooser) = chooser else {
                    effects[at].push(Effect { own, ..fallback.clone() });
                    continue;
                };
                let ancestor = &outline.nodes[chooser];
                let mut effect = Effect { own, ..chosen(slot, &ancestor.choices[&slot.name], ChosenBy::Own) };
                if chooser != at {
                    let title = if ancestor.title.is_empty() { "a page above" } else { &ancestor.title };
                    (effect.by, effect.from) = (ChosenBy::Ancestor, Some(ancestor.id.clone()));
                    effect.origin = format!("from {title}");
                }
                effects[at].push(effect);
            }
        }
        effects
    }

    /// The type's defaults, as if they were a record's own choices.
    pub fn of_type(&self, model: &SiteModel) -> Assignments {
        let effect = |slot: &Slot| match self.defaults.get(&slot.name) {
            Some(own) if slot.counts(own) => Effect { own: own.clone(), ..chosen(slot, own, ChosenBy::Own) },
            own => Effect { own: own.map_or(INHERIT, String::as_str).into(), ..self.fallback(slot, None) },
        };
        Assignments {
            slots: self.slots.clone(),
            effects: self.slots.iter().map(effect).collect(),
            can_edit: !self.slots.is_empty() && Self::has_defaults(model),
            note: (model.way == Way::Stock).then(|| NEEDS_PLUGIN.into()),
        }
    }

    fn fallback(&self, slot: &Slot, default: Option<&String>) -> Effect {
        if let Some(default) = default.filter(|default| slot.counts(default)) {
            let origin = format!("the default for {}", self.type_label);
            return Effect { origin, ..chosen(slot, default, ChosenBy::Default) };
        }
        let own = self.themes_own.get(&slot.name).filter(|own| slot.counts(own));
        let origin = if slot.name == MENU { "" } else { "from the theme" }.into();
        Effect { origin, ..chosen(slot, own.map_or(NONE, String::as_str), ChosenBy::Theme) }
    }
}

fn chosen(slot: &Slot, choice: &str, by: ChosenBy) -> Effect {
    let (choice, name) = (choice.into(), slot.name_of(choice).into());
    Effect { own: INHERIT.into(), choice, name, by, from: None, origin: String::new() }
}

impl Db {
    /// The rows to store under a name. A choice that is a local id must be that of a menu or sidebar, or no sync could
    /// turn it into the site's.
    pub async fn checked_choice(&mut self, ty: &TypeModel, name: &str, rows: Value) -> Result<Value> {
        let slot = meta_key(name).and_then(|key| slot_of(ty, key));
        let local_id = stored_choice(&rows).filter(|id| is_local_id(id));
        let Some((slot, id)) = slot.zip(local_id) else { return Ok(rows) };
        let (kind, noun) =
            if kind_of(slot) == FieldType::Menu { (Kind::Menu, "menu") } else { (Kind::Sidebar, "sidebar") };
        match self.by_local_id(id).await?.filter(|target| target.kind == kind && target.is_listed()) {
            Some(target) => Ok(json!([target.id().to_string()])),
            None => Err(Error::invalid(format!("There is no {noun} with the id “{id}”."))),
        }
    }

    /// A stored choice in words.
    pub async fn choice_in_words(&mut self, model: &SiteModel, slot: &str, rows: &Value) -> Result<String> {
        let field = Field { kind: kind_of(slot), ..Field::default() };
        Ok(match stored_choice(rows) {
            None => "Inherit".into(),
            Some(NONE) => "None".into(),
            Some(id) => {
                let target = self.target(model, &field, &id.into()).await?;
                target.map_or_else(|| format!("#{id}"), |entry| choice_of(&entry).label)
            }
        })
    }
}
