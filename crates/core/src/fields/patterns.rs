//! The regular expressions of fields and conditions. Compiling one costs more than all else in checking a record.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use regex::{Regex, RegexBuilder};

/// The designer makes another with each key that is typed.
const KEPT: usize = 256;

/// None for a pattern that cannot be used.
type Compiled = Option<Arc<Regex>>;
type Cache = Mutex<BTreeMap<String, Compiled>>;

/// It must match the whole text.
pub fn compile_pattern(pattern: &str) -> Result<Regex, regex::Error> {
    // On its own first, so that a stray bracket cannot reach out of the group around it.
    Regex::new(pattern)?;
    Regex::new(&format!(r"\A(?:{pattern})\z"))
}

fn cached(cache: &Cache, pattern: &str, compile: fn(&str) -> Result<Regex, regex::Error>) -> Compiled {
    let mut cache = cache.lock().unwrap_or_else(PoisonError::into_inner);
    if cache.len() > KEPT {
        cache.clear();
    }
    cache.entry(pattern.into()).or_insert_with(|| compile(pattern).ok().map(Arc::new)).clone()
}

pub(super) fn of_field(pattern: &str) -> Compiled {
    static CACHE: Cache = Mutex::new(BTreeMap::new());
    cached(&CACHE, pattern, compile_pattern)
}

/// It may match anywhere, in any letter case.
pub(super) fn of_condition(pattern: &str) -> Compiled {
    static CACHE: Cache = Mutex::new(BTreeMap::new());
    cached(&CACHE, pattern, |pattern| RegexBuilder::new(pattern).case_insensitive(true).build())
}

#[test]
fn a_pattern_is_compiled_once_for_each_use() {
    let [field, condition] = [of_field, of_condition].map(|compiled| compiled("tide+").unwrap());
    assert!(Arc::ptr_eq(&field, &of_field("tide+").unwrap()));
    assert!(!field.is_match("High Tide") && condition.is_match("High Tide"));
    assert!(of_field("a)|(b").is_none());
}
