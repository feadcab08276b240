//! Why a menu, item, navigation post, sidebar or widget cannot be sent as it is.

use serde_json::json;

use super::addresses::{local_settings, unaddressed};
use crate::error::Result;
use crate::model::SiteModel;
use crate::navigation::MENU;
use crate::record::Entry;
use crate::search::plain_text;
use crate::store::{Db, title_of};
use crate::values::{is_blank, text_of};
use crate::view::Kind;

const CHANGED_MENU: &str = "A colleague has added or changed an item since you deleted the menu. \
    Discard the menu's deletion to look at it, then delete it again if you still want to.";

pub async fn obstacle(db: &mut Db, model: &SiteModel, entry: &Entry) -> Result<Option<String>> {
    let lacks = |name| is_blank(entry.value(name));
    let reason = match entry.kind {
        Kind::Menu if entry.is_deleting() => has_live_items(db, model, entry).await?.then_some(CHANGED_MENU),
        Kind::Menu | Kind::Sidebar if lacks("name") && !entry.is_deleting() => Some("It needs a name."),
        // A new menu would be taken for the one that has its name.
        Kind::Menu if entry.site_id.is_none() => {
            let name = plain_text(entry.text("name")).to_lowercase();
            let gives_up_name = |other: &Entry| {
                (other.is_deleting() || other.work.edits.contains_key("name"))
                    && plain_text(text_of(&other.base, "name")).to_lowercase() == name
            };
            let is_taken = db.all_of(model, Kind::Menu).await?.iter().any(gives_up_name);
            is_taken.then_some("Another menu has this name on the site, until its own change is sent.")
        }
        Kind::MenuItem => item_obstacle(db, model, entry).await?,
        Kind::Widget => {
            let unsent = local_settings(db, entry).await?.into_iter().next();
            return Ok(unsent
                .map(|(_, target)| format!("It shows “{}”, which is not on the site.", title_of(&target))));
        }
        Kind::Post => {
            return Ok(unaddressed(db, model, entry).await?.into_iter().next().map(
                |(_, target)| match target {
                    Some(target) => format!("It links to “{}”, which has not been sent.", title_of(&target)),
                    None => {
                        "One of its new links leads to something that has been deleted. Remove that link."
                            .into()
                    }
                },
            ));
        }
        _ => None,
    };
    Ok(reason.map(str::to_owned))
}

async fn has_live_items(db: &mut Db, model: &SiteModel, menu: &Entry) -> Result<bool> {
    Ok(db.items_in(model, &json!(menu.id()), true).await?.iter().any(|item| !item.gone))
}

async fn item_obstacle(db: &mut Db, model: &SiteModel, item: &Entry) -> Result<Option<&'static str>> {
    let menu = db.by_reference(MENU, item.value("menus")).await?;
    if item.is_deleting() {
        let Some(menu) = menu.filter(Entry::is_deleting) else { return Ok(None) };
        // Half a menu is worse than all of it or none.
        let stays = menu.work.held || menu.standoff().is_some() || has_live_items(db, model, &menu).await?;
        return Ok(stays.then_some("It is deleted with its menu, whose deletion has not been sent."));
    }
    let lacks = |name| is_blank(item.value(name));
    let is_edited = |name: &str| item.work.edits.contains_key(name);
    let is_missing = |name| lacks(name) && (item.site_id.is_none() || is_edited(name));
    Ok(match item.text("type") {
        _ if is_missing("menus") => Some("It needs a menu to be in."),
        _ if is_edited("menus") && menu.is_none_or(|menu| menu.gone) => {
            Some("Its menu has been deleted. Move it to another menu, or discard it.")
        }
        "custom" if is_missing("title") || is_missing("url") => {
            Some("A custom link needs a label and an address.")
        }
        link_type @ ("post_type" | "taxonomy") if item.site_id.is_none() || is_edited("object_id") => {
            let (name, is_term) = (item.text("object"), link_type == "taxonomy");
            let is_known = model.named(if is_term { Kind::Term } else { Kind::Post }, name).is_some();
            let target = db.linked(model, name, is_term, item.value("object_id")).await?;
            (is_known && !target.is_some_and(|target| target.is_listed()))
                .then_some("What it links to has been deleted.")
        }
        _ => None,
    })
}
