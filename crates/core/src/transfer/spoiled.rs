//! What a spreadsheet does to a file that is merely opened and saved, told apart from what its user changed.

use unicode_normalization::UnicodeNormalization;

use crate::quoting::in_quotes;
use crate::table::dates::{self, DateOrder};
use crate::table::numbers::{self, DecimalMark, KEPT_DIGITS};
use crate::table::{Cell, Form, Reading, long_text};

pub enum Spoiled {
    /// It is what a spreadsheet makes of the record's value, which therefore stays.
    Kept(String),
    /// Something is lost that nothing here can supply.
    Refused(String),
}

fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// Whether they differ only in what editors and spreadsheets change unasked, and nobody sees.
pub fn is_same(cell: &Cell, meant: &str, current: &str) -> bool {
    let is_flag = || ["true", "false"].iter().any(|flag| flag.eq_ignore_ascii_case(meant));
    meant == current
        || (meant.contains('\r') || current.contains('\r'))
            && with_line_feeds(meant) == with_line_feeds(current)
        || cell.form == Form::Typed && !cell.is_exact() && meant.chars().eq(current.trim().nfc())
        || cell.form == Form::Typed && *cell.text == *current
        || !cell.is_exact() && is_flag() && meant.eq_ignore_ascii_case(current)
}

fn as_number(text: &str) -> Option<String> {
    match numbers::read(text, Some(DecimalMark::Point)) {
        Reading::Clear(number) => Some(number),
        _ => None,
    }
}

/// Whether `rounded` is `whole` with zeros for its last digits.
fn is_rounding_of(rounded: &str, whole: &str) -> bool {
    let (rounded, whole) = (numbers::bare(rounded), numbers::bare(whole));
    let unit = u32::try_from(rounded.len() - rounded.trim_end_matches('0').len())
        .ok()
        .and_then(|zeros| 10_i128.checked_pow(zeros));
    match (rounded.parse::<i128>(), whole.parse::<i128>(), unit) {
        (Ok(rounded), Ok(whole), Some(unit)) => rounded.abs_diff(whole) < unit.unsigned_abs(),
        _ => false,
    }
}

/// Whether the cell is a long number that has lost its last digits.
pub fn has_lost_digits(cell: &Cell, meant: &str) -> bool {
    let digits = meant.trim_start_matches(['-', '0']).split('.').next().unwrap_or_default();
    !cell.is_exact()
        && (numbers::is_shortened(meant) || cell.form == Form::Number && digits.len() > KEPT_DIGITS)
}

fn long_number(cell: &Cell, meant: &str, current: &str) -> Option<Spoiled> {
    let is_lost = has_lost_digits(cell, meant);
    let has_zero_tail = !cell.is_exact()
        && meant.get(..KEPT_DIGITS - 1) == current.get(..KEPT_DIGITS - 1)
        && meant
            .get(KEPT_DIGITS..)
            .is_some_and(|tail| !tail.is_empty() && tail.bytes().all(|digit| digit == b'0'));
    if (is_lost || has_zero_tail)
        && numbers::is_plain(current)
        && as_number(meant).is_some_and(|number| is_rounding_of(&number, current))
    {
        return Some(Spoiled::Kept(format!(
            "A spreadsheet has rounded {current} to {meant}. The record keeps {current}."
        )));
    }
    is_lost.then(|| {
        Spoiled::Refused(format!(
            "A spreadsheet has rounded a long number to {}, and its last digits are lost. Format the column as text, and enter it again.",
            in_quotes(meant)
        ))
    })
}

fn long_text(cell: &Cell, meant: &str, current: &str) -> Option<Spoiled> {
    let is_cut = cell.form == Form::Cut
        || long_text::fills_a_cell(meant) && (!cell.is_exact() || long_text::is_too_long(current));
    let start = || with_line_feeds(meant.trim_end_matches('\u{fffd}'));
    is_cut.then(|| match !meant.is_empty() && with_line_feeds(current).starts_with(&start()) {
        true => Spoiled::Kept("The cell has only the start of a long text. The record keeps the whole.".into()),
        false => Spoiled::Refused(
            "The cell has only the start of a long text, as a spreadsheet holds 32,767 characters. Leave the column out, or use an XLSX export with its worksheet “Long texts”.".into(),
        ),
    })
}

/// Text that a spreadsheet took for a number or a date, and wrote back in its own way.
fn respelled(meant: &str, current: &str) -> Option<Spoiled> {
    let lost_zeros = numbers::is_plain(current)
        && numbers::is_plain(meant)
        && meant.len() < current.len()
        && numbers::bare(current) == meant;
    let gained_zero = numbers::is_plain(current) && meant.strip_suffix(".0") == Some(current);
    let is_that_day =
        |order| match (dates::read(meant, Some(order)), current.parse::<jiff::civil::DateTime>()) {
            (Reading::Clear(read), Ok(held)) => read.date_time().is_some_and(|read| {
                read == held
                    || !meant.contains('-') && Ok(read) == held.with().second(0).build().map_err(drop)
            }),
            _ => false,
        };
    let is_date = current.get(4..5) == Some("-")
        && [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().any(is_that_day);
    (lost_zeros || gained_zero || is_date).then(|| {
        Spoiled::Kept(format!(
            "{} is what a spreadsheet makes of {}, which the record keeps. If you meant it, change it in Fieldwork.",
            in_quotes(meant),
            in_quotes(current)
        ))
    })
}

/// `current` is empty for a new record.
pub fn notice(cell: &Cell, meant: &str, current: &str, is_text: bool) -> Option<Spoiled> {
    long_text(cell, meant, current)
        .or_else(|| long_number(cell, meant, current))
        .or_else(|| respelled(meant, current).filter(|_| is_text && !cell.is_exact()))
}
