//! The values that WordPress gives each kind of record, with their labels and controls.

use super::{SiteModel, TypeModel};
use crate::values::{STATUS, TRASH};
use crate::view::{Access, Choice, Control, Kind, ValueInfo};

#[derive(Clone, Copy)]
pub(super) enum Shape {
    Line,
    Text,
    Source,
    Integer,
    Toggle,
    DateTime,
    OneOf(&'static [(&'static str, &'static str)]),
    To(&'static str),
    /// Another record of the same type.
    Sibling,
    /// A post of any type.
    AnyPost,
    Status,
    Template,
    Roles,
    Data,
    /// The post or term that a menu item links to.
    Linked,
    Locations,
}

use Access::{Editable, OnCreate, ReadOnly};
use Shape::*;

pub(super) type Definition = (&'static str, &'static str, Shape, Access);

const OPEN_OR_CLOSED: Shape = OneOf(&[("open", "Open"), ("closed", "Closed")]);
const FORMATS: Shape = OneOf(&[
    ("standard", "Standard"),
    ("aside", "Aside"),
    ("audio", "Audio"),
    ("chat", "Chat"),
    ("gallery", "Gallery"),
    ("image", "Image"),
    ("link", "Link"),
    ("quote", "Quote"),
    ("status", "Status"),
    ("video", "Video"),
]);
/// For a site that will not list its own.
const POST_STATUSES: &[(&str, &str)] = &[
    ("publish", "Published"),
    ("future", "Scheduled"),
    ("draft", "Draft"),
    ("pending", "Pending"),
    ("private", "Private"),
    (TRASH, "Trash"),
];
const COMMENT_STATUSES: &[(&str, &str)] =
    &[("approved", "Approved"), ("hold", "Pending"), ("spam", "Spam"), (TRASH, "Trash")];

const POST: &[Definition] = &[
    ("title", "Title", Line, Editable),
    ("content", "Content", Source, Editable),
    ("excerpt", "Excerpt", Text, Editable),
    (STATUS, "Status", Status, Editable),
    ("date", "Date", DateTime, Editable),
    ("slug", "Slug", Line, Editable),
    ("author", "Author", To("user"), Editable),
    ("parent", "Parent", Sibling, Editable),
    ("menu_order", "Order", Integer, Editable),
    ("template", "Template", Template, Editable),
    ("featured_media", "Featured image", To("attachment"), Editable),
    ("format", "Format", FORMATS, Editable),
    ("sticky", "Sticky", Toggle, Editable),
    ("password", "Password", Line, Editable),
    ("comment_status", "Comments", OPEN_OR_CLOSED, Editable),
    ("ping_status", "Pingbacks", OPEN_OR_CLOSED, Editable),
    ("modified", "Last changed", DateTime, ReadOnly),
];

const ATTACHMENT: &[Definition] = &[
    ("title", "Title", Line, Editable),
    ("alt_text", "Alternative text", Line, Editable),
    ("caption", "Caption", Text, Editable),
    ("description", "Description", Text, Editable),
    ("post", "Uploaded to", AnyPost, Editable),
    ("date", "Date", DateTime, Editable),
    ("slug", "Slug", Line, Editable),
    ("author", "Author", To("user"), Editable),
    ("comment_status", "Comments", OPEN_OR_CLOSED, Editable),
    (STATUS, "Status", Line, ReadOnly),
    ("mime_type", "File type", Line, ReadOnly),
    ("source_url", "File URL", Line, ReadOnly),
    ("modified", "Last changed", DateTime, ReadOnly),
];

const TERM: &[Definition] = &[
    ("name", "Name", Line, Editable),
    ("slug", "Slug", Line, Editable),
    ("description", "Description", Text, Editable),
    ("parent", "Parent", Sibling, Editable),
];

const USER: &[Definition] = &[
    ("name", "Display name", Line, Editable),
    ("username", "Username", Line, OnCreate),
    ("email", "Email", Line, Editable),
    ("first_name", "First name", Line, Editable),
    ("last_name", "Last name", Line, Editable),
    ("nickname", "Nickname", Line, Editable),
    ("url", "Website", Line, Editable),
    ("description", "Biography", Text, Editable),
    ("slug", "Slug", Line, Editable),
    ("locale", "Language", Line, Editable),
    ("roles", "Roles", Roles, Editable),
    ("registered_date", "Registered", DateTime, ReadOnly),
];

const COMMENT: &[Definition] = &[
    ("content", "Comment", Source, Editable),
    (STATUS, "Status", Status, Editable),
    ("date", "Date", DateTime, Editable),
    ("author_name", "Name", Line, Editable),
    ("author_email", "Email", Line, Editable),
    ("author_url", "Website", Line, Editable),
    ("post", "On", AnyPost, OnCreate),
    ("parent", "In reply to", Sibling, OnCreate),
    ("author", "Account", To("user"), ReadOnly),
];

// A wrong address locks everyone out, and WordPress wants a new admin email confirmed: both stay with wp-admin.
const SETTINGS: &[Definition] = &[
    ("title", "Site title", Line, Editable),
    ("description", "Tagline", Line, Editable),
    ("url", "WordPress address", Line, ReadOnly),
    ("email", "Administration email", Line, ReadOnly),
    ("language", "Language", Line, ReadOnly),
    ("timezone", "Time zone", Line, Editable),
    ("date_format", "Date format", Line, Editable),
    ("time_format", "Time format", Line, Editable),
    ("start_of_week", "Week starts on (0 is Sunday)", Integer, Editable),
    ("show_on_front", "Homepage shows", OneOf(&[("posts", "Latest posts"), ("page", "A page")]), Editable),
    ("page_on_front", "Homepage", To("page"), Editable),
    ("page_for_posts", "Posts page", To("page"), Editable),
    ("posts_per_page", "Posts per page", Integer, Editable),
    ("default_category", "Default category", To("category"), Editable),
    ("default_post_format", "Default post format (0 is standard)", Line, Editable),
    ("default_comment_status", "Comments on new posts", OPEN_OR_CLOSED, Editable),
    ("default_ping_status", "Pingbacks on new posts", OPEN_OR_CLOSED, Editable),
    ("use_smilies", "Turn emoticons into pictures", Toggle, Editable),
];

fn definitions(kind: Kind) -> &'static [Definition] {
    match kind {
        Kind::Post => POST,
        Kind::Term => TERM,
        Kind::User => USER,
        Kind::Comment => COMMENT,
        Kind::Settings => SETTINGS,
        Kind::Options | Kind::Model => &[],
        Kind::Menu => super::navigation::MENU,
        Kind::MenuItem => super::navigation::ITEM,
        Kind::Sidebar => super::navigation::SIDEBAR,
        Kind::Widget => super::navigation::WIDGET,
    }
}

pub fn names_of(kind: Kind) -> impl Iterator<Item = &'static str> {
    definitions(kind).iter().map(|definition| definition.0)
}

