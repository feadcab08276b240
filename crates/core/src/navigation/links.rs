//! The blocks of a navigation post as a tree of items. A block that is not changed is written back byte for byte.

use std::collections::HashMap;

use serde_json::{Map, Value};

use crate::blocks::{self, Piece};
use crate::error::Error;
use crate::limits;

const LINK: &str = "navigation-link";
const SUBMENU: &str = "navigation-submenu";

/// A menu item's values, and the attributes that hold them in a link block.
pub const ATTRIBUTES: [(&str, &str); 7] = [
    ("title", "label"),
    ("url", "url"),
    ("target", "opensInNewTab"),
    ("classes", "className"),
    ("description", "description"),
    ("attr_title", "title"),
    ("xfn", "rel"),
];

pub fn broken_markup() -> Error {
    Error::invalid("The blocks of this navigation do not pair up, so it cannot be shown as a tree.")
        .with_remedy("Repair it in WordPress's site editor.")
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Node {
    pub key: String,
    pub parent: Option<String>,
    /// The block's name; empty for text between blocks.
    pub name: String,
    /// None for all but links, which is kept whole in `opener`.
    pub attributes: Option<Map<String, Value>>,
    /// The white space before it.
    lead: String,
    opener: String,
    /// With the white space before it.
    closer: String,
    had_children: bool,
}

/// Siblings are in the order of `nodes`.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Links {
    pub nodes: Vec<Node>,
    /// The white space at the end.
    tail: String,
}

impl Node {
    pub fn link(key: String, attributes: Map<String, Value>) -> Self {
        let mut node = Self { key, name: LINK.into(), lead: "\n".into(), ..Self::default() };
        node.set_attributes(attributes);
        node
    }

    pub fn attribute(&self, name: &str) -> &Value {
        self.attributes.as_ref().and_then(|attributes| attributes.get(name)).unwrap_or(&Value::Null)
    }

    pub fn set_attributes(&mut self, attributes: Map<String, Value>) {
        if self.attributes.as_ref() != Some(&attributes) {
            let json = blocks::write_attributes(&attributes);
            self.opener = blocks::write_opener(&self.name, &json, self.closer.is_empty());
            self.attributes = Some(attributes);
        }
    }

    /// Null removes the attribute.
    pub fn set(&mut self, name: &str, value: Value) {
        let mut attributes = self.attributes.clone().unwrap_or_default();
        if value.is_null() {
            attributes.shift_remove(name);
        } else {
            attributes.insert(name.into(), value);
        }
        self.set_attributes(attributes);
    }

    /// The markup of a block that is no link.
    pub fn source(&self) -> &str {
        &self.opener
    }

    /// Whether the two say the same, wherever they are and whatever is under them.
    pub fn says_the_same(&self, other: &Self) -> bool {
        self.attributes == other.attributes && (self.attributes.is_some() || self.opener == other.opener)
    }

    /// What it leads to; for another block, its name.
    pub fn identity(&self) -> String {
        match self.attribute("id") {
            _ if self.attributes.is_none() => self.name.clone(),
            Value::Null => self.attribute("url").to_string(),
            id => format!("{}{id}", self.attribute("type")),
        }
    }

    /// A link made here gets its address from the site, at the next sync.
    pub fn lacks_address(&self) -> bool {
        !self.attribute("id").is_null() && self.attribute("url").is_null()
    }

    /// The post type or taxonomy that it leads to, and whether that is a taxonomy.
    pub fn target_type(&self) -> Option<(&str, bool)> {
        let name = self.attribute("type").as_str().filter(|_| !self.attribute("id").is_null())?;
        let is_term = self.attribute("kind") == "taxonomy" || matches!(name, "category" | "tag");
        Some((if name == "tag" { "post_tag" } else { name }, is_term))
    }

    /// A link that gains children becomes a submenu, and the other way round.
    fn delimiters(&self, has_children: bool) -> (String, String) {
        let Some(attributes) = self.attributes.as_ref().filter(|_| has_children != self.had_children) else {
            return (self.opener.clone(), self.closer.clone());
        };
        let json = blocks::write_attributes(attributes);
        match has_children {
            true if self.name == SUBMENU && !self.closer.is_empty() => {
                (self.opener.clone(), self.closer.clone())
            }
            true => (blocks::write_opener(SUBMENU, &json, false), format!("\n<!-- /wp:{SUBMENU} -->")),
            false => (blocks::write_opener(LINK, &json, true), String::new()),
        }
    }
}

