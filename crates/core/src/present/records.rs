//! Lists and whole records.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use serde_json::Value;

use super::Presenter;
use super::filter::Filter;
use super::shown::{ids_in, plain};
use crate::edit::not_found;
use crate::error::{Error, Result};
use crate::forms::FormReader;
use crate::meta;
use crate::model::TypeModel;
use crate::record::{Entry, Sight, marked_id};
use crate::search::plain_text;
use crate::site::Site;
use crate::store::title_in;
use crate::values::{STATUS, meta_key};
use crate::view::{Control, Kind, MetaEntry, Page, Query, Record, Row, SheetSort};

/// Few enough that records with very long values still fit in memory.
const RECORDS_AT_ONCE: usize = 25;

/// What a value reads as until it is set, in a record that the site has never shown.
fn unset(control: &Control) -> Value {
    match control {
        Control::Line | Control::Text | Control::Source | Control::Choice { .. } => "".into(),
        Control::Integer | Control::Reference { .. } => 0.into(),
        Control::Toggle => false.into(),
        Control::DateTime | Control::Data => Value::Null,
        Control::Choices { .. } | Control::References { .. } => Value::Array(Vec::new()),
    }
}

fn why_read_only(entry: &Entry) -> Option<String> {
    let reason = match entry.sight {
        _ if entry.can_edit => return None,
        Sight::Rendered => "This account may not edit this. It is shown as visitors get it.",
        _ if entry.value(STATUS) == "post-trashed" => "The post that this comment is on is in the trash.",
        _ => "This account may not edit this.",
    };
    Some(reason.into())
}

impl Presenter {
    /// A status that the type lacks and no record has is a typing mistake, not an empty list.
    async fn check_status(&mut self, ty: &TypeModel, query: &Query) -> Result<()> {
        let Some(status) = query.status.as_deref().filter(|status| *status != "any") else { return Ok(()) };
        let mut known: Vec<String> = self.model.statuses(ty).into_iter().map(|choice| choice.value).collect();
        let unsearched = Query { search: None, ..query.clone() };
        if known.iter().any(|known| known == status)
            || self.db.count_matching(&ty.key, &unsearched).await? > 0
        {
            return Ok(());
        }
        known.push("any".into());
        Err(Error::invalid(format!("{} have no status named “{status}”.", ty.label))
            .with_remedy(format!("Use one of: {}.", known.join(", "))))
    }

    /// The rows of the page, and how many match in all.
    async fn page(&mut self, ty: &TypeModel, query: &Query) -> Result<(Vec<i64>, u32)> {
        if query.search.as_deref().is_none_or(str::is_empty) || ty.kind.is_navigation() {
            return Ok((self.matching(ty, query).await?, self.db.count_matching(&ty.key, query).await?));
        }
        // Counting would search a second time.
        let all =
            self.db.lines(&ty.key, ty.kind, &Query { offset: None, limit: None, ..query.clone() }).await?;
        let (skip, take) = (query.offset.unwrap_or(0), query.limit.unwrap_or(u32::MAX));
        let page = all.iter().skip(skip as usize).take(take as usize).map(|line| line.row).collect();
        Ok((page, u32::try_from(all.len()).unwrap_or(u32::MAX)))
    }

    async fn read(&mut self, ty: &TypeModel, rows: &[i64]) -> Result<Vec<Entry>> {
        let entries = self.db.entries(rows).await?;
        self.read_titles_for(ty, &entries).await?;
        Ok(entries)
    }

    async fn detail(&mut self, ty: &TypeModel, entry: &Entry) -> Result<String> {
        let text = |name| plain_text(&plain(entry.value(name)));
        let (own, link) = match ty.kind {
            Kind::Post if ty.hierarchical && !ids_in(entry.value("parent")).is_empty() => {
                (None, ("in ", "parent", ty.key.as_str()))
            }
            Kind::Post => (None, ("", "author", "user")),
            Kind::Term => (None, ("in ", "parent", ty.key.as_str())),
            Kind::Comment => {
                let author = Some(text("author_name")).filter(|name| !name.is_empty());
                (
                    author.or_else(|| entry.site_id.is_none().then(|| self.model.account.name.clone())),
                    ("on ", "post", "post"),
                )
            }
            Kind::MenuItem => (None, ("in ", "menus", crate::navigation::MENU)),
            Kind::Menu | Kind::Sidebar | Kind::Widget => return Ok(String::new()),
            Kind::User | Kind::Settings | Kind::Options | Kind::Model => return Ok(text("email")),
        };
        let (word, name, target) = link;
        let linked = self
            .title_behind(ty, name, target, entry.value(name))
            .await?
            .map(|title| format!("{word}{title}"));
        Ok(own.into_iter().chain(linked).collect::<Vec<_>>().join(" "))
    }

