//! Tables as people and spreadsheets save them. Nothing here knows of records.

pub mod dates;
mod decoding;
mod delimited;
mod guard;
pub mod long_text;
pub mod numbers;
mod reading;
#[cfg(test)]
mod tests;
mod workbook;
mod writing;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use decoding::code_pages;
pub use guard::{guard, unguard};
pub use reading::{Reading, unanimous};
pub use writing::{Format, Holds, write};

use crate::error::{Error, Result};

/// Of a file, and of the text in its cells.
const FILE_BYTES: u64 = 1 << 30;
/// As in Excel.
const ROWS: u32 = 1_048_576;
const COLUMNS: usize = 16_384;
const FILLED_CELLS: usize = 30_000_000;
/// The header is among this many rows that are not empty.
const HEADER_DEPTH: usize = 100;

/// What the file says of a cell, beyond its text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// As someone typed it, with any stray spaces.
    Typed,
    /// In quotes, so its spaces are meant.
    Quoted,
    /// In a workbook's cell that is formatted as text.
    Exact,
    /// A workbook's number, with a decimal point.
    Number,
    /// A workbook's date or time, year first.
    Date,
    Flag,
    /// It has no value, and the text says why.
    Broken,
    /// The start of a long text whose rest is missing.
    Cut,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Cell {
    pub column: u16,
    pub form: Form,
    pub text: Box<str>,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Row {
    /// As a spreadsheet numbers it.
    pub number: u32,
    /// How many fields the line has. Workbooks do not say.
    pub width: Option<usize>,
    /// Those that are not empty, from left to right.
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: u16) -> Option<&Cell> {
        self.cells.binary_search_by_key(&column, |cell| cell.column).ok().map(|at| &self.cells[at])
    }

    fn is_blank(&self) -> bool {
        self.cells.iter().all(|cell| cell.text.trim().is_empty())
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Table {
    pub header: Row,
    pub rows: Vec<Row>,
    /// The code page, where the file is not in Unicode.
    pub encoding: Option<&'static str>,
    pub worksheet: Option<String>,
    pub worksheets: Vec<String>,
    pub from_1904: bool,
}

pub struct Wishes<'a> {
    pub encoding: Option<&'a str>,
    pub worksheet: Option<&'a str>,
    pub header_row: Option<u32>,
    /// Whether a cell reads like the name of a column. It shows the header, the separator and the worksheet.
    pub is_heading: &'a dyn Fn(&str) -> bool,
}

#[derive(Debug, PartialEq)]
pub enum Opened {
    Table(Table),
    /// The likely code pages, each with a piece of the file as it reads in it.
    WhichEncoding(Vec<(&'static str, String)>),
    WhichWorksheet(Vec<String>),
}

/// `A` for 0, `AA` for 26.
pub fn column_letters(column: u16) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.into(),
        before => format!("{}{last}", column_letters(before - 1)),
    }
}

fn headings_in(row: &Row, wishes: &Wishes) -> usize {
    row.cells.iter().filter(|cell| (wishes.is_heading)(&cell.text)).count()
}

/// The place of the first row with most headings, or of the first full one if none has any, and its headings.
fn find_header(rows: &[Row], wishes: &Wishes) -> Option<(usize, usize)> {
    if let Some(number) = wishes.header_row {
        let at = rows.iter().position(|row| row.number == number)?;
        return Some((at, headings_in(&rows[at], wishes)));
    }
    let top = &rows[..rows.len().min(HEADER_DEPTH)];
    let scores = top.iter().map(|row| headings_in(row, wishes)).enumerate();
    let (at, most) = scores.rev().max_by_key(|(_, score)| *score)?;
    let widest = top.iter().map(|row| row.cells.len()).max()?;
    let first_full = top.iter().position(|row| row.cells.len() * 2 > widest)?;
    // One value that happens to read like a heading does not make its row the header.
    let is_chance = most == 1 && at > first_full && top[at].cells.len() > 2;
    Some(if most == 0 || is_chance { (first_full, 0) } else { (at, most) })
}

fn headed(mut rows: Vec<Row>, wishes: &Wishes) -> Result<Table> {
    let (at, _) = find_header(&rows, wishes).ok_or_else(|| match wishes.header_row {
        Some(number) if !rows.is_empty() => {
            Error::invalid(format!("Row {number} is empty, so it is no header."))
        }
        _ => Error::invalid("The file is empty.").with_remedy("It needs a row that names its columns."),
    })?;
    let header = rows.drain(..=at).next_back().unwrap_or_default();
    // Tables that were pasted below one another repeat their header.
    let texts = |row: &Row| row.cells.iter().map(|cell| cell.text.clone()).collect::<Vec<_>>();
    let width = header.cells.len();
    let is_header = |row: &Row| {
        width > 1
            && row.cells.len() == width
            && row.cells[0].text == header.cells[0].text
            && texts(row) == texts(&header)
    };
    rows.retain(|row| !is_header(row));
    Ok(Table { header, rows, ..Table::default() })
}

fn too_large(what: &str) -> Error {
    Error::invalid(format!("The file has more than {what}, the limit for an import."))
        .with_remedy("Split it into several files.")
}

/// Counts what has been read against the limits.
#[derive(Default)]
struct Tally {
    cells: usize,
    bytes: u64,
}

impl Tally {
    fn count(&mut self, text: &str) -> Result<()> {
        self.cells += 1;
        self.bytes += text.len() as u64;
        if self.cells > FILLED_CELLS {
            return Err(too_large("30 million filled cells"));
        }
        if self.bytes > FILE_BYTES { Err(too_large("1 GiB of text")) } else { Ok(()) }
    }

    fn cell(&mut self, row: u32, column: usize, form: Form, text: &str) -> Result<Cell> {
        self.count(text)?;
        match u16::try_from(column) {
            _ if row > ROWS => Err(too_large("1,048,576 rows")),
            Ok(column) if usize::from(column) < COLUMNS => Ok(Cell { column, form, text: text.into() }),
            _ => Err(too_large(&format!("16,384 columns in row {row}"))),
        }
    }
}

fn wrong_kind(what: &str) -> Error {
    Error::invalid(format!("The file is {what}, not a CSV file or an XLSX workbook."))
        .with_remedy("Open it in a spreadsheet program, and save it as .xlsx or .csv.")
}

/// What the file holds decides how it is read, whatever its name.
pub fn open(path: &Path, wishes: &Wishes) -> Result<Opened> {
    let failed = |error| Error::file(path, &error);
    let about = path.metadata().map_err(failed)?;
    if about.len() > FILE_BYTES {
        return Err(too_large("1 GiB"));
    }
    let mut bytes = Vec::new();
    File::open(path).and_then(|file| file.take(FILE_BYTES + 1).read_to_end(&mut bytes)).map_err(failed)?;
    if bytes.len() as u64 > FILE_BYTES {
        return Err(too_large("1 GiB"));
    }
    read(bytes, wishes)
}

fn read(bytes: Vec<u8>, wishes: &Wishes) -> Result<Opened> {
    if workbook::is_container(&bytes) {
        return workbook::read(&bytes, wishes);
    }
    let (text, encoding) = match decoding::decode(bytes, wishes.encoding)? {
        decoding::Decoded::Text(text, encoding) => (text, encoding),
        decoding::Decoded::Unsure(candidates) => return Ok(Opened::WhichEncoding(candidates)),
    };
    Ok(Opened::Table(Table { encoding, ..delimited::read(&text, wishes)? }))
}
