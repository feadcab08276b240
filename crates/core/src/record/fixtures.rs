//! Records for the pure tests.

use serde_json::Value;

use super::{Dispatch, Entry, Sight, Snapshot};
use crate::model::{TypeModel, Way};
use crate::values::Values;
use crate::view::Kind;

pub fn posts() -> TypeModel {
    TypeModel {
        offered: true,
        values: ["title", "content", "status", "slug", "date", "parent", "tags"].map(String::from).into(),
        taxonomies: [("tags".into(), "post_tag".into())].into(),
        ..TypeModel::bare(Kind::Post, "post")
    }
}

pub fn values(json: Value) -> Values {
    serde_json::from_value(json).unwrap()
}

pub fn snapshot(json: Value) -> Snapshot {
    Snapshot {
        id: 7,
        values: values(json),
        stamp: None,
        sight: Sight::Complete,
        can_edit: true,
        can_delete: true,
    }
}

/// Pulled as `base`, then edited. With a null base it was made here.
pub fn edited(base: Value, edits: Value) -> Entry {
    let mut entry = Entry::new(&posts(), (!base.is_null()).then_some(7));
    if !base.is_null() {
        entry.receive(&posts(), &snapshot(base));
    }
    values(edits).into_iter().for_each(|(name, value)| entry.set(&name, value));
    entry
}

pub fn dispatched(mut entry: Entry) -> Entry {
    let values = entry.work.edits.iter().map(|(name, edit)| (name.clone(), edit.mine.clone())).collect();
    entry.work.dispatch = Some(Dispatch {
        key: "key".into(),
        way: Way::Stock,
        values,
        at: jiff::Timestamp::UNIX_EPOCH,
        floor: 0,
    });
    entry
}
