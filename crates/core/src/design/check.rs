//! What is wrong with a model that has the right shape. Each flaw points at its place.

use std::collections::HashSet;

use super::check_field::Place;
use super::{BoxDesign, Design, SHORTCODE_PREFIX, Screen, reserved};
use crate::fields::{Field, FieldType};
use crate::limits;
use crate::view::{Flaw, Section};

pub(super) struct Inspector<'a> {
    pub design: &'a Design,
    pub path: Vec<String>,
    pub flaws: Vec<Flaw>,
}

pub(super) fn key_problem(section: Section, key: &str) -> Option<String> {
    let longest = match section {
        Section::PostTypes | Section::Screens => 20,
        Section::Taxonomies => 32,
        Section::Shortcodes => 64 - SHORTCODE_PREFIX.len(),
        _ => 64,
    };
    let is_plain =
        key.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit() || b"_-".contains(&byte));
    if key.is_empty() || key.len() > longest || !is_plain || key.bytes().all(|byte| byte.is_ascii_digit()) {
        return Some(format!("The key must be 1 to {longest} of a-z, 0-9, _ and -, and not only digits."));
    }
    if section == Section::FieldSets && key.starts_with(SHORTCODE_PREFIX) {
        return Some(format!("Keys that start with “{SHORTCODE_PREFIX}” are kept for shortcode forms."));
    }
    let is_type = matches!(section, Section::PostTypes | Section::Taxonomies);
    (is_type && reserved::is_type(key))
        .then(|| format!("WordPress or Fieldwork uses the name “{key}” itself."))
}

impl Inspector<'_> {
    /// Reports `message` at `member` of the present place, unless `fine`.
    pub fn require(&mut self, fine: bool, member: &str, message: impl Into<String>) {
        if !fine {
            let path = self
                .path
                .iter()
                .cloned()
                .chain(member.split('.').filter(|step| !step.is_empty()).map(str::to_owned));
            self.flaws.push(Flaw { path: path.collect(), code: "model".into(), message: message.into() });
        }
    }

    fn enter(&mut self, section: Section, key: &str) {
        self.path = vec![section.name().into(), key.into()];
        if let Some(problem) = key_problem(section, key) {
            self.require(false, "", problem);
        }
    }

    fn named(&mut self, member: &str, text: &str) {
        self.require(!text.trim().is_empty(), member, "It needs a name.");
    }

    fn icon(&mut self, name: &str) {
        self.require(!name.starts_with("dashicons-"), "icon", "Write the icon's name without “dashicons-”.");
    }

    fn top_level(&mut self, fields: &[Field], screen: Option<Screen>) {
        self.size(fields);
        self.fields(fields, &Place { screen, nested: false, visible: Vec::new() });
    }

    pub fn size(&mut self, fields: &[Field]) {
        let (expanded, fitted) = self.design.expand_counting(fields);
        self.require(
            fitted,
            "fields",
            format!("With its sets written out, it has more than {} fields.", limits::FIELDS_PER_BOX),
        );
        self.require(
            depth(&expanded) <= limits::FIELD_NESTING,
            "fields",
            format!("Fields nest at most {} levels deep.", limits::FIELD_NESTING),
        );
    }

    fn form_box(&mut self, entry: &BoxDesign) {
        self.named("title", &entry.title);
        let show = &entry.show;
        self.site_only_rules(show);
        let needs_types = matches!(show.on, Screen::Post | Screen::Term | Screen::Options);
        self.require(!needs_types || !show.types.is_empty(), "show.types", "Choose where the box shows.");
        for page in show.types.iter().filter(|_| show.on == Screen::Options) {
            self.require(
                self.design.options_pages.contains_key(page),
                "show.types",
                format!("There is no options page “{page}”."),
            );
        }
        self.require(
            show.terms.iter().all(|term| term.contains(':')),
            "show.terms",
            "Write each term as taxonomy:slug.",
        );
        self.top_level(&entry.fields, Some(show.on));
        self.outlets_and_arrays(entry);
    }

    /// Of fields that stand side by side, once sets are written out.
    pub fn distinct_keys(&mut self, fields: &[Field]) {
        let mut keys = HashSet::new();
        for (at, field) in fields.iter().enumerate() {
            let own = if field.kind == FieldType::Set {
                self.design.expand(std::slice::from_ref(field))
            } else {
                vec![field.clone()]
            };
            // MySQL compares meta keys without regard to case.
            if let Some(twice) = own
                .iter()
                .filter(|field| field.holds_value())
                .find(|field| !keys.insert(field.key.to_lowercase()))
            {
                self.require(
                    false,
                    &format!("fields.{at}.key"),
                    format!("Two fields have the key “{}”.", twice.key),
                );
            }
        }
    }
}

fn depth(fields: &[Field]) -> usize {
    let below = |field: &Field| {
        field.layouts.iter().map(|layout| depth(&layout.fields)).fold(depth(&field.fields), usize::max)
    };
    fields.iter().map(|field| 1 + below(field)).max().unwrap_or(0)
}

impl Design {
    pub(crate) fn flaws(&self) -> Vec<Flaw> {
        let mut inspector = Inspector { design: self, path: Vec::new(), flaws: Vec::new() };
        for (key, entry) in &self.post_types {
            inspector.enter(Section::PostTypes, key);
            inspector.named("label", &entry.label);
            inspector.icon(&entry.icon);
        }
        for (key, entry) in &self.taxonomies {
            inspector.enter(Section::Taxonomies, key);
            inspector.named("label", &entry.label);
            inspector.require(!self.post_types.contains_key(key), "", "A post type has the same key.");
        }
        for (key, entry) in &self.options_pages {
            inspector.enter(Section::OptionsPages, key);
            inspector.named("title", &entry.title);
            inspector.icon(&entry.icon);
        }
        self.screens.keys().for_each(|key| inspector.enter(Section::Screens, key));
        for (key, entry) in &self.field_sets {
            inspector.enter(Section::FieldSets, key);
            inspector.require(
                !self.reaches_set(&entry.fields, key, &mut HashSet::new()),
                "fields",
                "The set contains itself.",
            );
            inspector.top_level(&entry.fields, None);
        }
        for (key, entry) in &self.boxes {
            inspector.enter(Section::Boxes, key);
            inspector.form_box(entry);
        }
        for (key, entry) in &self.shortcodes {
            inspector.enter(Section::Shortcodes, key);
            inspector.shortcode(entry);
        }
        inspector.flaws
    }

    fn reaches_set<'a>(&'a self, fields: &'a [Field], wanted: &str, visited: &mut HashSet<&'a str>) -> bool {
        fields.iter().any(|field| {
            let set = self
                .field_sets
                .get(&field.set)
                .filter(|_| field.kind == FieldType::Set && visited.insert(&field.set));
            let mut inner = set
                .map(|set| &set.fields)
                .into_iter()
                .chain([&field.fields])
                .chain(field.layouts.iter().map(|layout| &layout.fields));
            (field.kind == FieldType::Set && field.set == wanted)
                || inner.any(|fields| self.reaches_set(fields, wanted, visited))
        })
    }
}
