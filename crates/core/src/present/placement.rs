//! The values of menu items, sidebars and widgets that follow from other records until a sync stores them.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::{Value, json};

use super::Presenter;
use super::shown::plain;
use crate::error::Result;
use crate::model::TypeModel;
use crate::navigation::order::{self, AFTER, START};
use crate::navigation::outline::Outline;
use crate::navigation::{SIDEBAR, WIDGET, words};
use crate::record::Entry;
use crate::values::{is_blank, items};
use crate::view::{Kind, Query, Sort};

/// By row.
pub(super) type Derived = HashMap<i64, Vec<(&'static str, Value)>>;

fn outlines(all_items: &[Entry]) -> impl Iterator<Item = Outline<'_>> {
    let mut menus: HashMap<String, Vec<&Entry>> = HashMap::new();
    for item in all_items {
        menus.entry(plain(item.value("menus"))).or_default().push(item);
    }
    menus.into_values().map(Outline::of)
}

impl Presenter {
    /// The rows that match, in order. Menu items are in the order of their trees, unsent moves included.
    pub(super) async fn matching(&mut self, ty: &TypeModel, query: &Query) -> Result<Vec<i64>> {
        if ty.kind != Kind::MenuItem || query.sort != Some(Sort::Order) {
            return self.db.matching(&ty.key, ty.kind, query).await;
        }
        let unpaged = Query { offset: None, limit: None, descending: None, ..query.clone() };
        let mut rows = self.db.matching(&ty.key, ty.kind, &unpaged).await?;
        let all_items = self.db.all_of(&self.model, Kind::MenuItem).await?;
        let places: HashMap<i64, usize> =
            outlines(&all_items).flat_map(|outline| outline.rows().into_iter().zip(0..)).collect();
        rows.sort_by_key(|row| places.get(row));
        if query.descending == Some(true) {
            rows.reverse();
        }
        let (offset, limit) = (query.offset.unwrap_or(0), query.limit.unwrap_or(u32::MAX));
        Ok(rows.into_iter().skip(offset as usize).take(limit as usize).collect())
    }

    async fn derive(&mut self) -> Result<Derived> {
        let mut derived = Derived::new();
        let all_items = self.db.all_of(&self.model, Kind::MenuItem).await?;
        for outline in outlines(&all_items) {
            for (line, number) in outline.0.iter().zip(outline.numbers()) {
                let parent = line.parent.map_or(0.into(), |parent| json!(parent.id()));
                derived.insert(line.item.row, vec![("menu_order", number.into()), ("parent", parent)]);
            }
        }
        let sidebars = self.db.all_of(&self.model, Kind::Sidebar).await?;
        let widgets = self.db.all_of(&self.model, Kind::Widget).await?;
        for (sidebar, own) in order::stacks(&sidebars, &widgets) {
            derived.insert(
                sidebar.row,
                vec![("widgets", own.iter().map(|widget| json!(widget.id())).collect())],
            );
            derived.extend(
                own.iter().map(|widget| (widget.row, vec![("sidebar", sidebar.value("id").clone())])),
            );
        }
        Ok(derived)
    }

    /// An item without a label goes by the title of what it links to.
    pub(super) async fn labelled<'a>(&mut self, entry: &'a Entry) -> Result<Cow<'a, Entry>> {
        let mut entry = Cow::Borrowed(entry);
        if entry.kind == Kind::MenuItem && entry.text("title").is_empty() {
            let is_term = entry.text("type") == "taxonomy";
            let target =
                self.db.linked(&self.model, entry.text("object"), is_term, entry.value("object_id")).await?;
            if let Some(target) = target {
                show(entry.to_mut(), "title", target.value(if is_term { "name" } else { "title" }).clone());
            }
        }
        Ok(entry)
    }

    /// The record with the place that it will have on the site.
    pub(super) async fn placed<'a>(&mut self, entry: &'a Entry) -> Result<Cow<'a, Entry>> {
        let mut entry = self.labelled(entry).await?;
        if entry.kind.is_navigation() {
            if self.derived.is_none() {
                self.derived = Some(self.derive().await?);
            }
            for (name, value) in self
                .derived
                .iter()
                .filter_map(|all| all.get(&entry.row))
                .flatten()
                .cloned()
                .collect::<Vec<_>>()
            {
                show(entry.to_mut(), name, value);
            }
        }
        Ok(entry)
    }

    /// Words for the values that would otherwise show as ids or JSON.
    pub(super) async fn navigation_text(
        &mut self,
        ty: &TypeModel,
        name: &str,
        value: &Value,
    ) -> Result<Option<String>> {
        let model = self.model.clone();
        let mut title = async |kind, type_name, id: &Value| -> Result<String> {
            let key = model.named(kind, type_name).map_or(type_name, |ty| &ty.key);
            let Some(found) = self.db.by_reference(key, id).await? else { return Ok(plain(id)) };
            Ok(crate::store::title_of(&*self.labelled(&found).await?))
        };
        Ok(Some(match (ty.kind, name) {
            _ if value.is_null() => return Ok(None),
            (_, AFTER) if value[0] == START => "First".into(),
            (kind, AFTER) => format!("After “{}”", title(kind, &ty.name, &value[0]).await?),
            (Kind::MenuItem, "parent") if !is_blank(value) => title(ty.kind, &ty.name, value).await?,
            (Kind::MenuItem, "parent") => "The top level".into(),
            (Kind::MenuItem, "classes" | "xfn") => words(value),
            (Kind::Widget, "sidebar") => title(Kind::Sidebar, SIDEBAR, value).await?,
            (Kind::Sidebar, "widgets") => {
                let mut titles = Vec::new();
                for id in items(value) {
                    titles.push(title(Kind::Widget, WIDGET, id).await?);
                }
                titles.join("\n")
            }
            (Kind::Widget, "instance") => {
                let settings = value["raw"].as_object().into_iter().flatten();
                settings
                    .map(|(name, value)| format!("{name}: {}", plain(value)))
                    .collect::<Vec<_>>()
                    .join("\n")
            }
            _ => return Ok(None),
        }))
    }
}

/// Changes how a value reads, and not whether it counts as edited.
fn show(entry: &mut Entry, name: &str, value: Value) {
    if let Some(edit) = entry.work.edits.get_mut(name) {
        edit.mine = value;
    } else if entry.site_id.is_some() {
        entry.base.insert(name.into(), value);
    } else {
        entry.set(name, value);
    }
}
