use proptest::prelude::*;
use serde_json::{Map, Value, json};

use super::Replacer;
use super::text::Pass;
use crate::blocks::{self, Piece};
use crate::meta::{self, MetaValue};
use crate::view::Replacement;

const AWKWARD: &str = r#"(a|b|/|\\|"|-|>|<|&|\} /-->|é|😀|\n|;|:)"#;

fn plain(find: &str, with: &str) -> Replacer {
    Replacer::new(&Replacement { find: find.into(), with: with.into(), regex: false, match_case: true })
        .unwrap()
}

fn expression(find: &str, with: &str) -> crate::Result<Replacer> {
    Replacer::new(&Replacement { find: find.into(), with: with.into(), regex: true, match_case: false })
}

/// The text, and whether a match was left alone.
fn stored(replacer: &Replacer, text: &str) -> (String, bool) {
    let (mut pass, mut text) = (Pass::new(replacer), text.to_owned());
    pass.stored(&mut text, 0);
    (text, pass.left_alone.is_some())
}

fn words(least: usize, most: usize) -> impl Strategy<Value = String> {
    prop::collection::vec(AWKWARD, least..=most).prop_map(|parts| parts.concat())
}

proptest! {
    #[test]
    fn an_attribute_changes_as_its_text_would(text in words(0, 10), find in words(1, 2), with in words(0, 3)) {
        let attributes = |text: &str| Map::from_iter([(find.clone(), json!([text, 1, { "a": text }]))]);
        let markup = blocks::write_opener("a/b", &blocks::write_attributes(&attributes(&text)), true);
        let (replaced, left_alone) = stored(&plain(&find, &with), &markup);
        let [Piece::Block(block)] = blocks::split(&replaced).unwrap()[..] else { panic!("{replaced}") };
        prop_assert_eq!((block.name, left_alone), ("a/b", false));
        prop_assert!(!block.attributes.contains(['<', '>', '&']));
        let found: Map<String, Value> = serde_json::from_str(block.attributes).unwrap();
        prop_assert_eq!(found, attributes(&text.replace(&find, &with)));
    }

    #[test]
    fn an_array_keeps_its_keys_and_types_at_any_depth(text in words(0, 8), find in words(1, 2), with in words(0, 3)) {
        let array = |text: &str| {
            let inner = MetaValue::list([MetaValue::Text(format!("x{text}")), MetaValue::Float("1.50".into())]);
            let twice = MetaValue::Text(meta::serialize(&inner));
            meta::serialize(&MetaValue::Array(vec![(find.clone(), inner), ("7".into(), twice)]))
        };
        prop_assert_eq!(stored(&plain(&find, &with), &array(&text)).0, array(&text.replace(&find, &with)));
    }
}

#[test]
fn only_the_matched_bytes_of_a_block_change() {
    let markup = r#"<!--  wp:old/old {"old": "\u0041 old\u0026co\/", "name":"old/old"} --><p>old&co</p><!-- /wp:old/old -->"#;
    let wanted = r#"<!--  wp:old/old {"old": "\u0041 \u003cb\u003e\/", "name":"old/old"} --><p><b></p><!-- /wp:old/old -->"#;
    assert_eq!(stored(&expression("old(&co)?", "<b>").unwrap(), markup), (wanted.into(), false));
}

#[test]
fn json_in_meta_stays_json_in_its_own_spelling() {
    let replaced = stored(&plain("http://a.test", "https://\"b\""), r#"[{"url":"http:\/\/a.test\/x"}]"#);
    assert_eq!(replaced.0, r#"[{"url":"https:\/\/\"b\"\/x"}]"#);
}

#[test]
fn what_cannot_be_changed_safely_is_left_and_reported() {
    for (text, with) in [
        (r#"a:2:{i:0;s:3:"old";i:1;O:1:"A":0:{}}"#, "newer".to_owned()),
        (r#"a:1:{i:0;s:9:"old";}"#, "newer".into()),
        (r#"<!-- wp:a {"k":old} /-->"#, "new".into()),
        ("<!-- wp:a -->old<!-- /wp:a -->", "<!-- /wp:a -->".into()),
        (&"old ".repeat(200), "x".repeat(60_000)),
    ] {
        assert_eq!(stored(&plain("old", &with), text), (text.into(), true));
    }
}

#[test]
fn groups_are_put_in_as_people_expect() {
    let replacer = expression(r"(\d+) (?<unit>kg)", "$1st ${unit}s $$5 $").unwrap();
    assert_eq!(stored(&replacer, "3 KG").0, "3st KGs $5 $");
    assert_eq!(stored(&plain("a.", "$1"), "a. ab").0, "$1 ab");
    assert!(expression("(a)", "$2").err().unwrap().message.contains("group “2”"));
    assert!(expression("(a", "").err().unwrap().message.contains("unclosed group"));
}