    pub(super) async fn row(&mut self, ty: &TypeModel, entry: &Entry) -> Result<Row> {
        let entry = &*self.labelled(entry).await?;
        let text = |name| entry.value(name).as_str().map(str::to_owned);
        Ok(Row {
            key: entry.key(),
            id: entry.id(),
            title: title_in(ty, entry),
            detail: self.detail(ty, entry).await?,
            status: text(STATUS),
            date: text("date"),
            state: entry.state(),
            can_edit: entry.can_edit,
        })
    }

    async fn record(&mut self, ty: &TypeModel, entry: &Entry) -> Result<Record> {
        let (stored, entry) = (entry, &*self.placed(entry).await?);
        let mut current = entry.current();
        current.extend(crate::media::stand_in_values(entry));
        let (mut values, mut titles) = (BTreeMap::new(), BTreeMap::new());
        for info in self.model.value_infos(ty) {
            let unset =
                (entry.base.is_empty() || info.control == Control::DateTime).then(|| unset(&info.control));
            let Some(value) = current.remove(&info.name).or(unset) else { continue };
            if let Control::Reference { target } | Control::References { target } = &info.control {
                let mut by_id = BTreeMap::new();
                for id in ids_in(&value) {
                    by_id.extend(
                        self.title_behind(ty, &info.name, target, id).await?.map(|title| (plain(id), title)),
                    );
                }
                titles.insert(info.name.clone(), by_id);
            }
            let own_marker = info.name == "slug"
                && entry.local_id.is_some()
                && marked_id(&value) == entry.local_id.as_deref();
            values.insert(info.name, if own_marker { "".into() } else { value });
        }
        let meta_entry = |(name, rows): (&String, &Value)| {
            let key = meta_key(name)?;
            let editable = entry.can_edit && !meta::is_reserved(key, ty.kind == Kind::User);
            Some(MetaEntry { key: key.into(), rows: meta::decode_rows(rows), editable })
        };
        Ok(Record {
            type_name: ty.key.clone(),
            key: entry.key(),
            id: entry.id(),
            title: title_in(ty, entry),
            values,
            meta: current.iter().filter_map(meta_entry).collect(),
            titles,
            read_only: why_read_only(entry),
            can_delete: entry.can_delete
                && !ty.kind.is_single()
                && (ty.kind != Kind::User || entry.site_id.is_none()),
            pending: if entry.is_pending() { Some(self.pending(ty, stored).await?) } else { None },
            notices: self.notices(Some(entry.row), |_, _| true).await?,
        })
    }
}

impl Site {
    pub async fn list(&self, type_name: &str, query: &Query) -> Result<Page> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let ty = model.require(type_name)?;
        presenter.check_status(ty, query).await?;
        let (page, total) = presenter.page(ty, query).await?;
        let mut rows = Vec::new();
        for some in page.chunks(RECORDS_AT_ONCE) {
            for entry in presenter.read(ty, some).await? {
                rows.push(presenter.row(ty, &entry).await?);
            }
        }
        Ok(Page { total, rows })
    }

    /// Visits the whole records that match `query` and have each of the `filters`' values, by name.
    pub async fn each_record(
        &self,
        type_name: &str,
        query: &Query,
        filters: &[(String, String)],
        visit: impl FnMut(Record) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        self.each_record_by(type_name, query, filters, None, visit).await
    }

    /// As [`Self::each_record`], sorted by any column of the sheet. The order of `query` holds among equals.
    pub async fn each_record_by(
        &self,
        type_name: &str,
        query: &Query,
        filters: &[(String, String)],
        sort: Option<&SheetSort>,
        mut visit: impl FnMut(Record) -> ControlFlow<()> + Send,
    ) -> Result<()> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let ty = model.require(type_name)?;
        presenter.check_status(ty, query).await?;
        let mut tests = Vec::new();
        for (name, value) in filters {
            tests.push(Filter::new(&mut presenter.db, ty, name, value).await?);
        }
        let (mut skip, mut left) = (query.offset.unwrap_or(0), query.limit.unwrap_or(u32::MAX));
        let candidates = presenter.candidates(ty, query, &tests, sort).await?;
        if left == 0 {
            return Ok(());
        }
        for some in candidates.chunks(RECORDS_AT_ONCE.min(left as usize)) {
            'records: for entry in presenter.read(ty, some).await? {
                let placed = presenter.placed(&entry).await?;
                for test in &tests {
                    if !test
                        .accepts(&mut FormReader { db: &mut presenter.db, model: &model, ty }, &placed)
                        .await?
                    {
                        continue 'records;
                    }
                }
                if skip > 0 {
                    skip -= 1;
                    continue;
                }
                left -= 1;
                if visit(presenter.record(ty, &entry).await?).is_break() || left == 0 {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    pub async fn get(&self, type_name: &str, id: &str) -> Result<Record> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let ty = model.require(type_name)?;
        match presenter.db.by_id(&ty.key, id).await? {
            Some(entry) if entry.is_listed() => presenter.record(ty, &entry).await,
            Some(_) => Err(not_found(ty, id).with_remedy("It was deleted. Restoring it brings it back.")),
            None => Err(not_found(ty, id)),
        }
    }
}
