//! A site with the plugin, and an administrator's desk on it.

use std::path::Path;

use fieldwork_core::{Action, RecordId, Result};
use fieldwork_tests::{Desk, WordPress, edits};
use serde_json::{Value, json};

pub const LIBRARY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/library.json");

pub struct Shop {
    pub site: WordPress,
    pub desk: Desk,
}

pub fn library() -> Value {
    serde_json::from_str(&std::fs::read_to_string(LIBRARY).unwrap()).unwrap()
}

/// A model of one box, `main`, on posts.
pub fn post_box(fields: Value) -> Value {
    json!({"boxes": {"main": {"title": "Main", "show": {"on": "post", "types": ["post"]}, "fields": fields}}})
}

impl Shop {
    pub async fn empty() -> Self {
        let site = WordPress::start().await;
        site.plugin(true).await;
        Self { desk: Desk::open(&site).await, site }
    }

    /// With the model on the site.
    pub async fn with(model: &Value) -> Self {
        let shop = Self::empty().await;
        shop.desk.import(model).await.unwrap();
        shop.desk.send_all().await;
        shop
    }

    /// A colleague's published post, with one row for each member of `meta`.
    pub async fn post(&self, post_type: &str, title: &str, meta: Value) -> i64 {
        let post = json!({"post_type": post_type, "post_title": title, "post_status": "publish", "meta_input": meta});
        self.site.php_with("return wp_insert_post(wp_slash($args), true);", post).await.as_i64().unwrap()
    }

    /// The first column of each row, by a query that names it `v`.
    pub async fn query(&self, sql: &str) -> Vec<String> {
        self.site.sql(sql).await.iter().map(|row| row.text("v").into()).collect()
    }

    pub async fn rows(&self, post: i64, key: &str) -> Vec<String> {
        let rule = format!("post_id = {post} AND meta_key = BINARY '{key}'");
        self.query(&format!("SELECT meta_value v FROM wp_postmeta WHERE {rule} ORDER BY meta_id")).await
    }

    /// What a theme gets.
    pub async fn field(&self, post: i64, key: &str) -> Value {
        self.site.php_with("return fieldwork_get($args[0], $args[1]);", json!([key, post])).await
    }
}

/// What the stories do at a desk.
pub trait Forms {
    async fn import(&self, model: &Value) -> Result<u32>;
    async fn replace_model(&self, model: &Value);
    async fn exported(&self) -> Value;
    /// Syncs, and insists that nothing is left over or to be told.
    async fn send_all(&self);
    /// Syncs, and gives the reason for each record that stays.
    async fn reasons(&self) -> Vec<String>;
    async fn id(&self, type_name: &str, key: &str) -> i64;
    async fn shown(&self, type_name: &str, id: impl ToString, key: &str) -> Value;
    async fn boxes(&self, type_name: &str, id: impl ToString) -> Vec<String>;
    async fn type_in(&self, type_name: &str, id: impl ToString, values: Value);
}

fn model_file(folder: &Path, model: &Value) -> std::path::PathBuf {
    let path = folder.join("model.json");
    std::fs::write(&path, model.to_string()).unwrap();
    path
}

impl Forms for Desk {
    async fn import(&self, model: &Value) -> Result<u32> {
        self.import_model(&model_file(self.dir.path(), model), false).await
    }

    async fn replace_model(&self, model: &Value) {
        self.import_model(&model_file(self.dir.path(), model), true).await.unwrap();
    }

    async fn exported(&self) -> Value {
        let path = self.dir.path().join("exported.json");
        self.export_model(&path).await.unwrap();
        serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
    }

    async fn send_all(&self) {
        let report = self.sync().await;
        let left = (self.status().await.unwrap().pending, report.notices, report.warnings);
        assert_eq!(left, (vec![], vec![], vec![]));
    }

    async fn reasons(&self) -> Vec<String> {
        self.sync().await;
        let pending = self.status().await.unwrap().pending;
        let reason = |record: fieldwork_core::Pending| {
            let why = record.reason.unwrap_or_else(|| format!("{:?}", record.state));
            format!("{}: {why}", record.type_name)
        };
        let mut reasons: Vec<String> = pending.into_iter().map(reason).collect();
        reasons.sort();
        reasons
    }

    async fn id(&self, type_name: &str, key: &str) -> i64 {
        match self.record(type_name, key).await.id {
            RecordId::Site(id) => id,
            local => panic!("the site does not have {local}"),
        }
    }

    async fn shown(&self, type_name: &str, id: impl ToString, key: &str) -> Value {
        let mut form = self.form(type_name, &id.to_string()).await.unwrap();
        form.values.remove(key).unwrap_or_else(|| panic!("the form has no field {key}"))
    }

    async fn boxes(&self, type_name: &str, id: impl ToString) -> Vec<String> {
        let form = self.form(type_name, &id.to_string()).await.unwrap();
        let mut keys: Vec<String> = form.boxes.into_iter().map(|shown| shown.key).collect();
        keys.sort();
        keys
    }

    async fn type_in(&self, type_name: &str, id: impl ToString, values: Value) {
        self.act(type_name, id, Action::Type { edits: edits(values) }).await;
    }
}

/// `{"isbn": …}` as `{"meta.isbn": …}`.
pub fn meta(values: &Value) -> Value {
    values.as_object().unwrap().iter().map(|(key, value)| (format!("meta.{key}"), value.clone())).collect()
}

#[track_caller]
pub fn refused<T: std::fmt::Debug>(outcome: Result<T>, cause: &str) {
    let message = outcome.unwrap_err().message;
    assert!(message.contains(cause), "{cause:?} is not in {message:?}");
}
