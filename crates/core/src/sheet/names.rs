//! Records by name: a title where that is enough, else `Title (#12)`, or `#12`.

use std::collections::HashMap;

use serde_json::{Value, json};

use super::handles::{Handles, handles_of};
use super::spelling::refuse;
use crate::error::Result;
use crate::fields::as_text;
use crate::model::SiteModel;
use crate::store::{Db, NAMESAKES};
use crate::values::{is_blank, is_local_id};
use crate::view::Kind;

/// Parts a term from its parent.
pub const LEVEL: &str = " > ";

pub fn id_text(id: &Value) -> String {
    as_text(id).unwrap_or_default()
}

fn bare_id(text: &str) -> Option<Value> {
    match text.parse::<i64>() {
        Ok(id) => (id > 0 && !text.starts_with(['+', '0'])).then(|| id.into()),
        Err(_) => is_local_id(text).then(|| text.into()),
    }
}

/// The id in `#12` or `Title (#12)`.
fn marked_id(text: &str) -> Option<Value> {
    let in_brackets = text.strip_suffix(')').and_then(|text| text.rsplit_once("(#"));
    bare_id(in_brackets.map(|(_, id)| id).or_else(|| text.strip_prefix('#'))?)
}

pub fn is_address(text: &str) -> bool {
    text.starts_with('/') || text.split_once("://").is_some_and(|(scheme, _)| !scheme.contains(' '))
}

/// Remembers what it has looked up, except among the records of the type that is being changed.
pub struct Names<'m> {
    model: &'m SiteModel,
    own_type: &'m str,
    texts: HashMap<(Vec<String>, String), String>,
    ids: HashMap<(Vec<String>, String), Vec<Value>>,
    pub handles: Handles,
}

async fn namesakes(db: &mut Db, types: &[String], title: &str) -> Result<Vec<(Value, String)>> {
    let mut found = Vec::new();
    for type_key in types {
        found.extend(db.namesakes(type_key, title).await?);
    }
    Ok(found)
}

pub async fn title(db: &mut Db, types: &[String], id: &Value) -> Result<Option<String>> {
    for type_key in types {
        if let Some(title) = db.title(type_key, id).await? {
            return Ok(Some(title));
        }
    }
    Ok(None)
}

/// With the site's id for a local one, if there is one by now.
async fn present_id(db: &mut Db, id: Value) -> Result<Value> {
    let Some(local_id) = id.as_str() else { return Ok(id) };
    Ok(db.by_local_id(local_id).await?.map_or(id.clone(), |entry| json!(entry.id())))
}

/// The term of this name right under `parent`, which is null for the top.
pub async fn child_named(db: &mut Db, type_key: &str, parent: &Value, name: &str) -> Result<Option<Value>> {
    let (alike, lower) = (db.namesakes(type_key, name).await?, name.to_lowercase());
    let mut terms = Vec::new();
    for (id, _) in alike.iter().filter(|(_, title)| title.to_lowercase() == lower) {
        terms.extend(db.by_reference(type_key, id).await?);
    }
    // Many parents may each have an "Other".
    if alike.len() == NAMESAKES {
        let holders = db.likely_holders(type_key, "name", name).await?;
        terms.extend(holders.into_iter().filter(|term| term.text("name") == name));
    }
    let is_below = |own: &Value| own == parent || (parent.is_null() && is_blank(own));
    Ok(terms.iter().find(|term| is_below(term.value("parent"))).map(|term| json!(term.id())))
}

/// The term at the end of `Parent > Child`.
async fn at_path(db: &mut Db, type_key: &str, path: &str) -> Result<Option<Value>> {
    let mut parent = Value::Null;
    for name in path.split(LEVEL).map(str::trim) {
        let Some(child) = child_named(db, type_key, &parent, name).await? else { return Ok(None) };
        parent = child;
    }
    Ok(Some(parent))
}

impl<'m> Names<'m> {
    pub fn new(model: &'m SiteModel, own_type: &'m str) -> Self {
        Self { model, own_type, texts: HashMap::new(), ids: HashMap::new(), handles: Handles::default() }
    }

