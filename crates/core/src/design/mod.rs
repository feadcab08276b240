//! The model that is designed in the app. It is stored as the one record of type `model`, with an entry in each meta
//! key, so that it syncs, merges and has a history like any other.

mod attach;
mod check;
mod check_field;
mod check_media;
mod check_shortcode;
mod check_site_only;
mod check_storage;
mod distinct_keys;
mod editing;
mod expand;
mod file;
mod format;
mod overlay;
mod rename;
mod reserved;
#[cfg(test)]
mod tests;
mod unsent;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub(crate) use expand::rename_in_conditions;
pub use format::*;
pub(crate) use overlay::{Forms, options_key};
pub(crate) use unsent::SentDesign;

use crate::values::{Values, items, meta_key, meta_name};
use crate::view::{Flaw, Section};

pub(crate) const MODEL_TYPE: &str = "model";
/// A shortcode's form is stored as a field set whose key starts like this. Earlier plugins refuse a section that they
/// do not know, and earlier apps leave it out of an export.
const SHORTCODE_PREFIX: &str = "shortcode--";

impl Section {
    const ALL: [Self; 7] = [
        Self::PostTypes,
        Self::Taxonomies,
        Self::OptionsPages,
        Self::Screens,
        Self::FieldSets,
        Self::Boxes,
        Self::Shortcodes,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::PostTypes => "post_types",
            Self::Taxonomies => "taxonomies",
            Self::OptionsPages => "options_pages",
            Self::Screens => "screens",
            Self::FieldSets => "field_sets",
            Self::Boxes => "boxes",
            Self::Shortcodes => "shortcodes",
        }
    }

    fn label(self, key: &str) -> String {
        let noun = match self {
            Self::PostTypes => "Post type",
            Self::Taxonomies => "Taxonomy",
            Self::OptionsPages => "Options page",
            Self::Screens => "Screen",
            Self::FieldSets => "Field set",
            Self::Boxes => "Box",
            Self::Shortcodes => "Shortcode form",
        };
        format!("{noun} “{key}”")
    }

    /// The name of the model record's value that holds an entry.
    fn value_name(self, key: &str) -> String {
        match self {
            Self::Shortcodes => Self::FieldSets.value_name(&format!("{SHORTCODE_PREFIX}{key}")),
            _ => meta_name(&format!("{}.{key}", self.name())),
        }
    }

    fn of_value(name: &str) -> Option<(Self, &str)> {
        let (section, key) = meta_key(name)?.split_once('.')?;
        match (
            Self::ALL.into_iter().find(|known| known.name() == section)?,
            key.strip_prefix(SHORTCODE_PREFIX),
        ) {
            (Self::Shortcodes, _) => None,
            (Self::FieldSets, Some(key)) => Some((Self::Shortcodes, key)),
            (section, _) => Some((section, key)),
        }
    }

    /// The entry in the one spelling in which it is stored, so that equal entries are equal rows.
    fn rows(self, entry: &Value) -> Result<Value, Flaw> {
        fn spell<T: DeserializeOwned + Serialize>(entry: &Value) -> Result<Value, Flaw> {
            let text = serde_json::to_string_pretty(&parse::<T>(entry)?).expect("the model has string keys");
            Ok(Value::Array(vec![text.into()]))
        }
        match self {
            _ if entry.is_null() => Ok(Value::Null),
            Self::PostTypes => spell::<PostTypeDesign>(entry),
            Self::Taxonomies => spell::<TaxonomyDesign>(entry),
            Self::OptionsPages => spell::<OptionsPageDesign>(entry),
            Self::Screens => spell::<ScreenDesign>(entry),
            Self::FieldSets => spell::<FieldSetDesign>(entry),
            Self::Boxes => spell::<BoxDesign>(entry),
            Self::Shortcodes => spell::<ShortcodeDesign>(entry),
        }
    }
}

fn parse<T: DeserializeOwned>(json: &Value) -> Result<T, Flaw> {
    serde_path_to_error::deserialize(json).map_err(|error| {
        let step =
            |segment: &serde_path_to_error::Segment| segment.to_string().trim_matches(['[', ']']).to_owned();
        check_site_only::explained(Flaw {
            path: error.path().iter().map(step).collect(),
            code: "shape".into(),
            message: format!("{}.", error.inner()).replace("expected f64", "expected a number"),
        })
    })
}

/// The JSON in an entry's rows; null if there is none that can be read.
pub(crate) fn entry_json(rows: &Value) -> Value {
    items(rows)
        .first()
        .and_then(Value::as_str)
        .and_then(|text| serde_json::from_str(text).ok())
        .unwrap_or_default()
}

/// The rows for `entry` under the value `name`, if it has that entry's shape.
pub(crate) fn entry_rows(name: &str, entry: &Value) -> Option<Value> {
    Section::of_value(name)?.0.rows(entry).ok()
}

/// What the review calls the value `name`.
pub(crate) fn entry_label(name: &str) -> Option<String> {
    Section::of_value(name).map(|(section, key)| section.label(key))
}

impl Flaw {
    fn within(mut self, section: Section, key: &str) -> Self {
        self.path.splice(0..0, [section.name().to_owned(), key.to_owned()]);
        self
    }

    /// For a flaw of the model: `boxes.details.fields[2].type: …`.
    pub(crate) fn located(&self) -> String {
        let step = |step: &String| {
            if step.parse::<usize>().is_ok() { format!("[{step}]") } else { format!(".{step}") }
        };
        let place: String = self.path.iter().map(step).collect();
        if place.is_empty() {
            self.message.clone()
        } else {
            format!("{}: {}", place.trim_start_matches('.'), self.message)
        }
    }
}

impl Design {
    /// From the model record's values. An entry that cannot be read, a later version's perhaps, is left out.
    pub(crate) fn read(values: &Values) -> (Self, Vec<Flaw>) {
        let (mut design, mut unread) = (Self::default(), Vec::new());
        for (name, rows) in values {
            let Some((section, key)) = Section::of_value(name) else { continue };
            if let Err(flaw) = design.insert(section, key.into(), &entry_json(rows)) {
                unread.push(flaw.within(section, key));
            }
        }
        (design, unread)
    }

    fn insert(&mut self, section: Section, key: String, entry: &Value) -> Result<(), Flaw> {
        match section {
            Section::PostTypes => self.post_types.extend([(key, parse(entry)?)]),
            Section::Taxonomies => self.taxonomies.extend([(key, parse(entry)?)]),
            Section::OptionsPages => self.options_pages.extend([(key, parse(entry)?)]),
            Section::Screens => self.screens.extend([(key, parse(entry)?)]),
            Section::FieldSets => self.field_sets.extend([(key, parse(entry)?)]),
            Section::Boxes => self.boxes.extend([(key, parse(entry)?)]),
            Section::Shortcodes => self.shortcodes.extend([(key, parse(entry)?)]),
        }
        Ok(())
    }
}
