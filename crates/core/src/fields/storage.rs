//! Between a field's value and the rows of its meta key. A write keeps every row and node that it need not change.

use serde_json::Value;

use super::clean::{arrange, drop_blanks_and_repeats, id, is_id, link};
use super::media::{self, join_pair, split_pair};
use super::{
    Field, FieldType, HIDDEN, Item, LABEL, LAYOUT, Members, Scalar, Storage, as_text, dates, is_empty,
};
use crate::meta::{self, MetaValue};
use crate::values::items;

type Entries = Vec<(String, MetaValue)>;

pub(super) fn entries(node: Option<&MetaValue>) -> &[(String, MetaValue)] {
    match node {
        Some(MetaValue::Array(entries)) => entries,
        _ => &[],
    }
}

fn put_member(entries: &mut Entries, key: &str, node: Option<MetaValue>) {
    match (entries.iter().position(|(name, _)| name == key), node) {
        (Some(at), Some(node)) => entries[at].1 = node,
        (Some(at), None) => drop(entries.remove(at)),
        (None, node) => entries.extend(node.map(|node| (key.to_owned(), node))),
    }
}

/// An array on the way that is left empty goes too. None if something on the way is no array.
fn put_below(container: &mut Entries, path: &[String], node: Option<MetaValue>) -> Option<()> {
    let (step, deeper) = path.split_first()?;
    let mut node = node;
    if !deeper.is_empty() {
        let old = MetaValue::member(container, step);
        if old.and_then(scalar).is_some_and(|text| !text.is_empty()) {
            return None;
        }
        let mut inner = entries(old).to_vec();
        put_below(&mut inner, deeper, node)?;
        node = (!inner.is_empty()).then_some(MetaValue::Array(inner));
    }
    put_member(container, step, node);
    Some(())
}

/// As PHP would print it.
fn scalar(node: &MetaValue) -> Option<&str> {
    match node {
        MetaValue::Text(text) | MetaValue::Int(text) | MetaValue::Float(text) | MetaValue::Opaque(text) => {
            Some(text)
        }
        MetaValue::Bool(true) => Some("1"),
        MetaValue::Bool(false) | MetaValue::Null => Some(""),
        MetaValue::Array(_) => None,
    }
}

/// The field's own node within the rows of its key.
fn own_node(field: &Field, rows: &Value) -> Option<MetaValue> {
    let first = meta::decode(items(rows).first()?);
    match field.shape() {
        _ if !field.within.is_empty() => {
            let mut path = field.member_path().iter();
            path.try_fold(&first, |node, step| MetaValue::member(entries(Some(node)), step)).cloned()
        }
        Storage::Rows => Some(MetaValue::list(meta::decode_rows(rows))),
        _ => Some(first),
    }
}

pub fn has_own_value(field: &Field, rows: &Value) -> bool {
    own_node(field, rows).is_some()
}

pub fn read(field: &Field, rows: &Value) -> Value {
    match field.halves().filter(|_| !field.within.is_empty()) {
        Some([url, id]) => join_pair(&read(&url, rows), &read(&id, rows)),
        None => read_node(field, own_node(field, rows).as_ref()),
    }
}

fn read_member(field: &Field, stored: &[(String, MetaValue)]) -> Value {
    match field.halves() {
        Some([url, id]) => join_pair(&read_member(&url, stored), &read_member(&id, stored)),
        None => read_node(field, MetaValue::member(stored, &field.key)),
    }
}

pub(super) fn read_node(field: &Field, node: Option<&MetaValue>) -> Value {
    let Some(node) = node else { return field.starting_value() };
    if !field.is_list() {
        return read_item(field, node);
    }
    if field.is_keyed_by_id() {
        return media::read_by_id(entries(Some(node)));
    }
    let mut found: Vec<Value> = match scalar(node) {
        None => entries(Some(node)).iter().map(|(_, item)| read_item(field, item)).collect(),
        Some("") => Vec::new(),
        Some(text) if field.storage == Storage::Comma => {
            text.split(',').map(|item| read_item(field, &MetaValue::Text(item.trim().into()))).collect()
        }
        Some(_) if field.site.bare => vec![read_item(field, node)],
        Some(_) if field.item() == Item::Members => return node.to_json(),
        Some(_) => vec![read_item(field, node)],
    };
    if field.item() != Item::Members {
        drop_blanks_and_repeats(&mut found);
    }
    found.into()
}

