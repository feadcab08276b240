//! Lays the local model over what the site last said, so that new types and forms work before they are synced.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::attach::attach_boxes;
use super::{BoxDesign, Design, MODEL_TYPE, PostTypeDesign, Screen, ScreenDesign, ShowRules, Support};
use crate::fields::Field;
use crate::model::{SiteModel, TypeModel};
use crate::view::{FormBox, Kind};

/// What the model says of one type, for this account.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Forms {
    /// The model defines the type, and has changes that the site does not have yet.
    pub designed: bool,
    /// All that may show on it, by context and priority.
    pub boxes: Vec<Arc<FormBox>>,
    /// For each field that is the other side of a relationship: the key that holds the links, on the linking posts.
    pub reverses: BTreeMap<String, String>,
    /// The keys of fields that need a capability which the account lacks.
    pub withheld: BTreeSet<String>,
    pub screen: ScreenDesign,
}

impl Forms {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.boxes.iter().flat_map(|form_box| &form_box.design.fields).filter(|field| field.holds_value())
    }

    pub fn field(&self, key: &str) -> Option<&Field> {
        self.fields().find(|field| field.key == key)
    }

    /// The meta key that a field keeps on this type's records.
    pub fn meta_key<'a>(&self, field: &'a Field) -> Option<&'a str> {
        field.meta_key().filter(|_| !self.reverses.contains_key(&field.key))
    }

    pub fn stored_under(&self, key: &str) -> Option<&Field> {
        self.fields().find(|field| field.owns(key) && self.meta_key(field).is_some())
    }
}

pub fn options_key(page: &str) -> String {
    format!("options:{page}")
}

impl ShowRules {
    pub(crate) fn covers(&self, ty: &TypeModel) -> bool {
        let is_only_of_types = |rules: &&Self| **rules == Self::on(self.on, rules.types.clone());
        self.names(ty)
            && (self.any.is_empty() || self.any.iter().any(|rules| rules.covers(ty)))
            && !self.not.iter().filter(is_only_of_types).any(|rules| rules.names(ty))
    }

    pub(crate) fn names(&self, ty: &TypeModel) -> bool {
        match (self.on, ty.kind) {
            (Screen::Post, Kind::Post) | (Screen::Term, Kind::Term) | (Screen::Options, Kind::Options) => {
                self.types.is_empty() || self.types.contains(&ty.name)
            }
            (Screen::Options, Kind::Settings) => self.types.is_empty(),
            (Screen::User, Kind::User) | (Screen::Comment, Kind::Comment) => true,
            _ => false,
        }
    }
}

pub(super) fn post_values(design: &PostTypeDesign) -> Vec<String> {
    let supports = design.supports.as_deref().unwrap_or(&[Support::Title, Support::Editor]);
    let of_support = |support: &Support| -> &[&str] {
        match support {
            Support::Title => &["title"],
            Support::Editor => &["content"],
            Support::Excerpt => &["excerpt"],
            Support::Author => &["author"],
            Support::Thumbnail => &["featured_media"],
            Support::Comments => &["comment_status", "ping_status"],
            Support::PageAttributes => &["menu_order"],
            Support::PostFormats => &["format"],
            Support::Trackbacks | Support::Revisions | Support::CustomFields => &[],
        }
    };
    let always =
        ["status", "date", "slug", "modified"].into_iter().chain(design.hierarchical.then_some("parent"));
    always.chain(supports.iter().flat_map(of_support).copied()).map(str::to_owned).collect()
}

impl SiteModel {
    /// The type of that name, added if the site does not offer it yet.
    fn designed_type(
        &mut self,
        kind: Kind,
        name: &str,
        key: &str,
        (label, singular): (&str, &str),
    ) -> &mut TypeModel {
        let at = self.types.iter().position(|ty| ty.kind == kind && ty.name == name).unwrap_or_else(|| {
            let key =
                if self.find(key).is_some() { TypeModel::qualified_key(kind, name) } else { key.into() };
            self.types.push(TypeModel { key, ..TypeModel::bare(kind, name) });
            self.types.len() - 1
        });
        let ty = &mut self.types[at];
        ty.forms.designed = true;
        if !label.is_empty() {
            ty.label = label.into();
            ty.singular = if singular.is_empty() { label } else { singular }.into();
        }
        ty
    }

