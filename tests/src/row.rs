//! A row of a SQL result, with the database's exact bytes.

use std::fmt;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::Value;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Row(Vec<(String, Option<Vec<u8>>)>);

impl Row {
    pub(crate) fn decode(row: &Value) -> Self {
        let bytes = |value: &Value| value.as_str().map(|text| BASE64_STANDARD.decode(text).unwrap());
        Self(row.as_object().unwrap().iter().map(|(name, value)| (name.clone(), bytes(value))).collect())
    }

    /// `None` for NULL.
    #[track_caller]
    pub fn bytes(&self, column: &str) -> Option<&[u8]> {
        let Some((_, value)) = self.0.iter().find(|(name, _)| name == column) else {
            panic!("no column {column} in {self:?}");
        };
        value.as_deref()
    }

    #[track_caller]
    pub fn text(&self, column: &str) -> &str {
        str::from_utf8(self.bytes(column).expect("the value is NULL")).expect("the value is not UTF-8")
    }

    #[track_caller]
    pub fn number(&self, column: &str) -> i64 {
        self.text(column).parse().expect("the value is not a whole number")
    }
}

impl fmt::Debug for Row {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = self.0.iter().map(|(name, value)| (name, value.as_deref().map(String::from_utf8_lossy)));
        formatter.debug_map().entries(cells).finish()
    }
}
