//! Turns "after that one" into what WordPress stores: an item's number, a sidebar's list.

use serde_json::{Value, json};

use crate::error::Result;
use crate::model::SiteModel;
use crate::navigation::order::{self, AFTER};
use crate::navigation::outline::Outline;
use crate::navigation::{self, INACTIVE};
use crate::record::{Alteration, Entry, Work};
use crate::store::{Cause, Db, StoredNotice, title_of};
use crate::sync::Run;
use crate::values::{is_blank, items, value_of};
use crate::view::Kind;

/// Whether this sync leaves the record's edits waiting.
async fn stays_behind(db: &mut Db, entry: &Entry, mark: i64) -> Result<bool> {
    Ok(entry.is_pending()
        && (entry.work.held || entry.standoff().is_some() || db.edited_since(entry.row, mark).await?))
}

/// Whether that changed the record.
pub(super) async fn upkeep(db: &mut Db, before: &Entry, change: impl FnOnce(&mut Entry)) -> Result<bool> {
    let mut entry = before.clone();
    change(&mut entry);
    let is_changed = entry.work.edits != before.work.edits;
    if is_changed {
        db.save(Some(before), &mut entry, &Cause::Upkeep).await?;
    }
    Ok(is_changed)
}

/// The rows of the menus that gain, lose or move an item. No other is numbered again.
pub(super) async fn reshaped_menus(db: &mut Db, waiting: &[Entry], mark: i64) -> Result<Vec<i64>> {
    let mut rows = Vec::new();
    for item in waiting.iter().filter(|entry| entry.kind == Kind::MenuItem) {
        let is_moved = item.work.edits.keys().any(|name| name == "menus" || item.kind.is_placement(name));
        if (is_moved || item.is_deleting()) && !stays_behind(db, item, mark).await? {
            for id in [item.value("menus"), value_of(&item.base, "menus")] {
                rows.extend(db.by_reference(navigation::MENU, id).await?.map(|menu| menu.row));
            }
        }
    }
    rows.sort_unstable();
    rows.dedup();
    Ok(rows)
}

impl Run<'_> {
    async fn notice(
        &self,
        db: &mut Db,
        entry: &Entry,
        name: &str,
        stored: Value,
        message: String,
    ) -> Result<()> {
        self.tally().noticed.insert((entry.row, name.into()));
        let alteration = Alteration { name: name.into(), mine: entry.value(name).clone(), stored };
        db.add_notice(&StoredNotice { record: entry.row, message, alteration }).await
    }

    /// Parents first, from 1.
    pub(super) async fn number_items(&self, db: &mut Db, menus: &[i64], mark: i64) -> Result<bool> {
        let mut is_changed = false;
        for row in menus {
            let Some(menu) = db.entry(*row).await?.filter(Entry::is_listed) else { continue };
            let stored = db.items_of(&self.model, &json!(menu.id())).await?;
            let (mut as_sent, mut behind) = (Vec::new(), Vec::new());
            for item in &stored {
                let stays = stays_behind(db, item, mark).await?;
                behind.extend(stays.then_some(item.row));
                let work = if stays && item.site_id.is_some() { Work::default() } else { item.work.clone() };
                as_sent.push(Entry { work, ..item.clone() });
            }
            let mut lines = Outline::of(&as_sent).0;
            lines.retain(|line| line.item.site_id.is_some() || !behind.contains(&line.item.row));
            for (line, number) in lines.iter().zip(1..) {
                let Some(item) = stored.iter().find(|item| item.row == line.item.row) else { continue };
                let is_sent = !behind.contains(&item.row);
                let parent = line.parent.map_or(0.into(), |parent| json!(parent.id()));
                let is_reparented =
                    is_sent && *item.value("parent") != parent && !is_blank(item.value("parent"));
                let was_under = db.by_reference(&item.type_key, item.value("parent")).await?;
                if is_reparented
                    && was_under.is_some_and(|was| was.is_listed() && was.work.edits.contains_key("parent"))
                {
                    let message =
                        "A colleague put this item under one that you put under it. Your move was kept.";
                    self.notice(db, item, "parent", parent.clone(), message.into()).await?;
                }
                let place = |item: &mut Entry| {
                    if is_sent {
                        item.discard(AFTER);
                    }
                    if is_sent || !item.work.edits.contains_key("menu_order") {
                        item.set("menu_order", number.into());
                    }
                    if is_reparented {
                        item.set("parent", parent);
                    }
                };
                is_changed |= upkeep(db, item, place).await?;
            }
        }
        Ok(is_changed)
    }

    /// A location shows one menu, so giving it to mine takes it from the one that a colleague has chosen since.
    pub(super) async fn note_taken_locations(&self, db: &mut Db) -> Result<()> {
        let menus = db.all_of(&self.model, Kind::Menu).await?;
        let listed = || menus.iter().filter(|menu| menu.is_listed());
        for mine in listed().filter(|menu| menu.work.edits.contains_key("locations") && !menu.work.held) {
            for other in listed().filter(|other| !other.work.edits.contains_key("locations")) {
                let (held, taken) = (items(other.value("locations")), items(mine.value("locations")));
                if held.iter().any(|location| taken.contains(location)) {
                    let left = held.iter().filter(|location| !taken.contains(location)).cloned().collect();
                    let message = format!(
                        "A colleague chose this menu for a location that you gave to “{}”.",
                        title_of(mine)
                    );
                    self.notice(db, other, "locations", left, message).await?;
                }
            }
        }
        Ok(())
    }
}

/// A widget's place is sent as its sidebar's list, once the site has the widget in that sidebar.
pub(super) async fn order_widgets(db: &mut Db, model: &SiteModel, mark: i64) -> Result<bool> {
    let mut is_changed = false;
    let sidebars = db.all_of(model, Kind::Sidebar).await?;
    let widgets = db.all_of(model, Kind::Widget).await?;
    for (sidebar, own) in order::stacks(&sidebars, &widgets) {
        let listed = items(sidebar.value("widgets"));
        let (mut arrived, mut ready, mut is_complete) = (Vec::new(), Vec::new(), true);
        for widget in own {
            let is_sent = !stays_behind(db, widget, mark).await?;
            if sidebar.text("id") == INACTIVE {
                let deactivate = |widget: &mut Entry| {
                    widget.discard(AFTER);
                    if widget.work.edits.contains_key("sidebar") {
                        widget.set("sidebar", INACTIVE.into());
                    }
                };
                is_changed |= is_sent && upkeep(db, widget, deactivate).await?;
            } else if !listed.contains(widget.value("id")) {
                // Ordering before the others have arrived would lose their places. A refused one holds up nothing.
                is_complete &= !is_sent || !widget.is_pending() || widget.work.refusal.is_some();
            } else if is_sent {
                ready.extend(widget.is_anchored().then_some(widget));
                arrived.push(widget.value("id").clone());
            }
        }
        if ready.is_empty() || !is_complete {
            continue;
        }
        // What is not ours to place keeps its position.
        let mut next = arrived.iter();
        let list = listed.iter().filter_map(|id| if arrived.contains(id) { next.next() } else { Some(id) });
        let list: Value = list.cloned().collect();
        is_changed |= upkeep(db, sidebar, |sidebar| sidebar.set("widgets", list)).await?;
        for widget in ready {
            upkeep(db, widget, |widget| widget.discard(AFTER)).await?;
        }
    }
    Ok(is_changed)
}
