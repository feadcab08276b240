//! The tree editor's steps, and how a classic menu takes them.

use std::collections::{HashMap, HashSet};

use serde_json::{Value, json};

use crate::edit::{Editor, not_found, quoted, read_only};
use crate::error::{Error, ErrorKind, Result};
use crate::fields::as_text;
use crate::limits;
use crate::navigation::ITEM;
use crate::navigation::order::{self, AFTER};
use crate::navigation::outline::Outline;
use crate::record::Entry;
use crate::site::Site;
use crate::store::{StepKind, is_in_the_bin, title_of};
use crate::view::{Action, Edit, Input, Kind, MenuEdit, MenuLink};

/// Far above what a menu that people can use has.
const ITEMS_AT_ONCE: usize = 1000;

pub(super) enum Destination {
    /// With its type's name.
    Record(Box<Entry>, String),
    Address {
        url: String,
        label: String,
    },
}

/// An item to add, under the one at this position among those added.
pub(super) type Addition = (Destination, Option<usize>);

pub(super) fn no_such_item() -> Error {
    Error::new(ErrorKind::NotFound, "That item is no longer in this menu.")
}

pub(super) fn under_itself() -> Error {
    Error::invalid("An item cannot be put under itself.")
}

pub(super) fn check_depth(deepest: Option<usize>) -> Result<()> {
    match deepest >= Some(limits::NESTING) {
        true => Err(Error::invalid(format!("A menu can be {} levels deep.", limits::NESTING))),
        false => Ok(()),
    }
}

impl Editor<'_> {
    async fn linkable(&mut self, type_name: &str, key: &str) -> Result<(Entry, String)> {
        let ty = self.model.require(type_name)?;
        if !matches!(ty.kind, Kind::Post | Kind::Term) {
            return Err(Error::invalid(format!("A menu cannot link to {}.", ty.label)));
        }
        let found = self.db.by_id(&ty.key, key).await?.filter(Entry::is_listed);
        Ok((found.ok_or_else(|| not_found(ty, key))?, ty.name.clone()))
    }

    /// What an edit adds, parents first.
    pub(super) async fn additions(&mut self, edit: &MenuEdit) -> Result<Vec<Addition>> {
        let mut additions = Vec::new();
        match edit {
            MenuEdit::Add { links, .. } => {
                for link in links.iter().take(ITEMS_AT_ONCE + 1) {
                    let destination = match link {
                        MenuLink::Record { type_name, key } => {
                            let (record, name) = self.linkable(type_name, key).await?;
                            Destination::Record(record.into(), name)
                        }
                        MenuLink::Address { url, label }
                            if url.trim().is_empty() || label.trim().is_empty() =>
                        {
                            return Err(Error::invalid("A custom link needs an address and a label."));
                        }
                        MenuLink::Address { url, label } => {
                            Destination::Address { url: url.trim().into(), label: label.clone() }
                        }
                    };
                    additions.push((destination, None));
                }
            }
            MenuEdit::AddChildren { type_name, key, .. } => {
                let (root, name) = self.linkable(type_name, key).await?;
                additions = descendants(&root, &name, self.db.all_of_type(&root.type_key).await?);
                if additions.is_empty() {
                    let root = quoted(self.model.require(type_name)?, &root);
                    return Err(Error::invalid(format!("There is nothing under {root} to add.")));
                }
            }
            _ => {}
        }
        if additions.len() > ITEMS_AT_ONCE {
            return Err(Error::invalid(format!("At most {ITEMS_AT_ONCE} items can be added at once.")));
        }
        Ok(additions)
    }

    async fn add_items(
        &mut self,
        menu: &Entry,
        edit: &MenuEdit,
        parent: Option<&str>,
    ) -> Result<Option<String>> {
        let mut items = self.db.items_of(self.model, &json!(menu.id())).await?;
        let top = match parent {
            Some(key) => Some(Outline::of(&items).find(key).ok_or_else(no_such_item)?.item.clone()),
            None => None,
        };
        let (mut keys, mut last): (Vec<Entry>, _) = (Vec::new(), None);
        let mut siblings: HashMap<Option<i64>, Vec<Entry>> = HashMap::new();
        for line in Outline::of(&items).0 {
            siblings.entry(line.parent.map(|parent| parent.row)).or_default().push(line.item.clone());
        }
        for (destination, under) in self.additions(edit).await? {
            let mut item = Entry::new(self.ty, None);
            let link = match destination {
                Destination::Record(record, name) => {
                    let link_type = if record.kind == Kind::Term { "taxonomy" } else { "post_type" };
                    [("type", json!(link_type)), ("object", json!(name)), ("object_id", json!(record.id()))]
                        .to_vec()
                }
                Destination::Address { url, label } => {
                    [("type", "custom"), ("object", "custom"), ("url", &url), ("title", &label)]
                        .map(|(name, text)| (name, json!(text)))
                        .to_vec()
                }
            };
            let is_same = |other: &&Entry| {
                other.is_listed() && link.iter().all(|(name, value)| other.value(name) == value)
            };
            if let (MenuEdit::AddChildren { .. }, Some(present)) = (edit, items.iter().find(is_same)) {
                keys.push(present.clone());
                continue;
            }
            let parent = under.map(|at| &keys[at]).or(top.as_ref());
            let before = siblings.entry(parent.map(|parent| parent.row)).or_default();
            link.into_iter().for_each(|(name, value)| item.set(name, value));
            item.set("menus", json!(menu.id()));
            item.set("parent", parent.map_or(Value::Null, |parent| json!(parent.id())));
            item.set(AFTER, order::anchors(&before.iter().collect::<Vec<_>>()));
            self.save(None, &mut item, "Created", self.step).await?;
            last = Some(item.key());
            before.push(item.clone());
            items.push(item.clone());
            keys.push(item);
        }
        Ok(last)
    }

    async fn move_item(
        &mut self,
        menu: &Entry,
        key: &str,
        parent: Option<&str>,
        after: Option<&str>,
    ) -> Result<()> {
        let items = self.db.items_of(self.model, &json!(menu.id())).await?;
        let outline = Outline::of(&items);
        let line = outline.find(key).ok_or_else(no_such_item)?;
        let parent = parent.map(|key| outline.find(key).ok_or_else(no_such_item)).transpose()?;
        let mut above = std::iter::successors(parent, |line| outline.find(&line.parent?.key()));
        if above.any(|above| above.item.row == line.item.row) {
            return Err(under_itself());
        }
        check_depth(parent.map(|parent| parent.depth + 1))?;
        let (old, mut new) = (outline.children(line.parent), outline.children(parent.map(|line| line.item)));
        new.retain(|sibling| sibling.row != line.item.row);
        let at = match after {
            Some(key) => new.iter().position(|sibling| sibling.answers_to(key)).ok_or_else(no_such_item)? + 1,
            None => 0,
        };
        let before = self.note_place(line.item, &old).await?;
        let mut item = before.clone();
        item.set("parent", parent.map_or(0.into(), |parent| json!(parent.item.id())));
        item.discard("menu_order");
        self.place(&mut item, &old, &new, at).await?;
        self.save(Some(&before), &mut item, "Moved", self.step).await
    }

    async fn edit_items(&mut self, menu: &Entry, edit: &MenuEdit, step: i64) -> Result<Option<String>> {
        let (key, action) = match edit {
            MenuEdit::Add { parent, .. } | MenuEdit::AddChildren { parent, .. } => {
                return self.add_items(menu, edit, parent.as_deref()).await;
            }
            MenuEdit::Move { item, parent, after } => {
                return self
                    .move_item(menu, item, parent.as_deref(), after.as_deref())
                    .await
                    .map(|()| Some(item.clone()));
            }
            MenuEdit::Set { item, name, value } => {
                (item, Action::Set { edits: vec![Edit::new(name, Input::Text(value.clone()))] })
            }
            MenuEdit::Remove { item } => (item, Action::Delete),
        };
        let item = self.find(key).await?;
        if *item.value("menus") != json!(menu.id()) {
            return Err(no_such_item());
        }
        self.act(&item, &action, step).await?;
        Ok((action != Action::Delete).then(|| key.clone()))
    }

    /// Typing in one value goes on in the same step.
    async fn step_in(&mut self, menu: &Entry, name: &str, edit: &MenuEdit) -> Result<i64> {
        let (kind, label) = match edit {
            MenuEdit::Add { .. } | MenuEdit::AddChildren { .. } => (StepKind::Other, "Add to"),
            MenuEdit::Move { .. } => (StepKind::Other, "Move an item in"),
            MenuEdit::Remove { .. } => (StepKind::Other, "Remove an item from"),
            MenuEdit::Set { item, name, .. } => {
                let (row, name) = match menu.kind {
                    Kind::Menu => (self.find(item).await?.row, name.as_str()),
                    _ => (menu.row, "content"),
                };
                if let Some(step) = self.db.typing_step(row, |changes| changes.contains_key(name)).await? {
                    return Ok(step);
                }
                (StepKind::Typing, "Edit an item in")
            }
        };
        self.db.begin_step(kind, &format!("{label} {name}")).await
    }
}

