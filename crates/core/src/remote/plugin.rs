//! The companion plugin's routes, as docs/plugin.md describes them.

use async_trait::async_trait;
use fieldwork_wordpress::{Client, loose};
use serde_json::{Map, Value, json};

use super::{Doubt, Fate, Feed, Found, Outcome, Remote, Stamped, WpResult, Write};
use super::{decode, is_particular, outcome_of, unexpected};
use crate::meta::{self, MetaValue};
use crate::model::{Account, SiteModel, TypeModel, Way};
use crate::navigation::{self, Theme};
use crate::record::{Sight, Snapshot};
use crate::site_forms::registered_box;
use crate::values::{DELETED, Values, items, meta_key, meta_name, value_of};
use crate::view::{Kind, ValueInfo};

const PROTOCOL: i64 = 1;
const INDEX_PAGE: usize = 2000;
const SMALLEST_INDEX_PAGE: usize = 100;

pub struct Plugin {
    pub client: Client,
    pub model: SiteModel,
}

/// None if the plugin speaks a protocol that this version does not.
pub async fn describe(client: &Client) -> WpResult<Option<SiteModel>> {
    let site = client.get("fieldwork/v1/site", &[]).await?.body;
    if loose::integer(&site["protocol"]).ok_or_else(|| unexpected("the plugin's"))? != PROTOCOL {
        return Ok(None);
    }
    let account = &site["account"];
    Ok(Some(SiteModel {
        title: decode::label_of(&site["title"]),
        admin_url: site["admin"].as_str().map(str::to_owned),
        way: Way::Plugin,
        account: Account {
            id: loose::integer(&account["id"]).unwrap_or(0),
            name: decode::label_of(&account["name"]),
            // Roles too, as in wp/v2.
            capabilities: ["capabilities", "roles"]
                .iter()
                .flat_map(|name| loose::items(&account[name]))
                .map(loose::text)
                .collect(),
        },
        hidden_meta: loose::boolean(&site["hidden_meta"]),
        roles: decode::labels(&site["roles"]),
        post_statuses: decode::labels(&site["statuses"]),
        types: loose::items(&site["types"]).into_iter().filter_map(type_model).collect(),
        forms_stamp: stamp(&site["forms"]),
        uploads: crate::media::UploadRules::decode(&site["media"]),
        theme: theme(&site["theme"]),
        assignment: crate::assignment::Setup::read(&site["assignment"]),
        editor: crate::writing::EditorHints::read(&site),
        design: Default::default(),
    }))
}

fn theme(json: &Value) -> Theme {
    Theme {
        name: decode::label_of(&json["name"]),
        block: loose::boolean(&json["block"]),
        locations: decode::labels(&json["locations"]),
        sidebars: decode::labels(&json["sidebars"]),
        widget_types: decode::labels(&json["widget_types"]),
    }
}

/// None for a kind that a later plugin has added.
fn kind(json: &Value) -> Option<Kind> {
    serde_json::from_value(json["kind"].clone())
        .ok()
        .map(|kind: Kind| kind.of_type(&loose::text(&json["name"])))
}

fn type_model(json: &Value) -> Option<TypeModel> {
    let flag = |name: &str| loose::boolean(&json[name]);
    Some(TypeModel {
        label: decode::label_of(&json["label"]),
        singular: decode::label_of(&json["singular"]),
        hierarchical: flag("hierarchical"),
        offered: true,
        can_create: flag("can_create"),
        can_publish: flag("can_publish"),
        can_edit_others: flag("can_edit_others"),
        trash: flag("trash"),
        values: loose::items(&json["values"]).into_iter().map(loose::text).collect(),
        taxonomies: decode::labels(&json["taxonomies"]).into_iter().collect(),
        templates: Some(decode::labels(&json["templates"])),
        boolean_meta: loose::items(&json["boolean_meta"]).into_iter().map(loose::text).collect(),
        registered_box: registered_box(kind(json)?, &loose::entries(&json["registered"])),
        featured_image: Some(decode::label_of(&json["featured_image"])).filter(|label| !label.is_empty()),
        ..TypeModel::bare(kind(json)?, &loose::text(&json["name"]))
    })
}

fn address(ty: &TypeModel) -> Vec<(&'static str, String)> {
    vec![("kind", loose::text(&json!(ty.kind.on_the_wire()))), ("name", ty.name.clone())]
}

fn stamp(json: &Value) -> Option<String> {
    json.as_str().map(str::to_owned)
}

