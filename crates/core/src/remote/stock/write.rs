//! Writes one record: looks at it, and if it is as expected, sends only what changed.

use fieldwork_wordpress::{Error as WpError, loose};
use serde_json::{Map, Value, json};

use super::read::{fields, list_of};
use super::{Context, PAGE, Stock, meta};
use crate::meta::is_off;
use crate::model::TypeModel;
use crate::record::{Alteration, Snapshot, marked_id};
use crate::remote::{Found, Outcome, WpResult, Write, outcome_of, unexpected};
use crate::search::plain_text;
use crate::values::{DELETED, STATUS, TRASH, Values, meta_key, text_of, value_of};
use crate::view::Kind;

/// A new comment carries its write's key in its user agent, by which it can be found again.
pub(super) fn comment_marker(key: &str) -> String {
    format!("Fieldwork ({key})")
}

pub(super) fn body(ty: &TypeModel, values: &Values) -> Map<String, Value> {
    let (mut body, mut meta) = (Map::new(), Map::new());
    for (name, value) in values {
        match meta_key(name).map(|key| (key, ty.registered_meta.get(key))) {
            Some((key, Some(shape))) => meta.insert(key.into(), meta::json(shape, value)),
            Some((_, None)) => None,
            None if value.is_null() => None,
            None => body.insert(name.clone(), value.clone()),
        };
    }
    if ty.kind == Kind::Settings {
        body.extend(meta);
    } else if !meta.is_empty() {
        body.insert("meta".into(), meta.into());
    }
    body
}

pub(super) fn is_as_expected(write: &Write, found: &Snapshot) -> bool {
    write.expect.iter().all(|(name, expected)| {
        found.values.get(name).is_none_or(|found| write.ty.same(name, expected, found))
    })
}

/// After an earlier request of the same write went through, a failure can no longer mean that nothing was sent.
fn later_outcome_of(error: WpError) -> Outcome {
    match outcome_of(error) {
        Outcome::NotSent(error) => Outcome::Lost(error),
        outcome => outcome,
    }
}

impl Stock {
    pub(super) async fn write_one(&self, write: &Write<'_>) -> Outcome {
        if write.ty.kind.has_text_ids() {
            return self.write_named(write).await;
        }
        let Some(id) = write.id else { return self.create(write).await };
        let (before, json) = match self.read_one(write.ty, id).await {
            Ok((Found::Record(before), json)) => (before, json),
            Ok((found, _)) => return Outcome::Stale(found),
            Err(error) => return Outcome::NotSent(error),
        };
        if !is_as_expected(write, &before) {
            return Outcome::Stale(Found::Record(before));
        }
        if write.dispatch.values.contains_key(DELETED) {
            return self.delete(write.ty, id).await.map_or_else(outcome_of, |()| Outcome::Stored {
                id,
                found: Found::Deleted,
                side_effects: Vec::new(),
            });
        }
        self.update(write, &before, &json).await
    }

    async fn create(&self, write: &Write<'_>) -> Outcome {
        let ty = write.ty;
        let mut body = body(ty, &write.dispatch.values);
        // WordPress objects to a second term of one name only if it brings no slug of its own.
        if ty.kind == Kind::Term && body.contains_key("slug") {
            match self.namesake(ty, &write.dispatch.values).await {
                Ok(Some(term)) => return Outcome::Exists(term),
                Ok(None) => {}
                Err(error) => return Outcome::NotSent(error),
            }
        }
        match ty.kind {
            Kind::Comment => {
                body.insert("author_user_agent".into(), comment_marker(&write.dispatch.key).into())
            }
            // WordPress requires one. Nobody learns it: the user sets their own with "Lost your password?".
            Kind::User => body.insert("password".into(), uuid::Uuid::new_v4().to_string().into()),
            _ => None,
        };
        let saved = match self.collection(ty) {
            Ok(collection) => self.save(ty, &collection.route, body).await,
            Err(error) => return Outcome::NotSent(error),
        };
        match saved {
            Ok(stored) => {
                Outcome::Stored { id: stored.id, found: Found::Record(stored), side_effects: Vec::new() }
            }
            Err(WpError::WordPress { code, data, message, .. })
                if code == "term_exists" || code == "menu_exists" =>
            {
                let Some(id) = loose::integer(&data["term_id"]) else { return Outcome::Failed(message) };
                match self.read_many(ty, &[id]).await.map(|mut found| found.pop()) {
                    Ok(Some((_, Found::Record(term)))) => Outcome::Exists(term),
                    Ok(_) => Outcome::Failed(message),
                    Err(error) => Outcome::NotSent(error),
                }
            }
            Err(error) => outcome_of(error),
        }
    }