    /// Types are taken from `design` only while it is `ahead` of the site, which otherwise knows them better.
    pub(crate) fn lay_over(&mut self, design: Design, ahead: bool) {
        self.designed_type(Kind::Model, MODEL_TYPE, MODEL_TYPE, ("Design", "")).forms.designed = ahead;
        if ahead {
            self.add_types(&design);
        }
        self.add_forms(design);
    }

    fn add_types(&mut self, design: &Design) {
        let account = self.account.clone();
        for (name, post_type) in &design.post_types {
            let ty = self.designed_type(Kind::Post, name, name, (&post_type.label, &post_type.singular));
            ty.featured_image = Some(post_type.featured_image.clone()).filter(|label| !label.is_empty());
            ty.hierarchical = post_type.hierarchical;
            post_values(post_type).into_iter().for_each(|value| ty.add_value(value));
            if !ty.offered {
                (ty.can_create, ty.can_publish) = (account.can("edit_posts"), account.can("publish_posts"));
                (ty.can_edit_others, ty.trash) = (account.can("edit_others_posts"), true);
            }
        }
        for (name, taxonomy) in &design.taxonomies {
            let ty = self.designed_type(Kind::Term, name, name, (&taxonomy.label, &taxonomy.singular));
            ty.hierarchical = taxonomy.hierarchical;
            let values =
                ["name", "slug", "description"].into_iter().chain(taxonomy.hierarchical.then_some("parent"));
            values.for_each(|value| ty.add_value(value.into()));
            ty.can_create |= !ty.offered && account.can("manage_categories");
        }
        for (name, page) in &design.options_pages {
            if account.can(if page.capability.is_empty() { "manage_options" } else { &page.capability }) {
                self.designed_type(Kind::Options, name, &options_key(name), (&page.title, ""));
            }
        }
        self.attach_taxonomies(design);
    }

    fn add_forms(&mut self, design: Design) {
        let boxes: Vec<FormBox> = (design.boxes.iter())
            // Without types, a box of the model shows nowhere yet, and one of the site's everywhere.
            .filter(|(_, entry)| {
                !entry.show.types.is_empty() || matches!(entry.show.on, Screen::User | Screen::Comment)
            })
            .map(|(key, entry)| {
                FormBox::new(key.clone(), BoxDesign { fields: design.expand(&entry.fields), ..entry.clone() })
            })
            .collect();
        for ty in &mut self.types {
            ty.forms.screen =
                design.screens.get(&ty.name).filter(|_| ty.kind == Kind::Post).cloned().unwrap_or_default();
            attach_boxes(ty, &boxes, &self.account);
        }
        self.types.sort_by_key(|ty| ty.kind);
        self.design = design.into();
    }

    fn attach_taxonomies(&mut self, design: &Design) {
        let from_types = design
            .post_types
            .iter()
            .flat_map(|(name, ty)| ty.taxonomies.iter().map(move |taxonomy| (name, taxonomy)));
        let from_taxonomies = design
            .taxonomies
            .iter()
            .flat_map(|(name, taxonomy)| taxonomy.post_types.iter().map(move |ty| (ty, name)));
        for (post_type, taxonomy) in from_types.chain(from_taxonomies) {
            // The value has one name on every type: the taxonomy's REST base.
            let in_use =
                self.types.iter().flat_map(|ty| &ty.taxonomies).find(|(_, known)| *known == taxonomy);
            let value = in_use.map_or(taxonomy, |(value, _)| value).clone();
            let exists = self.named(Kind::Term, taxonomy).is_some();
            if let Some(ty) =
                self.types.iter_mut().find(|ty| exists && ty.kind == Kind::Post && ty.name == *post_type)
            {
                ty.taxonomies.insert(value.clone(), taxonomy.clone());
                ty.add_value(value);
            }
        }
    }
}
