//! Menus and sidebars for their editors.

use serde_json::json;

use super::Presenter;
use crate::error::Result;
use crate::navigation::links::{ATTRIBUTES, Links, Node, broken_markup};
use crate::navigation::outline::Outline;
use crate::navigation::{self, INACTIVE, NAVIGATION, order};
use crate::record::Entry;
use crate::search::{fold, plain_text};
use crate::site::Site;
use crate::store::{is_in_the_bin, title_of};
use crate::values::{STATUS, items};
use crate::view::{
    Choice, Kind, MenuLine, MenuSummary, Navigation, RecordState, SidebarContents, WidgetLine,
};

fn choices(pairs: &[(String, String)]) -> Vec<Choice> {
    pairs.iter().map(|(value, label)| Choice { value: value.clone(), label: label.clone() }).collect()
}

fn most_pressing<'a>(entries: impl IntoIterator<Item = &'a Entry>) -> RecordState {
    use RecordState::{Conflict, Held, Refused, Synced, Waiting};
    let states: Vec<RecordState> = entries.into_iter().map(Entry::state).collect();
    [Conflict, Refused, Waiting, Held].into_iter().find(|state| states.contains(state)).unwrap_or(Synced)
}

fn count(number: usize) -> u32 {
    u32::try_from(number).unwrap_or(u32::MAX)
}

/// Stock REST spells curly quotes, dashes and dots as entities.
fn with_plain_quotes(text: &str) -> String {
    "‘’“”–—…′″".chars().fold(text.to_owned(), |text, mark| {
        text.replace(&format!("&#{};", u32::from(mark)), &mark.to_string())
    })
}

/// A label is HTML, in which an ampersand that starts no entity may stand as it is.
fn with_plain_ampersands(label: &str) -> String {
    let mut parts = label.split("&amp;");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let is_entity =
            part.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '#').starts_with(';');
        text + if is_entity { "&amp;" } else { "&" } + part
    })
}

fn summary(menu: &Entry, items_in_it: usize, state: RecordState) -> MenuSummary {
    MenuSummary {
        type_name: menu.type_key.clone(),
        key: menu.key(),
        id: menu.id(),
        name: title_of(menu),
        locations: items(menu.value("locations")).iter().filter_map(|id| Some(id.as_str()?.into())).collect(),
        items: count(items_in_it),
        state,
    }
}

impl Presenter {
    async fn menus(&mut self) -> Result<Vec<MenuSummary>> {
        let mut menus = Vec::new();
        let all_items = self.db.all_of(&self.model, Kind::MenuItem).await?;
        for menu in self.db.all_of(&self.model, Kind::Menu).await?.iter().filter(|menu| menu.is_listed()) {
            let id = json!(menu.id());
            let own = all_items.iter().filter(|item| *item.value("menus") == id);
            let listed = own.clone().filter(|item| item.is_listed()).count();
            menus.push(summary(menu, listed, most_pressing(own.chain([menu]))));
        }
        let posts = self.db.all_of_type(NAVIGATION).await?;
        for post in posts.iter().filter(|post| post.is_listed() && !is_in_the_bin(post)) {
            let blocks = Links::read(post.text("content")).map_or(0, |links| links.nodes.len());
            menus.push(summary(post, blocks, post.state()));
        }
        // First the kind that the theme shows.
        let is_block = self.model.theme.block;
        menus.sort_by_cached_key(|menu| ((menu.type_name == NAVIGATION) != is_block, fold(&menu.name)));
        Ok(menus)
    }

    async fn sidebars(&mut self) -> Result<Vec<SidebarContents>> {
        let mut sidebars = self.db.all_of(&self.model, Kind::Sidebar).await?;
        let of_theme = &self.model.theme.sidebars;
        sidebars.sort_by_cached_key(|sidebar| {
            let at = of_theme.iter().position(|(id, _)| id == sidebar.text("id")).unwrap_or(of_theme.len());
            (sidebar.text("id") == INACTIVE, at, fold(&title_of(sidebar)))
        });
        let widgets = self.db.all_of(&self.model, Kind::Widget).await?;
        let line = |widget: &Entry| WidgetLine {
            key: widget.key(),
            id_base: widget.text("id_base").into(),
            title: title_of(widget),
            settings: widget.value("instance")["raw"].clone(),
            state: widget.state(),
        };
        let contents = |(sidebar, own): (&Entry, Vec<&Entry>)| SidebarContents {
            key: sidebar.key(),
            id: sidebar.text("id").into(),
            name: title_of(sidebar),
            description: plain_text(sidebar.text("description")),
            custom: sidebar.can_delete,
            state: sidebar.state(),
            widgets: own.into_iter().map(line).collect(),
        };
        Ok(order::stacks(&sidebars, &widgets).into_iter().map(contents).collect())
    }

