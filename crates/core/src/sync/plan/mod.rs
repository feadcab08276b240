//! Decides what to send for a record. Pure.

#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet, HashSet};

use serde_json::Value;

use crate::fields::names_read;
use crate::media::{self, is_markup};
use crate::meta::{self, MetaValue};
use crate::model::{TypeModel, Way};
use crate::navigation::order::AFTER;
use crate::record::{Entry, local_references, marked_id, marker_slug};
use crate::site_forms::is_in;
use crate::values::{DELETED, STATUS, Values, is_blank, is_bookkeeping, items, meta_key, value_of};
use crate::view::{Intent, Kind};

#[derive(Debug, PartialEq)]
pub enum Plan {
    /// Held back, in conflict, in doubt, or with nothing to send.
    Leave,
    /// It cannot be sent as it is, for this reason.
    Park(String),
    /// It refers to these records, which the site does not have yet.
    Wait(BTreeSet<String>),
    Send {
        values: Values,
        expect: Values,
    },
}

pub struct Circumstances<'a> {
    pub way: Way,
    pub unsent_ids: &'a HashSet<String>,
    /// Names that the site ignored earlier in this sync.
    pub ignored: &'a [String],
    /// Names that stay behind until another record has been sent.
    pub deferred: &'a [String],
    /// What is wrong with the values in its form.
    pub flaw: Option<String>,
    /// The user has edited the record since this sync began.
    pub edited_since: bool,
    /// Create it without the meta or markup that has to wait, because that in turn waits for this record.
    pub break_cycle: bool,
}

pub fn plan(entry: &Entry, ty: &TypeModel, now: &Circumstances) -> Plan {
    let half_made =
        entry.local_id.is_some() && marked_id(value_of(&entry.base, "slug")) == entry.local_id.as_deref();
    if !entry.is_pending() || entry.work.held || entry.work.dispatch.is_some() || entry.standoff().is_some() {
        return Plan::Leave;
    }
    if now.edited_since && !half_made {
        return Plan::Leave;
    }
    // An upload makes it.
    if ty.offered && !entry.value(media::FILE).is_null() {
        return Plan::Leave;
    }
    if let Some(reason) = obstacle(entry, ty, now.way).or_else(|| now.flaw.clone()) {
        return Plan::Park(reason);
    }
    let mut values = Values::new();
    let mut withheld = Vec::new();
    let mut awaited = BTreeSet::new();
    let mut lacks_markup = false;
    for (name, edit) in
        entry.work.edits.iter().filter(|(name, _)| !now.deferred.contains(name) && *name != AFTER)
    {
        if (entry.is_deleting() && name != DELETED) || (now.edited_since && name != "slug" && name != STATUS)
        {
            continue;
        }
        if let Some(reason) = unsendable(entry, ty, now, name, &edit.mine) {
            withheld.push(reason);
            continue;
        }
        let mut unsent = local_references(ty, name, &edit.mine);
        let is_text = meta_key(name).is_some() || is_markup(name);
        unsent.retain(|id| now.unsent_ids.contains(*id) || !is_text);
        if unsent.is_empty() {
            values.insert(name.clone(), edit.mine.clone());
        } else if now.break_cycle && entry.site_id.is_none() && is_markup(name) && ty.kind == Kind::Post {
            lacks_markup = true;
        } else if !(now.break_cycle && entry.site_id.is_none() && meta_key(name).is_some()) {
            awaited.extend(unsent.into_iter().map(str::to_owned));
        }
    }
    if !awaited.is_empty() {
        return Plan::Wait(awaited);
    }
    if lacks_markup {
        // It stays a draft until it is whole.
        values.remove(STATUS);
    }
    let has_stand_in = |text: &Value| text.as_str().is_some_and(media::has_stand_in);
    if values.values().any(|value| has_stand_in(value) || items(value).iter().any(has_stand_in)) {
        return Plan::Park(
            "It shows a file that is not in this site's library. Take it out, or add the file.".into(),
        );
    }
    for field in ty.forms.units_among(entry, entry.work.edits.keys()) {
        if entry.work.edits.keys().any(|name| is_in(&[field], name) && !values.contains_key(name)) {
            values.retain(|name, _| !is_in(&[field], name));
        }
    }
    if values.is_empty() && entry.site_id.is_some() {
        withheld.dedup();
        return if withheld.is_empty() { Plan::Leave } else { Plan::Park(withheld.join(" ")) };
    }
    if let (None, Some(local_id), Kind::Post, Way::Stock) = (entry.site_id, &entry.local_id, ty.kind, now.way)
    {
        values.extend([("slug".into(), marker_slug(local_id).into()), (STATUS.into(), "draft".into())]);
    }
    if (entry.site_id, ty.kind, now.way) == (None, Kind::Widget, Way::Stock) {
        // WordPress 6.1 makes a new widget inactive whatever it is told, so a second write places it.
        values.remove("sidebar");
    }
    Plan::Send { expect: expectations(entry, ty, &values), values }
}

