//! Records by slug, user name or email address. The store can only search for those, which is too slow to do for
//! each row of a file, so each such column is read once.

use std::collections::{BTreeSet, HashMap};

use crate::error::Result;
use crate::model::TypeModel;
use crate::record::Entry;
use crate::store::Db;
use crate::view::{Kind, Query};

/// The rows that may have each text. None stands for one that is too long for the store's index.
type Index = HashMap<Option<String>, BTreeSet<i64>>;

/// By type and value name.
#[derive(Default)]
pub struct Handles(HashMap<(String, &'static str), Index>);

/// The values besides its title that name a record, the surest first.
pub fn handles_of(ty: &TypeModel) -> &'static [&'static str] {
    if ty.kind == Kind::User { &["username", "email", "slug"] } else { &["slug"] }
}

async fn read(db: &mut Db, ty: &TypeModel, name: &str) -> Result<Index> {
    let column = db.columns(&ty.key, &[name.to_owned()]).await?;
    let all = Query { status: Some("any".into()), ..Query::default() };
    let mut index = Index::new();
    for line in db.lines(&ty.key, ty.kind, &all).await? {
        for (_, json) in column.of(line.row) {
            index.entry(serde_json::from_str::<String>(json).ok()).or_default().insert(line.row);
        }
    }
    Ok(index)
}

impl Handles {
    /// The listed records whose value `name` is `text`, oldest first.
    pub async fn holders(
        &mut self,
        db: &mut Db,
        ty: &TypeModel,
        name: &'static str,
        text: &str,
    ) -> Result<Vec<Entry>> {
        let key = (ty.key.clone(), name);
        if !self.0.contains_key(&key) {
            let index = read(db, ty, name).await?;
            self.0.insert(key.clone(), index);
        }
        let index = &self.0[&key];
        let likely = [Some(text.to_owned()), None].map(|text| index.get(&text));
        let mut rows: Vec<i64> = likely.into_iter().flatten().flatten().copied().collect();
        rows.sort_unstable();
        rows.dedup();
        let mut entries = if rows.is_empty() { Vec::new() } else { db.entries(&rows).await? };
        entries.retain(|entry| entry.type_key == ty.key && entry.is_listed() && entry.text(name) == text);
        Ok(entries)
    }

    /// For a record that was written since. What it was called before does no harm, as each find is checked.
    pub fn note(&mut self, entry: &Entry) {
        for ((_, name), index) in self.0.iter_mut().filter(|((type_key, _), _)| *type_key == entry.type_key) {
            index.entry(Some(entry.text(name).into())).or_default().insert(entry.row);
        }
    }
}
