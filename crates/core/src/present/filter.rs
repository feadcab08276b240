//! `NAME=VALUE` as a test of a record.

use serde_json::Value;

use super::shown::plain;
use crate::error::{Error, Result};
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::store::Db;
use crate::values::{is_blank, meta_key};

pub(super) struct Filter {
    name: String,
    /// As given and, for a local id, as the site's id too.
    spellings: Vec<String>,
}

impl Filter {
    pub async fn new(db: &mut Db, ty: &TypeModel, name: &str, value: &str) -> Result<Self> {
        if name != "id" && meta_key(name).is_none() && !ty.has(name) {
            return Err(Error::invalid(format!("{} have no value named “{name}”.", ty.label))
                .with_remedy(format!("They have: {}. A custom field is meta.KEY.", ty.values.join(", "))));
        }
        let site_id = db.by_local_id(value).await?.and_then(|entry| entry.site_id);
        let spellings = [value.to_owned()].into_iter().chain(site_id.map(|id| id.to_string())).collect();
        Ok(Self { name: name.into(), spellings })
    }

    /// A list matches if any of its items does, and nothing at all matches the empty text.
    pub fn accepts(&self, entry: &Entry) -> bool {
        let is = |text: String| self.spellings.contains(&text);
        match entry.value(&self.name) {
            _ if self.name == "id" => is(entry.id().to_string()),
            value if is_blank(value) && is(String::new()) => true,
            Value::Null if meta_key(&self.name).is_none() => is("0".into()) || is("false".into()),
            rows if meta_key(&self.name).is_some() => meta::decode_rows(rows).iter().any(|row| match row {
                MetaValue::Array(entries) => entries.iter().any(|(_, item)| is(item.outline())),
                scalar => is(scalar.outline()),
            }),
            Value::Array(list) => list.iter().map(plain).any(is),
            value => is(plain(value)),
        }
    }
}
