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

pub use unit::merge_unit;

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
    if let Some(key) = meta_key(name) {
        return merge_rows(ty, name, key, [ancestor, mine, theirs]);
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
fn merge_rows(ty: &TypeModel, name: &str, key: &str, versions: [&Value; 3]) -> Option<Value> {
    let merged = |[old, mine, theirs]: [MetaValue; 3]| tree::merge(&old, &mine, &theirs);
    if ty.kind == Kind::Model {
        return entry_rows(
            name,
            &merged(versions.map(|rows| MetaValue::from_json(&entry_json(rows))))?.to_json(),
        );
    }
    let field = ty.forms.stored_under(key);
    if let Some(field) = field.filter(|field| field.site.bare && field.within.is_empty()) {
        let [old, mine, theirs] = versions.map(|rows| [(name.to_owned(), rows.clone())].into());
        return Some(merge_unit(field, &old, &mine, &theirs)?.remove(name).unwrap_or_default());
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
    let tree =
        merged(versions.map(|rows| items(rows).first().map_or_else(|| nothing.clone(), meta::decode)))?;
    Some(meta::rows_value(meta::encode_rows((tree != nothing).then_some(&tree), &known)))
}
