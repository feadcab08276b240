//! A type's records as a tree, and who chooses for each. Pure, and never recursive: parents may be deep, or a ring.

use std::collections::HashMap;

use serde_json::Value;

use super::{Choices, choices_in, value_name};
use crate::fields::as_text;
use crate::record::Entry;
use crate::search::fold;
use crate::store::{is_in_the_bin, title_of};
use crate::view::{RecordId, RecordState};

#[derive(Debug, Clone)]
pub struct Node {
    pub key: String,
    pub id: RecordId,
    pub parent: Value,
    pub order: i64,
    pub title: String,
    pub status: Option<String>,
    pub state: RecordState,
    pub can_edit: bool,
    /// Neither in the trash nor waiting to be deleted.
    pub shown: bool,
    pub choices: Choices,
}

impl Node {
    pub fn of(entry: &Entry) -> Self {
        Self {
            key: entry.key(),
            id: entry.id(),
            parent: entry.value("parent").clone(),
            order: entry.value("menu_order").as_i64().unwrap_or(0),
            title: title_of(entry),
            status: entry.value("status").as_str().map(str::to_owned),
            state: entry.state(),
            can_edit: entry.can_edit,
            shown: entry.is_listed() && !is_in_the_bin(entry),
            // WordPress hands a deleted page's children to its parent. One in the trash keeps them.
            choices: if entry.is_listed() { choices_in(entry, &value_name("")) } else { Choices::new() },
        }
    }

    /// The order of siblings.
    pub fn rank(&self) -> (i64, String) {
        (self.order, fold(&self.title))
    }
}

pub struct Outline {
    pub nodes: Vec<Node>,
    places: HashMap<String, usize>,
    parents: Vec<Option<usize>>,
}

impl Outline {
    pub fn new(nodes: Vec<Node>, hierarchical: bool) -> Self {
        let names = |(at, node): (usize, &Node)| [(node.id.to_string(), at), (node.key.clone(), at)];
        let places: HashMap<String, usize> = nodes.iter().enumerate().flat_map(names).collect();
        let parent = |node: &Node| places.get(&as_text(&node.parent)?).copied().filter(|_| hierarchical);
        Self { parents: nodes.iter().map(parent).collect(), places, nodes }
    }

    /// By either kind of id.
    pub fn find(&self, id: &str) -> Option<usize> {
        self.places.get(id).copied()
    }

    /// For each node, the nearest that `matches` among itself and its ancestors.
    pub fn nearest(&self, matches: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
        let mut found = vec![None; self.nodes.len()];
        let mut visited = vec![false; self.nodes.len()];
        for start in 0..self.nodes.len() {
            let (mut path, mut next) = (Vec::new(), Some(start));
            let nearest = loop {
                let Some(at) = next else { break None };
                // On this very path it is a ring in which nothing matches, and `found` says so too.
                if std::mem::replace(&mut visited[at], true) {
                    break found[at];
                }
                path.push(at);
                if matches(at) {
                    break Some(at);
                }
                next = self.parents[at];
            };
            path.into_iter().for_each(|at| found[at] = nearest);
        }
        found
    }

    /// For each node, the one whose choice is in effect on it. A choice that does not `count` is passed over.
    pub fn choosers(&self, slot: &str, counts: impl Fn(&str) -> bool) -> Vec<Option<usize>> {
        self.nearest(|at| self.nodes[at].choices.get(slot).is_some_and(|choice| counts(choice)))
    }

    /// The shown nodes in order, each with the shown one that it is drawn under.
    pub fn ranked(&self) -> Vec<(usize, Option<usize>)> {
        let shown = self.nearest(|at| self.nodes[at].shown);
        let mut ranked: Vec<usize> = (0..self.nodes.len()).filter(|at| self.nodes[*at].shown).collect();
        ranked.sort_by_cached_key(|at| self.nodes[*at].rank());
        ranked.into_iter().map(|at| (at, self.parents[at].and_then(|parent| shown[parent]))).collect()
    }

    /// The shown nodes with their depths, each before those under it. A ring is opened and put last.
    pub fn rows(&self) -> Vec<(usize, u32)> {
        let ranked = self.ranked();
        let mut children = vec![Vec::new(); self.nodes.len()];
        for (at, parent) in &ranked {
            parent.iter().for_each(|parent| children[*parent].push(*at));
        }
        let (tops, others): (Vec<_>, Vec<_>) = ranked.into_iter().partition(|(_, parent)| parent.is_none());
        let (mut rows, mut placed) = (Vec::new(), vec![false; self.nodes.len()]);
        for (top, _) in tops.into_iter().chain(others) {
            let mut stack = vec![(top, 0)];
            while let Some((at, depth)) = stack.pop() {
                if !std::mem::replace(&mut placed[at], true) {
                    rows.push((at, depth));
                    stack.extend(children[at].iter().rev().map(|child| (*child, depth + 1)));
                }
            }
        }
        rows
    }
}
