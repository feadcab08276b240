//! What must wait while the site has an older model than this store.

use std::collections::BTreeSet;

use super::{Design, MODEL_TYPE};
use crate::error::Result;
use crate::fields::Field;
use crate::model::{SINGLE_ID, SiteModel, TypeModel};
use crate::record::Entry;
use crate::store::Db;
use crate::values::meta_key;

/// The site's types with the forms that the site itself has.
pub struct SentDesign(SiteModel);

type Paths<'a> = BTreeSet<Vec<&'a str>>;

fn add_paths<'a>(field: &'a Field, outer: &[&'a str], paths: &mut Paths<'a>) {
    let path = [outer, &[field.key.as_str()]].concat();
    let inner = field.fields.iter().chain(field.layouts.iter().flat_map(|layout| &layout.fields));
    inner.filter(|inner| inner.holds_value()).for_each(|inner| add_paths(inner, &path, paths));
    paths.insert(path);
}

/// The fields and members that are read from a meta key.
fn paths_under<'a>(ty: &'a TypeModel, key: &str) -> Paths<'a> {
    let mut paths = Paths::new();
    for field in ty.forms.fields().filter(|field| ty.forms.meta_key(field) == Some(key)) {
        add_paths(field, &[], &mut paths);
    }
    paths
}

impl SentDesign {
    /// None if the site has the same design.
    pub async fn load(db: &mut Db) -> Result<Option<Self>> {
        let Some(record) = db.by_site_id(MODEL_TYPE, SINGLE_ID).await?.filter(Entry::is_pending) else {
            return Ok(None);
        };
        let mut model = db.stored_model().await?;
        model.lay_over(Design::read(&record.base).0, false);
        Ok(Some(Self(model)))
    }

    /// Data that moved to a new key would vanish from the site's pages if it went ahead of the design.
    pub fn obstacle(&self, ty: &TypeModel, entry: &Entry) -> Option<String> {
        let on_site = self.0.find(&ty.key).filter(|_| !entry.is_deleting())?;
        let mut keys = entry.work.edits.keys().filter_map(|name| meta_key(name));
        let key = keys.find(|key| !paths_under(on_site, key).is_subset(&paths_under(ty, key)))?;
        Some(format!("The site still reads “{key}” by the old design. Send the design first."))
    }
}
