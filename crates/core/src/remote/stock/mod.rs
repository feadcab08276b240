//! WordPress's own REST API, with nothing installed.

mod batch;
mod describe;
mod index;
mod large;
mod media;
mod menus;
mod meta;
mod read;
mod settle;
mod widgets;
mod write;

use std::collections::HashMap;

use async_trait::async_trait;
use fieldwork_wordpress::Client;

use super::{Doubt, Fate, Feed, Found, Outcome, Remote, Stamped, WpResult, Write, unexpected};
use crate::model::{SiteModel, TypeModel};
use crate::view::Kind;

/// WordPress's own limit.
const PAGE: usize = 100;

pub struct Stock {
    client: Client,
    pub model: SiteModel,
    /// An error stands for a type whose schema could not be read.
    collections: HashMap<(Kind, String), WpResult<Collection>>,
}

/// Where a type is, and how this account may list it.
struct Collection {
    route: String,
    /// `context=edit` is allowed. It gives raw text, and leaves out what the account may not edit.
    edit: bool,
    /// Then there is nothing more to find with `context=view`.
    edit_covers_all: bool,
    /// What lists every status.
    filters: Vec<(&'static str, String)>,
}

#[derive(Clone, Copy, PartialEq)]
enum Context {
    Edit,
    View,
}

impl Collection {
    fn contexts(&self) -> impl Iterator<Item = Context> {
        let view = !(self.edit && self.edit_covers_all);
        self.edit.then_some(Context::Edit).into_iter().chain(view.then_some(Context::View))
    }

    fn query(&self, context: Context, fields: &str) -> Vec<(&'static str, String)> {
        let mut query = self.filters.clone();
        query.push(("context", if context == Context::Edit { "edit" } else { "view" }.into()));
        query.push(("_fields", fields.into()));
        query
    }
}

impl Stock {
    fn collection(&self, ty: &TypeModel) -> WpResult<&Collection> {
        let known = self.collections.get(&(ty.kind, ty.name.clone()));
        known.ok_or_else(|| unexpected("a type of the REST API"))?.as_ref().map_err(Clone::clone)
    }
}

#[async_trait]
impl Remote for Stock {
    async fn index(&self, ty: &TypeModel, with_stamps: bool, held: &[i64]) -> WpResult<Vec<Stamped>> {
        if ty.kind.has_text_ids() {
            self.index_named(ty).await
        } else if with_stamps {
            self.list_again(ty, held).await
        } else {
            self.list_all(ty, false).await
        }
    }

    async fn head_start(&self, ty: &TypeModel) -> WpResult<Vec<i64>> {
        self.latest_of_many(ty).await
    }

    async fn fetch(&self, ty: &TypeModel, ids: &[i64]) -> WpResult<Vec<(i64, Found)>> {
        if ty.kind.has_text_ids() { self.fetch_named(ty, ids).await } else { self.read_many(ty, ids).await }
    }

    async fn changes(&self, _cursor: Option<&str>) -> WpResult<Option<Feed>> {
        Ok(None)
    }

    async fn write(&self, writes: &[Write<'_>]) -> Vec<Outcome> {
        self.write_many(writes).await
    }

    async fn settle(&self, doubt: &Doubt<'_>) -> WpResult<Fate> {
        self.find_fate(doubt).await
    }

    fn reads_at_once(&self) -> usize {
        PAGE
    }

    /// Each is checked just before it is sent.
    fn writes_at_once(&self) -> usize {
        1
    }
}
