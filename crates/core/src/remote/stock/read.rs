//! Reads records by id.

use std::time::{Duration, SystemTime};

use fieldwork_wordpress::{Error as WpError, Reply, loose};
use futures_util::future::join_all;
use serde_json::Value;

use super::{Context, Stock, meta};
use crate::model::{SINGLE_ID, TypeModel, digest};
use crate::record::{Sight, Snapshot};
use crate::remote::{Found, WpResult, decode, unexpected};
use crate::site_forms::is_null_when_absent;
use crate::values::meta_name;
use crate::view::{Kind, ValueInfo};

/// A post's stamp leaves these out, so that comparing a site does not download it; `modified` stands in for them.
const BULKY: [&str; 5] = ["content", "excerpt", "caption", "description", crate::media::DETAILS];

/// `modified` counts whole seconds, so a post read in the second of its last edit may change again unseen. The margin
/// is for a proxy whose clock differs from PHP's.
const JUST_EDITED: Duration = Duration::from_secs(120);

/// Asking for `.raw` alone spares WordPress from rendering, which is most of its work.
pub(super) fn fields(ty: &TypeModel, context: Context, with_bulk: bool) -> String {
    let mut fields = vec!["id".to_owned(), "type".into(), "meta".into()];
    for name in &ty.values {
        match (ty.kind, name.as_str()) {
            (Kind::Post, name) if !with_bulk && BULKY.contains(&name) => {}
            (Kind::Post, "title" | "content" | "excerpt") => {
                fields.push(format!("{name}.{}", if context == Context::Edit { "raw" } else { "rendered" }));
            }
            _ => fields.push(name.clone()),
        }
    }
    fields.extend((with_bulk && ty.is_attachment()).then(|| "media_details".into()));
    match ty.kind {
        Kind::Post => fields.push("modified_gmt".into()),
        // All of them: a setting's name may have a dot, which would select a member.
        Kind::Settings => fields.clear(),
        Kind::Comment => fields.extend(["author_ip".into(), "author_user_agent".into()]),
        _ => {}
    }
    fields.join(",")
}

/// Shops and editors keep their own notes among the comments.
pub(super) fn belongs(ty: &TypeModel, json: &Value) -> bool {
    ty.kind != Kind::Comment
        || matches!(json["type"].as_str(), None | Some("" | "comment" | "pingback" | "trackback"))
}

pub(super) fn list_of(reply: &Reply) -> WpResult<Vec<&Value>> {
    let list = loose::items(&reply.body);
    let is_list =
        reply.body.is_array() || (reply.body.is_object() && list.iter().all(|item| item.is_object()));
    if is_list { Ok(list) } else { Err(unexpected("a list")) }
}

fn was_just_edited(json: &Value, server_time: Option<SystemTime>) -> bool {
    let modified = loose::date(&json["modified_gmt"])
        .and_then(|date| format!("{date}Z").parse::<jiff::Timestamp>().ok());
    let now = server_time.unwrap_or_else(SystemTime::now);
    modified.is_some_and(|modified| SystemTime::from(modified) + JUST_EDITED > now)
}

fn is_unknown_id(ty: &TypeModel, code: &str) -> bool {
    matches!(
        (ty.kind, code),
        (Kind::Post | Kind::MenuItem, "rest_post_invalid_id")
            | (Kind::Term | Kind::Menu, "rest_term_invalid")
            | (Kind::User, "rest_user_invalid_id")
            | (Kind::Comment, "rest_comment_invalid_id")
    )
}

/// Turns one type's JSON, as one context gives it, into snapshots.
pub(super) struct Reader<'a> {
    ty: &'a TypeModel,
    infos: Vec<ValueInfo>,
    context: Context,
    stock: &'a Stock,
}

