//! Copies of records, and the address at which a draft is seen.

use fieldwork_core::{ErrorKind, Link};
use fieldwork_tests::Cli;
use serde_json::json;

use super::stage::{Stage, assert_has, id_of, sync_cleanly};
use crate::window::rig::http_client;

both_ways!(a_copy_is_a_draft_with_the_content_and_nothing_of_the_original_alone);

const ORIGINAL: &str = r#"
    $editor = wp_insert_user(['user_login' => 'ann', 'user_pass' => 'x', 'role' => 'editor']);
    kses_remove_filters();
    $id = wp_insert_post(wp_slash([
        'post_title' => 'Tides', 'post_name' => 'tide-tables', 'post_status' => 'publish', 'post_author' => $editor,
        'post_content' => "<!-- wp:html -->\r\nC:\\tides \"é\"\n<!-- /wp:html -->", 'post_excerpt' => 'Twice a day',
        'post_date' => '2020-03-01 09:30:00', 'comment_status' => 'closed', 'tags_input' => ['moon'],
        'post_category' => [wp_insert_term('Sea', 'category')['term_id']],
        'meta_input' => ['note' => 'a\\b', '_edit_lock' => '1:1', '_wp_old_slug' => 'old', '_thumbnail_id' => 999,
            '_depths' => ['quay' => 4, 7 => [true, 0.5]], 'object' => new stdClass()],
    ]));
    foreach (['red', 'blue', 'red'] as $colour) add_post_meta($id, 'colour', $colour);
    stick_post($id);
    return $id;"#;

async fn a_copy_is_a_draft_with_the_content_and_nothing_of_the_original_alone(site: Stage) {
    let id = site.php(ORIGINAL).await.as_i64().unwrap();
    let author = site.account("author").await;
    let desk = site.desk().await;
    let original = id.to_string();

    desk.duplicate("post", &original).await.unwrap();
    assert_eq!(desk.undo().await.unwrap().unwrap(), "Duplicate post");
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);

    let tag = desk.add("post_tag", json!({"name": "unsent"})).await;
    let mut tags = desk.value("post", id, "tags").await;
    tags.as_array_mut().unwrap().push(tag.into());
    desk.set("post", id, json!({"tags": tags})).await;
    let key = desk.duplicate("post", &original).await.unwrap().key;
    let command = Cli::new(desk.dir.path(), site.admin().password);
    assert_eq!(command.json(&["duplicate", "post", &key]).await["title"], "Tides (copy 2)");
    for _ in 0..2 {
        desk.duplicate("category", "1").await.unwrap();
    }
    sync_cleanly(&desk).await;

    let copy = id_of(&desk, "post", &key).await;
    for column in ["post_content", "post_excerpt", "comment_status"] {
        assert_eq!(site.post(copy, column).await, site.post(id, column).await, "{column}");
    }
    let own = "concat_ws('|', post_title, post_status, post_name, post_author, post_date > '2021')";
    assert_eq!(site.post(copy, own).await, "Tides (copy)|draft||1|1");
    assert_eq!(
        site.post(id, "concat_ws('|', post_title, post_status, post_name)").await,
        "Tides|publish|tide-tables"
    );
    assert_eq!(site.term_names(copy, "post_tag").await, ["moon", "unsent"]);
    assert_eq!(site.term_names(copy, "category").await, ["Sea"]);
    assert_eq!(site.php("return get_option('sticky_posts');").await, json!([id]));
    let keys = format!("wp_postmeta WHERE post_id = {copy} ORDER BY BINARY meta_key");
    let keys = site.column("DISTINCT meta_key", &keys).await;
    assert_eq!(keys, ["_depths", "colour", "note"][usize::from(!site.has_plugin)..]);
    for key in keys {
        assert_eq!(site.meta("post", copy, &key).await, site.meta("post", id, &key).await, "{key}");
    }
    let terms = site.column("name", "wp_terms WHERE name LIKE 'Unc%' ORDER BY term_id").await;
    assert_eq!(terms.len(), 3, "{terms:?}");
    assert!(terms.contains(&"Uncategorized (copy 2)".into()), "{terms:?}");

    let draft = desk.link(&Link::View { type_name: "post".into(), key }).await.unwrap();
    let cookie = "return LOGGED_IN_COOKIE . '=' . rawurlencode(wp_generate_auth_cookie(1, time() + 600, 'logged_in'));";
    let cookie = site.php(cookie).await;
    let page = http_client().get(draft).header("cookie", cookie.as_str().unwrap()).send().await.unwrap();
    assert_eq!(page.status(), 200);
    assert_has(&page.text().await.unwrap(), "<title>Tides (copy)");

    assert_has(&desk.duplicate("user", "1").await.unwrap_err().message, "cannot be duplicated");
    assert_eq!(desk.duplicate("post", "404").await.unwrap_err().kind, ErrorKind::NotFound);
    let desk = site.desk_of(&author).await;
    for (type_name, id) in [("post", original.as_str()), ("page", "2")] {
        assert_eq!(desk.duplicate(type_name, id).await.unwrap_err().kind, ErrorKind::ReadOnly);
    }
}

#[tokio::test]
async fn a_copy_takes_no_exclusive_flag_and_nothing_closed_to_the_account() {
    let site = Stage::with_plugin().await;
    let fields = json!([
        {"key": "lead", "type": "toggle", "exclusive": true},
        {"key": "margin", "type": "text", "capability": "manage_options"},
        {"key": "_berth", "type": "text"},
    ]);
    let model = json!({"boxes": {"main": {"title": "Main", "show": {"on": "post", "types": ["post"]}, "fields": fields}}});
    let admin = site.desk().await;
    let file = admin.dir.path().join("model.json");
    std::fs::write(&file, model.to_string()).unwrap();
    admin.import_model(&file, false).await.unwrap();
    sync_cleanly(&admin).await;
    let contributor = site.account("contributor").await;
    let meta = json!({"lead": "1", "margin": "40", "_berth": "B2", "_hidden": "x"});
    let id = site
        .add_post(json!({
            "post_title": "Mine", "post_status": "pending", "post_author": contributor.id, "post_password": "tide",
            "meta_input": meta,
        }))
        .await;

    let desk = site.desk_of(&contributor).await;
    let key = desk.duplicate("post", &id.to_string()).await.unwrap().key;
    sync_cleanly(&desk).await;
    let copy = id_of(&desk, "post", &key).await;
    let rows = format!("wp_postmeta WHERE post_id = {copy} AND meta_key <> '_edit_last'");
    assert_eq!(site.column("concat(meta_key, '=', meta_value)", &rows).await, ["_berth=B2"]);
    assert_eq!(site.meta("post", id, "lead").await, ["1"]);
}
