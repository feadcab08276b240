//! From a file's cell to the text that the sheet takes.

use jiff::tz::TimeZone;

use super::mapping::Mapped;
use super::report::answer;
use super::spoiled::{self, Spoiled};
use crate::quoting::in_quotes;
use crate::table::dates::{self, DateOrder, Moment};
use crate::table::numbers::{self, DecimalMark};
use crate::table::{Cell, Form, Reading, Table, column_letters, unanimous};
use crate::values::meta_key;
use crate::view::{ColumnKind, ImportOptions, ImportReport, ImportTopic, SheetColumn};

/// Bare numbers that are taken for days: the years 1927 to 2173.
const SERIAL_DAYS: std::ops::Range<f64> = 10_000.0..100_000.0;

/// The conventions that the cells of one column, or of the whole file, show.
struct Witnesses {
    orders: Vec<DateOrder>,
    marks: Vec<DecimalMark>,
}

impl Witnesses {
    fn of(table: &Table, source: u16, kind: ColumnKind) -> Self {
        let cells = table.rows.iter().filter_map(|row| row.cell(source));
        let texts = cells.filter(|cell| !matches!(cell.form, Form::Number | Form::Date)).map(Cell::meant);
        let (mut orders, mut marks) = (Vec::new(), Vec::new());
        match kind {
            ColumnKind::Date | ColumnKind::DateTime => {
                orders.extend(texts.filter_map(|text| dates::witness(&text)))
            }
            ColumnKind::Number => marks.extend(texts.filter_map(|text| numbers::witness(&text))),
            _ => {}
        }
        orders.dedup();
        marks.dedup();
        Self { orders, marks }
    }
}

/// Reads the cells of one column.
pub struct Reader<'a> {
    pub mapped: &'a Mapped,
    pub info: &'a SheetColumn,
    order: Option<DateOrder>,
    mark: Option<DecimalMark>,
    /// None where neither the user nor a workbook says.
    from_1904: Option<bool>,
    zone: Option<&'a TimeZone>,
}

/// The user's word counts first, then the column's other cells, then the file's other columns.
pub fn readers<'a>(
    table: &Table,
    columns: impl Iterator<Item = (&'a Mapped, &'a SheetColumn)>,
    options: &ImportOptions,
    zone: Option<&'a TimeZone>,
) -> Vec<Reader<'a>> {
    let seen: Vec<_> = columns
        .map(|(mapped, info)| (mapped, info, Witnesses::of(table, mapped.source, info.kind)))
        .collect();
    let orders = || seen.iter().flat_map(|(.., seen)| seen.orders.iter().copied());
    let marks = || seen.iter().flat_map(|(.., seen)| seen.marks.iter().copied());
    let (file_order, file_mark) = (unanimous(orders()), unanimous(marks()));
    let readers = seen.iter().map(|(mapped, info, seen)| Reader {
        mapped,
        info,
        order: options.date_order.or(unanimous(seen.orders.iter().copied())).or(file_order),
        mark: options.decimal_mark.or(unanimous(seen.marks.iter().copied())).or(file_mark),
        from_1904: options.dates_from_1904.or(table.worksheet.as_ref().map(|_| table.from_1904)),
        zone,
    });
    readers.collect()
}

