//! Updates several posts with two requests: one to look at them, and one to `batch/v1`.

use std::collections::HashMap;

use fieldwork_wordpress::{Error as WpError, loose};
use serde_json::{Value, json};

use super::read::fields;
use super::write::{body, is_as_expected};
use super::{Context, Stock};
use crate::record::Snapshot;
use crate::remote::{Found, Outcome, WpResult, Write, outcome_of, unexpected};

impl Stock {
    /// Several writes come together only if each is an independent update of a post.
    pub(super) async fn write_many(&self, writes: &[Write<'_>]) -> Vec<Outcome> {
        let mut outcomes = Vec::new();
        let groups: Vec<_> = writes.chunk_by(|one, other| one.ty.key == other.ty.key).collect();
        for group in groups {
            // WordPress allows no batch of media items.
            if group.len() > 1 && !group[0].ty.is_attachment() {
                outcomes.extend(self.update_together(group).await);
            } else {
                for write in group {
                    outcomes.push(self.write_one(write).await);
                }
            }
        }
        outcomes
    }

    async fn update_together(&self, writes: &[Write<'_>]) -> Vec<Outcome> {
        let ids: Vec<i64> = writes.iter().filter_map(|write| write.id).collect();
        let mut seen: HashMap<i64, Found> = match self.read_many(writes[0].ty, &ids).await {
            Ok(seen) => seen.into_iter().collect(),
            Err(error) => return writes.iter().map(|_| Outcome::NotSent(error.clone())).collect(),
        };
        let (mut outcomes, mut ready) = (Vec::new(), Vec::new());
        for (at, write) in writes.iter().enumerate() {
            outcomes.push(match write.id.and_then(|id| seen.remove(&id)) {
                Some(Found::Record(before)) if before.can_edit && is_as_expected(write, &before) => {
                    ready.push((at, before));
                    Outcome::Later
                }
                Some(found) => Outcome::Stale(found),
                None => Outcome::Later,
            });
        }
        if ready.is_empty() {
            return outcomes;
        }
        let reply = self.post_batch(writes, &ready).await;
        for (place, (at, before)) in ready.iter().enumerate() {
            let write = &writes[*at];
            outcomes[*at] = match &reply {
                Ok(responses) => self.outcome_in_batch(write, before, &responses[place]).await,
                Err(WpError::WordPress { code, .. }) if code == "rest_no_route" => {
                    self.write_one(write).await
                }
                Err(error) => outcome_of(error.clone()),
            };
        }
        outcomes
    }

    async fn post_batch(&self, writes: &[Write<'_>], ready: &[(usize, Snapshot)]) -> WpResult<Value> {
        let mut requests = Vec::new();
        for (at, before) in ready {
            let Write { ty, dispatch, .. } = &writes[*at];
            let mut query = url::form_urlencoded::Serializer::new(String::new());
            let query = query.append_pair("_fields", &fields(ty, Context::Edit, true)).finish();
            let path = format!("/{}?{query}", self.route_of(ty, before.id)?);
            requests.push(json!({ "method": "POST", "path": path, "body": body(ty, &dispatch.values) }));
        }
        let reply = self.client.post("batch/v1", &[], &json!({ "requests": requests })).await?;
        Ok(reply.body["responses"].clone())
    }

    async fn outcome_in_batch(&self, write: &Write<'_>, before: &Snapshot, response: &Value) -> Outcome {
        let json = &response["body"];
        if json["code"] == "rest_batch_not_allowed" {
            return self.write_one(write).await;
        }
        if loose::integer(&response["status"]).is_some_and(|status| status >= 400) {
            return Outcome::Failed(crate::remote::decode::label_of(&json["message"]));
        }
        match self.stored(write.ty, json) {
            Ok(stored) if stored.id == before.id => self.finish_update(write, before, json, stored).await,
            _ => Outcome::Lost(unexpected("that of a batch")),
        }
    }
}
