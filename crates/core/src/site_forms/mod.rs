//! The forms that a site already has: described by the plugin or by REST schemas, cached in the store, and laid over
//! each type beside the model's own.

mod assign;
mod decode;
mod defaults;
mod keys;
mod lay;
mod registered;
#[cfg(test)]
pub mod tests;

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::view::FormBox;

pub use assign::Assignments;
pub use keys::{is_in, unmapped_members};
pub use registered::{has_many_rows, is_null_when_absent, registered_box};

/// What the plugin last described. Types share its boxes.
#[derive(Debug, Default, PartialEq)]
pub struct SiteForms {
    pub boxes: Vec<Arc<FormBox>>,
}

impl From<Vec<FormBox>> for SiteForms {
    fn from(boxes: Vec<FormBox>) -> Self {
        Self { boxes: boxes.into_iter().map(Arc::new).collect() }
    }
}

/// Says which description is cached, without reading it.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FormsVersion {
    /// The site's stamp, and the version of the app that decoded the description.
    pub stamp: String,
    pub digest: String,
}