impl Reader<'_> {
    /// Whether every record has one, so that an empty cell cannot mean "none".
    fn is_never_empty(&self) -> bool {
        let SheetColumn { id, kind, choices, multiple, .. } = self.info;
        let is_choice =
            *kind == ColumnKind::Choice && !multiple && choices.iter().all(|choice| !choice.value.is_empty());
        meta_key(id).is_none()
            && (is_choice
                || matches!(kind, ColumnKind::DateTime | ColumnKind::Number)
                || id == "slug"
                || id == "author")
    }

    fn place(&self, row: u32) -> String {
        format!("row {row}, column {} ({})", column_letters(self.mapped.source), self.mapped.heading)
    }

    /// The text to set. None if the record's value stays, or the report now says what is wrong.
    pub fn read(
        &self,
        row: u32,
        cell: Option<&Cell>,
        current: &str,
        report: &mut ImportReport,
    ) -> Option<String> {
        let Some(cell) = cell else {
            return (!current.is_empty() && !self.is_never_empty()).then(String::new);
        };
        let meant = cell.meant();
        if spoiled::is_same(cell, &meant, current) {
            return None;
        }
        if meant.is_empty() && cell.form != Form::Cut {
            return self.read(row, None, current, report);
        }
        let is_text = matches!(
            self.info.kind,
            ColumnKind::Text | ColumnKind::LongText | ColumnKind::Markup | ColumnKind::Raw
        );
        let spoiled = match cell.form {
            Form::Broken => Some(Spoiled::Refused(cell.text.to_string())),
            Form::Typed if is_error(&meant) => {
                Some(Spoiled::Refused(format!("The cell shows the spreadsheet error {meant}.")))
            }
            _ => spoiled::notice(cell, &meant, current, is_text),
        };
        match (spoiled, self.info.kind) {
            (Some(Spoiled::Kept(why)), _) => report.warn(Some(row), Some(self.mapped), why),
            (Some(Spoiled::Refused(why)), _) => report.refuse(Some(row), Some(self.mapped), why),
            _ if is_text => {
                let is_unseen = |letter: &char| letter.is_ascii_control() && !letter.is_whitespace();
                if let Some(letter) = meant.chars().find(is_unseen) {
                    let message =
                        format!("The text holds the invisible character U+{:04X}.", u32::from(letter));
                    report.warn(Some(row), Some(self.mapped), message);
                }
                return Some(meant.into());
            }
            _ if meant.trim().is_empty() => return self.read(row, None, current, report),
            (_, ColumnKind::Number) => return self.number(row, cell, meant.trim(), current, report),
            (_, ColumnKind::Date | ColumnKind::Time | ColumnKind::DateTime) => {
                return self.date(row, cell, meant.trim(), current, report);
            }
            _ => return Some(meant.trim().into()),
        }
        None
    }

    fn number(
        &self,
        row: u32,
        cell: &Cell,
        text: &str,
        current: &str,
        report: &mut ImportReport,
    ) -> Option<String> {
        let is_plain = numbers::is_plain(text);
        let mark = match cell.form {
            Form::Number => Some(DecimalMark::Point),
            _ => self.mark.or((is_plain && cell.is_exact()).then_some(DecimalMark::Point)),
        };
        match numbers::read(text, mark) {
            Reading::Clear(number)
                if numbers::is_plain(current) && numbers::bare(&number) == numbers::bare(current) => {}
            // The built-in numbers are whole, and some programs write 3 as 3.0.
            Reading::Clear(number) if meta_key(&self.info.id).is_none() => {
                return Some(numbers::bare(&number));
            }
            Reading::Clear(number) => return Some(number),
            Reading::Not => {
                report.refuse(Some(row), Some(self.mapped), format!("{} is not a number.", in_quotes(text)))
            }
            Reading::Ambiguous => {
                let answers = [("point", DecimalMark::Point), ("comma", DecimalMark::Comma)].map(|(name, mark)| {
                    let is_whole = matches!(numbers::read(text, Some(mark)), Reading::Clear(number) if !number.contains('.'));
                    answer(name, format!("Decimal {name}: {text} is {}", if is_whole { "in the thousands" } else { "a fraction" }))
                });
                let message = format!(
                    "The number {} in {} is ambiguous: its mark may be a decimal mark or a thousands separator.",
                    in_quotes(text),
                    self.place(row)
                );
                report.ask(ImportTopic::DecimalMark, Some(self.mapped.source), message, answers.into());
            }
        }
        None
    }

    fn serial(&self, text: &str, report: &mut ImportReport) -> Option<Moment> {
        let text = text.replace(',', ".");
        let days: f64 = text.parse().ok().filter(|_| numbers::is_plain(&text))?;
        if self.info.kind == ColumnKind::Time {
            return dates::from_serial(days, false).filter(|_| days < 1.0);
        }
        let moment =
            dates::from_serial(days, self.from_1904 == Some(true)).filter(|_| SERIAL_DAYS.contains(&days))?;
        if self.from_1904.is_none() {
            report.warn_once(
                self.mapped,
                "Its dates are numbers of days, counted here from 1900. Old Mac workbooks count from 1904.",
            );
        }
        Some(moment)
    }

    /// A time that names its zone becomes the site's time.
    fn local(&self, moment: Moment, report: &mut ImportReport) -> Moment {
        let instant =
            moment.offset.zip(moment.date_time()).and_then(|(offset, at)| offset.to_timestamp(at).ok());
        match (instant.filter(|_| self.info.kind == ColumnKind::DateTime), self.zone) {
            (Some(instant), Some(zone)) => {
                let at = zone.to_datetime(instant);
                return Moment { date: Some(at.date()), time: Some(at.time()), ..moment };
            }
            (Some(_), None) => report.warn_once(
                self.mapped,
                "The site has no named time zone, so times are taken as written, without theirs.",
            ),
            (None, _) => {}
        }
        moment
    }

    fn date(
        &self,
        row: u32,
        cell: &Cell,
        text: &str,
        current: &str,
        report: &mut ImportReport,
    ) -> Option<String> {
        let moment = match dates::read(text, self.order) {
            Reading::Clear(moment) => Some(self.local(moment, report)),
            Reading::Not => self.serial(text, report),
            Reading::Ambiguous => {
                let orders = [
                    ("day_first", "Day", DateOrder::DayFirst),
                    ("month_first", "Month", DateOrder::MonthFirst),
                ];
                let answers = orders.into_iter().filter_map(|(name, first, order)| {
                    let Reading::Clear(Moment { date: Some(date), .. }) = dates::read(text, Some(order))
                    else {
                        return None;
                    };
                    Some(answer(name, format!("{first} first: {}", date.strftime("%-d %B %Y"))))
                });
                let message = format!(
                    "The date {} in {} is ambiguous: the day or the month may come first.",
                    in_quotes(text),
                    self.place(row)
                );
                report.ask(ImportTopic::DateOrder, Some(self.mapped.source), message, answers.collect());
                return None;
            }
        };
        // A date cell has no spelling of its own, and a time may be stored with or without its seconds.
        if (cell.form == Form::Date || self.info.kind == ColumnKind::Time)
            && let (Some(moment), Reading::Clear(held)) = (moment, dates::read(current, None))
            && (moment.date, moment.time.unwrap_or_default()) == (held.date, held.time.unwrap_or_default())
        {
            return None;
        }
        let spelled = moment.and_then(|moment| match self.info.kind {
            ColumnKind::Date => Some(moment.date?.to_string()),
            ColumnKind::Time => Some(
                moment.time?.strftime(if moment.time?.second() == 0 { "%H:%M" } else { "%T" }).to_string(),
            ),
            _ => Some(moment.date_time()?.strftime("%F %T").to_string()),
        });
        let Some((moment, spelled)) = moment.zip(spelled) else {
            let wanted = match (self.info.kind, dates::witness(text)) {
                (ColumnKind::Time, _) => "a time, such as 09:30",
                (_, Some(DateOrder::DayFirst)) => "a date with the month first",
                (_, Some(DateOrder::MonthFirst)) => "a date with the day first",
                _ => "a date, such as 2026-03-01",
            };
            report.refuse(Some(row), Some(self.mapped), format!("{} is not {wanted}.", in_quotes(text)));
            return None;
        };
        // A spreadsheet saves what it shows, which is seldom the seconds and often not the time.
        let unsaid = match moment.time {
            _ if self.info.kind != ColumnKind::DateTime || cell.form == Form::Date || moment.has_seconds => 0,
            Some(_) => ":00".len(),
            None => " 00:00:00".len(),
        };
        let is_same =
            current.len() == spelled.len() && current.starts_with(&spelled[..spelled.len() - unsaid]);
        (!is_same).then_some(spelled)
    }
}

fn is_error(text: &str) -> bool {
    ["#N/A", "#NAME?", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!"].contains(&text)
}
