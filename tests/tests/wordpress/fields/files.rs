//! Image, file and gallery fields, from the command.

use fieldwork_core::{Action, RecordState};
use fieldwork_tests::{Cli, Desk};
use serde_json::{Value, json};

use super::shop::{Forms, Shop, post_box};
use crate::pictures::{draw, in_library};

fn fields() -> Value {
    json!([
        {"key": "logo", "type": "image"},
        {"key": "banner", "type": "image", "holds": "url"},
        {"key": "cover", "type": "image", "holds": "pair"},
        {"key": "_photo", "type": "image", "holds": "url_and_id"},
        {"key": "terms", "type": "file", "holds": "url_and_id", "accept": ["pdf"]},
        {"key": "array", "type": "gallery"},
        {"key": "rows", "type": "gallery", "storage": "rows"},
        {"key": "comma", "type": "gallery", "storage": "comma"},
        {"key": "keyed", "type": "gallery", "holds": "url_by_id"},
        {"key": "team", "type": "repeater", "fields": [{"key": "face", "type": "image", "holds": "url_and_id"}]},
    ])
}

#[tokio::test]
async fn unsent_files_reach_every_shape_with_the_sites_ids_and_urls() {
    let shop = Shop::with(&post_box(fields())).await;
    let old = in_library(&shop.site, &["old"]).await[0];
    let post = shop.post("post", "Harbour", json!({})).await;
    shop.desk.sync().await;
    let url = async |id: &Value| shop.site.php_with("return wp_get_attachment_url($args);", id.clone()).await;
    let old_url = url(&json!(old)).await;
    let cli = Cli::new(shop.desk.dir.path(), shop.site.admin().password);
    let path = draw(&shop.site, &shop.desk.dir.path().join("photos"), &["gull"], (400, 300)).await.remove(0);
    let new = cli.json(&["media", "add", path.to_str().unwrap()]).await[0]["id"].take();
    let (new, id) = (new.as_str().unwrap(), post.to_string());

    for (pair, cause) in [
        (format!("meta.terms={new}"), "terms takes only .pdf, which “gull” is not"),
        ("meta.terms=https://example.com/a.zip".into(), "terms takes only .pdf"),
        ("meta.logo=https://example.com/a.jpg".into(), "only files of the library"),
        (format!("meta.logo={post}"), "to choose"),
        ("meta.banner=999".into(), "there is no file with the id “999”"),
        ("meta.cover=999".into(), "to choose"),
    ] {
        let error = cli.run(&["--json", "set", "post", &id, &pair]).await.exits(1).json();
        assert!(error["error"]["message"].as_str().unwrap().contains(cause), "{pair}: {error}");
    }

    let mut pairs: Vec<String> =
        ["logo", "banner", "cover", "_photo"].map(|key| format!("meta.{key}={new}")).into();
    // A file of the library is also known by its address.
    let old_address = old_url.as_str().unwrap();
    pairs.extend(
        ["array", "rows", "comma", "keyed"].map(|key| format!("meta.{key}={new},{old_address},{old}")),
    );
    pairs.push("meta.terms=https://example.com/terms.pdf".into());
    pairs.push(format!(r#"meta.team:=[{{"face":"{new}"}},{{"face":{old}}}]"#));
    let words: Vec<&str> = ["set", "post", &id].into_iter().chain(pairs.iter().map(String::as_str)).collect();
    cli.json(&words).await;
    shop.desk.send_all().await;

    let sent = json!(shop.desk.id("attachment", new).await);
    let (new, new_url, old_id) = (sent.to_string(), url(&sent).await, old.to_string());
    let rows = "return array_map(fn ($rows) => array_map('maybe_unserialize', $rows), get_post_meta($args));";
    let mut stored = shop.site.php_with(rows, json!(post)).await;
    stored
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !["_pingme", "_encloseme", "_edit_last"].contains(&key.as_str()));
    let expected = json!({
        "logo": [new], "banner": [new_url], "cover": [{"id": new, "url": new_url}],
        "_photo": [new_url], "_photo_id": [new], "terms": ["https://example.com/terms.pdf"],
        "array": [[new, old_id]], "rows": [new, old_id], "comma": [format!("{new},{old}")],
        "keyed": [{&new: new_url, &old_id: old_url}],
        "team": [[{"face": new_url, "face_id": new}, {"face": old_url, "face_id": old_id}]],
    });
    assert_eq!(stored, expected);
    let keyed = json!([{"id": sent, "url": new_url}, {"id": old, "url": old_url}]);
    assert_eq!(shop.field(post, "keyed").await, keyed);
    assert_eq!(shop.desk.shown("post", post, "keyed").await, keyed);

    // A file that is thrown away unsent leaves every field, and holds nothing up.
    let path = draw(&shop.site, shop.desk.dir.path(), &["slip"], (40, 30)).await.remove(0);
    let slip = cli.json(&["media", "add", path.to_str().unwrap()]).await[0]["id"].take();
    let slip = slip.as_str().unwrap();
    let pairs = ["banner", "cover", "_photo", "keyed"].map(|key| format!("meta.{key}={slip}"));
    let draft = cli
        .json(&[&["create", "post", "title=Slip"][..], &pairs.each_ref().map(String::as_str)].concat())
        .await["id"]
        .take();
    shop.desk.act("attachment", slip, Action::Delete).await;
    shop.desk.send_all().await;
    let draft = shop.desk.id("post", draft.as_str().unwrap()).await;
    for key in ["banner", "cover", "_photo", "_photo_id", "keyed"] {
        assert_eq!(shop.rows(draft, key).await, [""; 0], "{key}");
    }

    // Only the order changes, and a removal takes both keys.
    cli.json(&["set", "post", &id, &format!("meta.keyed={old},{new}"), "meta._photo:=null"]).await;
    shop.desk.send_all().await;
    assert_eq!(shop.field(post, "keyed").await, json!([keyed[1], keyed[0]]));
    assert_eq!([shop.rows(post, "_photo").await, shop.rows(post, "_photo_id").await], [[""; 0]; 2]);
}

#[tokio::test]
async fn two_peoples_changes_to_a_gallery_merge_in_every_shape() {
    const GALLERIES: [&str; 4] = ["array", "rows", "comma", "keyed"];
    let shop = Shop::with(&post_box(fields())).await;
    let Shop { site, desk } = &shop;
    let [a, b, c, d] = in_library(site, &["a", "b", "c", "d"]).await[..] else { panic!("four pictures") };
    let post = shop.post("post", "Harbour", json!({})).await;
    let set = async |desk: &Desk, files: Value| {
        desk.set("post", post, GALLERIES.iter().map(|key| (format!("meta.{key}"), files.clone())).collect())
            .await
    };
    let assert_stored = async |files: Value| {
        let ids = "$meta = fn ($key, $single = true) => get_post_meta($args, $key, $single);
            $lists = [$meta('array'), $meta('rows', false), explode(',', $meta('comma')), array_keys($meta('keyed'))];
            return array_map(fn ($ids) => array_map('intval', $ids), $lists);";
        assert_eq!(site.php_with(ids, json!(post)).await, json!(vec![files; 4]));
    };
    desk.sync().await;
    set(desk, json!([a, b, c])).await;
    desk.send_all().await;

    let colleague = Desk::open(site).await;
    set(&colleague, json!([a, c, d])).await;
    colleague.send_all().await;
    let path = draw(site, desk.dir.path(), &["new"], (40, 30)).await.remove(0);
    let added = desk.add_media_bytes("new.jpg", std::fs::read(path).unwrap(), &Default::default()).await;
    let new = added.unwrap().item.unwrap().key;
    set(desk, json!([new, c, b, a])).await;
    desk.send_all().await;
    let new = desk.id("attachment", &new).await;
    assert_stored(json!([new, c, d, a])).await;

    // Two different orders cannot both hold.
    colleague.sync().await;
    set(&colleague, json!([a, new, c, d])).await;
    colleague.send_all().await;
    set(desk, json!([d, new, c, a])).await;
    desk.sync().await;
    assert_eq!(desk.record("post", post).await.pending.unwrap().state, RecordState::Conflict);
    assert_stored(json!([a, new, c, d])).await;
}
