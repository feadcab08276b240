//! Replaces within text that has a structure: block markup, JSON, and PHP's serialization.

use std::ops::Range;

use serde::de::IgnoredAny;

use super::Replacer;
use crate::blocks;
use crate::limits;
use crate::meta::{self, MetaValue};

const OBJECT: &str = "A match is in a PHP object or a damaged row, which is left alone.";
const TOO_LARGE: &str = "The replacements would make the value larger than the limit.";
const BREAKS_BLOCKS: &str = "The replacements would add, remove or break a block's comment.";
const BAD_ATTRIBUTES: &str = "A match is in a block's attributes that are not valid JSON.";

/// The replacements in one cell.
pub struct Pass<'r> {
    replacer: &'r Replacer,
    pub count: u32,
    pub left_alone: Option<&'static str>,
    added_bytes: usize,
}

type Changes = Vec<(Range<usize>, String)>;

fn is_json(text: &str) -> bool {
    text.trim_start().starts_with(['{', '[']) && serde_json::from_str::<IgnoredAny>(text).is_ok()
}

/// Between the quotes of each string that is a value, with the key before it. `json` must be valid.
fn string_values(json: &str) -> Vec<(&str, Range<usize>)> {
    let (bytes, mut at, mut key, mut found) = (json.as_bytes(), 0, "", Vec::new());
    while let Some(quote) = json[at..].find('"') {
        let start = at + quote + 1;
        at = start;
        while bytes[at] != b'"' {
            at += if bytes[at] == b'\\' { 2 } else { 1 };
        }
        if json[at + 1..].trim_start().starts_with(':') {
            key = &json[start..at];
        } else {
            found.push((key, start..at));
        }
        at += 1;
    }
    found
}

/// What a JSON string says, and for each byte of that, and its end, the place in `escaped`.
fn unescape(escaped: &str) -> Option<(String, Vec<usize>)> {
    let (mut text, mut places, mut at) = (String::new(), Vec::new(), 0);
    while let Some(first) = escaped[at..].chars().next() {
        let rest = &escaped[at..];
        let is_pair =
            || u16::from_str_radix(&rest[2..6], 16).is_ok_and(|unit| (0xd800..0xdc00).contains(&unit));
        let length = match first {
            '\\' if rest.starts_with("\\u") => {
                if is_pair() {
                    12
                } else {
                    6
                }
            }
            '\\' => 2,
            letter => letter.len_utf8(),
        };
        text.push(match first {
            '\\' => serde_json::from_str(&format!("\"{}\"", rest.get(..length)?)).ok()?,
            letter => letter,
        });
        places.resize(text.len(), at);
        at += length;
    }
    places.push(at);
    Some((text, places))
}

fn without_quotes(text: &str) -> String {
    let json = serde_json::Value::from(text).to_string();
    json[1..json.len() - 1].into()
}

/// `around` is the escaped string that it goes into. No two hyphens may meet, or they could end the comment.
fn escape_attribute(text: &str, around: (&str, &str)) -> String {
    let mut escaped = blocks::escape_json(&without_quotes(text));
    if around.0.ends_with('-') && escaped.starts_with('-') {
        escaped.replace_range(..1, r"\u002d");
    }
    if around.1.starts_with('-') && escaped.ends_with('-') {
        escaped.replace_range(escaped.len() - 1.., r"\u002d");
    }
    escaped
}

fn spliced(text: &str, changes: &Changes) -> String {
    let (mut new, mut done) = (String::with_capacity(text.len()), 0);
    for (span, part) in changes {
        new.extend([&text[done..span.start], part]);
        done = span.end;
    }
    new + &text[done..]
}

fn shifted(changes: Changes, by: usize) -> impl Iterator<Item = (Range<usize>, String)> {
    changes.into_iter().map(move |(span, part)| (span.start + by..span.end + by, part))
}

impl<'r> Pass<'r> {
    pub fn new(replacer: &'r Replacer) -> Self {
        Self { replacer, count: 0, left_alone: None, added_bytes: 0 }
    }

    pub fn leave(&mut self, text: &str, reason: &'static str) {
        if self.replacer.is_in(text) {
            self.left_alone = Some(reason);
        }
    }

