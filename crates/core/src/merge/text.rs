//! Merges text by line and by block.
//!
//! Plain diff3 calls edits to neighbouring lines a conflict and cannot see blocks that share a line, so the two
//! diffs are combined here.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffTag};

/// Past this the diff gets coarser, which can only turn a merge into a conflict.
const DIFF_TIME: Duration = Duration::from_secs(2);

/// Replaces a range of the ancestor's pieces.
#[derive(PartialEq)]
struct Hunk<'a> {
    old: Range<usize>,
    new: &'a [&'a str],
}

pub fn merge(ancestor: &str, mine: &str, theirs: &str) -> Option<String> {
    // With a final newline on each, adding a line at the end does not also change the last one.
    let texts = [ancestor, mine, theirs].map(|text| format!("{text}\n"));
    let [old, ours, others] = [&texts[0], &texts[1], &texts[2]].map(|text| pieces(text));
    let mut hunks = diff(&old, &ours);
    let mut from_theirs = diff(&old, &others);
    from_theirs.retain(|hunk| !hunks.contains(hunk));
    if from_theirs.iter().any(|one| hunks.iter().any(|other| collide(&old, one, other))) {
        return None;
    }
    hunks.append(&mut from_theirs);
    hunks.sort_by_key(|hunk| (hunk.old.start, hunk.old.end));

    let mut merged = String::new();
    let mut at = 0;
    for hunk in &hunks {
        merged.extend(old[at..hunk.old.start].iter().chain(hunk.new).copied());
        at = hunk.old.end;
    }
    merged.extend(old[at..].iter().copied());
    merged.pop();
    (blocks_nest(&merged) || !blocks_nest(mine) || !blocks_nest(theirs)).then_some(merged)
}

fn collide(old: &[&str], one: &Hunk, other: &Hunk) -> bool {
    let (first, second) = if (one.old.start, one.old.end) <= (other.old.start, other.old.end) {
        (one, other)
    } else {
        (other, one)
    };
    if second.old.start < first.old.end {
        return true;
    }
    // Where only delimiters and blank lines lie between two hunks, a diff could have lined them up otherwise.
    let neighbours = old[first.old.end..second.old.start].iter().all(|piece| !has_words(piece));
    let touching = first.old.end == second.old.start;
    let adds_twice = || first.new.iter().any(|piece| has_words(piece) && second.new.contains(piece));
    (touching && first.old.is_empty() && second.old.is_empty()) || (neighbours && adds_twice())
}

fn has_words(piece: &str) -> bool {
    !piece.trim().is_empty() && delimiter(piece).is_none()
}

fn diff<'a>(old: &[&str], new: &'a [&'a str]) -> Vec<Hunk<'a>> {
    let deadline = Some(Instant::now() + DIFF_TIME);
    let mut spans: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let (mut at_old, mut at_new) = (0, 0);
    for op in similar::capture_diff_slices_deadline(Algorithm::Patience, old, new, deadline) {
        let (tag, from, to) = op.as_tag_tuple();
        let (from, to) = (at_old..at_old + from.len(), at_new..at_new + to.len());
        (at_old, at_new) = (from.end, to.end);
        match spans.last_mut() {
            _ if tag == DiffTag::Equal => {}
            Some(last) if last.0.end == from.start => (last.0.end, last.1.end) = (from.end, to.end),
            _ => spans.push((from, to)),
        }
    }
    spans.into_iter().map(|(old, to)| Hunk { old, new: &new[to] }).collect()
}

/// Lines, cut again around each block delimiter.
fn pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    for mut line in text.split_inclusive('\n') {
        while let Some(span) = find_delimiter(line) {
            let end = if line[span.end..].trim().is_empty() { line.len() } else { span.end };
            pieces.extend([&line[..span.start], &line[span.start..end]]);
            line = &line[end..];
        }
        pieces.push(line);
    }
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

fn find_delimiter(line: &str) -> Option<Range<usize>> {
    let (start, _) = line.match_indices("<!-- ").find(|(at, _)| delimiter(&line[*at..]).is_some())?;
    Some(start..start + line[start..].find("-->")? + 3)
}

/// Whether `text` starts with a closing delimiter, and the text from the block's name on.
fn delimiter(text: &str) -> Option<(bool, &str)> {
    let rest = text.strip_prefix("<!-- ")?;
    rest.strip_prefix("/wp:").map(|name| (true, name)).or(rest.strip_prefix("wp:").map(|name| (false, name)))
}

fn blocks_nest(text: &str) -> bool {
    let mut open = Vec::new();
    for (closes, rest) in pieces(text).into_iter().filter_map(delimiter) {
        let name = rest.split_whitespace().next();
        if closes {
            if open.pop() != Some(name) {
                return false;
            }
        } else if !rest.trim_end().ends_with("/-->") {
            open.push(name);
        }
    }
    open.is_empty()
}
