//! Reads what a caller gave as the value that the store keeps, and checks that the account may set it.

use jiff::civil::{Date, DateTime};
use serde_json::Value;

use super::{Editor, quoted, read_only};
use crate::error::{Error, Result};
use crate::limits;
use crate::meta;
use crate::model::Way;
use crate::quoting::shortened;
use crate::record::Entry;
use crate::values::{STATUS, TRASH, id_set, is_blank, items, meta_key, value_of};
use crate::view::{Access, Choice, Control, Input, Kind, ValueInfo};

pub(super) fn refuse(name: &str, given: &Value, wanted: &str) -> Error {
    let given = given.as_str().map_or_else(|| given.to_string(), str::to_owned);
    Error::invalid(format!("“{}” will not do for {name}: {wanted}.", shortened(&given, 60)))
}

pub(super) fn check_size(name: &str, bytes: usize) -> Result<()> {
    if bytes > limits::VALUE_BYTES {
        return Err(Error::invalid(format!(
            "{name} is larger than {} MiB, the limit for a value.",
            limits::VALUE_BYTES >> 20
        )));
    }
    Ok(())
}

fn integer(given: &Value) -> Option<i64> {
    given.as_i64().or_else(|| given.as_str()?.trim().parse().ok())
}

pub(super) fn toggle(given: &Value) -> Option<bool> {
    match given.as_str().map_or_else(|| given.to_string(), |text| text.trim().to_lowercase()).as_str() {
        "true" | "1" | "yes" | "on" => Some(true),
        "false" | "0" | "no" | "off" => Some(false),
        _ => None,
    }
}

fn date_time(text: &str) -> Option<String> {
    let text = text.trim().replacen('T', " ", 1);
    let parsed = (DateTime::strptime("%Y-%m-%d %H:%M:%S", &text).ok())
        .or_else(|| DateTime::strptime("%Y-%m-%d %H:%M", &text).ok())
        .or_else(|| Date::strptime("%Y-%m-%d", &text).ok().map(DateTime::from))?;
    (parsed.year() >= 1000).then(|| parsed.strftime("%Y-%m-%dT%H:%M:%S").to_string())
}

/// A JSON list, or text with commas.
fn list(given: &Value) -> Vec<Value> {
    match given {
        Value::Null => Vec::new(),
        Value::Array(list) => list.clone(),
        Value::String(text) => {
            text.split(',').map(str::trim).filter(|item| !item.is_empty()).map(Value::from).collect()
        }
        other => vec![other.clone()],
    }
}

fn one_of(name: &str, given: &Value, choices: &[Choice]) -> Result<Value> {
    if choices.iter().any(|choice| *given == *choice.value) {
        return Ok(given.clone());
    }
    let known: Vec<String> = choices.iter().map(|choice| format!("“{}”", choice.value)).collect();
    Err(refuse(name, given, &format!("it must be one of {}", known.join(", "))))
}

