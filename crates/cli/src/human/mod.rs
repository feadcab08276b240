//! Results as text for people. Unlike the JSON, its wording may change.

pub mod changes;
pub mod records;
pub mod transfer;

use fieldwork_core::RecordId;
use serde::Serialize;
use serde_json::Value;

use crate::output::{brief, line};

/// The JSON spelling of one of the core's enums, so that both forms use the same words.
pub fn word(value: impl Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().into()
}

fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

pub fn count(number: u32, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub fn name(type_name: &str, id: &RecordId, title: &str) -> String {
    match title {
        "" => format!("{type_name} {id}"),
        title => format!("{type_name} {id} “{}”", brief(title)),
    }
}

/// Aligned columns. One with nothing under its heading is left out.
pub fn table<const N: usize>(headings: [&str; N], rows: impl IntoIterator<Item = [String; N]>) -> String {
    let mut rows: Vec<[String; N]> = rows.into_iter().map(|row| row.map(|cell| line(&cell))).collect();
    let used: Vec<usize> = (0..N).filter(|at| rows.iter().any(|row| !row[*at].is_empty())).collect();
    rows.insert(0, headings.map(str::to_owned));
    let widths: [usize; N] =
        std::array::from_fn(|at| rows.iter().map(|row| row[at].chars().count()).max().unwrap_or(0));
    let render = |row: &[String; N]| {
        let cells: String = used.iter().map(|at| padded(&row[*at], widths[*at] + 2)).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(render).collect()
}

/// The width in a format string stops at 65,535, and the site chooses these texts.
fn padded(text: &str, width: usize) -> String {
    format!("{text}{}", " ".repeat(width.saturating_sub(text.chars().count())))
}

/// Labels in a column, each beside its text, which may have several lines.
fn labelled(indent: usize, pairs: &[(String, String)]) -> String {
    let width = pairs.iter().map(|(label, _)| line(label).chars().count()).max().unwrap_or(0) + 2;
    let mut lines = String::new();
    for (label, text) in pairs {
        let mut label = line(label);
        for part in text.lines().chain(text.is_empty().then_some("")) {
            let row = format!("{}{}{part}", " ".repeat(indent), padded(&std::mem::take(&mut label), width));
            lines.extend([row.trim_end_matches(' '), "\n"]);
        }
    }
    lines
}
