//! Files go before the records that use them, which then get the site's ids and addresses.

use fieldwork_core::{Action as Edit, RecordState, UploadState};
use fieldwork_tests::{Action, Gate, Reply};
use serde_json::json;

use super::super::stage::{Stage, assert_has, id_of, only_pending, sync_cleanly};
use super::{ITEMS, add, add_with, from, is_chunk, is_upload, text, with_exif};

both_ways!(
    a_post_made_offline_gets_the_ids_and_the_addresses_that_the_site_chose,
    any_name_is_uploaded_and_stays_the_title,
    a_file_that_the_server_finds_too_large,
    the_sites_own_upload_rules_decide,
    an_upload_is_paused_resumed_and_cancelled,
    what_shows_a_discarded_file_is_kept_back,
    one_file_is_tried_again_and_nothing_else_is_sent,
);

async fn a_post_made_offline_gets_the_ids_and_the_addresses_that_the_site_chose(site: Stage) {
    site.mu_plugin("small", "add_filter('big_image_size_threshold', fn () => 500);");
    site.mu_plugin(
        "meta",
        "add_action('init', fn () => register_meta('post', 'photos', ['type' => 'object', 'single' => true,
        'show_in_rest' => ['schema' => ['additionalProperties' => ['type' => 'string']]]]));",
    );
    site.add_item("taken.png", &site.picture("png", 10, 10).await, json!({})).await;
    let desk = site.desk().await;
    let (wide, sideways) =
        (site.picture("jpeg", 900, 600).await, with_exif(site.picture("jpeg", 80, 40).await));
    site.go_offline();
    let post = desk.add("post", json!({"title": "Trip", "status": "publish"})).await;
    let large = add_with(&desk, "large.jpg", &wide, json!({"uploaded_to": post})).await;
    let turned = add(&desk, "turned.jpg", &sideways).await;
    let taken = add(&desk, "taken.png", &site.picture("png", 20, 20).await).await;
    desk.set("attachment", &large.key, json!({"alt_text": "Alt", "caption": "Cap", "description": "About"}))
        .await;
    let sizes = desk.media_details(&large.key).await.unwrap().sizes;
    let medium = sizes.iter().find(|size| size.name == "medium").unwrap();
    assert_eq!((medium.width, medium.height), (300, 200));
    let content = |ids: [String; 3], number: String, urls: [&str; 3]| {
        format!(
            r#"<!-- wp:image {{"id":{number}}} --><img src="{}" class="wp-image-{}"/><!-- /wp:image -->
            [gallery ids="{}"] <a href="{}">One</a> {}"#,
            urls[0],
            ids[0],
            ids.join(","),
            urls[1],
            urls[2]
        )
    };
    let keys = [&large, &turned, &taken].map(|item| item.key.clone());
    let draft = content(keys.clone(), format!("\"{}\"", large.key), [&medium.url, &turned.url, &taken.url]);
    let meta = json!({&large.key: large.url});
    desk.set("post", &post, json!({"content": draft, "featured_media": turned.key, "meta.photos": meta}))
        .await;
    site.go_online();
    site.clear_requests();

    sync_cleanly(&desk).await;
    let post_id = id_of(&desk, "post", &post).await;
    let mut ids = [0; 3];
    for (id, key) in ids.iter_mut().zip(&keys) {
        *id = id_of(&desk, "attachment", key).await;
    }
    let urls = [
        site.url_of(ids[0], "medium").await,
        site.url_of(ids[1], "full").await,
        site.url_of(ids[2], "full").await,
    ];
    let scaled = site.url_of(ids[0], "full").await;
    for (url, ending) in
        urls.iter().chain([&scaled]).zip(["-300x200.jpg", "-rotated.jpg", "-1.png", "-scaled.jpg"])
    {
        assert!(url.ends_with(ending), "{url}");
    }
    let sent = content(ids.map(|id| id.to_string()), ids[0].to_string(), urls.each_ref().map(String::as_str));
    assert_eq!(site.post(post_id, "post_content").await, sent);
    assert_eq!(site.meta("post", post_id, "_thumbnail_id").await, [ids[1].to_string()]);
    let photos = format!("a:1:{{i:{};s:{}:\"{scaled}\";}}", ids[0], scaled.len());
    assert_eq!(site.meta("post", post_id, "photos").await, [photos]);
    let texts = "concat_ws('|', post_name, post_excerpt, post_content, post_parent)";
    assert_eq!(site.post(ids[0], texts).await, format!("large|Cap|About|{post_id}"));
    assert_eq!(site.post(ids[1], texts).await, "turned|||0");
    assert_eq!(site.meta("post", ids[0], "_wp_attachment_image_alt").await, ["Alt"]);
    assert!(site.original(ids[0]).await == wide && site.original(ids[1]).await == sideways);
    let folder = desk.dir.path().to_str().unwrap();
    for request in site.requests() {
        let sent = request.target.clone() + &request.text();
        let secrets = keys.iter().map(String::as_str).chain(["fieldwork.invalid", folder]);
        assert_eq!(secrets.filter(|secret| sent.contains(secret)).count(), 0, "{}", request.target);
    }

    // The editor still shows the draft, and the user types on.
    let mut edit = fieldwork_core::Edit::new("content", fieldwork_core::Input::Text(format!("{draft} More")));
    edit.seen = Some(fieldwork_core::Input::Text(draft));
    desk.act("post", post_id, Edit::Type { edits: vec![edit] }).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.post(post_id, "post_content").await, format!("{sent} More"));
}

