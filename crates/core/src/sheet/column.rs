//! A column, and where it keeps its values.

use std::sync::Arc;

use serde_json::Value;

use crate::error::Result;
use crate::fields::{Field, Outlet, Pipe, Storage};
use crate::forms::{FormReader, connection_field};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::values::{is_blank, meta_key, meta_name};
use crate::view::{Access, ColumnKind, SheetColumn};

#[derive(Debug, Clone)]
pub enum Source {
    Id,
    /// A built-in value, or a taxonomy's terms.
    Value(Access),
    /// A box's field, and the keys that lead from it to a member of a group.
    Field(Arc<Field>, Vec<String>),
    /// Its value is the stored rows.
    Raw,
}

#[derive(Debug, Clone)]
pub struct Column {
    pub info: SheetColumn,
    pub(super) source: Source,
    /// The types of the records that its cells point at.
    pub(super) targets: Vec<String>,
    /// For the rest of an array that fields share: the paths to their members, which a replacement leaves to them.
    pub(super) described: Vec<Vec<String>>,
}

impl Column {
    pub fn is_member(&self) -> bool {
        matches!(&self.source, Source::Field(_, path) if !path.is_empty())
    }

    pub(super) fn is_secret(&self) -> bool {
        self.info.field.as_ref().is_some_and(|field| field.site.secret)
    }

    /// Whether it holds the record's own terms, which have no order.
    pub(super) fn is_set_of_terms(&self) -> bool {
        self.info.kind == ColumnKind::Terms
            && match &self.source {
                Source::Field(root, _) => root.storage == Storage::Taxonomy,
                _ => true,
            }
    }

    /// The name that an edit gives it. The members of a group share one.
    pub(super) fn edit_name(&self) -> String {
        match &self.source {
            Source::Field(root, _) => meta_name(&root.key),
            _ => self.info.id.clone(),
        }
    }

    /// Whether the record's value `name` has a part in its cells.
    pub(super) fn is_stored_in(&self, ty: &TypeModel, name: &str) -> bool {
        match &self.source {
            Source::Id => false,
            Source::Value(_) | Source::Raw => name == self.info.id,
            Source::Field(root, _) => reads(ty, root, name),
        }
    }

    /// Whether an edit to it may change other records.
    pub(super) fn writes_elsewhere(&self, ty: &TypeModel) -> bool {
        let is_linked = |field: &Field| {
            let pipes_to_relationship =
                matches!(field.pipe.as_ref().and_then(Pipe::outlet), Some(Outlet::Relationship(_)));
            field.exclusive || pipes_to_relationship || ty.forms.reverses.contains_key(&field.key)
        };
        ty.kind.is_navigation() || matches!(&self.source, Source::Field(root, _) if is_linked(root))
    }

    /// From the value of the box's field, or the stored value.
    pub(super) fn own_part(&self, whole: Value) -> Value {
        match &self.source {
            Source::Field(_, path) => path
                .iter()
                .fold(whole, |mut group, key| group.get_mut(key).map(Value::take).unwrap_or_default()),
            Source::Value(_) if !self.targets.is_empty() && !self.info.multiple && is_blank(&whole) => {
                Value::Null
            }
            _ => whole,
        }
    }

    pub(super) async fn value(&self, reader: &mut FormReader<'_>, entry: &Entry) -> Result<Value> {
        Ok(self.own_part(match &self.source {
            Source::Id => serde_json::json!(entry.id()),
            Source::Value(_) | Source::Raw => entry.value(&self.info.id).clone(),
            Source::Field(root, _) => reader.value(entry, root).await?,
        }))
    }
}

/// Whether a field is read from the value `name`.
pub fn reads(ty: &TypeModel, field: &Field, name: &str) -> bool {
    let keeps = |field: &Field| match field.storage {
        Storage::Taxonomy => field.types.first().and_then(|taxonomy| ty.terms_value(taxonomy)) == Some(name),
        _ => meta_key(name).is_some_and(|key| field.owns(key)),
    };
    keeps(field)
        || match field.pipe.as_ref().and_then(Pipe::outlet) {
            Some(Outlet::Column(column)) => column == name,
            Some(Outlet::Relationship(key)) => ty.forms.field(key).is_some_and(keeps),
            Some(Outlet::Connection(connection)) => keeps(&connection_field(field, connection)),
            None => false,
        }
}
