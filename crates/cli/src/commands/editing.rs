//! Commands that change the local copy. None of them needs the network.

use clap::{ArgGroup, ValueEnum};
use fieldwork_core::{Action, Edit, ErrorKind, Keep, Record, Side};
use serde_json::{Value, json};

use super::Context;
use crate::args::{Many, One};
use crate::human::{changes, records};
use crate::{Outcome, json, pairs};

#[derive(clap::Args)]
#[command(group = ArgGroup::new("result").required(true).args(["keep", "set"]))]
pub struct Resolution {
    #[command(flatten)]
    record: One,
    /// The side that wins
    #[arg(long)]
    keep: Option<Winner>,
    /// Only for this value of the conflict
    #[arg(long, conflicts_with = "set")]
    name: Option<String>,
    /// An edited result for one value, written as for `set`
    #[arg(long, value_name = "NAME=VALUE")]
    set: Option<String>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Winner {
    Mine,
    Theirs,
}

/// What is printed of a record after a change, which may have left none.
fn aftermath(type_name: &str, id: &str, record: Option<&Record>) -> (Value, String) {
    match record {
        Some(record) => (
            json::record(record, false),
            record.pending.as_ref().map_or_else(|| records::headline(record), changes::pending),
        ),
        None => (Value::Null, format!("{type_name} {id}: deleted here\n")),
    }
}

impl Context<'_> {
    fn show_changed(&mut self, type_name: &str, id: &str, record: Option<&Record>) {
        let (json, text) = aftermath(type_name, id, record);
        self.out.show(json, || text);
    }

    pub async fn create(&mut self, type_name: &str, edits: &[Edit]) -> Outcome<()> {
        let record = self.site().await?.create(type_name, edits).await?;
        self.show_changed(type_name, &record.key, Some(&record));
        Ok(())
    }

    pub async fn duplicate(&mut self, one: &One) -> Outcome<()> {
        let record = self.site().await?.duplicate(&one.type_name, &one.id).await?;
        self.show_changed(&one.type_name, &record.key, Some(&record));
        Ok(())
    }

    pub async fn apply(&mut self, many: &Many, action: Action) -> Outcome<()> {
        let ids = pairs::ids(&many.ids)?;
        let site = self.site().await?;
        site.apply(&many.type_name, &ids, &action).await?;
        let (mut values, mut texts) = (Vec::new(), Vec::new());
        for id in &ids {
            let record = match site.get(&many.type_name, id).await {
                Err(error) if error.kind == ErrorKind::NotFound => None,
                other => Some(other?),
            };
            let (value, text) = aftermath(&many.type_name, id, record.as_ref());
            values.push(value);
            texts.push(text);
        }
        let json = if values.len() == 1 { values.remove(0) } else { values.into() };
        self.out.show(json, || texts.concat());
        Ok(())
    }

    pub async fn resolve(&mut self, resolution: Resolution) -> Outcome<()> {
        let Resolution { record: One { type_name, id }, keep, name, set } = resolution;
        let (name, keep) = match set.as_deref().map(pairs::edit).transpose()? {
            Some(edit) => (Some(edit.name), Keep::Edited(edit.value)),
            None if keep == Some(Winner::Mine) => (name, Keep::Mine),
            None => (name, Keep::Theirs),
        };
        let record = self.site().await?.resolve(&type_name, &id, name.as_deref(), &keep).await?;
        self.show_changed(&type_name, &id, record.as_ref());
        Ok(())
    }

    pub async fn restore_version(&mut self, one: &One, entry: i64, before: bool) -> Outcome<()> {
        let side = if before { Side::Before } else { Side::After };
        let record = self.site().await?.restore_version(&one.type_name, &one.id, entry, side).await?;
        self.show_changed(&one.type_name, &one.id, Some(&record));
        Ok(())
    }

    pub async fn undo(&mut self) -> Outcome<()> {
        let step = self.site().await?.undo().await?;
        self.out.show(json!({"step": step}), || {
            step.map_or_else(|| "There is nothing to undo.".into(), |step| format!("Undone: {step}"))
        });
        Ok(())
    }

    pub async fn redo(&mut self) -> Outcome<()> {
        let step = self.site().await?.redo().await?;
        self.out.show(json!({"step": step}), || {
            step.map_or_else(|| "There is nothing to redo.".into(), |step| format!("Redone: {step}"))
        });
        Ok(())
    }
}
