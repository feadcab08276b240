//! Reads an XLSX workbook cell by cell, so that a far-off cell costs no more than any other.

use std::io::{Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use zip::ZipArchive;

use super::long_text::{self, Rests};
use super::{Form, HEADER_DEPTH, Opened, Row, Table, Tally, Wishes};
use super::{dates, find_header, headed, numbers, too_large, wrong_kind};
use crate::error::{Error, Result};

const ZIP: &[u8] = b"PK\x03\x04";
/// Holds both the old .xls format and workbooks with a password.
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";
const UNPACKED_BYTES: u64 = 2 << 30;
/// Above this size, no real workbook shrinks by more than the ratio.
const SUSPECT_BYTES: u64 = 64 << 20;
const PACKING_RATIO: u64 = 400;

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

pub fn is_container(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("The workbook is damaged or cut short ({cause})."))
        .with_remedy("Save or download it again.")
}

fn locked() -> Error {
    Error::invalid("The workbook is encrypted with a password.")
        .with_remedy("Save a copy without the password.")
}

/// Unpacks every part once, keeping nothing: the sizes that an archive declares may be lies.
fn check_archive(bytes: &[u8]) -> Result<()> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut declared, mut has_workbook) = (0_u64, false);
    for at in 0..archive.len() {
        let part = archive.by_index_raw(at).map_err(damaged)?;
        if part.encrypted() {
            return Err(locked());
        }
        declared = declared.saturating_add(part.size());
        has_workbook |= part.name_raw().to_ascii_lowercase().ends_with(b"workbook.xml");
    }
    if !has_workbook {
        return Err(wrong_kind("an archive or a document of another kind, such as ODS or Numbers"));
    }
    if declared > UNPACKED_BYTES {
        return Err(too_large("2 GiB once it is unpacked"));
    }
    if declared > SUSPECT_BYTES.max(bytes.len() as u64 * PACKING_RATIO) {
        return Err(Error::invalid(format!(
            "The workbook unpacks to {} MiB, over {PACKING_RATIO} times its size, as no real one does.",
            declared >> 20
        )));
    }
    for at in 0..archive.len() {
        let part = archive.by_index(at).map_err(damaged)?;
        let size = part.size();
        if std::io::copy(&mut part.take(size + 1), &mut std::io::sink()).map_err(damaged)? > size {
            return Err(damaged("a part is larger than it says"));
        }
    }
    Ok(())
}

/// As the cell shows it: without the noise of binary fractions, and with the zeros of a format like `00000`.
fn number_text(number: f64, format: &str) -> String {
    let rounded = format!("{number:.*e}", numbers::KEPT_DIGITS - 1).parse().unwrap_or(number);
    let number: f64 = if number.fract() == 0.0 { number } else { rounded };
    let pads = number >= 0.0 && number.fract() == 0.0 && format.bytes().all(|byte| byte == b'0');
    format!("{number:0width$}", width = if pads { format.len().min(64) } else { 0 })
}

fn date_text(days: f64, from_1904: bool) -> Option<String> {
    let moment = dates::from_serial(days, from_1904)?;
    let clock = if moment.has_seconds { "%H:%M:%S" } else { "%H:%M" };
    let time = moment.time.map(|time| time.strftime(clock).to_string());
    Some(moment.date.map(|date| date.to_string()).into_iter().chain(time).collect::<Vec<_>>().join(" "))
}

fn content(value: &DataRef, format: &str, from_1904: bool) -> (Form, String) {
    let text_form = if format == "@" { Form::Exact } else { Form::Typed };
    match value {
        DataRef::String(text) => (text_form, text.clone()),
        DataRef::SharedString(text) => (text_form, (*text).into()),
        DataRef::Int(number) => (Form::Number, number.to_string()),
        DataRef::Float(number) if number.is_finite() => (Form::Number, number_text(*number, format)),
        DataRef::Float(number) => (Form::Broken, format!("The cell holds {number}, which is no number.")),
        DataRef::Bool(flag) => (Form::Flag, flag.to_string()),
        DataRef::DateTime(at) => match date_text(at.as_f64(), from_1904) {
            Some(text) => (Form::Date, text),
            None => (Form::Broken, format!("The cell is formatted as a date, but {} is none.", at.as_f64())),
        },
        DataRef::DateTimeIso(text) => (Form::Date, text.clone()),
        DataRef::DurationIso(text) => (Form::Typed, text.clone()),
        DataRef::Error(error) => (Form::Broken, format!("The cell shows the spreadsheet error {error}.")),
        DataRef::Empty => (Form::Typed, String::new()),
    }
}

