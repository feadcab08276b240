//! Values in words.

use serde_json::Value;

use super::Presenter;
use crate::assignment;
use crate::design::entry_label;
use crate::error::Result;
use crate::media;
use crate::meta::{self, MetaValue};
use crate::model::TypeModel;
use crate::values::{DELETED, is_blank, items, meta_key};
use crate::view::{Choice, Control, Input, Kind, Shown};

pub(super) fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        other => other.to_string(),
    }
}

/// The ids in a reference value.
pub(super) fn ids_in(value: &Value) -> &[Value] {
    match value {
        Value::Array(ids) => ids,
        id if is_blank(id) => &[],
        id => std::slice::from_ref(id),
    }
}

fn choice_label(choices: &[Choice], value: &Value) -> String {
    choices
        .iter()
        .find(|choice| *value == *choice.value)
        .map_or_else(|| plain(value), |choice| choice.label.clone())
}

impl Presenter {
    pub(super) fn label(&self, ty: &TypeModel, name: &str) -> String {
        match meta_key(name) {
            Some(key) if ty.kind == Kind::Model => entry_label(name).unwrap_or_else(|| key.into()),
            Some(key) => assignment::label(&self.model, ty, key).unwrap_or_else(|| key.into()),
            None if name == DELETED => "Deleted".into(),
            None if name == media::FILE => "File".into(),
            None if name == crate::navigation::order::AFTER => "Position".into(),
            None => self.model.value_info(ty, name).map_or_else(|| name.into(), |info| info.label),
        }
    }

    pub(super) async fn shown(&mut self, ty: &TypeModel, name: &str, value: &Value) -> Result<Shown> {
        if let Some(key) = meta_key(name) {
            let rows = meta::decode_rows(value);
            let text = match assignment::slot_of(ty, key) {
                Some(slot) => self.db.choice_in_words(&self.model, slot, value).await?,
                None => rows.iter().map(MetaValue::outline).collect::<Vec<_>>().join("\n"),
            };
            return Ok(Shown { text, input: Input::Rows(rows) });
        }
        if name == media::FILE {
            let text = media::UnsentFile::outline(value);
            return Ok(Shown { input: Input::Text(text.clone()), text });
        }
        if let Some(text) = self.navigation_text(ty, name, value).await? {
            return Ok(Shown { text, input: Input::Json(value.clone()) });
        }
        let control = if name == DELETED {
            Some(Control::Toggle)
        } else {
            self.model.value_info(ty, name).map(|info| info.control)
        };
        let text = match &control {
            Some(Control::Toggle) => if value == true { "Yes" } else { "No" }.into(),
            Some(Control::DateTime) => plain(value).replacen('T', " ", 1),
            Some(Control::Choice { choices }) => choice_label(choices, value),
            Some(Control::Choices { choices }) => {
                items(value).iter().map(|item| choice_label(choices, item)).collect::<Vec<_>>().join(", ")
            }
            Some(Control::Reference { target } | Control::References { target }) => {
                let mut titles = Vec::new();
                for id in ids_in(value) {
                    let title =
                        self.title_behind(ty, name, target, id).await?.filter(|title| !title.is_empty());
                    titles.push(title.unwrap_or_else(|| format!("#{}", plain(id))));
                }
                titles.join(", ")
            }
            _ => plain(value),
        };
        Ok(Shown { text, input: Input::Json(value.clone()) })
    }
}
