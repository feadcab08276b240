//! Numbers, dates, choices and yes or no, as people and spreadsheets spell them.

use crate::error::{Error, Result};
use crate::quoting::shortened;
use crate::table::Reading;
use crate::table::dates::{self, DateOrder};
use crate::table::numbers::{self, DecimalMark};
use crate::view::{Choice, ColumnKind};

const YES: [&str; 16] = [
    "yes",
    "y",
    "true",
    "1",
    "on",
    "x",
    "✓",
    "checked",
    "ja",
    "wahr",
    "oui",
    "vrai",
    "sí",
    "verdadero",
    "vero",
    "waar",
];
const NO: [&str; 13] =
    ["no", "n", "false", "0", "off", "", "unchecked", "nein", "falsch", "non", "faux", "falso", "onwaar"];

/// What the other cells of a pasted column show of how it was written.
#[derive(Debug, Clone, Copy, Default)]
pub struct Habits {
    mark: Option<DecimalMark>,
    order: Option<DateOrder>,
}

impl Habits {
    pub fn of(kind: ColumnKind, texts: &[&str]) -> Self {
        match kind {
            ColumnKind::Number => Self { mark: numbers::evidence(texts.iter().copied()), order: None },
            ColumnKind::Date | ColumnKind::DateTime => {
                Self { mark: None, order: dates::evidence(texts.iter().copied()) }
            }
            _ => Self::default(),
        }
    }
}

pub fn refuse(text: &str, problem: &str) -> Error {
    Error::invalid(format!("“{}” {problem}.", shortened(text, 60)))
}

pub fn toggle(text: &str) -> Result<bool> {
    match text.trim().to_lowercase().as_str() {
        word if YES.contains(&word) => Ok(true),
        word if NO.contains(&word) => Ok(false),
        _ => Err(refuse(text, "is neither yes nor no")),
    }
}

pub fn number(text: &str, habits: Habits) -> Result<String> {
    let text = text.trim();
    if text.is_empty() || (numbers::is_plain(text) && habits.mark != Some(DecimalMark::Comma)) {
        return Ok(text.into());
    }
    match numbers::read(text, habits.mark) {
        _ if numbers::is_shortened(text) => {
            Err(refuse(text, "is a long number that a spreadsheet has cut short"))
        }
        Reading::Clear(number) => Ok(number),
        Reading::Ambiguous => Err(refuse(
            text,
            "could have decimals or thousands. Write it with a decimal point and no other mark",
        )),
        Reading::Not => Err(refuse(text, "is not a number")),
    }
}

/// As a field of that kind holds it. `Raw` takes whichever the text is.
pub fn moment(text: &str, kind: ColumnKind, habits: Habits) -> Result<String> {
    if text.trim().is_empty() {
        return Ok(String::new());
    }
    let example = match kind {
        ColumnKind::Time => "09:30",
        ColumnKind::Date => "2026-03-01",
        _ => "2026-03-01 09:30",
    };
    let misfit = || {
        refuse(
            text,
            &format!(
                "is not a {}, such as {example}",
                if kind == ColumnKind::Time { "time" } else { "date" }
            ),
        )
    };
    let moment = match dates::read(text, habits.order) {
        Reading::Clear(moment) => moment,
        Reading::Ambiguous => {
            return Err(refuse(
                text,
                &format!("could have the day or the month first. Write it as {example}"),
            ));
        }
        Reading::Not => return Err(misfit()),
    };
    if moment.offset.is_some() {
        return Err(refuse(text, "has a time zone. Give the site's own time, without one"));
    }
    let time = moment.time.unwrap_or_default();
    match (kind, moment.date) {
        (ColumnKind::Time, None) => {
            Ok(time.strftime(if moment.has_seconds { "%H:%M:%S" } else { "%H:%M" }).to_string())
        }
        (ColumnKind::Date, Some(date)) if time == jiff::civil::Time::midnight() => Ok(date.to_string()),
        (ColumnKind::Raw, Some(date)) if moment.time.is_none() => Ok(date.to_string()),
        (ColumnKind::DateTime | ColumnKind::Raw, Some(date)) => {
            Ok(format!("{date} {}", time.strftime("%H:%M:%S")))
        }
        _ => Err(misfit()),
    }
}

/// Its label, unless that would be read as another choice.
pub fn label<'a>(choices: &'a [Choice], value: &'a str) -> &'a str {
    let Some(own) = choices.iter().find(|choice| choice.value == value && !value.is_empty()) else {
        return value;
    };
    let is_taken =
        |other: &Choice| other.value != value && (other.label == own.label || other.value == own.label);
    if choices.iter().any(is_taken) || own.label.trim().is_empty() { value } else { &own.label }
}

/// The value of the choice that `text` names, if any does.
pub fn choice(choices: &[Choice], text: &str) -> Result<Option<String>> {
    let loose = |words: &str| words.trim().to_lowercase();
    let wanted = loose(text);
    let tests: [&dyn Fn(&Choice) -> bool; 3] =
        [&|choice| choice.value == text, &|choice| choice.label == text, &|choice| {
            loose(&choice.label) == wanted || loose(&choice.value) == wanted
        }];
    for test in tests {
        let found: Vec<&str> =
            choices.iter().filter(|choice| test(choice)).map(|choice| choice.value.as_str()).collect();
        match found[..] {
            [] => {}
            [first, ..] if found.iter().all(|value| *value == first) => return Ok(Some(first.into())),
            _ => {
                return Err(refuse(
                    text,
                    &format!("could be several choices. Write one of: {}", found.join(", ")),
                ));
            }
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn any_choice_comes_back(pairs in prop::collection::btree_map("[aAb]{1,2}", "[aAb ]{1,2}", 1..5)) {
            let choices: Vec<Choice> = pairs.into_iter().map(|(value, label)| Choice { value, label }).collect();
            for own in &choices {
                prop_assert_eq!(choice(&choices, label(&choices, &own.value)).unwrap(), Some(own.value.clone()));
            }
        }

        #[test]
        fn any_number_comes_back(text in r"-?[0-9]{1,20}(\.[0-9]{1,4})?") {
            prop_assert_eq!(number(&text, Habits::default()).unwrap(), text);
        }
    }

    #[test]
    fn a_pasted_column_settles_what_one_cell_leaves_open() {
        let alone = Habits::default();
        assert!(
            moment("03/04/2026", ColumnKind::Date, alone).unwrap_err().message.contains("day or the month")
        );
        assert!(number("1,250", alone).unwrap_err().message.contains("decimals or thousands"));
        let british = Habits::of(ColumnKind::Date, &["03/04/2026", "25/12/2026"]);
        assert_eq!(moment("03/04/2026", ColumnKind::Date, british).unwrap(), "2026-04-03");
        assert_eq!(number("1.250", Habits::of(ColumnKind::Number, &["1.250", "3,5"])).unwrap(), "1250");
    }
}
