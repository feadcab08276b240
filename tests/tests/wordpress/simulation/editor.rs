//! A person at one of the two stores.

use fieldwork_core::{Action, Conflict, Intent, Keep, Pending, Record, RecordId, RecordState};
use fieldwork_tests::Desk;
use serde_json::{Map, Value, json};

use super::colleague::{DISCUSSED_POST, MOST_POSTS, POST_VALUES};
use super::ledger::{CONTENT_BLOCKS, Ledger};

pub struct Editor<'a> {
    pub desk: &'a Desk,
    pub ledger: &'a mut Ledger,
    pub rng: &'a mut fastrand::Rng,
}

/// In the form that the colleague reads from the database.
fn as_seen(post: &Record) -> Value {
    let mut seen = Map::new();
    for name in ["title", "content", "excerpt", "status", "slug"] {
        seen.insert(name.into(), post.values[name].clone());
    }
    let mut tags: Vec<&String> = post.titles["tags"].values().collect();
    tags.sort();
    seen.insert("tags".into(), json!(tags));
    for key in ["colour", "size"] {
        let row = post.meta.iter().find(|entry| entry.key == key).map(|entry| entry.rows[0].to_json());
        seen.insert(format!("meta.{key}"), row.unwrap_or(json!("")));
    }
    seen.into()
}

pub fn unsent_values(pending: &Pending) -> Value {
    pending.changes.iter().map(|change| json!(change.after)).collect()
}

impl Editor<'_> {
    async fn posts(&self) -> Vec<Record> {
        let mut posts = self.desk.all("post").await;
        posts.retain(|post| post.key != DISCUSSED_POST.to_string());
        // By identity, so that the seed alone decides which one is picked.
        posts.sort_by_key(|post| post.values["excerpt"].to_string());
        posts
    }

    pub async fn everything(&self) -> Value {
        let posts: Map<_, _> =
            self.posts().await.iter().map(|post| (post.id.to_string(), as_seen(post))).collect();
        let content = |comment: Record| (comment.id.to_string(), comment.values["content"].clone());
        json!({
            "post": posts,
            "comment": self.desk.all("comment").await.into_iter().map(content).collect::<Map<_, _>>(),
            "user": self.desk.value("user", 1, "first_name").await,
            "settings": self.desk.value("settings", 1, "description").await,
        })
    }

    pub async fn act(&mut self) {
        let mut posts = self.posts().await;
        posts.retain(|post| post.pending.as_ref().is_none_or(|pending| pending.intent != Intent::Delete));
        let Some(post) = self.rng.choice(&posts) else { return self.create_post().await };
        let is_calm = post.pending.as_ref().is_none_or(|pending| pending.state != RecordState::Conflict);
        let tags = post.values["tags"].as_array().unwrap();
        match self.rng.u32(..100) {
            0..18 if self.resolve_one().await => {}
            18..24 if posts.len() < MOST_POSTS => self.create_post().await,
            18..26 if is_calm => {
                self.ledger.give_up(&as_seen(post), &Value::Null);
                self.desk.act("post", &post.key, Action::Delete).await;
            }
            26..32 if is_calm && post.values["status"] == "trash" => {
                self.desk.act("post", &post.key, Action::Restore).await
            }
            26..28 if is_calm && matches!(post.id, RecordId::Site(_)) => {
                self.desk.act("post", &post.key, Action::Trash).await;
            }
            32..36 => {
                let name = self.ledger.mark(&format!("a store tags post {}", post.id));
                let tag = self.desk.add("post_tag", json!({"name": name})).await;
                self.desk
                    .set("post", &post.key, json!({"tags": ([&tags[..], &[json!(tag)]].concat())}))
                    .await;
            }
            36..40 if !tags.is_empty() => {
                self.desk.set("post", &post.key, json!({"tags": tags[1..]})).await;
                self.ledger.give_up(
                    &as_seen(post)["tags"],
                    &as_seen(&self.desk.record("post", &post.key).await)["tags"],
                );
            }
            40..42 => {
                let mark = self.ledger.mark("a store comments");
                let url = format!("https://example.com/{mark}");
                let comment = json!({"post": DISCUSSED_POST, "content": mark, "author_name": "Sim", "author_email": "sim@example.com", "author_url": url});
                self.desk.add("comment", comment).await;
            }
            42..46 => {
                let mut comments = self.desk.all("comment").await;
                comments.sort_by_key(|comment| comment.values["author_url"].to_string());
                let key = self.rng.choice(comments).unwrap().key;
                self.rewrite("comment", &key, "content").await;
            }
            46..48 => self.rewrite("user", "1", "first_name").await,
            48..50 => self.rewrite("settings", "1", "description").await,
            _ => self.edit_post(&post.key).await,
        }
    }

    async fn create_post(&mut self) {
        let place = "a store creates a post";
        let post = json!({
            "status": self.rng.choice(["publish", "draft"]), "title": self.ledger.mark(place), "excerpt": self.ledger.mark(place),
            "content": self.ledger.new_content(place), "meta.colour": self.ledger.mark(place),
        });
        self.desk.add("post", post).await;
    }

    pub async fn edit_post(&mut self, key: &str) {
        let name = self.rng.choice(POST_VALUES).unwrap();
        self.rewrite("post", key, name).await;
    }

    async fn rewrite(&mut self, type_name: &str, key: &str, name: &str) {
        let seen = self.desk.value(type_name, key, name).await;
        let block = (type_name == "post" && name == "content").then(|| self.rng.usize(..CONTENT_BLOCKS));
        let value = self.ledger.rewrite(&format!("a store edits {name} of {type_name} {key}"), &seen, block);
        self.desk.set(type_name, key, json!({name: value})).await;
    }

    /// The side that loses counts as seen only as far as the conflict showed it.
    pub async fn resolve_one(&mut self) -> bool {
        let mut conflicts = self.desk.status().await.unwrap().pending;
        conflicts.retain(|pending| pending.conflict.is_some());
        let Some(pending) = self.rng.choice(conflicts) else { return false };
        let mine = self.rng.bool();
        let my_changes = unsent_values(&pending);
        match (pending.conflict.as_ref().unwrap(), mine) {
            (Conflict::Values { values }, _) => {
                for clash in values {
                    let (kept, lost) =
                        if mine { (&clash.mine, &clash.theirs) } else { (&clash.theirs, &clash.mine) };
                    self.ledger.give_up(&json!(lost), &json!(kept));
                }
            }
            (Conflict::EditedThere { changes }, true) if pending.intent == Intent::Delete => {
                self.ledger.give_up(&json!(changes), &Value::Null);
            }
            (Conflict::DeletedThere | Conflict::TrashedThere, false) => {
                self.ledger.give_up(&my_changes, &Value::Null)
            }
            _ => {}
        }
        self.ledger.conflicts += 1;
        let left = self
            .desk
            .keep(&pending.type_name, &pending.key, if mine { Keep::Mine } else { Keep::Theirs })
            .await;
        if let (Some(Conflict::DeletedThere), Some(revived)) = (&pending.conflict, left) {
            // Both stores may bring one post back, and those are two posts.
            self.rewrite("post", &revived.key, "excerpt").await;
        }
        true
    }
}
