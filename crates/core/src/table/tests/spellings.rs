use jiff::civil::{Date, date};
use proptest::prelude::*;

use super::seeded;
use crate::table::Reading::{self, Ambiguous, Clear, Not};
use crate::table::dates::{self, DateOrder};
use crate::table::numbers::{self, DecimalMark};

#[test]
fn numbers_are_read_in_the_usual_spellings() {
    for text in [
        "1234.5",
        "1234,5",
        "1,234.5",
        "1.234,5",
        "1\u{a0}234,5",
        "1'234.5",
        "$1,234.5",
        "1234,5 €",
        "1.2345E+03",
        "１２３４．５",
        " +1234.5 ",
    ] {
        assert_eq!(numbers::read(text, None), Clear("1234.5".into()), "{text}");
    }
    let others = [
        ("(12.50)", "-12.50"),
        ("−3", "-3"),
        ("0,125", "0.125"),
        ("007", "007"),
        ("1,23,456", "123456"),
        (".5", "0.5"),
        ("25e-3", "0.025"),
        ("12345678901234567890", "12345678901234567890"),
    ];
    for (text, number) in others {
        assert_eq!(numbers::read(text, None), Clear(number.into()), "{text}");
    }
    for text in ["", "-", "NaN", "inf", "n/a", "about 3", "1,2,3", "12 34", "1.2.3", "15%", "1e9999", "2²"] {
        assert_eq!(numbers::read(text, None), Not, "{text}");
    }
}

#[test]
fn three_digits_after_one_mark_need_evidence() {
    assert_eq!(numbers::read("1.234", None), Ambiguous);
    assert_eq!(numbers::read("1.234", numbers::evidence(["1.234", "7", "2,5"])), Clear("1234".into()));
    assert_eq!(numbers::read("1.234", Some(DecimalMark::Point)), Clear("1.234".into()));
    assert_eq!(numbers::evidence(["2.5", "2,5"]), None);
}

#[test]
fn a_shortened_number_is_told_from_an_exact_one() {
    assert!(["1.23E+15", "9,78014E+12", "1E+20"].into_iter().all(numbers::is_shortened));
    assert!(!["1.2345E+03", "1.234567890123E+12", "E+15", "123"].into_iter().any(numbers::is_shortened));
}

fn spelled(text: &str, order: Option<DateOrder>) -> Reading<String> {
    match dates::read(text, order) {
        Clear(moment) => {
            Clear(moment.date_time().map_or_else(|| moment.time.unwrap().to_string(), |at| at.to_string()))
        }
        Ambiguous => Ambiguous,
        Not => Not,
    }
}

#[test]
fn dates_are_read_in_the_usual_spellings() {
    let days = "2026-03-25|2026/3/25|25/03/2026|3/25/26|25.03.2026|25-Mar-26|March 25th, 2026|Wed, 25 MAR 2026|25. März 2026|25 de marzo de 2026|20260325|2026年3月25日";
    for text in days.split('|') {
        assert_eq!(spelled(text, None), Clear("2026-03-25T00:00:00".into()), "{text}");
    }
    for text in [
        "2026-03-25T21:05:00",
        "2026-03-25 21:05:00.000",
        "3/25/2026 9:05 PM",
        "25 March 2026 at 9:05p.m.",
        "25.03.2026, 21:05 Uhr",
    ] {
        assert_eq!(spelled(text, None), Clear("2026-03-25T21:05:00".into()), "{text}");
    }
    assert_eq!(spelled("12 am", None), Clear("00:00:00".into()));
    for text in [
        "",
        "soon",
        "31/02/2026",
        "13/13/2026",
        "2026-03-25 25:00",
        "March 2026",
        "3/4",
        "0000-00-00",
        "46000",
    ] {
        assert_eq!(spelled(text, None), Not, "{text}");
    }
    let Clear(zoned) = dates::read("2026-03-25T21:05:00-05:30", None) else { panic!() };
    assert_eq!(zoned.offset.unwrap().seconds(), -19_800);
}

#[test]
fn a_day_that_could_be_a_month_needs_evidence() {
    assert_eq!(spelled("03/04/2026", None), Ambiguous);
    assert_eq!(spelled("04/04/2026", None), Clear("2026-04-04T00:00:00".into()));
    assert_eq!(spelled("03/04/2026", dates::evidence(["13/04/2026"])), Clear("2026-04-03T00:00:00".into()));
    assert_eq!(spelled("03/04/2026", dates::evidence(["04/13/2026"])), Clear("2026-03-04T00:00:00".into()));
    assert_eq!(dates::evidence(["13/04/2026", "04/13/2026"]), None);
    assert_eq!(spelled("13/04/2026", Some(DateOrder::MonthFirst)), Not);
}

#[test]
fn serial_dates_count_from_either_epoch() {
    let at = |days, from_1904| dates::from_serial(days, from_1904).unwrap().date_time().unwrap();
    assert_eq!(at(45_292.75, false), date(2024, 1, 1).at(18, 0, 0, 0));
    assert_eq!(at(43_830.0, true), date(2024, 1, 1).at(0, 0, 0, 0));
    assert_eq!(at(1.0, false).date(), date(1900, 1, 1));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_grouped_number_is_never_misread(whole: u64, fraction in "[0-9]{0,4}", style in 0..4_usize, shift in 0..64_u32) {
        let (group, point, mark) = [(",", ".", DecimalMark::Point), (".", ",", DecimalMark::Comma), (" ", ",", DecimalMark::Comma), ("'", ".", DecimalMark::Point)][style];
        let whole = (whole >> shift).to_string();
        let groups: Vec<&str> = whole.as_bytes().rchunks(3).rev().map(|part| str::from_utf8(part).unwrap()).collect();
        let with = |whole: &str, point: &str| format!("{whole}{}{fraction}", if fraction.is_empty() { "" } else { point });
        let (text, expected) = (with(&groups.join(group), point), Clear(with(&whole, ".")));
        prop_assert_eq!(&numbers::read(&text, Some(mark)), &expected);
        prop_assert!([expected, Ambiguous].contains(&numbers::read(&text, None)));
    }

    #[test]
    fn a_date_is_never_misread(days in 61..80_000, seconds in 0..86_400, style in 0..4_usize) {
        let at = Date::constant(1899, 12, 30).at(0, 0, 0, 0) + jiff::Span::new().days(days).seconds(seconds);
        let format = ["%d/%m/%Y %H:%M:%S", "%-m/%-d/%Y %-I:%M:%S %p", "%d.%m.%Y %H:%M:%S", "%A, %B %-d, %Y %T"][style];
        let text = at.strftime(format).to_string();
        let order = if style == 1 { DateOrder::MonthFirst } else { DateOrder::DayFirst };
        prop_assert_eq!(spelled(&text, Some(order)), Clear(at.to_string()));
        prop_assert!([Clear(at.to_string()), Ambiguous].contains(&spelled(&text, None)));
        prop_assert_eq!(dates::from_serial(dates::to_serial(at).unwrap(), false).unwrap().date_time(), Some(at));
    }

    #[test]
    fn no_spelling_panics(text in "[0-9 .,:/eET+'(z)年ä-]{0,24}") {
        if let Clear(number) = numbers::read(&text, None) {
            prop_assert!(numbers::is_plain(&number));
        }
        if let Clear(moment) = dates::read(&text, None) {
            prop_assert!(moment.date.is_some() || moment.time.is_some());
        }
    }
}
