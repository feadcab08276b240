//! Every edit writes a mark that no other has. A mark may vanish only by the act of someone who had it in view.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

pub const CONTENT_BLOCKS: usize = 4;

#[derive(Default)]
pub struct Ledger {
    /// The number of the present operation.
    pub now: u64,
    pub conflicts: u64,
    /// Where each mark was written.
    written: BTreeMap<String, String>,
    replaced: BTreeSet<String>,
}

pub fn marks_in(value: &Value) -> BTreeSet<String> {
    let text = value.to_string().replace("\\n", " ");
    let is_mark = |word: &&str| word.strip_prefix("mark").is_some_and(|number| number.parse::<u64>().is_ok());
    text.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(is_mark).map(str::to_owned).collect()
}

fn paragraph(text: &str) -> String {
    format!("<!-- wp:paragraph -->\n<p>{text}</p>\n<!-- /wp:paragraph -->")
}

impl Ledger {
    pub fn len(&self) -> usize {
        self.written.len()
    }

    pub fn mark(&mut self, place: &str) -> String {
        let mark = format!("mark{}", self.written.len());
        self.written.insert(mark.clone(), format!("operation {}: {place}", self.now));
        mark
    }

    pub fn new_content(&mut self, place: &str) -> String {
        (0..CONTENT_BLOCKS).map(|_| paragraph(&self.mark(place))).collect::<Vec<_>>().join("\n\n")
    }

    /// The value that replaces `seen`. In content, only one block is rewritten.
    pub fn rewrite(&mut self, place: &str, seen: &Value, block: Option<usize>) -> String {
        let mark = self.mark(place);
        let Some(block) = block else {
            self.give_up(seen, &Value::Null);
            return mark;
        };
        let mut blocks: Vec<String> = seen.as_str().unwrap().split("\n\n").map(str::to_owned).collect();
        assert_eq!(blocks.len(), CONTENT_BLOCKS, "a merge changed the number of blocks: {seen}");
        let old = std::mem::replace(&mut blocks[block], paragraph(&mark));
        self.give_up(&old.into(), &Value::Null);
        blocks.join("\n\n")
    }

    /// Someone saw `seen` and chose `kept` in its place.
    pub fn give_up(&mut self, seen: &Value, kept: &Value) {
        self.replaced.extend(marks_in(seen).difference(&marks_in(kept)).cloned());
    }

    pub fn unaccounted(&self, present: &BTreeSet<String>) -> Vec<(&String, &String)> {
        self.written
            .iter()
            .filter(|(mark, _)| !present.contains(*mark) && !self.replaced.contains(*mark))
            .collect()
    }
}
