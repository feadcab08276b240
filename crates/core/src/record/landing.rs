//! Working out what became of a write, from what the site holds afterwards.

use serde_json::Value;

use super::{Edited, Entry, Sight, Snapshot, marked_id};
use crate::media::marked_upload;
use crate::merge::merge;
use crate::model::TypeModel;
use crate::site_forms::is_in;
use crate::values::{DELETED, STATUS, Values, is_blank, meta_key, names_in, put, value_of};

/// What is known about a write besides the record's state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Evidence {
    /// The site says that the write ran to its end.
    pub finished: bool,
    /// The record was read right after it, so a difference is the site's doing and not a colleague's.
    pub fresh: bool,
}

/// The site holds something other than what the user had.
#[derive(Debug, Clone, PartialEq)]
pub struct Alteration {
    pub name: String,
    pub mine: Value,
    pub stored: Value,
}

#[derive(Debug, Default, PartialEq)]
pub struct Landing {
    pub altered: Vec<Alteration>,
    /// The site said yes and kept its old value. These edits stay.
    pub ignored: Vec<String>,
    /// Whether anything that was sent is known to have reached the site.
    pub arrived: bool,
}

impl Entry {
    /// Ends the open dispatch. An edit made after it was sent keeps waiting.
    pub fn land(&mut self, ty: &TypeModel, snapshot: &Snapshot, evidence: Evidence) -> Landing {
        let mut sent = self.work.dispatch.take().map(|dispatch| dispatch.values).unwrap_or_default();
        sent.remove(DELETED);
        let created = self.site_id.is_none();
        let wanted = self.current();
        let units = self.units_before(ty, &sent);
        let unit_fields: Vec<_> = units.iter().map(|unit| unit.field).collect();
        let before = self.take_base(ty, snapshot);
        let mut landing = Landing { arrived: created || evidence.finished, ..Landing::default() };

        for (name, sent) in sent.iter().filter(|(name, _)| !is_in(&unit_fields, name)) {
            let name = name.as_str();
            let wanted = match value_of(&wanted, name) {
                // The slug that marked a new post gives way to none, which lets WordPress choose. So
                // does the description that marked an upload.
                Value::Null if name == "slug" || name == "description" => Value::from(""),
                value => value.clone(),
            };
            if snapshot.sight == Sight::Partial
                && meta_key(name).is_some()
                && snapshot.values.contains_key(name)
            {
                self.prefer_spelling(ty, name, sent);
            }
            let (old, stored) = (value_of(&before, name), value_of(&self.base, name));
            let as_sent = ty.same(name, sent, stored)
                || is_expected_form(name, sent, old, stored, evidence)
                || (evidence.finished && ty.forms.read_alike(name, sent, stored))
                || ((evidence.finished || created)
                    && crate::navigation::is_expected_form(ty.kind, name, sent, stored));
            let untouched = ty.same(name, old, stored);
            let edited_since = wanted != *sent;
            landing.arrived |= as_sent && !untouched;

            let edit = if created && name == "slug" && marked_id(sent).is_some() {
                (wanted != "" || marked_id(stored).is_some()).then(|| Edited::new(stored, &wanted))
            } else if created && sent.as_str().and_then(marked_upload).is_some() {
                // Where a plugin has replaced the marker, only a description of the user's own competes with it.
                let ancestor = if as_sent { stored } else { &Value::from("") };
                (as_sent || wanted != "").then(|| Edited::new(ancestor, &wanted))
            } else if as_sent {
                edited_since.then(|| Edited::new(stored, &wanted))
            } else if !evidence.finished && created && (evidence.fresh || untouched) {
                Some(Edited::new(stored, &wanted))
            } else if !evidence.finished && !created {
                Some(edit_after_unknown_write(ty, name, old, sent, &wanted, stored))
            } else if edited_since {
                Some(Edited::new(if evidence.fresh { stored } else { sent }, &wanted))
            } else if untouched && evidence.fresh {
                landing.ignored.push(name.into());
                Some(Edited::new(stored, &wanted))
            } else {
                landing.altered.push(Alteration { name: name.into(), mine: wanted, stored: stored.clone() });
                None
            };
            if let Some(seen) = &mut self.work.removed_from
                && (as_sent || (evidence.finished && evidence.fresh))
            {
                put(seen, name, stored.clone());
            }
            match edit {
                Some(edit) => self.work.edits.insert(name.into(), edit),
                None => self.work.edits.remove(name),
            };
        }
        if created {
            self.start_from_created(ty, &sent, evidence);
        }
        units.iter().for_each(|unit| self.land_unit(unit, &sent, evidence, &mut landing));
        // Our own trashing is no news from the site.
        let status_before = match sent.get(STATUS) {
            Some(status) if status == value_of(&self.base, STATUS) => self.base.clone(),
            _ => before,
        };
        self.rebase(ty, &status_before);
        landing
    }

