//! What the site stores is what was typed, or the user is told.

use fieldwork_core::{Action, Edit, ErrorKind, Input, MetaValue, RecordState};
use serde_json::{Value, json};

use super::stage::{Stage, assert_has, history_has, id_of, only_pending, sync_cleanly};

both_ways!(
    awkward_text_is_stored_as_typed,
    registered_meta_of_each_type_keeps_its_shape,
    every_value_of_a_post_is_written,
    no_date_shifts_in_another_time_zone,
    a_term_that_exists_by_now_is_adopted,
    a_value_that_the_site_alters_or_drops_is_noticed,
    an_error_after_a_partial_save_is_looked_into,
    a_box_without_a_nonce_check_wipes_no_field,
    records_that_name_each_other_in_meta_both_arrive,
);

async fn awkward_text_is_stored_as_typed(site: Stage) {
    let desk = site.desk().await;
    let awkward = r#"C:\new\\ "a" 'b' {"k":"\u00e9\n"} 🍰 100% $1"#;
    let rows = json!([awkward, "0", "", "a:1:{i:0;i:1;}", "i:5;"]);
    let key = desk.add("post", json!({"title": awkward, "content": awkward, "excerpt": "0"})).await;
    desk.set_rows("post", &key, "colour", rows.clone()).await;
    desk.set("post", 1, json!({"title": "0", "content": "", "excerpt": awkward, "meta.note": "0"})).await;
    desk.set("comment", 1, json!({"content": awkward, "meta.note": awkward})).await;
    desk.set("category", 1, json!({"description": awkward, "meta.note": "b:0;"})).await;
    desk.set("user", 1, json!({"description": awkward})).await;
    sync_cleanly(&desk).await;

    let id = id_of(&desk, "post", &key).await;
    let texts = "concat_ws('|', post_title, post_content, post_excerpt)";
    assert_eq!(site.post(id, texts).await, format!("{awkward}|{awkward}|0"));
    assert_eq!(site.post(1, texts).await, format!("0||{awkward}"));
    assert_eq!(site.php(&format!("return get_post_meta({id}, 'colour');")).await, rows);
    assert_eq!(desk.value("post", id, "meta.colour").await, rows);
    assert_eq!(site.meta("post", 1, "note").await, ["0"]);
    assert_eq!(site.comment(1, "comment_content").await, awkward);
    assert_eq!(site.meta("comment", 1, "note").await, [awkward]);
    assert_eq!(site.cell("description", "wp_term_taxonomy WHERE term_id = 1").await, awkward);
    assert_eq!(site.php("return get_term_meta(1, 'note', true);").await, "b:0;");
    assert_eq!(site.meta("user", 1, "description").await, [awkward]);
}

async fn registered_meta_of_each_type_keeps_its_shape(site: Stage) {
    site.mu_plugin(
        "typed",
        "add_action('init', function () {
            $numbers = ['schema' => ['items' => ['type' => 'integer']]];
            $hours = ['schema' => ['additionalProperties' => ['type' => 'string']]];
            $types = ['integer' => true, 'number' => true, 'boolean' => true, 'array' => $numbers, 'object' => $hours];
            foreach ($types as $type => $rest) {
                register_meta('post', $type, ['type' => $type, 'single' => true, 'show_in_rest' => $rest]);
            }
        });",
    );
    let desk = site.desk().await;
    let stored = async || {
        let keys = "'integer', 'number', 'boolean', 'array', 'object'";
        let from = format!("wp_postmeta WHERE post_id = 1 AND meta_key IN ({keys}) ORDER BY meta_key");
        site.column("meta_value", &from).await
    };
    let values = json!({
        "meta.array": [3, 1], "meta.boolean": true, "meta.integer": "12", "meta.number": 1.5,
        "meta.object": {"tue": "9", "mon": "10"},
    });
    desk.set("post", 1, values).await;
    sync_cleanly(&desk).await;
    let hours = r#"a:2:{s:3:"tue";s:1:"9";s:3:"mon";s:2:"10";}"#;
    assert_eq!(stored().await, ["a:2:{i:0;i:3;i:1;i:1;}", "1", "12", "1.5", hours]);

    let values = json!({
        "meta.array": [], "meta.boolean": false, "meta.integer": null, "meta.number": 0, "meta.object": null,
    });
    desk.set("post", 1, values).await;
    sync_cleanly(&desk).await;
    assert_eq!(stored().await, ["a:0:{}", "", "0"]);
}

