//! What is in effect, for the window and the command line.

use std::collections::HashSet;

use super::{Node, Offer, Outline};
use crate::edit::not_found;
use crate::error::{Error, Result};
use crate::site::Site;
use crate::values::is_blank;
use crate::view::{Assignments, Kind, MapPage, SiteMap};

const OUT_OF_SIGHT: &str =
    "This account cannot see the choices of a page above, so the site may show others.";

impl Site {
    /// The menus and sidebars in effect on a record. Without an id, the type's defaults.
    pub async fn assignments(&self, type_name: &str, id: Option<&str>) -> Result<Assignments> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        let offer = Offer::load(&mut db, &model, ty).await?;
        let defaults = offer.of_type(&model);
        let Some(id) = id else { return Ok(defaults) };
        let entry = db.by_id(&ty.key, id).await?.ok_or_else(|| not_found(ty, id))?;
        if offer.slots.is_empty() {
            // No plugin would give WordPress's own records a page.
            let is_content = ty.name != "attachment" && !ty.name.starts_with("wp_");
            return Ok(if is_content { defaults } else { Assignments::default() });
        }
        let (mut lineage, mut seen) = (vec![Node::of(&entry)], HashSet::from([entry.row]));
        let mut parent = entry.value("parent").clone();
        let mut note = None;
        while ty.hierarchical && !is_blank(&parent) {
            let ancestor = db.by_reference(&ty.key, &parent).await?;
            if ancestor.as_ref().map_or(!ty.can_edit_others, |ancestor| !ancestor.can_edit) {
                note = Some(OUT_OF_SIGHT.into());
            }
            let Some(ancestor) = ancestor.filter(|ancestor| seen.insert(ancestor.row)) else { break };
            lineage.push(Node::of(&ancestor));
            parent = ancestor.value("parent").clone();
        }
        if !entry.can_edit {
            note = Some("The site shows a record's own choices only to those who may edit it.".into());
        }
        let effects = offer.effects(&Outline::new(lineage, ty.hierarchical)).swap_remove(0);
        Ok(Assignments { effects, can_edit: entry.can_edit && entry.is_listed(), note, ..defaults })
    }

    /// A post type's tree, with what is in effect on each record. Without the plugin it has no slots.
    pub async fn site_map(&self, type_name: &str) -> Result<SiteMap> {
        let mut db = self.store().read().await?;
        let model = db.model().await?;
        let ty = model.require(type_name)?;
        if ty.kind != Kind::Post {
            return Err(Error::invalid(format!("Only a post type has a map, and {} is none.", ty.key)));
        }
        let offer = Offer::load(&mut db, &model, ty).await?;
        let outline = db.outline(ty).await?;
        let mut effects = offer.effects(&outline);
        let page = |(at, depth): (usize, u32)| {
            let Node { key, id, title, status, state, can_edit, .. } = outline.nodes[at].clone();
            MapPage {
                key,
                id,
                title,
                status,
                state,
                depth,
                can_edit,
                effects: std::mem::take(&mut effects[at]),
            }
        };
        Ok(SiteMap { defaults: offer.of_type(&model), pages: outline.rows().into_iter().map(page).collect() })
    }
}