    /// The record no longer exists, whether by this write or by someone else's hand.
    pub fn land_on_nothing(&mut self, id: i64) {
        let sent = self.work.dispatch.take().map(|dispatch| dispatch.values).unwrap_or_default();
        self.site_id = Some(id);
        if sent.contains_key(DELETED) && !self.is_deleting() {
            self.want_back();
        }
        self.receive_deletion();
    }

    /// The write did not happen.
    pub fn call_off_dispatch(&mut self) {
        self.work.dispatch = None;
        self.tidy();
    }

    fn prefer_spelling(&mut self, ty: &TypeModel, name: &str, sent: &Value) {
        if ty.same(name, sent, value_of(&self.base, name)) {
            put(&mut self.base, name, sent.clone());
        }
    }

    /// Edits made while a create was under way were made to the defaults that the site has now filled in.
    fn start_from_created(&mut self, ty: &TypeModel, sent: &Values, evidence: Evidence) {
        for (name, edit) in self.work.edits.iter_mut().filter(|(name, _)| !sent.contains_key(*name)) {
            if evidence.fresh || (meta_key(name).is_none() && !is_free_text(name)) {
                edit.ancestor = value_of(&self.base, name).clone();
            }
        }
        self.work.removed_from = (!evidence.fresh).then(|| self.as_created(ty, sent));
    }

    /// The base without what a colleague may have written since the create, which a removal must not take unseen.
    fn as_created(&self, ty: &TypeModel, sent: &Values) -> Values {
        let mut created = self.base.clone();
        for name in names_in(sent, &self.base) {
            let is_terms = ty.taxonomies.get(name).is_some_and(|taxonomy| taxonomy != "category");
            let is_ours = if sent.contains_key(name) {
                name != "slug"
            } else {
                meta_key(name).is_some() || is_free_text(name) || is_terms
            };
            if is_ours && !ty.same(name, value_of(sent, name), value_of(&self.base, name)) {
                put(&mut created, name, value_of(sent, name).clone());
            }
        }
        created
    }
}

fn is_free_text(name: &str) -> bool {
    matches!(name, "title" | "content" | "excerpt" | "description")
}

/// WordPress's own spelling of what was sent, which is nothing to tell the user about.
fn is_expected_form(name: &str, sent: &Value, old: &Value, stored: &Value, evidence: Evidence) -> bool {
    let (Some(sent_text), Some(stored_text)) = (sent.as_str(), stored.as_str()) else { return false };
    match name {
        "slug" | "locale" if is_blank(sent) => evidence.finished || old != stored,
        "slug" => stored_text.strip_suffix("__trashed") == Some(sent_text),
        "name" | "title" | "description" | "author_name" | "first_name" | "last_name" | "nickname" => {
            html_escape::decode_html_entities(stored_text) == sent_text
        }
        _ => false,
    }
}

/// The site's value is neither known to stem from `sent` nor from `old`.
fn edit_after_unknown_write(
    ty: &TypeModel,
    name: &str,
    old: &Value,
    sent: &Value,
    wanted: &Value,
    stored: &Value,
) -> Edited {
    let either_way = wanted == sent
        || ty.same(name, old, stored)
        || merge(ty, name, old, wanted, stored) == merge(ty, name, sent, wanted, stored);
    Edited { doubtful: !either_way, ..Edited::new(old, wanted) }
}
