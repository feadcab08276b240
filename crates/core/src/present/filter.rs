//! `NAME=VALUE` as a test of a record, and the records that may pass it.

use serde_json::Value;

use super::Presenter;
use super::shown::plain;
use crate::error::{Error, Result};
use crate::fields::{self, Item, Storage};
use crate::forms::FormReader;
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::record::Entry;
use crate::sheet::{Cells, reads};
use crate::store::{Columns, Db};
use crate::values::{is_blank, meta_key};
use crate::view::{Query, SheetSort};

pub(super) struct Filter {
    name: String,
    /// As given and, for a local id, as the site's id too.
    spellings: Vec<String>,
    /// Stored text matches only if it has one of them in it.
    is_literal: bool,
}

impl Filter {
    pub async fn new(db: &mut Db, ty: &TypeModel, name: &str, value: &str) -> Result<Self> {
        if name != "id" && meta_key(name).is_none() && !ty.has(name) {
            return Err(Error::invalid(format!("{} have no value named “{name}”.", ty.label))
                .with_remedy(format!("They have: {}. A custom field is meta.KEY.", ty.values.join(", "))));
        }
        let site_id = db.by_local_id(value).await?.and_then(|entry| entry.site_id);
        let spellings = [value.to_owned()].into_iter().chain(site_id.map(|id| id.to_string())).collect();
        let is_literal = meta_key(name).is_some_and(|key| {
            ty.forms.field(key).is_none_or(|field| {
                let is_moved =
                    field.pipe.is_some() || field.storage == Storage::Taxonomy || !field.within.is_empty();
                field.item() == Item::Text
                    && field.meta_key() == Some(key)
                    && field.site.format.is_empty()
                    && !is_moved
            })
        });
        Ok(Self { name: name.into(), spellings, is_literal })
    }

    fn reads(&self, ty: &TypeModel, name: &str) -> bool {
        let field = meta_key(&self.name).and_then(|key| ty.forms.field(key));
        name == self.name || field.is_some_and(|field| reads(ty, field, name))
    }

    /// Without parsing anything. What is serialized or escaped has to be parsed.
    fn rules_out(&self, index: &Columns, row: i64) -> bool {
        let lacks = |json: &str| {
            json.starts_with("[\"")
                && json.ends_with("\"]")
                && !json.bytes().any(|byte| matches!(byte, b';' | b'{' | b'\\'))
                && !self.spellings.iter().any(|spelling| json.contains(spelling))
        };
        self.is_literal && index.of(row).any(|(name, json)| name == self.name && lacks(json))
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

impl Presenter {
    /// The rows that match `query` and may pass the filters, in order. Enough of them do to fill its page.
    pub(super) async fn candidates(
        &mut self,
        ty: &TypeModel,
        query: &Query,
        filters: &[Filter],
        sort: Option<&SheetSort>,
    ) -> Result<Vec<i64>> {
        let unpaged = Query { offset: None, limit: None, ..query.clone() };
        // The place of a menu item or widget is worked out, and so not in the index.
        let filters = if ty.kind.is_navigation() { &[] } else { filters };
        if filters.is_empty() && sort.is_none() {
            let wanted = query.limit.map(|limit| limit.saturating_add(query.offset.unwrap_or(0)));
            let limit = wanted.filter(|_| !ty.kind.is_navigation());
            return self.matching(ty, &Query { limit, ..unpaged }).await;
        }
        let (db, model) = (&mut self.db, &*self.model);
        let mut lines = db.lines(&ty.key, ty.kind, &unpaged).await?;
        if let Some(sort) = sort {
            lines = Cells::new(model, ty).sort(db, lines, sort).await?;
        }
        if filters.is_empty() {
            return Ok(lines.iter().map(|line| line.row).collect());
        }
        let mut names = db.value_names(&ty.key).await?;
        names.retain(|name| filters.iter().any(|filter| filter.reads(ty, name)));
        let (index, local_ids) = (db.columns(&ty.key, &names).await?, db.local_ids(&ty.key).await?);
        let mut wanted = query.limit.unwrap_or(u32::MAX).saturating_add(query.offset.unwrap_or(0));
        let (mut reader, mut sketch, mut rows) =
            (FormReader { db, model, ty }, Entry::new(ty, Some(0)), Vec::new());
        'lines: for line in lines {
            if wanted == 0 {
                break;
            } else if filters.iter().any(|filter| filter.rules_out(&index, line.row)) {
                continue;
            }
            (sketch.site_id, sketch.local_id) = (line.site_id, local_ids.get(&line.row).cloned());
            if index.fill(line.row, &mut sketch) {
                for filter in filters {
                    if !filter.accepts(&mut reader, &sketch).await? {
                        continue 'lines;
                    }
                }
                wanted -= 1;
            }
            rows.push(line.row);
        }
        Ok(rows)
    }
}
