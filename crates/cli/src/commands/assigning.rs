//! Which menus and sidebars each page shows.

use std::collections::BTreeMap;

use fieldwork_core::{Assignments, Effect, MapPage, Slot};
use serde_json::{Map, Value, json};

use super::Context;
use crate::args::Many;
use crate::human::{name, table};
use crate::output::{brief, line};
use crate::{Failure, Outcome, pairs};

/// In place of an id, it stands for the type's defaults.
const DEFAULT: &str = "default";
/// Beyond this, a line says its depth in place of more spaces.
const DEEPEST_INDENT: usize = 20;

const SLOTS: &str = "\
Slots:
  menu              The menu at the top of the sidebar
  menu_position     Which of the theme's sidebars that is, if it has several
  location.NAME     The menu in one of the theme's locations
  sidebar.ID        The widgets in one of the theme's sidebars

A choice is inherit, none, or the id or name of a menu or sidebar. The ID `default` is the type's defaults.";

#[derive(clap::Args)]
#[command(after_help = SLOTS)]
pub struct Assignment {
    #[command(flatten)]
    records: Many,
    #[arg(value_name = "SLOT=CHOICE")]
    choices: Vec<String>,
    /// Also make every record below inherit in these slots
    #[arg(long, requires = "choices")]
    branch: bool,
}

fn pair(argument: &str) -> Outcome<(String, String)> {
    let pair = argument.split_once('=').map(|(slot, choice)| (slot.into(), choice.into()));
    pair.ok_or_else(|| Failure::Usage(format!("“{}” is not of the form SLOT=CHOICE.", brief(argument))))
}

fn effects_json(slots: &[Slot], effects: &[Effect]) -> Value {
    let member = |(slot, effect): (&Slot, &Effect)| {
        let Effect { own, choice, name, by, from, .. } = effect;
        (slot.name.clone(), json!({ "own": own, "choice": choice, "name": name, "by": by, "from": from }))
    };
    slots.iter().zip(effects).map(member).collect::<Map<_, _>>().into()
}

fn effects_text(assignments: &Assignments) -> String {
    let row = |(slot, effect): (&Slot, &Effect)| {
        let comma = if effect.origin.is_empty() { "" } else { ", " };
        let sentence = format!("{}{comma}{}", effect.name, effect.origin);
        [slot.name.clone(), slot.label.clone(), effect.own.clone(), sentence]
    };
    let rows = assignments.slots.iter().zip(&assignments.effects).map(row);
    table(["SLOT", "LABEL", "CHOICE", "IN EFFECT"], rows) + assignments.note.as_deref().unwrap_or_default()
}

fn map_line(type_name: &str, slots: &[Slot], page: &MapPage) -> String {
    let depth = page.depth as usize;
    let level = if depth > DEEPEST_INDENT { format!("(level {}) ", depth + 1) } else { String::new() };
    let chosen =
        slots.iter().zip(&page.effects).filter(|(_, effect)| effect.by != fieldwork_core::ChosenBy::Theme);
    let effects: String = chosen
        .map(|(slot, effect)| {
            let mark = if effect.origin.is_empty() { "=" } else { ": " };
            line(&format!("  {}{mark}{}", slot.name, effect.name))
        })
        .collect();
    format!(
        "{}{level}{}{effects}\n",
        "  ".repeat(depth.min(DEEPEST_INDENT)),
        name(type_name, &page.id, &page.title)
    )
}

impl Context<'_> {
    pub async fn assign(&mut self, assignment: Assignment) -> Outcome<()> {
        let Assignment { records: Many { type_name, ids }, choices, branch } = assignment;
        let choices = choices.iter().map(|argument| pair(argument)).collect::<Outcome<BTreeMap<_, _>>>()?;
        let (is_default, ids) = (ids == DEFAULT, pairs::ids(&ids)?);
        if is_default && branch {
            return Err(Failure::Usage("--branch needs a record's id; the defaults have no branch.".into()));
        }
        let site = self.site().await?;
        // With no choices, it says why a type has no slots.
        let has_slots = !site.assignments(&type_name, None).await?.slots.is_empty();
        match is_default && has_slots {
            _ if choices.is_empty() && has_slots => {}
            true => site.assign_defaults(&type_name, &choices).await?,
            false => site.assign(&type_name, &ids, &choices, branch).await?,
        }
        let (mut values, mut texts) = (Vec::new(), Vec::new());
        for id in &ids {
            let shown = site.assignments(&type_name, (!is_default).then_some(id)).await?;
            values.push(effects_json(&shown.slots, &shown.effects));
            texts.push(format!("{type_name} {id}\n{}", effects_text(&shown)));
        }
        let json = if values.len() == 1 { values.remove(0) } else { values.into() };
        self.out.show(json, || texts.join("\n"));
        Ok(())
    }

    pub async fn site_map(&mut self, type_name: &str) -> Outcome<()> {
        let map = self.site().await?.site_map(type_name).await?;
        let slots = &map.defaults.slots;
        let page = |page: &MapPage| {
            let assigned = effects_json(slots, &page.effects);
            json!({ "id": page.id, "title": page.title, "depth": page.depth, "assigned": assigned })
        };
        self.out.show(map.pages.iter().map(page).collect(), || {
            let lines: String = map.pages.iter().map(|page| map_line(type_name, slots, page)).collect();
            lines + map.defaults.note.as_deref().unwrap_or_default()
        });
        Ok(())
    }
}