async fn every_value_of_a_post_is_written(site: Stage) {
    site.mu_plugin(
        "looks",
        "add_filter('theme_page_templates', fn() => ['wide.php' => 'Wide']);
        add_action('after_setup_theme', fn() => add_theme_support('post-formats', ['aside']), 99);",
    );
    let desk = site.desk().await;
    desk.set("page", 2, json!({"template": "wide.php", "menu_order": -3, "parent": 3, "slug": "about"}))
        .await;
    desk.set("post", 1, json!({"format": "aside", "password": "open", "ping_status": "closed"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(2, "concat_ws('|', menu_order, post_parent, post_name)").await, "-3|3|about");
    assert_eq!(site.meta("post", 2, "_wp_page_template").await, ["wide.php"]);
    assert_eq!(site.post(1, "concat_ws('|', post_password, ping_status)").await, "open|closed");
    assert_eq!(site.term_names(1, "post_format").await, ["post-format-aside"]);

    desk.set("page", 2, json!({"template": "", "menu_order": 0, "parent": 0})).await;
    desk.set("post", 1, json!({"format": "standard", "password": "", "status": "private"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(2, "concat(menu_order, post_parent)").await, "00");
    assert_eq!(site.php("return [get_page_template_slug(2), get_post_format(1)];").await, json!(["", false]));
    assert_eq!(site.post(1, "concat(post_password, post_status)").await, "private");
}

async fn no_date_shifts_in_another_time_zone(site: Stage) {
    site.php("update_option('timezone_string', 'Pacific/Auckland');").await;
    let dated = site.add_post(json!({"post_title": "Dated", "post_date": "2020-07-01 09:30:00"})).await;
    let draft = site.add_post(json!({"post_title": "Draft", "post_status": "draft"})).await;
    let desk = site.desk().await;
    assert_eq!(desk.value("post", dated, "date").await, "2020-07-01T09:30:00");
    desk.set("post", dated, json!({"title": "Still dated"})).await;
    desk.set("post", draft, json!({"title": "Still a draft"})).await;
    sync_cleanly(&desk).await;
    assert!(site.writes().iter().all(|write| !write.text().contains("\"date")));
    let dates = "concat(post_date, '|', post_date_gmt)";
    assert_eq!(site.post(dated, dates).await, "2020-07-01 09:30:00|2020-06-30 21:30:00");
    assert_eq!(site.post(draft, "post_date_gmt").await, "0000-00-00 00:00:00");

    desk.set("post", draft, json!({"date": "2090-07-01 09:30", "status": "future"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(draft, dates).await, "2090-07-01 09:30:00|2090-06-30 21:30:00");
}

async fn a_term_that_exists_by_now_is_adopted(site: Stage) {
    let desk = site.desk().await;
    let key = desk.add("category", json!({"name": "Events", "description": "Mine"})).await;
    desk.set("post", 1, json!({"categories": [key]})).await;
    let theirs = site.php("return wp_insert_term('events', 'category')['term_id'];").await;

    sync_cleanly(&desk).await;
    assert_eq!(id_of(&desk, "category", &key).await, theirs);
    assert_eq!(site.term_names(1, "category").await, ["events"]);
    assert_eq!(site.cell("description", &format!("wp_term_taxonomy WHERE term_id = {theirs}")).await, "Mine");
    assert_eq!(desk.all("category").await.len(), 2);
}

async fn a_value_that_the_site_alters_or_drops_is_noticed(site: Stage) {
    site.mu_plugin(
        "deaf",
        "foreach (['add', 'update'] as $verb) add_filter(\"{$verb}_post_metadata\",
            fn($done, $id, $key) => $key === 'note' ? true : $done, 10, 3);",
    );
    let id = site.add_titled("Other").await;
    let desk = site.desk().await;
    desk.set("post", id, json!({"slug": "hello-world", "meta.note": "Dropped"})).await;

    let report = desk.sync().await;
    let [notice] = &report.notices[..] else { panic!("{report:?}") };
    assert_eq!((&*notice.change.before.text, &*notice.change.after.text), ("hello-world", "hello-world-2"));
    assert_eq!(site.post(id, "post_name").await, "hello-world-2");
    assert!(history_has(&desk, id, "hello-world").await);
    let pending = only_pending(&desk).await;
    assert_eq!(pending.state, RecordState::Refused);
    assert_has(&pending.reason.unwrap(), "note");
    assert_eq!(desk.value("post", id, "meta.note").await, json!(["Dropped"]));

    desk.act("post", id, Action::DismissNotices).await;
    assert_eq!(desk.summary().await.unwrap().notices, 0);
}

#[tokio::test]
async fn unregistered_meta_waits_on_a_stock_site_and_the_rest_is_sent() {
    let site = Stage::stock().await;
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Sent", "meta.price": "12"})).await;
    desk.sync().await;
    assert_eq!(site.post(1, "post_title").await, "Sent");
    assert_has(&only_pending(&desk).await.reason.unwrap(), "needs the Fieldwork plugin");
    assert_eq!(desk.value("post", 1, "meta.price").await, json!(["12"]));
}

async fn an_error_after_a_partial_save_is_looked_into(site: Stage) {
    let desk = site.desk().await;
    site.mu_plugin(
        "strict",
        "add_filter('add_post_metadata', fn($done, $id, $key) => $key === 'note' ? wp_die('No notes today') : $done, 10, 3);",
    );
    desk.set("post", 1, json!({"title": "Saved", "meta.note": "Refused"})).await;
    desk.sync().await;
    let pending = only_pending(&desk).await;
    assert_eq!(pending.state, RecordState::Refused);
    assert_has(&pending.reason.unwrap(), "No notes today");
    let waiting: Vec<&str> = pending.changes.iter().map(|change| change.name.as_str()).collect();
    let title_is_saved = site.post(1, "post_title").await == "Saved";
    assert_eq!(waiting, if title_is_saved { vec!["meta.note"] } else { vec!["title", "meta.note"] });

    site.remove_mu_plugin("strict");
    sync_cleanly(&desk).await;
    assert_eq!(site.post(1, "post_title").await, "Saved");
    assert_eq!(site.meta("post", 1, "note").await, ["Refused"]);
}

async fn a_box_without_a_nonce_check_wipes_no_field(site: Stage) {
    site.php("add_post_meta(1, 'note', 'on'); add_post_meta(1, '_featured', 'on');").await;
    site.mu_plugin(
        "box",
        "add_action('save_post_post', function ($id) {
            foreach (['note', '_featured'] as $key) update_post_meta($id, $key, isset($_POST[$key]) ? 'on' : 'off');
        });",
    );
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Only the title"})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.meta("post", 1, "note").await, ["on"]);
    // Stock REST can neither see nor put back a key that is not registered. The manual says so.
    assert_eq!(site.meta("post", 1, "_featured").await, [if site.has_plugin { "on" } else { "off" }]);
}

async fn records_that_name_each_other_in_meta_both_arrive(site: Stage) {
    let desk = site.desk().await;
    let one = desk.add("post", json!({"title": "One"})).await;
    let two = desk.add("post", json!({"title": "Two", "meta.related": one})).await;
    desk.set("post", &one, json!({"meta.related": format!("{two},{one}")})).await;
    sync_cleanly(&desk).await;

    let (one, two) = (id_of(&desk, "post", &one).await, id_of(&desk, "post", &two).await);
    assert_eq!(site.meta("post", one, "related").await, [format!("{two},{one}")]);
    assert_eq!(site.meta("post", two, "related").await, [one.to_string()]);
    // Only the temporary slug of a stock create may hold a local id.
    assert!(site.writes().iter().all(|write| !write.text().replace("fieldwork-new-", "").contains("new-")));
}

#[tokio::test]
async fn a_tree_edit_keeps_key_order_types_and_the_other_rows() {
    let site = Stage::with_plugin().await;
    let tree = |last| format!(r#"a:5:{{s:1:"z";i:1;i:7;d:0.5;s:1:"b";b:0;s:1:"n";N;s:1:"a";s:1:"{last}";}}"#);
    let (object, odd) = (r#"O:8:"stdClass":0:{}"#, "a:1:{i:0;d:1.50;} ");
    let rows = [object, &tree(1), odd].map(|row| format!("(1, '_data', '{row}')")).join(",");
    site.sql(&format!("INSERT INTO wp_postmeta (post_id, meta_key, meta_value) VALUES {rows}")).await;
    let desk = site.desk().await;
    let error = desk.try_set("post", 1, json!({"meta._data": "Flat"})).await.unwrap_err();
    assert_has(&error.message, "PHP object");

    desk.set_rows("post", 1, "_data", desk.value("post", 1, "meta._data").await).await;
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);

    let meta = desk.record("post", 1).await.meta;
    let mut rows = meta.into_iter().find(|entry| entry.key == "_data").unwrap().rows;
    let MetaValue::Array(entries) = &mut rows[1] else { panic!("{rows:?}") };
    entries[4].1 = MetaValue::Text("2".into());
    desk.act("post", 1, Action::Set { edits: vec![Edit::new("meta._data", Input::Rows(rows))] }).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.meta("post", 1, "_data").await, [object, &tree(2), odd]);
}

#[tokio::test]
async fn values_up_to_the_limits_arrive_and_those_past_them_are_refused() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    let nested = |depth| (0..depth).fold(json!("core"), |inner, _| json!([inner]));
    let past_limits: [(Value, &str); 4] = [
        (json!({"title": "Unsaved too", "content": "x".repeat((8 << 20) + 1)}), "8 MiB"),
        (json!({"meta.deep": nested(33)}), "32 levels"),
        (json!({format!("meta.{}", "k".repeat(256)): "x"}), "255 characters"),
        (json!({"date": "next Tuesday"}), "2026-03-01 09:30"),
    ];
    for (values, limit) in past_limits {
        let error = desk.try_set("post", 1, values).await.unwrap_err();
        assert_eq!(error.kind, ErrorKind::Invalid);
        assert_has(&error.message, limit);
    }
    assert_eq!(desk.summary().await.unwrap().unsent(), 0);

    desk.set("post", 1, json!({"meta.deep": nested(32), "meta.large": "x".repeat(1 << 20)})).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.php("return get_post_meta(1, 'deep', true);").await, nested(32));
    assert_eq!(site.meta("post", 1, "large").await[0].len(), 1 << 20);
}
