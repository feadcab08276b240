//! A record, in full or as a line.

use fieldwork_core::{MetaValue, Record, RecordId};
use serde_json::Value;

use super::{changes, labelled, name, plain, word};
use crate::json::each;
use crate::output::brief;

pub const HEADINGS: [&str; 5] = ["ID", "STATUS", "DATE", "UNSENT", "TITLE"];

pub fn row(record: &Record) -> [String; 5] {
    let text = |name| record.values.get(name).map(plain).unwrap_or_default();
    [
        record.id.to_string(),
        text("status"),
        text("date").replacen('T', " ", 1).chars().take("2026-03-01 09:30".len()).collect(),
        record.pending.as_ref().map(|pending| word(pending.state)).unwrap_or_default(),
        brief(&record.title),
    ]
}

/// The record's name, and where it stands with the site.
pub fn headline(record: &Record) -> String {
    let standing = match (&record.pending, &record.id) {
        (Some(pending), _) => changes::standing(pending),
        (None, RecordId::Local(_)) => "in the trash here, never sent".into(),
        (None, _) => "as on the site".into(),
    };
    format!("{}: {standing}\n", name(&record.type_name, &record.id, &record.title))
}

fn value_text(record: &Record, name: &str, value: &Value) -> String {
    let with_title = |item: &Value| {
        let id = plain(item);
        match record.titles.get(name).and_then(|titles| titles.get(&id)) {
            Some(title) => format!("{id} ({})", brief(title)),
            None => id,
        }
    };
    match value {
        Value::Array(items) => items.iter().map(with_title).collect::<Vec<_>>().join(", "),
        value => with_title(value),
    }
}

pub fn whole(record: &Record, as_rows: bool) -> String {
    let values = record.values.iter().map(|(name, value)| (name.clone(), value_text(record, name, value)));
    let meta = record.meta.iter().map(|entry| match &entry.rows[..] {
        [row] if !as_rows => (format!("meta.{}", entry.key), plain(&row.to_json())),
        rows => (format!("rows.{}", entry.key), each(rows, MetaValue::to_json).to_string()),
    });
    let mut text = headline(record);
    text.extend(record.read_only.iter().map(|reason| format!("  {reason}\n")));
    text.extend(record.pending.iter().map(changes::obstacles));
    text += "\n";
    text += &labelled(2, &values.chain(meta).collect::<Vec<_>>());
    text.extend(record.notices.iter().map(|notice| format!("\n{}", changes::notice(notice))));
    text
}