async fn any_name_is_uploaded_and_stays_the_title(site: Stage) {
    let desk = site.desk().await;
    let names =
        ["Зимний лес 雪", "Ann's \"best\"; final", "50% a+b=c #1", "back\\slash.v2", &"é".repeat(120)];
    for (at, name) in names.iter().enumerate() {
        let path = desk.dir.path().join(format!("{name}.txt"));
        std::fs::write(&path, text(40 + at)).unwrap();
        desk.add_media(&[path], &from(json!({})), &|_, _| {}, &Default::default()).await.unwrap();
    }
    sync_cleanly(&desk).await;
    assert_eq!(site.column("post_title", &format!("{ITEMS} ORDER BY ID")).await, names);
    let first = site.cell("min(ID)", ITEMS).await.parse().unwrap();
    assert!(site.original_path(first).await.ends_with("Зимний-лес-雪.txt"));
}

async fn a_file_that_the_server_finds_too_large(site: Stage) {
    let desk = site.desk().await;
    let padded = [site.picture("jpeg", 200, 100).await, text(500_000)].concat();
    let photo = add(&desk, "photo.jpg", &padded).await;
    let post = desk.add("post", json!({"title": "Trip", "featured_media": photo.key})).await;
    // PHP claims 8 MB.
    site.intercept(|request| match request.body.len() > 100_000 {
        true => Action::answer(Reply::new(413, "<h1>413 Request Entity Too Large</h1>")),
        false => Action::pass(),
    });
    if site.has_plugin {
        sync_cleanly(&desk).await;
        assert!(site.original(id_of(&desk, "attachment", &photo.key).await).await == padded);
        return assert_eq!(site.partial_files(), [""; 0].map(std::path::PathBuf::from));
    }
    // One is past PHP's limit, which lets the request through without its body.
    let long = add(&desk, "long.txt", &text(9 << 20)).await;
    site.intercept(|request| match (100_000..1_000_000).contains(&request.body.len()) {
        true => Action::answer(Reply::new(413, "<h1>413 Request Entity Too Large</h1>")),
        false => Action::pass(),
    });
    assert_eq!(desk.sync().await.summary.refused, 3);
    let uploads = desk.uploads().await.unwrap();
    let offers: Vec<_> =
        uploads.iter().map(|upload| (upload.state, upload.too_large, upload.can_resize)).collect();
    assert_eq!(offers, [(UploadState::Refused, true, true), (UploadState::Refused, true, false)]);
    assert_has(uploads[0].problem.as_ref().unwrap(), "Resize it");
    assert_has(&desk.record("post", &post).await.pending.unwrap().reason.unwrap(), "“photo”");

    desk.act("attachment", &long.key, Edit::Delete).await;
    desk.edit_image(&photo.key, &from(json!({"resize": {"width": 100}}))).await.unwrap();
    sync_cleanly(&desk).await;
    let sent = site.original(id_of(&desk, "attachment", &photo.key).await).await;
    assert_eq!(site.describe(&sent).await, "image/jpeg 100x50 red blue");
}

async fn the_sites_own_upload_rules_decide(site: Stage) {
    let desk = site.desk_of(&site.account("author").await).await;
    add(&desk, "secret.txt", &text(50)).await;
    add(&desk, "fine.txt", &text(60)).await;
    site.mu_plugin(
        "rule",
        "add_filter('wp_handle_upload_prefilter',
        fn ($file) => $file['name'] === 'secret.txt' ? ['error' => 'No secrets here.'] + $file : $file);",
    );
    desk.sync().await;
    assert_has(&only_pending(&desk).await.reason.unwrap(), "No secrets here.");
    assert_eq!(site.column("post_title", ITEMS).await, ["fine"]);
    assert_eq!(site.partial_files().len(), 0);

    site.remove_mu_plugin("rule");
    sync_cleanly(&desk).await;
    assert_eq!(site.count(ITEMS).await, 2);
}

