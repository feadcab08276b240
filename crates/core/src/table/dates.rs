//! Dates and times as people and spreadsheets spell them.

use std::sync::LazyLock;

use jiff::SignedDuration;
use jiff::civil::{Date, DateTime, Time};
use jiff::tz::Offset;
use regex::Regex;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::reading::{Reading, plain, unanimous};

const LONGEST: usize = 80;
const DAY_SECONDS: f64 = 86_400.0;
/// In English, German, French, Spanish, Italian, Dutch and Portuguese, without accents.
const MONTHS: [&str; 12] = [
    "january januar janner janvier enero gennaio januari janeiro",
    "february februar fevrier febrero febbraio februari fevereiro",
    "march marz mrz mars marzo maart mrt marco",
    "april avril abril aprile",
    "may mai mayo maggio mei maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday \
    montag dienstag mittwoch donnerstag freitag samstag sonntag \
    lundi mardi mercredi jeudi vendredi samedi dimanche";
const FILLERS: [&str; 15] =
    ["st", "nd", "rd", "th", "of", "at", "t", "er", "de", "a", "um", "uhr", "年", "月", "日"];

static CLOCK: LazyLock<Regex> = LazyLock::new(|| {
    let clock = r"(?<hour>[0-9]{1,2})(?::(?<minute>[0-9]{2})(?::(?<second>[0-9]{2})(?:[.,][0-9]+)?)?)?";
    let zone = r"(?<zone>z|utc|gmt)? ?(?<offset>[+-][0-9]{2}:?(?:[0-9]{2})?)?";
    Regex::new(&format!(r"(?:^|[ t,]){clock} ?(?:(?<half>[ap])\.?m\.?)? ?{zone}(?: ?uhr)?$"))
        .expect("the pattern is valid")
});
static WORDS: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"[0-9]+|[a-z]+|[^ ,./-]").expect("the pattern is valid"));

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

/// A date, a time of day, or both.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Moment {
    pub date: Option<Date>,
    pub time: Option<Time>,
    pub has_seconds: bool,
    pub offset: Option<Offset>,
}

impl Moment {
    /// Midnight where no time was given.
    pub fn date_time(&self) -> Option<DateTime> {
        Some(self.date?.to_datetime(self.time.unwrap_or_default()))
    }
}

fn offset(text: &str) -> Option<Offset> {
    let digits = format!("{:0<4}", text[1..].replace(':', ""));
    let minutes = digits[..2].parse::<i32>().ok()? * 60 + digits[2..].parse::<i32>().ok()?;
    Offset::from_seconds(if text.starts_with('-') { -60 * minutes } else { 60 * minutes }).ok()
}

/// What comes before the time of day, and that time. None for an impossible one.
fn split_clock(text: &str) -> Option<(&str, Moment)> {
    let found = CLOCK.captures(text).filter(|found| found.name("minute").or(found.name("half")).is_some());
    let Some(found) = found else { return Some((text, Moment::default())) };
    let part = |name| found.name(name).map(|part| part.as_str());
    let number = |name| part(name).and_then(|digits| digits.parse::<i8>().ok()).unwrap_or(0);
    let hour = match (number("hour"), part("half")) {
        (hour, None) => hour,
        (hour @ 1..=12, Some(half)) => hour % 12 + if half == "p" { 12 } else { 0 },
        _ => return None,
    };
    let moment = Moment {
        date: None,
        time: Some(Time::new(hour, number("minute"), number("second"), 0).ok()?),
        has_seconds: part("second").is_some(),
        offset: match part("offset") {
            Some(text) => Some(offset(text)?),
            None => part("zone").map(|_| Offset::UTC),
        },
    };
    Some((&text[..found.get(0)?.start()], moment))
}

fn starts_one_of(names: &str, word: &str) -> bool {
    word.len() >= 3 && names.split(' ').any(|name| name.starts_with(word))
}

fn day(year: &str, month: &str, day: &str) -> Option<Date> {
    let year = match (year.len(), year.parse::<i16>().ok()?) {
        (4, year @ 1000..) => year,
        // As spreadsheets read two digits.
        (2, year) => year + if year < 30 { 2000 } else { 1900 },
        _ => return None,
    };
    Date::new(year, month.parse().ok()?, day.parse().ok()?).ok()
}

