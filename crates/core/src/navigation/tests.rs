use std::collections::BTreeSet;

use proptest::prelude::*;
use serde_json::{Map, json};

use super::links::{Links, Node};
use super::outline::Outline;
use super::{links_merge, number_of, order};
use crate::record::fixtures::edited;

fn link(label: &str) -> String {
    format!(r#"<!-- wp:navigation-link {{"label":"{label}","url":"/{label}"}} /-->"#)
}

/// From labels with a dash for each level.
fn markup(outline: &str) -> String {
    let (mut links, mut above) = (Links::default(), vec![None]);
    for line in outline.split_whitespace() {
        let label = line.trim_start_matches('-');
        let attributes =
            Map::from_iter([("label".into(), label.into()), ("url".into(), format!("/{label}").into())]);
        let mut node = Node::link(label.into(), attributes);
        above.truncate(line.len() - label.len() + 1);
        node.parent = above.last().cloned().flatten();
        above.push(Some(label.to_owned()));
        links.nodes.push(node);
    }
    links.write()
}

fn outline(content: &str) -> String {
    let links = Links::read(content).unwrap();
    let line = |(node, depth): (&Node, usize)| "-".repeat(depth) + node.attribute("label").as_str().unwrap();
    links.lines().into_iter().map(line).collect::<Vec<_>>().join(" ")
}

fn merged(versions: [&str; 3]) -> Option<String> {
    links_merge::merge(versions.map(markup).each_ref().map(String::as_str)).unwrap().as_deref().map(outline)
}

#[test]
fn a_text_id_has_the_number_that_the_plugin_gives_it() {
    // php -r 'echo hexdec(substr(hash("fnv1a64", "block-2"), 4)) + 1;'
    assert_eq!(number_of("block-2"), 236778597459582);
}

#[test]
fn changes_to_different_links_merge() {
    assert_eq!(merged(["a b c", "a b c m", "a b c t"]).unwrap(), "a b c m t");
    assert_eq!(merged(["a b c d", "d a b c", "a c -b d"]).unwrap(), "d a c -b");
    assert_eq!(merged(["a -b c", "b c", "a -b -t c"]).unwrap(), "b t c");
    assert_eq!(merged(["a b", "a b x", "t a b x"]).unwrap(), "t a b x");
}

#[test]
fn changes_to_one_link_may_conflict() {
    assert_eq!(merged(["a b c", "a -c b", "a b -c"]), None);
    assert_eq!(merged(["a b", "a -b", "b -a"]), None);
    let (old, renamed) = (link("a") + &link("b"), link("a").replace(r#""a""#, r#""z""#) + &link("b"));
    assert_eq!(links_merge::merge([&old, &link("b"), &renamed]), Some(None));
}

fn content() -> impl Strategy<Value = String> {
    let leaf = r#"(<!-- wp:navigation-link  \{ "label":"[a-c]" \} /-->|<!-- wp:x/y --><b> </b><!-- /wp:x/y -->|text| |\n)"#;
    leaf.prop_recursive(3, 20, 4, |inner| {
        (prop::collection::vec(inner, 0..4), any::<bool>()).prop_map(|(parts, is_nested)| match is_nested {
            true => format!(
                "<!-- wp:navigation-submenu {{}} -->{}<!-- /wp:navigation-submenu -->",
                parts.concat()
            ),
            false => parts.concat(),
        })
    })
}

/// Some of six old items and of one side's own, in any order.
fn side(own: u8) -> impl Strategy<Value = Vec<u8>> {
    prop::sample::subsequence(vec![0, 1, 2, 3, 4, 5, own, own + 1], 0..=8).prop_shuffle()
}

proptest! {
    #[test]
    fn a_navigation_is_written_back_byte_for_byte(content in content()) {
        prop_assert_eq!(Links::read(&content).unwrap().write(), content.as_str());
        prop_assert_eq!(links_merge::merge([&content; 3]), Some(Some(content.clone())));
    }

    #[test]
    fn adding_moving_and_removing_links_never_conflicts_or_loses_one(mine in side(10), theirs in side(20)) {
        let words = |items: &[u8]| items.iter().map(u8::to_string).collect::<Vec<_>>().join(" ");
        let result = merged(["0 1 2 3 4 5", &words(&mine), &words(&theirs)]).unwrap();
        let mut result: Vec<u8> = result.split_whitespace().map(|word| word.parse().unwrap()).collect();
        result.sort_unstable();
        let survives = |item: &&u8| **item > 5 || (mine.contains(item) && theirs.contains(item));
        let wanted: BTreeSet<u8> = mine.iter().chain(&theirs).filter(survives).copied().collect();
        prop_assert_eq!(result, Vec::from_iter(wanted));
    }

    #[test]
    fn an_order_that_one_side_changed_is_kept(changed in Just(vec![0, 1, 2, 3, 4, 5]).prop_shuffle()) {
        let old = [0, 1, 2, 3, 4, 5];
        prop_assert_eq!(&order::merge(&old, &changed, &old), &changed);
        prop_assert_eq!(&order::merge(&old, &old, &changed), &changed);
    }

    #[test]
    fn any_parents_numbers_and_moves_make_a_tree_of_every_item(
        items in prop::collection::vec((0..9i64, 0..4i64, prop::option::of(0..9i64)), 0..8)
    ) {
        let item = |(id, (parent, number, after)): (i64, &(i64, i64, Option<i64>))| {
            let moved = after.map_or(json!({}), |after| json!({order::AFTER: [after.to_string()]}));
            let mut entry = edited(json!({"parent": parent, "menu_order": number}), moved);
            (entry.row, entry.site_id) = (id, Some(id));
            entry
        };
        let entries: Vec<_> = (1..).zip(&items).map(item).collect();
        let outline = Outline::of(&entries);
        let rows = outline.rows();
        prop_assert_eq!(rows.iter().collect::<BTreeSet<_>>().len(), items.len());
        prop_assert_eq!(rows.len(), items.len());
        for (at, line) in outline.0.iter().enumerate() {
            prop_assert!(line.parent.is_none_or(|parent| rows[..at].contains(&parent.row)));
        }
    }
}
