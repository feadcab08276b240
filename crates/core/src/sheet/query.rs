//! Which rows a sheet has, and in what order.

use std::cmp::Ordering;

use serde_json::Value;

use super::catalog::columns_named;
use super::column::Column;
use super::compare::{Test, Titles, sort_key};
use super::scan::Ids;
use super::spelling::{self, Habits};
use super::writing::Cells;
use crate::error::{Error, Result};
use crate::model::{SiteModel, TypeModel};
use crate::record::Entry;
use crate::site::Site;
use crate::store::{Db, Line};
use crate::view::{ColumnKind, Query, SheetFilter, SheetQuery, SheetSort, SheetTest};

const FILTERS: usize = 50;

async fn titles_for(db: &mut Db, column: &Column) -> Result<Titles> {
    let mut titles = Titles::new();
    for type_key in &column.targets {
        titles.extend(db.titles(type_key).await?);
    }
    Ok(titles)
}

impl Cells<'_> {
    fn column(&self, id: &str) -> Result<Column> {
        Ok(columns_named(self.model, self.ty, &[id])?.remove(0))
    }

    async fn test<'c>(&mut self, db: &mut Db, column: &'c Column, filter: &SheetFilter) -> Result<Test<'c>> {
        use SheetTest::*;
        let (text, habits, kind) = (filter.value.as_str(), Habits::default(), column.info.kind);
        let is_nothing = text.trim().is_empty() || (kind == ColumnKind::Toggle && !spelling::toggle(text)?);
        let test = match (filter.test, is_nothing) {
            (Is, true) => Empty,
            (IsNot, true) => NotEmpty,
            (test, _) => test,
        };
        let wanted: Vec<Value> = match (test, kind) {
            (Empty | NotEmpty, _) => Vec::new(),
            (Contains | NotContains | StartsWith, _) => {
                return Ok(Test::new(column, test, &[text.into()], titles_for(db, column).await?));
            }
            (_, ColumnKind::Toggle) => vec!["1".into()],
            (_, ColumnKind::Number) => vec![spelling::number(text, habits)?.into()],
            (_, ColumnKind::DateTime) => vec![spelling::moment(text, ColumnKind::Raw, habits)?.into()],
            (_, ColumnKind::Date | ColumnKind::Time) => vec![spelling::moment(text, kind, habits)?.into()],
            (_, ColumnKind::Choice) => {
                vec![spelling::choice(&column.info.choices, text)?.unwrap_or(text.into()).into()]
            }
            (_, ColumnKind::Terms | ColumnKind::Reference | ColumnKind::Media) => {
                let unquoted =
                    <[String; 1]>::try_from(super::lists::split(text)).map_or(text.into(), |[item]| item);
                let mut ids = self.names.candidates(db, &column.targets, &unquoted).await?;
                ids.extend(
                    (kind == ColumnKind::Media && super::names::is_address(text)).then(|| text.into()),
                );
                ids
            }
            _ => vec![text.into()],
        };
        Ok(Test::new(column, test, &wanted, Titles::new()))
    }

    async fn filter(&mut self, db: &mut Db, lines: Vec<Line>, filter: &SheetFilter) -> Result<Vec<Line>> {
        let column = self.column(&filter.column)?;
        let test = self.test(db, &column, filter).await;
        let test =
            test.map_err(|error| Error { message: format!("{}: {error}", column.info.label), ..error })?;
        let accepted = self.scan(db, &column, &lines, &|value| test.accepts(value)).await?;
        Ok(lines.into_iter().zip(accepted).filter(|(_, accepted)| *accepted).map(|(line, _)| line).collect())
    }

    /// Empty cells come last, and equal ones stay in their order.
    pub async fn sort(&self, db: &mut Db, lines: Vec<Line>, sort: &SheetSort) -> Result<Vec<Line>> {
        let column = self.column(&sort.column)?;
        let titles = titles_for(db, &column).await?;
        let keys = self.scan(db, &column, &lines, &|value| sort_key(&column, &titles, value)).await?;
        let (mut filled, mut empty) = (Vec::with_capacity(lines.len()), Vec::new());
        for (key, line) in keys.into_iter().zip(lines) {
            match key {
                Some(key) => filled.push((key, line)),
                None => empty.push(line),
            }
        }
        filled.sort_by(|(one, _), (other, _)| {
            let order = one.partial_cmp(other).unwrap_or(Ordering::Equal);
            if sort.descending { order.reverse() } else { order }
        });
        Ok(filled.into_iter().map(|(_, line)| line).chain(empty).collect())
    }

    async fn matching(&mut self, db: &mut Db, query: &SheetQuery) -> Result<Vec<Line>> {
        if query.filters.len() > FILTERS {
            return Err(Error::invalid(format!("A view can have at most {FILTERS} filters.")));
        }
        // A filter on the status says by itself whether the trash is meant.
        let names_status =
            query.filters.iter().any(|filter| filter.column == "status" && filter.test == SheetTest::Is);
        let status = query.status.clone().or(names_status.then(|| "any".into()));
        let listed = Query { search: query.search.clone(), status, ..Query::default() };
        let mut lines = db.lines(&self.ty.key, self.ty.kind, &listed).await?;
        for filter in &query.filters {
            lines = self.filter(db, lines, filter).await?;
        }
        match &query.sort {
            Some(sort) => self.sort(db, lines, sort).await,
            None => Ok(lines),
        }
    }
}

pub async fn matching_rows(
    db: &mut Db,
    model: &SiteModel,
    ty: &TypeModel,
    query: &SheetQuery,
) -> Result<Vec<i64>> {
    Ok(Cells::new(model, ty).matching(db, query).await?.iter().map(|line| line.row).collect())
}

impl Site {
    /// The keys of all records that match, in order.
    pub async fn sheet_keys(&self, type_name: &str, query: &SheetQuery) -> Result<Vec<String>> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        if ty.kind.has_text_ids() {
            let rows = matching_rows(&mut db, &model, ty, query).await?;
            return Ok(db.entries(&rows).await?.iter().map(Entry::key).collect());
        }
        let lines = Cells::new(&model, ty).matching(&mut db, query).await?;
        let ids = Ids::of(&mut db, ty).await?;
        Ok(lines.into_iter().map(|line| ids.key(line)).collect())
    }
}