    /// The site's term with the same name and parent.
    async fn namesake(&self, ty: &TypeModel, term: &Values) -> WpResult<Option<Snapshot>> {
        let collection = self.collection(ty)?;
        let context = collection.contexts().next().unwrap_or(Context::View);
        let name = plain_text(text_of(term, "name"));
        let is_same = |json: &&Value| {
            plain_text(&loose::text(&json["name"])).to_lowercase() == name.to_lowercase()
                && loose::integer(&json["parent"]).unwrap_or(0)
                    == value_of(term, "parent").as_i64().unwrap_or(0)
        };
        for offset in (0..).step_by(PAGE) {
            let mut query = collection.query(context, "id,name,parent");
            query.push(("search", html_escape::encode_text(&name).into_owned()));
            query.extend([("per_page", PAGE.to_string()), ("offset", offset.to_string())]);
            let reply = self.client.get(&collection.route, &query).await?;
            let page = list_of(&reply)?;
            if let Some(id) = page.iter().copied().find(is_same).and_then(|json| loose::integer(&json["id"]))
            {
                let Some((_, Found::Record(found))) = self.read_many(ty, &[id]).await?.pop() else { break };
                return Ok(Some(found));
            }
            if page.len() < PAGE || reply.total.is_some_and(|total| (offset + PAGE) as u64 >= total) {
                break;
            }
        }
        Ok(None)
    }

    async fn update(&self, write: &Write<'_>, before: &Snapshot, json: &Value) -> Outcome {
        let (ty, sent) = (write.ty, &write.dispatch.values);
        let mut changes = body(ty, sent);
        // By DELETE: a post cannot be saved into the trash, and a comment would be deleted where there is none.
        let trash = value_of(sent, STATUS) == TRASH && changes.remove(STATUS).is_some();
        let mut stored = before.clone();
        let mut failure: fn(WpError) -> Outcome = outcome_of;
        for body in [unmarking(ty, before, &changes), changes].into_iter().filter(|body| !body.is_empty()) {
            stored = match self.save_over(ty, before.id, json, body).await {
                Ok(stored) => stored,
                Err(error) => return failure(error),
            };
            failure = later_outcome_of;
        }
        if trash {
            stored = match self.trash(ty, before.id).await {
                Ok(stored) => stored,
                Err(error) => return failure(error),
            };
        }
        self.finish_update(write, before, json, stored).await
    }

    /// Puts back what the save has wiped, and notes what else it changed.
    pub(super) async fn finish_update(
        &self,
        write: &Write<'_>,
        before: &Snapshot,
        json: &Value,
        mut stored: Snapshot,
    ) -> Outcome {
        let (ty, sent) = (write.ty, &write.dispatch.values);
        let wiped = wiped_meta(sent, before, &stored);
        if !wiped.is_empty() && value_of(sent, STATUS) != TRASH {
            // REST writes meta after the save hooks have run, so this time it stays. If not, the user is told.
            stored = self.save_over(ty, before.id, json, body(ty, &wiped)).await.unwrap_or(stored);
        }
        let side_effects = side_effects(sent, before, &stored);
        Outcome::Stored { id: before.id, found: Found::Record(stored), side_effects }
    }

