//! Adding to an import's report.

use super::mapping::Mapped;
use crate::table::column_letters;
use crate::view::{Choice, ImportQuestion, ImportRemark, ImportReport, ImportTopic};

/// Of each list in a report.
pub const LISTED: usize = 1000;

fn remark(row: Option<u32>, column: Option<&Mapped>, message: String) -> ImportRemark {
    ImportRemark {
        row,
        column: column.map(|column| column_letters(column.source)),
        heading: column.map(|column| column.heading.clone()).filter(|heading| !heading.is_empty()),
        message,
    }
}

pub fn answer(value: &str, label: String) -> Choice {
    Choice { value: value.into(), label }
}

impl ImportReport {
    pub(super) fn warn(&mut self, row: Option<u32>, column: Option<&Mapped>, message: impl Into<String>) {
        if self.warnings.len() < LISTED {
            self.warnings.push(remark(row, column, message.into()));
        }
    }

    /// Once for a column, where every row would otherwise say it.
    pub(super) fn warn_once(&mut self, column: &Mapped, message: &str) {
        let remark = remark(None, Some(column), message.into());
        if !self.warnings.contains(&remark) {
            self.warn(None, Some(column), message);
        }
    }

    pub(super) fn refuse(&mut self, row: Option<u32>, column: Option<&Mapped>, message: impl Into<String>) {
        self.refusals.push(remark(row, column, message.into()));
    }

    /// One answer settles all dates or all numbers, so only the first such question is kept.
    pub(super) fn ask(
        &mut self,
        topic: ImportTopic,
        column: Option<u16>,
        message: String,
        answers: Vec<Choice>,
    ) {
        if topic == ImportTopic::Columns || self.questions.iter().all(|question| question.topic != topic) {
            self.questions.push(ImportQuestion {
                topic,
                column: column.map(column_letters),
                message,
                answers,
            });
        }
    }

    /// From what is asked, not from what results: new records get other ids in each run, which reorders lists.
    pub(super) fn add_to_digest(&mut self, parts: [&String; 4]) {
        let mut hash = xxhash_rust::xxh3::Xxh3::new();
        for part in [&self.digest].into_iter().chain(parts) {
            hash.update(part.as_bytes());
            hash.update(&[0xff]);
        }
        self.digest = format!("{:032x}", hash.digest128());
    }

    /// Puts the refusals in the file's order, counts their rows and cuts the list.
    pub(super) fn close(&mut self) {
        self.refusals.sort_by_cached_key(|remark| {
            (remark.row, remark.column.as_ref().map(String::len), remark.column.clone())
        });
        let rows =
            self.refusals.chunk_by(|one, other| one.row == other.row).filter(|same| same[0].row.is_some());
        self.refused = u32::try_from(rows.count()).unwrap_or(u32::MAX);
        self.refusals.truncate(LISTED);
        self.warnings.sort_by_key(|remark| remark.row);
    }
}