impl Editor<'_> {
    fn info(&self, name: &str) -> Result<ValueInfo> {
        self.model.value_info(self.ty, name).ok_or_else(|| {
            let known: Vec<String> =
                self.model.value_infos(self.ty).into_iter().map(|info| info.name).collect();
            Error::invalid(format!("{} have no value named “{name}”.", self.ty.label))
                .with_remedy(format!("They have: {}. A custom field is meta.KEY.", known.join(", ")))
        })
    }

    pub(super) async fn read_input(&mut self, entry: &Entry, name: &str, input: &Input) -> Result<Value> {
        if let Some(key) = meta_key(name) {
            return self.read_meta(entry, name, key, input).await;
        }
        let info = self.info(name)?;
        let given = match input {
            Input::Text(text) => Value::from(text.as_str()),
            Input::Json(json) => json.clone(),
            Input::Rows(_) => {
                return Err(Error::invalid(format!("Only a custom field has rows, and {name} is none.")));
            }
        };
        check_size(name, given.as_str().map_or(0, str::len))?;
        // Whatever the site holds is acceptable, however odd.
        if !given.is_null() && given == *value_of(&entry.base, name) {
            return Ok(given);
        }
        let is_empty = given.is_null() || given == "";
        match &info.control {
            Control::Line | Control::Text | Control::Source if is_empty => Ok("".into()),
            Control::Line | Control::Text | Control::Source if given.is_string() => {
                let mut text = given;
                self.db.replace_sent_references(self.ty, name, &mut text).await.map(|()| text)
            }
            Control::Line | Control::Text | Control::Source => Err(refuse(name, &given, "it must be text")),
            Control::Data => self.read_data(name, given),
            Control::Integer => {
                (integer(&given).and_then(|number| i32::try_from(number).ok()).map(Value::from))
                    .ok_or_else(|| refuse(name, &given, "it must be a whole number, below two billion"))
            }
            Control::Toggle => toggle(&given)
                .map(Value::from)
                .ok_or_else(|| refuse(name, &given, "it must be true or false")),
            Control::DateTime if is_empty && value_of(&entry.base, name).is_null() => Ok(Value::Null),
            Control::DateTime => given.as_str().and_then(date_time).map(Value::from).ok_or_else(|| {
                refuse(
                    name,
                    &given,
                    "it must be a date in the site's own time zone, such as 2026-03-01 09:30",
                )
            }),
            Control::Choice { .. } if entry.kind == Kind::Comment && given == "approve" => {
                Ok("approved".into())
            }
            Control::Choice { choices } => one_of(name, &given, choices),
            // Stock REST does not list a site's own roles.
            Control::Choices { .. }
                if self.model.way == Way::Stock
                    && entry.kind == Kind::User
                    && list(&given).iter().all(Value::is_string) =>
            {
                Ok(id_set(list(&given)))
            }
            Control::Choices { choices } => list(&given)
                .iter()
                .map(|item| one_of(name, item, choices))
                .collect::<Result<Vec<_>>>()
                .map(id_set),
            Control::Reference { .. } if is_empty || integer(&given) == Some(0) => Ok(0.into()),
            Control::Reference { target } => {
                let id = self.reference(entry, name, target, &given).await?;
                if name == "parent" {
                    self.check_ancestry(entry, &id).await?;
                }
                Ok(id)
            }
            Control::References { target } => {
                let mut ids = Vec::new();
                for item in list(&given) {
                    ids.push(self.reference(entry, name, target, &item).await?);
                }
                Ok(id_set(ids))
            }
        }
    }

    /// The site's id if the record has one by now, else its local id.
    async fn reference(&mut self, entry: &Entry, name: &str, target: &str, given: &Value) -> Result<Value> {
        let site_id = integer(given).filter(|id| *id > 0);
        let id =
            site_id.map_or_else(|| given.as_str().unwrap_or_default().trim().to_owned(), |id| id.to_string());
        for type_key in self.model.targets(self.ty, name, target) {
            if let Some(found) = self.db.by_id(type_key, &id).await?.filter(Entry::is_listed) {
                return Ok(serde_json::json!(found.id()));
            }
        }
        let all_are_here = self.model.find(target).is_some_and(|ty| ty.offered)
            && (target != "user" || self.model.account.can("list_users"));
        let used_already = |id: i64| {
            [entry.value(name), value_of(&entry.base, name)]
                .iter()
                .any(|value| **value == id || items(value).contains(&id.into()))
        };
        match site_id {
            Some(id) if !all_are_here || used_already(id) => Ok(id.into()),
            _ => Err(refuse(name, given, &format!("no {target} in the local copy has that id"))),
        }
    }

    async fn check_ancestry(&mut self, entry: &Entry, parent: &Value) -> Result<()> {
        let mut next = parent.clone();
        let mut visited = Vec::new();
        while let Some(ancestor) = self
            .db
            .by_id(&self.ty.key, &next.as_str().map_or_else(|| next.to_string(), str::to_owned))
            .await?
        {
            if ancestor.row == entry.row {
                return Err(Error::invalid(format!(
                    "{} cannot be put under itself.",
                    quoted(self.ty, entry)
                )));
            }
            if visited.contains(&ancestor.row) {
                break;
            }
            visited.push(ancestor.row);
            next = ancestor.value("parent").clone();
        }
        Ok(())
    }

    pub(super) async fn check_thread(&mut self, reply: &Entry) -> Result<()> {
        let post = reply.value("post");
        match self.db.by_reference(&self.ty.key, reply.value("parent")).await? {
            Some(parent) if !is_blank(post) && parent.value("post") != post => Err(Error::invalid(format!(
                "A reply must be on the same post as its parent, and comment {} is on post {}.",
                parent.id(),
                crate::fields::as_text(parent.value("post")).unwrap_or_default()
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn check_right_to_set(&self, entry: &Entry, name: &str, value: &Value) -> Result<()> {
        let record = || quoted(self.ty, entry);
        if name == STATUS && value == TRASH {
            if !self.ty.trash {
                return Err(Error::invalid(format!("{} have no trash.", self.ty.label))
                    .with_remedy("Delete it instead."));
            }
            return self.check_right_to_delete(entry);
        }
        if value == entry.value(name) {
            return Ok(());
        }
        if !entry.can_edit {
            return Err(read_only(format!("This account may not edit {}.", record())));
        }
        if let Some(key) = meta_key(name) {
            return match meta::is_reserved(key, entry.kind == Kind::User) {
                true => Err(read_only(format!(
                    "“{key}” holds rights or file paths, and cannot be written as a custom field."
                ))),
                false => Ok(()),
            };
        }
        let publishes = name == STATUS && matches!(value.as_str(), Some("publish" | "future" | "private"));
        if publishes
            && entry.kind == Kind::Post
            && !self.ty.can_publish
            && value != value_of(&entry.base, name)
        {
            return Err(read_only(format!("This account may not publish {}.", record()))
                .with_remedy("Submit it for review: set the status to pending."));
        }
        match self.info(name)?.access {
            Access::Editable => Ok(()),
            Access::OnCreate if entry.site_id.is_none() => Ok(()),
            Access::OnCreate => {
                Err(read_only(format!("{name} cannot be changed once the site has the record.")))
            }
            Access::ReadOnly => {
                Err(read_only(format!("{name} cannot be changed here, or not by this account.")))
            }
        }
    }
}