    pub fn forget(&mut self) {
        self.texts.clear();
        self.ids.clear();
    }

    fn may_remember(&self, types: &[String]) -> bool {
        types.iter().all(|key| key != self.own_type)
    }

    pub async fn text(&mut self, db: &mut Db, types: &[String], id: &Value) -> Result<String> {
        let key = (types.to_vec(), id_text(id));
        if let Some(text) = self.texts.get(&key) {
            return Ok(text.clone());
        }
        let text = match title(db, types, id).await?.filter(|title| !title.trim().is_empty()) {
            Some(title) => {
                let alike = namesakes(db, types, &title).await?;
                let is_enough = alike.len() < NAMESAKES
                    && alike.iter().filter(|(_, other)| *other == title).count() == 1
                    && marked_id(&title).is_none()
                    && title.trim() == title;
                if is_enough { title } else { format!("{title} (#{})", key.1) }
            }
            None => format!("#{}", key.1),
        };
        if self.may_remember(types) {
            self.texts.insert(key, text.clone());
        }
        Ok(text)
    }

    /// All records that `text` may mean: by id, title, slug, user name, email address or file address.
    pub async fn candidates(&mut self, db: &mut Db, types: &[String], text: &str) -> Result<Vec<Value>> {
        let key = (types.to_vec(), text.trim().to_owned());
        if let Some(ids) = self.ids.get(&key) {
            return Ok(ids.clone());
        }
        let ids = self.look_up(db, types, &key.1).await?;
        if self.may_remember(types) && !ids.is_empty() {
            self.ids.insert(key, ids.clone());
        }
        Ok(ids)
    }

    async fn look_up(&mut self, db: &mut Db, types: &[String], text: &str) -> Result<Vec<Value>> {
        if let Some(id) = marked_id(text) {
            return Ok(vec![present_id(db, id).await?]);
        }
        let plain = crate::search::plain_text(text);
        let (mut alike, lower) = (namesakes(db, types, text).await?, plain.to_lowercase());
        if plain != text && alike.is_empty() {
            alike = namesakes(db, types, &plain).await?;
        }
        let is_exact = alike.iter().any(|(_, title)| title == text);
        alike.retain(|(_, title)| if is_exact { title == text } else { title.to_lowercase() == lower });
        let mut ids: Vec<Value> = alike.into_iter().map(|(id, _)| id).collect();
        if let (true, Some(id)) = (ids.is_empty(), bare_id(text))
            && title(db, types, &id).await?.is_some()
        {
            ids.push(present_id(db, id).await?);
        }
        let model = self.model;
        for type_key in types {
            let Some(ty) = model.find(type_key).filter(|_| ids.is_empty()) else { continue };
            if ty.is_attachment() && is_address(text) {
                ids.extend(db.media_by_url(text).await?.map(|file| json!(file.id())));
            } else if ty.kind == Kind::Term && ty.hierarchical && text.contains(LEVEL) {
                ids.extend(at_path(db, type_key, text).await?);
            }
            for name in handles_of(ty) {
                for spelling in [text, lower.as_str()] {
                    if ids.is_empty() {
                        let holders = self.handles.holders(db, ty, name, spelling).await?;
                        ids.extend(holders.iter().map(|entry| json!(entry.id())));
                    }
                }
            }
        }
        Ok(ids)
    }

    /// Of several that it may mean, the one that the cell already holds.
    pub async fn id(
        &mut self,
        db: &mut Db,
        types: &[String],
        text: &str,
        held: &[Value],
    ) -> Result<Option<Value>> {
        let mut ids = self.candidates(db, types, text).await?;
        if ids.iter().any(|id| held.contains(id)) {
            ids.retain(|id| held.contains(id));
        }
        if ids.len() > 1 {
            let marks: Vec<String> = ids.iter().take(5).map(|id| format!("#{}", id_text(id))).collect();
            return Err(refuse(
                text,
                &format!("is the name of several records. Give an id instead: {}", marks.join(", ")),
            ));
        }
        Ok(ids.pop())
    }
}
