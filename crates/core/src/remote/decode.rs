//! Reads a record's values from either API into the forms that the store keeps.

use fieldwork_wordpress::loose;
use serde_json::Value;

use crate::values::{Values, id_set};
use crate::view::{Control, ValueInfo};

pub fn values(infos: &[ValueInfo], json: &Value) -> Values {
    let decode = |info: &ValueInfo| Some((info.name.clone(), value(&info.control, json.get(&info.name)?)));
    infos.iter().filter_map(decode).chain(crate::media::Details::decode(json)).collect()
}

fn value(control: &Control, json: &Value) -> Value {
    match control {
        Control::Line | Control::Text | Control::Source | Control::Choice { .. } => loose::text(json).into(),
        Control::Integer | Control::Reference { .. } => loose::integer(json).unwrap_or(0).into(),
        Control::Data => json.clone(),
        Control::Toggle => loose::boolean(json).into(),
        Control::DateTime => loose::date(json).into(),
        Control::Choices { .. } => {
            id_set(loose::items(json).into_iter().map(|item| loose::text(item).into()))
        }
        Control::References { .. } => id_set(ids(json).into_iter().map(Value::from)),
    }
}

pub fn ids(json: &Value) -> Vec<i64> {
    loose::items(json).into_iter().filter_map(loose::integer).collect()
}

/// A PHP array of labels.
pub fn labels(json: &Value) -> Vec<(String, String)> {
    loose::entries(json).into_iter().map(|(value, label)| (value, label_of(label))).collect()
}

pub fn label_of(json: &Value) -> String {
    crate::search::plain_text(&loose::text(json))
}