/// The date if the day comes first, and if the month does. They are equal where the spelling leaves no choice.
fn days(text: &str) -> Option<[Option<Date>; 2]> {
    let (mut numbers, mut named) = (Vec::new(), None);
    for word in WORDS.find_iter(text).map(|word| word.as_str()) {
        let months = (1..).zip(MONTHS).filter(|(_, names)| starts_one_of(names, word));
        match unanimous(months.map(|(month, _): (u8, _)| month)) {
            Some(month) if named.is_none() => named = Some(month.to_string()),
            None if word.starts_with(|first: char| first.is_ascii_digit()) => numbers.push(word),
            None if FILLERS.contains(&word) || starts_one_of(WEEKDAYS, word) => {}
            _ => return None,
        }
    }
    let only = match (named, numbers.as_slice()) {
        (Some(month), [year, date]) if year.len() == 4 => day(year, &month, date),
        (Some(month), [date, year]) => day(year, &month, date),
        (None, [run]) if run.len() == 8 => day(&run[..4], &run[4..6], &run[6..]),
        (None, [year, month, date]) if year.len() == 4 => day(year, month, date),
        (None, [one, other, year]) => return Some([day(year, other, one), day(year, one, other)]),
        _ => None,
    };
    Some([only, only])
}

fn both_ways(text: &str) -> Option<([Option<Date>; 2], Moment)> {
    if text.len() > LONGEST {
        return None;
    }
    let text: String = plain(text).to_lowercase().nfd().filter(|mark| !is_combining_mark(*mark)).collect();
    match split_clock(&text)? {
        ("", clock) => clock.time.map(|_| ([None, None], clock)),
        (rest, clock) => days(rest).filter(|days| days.iter().any(Option::is_some)).map(|days| (days, clock)),
    }
}

/// A date that contradicts `order` is no date: the order is then in doubt for its neighbours too.
pub fn read(text: &str, order: Option<DateOrder>) -> Reading<Moment> {
    let Some(([day_first, month_first], clock)) = both_ways(text) else { return Reading::Not };
    let date = match order {
        _ if day_first == month_first => return Reading::Clear(Moment { date: day_first, ..clock }),
        Some(DateOrder::DayFirst) => day_first,
        Some(DateOrder::MonthFirst) => month_first,
        // No country writes the month first with dots.
        None if day_first.is_none()
            || month_first.is_none()
            || !text.contains(['/', '-']) && text.contains('.') =>
        {
            day_first.or(month_first)
        }
        None => return Reading::Ambiguous,
    };
    date.map_or(Reading::Not, |date| Reading::Clear(Moment { date: Some(date), ..clock }))
}

/// The order that a date must have been written in.
pub fn witness(text: &str) -> Option<DateOrder> {
    match both_ways(text)?.0 {
        [Some(_), None] => Some(DateOrder::DayFirst),
        [None, Some(_)] => Some(DateOrder::MonthFirst),
        _ => None,
    }
}

/// The order of a column, if its dates show one and agree.
pub fn evidence<'a>(texts: impl IntoIterator<Item = &'a str>) -> Option<DateOrder> {
    unanimous(texts.into_iter().filter_map(witness))
}

/// A spreadsheet's count of days, from 1900 or, in old Mac workbooks, from 1904. Less than one day is a time.
pub fn from_serial(days: f64, from_1904: bool) -> Option<Moment> {
    if !(0.0..2_958_466.0).contains(&days) {
        return None;
    }
    let start = match from_1904 {
        true => Date::constant(1904, 1, 1),
        // Excel counts a 29 February 1900.
        false if days < 61.0 => Date::constant(1899, 12, 31),
        false => Date::constant(1899, 12, 30),
    };
    let passed = SignedDuration::try_from_secs_f64((days * DAY_SECONDS).round()).ok()?;
    let at = DateTime::from(start).checked_add(passed).ok()?;
    Some(Moment {
        date: (days >= 1.0).then_some(at.date()),
        time: (days < 1.0 || at.time() != Time::midnight()).then_some(at.time()),
        has_seconds: at.second() != 0,
        offset: None,
    })
}

/// None before March 1900, where spreadsheets disagree or have no dates.
pub fn to_serial(at: DateTime) -> Option<f64> {
    let days = at.duration_since(Date::constant(1899, 12, 30).into()).as_secs_f64() / DAY_SECONDS;
    (days >= 61.0).then_some(days)
}
