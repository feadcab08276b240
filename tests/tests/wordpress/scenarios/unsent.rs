//! Unsent work goes to a file and comes back.

use std::fs;
use std::path::PathBuf;

use fieldwork_core::{Action, ErrorKind};
use fieldwork_tests::Desk;
use serde_json::json;

use super::stage::{Stage, assert_has, sync_cleanly};

both_ways!(work_moves_to_a_fresh_store, importing_into_the_same_store_doubles_nothing);

async fn work_and_export(desk: &Desk) -> PathBuf {
    let tag = desk.add("post_tag", json!({"name": "Carried"})).await;
    desk.add("post", json!({"title": "Carried", "date": "2021-03-01", "tags": [tag]})).await;
    desk.set("post", 1, json!({"title": "Édité", "meta.note": "Carried"})).await;
    desk.act("page", 2, Action::Delete).await;
    let file = desk.dir.path().join("unsent.json");
    assert_eq!(desk.export_unsent(&file).await.unwrap(), 4);
    file
}

async fn assert_work_arrived_once(site: &Stage) {
    let id = site.cell("ID", "wp_posts WHERE post_title = 'Carried' AND post_type = 'post'").await;
    assert_eq!(site.term_names(id.parse().unwrap(), "post_tag").await, ["Carried"]);
    assert_eq!(site.post(1, "post_title").await, "Édité");
    assert_eq!(site.meta("post", 1, "note").await, ["Carried"]);
    assert_eq!(site.count("wp_posts WHERE ID = 2").await, 0);
}

async fn work_moves_to_a_fresh_store(site: Stage) {
    let old = site.desk().await;
    let file = work_and_export(&old).await;
    site.edit_post(1, json!({"post_content": "Theirs"})).await;

    let fresh = Desk::connect(&site, &site.admin()).await;
    assert_eq!(fresh.import_unsent(&file).await.unwrap().records, 4);
    sync_cleanly(&fresh).await;
    assert_work_arrived_once(&site).await;
    assert_eq!(site.post(1, "post_content").await, "Theirs");
}

async fn importing_into_the_same_store_doubles_nothing(site: Stage) {
    let desk = site.desk().await;
    let file = work_and_export(&desk).await;
    assert_eq!(desk.import_unsent(&file).await.unwrap().records, 0);
    desk.act("post", 1, Action::Revert { names: Vec::new() }).await;
    assert_eq!(desk.import_unsent(&file).await.unwrap().records, 1);
    sync_cleanly(&desk).await;

    assert_eq!(desk.import_unsent(&file).await.unwrap().records, 0);
    assert_eq!(sync_cleanly(&desk).await.sent, 0);
    assert_work_arrived_once(&site).await;
}

#[tokio::test]
async fn an_import_that_meets_newer_work_is_a_conflict_and_can_be_undone() {
    let site = Stage::with_plugin().await;
    let old = site.desk().await;
    let file = work_and_export(&old).await;
    site.edit_post(1, json!({"post_title": "Theirs"})).await;
    let desk = site.desk().await;

    assert_has(&desk.import_unsent(&file).await.unwrap().warnings.concat(), "now in conflict");
    assert_eq!(desk.summary().await.unwrap().conflicts, 1);
    desk.undo().await.unwrap();
    assert_eq!(desk.status().await.unwrap().pending, []);
}

#[tokio::test]
async fn a_file_for_another_site_or_of_another_kind_is_refused_whole() {
    let site = Stage::with_plugin().await;
    let old = site.desk().await;
    let file = work_and_export(&old).await;
    let good = fs::read_to_string(&file).unwrap();
    let desk = Desk::connect(&site, &site.admin()).await;
    let bad_files: [(Vec<u8>, &str); 8] = [
        (good.replace("2021-03-01T", "01/03/2021 ").into(), "will not do for a post's date"),
        (good.replace(site.url(), "https://example.com").into(), "made for https://example.com"),
        (good.replace("\"version\": 1", "\"version\": 2").into(), "newer Fieldwork"),
        (good.replace("\"new-", "\"old-").into(), "no usable id"),
        (good.as_bytes()[..good.find("\"work\"").unwrap()].into(), "not a file of unsent work"),
        ("[".repeat(100_000).into(), "not a file of unsent work"),
        (Vec::new(), "not a file of unsent work"),
        (b"{\"caf\xe9\"}".into(), "not UTF-8"),
    ];
    for (bytes, complaint) in bad_files {
        fs::write(&file, bytes).unwrap();
        let error = desk.import_unsent(&file).await.unwrap_err();
        assert_eq!(error.kind, ErrorKind::Invalid);
        assert_has(&error.message, complaint);
    }
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);

    fs::write(&file, format!("\u{feff}{}", good.replace('\n', "\r\n"))).unwrap();
    assert_eq!(desk.import_unsent(&file).await.unwrap().records, 4);
}