/// In the order of the page tree, without the trash.
fn descendants(root: &Entry, type_name: &str, mut all: Vec<Entry>) -> Vec<Addition> {
    all.retain(|entry| entry.is_listed() && !is_in_the_bin(entry));
    all.sort_by_cached_key(|entry| {
        (entry.value("menu_order").as_i64().unwrap_or(0), crate::search::fold(&title_of(entry)))
    });
    let mut children: HashMap<String, Vec<Entry>> = HashMap::new();
    for entry in all {
        children.entry(as_text(entry.value("parent")).unwrap_or_default()).or_default().push(entry);
    }
    let mut below = |parent: &Entry, at| {
        children.remove(&parent.id().to_string()).into_iter().flatten().rev().map(move |child| (child, at))
    };
    let (mut additions, mut seen) = (Vec::new(), HashSet::from([root.row]));
    let mut open: Vec<(Entry, Option<usize>)> = below(root, None).collect();
    while let Some((entry, under)) = open.pop() {
        if seen.insert(entry.row) {
            open.extend(below(&entry, Some(additions.len())));
            additions.push((Destination::Record(entry.into(), type_name.into()), under));
        }
    }
    additions
}

impl Site {
    /// Edits a `nav_menu` or a `wp_navigation` as a tree. Returns the key that the item has afterwards.
    pub async fn edit_menu(&self, type_name: &str, id: &str, edit: &MenuEdit) -> Result<Option<String>> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let (ty, menu) = db.menu(&model, type_name, id).await?;
        let name = quoted(ty, &menu);
        if !menu.can_edit {
            return Err(read_only(format!("This account may not edit {name}.")));
        }
        let mut editor = Editor::new(&mut db, &model, if ty.kind == Kind::Menu { ITEM } else { type_name })?;
        let step = editor.step_in(&menu, &name, edit).await?;
        editor.step = Some(step);
        let key = match ty.kind {
            Kind::Menu => editor.edit_items(&menu, edit, step).await?,
            _ => editor.edit_links(&menu, edit).await?,
        };
        db.forget_idle_moves(&model).await?;
        db.end_step(step).await?;
        db.commit().await?;
        Ok(key)
    }
}
