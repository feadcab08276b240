//! Learns a stock site's types from `wp/v2` and their schemas.

use std::collections::HashMap;

use fieldwork_wordpress::{Client, loose};
use futures_util::future::join_all;
use serde_json::Value;

use super::{Collection, Stock, menus, meta};
use crate::model::{Account, SiteModel, TypeModel, Way, names_of};
use crate::navigation::is_withheld;
use crate::remote::{WpResult, decode, is_particular, status, unexpected};
use crate::site_forms::registered_box;
use crate::values::{STATUS, TRASH};
use crate::view::Kind;

const CORE_ROLES: [(&str, &str); 5] = [
    ("administrator", "Administrator"),
    ("editor", "Editor"),
    ("author", "Author"),
    ("contributor", "Contributor"),
    ("subscriber", "Subscriber"),
];

/// Menus and the site editor's own types are not edited as plain records.
fn is_content(name: &str) -> bool {
    !matches!(name, "nav_menu" | "nav_menu_item")
        && (!name.starts_with("wp_") || matches!(name, "wp_block" | "wp_navigation" | "wp_pattern_category"))
}

/// A route that a security plugin has closed or removed is as good as absent.
pub(super) fn unless_closed(reply: WpResult<fieldwork_wordpress::Reply>) -> WpResult<Value> {
    match reply {
        Ok(reply) => Ok(reply.body),
        Err(error) if matches!(status(&error), Some(403 | 404)) => Ok(Value::Null),
        Err(error) => Err(error),
    }
}

/// Each item with its `context=edit` form, which exists only if the account may use it.
async fn catalogue(client: &Client, route: &str) -> WpResult<Vec<(String, Value, bool)>> {
    let edit = [("context", "edit".to_owned())];
    let (public, editable) = tokio::join!(client.get(route, &[]), client.get(route, &edit));
    let (public, editable) = (public?.body, unless_closed(editable)?);
    let entry = |(name, json): (String, &Value)| match editable.get(&name) {
        Some(fuller) => (name, fuller.clone(), true),
        None => (name, json.clone(), false),
    };
    Ok(loose::entries(&public).into_iter().filter(|(name, _)| is_content(name)).map(entry).collect())
}

fn rest_base(name: &str, json: &Value) -> String {
    json["rest_base"].as_str().filter(|base| !base.is_empty()).unwrap_or(name).to_owned()
}

fn listed_type(kind: Kind, name: &str, json: &Value) -> (TypeModel, String) {
    let label = decode::label_of(&json["name"]);
    let singular = json["labels"].get("singular_name").map_or_else(|| label.clone(), decode::label_of);
    let hierarchical = loose::boolean(&json["hierarchical"]);
    let route = format!("{}/{}", json["rest_namespace"].as_str().unwrap_or("wp/v2"), rest_base(name, json));
    (TypeModel { label, singular, hierarchical, ..TypeModel::bare(kind, name) }, route)
}

fn post_type(account: &Account, name: &str, json: &Value, edit: bool) -> (TypeModel, Collection) {
    let (ty, route) = listed_type(Kind::Post, name, json);
    let has = |capability: &str| edit && account.can(&loose::text(&json["capabilities"][capability]));
    // Plugins grant rights by filter, which the account's list does not show. The site has the last word anyway.
    let may = |capability: &str| has(capability) || (edit && account.can("administrator"));
    let ty = TypeModel {
        can_create: may("create_posts"),
        can_publish: may("publish_posts"),
        can_edit_others: may("edit_others_posts"),
        trash: true,
        ..ty
    };
    let edit_covers_all =
        ["edit_others_posts", "edit_published_posts", "edit_private_posts"].into_iter().all(has);
    (ty, Collection { route, edit, edit_covers_all, filters: Vec::new() })
}

fn taxonomy(account: &Account, name: &str, json: &Value, can_assign: bool) -> (TypeModel, Collection) {
    let (ty, route) = listed_type(Kind::Term, name, json);
    let edit = match json["capabilities"]["edit_terms"].as_str() {
        Some("edit_categories" | "edit_post_tags") => account.can("manage_categories"),
        Some(capability) => account.can(capability),
        None => false,
    };
    let can_create = if ty.hierarchical { edit } else { can_assign };
    (TypeModel { can_create, ..ty }, Collection { route, edit, edit_covers_all: true, filters: Vec::new() })
}

fn fixed_types(account: &Account) -> Vec<(TypeModel, Collection)> {
    let describe = |kind, name, (label, singular): (&str, &str), route: &str, edit| {
        let ty = TypeModel { label: label.into(), singular: singular.into(), ..TypeModel::bare(kind, name) };
        (ty, Collection { route: route.into(), edit, edit_covers_all: true, filters: Vec::new() })
    };
    let moderates = account.can("moderate_comments");
    let mut comments =
        describe(Kind::Comment, "comment", ("Comments", "Comment"), "wp/v2/comments", moderates);
    (comments.0.can_create, comments.0.trash) = (moderates, true);
    if account.can("edit_posts") {
        comments.1.filters = vec![(STATUS, "any".into()), ("type", "all".into())];
    }
    let mut users = describe(Kind::User, "user", ("Users", "User"), "wp/v2/users", account.can("list_users"));
    users.0.can_create = account.can("create_users");
    let settings = describe(Kind::Settings, "settings", ("Settings", "Settings"), "wp/v2/settings", true);
    [comments, users].into_iter().chain(account.can("manage_options").then_some(settings)).collect()
}