pub fn attachment_names() -> impl Iterator<Item = &'static str> {
    ATTACHMENT.iter().map(|definition| definition.0)
}

fn choices<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<Choice> {
    pairs.into_iter().map(|(value, label)| Choice { value: value.into(), label: label.into() }).collect()
}

fn borrowed(pairs: &[(String, String)]) -> impl Iterator<Item = (&str, &str)> {
    pairs.iter().map(|(value, label)| (value.as_str(), label.as_str()))
}

impl Kind {
    pub(crate) fn title_value(self) -> Option<&'static str> {
        match self {
            Self::Post | Self::MenuItem => Some("title"),
            Self::Term | Self::User | Self::Menu | Self::Sidebar => Some("name"),
            Self::Comment | Self::Settings | Self::Options | Self::Model | Self::Widget => None,
        }
    }

    /// There is one record, which is neither made nor removed.
    pub(crate) fn is_single(self) -> bool {
        matches!(self, Self::Settings | Self::Options | Self::Model)
    }

    /// Whether `name` is a built-in value that holds one record's id.
    pub(crate) fn is_reference(self, name: &str) -> bool {
        definitions(self)
            .iter()
            .any(|&(known, _, shape, _)| known == name && matches!(shape, To(_) | Sibling | AnyPost | Linked))
    }
}

