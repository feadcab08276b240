//! Telling WordPress's JSON from the output around it, in one pass.
//!
//! WordPress prints its document in one piece: an object, a list of objects or lists, or an empty one.
//! Where the evidence is mixed nothing is returned, since a wrong value does more harm than an error.

use std::ops::Range;

use serde::de::IgnoredAny;

use crate::html;

/// How much longer than twice its rival a piece must be to win by length alone.
const CLEAR_LEAD: usize = 64;
/// Tags that a page has and a PHP notice has not.
const PAGE_TAGS: [&str; 6] = ["<!doctype", "<html", "<head>", "<title", "<body", "<h1"];
/// Bounds the look backwards, which keeps the pass linear.
const MAX_TAG_BYTES: usize = 256;

struct Piece {
    span: Range<usize>,
    /// How many of its two ends meet the end of a line, of a tag or of the body.
    clean_ends: usize,
}

#[derive(Default)]
struct Survey {
    complete: Vec<Piece>,
    /// Text that began like a document and then broke off.
    broken: Vec<Range<usize>>,
}

pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\0')
}

pub(super) fn document(text: &str) -> Option<&str> {
    let Survey { complete, broken } = survey(text)?;
    let best = complete.iter().max_by_key(|piece| (piece.clean_ends, piece.span.len()))?;
    let is_beaten = |rival: &Piece| {
        let lead = if rival.clean_ends < best.clean_ends { 0 } else { rival.span.len() + CLEAR_LEAD };
        let closes_body = rival.span.end == text.len();
        rival.span == best.span || !closes_body && best.span.len() >= rival.span.len() + lead
    };
    let is_noise = |span: &Range<usize>| {
        span.start < best.span.start && span.len() < best.span.len() && !starts_cleanly(&text[..span.start])
    };
    let document = &text[best.span.clone()];
    // "No records" is believed only on a line of its own: notices speak of `string[]`.
    let is_credible = best.clean_ends == 2 || !is_empty(document);
    (is_credible && complete.iter().all(is_beaten) && broken.iter().all(is_noise)).then_some(document)
}

fn is_empty(value: &str) -> bool {
    matches!(value, "[]" | "{}")
}

/// Lists what could be the document. `None` if the body ends in the middle of a value.
fn survey(text: &str) -> Option<Survey> {
    let lower = text.to_ascii_lowercase();
    let mut survey = Survey::default();
    let mut in_page = false;
    let mut position = 0;
    while let Some(start) = text[position..].find(['{', '[', '<']).map(|offset| position + offset) {
        let rest = &lower[start..];
        if rest.starts_with('<') {
            let opens_page = PAGE_TAGS.iter().any(|tag| rest.starts_with(tag));
            in_page = opens_page || in_page && !rest.starts_with("</html");
            position = start + html::hidden_length(rest).unwrap_or(1);
        } else if in_page {
            position = start + 1;
        } else {
            let (length, is_complete) = measure(&text[start..])?;
            position = start + length;
            if is_complete {
                survey.complete.extend(candidate(text, start..position));
            } else if text[start..position].contains('"') || rest.starts_with("[{") {
                survey.broken.push(start..position);
            }
        }
    }
    Some(survey)
}

/// How far `text` reads as JSON, and whether that is a whole value. `None` if it runs out first.
fn measure(text: &str) -> Option<(usize, bool)> {
    let mut values = serde_json::Deserializer::from_str(text).into_iter::<IgnoredAny>();
    match values.next()? {
        Ok(_) => Some((values.byte_offset(), true)),
        Err(error) if error.is_eof() => None,
        Err(error) => {
            let lines: usize = text.split_inclusive('\n').take(error.line() - 1).map(str::len).sum();
            let offending_byte = (lines + error.column()).saturating_sub(1);
            Some((text.floor_char_boundary(offending_byte).max(1), false))
        }
    }
}

fn candidate(text: &str, span: Range<usize>) -> Option<Piece> {
    let (before, value, after) = (&text[..span.start], &text[span.clone()], &text[span.end..]);
    let (previous, next) = (before.trim_end_matches(is_blank), after.trim_start_matches(is_blank));
    let is_in_json =
        before.ends_with("\":") || before.ends_with([',', '[']) || after.starts_with([',', ']', '}']);
    let is_in_element = ends_with_start_tag(previous) || next.starts_with("</");
    let is_in_dump = previous.ends_with("=>");
    // Other lists, such as `[0]` and `["key"]`, are what print_r and var_dump write.
    let first_item = if value.starts_with('{') { &['"'][..] } else { &['{', '['] };
    let has_reply_shape = is_empty(value) || value[1..].trim_start().starts_with(first_item);

    let ends_cleanly =
        next.is_empty() || next.starts_with('<') || after[..after.len() - next.len()].contains('\n');
    let clean_ends = usize::from(starts_cleanly(before)) + usize::from(ends_cleanly);
    let is_part_of_something = is_in_json || is_in_element || is_in_dump;
    (has_reply_shape && clean_ends > 0 && !is_part_of_something).then_some(Piece { span, clean_ends })
}

fn starts_cleanly(before: &str) -> bool {
    let previous = before.trim_end_matches(is_blank);
    let follows_tag = previous.ends_with('>') && !previous.ends_with("=>");
    previous.is_empty() || follows_tag || before[previous.len()..].contains('\n')
}

fn ends_with_start_tag(text: &str) -> bool {
    let tail = &text[text.ceil_char_boundary(text.len().saturating_sub(MAX_TAG_BYTES))..];
    let tag = tail.strip_suffix('>').and_then(|tail| tail.rsplit_once('<')).map_or("", |(_, tag)| tag);
    let is_void = tag.ends_with('/') || ["br", "hr"].iter().any(|name| tag.eq_ignore_ascii_case(name));
    tag.starts_with(|c: char| c.is_ascii_alphabetic()) && !tag.contains('>') && !is_void
}
