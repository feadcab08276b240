//! The order of siblings. A move is kept as "after these", not as a number, so that it still means the same once a
//! colleague has added, moved or removed others. A sync turns it into what WordPress stores.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use serde_json::Value;
use similar::{Algorithm, DiffTag};

use crate::record::Entry;
use crate::values::items;

/// A pseudo-value: the ids of the siblings before a moved record, nearest first.
pub const AFTER: &str = "@after";
/// Stands before the first sibling.
pub const START: &str = "";
/// The further ones stand in if a colleague removes the nearer.
const ANCHORS: usize = 8;

impl Entry {
    pub fn is_anchored(&self) -> bool {
        self.work.edits.contains_key(AFTER)
    }
}

/// The value of [`AFTER`] for a record that follows `before`.
pub fn anchors(before: &[&Entry]) -> Value {
    before.iter().rev().map(|entry| entry.id().to_string()).chain([START.to_owned()]).take(ANCHORS).collect()
}

/// Each record's position, by both of its ids.
pub fn index(entries: &[&Entry]) -> HashMap<String, usize> {
    let ids = |(at, entry): (usize, &&Entry)| [(entry.id().to_string(), at), (entry.key(), at)];
    entries.iter().enumerate().flat_map(ids).collect()
}

/// Takes siblings in the site's order, and puts the moved ones where they belong. One that was put first under a
/// parent which has gone since is a stray: it has no claim to be first among these, and goes last.
pub fn arrange<'a>(siblings: &[&'a Entry], is_stray: impl Fn(&Entry) -> bool) -> Vec<&'a Entry> {
    let (mut moved, mut order): (Vec<usize>, Vec<usize>) =
        (0..siblings.len()).partition(|at| siblings[*at].is_anchored());
    let known = index(siblings);
    let anchor = |at: usize| {
        items(siblings[at].value(AFTER)).iter().filter_map(Value::as_str).find_map(|id| match id {
            START => (!is_stray(siblings[at])).then_some(None),
            id => known.get(id).copied().map(Some),
        })
    };
    let anchors: Vec<Option<Option<usize>>> = (0..siblings.len()).map(anchor).collect();
    let mut placed: HashSet<usize> = order.iter().copied().collect();
    while !moved.is_empty() {
        let is_ready = |at: &usize| anchors[*at].flatten().is_none_or(|anchor| placed.contains(&anchor));
        let next = moved.remove(moved.iter().position(is_ready).unwrap_or(0));
        let place = anchors[next].and_then(|anchor| match anchor {
            None => Some(0),
            Some(anchor) => order.iter().position(|at| *at == anchor).map(|at| at + 1),
        });
        order.insert(place.unwrap_or(order.len()), next);
        placed.insert(next);
    }
    order.into_iter().map(|at| siblings[at]).collect()
}

/// Their order, with what I added or moved put after what it follows in mine. Nothing of either is left out.
pub fn merge<T: Clone + Ord + Hash>(ancestor: &[T], mine: &[T], theirs: &[T]) -> Vec<T> {
    let stayed: HashSet<&T> = similar::capture_diff_slices(Algorithm::Myers, ancestor, mine)
        .iter()
        .filter(|op| op.tag() == DiffTag::Equal)
        .flat_map(|op| &ancestor[op.old_range()])
        .filter(|item| theirs.contains(item))
        .collect();
    let mut merged: Vec<T> =
        theirs.iter().filter(|item| stayed.contains(item) || !mine.contains(item)).cloned().collect();
    for (at, item) in mine.iter().enumerate().filter(|(_, item)| !stayed.contains(item)) {
        let follows = mine[..at].last().and_then(|before| merged.iter().position(|other| other == before));
        merged.insert(follows.map_or(0, |at| at + 1), item.clone());
    }
    merged
}

/// The widgets that a sidebar shows, in order. `widgets` are those that are in it.
pub fn stack<'a>(sidebar: &Entry, mut widgets: Vec<&'a Entry>) -> Vec<&'a Entry> {
    let listed = items(sidebar.value("widgets"));
    widgets.sort_by_cached_key(|widget| {
        (listed.iter().position(|id| id == widget.value("id")).unwrap_or(listed.len()), widget.row)
    });
    arrange(&widgets, |_| false)
}

/// Every sidebar with its widgets. Those whose sidebar is gone are inactive.
pub fn stacks<'a>(sidebars: &'a [Entry], widgets: &'a [Entry]) -> Vec<(&'a Entry, Vec<&'a Entry>)> {
    let sidebars: Vec<&Entry> = sidebars.iter().filter(|sidebar| sidebar.is_listed()).collect();
    let home = |widget: &'a Entry| match widget.text("sidebar") {
        id if sidebars.iter().any(|sidebar| sidebar.text_id() == Some(id)) => id,
        _ => super::INACTIVE,
    };
    let filled = |sidebar: &&'a Entry| {
        let own =
            widgets.iter().filter(|widget| widget.is_listed() && sidebar.text_id() == Some(home(widget)));
        (*sidebar, stack(sidebar, own.collect()))
    };
    sidebars.iter().map(filled).collect()
}
