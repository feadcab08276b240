//! The model as a JSON file.

use std::io::Write;
use std::path::Path;

use serde_json::{Value, json};

use super::distinct_keys::DistinctKeys;
use super::editing::{Draft, rows_for};
use super::{Design, MODEL_TYPE, SHORTCODE_PREFIX, entry_json, parse};
use crate::error::{Error, Result};
use crate::fields::as_text;
use crate::model::SINGLE_ID;
use crate::site::Site;
use crate::values::Values;
use crate::view::{Flaw, Section};
use crate::{files, limits};

pub(super) const VERSION: u64 = 1;

fn refusal(path: &Path, flaws: &[Flaw]) -> Error {
    const SHOWN: usize = 20;
    let lines: String = flaws.iter().take(SHOWN).map(|flaw| format!("\n  {}", flaw.located())).collect();
    let more =
        if flaws.len() > SHOWN { format!("\n  And {} more.", flaws.len() - SHOWN) } else { String::new() };
    Error::invalid(format!("{} was not imported:{lines}{more}", path.display()))
}

/// As the model record's values.
fn read(path: &Path) -> Result<Values> {
    let text = files::read_text(path, limits::MODEL_FILE_BYTES)?;
    let refuse = |why: String| Error::invalid(format!("{} is not a model: {why}.", path.display()));
    serde_json::from_str::<DistinctKeys>(&text).map_err(|error| match error.is_data() {
        true => refuse(error.to_string()),
        false if text.trim().is_empty() => refuse("it is empty".into()),
        false => refuse(error.to_string())
            .with_remedy("It must be plain JSON, with no comments or text around it."),
    })?;
    let Value::Object(mut sections) =
        serde_json::from_str(&text).map_err(|error| refuse(error.to_string()))?
    else {
        return Err(refuse("it must be a JSON object".into()));
    };
    sections.remove("$schema");
    if let Some(version) =
        sections.remove("version").filter(|version| as_text(version) != Some(VERSION.to_string()))
    {
        return Err(refuse(format!("its version is {version}, and this Fieldwork reads {VERSION}")));
    }
    let design: Design =
        parse(&with_shortcodes_apart(sections.into())).map_err(|flaw| refusal(path, &[flaw]))?;
    let (mut values, sections) = (Values::new(), json!(design));
    for section in Section::ALL {
        for (key, entry) in sections[section.name()].as_object().into_iter().flatten() {
            values.insert(section.value_name(key), rows_for(section, key, entry)?);
        }
    }
    Ok(values)
}

/// An earlier app exports shortcode forms as they are stored, among the field sets.
fn with_shortcodes_apart(mut file: Value) -> Value {
    let sets = file["field_sets"].as_object().cloned().unwrap_or_default();
    for (name, entry) in sets {
        if let Some(key) = name.strip_prefix(SHORTCODE_PREFIX)
            && (file["shortcodes"].is_null() || file["shortcodes"].is_object())
        {
            file["shortcodes"][key] = entry;
            if let Some(sets) = file["field_sets"].as_object_mut() {
                sets.shift_remove(&name);
            }
        }
    }
    file
}

/// As a person would write an entry: a heading has no key, and a whole step no `.0`.
fn tidy(owner: &mut Value) {
    let Value::Object(members) = owner else { return };
    if members.get("key").is_some_and(|key| key == "") {
        members.shift_remove("key");
    }
    if let Some(step) = members.get_mut("step")
        && let Some(whole) = step.as_f64().and_then(|step| step.to_string().parse::<u64>().ok())
    {
        *step = whole.into();
    }
    for list in ["fields", "layouts"] {
        members.get_mut(list).and_then(Value::as_array_mut).into_iter().flatten().for_each(tidy);
    }
}

impl Site {
    /// Adds and replaces the file's entries; with `replace`, also removes all others. Returns how many changed.
    pub async fn import_model(&self, path: &Path, replace: bool) -> Result<u32> {
        let mut imported = read(path)?;
        let mut draft = Draft::open(self).await?;
        let before = draft.entry.current();
        for name in before.keys().filter(|_| replace) {
            imported.entry(name.clone()).or_default();
        }
        let mut changed = 0;
        for (name, rows) in imported {
            let present = draft.entry.value(&name);
            if *present != rows
                && super::entry_rows(&name, &entry_json(present)).is_none_or(|spelled| spelled != rows)
            {
                draft.entry.set(&name, rows);
                changed += 1;
            }
        }
        let flaws = Design::new_flaws(&before, &draft.entry.current());
        if !flaws.is_empty() {
            return Err(refusal(path, &flaws));
        }
        draft.save_as_step("Import a design").await?;
        Ok(changed)
    }

    /// With its unsent changes, and with entries that only a later version can read.
    pub async fn export_model(&self, path: &Path) -> Result<()> {
        let record = self.store().read().await?.by_site_id(MODEL_TYPE, SINGLE_ID).await?;
        let values = record.map(|entry| entry.current()).unwrap_or_default();
        let mut file = json!({ "version": VERSION });
        for wanted in Section::ALL {
            for (name, rows) in &values {
                if let Some((section, key)) =
                    Section::of_value(name).filter(|(section, _)| *section == wanted)
                {
                    file[section.name()][key] = entry_json(rows);
                    tidy(&mut file[section.name()][key]);
                }
            }
        }
        files::replace(path, |out| writeln!(out, "{file:#}"))
    }
}
