//! What to find, and what to put in its place.

use std::ops::Range;

use regex::{Captures, Regex, RegexBuilder};

use crate::error::{Error, Result};
use crate::limits;
use crate::view::Replacement;

const TEXT_BYTES: usize = 64 << 10;

enum Part {
    Text(String),
    Group(usize),
}

pub struct Replacer {
    regex: Regex,
    with: Vec<Part>,
    is_plain: bool,
}

/// Unlike the regex crate's own, `$1st` is group 1 and then "st", and a group that is not there is an error.
fn template(regex: &Regex, with: &str) -> Result<Vec<Part>> {
    let (mut parts, mut rest) = (Vec::new(), with);
    while let Some((before, after)) = rest.split_once('$') {
        parts.push(Part::Text(before.into()));
        let digits = after.bytes().take_while(u8::is_ascii_digit).count();
        let name;
        (name, rest) = match after.strip_prefix('{').and_then(|braced| braced.split_once('}')) {
            Some(braced) => braced,
            None if digits > 0 => after.split_at(digits),
            None => {
                parts.push(Part::Text("$".into()));
                rest = after.strip_prefix('$').unwrap_or(after);
                continue;
            }
        };
        let by_number = name.parse().ok().filter(|group| *group < regex.captures_len());
        let group = by_number.or_else(|| regex.capture_names().position(|known| known == Some(name)));
        parts.push(Part::Group(group.ok_or_else(|| {
            Error::invalid(format!(
                "The replacement uses the group “{name}”, which the expression does not have."
            ))
            .with_remedy("Write $$ for a dollar sign, and ${1}0 for group 1 and then a digit.")
        })?));
    }
    parts.push(Part::Text(rest.into()));
    Ok(parts)
}

impl Replacer {
    pub fn new(replacement: &Replacement) -> Result<Self> {
        let Replacement { find, with, regex: is_regex, match_case } = replacement;
        if find.is_empty() {
            return Err(Error::invalid("Give a text to find."));
        }
        if find.len().max(with.len()) > TEXT_BYTES {
            return Err(Error::invalid(format!(
                "What to find and its replacement can each have at most {} KiB.",
                TEXT_BYTES >> 10
            )));
        }
        let pattern = if *is_regex { find.clone() } else { regex::escape(find) };
        let regex = RegexBuilder::new(&pattern).case_insensitive(!match_case).build().map_err(|error| {
            let cause = error.to_string();
            let cause =
                cause.lines().last().unwrap_or_default().trim_start_matches("error: ").trim_end_matches('.');
            Error::invalid(format!("The regular expression cannot be used: {cause}."))
        })?;
        let with = if *is_regex { template(&regex, with)? } else { vec![Part::Text(with.clone())] };
        Ok(Self { regex, with, is_plain: !is_regex })
    }

    pub fn is_in(&self, text: &str) -> bool {
        self.regex.is_match(text)
    }

    /// A quick test. Escapes can hide a match, and so can what surrounds a part that an expression is anchored to.
    pub fn cannot_be_in(&self, text: &str) -> bool {
        self.is_plain && !text.contains('\\') && !self.is_in(text)
    }

    fn expand(&self, found: &Captures) -> String {
        let texts = self.with.iter().map(|part| match part {
            Part::Text(text) => text.as_str(),
            Part::Group(group) => found.get(*group).map_or("", |group| group.as_str()),
        });
        texts.collect()
    }

    /// Each match that changes, with what it becomes. None if that is more than a value may hold.
    pub fn changes(&self, text: &str) -> Option<Vec<(Range<usize>, String)>> {
        let (mut changes, mut bytes) = (Vec::new(), 0);
        for found in self.regex.captures_iter(text) {
            let (span, new) = (found.get(0)?.range(), self.expand(&found));
            bytes += new.len();
            if bytes > limits::VALUE_BYTES {
                return None;
            } else if new != text[span.clone()] {
                changes.push((span, new));
            }
        }
        Some(changes)
    }
}
