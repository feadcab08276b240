//! What the site last said about itself: its types, and what the account may do. Stored as JSON.

mod catalog;
mod navigation;

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::design::{Design, Forms};
use crate::error::{Error, ErrorKind, Result};
use crate::fields::{Field, FieldType};
use crate::meta;
use crate::values::{is_blank, items, meta_key};
use crate::view::Kind;

pub use catalog::{attachment_names, names_of};

/// The id of a type's one record: the settings, an options page, the model.
pub const SINGLE_ID: i64 = 1;

/// How the site is reached.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Way {
    #[default]
    Stock,
    Plugin,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Account {
    pub id: i64,
    pub name: String,
    pub capabilities: BTreeSet<String>,
}

impl Account {
    pub fn can(&self, capability: &str) -> bool {
        self.capabilities.contains(capability)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct SiteModel {
    pub title: String,
    pub admin_url: Option<String>,
    pub way: Way,
    pub account: Account,
    pub hidden_meta: bool,
    /// Value and label.
    pub roles: Vec<(String, String)>,
    pub post_statuses: Vec<(String, String)>,
    pub types: Vec<TypeModel>,
    /// Changes when the plugin's description of the site's own forms may have.
    pub forms_stamp: Option<String>,
    pub uploads: crate::media::UploadRules,
    pub theme: crate::navigation::Theme,
    pub assignment: crate::assignment::Setup,
    pub editor: crate::writing::EditorHints,
    /// Laid over the rest when it is loaded.
    #[serde(skip)]
    pub design: std::sync::Arc<Design>,
}

/// How stock REST presents a registered meta key.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct RegisteredMeta {
    pub single: bool,
    pub json_type: String,
    /// The rows that it reports when the database has none.
    pub default: Value,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct TypeModel {
    /// Unique in the site: `name`, unless a type of another kind had that first.
    pub key: String,
    pub kind: Kind,
    pub name: String,
    pub label: String,
    pub singular: String,
    pub hierarchical: bool,
    pub offered: bool,
    pub can_create: bool,
    pub can_publish: bool,
    pub can_edit_others: bool,
    pub trash: bool,
    pub values: Vec<String>,
    /// From a value's name to the taxonomy's.
    pub taxonomies: BTreeMap<String, String>,
    /// None where the site does not list them.
    pub templates: Option<Vec<(String, String)>>,
    pub registered_meta: BTreeMap<String, RegisteredMeta>,
    /// The keys that the plugin says are registered as booleans.
    #[serde(default)]
    pub boolean_meta: BTreeSet<String>,
    /// The fields for the keys that are registered for REST.
    #[serde(default)]
    pub registered_box: Option<crate::view::FormBox>,
    /// What the type calls its featured image.
    #[serde(default)]
    pub featured_image: Option<String>,
    #[serde(skip)]
    pub forms: Forms,
}

impl TypeModel {
    /// A type of which nothing more is known yet.
    pub fn bare(kind: Kind, name: &str) -> Self {
        Self {
            key: if kind == Kind::Options && !name.contains(':') {
                crate::design::options_key(name)
            } else {
                name.into()
            },
            kind,
            name: name.into(),
            label: name.into(),
            singular: name.into(),
            hierarchical: false,
            offered: false,
            can_create: false,
            can_publish: false,
            can_edit_others: false,
            trash: false,
            values: Vec::new(),
            taxonomies: BTreeMap::new(),
            templates: None,
            registered_meta: BTreeMap::new(),
            boolean_meta: BTreeSet::new(),
            registered_box: None,
            featured_image: None,
            forms: Forms::default(),
        }
    }

    /// The key of a type whose name another kind has taken.
    pub fn qualified_key(kind: Kind, name: &str) -> String {
        format!("{}:{name}", if kind == Kind::Term { "taxonomy" } else { "type" })
    }

    pub fn add_value(&mut self, name: String) {
        if !self.has(&name) {
            self.values.push(name);
        }
    }

    /// The name of the value that holds the type's terms of a taxonomy.
    pub fn terms_value(&self, taxonomy: &str) -> Option<&str> {
        self.taxonomies.iter().find(|(_, known)| *known == taxonomy).map(|(name, _)| name.as_str())
    }

    pub fn has(&self, name: &str) -> bool {
        self.values.iter().any(|value| value == name)
    }

    /// Whether the two mean the same on the site, where no row, an empty row and a registered default read alike.
    pub fn same(&self, name: &str, one: &Value, other: &Value) -> bool {
        if one == other {
            return true;
        }
        let Some(key) = meta_key(name) else { return is_blank(one) && is_blank(other) };
        let default = self.registered_meta.get(key).map_or(&Value::Null, |meta| &meta.default);
        let reads_as = |rows| match items(if Value::is_null(rows) { default } else { rows }) {
            [only] if only == "" || only == "a:0:{}" => &[],
            rows => rows,
        };
        meta::same_rows(reads_as(one), reads_as(other))
    }
}

impl SiteModel {
    pub fn find(&self, key: &str) -> Option<&TypeModel> {
        self.types.iter().find(|ty| ty.key == key)
    }

    pub fn named(&self, kind: Kind, name: &str) -> Option<&TypeModel> {
        self.types.iter().find(|ty| ty.kind == kind && ty.name == name)
    }

    /// The types of record that a field may point at.
    pub fn target_types(&self, field: &Field) -> Vec<&TypeModel> {
        let is_target = |ty: &&TypeModel| match field.kind {
            _ if ty.is_navigation_post() => false,
            _ if field.is_media() => ty.kind == Kind::Post && ty.name == "attachment",
            FieldType::User => ty.kind == Kind::User,
            FieldType::Menu => ty.name == "nav_menu",
            FieldType::Sidebar => {
                ty.name == "sidebar" && !matches!(ty.kind, Kind::Post | Kind::Term | Kind::Options)
            }
            FieldType::Term => ty.kind == Kind::Term && field.types.contains(&ty.name),
            _ if field.types.is_empty() && ty.name == "attachment" => false,
            _ => ty.kind == Kind::Post && (field.types.is_empty() || field.types.contains(&ty.name)),
        };
        self.types.iter().filter(is_target).collect()
    }

    /// Whether an id that the local copy lacks can be called wrong.
    pub fn sees_all_targets(&self, field: &Field) -> bool {
        match field.kind {
            FieldType::User => self.account.can("list_users"),
            FieldType::Menu | FieldType::Sidebar => self.target_types(field).iter().any(|ty| ty.offered),
            _ => self.target_types(field).len() >= field.types.len(),
        }
    }

    /// Stock REST takes only registered meta. A type that it lacks waits for the plugin as a whole.
    pub fn can_store(&self, ty: &TypeModel, field: &Field) -> bool {
        let is_registered = |key| ty.registered_meta.contains_key(key);
        self.way == Way::Plugin || !ty.offered || ty.forms.meta_key(field).is_none_or(is_registered)
    }

    /// For stored records, which outlive their type's description when a store is repaired.
    pub fn find_or_bare(&self, kind: Kind, key: &str) -> Cow<'_, TypeModel> {
        self.find(key).map_or_else(|| Cow::Owned(TypeModel::bare(kind, key)), Cow::Borrowed)
    }

    pub fn require(&self, key: &str) -> Result<&TypeModel> {
        self.find(key).ok_or_else(|| {
            let known: Vec<&str> = self.types.iter().map(|ty| ty.key.as_str()).collect();
            let error = Error::new(ErrorKind::NotFound, format!("This site has no type named “{key}”."));
            match (known.is_empty(), self.way) {
                (true, _) => error.with_remedy("Sync or pull the site first."),
                _ if crate::navigation::is_withheld(&self.account, key) => error.with_remedy(
                    "WordPress shows menus and widgets to accounts that may edit the theme's options, as administrators may.",
                ),
                (_, Way::Plugin) => error.with_remedy(format!("It has: {}.", known.join(", "))),
                (_, Way::Stock) => error.with_remedy(format!(
                    "It has: {}. Types that are not in the REST API need the Fieldwork plugin.",
                    known.join(", ")
                )),
            }
        })
    }

    /// Keeps each type's key, and keeps the types that the site no longer offers, so that no record is orphaned.
    pub fn succeed(&mut self, previous: &Self) {
        self.types.sort_by_key(|ty| matches!(ty.kind, Kind::Post | Kind::Term));
        let mut taken: BTreeSet<String> = previous.types.iter().map(|ty| ty.key.clone()).collect();
        for ty in &mut self.types {
            if let Some(known) = previous.named(ty.kind, &ty.name) {
                ty.key.clone_from(&known.key);
                if self.way == Way::Plugin {
                    ty.registered_meta.clone_from(&known.registered_meta);
                }
            } else if !taken.insert(ty.key.clone()) {
                ty.key = TypeModel::qualified_key(ty.kind, &ty.name);
            }
        }
        for known in &previous.types {
            if self.named(known.kind, &known.name).is_none() {
                self.types.push(TypeModel { offered: false, can_create: false, ..known.clone() });
            }
        }
        self.types.sort_by_key(|ty| ty.kind);
    }

    /// Changes whenever the same records could look different: then the change feed alone is not enough.
    pub fn fingerprint(&self, design: &crate::values::Values) -> String {
        let types: Vec<_> = self
            .types
            .iter()
            .filter(|ty| ty.offered)
            .map(|ty| (&ty.key, &ty.values, &ty.registered_box))
            .collect();
        digest(&serde_json::json!([
            self.way,
            self.account.id,
            self.account.capabilities,
            types,
            design,
            self.theme
        ]))
    }
}

pub fn digest(value: &Value) -> String {
    format!("{:016x}", xxhash_rust::xxh3::xxh3_64(value.to_string().as_bytes()))
}
