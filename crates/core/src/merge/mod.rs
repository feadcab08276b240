//! Three-way merge of one value. Pure.

#[cfg(test)]
mod tests;
mod text;

use serde_json::Value;

use crate::model::TypeModel;
use crate::values::{id_set, items};

/// None when the two changes overlap.
pub fn merge(ty: &TypeModel, name: &str, ancestor: &Value, mine: &Value, theirs: &Value) -> Option<Value> {
    if mine == ancestor {
        return Some(theirs.clone());
    }
    if ty.same(name, theirs, ancestor) || ty.same(name, mine, theirs) {
        return Some(mine.clone());
    }
    if ty.taxonomies.contains_key(name) {
        return Some(merge_sets(items(ancestor), items(mine), items(theirs)));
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
