//! Reading the JSON in a body that PHP, a theme or a plugin has printed other things into.

mod locate;
#[cfg(test)]
mod tests;

use serde_json::Value;

/// The deepest nesting that serde_json reads.
pub(crate) const MAX_DEPTH: usize = 127;

#[derive(Debug, PartialEq)]
pub(crate) enum Unreadable {
    /// There is none, it is cut short, or it cannot be told from the output around it.
    NoDocument,
    TooDeep,
}

pub(crate) fn extract(body: &[u8]) -> Result<Value, Unreadable> {
    if let Ok(value) = serde_json::from_slice(body) {
        return Ok(value);
    }
    let text = replace_lone_surrogates(String::from_utf8_lossy(body).into_owned());
    let text = text.trim_matches(locate::is_blank);
    match parse(text) {
        Err(Unreadable::NoDocument) => parse(locate::document(text).ok_or(Unreadable::NoDocument)?),
        outcome => outcome,
    }
}

fn parse(text: &str) -> Result<Value, Unreadable> {
    serde_json::from_str(text).map_err(|error| {
        // serde_json gives this error no category of its own.
        if error.to_string().starts_with("recursion limit") {
            Unreadable::TooDeep
        } else {
            Unreadable::NoDocument
        }
    })
}

/// Turns each `\uD800`-style escape that lacks its other half into `\ufffd`.
fn replace_lone_surrogates(mut text: String) -> String {
    const ESCAPE: usize = r"\u0000".len();
    let unit =
        |text: &str, at: usize| u16::from_str_radix(text.get(at..at + ESCAPE)?.strip_prefix(r"\u")?, 16).ok();
    let mut at = 0;
    while at < text.len() {
        if text.as_bytes()[at] != b'\\' {
            at += 1;
            continue;
        }
        at += match (unit(&text, at), unit(&text, at + ESCAPE)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => 2 * ESCAPE,
            (Some(0xD800..=0xDFFF), _) => {
                // Of the same length, so nothing moves.
                text.replace_range(at..at + ESCAPE, r"\ufffd");
                ESCAPE
            }
            _ => 2,
        };
    }
    text
}
