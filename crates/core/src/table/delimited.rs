//! Splits text into rows and cells. The `csv` crate hides what an import must know: which cells were in
//! quotes, the empty lines that a spreadsheet counts as rows, and a quote that is never closed.

use std::borrow::Cow;

use super::{Form, HEADER_DEPTH, Row, Table, Tally, Wishes, find_header, headed, wrong_kind};
use crate::error::{Error, Result};

const SEPARATORS: [u8; 4] = *b",;\t|";
const CODE_FENCE: &str = "```";

struct Splitter<'a> {
    rest: &'a str,
    separator: u8,
    /// Of the row that was read last.
    number: u32,
    tally: Tally,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self { rest: text, separator, number: 0, tally: Tally::default() }
    }

    fn field_end(&self, text: &str) -> usize {
        text.bytes()
            .position(|byte| byte == self.separator || byte == b'\n' || byte == b'\r')
            .unwrap_or(text.len())
    }

    fn field(&mut self) -> Result<(Form, Cow<'a, str>)> {
        if let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"') {
            let mut from = 0;
            let close = loop {
                let at = from + inside[from..].find('"').ok_or_else(|| self.unclosed())?;
                if !inside[at + 1..].starts_with('"') {
                    break at;
                }
                from = at + 2;
            };
            let (text, after) = (&inside[..close], &inside[close + 1..]);
            let end = self.field_end(after);
            if after[..end].trim().is_empty() {
                self.rest = &after[end..];
                return Ok((
                    Form::Quoted,
                    if from > 0 { text.replace("\"\"", "\"").into() } else { text.into() },
                ));
            }
            // Text that merely starts with a quotation is taken as typed, unless cells would be lost in it.
            if self.field_end(text) < text.len() {
                return Err(self.unclosed());
            }
        }
        let (text, rest) = self.rest.split_at(self.field_end(self.rest));
        self.rest = rest;
        Ok((Form::Typed, text.into()))
    }

    fn unclosed(&self) -> Error {
        Error::invalid(format!(
            "A quotation mark in row {} opens a cell that is never properly closed.",
            self.number
        ))
        .with_remedy("The file may be cut short. Inside a quoted cell, a quotation mark is written twice.")
    }

    /// The next row that is not blank.
    fn row(&mut self) -> Result<Option<Row>> {
        while !self.rest.is_empty() {
            self.number = self.number.saturating_add(1);
            let mut row = Row { number: self.number, ..Row::default() };
            for column in 0.. {
                let (form, text) = self.field()?;
                if !text.is_empty() {
                    row.cells.push(self.tally.cell(self.number, column, form, &text)?);
                }
                match self.rest.strip_prefix(char::from(self.separator)) {
                    Some(rest) => self.rest = rest,
                    None => {
                        row.width = Some(column + 1);
                        break;
                    }
                }
            }
            let line_ends = ["\r\r\n", "\r\n", "\n", "\r"];
            self.rest = line_ends.iter().find_map(|end| self.rest.strip_prefix(end)).unwrap_or(self.rest);
            if !row.is_blank() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }
}

/// A first line `sep=;`, which spreadsheets obey and do not show.
fn declared_separator(text: &str) -> Option<(u8, &str)> {
    let (line, rest) = text.split_at(text.find(['\r', '\n'])?);
    let line = line.trim_start_matches('"').as_bytes();
    let separator = *line.get(4).filter(|byte| byte.is_ascii() && line[..4].eq_ignore_ascii_case(b"sep="))?;
    let is_alone = line[5..].iter().all(|byte| [b'"', b' ', b',', separator].contains(byte));
    is_alone.then(|| (separator, rest.strip_prefix("\r\n").unwrap_or(&rest[1..])))
}

/// The one that gives most headings, and then the widest header.
fn likely_separator(text: &str, wishes: &Wishes) -> u8 {
    let merit = |separator: &u8| {
        let mut splitter = Splitter::new(text, *separator);
        let depth = HEADER_DEPTH.max(wishes.header_row.unwrap_or(0) as usize);
        let top: Vec<Row> = std::iter::from_fn(|| splitter.row().ok().flatten()).take(depth).collect();
        find_header(&top, wishes).map(|(at, headings)| {
            let alike = top.iter().filter(|row| row.width == top[at].width).count();
            (headings, top[at].cells.len() > 1, alike * top[at].cells.len())
        })
    };
    SEPARATORS.into_iter().rev().max_by_key(merit).unwrap_or(b',')
}

fn check_kind(text: &str) -> Result<()> {
    let start: String = text.trim_start().chars().take(16).filter(|letter| !letter.is_whitespace()).collect();
    let starts = |openings: &[&str]| openings.iter().any(|opening| start.to_lowercase().starts_with(opening));
    match () {
        () if starts(&["<!doctype", "<html", "<table"]) => Err(wrong_kind("a web page")),
        () if starts(&["<?xml"]) => Err(wrong_kind("an XML document")),
        () if starts(&["{\"", "[{"]) => Err(wrong_kind("JSON")),
        () => Ok(()),
    }
}

/// Its missing cells would otherwise clear values.
fn check_last_row(table: &Table, text: &str) -> Result<()> {
    let Some((last, others)) = table.rows.split_last() else { return Ok(()) };
    let width = table.header.width;
    if last.width < width
        && !text.ends_with(['\n', '\r'])
        && !others.is_empty()
        && others.iter().all(|row| row.width == width)
    {
        return Err(Error::invalid(format!(
            "The file stops in the middle of row {}, so it is cut short.",
            last.number
        ))
        .with_remedy("Save or download it again. If the row is complete, end it with a line break."));
    }
    Ok(())
}

pub fn read(text: &str, wishes: &Wishes) -> Result<Table> {
    // DOS ends a file with Ctrl+Z, and joining tools add a second byte-order mark.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    check_kind(text)?;
    let (separator, text) =
        declared_separator(text).unwrap_or_else(|| (likely_separator(text, wishes), text));
    let mut splitter = Splitter::new(text, separator);
    let mut rows = Vec::new();
    while let Some(row) = splitter.row()? {
        rows.push(row);
    }
    if text.starts_with(CODE_FENCE) {
        rows.retain(|row| row.width != Some(1) || !row.cells[0].text.starts_with(CODE_FENCE));
    }
    if !text.contains('\n') {
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells).filter(|cell| cell.text.contains('\r')) {
            cell.text = cell.text.replace('\r', "\n").into();
        }
    }
    rows.iter_mut().flat_map(|row| &mut row.cells).for_each(super::long_text::notice_cut);
    let table = headed(rows, wishes)?;
    check_last_row(&table, text).map(|()| table)
}
