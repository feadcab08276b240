//! Counts what a change does, and keeps the first examples.

use xxhash_rust::xxh3::Xxh3;

use super::column::Column;
use crate::values::local_ids_in;
use crate::view::{CellProblem, ChangeReport, ChangedCell};

const LISTED: usize = 200;
const EXAMPLE_CHARS: usize = 160;
const CHARS_BEFORE_DIFFERENCE: usize = 40;

/// What became of the cells given for one row, by their place among them.
#[derive(Debug, Default)]
pub struct RowOutcome {
    pub key: String,
    pub title: String,
    /// With the text before and after.
    pub changed: Vec<(usize, String, String)>,
    /// Without a place, the whole row is refused.
    pub refused: Vec<(Option<usize>, String)>,
}

#[derive(Default)]
pub struct Tally {
    pub report: ChangeReport,
    hash: Xxh3,
}

/// Both texts, cut to the part around their first difference if they are long.
pub fn around_difference(before: &str, after: &str) -> [String; 2] {
    let alike = before.chars().zip(after.chars()).take_while(|(one, other)| one == other).count();
    let is_long = [before, after].iter().any(|text| text.chars().nth(EXAMPLE_CHARS).is_some());
    let start = if is_long { alike.saturating_sub(CHARS_BEFORE_DIFFERENCE) } else { 0 };
    [before, after].map(|text| {
        let mut rest = text.chars().skip(start);
        let part: String = rest.by_ref().take(EXAMPLE_CHARS).collect();
        format!("{}{part}{}", if start > 0 { "…" } else { "" }, if rest.next().is_some() { "…" } else { "" })
    })
}

impl Tally {
    /// Without local ids, since each run gives others to what it makes.
    fn digest(&mut self, text: &str) {
        let mut rest = text;
        for id in local_ids_in(text) {
            let (before, after) = rest.split_once(id).unwrap_or((rest, ""));
            self.hash.update(before.as_bytes());
            rest = after;
        }
        self.hash.update(rest.as_bytes());
        self.hash.update(&[0xff]);
    }

    pub fn add(&mut self, outcome: &RowOutcome, columns: &[&Column]) {
        let (key, title) = (&outcome.key, &outcome.title);
        self.report.records += u32::from(!outcome.changed.is_empty());
        for (at, before, after) in &outcome.changed {
            let column = columns[*at].info.id.clone();
            [key, &column, before, after].into_iter().for_each(|text| self.digest(text));
            self.report.cells += 1;
            if self.report.examples.len() < LISTED {
                let [before, after] = around_difference(before, after);
                self.report.examples.push(ChangedCell {
                    key: key.clone(),
                    title: title.clone(),
                    column,
                    before,
                    after,
                });
            }
        }
        for (at, message) in &outcome.refused {
            let column = at.map(|at| columns[at].info.id.clone()).unwrap_or_default();
            [key, &column].into_iter().for_each(|text| self.digest(text));
            self.report.refused += 1;
            if self.report.refusals.len() < LISTED {
                self.report.refusals.push(CellProblem {
                    key: key.clone(),
                    title: title.clone(),
                    column,
                    message: message.clone(),
                });
            }
        }
    }

    pub fn leave_alone(&mut self, problem: CellProblem) {
        self.report.left_alone += 1;
        self.report.left_alone_in.extend((self.report.left_alone_in.len() < LISTED).then_some(problem));
    }

    pub fn finish(mut self, new_terms: Vec<String>) -> ChangeReport {
        new_terms.iter().for_each(|term| self.digest(term));
        let new_terms = new_terms.into_iter().take(LISTED).collect();
        ChangeReport { digest: format!("{:032x}", self.hash.digest128()), new_terms, ..self.report }
    }
}
