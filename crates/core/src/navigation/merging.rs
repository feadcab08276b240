//! How the values of menus and widgets merge, and what WordPress makes of them by itself.

use fieldwork_wordpress::loose;
use serde_json::{Map, Value, json};

use super::{links_merge, order};
use crate::model::TypeModel;
use crate::search::{fold, plain_text};
use crate::values::{is_blank, items};
use crate::view::Kind;

/// None for a value that has no rule here; `Some(None)` when the changes overlap.
pub fn merge(ty: &TypeModel, name: &str, versions: [&Value; 3]) -> Option<Option<Value>> {
    let [_, mine, theirs] = versions;
    Some(match (ty.kind, name) {
        // A number moves whenever another item does, and a sync numbers the whole menu again.
        (_, order::AFTER) | (Kind::MenuItem, "menu_order") => Some(mine.clone()),
        (Kind::Menu, "locations") | (Kind::MenuItem, "classes" | "xfn") => {
            let [old, mine, theirs] = versions.map(texts);
            let mut merged = order::merge(&old, &mine, &theirs);
            merged.retain(|word| !old.contains(word) || (mine.contains(word) && theirs.contains(word)));
            if name == "locations" {
                merged.sort_unstable();
            }
            Some(merged.into())
        }
        // Only the order is ours to say: each widget has its own sidebar.
        (Kind::Sidebar, "widgets") => {
            let [old, mine, present] = versions.map(texts);
            Some(order::merge(&old, &mine, &present).into_iter().filter(|id| present.contains(id)).collect())
        }
        (Kind::Widget, "instance") => {
            let [old, mine, theirs] = versions.map(|instance| instance["raw"].as_object());
            merge_members([old?, mine?, theirs?]).map(|raw| json!({ "raw": raw }))
        }
        (Kind::Post, "content") if ty.is_navigation_post() => {
            links_merge::merge([versions[0].as_str()?, mine.as_str()?, theirs.as_str()?])?.map(Value::from)
        }
        _ => return None,
    })
}

fn texts(list: &Value) -> Vec<&str> {
    items(list).iter().filter_map(Value::as_str).collect()
}

/// Member by member; a widget's long text also line by line.
pub(super) fn merge_members([old, mine, theirs]: [&Map<String, Value>; 3]) -> Option<Map<String, Value>> {
    let mut merged = Map::new();
    for key in theirs.keys().chain(mine.keys().filter(|key| !theirs.contains_key(*key))) {
        let value = match [old, mine, theirs].map(|members| members.get(key)) {
            [old, mine, theirs] if mine == old || mine == theirs => theirs.cloned(),
            [old, mine, theirs] if theirs == old => mine.cloned(),
            [Some(Value::String(old)), Some(Value::String(mine)), Some(Value::String(theirs))]
                if key == "content" || key == "text" =>
            {
                Some(crate::merge::text::merge(old, mine, theirs)?.into())
            }
            _ => return None,
        };
        merged.extend(value.map(|value| (key.clone(), value)));
    }
    Some(merged)
}

/// Whether what a write that arrived stored is only WordPress's own spelling of what was sent.
pub fn is_expected_form(kind: Kind, name: &str, sent: &Value, stored: &Value) -> bool {
    match (kind, name) {
        // No label and the title of what is linked to are the same label.
        (Kind::MenuItem, "title") => is_blank(sent) || is_blank(stored),
        // Stock REST gives it only with its quotes and dashes as they are displayed.
        (Kind::MenuItem, "description") => {
            let [sent, stored] =
                [sent, stored].map(|text| fold(&plain_text(text.as_str().unwrap_or_default())));
            sent == stored
        }
        // A widget fills in its defaults, and stores switches and numbers in its own way.
        (Kind::Widget, "instance") => loose::entries(&sent["raw"]).into_iter().all(|(key, sent)| {
            let stored = &stored["raw"][key];
            let is_scalar = !sent.is_array() && !sent.is_object();
            sent == stored
                || (is_blank(sent) && is_blank(stored))
                || (is_scalar && loose::text(sent) == loose::text(stored))
        }),
        _ => false,
    }
}
