//! Dates and times that a site stores in a PHP date format of its own.

use jiff::civil::{Date, DateTime, Time};
use jiff::fmt::strtime::BrokenDownTime;
use jiff::tz::TimeZone;

use super::{Field, FieldType};

/// The same format for `strftime`.
fn translated(php: &str) -> Option<String> {
    let (mut format, mut letters) = (String::new(), php.chars());
    while let Some(letter) = letters.next() {
        format.push_str(match letter {
            'd' => "%d",
            'j' => "%-d",
            'D' => "%a",
            'l' => "%A",
            'm' => "%m",
            'n' => "%-m",
            'M' => "%b",
            'F' => "%B",
            'Y' => "%Y",
            'y' => "%y",
            'H' => "%H",
            'G' => "%-H",
            'h' => "%I",
            'g' => "%-I",
            'i' => "%M",
            's' => "%S",
            'A' => "%p",
            'a' => "%P",
            'U' => "%s",
            other if other.is_ascii_alphabetic() && !"fCEJKQRVbkq".contains(other) => return None,
            other => {
                let literal = if other == '\\' { letters.next()? } else { other };
                format.extend((literal == '%').then_some('%').into_iter().chain([literal]));
                continue;
            }
        });
    }
    Some(format)
}

pub fn is_date_format(php: &str) -> bool {
    translated(php).is_some()
}

/// A timestamp holds the wall clock as if it were UTC, which is PHP's time zone inside WordPress.
fn parse(php: &str, stored: &str) -> Option<(Option<Date>, Time)> {
    if php == "U" {
        // Fewer digits are a date that is still being typed.
        let seconds = stored.parse().ok().filter(|_| stored.len() > 4)?;
        let at = TimeZone::UTC.to_datetime(jiff::Timestamp::from_second(seconds).ok()?);
        return Some((Some(at.date()), at.time()));
    }
    let parts = BrokenDownTime::parse(translated(php)?, stored).ok()?;
    Some((parts.to_date().ok(), parts.to_time().unwrap_or_default()))
}

/// As the field's value. None if it is not in the field's format.
pub(super) fn from_stored(field: &Field, stored: &str) -> Option<String> {
    if field.site.format == "U" && stored == "0" {
        return Some(String::new());
    }
    let (date, time) = parse(Some(&field.site.format).filter(|format| !format.is_empty())?, stored)?;
    Some(match field.kind {
        FieldType::Date => date?.to_string(),
        FieldType::Time if time.second() == 0 => time.strftime("%H:%M").to_string(),
        FieldType::Time => time.to_string(),
        FieldType::DateTime => format!("{} {time}", date?),
        _ => return None,
    })
}

/// None if the field has no format, or the value is no date.
pub(super) fn to_stored(field: &Field, value: &str) -> Option<String> {
    let format = translated(&field.site.format).filter(|format| !format.is_empty())?;
    let at: DateTime = match field.kind {
        FieldType::Date if value.len() == "2026-03-01".len() => value.parse::<Date>().ok()?.into(),
        FieldType::Time if value.contains(':') => Date::constant(1970, 1, 2).to_datetime(value.parse().ok()?),
        FieldType::DateTime if value.len() == "2026-03-01 09:30:00".len() => value.parse().ok()?,
        _ => return None,
    };
    jiff::fmt::strtime::format(format, &at.to_zoned(TimeZone::UTC).ok()?).ok()
}
