//! A meta row as a tree, and its conversions to and from plain JSON.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use ts_rs::TS;

/// A meta row, or a node of a serialized array. Numbers are kept as text so that no digit changes.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(tag = "kind", content = "value", rename_all = "snake_case")]
#[non_exhaustive]
pub enum MetaValue {
    Text(String),
    Int(String),
    Float(String),
    Bool(bool),
    Null,
    /// In order. A key that spells an integer is one, as in PHP.
    Array(Vec<(String, MetaValue)>),
    /// A whole row that is shown and left alone: it holds an object, is damaged, or is not text.
    Opaque(String),
}

impl MetaValue {
    pub fn from_json(json: &Value) -> Self {
        match json {
            Value::Null => Self::Null,
            Value::Bool(flag) => Self::Bool(*flag),
            Value::Number(number) if number.is_i64() => Self::Int(number.to_string()),
            // Past PHP's integers, a float would lose digits.
            Value::Number(number) if number.is_u64() => Self::Text(number.to_string()),
            Value::Number(number) => Self::Float(number.to_string()),
            Value::String(text) => Self::Text(text.clone()),
            Value::Array(items) => Self::list(items.iter().map(Self::from_json)),
            Value::Object(members) => {
                Self::Array(members.iter().map(|(key, item)| (key.clone(), Self::from_json(item))).collect())
            }
        }
    }

    /// As PHP's `json_encode` would give it: an array is a list only when its keys are 0, 1, 2…
    pub fn to_json(&self) -> Value {
        match self {
            Self::Text(text) | Self::Opaque(text) => text.as_str().into(),
            Self::Int(digits) => digits.parse::<i64>().map_or_else(|_| digits.as_str().into(), Value::from),
            Self::Float(digits) => match digits.parse::<f64>() {
                Ok(number) if number.is_finite() => number.into(),
                _ => digits.as_str().into(),
            },
            Self::Bool(flag) => (*flag).into(),
            Self::Null => Value::Null,
            Self::Array(entries) if Self::is_list(entries) => {
                entries.iter().map(|(_, item)| item.to_json()).collect()
            }
            Self::Array(entries) => {
                entries.iter().map(|(key, item)| (key.clone(), item.to_json())).collect::<Map<_, _>>().into()
            }
        }
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::Array(items.into_iter().enumerate().map(|(at, item)| (at.to_string(), item)).collect())
    }

    pub(crate) fn is_list(entries: &[(String, Self)]) -> bool {
        entries.iter().enumerate().all(|(at, (key, _))| *key == at.to_string())
    }

    pub(crate) fn member<'a>(entries: &'a [(String, Self)], key: &str) -> Option<&'a Self> {
        entries.iter().find(|(name, _)| name == key).map(|(_, node)| node)
    }

    /// Indented lines for people.
    pub(crate) fn outline(&self) -> String {
        match self {
            Self::Text(text) | Self::Opaque(text) | Self::Int(text) | Self::Float(text) => text.clone(),
            Self::Bool(flag) => flag.to_string(),
            Self::Null => "null".into(),
            Self::Array(entries) if entries.is_empty() => "(empty list)".into(),
            Self::Array(entries) => {
                let line = |(key, item): &(String, Self)| match item {
                    Self::Array(inner) if !inner.is_empty() => {
                        format!("{key}:\n  {}", item.outline().replace('\n', "\n  "))
                    }
                    _ => format!("{key}: {}", item.outline()),
                };
                entries.iter().map(line).collect::<Vec<_>>().join("\n")
            }
        }
    }

    /// Calls `visit` on each piece of text in the tree.
    pub(crate) fn visit_text(&mut self, visit: &mut impl FnMut(&mut Self)) {
        match self {
            Self::Text(_) => visit(self),
            Self::Array(entries) => entries.iter_mut().for_each(|(_, item)| item.visit_text(visit)),
            _ => {}
        }
    }
}
