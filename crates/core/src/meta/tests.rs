use std::io::Write;
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use serde_json::{Value, json};

use super::php::{serialize, unserialize};
use super::{MetaValue, decode, encode, same_rows};

fn text() -> impl Strategy<Value = String> {
    prop_oneof![
        "\\PC{0,12}",
        "[a:sibdON0-9{};\"\\\\ \n\0]{0,12}",
        Just("a:1:{i:0;s:1:\"x\";}".to_owned()),
        Just("O:8:\"stdClass\":0:{}".to_owned()),
    ]
}

fn tree() -> impl Strategy<Value = MetaValue> {
    let scalar = prop_oneof![
        text().prop_map(MetaValue::Text),
        any::<i64>().prop_map(|number| MetaValue::Int(number.to_string())),
        (-9999..9999).prop_map(|number| MetaValue::Float(format!("{number}.25"))),
        any::<bool>().prop_map(MetaValue::Bool),
        Just(MetaValue::Null),
    ];
    scalar.prop_recursive(4, 40, 6, |inner| {
        let key = prop_oneof![text(), "-?[0-9]{1,3}", Just("9223372036854775808".to_owned())];
        prop::collection::vec((key, inner), 0..6).prop_map(|mut entries| {
            let mut seen = std::collections::HashSet::new();
            entries.retain(|(key, _)| seen.insert(key.clone()));
            MetaValue::Array(entries)
        })
    })
}

fn samples<T>(strategy: impl Strategy<Value = T>, count: usize) -> Vec<T> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

/// For each text, what PHP makes of it: serialized again and as a typed tree, or null if PHP cannot read it.
fn ask_php(texts: &[String]) -> Vec<Value> {
    const SCRIPT: &str = r#"
        function tree($v) {
            if (is_array($v)) return ['kind' => 'array', 'value' => array_map(fn($k) => ["$k", tree($v[$k])], array_keys($v))];
            if (is_string($v)) return ['kind' => 'text', 'value' => $v];
            if (is_bool($v)) return ['kind' => 'bool', 'value' => $v];
            if (is_int($v)) return ['kind' => 'int', 'value' => "$v"];
            if (is_float($v)) return ['kind' => 'float', 'value' => substr(serialize($v), 2, -1)];
            return $v === null ? ['kind' => 'null'] : ['kind' => 'opaque', 'value' => ''];
        }
        echo json_encode(array_map(function ($text) {
            $v = @unserialize($text, ['allowed_classes' => false]);
            return $v === false && $text !== 'b:0;' ? null : ['again' => serialize($v), 'tree' => tree($v)];
        }, json_decode(stream_get_contents(STDIN))), JSON_INVALID_UTF8_SUBSTITUTE);"#;
    let mut php = Command::new("php")
        .args(["-r", SCRIPT])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("php is needed");
    php.stdin.take().unwrap().write_all(json!(texts).to_string().as_bytes()).unwrap();
    let answers: Vec<Value> = serde_json::from_slice(&php.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(answers.len(), texts.len());
    answers
}

#[test]
fn php_reads_what_we_write_and_writes_it_the_same() {
    let trees = samples(tree(), 2000);
    let texts: Vec<String> = trees.iter().map(serialize).collect();
    for ((tree, text), answer) in trees.iter().zip(&texts).zip(ask_php(&texts)) {
        assert_eq!(answer["again"], *text);
        assert_eq!(answer["tree"], json!(tree));
        assert_eq!(unserialize(text).as_ref(), Some(tree));
    }
}

#[test]
fn damaged_text_is_read_as_php_reads_it_or_not_at_all() {
    let damage = (tree(), any::<prop::sample::Index>(), "[0-9a:;{}\"sidb+.E-]{0,2}", 0..3_usize);
    let damaged = |(tree, at, insert, cut): (MetaValue, prop::sample::Index, String, usize)| {
        let mut letters: Vec<char> = serialize(&tree).chars().collect();
        let at = at.index(letters.len());
        letters.splice(at..(at + cut).min(letters.len()), insert.chars());
        letters.into_iter().collect::<String>()
    };
    let texts: Vec<String> = samples(damage, 6000).into_iter().map(damaged).collect();
    let (mut read, mut refused) = (0, 0);
    for (text, answer) in texts.iter().zip(ask_php(&texts)) {
        let Some(ours) = unserialize(text) else {
            refused += 1;
            continue;
        };
        read += 1;
        let theirs: MetaValue =
            serde_json::from_value(answer["tree"].clone()).unwrap_or_else(|_| panic!("PHP refuses {text:?}"));
        assert!(super::same_tree(&ours, &theirs), "{text:?} is {ours:?} here and {theirs:?} in PHP");
    }
    assert!(read > 500 && refused > 500, "{read} read, {refused} refused");
}

#[test]
fn any_text_and_any_array_come_back_from_their_row() {
    for value in samples(tree(), 3000) {
        if matches!(value, MetaValue::Text(_) | MetaValue::Array(_)) {
            assert_eq!(decode(&encode(&value)), value);
        }
    }
}

#[test]
fn objects_references_and_deep_nesting_are_left_alone() {
    let nested = |depth: usize| format!("{}N;{}", "a:1:{i:0;".repeat(depth), "}".repeat(depth));
    assert!(matches!(decode(&nested(32).into()), MetaValue::Array(_)));
    for row in [
        "O:8:\"stdClass\":0:{}".to_owned(),
        "a:1:{i:0;O:8:\"stdClass\":0:{}}".into(),
        "a:2:{i:0;i:1;i:1;R:2;}".into(),
        "a:1:{i:0;s:99:\"short\";}".into(),
        "a:99999999999:{}".into(),
        nested(33),
        nested(100_000),
    ] {
        assert_eq!(decode(&row.as_str().into()), MetaValue::Opaque(row));
    }
}

#[test]
fn a_float_is_the_same_however_php_spelled_it() {
    let row = |float: &str| [json!(format!("a:1:{{i:0;d:{float};}}"))];
    assert!(same_rows(&row("0.1"), &row("0.1000000000000000055511151231257827")));
    assert!(!same_rows(&row("0.1"), &row("0.2")));
}
