//! The titles of the records that others refer to. Those of a page are read together.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use super::Presenter;
use super::shown::ids_in;
use crate::error::Result;
use crate::model::TypeModel;
use crate::record::Entry;
use crate::view::Control;

/// By type and site id. None stands for a record that is not listed.
pub(super) type Titles = HashMap<String, HashMap<i64, Option<String>>>;

impl Presenter {
    /// Replaces the titles that are at hand by all that these records refer to.
    pub(super) async fn read_titles_for(&mut self, ty: &TypeModel, entries: &[Entry]) -> Result<()> {
        self.titles.clear();
        for info in self.model.value_infos(ty) {
            let (Control::Reference { target } | Control::References { target }) = &info.control else {
                continue;
            };
            let ids =
                entries.iter().flat_map(|entry| ids_in(entry.value(&info.name))).filter_map(Value::as_i64);
            let ids: Vec<i64> = ids.collect::<BTreeSet<_>>().into_iter().collect();
            if ids.is_empty() {
                continue;
            }
            for type_key in self.model.targets(ty, &info.name, target) {
                let mut found = self.db.titles_among(type_key, &ids).await?;
                let known = self.titles.entry(type_key.into()).or_default();
                known.extend(ids.iter().map(|id| (*id, found.remove(id))));
            }
        }
        Ok(())
    }

    pub(super) async fn title_behind(
        &mut self,
        ty: &TypeModel,
        name: &str,
        target: &str,
        id: &Value,
    ) -> Result<Option<String>> {
        for type_key in self.model.targets(ty, name, target) {
            let title = match id.as_i64().and_then(|id| self.titles.get(type_key)?.get(&id)) {
                Some(known) => known.clone(),
                None => self.db.title(type_key, id).await?,
            };
            if title.is_some() {
                return Ok(title);
            }
        }
        Ok(None)
    }
}
