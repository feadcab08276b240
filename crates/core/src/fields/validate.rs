//! Finds what is wrong with cleaned values: at most one flaw for each field.

use std::sync::LazyLock;

use jiff::civil::{Date, Time};
use regex::Regex;
use serde_json::Value;

use super::patterns::{self, compile_pattern};
use super::{Field, FieldType, HIDDEN, Item, LAYOUT, Members, as_text, conditions, is_empty};
use crate::view::Flaw;

/// A code, and the rest of a sentence that starts with the field's name.
type Fault = (&'static str, String);

macro_rules! patterns {
    ($($name:ident = $pattern:literal;)*) => {
        $(static $name: LazyLock<Regex> = LazyLock::new(|| compile_pattern($pattern).expect("the pattern is valid"));)*
    };
}

patterns! {
    DECIMAL = r"-?[0-9]+(\.[0-9]+)?";
    EMAIL = r"[^\s@<>]+@[^\s@<>.]+(\.[^\s@<>.]+)+";
    URL = r"(?i)https?://[^\s/?#]+\S*";
    LINK = r"(?i)https?://[^\s/?#]+\S*|[/#]\S*|(mailto|tel):\S+";
    FILE_URL = r"(?i)https?://[^\s/?#]+.*|/.+";
    DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}";
    TIME = r"[0-9]{2}:[0-5][0-9](:[0-5][0-9])?";
    COLOR = r"#([0-9a-fA-F]{3}){1,2}";
    ICON = r"[a-z0-9-]+";
}

pub(super) fn decimal(text: &str) -> Option<f64> {
    DECIMAL.is_match(text).then(|| text.parse().ok())?
}

/// Of those of a box's `fields` that show.
pub fn flaws_in(fields: &[Field], values: &Members) -> Vec<Flaw> {
    let mut checker = Checker::default();
    checker.members(fields, values);
    checker.flaws
}

/// Of one of a box's fields, whether or not it shows.
pub fn flaws_of(field: &Field, values: &Members) -> Vec<Flaw> {
    let mut checker = Checker { scopes: vec![values], ..Checker::default() };
    checker.field(field, values.get(&field.key).unwrap_or(&Value::Null));
    checker.flaws
}

#[derive(Default)]
struct Checker<'a> {
    scopes: Vec<&'a Members>,
    /// Each step as a key, and in words.
    path: Vec<(String, String)>,
    flaws: Vec<Flaw>,
}

impl<'a> Checker<'a> {
    fn report(&mut self, (code, problem): Fault) {
        let (path, names): (Vec<String>, Vec<String>) = self.path.iter().cloned().unzip();
        self.flaws.push(Flaw {
            path,
            code: code.into(),
            message: format!("{} {problem}.", names.join(" › ")),
        });
    }

    fn members(&mut self, fields: &[Field], values: &'a Members) {
        self.scopes.push(values);
        for field in fields.iter().filter(|field| field.holds_value()) {
            if conditions::is_shown(field, &self.scopes) {
                self.field(field, values.get(&field.key).unwrap_or(&Value::Null));
            }
        }
        self.scopes.pop();
    }

    fn field(&mut self, field: &Field, value: &'a Value) {
        self.path.push((field.key.clone(), field.name().into()));
        let fault = fault(field, value);
        let readable = fault.as_ref().is_none_or(|(code, _)| *code != "type");
        if let Some(fault) = fault {
            self.report(fault);
        }
        match value {
            Value::Object(members) if readable && field.kind == FieldType::Group => {
                self.members(&field.fields, members)
            }
            Value::Array(rows) if readable && field.kind == FieldType::Repeater => self.rows(field, rows),
            _ => {}
        }
        self.path.pop();
    }