async fn an_upload_is_paused_resumed_and_cancelled(site: Stage) {
    let desk = site.desk().await;
    let bytes = text(5 << 20);
    let (first, second) = (add(&desk, "first.txt", &bytes).await, add(&desk, "second.txt", &text(9)).await);
    let third = add(&desk, "third.txt", &text(10)).await;
    let gate = Gate::new();
    site.intercept_once(|request| is_chunk(request) || is_upload(request), Action::hold_reply(&gate));
    let user = async {
        gate.reached().await;
        let uploads = loop {
            let uploads = desk.uploads().await.unwrap();
            if uploads[0].sent_bytes >= 4 << 20 {
                break uploads;
            }
        };
        assert_eq!([uploads[0].state, uploads[1].state], [UploadState::Uploading, UploadState::Waiting]);
        desk.act("attachment", &first.key, Edit::Hold).await;
        desk.act("attachment", &second.key, Edit::Hold).await;
        desk.act("attachment", &third.key, Edit::Delete).await;
        gate.release().await;
    };
    tokio::join!(desk.sync(), user);
    // Without the plugin, all of the first file had left before the pause.
    assert_eq!(site.count(ITEMS).await, usize::from(!site.has_plugin));
    let paused = desk.uploads().await.unwrap();
    assert!(
        paused.len() == 1 + usize::from(site.has_plugin)
            && paused.iter().all(|upload| upload.state == UploadState::Paused)
    );

    site.clear_requests();
    desk.act("attachment", &first.key, Edit::Release).await;
    desk.act("attachment", &second.key, Edit::Release).await;
    sync_cleanly(&desk).await;
    assert!(site.requests().iter().map(|request| request.body.len()).sum::<usize>() < 2 << 20);
    assert_eq!(site.column("post_title", &format!("{ITEMS} ORDER BY ID")).await, ["first", "second"]);
    assert!(site.original(id_of(&desk, "attachment", &first.key).await).await == bytes);
}

async fn what_shows_a_discarded_file_is_kept_back(site: Stage) {
    let desk = site.desk().await;
    let photo = add(&desk, "photo.png", &site.picture("png", 9, 9).await).await;
    let content = format!("My text <img src=\"{}\">", photo.url);
    let shows = desk.add("post", json!({"title": "Shows", "content": content})).await;
    desk.add("post", json!({"title": "Features", "featured_media": photo.key})).await;
    let foreign =
        desk.add("post", json!({"content": "https://fieldwork.invalid/new-0123456789/full/a.png"})).await;
    desk.act("attachment", &photo.key, Edit::Delete).await;

    assert_eq!(desk.sync().await.sent, 1);
    assert_eq!(desk.value("post", &shows, "content").await, content);
    for (key, reason) in [(&shows, "thrown away"), (&foreign, "not in this site's library")] {
        let pending = desk.record("post", key).await.pending.unwrap();
        assert_eq!(pending.state, RecordState::Refused);
        assert_has(&pending.reason.unwrap(), reason);
    }
}

#[tokio::test]
async fn new_posts_that_name_each_other_stay_drafts_until_they_are_whole() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    let one = desk.add("post", json!({"title": "One", "status": "publish"})).await;
    let other = desk
        .add("post", json!({"title": "Other", "status": "publish", "content": format!("?p={one}")}))
        .await;
    desk.set("post", &one, json!({"content": format!("?p={other}")})).await;
    site.mu_plugin("watch", "add_action('publish_post', fn ($id, $post) => add_post_meta($id, 'went_live', $post->post_content), 10, 2);");
    sync_cleanly(&desk).await;
    let (one, other) = (id_of(&desk, "post", &one).await, id_of(&desk, "post", &other).await);
    assert_eq!(site.meta("post", one, "went_live").await, [format!("?p={other}")]);
}

async fn one_file_is_tried_again_and_nothing_else_is_sent(site: Stage) {
    site.mu_plugin(
        "full",
        "add_filter('wp_handle_upload_prefilter', $full = fn ($file) => ['error' => 'Full.'] + $file);
        add_filter('wp_handle_sideload_prefilter', $full);",
    );
    let desk = site.desk().await;
    let (map, _) = (add(&desk, "map.txt", &text(9)).await, add(&desk, "log.txt", &text(10)).await);
    desk.sync().await;
    assert_eq!(desk.uploads().await.unwrap()[0].state, UploadState::Refused);
    site.remove_mu_plugin("full");
    desk.set("post", 1, json!({"title": "Not ready", "content": map.url})).await;

    desk.try_sync_with(|options| options.only_upload = Some(map.key.clone())).await.unwrap();
    assert_eq!(site.column("post_title", ITEMS).await, ["map"]);
    assert_eq!(site.column("post_title", "wp_posts WHERE ID = 1").await, ["Hello world!"]);

    sync_cleanly(&desk).await;
    let url = site.url_of(id_of(&desk, "attachment", &map.key).await, "full").await;
    assert_eq!(site.column("post_content", "wp_posts WHERE ID = 1").await, [url]);
    assert_eq!(site.column("post_content", ITEMS).await, ["", ""]);
}
