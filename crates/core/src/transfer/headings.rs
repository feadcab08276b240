//! Which of a type's columns a heading names.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use crate::model::TypeModel;
use crate::sheet::Column;
use crate::values::meta_key;

const LONGEST: usize = 1024;

/// In lower case, with one space for any run of spaces.
pub fn folded(text: &str) -> String {
    let text: String = text
        .nfkc()
        .flat_map(char::to_lowercase)
        .filter(|letter| !"\u{200b}\u{feff}".contains(*letter))
        .collect();
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Also without the marks of keys and of forms: `first_name`, `First name*`.
fn loosely(text: &str) -> String {
    folded(&text.replace(['_', '-', '*', ':'], " "))
}

/// From spellings to places among the columns. An earlier map outranks a later one.
#[derive(Clone)]
pub struct Headings([HashMap<String, Vec<usize>>; 4]);

impl Headings {
    pub fn new(columns: &[Column], ty: &TypeModel) -> Self {
        let mut ranks: [HashMap<String, Vec<usize>>; 4] = Default::default();
        for (at, Column { info, .. }) in columns.iter().enumerate() {
            let key = meta_key(&info.id).unwrap_or(&info.id);
            // The database's names, which other exporters write.
            let foreign = match (ty.taxonomies.get(key), info.id.as_str()) {
                (Some(taxonomy), _) => taxonomy.clone(),
                (_, "slug") => "post_name".into(),
                (_, name) => format!("post_{name}"),
            };
            let spellings = [
                vec![info.id.clone()],
                vec![folded(&info.id)],
                vec![folded(&info.label), folded(key), folded(&named_in_full(&columns[at]))],
                vec![loosely(&info.label), loosely(key), loosely(&foreign)],
            ];
            for (rank, spellings) in ranks.iter_mut().zip(spellings) {
                for spelling in spellings.into_iter().filter(|spelling| !spelling.is_empty()) {
                    let places = rank.entry(spelling).or_default();
                    places.extend((places.last() != Some(&at)).then_some(at));
                }
            }
        }
        Self(ranks)
    }

    /// Several if it is ambiguous.
    pub fn find(&self, heading: &str) -> &[usize] {
        if heading.len() > LONGEST {
            return &[];
        }
        let spellings = [heading.to_owned(), folded(heading), folded(heading), loosely(heading)];
        self.0
            .iter()
            .zip(spellings)
            .find_map(|(rank, spelling)| rank.get(&spelling))
            .map_or(&[], Vec::as_slice)
    }

    pub fn knows(&self, heading: &str) -> bool {
        !self.find(heading).is_empty() || meta_key(heading.trim()).is_some()
    }
}

/// With its box, which tells it from another of the same label.
pub fn named_in_full(Column { info, .. }: &Column) -> String {
    if info.group.is_empty() { info.label.clone() } else { format!("{} ({})", info.label, info.group) }
}
