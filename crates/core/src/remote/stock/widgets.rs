//! Sidebars and widgets, which have text ids and come as one list each.

use fieldwork_wordpress::loose;
use serde_json::{Value, json};

use super::Stock;
use super::read::list_of;
use crate::model::{TypeModel, digest};
use crate::navigation::{self, INACTIVE, number_of};
use crate::record::{Sight, Snapshot};
use crate::remote::{Doubt, Fate, Found, Outcome, Stamped, WpResult, Write, decode, outcome_of, unexpected};
use crate::search::{fold, plain_text};
use crate::values::{DELETED, Values, text_of, value_of};
use crate::view::Kind;

/// Naming the fields spares WordPress from rendering each widget and its form.
fn query(ty: &TypeModel) -> [(&'static str, String); 2] {
    [("context", "edit".into()), ("_fields", ty.values.join(","))]
}

/// A widget keeps the settings that it knows, and cleans their text.
fn is_alike(sent: &Values, stored: &Values) -> bool {
    let settings = &value_of(stored, "instance")["raw"];
    let words = |value: &Value| fold(&plain_text(&loose::text(value)));
    let is_kept = |(name, value): (String, &Value)| {
        !value.is_string()
            || !settings[&name].is_string()
            || value == ""
            || words(value) == words(&settings[&name])
    };
    sent.get("id_base") == stored.get("id_base")
        && text_of(stored, "sidebar") == INACTIVE
        && loose::entries(&value_of(sent, "instance")["raw"]).into_iter().all(is_kept)
}

impl Stock {
    fn named_snapshot(&self, ty: &TypeModel, json: &Value) -> Option<Snapshot> {
        let mut values = decode::values(&self.model.value_infos(ty), json);
        navigation::normalize(ty.kind, &mut values);
        Some(Snapshot {
            id: number_of(values.get("id")?.as_str()?),
            stamp: Some(digest(&json!(values))),
            values,
            sight: Sight::Partial,
            can_edit: true,
            can_delete: ty.kind == Kind::Widget,
        })
    }

    async fn all_named(&self, ty: &TypeModel) -> WpResult<Vec<Snapshot>> {
        let reply = self.client.get(&self.collection(ty)?.route, &query(ty)).await?;
        Ok(list_of(&reply)?.into_iter().filter_map(|json| self.named_snapshot(ty, json)).collect())
    }

    pub(super) async fn index_named(&self, ty: &TypeModel) -> WpResult<Vec<Stamped>> {
        Ok(self.all_named(ty).await?.into_iter().map(|snapshot| (snapshot.id, snapshot.stamp)).collect())
    }

    /// The list is never paged, so what it lacks is deleted.
    pub(super) async fn fetch_named(&self, ty: &TypeModel, ids: &[i64]) -> WpResult<Vec<(i64, Found)>> {
        let all = self.all_named(ty).await?;
        let find = |id: i64| all.iter().find(|snapshot| snapshot.id == id).cloned();
        Ok(ids.iter().map(|id| (*id, find(*id).map_or(Found::Deleted, Found::Record))).collect())
    }

    pub(super) async fn write_named(&self, write: &Write<'_>) -> Outcome {
        let (ty, sent) = (write.ty, &write.dispatch.values);
        let mut route = match self.collection(ty) {
            Ok(collection) => collection.route.clone(),
            Err(error) => return Outcome::NotSent(error),
        };
        if let Some(id) = write.id {
            let before = match self.fetch_named(ty, &[id]).await.map(|mut found| found.pop()) {
                Ok(Some((_, Found::Record(before)))) => before,
                Ok(_) => return Outcome::Stale(Found::Deleted),
                Err(error) => return Outcome::NotSent(error),
            };
            // Above all a sidebar's list: WordPress deactivates every widget that is left out of it.
            if write
                .expect
                .iter()
                .any(|(name, expected)| !ty.same(name, expected, value_of(&before.values, name)))
            {
                return Outcome::Stale(Found::Record(before));
            }
            route = format!("{route}/{}", text_of(&before.values, "id"));
            if sent.contains_key(DELETED) {
                return match self
                    .client
                    .delete(&route, &[("force", "true".into()), ("_fields", "deleted".into())])
                    .await
                {
                    Ok(reply) if loose::boolean(&reply.body["deleted"]) => {
                        Outcome::Stored { id, found: Found::Deleted, side_effects: Vec::new() }
                    }
                    Ok(_) => outcome_of(unexpected("that of a deletion")),
                    Err(error) => outcome_of(error),
                };
            }
        } else if ty.kind == Kind::Sidebar {
            return Outcome::Failed("Custom sidebars need the Fieldwork plugin.".into());
        }
        match self
            .client
            .post(&route, &query(ty), &json!(sent))
            .await
            .map(|reply| self.named_snapshot(ty, &reply.body))
        {
            Ok(Some(stored)) => {
                Outcome::Stored { id: stored.id, found: Found::Record(stored), side_effects: Vec::new() }
            }
            Ok(None) => outcome_of(unexpected("a record")),
            Err(error) => outcome_of(error),
        }
    }

    /// A widget can carry no marker. It is the one that was not there before, is still inactive and says the same.
    pub(super) async fn find_named(&self, doubt: &Doubt<'_>) -> WpResult<Fate> {
        let is_it = |found: &Snapshot| {
            !doubt.taken.contains(&found.id) && is_alike(&doubt.dispatch.values, &found.values)
        };
        Ok(self
            .all_named(doubt.ty)
            .await?
            .into_iter()
            .find(is_it)
            .map_or(Fate::Void, |found| Fate::Unsure(found.id)))
    }
}
