//! Numbers as people and spreadsheets spell them. Digits stay text, so that none is rounded away.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::reading::{Reading, plain, unanimous};

const LONGEST: usize = 400;
const CURRENCIES: [char; 10] = ['$', '€', '£', '¥', '₹', '₽', '₩', '₺', '₪', '￥'];
/// A spreadsheet keeps this many digits of a number.
pub const KEPT_DIGITS: usize = 15;
/// From this power of ten, Excel shows and saves a number as 1.23457E+11.
const SHORTENED_FROM: i32 = 11;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum DecimalMark {
    Point,
    Comma,
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The digits before the decimal mark, if their groups are those of thousands, or of lakhs.
fn ungrouped(whole: &str, other_mark: char) -> Option<String> {
    let Some(separator) = whole.chars().find(|letter| !letter.is_ascii_digit()) else {
        return Some(whole.into());
    };
    let groups: Vec<&str> = whole.split(separator).collect();
    let [first, middle @ .., last] = groups.as_slice() else { return None };
    let fits = [other_mark, ' ', '\''].contains(&separator)
        && groups.iter().all(|group| is_digits(group))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && [3, 2].iter().any(|width| middle.iter().all(|group| group.len() == *width))
        && last.len() == 3;
    fits.then(|| groups.concat())
}

fn shifted(whole: &str, fraction: &str, exponent: i32) -> Option<(String, String)> {
    let shift = usize::try_from(exponent.unsigned_abs()).ok().filter(|shift| *shift <= LONGEST)?;
    let zeros = "0".repeat(shift);
    let digits = format!("{zeros}{whole}{fraction}{zeros}");
    let (whole, fraction) = digits.split_at(whole.len() + if exponent < 0 { 0 } else { 2 * shift });
    Some((whole.trim_start_matches('0').into(), fraction.trim_end_matches('0').into()))
}

fn read_with(text: &str, mark: DecimalMark) -> Option<String> {
    let (mark, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let is_dressing = |letter| letter == ' ' || CURRENCIES.contains(&letter);
    let text = text.trim_matches(is_dressing);
    let in_brackets = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let (sign, text) = match in_brackets.or_else(|| text.strip_prefix('-')) {
        Some(rest) => ("-", rest),
        None => ("", text.strip_prefix('+').unwrap_or(text)),
    };
    let text = text.trim_matches(is_dressing);
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) if !mantissa.contains(other) => (mantissa, Some(exponent.parse().ok()?)),
        _ => (text, None),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    let whole = ungrouped(whole, other)?;
    if !is_digits(fraction) || whole.len() + fraction.len() == 0 {
        return None;
    }
    let (whole, fraction) = match exponent {
        Some(exponent) => shifted(&whole, fraction, exponent)?,
        None => (whole, fraction.into()),
    };
    let whole = if whole.is_empty() { "0" } else { &whole };
    Some(format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." }))
}

fn both_ways(text: &str) -> (Option<String>, Option<String>) {
    if text.len() > LONGEST {
        return (None, None);
    }
    let text = plain(text);
    (read_with(&text, DecimalMark::Point), read_with(&text, DecimalMark::Comma))
}

/// As digits with a decimal point. `mark` decides only what could be read both ways.
pub fn read(text: &str, mark: Option<DecimalMark>) -> Reading<String> {
    match (both_ways(text), mark) {
        ((Some(one), Some(other)), None) if one != other => Reading::Ambiguous,
        ((_, Some(number)), Some(DecimalMark::Comma)) | ((Some(number), _) | (_, Some(number)), _) => {
            Reading::Clear(number)
        }
        ((None, None), _) => Reading::Not,
    }
}

/// The mark that a number must have been written with.
pub fn witness(text: &str) -> Option<DecimalMark> {
    match both_ways(text) {
        (Some(_), None) => Some(DecimalMark::Point),
        (None, Some(_)) => Some(DecimalMark::Comma),
        _ => None,
    }
}

/// The mark of a column, if its numbers show one and agree.
pub fn evidence<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<DecimalMark> {
    unanimous(texts.into_iter().filter_map(witness))
}

/// Without the zeros that do not count, so that equal numbers are equal texts.
pub fn bare(number: &str) -> String {
    let (sign, digits) = number.strip_prefix('-').map_or(("", number), |digits| ("-", digits));
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    match (whole.trim_start_matches('0'), fraction.trim_end_matches('0')) {
        ("", "") => "0".into(),
        (whole, "") => format!("{sign}{whole}"),
        (whole, fraction) => format!("{sign}{whole:0>1}.{fraction}"),
    }
}

/// Whether it is digits, with at most a minus sign and a decimal point.
pub fn is_plain(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text);
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, "0"));
    [whole, fraction].iter().all(|part| !part.is_empty() && is_digits(part))
}

/// Whether it is a long number of which a spreadsheet saved only the start, as in 1.23457E+15.
pub fn is_shortened(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.trim().split_once("E+").or_else(|| text.trim().split_once("e+"))
    else {
        return false;
    };
    let mantissa = mantissa.trim_start_matches('-').replace(',', ".");
    let decimals = i32::try_from(mantissa.len().saturating_sub(2)).unwrap_or(i32::MAX);
    is_plain(&mantissa)
        && exponent.parse().is_ok_and(|power: i32| power >= SHORTENED_FROM && power > decimals)
}
