//! Edits to one menu item.

use serde_json::{Value, json};

use crate::edit::input::refuse;
use crate::edit::{Editor, quoted};
use crate::error::{Error, Result};
use crate::fields::as_text;
use crate::model::TypeModel;
use crate::navigation::order::{self, AFTER};
use crate::navigation::outline::Outline;
use crate::record::Entry;
use crate::values::is_blank;
use crate::view::{Edit, Kind};

impl Editor<'_> {
    pub(super) async fn set_item(&mut self, item: &mut Entry, edits: &[Edit]) -> Result<()> {
        let before = item.clone();
        for edit in edits {
            self.set_value(item, edit).await?;
        }
        let is_set = |name: &str| edits.iter().any(|edit| edit.name == name);
        let is_new = item.row == 0;
        if is_new || ["type", "object", "object_id"].into_iter().any(is_set) {
            self.complete_link(item, is_set("type"), is_set("object"), is_set("object_id")).await?;
        }
        if is_set("url") && item.value("type") != "custom" && item.value("url") != before.value("url") {
            return Err(Error::invalid("Only a custom link has an address of its own.")
                .with_remedy("Leave url out, or set type=custom too."));
        }
        if is_set("menu_order") && item.value("menu_order").as_i64() < Some(1) {
            return Err(refuse("menu_order", item.value("menu_order"), "a menu is numbered from 1"));
        }
        let parent = self.db.by_reference(&self.ty.key, item.value("parent")).await?;
        match parent.filter(|parent| parent.value("menus") != item.value("menus")) {
            Some(parent) if is_blank(item.value("menus")) => item.set("menus", parent.value("menus").clone()),
            Some(parent) if is_set("parent") => {
                return Err(Error::invalid(format!("{} is in another menu.", quoted(self.ty, &parent))));
            }
            Some(_) if is_set("menus") => item.set("parent", 0.into()),
            _ => {}
        }
        let changed = |name| item.value(name) != before.value(name);
        if is_new || is_set("menu_order") || changed("menus") || changed("parent") {
            self.place_by_number(item, &before, is_set("menu_order")).await?;
        }
        Ok(())
    }

    /// Fills in `type` and `object` from the record that `object_id` names.
    async fn complete_link(
        &mut self,
        item: &mut Entry,
        has_type: bool,
        has_object: bool,
        has_id: bool,
    ) -> Result<()> {
        let (link_type, object) = (item.text("type").to_owned(), item.text("object").to_owned());
        let id = item.value("object_id").clone();
        let links_to_record = match link_type.as_str() {
            "post_type" | "taxonomy" => true,
            _ => !has_type && has_id && !is_blank(&id),
        };
        if !links_to_record {
            if link_type.is_empty() || link_type == "custom" {
                item.set("type", "custom".into());
                item.set("object", "custom".into());
            }
            return Ok(());
        }
        let type_of = |ty: &TypeModel| if ty.kind == Kind::Term { "taxonomy" } else { "post_type" };
        let fits = |ty: &&TypeModel| {
            matches!(ty.kind, Kind::Post | Kind::Term)
                && (!has_type || type_of(ty) == link_type)
                && (!has_object || ty.name == object)
        };
        let mut types: Vec<&TypeModel> = self.model.types.iter().filter(fits).collect();
        types.sort_by_key(|ty| (ty.name != object, ty.kind));
        for ty in &types {
            if let Some(target) = self.db.by_reference(&ty.key, &id).await?.filter(Entry::is_listed) {
                item.set("type", type_of(ty).into());
                item.set("object", ty.name.as_str().into());
                item.set("object_id", json!(target.id()));
                return Ok(());
            }
        }
        // The site may have types that it does not show this account.
        if types.is_empty() && has_type && id.as_i64() > Some(0) {
            return Ok(());
        }
        let what = if has_object { &object } else { "post or term" };
        Err(refuse("object_id", &id, &format!("no {what} in the local copy has that id")))
    }

    /// Where its `menu_order` puts it among its siblings; without one, last.
    async fn place_by_number(&mut self, item: &mut Entry, before: &Entry, is_numbered: bool) -> Result<()> {
        let left = self.db.items_of(self.model, before.value("menus")).await?;
        let left = Outline::of(&left);
        let old = left.find(&item.key()).map(|line| left.children(line.parent)).unwrap_or_default();

        let items = self.db.items_of(self.model, item.value("menus")).await?;
        let outline = Outline::of(&items);
        let parent = as_text(item.value("parent")).and_then(|id| outline.find(&id)).map(|line| line.item);
        let mut new = outline.children(parent);
        new.retain(|sibling| sibling.row != item.row);
        let mut at = new.len();
        if let Some(wanted) = item.value("menu_order").as_i64().filter(|_| is_numbered) {
            let numbers: Vec<(i64, i64)> = outline.rows().into_iter().zip(outline.numbers()).collect();
            let number = |row| numbers.iter().find(|(known, _)| *known == row).map(|(_, number)| *number);
            let moves_down = number(item.row).is_some_and(|was| was < wanted);
            let follows = |sibling: &&Entry| {
                let came_first = sibling.site_id.is_none() && item.row == 0;
                number(sibling.row) < Some(wanted + i64::from(moves_down || came_first))
            };
            at = new.iter().rposition(follows).map_or(0, |at| at + 1);
        } else {
            item.discard("menu_order");
        }
        self.place(item, &old, &new, at).await
    }

    /// The children of an item that was just deleted take its place. Usually their numbers see to that.
    pub(super) async fn hoist_children(&mut self, removed: &Entry) -> Result<()> {
        let now = self.db.items_of(self.model, removed.value("menus")).await?;
        let was = Outline::of(now.iter().map(|item| if item.row == removed.row { removed } else { item }));
        let Some(line) = was.find(&removed.key()) else { return Ok(()) };
        let children = was.children(Some(removed));
        let mut wanted = was.children(line.parent);
        let at = wanted.iter().position(|sibling| sibling.row == removed.row).unwrap_or(0);
        wanted.splice(at..=at, children.iter().copied());
        if removed.site_id.is_some() && Outline::of(&now).children(line.parent) == wanted {
            return Ok(());
        }
        let parent = line.parent.map_or(Value::from(0), |parent| json!(parent.id()));
        for (at, item) in wanted.iter().enumerate() {
            if item.is_anchored() || children.contains(item) {
                let move_up = |item: &mut Entry| {
                    if children.iter().any(|child| child.row == item.row) {
                        item.set("parent", parent.clone());
                    }
                    item.set(AFTER, order::anchors(&wanted[..at]));
                };
                self.change(item, "Moved", move_up).await?;
            }
        }
        Ok(())
    }
}
