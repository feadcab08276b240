//! Reading a site, and seeing what changed on it.

use std::sync::Mutex;

use fieldwork_core::{CancellationToken, ErrorKind, MetaValue, Phase, Progress, SyncOptions};
use fieldwork_tests::Desk;
use serde_json::{Value, json};

use super::stage::{Stage, assert_has, site_id, sync_cleanly};

both_ways!(
    every_kind_and_status_arrives_as_the_database_has_it,
    a_sync_without_edits_changes_nothing,
    a_cancelled_pull_keeps_what_it_read_and_resumes,
    changes_of_every_kind_are_seen,
    two_edits_in_one_second_are_both_seen,
    a_full_sync_finds_direct_sql,
    losing_much_of_the_site_stops_and_asks,
);

async fn every_kind_and_status_arrives_as_the_database_has_it(site: Stage) {
    site.php(
        r#"
        $text = "<!-- wp:paragraph -->\r\n<p>\"Tea\" & C:\\cake -- 🍰 [gallery]</p>\n<!-- /wp:paragraph -->  ";
        foreach (['publish', 'draft', 'pending', 'private', 'future', 'trash'] as $status) {
            foreach (['post', 'page', 'book', 'ledger'] as $type) {
                wp_insert_post(wp_slash([
                    'post_type' => $type, 'post_status' => $status, 'post_title' => "It's <b>$status</b> & more",
                    'post_content' => $text, 'post_password' => $type === 'page' ? 'secret' : '',
                    'post_date' => ($status === 'future' ? '2090' : '2020') . '-03-01 09:30:00',
                ]));
            }
        }
        foreach (['0', '1', 'spam', 'trash'] as $status) {
            wp_insert_comment(wp_slash(['comment_post_ID' => 1, 'comment_content' => $text, 'comment_approved' => $status]));
        }
        wp_insert_term('Sea & shore', 'genre', ['description' => 'Salty']);
        wp_create_user('quiet', 'password', 'quiet@example.com');
        "#,
    )
    .await;
    let desk = site.desk().await;

    let types = ["post", "page", "book"].into_iter().chain(site.has_plugin.then_some("ledger"));
    for type_name in types {
        let from = format!("wp_posts WHERE post_type = '{type_name}'");
        let columns = [("title", "post_title"), ("content", "post_content"), ("status", "post_status")];
        assert_mirrors(&site, &desk, type_name, &format!("ID AS id FROM {from}"), &columns).await;
    }
    let comments = "comment_ID AS id FROM wp_comments";
    assert_mirrors(&site, &desk, "comment", comments, &[("content", "comment_content")]).await;
    let genres = "term_id AS id FROM wp_terms JOIN wp_term_taxonomy USING (term_id) WHERE taxonomy = 'genre'";
    assert_mirrors(&site, &desk, "genre", genres, &[("name", "name"), ("description", "description")]).await;
    let columns = [("username", "user_login"), ("email", "user_email")];
    assert_mirrors(&site, &desk, "user", "ID AS id FROM wp_users", &columns).await;
    let title = site.cell("option_value", "wp_options WHERE option_name = 'blogname'").await;
    assert_eq!(desk.value("settings", 1, "title").await, title);

    let schema = desk.schema().await.unwrap();
    assert_eq!((schema.plugin, schema.hidden_meta), (site.has_plugin, site.has_plugin));
    if !site.has_plugin {
        assert_has(&desk.get("ledger", "1").await.unwrap_err().remedy.unwrap(), "Fieldwork plugin");
    }
}

async fn assert_mirrors(site: &Stage, desk: &Desk, type_name: &str, ids: &str, columns: &[(&str, &str)]) {
    let names: Vec<&str> = columns.iter().map(|(_, column)| *column).collect();
    let rows = site.sql(&format!("SELECT {}, {ids}", names.join(", "))).await;
    let records = desk.all(type_name).await;
    assert!(!rows.is_empty());
    assert_eq!(records.len(), rows.len(), "{type_name}");
    for row in rows {
        let record = records.iter().find(|record| site_id(record) == row.number("id")).unwrap();
        for (name, column) in columns {
            assert_eq!(record.values[*name], row.text(column), "{name} of {type_name} {}", record.id);
        }
    }
}