/// Programs that write formulas often leave it to Excel to calculate them. Such a cell is not empty.
fn formulas_without_value(book: &mut Book, name: &str) -> Result<Vec<(u32, u32)>> {
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    let mut places = Vec::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            places.push(cell.pos);
        }
    }
    Ok(places)
}

/// All rows, or those at the top.
fn rows_of(book: &mut Book, name: &str, depth: Option<usize>) -> Result<Vec<Row>> {
    let from_1904 = book.has_1904_epoch();
    let (mut rows, mut tally) = (std::collections::BTreeMap::<u32, Row>::new(), Tally::default());
    let mut add = |(row, column): (u32, u32), form, text: &str| {
        let number = row.saturating_add(1);
        let cell = tally.cell(number, column as usize, form, text)?;
        rows.entry(number).or_insert_with(|| Row { number, ..Row::default() }).cells.push(cell);
        Ok::<_, Error>(rows.len())
    };
    let mut has_gaps = false;
    let mut reader = book.worksheet_cells_reader(name).map_err(damaged)?;
    while let Some((cell, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (form, text) =
            content(cell.get_value(), format.map_or("", |format| &format.format_code), from_1904);
        has_gaps |= text.is_empty();
        if !text.is_empty() && add(cell.get_position(), form, &text)? > depth.unwrap_or(usize::MAX) {
            break;
        }
    }
    drop(reader);
    if has_gaps && depth.is_none() {
        for place in formulas_without_value(book, name)? {
            let why =
                "The cell holds a formula that was never calculated. Open the workbook and save it again.";
            add(place, Form::Broken, why)?;
        }
    }
    let mut rows: Vec<Row> = rows.into_values().filter(|row| !row.is_blank()).collect();
    for row in &mut rows {
        row.cells.sort_by_key(|cell| cell.column);
        row.cells.dedup_by_key(|cell| cell.column);
    }
    Ok(rows)
}

/// The worksheets that could hold the table: those with about as many headings as the best.
fn likely_worksheets(book: &mut Book, names: &[String], wishes: &Wishes) -> Result<Vec<String>> {
    let mut scored = Vec::new();
    for name in names {
        let top = rows_of(book, name, Some(HEADER_DEPTH))?;
        let is_hidden = (book.sheets_metadata().iter())
            .any(|sheet| sheet.name == *name && sheet.visible != SheetVisible::Visible);
        if let Some((at, headings)) = find_header(&top, wishes).filter(|_| !is_hidden) {
            scored.push((name.clone(), if at + 1 < top.len() { 2 * headings } else { headings.min(1) }));
        }
    }
    let best = scored.iter().map(|(_, score)| *score).max().unwrap_or(0);
    Ok(scored.into_iter().filter(|(_, score)| *score * 2 > best || best == 0).map(|(name, _)| name).collect())
}

pub fn read(bytes: &[u8], wishes: &Wishes) -> Result<Opened> {
    let is_zip = bytes.starts_with(ZIP);
    if is_zip {
        check_archive(bytes)?;
    }
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|error| match error {
        XlsxError::Password => locked(),
        _ if !is_zip => wrong_kind("in the old .xls format, or encrypted"),
        other => damaged(other),
    })?;
    let sheets = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    let (long, worksheets): (Vec<String>, Vec<String>) =
        sheets.map(|sheet| sheet.name.clone()).partition(|name| name == long_text::WORKSHEET);
    let chosen = match wishes.worksheet {
        Some(wanted) => {
            let is_wanted = |name: &&String| name.trim().to_lowercase() == wanted.trim().to_lowercase();
            worksheets.iter().find(is_wanted).cloned().ok_or_else(|| {
                Error::invalid(format!("The workbook has no worksheet named “{wanted}”."))
                    .with_remedy(format!("It has: {}.", worksheets.join(", ")))
            })?
        }
        None if worksheets.len() == 1 => worksheets[0].clone(),
        None => match likely_worksheets(&mut book, &worksheets, wishes)? {
            several if several.len() > 1 => return Ok(Opened::WhichWorksheet(several)),
            mut one => one.pop().ok_or_else(|| Error::invalid("The workbook is empty."))?,
        },
    };
    let mut rows = rows_of(&mut book, &chosen, None)?;
    let rests = Rests::new(long.first().map_or(Ok(Vec::new()), |name| rows_of(&mut book, name, None))?);
    let mut tally = Tally::default();
    for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
        rests.complete(cell);
        tally.count(&cell.text)?;
    }
    let from_1904 = book.has_1904_epoch();
    Ok(Opened::Table(Table { worksheet: Some(chosen), worksheets, from_1904, ..headed(rows, wishes)? }))
}
