//! Telling WordPress's JSON from the output around it, in one pass.
//!
//! WordPress prints its document in one piece: an object, a list of objects or lists, or an empty one.
//! Where the evidence is mixed nothing is returned, since a wrong value does more harm than an error.

use std::ops::Range;

use serde::de::IgnoredAny;

use crate::html;

/// How much longer than twice its rival a piece must be to win by length alone.
const CLEAR_LEAD: usize = 64;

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
    let best = complete.iter().max_by_key(|piece| piece.span.len())?;
    let is_beaten = |rival: &Piece| {
        let closes_body = rival.span.end == text.len() && rival.clean_ends == 2;
        let is_much_shorter = best.span.len() >= 2 * rival.span.len() + CLEAR_LEAD;
        rival.span == best.span || !closes_body && (rival.clean_ends < best.clean_ends || is_much_shorter)
    };
    let may_be_the_reply = |span: &Range<usize>| {
        let is_clearly_noise = span.start < best.span.start && span.len() < best.span.len();
        !is_clearly_noise || starts_cleanly(&text[..span.start])
    };
    (complete.iter().all(is_beaten) && !broken.iter().any(may_be_the_reply)).then(|| &text[best.span.clone()])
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
            let opens_page =
                ["<!doctype", "<html", "<head>", "<body"].iter().any(|tag| rest.starts_with(tag));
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
    let next = after.trim_start_matches(is_blank);
    let is_enclosed = before.ends_with("\":")
        || before.ends_with([',', '['])
        || after.starts_with([',', ']', '}'])
        || next.starts_with("</");
    let ends_cleanly =
        next.is_empty() || next.starts_with('<') || after[..after.len() - next.len()].contains('\n');
    let clean_ends = usize::from(starts_cleanly(before)) + usize::from(ends_cleanly);
    let needed = match (value.starts_with('{'), value[1..].trim_start().chars().next()?) {
        (_, ']' | '}') => 2,
        (true, _) | (false, '{' | '[') => 1,
        // `[0]` and `["key"]` are what print_r and var_dump write.
        (false, _) => return None,
    };
    (!is_enclosed && clean_ends >= needed).then_some(Piece { span, clean_ends })
}

fn starts_cleanly(before: &str) -> bool {
    let previous = before.trim_end_matches(is_blank);
    let follows_tag = previous.ends_with('>') && !previous.ends_with("=>");
    previous.is_empty() || follows_tag || before[previous.len()..].contains('\n')
}
