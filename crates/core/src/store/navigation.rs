//! Finding menus, items, sidebars and widgets. A site has few, so they are read whole.

use serde_json::Value;

use super::Db;
use crate::error::{Error, Result};
use crate::model::{SiteModel, TypeModel};
use crate::navigation::{ITEM, SIDEBAR, WIDGET, number_of};
use crate::record::Entry;
use crate::view::Kind;

impl Db {
    /// Every record of a kind, with those that are deleted or wait to be. Oldest first.
    pub async fn all_of(&mut self, model: &SiteModel, kind: Kind) -> Result<Vec<Entry>> {
        match model.types.iter().find(|ty| ty.kind == kind) {
            Some(ty) => self.all_of_type(&ty.key).await,
            None => Ok(Vec::new()),
        }
    }

    pub async fn all_of_type(&mut self, type_key: &str) -> Result<Vec<Entry>> {
        let query = sqlx::query_scalar("SELECT id FROM records WHERE type = ? ORDER BY id");
        let mut entries = Vec::new();
        for row in query.bind(type_key).fetch_all(&mut *self.tx).await? {
            entries.extend(self.entry(row).await?);
        }
        Ok(entries)
    }

    /// A classic menu or a navigation post.
    pub async fn menu<'a>(
        &mut self,
        model: &'a SiteModel,
        type_name: &str,
        id: &str,
    ) -> Result<(&'a TypeModel, Entry)> {
        let ty = model.require(type_name)?;
        if ty.kind != Kind::Menu && !ty.is_navigation_post() {
            return Err(Error::invalid(format!("{} are not menus.", ty.label)));
        }
        let menu = self.by_id(&ty.key, id).await?.filter(Entry::is_listed);
        Ok((ty, menu.ok_or_else(|| crate::edit::not_found(ty, id))?))
    }

    /// The items whose `menus` is this id, with those that wait to be deleted.
    pub async fn items_of(&mut self, model: &SiteModel, menu: &Value) -> Result<Vec<Entry>> {
        self.items_in(model, menu, false).await
    }

    pub async fn items_in(
        &mut self,
        model: &SiteModel,
        menu: &Value,
        only_listed: bool,
    ) -> Result<Vec<Entry>> {
        let query = sqlx::query_scalar(
            "SELECT id FROM records LEFT JOIN work ON work.record = id
             WHERE records.type = ?1 AND coalesce(work.work -> '$.edits.menus.mine', base -> '$.menus') = ?2
               AND (NOT ?3 OR EXISTS (SELECT 1 FROM listing WHERE listing.record = id)) ORDER BY id",
        );
        let type_key = model.named(Kind::MenuItem, ITEM).map_or(ITEM, |ty| &ty.key);
        let mut items = Vec::new();
        for row in
            query.bind(type_key).bind(menu.to_string()).bind(only_listed).fetch_all(&mut *self.tx).await?
        {
            items.extend(self.entry(row).await?);
        }
        Ok(items)
    }

    /// A sidebar or widget by the site's id for it, which a custom sidebar has before it is sent.
    pub(super) async fn by_text_id(&mut self, type_key: &str, id: &str) -> Result<Option<Entry>> {
        if ![SIDEBAR, WIDGET].contains(&type_key.trim_start_matches("type:")) {
            return Ok(None);
        }
        let on_site = self.by_site_id(type_key, number_of(id)).await?;
        if on_site.as_ref().is_some_and(|entry| !entry.gone) {
            return Ok(on_site);
        }
        let unsent = self.mentioning(id).await?;
        Ok(unsent
            .into_iter()
            .rfind(|entry| entry.type_key == type_key && entry.text_id() == Some(id))
            .or(on_site))
    }

    /// The post or term of this type and id, listed or not.
    pub async fn linked(
        &mut self,
        model: &SiteModel,
        name: &str,
        is_term: bool,
        id: &Value,
    ) -> Result<Option<Entry>> {
        match model.named(if is_term { Kind::Term } else { Kind::Post }, name) {
            Some(ty) => self.by_reference(&ty.key, id).await,
            None => Ok(None),
        }
    }
}
