//! Merges two edits of a navigation post item by item. Blocks have no ids, so they are known by what they hold.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::links::{Links, Node};
use super::merging::merge_members;
use super::order;

type ByKey<'a> = HashMap<&'a str, &'a Node>;
/// A test of likeness, and whether it counts only where it fits one item on each side.
type Sign = (fn(&Node, &Node) -> bool, bool);

fn same_label(one: &Node, other: &Node) -> bool {
    one.attribute("label").is_string() && one.attribute("label") == other.attribute("label")
}

/// From the surest to the weakest.
const SIGNS: [Sign; 5] = [
    (|one, other| one.says_the_same(other) && one.parent == other.parent, false),
    (Node::says_the_same, false),
    (|one, other| one.identity() == other.identity() && same_label(one, other), false),
    (|one, other| one.identity() == other.identity(), true),
    (same_label, true),
];

/// Gives each of a side's items the key of the `known` one that it stems from, else a key with `prefix`.
fn trace(side: &mut Links, known: &[(&[Node], &[Sign])], prefix: &str) {
    let mut keys: HashMap<String, String> = HashMap::new();
    for (nodes, signs) in known {
        let mut unclaimed: Vec<&Node> = nodes.iter().collect();
        for (is_alike, must_be_alone) in *signs {
            for node in &side.nodes {
                let found = || unclaimed.iter().position(|old| is_alike(old, node));
                let Some(at) = (!keys.contains_key(&node.key)).then(found).flatten() else { continue };
                let rivals = side
                    .nodes
                    .iter()
                    .filter(|new| !keys.contains_key(&new.key) && is_alike(unclaimed[at], new));
                let others = unclaimed.iter().filter(|old| is_alike(old, node));
                if !must_be_alone || rivals.count() + others.count() == 2 {
                    keys.insert(node.key.clone(), unclaimed.remove(at).key.clone());
                }
            }
        }
    }
    let renamed = |key: &String| keys.get(key).cloned().unwrap_or_else(|| format!("{prefix}{key}"));
    for node in &mut side.nodes {
        (node.key, node.parent) = (renamed(&node.key), node.parent.as_ref().map(renamed));
    }
}

fn by_key(links: &Links) -> ByKey<'_> {
    links.nodes.iter().map(|node| (node.key.as_str(), node)).collect()
}

/// None for a conflict; the inner None is a removed item.
fn merge_item(versions: [Option<&Node>; 3]) -> Option<Option<Node>> {
    let [old, mine, theirs] = match versions {
        [Some(old), Some(mine), Some(theirs)] => [old, mine, theirs],
        // That a sync gave a link its address is nobody's edit.
        [Some(old), Some(kept), None] | [Some(old), None, Some(kept)] => {
            return (old.says_the_same(kept) || (old.lacks_address() && same_label(old, kept)))
                .then_some(None);
        }
        [_, mine, theirs] => return Some(theirs.or(mine).cloned()),
    };
    let mut merged = if mine.says_the_same(old) || mine.says_the_same(theirs) {
        theirs.clone()
    } else if theirs.says_the_same(old) {
        mine.clone()
    } else {
        let mut both = theirs.clone();
        both.set_attributes(merge_members([
            old.attributes.as_ref()?,
            mine.attributes.as_ref()?,
            theirs.attributes.as_ref()?,
        ])?);
        both
    };
    merged.parent.clone_from(if mine.parent == old.parent { &theirs.parent } else { &mine.parent });
    (theirs.parent == old.parent || theirs.parent == merged.parent).then_some(Some(merged))
}

/// Moves the children of removed items up, in their place, so that removing an item is no move of its children.
fn hoist(links: &mut Links, removed: &HashSet<String>) {
    let parents: HashMap<String, Option<String>> =
        links.nodes.iter().map(|node| (node.key.clone(), node.parent.clone())).collect();
    for node in &mut links.nodes {
        while let Some(parent) = node.parent.as_ref().filter(|key| removed.contains(*key)) {
            node.parent = parents[parent].clone();
        }
    }
}

/// None if a version's markup is broken; `Some(None)` when the changes overlap.
pub fn merge(versions: [&str; 3]) -> Option<Option<String>> {
    let [old, mine, theirs] = versions.map(Links::read);
    Some(merge_trees(old?, mine?, theirs?))
}

fn merge_trees(mut old: Links, mut mine: Links, mut theirs: Links) -> Option<String> {
    trace(&mut theirs, &[(&old.nodes, &SIGNS)], "theirs:");
    let added: Vec<Node> =
        theirs.nodes.iter().filter(|node| old.find(&node.key).is_none()).cloned().collect();
    trace(&mut mine, &[(&old.nodes, &SIGNS), (&added, &SIGNS[..2])], "mine:");
    let is_removed = |key: &String| mine.find(key).is_none() || theirs.find(key).is_none();
    let removed: HashSet<String> = old.nodes.iter().map(|node| node.key.clone()).filter(is_removed).collect();
    for links in [&mut old, &mut mine, &mut theirs] {
        hoist(links, &removed);
    }

    let sides = [&old, &mine, &theirs];
    let nodes = sides.map(by_key);
    let mut kept: HashMap<&str, Node> = HashMap::new();
    for key in nodes.iter().flat_map(HashMap::keys).collect::<BTreeSet<_>>() {
        kept.extend(
            merge_item(nodes.each_ref().map(|side| side.get(key).copied()))?.map(|node| (*key, node)),
        );
    }
    let mut merged = theirs.clone();
    merged.nodes.clear();
    for parent in kept.values().map(|node| &node.parent).collect::<BTreeSet<_>>() {
        let is_child = |node: &&Node| {
            node.parent == *parent && kept.get(node.key.as_str()).is_some_and(|kept| kept.parent == *parent)
        };
        let [old, mine, theirs] = sides
            .map(|side| side.nodes.iter().filter(is_child).map(|node| node.key.as_str()).collect::<Vec<_>>());
        merged.nodes.extend(order::merge(&old, &mine, &theirs).into_iter().map(|key| kept[key].clone()));
    }
    // Each may have put one item under the other.
    (merged.lines().len() == kept.len()).then(|| merged.write())
}
