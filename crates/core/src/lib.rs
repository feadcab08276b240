//! Fieldwork's core: the local copy of each site, the rules for editing it, and sync.
//! Start from [`Library`], which gives a [`Site`].

mod assignment;
mod blocks;
mod design;
mod edit;
mod error;
mod fields;
mod files;
mod forms;
mod limits;
mod media;
mod merge;
mod meta;
mod model;
mod navigation;
mod plugin_zip;
mod present;
mod quoting;
mod record;
mod remote;
mod search;
mod sheet;
mod site;
mod site_forms;
mod store;
mod sync;
mod table;
mod transfer;
mod unsent;
mod values;
mod view;
mod writing;

pub use design::{
    BoxContext, BoxDesign, BoxPriority, Design, FieldSetDesign, IdOrSlug, OptionsPageDesign, PostTypeDesign,
    Preset, Screen, ScreenDesign, ShowRules, Support, TaxonomyDesign,
};
pub use error::{Error, ErrorKind, Result};
pub use fields::{
    Comparison, Condition, Direction, Field, FieldChoice, FieldType, Holds, NamedFilter, Pipe, Resize,
    ResizeFormat, Reverse, RowLayout, Storage, TextFilter,
};
pub use fieldwork_wordpress::{Approval, Credentials, Discovery, Secret};
pub use meta::MetaValue;
pub use plugin_zip::export_plugin;
pub use present::Hit;
pub use site::{Library, Site};
pub use tokio_util::sync::CancellationToken;
pub use view::*;

/// Finds the site behind an address as a person would type it. No credentials are sent.
pub async fn discover(address: &str, allow_http: bool) -> Result<Discovery> {
    Ok(fieldwork_wordpress::discover(address, allow_http).await?)
}
