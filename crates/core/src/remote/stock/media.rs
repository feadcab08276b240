//! How `wp/v2/media` differs from the collection of any other post type.

use fieldwork_wordpress::loose;
use serde_json::Value;

use super::Collection;
use crate::media::marked_upload;
use crate::model::{TypeModel, attachment_names};
use crate::remote::Doubt;
use crate::search::plain_text;
use crate::values::{STATUS, text_of};

pub(super) fn describe(ty: &mut TypeModel, collection: &mut Collection, properties: &Value) {
    let built_in = attachment_names().filter(|name| properties.get(name).is_some());
    ty.values = built_in.map(str::to_owned).chain(ty.taxonomies.keys().cloned()).collect();
    // There is one only where `MEDIA_TRASH` says so.
    ty.trash = false;
    if collection.edit {
        collection.filters = vec![(STATUS, "inherit,private,trash".into())];
    }
}

pub(super) const MARKS: &str = "id,title.raw,description,author";

pub(super) fn bears_marker(doubt: &Doubt, json: &Value) -> bool {
    let marked = marked_upload(&loose::text(&json["description"]));
    marked.is_some() && marked == marked_upload(text_of(&doubt.dispatch.values, "description"))
}

/// For an upload that has lost its marker to a plugin that writes descriptions.
pub(super) fn is_alike(doubt: &Doubt, json: &Value, account: i64) -> bool {
    marked_upload(&loose::text(&json["description"])).is_none()
        && loose::integer(&json["author"]) == Some(account)
        && plain_text(&loose::text(&json["title"])) == plain_text(text_of(&doubt.dispatch.values, "title"))
}
