//! `NAME=VALUE` as a test of a record.

use serde_json::Value;

use super::shown::plain;
use crate::error::{Error, Result};
use crate::fields;
use crate::forms::FormReader;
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

    /// By the stored rows, or by the value of the field with that key.
    pub async fn accepts(&self, reader: &mut FormReader<'_>, entry: &Entry) -> Result<bool> {
        let ty = reader.ty;
        let Some(field) = meta_key(&self.name).and_then(|key| ty.forms.field(key)) else {
            return Ok(self.accepts_stored(entry));
        };
        let value = reader.value(entry, field).await?;
        let is = |text: &String| match &value {
            _ if text.is_empty() => fields::is_empty(&value),
            Value::Bool(_) => fields::clean(field, &text.as_str().into()) == value,
            Value::Array(list) => list.iter().any(|item| plain(item) == *text),
            single => plain(single) == *text,
        };
        let has_own_key = ty.forms.meta_key(field) == Some(field.key.as_str())
            && !ty.forms.reverses.contains_key(&field.key);
        Ok(self.spellings.iter().any(is) || (has_own_key && self.accepts_stored(entry)))
    }

    /// A list matches if any of its items does, and nothing at all matches the empty text.
    fn accepts_stored(&self, entry: &Entry) -> bool {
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
