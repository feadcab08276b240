//! The apostrophe that keeps a CSV cell from being run as a formula, and from losing its outer spaces.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::numbers::is_shortened;
use super::{Cell, Form};

const FORMULA_STARTS: [char; 11] = ['=', '+', '-', '@', '\t', '\r', '\n', '＝', '＋', '－', '＠'];

pub fn could_be_formula(text: &str) -> bool {
    text.starts_with(FORMULA_STARTS) || text.trim_start().starts_with(FORMULA_STARTS)
}

/// Spaces around one line are taken for a slip. Those around several lines are left alone.
fn trimmed(text: &str) -> &str {
    if text.contains(['\n', '\r']) { text } else { text.trim() }
}

/// People type the apostrophe themselves before such digits, which a spreadsheet would spoil.
fn is_fragile_number(text: &str) -> bool {
    (text.starts_with('0') && text.len() > 2 || text.len() > 11)
        && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether an apostrophe before `text` would be read as a guard.
fn follows_guard(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    could_be_formula(bare) || trimmed(bare) != bare || is_fragile_number(bare) || is_shortened(bare)
}

pub fn guard(text: &str) -> Cow<'_, str> {
    if follows_guard(text) && !is_fragile_number(text) { format!("'{text}").into() } else { text.into() }
}

pub fn unguard(text: &str) -> &str {
    text.strip_prefix('\'').filter(|rest| follows_guard(rest)).unwrap_or(text)
}

impl Cell {
    /// Whether no spreadsheet can have taken it for a number or a date.
    pub fn is_exact(&self) -> bool {
        self.form == Form::Exact || unguard(&self.text).len() < self.text.len()
    }

    /// The text that was meant: without a guard, and if it was typed, without slips.
    pub fn meant(&self) -> Cow<'_, str> {
        match self.form {
            Form::Typed if !self.is_exact() && is_nfc(&self.text) => trimmed(&self.text).into(),
            Form::Typed if !self.is_exact() => trimmed(&self.text).nfc().collect(),
            Form::Typed | Form::Quoted => unguard(&self.text).into(),
            _ => (*self.text).into(),
        }
    }
}
