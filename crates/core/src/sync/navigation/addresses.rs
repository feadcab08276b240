//! Gives the links that were added to a navigation post their ids and addresses, and a widget the ids of what it shows.

use std::collections::HashMap;

use fieldwork_wordpress::loose;
use serde_json::Value;
use url::Url;

use super::places::upkeep;
use crate::error::Result;
use crate::model::SiteModel;
use crate::navigation::NAVIGATION;
use crate::navigation::links::{Links, Node};
use crate::record::Entry;
use crate::remote::is_particular;
use crate::store::Db;
use crate::sync::Run;
use crate::values::{items, local_ids_in, text_of};
use crate::view::Kind;

/// WordPress's limit for a page of results.
const IDS_AT_ONCE: usize = 100;

/// By the row of the record that is linked to.
pub(super) type Addresses = HashMap<i64, String>;

/// The links that were added here and lack an address: each one's position, and its target.
pub(super) async fn unaddressed(
    db: &mut Db,
    model: &SiteModel,
    post: &Entry,
) -> Result<Vec<(usize, Option<Entry>)>> {
    let is_edited =
        post.type_key == NAVIGATION && post.work.edits.contains_key("content") && !post.is_deleting();
    let Some(links) = is_edited.then(|| Links::read(post.text("content"))).flatten() else {
        return Ok(Vec::new());
    };
    let on_site = Links::read(text_of(&post.base, "content")).unwrap_or_default().nodes;
    let is_new = |node: &Node| node.lacks_address() && on_site.iter().all(|known| !known.says_the_same(node));
    let mut found = Vec::new();
    for (at, node) in links.nodes.iter().enumerate().filter(|(_, node)| is_new(node)) {
        if let Some((name, is_term)) = node.target_type() {
            found.push((
                at,
                db.linked(model, name, is_term, node.attribute("id")).await?.filter(Entry::is_listed),
            ));
        }
    }
    Ok(found)
}

/// The settings of an edited widget that are the local id of a record, or list one, by name.
pub(super) async fn local_settings(db: &mut Db, widget: &Entry) -> Result<Vec<(String, Entry)>> {
    let mut found = Vec::new();
    let edit =
        widget.work.edits.get("instance").filter(|_| widget.kind == Kind::Widget && !widget.is_deleting());
    for (name, value) in edit.and_then(|edit| edit.mine["raw"].as_object()).into_iter().flatten() {
        let texts = items(value).iter().chain([value]).filter_map(Value::as_str);
        let ids: Vec<&str> = texts.filter(|text| local_ids_in(text).next() == Some(text)).collect();
        for id in ids {
            found.extend(db.by_local_id(id).await?.map(|target| (name.clone(), target)));
        }
    }
    Ok(found)
}

impl Run<'_> {
    pub(super) async fn ask_for_addresses(&self, home: &Url) -> Result<Addresses> {
        let mut db = self.store.read().await?;
        let mut targets: Vec<Entry> = Vec::new();
        for post in db.pending().await? {
            targets.extend(
                unaddressed(&mut db, &self.model, &post).await?.into_iter().filter_map(|(_, target)| target),
            );
        }
        drop(db);
        // What is about to be published or moved gets its address afterwards.
        let is_moving = |target: &Entry| {
            target.state() == crate::view::RecordState::Waiting
                && ["status", "slug", "parent"].iter().any(|name| target.work.edits.contains_key(*name))
        };
        targets.retain(|target| target.site_id.is_some() && !is_moving(target));
        let mut addresses = Addresses::new();
        for (kind, search) in [(Kind::Post, "post"), (Kind::Term, "term")] {
            let of_kind: Vec<&Entry> = targets.iter().filter(|target| target.kind == kind).collect();
            for batch in of_kind.chunks(IDS_AT_ONCE) {
                let ids: Vec<String> = batch.iter().map(|target| target.id().to_string()).collect();
                let query = [
                    ("type", search.into()),
                    ("include", ids.join(",")),
                    ("per_page", IDS_AT_ONCE.to_string()),
                ];
                let found = match self.client.get("wp/v2/search", &query).await {
                    Ok(reply) => reply.body,
                    Err(error) if is_particular(&error) => Value::Null,
                    Err(error) => return Err(error.into()),
                };
                for target in batch {
                    let own = loose::items(&found)
                        .into_iter()
                        .find(|json| loose::integer(&json["id"]) == target.site_id);
                    let address = own.map(|json| loose::text(&json["url"])).filter(|url| !url.is_empty());
                    addresses.insert(target.row, address.unwrap_or_else(|| self.short_address(home, target)));
                }
            }
        }
        Ok(addresses)
    }

    /// For what the site's search does not list, such as a draft. WordPress redirects from it.
    fn short_address(&self, home: &Url, target: &Entry) -> String {
        let (id, slug) = (target.id().to_string(), text_of(&target.base, "slug"));
        let ty = self.model.find_or_bare(target.kind, &target.type_key);
        let query: &[(&str, &str)] = match (ty.kind, ty.name.as_str()) {
            (Kind::Term, "category") => &[("cat", &id)],
            (Kind::Term, name) => &[("taxonomy", name), ("term", slug)],
            (_, "page") => &[("page_id", &id)],
            (_, name) => &[("post_type", name), ("p", &id)],
        };
        let mut url = home.clone();
        url.query_pairs_mut().clear().extend_pairs(query);
        url.into()
    }
}

/// Whether anything changed.
pub(super) async fn fill_in(db: &mut Db, model: &SiteModel, addresses: &Addresses) -> Result<bool> {
    let mut is_changed = false;
    for entry in db.pending().await? {
        let open = unaddressed(db, model, &entry).await?;
        if let Some(mut links) = (!open.is_empty()).then(|| Links::read(entry.text("content"))).flatten() {
            for (at, target) in open {
                if let Some((address, target)) =
                    target.and_then(|target| Some((addresses.get(&target.row)?, target)))
                {
                    links.nodes[at].set("id", target.site_id.into());
                    links.nodes[at].set("url", address.as_str().into());
                }
            }
            is_changed |= upkeep(db, &entry, |post| post.set("content", links.write().into())).await?;
        }
        for (name, target) in
            local_settings(db, &entry).await?.iter().filter(|(_, target)| target.site_id.is_some())
        {
            let Some(widget) = db.entry(entry.row).await? else { continue };
            let mut instance = widget.value("instance").clone();
            let places = match &mut instance["raw"][name] {
                Value::Array(list) => list.as_mut_slice(),
                one => std::slice::from_mut(one),
            };
            for place in
                places.iter_mut().filter(|place| place.as_str().is_some_and(|id| target.answers_to(id)))
            {
                *place = target.site_id.into();
            }
            is_changed |= upkeep(db, &widget, |widget| widget.set("instance", instance)).await?;
        }
    }
    Ok(is_changed)
}