    fn rows(&mut self, field: &Field, rows: &'a [Value]) {
        for layout in &field.layouts {
            let count = rows.iter().filter(|row| row[LAYOUT] == *layout.key && row[HIDDEN] != true).count();
            let name = if layout.label.is_empty() { &layout.key } else { &layout.label };
            if count < layout.min as usize {
                self.report(("min", format!("must have at least {} of “{name}”", layout.min)));
            } else if layout.max > 0 && count > layout.max as usize {
                self.report(("max", format!("must have at most {} of “{name}”", layout.max)));
            }
        }
        for (at, row) in rows.iter().enumerate().filter(|(_, row)| row[HIDDEN] != true) {
            let Some(row) = row.as_object() else { continue };
            self.path.push((at.to_string(), format!("row {}", at + 1)));
            match field.fields_of_row(row) {
                Some(fields) => self.members(fields, row),
                None => self.report(("layout", "has a layout that the field does not offer".into())),
            }
            self.path.pop();
        }
    }
}

fn fits(field: &Field, item: &Value) -> bool {
    match field.item() {
        Item::Text => item.is_string(),
        Item::Flag => item.is_boolean(),
        Item::Id => super::clean::is_id(item),
        Item::Link => ["url", "title", "target"].iter().all(|name| item[name].is_string()),
        Item::Pair => super::media::is_pair(item) && !(field.is_keyed_by_id() && item["id"].is_null()),
        Item::Members => {
            item.is_object() && (item[HIDDEN] != true || !field.is_the_sites() || field.site.layout_meta)
        }
        Item::Nothing => true,
    }
}

fn wanted_type(field: &Field) -> &'static str {
    match (field.item(), field.is_list()) {
        (Item::Id, true) => "must be a list of ids",
        (Item::Id, false) => "must be an id",
        (Item::Members, true) => "must be a list of rows, each an object",
        (Item::Members, false) => "must be an object",
        (Item::Flag, _) => "must be true or false",
        (Item::Link, _) => "must be an object with url, title and target",
        (_, true) if field.is_media() => "must be a list of files, each an id or a URL",
        (_, false) if field.is_media() => "must be a file's id or URL",
        (_, true) => "must be a list of choices",
        (_, false) => "must be text",
    }
}

fn fault(field: &Field, value: &Value) -> Option<Fault> {
    let items = match value {
        Value::Null => Vec::new(),
        Value::Array(list) if field.is_list() => list.iter().collect(),
        single if !field.is_list() => vec![single],
        _ => return Some(("type", wanted_type(field).into())),
    };
    if !items.iter().all(|item| fits(field, item)) {
        return Some(("type", wanted_type(field).into()));
    }
    let shown = items.iter().filter(|item| item[HIDDEN] != true).count();
    let empty = if field.is_list() { shown == 0 } else { is_empty(value) };
    if field.required && (empty || value.as_str().is_some_and(|text| text.trim().is_empty())) {
        return Some((
            "required",
            if field.item() == Item::Flag { "must be on" } else { "is required" }.into(),
        ));
    }
    if empty {
        return None;
    }
    let can_be_stored = |value: &str| field.storage != super::Storage::Comma || !value.contains(',');
    let is_offered = |item: &&Value| {
        field.choices.iter().any(|choice| **item == *choice.value && can_be_stored(&choice.value))
    };
    if field.has_choices() && !field.site.other && !items.iter().all(is_offered) {
        let choices: Vec<&str> = field.choices.iter().map(|choice| choice.value.as_str()).take(20).collect();
        return Some(("choice", format!("must be one of: {}", choices.join(", "))));
    }
    if let Some(fault) = items.iter().filter(|_| field.is_media()).find_map(|file| address_fault(field, file))
    {
        return Some(fault);
    }
    match value {
        Value::Array(_) => out_of_range(
            field,
            shown as f64,
            "have",
            if field.kind == FieldType::Repeater { " rows" } else { " items" },
        ),
        Value::String(text) if field.item() == Item::Text && !field.has_choices() => text_fault(field, text),
        link if field.item() == Item::Link
            && !field.is_the_sites()
            && !link["url"].as_str().is_some_and(|url| LINK.is_match(url)) =>
        {
            Some((
                "format",
                "must have an address that starts with https://, http://, /, #, mailto: or tel:".into(),
            ))
        }
        _ => None,
    }
}

