//! What `--json` prints. Scripts depend on these shapes: members may be added, never renamed or removed.

use fieldwork_core::{
    Change, Clash, Conflict, Error, Field, Finding, FormBox, HistoryEntry, Input, MetaValue, Notice, Pending,
    Record, RecordState, Recovery, Shown, SiteInfo, Status, Summary, SyncReport, TypeInfo,
};
use serde_json::{Map, Value, json};

pub fn each<T>(items: &[T], shape: impl Fn(&T) -> Value) -> Value {
    items.iter().map(shape).collect()
}

fn meta_value(rows: &[MetaValue]) -> Value {
    match rows {
        [] => Value::Null,
        [row] => row.to_json(),
        rows => each(rows, MetaValue::to_json),
    }
}

pub fn value(shown: &Shown) -> Value {
    match &shown.input {
        Input::Json(json) => json.clone(),
        Input::Rows(rows) => meta_value(rows),
        _ => shown.text.as_str().into(),
    }
}

pub fn record(record: &Record, as_rows: bool) -> Value {
    let mut object = Map::new();
    object.insert("id".into(), json!(record.id));
    for (name, value) in &record.values {
        object.entry(name).or_insert_with(|| value.clone());
    }
    let meta = record.meta.iter().map(|entry| {
        (
            entry.key.clone(),
            if as_rows { each(&entry.rows, MetaValue::to_json) } else { meta_value(&entry.rows) },
        )
    });
    object.insert("meta".into(), Value::Object(meta.collect()));
    let pending = record.pending.as_ref();
    // A new record in the trash is not waiting, and not on the site either.
    let at_rest = if matches!(record.id, fieldwork_core::RecordId::Local(_)) {
        RecordState::Held
    } else {
        RecordState::Synced
    };
    let was_made_here = at_rest == RecordState::Held || record.key != record.id.to_string();
    let about = json!({
        "type": record.type_name,
        "local_id": was_made_here.then_some(&record.key),
        "state": pending.map_or(at_rest, |pending| pending.state),
        "read_only": record.read_only,
        "reason": pending.and_then(|pending| pending.reason.as_ref()),
        "conflict": pending.and_then(|pending| pending.conflict.as_ref()).map(conflict),
        "notices": each(&record.notices, notice),
    });
    object.insert("_fieldwork".into(), about);
    object.into()
}

fn change(change: &Change) -> Value {
    json!({"name": change.name, "before": value(&change.before), "after": value(&change.after)})
}

fn clash(clash: &Clash) -> Value {
    json!({
        "name": clash.name,
        "original": value(&clash.original),
        "mine": value(&clash.mine),
        "theirs": value(&clash.theirs),
    })
}

fn conflict(conflict: &Conflict) -> Value {
    match conflict {
        Conflict::Values { values } => json!({"kind": "values", "values": each(values, clash)}),
        Conflict::DeletedThere => json!({"kind": "deleted_there"}),
        Conflict::TrashedThere => json!({"kind": "trashed_there"}),
        Conflict::EditedThere { changes } => {
            json!({"kind": "edited_there", "changes": each(changes, change)})
        }
        _ => json!({"kind": "other"}),
    }
}

fn notice(notice: &Notice) -> Value {
    json!({
        "type": notice.type_name,
        "id": notice.id,
        "name": notice.change.name,
        "message": notice.message,
        "sent": value(&notice.change.before),
        "stored": value(&notice.change.after),
    })
}

fn pending(pending: &Pending) -> Value {
    json!({
        "type": pending.type_name,
        "id": pending.id,
        "title": pending.title,
        "action": pending.intent,
        "state": pending.state,
        "changes": each(&pending.changes, change),
        "conflict": pending.conflict.as_ref().map(conflict),
        "reason": pending.reason,
        "unconfirmed": pending.unconfirmed,
    })
}

fn with_counts(summary: &Summary, rest: Value) -> Value {
    let mut object = json!({
        "waiting": summary.waiting,
        "held": summary.held,
        "refused": summary.refused,
        "conflicts": summary.conflicts,
    });
    if let (Value::Object(object), Value::Object(rest)) = (&mut object, rest) {
        object.extend(rest);
    }
    object
}

pub fn status(status: &Status) -> Value {
    let rest = json!({
        "last_sync": status.summary.last_sync,
        "records": each(&status.pending, pending),
        "notices": each(&status.notices, notice),
    });
    with_counts(&status.summary, rest)
}

pub fn report(report: &SyncReport) -> Value {
    let rest = json!({
        "received": report.received,
        "removed": report.removed,
        "sent": report.sent,
        "notices": each(&report.notices, notice),
        "warnings": report.warnings,
    });
    with_counts(&report.summary, rest)
}

pub fn history_entry(entry: &HistoryEntry) -> Value {
    json!({
        "entry": entry.entry,
        "at": entry.at,
        "origin": entry.origin,
        "label": entry.label,
        "changes": each(&entry.changes, change),
    })
}

pub fn site(site: &SiteInfo) -> Value {
    let mut json =
        json!({"name": site.name, "url": site.url, "user": site.user, "auto_sync": site.auto_sync});
    if site.sample {
        json["sample"] = true.into();
    }
    json
}

pub fn type_info(ty: &TypeInfo) -> Value {
    json!({
        "name": ty.name,
        "kind": ty.kind,
        "label": ty.label,
        "count": ty.count,
        "values": each(&ty.values, |value| json!(value.name)),
    })
}

/// As it is written in the model.
pub fn field(form_box: &FormBox, field: &Field) -> Value {
    let mut object = json!(field);
    object["label"] = if field.label.is_empty() { &field.key } else { &field.label }.as_str().into();
    if let Some(source) = form_box.source {
        object["source"] = json!(source);
    }
    object["box"] = form_box.key.as_str().into();
    object
}

pub fn finding(finding: &Finding) -> Value {
    json!({
        "subject": finding.subject,
        "verdict": finding.verdict,
        "message": finding.message,
        "remedy": finding.remedy,
    })
}

pub fn recovery(recovery: &Recovery) -> Value {
    json!({"records": recovery.records, "warnings": recovery.warnings})
}

pub fn error(error: &Error) -> Value {
    json!({"error": {"kind": error.kind, "message": error.message, "remedy": error.remedy}})
}