    /// Says what a line links to, and what is wrong with that.
    async fn follow(
        &mut self,
        line: &mut MenuLine,
        name: &str,
        is_term: bool,
        id: &serde_json::Value,
    ) -> Result<()> {
        let ty = self
            .model
            .named(if is_term { Kind::Term } else { Kind::Post }, name)
            .filter(|ty| ty.offered || ty.forms.designed);
        line.detail = ty.map_or(name, |ty| &ty.singular).into();
        let target = self.db.linked(&self.model, name, is_term, id).await?.filter(Entry::is_listed);
        let flaw = match target.as_ref().map(|target| target.text(STATUS)) {
            // The site may have types that it does not show.
            None if ty.is_none() => None,
            None => Some("has been deleted"),
            Some("trash") => Some("is in the trash"),
            Some("draft" | "pending" | "future") => Some("is not published"),
            Some(_) => None,
        };
        line.flaw = flaw.map(|flaw| format!("This {} {flaw}", line.detail.to_lowercase()));
        if let Some(target) = target {
            if line.title.is_empty() {
                line.title = title_of(&target);
            }
            line.linked = Some((target.type_key.clone(), target.key()));
        }
        Ok(())
    }

    async fn item_line(&mut self, item: &Entry) -> Result<MenuLine> {
        let text = |name: &str| match name {
            "classes" | "xfn" => navigation::words(item.value(name)),
            "title" => with_plain_ampersands(&with_plain_quotes(item.text(name))),
            _ => with_plain_quotes(item.text(name)),
        };
        let link_type = item.text("type");
        let names =
            ATTRIBUTES.iter().map(|(name, _)| *name).filter(|name| *name != "url" || link_type == "custom");
        let mut line = MenuLine {
            key: item.key(),
            title: title_of(item),
            detail: if link_type == "custom" { "Custom link" } else { "Archive" }.into(),
            values: names.map(|name| (name.to_owned(), text(name))).collect(),
            state: Some(item.state()),
            ..MenuLine::default()
        };
        if matches!(link_type, "post_type" | "taxonomy") {
            self.follow(&mut line, item.text("object"), link_type == "taxonomy", item.value("object_id"))
                .await?;
        } else if line.title.is_empty() {
            let archive = self.model.named(Kind::Post, item.text("object"));
            line.title = archive.map(|ty| ty.label.clone()).unwrap_or_default();
        }
        Ok(line)
    }

    async fn block_line(&mut self, node: &Node) -> Result<MenuLine> {
        let mut line = MenuLine { key: node.key.clone(), ..MenuLine::default() };
        if node.attributes.is_none() {
            line.title = navigation::in_words(if node.name.is_empty() { "text" } else { &node.name });
            (line.detail, line.source) = ("Block".into(), Some(node.source().into()));
            return Ok(line);
        }
        for (name, attribute) in
            ATTRIBUTES.iter().filter(|(name, _)| *name != "url" || node.target_type().is_none())
        {
            let value = node.attribute(attribute);
            line.values.insert(
                (*name).into(),
                if value == true { "_blank" } else { value.as_str().unwrap_or("") }.into(),
            );
        }
        (line.title, line.detail) = (plain_text(&line.values["title"]), "Custom link".into());
        line.values.insert("title".into(), with_plain_ampersands(&line.values["title"]));
        if let Some((name, is_term)) = node.target_type() {
            self.follow(&mut line, name, is_term, node.attribute("id")).await?;
        }
        Ok(line)
    }
}

impl Site {
    pub async fn navigation(&self) -> Result<Navigation> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let allowed = model.account.can(navigation::RIGHT);
        Ok(Navigation {
            allowed,
            theme: model.theme.name.clone(),
            block_theme: model.theme.block,
            locations: choices(&model.theme.locations),
            menus: if allowed { presenter.menus().await? } else { Vec::new() },
            sidebars: if allowed { presenter.sidebars().await? } else { Vec::new() },
            widget_types: choices(&model.theme.widget_types),
        })
    }

    /// The tree of a `nav_menu` or a `wp_navigation`.
    pub async fn menu_lines(&self, type_name: &str, id: &str) -> Result<Vec<MenuLine>> {
        let mut presenter = Presenter::open(self.store()).await?;
        let model = presenter.model.clone();
        let (ty, menu) = presenter.db.menu(&model, type_name, id).await?;
        let mut lines = Vec::new();
        if ty.kind == Kind::Menu {
            let items = presenter.db.items_of(&model, &json!(menu.id())).await?;
            for line in Outline::of(&items).0 {
                lines.push(MenuLine { depth: count(line.depth), ..presenter.item_line(line.item).await? });
            }
        } else {
            let links = Links::read(menu.text("content")).ok_or_else(broken_markup)?;
            for (node, depth) in links.lines() {
                lines.push(MenuLine { depth: count(depth), ..presenter.block_line(node).await? });
            }
        }
        Ok(lines)
    }
}
