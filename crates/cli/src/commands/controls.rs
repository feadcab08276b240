//! What a site's own boxes lack, and giving a control to a key.

use clap::{ArgGroup, Subcommand};
use fieldwork_core::{Error, ErrorKind, Field, FormBox};
use serde_json::{Value, json};

use super::Context;
use crate::human::table;
use crate::{Outcome, advise};

#[derive(Subcommand)]
pub enum ControlCommand {
    /// List the controls of wp-admin that a type's form lacks
    Missing {
        #[arg(value_name = "TYPE")]
        type_name: String,
    },
    /// Show a meta key with a control, in this local copy
    #[command(group = ArgGroup::new("control").required(true).args(["input", "field"]))]
    Assign {
        #[arg(value_name = "TYPE")]
        type_name: String,
        key: String,
        /// The missing control with this name
        #[arg(long, value_name = "NAME")]
        input: Option<String>,
        /// A field type such as `date`, or a whole field as JSON
        #[arg(long = "as", value_name = "FIELD")]
        field: Option<String>,
        /// What to call it [default: the control's label, else the key]
        #[arg(long)]
        label: Option<String>,
    },
    /// Take an assigned control away; the key's data stays
    Unassign {
        #[arg(value_name = "TYPE")]
        type_name: String,
        key: String,
    },
}

/// One for each missing control, and for each box that could not be read.
pub fn gaps(boxes: &[FormBox]) -> Vec<Value> {
    let of_box = |shown: &FormBox| {
        let gap = |name: &str, label: &str, reason: &str, assignable: bool| json!({"box": shown.key, "name": name, "label": label, "reason": reason, "assignable": assignable});
        let whole = shown.problem.iter().map(|problem| gap("", &shown.design.title, problem, false));
        let each =
            shown.missing.iter().map(|one| gap(&one.name, &one.label, &one.reason, one.control.is_some()));
        whole.chain(each).collect::<Vec<_>>()
    };
    boxes.iter().flat_map(of_box).collect()
}

fn given_field(text: &str) -> Result<Field, Error> {
    let field = match text.trim_start().starts_with('{') {
        true => serde_json::from_str(text),
        false => serde_json::from_value(json!({ "type": text })),
    };
    field.map_err(|error| Error::new(ErrorKind::Invalid, format!("--as is not a field: {error}.")))
}

fn offered_field(boxes: &[FormBox], input: &str) -> Result<Field, Error> {
    let mut missing = boxes.iter().flat_map(|shown| &shown.missing).filter(|missing| missing.name == input);
    let offered = missing.find_map(|missing| {
        let mut field = missing.control.clone()?;
        if field.label.is_empty() {
            field.label.clone_from(&missing.label);
        }
        Some(field)
    });
    offered.ok_or_else(|| {
        let error =
            Error::new(ErrorKind::NotFound, format!("No missing control named “{input}” can be assigned."));
        advise(error, "`fieldwork control missing TYPE` lists them.")
    })
}

impl Context<'_> {
    pub async fn control(&mut self, command: ControlCommand) -> Outcome<()> {
        let site = self.site().await?;
        match command {
            ControlCommand::Missing { type_name } => {
                let gaps = gaps(&site.fields(&type_name).await?);
                let row = |gap: &Value| {
                    ["name", "label", "box", "reason"]
                        .map(|name| gap[name].as_str().unwrap_or_default().to_owned())
                };
                self.out.show(json!(gaps), || match gaps.is_empty() {
                    true => "Nothing is missing.".into(),
                    false => table(["NAME", "LABEL", "BOX", "REASON"], gaps.iter().map(row)),
                });
            }
            ControlCommand::Assign { type_name, key, input, field, label } => {
                let mut field = match &input {
                    Some(input) => offered_field(&site.fields(&type_name).await?, input)?,
                    None => given_field(&field.unwrap_or_default())?,
                };
                field.key.clone_from(&key);
                field.label = label.unwrap_or(field.label);
                site.assign_control(&type_name, &field, input.as_deref()).await?;
                self.out.show(json!({ "key": key }), || format!("“{key}” is now a field of {type_name}."));
            }
            ControlCommand::Unassign { type_name, key } => {
                site.unassign_control(&type_name, &key).await?;
                self.out.show(json!({ "key": key }), || format!("“{key}” no longer has a control."));
            }
        }
        Ok(())
    }
}