/// What is no text or id reads as empty, and a row that the field cannot make sense of as plain JSON.
fn read_item(field: &Field, node: &MetaValue) -> Value {
    let stored = entries(Some(node));
    let as_members = || stored.iter().map(|(key, node)| (key.clone(), node.to_json())).collect::<Members>();
    let value = match (field.item(), scalar(node)) {
        _ if field.kind == FieldType::Unknown => Some(meta::encode(node).as_str().unwrap_or_default().into()),
        (Item::Members, _) if field.site.bare => {
            Some(field.fields.iter().map(|only| (only.key.clone(), read_node(only, Some(node)))).collect())
        }
        (Item::Flag, text) => {
            let is_on =
                |text: &str| text == field.on_value() || field.site.also_on.iter().any(|on| on == text);
            Some(text.is_some_and(is_on).into())
        }
        (Item::Text, Some(text)) => {
            Some(dates::from_stored(field, text).unwrap_or_else(|| text.into()).into())
        }
        (Item::Text, None) => Some("".into()),
        (Item::Id, text) => Some(text.map(id).filter(is_id).unwrap_or_default()),
        (Item::Pair, _) => Some(media::read_pair(node)),
        (Item::Link, None) => link(&as_members()),
        (Item::Link, Some(url)) => link(&Members::from_iter([("url".to_owned(), url.into())])),
        (Item::Members, None | Some("")) => {
            let members = as_members();
            let fields = field.fields_of_row(&members).unwrap_or_default();
            Some(arrange(fields, &members, |field| read_member(field, stored)))
        }
        _ => None,
    };
    value.unwrap_or_else(|| node.to_json())
}

/// The rows after setting the field to the cleaned `value`. None if they hold something that must be left alone.
pub fn write(field: &Field, rows: &Value, value: &Value) -> Option<Value> {
    if read(field, rows) == *value { Some(rows.clone()) } else { write_anew(field, rows, value) }
}

/// Also stores a value that is only the default so far.
pub fn write_anew(field: &Field, rows: &Value, value: &Value) -> Option<Value> {
    if let Some([url_half, id_half]) = field.halves().filter(|_| !field.within.is_empty()) {
        let [url, id] = split_pair(value);
        return write(&id_half, &write(&url_half, rows, &url)?, &id);
    }
    let old = own_node(field, rows);
    let first = items(rows).first().map(meta::decode);
    let spoils_container =
        !field.within.is_empty() && first.as_ref().and_then(scalar).is_some_and(|text| !text.is_empty());
    // The user saw an empty control, not the array that is there.
    let is_scalar = !field.is_list() && !matches!(field.item(), Item::Link | Item::Pair | Item::Members);
    let hides_array = is_scalar && !entries(old.as_ref()).is_empty();
    if spoils_container || hides_array || meta::has_opaque_row(rows) {
        return None;
    }
    let is_nothing = match value {
        Value::Bool(false) => field.off.is_empty(),
        other => is_empty(other),
    };
    let keeps_empty = field.keep_empty || !(field.site.omit_empty || is_empty(&field.starting_value()));
    let node = (!is_nothing || keeps_empty).then(|| write_node(field, old.as_ref(), value));

    let trees: Vec<MetaValue> = if !field.within.is_empty() {
        let mut container = entries(first.as_ref()).to_vec();
        put_below(&mut container, field.member_path(), node)?;
        (!container.is_empty()).then_some(MetaValue::Array(container)).into_iter().collect()
    } else if field.shape() == Storage::Rows {
        let rows: Vec<MetaValue> = entries(node.as_ref()).iter().map(|(_, item)| item.clone()).collect();
        // One empty row tells "none" from "never set", which would bring the default back.
        if rows.is_empty() && node.is_some() { vec![MetaValue::Text(String::new())] } else { rows }
    } else {
        node.into_iter().collect()
    };
    let mut written = meta::encode_rows(&trees, items(rows));
    if field.shape() != Storage::Rows && !written.is_empty() {
        written.extend(items(rows).iter().skip(1).cloned());
    }
    Some(meta::rows_value(written))
}

pub(super) fn write_node(field: &Field, old: Option<&MetaValue>, value: &Value) -> MetaValue {
    match (old, value) {
        (Some(old), _) if read_node(field, Some(old)) == *value => old.clone(),
        (_, Value::Array(given)) if field.is_keyed_by_id() => media::write_by_id(given),
        _ if !field.site.reference.is_empty()
            && !field.has_branches()
            && !value.is_boolean()
            && is_empty(value) =>
        {
            MetaValue::Text(String::new())
        }
        (_, Value::Array(given)) if field.is_list() && field.storage == Storage::Comma => {
            MetaValue::Text(given.iter().filter_map(as_text).collect::<Vec<_>>().join(","))
        }
        (_, Value::Array(given)) if field.is_list() => write_list(field, entries(old), given),
        _ => write_item(field, old, value),
    }
}

/// Each item is made from an old one that reads the same, else from the one at its position.
fn write_list(field: &Field, old: &[(String, MetaValue)], given: &[Value]) -> MetaValue {
    let mut unused: Vec<Option<(&MetaValue, Value)>> =
        old.iter().map(|(_, node)| Some((node, read_item(field, node)))).collect();
    let take_equal = |item: &Value| unused.iter_mut().find_map(|slot| slot.take_if(|(_, read)| read == item));
    let equal: Vec<Option<&MetaValue>> = given.iter().map(take_equal).map(|found| Some(found?.0)).collect();
    MetaValue::list(given.iter().zip(equal).enumerate().map(|(at, (item, equal))| {
        equal.cloned().unwrap_or_else(|| {
            let at = field.is_the_sites().then(|| most_alike(&unused, item, at)).flatten().unwrap_or(at);
            let in_place =
                unused.get_mut(at).and_then(|slot| slot.take_if(|(_, read)| read[LAYOUT] == item[LAYOUT]));
            write_item(field, in_place.map(|(node, _)| node), item)
        })
    }))
}

