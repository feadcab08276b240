//! Which writes can be made side by side. Others may race inside WordPress: over a slug, a term's count, the list of
//! sticky posts, or the far end of a relationship.

use crate::fields::{Field, FieldType, Storage};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::values::{Values, meta_key};
use crate::view::Kind;

const OWN_VALUES: [&str; 8] = [
    "title",
    "content",
    "excerpt",
    "password",
    "menu_order",
    "featured_media",
    "comment_status",
    "ping_status",
];

fn reaches_others(field: &Field) -> bool {
    use FieldType::{Post, Relationship, Term, Unknown, User};
    let mut members = field.fields.iter().chain(field.layouts.iter().flat_map(|layout| &layout.fields));
    matches!(field.kind, Post | Relationship | Term | User | Unknown)
        || field.exclusive
        || field.pipe.is_some()
        || field.storage == Storage::Taxonomy
        || members.any(reaches_others)
}

/// Whether sending `values` changes this post and nothing else.
pub(super) fn is_independent(ty: &TypeModel, entry: &Entry, values: &Values) -> bool {
    let is_own = |name: &String| match meta_key(name) {
        Some(key) => !ty.forms.fields().any(|field| field.owns(key) && reaches_others(field)),
        None => OWN_VALUES.contains(&name.as_str()),
    };
    ty.kind == Kind::Post && entry.site_id.is_some() && values.keys().all(is_own)
}
