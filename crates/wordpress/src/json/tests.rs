use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};

use super::{MAX_DEPTH, Unreadable, extract};

/// What PHP, themes and plugins print.
const NOISE: [&str; 14] = [
    "\u{feff}",
    "\r\n \t\n",
    "<br />\n<b>Warning</b>:  Undefined array key \"id\" in <b>/srv/a.php</b> on line <b>7</b><br />\n",
    "\nNotice: Undefined offset [0] in {closure}() on line 3\n",
    "\nDeprecated: f() expects string[] or {} since [2.1] in /srv/b.php\n",
    "\nWarning: cannot use {\"a\":[{\"b\":1}]} here\n",
    "Array\n(\n    [0] => é\n    [json] => {\"a\":1}\n    [list] => []\n)\n",
    "array(2) {\n  [\"k\"]=>\n  array(0) {\n  }\n  [0]=>\n  string(7) \"{\"a\":1}\"\n}\n",
    "\n[0]\n",
    "\n#0 {main}\n",
    "<!-- cached {\"hit\":true}\n[]\n -->",
    "<script>\n{\"debug\":[1,2]}\n</script>",
    "<style>a[href]{color:red}</style>",
    "<div id=\"error\"><p class=\"wpdberror\">[Table 'x' doesn't exist]<br /><code>SELECT 1</code></p></div>",
];

fn read(body: &str) -> Result<Value, Unreadable> {
    extract(body.as_bytes())
}

fn noise() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&NOISE[..]), 0..4).prop_map(|pieces| pieces.concat())
}

fn record() -> impl Strategy<Value = Value> {
    let awkward = ["<p>[]</p>", "</br>{\"a\":1}<br>", "\\ud800", "\"}]\n", "<html><script><!--", "😀"];
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        ".{0,12}".prop_map(Value::from),
        prop::sample::select(awkward.to_vec()).prop_map(Value::from),
    ];
    let tree = leaf.prop_recursive(3, 16, 4, |inner| {
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..4).prop_map(Value::from),
            prop::collection::vec(("[a-z]{1,4}", inner), 0..4).prop_map(Value::from_iter),
        ]
    });
    prop::collection::vec(("[a-z]{1,4}", tree), 1..4).prop_map(Value::from_iter)
}

/// A reply and its text, compact or indented.
fn reply() -> impl Strategy<Value = (Value, String)> {
    let value = prop_oneof![record(), prop::collection::vec(record(), 0..4).prop_map(Value::from)];
    (value, any::<bool>()).prop_map(|(value, indented)| {
        let text = if indented { format!("{value:#}") } else { value.to_string() };
        (value, text)
    })
}

proptest! {
    #![proptest_config(Config { cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_reply_is_read_through_noise(before in noise(), (value, text) in reply(), after in noise()) {
        // `[]Array` is refused on purpose.
        let gap = if text == "[]" { "\n" } else { "" };
        prop_assert_eq!(read(&format!("{before}{text}{gap}{after}")), Ok(value));
    }

    #[test]
    fn a_reply_cut_short_is_never_read(
        before in noise(), (_, text) in reply(), cut in any::<prop::sample::Index>(), after in noise(),
    ) {
        let kept = &text.as_bytes()[..1 + cut.index(text.len() - 1)];
        for tail in ["", &after] {
            let body = [before.as_bytes(), kept, tail.as_bytes()].concat();
            prop_assert_eq!(extract(&body), Err(Unreadable::NoDocument), "{}", String::from_utf8_lossy(&body));
        }
    }

    #[test]
    fn json_inside_a_page_is_never_read((_, text) in reply(), page in prop::sample::select(vec![
        "<!DOCTYPE html><html><body><p>Blocked</p>\n@\n<p>Sorry</p></body></html>",
        "<h1>Blocked</h1>\n@",
        "<script type=\"application/json\">\n@\n</script>",
        "<div class=\"error\">@<br></div>",
        "<pre>Details:\n@\n</pre>",
    ])) {
        prop_assert_eq!(read(&page.replace('@', &text)), Err(Unreadable::NoDocument));
    }

    #[test]
    fn a_byte_order_mark_changes_nothing_whatever_follows(
        body in r#"([\[\]{}",:<>\\\n é1]|\\ud83d|"a":|<br>){0,24}"#,
    ) {
        prop_assert_eq!(read(&format!("\u{feff}{body}")), read(&body));
    }
}

#[test]
fn broken_text_costs_only_its_own_characters() {
    let body = b"{\"a\":\"x\xffy\",\"b\":\"\\ud83d \\ude00 \\ud83d\\ude00 \\\\ud83d\"}";
    assert_eq!(extract(body), Ok(json!({"a": "x\u{fffd}y", "b": "\u{fffd} \u{fffd} 😀 \\ud83d"})));
}

#[test]
fn a_bare_echo_may_touch_the_reply() {
    assert_eq!(read(r#"here[{"id":1}]"#), Ok(json!([{"id": 1}])));
    assert_eq!(read(r#"[0]{"id":1}"#), Ok(json!({"id": 1})));
    assert_eq!(read(r#"{"id":1}0"#), Ok(json!({"id": 1})));
    assert_eq!(read("\u{feff}\u{feff}null"), Ok(Value::Null));
}

#[test]
fn of_two_documents_only_a_clear_winner_is_read() {
    let long = json!({"title": "x".repeat(100)});
    assert_eq!(read(&format!("{{\"debug\":1}}\n{long}")), Ok(long.clone()));
    for body in [format!("{long}\n[]"), format!("[]\nhere{long}"), "{\"a\":1}\n{\"id\":1}\n.".to_owned()] {
        assert_eq!(read(&body), Err(Unreadable::NoDocument), "{body}");
    }
}

#[test]
fn noise_alone_is_not_a_reply() {
    for body in ["", "Fatal error: expected string[]", &NOISE.concat()] {
        assert_eq!(read(body), Err(Unreadable::NoDocument), "{body}");
    }
}

#[test]
fn nesting_is_read_up_to_the_limit() {
    let nested = |depth: usize| format!("{}{}", "[".repeat(depth), "]".repeat(depth));
    assert!(read(&nested(MAX_DEPTH)).is_ok());
    assert_eq!(read(&nested(MAX_DEPTH + 1)), Err(Unreadable::TooDeep));
    assert_eq!(read(&format!("Notice\n{}", nested(100_000))), Err(Unreadable::TooDeep));
}

/// A quadratic search would not finish these.
#[test]
fn repetitive_bodies_are_refused() {
    for unit in ["[", "{", "[x", "{\"a\":", "{\"a\" ", ">{\"a\":1}\n", "[]\n", "<", "<!--", "\\ud800"] {
        assert_eq!(read(&format!("x{}", unit.repeat(100_000))), Err(Unreadable::NoDocument), "{unit}");
    }
}