impl Reader<'_> {
    pub fn snapshot(&self, json: &Value, server_time: Option<SystemTime>) -> Option<Snapshot> {
        let (ty, account) = (self.ty, &self.stock.model.account);
        let id = if ty.kind == Kind::Settings && json.get("title").is_some() {
            SINGLE_ID
        } else {
            loose::integer(&json["id"])?
        };
        let mut values = decode::values(&self.infos, json);
        // Registered settings stand beside the others, and are null while they have no row.
        let is_settings = ty.kind == Kind::Settings;
        for (key, value) in loose::entries(if is_settings { json } else { &json["meta"] }) {
            let rows = |shape| {
                meta::rows(shape, value)
                    .or_else(|| (is_settings || is_null_when_absent(ty, &key)).then_some(Value::Null))
            };
            if let Some(rows) = ty.registered_meta.get(&key).and_then(rows) {
                values.insert(meta_name(&key), rows);
            }
        }
        self.stock.normalize(ty.kind, &mut values);
        let editing = self.context == Context::Edit;
        let can_edit = editing && (ty.kind != Kind::User || id == account.id || account.can("edit_users"));
        let stamped: Vec<_> = values
            .iter()
            .filter(|(name, _)| ty.kind != Kind::Post || !BULKY.contains(&name.as_str()))
            .collect();
        let stamp = digest(&serde_json::json!([can_edit, stamped]));
        Some(Snapshot {
            id,
            stamp: (!was_just_edited(json, server_time)).then_some(stamp),
            values,
            sight: if editing || !matches!(ty.kind, Kind::Post | Kind::Comment) {
                Sight::Partial
            } else {
                Sight::Rendered
            },
            can_edit,
            can_delete: can_edit && !matches!(ty.kind, Kind::User | Kind::Settings),
        })
    }
}

impl Stock {
    pub(super) fn reader<'a>(&'a self, ty: &'a TypeModel, context: Context) -> Reader<'a> {
        Reader { ty, infos: self.model.value_infos(ty), context, stock: self }
    }

    pub(super) fn route_of(&self, ty: &TypeModel, id: i64) -> WpResult<String> {
        let route = &self.collection(ty)?.route;
        Ok(if ty.kind == Kind::Settings { route.clone() } else { format!("{route}/{id}") })
    }

    pub(super) async fn read_many(&self, ty: &TypeModel, ids: &[i64]) -> WpResult<Vec<(i64, Found)>> {
        let collection = self.collection(ty)?;
        // An account may edit its own profile even where it may only view the list.
        let is_own =
            |id: &i64| ty.kind == Kind::Settings || (ty.kind == Kind::User && *id == self.model.account.id);
        let (mut singly, mut open): (Vec<i64>, Vec<i64>) = ids.iter().copied().partition(is_own);
        let mut answers = Vec::new();
        for context in collection.contexts() {
            if open.is_empty() {
                break;
            }
            let mut query = collection.query(context, &fields(ty, context, true));
            query.push(("include", open.iter().map(i64::to_string).collect::<Vec<_>>().join(",")));
            query.push(("per_page", open.len().to_string()));
            let reply = self.client.get(&collection.route, &query).await?;
            let reader = self.reader(ty, context);
            for snapshot in
                list_of(&reply)?.into_iter().filter_map(|json| reader.snapshot(json, reply.server_time))
            {
                if let Some(at) = open.iter().position(|id| *id == snapshot.id) {
                    answers.push((open.swap_remove(at), Found::Record(snapshot)));
                }
            }
        }
        singly.append(&mut open);
        for (id, read) in singly.iter().zip(join_all(singly.iter().map(|id| self.read_one(ty, *id))).await) {
            answers.push((*id, read?.0));
        }
        Ok(answers)
    }

    /// Only the answer for the record itself can show that it is deleted. Also gives the JSON.
    pub(super) async fn read_one(&self, ty: &TypeModel, id: i64) -> WpResult<(Found, Value)> {
        let query = [("context", "edit".into()), ("_fields", fields(ty, Context::Edit, true))];
        match self.client.get(&self.route_of(ty, id)?, &query).await {
            Ok(reply) => {
                let snapshot = self.reader(ty, Context::Edit).snapshot(&reply.body, reply.server_time);
                let snapshot = snapshot.filter(|snapshot| snapshot.id == id);
                Ok((
                    Found::Record(snapshot.ok_or_else(|| unexpected("the record that was asked for"))?),
                    reply.body,
                ))
            }
            Err(WpError::WordPress { code, .. }) if is_unknown_id(ty, &code) => {
                Ok((Found::Deleted, Value::Null))
            }
            Err(WpError::WordPress { status: 403 | 404, .. }) => Ok((Found::Hidden, Value::Null)),
            Err(error) => Err(error),
        }
    }
}
