//! Lists a whole type. Stock REST pages by offset, so a record removed meanwhile shifts the later ones; pages
//! overlap, and a scan in which two neighbours do not meet is done again.

use std::collections::BTreeMap;

use fieldwork_wordpress::loose;
use futures_util::future::join_all;

use super::read::{belongs, fields, list_of};
use super::{Context, PAGE, Stock};
use crate::model::{SINGLE_ID, TypeModel};
use crate::remote::{Stamped, WpResult, is_particular};
use crate::view::Kind;

pub(super) const PAGES_AT_ONCE: usize = 4;
const SMALLEST_PAGE: usize = 6;
const SCANS: usize = 3;

pub(super) type Listed = BTreeMap<i64, Option<String>>;

pub(super) struct ListPage {
    /// All that it held, in its order.
    ids: Vec<i64>,
    pub records: Vec<Stamped>,
    pub total: Option<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Scan<'a> {
    pub ty: &'a TypeModel,
    pub context: Context,
    pub with_stamps: bool,
    pub size: usize,
}

/// Pages are short where WordPress drops what the account may not see; then only the totals can show a shift.
fn meet(earlier: &ListPage, later: &ListPage, size: usize) -> bool {
    let overlap = later.ids.first().is_some_and(|first| earlier.ids.last().is_some_and(|last| first <= last));
    overlap || (earlier.total == later.total && (earlier.ids.len() < size || later.ids.len() < size))
}

impl Stock {
    pub(super) async fn list_all(&self, ty: &TypeModel, with_stamps: bool) -> WpResult<Vec<Stamped>> {
        if ty.kind == Kind::Settings {
            return Ok(vec![(SINGLE_ID, None)]);
        }
        let mut listed = Listed::new();
        let collection = self.collection(ty)?;
        for context in collection.contexts() {
            let mut scan = Scan { ty, context, with_stamps, size: PAGE };
            let mut scans = 0;
            while scans < SCANS {
                match self.scan(scan, &mut listed).await {
                    Ok(true) => break,
                    Ok(false) => scans += 1,
                    Err(error) if is_particular(&error) && scan.size > SMALLEST_PAGE => scan.size /= 4,
                    Err(error) => return Err(error),
                }
            }
        }
        if ty.kind == Kind::User && !collection.edit {
            listed.insert(self.model.account.id, None);
        }
        Ok(listed.into_iter().collect())
    }

    /// Whether every page met the one before it.
    async fn scan(&self, scan: Scan<'_>, listed: &mut Listed) -> WpResult<bool> {
        let stride = scan.size - scan.size.div_ceil(20);
        let (mut whole, mut next) = (true, 0);
        let mut previous: Option<ListPage> = None;
        loop {
            let offsets: Vec<usize> = match previous.as_ref().map(|page| (page.total, page.ids.len())) {
                None => vec![0],
                Some((Some(total), _)) => {
                    let unread = |offset: &usize| offset - stride + scan.size < total;
                    (next..).step_by(stride).take_while(unread).take(PAGES_AT_ONCE).collect()
                }
                // A proxy has stripped the total.
                Some((None, count)) => {
                    if count > 0 {
                        vec![next]
                    } else {
                        Vec::new()
                    }
                }
            };
            let Some(last) = offsets.last() else { return Ok(whole) };
            next = last + stride;
            for page in join_all(offsets.iter().map(|offset| self.page_at(scan, *offset))).await {
                let mut page = page?;
                whole &= previous.as_ref().is_none_or(|earlier| meet(earlier, &page, scan.size));
                for (id, stamp) in page.records.drain(..) {
                    listed.entry(id).or_insert(stamp);
                }
                previous = Some(page);
            }
        }
    }

    async fn page_at(&self, scan: Scan<'_>, offset: usize) -> WpResult<ListPage> {
        let which = [("orderby", "id".into()), ("order", "asc".into()), ("offset", offset.to_string())];
        self.list_page(scan, &which).await
    }

    pub(super) async fn list_page(
        &self,
        scan: Scan<'_>,
        which: &[(&'static str, String)],
    ) -> WpResult<ListPage> {
        let Scan { ty, context, .. } = scan;
        let collection = self.collection(ty)?;
        let ask = async |fields: &str| {
            let mut query = collection.query(context, fields);
            query.push(("per_page", scan.size.to_string()));
            query.extend_from_slice(which);
            self.client.get(&collection.route, &query).await
        };
        let stamped = match scan.with_stamps {
            true => Some(ask(&fields(ty, context, false)).await),
            false => None,
        };
        let (reply, reader) = match stamped {
            Some(Ok(reply)) => (reply, Some(self.reader(ty, context))),
            Some(Err(error)) if !is_particular(&error) => return Err(error),
            // If one record spoils its page, bare ids still work, and reading by id finds the culprit.
            _ => (ask("id,type").await?, None),
        };
        let mut page = ListPage {
            ids: Vec::new(),
            records: Vec::new(),
            total: reply.total.and_then(|total| total.try_into().ok()),
        };
        for json in list_of(&reply)? {
            let Some(id) = loose::integer(&json["id"]) else { continue };
            page.ids.push(id);
            if belongs(ty, json) {
                let snapshot = reader.as_ref().and_then(|reader| reader.snapshot(json, reply.server_time));
                page.records.push((id, snapshot.and_then(|snapshot| snapshot.stamp)));
            }
        }
        Ok(page)
    }
}