fn address_fault(field: &Field, file: &Value) -> Option<Fault> {
    let url = if field.item() == Item::Text { file } else { &file["url"] };
    let url = url.as_str().filter(|url| !url.is_empty())?;
    if !FILE_URL.is_match(url) {
        return Some(("format", "must have an address that starts with https:// or http://".into()));
    }
    (!field.takes_address(url)).then(|| ("accept", format!("takes only {}", field.wanted_files())))
}

fn out_of_range(field: &Field, amount: f64, verb: &str, unit: &str) -> Option<Fault> {
    let bound = |bound| as_text(bound).and_then(|text| decimal(&text));
    let below = bound(&field.min)
        .filter(|min| amount < *min)
        .map(|min| ("min", format!("must {verb} at least {min}{unit}")));
    below.or_else(|| {
        bound(&field.max)
            .filter(|max| amount > *max)
            .map(|max| ("max", format!("must {verb} at most {max}{unit}")))
    })
}

fn is_date(text: &str) -> bool {
    DATE.is_match(text) && text.parse::<Date>().is_ok_and(|date| date.year() > 0)
}

fn is_time(text: &str) -> bool {
    TIME.is_match(text) && text.parse::<Time>().is_ok()
}

fn text_fault(field: &Field, text: &str) -> Option<Fault> {
    use FieldType::*;
    if super::clean::is_filtered_away(field, text) {
        return Some(("format", "has nothing in it that this field keeps".into()));
    }
    let (well_formed, form) = match field.kind {
        Number | Slider => (decimal(text).is_some(), "a number, such as 12.5"),
        Email => (EMAIL.is_match(text), "an email address"),
        // Field plugins also take relative addresses and translucent colours, and have the last word.
        Url | Color | Icon if field.is_the_sites() => (true, ""),
        Url => (URL.is_match(text), "an address that starts with https:// or http://"),
        Date => (is_date(text), "a date, such as 2026-03-01"),
        Time => (is_time(text), "a time, such as 09:30"),
        DateTime => (
            text.split_once(' ').is_some_and(|(date, time)| is_date(date) && is_time(time)),
            "a date and time, such as 2026-03-01 09:30",
        ),
        Color => (COLOR.is_match(text), "a colour, such as #1a2b3c"),
        Icon => (ICON.is_match(text), "an icon's name, such as book-alt"),
        _ => (true, ""),
    };
    if !well_formed {
        return Some(("format", format!("must be {form}")));
    }
    let range_fault = match field.kind {
        Number | Slider => decimal(text)
            .and_then(|number| out_of_range(field, number, "be", "").or_else(|| off_step(field, number))),
        Date | Time | DateTime => out_of_period(field, text),
        Color | Icon => None,
        _ => out_of_range(field, text.chars().count() as f64, "have", " characters"),
    };
    let mismatch = || {
        !field.pattern.is_empty()
            && patterns::of_field(&field.pattern).is_some_and(|pattern| !pattern.is_match(text))
    };
    range_fault
        .or_else(|| mismatch().then(|| ("pattern", format!("must match the pattern {}", field.pattern))))
}

fn off_step(field: &Field, number: f64) -> Option<Fault> {
    let step = field.step.filter(|step| *step > 0.0)?;
    let start = as_text(&field.min).and_then(|min| decimal(&min)).unwrap_or(0.0);
    let steps = (number - start) / step;
    ((steps - steps.round()).abs() > 1e-6)
        .then(|| ("step", format!("must go in steps of {step}, from {start}")))
}

fn out_of_period(field: &Field, text: &str) -> Option<Fault> {
    // With what is left out filled in, times compare as text.
    let full = |text: &str| {
        let zero = if field.kind == FieldType::Time { "00:00:00" } else { "0000-00-00 00:00:00" };
        format!("{}{}", text.replace('T', " "), zero.get(text.len()..).unwrap_or_default())
    };
    let bound = |bound: &Value| bound.as_str().filter(|bound| !bound.is_empty()).map(str::to_owned);
    let early = bound(&field.min)
        .filter(|min| full(text) < full(min))
        .map(|min| ("min", format!("must not be before {min}")));
    early.or_else(|| {
        bound(&field.max)
            .filter(|max| full(text) > full(max))
            .map(|max| ("max", format!("must not be after {max}")))
    })
}