#[tokio::test]
async fn the_plugin_brings_hidden_meta_row_for_row() {
    let site = Stage::with_plugin().await;
    site.sql(
        r#"ALTER TABLE wp_postmeta MODIFY meta_value LONGBLOB;
        INSERT INTO wp_postmeta (post_id, meta_key, meta_value) VALUES
            (1, '_hidden', 'b'), (1, '_hidden', 'a'), (1, '_hidden', 'b'), (1, 'nothing', NULL),
            (1, 'hours', 'a:2:{s:3:"mon";i:9;i:4;b:1;}'), (1, 'object', 'O:8:"stdClass":0:{}'),
            (1, 'latin', X'636166E9')"#,
    )
    .await;
    let before = site.content_checksum().await;
    let desk = site.desk().await;

    assert_eq!(desk.value("post", 1, "meta._hidden").await, json!(["b", "a", "b"]));
    assert_eq!(desk.value("post", 1, "meta.nothing").await, json!([null]));
    assert_eq!(desk.value("post", 1, "meta.hours").await, json!([{"mon": 9, "4": true}]));
    assert_eq!(desk.value("post", 1, "meta.latin").await, json!(["base64:Y2Fm6Q=="]));
    let meta = desk.record("post", 1).await.meta;
    let object = meta.iter().find(|entry| entry.key == "object").unwrap();
    assert_eq!(object.rows, [MetaValue::Opaque(r#"O:8:"stdClass":0:{}"#.into())]);
    sync_cleanly(&desk).await;
    assert_eq!(site.content_checksum().await, before);
}

async fn a_sync_without_edits_changes_nothing(site: Stage) {
    site.add_post(json!({"post_title": "Draft", "post_status": "draft", "meta_input": {"note": "0"}})).await;
    let before = site.content_checksum().await;
    let desk = site.desk().await;

    site.clear_requests();
    let report = sync_cleanly(&desk).await;
    assert_eq!((report.received, report.removed, report.sent), (0, 0, 0));
    if site.has_plugin {
        assert!(site.requests().len() <= 2, "{:#?}", site.requests());
    }
    assert_eq!(desk.sync_full().await.received, 0);
    assert!(site.requests().iter().all(|request| request.method == "GET"));
    assert_eq!(site.content_checksum().await, before);
}

async fn a_cancelled_pull_keeps_what_it_read_and_resumes(site: Stage) {
    site.add_old_posts(520).await;
    let desk = Desk::connect(&site, &site.admin()).await;
    let (cancel, seen) = (CancellationToken::new(), Mutex::new(Vec::new()));
    let stop_at_first_posts = |progress: Progress| {
        if progress.label == "Reading Posts" && progress.done > 0 {
            cancel.cancel();
        }
        seen.lock().unwrap().push(progress);
    };
    let error = desk.site.sync(&SyncOptions::default(), &stop_at_first_posts, &cancel).await.unwrap_err();
    assert_eq!(error.kind, ErrorKind::Cancelled);
    let seen = seen.into_inner().unwrap();
    assert_eq!((seen[0].phase, seen.last().unwrap().total), (Phase::Connecting, 521));
    assert!(site.peak_concurrency() <= 4);
    let kept = desk.all("post").await.len();
    assert!((1..521).contains(&kept), "{kept}");
    assert_eq!(desk.summary().await.unwrap().last_sync, None);

    let report = sync_cleanly(&desk).await;
    assert_eq!(desk.all("post").await.len(), 521);
    assert!((report.received as usize) < 521 - kept + 20, "{report:?} after {kept}");
}

async fn changes_of_every_kind_are_seen(site: Stage) {
    site.add_old_posts(3).await;
    let desk = site.desk().await;
    site.php(
        "update_post_meta(1001, 'note', 'Meta only');
        wp_set_post_tags(1002, ['Fresh']);
        wp_delete_post(1003, true);
        wp_update_term(1, 'category', ['name' => 'General']);
        update_term_meta(1, 'note', 'On a term');
        update_user_meta(1, 'note', 'On a user');
        update_comment_meta(1, 'note', 'On a comment');
        update_option('blogdescription', 'New tagline');",
    )
    .await;
    assert_eq!(site.post(1001, "post_modified").await, "2020-01-01 00:00:00");

    assert_eq!(sync_cleanly(&desk).await.removed, 1);
    assert_eq!(desk.value("post", 1001, "meta.note").await, json!(["Meta only"]));
    assert_eq!(desk.record("post", 1002).await.titles["tags"].values().collect::<Vec<_>>(), ["Fresh"]);
    assert_eq!(desk.get("post", "1003").await.unwrap_err().kind, ErrorKind::NotFound);
    assert_eq!(desk.value("category", 1, "name").await, "General");
    for (type_name, note) in [("category", "On a term"), ("user", "On a user"), ("comment", "On a comment")] {
        assert_eq!(desk.value(type_name, 1, "meta.note").await, json!([note]));
    }
    assert_eq!(desk.value("settings", 1, "description").await, "New tagline");

    site.php("delete_post_meta(1001, 'note');").await;
    desk.sync().await;
    assert_eq!(desk.value("post", 1001, "meta.note").await, Value::Null);
}

async fn two_edits_in_one_second_are_both_seen(site: Stage) {
    site.edit_post(1, json!({"post_content": "First"})).await;
    let second = site.post(1, "post_modified").await;
    let desk = site.desk().await;
    site.edit_post(1, json!({"post_content": "Second"})).await;
    site.sql(&format!("UPDATE wp_posts SET post_modified = '{second}', post_modified_gmt = '{second}'"))
        .await;

    desk.sync().await;
    assert_eq!(desk.value("post", 1, "content").await, "Second");
}

async fn a_full_sync_finds_direct_sql(site: Stage) {
    site.add_old_posts(2).await;
    let desk = site.desk().await;
    site.sql(
        "UPDATE wp_posts SET post_content = 'By SQL' WHERE ID = 1001; DELETE FROM wp_posts WHERE ID = 1002",
    )
    .await;
    desk.sync().await;
    assert_eq!(desk.value("post", 1001, "content").await, "Text");

    desk.sync_full().await;
    assert_eq!(desk.value("post", 1001, "content").await, "By SQL");
    assert_eq!(desk.get("post", "1002").await.unwrap_err().kind, ErrorKind::NotFound);
}

async fn losing_much_of_the_site_stops_and_asks(site: Stage) {
    site.add_old_posts(12).await;
    let desk = site.desk().await;
    desk.set("page", 2, json!({"title": "Waiting"})).await;
    site.php("foreach (range(1001, 1012) as $id) wp_delete_post($id, true);").await;

    for _ in 0..2 {
        let error = desk.try_sync().await.unwrap_err();
        assert_eq!(error.kind, ErrorKind::Removals);
        assert_has(&error.message, "12 of 13 Posts");
    }
    assert_eq!(desk.all("post").await.len(), 13);
    assert!(site.writes().is_empty());

    let report = desk.try_sync_with(|options| options.allow_removals = true).await.unwrap();
    assert_eq!((report.removed, report.sent), (12, 1));
    assert_eq!(desk.all("post").await.len(), 1);
}
