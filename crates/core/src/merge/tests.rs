use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::{merge, text};
use crate::record::fixtures::posts;

fn paragraph(words: &str) -> String {
    format!("<!-- wp:paragraph -->\n<p>{words}</p>\n<!-- /wp:paragraph -->")
}

fn blocks(words: &[&str]) -> String {
    words.iter().map(|words| paragraph(words)).collect::<Vec<_>>().join("\n\n")
}

#[test]
fn neighbouring_lines_merge_and_one_line_conflicts() {
    assert_eq!(text::merge("a\nb\nc", "A\nb\nc", "a\nB\nc\nd").as_deref(), Some("A\nB\nc\nd"));
    assert_eq!(text::merge("a\nb", "a\nmine", "a\ntheirs"), None);
    assert_eq!(text::merge("a\nb\nc", "a\nc", "a\nB\nc"), None);
    assert_eq!(text::merge("a", "a\nmine", "a\ntheirs"), None);
}

#[test]
fn line_endings_are_kept() {
    assert_eq!(text::merge("a\r\nb\r\n", "A\r\nb\r\n", "a\r\nB\r\n").as_deref(), Some("A\r\nB\r\n"));
}

#[test]
fn blocks_on_one_line_merge() {
    let line = |words: &[&str]| blocks(words).replace('\n', "");
    assert_eq!(
        text::merge(&line(&["a", "b"]), &line(&["A", "b"]), &line(&["a", "B"])),
        Some(line(&["A", "B"]))
    );
}

#[test]
fn a_new_block_merges_with_an_edit_to_its_neighbour() {
    let merged = text::merge(&blocks(&["a", "b"]), &blocks(&["a", "b", "new"]), &blocks(&["a", "B"]));
    assert_eq!(merged, Some(blocks(&["a", "B", "new"])));
}

#[test]
fn a_merge_that_would_cross_two_wrappers_is_a_conflict() {
    let mine = "<!-- wp:group -->\na\nb\n<!-- /wp:group -->\nc";
    let theirs = "a\n<!-- wp:quote -->\nb\nc\n<!-- /wp:quote -->";
    assert_eq!(text::merge("a\nb\nc", mine, theirs), None);
}

#[test]
fn only_terms_merge_as_sets_and_only_prose_by_line() {
    let merged = |name| merge(&posts(), name, &json!([1, 2]), &json!([2, 3]), &json!([1, 2, 4]));
    assert_eq!(merged("tags"), Some(json!([2, 3, 4])));
    assert_eq!(merged("roles"), None);
    assert_eq!(merged("meta.ids"), None);
    assert_eq!(merge(&posts(), "title", &json!("a\nb"), &json!("A\nb"), &json!("a\nB")), None);
}

#[test]
fn an_empty_row_saved_by_a_form_is_no_rival_to_a_real_value() {
    assert_eq!(merge(&posts(), "meta.price", &Value::Null, &json!(["5"]), &json!([""])), Some(json!(["5"])));
    assert_eq!(merge(&posts(), "meta.price", &json!(["4"]), &json!(["5"]), &json!([""])), None);
}

#[derive(Debug, Clone, Copy, PartialEq)]
enum Touch {
    Keep,
    Change,
    Remove,
    AddAfter,
}

fn touches() -> impl Strategy<Value = Vec<(Touch, Touch)>> {
    let touch = || prop_oneof![6 => Just(Touch::Keep), 1 => Just(Touch::Change), 1 => Just(Touch::Remove), 1 => Just(Touch::AddAfter)];
    prop::collection::vec((touch(), touch()), 1..9)
}

fn touched(at: usize, touch: Touch, side: &str) -> Vec<String> {
    match touch {
        Touch::Keep => vec![format!("old{at}")],
        Touch::Change => vec![format!("{side}{at}")],
        Touch::Remove => Vec::new(),
        Touch::AddAfter => vec![format!("old{at}"), format!("{side}{at}")],
    }
}

fn document(words: &[String], as_blocks: bool) -> String {
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    if as_blocks { blocks(&words) } else { words.join("\n") }
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_merge_has_every_addition_once_and_nothing_that_either_side_removed(touches in touches(), as_blocks: bool) {
        let side = |pick: fn(&(Touch, Touch)) -> Touch, name| -> Vec<String> {
            touches.iter().enumerate().flat_map(|(at, pair)| touched(at, pick(pair), name)).collect()
        };
        let (old, mine, theirs) = (side(|_| Touch::Keep, ""), side(|pair| pair.0, "mine"), side(|pair| pair.1, "theirs"));
        let [old_text, my_text, their_text] = [&old, &mine, &theirs].map(|words| document(words, as_blocks));
        let merged = text::merge(&old_text, &my_text, &their_text);
        prop_assert_eq!(&merged, &text::merge(&old_text, &their_text, &my_text));
        if touches.contains(&(Touch::Change, Touch::Change)) {
            prop_assert_eq!(&merged, &None);
        }
        if let Some(merged) = merged {
            for word in old.iter().chain(&mine).chain(&theirs) {
                let stays = !old.contains(word) || (mine.contains(word) && theirs.contains(word));
                prop_assert_eq!(merged.matches(word.as_str()).count(), usize::from(stays), "{} in {}", word, merged);
            }
            prop_assert!(!merged.contains("<!-- wp:paragraph -->\n<!-- /wp:paragraph -->"), "an empty block in {}", merged);
            prop_assert_eq!(merged.matches("<!-- wp:").count(), merged.matches("<p>").count(), "{}", merged);
        }
    }

    #[test]
    fn changes_to_different_lines_always_merge(owners in prop::collection::vec(0..3_u8, 1..12), as_blocks: bool) {
        let version = |sides: &[u8]| {
            let word = |(at, owner): (usize, &u8)| if sides.contains(owner) { format!("new{at}") } else { format!("old{at}") };
            document(&owners.iter().enumerate().map(word).collect::<Vec<_>>(), as_blocks)
        };
        prop_assert_eq!(text::merge(&version(&[]), &version(&[1]), &version(&[2])), Some(version(&[1, 2])));
    }

    #[test]
    fn an_unchanged_or_equal_side_gives_the_other_byte_for_byte(
        old in "(a|b|é|\r\n|\n|<!-- wp:x -->|<!-- /wp:x -->|<!-- wp:){0,14}",
        new in "(a|b|é|\r\n|\n|<!-- wp:x -->|<!-- /wp:x -->|<!-- wp:){0,14}",
    ) {
        prop_assert_eq!(text::merge(&old, &new, &old), Some(new.clone()));
        prop_assert_eq!(text::merge(&old, &old, &new), Some(new.clone()));
        prop_assert_eq!(text::merge(&old, &new, &new), Some(new.clone()));
    }

    #[test]
    fn a_term_stays_unless_a_side_removed_it(sets in prop::array::uniform3(prop::collection::btree_set(1..8_i64, 0..6))) {
        let [old, mine, theirs] = &sets;
        let expected: Vec<i64> = (1..8).filter(|id| {
            if old.contains(id) { mine.contains(id) && theirs.contains(id) } else { mine.contains(id) || theirs.contains(id) }
        }).collect();
        prop_assert_eq!(merge(&posts(), "tags", &json!(old), &json!(mine), &json!(theirs)), Some(json!(expected)));
    }
}
