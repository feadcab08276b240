//! Choosing menus and sidebars, and moving pages in their tree.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Value, json};

use super::{Editor, not_found, quoted, read_only};
use crate::assignment::{DEFAULTS_TYPE, Offer, Outline, default_name, orders_after_move, value_name};
use crate::error::{Error, Result};
use crate::meta::MetaValue;
use crate::model::TypeModel;
use crate::site::Site;
use crate::store::{Db, StepKind};
use crate::view::{Action, Edit, Input, Kind};

/// By slot; None is to inherit.
type Rows<'a> = Vec<(&'a str, Option<String>)>;

async fn rows_for<'a>(db: &mut Db, offer: &Offer, choices: &'a BTreeMap<String, String>) -> Result<Rows<'a>> {
    let mut rows = Rows::new();
    for (slot, given) in choices {
        rows.push((slot, offer.row(db, slot, given).await?));
    }
    Ok(rows)
}

fn setting(rows: &Rows, name: impl Fn(&str) -> String) -> Action {
    let edit = |(slot, row): &(&str, Option<String>)| {
        Edit::new(name(slot), Input::Rows(row.iter().cloned().map(MetaValue::Text).collect()))
    };
    Action::Set { edits: rows.iter().map(edit).collect() }
}

fn setting_json(name: &str, value: Value) -> Edit {
    Edit::new(name, Input::Json(value))
}

fn place_of(outline: &Outline, ty: &TypeModel, id: &str) -> Result<usize> {
    outline.find(id).ok_or_else(|| not_found(ty, id))
}

impl Editor<'_> {
    async fn act_on(&mut self, id: &str, action: &Action, step: i64) -> Result<()> {
        let before = self.find(id).await?;
        self.act(&before, action, step).await
    }

    /// The records below `ids` that have a choice of their own in one of the slots.
    async fn dissenters(&mut self, ids: &[String], rows: &Rows<'_>) -> Result<Vec<String>> {
        let outline = self.db.outline(self.ty).await?;
        let tops = ids.iter().map(|id| place_of(&outline, self.ty, id)).collect::<Result<BTreeSet<_>>>()?;
        let nearest = outline.nearest(|at| tops.contains(&at));
        let below =
            outline.nodes.iter().enumerate().filter(|(at, _)| nearest[*at].is_some_and(|top| top != *at));
        let choosing =
            below.filter(|(_, node)| rows.iter().any(|(slot, _)| node.choices.contains_key(*slot)));
        Ok(choosing.map(|(_, node)| node.key.clone()).collect())
    }
}

impl Site {
    /// Gives records their `choices`, by slot: `inherit`, `none`, or a menu's or sidebar's id or name.
    /// With `branch`, all records below them give up their own choices in those slots. It is one step of undo.
    pub async fn assign(
        &self,
        type_name: &str,
        ids: &[String],
        choices: &BTreeMap<String, String>,
        branch: bool,
    ) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let offer = Offer::require(&mut db, &model, ty).await?;
        let rows = rows_for(&mut db, &offer, choices).await?;
        let mut editor = Editor::new(&mut db, &model, type_name)?;
        let object = match ids {
            [] => return Ok(()),
            [only] => quoted(ty, &editor.find(only).await?),
            _ => format!("{} {}", ids.len(), ty.label.to_lowercase()),
        };
        let step = editor.db.begin_step(StepKind::Other, &format!("Assign to {object}")).await?;
        let choose = setting(&rows, value_name);
        for id in ids {
            editor.act_on(id, &choose, step).await?;
        }
        if branch {
            let inherit = setting(&rows.iter().map(|(slot, _)| (*slot, None)).collect(), value_name);
            for id in editor.dissenters(ids, &rows).await? {
                editor.act_on(&id, &inherit, step).await?;
            }
        }
        db.end_step(step).await?;
        db.commit().await
    }

    /// As [`Self::assign`], for all of a type's records for which nobody chooses.
    pub async fn assign_defaults(&self, type_name: &str, choices: &BTreeMap<String, String>) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let offer = Offer::require(&mut db, &model, ty).await?;
        if !Offer::has_defaults(&model) {
            return Err(read_only(
                "Only an account that may edit menus and widgets can change the defaults.",
            ));
        }
        let action = setting(&rows_for(&mut db, &offer, choices).await?, |slot| default_name(ty, slot));
        let record = db.singleton(model.require(DEFAULTS_TYPE)?).await?;
        let step = db.begin_step(StepKind::Other, &format!("Change the defaults for {}", ty.label)).await?;
        Editor::new(&mut db, &model, DEFAULTS_TYPE)?.act(&record, &action, step).await?;
        db.end_step(step).await?;
        db.commit().await
    }

    /// Puts a post under `parent`, else at the top, and right `after` a sibling, else first.
    /// Siblings get a new order where there is no room between them. It is one step of undo.
    pub async fn move_page(
        &self,
        type_name: &str,
        id: &str,
        parent: Option<&str>,
        after: Option<&str>,
    ) -> Result<()> {
        let mut db = self.store().write().await?;
        let model = db.model().await?;
        let mut editor = Editor::new(&mut db, &model, type_name)?;
        let ty = editor.ty;
        if ty.kind != Kind::Post || !ty.hierarchical {
            return Err(Error::invalid(format!("{} are not pages in a tree.", ty.label)));
        }
        let outline = editor.db.outline(ty).await?;
        let place = |id: &str| place_of(&outline, ty, id);
        let (moved, parent) = (place(id)?, parent.map(place).transpose()?);
        let ranked = outline.ranked();
        let mut siblings: Vec<usize> =
            ranked.iter().filter(|(at, above)| *above == parent && *at != moved).map(|(at, _)| *at).collect();
        let position = match after.map(place).transpose()? {
            Some(after) => siblings.iter().position(|at| *at == after).map(|at| at + 1).ok_or_else(|| {
                Error::invalid(format!("“{}” is not under that parent.", outline.nodes[after].title))
            })?,
            None => 0,
        };
        siblings.insert(position, moved);
        let ranks: Vec<_> = siblings.iter().map(|at| outline.nodes[*at].rank()).collect();

        let label = format!("Move {}", quoted(ty, &editor.find(id).await?));
        let step = editor.db.begin_step(StepKind::Other, &label).await?;
        for (at, order) in siblings.into_iter().zip(orders_after_move(&ranks, position)) {
            let (node, mut edits) = (&outline.nodes[at], Vec::new());
            // One that only changes places keeps a parent that is in the trash.
            if at == moved && !ranked.contains(&(moved, parent)) {
                edits.push(setting_json("parent", parent.map_or(json!(0), |at| json!(outline.nodes[at].id))));
            }
            if order != node.order && ty.has("menu_order") {
                edits.push(setting_json("menu_order", order.into()));
            }
            if !edits.is_empty() {
                editor.act_on(&node.key, &Action::Set { edits }, step).await?;
            }
        }
        db.end_step(step).await?;
        db.commit().await
    }
}
