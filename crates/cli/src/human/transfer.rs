//! What an import does, or would do.

use fieldwork_core::{ImportQuestion, ImportRemark, ImportReport, ImportTopic};

use super::count;
use crate::output::{brief, line};

pub fn remark(remark: &ImportRemark) -> String {
    let row = remark.row.map(|row| format!("row {row}"));
    let heading = remark.heading.as_ref().map(|heading| format!(" ({})", brief(heading))).unwrap_or_default();
    let column = remark.column.as_ref().map(|letters| format!("column {letters}{heading}"));
    match row.into_iter().chain(column).collect::<Vec<_>>().join(", ").as_str() {
        "" => line(&remark.message),
        place => format!("{place}: {}", line(&remark.message)),
    }
}

/// With the option that gives each answer.
fn question(question: &ImportQuestion) -> String {
    let answers = question.answers.iter().map(|answer| {
        let option = match question.topic {
            ImportTopic::DateOrder => format!("--date-order {}", answer.value.replace('_', "-")),
            ImportTopic::DecimalMark => format!("--decimal {}", answer.value),
            ImportTopic::Encoding => format!("--encoding {}", answer.value),
            ImportTopic::Worksheet => return format!("\n  --worksheet \"{}\"", line(&answer.value)),
            _ => format!("--column {}={}", question.column.as_deref().unwrap_or_default(), answer.value),
        };
        format!("\n  {:<26} {}", line(&option), line(&answer.label))
    });
    format!("{} Run again with one of:{}", line(&question.message), answers.collect::<String>())
}

/// All that keeps the file from being imported.
pub fn obstacles(report: &ImportReport) -> Vec<String> {
    report.questions.iter().map(question).chain(report.refusals.iter().map(remark)).collect()
}

pub fn outcome(report: &ImportReport) -> String {
    if !report.questions.is_empty() {
        return "Nothing was imported.".into();
    }
    let mut text = String::new();
    for row in &report.rows {
        let what = match &row.id {
            Some(id) if row.creates => format!("create {id}"),
            Some(id) => format!("change {id}"),
            None => "create".into(),
        };
        text += &format!("Row {}: {what} “{}”\n", row.row, brief(&row.title));
        for change in &row.changes {
            let before =
                if row.creates { String::new() } else { format!("“{}” → ", line(&change.before)) };
            text +=
                &format!("  {} {}: {before}“{}”\n", change.column, line(&change.name), line(&change.after));
        }
    }
    let ImportReport { created, changed, unchanged, .. } = *report;
    let unlisted = (created + changed).saturating_sub(u32::try_from(report.rows.len()).unwrap_or(u32::MAX));
    if unlisted > 0 {
        text += &format!("And {}.\n", count(unlisted, "more row"));
    }
    text.extend(report.new_terms.iter().map(|term| format!("New {}\n", line(term))));
    let counts = format!("{created} new, {changed} changed, {unchanged} unchanged");
    text + &match (report.is_ready(), report.imported) {
        (false, _) => format!("Nothing was imported. Rows: {} refused, {counts}.", report.refused),
        (true, false) => format!("Would import: {counts}. Nothing was changed."),
        (true, true) if created + changed == 0 => format!("Nothing to import: {counts}."),
        (true, true) => {
            format!("Imported: {counts}. Sync to send it, or take it back with `fieldwork undo`.")
        }
    }
}
