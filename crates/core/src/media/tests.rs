use serde_json::json;

use super::rules::{SizeRule, usual_types};
use super::uses::Traces;
use super::*;
use crate::record::replace_reference;

const LOCAL: &str = "new-0123456789";
const FOLDER: &str = "https://example.com/uploads";

fn item() -> Entry {
    let json = json!({"source_url": format!("{FOLDER}/sea-scaled.jpg"), "media_details": {
        "width": "2560", "height": 1280, "original_image": "sea.jpg",
        "sizes": {
            "thumbnail": {"file": "sea-150x150.jpg", "width": 150, "height": 150},
            "wide": {"file": "sea-400x100.jpg", "width": 400, "height": 100},
            "large": {"file": "sea-1024x512.jpg", "width": 1024, "height": 512},
        },
    }});
    let mut entry = Entry::new(&TypeModel::bare(Kind::Post, ATTACHMENT), Some(42));
    entry.base.extend(Details::decode(&json));
    entry.base.extend([
        ("source_url".into(), json["source_url"].clone()),
        ("mime_type".into(), "image/jpeg".into()),
    ]);
    entry
}

#[test]
fn the_content_decides_the_type() {
    let judge = |name: &str, head: &[u8]| {
        sniff::judge(name, head, &usual_types()).map(|it| format!("{} {}", it.name, it.mime)).ok()
    };
    let (jpeg, zip) = (b"\xff\xd8\xff\xe0\0\x10JFIF", b"PK\x03\x04\x14\0\0\0");
    let cases: [(&str, &[u8], Option<&str>); 15] = [
        ("a.JPEG", jpeg, Some("a.JPEG image/jpeg")),
        ("a.png", jpeg, Some("a.jpg image/jpeg")),
        ("a.txt", jpeg, Some("a.jpg image/jpeg")),
        ("Pasted", jpeg, Some("Pasted.jpg image/jpeg")),
        ("a.jpg", b"<?php echo 1;", None),
        ("a.pdf", b"Only words", None),
        ("a.mp4", b"Only words", None),
        ("a.txt", b"\0\x01\x02\x03", None),
        ("a.csv", b"BMW,MZ\n1,2", Some("a.csv text/csv")),
        ("a.txt", b"\xff\xfeH\0i\0", Some("a.txt text/plain")),
        ("a.txt", b"%PDF-1.4\n", Some("a.pdf application/pdf")),
        ("a.pages", zip, Some("a.pages application/vnd.apple.pages")),
        ("a.jpg", zip, Some("a.zip application/zip")),
        ("a.svg", b"<?xml version='1.0'?><svg/>", Some("a.svg image/svg+xml")),
        ("a.m4a", b"\0\0\0\x18ftypmp42\0\0\0\0mp42isom", Some("a.m4a audio/mpeg")),
    ];
    for (name, head, wanted) in cases {
        assert_eq!(judge(name, head).as_deref(), wanted, "{name}");
    }
}

#[test]
fn markup_gets_the_sites_id_and_addresses() {
    let url = |size| stand_in::url(LOCAL, size, "Море -- \"sea\".JPG");
    let markup = |id: &str, number: &str, large: &str, full: &str| {
        format!(
            r#"<!-- wp:image {{"id":{number},"ids":[7,{number}],"by":{{"{id}":1}},"url":"{}"}} -->
            <img class="wp-image-{id}" data-id="{id}" src="{large}">[gallery ids="{id}"] See {full}."#,
            full.replace('/', r"\/")
        )
    };
    let text = replace_id_in_text(
        &markup(LOCAL, &format!("\"{LOCAL}\""), &url("large"), &url("not made")),
        LOCAL,
        42,
    );
    assert_eq!(stand_in_ids(&text), ["42"; 3]);
    let wanted =
        markup("42", "42", &format!("{FOLDER}/sea-1024x512.jpg"), &format!("{FOLDER}/sea-scaled.jpg"));
    assert_eq!(replace_stand_ins(&text, &item()), wanted);
}

#[test]
fn a_serialized_array_is_rewritten_in_keys_and_values() {
    let mut rows = json!([format!(r#"a:1:{{s:14:"{LOCAL}";s:16:"7,{LOCAL}";}}"#), "a:1:{i:0;d:1.50;}"]);
    replace_reference(&TypeModel::bare(Kind::Post, "post"), "meta.photos", &mut rows, LOCAL, 42);
    assert_eq!(rows, json!([r#"a:1:{i:42;s:4:"7,42";}"#, "a:1:{i:0;d:1.50;}"]));
}

#[test]
fn a_use_is_told_from_a_number_that_merely_occurs() {
    let traces = Traces::of(&item()).unwrap();
    let used = [
        r#"<img class="a wp-image-42">"#,
        r#"<!-- wp:cover {"url":"x","id":42} -->"#,
        r#"<!-- wp:gallery {"ids":[1,42]} -->"#,
        r#"<!-- wp:media-text {"mediaId":42} -->"#,
        r#"[gallery columns="2" ids="7, 42,9"]"#,
        r#"<a href="//cdn.example.net/uploads/sea.jpg?w=2">"#,
        r#"{"src":"https:\/\/example.com\/uploads\/sea-150x150.jpg"}"#,
    ];
    let unused = [
        r#"42 <img class="wp-image-420">"#,
        r#"<!-- wp:navigation-link {"id":42} -->"#,
        r#"[gallery ids="142" columns="42"]"#,
        "https://example.com/uploads/deep-sea.jpg",
    ];
    assert_eq!(used.map(|text| traces.are_in(text)), [true; 7]);
    assert_eq!(unused.map(|text| traces.are_in(text)), [false; 4]);
}

#[test]
fn a_picture_is_made_from_the_smallest_uncropped_copy_that_will_do() {
    let url = |edge| renditions::picture_url(&item(), edge).unwrap();
    assert_eq!(url(320), format!("{FOLDER}/sea-1024x512.jpg"));
    assert_eq!(url(1600), format!("{FOLDER}/sea-scaled.jpg"));
}

#[test]
fn sizes_are_never_enlarged_and_show_their_crop() {
    let sized = |width, height, crop, whole| sizes::sized(&SizeRule { width, height, crop }, whole);
    assert_eq!(sized(768, 0, None, (3000, 2000)), Some((768, 512)));
    assert_eq!(sized(300, 300, None, (200, 100)), None);
    assert_eq!(sized(150, 150, Some((0.5, 0.5)), (400, 100)), Some((150, 100)));

    let rules = UploadRules::decode(
        &json!({"image_sizes": {"wide": {"width": 400, "height": 100, "crop": ["left", "bottom"]}}}),
    );
    let areas = sizes::sizes_of(&item(), &rules).into_iter().map(|size| size.area);
    let areas: Vec<_> = areas.map(|area| [area.x, area.y, area.width, area.height]).collect();
    assert_eq!(areas, [[0.25, 0.0, 0.5, 1.0], [0.0, 0.5, 1.0, 0.5], [0.0, 0.0, 1.0, 1.0]]);
}