fn apply_schema(ty: &mut TypeModel, collection: &mut Collection, properties: &Value) {
    ty.offered = true;
    ty.taxonomies.retain(|name, _| properties.get(name).is_some());
    let built_in = names_of(ty.kind).filter(|name| properties.get(name).is_some());
    ty.values = built_in.map(str::to_owned).chain(ty.taxonomies.keys().cloned()).collect();
    let mut registered = loose::entries(&properties["meta"]["properties"]);
    if ty.kind == Kind::Settings {
        registered = loose::entries(properties);
        // WordPress gives out the keys of its connectors only masked.
        registered.retain(|(name, _)| !ty.has(name) && !name.starts_with("connectors_"));
    }
    ty.registered_box = registered_box(ty.kind, &registered);
    ty.registered_meta =
        registered.into_iter().map(|(key, schema)| (key, meta::registered(schema))).collect();
    if ty.kind == Kind::Post && collection.edit {
        let mut statuses: Vec<String> =
            loose::items(&properties[STATUS]["enum"]).into_iter().map(loose::text).collect();
        statuses.push(TRASH.into());
        collection.filters = vec![(STATUS, statuses.join(","))];
    }
    if ty.is_attachment() {
        super::media::describe(ty, collection, properties);
    }
}

impl Stock {
    pub async fn connect(client: &Client, previous: &SiteModel) -> WpResult<Self> {
        let me = client.sign_in().await?;
        let granted = loose::entries(&me["capabilities"]).into_iter().filter(|(_, on)| loose::boolean(on));
        let account = Account {
            id: loose::integer(&me["id"]).ok_or_else(|| unexpected("an account"))?,
            name: decode::label_of(&me["name"]),
            capabilities: granted.map(|(capability, _)| capability).collect(),
        };
        let about = [("_fields", "name,image_sizes".to_owned())];
        let (post_types, taxonomies, statuses, index) = tokio::join!(
            catalogue(client, "wp/v2/types"),
            catalogue(client, "wp/v2/taxonomies"),
            client.get("wp/v2/statuses", &[]),
            client.get("", &about),
        );
        let (post_types, taxonomies) = (post_types?, taxonomies?);

        let mut types = Vec::new();
        for (name, json, edit) in post_types.iter().filter(|(name, ..)| !is_withheld(&account, name)) {
            let (mut ty, collection) = post_type(&account, name, json, *edit);
            let used: Vec<String> = loose::items(&json["taxonomies"]).into_iter().map(loose::text).collect();
            let used = taxonomies.iter().filter(|(name, ..)| used.contains(name));
            ty.taxonomies = used.map(|(name, json, _)| (rest_base(name, json), name.clone())).collect();
            ty.taxonomies.retain(|value, _| names_of(Kind::Post).all(|built_in| built_in != value));
            types.push((ty, collection));
        }
        types.extend(taxonomies.iter().map(|(name, json, edit)| taxonomy(&account, name, json, *edit)));
        types.extend(fixed_types(&account));
        types.extend(menus::types(&account));

        let schemas = join_all(types.iter().map(|(_, collection)| client.options(&collection.route))).await;
        let index = unless_closed(index)?;
        let mut model = SiteModel {
            title: decode::label_of(&index["name"]),
            uploads: crate::media::UploadRules::decode(&index),
            admin_url: previous.admin_url.clone(),
            way: Way::Stock,
            theme: menus::theme(client, &account, &previous.theme).await?,
            account,
            hidden_meta: false,
            roles: CORE_ROLES.iter().map(|(role, label)| ((*role).into(), (*label).into())).collect(),
            post_statuses: (loose::entries(&unless_closed(statuses)?).into_iter())
                .map(|(status, json)| (status, decode::label_of(&json["name"])))
                .collect(),
            ..SiteModel::default()
        };
        let mut collections = HashMap::new();
        for ((mut ty, mut collection), schema) in types.into_iter().zip(schemas) {
            let schema = match unless_closed(schema) {
                Err(error) if is_particular(&error) => {
                    let known = previous.named(ty.kind, &ty.name).cloned().unwrap_or(ty);
                    collections.insert((known.kind, known.name.clone()), Err(error));
                    model.types.push(TypeModel { offered: true, ..known });
                    continue;
                }
                other => other?,
            };
            if let properties @ Value::Object(_) = &schema["schema"]["properties"] {
                apply_schema(&mut ty, &mut collection, properties);
                collections.insert((ty.kind, ty.name.clone()), Ok(collection));
                model.types.push(ty);
            }
        }
        model.succeed(previous);
        Ok(Self { client: client.clone(), model, collections })
    }
}
