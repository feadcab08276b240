//! Writes a field's value to what its pipe leads to.

use serde_json::Value;

use super::Editor;
use crate::error::{Error, Result};
use crate::fields::{Direction, Field, FieldType, Outlet, Pipe, apply_filters, as_text};
use crate::forms::connection_field;
use crate::record::Entry;
use crate::values::items_of;
use crate::view::{Edit, Input};

impl Editor<'_> {
    pub(super) async fn write_piped(
        &mut self,
        entry: &mut Entry,
        field: &Field,
        pipe: &Pipe,
        value: &Value,
        seen: Option<&Value>,
    ) -> Result<()> {
        let other = match pipe.outlet() {
            Some(Outlet::Column(name)) => {
                let time = entry.value("date").as_str().and_then(|date| date.get(10..)).unwrap_or_default();
                let column = |value: &Value| match (
                    name,
                    apply_filters(&pipe.write, &as_text(value).unwrap_or_default()),
                ) {
                    ("date", text) if text.is_empty() => None,
                    ("date", text) if field.kind == FieldType::Date => {
                        Some(Input::Text(format!("{text}{time}")))
                    }
                    ("menu_order", text) if text.is_empty() => Some(Input::Text("0".into())),
                    (_, text) => Some(Input::Text(text)),
                };
                let Some(input) = column(value) else { return Ok(()) };
                let edit = Edit {
                    seen: seen.filter(|_| pipe.direction == Direction::Both).and_then(column),
                    ..Edit::new(name, input)
                };
                return self
                    .set_value(entry, &edit)
                    .await
                    .map_err(|error| Error { message: format!("{}: {error}", field.name()), ..error });
            }
            Some(Outlet::Relationship(key)) => self.ty.forms.field(key).cloned(),
            Some(Outlet::Connection(name)) => Some(connection_field(field, name)),
            None => None,
        };
        let other = other.ok_or_else(|| {
            Error::invalid(format!("{}: its pipe leads to nothing on this type.", field.name()))
        })?;
        self.write_own(
            entry,
            &other,
            &items_of(value).into(),
            seen.map(|seen| items_of(seen).into()).as_ref(),
        )
        .await
    }
}