fn snapshot(kind: Kind, infos: &[ValueInfo], json: &Value) -> Option<Snapshot> {
    let id = loose::integer(&json["id"])?;
    let mut values = decode::values(infos, &json["values"]);
    for (key, rows) in loose::entries(&json["meta"]) {
        values.insert(meta_name(&key), meta::rows_value(items(rows).to_vec()));
    }
    navigation::normalize(kind, &mut values);
    let can_edit = loose::boolean(&json["can_edit"]);
    Some(Snapshot {
        id,
        values,
        stamp: stamp(&json["stamp"]),
        sight: match can_edit || kind == Kind::Model {
            true => Sight::Complete,
            false if loose::boolean(&json["rendered"]) => Sight::Rendered,
            // Meta is shown only to those who may edit.
            false => Sight::Partial,
        },
        can_edit,
        can_delete: loose::boolean(&json["can_delete"]),
    })
}

fn typed(value: &MetaValue) -> Value {
    match value {
        MetaValue::Text(text) | MetaValue::Opaque(text) => json!({ "s": text }),
        MetaValue::Int(digits) => json!({ "i": digits }),
        MetaValue::Float(digits) => json!({ "d": digits }),
        MetaValue::Bool(flag) => json!({ "b": flag }),
        MetaValue::Null => json!({ "n": null }),
        MetaValue::Array(entries) => {
            let key =
                |key: &String| if meta::is_integer(key) { json!({ "i": key }) } else { json!({ "s": key }) };
            json!({ "a": entries.iter().map(|(name, item)| json!([key(name), typed(item)])).collect::<Vec<_>>() })
        }
    }
}

/// Rows that the site already has are kept, so that they stay byte for byte.
fn new_rows(rows: &Value, present: &Value) -> Value {
    let mut unused: Vec<(usize, &Value)> = items(present).iter().enumerate().collect();
    let order = |row: &Value| match unused.iter().position(|(_, candidate)| *candidate == row) {
        Some(at) => json!({ "keep": unused.remove(at).0 }),
        None => typed(&meta::decode(row)),
    };
    items(rows).iter().map(order).collect()
}

/// Into `values` and `meta`.
fn split(values: &Values, rows: impl Fn(&str, &Value) -> Value) -> Value {
    let (mut plain, mut meta) = (Map::new(), Map::new());
    for (name, value) in values {
        match meta_key(name) {
            Some(key) => meta.insert(key.into(), rows(name, value)),
            None if name == DELETED || value.is_null() => None,
            None => plain.insert(name.clone(), value.clone()),
        };
    }
    json!({ "values": plain, "meta": meta })
}

fn request(write: &Write) -> Value {
    let sent = &write.dispatch.values;
    let mut request = split(sent, |name, rows| new_rows(rows, value_of(&write.expect, name)));
    request["key"] = write.dispatch.key.as_str().into();
    request["kind"] = json!(write.ty.kind.on_the_wire());
    request["name"] = write.ty.name.as_str().into();
    request["action"] = "create".into();
    if let Some(id) = write.id {
        request["id"] = id.into();
        request["action"] = if sent.contains_key(DELETED) { "delete" } else { "update" }.into();
        request["expect"] = split(&write.expect, |_, rows| items(rows).into());
    }
    request
}

impl Plugin {
    fn outcome(&self, write: &Write, result: &Value) -> Outcome {
        let record = snapshot(write.ty.kind, &self.model.value_infos(write.ty), &result["record"]);
        let id = loose::integer(&result["id"]).or(write.id);
        match (result["outcome"].as_str().unwrap_or_default(), id, record) {
            ("done", Some(id), record) => {
                let unseen =
                    if write.dispatch.values.contains_key(DELETED) { Found::Deleted } else { Found::Hidden };
                Outcome::Stored { id, found: record.map_or(unseen, Found::Record), side_effects: Vec::new() }
            }
            ("adopted", _, Some(record)) => Outcome::Exists(record),
            ("stale", _, record) => Outcome::Stale(record.map_or(Found::Hidden, Found::Record)),
            ("gone", ..) => Outcome::Stale(Found::Deleted),
            ("busy", ..) => Outcome::Later,
            ("refused", ..) => Outcome::Failed(decode::label_of(&result["message"])),
            _ => Outcome::Lost(unexpected("the outcome of a write")),
        }
    }
}

