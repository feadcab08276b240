//! The site's own items: listed, edited, cached, traced and deleted.

use fieldwork_core::{Action, CacheReport, ErrorKind, Rendition};
use fieldwork_tests::{Desk, WordPress};
use serde_json::json;

use super::super::stage::{Stage, only_pending, sync_cleanly};
use super::{ITEMS, add, add_with, file, from, text, titles};

both_ways!(
    items_are_edited_merged_and_deleted_like_any_record,
    the_library_is_filtered_and_says_where_an_item_is_used,
    pictures_are_cached_for_offline_use,
);

async fn fill(desk: &Desk) -> CacheReport {
    desk.fill_media_cache(&|_| {}, &Default::default()).await.unwrap()
}

async fn items_are_edited_merged_and_deleted_like_any_record(site: Stage) {
    let post = site.add_titled("Trip").await;
    let texts =
        json!({"post_title": "Old", "post_content": "One\n\nTwo\n\nThree", "post_excerpt": "A \\\\ cap"});
    let id = site.add_item("sea.png", &site.picture("png", 20, 20).await, texts).await;
    let desk = site.desk().await;
    let edits = json!({"alt_text": "Waves", "description": "First\n\nTwo\n\nThree", "post": post, "meta.note": "Mine"});
    desk.set("attachment", id, edits).await;
    site.edit_post(id, json!({"post_title": "New", "post_content": "One\n\nTwo\n\nLast"})).await;
    sync_cleanly(&desk).await;
    let columns =
        "concat_ws('|', post_title, post_content, post_excerpt, post_parent, post_status, post_mime_type)";
    assert_eq!(
        site.post(id, columns).await,
        format!("New|First\n\nTwo\n\nLast|A \\ cap|{post}|inherit|image/png")
    );
    assert_eq!(site.meta("post", id, "_wp_attachment_image_alt").await, ["Waves"]);
    assert_eq!(site.meta("post", id, "note").await, ["Mine"]);

    desk.set("attachment", id, json!({"alt_text": "Surf"})).await;
    site.php_with(
        "update_post_meta($args[0], '_wp_attachment_image_alt', 'Foam'); wp_delete_post($args[1], true);",
        json!([id, post]),
    )
    .await;
    desk.sync().await;
    assert!(only_pending(&desk).await.conflict.is_some());
    assert_eq!(desk.value("attachment", id, "post").await, 0);
    desk.keep("attachment", id, fieldwork_core::Keep::Theirs).await;

    let author = site.desk_of(&site.account("author").await).await;
    assert_eq!(titles(&author, json!({})).await, ["New"]);
    assert!(file(&author, id, Rendition::Thumbnail).await.is_some());
    assert_eq!(author.try_act("attachment", id, Action::Delete).await.unwrap_err().kind, ErrorKind::ReadOnly);

    let path = site.original_path(id).await;
    desk.act("attachment", id, Action::Delete).await;
    sync_cleanly(&desk).await;
    assert!(site.count(ITEMS).await == 0 && !path.exists());
}

async fn the_library_is_filtered_and_says_where_an_item_is_used(site: Stage) {
    let (post, png) = (site.add_titled("Trip").await, site.picture("png", 400, 200).await);
    let cover = site.add_item("cover.png", &png, json!({"post_date": "2024-03-05 10:00:00"})).await;
    site.add_item("map.png", &png, json!({"post_date": "2025-01-05 10:00:00", "post_parent": post})).await;
    site.add_item(
        "price-list.txt",
        b"Prices",
        json!({"post_date": "2025-02-05 10:00:00", "post_title": "terms"}),
    )
    .await;
    let medium = site.url_of(cover, "medium").await;
    site.add_post(json!({"post_title": "Book", "post_type": "page", "meta_input": {"_thumbnail_id": cover}}))
        .await;
    site.add_post(json!({"post_title": "Linked", "meta_input": {"note": medium, "related": cover}})).await;
    site.add_post(json!({"post_title": "Unrelated", "post_content": format!("{cover} cover.png")})).await;
    let desk = site.desk().await;
    let new = add_with(&desk, "new.png", &png, json!({"uploaded_to": post.to_string()})).await;
    desk.set(
        "post",
        post,
        json!({"featured_media": new.key, "content": format!("[gallery ids=\"{cover}\"]")}),
    )
    .await;

    let cases = [
        (json!({}), vec!["new", "terms", "map", "cover"]),
        (json!({"kind": "image", "offset": 1, "limit": 1}), vec!["map"]),
        (json!({"accept": [".txt", "video/*"]}), vec!["terms"]),
        (json!({"search": "price"}), vec!["terms"]),
        (json!({"date": "2025"}), vec!["terms", "map"]),
        (json!({"unattached": true, "kind": "image"}), vec!["cover"]),
        (json!({"uploaded_to": post.to_string(), "sort": "title"}), vec!["map", "new"]),
        (json!({"featured_in": "page"}), vec!["cover"]),
        (json!({"featured_in": "post"}), vec!["new"]),
    ];
    for (query, wanted) in cases {
        assert_eq!(titles(&desk, query.clone()).await, wanted, "{query}");
    }
    assert_eq!(desk.media_overview().await.unwrap().months, ["2025-02", "2025-01", "2024-03"]);
    let named = desk.media_items(&[medium, new.url, "999".into()]).await.unwrap();
    let named: Vec<_> = named.iter().map(|item| item.as_ref().map(|item| item.title.as_str())).collect();
    assert_eq!(named, [Some("cover"), Some("new"), None]);

    let model = json!({"boxes": {"main": {"title": "Main", "show": {"on": "post", "types": ["post"]},
        "fields": [{"key": "related", "type": "gallery", "storage": "comma"}]}}});
    let uses = async || {
        let uses = desk.media_uses(&cover.to_string()).await.unwrap();
        let mut uses: Vec<_> = uses.iter().map(|place| format!("{} {}", place.title, place.name)).collect();
        uses.sort();
        uses
    };
    assert_eq!(uses().await, ["Book featured_media", "Linked meta.note", "Trip content"]);
    let path = desk.dir.path().join("model.json");
    std::fs::write(&path, model.to_string()).unwrap();
    desk.import_model(&path, false).await.unwrap();
    assert_eq!(uses().await[2], "Linked meta.related");
}