impl SiteModel {
    pub fn statuses(&self, ty: &TypeModel) -> Vec<Choice> {
        match ty.kind {
            Kind::Post if self.post_statuses.is_empty() => choices(POST_STATUSES.iter().copied()),
            Kind::Post => choices(
                borrowed(&self.post_statuses)
                    .filter(|(status, _)| *status != TRASH)
                    .chain([(TRASH, "Trash")]),
            ),
            Kind::Comment => choices(COMMENT_STATUSES.iter().copied()),
            _ => Vec::new(),
        }
    }

    pub fn value_infos(&self, ty: &TypeModel) -> Vec<ValueInfo> {
        self.infos(ty, |_| true)
    }

    pub fn value_info(&self, ty: &TypeModel, name: &str) -> Option<ValueInfo> {
        self.infos(ty, |own| own == name).into_iter().next()
    }

    fn infos(&self, ty: &TypeModel, is_wanted: impl Fn(&str) -> bool) -> Vec<ValueInfo> {
        let own = if ty.is_attachment() { ATTACHMENT } else { definitions(ty.kind) };
        let built_in = own.iter().filter(|(name, ..)| is_wanted(name) && ty.has(name)).map(
            |&(name, label, shape, access)| ValueInfo {
                name: name.into(),
                label: ty
                    .featured_image
                    .as_deref()
                    .filter(|_| name == "featured_media")
                    .unwrap_or(label)
                    .into(),
                control: self.control(ty, shape),
                access: if self.withholds(ty, name) { ReadOnly } else { access },
            },
        );
        let terms = ty.taxonomies.iter().filter(|(name, _)| is_wanted(name)).map(|(name, taxonomy)| {
            let target =
                self.find_or_bare(Kind::Term, self.named(Kind::Term, taxonomy).map_or(taxonomy, |t| &t.key));
            ValueInfo {
                name: name.clone(),
                label: target.label.clone(),
                control: Control::References { target: target.key.clone() },
                access: Editable,
            }
        });
        built_in.chain(terms).collect()
    }

    fn withholds(&self, ty: &TypeModel, name: &str) -> bool {
        match (ty.kind, name) {
            (Kind::Post, "author" | "sticky") => !ty.can_edit_others,
            (Kind::User, "roles") => !self.account.can("promote_users"),
            _ => false,
        }
    }

    fn control(&self, ty: &TypeModel, shape: Shape) -> Control {
        match shape {
            Line => Control::Line,
            Text => Control::Text,
            Source => Control::Source,
            Integer => Control::Integer,
            Toggle => Control::Toggle,
            DateTime => Control::DateTime,
            OneOf(pairs) => Control::Choice { choices: choices(pairs.iter().copied()) },
            To(target) => Control::Reference { target: target.into() },
            Sibling => Control::Reference { target: ty.key.clone() },
            AnyPost => Control::Reference { target: "post".into() },
            Status => Control::Choice { choices: self.statuses(ty) },
            Template => ty.templates.as_deref().map_or(Control::Line, |templates| Control::Choice {
                choices: choices([("", "Default")].into_iter().chain(borrowed(templates))),
            }),
            Data | Linked => Control::Data,
            Locations => Control::Choices { choices: choices(borrowed(&self.theme.locations)) },
            Roles => Control::Choices { choices: choices(borrowed(&self.roles)) },
        }
    }

    /// The types in which to look for the target of `ty`'s value `name`.
    pub fn targets<'a>(&'a self, ty: &TypeModel, name: &str, target: &'a str) -> Vec<&'a str> {
        if (ty.kind, name) == (Kind::Comment, "post") {
            self.types.iter().filter(|ty| ty.kind == Kind::Post).map(|ty| ty.key.as_str()).collect()
        } else if ty.is_attachment() && name == "post" {
            self.post_types()
        } else {
            vec![target]
        }
    }
}
