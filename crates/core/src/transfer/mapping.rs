//! What each column of a file sets.

use std::collections::{BTreeMap, BTreeSet};

use super::headings::{Headings, folded, named_in_full};
use super::place_of;
use crate::error::{Error, Result};
use crate::quoting::in_quotes;
use crate::sheet::Column;
use crate::table::{Table, column_letters};
use crate::view::{Choice, ImportColumn, ImportOptions, ImportReport, ImportTopic};

/// A column of the file that sets something.
pub struct Mapped {
    pub source: u16,
    pub heading: String,
    /// Its place among the type's columns.
    pub target: usize,
}

/// Each column that has a heading or a value: its heading and its first value.
fn sources(table: &Table) -> BTreeMap<u16, (String, &str)> {
    let mut sources: BTreeMap<_, _> =
        table.header.cells.iter().map(|cell| (cell.column, (cell.meant().into_owned(), ""))).collect();
    for row in &table.rows {
        // What lies beyond the header of a CSV file is a broken row, not a column.
        let within = row
            .cells
            .iter()
            .filter(|cell| table.header.width.is_none_or(|width| usize::from(cell.column) < width));
        for cell in within {
            let (_, example) = sources.entry(cell.column).or_default();
            if example.is_empty() {
                *example = cell.text.trim();
            }
        }
    }
    sources.retain(|_, (heading, example)| !heading.trim().is_empty() || !example.is_empty());
    sources
}

pub fn choice(column: &Column, columns: &[Column]) -> Choice {
    let alike =
        |name: &dyn Fn(&Column) -> String| columns.iter().filter(|other| name(other) == name(column)).count();
    let label = match () {
        () if columns.iter().filter(|other| other.info.label == column.info.label).count() == 1 => {
            column.info.label.clone()
        }
        () if alike(&named_in_full) == 1 => named_in_full(column),
        () => format!("{} ({})", column.info.label, column.info.id),
    };
    Choice { value: column.info.id.clone(), label }
}

pub fn named(name: &str, headings: &Headings, columns: &mut Vec<Column>) -> Result<usize> {
    match headings.find(name) {
        [only] => Ok(*only),
        [] => place_of(columns, name).ok_or_else(|| {
            Error::invalid(format!("There is no value or field named “{name}”."))
                .with_remedy("A custom field is meta.KEY.")
        }),
        several => {
            let names: Vec<&str> = several.iter().map(|at| columns[*at].info.id.as_str()).collect();
            Err(Error::invalid(format!("“{name}” could be any of {}.", names.join(", "))))
        }
    }
}

/// The user's own choices, by column of the file. None leaves it out.
fn chosen(
    sources: &BTreeMap<u16, (String, &str)>,
    options: &ImportOptions,
    headings: &Headings,
    columns: &mut Vec<Column>,
) -> Result<BTreeMap<u16, Option<usize>>> {
    let mut chosen = BTreeMap::new();
    for (source, name) in &options.columns {
        let by_letters = sources.keys().find(|at| column_letters(**at) == *source);
        let by_heading =
            || sources.iter().find(|(_, (heading, _))| folded(heading) == folded(source)).map(|(at, _)| at);
        let at = by_letters
            .or_else(by_heading)
            .ok_or_else(|| Error::invalid(format!("The file has no column “{source}”.")))?;
        chosen.insert(*at, if name.is_empty() { None } else { Some(named(name, headings, columns)?) });
    }
    Ok(chosen)
}

/// Fills in the report's columns, and asks about those that could be several things.
pub fn map(
    table: &Table,
    options: &ImportOptions,
    headings: &Headings,
    columns: &mut Vec<Column>,
    report: &mut ImportReport,
) -> Result<Vec<Mapped>> {
    let sources = sources(table);
    let chosen = chosen(&sources, options, headings, columns)?;
    let given: BTreeSet<usize> = chosen.values().flatten().copied().collect();
    let known = columns.len();
    let mut mapped: Vec<Mapped> = Vec::new();
    for (source, (heading, example)) in sources {
        let letters = column_letters(source);
        let mut candidates = match (chosen.get(&source), headings.find(&heading)) {
            (Some(target), _) => target.iter().copied().collect(),
            (None, []) => place_of(columns, heading.trim()).into_iter().collect(),
            (None, found) => found.to_vec(),
        };
        let rival = mapped.iter().find(|other| candidates.contains(&other.target));
        let doubt = match rival {
            Some(rival) => Some(format!(
                "like column {}, would set {}",
                column_letters(rival.source),
                columns[rival.target].info.label
            )),
            None if candidates.len() > 1 => Some("could be more than one field".into()),
            None if !chosen.contains_key(&source) && candidates.iter().any(|at| given.contains(at)) => {
                Some("names a field that another column was chosen for".into())
            }
            None => None,
        };
        let mut target = None;
        if let Some(doubt) = doubt {
            candidates.retain(|at| !given.contains(at) && mapped.iter().all(|other| other.target != *at));
            let mut answers: Vec<Choice> =
                candidates.iter().map(|at| choice(&columns[*at], columns)).collect();
            answers.push(Choice { value: String::new(), label: "Leave it out".into() });
            let message = format!("Column {letters}, {}, {doubt}. What should it set?", in_quotes(&heading));
            report.ask(ImportTopic::Columns, Some(source), message, answers);
        } else {
            target = candidates.pop();
        }
        let this = Mapped { source, heading: heading.clone(), target: target.unwrap_or(0) };
        match target {
            Some(at) if at >= known => {
                report.warn(None, Some(&this), "No record has this custom field yet, so it is added.")
            }
            None if chosen.contains_key(&source) || !headings.find(&heading).is_empty() => {}
            None if heading.is_empty() => {
                report.warn(None, Some(&this), "It has no heading, so it is left out.")
            }
            None => {
                report.warn(None, Some(&this), "No value or field has this name, so the column is left out.")
            }
            Some(_) => {}
        }
        let name = target.map(|at| columns[at].info.id.clone());
        report.columns.push(ImportColumn {
            letters,
            heading,
            name,
            example: example.chars().take(80).collect(),
        });
        mapped.extend(target.map(|_| this));
    }
    Ok(mapped)
}