/// An edit must not overwrite a newer value or land in the trash unnoticed; a removal must not take any newer value.
fn expectations(entry: &Entry, ty: &TypeModel, sent: &Values) -> Values {
    let removal = matches!(entry.intent(), Intent::Trash | Intent::Delete);
    let watched = entry.base.keys().filter(|name| {
        let visible = ty.has(name) || meta_key(name).is_some();
        *name == STATUS || (removal && visible && *name != "date" && !is_bookkeeping(name))
    });
    let units = ty.forms.units_among(entry, sent.keys()).into_iter();
    let whole_units: Vec<String> = units.flat_map(|field| names_read(field, &entry.base)).collect();
    let names = sent
        .keys()
        .chain(&whole_units)
        .filter(|name| *name != DELETED && entry.site_id.is_some())
        .chain(watched);
    names.map(|name| (name.clone(), value_of(&entry.base, name).clone())).collect()
}

fn obstacle(entry: &Entry, ty: &TypeModel, way: Way) -> Option<String> {
    let lacks = |name: &str| is_blank(entry.value(name));
    let reason = if !ty.offered {
        match way {
            Way::Stock if ty.forms.designed => {
                "What is designed in Fieldwork reaches the site only through the Fieldwork plugin."
            }
            Way::Plugin if ty.forms.designed => "Its type is not on the site until the design has been sent.",
            Way::Stock => {
                "The site does not offer this type to this account. It may need the Fieldwork plugin."
            }
            Way::Plugin => "The site no longer offers this type to this account.",
        }
    } else if entry.site_id.is_some() {
        let allowed = if entry.is_deleting() { entry.can_delete } else { entry.can_edit };
        let only_trashing =
            entry.intent() == Intent::Trash && entry.work.edits.len() == 1 && entry.can_delete;
        if allowed || only_trashing {
            return None;
        }
        "This account may no longer change it. Sign in with one that may."
    } else {
        match ty.kind {
            _ if ty.is_attachment() => "Its file is gone. Delete it, and add the file again.",
            Kind::Post if ty.has("title") && ["title", "content", "excerpt"].into_iter().all(lacks) => {
                "It needs a title or some content."
            }
            Kind::Term if lacks("name") => "It needs a name.",
            Kind::User if lacks("username") || lacks("email") => "It needs a username and an email address.",
            Kind::Comment if lacks("post") || lacks("content") => "It needs some text and a post to be on.",
            _ => return None,
        }
    };
    Some(reason.into())
}

fn unsendable(
    entry: &Entry,
    ty: &TypeModel,
    now: &Circumstances,
    name: &str,
    value: &Value,
) -> Option<String> {
    let Some(key) = meta_key(name) else {
        return if now.ignored.iter().any(|ignored| ignored == name) {
            let scheduled = name == STATUS && value == "publish" && value_of(&entry.base, STATUS) == "future";
            let remedy =
                if scheduled { " To publish a scheduled post now, change its date too." } else { "" };
            Some(format!("The site accepted the save but kept its own “{name}”.{remedy}"))
        } else {
            (name != DELETED && !ty.has(name))
                .then(|| format!("The site does not offer “{name}” on this type."))
        };
    };
    let present = items(value_of(&entry.base, name));
    let is_foreign =
        |row: &Value| matches!(meta::decode(row), MetaValue::Opaque(_)) && !present.contains(row);
    let problem = match (now.way, ty.registered_meta.get(key)) {
        _ if now.ignored.iter().any(|ignored| ignored == name) => "was sent, but the site did not store it",
        _ if items(value).iter().any(is_foreign) => "holds a PHP object, which cannot be written",
        _ if entry.kind == Kind::Options && !ty.has_option(key) => {
            "is no longer on this options page; discard the change"
        }
        (Way::Stock, None) => "is not in the site's REST API; it needs the Fieldwork plugin",
        (Way::Stock, Some(shape)) if shape.single && items(value).len() > 1 => {
            "takes only one row on this site"
        }
        _ => return None,
    };
    let field = ty.forms.unit_of(entry, name).filter(|field| field.is_the_sites());
    Some(format!("The custom field “{}” {problem}.", field.map_or(key, |field| field.name())))
}

/// Of records that wait for others, by local id: those that wait only for each other.
pub fn deadlocked(mut waits: BTreeMap<String, BTreeSet<String>>) -> BTreeSet<String> {
    loop {
        let inside: BTreeSet<String> = waits.keys().cloned().collect();
        waits.retain(|_, awaited| awaited.is_subset(&inside));
        if waits.len() == inside.len() {
            return inside;
        }
    }
}

/// Deletions go last, after the edits that stop referring to what they delete.
pub fn order(entry: &Entry) -> (bool, usize, i64) {
    // A sidebar is made before its widgets, and a menu is deleted after its items.
    let kinds = [Kind::User, Kind::Term, Kind::Post, Kind::Comment, Kind::Sidebar, Kind::MenuItem];
    (entry.is_deleting(), kinds.iter().position(|kind| *kind == entry.kind).unwrap_or(kinds.len()), entry.row)
}
