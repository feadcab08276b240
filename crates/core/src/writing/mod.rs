//! What the site's own editor has, so that ours writes nothing else.

mod decode;
mod release;
mod stock;

use fieldwork_wordpress::{Client, loose};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::error::Result;
use crate::model::{SiteModel, digest};
use crate::remote::{WpResult, is_particular};
use crate::site::Site;
use crate::store::Store;
use crate::view::{Kind, Writing};

const CORE_SHORTCODES: [&str; 7] =
    ["audio", "caption", "embed", "gallery", "playlist", "video", "wp_caption"];
const CORE_IMAGE_SIZES: [(&str, &str); 4] =
    [("thumbnail", "Thumbnail"), ("medium", "Medium"), ("large", "Large"), ("full", "Full Size")];

/// What the plugin says of the editor at every sync. An older plugin tells only the version.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct EditorHints {
    wordpress: String,
    stamp: Option<String>,
    shortcodes: Option<Vec<String>>,
}

impl EditorHints {
    pub fn read(site: &Value) -> Self {
        Self {
            wordpress: loose::text(&site["wordpress"]),
            stamp: site["writing"].as_str().map(str::to_owned),
            shortcodes: site.get("shortcodes").map(decode::names),
        }
    }
}

/// Kept apart from the description, which is large, since every sync reads it.
#[derive(Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct WritingVersion {
    stamp: String,
}

/// Without the plugin's stamp, a change of theme or rights is all that shows. The rest waits for a full sync.
fn version_of(model: &SiteModel) -> WritingVersion {
    let hints = &model.editor;
    let signs = match &hints.stamp {
        Some(stamp) => json!(stamp),
        None => json!([hints.wordpress, model.forms_stamp, model.theme.name, model.account.capabilities]),
    };
    WritingVersion { stamp: digest(&json!([signs, env!("CARGO_PKG_VERSION")])) }
}

/// Types are given by name here, and get their keys when the description is read.
async fn ask(client: &Client, model: &SiteModel) -> WpResult<Writing> {
    if model.editor.stamp.is_some() {
        match client.get("fieldwork/v1/writing", &[]).await {
            Ok(reply) if reply.body["blocks"].is_array() => return Ok(decode::described(&reply.body)),
            Err(error) if !is_particular(&error) => return Err(error),
            _ => tracing::warn!("the plugin did not describe the editor"),
        }
    }
    stock::describe(client, model).await
}

/// Asks only when the stamp has changed, or on a full sync. If that fails, the last description stays.
pub async fn refresh(store: &Store, client: &Client, model: &SiteModel, full: bool) -> Result<()> {
    let version = version_of(model);
    if !full && store.read().await?.writing_version().await? == version {
        return Ok(());
    }
    let described = match ask(client, model).await {
        Ok(writing) => Some(writing),
        // The site would answer the same at every sync.
        Err(error) if is_particular(&error) => None,
        Err(_) => return Ok(()),
    };
    let mut db = store.write().await?;
    db.set_writing(&version, described.as_ref()).await?;
    db.commit().await
}

impl Site {
    /// From the local copy. What the site has not told is as in the oldest WordPress that we support.
    pub async fn writing(&self) -> Result<Writing> {
        let mut db = self.store().read().await?;
        let (model, mut writing) = (db.stored_model().await?, db.writing().await?);
        let key = |name: &String| model.named(Kind::Post, name).map(|ty| ty.key.clone());
        writing.wordpress = release::of(&model.editor.wordpress, &writing.blocks);
        writing.classic_types = writing.classic_types.iter().filter_map(key).collect();
        let allowed = writing.allowed_blocks.into_iter();
        writing.allowed_blocks = allowed.filter_map(|(name, blocks)| Some((key(&name)?, blocks))).collect();
        if writing.image_sizes.is_empty() {
            writing.image_sizes = CORE_IMAGE_SIZES.map(|(slug, label)| (slug.into(), label.into())).into();
        }
        writing.shortcodes_complete = model.editor.shortcodes.is_some();
        writing.shortcodes =
            model.editor.shortcodes.unwrap_or_else(|| CORE_SHORTCODES.map(Into::into).into());
        writing.shortcodes.sort();
        Ok(writing)
    }
}
