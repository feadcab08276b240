//! History holds only the values that changed. A field of several keys needs the others too, as they were then.

use super::history::StoredChange;
use super::{CLASH, Db};
use crate::error::Result;
use crate::record::{Edited, Entry};
use crate::values::{Values, meta_key, put, value_of};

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

    /// What the entry replaced. Where the user kept all of their own side of a conflict, that is the site's side.
    pub fn replaced(&self, change: &StoredChange, is_part: impl Fn(&str) -> bool) -> Values {
        let mut replaced = self.before.clone();
        let parts = || change.changes.iter().filter(|(name, _)| is_part(name));
        let clashes = self.clashes.iter().map(|(name, _)| name).filter(|name| is_part(name));
        let mut names = clashes.chain(parts().map(|(name, _)| name));
        if parts().count() == 1 && self.clashes.iter().filter(|(name, _)| is_part(name)).count() <= 1
            || names.all(|name| value_of(&self.before, name) == value_of(&self.after, name))
        {
            parts().for_each(|(name, (old, _))| put(&mut replaced, name, old.clone()));
        }
        replaced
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
