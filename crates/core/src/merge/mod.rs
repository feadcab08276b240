//! Three-way merge of one value. Pure.

#[cfg(test)]
mod tests;
pub mod text;
mod tree;
#[cfg(test)]
mod tree_tests;
mod unit;

use serde_json::Value;

use crate::design::{entry_json, entry_rows};
use crate::fields::{FieldType, Item, Storage};
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::values::{id_set, items, meta_key};
use crate::view::Kind;

pub use unit::{merge_unit, merge_unit_for, row_origins};

/// Whose change stands where two overlap.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Winner {
    Mine,
    Theirs,
}

impl Winner {
    pub fn of<T>(self, mine: T, theirs: T) -> T {
        if self == Self::Mine { mine } else { theirs }
    }
}

/// None when the two changes overlap.
pub fn merge(ty: &TypeModel, name: &str, ancestor: &Value, mine: &Value, theirs: &Value) -> Option<Value> {
    if mine == ancestor {
        return Some(theirs.clone());
    }
    if ty.same(name, theirs, ancestor) || ty.same(name, mine, theirs) {
        return Some(mine.clone());
    }
    if let Some(merged) = crate::navigation::merge(ty, name, [ancestor, mine, theirs]) {
        return merged;
    }
    if ty.taxonomies.contains_key(name) {
        return Some(merge_sets(items(ancestor), items(mine), items(theirs)));
    }
    if meta_key(name).is_some() {
        return merge_rows(ty, name, [ancestor, mine, theirs], None);
    }
    match name {
        "content" | "excerpt" | "description" => {
            text::merge(ancestor.as_str()?, mine.as_str()?, theirs.as_str()?).map(Value::from)
        }
        _ => None,
    }
}

fn merge_sets(ancestor: &[Value], mine: &[Value], theirs: &[Value]) -> Value {
    let survives = |id: &&Value| !ancestor.contains(id) || (mine.contains(id) && theirs.contains(id));
    id_set(mine.iter().chain(theirs).filter(survives).cloned())
}

/// Only a field tells that the parts of a key stand on their own. Without one, the key merges as a whole or not at all.
pub fn merge_rows(
    ty: &TypeModel,
    name: &str,
    versions: [&Value; 3],
    winner: Option<Winner>,
) -> Option<Value> {
    let key = meta_key(name)?;
    let merged = |[old, mine, theirs]: [MetaValue; 3]| tree::merge(&old, &mine, &theirs, winner);
    if ty.kind == Kind::Model {
        return entry_rows(
            name,
            &merged(versions.map(|rows| MetaValue::from_json(&entry_json(rows))))?.to_json(),
        );
    }
    let field = ty.forms.stored_under(key);
    // A gallery is one list of files, whichever shape it is stored in.
    let by_value = field.filter(|field| field.site.bare || field.kind == FieldType::Gallery);
    if let Some(field) = by_value.filter(|field| field.within.is_empty()) {
        let [old, mine, theirs] = versions.map(|rows| [(name.to_owned(), rows.clone())].into());
        return Some(merge_unit_for(field, [&old, &mine, &theirs], winner)?.remove(name).unwrap_or_default());
    }
    let has_parts = field.is_some_and(|field| {
        !field.within.is_empty() || field.item() == Item::Members || field.kind == FieldType::Relationship
    });
    let known = [items(versions[2]), items(versions[1])].concat();
    if key.starts_with("_p2p.") || (has_parts && field.is_some_and(|field| field.shape() == Storage::Rows)) {
        let MetaValue::Array(rows) = merged(versions.map(|rows| MetaValue::list(meta::decode_rows(rows))))?
        else {
            return None;
        };
        return Some(meta::rows_value(meta::encode_rows(rows.iter().map(|(_, row)| row), &known)));
    }
    if !has_parts || versions.iter().any(|rows| items(rows).len() > 1) {
        return None;
    }
    let nothing = MetaValue::Array(Vec::new());
    let tree_of = |rows: &Value| items(rows).first().map_or_else(|| nothing.clone(), meta::decode);
    let tree = merged(versions.map(tree_of))?;
    if let Some(whole) = winner.map(|winner| winner.of(versions[1], versions[2]))
        && tree_of(whole) == tree
    {
        return Some(whole.clone());
    }
    Some(meta::rows_value(meta::encode_rows((tree != nothing).then_some(&tree), &known)))
}
