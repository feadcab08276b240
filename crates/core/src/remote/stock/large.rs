//! Short cuts for a post type with many records. A page by offset makes the database count them all; one by id does not.

use futures_util::{StreamExt, TryStreamExt, stream};

use super::index::{ListPage, Listed, PAGES_AT_ONCE, Scan};
use super::{Context, PAGE, Stock};
use crate::model::TypeModel;
use crate::remote::{Stamped, WpResult, is_particular};
use crate::view::Kind;

const MANY: usize = 1000;

impl Stock {
    /// As [`Self::list_all`] with stamps. `held` are the ids that the site is believed to have.
    pub(super) async fn list_again(&self, ty: &TypeModel, held: &[i64]) -> WpResult<Vec<Stamped>> {
        let collection = self.collection(ty)?;
        // Otherwise the site's total counts records that the account is not shown.
        let sees_all = collection.edit && collection.edit_covers_all;
        if ty.kind == Kind::Post && held.len() >= MANY && sees_all {
            match self.list_from(ty, held).await {
                Err(error) if is_particular(&error) => {}
                outcome => return outcome,
            }
        }
        self.list_all(ty, true).await
    }

    /// New records are nearly always among those last edited. The total tells when some are not.
    async fn list_from(&self, ty: &TypeModel, held: &[i64]) -> WpResult<Vec<Stamped>> {
        let scan = Scan { ty, context: Context::Edit, with_stamps: true, size: PAGE };
        let lists: Vec<String> = held
            .chunks(PAGE)
            .map(|ids| ids.iter().map(i64::to_string).collect::<Vec<_>>().join(","))
            .collect();
        let pages =
            stream::iter(lists).map(|ids| async move { self.list_page(scan, &[("include", ids)]).await });
        let mut pages = pages.buffer_unordered(PAGES_AT_ONCE);
        let mut listed = Listed::new();
        while let Some(page) = pages.try_next().await? {
            listed.extend(page.records);
        }
        let latest = self.last_edited(scan).await?;
        listed.extend(latest.records);
        if latest.total != Some(listed.len()) {
            for (id, _) in self.list_all(ty, false).await? {
                listed.entry(id).or_default();
            }
        }
        Ok(listed.into_iter().collect())
    }

    async fn last_edited(&self, scan: Scan<'_>) -> WpResult<ListPage> {
        self.list_page(scan, &[("orderby", "modified".into()), ("order", "desc".into())]).await
    }

    /// The posts last edited, if there are so many that listing them all takes a while.
    pub(super) async fn latest_of_many(&self, ty: &TypeModel) -> WpResult<Vec<i64>> {
        let context = self.collection(ty)?.contexts().next().filter(|_| ty.kind == Kind::Post);
        let Some(context) = context else { return Ok(Vec::new()) };
        match self.last_edited(Scan { ty, context, with_stamps: false, size: PAGE }).await {
            Ok(page) if page.total >= Some(MANY) => Ok(page.records.into_iter().map(|(id, _)| id).collect()),
            Err(error) if !is_particular(&error) => Err(error),
            _ => Ok(Vec::new()),
        }
    }
}
