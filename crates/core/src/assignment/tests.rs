use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::{Choices, Node, Offer, Outline, orders_after_move};
use crate::view::{Choice, ChosenBy, RecordId, RecordState, Slot};

fn node(id: i64, parent: i64, choices: Choices) -> Node {
    Node {
        key: id.to_string(),
        id: RecordId::Site(id),
        parent: parent.into(),
        order: 0,
        title: format!("Page {id}"),
        status: None,
        state: RecordState::Synced,
        can_edit: true,
        shown: true,
        choices,
    }
}

/// The site of the vectors: two menus, the theme's sidebar and a custom one.
fn offer(slot: &str, defaults: Choices) -> Offer {
    let (ids, own) = match slot {
        "menu" => (["11", "12"], "none"),
        "location.primary" => (["11", "12"], "11"),
        _ => (["sidebar-1", "fieldwork-00000000aa"], "sidebar-1"),
    };
    let choices = ids.map(|id| Choice { value: id.into(), label: id.into() }).into();
    Offer {
        slots: vec![Slot { name: slot.into(), label: slot.into(), choices }],
        themes_own: [(slot.into(), own.into())].into(),
        defaults,
        type_label: "Pages".into(),
    }
}

#[test]
fn the_vectors_resolve_as_in_the_plugin() {
    let vectors = include_str!("../../../../tests/vectors/assignment.json");
    let cases: Vec<Value> =
        serde_json::from_str(&vectors.replace("{main}", "11").replace("{docs}", "12")).unwrap();
    assert!(cases.len() > 20);
    for case in cases {
        let slot = case["slot"].as_str().unwrap();
        let choices = |rows: &Value| -> Choices {
            super::stored_choice(rows).map(|choice| (slot.into(), choice.into())).into_iter().collect()
        };
        let mut nodes: Vec<Node> = (1..)
            .zip(case["pages"].as_array().unwrap())
            .map(|(id, page)| node(id, page["parent"].as_i64().unwrap_or(id - 1), choices(&page["rows"])))
            .collect();
        let listed = nodes.len() as i64;
        let below = listed + 1..=listed + case["levels_below"].as_i64().unwrap_or(0);
        nodes.extend(below.map(|id| node(id, id - 1, Choices::new())));
        let outline = Outline::new(nodes, case["flat"] != true);
        let effect =
            offer(slot, choices(&json!([case["default"]]))).effects(&outline).pop().unwrap().remove(0);
        let source = match effect.by {
            ChosenBy::Own => json!(outline.nodes.len()),
            ChosenBy::Ancestor => json!(effect.from),
            by => json!(by),
        };
        assert_eq!(json!([effect.choice, source]), case["effect"], "{}", case["name"]);
    }
}

#[test]
fn a_chain_of_any_depth_is_walked_once() {
    let chose = |id| (id == 1).then(|| ("menu".into(), "12".into())).into_iter().collect();
    let outline = Outline::new((1..=50_000).rev().map(|id| node(id, id - 1, chose(id))).collect(), true);
    assert_eq!(outline.choosers("menu", |_| true)[0], outline.find("1"));
    assert_eq!(outline.rows().last(), Some(&(0, 49_999)));
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_parents_give_each_page_one_row_and_its_nearest_chooser(
        pages in prop::collection::vec((0..14i64, any::<bool>(), any::<bool>()), 1..12),
    ) {
        let nodes = (1..).zip(&pages).map(|(id, &(parent, chose, shown))| Node {
            shown,
            ..node(id, parent, chose.then(|| ("menu".into(), "12".into())).into_iter().collect())
        });
        let outline = Outline::new(nodes.collect(), true);
        for (at, chooser) in outline.choosers("menu", |_| true).into_iter().enumerate() {
            let above = |at: &usize| outline.find(&pages[*at].0.to_string());
            let expected = std::iter::successors(Some(at), above).take(pages.len()).find(|at| pages[*at].1);
            prop_assert_eq!(chooser, expected);
        }
        let mut drawn: Vec<usize> = outline.rows().into_iter().map(|(at, _)| at).collect();
        drawn.sort();
        prop_assert_eq!(drawn, (0..pages.len()).filter(|at| pages[*at].2).collect::<Vec<_>>());
    }

    #[test]
    fn a_moved_page_sorts_where_it_was_put(
        siblings in prop::collection::btree_set((0..3i64, "[a-f]"), 0..8),
        moved in (0..3i64, "[a-f]"),
        place in any::<prop::sample::Index>(),
    ) {
        let mut siblings = Vec::from_iter(siblings);
        let at = place.index(siblings.len() + 1);
        siblings.insert(at, moved);
        let titles = siblings.iter().map(|(_, title)| title.clone());
        let after: Vec<_> = orders_after_move(&siblings, at).into_iter().zip(titles).collect();
        prop_assert!(after.is_sorted_by(|one, next| one < next), "{after:?}");
        if siblings.is_sorted_by(|one, next| one < next) {
            prop_assert_eq!(after, siblings);
        }
    }
}

#[test]
fn a_move_among_unordered_pages_renumbers_the_shorter_side() {
    let orders = |titles: &str, moved| {
        orders_after_move(&titles.chars().map(|title| (0, title.into())).collect::<Vec<_>>(), moved)
    };
    assert_eq!(orders("zabcd", 0), [-1, 0, 0, 0, 0]);
    assert_eq!(orders("bcdza", 4), [0, 0, 0, 0, 1]);
    assert_eq!(orders("abczd", 3), [0, 0, 0, 0, 1]);
    assert_eq!(orders("azbcd", 1), [-1, -1, 0, 0, 0]);
}
