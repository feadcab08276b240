//! Edits to menus, their items, sidebars and widgets, and what each does to the others.

mod items;
mod links;
mod tree;
mod widgets;

use serde_json::{Value, json};

use super::input::refuse;
use super::{Editor, read_only};
use crate::error::{Error, Result};
use crate::model::{SiteModel, TypeModel, Way};
use crate::navigation;
use crate::navigation::order::{self, AFTER};
use crate::navigation::outline::Outline;
use crate::record::Entry;
use crate::search::plain_text;
use crate::store::{Cause, Db};
use crate::values::{DELETED, items, meta_key};
use crate::view::{Edit, Kind};

/// Names the cause when it is the site, and not the account, that cannot add a record of the type.
pub(super) fn check_way(model: &SiteModel, ty: &TypeModel) -> Result<()> {
    if ty.kind == Kind::Sidebar && model.way == Way::Stock {
        return Err(read_only("A custom sidebar needs the Fieldwork plugin.")
            .with_remedy(crate::assignment::GET_THE_PLUGIN));
    }
    Ok(())
}

impl Editor<'_> {
    pub(super) async fn set_navigation(&mut self, entry: &mut Entry, edits: &[Edit]) -> Result<()> {
        let is_closed = |edit: &&Edit| {
            navigation::is_item_storage(&edit.name)
                || (entry.kind.has_text_ids() && meta_key(&edit.name).is_some())
        };
        if let Some(edit) = edits.iter().find(is_closed) {
            return Err(read_only(format!("{} have no custom field “{}”.", self.ty.label, edit.name))
                .with_remedy(format!("Set their values: {}.", self.ty.values.join(", "))));
        }
        match entry.kind {
            Kind::Menu => self.set_menu(entry, edits).await,
            Kind::MenuItem => self.set_item(entry, edits).await,
            Kind::Sidebar => self.set_sidebar(entry, edits).await,
            _ => self.set_widget(entry, edits).await,
        }
    }

    /// A value whose control is `Data`.
    pub(super) fn read_data(&self, name: &str, given: Value) -> Result<Value> {
        super::input::check_size(name, given.to_string().len())?;
        match (name, given) {
            ("instance", given) => widgets::read_instance(given),
            ("object_id", id @ (Value::Number(_) | Value::String(_))) => {
                Ok(fieldwork_wordpress::loose::integer(&id).map_or(id, Value::from))
            }
            ("object_id", given) => Err(refuse(name, &given, "it must be an id")),
            (_, Value::Null) => Ok(json!([])),
            (_, Value::String(text)) if text.starts_with('[') => self.read_data(
                name,
                serde_json::from_str(&text).map_err(|_| refuse(name, &json!(text), "it is not JSON"))?,
            ),
            (_, Value::String(text)) => {
                Ok(text.split([' ', ',', '\n']).filter(|word| !word.is_empty()).collect())
            }
            (_, Value::Array(list)) if list.iter().all(Value::is_string) => {
                Ok(list.into_iter().filter(|word| word != "").collect())
            }
            (_, given) => Err(refuse(name, &given, "it must be a list of words")),
        }
    }

    async fn set_menu(&mut self, menu: &mut Entry, edits: &[Edit]) -> Result<()> {
        for edit in edits {
            self.set_value(menu, edit).await?;
        }
        let is_set = |name| edits.iter().any(|edit| edit.name == name);
        let name = plain_text(menu.text("name"));
        for other in self.db.all_of(self.model, Kind::Menu).await? {
            if other.row == menu.row || !other.is_listed() {
                continue;
            }
            if is_set("name") && plain_text(other.text("name")).to_lowercase() == name.to_lowercase() {
                return Err(Error::invalid(format!("There is a menu named “{name}” already.")));
            }
            // A location shows one menu.
            let (held, taken) = (items(other.value("locations")), items(menu.value("locations")));
            if is_set("locations") && held.iter().any(|location| taken.contains(location)) {
                let left = held.iter().filter(|location| !taken.contains(location)).cloned().collect();
                self.change(&other, "Location given to another menu", |other| other.set("locations", left))
                    .await?;
            }
        }
        Ok(())
    }

    /// Changes another record in the same step.
    async fn change(&mut self, before: &Entry, label: &str, change: impl FnOnce(&mut Entry)) -> Result<()> {
        let mut entry = before.clone();
        change(&mut entry);
        self.save(Some(before), &mut entry, label, self.step).await
    }

    /// Keeps the siblings that were moved earlier where they are in `order`. The one at `except` is the caller's.
    async fn keep_order(&mut self, order: &[&Entry], except: Option<usize>) -> Result<()> {
        for (at, sibling) in order.iter().enumerate() {
            let anchors = order::anchors(&order[..at]);
            if Some(at) != except && sibling.is_anchored() && sibling.value(AFTER)[0] != anchors[0] {
                self.change(sibling, "Moved", |sibling| sibling.set(AFTER, anchors)).await?;
            }
        }
        Ok(())
    }

    /// Takes `entry` out of its old siblings and puts it among the new, which lack it. The caller saves it.
    async fn place(&mut self, entry: &mut Entry, old: &[&Entry], new: &[&Entry], at: usize) -> Result<()> {
        let left: Vec<&Entry> = old.iter().copied().filter(|sibling| sibling.row != entry.row).collect();
        if left.first().map(|first| first.row) != new.first().map(|first| first.row) {
            self.keep_order(&left, None).await?;
        }
        entry.set(AFTER, order::anchors(&new[..at]));
        let mut order = new.to_vec();
        order.insert(at, entry);
        self.keep_order(&order, Some(at)).await
    }

    /// Writes down where a record is before it moves, so that undo can put it back there even after a sync.
    async fn note_place(&mut self, before: &Entry, siblings: &[&Entry]) -> Result<Entry> {
        let mut entry = before.clone();
        let at = siblings.iter().position(|sibling| sibling.row == entry.row).unwrap_or(0);
        entry.set(AFTER, order::anchors(&siblings[..at]));
        self.db.save(Some(before), &mut entry, &Cause::Upkeep).await?;
        Ok(entry)
    }

    /// A menu's items are deleted and restored with it.
    pub(super) async fn follow_removal(&mut self, before: &Entry, entry: &Entry) -> Result<()> {
        if before.is_deleting() == entry.is_deleting() {
            return Ok(());
        }
        if entry.kind == Kind::MenuItem && entry.is_deleting() {
            return self.hoist_children(before).await;
        }
        if entry.kind == Kind::Menu {
            for item in
                self.db.items_of(self.model, &json!(entry.id())).await?.iter().filter(|item| !item.gone)
            {
                match entry.is_deleting() {
                    true => {
                        self.change(item, "Deleted with its menu", |item| item.set(DELETED, true.into()))
                            .await?
                    }
                    false if item.site_id.is_none() && entry.site_id.is_some() => {}
                    false => {
                        self.change(item, "Restored with its menu", |item| item.discard(DELETED)).await?
                    }
                }
            }
        }
        Ok(())
    }
}