/// A merge can both move and edit a row, and a site's rows hold more than their values tell.
fn most_alike(unused: &[Option<(&MetaValue, Value)>], item: &Value, place: usize) -> Option<usize> {
    let members = item.as_object()?;
    let scored = unused.iter().enumerate().filter_map(|(at, slot)| {
        let (_, read) = slot.as_ref().filter(|(_, read)| read[LAYOUT] == item[LAYOUT])?;
        let shared =
            members.iter().filter(|(key, value)| *key != LAYOUT && !is_empty(value) && read[key] == **value);
        Some((shared.count(), at == place, at))
    });
    scored.max().filter(|(shared, ..)| *shared > 0).map(|(.., at)| at)
}

/// Text as the field stores it.
fn text_node(field: &Field, text: String) -> MetaValue {
    match field.site.stored_as {
        Some(Scalar::Integer | Scalar::Number) if meta::is_integer(&text) => MetaValue::Int(text),
        Some(Scalar::Number) if meta::is_float(&text) => MetaValue::Float(text),
        _ if field.kind == FieldType::Unknown => meta::decode(&text.into()),
        _ => MetaValue::Text(dates::to_stored(field, &text).unwrap_or(text)),
    }
}

fn write_item(field: &Field, old: Option<&MetaValue>, value: &Value) -> MetaValue {
    match (field.item(), value) {
        (Item::Members, Value::Object(members)) if field.site.bare => {
            let only = &field.fields[0];
            write_node(only, old, members.get(&only.key).unwrap_or(&Value::Null))
        }
        (Item::Flag, Value::Bool(on)) if field.site.stored_as == Some(Scalar::Boolean) => {
            MetaValue::Bool(*on)
        }
        (Item::Flag, Value::Bool(on)) => {
            text_node(field, if *on { field.on_value() } else { &field.off }.into())
        }
        (Item::Link, Value::Object(members)) if field.storage == Storage::Acf => {
            let mut ordered = Members::from_iter([("title".to_owned(), Value::Null)]);
            ordered.extend(members.clone());
            write_members(&[], old, &ordered)
        }
        // In a gallery, what lay at this position was about another file.
        (Item::Pair, Value::Object(_)) => media::write_pair(entries(old.filter(|_| !field.is_list())), value),
        (Item::Link, Value::Object(members)) => write_members(&[], old, members),
        (Item::Members, Value::Object(members)) => {
            let mut node = write_members(field.fields_of_row(members).unwrap_or_default(), old, members);
            if let (MetaValue::Array(stored), true) = (&mut node, field.site.layout_meta) {
                stored.retain(|(key, _)| key != LABEL || members.get(LABEL).is_some_and(|label| label != ""));
            }
            if field.site.omit_empty { without_new_blanks(&node, old) } else { node }
        }
        _ => as_text(value).map_or_else(|| MetaValue::from_json(value), |text| text_node(field, text)),
    }
}

fn without_new_blanks(node: &MetaValue, old: Option<&MetaValue>) -> MetaValue {
    let stays = |entry: &&(String, MetaValue)| match &entry.1 {
        _ if entries(old).contains(entry) => true,
        MetaValue::Text(text) => !text.is_empty(),
        MetaValue::Array(members) => !members.is_empty(),
        _ => true,
    };
    MetaValue::Array(entries(Some(node)).iter().filter(stays).cloned().collect())
}

fn write_members(fields: &[Field], old: Option<&MetaValue>, given: &Members) -> MetaValue {
    let before = entries(old);
    let is_new = !matches!(old, Some(MetaValue::Array(_)));
    let mut stored = before.to_vec();
    for (key, value) in given.iter().filter(|(key, _)| *key != HIDDEN) {
        let old = MetaValue::member(before, key);
        let node = match fields.iter().find(|field| field.holds_value() && field.key == *key) {
            Some(field) if old.is_none() && !is_new && field.starting_value() == *value => continue,
            Some(field) if field.id_key().is_some() => {
                for (half, value) in field.halves().into_iter().flatten().zip(split_pair(value)) {
                    let old = MetaValue::member(before, &half.key);
                    if old.is_some() || is_new || half.starting_value() != value {
                        put_member(&mut stored, &half.key, Some(write_node(&half, old, &value)));
                    }
                }
                continue;
            }
            Some(field) if old.is_none() && field.kind == FieldType::Unknown && value == "" => continue,
            Some(field) => write_node(field, old, value),
            None if old.is_none() && !is_new && value == "" => continue,
            None if old.is_some_and(|old| old.to_json() == *value) => continue,
            None => MetaValue::from_json(value),
        };
        put_member(&mut stored, key, Some(node));
    }
    let was_hidden = MetaValue::member(before, HIDDEN).and_then(scalar) == Some("1");
    if given.contains_key(HIDDEN) != was_hidden {
        put_member(&mut stored, HIDDEN, (!was_hidden).then(|| MetaValue::Text("1".into())));
    }
    MetaValue::Array(stored)
}
