//! Writes rows as CSV or XLSX while they arrive, so that memory does not grow with their number.

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use jiff::civil::{DateTime, Time};
use rust_xlsxwriter::{Format as Style, FormatAlign, Workbook, Worksheet, XlsxError};

use super::guard::{could_be_formula, guard};
use super::{COLUMNS, ROWS, dates, long_text, numbers};
use crate::error::{Error, Result};

/// Excel shows longer numbers as 1.23457E+11.
const SHOWN_DIGITS: usize = 11;
const WORKSHEET_NAME_LENGTH: usize = 31;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Csv,
    Xlsx,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        match path.extension().map(|ending| ending.to_string_lossy().to_lowercase()).as_deref() {
            Some("csv") => Ok(Self::Csv),
            Some("xlsx") => Ok(Self::Xlsx),
            _ => Err(Error::invalid(format!("The name {} must end in .csv or .xlsx.", path.display()))),
        }
    }
}

/// What a column's cells are, where they can be that without changing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    Text,
    Numbers,
    Dates,
}

#[derive(Debug, Default, PartialEq)]
pub struct Written {
    pub rows: u32,
    /// Cells that are longer than a spreadsheet's.
    pub long_cells: u32,
}

impl Written {
    fn count(&mut self, cells: &[String]) {
        self.rows += 1;
        self.long_cells += cells.iter().map(|text| u32::from(long_text::is_too_long(text))).sum::<u32>();
    }
}

type Rows<'a> = &'a mut dyn Iterator<Item = io::Result<Vec<String>>>;

fn write_csv(
    file: &mut File,
    columns: &[(String, Holds)],
    rows: Rows,
    written: &mut Written,
) -> io::Result<()> {
    // Without the mark, Excel reads UTF-8 as the system's code page.
    file.write_all("\u{feff}".as_bytes())?;
    let mut csv = csv::WriterBuilder::new()
        .quote_style(csv::QuoteStyle::NonNumeric)
        .terminator(csv::Terminator::CRLF)
        .buffer_capacity(1 << 16)
        .from_writer(file);
    csv.write_record(columns.iter().map(|(heading, _)| guard(heading).into_owned()))?;
    for row in rows {
        let row = row?;
        for (text, (_, holds)) in row.iter().zip(columns) {
            let is_number = *holds == Holds::Numbers && numbers::is_plain(text);
            csv.write_field(if is_number { text.into() } else { guard(text) }.as_bytes())?;
        }
        csv.write_record(None::<&[u8]>)?;
        written.count(&row);
    }
    csv.flush()
}

struct Styles {
    text: Style,
    /// Stays text even when it is edited and its format is changed.
    quoted: Style,
    heading: Style,
    plain: Style,
    date: Style,
    date_time: Style,
}

impl Styles {
    fn new() -> Self {
        let plain = Style::new().set_align(FormatAlign::Top);
        let with = |format: &str| plain.clone().set_num_format(format);
        Self {
            text: with("@"),
            quoted: with("@").set_quote_prefix(),
            heading: with("@").set_bold(),
            date: with("yyyy-mm-dd"),
            date_time: with("yyyy-mm-dd hh:mm:ss"),
            plain,
        }
    }

    fn for_text(&self, text: &str) -> &Style {
        if could_be_formula(text) || text.starts_with('\'') { &self.quoted } else { &self.text }
    }

    /// The cell as a number, if it would read back the same.
    fn as_number(&self, text: &str, holds: Holds) -> Option<(f64, &Style)> {
        match holds {
            Holds::Numbers if text.len() <= SHOWN_DIGITS && numbers::is_plain(text) => {
                let number: f64 = text.parse().ok()?;
                (number.to_string() == text && text != "-0").then_some((number, &self.plain))
            }
            Holds::Dates if [10, 19].contains(&text.len()) => {
                let at: DateTime = text.parse().ok()?;
                let is_day = text.len() == 10 && at.time() == Time::midnight();
                Some((dates::to_serial(at)?, if is_day { &self.date } else { &self.date_time }))
            }
            _ => None,
        }
    }
}

