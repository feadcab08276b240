//! Reads block markup without rewriting it: the pieces of a text, put together again, are that text.

use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;
use serde_json::{Map, Value};

/// WordPress's grammar: attributes end at the first brace that the end of a comment follows.
static DELIMITER: LazyLock<Regex> = LazyLock::new(|| {
    let name = "[a-z][a-z0-9_-]*";
    Regex::new(&format!(
        r"(?s-u:<!--\s+)(/)?wp:({name}(?:/{name})?)(?-u:\s+)(?:(?s:(\{{.*?\}}))(?-u:\s+))?(/)?-->"
    ))
    .expect("the pattern is valid")
});

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Block<'a> {
    /// As written, which leaves out `core/`.
    pub name: &'a str,
    /// JSON, or empty.
    pub attributes: &'a str,
    pub opener: &'a str,
    pub inner: &'a str,
    /// Empty in a block that closes itself.
    pub closer: &'a str,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Piece<'a> {
    Text(&'a str),
    Block(Block<'a>),
}

/// The outermost blocks and the text around them; split a block's `inner` to go deeper. None if the delimiters do not
/// pair up.
pub fn split(text: &str) -> Option<Vec<Piece<'_>>> {
    let mut pieces = Vec::new();
    let mut open: Vec<(Block, usize)> = Vec::new();
    let mut done = 0;
    for found in DELIMITER.captures_iter(text) {
        let part = |group| found.get(group).map_or("", |part| part.as_str());
        let span = found.get(0)?.range();
        if open.is_empty() && done < span.start {
            pieces.push(Piece::Text(&text[done..span.start]));
        }
        done = span.end;
        let block = Block { name: part(2), attributes: part(3), opener: part(0), inner: "", closer: "" };
        let finished = if !part(4).is_empty() {
            block
        } else if part(1).is_empty() {
            open.push((block, span.end));
            continue;
        } else {
            let (opened, start) = open.pop().filter(|(opened, _)| opened.name == block.name)?;
            Block { inner: &text[start..span.start], closer: block.opener, ..opened }
        };
        pieces.extend(open.is_empty().then_some(Piece::Block(finished)));
    }
    pieces.extend((done < text.len()).then(|| Piece::Text(&text[done..])));
    open.is_empty().then_some(pieces)
}

/// A comment that opens or closes a block.
pub struct Delimiter<'a> {
    pub span: Range<usize>,
    pub name: &'a str,
    /// Where its JSON is in the text. Empty if it has none.
    pub attributes: Range<usize>,
}

/// At any depth, and whether or not they pair up.
pub fn delimiters(text: &str) -> Vec<Delimiter<'_>> {
    let delimiter = |found: regex::Captures| {
        let attributes = found.get(3).map_or(0..0, |json| json.range());
        Some(Delimiter { span: found.get(0)?.range(), name: &text[found.get(2)?.range()], attributes })
    };
    DELIMITER.captures_iter(text).filter_map(delimiter).collect()
}

/// Attributes as WordPress writes them: nothing in them can end the comment or look like HTML.
pub fn write_attributes(attributes: &Map<String, Value>) -> String {
    if attributes.is_empty() {
        return String::new();
    }
    escape_json(&Value::Object(attributes.clone()).to_string())
}

/// JSON, or a part of one of its strings, as WordPress writes it in a block's comment.
pub fn escape_json(json: &str) -> String {
    let escapes = [
        (r"\\", r"\u005c"),
        (r#"\""#, r"\u0022"),
        ("--", r"\u002d\u002d"),
        ("<", r"\u003c"),
        (">", r"\u003e"),
        ("&", r"\u0026"),
    ];
    escapes.into_iter().fold(json.into(), |json, (plain, escaped)| json.replace(plain, escaped))
}

pub fn write_opener(name: &str, attributes: &str, closes_itself: bool) -> String {
    let gap = if attributes.is_empty() { "" } else { " " };
    format!("<!-- wp:{name} {attributes}{gap}{}-->", if closes_itself { "/" } else { "" })
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn joined(pieces: &[Piece]) -> String {
        let text = |piece: &Piece| match piece {
            Piece::Text(text) => (*text).to_owned(),
            Piece::Block(block) => {
                [block.opener, &joined(&split(block.inner).unwrap()), block.closer].concat()
            }
        };
        pieces.iter().map(text).collect()
    }

    #[test]
    fn only_outermost_blocks_are_pieces_and_unpaired_delimiters_are_refused() {
        let text = "a<!-- wp:x/y {\"n\":\"}\"} --><!-- wp:z /--><!-- /wp:x/y -->";
        let [Piece::Text("a"), Piece::Block(block)] = split(text).unwrap()[..] else { panic!() };
        assert_eq!((block.name, block.attributes, block.inner), ("x/y", "{\"n\":\"}\"}", "<!-- wp:z /-->"));
        for broken in ["<!-- wp:a -->", "<!-- /wp:a -->", "<!-- wp:a --><!-- /wp:b -->"] {
            assert_eq!(split(broken), None);
        }
    }

    proptest! {
        #[test]
        fn pieces_make_up_the_text(
            text in r#"(<!-- wp:a -->|<!-- /wp:a -->|<!--\n wp:b/c \{"k":1\}  /-->|<!-- wp:a \{|\} |-->|é|\n){0,9}"#
        ) {
            if let Some(pieces) = split(&text) {
                prop_assert_eq!(joined(&pieces), text);
            }
        }

        #[test]
        fn any_text_survives_as_an_attribute(label in r#"(\\|"|-|>|<|&|\} /-->|é|\n|a){0,12}"#) {
            let attributes = Map::from_iter([("label".into(), label.into())]);
            let text = write_opener("a", &write_attributes(&attributes), true);
            let [Piece::Block(block)] = split(&text).unwrap()[..] else { panic!("{text}") };
            prop_assert_eq!(serde_json::from_str::<Map<String, Value>>(block.attributes).unwrap(), attributes);
        }
    }
}