async fn pictures_are_cached_for_offline_use(site: Stage) {
    let jpeg = site.picture("jpeg", 900, 450).await;
    let photo = site.add_item("photo.jpg", &jpeg, json!({})).await;
    let lost = site.add_item("lost.png", &site.picture("png", 9, 9).await, json!({})).await;
    std::fs::remove_file(site.original_path(lost).await).unwrap();
    let mut long = Vec::new();
    for name in ["a.txt", "b.txt"] {
        long.push(site.add_item(name, &text(700_000), json!({})).await);
    }
    let desk = site.desk().await;
    assert!(
        site.requests().iter().all(|request| !request.target.contains("/uploads/")),
        "a sync fetches no file"
    );
    let report = fill(&desk).await;
    assert_eq!((report.fetched, report.failed), (1, 1));

    site.go_offline();
    for rendition in [Rendition::Thumbnail, Rendition::Preview] {
        let picture = file(&desk, photo, rendition).await.unwrap();
        assert_eq!(site.describe(&picture).await, "image/jpeg 300x150 red blue");
    }
    assert_eq!(
        desk.media_file(&photo.to_string(), Rendition::Original).await.unwrap_err().kind,
        ErrorKind::Offline
    );
    site.go_online();
    desk.set_media_settings(&from(json!({"keep_originals": true}))).await.unwrap();
    assert_eq!(fill(&desk).await.fetched, 3);
    site.go_offline();
    assert!(file(&desk, photo, Rendition::Original).await.unwrap() == jpeg);
    assert!(file(&desk, long[0], Rendition::Original).await.unwrap() == text(700_000));

    let unsent = add(&desk, "unsent.txt", &text(2 << 20)).await;
    desk.set_media_settings(&from(json!({"keep_originals": true, "cache_megabytes": 1}))).await.unwrap();
    assert!(desk.media_overview().await.unwrap().cache_bytes <= 1 << 20);
    assert!(file(&desk, long[0], Rendition::Original).await.is_some(), "what was used last stays");
    assert!(file(&desk, photo, Rendition::Thumbnail).await.is_some());
    site.go_online();
    assert!(fill(&desk).await.full);
    site.php_with("wp_delete_attachment($args, true);", long[0].into()).await;
    desk.pull().await;
    assert!(!fill(&desk).await.full, "a deleted item's file makes room for the other");
    desk.clear_media_cache().await.unwrap();
    assert_eq!(desk.media_overview().await.unwrap().cache_bytes, 0);
    assert!(file(&desk, &unsent.key, Rendition::Original).await.unwrap() == text(2 << 20));
}

#[tokio::test]
async fn a_file_on_another_origin_is_fetched_without_credentials() {
    let (site, cdn) = (Stage::stock().await, WordPress::start().await);
    let id = site.add_item("far.txt", b"Here", json!({})).await;
    std::fs::write(cdn.content_dir().join("far.txt"), "There").unwrap();
    site.mu_plugin(
        "cdn",
        &format!("add_filter('wp_get_attachment_url', fn () => '{}/wp-content/far.txt');", cdn.url()),
    );
    assert_eq!(file(&site.desk().await, id, Rendition::Original).await.unwrap(), b"There");
    let requests = cdn.requests();
    let headers: Vec<_> = requests[0].headers.keys().map(|name| name.as_str()).collect();
    assert!(
        headers.iter().all(|name| ["host", "accept", "accept-encoding", "user-agent"].contains(name)),
        "{headers:?}"
    );
}
