//! A menu's items as a tree, whatever their parents and numbers are.

use std::cmp::Ordering;

use super::order::{arrange, index};
use crate::fields::as_text;
use crate::record::Entry;
use crate::values::{is_blank, value_of};

pub struct Line<'a> {
    pub item: &'a Entry,
    pub parent: Option<&'a Entry>,
    pub depth: usize,
}

/// The listed items of one menu, each before its children.
pub struct Outline<'a>(pub Vec<Line<'a>>);

fn number(item: &Entry) -> i64 {
    item.value("menu_order").as_i64().unwrap_or(i64::MAX)
}

/// An item that was given another's number takes its place.
fn rank(item: &Entry) -> (i64, Ordering, i64, i64) {
    let was = value_of(&item.base, "menu_order").as_i64().unwrap_or(i64::MAX);
    (number(item), number(item).cmp(&was), item.site_id.unwrap_or(i64::MAX), item.row)
}

/// The children of a removed item move up. Where two people's moves make a loop, the one made here stands.
fn parents(items: &[&Entry]) -> Vec<Option<usize>> {
    let known = index(items);
    let mut parents: Vec<Option<usize>> =
        items.iter().map(|item| known.get(&as_text(item.value("parent"))?).copied()).collect();
    let mut visitor = vec![None; items.len()];
    for start in 0..items.len() {
        let (mut path, mut next) = (Vec::new(), Some(start));
        while let Some(at) = next.filter(|at| visitor[*at].is_none()) {
            visitor[at] = Some(start);
            path.push(at);
            next = parents[at];
        }
        if let Some(again) = next.filter(|at| visitor[*at] == Some(start)) {
            let mut circle = path.into_iter().skip_while(|at| *at != again);
            parents[circle.find(|at| !items[*at].work.edits.contains_key("parent")).unwrap_or(again)] = None;
        }
    }
    let listed = |parent: Option<usize>| {
        std::iter::successors(parent, |at| parents[*at]).find(|at| items[*at].is_listed())
    };
    parents.iter().copied().map(listed).collect()
}

impl<'a> Outline<'a> {
    /// `items` include those that wait to be deleted.
    pub fn of(items: impl IntoIterator<Item = &'a Entry>) -> Self {
        let mut items: Vec<&Entry> = items.into_iter().collect();
        items.sort_by_key(|item| rank(item));
        let top = items.len();
        let mut children = vec![Vec::new(); top + 1];
        for (item, parent) in items.iter().zip(parents(&items)).filter(|(item, _)| item.is_listed()) {
            children[parent.unwrap_or(top)].push(*item);
        }
        let known = index(&items);
        let below = |at: usize, depth| {
            let parent = items.get(at).copied();
            let is_stray = |item: &Entry| {
                let named = as_text(item.value("parent")).filter(|_| !is_blank(item.value("parent")));
                named.is_some_and(|id| parent.is_none_or(|parent| !parent.answers_to(&id)))
            };
            arrange(&children[at], is_stray).into_iter().rev().map(move |item| Line { item, parent, depth })
        };
        let (mut lines, mut open): (Vec<Line>, Vec<Line>) = (Vec::new(), below(top, 0).collect());
        while let Some(line) = open.pop() {
            open.extend(below(known[&line.item.key()], line.depth + 1));
            lines.push(line);
        }
        Self(lines)
    }

    pub fn find(&self, id: &str) -> Option<&Line<'a>> {
        self.0.iter().find(|line| line.item.answers_to(id))
    }

    pub fn children(&self, parent: Option<&Entry>) -> Vec<&'a Entry> {
        let is_child = |line: &&Line| line.parent.map(|own| own.row) == parent.map(|parent| parent.row);
        self.0.iter().filter(is_child).map(|line| line.item).collect()
    }

    pub fn rows(&self) -> Vec<i64> {
        self.0.iter().map(|line| line.item.row).collect()
    }

    /// Each line's `menu_order`: as stored, until an item has been placed without a number.
    pub fn numbers(&self) -> Vec<i64> {
        let unnumbered =
            |line: &Line| line.item.is_anchored() && !line.item.work.edits.contains_key("menu_order");
        match self.0.iter().any(unnumbered) {
            true => (1..).take(self.0.len()).collect(),
            false => self.0.iter().map(|line| line.item.value("menu_order").as_i64().unwrap_or(0)).collect(),
        }
    }
}