impl Db {
    /// A record that is back where the site has it is no longer waiting.
    pub async fn forget_idle_moves(&mut self, model: &SiteModel) -> Result<()> {
        let is_in_place = |entry: &Entry| {
            entry.is_anchored()
                && entry.site_id.is_some()
                && !["parent", "menus", "sidebar"].iter().any(|name| entry.work.edits.contains_key(*name))
        };
        let moved: Vec<Entry> = self.moved().await?.into_iter().filter(is_in_place).collect();
        if moved.is_empty() {
            return Ok(());
        }
        let sidebars = self.all_of(model, Kind::Sidebar).await?;
        let mut all = [self.all_of(model, Kind::MenuItem).await?, self.all_of(model, Kind::Widget).await?];
        for before in moved {
            let order = |all: &[Entry]| match before.kind {
                Kind::Widget => order::stacks(&sidebars, all)
                    .into_iter()
                    .flat_map(|(_, own)| own)
                    .map(|own| own.row)
                    .collect(),
                _ => {
                    Outline::of(all.iter().filter(|item| item.value("menus") == before.value("menus"))).rows()
                }
            };
            let all = &mut all[usize::from(before.kind == Kind::Widget)];
            let Some(at) = all.iter().position(|entry| entry.row == before.row) else { continue };
            let wanted = order(all);
            all[at].discard(AFTER);
            if order(all) == wanted {
                self.save(Some(&before), &mut all[at], &Cause::Upkeep).await?;
            } else {
                all[at] = before;
            }
        }
        Ok(())
    }
}
