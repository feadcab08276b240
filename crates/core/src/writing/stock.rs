//! What `wp/v2` tells of the editor.

use std::collections::BTreeMap;

use fieldwork_wordpress::{Client, Error as WpError, loose};
use serde_json::Value;

use super::decode;
use crate::model::SiteModel;
use crate::remote::{WpResult, is_particular};
use crate::view::{Kind, Writing};

const BLOCK_MEMBERS: &str =
    "name,title,description,category,is_dynamic,attributes,supports,styles,parent,ancestor";
/// As they come, these plugins turn the block editor off for every type.
const CLASSIC_PLUGINS: [&str; 2] = ["classic-editor/", "disable-gutenberg/"];
/// A theme's feature, and the setting that wp-admin makes of it.
const THEME_SUPPORTS: [(&str, &str); 10] = [
    ("align-wide", "alignWide"),
    ("custom-line-height", "enableCustomLineHeight"),
    ("custom-spacing", "enableCustomSpacing"),
    ("disable-custom-colors", "disableCustomColors"),
    ("disable-custom-font-sizes", "disableCustomFontSizes"),
    ("disable-custom-gradients", "disableCustomGradients"),
    ("disable-layout-styles", "disableLayoutStyles"),
    ("editor-color-palette", "colors"),
    ("editor-font-sizes", "fontSizes"),
    ("editor-gradient-presets", "gradients"),
];

/// Null where the route is closed to the account.
async fn ask(client: &Client, route: &str, query: &[(&str, String)]) -> WpResult<Value> {
    match client.get(route, query).await {
        Ok(reply) => Ok(reply.body),
        Err(WpError::WordPress { status: 403 | 404, .. } | WpError::Page { status: 403 | 404, .. }) => {
            Ok(Value::Null)
        }
        Err(error) => Err(error),
    }
}

/// For what the editor can do without.
fn optional(reply: WpResult<Value>) -> WpResult<Value> {
    reply.or_else(|error| if is_particular(&error) { Ok(Value::Null) } else { Err(error) })
}

fn active(members: &str) -> [(&'static str, String); 2] {
    [("status", "active".into()), ("_fields", members.into())]
}

async fn settings(client: &Client) -> WpResult<BTreeMap<String, Value>> {
    // Asking for the theme's links, which lead to the user's own styles, would make WordPress create a post.
    let themes = optional(ask(client, "wp/v2/themes", &active("stylesheet,theme_supports")).await)?;
    let supports = &themes[0]["theme_supports"];
    let told = THEME_SUPPORTS
        .iter()
        .filter(|(feature, _)| supports[feature] == true || supports[feature].is_array());
    let mut settings: BTreeMap<_, _> =
        told.map(|(feature, setting)| ((*setting).to_owned(), supports[feature].clone())).collect();
    let is_folder =
        |name: &&str| name.chars().all(|letter| letter.is_alphanumeric() || "-_./ ".contains(letter));
    if let Some(theme) =
        themes[0]["stylesheet"].as_str().filter(is_folder).filter(|name| !name.contains(".."))
    {
        let route = format!("wp/v2/global-styles/themes/{theme}");
        let styles = optional(ask(client, &route, &[("_fields", "settings".into())]).await)?;
        if let features @ Value::Object(_) = &styles["settings"] {
            settings.insert("supportsLayout".into(), features["layout"]["contentSize"].is_string().into());
            settings.insert("__experimentalFeatures".into(), features.clone());
        }
    }
    Ok(settings)
}

async fn classic_types(client: &Client, model: &SiteModel) -> WpResult<Vec<String>> {
    if !model.account.can("activate_plugins") {
        return Ok(Vec::new());
    }
    let plugins = optional(ask(client, "wp/v2/plugins", &active("plugin,status")).await)?;
    let is_classic = loose::items(&plugins)
        .into_iter()
        .any(|json| CLASSIC_PLUGINS.iter().any(|folder| loose::text(&json["plugin"]).starts_with(folder)));
    let types =
        model.types.iter().filter(|ty| is_classic && ty.kind == Kind::Post && !ty.name.starts_with("wp_"));
    Ok(types.map(|ty| ty.name.clone()).collect())
}

pub async fn describe(client: &Client, model: &SiteModel) -> WpResult<Writing> {
    let members = [("_fields", BLOCK_MEMBERS.to_owned())];
    let (blocks, settings, classic_types) = tokio::join!(
        ask(client, "wp/v2/block-types", &members),
        settings(client),
        classic_types(client, model)
    );
    Ok(Writing {
        blocks: decode::blocks(&blocks?),
        settings: settings?,
        classic_types: classic_types?,
        ..Writing::default()
    })
}
