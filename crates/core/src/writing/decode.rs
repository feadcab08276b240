//! Reads the site's replies, whatever plugins have put into them.

use std::collections::BTreeMap;

use fieldwork_wordpress::loose;
use serde_json::Value;

use crate::view::{SiteBlock, Writing};

pub fn names(json: &Value) -> Vec<String> {
    loose::items(json).into_iter().map(loose::text).filter(|name| !name.is_empty()).collect()
}

fn members(json: &Value) -> BTreeMap<String, Value> {
    json.as_object().into_iter().flatten().map(|(name, value)| (name.clone(), value.clone())).collect()
}

/// Each item's `id` member and its `label` member, which defaults to the id.
fn labelled(list: &Value, id: &str, label: &str) -> Vec<(String, String)> {
    let pair = |item: &Value| {
        let id = item[id].as_str()?;
        Some((id.to_owned(), item[label].as_str().unwrap_or(id).to_owned()))
    };
    loose::items(list).into_iter().filter_map(pair).collect()
}

/// The plugin gives them in the form of `wp/v2/block-types`.
pub fn blocks(list: &Value) -> Vec<SiteBlock> {
    let block = |json: &Value| {
        Some(SiteBlock {
            name: json["name"].as_str()?.into(),
            title: loose::text(&json["title"]),
            description: loose::text(&json["description"]),
            category: loose::text(&json["category"]),
            dynamic: loose::boolean(&json["is_dynamic"]),
            attributes: members(&json["attributes"]),
            supports: members(&json["supports"]),
            styles: labelled(&json["styles"], "name", "label"),
            parent: names(&json["parent"]),
            ancestor: names(&json["ancestor"]),
        })
    };
    loose::items(list).into_iter().filter_map(block).collect()
}

/// The plugin's reply to `/writing`.
pub fn described(json: &Value) -> Writing {
    let allowed = loose::entries(&json["allowed_blocks"]).into_iter();
    Writing {
        blocks: blocks(&json["blocks"]),
        classic_types: names(&json["classic_types"]),
        allowed_blocks: allowed.map(|(name, blocks)| (name, names(blocks))).collect(),
        settings: members(&json["settings"]),
        image_sizes: labelled(&json["image_sizes"], "slug", "name"),
        ..Writing::default()
    }
}
