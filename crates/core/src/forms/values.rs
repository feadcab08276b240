//! Reads a field's value from wherever it is kept: meta, terms, a column, or the posts that link here.

use serde_json::{Value, json};

use super::FormReader;
use crate::error::Result;
use crate::fields::{
    self, Direction, Field, FieldType, Members, Outlet, Pipe, Storage, apply_filters, as_text,
};
use crate::record::Entry;
use crate::values::{items, meta_name};

/// The plugin shows a post's Posts 2 Posts connections as the rows of a key that is not really there.
pub fn connection_field(field: &Field, connection: &str) -> Field {
    Field {
        key: format!("_p2p.{connection}"),
        kind: FieldType::Relationship,
        types: field.types.clone(),
        ..Field::default()
    }
}

/// A list of ids as `field` holds it: whole, or its first.
fn fitted(field: &Field, ids: &Value) -> Value {
    if field.is_list() { items(ids).into() } else { items(ids).first().cloned().unwrap_or_default() }
}

impl FormReader<'_> {
    pub async fn values(&mut self, entry: &Entry, fields: &[Field]) -> Result<Members> {
        let mut values = Members::new();
        for field in fields.iter().filter(|field| field.holds_value()) {
            values.insert(field.key.clone(), self.value(entry, field).await?);
        }
        Ok(values)
    }

    pub async fn value(&mut self, entry: &Entry, field: &Field) -> Result<Value> {
        let has_own =
            field.meta_key().is_some_and(|key| fields::has_own_value(field, entry.value(&meta_name(key))));
        match &field.pipe {
            Some(pipe) if pipe.direction != Direction::Write && !has_own => {
                self.piped_value(entry, field, pipe).await
            }
            _ => self.own_value(entry, field).await,
        }
    }

    pub async fn own_value(&mut self, entry: &Entry, field: &Field) -> Result<Value> {
        if let Some(forward) = self.ty.forms.reverses.get(&field.key) {
            return Ok(self
                .linking_posts(entry, field, forward)
                .await?
                .iter()
                .map(|post| json!(post.id()))
                .collect());
        }
        if field.storage == Storage::Taxonomy {
            let name = field.types.first().and_then(|taxonomy| self.ty.terms_value(taxonomy));
            return Ok(fitted(field, entry.value(name.unwrap_or_default())));
        }
        Ok(entry.field_value(field))
    }

    async fn piped_value(&mut self, entry: &Entry, field: &Field, pipe: &Pipe) -> Result<Value> {
        let other = match pipe.outlet() {
            Some(Outlet::Column(name)) => {
                let mut text = as_text(entry.value(name)).unwrap_or_default();
                if name == "date" {
                    text = text
                        .replace('T', " ")
                        .chars()
                        .take(if field.kind == FieldType::Date { 10 } else { 19 })
                        .collect();
                }
                let shown = apply_filters(&pipe.read, &text);
                return Ok(if name == "parent" { fields::clean(field, &shown.into()) } else { shown.into() });
            }
            Some(Outlet::Relationship(key)) => self.ty.forms.field(key).cloned(),
            Some(Outlet::Connection(name)) => Some(connection_field(field, name)),
            None => None,
        };
        match other {
            Some(other) => Ok(fitted(field, &self.own_value(entry, &other).await?)),
            None => Ok(field.empty_value()),
        }
    }

    /// The posts whose `forward` key has a row with this record's id, oldest first.
    pub async fn linking_posts(
        &mut self,
        entry: &Entry,
        reverse: &Field,
        forward: &str,
    ) -> Result<Vec<Entry>> {
        let (name, id) = (meta_name(forward), entry.id().to_string());
        let mut posts = Vec::new();
        for ty in self.model.target_types(reverse) {
            posts.extend(self.db.with_row(&ty.key, &name, &id).await?);
        }
        posts.sort_by_key(|post| (post.site_id.is_none(), post.site_id, post.row));
        posts.retain(|post| !post.is_trashed());
        Ok(posts)
    }
}