    async fn save_over(
        &self,
        ty: &TypeModel,
        id: i64,
        json: &Value,
        mut body: Map<String, Value>,
    ) -> WpResult<Snapshot> {
        if ty.kind == Kind::Comment {
            // Unless they are sent back, WordPress replaces the commenter's address and browser with the editor's.
            for name in ["author_ip", "author_user_agent"] {
                let value = loose::text(&json[name]);
                let acceptable =
                    if name == "author_ip" { value.parse::<std::net::IpAddr>().is_ok() } else { true };
                if acceptable {
                    body.insert(name.into(), value.into());
                }
            }
        }
        self.keep_unsent(ty.kind, json, &mut body).await?;
        self.save(ty, &self.route_of(ty, id)?, body).await
    }

    async fn save(&self, ty: &TypeModel, route: &str, body: Map<String, Value>) -> WpResult<Snapshot> {
        let reply =
            self.client.post(route, &[("_fields", fields(ty, Context::Edit, true))], &json!(body)).await?;
        self.stored(ty, &reply.body)
    }

    async fn trash(&self, ty: &TypeModel, id: i64) -> WpResult<Snapshot> {
        let query = [("_fields", fields(ty, Context::Edit, true))];
        self.stored(ty, &self.client.delete(&self.route_of(ty, id)?, &query).await?.body)
    }

    async fn delete(&self, ty: &TypeModel, id: i64) -> WpResult<()> {
        let query = [("force", "true".into()), ("_fields", "deleted".into())];
        let reply = self.client.delete(&self.route_of(ty, id)?, &query).await?;
        if loose::boolean(&reply.body["deleted"]) { Ok(()) } else { Err(unexpected("that of a deletion")) }
    }

    /// Without a stamp, since hooks that run late may change what the reply shows.
    pub(super) fn stored(&self, ty: &TypeModel, json: &Value) -> WpResult<Snapshot> {
        let snapshot =
            self.reader(ty, Context::Edit).snapshot(json, None).ok_or_else(|| unexpected("a record"))?;
        Ok(Snapshot { stamp: None, ..snapshot })
    }
}

/// A save that takes the marker slug off a draft before it is published, or WordPress would keep the marker for good
/// as an old slug to redirect from.
fn unmarking(ty: &TypeModel, before: &Snapshot, changes: &Map<String, Value>) -> Map<String, Value> {
    let publishes = changes.get(STATUS).is_some_and(|status| status == "publish" || status == "future");
    let needed = publishes && !ty.hierarchical && marked_id(value_of(&before.values, "slug")).is_some();
    changes.get("slug").filter(|_| needed).map(|slug| ("slug".into(), slug.clone())).into_iter().collect()
}

/// What a hand-written box has cleared because its checkbox was not in the request.
fn wiped_meta(sent: &Values, before: &Snapshot, after: &Snapshot) -> Values {
    let wiped = |(name, old): &(&String, &Value)| {
        meta_key(name).is_some()
            && !sent.contains_key(*name)
            && !is_off(old)
            && after.values.get(*name).is_some_and(is_off)
    };
    before.values.iter().filter(wiped).map(|(name, old)| (name.clone(), old.clone())).collect()
}

/// WordPress filters all of a record's text at each save, whatever was sent.
fn side_effects(sent: &Values, before: &Snapshot, after: &Snapshot) -> Vec<Alteration> {
    let wiped = wiped_meta(sent, before, after);
    let texts =
        ["title", "content", "excerpt", "description"].into_iter().filter(|name| !sent.contains_key(*name));
    let alteration = |name: &str| {
        let (mine, stored) = (before.values.get(name)?.clone(), after.values.get(name)?.clone());
        (mine != stored).then(|| Alteration { name: name.into(), mine, stored })
    };
    texts.chain(wiped.keys().map(String::as_str)).filter_map(alteration).collect()
}
