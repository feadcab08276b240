//! How a navigation post takes the tree editor's steps.

use serde_json::{Map, Value, json};

use super::tree::{Destination, check_depth, no_such_item, under_itself};
use crate::edit::Editor;
use crate::edit::input::check_size;
use crate::error::{Error, Result};
use crate::navigation::links::{ATTRIBUTES, Links, Node, broken_markup};
use crate::record::Entry;
use crate::view::{Kind, MenuEdit};

fn attributes(destination: &Destination) -> Map<String, Value> {
    let json = match destination {
        Destination::Address { url, label } => json!({ "label": label, "url": url, "kind": "custom" }),
        Destination::Record(record, name) => json!({
            "label": record.text(record.kind.title_value().unwrap_or_default()),
            "type": if name == "post_tag" { "tag" } else { name },
            "id": record.id(),
            "kind": if record.kind == Kind::Term { "taxonomy" } else { "post-type" },
        }),
    };
    json.as_object().cloned().unwrap_or_default()
}

fn link_at(links: &Links, key: &str, why_not: &str) -> Result<usize> {
    let at = links.find(key).ok_or_else(no_such_item)?;
    links.nodes[at].attributes.as_ref().map(|_| at).ok_or_else(|| Error::invalid(why_not))
}

fn check_parent(links: &Links, parent: Option<&String>) -> Result<()> {
    parent.map_or(Ok(()), |key| link_at(links, key, "Only a link can have items under it.").map(drop))
}

impl Editor<'_> {
    async fn add_links(
        &mut self,
        links: &mut Links,
        edit: &MenuEdit,
        top: Option<&String>,
    ) -> Result<Option<String>> {
        check_parent(links, top)?;
        let (mut keys, mut last): (Vec<String>, _) = (Vec::new(), None);
        for (destination, under) in self.additions(edit).await? {
            let mut node = Node::link(format!("added-{}", keys.len()), attributes(&destination));
            let is_same = |other: &&Node| match (edit, &destination) {
                (MenuEdit::AddChildren { .. }, Destination::Record(record, _)) => {
                    let id = crate::fields::as_text(other.attribute("id")).unwrap_or_default();
                    other.target_type() == node.target_type() && record.answers_to(&id)
                }
                _ => false,
            };
            if let Some(present) = links.nodes.iter().find(is_same) {
                keys.push(present.key.clone());
                continue;
            }
            node.parent = under.map(|at| &keys[at]).or(top).cloned();
            last = Some(node.key.clone());
            keys.push(node.key.clone());
            links.nodes.push(node);
        }
        Ok(last)
    }

    pub(super) async fn edit_links(&mut self, post: &Entry, edit: &MenuEdit) -> Result<Option<String>> {
        let mut links = Links::read(post.text("content")).ok_or_else(broken_markup)?;
        let key = match edit {
            MenuEdit::Add { parent, .. } | MenuEdit::AddChildren { parent, .. } => {
                self.add_links(&mut links, edit, parent.as_ref()).await?
            }
            MenuEdit::Move { item, parent, after } => {
                check_parent(&links, parent.as_ref())?;
                let mut node = links.nodes.remove(links.find(item).ok_or_else(no_such_item)?);
                node.parent.clone_from(parent);
                links.insert(node, after.as_deref());
                Some(item.clone())
            }
            MenuEdit::Set { item, name, value } => {
                let at = link_at(&links, item, "This block is edited in WordPress's site editor.")?;
                let known = ATTRIBUTES.iter().find(|(known, _)| known == name);
                let (_, attribute) =
                    known.ok_or_else(|| Error::invalid(format!("A link has no “{name}”.")))?;
                let value = match name.as_str() {
                    "title" | "url" => value.as_str().into(),
                    _ if value.is_empty() => Value::Null,
                    "target" => true.into(),
                    _ => value.as_str().into(),
                };
                links.nodes[at].set(attribute, value);
                Some(item.clone())
            }
            MenuEdit::Remove { item } => {
                links.remove(links.find(item).ok_or_else(no_such_item)?);
                None
            }
        };
        let lines = links.lines();
        if lines.len() < links.nodes.len() {
            return Err(under_itself());
        }
        check_depth(
            lines.iter().filter(|(node, _)| node.attributes.is_some()).map(|(_, depth)| *depth).max(),
        )?;
        let content = links.write();
        check_size("content", content.len())?;
        let at = lines.iter().position(|(node, _)| Some(&node.key) == key.as_ref());
        let key =
            at.zip(Links::read(&content)).and_then(|(at, written)| Some(written.nodes.get(at)?.key.clone()));
        self.change(post, "Edited", |post| post.set("content", content.into())).await?;
        Ok(key)
    }
}
