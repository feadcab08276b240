//! A site to play a story on, with short ways to change and inspect it that do not go through Fieldwork.

use std::ops::Deref;

use fieldwork_core::{Conflict, Pending, Record, RecordId, SyncReport};
use fieldwork_tests::{Account, Desk, Exchange, Request, WordPress};
use serde_json::{Value, json};

/// What a typical theme registers: some of it in the REST API, some not.
const THEME: &str = r#"
    add_action('init', function () {
        register_post_type('book', [
            'label' => 'Books', 'public' => true, 'show_in_rest' => true,
            'supports' => ['title', 'editor', 'custom-fields'],
        ]);
        register_taxonomy('genre', 'book', ['label' => 'Genres', 'hierarchical' => true, 'show_in_rest' => true]);
        register_post_type('ledger', ['label' => 'Ledgers', 'show_ui' => true]);
        $text = ['type' => 'string', 'single' => true, 'show_in_rest' => true];
        foreach (['post', 'term', 'user', 'comment'] as $kind) {
            register_meta($kind, 'note', $text);
        }
        register_meta('post', 'related', $text);
        register_meta('post', 'colour', ['single' => false] + $text);
    });
"#;

pub struct Stage {
    wordpress: WordPress,
    pub has_plugin: bool,
}

impl Deref for Stage {
    type Target = WordPress;

    fn deref(&self) -> &WordPress {
        &self.wordpress
    }
}

impl Stage {
    pub async fn stock() -> Self {
        let wordpress = WordPress::start().await;
        wordpress.mu_plugin("theme", THEME);
        Self { wordpress, has_plugin: false }
    }

    pub async fn with_plugin() -> Self {
        let stage = Self { has_plugin: true, ..Self::stock().await };
        stage.plugin(true).await;
        stage
    }

    pub async fn desk(&self) -> Desk {
        Desk::open(self).await
    }

    pub async fn desk_of(&self, account: &Account) -> Desk {
        let desk = Desk::connect(self, account).await;
        desk.pull().await;
        desk
    }

    /// Takes `wp_insert_post`'s arguments. The post is published unless they say otherwise.
    pub async fn add_post(&self, post: Value) -> i64 {
        let code = "return wp_insert_post(wp_slash($args + ['post_status' => 'publish']), true);";
        self.php_with(code, post).await.as_i64().unwrap()
    }

    pub async fn add_titled(&self, title: &str) -> i64 {
        self.add_post(json!({"post_title": title})).await
    }

    /// Published posts with the ids 1001, 1002…, written long ago and by SQL alone.
    pub async fn add_old_posts(&self, count: u32) {
        self.sql(&format!(
            "INSERT INTO wp_posts (ID, post_author, post_title, post_name, post_content, post_excerpt, to_ping,
                 pinged, post_content_filtered, post_date, post_date_gmt, post_modified, post_modified_gmt)
             SELECT 1000 + seq, 1, concat('Old ', seq), concat('old-', seq), 'Text', '', '', '', '',
                 '2020-01-01', '2020-01-01', '2020-01-01', '2020-01-01' FROM seq_1_to_{count}"
        ))
        .await;
    }

    /// A colleague's save.
    pub async fn edit_post(&self, id: i64, mut post: Value) {
        post["ID"] = id.into();
        self.php_with("return wp_update_post(wp_slash($args), true);", post).await;
    }

    /// The first column of each row.
    pub async fn column(&self, name: &str, from: &str) -> Vec<String> {
        let rows = self.sql(&format!("SELECT {name} AS wanted FROM {from}")).await;
        rows.iter().map(|row| row.text("wanted").to_owned()).collect()
    }

    pub async fn cell(&self, name: &str, from: &str) -> String {
        let mut found = self.column(name, from).await;
        assert_eq!(found.len(), 1, "{name} from {from}: {found:?}");
        found.remove(0)
    }

    pub async fn count(&self, from: &str) -> usize {
        self.cell("count(*)", from).await.parse().unwrap()
    }

    pub async fn post(&self, id: i64, column: &str) -> String {
        self.cell(column, &format!("wp_posts WHERE ID = {id}")).await
    }

    pub async fn comment(&self, id: i64, column: &str) -> String {
        self.cell(column, &format!("wp_comments WHERE comment_ID = {id}")).await
    }

    /// The rows of a key, where `kind` is `post`, `term`, `user` or `comment`.
    pub async fn meta(&self, kind: &str, id: i64, key: &str) -> Vec<String> {
        let order = if kind == "user" { "umeta_id" } else { "meta_id" };
        let from = format!("wp_{kind}meta WHERE {kind}_id = {id} AND meta_key = '{key}' ORDER BY {order}");
        self.column("meta_value", &from).await
    }

    pub async fn term_names(&self, post: i64, taxonomy: &str) -> Vec<String> {
        let from = format!(
            "wp_term_relationships JOIN wp_term_taxonomy USING (term_taxonomy_id) JOIN wp_terms USING (term_id)
             WHERE object_id = {post} AND taxonomy = '{taxonomy}' ORDER BY name"
        );
        self.column("name", &from).await
    }

    pub fn writes(&self) -> Vec<Exchange> {
        self.requests().into_iter().filter(|request| is_write(request)).collect()
    }
}

pub fn is_write(request: &Request) -> bool {
    request.is("POST", "/wp/v2") || request.is("POST", "/fieldwork/v1/write")
}

pub fn is_settling(request: &Request) -> bool {
    request.is("POST", "/fieldwork/v1/settle")
}

/// Syncs, and insists that nothing is left over or to be told.
pub async fn sync_cleanly(desk: &Desk) -> SyncReport {
    let report = desk.sync().await;
    assert_eq!(desk.status().await.unwrap().pending, []);
    assert_eq!(report.notices, []);
    assert_eq!(report.warnings, [""; 0]);
    report
}

#[track_caller]
pub fn site_id(record: &Record) -> i64 {
    let RecordId::Site(id) = record.id else { panic!("the site does not have {record:?}") };
    id
}

pub async fn id_of(desk: &Desk, type_name: &str, key: &str) -> i64 {
    site_id(&desk.record(type_name, key).await)
}

pub async fn only_pending(desk: &Desk) -> Pending {
    let mut pending = desk.status().await.unwrap().pending;
    assert_eq!(pending.len(), 1, "{pending:#?}");
    pending.remove(0)
}

pub async fn conflict(desk: &Desk, id: i64) -> Conflict {
    let pending = desk.record("post", id).await.pending;
    pending.clone().and_then(|pending| pending.conflict).unwrap_or_else(|| panic!("no conflict: {pending:?}"))
}

/// Whether either side of a change in the post's history reads as `text`.
pub async fn history_has(desk: &Desk, id: i64, text: &str) -> bool {
    let history = desk.history("post", &id.to_string()).await.unwrap();
    let mut changes = history.iter().flat_map(|entry| &entry.changes);
    changes.any(|change| change.before.text == text || change.after.text == text)
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}
