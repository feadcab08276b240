mod declared;
mod decoding;
mod recorded;
mod units;

use serde_json::{Value, json};

use super::SiteForms;
use crate::fields::{self, Field};
use crate::model::{SiteModel, TypeModel};
use crate::record::fixtures::posts;
use crate::record::rows_in;
use crate::values::{Values, meta_key, meta_name, put, value_of};

/// The type with the boxes that may show on it.
fn with_boxes(ty: TypeModel, boxes: &Value) -> TypeModel {
    let mut model = SiteModel { types: vec![ty], ..SiteModel::default() };
    model.add_site_forms(&SiteForms::decode(boxes.as_array().unwrap()), &Default::default());
    model.types.remove(0)
}

pub fn field(description: Value) -> Field {
    super::decode::field(&description).unwrap()
}

fn posts_with(fields: Value) -> TypeModel {
    let only = json!({"key": "b", "source": "acf", "title": "B", "show": {"on": "post"}, "fields": fields});
    with_boxes(posts(), &json!([only]))
}

/// From each key's one row, or its list of rows.
fn rows(by_key: &Value) -> Values {
    let listed = |rows: &Value| if rows.is_array() { rows.clone() } else { json!([rows]) };
    by_key.as_object().into_iter().flatten().map(|(key, rows)| (meta_name(key), listed(rows))).collect()
}

fn read(field: &Field, meta: &Values) -> Value {
    fields::read_spread(field, &rows_in(field, meta))
}

/// All of the record's rows after the field is set.
fn written(field: &Field, meta: &Values, value: &Value) -> Values {
    let (mut after, value) = (meta.clone(), fields::clean(field, value));
    after.retain(|name, _| !field.owns(meta_key(name).unwrap()));
    if field.spans_keys() {
        after.extend(fields::write_spread_anew(field, &rows_in(field, meta), &value).unwrap());
    } else {
        let name = meta_name(field.meta_key().unwrap());
        put(&mut after, &name, fields::write_anew(field, value_of(meta, &name), &value).unwrap());
    }
    after
}