fn worksheet_name(title: &str) -> String {
    let allowed = title.chars().filter(|letter| !"[]:*?/\\'".contains(*letter) && !letter.is_control());
    let name: String = allowed.filter(|letter| letter.len_utf16() == 1).take(WORKSHEET_NAME_LENGTH).collect();
    let is_taken = ["", "history", "long texts"].contains(&name.trim().to_lowercase().as_str());
    if is_taken { "Records".into() } else { name.trim().into() }
}

fn write_header(
    sheet: &mut Worksheet,
    columns: &[(String, Holds)],
    styles: &Styles,
) -> Result<(), XlsxError> {
    sheet.set_freeze_panes(1, 0)?;
    for (column, (heading, holds)) in (0..).zip(columns) {
        let least = if *holds == Holds::Numbers { 10 } else { 20 };
        sheet
            .set_column_width(column, u8::try_from(heading.len() + 4).unwrap_or(u8::MAX).clamp(least, 40))?;
        // What is typed into an empty cell then keeps its leading zeros too.
        if *holds == Holds::Text {
            sheet.set_column_format(column, &styles.text)?;
        }
        sheet.write_string_with_format(0, column, heading, &styles.heading)?;
    }
    Ok(())
}

fn write_xlsx(
    file: &mut File,
    title: &str,
    columns: &[(String, Holds)],
    rows: Rows,
    written: &mut Written,
) -> Result<(), XlsxError> {
    let (mut book, styles) = (Workbook::new(), Styles::new());
    let sheet = book.add_worksheet_with_constant_memory()?.set_name(worksheet_name(title))?;
    write_header(sheet, columns, &styles)?;
    let (mut continued, mut parts_written) = (HashSet::new(), 0);
    for (number, row) in (1..).zip(rows) {
        let row = row?;
        if number >= ROWS {
            return Err(io::Error::other("a worksheet holds 1,048,575 records. Export as CSV").into());
        }
        for (column, (text, (_, holds))) in
            (0..).zip(row.iter().zip(columns)).filter(|(_, (text, _))| !text.is_empty())
        {
            let sheet = book.worksheet_from_index(0)?;
            if let Some((value, style)) = styles.as_number(text, *holds) {
                sheet.write_number_with_format(number, column, value, style)?;
                continue;
            }
            let split = long_text::split(text);
            let start = split.as_ref().map_or(text, |split| &split.cell);
            sheet.write_string_with_format(number, column, start, styles.for_text(text))?;
            let Some(split) = split.filter(|split| continued.insert(split.key.clone())) else { continue };
            if continued.len() == 1 {
                let headings = ["Key", "Part", "Text"].map(|heading| (heading.into(), Holds::Text));
                let sheet = book.add_worksheet_with_constant_memory()?.set_name(long_text::WORKSHEET)?;
                write_header(sheet, &headings, &styles)?;
            }
            let sheet = book.worksheet_from_index(1)?;
            for (part, text) in (1_u32..).zip(split.parts) {
                parts_written += 1;
                sheet.write_string_with_format(parts_written, 0, &split.key, &styles.text)?;
                sheet.write_number_with_format(parts_written, 1, part, &styles.plain)?;
                sheet.write_string_with_format(parts_written, 2, text, styles.for_text(text))?;
            }
        }
        written.count(&row);
    }
    let last_column = u16::try_from(columns.len().saturating_sub(1)).unwrap_or(u16::MAX);
    book.worksheet_from_index(0)?.autofilter(0, 0, written.rows, last_column)?;
    book.save_to_writer(file)
}

/// Replaces the file once all is written. An error among the rows leaves it as it was.
pub fn write(
    path: &Path,
    format: Format,
    title: &str,
    columns: &[(String, Holds)],
    rows: Rows,
) -> Result<Written> {
    if columns.len() > COLUMNS {
        return Err(Error::invalid(format!(
            "There are {} columns, and a spreadsheet holds 16,384.",
            columns.len()
        ))
        .with_remedy("Choose the columns to export."));
    }
    let mut written = Written::default();
    crate::files::replace(path, |file| match format {
        Format::Csv => write_csv(file, columns, rows, &mut written),
        Format::Xlsx => write_xlsx(file, title, columns, rows, &mut written).map_err(|error| match error {
            XlsxError::IoError(error) => error,
            other => io::Error::other(other),
        }),
    })?;
    Ok(written)
}
