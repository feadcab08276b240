//! What menus and their items need beyond the usual collection, and what the theme offers.

use fieldwork_wordpress::{Client, loose};
use serde_json::{Map, Value};

use super::describe::unless_closed;
use super::{Collection, Stock};
use crate::model::{Account, TypeModel};
use crate::navigation::{self, INACTIVE, Theme};
use crate::remote::{WpResult, decode, is_particular};
use crate::search::plain_text;
use crate::values::{STATUS, Values, text_of, value_of};
use crate::view::Kind;

/// None for an account that may not change them.
pub(super) fn types(account: &Account) -> Vec<(TypeModel, Collection)> {
    let describe = |(kind, name, label, singular, base): (Kind, &str, &str, &str, &str)| {
        let ty = TypeModel {
            label: label.into(),
            singular: singular.into(),
            can_create: kind != Kind::Sidebar,
            ..TypeModel::bare(kind, name)
        };
        let filters =
            (kind == Kind::MenuItem).then(|| (STATUS, "publish,draft".into())).into_iter().collect();
        (ty, Collection { route: format!("wp/v2/{base}"), edit: true, edit_covers_all: true, filters })
    };
    let types = [
        (Kind::Menu, navigation::MENU, "Menus", "Menu", "menus"),
        (Kind::MenuItem, navigation::ITEM, "Menu items", "Menu item", "menu-items"),
        (Kind::Sidebar, navigation::SIDEBAR, "Sidebars", "Sidebar", "sidebars"),
        (Kind::Widget, navigation::WIDGET, "Widgets", "Widget", "widgets"),
    ];
    types.into_iter().filter(|_| account.can(navigation::RIGHT)).map(describe).collect()
}

/// A part that cannot be read stays as it was.
pub(super) async fn theme(client: &Client, account: &Account, previous: &Theme) -> WpResult<Theme> {
    if !account.can(navigation::RIGHT) {
        return Ok(Theme::default());
    }
    let ask =
        async |route: &str, query: &[(&str, String)]| match unless_closed(client.get(route, query).await) {
            Err(error) if is_particular(&error) => Ok(None),
            reply => reply.map(Some),
        };
    let names = [("_fields", "id,name".to_owned())];
    let active = [("status", "active".to_owned()), ("_fields", "name,is_block_theme,theme_supports".into())];
    let (themes, locations, sidebars, widget_types) = tokio::join!(
        ask("wp/v2/themes", &active),
        ask("wp/v2/menu-locations", &[]),
        ask("wp/v2/sidebars", &names),
        ask("wp/v2/widget-types", &names),
    );
    let pairs = |list: Value, id: &str, label: &str| -> Vec<(String, String)> {
        let pair = |json: &Value| (loose::text(&json[id]), decode::label_of(&json[label]));
        loose::items(&list).into_iter().map(pair).filter(|(id, _)| id != INACTIVE).collect()
    };
    let mut theme = previous.clone();
    if let Some(themes) = themes? {
        theme.name = decode::label_of(&themes[0]["name"]);
        // Before WordPress 6.3 there is only the second.
        let block =
            themes[0].get("is_block_theme").unwrap_or(&themes[0]["theme_supports"]["block-templates"]);
        theme.block = loose::boolean(block);
    }
    theme.locations = locations?.map_or(theme.locations, |list| pairs(list, "name", "description"));
    theme.sidebars = sidebars?.map_or(theme.sidebars, |list| pairs(list, "id", "name"));
    theme.widget_types = widget_types?.map_or(theme.widget_types, |list| pairs(list, "id", "name"));
    Ok(theme)
}

/// Whether this menu or item may be what a create without an answer made.
pub(super) fn is_alike(kind: Kind, sent: &Values, json: &Value) -> bool {
    let same_words = |name: &str| plain_text(&loose::text(&json[name])) == plain_text(text_of(sent, name));
    let same_id =
        |name: &str| loose::integer(&json[name]).unwrap_or(0) == value_of(sent, name).as_i64().unwrap_or(0);
    // WordPress adds a scheme and drops odd characters.
    let letters = |url: &str| url.chars().filter(char::is_ascii_alphanumeric).collect::<String>();
    let same_address = || letters(&loose::text(&json["url"])).ends_with(&letters(text_of(sent, "url")));
    match (kind, text_of(sent, "type")) {
        (Kind::Menu, _) => same_words("name"),
        _ if !same_id("menus") || !same_id("parent") || !same_words("type") => false,
        (_, "custom") => same_words("title") && (same_address() || same_id("menu_order")),
        _ => same_id("object_id") && same_words("object"),
    }
}

impl Stock {
    pub(super) fn normalize(&self, kind: Kind, values: &mut Values) {
        navigation::normalize(kind, values);
        // WordPress lists locations that the theme no longer has, and refuses a list that names them.
        if let (Kind::Menu, Some(Value::Array(locations))) = (kind, values.get_mut("locations")) {
            locations.retain(|location| self.model.theme.locations.iter().any(|(id, _)| location == id));
        }
    }

    /// Adds to an update what keeps WordPress from changing values that it does not name. `stored` is the record.
    pub(super) async fn keep_unsent(
        &self,
        kind: Kind,
        stored: &Value,
        body: &mut Map<String, Value>,
    ) -> WpResult<()> {
        if kind == Kind::Menu {
            body.entry("description").or_insert_with(|| loose::text(&stored["description"]).into());
        }
        // An item without a label is saved with its target's title. WordPress sees that they are the same, unless
        // displaying the title has changed its quotes, dashes or ampersands.
        let label = loose::text(&stored["title"]);
        if kind != Kind::MenuItem || body.contains_key("title") || !label.contains('&') {
            return Ok(());
        }
        let (kind, field) = match stored["type"].as_str() {
            Some("post_type") => (Kind::Post, "title"),
            Some("taxonomy") => (Kind::Term, "name"),
            _ => return Ok(()),
        };
        let Some(ty) = self.model.named(kind, &loose::text(&stored["object"])).filter(|ty| ty.offered) else {
            return Ok(());
        };
        let route = self.route_of(ty, loose::integer(&stored["object_id"]).unwrap_or(0))?;
        let target = unless_closed(self.client.get(&route, &[("_fields", field.into())]).await)?;
        if loose::text(&target[field]) == label {
            body.insert("title".into(), "".into());
        }
        Ok(())
    }
}
