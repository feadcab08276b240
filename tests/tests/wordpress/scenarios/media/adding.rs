//! What happens to a file on the way in.

use fieldwork_core::{Added, ErrorKind, Rendition};
use serde_json::json;

use super::super::stage::{Stage, assert_has, id_of, sync_cleanly};
use super::{add, add_with, file, from, text, titles, try_add, with_exif};

both_ways!(
    what_the_site_does_not_allow_is_refused_at_once,
    images_are_altered_only_as_asked,
    a_resized_photo_keeps_its_copyright_and_nothing_else
);

const HEIC: &[u8] = b"\0\0\0\x18ftypheic\0\0\0\0mif1heic\0\0\0\x08mdat";

fn problem(added: Added) -> String {
    added.problem.expect("it was added").message
}

#[tokio::test]
async fn a_folder_is_added_in_order_and_bad_files_do_not_stop_it() {
    let site = Stage::stock().await;
    let desk = site.desk().await;
    let (jpeg, png) = (site.picture("jpeg", 400, 400).await, site.picture("png", 30, 30).await);
    let mut huge = jpeg.clone();
    let at = huge.windows(2).position(|pair| pair == [0xff, 0xc0]).unwrap();
    huge[at + 5..at + 9].fill(0x80);
    let folder = desk.dir.path().join("card");
    std::fs::create_dir_all(folder.join("more")).unwrap();
    let files: [(&str, &[u8]); 9] = [
        ("10.jpg", &png),
        ("2.jpg", &jpeg),
        (".hidden.jpg", &jpeg),
        ("cut.jpg", &jpeg[..jpeg.len() / 2]),
        ("empty.txt", b""),
        ("huge.jpg", &huge),
        ("more/again.jpg", &jpeg),
        ("page.jpg", b"<html>"),
        ("terms.pdf", b"%PDF-1.4\n"),
    ];
    files.iter().for_each(|(name, bytes)| std::fs::write(folder.join(name), bytes).unwrap());
    let paths = [folder.clone(), folder.join("absent.png")];
    let results =
        desk.add_media(&paths, &from(json!({})), &|_, total| assert_eq!(total, 9), &Default::default()).await;
    std::fs::remove_dir_all(folder).unwrap();

    let outcomes = [
        "2.jpg",
        "10.png",
        "damaged",
        "is empty",
        "260 megapixels",
        "again 2.jpg",
        "is not one",
        "terms.pdf",
        "cannot be read",
    ];
    for (added, wanted) in results.unwrap().into_iter().zip(outcomes) {
        let again = if added.duplicate { "again " } else { "" };
        assert_has(
            &added.item.clone().map_or_else(|| problem(added), |item| format!("{again}{}", item.file_name)),
            wanted,
        );
    }
    desk.undo().await.unwrap();
    assert_eq!(titles(&desk, json!({})).await, [""; 0]);
    desk.redo().await.unwrap();
    assert_eq!(sync_cleanly(&desk).await.sent, 3);

    let known = try_add(&desk, "later.jpg", &jpeg, json!({})).await;
    assert!(known.duplicate);
    assert!(site.original(id_of(&desk, "attachment", &known.item.unwrap().key).await).await == jpeg);
    assert!(!try_add(&desk, "later.jpg", &jpeg, json!({"duplicate": true})).await.duplicate);
}

