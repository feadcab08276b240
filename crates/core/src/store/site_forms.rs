//! The cached description of the site's own forms.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::{Db, to_json};
use crate::error::Result;
use crate::model::digest;
use crate::record::Entry;
use crate::site_forms::{Assignments, FormsVersion, SiteForms};
use crate::view::FormBox;

/// The description as it was last parsed, with its digest. Every call loads the model, and most find it here.
pub(super) type ParsedForms = Arc<Mutex<(String, Arc<SiteForms>)>>;

impl Db {
    pub async fn forms_version(&mut self) -> Result<FormsVersion> {
        self.fact("forms_version").await
    }

    pub async fn assignments(&mut self) -> Result<Assignments> {
        self.fact("controls").await
    }

    pub async fn set_assignments(&mut self, assignments: &Assignments) -> Result<()> {
        self.set_fact("controls", to_json(assignments)).await
    }

    pub(super) async fn site_forms(&mut self) -> Result<Arc<SiteForms>> {
        let digest = self.forms_version().await?.digest;
        let parsed = self.parsed_forms.lock().unwrap_or_else(PoisonError::into_inner).clone();
        if parsed.0 == digest {
            return Ok(parsed.1);
        }
        let mut stored: BTreeMap<String, Vec<FormBox>> = self.fact("forms").await?;
        let forms = Arc::new(SiteForms::from(stored.remove("boxes").unwrap_or_default()));
        *self.parsed_forms.lock().unwrap_or_else(PoisonError::into_inner) = (digest, forms.clone());
        Ok(forms)
    }

    /// Whether a listed record has `entry` as its parent.
    pub async fn has_children(&mut self, entry: &Entry) -> Result<bool> {
        let id = serde_json::json!(entry.id());
        let parents = self.columns(&entry.type_key, &["parent".into()]).await?;
        for row in parents.rows_holding(&id.to_string()) {
            let is_child =
                |child: Entry| *child.value("parent") == id && child.is_listed() && !child.is_trashed();
            if self.entry(row).await?.is_some_and(is_child) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub async fn set_site_forms(&mut self, stamp: String, forms: &SiteForms) -> Result<()> {
        let boxes: Vec<&FormBox> = forms.boxes.iter().map(|form_box| &**form_box).collect();
        // The check of a store expects every fact to be an object.
        let json = to_json(&BTreeMap::from([("boxes", boxes)]));
        let version = FormsVersion { stamp, digest: digest(&json.as_str().into()) };
        self.set_fact("forms", json).await?;
        self.set_fact("forms_version", to_json(&version)).await
    }
}