    fn changes(&mut self, text: &str) -> Changes {
        let found = (self.added_bytes <= limits::VALUE_BYTES).then(|| self.replacer.changes(text)).flatten();
        self.added_bytes += found.iter().flatten().map(|(_, new)| new.len()).sum::<usize>();
        found.unwrap_or_else(|| {
            self.added_bytes = limits::VALUE_BYTES + 1;
            Vec::new()
        })
    }

    /// `block` is the name of the block whose attributes these are.
    fn changes_in_json(&mut self, json: &str, block: Option<&str>) -> Changes {
        let mut changes = Changes::new();
        for (key, span) in string_values(json) {
            let escaped = &json[span.clone()];
            let Some((text, places)) = unescape(escaped) else { continue };
            // ACF repeats the block's name, and names each value's field.
            let is_name = (key == "name" && Some(text.as_str()) == block)
                || (key.starts_with('_') && text.starts_with("field_"));
            if is_name || text.is_empty() {
                continue;
            }
            for (found, new) in self.changes(&text) {
                let (start, end) = (places[found.start], places[found.end]);
                let new = match block {
                    Some(_) => escape_attribute(&new, (&escaped[..start], &escaped[end..])),
                    // PHP escapes slashes unless it is told not to.
                    None if json.contains(r"\/") => without_quotes(&new).replace('/', r"\/"),
                    None => without_quotes(&new),
                };
                changes.push((span.start + start..span.start + end, new));
            }
        }
        changes
    }

    fn apply(&mut self, text: &mut String, changes: &Changes) {
        if self.added_bytes > limits::VALUE_BYTES {
            (self.count, self.left_alone) = (0, Some(TOO_LARGE));
        } else if !changes.is_empty() {
            *text = spliced(text, changes);
            self.count += changes.len() as u32;
        }
    }

    /// Each stretch between the comments of blocks, and each text in their attributes, is searched by itself.
    pub fn markup(&mut self, text: &mut String) {
        if text.is_empty() || self.replacer.cannot_be_in(text) {
            return;
        }
        let delimiters = blocks::delimiters(text);
        let (mut changes, mut done) = (Changes::new(), 0);
        for delimiter in delimiters.iter().map(Some).chain([None]) {
            let stretch = &text[done..delimiter.map_or(text.len(), |delimiter| delimiter.span.start)];
            if delimiters.is_empty() || !stretch.trim().is_empty() {
                changes.extend(shifted(self.changes(stretch), done));
            }
            let Some(delimiter) = delimiter else { break };
            done = delimiter.span.end;
            match &text[delimiter.attributes.clone()] {
                "" => {}
                json if is_json(json) => changes.extend(shifted(
                    self.changes_in_json(json, Some(delimiter.name)),
                    delimiter.attributes.start,
                )),
                broken => self.leave(broken, BAD_ATTRIBUTES),
            }
        }
        let names = |text: &str| {
            blocks::delimiters(text).iter().map(|found| found.name.to_owned()).collect::<Vec<_>>()
        };
        if !changes.is_empty() && names(&spliced(text, &changes)) != names(text) {
            self.left_alone = Some(BREAKS_BLOCKS);
        } else {
            self.apply(text, &changes);
        }
    }

    /// Text from meta, which may be serialized or JSON itself.
    pub fn stored(&mut self, text: &mut String, depth: usize) {
        if self.replacer.cannot_be_in(text) {
            return;
        }
        match meta::decode(&text.as_str().into()) {
            MetaValue::Text(same) if same == *text && is_json(text) => {
                let changes = self.changes_in_json(text, None);
                self.apply(text, &changes);
            }
            MetaValue::Text(same) if same == *text => self.markup(text),
            _ if depth >= limits::NESTING => self.leave(text, OBJECT),
            mut inner => {
                let count = self.count;
                self.tree(&mut inner, depth + 1);
                if self.count > count {
                    *text = meta::serialize(&inner);
                }
            }
        }
    }

    pub fn tree(&mut self, node: &mut MetaValue, depth: usize) {
        match node {
            MetaValue::Text(text) => self.stored(text, depth),
            MetaValue::Array(entries) => entries.iter_mut().for_each(|(_, item)| self.tree(item, depth)),
            MetaValue::Opaque(row) => self.leave(row, OBJECT),
            _ => {}
        }
    }
}
