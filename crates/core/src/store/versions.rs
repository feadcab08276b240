//! History holds only the values that changed. A field of several keys needs the others too, as they were then.

use super::history::StoredChange;
use super::{CLASH, Db};
use crate::error::Result;
use crate::record::{Edited, Entry};
use crate::values::{Values, meta_key, put};

/// A record's meta around one history entry, and the other values that the entry changed.
pub struct Versions {
    pub before: Values,
    pub after: Values,
    /// The edits whose conflict the entry ended.
    pub clashes: Vec<(String, Edited)>,
}

impl Versions {
    /// From the values that followed the entry.
    pub fn around(change: &StoredChange, later: &Values) -> Self {
        let meta = later.iter().filter(|(name, _)| meta_key(name).is_some());
        let mut before: Values = meta.map(|(name, rows)| (name.clone(), rows.clone())).collect();
        let (mut after, mut clashes) = (before.clone(), Vec::new());
        for (name, (old, new)) in change.changes.iter().filter(|(name, _)| !name.starts_with('@')) {
            put(&mut before, name, old.clone());
            put(&mut after, name, new.clone());
        }
        for (name, (edit, kept)) in &change.changes {
            if let Some((name, edit)) =
                name.strip_prefix(CLASH).zip(serde_json::from_value::<Edited>(edit.clone()).ok())
            {
                put(&mut before, name, edit.mine.clone());
                put(&mut after, name, kept.clone());
                clashes.push((name.to_owned(), edit));
            }
        }
        Self { before, after, clashes }
    }

    /// What the entry replaced. Where it ended a conflict, that is the site's side, unless just that was kept.
    pub fn replaced(&self, change: &StoredChange, is_part: impl Fn(&str) -> bool) -> Values {
        let mut theirs = self.before.clone();
        let mut is_kept = true;
        for (name, (clash, kept)) in &change.changes {
            if let Some(name) = name.strip_prefix(CLASH).filter(|name| is_part(name)) {
                put(&mut theirs, name, clash["theirs"].clone());
                is_kept &= clash["theirs"] == *kept;
            }
        }
        if is_kept { self.before.clone() } else { theirs }
    }
}

impl Db {
    pub async fn versions(&mut self, entry: &Entry, wanted: i64) -> Result<Option<(StoredChange, Versions)>> {
        let mut later = entry.current();
        for change in self.history(entry.row).await? {
            let versions = Versions::around(&change, &later);
            if change.id == wanted {
                return Ok(Some((change, versions)));
            }
            later = versions.before;
        }
        Ok(None)
    }
}