impl Links {
    /// None if the markup is broken. A key names its item for as long as that leads to the same place.
    pub fn read(content: &str) -> Option<Self> {
        let mut links = Self::default();
        links.tail = links.read_level(content, None, 0, &mut HashMap::new())?;
        Some(links)
    }

    /// Returns the white space that follows the last item.
    fn read_level(
        &mut self,
        text: &str,
        parent: Option<&str>,
        depth: usize,
        seen: &mut HashMap<String, usize>,
    ) -> Option<String> {
        let mut space = String::new();
        for piece in blocks::split(text)? {
            let mut node = Node { parent: parent.map(str::to_owned), ..Node::default() };
            let (mut inner, mut after) = ("", "");
            match piece {
                Piece::Text(text) => {
                    let (before, rest) = text.split_at(text.len() - text.trim_start().len());
                    space += before;
                    if rest.is_empty() {
                        continue;
                    }
                    node.opener = rest.trim_end().into();
                    after = &rest[node.opener.len()..];
                }
                Piece::Block(block) => {
                    node.name = block.name.into();
                    let is_link = [LINK, SUBMENU].contains(&block.name.trim_start_matches("core/"));
                    let json = if block.attributes.is_empty() { "{}" } else { block.attributes };
                    node.attributes =
                        serde_json::from_str(json).ok().filter(|_| is_link && depth < limits::NESTING);
                    if node.attributes.is_some() {
                        (node.opener, node.closer, inner) =
                            (block.opener.into(), block.closer.into(), block.inner);
                    } else {
                        node.opener = [block.opener, block.inner, block.closer].concat();
                    }
                }
            }
            node.lead = std::mem::replace(&mut space, after.into());
            let count = seen.entry(node.identity()).or_default();
            *count += 1;
            node.key = format!("{:.8}-{count}", crate::model::digest(&node.identity().into()));
            let (at, key) = (self.nodes.len(), node.key.clone());
            self.nodes.push(node);
            if !inner.is_empty() {
                let before_closer = self.read_level(inner, Some(&key), depth + 1, seen)?;
                self.nodes[at].closer.insert_str(0, &before_closer);
                self.nodes[at].had_children = self.nodes.len() > at + 1;
            }
        }
        Some(space)
    }

    /// Each item with its depth, before its children. What is under itself is left out.
    pub fn lines(&self) -> Vec<(&Node, usize)> {
        let mut children: HashMap<Option<&str>, Vec<&Node>> = HashMap::new();
        for node in &self.nodes {
            children.entry(node.parent.as_deref()).or_default().push(node);
        }
        let mut below =
            |key, depth| children.remove(&key).into_iter().flatten().rev().map(move |node| (node, depth));
        let (mut lines, mut open): (Vec<_>, Vec<(&Node, usize)>) = (Vec::new(), below(None, 0).collect());
        while let Some((node, depth)) = open.pop() {
            open.extend(below(Some(&node.key), depth + 1));
            lines.push((node, depth));
        }
        lines
    }

    pub fn write(&self) -> String {
        let lines = self.lines();
        let (mut text, mut closers) = (String::new(), Vec::new());
        for (at, (node, depth)) in lines.iter().enumerate() {
            let next_depth = lines.get(at + 1).map_or(0, |(_, depth)| *depth);
            let (opener, closer) = node.delimiters(next_depth > *depth);
            text.extend([node.lead.as_str(), &opener]);
            closers.push(closer);
            text.extend(closers.drain(next_depth..).rev());
        }
        text + &self.tail
    }

    pub fn find(&self, key: &str) -> Option<usize> {
        self.nodes.iter().position(|node| node.key == key)
    }

    /// First among its siblings, unless it is `after` one.
    pub fn insert(&mut self, node: Node, after: Option<&str>) {
        self.nodes.insert(after.and_then(|key| self.find(key)).map_or(0, |at| at + 1), node);
    }

    /// Its children take its place.
    pub fn remove(&mut self, at: usize) {
        let (key, parent) = (self.nodes[at].key.clone(), self.nodes[at].parent.clone());
        let mut nodes: Vec<Node> = self.lines().into_iter().map(|(node, _)| node.clone()).collect();
        nodes.retain(|node| node.key != key);
        for child in nodes.iter_mut().filter(|node| node.parent.as_ref() == Some(&key)) {
            child.parent.clone_from(&parent);
        }
        self.nodes = nodes;
    }
}
