//! Finds what an unanswered write did, by looking at the site.

use std::time::Duration;

use fieldwork_wordpress::loose;
use serde_json::Value;

use super::read::list_of;
use super::write::comment_marker;
use super::{Context, PAGE, Stock, media};
use crate::record::marked_id;
use crate::remote::{Doubt, Fate, WpResult};
use crate::search::{fold, plain_text};
use crate::values::{text_of, value_of};
use crate::view::Kind;

/// How long after it was sent a request is taken to be possibly still at work.
const GRACE: Duration = Duration::from_secs(2);

impl Stock {
    pub(super) async fn find_fate(&self, doubt: &Doubt<'_>) -> WpResult<Fate> {
        if self.collection(doubt.ty).is_err() {
            return Ok(Fate::Open);
        }
        if doubt.may_be_running {
            let age = jiff::Timestamp::now().duration_since(doubt.dispatch.at).unsigned_abs();
            tokio::time::sleep(GRACE.saturating_sub(age)).await;
        }
        if let Some(id) = doubt.id {
            return Ok(Fate::Unsure(id));
        }
        if doubt.ty.kind.has_text_ids() {
            return self.find_named(doubt).await;
        }
        let newest = self.newest(doubt).await?;
        let id = |json: &&Value| loose::integer(&json["id"]).unwrap_or(0);
        let marked = newest.iter().filter(|json| bears_marker(doubt, json));
        let alike = newest
            .iter()
            .filter(|json| id(json) > doubt.dispatch.floor && is_alike(doubt, json, self.model.account.id));
        let unclaimed = |id: &i64| !doubt.taken.contains(id);
        let found =
            marked.map(|json| id(&json)).min().or(alike.map(|json| id(&json)).filter(unclaimed).min());
        Ok(found.map_or(Fate::Void, Fate::Unsure))
    }

    /// Every record made since the write was put down, and some before.
    async fn newest(&self, doubt: &Doubt<'_>) -> WpResult<Vec<Value>> {
        let collection = self.collection(doubt.ty)?;
        let context = collection.contexts().next().unwrap_or(Context::View);
        let fields = match doubt.ty.kind {
            _ if doubt.ty.is_attachment() => media::MARKS,
            Kind::Post => "id,slug,title.raw,content.raw",
            Kind::MenuItem => "id,title,url,type,object,object_id,parent,menus,menu_order",
            _ => "id,slug,name,parent,username,post,content,author_user_agent",
        };
        let mut newest = Vec::new();
        for offset in (0..).step_by(PAGE - 10) {
            let mut query = collection.query(context, fields);
            query.extend([("orderby", "id".into()), ("order", "desc".into())]);
            query.extend([("per_page", PAGE.to_string()), ("offset", offset.to_string())]);
            let reply = self.client.get(&collection.route, &query).await?;
            let page = list_of(&reply)?;
            let is_old =
                |json: &&Value| loose::integer(&json["id"]).is_some_and(|id| id <= doubt.dispatch.floor);
            let at_end = reply.total.map_or(page.is_empty(), |total| (offset + PAGE) as u64 >= total);
            let enough = at_end || page.iter().any(is_old);
            newest.extend(page.into_iter().cloned());
            if enough {
                break;
            }
        }
        Ok(newest)
    }
}

fn bears_marker(doubt: &Doubt, json: &Value) -> bool {
    match doubt.ty.kind {
        _ if doubt.ty.is_attachment() => media::bears_marker(doubt, json),
        Kind::Post => marked_id(&json["slug"])
            .is_some_and(|id| Some(id) == marked_id(value_of(&doubt.dispatch.values, "slug"))),
        Kind::Comment => json["author_user_agent"] == comment_marker(&doubt.dispatch.key),
        _ => false,
    }
}

/// For what carries no marker, or has lost it to a plugin that makes its own slugs.
fn is_alike(doubt: &Doubt, json: &Value, account: i64) -> bool {
    let sent = &doubt.dispatch.values;
    let same_words =
        |name: &str| fold(&plain_text(&loose::text(&json[name]))) == fold(&plain_text(text_of(sent, name)));
    let same_id =
        |name: &str| loose::integer(&json[name]).unwrap_or(0) == value_of(sent, name).as_i64().unwrap_or(0);
    match doubt.ty.kind {
        _ if doubt.ty.is_attachment() => media::is_alike(doubt, json, account),
        Kind::Post => marked_id(&json["slug"]).is_none() && same_words("title") && same_words("content"),
        Kind::Term => {
            let same_name = plain_text(&loose::text(&json["name"])) == plain_text(text_of(sent, "name"));
            let slug_from_name = fold(text_of(sent, "name")).replace(' ', "-");
            same_id("parent")
                && (same_name || json["slug"] == slug_from_name || json["slug"] == *value_of(sent, "slug"))
        }
        Kind::User => loose::text(&json["username"]).eq_ignore_ascii_case(text_of(sent, "username")),
        Kind::Comment => same_id("post") && same_id("parent") && same_words("content"),
        Kind::Menu | Kind::MenuItem => super::menus::is_alike(doubt.ty.kind, sent, json),
        Kind::Settings | Kind::Options | Kind::Model | Kind::Sidebar | Kind::Widget => false,
    }
}