async fn what_the_site_does_not_allow_is_refused_at_once(site: Stage) {
    site.mu_plugin("rules", "add_filter('upload_mimes', fn ($types) => ['md' => 'text/plain'] + array_diff($types, ['text/csv']));
        add_filter('upload_size_limit', fn () => 2048);");
    let desk = site.desk().await;
    assert_has(&problem(try_add(&desk, "run.php", b"<?php", json!({})).await), ".php");
    let field = json!({"field": {"key": "terms", "type": "file", "label": "Terms", "accept": [".pdf"]}});
    assert_has(&problem(try_add(&desk, "a.txt", b"Text", field).await), "Terms, which takes only .pdf");
    if site.has_plugin {
        assert_has(
            &problem(try_add(&desk, "a.csv", b"a,b", json!({"any_type": true})).await),
            "does not allow",
        );
        assert_has(
            &problem(try_add(&desk, "a.txt", &text(3072), json!({})).await),
            "3 KB, and the limit for this site is 2 KB",
        );
        add(&desk, "a.md", b"Some text").await;
    } else {
        assert_has(&problem(try_add(&desk, "a.md", b"Some text", json!({})).await), "does not usually allow");
        add_with(&desk, "a.md", b"Some text", json!({"any_type": true})).await;
    }
    assert_eq!(sync_cleanly(&desk).await.sent, 1);
    add(&desk, "b.md", b"The site is now known to take these").await;

    let contributor = site.desk_of(&site.account("contributor").await).await;
    let refused = contributor.add_media_bytes("a.txt", text(9), &from(json!({}))).await;
    assert_eq!(refused.unwrap_err().kind, ErrorKind::ReadOnly);
}

async fn images_are_altered_only_as_asked(site: Stage) {
    let desk = site.desk().await;
    let photo = with_exif(site.picture("jpeg", 800, 400).await);
    let gif = site.picture("gif", 600, 20).await;
    let frame = gif.windows(5).position(|start| start == b",\0\0\0\0").unwrap();
    let animation = [&gif[..gif.len() - 1], &gif[frame..]].concat();
    let plain = add(&desk, "plain.jpg", &photo).await;
    assert_eq!((plain.width, plain.height), (Some(400), Some(800)));
    let thumbnail = file(&desk, &plain.key, Rendition::Thumbnail).await.unwrap();
    assert_eq!(site.describe(&thumbnail).await, "image/jpeg 160x320 red blue");
    let private = add_with(&desk, "private.jpg", &photo, json!({"strip_location": true})).await;

    desk.set_media_settings(&from(json!({"resize": {"width": 100}, "strip_location": true}))).await.unwrap();
    let small = add(&desk, "small.jpg", &photo).await;
    let field = json!({"field": {"key": "logo", "type": "image", "resize": {"format": "webp"}}});
    let converted = add_with(&desk, "converted.jpg", &photo, field).await;
    let moving = add(&desk, "moving.gif", &animation).await;
    let phone = try_add(&desk, "phone.heic", HEIC, json!({})).await;
    assert_eq!(phone.notes.len(), 2, "{phone:?}");
    let phone = phone.item.unwrap();
    assert!(!phone.has_picture && file(&desk, &phone.key, Rendition::Thumbnail).await.is_none());
    for key in [&moving.key, &phone.key] {
        desk.edit_image(key, &from(json!({"rotate": 90}))).await.unwrap_err();
    }
    let edited =
        add_with(&desk, "edited.png", &site.picture("png", 300, 100).await, json!({"resize": {}})).await;
    let crop = json!({"rotate": 270, "crop": {"x": 0, "y": 0.25, "width": 0.5, "height": 0.5}});
    desk.edit_image(&edited.key, &from(crop)).await.unwrap();
    desk.edit_image(&edited.key, &from(json!({"flip_vertical": true}))).await.unwrap();
    desk.undo().await.unwrap();

    sync_cleanly(&desk).await;
    let sent = async |key: &str| site.original(id_of(&desk, "attachment", key).await).await;
    assert!(
        sent(&plain.key).await == photo
            && sent(&moving.key).await == animation
            && sent(&phone.key).await == HEIC
    );
    assert_eq!(site.describe(&sent(&small.key).await).await, "image/jpeg 100x200 red blue");
    assert_eq!(site.describe(&sent(&converted.key).await).await, "image/webp 100x200 red blue");
    assert_eq!(site.describe(&sent(&edited.key).await).await, "image/png 50x150 blue red");
    let exif = "$exif = exif_read_data(wp_get_original_image_path($args)); return [$exif['Orientation'], isset($exif['GPSLatitude'])];";
    for (key, located) in [(&plain.key, true), (&private.key, false)] {
        assert_eq!(
            site.php_with(exif, id_of(&desk, "attachment", key).await.into()).await,
            json!([6, located])
        );
    }
    assert!(sent(&private.key).await[100..] == photo[100..]);
}

async fn a_resized_photo_keeps_its_copyright_and_nothing_else(site: Stage) {
    let desk = site.desk().await;
    let mut photo = with_exif(site.picture("jpeg", 80, 40).await);
    let iptc = b"\xff\xed\0\x36Photoshop 3.0\x008BIM\x04\x04\0\0\0\0\0\x1a\
        \x1c\x02\x50\0\x06Studio\x1c\x02\x74\0\x0aNo copying";
    photo.splice(2..2, *iptc);
    let item = add_with(&desk, "photo.jpg", &photo, json!({"resize": {"width": 20}})).await;
    sync_cleanly(&desk).await;
    let id = id_of(&desk, "attachment", &item.key).await;
    let sent = site.original(id).await;
    assert_eq!(site.describe(&sent).await, "image/jpeg 20x40 red blue");
    let read = "$exif = exif_read_data(get_attached_file($args));
        return [$exif['SectionsFound'], $exif['Artist'], $exif['Copyright'], $exif['Orientation'] ?? null];";
    assert_eq!(site.php_with(read, id.into()).await, json!(["ANY_TAG, IFD0", "Studio", "No copying", null]));
}
