//! A file becomes one item, whatever happens to the request, the reply or the site.

use fieldwork_tests::{Action, Gate};
use serde_json::json;

use super::super::stage::{Stage, id_of, sync_cleanly};
use super::{ITEMS, add, is_chunk, is_upload, text};

both_ways!(
    files_arrive_once_though_every_reply_is_lost,
    an_upload_left_in_doubt_is_found_by_the_next_sync,
    an_upload_that_arrives_late_is_not_doubled,
    a_site_that_dies_while_making_sizes_is_asked_to_go_on,
);

async fn files_arrive_once_though_every_reply_is_lost(site: Stage) {
    let desk = site.desk().await;
    let keys = [add(&desk, "same.txt", &text(30)).await.key, add(&desk, "same.txt", &text(31)).await.key];
    let mut chunks = 0;
    site.intercept(move |request| {
        chunks += u32::from(is_chunk(request));
        if is_upload(request) || (is_chunk(request) && chunks == 1) {
            Action::lose_reply()
        } else {
            Action::pass()
        }
    });
    sync_cleanly(&desk).await;
    assert_eq!(site.column("concat(post_title, post_content)", ITEMS).await, ["same", "same"]);
    for (key, length) in keys.iter().zip([30, 31]) {
        assert_eq!(site.original(id_of(&desk, "attachment", key).await).await, text(length));
    }
}

async fn an_upload_left_in_doubt_is_found_by_the_next_sync(site: Stage) {
    // This takes away the marker, by which stock REST would find it.
    site.mu_plugin(
        "describe",
        "add_filter('wp_insert_attachment_data', fn ($post) => ['post_content' => 'A text'] + $post);",
    );
    let desk = site.desk().await;
    let key = add(&desk, "notes.txt", &text(30)).await.key;
    let gate = Gate::new();
    site.intercept_once(is_upload, Action::hold_reply(&gate));
    let outage = async {
        gate.reached().await;
        site.go_offline();
    };
    tokio::join!(desk.try_sync(), outage).0.unwrap_err();
    gate.release().await;
    site.go_online();

    sync_cleanly(&desk).await;
    let id = id_of(&desk, "attachment", &key).await;
    assert_eq!(site.column("concat(ID, post_content)", ITEMS).await, [format!("{id}A text")]);
}

async fn an_upload_that_arrives_late_is_not_doubled(site: Stage) {
    let desk = site.desk().await;
    let key = add(&desk, "notes.txt", &text(30)).await.key;
    let gate = Gate::new();
    site.intercept_once(is_upload, Action::deliver_late(&gate));
    sync_cleanly(&desk).await;
    gate.release().await;
    sync_cleanly(&desk).await;
    assert_eq!(site.column("ID", ITEMS).await, [id_of(&desk, "attachment", &key).await.to_string()]);
}

async fn a_site_that_dies_while_making_sizes_is_asked_to_go_on(site: Stage) {
    let desk = site.desk().await;
    // Each request has the memory for one size.
    site.mu_plugin(
        "frail",
        "add_filter('image_make_intermediate_size', function ($path) {
        static $made = 0;
        return $made++ ? trigger_error('Out of memory', E_USER_ERROR) : $path;
    });",
    );
    let photo = add(&desk, "photo.jpg", &site.picture("jpeg", 800, 400).await).await;
    let last = desk.media_details(&photo.key).await.unwrap().sizes.pop().unwrap();
    let post = desk.add("post", json!({"title": "Trip", "content": last.url})).await;
    sync_cleanly(&desk).await;

    let id = id_of(&desk, "attachment", &photo.key).await;
    assert_eq!(site.column("ID", ITEMS).await, [id.to_string()]);
    assert_eq!(site.requests().iter().filter(|request| is_upload(request)).count(), 1);
    let sizes =
        site.php_with("return array_keys(wp_get_attachment_metadata($args)['sizes']);", id.into()).await;
    assert_eq!(sizes, json!(["medium", "thumbnail", "medium_large"]));
    assert!(
        site.post(id_of(&desk, "post", &post).await, "post_content").await.ends_with("photo-768x384.jpg")
    );
}