#[async_trait]
impl Remote for Plugin {
    async fn index(&self, ty: &TypeModel, with_stamps: bool, _held: &[i64]) -> WpResult<Vec<Stamped>> {
        let (mut found, mut after, mut limit) = (Vec::new(), 0, INDEX_PAGE);
        let mut stamps = with_stamps;
        loop {
            let mut query = address(ty);
            query.extend([("after", after.to_string()), ("limit", limit.to_string())]);
            query.push(("stamps", u8::from(stamps).to_string()));
            let page = match self.client.get("fieldwork/v1/index", &query).await {
                Ok(reply) if reply.body["items"].is_array() => reply.body,
                Ok(_) => return Err(unexpected("an index")),
                Err(error) if is_particular(&error) && limit > SMALLEST_INDEX_PAGE => {
                    limit /= 4;
                    continue;
                }
                // Stamping reads each record, and one of them is the trouble.
                Err(error) if is_particular(&error) && stamps => {
                    stamps = false;
                    continue;
                }
                Err(error) => return Err(error),
            };
            let item = |item: &Value| Some((loose::integer(&item[0])?, stamp(&item[1])));
            found.extend(items(&page["items"]).iter().filter_map(item));
            match loose::integer(&page["next"]) {
                Some(next) if next > after => (after, stamps) = (next, with_stamps),
                _ => return Ok(found),
            }
        }
    }

    async fn fetch(&self, ty: &TypeModel, ids: &[i64]) -> WpResult<Vec<(i64, Found)>> {
        let infos = self.model.value_infos(ty);
        let mut answers: Vec<(i64, Found)> = Vec::new();
        let mut open = ids.to_vec();
        while !open.is_empty() {
            let mut query = address(ty);
            query.push(("ids", open.iter().map(i64::to_string).collect::<Vec<_>>().join(",")));
            let page = self.client.get("fieldwork/v1/records", &query).await?.body;
            let records = items(&page["records"]).iter().filter_map(|json| snapshot(ty.kind, &infos, json));
            let answered = (records.map(|record| (record.id, Found::Record(record))))
                .chain(decode::ids(&page["deleted"]).into_iter().map(|id| (id, Found::Deleted)))
                .chain(decode::ids(&page["hidden"]).into_iter().map(|id| (id, Found::Hidden)));
            let asked = open.len();
            for (id, found) in answered {
                if let Some(at) = open.iter().position(|wanted| *wanted == id) {
                    open.swap_remove(at);
                    answers.push((id, found));
                }
            }
            if open.len() == asked {
                return Err(unexpected("the records that were asked for"));
            }
        }
        Ok(answers)
    }

    async fn changes(&self, cursor: Option<&str>) -> WpResult<Option<Feed>> {
        let query = [("cursor", cursor.unwrap_or_default().to_owned())];
        let page = self.client.get("fieldwork/v1/changes", &query).await?.body;
        let change = |json: &Value| {
            Some((
                kind(json)?,
                loose::text(&json["name"]),
                (loose::integer(&json["id"])?, stamp(&json["stamp"])),
            ))
        };
        Ok(Some(Feed {
            cursor: page["cursor"].as_str().ok_or_else(|| unexpected("a change feed"))?.to_owned(),
            reset: loose::boolean(&page["reset"]),
            more: loose::boolean(&page["more"]),
            changes: items(&page["changes"]).iter().filter_map(change).collect(),
        }))
    }

    async fn write(&self, writes: &[Write<'_>]) -> Vec<Outcome> {
        let mut outcomes: Vec<Outcome> = writes.iter().map(|_| Outcome::Later).collect();
        let mut open: Vec<usize> = (0..writes.len()).collect();
        while !open.is_empty() {
            let body = json!({ "writes": open.iter().map(|at| request(&writes[*at])).collect::<Vec<_>>() });
            let reply = self.client.post("fieldwork/v1/write", &[], &body).await;
            let mut again = Vec::new();
            for (place, at) in open.iter().copied().enumerate() {
                match reply.as_ref().map(|reply| &reply.body["results"][place]) {
                    // A save handler works once in a request, so the write was left for the next.
                    Ok(result) if place > 0 && result["outcome"] == "busy" && result["again"] == true => {
                        again.push(at)
                    }
                    Ok(result) => outcomes[at] = self.outcome(&writes[at], result),
                    Err(error) => outcomes[at] = outcome_of(error.clone()),
                }
            }
            open = again;
        }
        outcomes
    }

    async fn settle(&self, doubt: &Doubt<'_>) -> WpResult<Fate> {
        let reply =
            self.client.post("fieldwork/v1/settle", &[], &json!({ "keys": [doubt.dispatch.key] })).await?;
        let result = &reply.body["results"][0];
        match (result["state"].as_str(), loose::integer(&result["id"]).or(doubt.id)) {
            (Some("done"), Some(id)) => Ok(Fate::Finished(id)),
            (Some("partial"), Some(id)) => Ok(Fate::Unsure(id)),
            (Some("void"), _) => Ok(Fate::Void),
            (Some("busy"), _) => Ok(Fate::Open),
            _ => Err(unexpected("the fate of a write")),
        }
    }

    fn reads_at_once(&self) -> usize {
        250
    }

    fn writes_at_once(&self) -> usize {
        25
    }
}
