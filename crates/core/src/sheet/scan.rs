//! Reads one column of many records from the index, and from the records only what is too long to be there.

use std::collections::HashMap;

use serde_json::Value;

use super::ENTRIES_AT_ONCE;
use super::column::{Column, Source};
use super::names::id_text;
use super::writing::Cells;
use crate::error::Result;
use crate::fields::{self, Field, Storage};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::store::{Db, Line};
use crate::values::{TRASH, items, meta_name};
use crate::view::Query;

/// The ids of a type's records, as references to them have them.
pub struct Ids(HashMap<i64, String>);

impl Ids {
    pub async fn of(db: &mut Db, ty: &TypeModel) -> Result<Self> {
        db.local_ids(&ty.key).await.map(Self)
    }

    pub fn id(&self, line: Line) -> Value {
        line.site_id.map_or_else(|| self.0.get(&line.row).cloned().into(), Value::from)
    }

    pub fn key(&self, line: Line) -> String {
        self.0.get(&line.row).cloned().unwrap_or_else(|| line.site_id.unwrap_or_default().to_string())
    }
}

/// The one value that holds the whole of a column, if one does.
fn sole_name(column: &Column) -> Option<String> {
    match &column.source {
        Source::Id => None,
        Source::Value(_) | Source::Raw => Some(column.info.id.clone()),
        Source::Field(root, _) => {
            let is_spread =
                root.spans_keys() && (root.item() == fields::Item::Members || root.id_key().is_some());
            let is_simple = root.pipe.is_none() && root.storage != Storage::Taxonomy && !is_spread;
            root.meta_key().filter(|_| is_simple).map(meta_name)
        }
    }
}

impl Cells<'_> {
    /// What `judge` makes of each line's cell.
    pub(super) async fn scan<T: Default + Send>(
        &self,
        db: &mut Db,
        column: &Column,
        lines: &[Line],
        judge: &(impl Fn(Value) -> T + Sync),
    ) -> Result<Vec<T>> {
        let reverse = match &column.source {
            Source::Field(root, _) => self.ty.forms.reverses.get(&root.key).map(|forward| (root, forward)),
            _ => None,
        };
        let found = if self.ty.kind.is_navigation() {
            lines.iter().map(|_| None).collect()
        } else if let Some((field, forward)) = reverse {
            let (mut links, ids) = (self.links(db, field, forward).await?, Ids::of(db, self.ty).await?);
            let linking = |line: &Line| links.remove(&id_text(&ids.id(*line))).unwrap_or_default();
            lines.iter().map(linking).map(|posts| Some(judge(posts.into()))).collect()
        } else if let Source::Id = column.source {
            let ids = Ids::of(db, self.ty).await?;
            lines.iter().map(|line| Some(judge(ids.id(*line)))).collect()
        } else if let Some(name) = sole_name(column) {
            let index = db.columns(&self.ty.key, &[name]).await?;
            let cell = |line: &Line| {
                let stored = index
                    .of(line.row)
                    .next()
                    .map_or(Ok(Value::Null), |(_, json)| serde_json::from_str(json))
                    .ok()?;
                Some(judge(column.own_part(match &column.source {
                    Source::Field(root, _) => fields::read(root, &stored),
                    _ => stored,
                })))
            };
            lines.iter().map(cell).collect()
        } else {
            self.scan_sketches(db, column, lines, judge).await?
        };
        self.complete(db, column, lines, found, judge).await
    }

    /// For a field that is read from several values.
    async fn scan_sketches<T: Send>(
        &self,
        db: &mut Db,
        column: &Column,
        lines: &[Line],
        judge: &(impl Fn(Value) -> T + Sync),
    ) -> Result<Vec<Option<T>>> {
        let mut names = db.value_names(&self.ty.key).await?;
        names.retain(|name| column.is_stored_in(self.ty, name));
        let (index, ids) = (db.columns(&self.ty.key, &names).await?, Ids::of(db, self.ty).await?);
        let (mut sketch, mut found) = (Entry::new(self.ty, Some(0)), Vec::new());
        for line in lines {
            (sketch.site_id, sketch.local_id) = (line.site_id, ids.0.get(&line.row).cloned());
            found.push(match index.fill(line.row, &mut sketch) {
                true => Some(judge(self.value(db, &sketch, column).await?)),
                false => None,
            });
        }
        Ok(found)
    }

    async fn complete<T: Default + Send>(
        &self,
        db: &mut Db,
        column: &Column,
        lines: &[Line],
        mut found: Vec<Option<T>>,
        judge: &(impl Fn(Value) -> T + Sync),
    ) -> Result<Vec<T>> {
        let places: HashMap<i64, usize> =
            (0..lines.len()).filter(|at| found[*at].is_none()).map(|at| (lines[at].row, at)).collect();
        let mut rows: Vec<i64> = places.keys().copied().collect();
        rows.sort_unstable();
        for rows in rows.chunks(ENTRIES_AT_ONCE) {
            for entry in db.entries(rows).await? {
                found[places[&entry.row]] = Some(judge(self.value(db, &entry, column).await?));
            }
        }
        Ok(found.into_iter().map(Option::unwrap_or_default).collect())
    }

    /// For the other side of a relationship: by a record's id, the posts that link to it.
    async fn links(
        &self,
        db: &mut Db,
        reverse: &Field,
        forward: &str,
    ) -> Result<HashMap<String, Vec<Value>>> {
        let mut links: HashMap<String, Vec<Value>> = HashMap::new();
        let all = Query { status: Some("any".into()), sort: Some(crate::view::Sort::Id), ..Query::default() };
        let names = [meta_name(forward), "status".into()];
        for ty in self.model.target_types(reverse) {
            let (index, ids) = (db.columns(&ty.key, &names).await?, Ids::of(db, ty).await?);
            let mut post = Entry::new(ty, Some(0));
            for line in db.lines(&ty.key, ty.kind, &all).await? {
                if !index.fill(line.row, &mut post) {
                    post.base = db.entry(line.row).await?.map(|entry| entry.current()).unwrap_or_default();
                }
                for id in items(post.value(&names[0])).iter().filter(|_| post.value("status") != TRASH) {
                    links.entry(id_text(id)).or_default().push(ids.id(line));
                }
            }
        }
        Ok(links)
    }
}
