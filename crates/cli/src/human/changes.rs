//! Waiting changes, conflicts, notices and history.

use fieldwork_core::{
    Change, Conflict, HistoryEntry, Input, Notice, Origin, Pending, RecordState, Shown, Status, Summary,
};

use super::{count, labelled, name, plain, word};
use crate::json;
use crate::output::{brief, line};

const WHOLE_CHARS: usize = 60;
const LEAD_CHARS: usize = 20;

/// The core's outline of an array takes many lines, and here a value has one.
fn text(shown: &Shown) -> String {
    match &shown.input {
        Input::Rows(rows) if !rows.is_empty() => plain(&json::value(shown)),
        _ => shown.text.clone(),
    }
}

/// Long versions of a value are shown from shortly before the place where they first differ.
fn excerpts<const N: usize>(versions: [&Shown; N]) -> [String; N] {
    let versions = versions.map(text);
    let shared = |other: &String| versions[0].chars().zip(other.chars()).take_while(|(a, b)| a == b).count();
    let common = versions.iter().map(shared).min().unwrap_or(0);
    let skipped = if common > WHOLE_CHARS { common - LEAD_CHARS } else { 0 };
    versions.map(|version| match version.char_indices().nth(skipped) {
        None => "(empty)".into(),
        Some((0, _)) => brief(&version),
        Some((start, _)) => format!("…{}", brief(&version[start..])),
    })
}

fn change_lines(changes: &[Change]) -> String {
    let pair = |change: &Change| {
        let [before, after] = excerpts([&change.before, &change.after]);
        let joint = if before.chars().count() + after.chars().count() > WHOLE_CHARS { "\n" } else { " " };
        let text = if change.before.text.is_empty() { after } else { format!("{before}{joint}→ {after}") };
        (change.name.clone(), text)
    };
    labelled(2, &changes.iter().map(pair).collect::<Vec<_>>())
}

fn sides<const N: usize>(labels: [&str; N], versions: [&Shown; N]) -> String {
    labelled(4, &labels.map(str::to_owned).into_iter().zip(excerpts(versions)).collect::<Vec<_>>())
}

pub fn standing(pending: &Pending) -> String {
    let state =
        if pending.state == RecordState::Conflict { "in conflict".into() } else { word(pending.state) };
    format!("{} {state}", word(pending.intent))
}

fn conflict(conflict: &Conflict) -> String {
    match conflict {
        Conflict::Values { values } => (values.iter())
            .map(|clash| {
                let versions =
                    sides(["was", "mine", "theirs"], [&clash.original, &clash.mine, &clash.theirs]);
                format!("  Both sides changed {}:\n{versions}", line(&clash.name))
            })
            .collect(),
        Conflict::DeletedThere => {
            "  It was deleted on the site. Keeping mine makes it a new record.\n".into()
        }
        Conflict::TrashedThere => {
            "  It was trashed on the site. Keeping mine takes it out of the trash.\n".into()
        }
        Conflict::EditedThere { changes } => {
            format!("  It has since been changed on the site:\n{}", change_lines(changes))
        }
        _ => String::new(),
    }
}

/// Why the site does not have the record's changes, if a sync has tried.
pub fn obstacles(pending: &Pending) -> String {
    let mut text = pending.conflict.as_ref().map(conflict).unwrap_or_default();
    text.extend(pending.reason.iter().map(|reason| format!("  Not sent: {}\n", line(reason))));
    if pending.unconfirmed {
        text += "  It was sent and no answer came. The next sync finds out whether it arrived.\n";
    }
    text
}

pub fn pending(pending: &Pending) -> String {
    let clashes = |change: &Change| matches!(&pending.conflict, Some(Conflict::Values { values }) if values.iter().any(|clash| clash.name == change.name));
    let changes: Vec<Change> = pending.changes.iter().filter(|change| !clashes(change)).cloned().collect();
    let record = name(&pending.type_name, &pending.id, &pending.title);
    format!("{record}: {}\n{}{}", standing(pending), change_lines(&changes), obstacles(pending))
}

pub fn notice(notice: &Notice) -> String {
    format!(
        "{}: notice about {}\n  {}\n{}",
        name(&notice.type_name, &notice.id, &notice.title),
        line(&notice.change.name),
        line(&notice.message),
        sides(["sent", "stored"], [&notice.change.before, &notice.change.after]),
    )
}

pub fn remaining(summary: &Summary) -> String {
    let states = [
        (summary.waiting, "waiting"),
        (summary.held, "held"),
        (summary.refused, "refused"),
        (summary.conflicts, "in conflict"),
    ];
    let parts: Vec<String> = (states.iter().filter(|(number, _)| *number > 0))
        .map(|(number, state)| format!("{} {state}", count(*number, "record")))
        .collect();
    let mut text =
        if parts.is_empty() { "Nothing is waiting.".into() } else { format!("{}.", parts.join(", ")) };
    if summary.conflicts > 0 {
        text += "\nEnd a conflict with `fieldwork resolve TYPE ID --keep mine|theirs`.";
    }
    text
}

pub fn status(status: &Status) -> String {
    let mut parts: Vec<String> =
        status.pending.iter().map(pending).chain(status.notices.iter().map(notice)).collect();
    let last_sync = status.summary.last_sync.as_deref().unwrap_or("never");
    parts.push(format!("{}\nLast read from the site: {last_sync}", remaining(&status.summary)));
    parts.join("\n")
}

pub fn history(entries: &[HistoryEntry]) -> String {
    let describe = |entry: &HistoryEntry| {
        let origin = if entry.origin == Origin::Site { "from the site" } else { "here" };
        let heading = format!("Entry {}, {}, {origin}: {}", entry.entry, entry.at, line(&entry.label));
        format!("{heading}\n{}", change_lines(&entry.changes))
    };
    match entries {
        [] => "This record has not changed since it was first read.".into(),
        entries => entries.iter().map(describe).collect::<Vec<_>>().join("\n"),
    }
}
