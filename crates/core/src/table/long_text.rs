//! Text that a workbook's cell cannot hold. The cell keeps the start and a mark, and a second worksheet the
//! rest, under a key that sorting the rows does not disturb.

use std::collections::HashMap;

use super::{Cell, Form, Row};

/// In UTF-16 units.
pub const CELL_LENGTH: usize = 32_767;
pub const WORKSHEET: &str = "Long texts";
const PART_LENGTH: usize = 32_000;
const MARK_START: &str = "⟦continued in the worksheet Long texts: ";
const MARK_END: &str = "⟧";

pub fn length(text: &str) -> usize {
    text.chars().map(char::len_utf16).sum()
}

pub fn is_too_long(text: &str) -> bool {
    text.len() > CELL_LENGTH && length(text) > CELL_LENGTH
}

/// Whether it is as long as what spreadsheets leave of a longer text.
pub fn fills_a_cell(text: &str) -> bool {
    text.len() >= CELL_LENGTH - 16 && (CELL_LENGTH - 16..=CELL_LENGTH).contains(&length(text))
}

/// The start, the key and the number of further parts.
fn marked(text: &str) -> Option<(&str, &str, usize)> {
    let (start, mark) = text.strip_suffix(MARK_END)?.rsplit_once(MARK_START)?;
    let (key, parts) = mark.split_once('/')?;
    Some((start, key, parts.parse().ok()?))
}

pub struct Split<'a> {
    pub cell: String,
    pub key: String,
    pub parts: Vec<&'a str>,
}

/// rust_xlsxwriter spells a return `_x000D_`, whose underscore would complete a `_x0041` just before it.
fn completes_an_escape(before: &str, letter: char) -> bool {
    let is_spelled_out = letter < ' ' && !"\t\n".contains(letter) || "\u{fffe}\u{ffff}".contains(letter);
    is_spelled_out && before.len() >= 6 && before.as_bytes()[before.len() - 6..].starts_with(b"_x")
}

/// None for text that a cell holds as it is.
pub fn split(text: &str) -> Option<Split<'_>> {
    let has_escape = text.contains("_x")
        && text.char_indices().any(|(at, letter)| completes_an_escape(&text[..at], letter));
    if !is_too_long(text) && !has_escape && !text.contains(MARK_START) {
        return None;
    }
    let (mut parts, mut start, mut units) = (Vec::new(), 0, 0);
    for (at, letter) in text.char_indices() {
        if units >= PART_LENGTH || completes_an_escape(&text[..at], letter) {
            parts.push(&text[start..at]);
            (start, units) = (at, 0);
        }
        units += letter.len_utf16();
    }
    parts.push(&text[start..]);
    let key = format!("t{:016x}", xxhash_rust::xxh3::xxh3_64(text.as_bytes()));
    let cell = format!("{}{MARK_START}{key}/{}{MARK_END}", parts.remove(0), parts.len());
    Some(Split { cell, key, parts })
}

/// The parts of the second worksheet, by key and number.
#[derive(Default)]
pub struct Rests(HashMap<(Box<str>, usize), Box<str>>);

impl Rests {
    pub fn new(rows: Vec<Row>) -> Self {
        let part = |row: Row| {
            let [key, number, text] = <[Cell; 3]>::try_from(row.cells).ok()?;
            Some(((key.text, number.text.parse().ok()?), text.text))
        };
        Self(rows.into_iter().filter_map(part).collect())
    }

    fn whole(&self, text: &str) -> Option<String> {
        let (start, key, count) = marked(text)?;
        (1..=count)
            .try_fold(start.to_owned(), |whole, number| Some(whole + self.0.get(&(key.into(), number))?))
    }

    /// Makes the cell whole, or leaves its start and says that it is cut.
    pub fn complete(&self, cell: &mut Cell) {
        let Some(at) = cell.text.rfind(MARK_START) else { return };
        (cell.form, cell.text) = match self.whole(&cell.text) {
            Some(whole) => (Form::Exact, whole.into()),
            None => (Form::Cut, cell.text[..at].into()),
        };
    }
}

/// For a workbook that was saved as CSV, which keeps only one worksheet.
pub fn notice_cut(cell: &mut Cell) {
    if cell.text.len() >= PART_LENGTH / 2 {
        Rests::default().complete(cell);
    }
}
