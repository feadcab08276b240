//! The media library, its picker and its queue.

use std::fs;
use std::path::PathBuf;

use fieldwork_tests::{Action, Reply, WordPress};
use serde_json::{Value, json};

use super::rig::keys::{CONTROL, DELETE, LEFT, SHIFT};
use super::rig::{App, Desktop, button, field, http_client, site_with_plugin, stored, until, within};
use crate::pictures::{draw, in_library};

const PHOTOS: &str = r#"//*[@data-field="photos"]"#;
const LIBRARY: &str = "SELECT post_title v FROM wp_posts WHERE post_type = 'attachment' ORDER BY post_title";
const PNG: &str =
    "$image = imagecreatetruecolor(60, 40); imagefill($image, 0, 0, 0x2266aa); imagepng($image, $args);";

/// Copies a file's bytes as `mime_type`, and pastes where the focus is.
async fn paste_as(app: &App<'_>, desktop: &Desktop, mime_type: &str, file: &str, sign: &str) {
    let _owner = desktop.spawn(&["xclip", "-quiet", "-selection", "clipboard", "-target", mime_type, file]);
    let copied = fs::read(desktop.path(file)).unwrap();
    let arguments = ["-out", "-selection", "clipboard", "-target", mime_type];
    until("the clipboard holds it", async || {
        desktop.command("xclip").args(arguments).output().unwrap().stdout == copied
    })
    .await;
    app.press(&[CONTROL, 'v']).await;
    app.sees(sign).await;
}

/// As if they were copied in a file manager.
async fn paste(app: &App<'_>, desktop: &Desktop, paths: &[PathBuf], sign: &str) {
    let list: String = paths.iter().map(|path| format!("file://{}\r\n", path.display())).collect();
    fs::write(desktop.path("copied"), list).unwrap();
    paste_as(app, desktop, "text/uri-list", "copied", sign).await;
}

async fn sees_result(app: &App<'_>, script: &str, expected: Value) {
    until(&format!("{script} gives {expected}"), async || app.run(script).await == expected).await;
}

async fn sees_photos(app: &App<'_>, titles: &[&str]) {
    let shown = "return [...document.querySelectorAll('[data-field=photos] .fw-tile')]
        .map((tile) => tile.querySelector('img')?.naturalWidth > 0 && tile.ariaLabel.split(',')[0])";
    sees_result(app, shown, json!(titles)).await;
}

fn tile(title: &str) -> String {
    format!(r#"{PHOTOS}//button[starts-with(@aria-label, "{title},")]"#)
}

async fn focus(app: &App<'_>, xpath: &str) {
    app.find(xpath).await;
    // A dialog that is closing keeps the focus out, and then hands it back to its opener.
    let keeps_it = format!(
        "const wanted = document.evaluate({}, document, null, 9).singleNodeValue;
         wanted.focus();
         await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
         return document.activeElement === wanted",
        json!(xpath)
    );
    sees_result(app, &keeps_it, json!(true)).await;
}

async fn reconnect(site: &WordPress, app: &App<'_>, state: &str) {
    site.go_online();
    app.go_to("Changes").await;
    app.press_button("Sync now").await;
    app.sees_state(state).await;
}

#[tokio::test]
async fn images_added_offline_arrive_in_order_in_a_new_posts_gallery() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    let model = json!({
        "post_types": {"trip": {"label": "Trips", "singular": "Trip", "featured_image": "Cover photo", "supports": ["title", "editor", "thumbnail"]}},
        "boxes": {"album": {"title": "Album", "show": {"on": "post", "types": ["trip"]},
            "fields": [{"key": "photos", "type": "gallery", "label": "Photos", "holds": "url_by_id"}]}},
    });
    fs::write(desktop.path("model.json"), model.to_string()).unwrap();
    desktop.fieldwork(&["model", "import", "model.json"]);
    let folder = desktop.path("day");
    draw(&site, &folder, &["dune", "gull", "pier", "reef"], (1200, 800)).await;
    fs::write(folder.join("notes.txt"), "Not a picture.").unwrap();
    let cover = draw(&site, &desktop.path("other"), &["cove"], (1200, 800)).await;
    site.go_offline();

    let app = App::start(&desktop).await;
    app.go_to("Trips").await;
    app.press_button("New trip").await;
    app.replace("Title", "By the sea").await;
    app.show_source().await;
    app.replace("Content", "[fieldwork_gallery key=photos]").await;
    app.click(r#"//option[@value="publish"][ancestor::aside]"#).await;

    focus(&app, &button("Add images")).await;
    paste(&app, &desktop, std::slice::from_ref(&folder), "4 files added, 1 refused").await;
    app.find(&within("Adding files", r#"//p[span="notes.txt"][contains(., "images")]"#)).await;
    app.click(&within("Adding files", &button("Dismiss"))).await;
    fs::remove_dir_all(folder).unwrap();
    sees_photos(&app, &["dune", "gull", "pier", "reef"]).await;
    focus(&app, &tile("reef")).await;
    app.drag(&tile("reef"), &tile("gull")).await;
    sees_photos(&app, &["dune", "reef", "gull", "pier"]).await;
    focus(&app, &tile("reef")).await;
    app.press(&[SHIFT, LEFT]).await;
    sees_photos(&app, &["reef", "dune", "gull", "pier"]).await;

    app.press_button("Set cover photo").await;
    app.find(r#"//dialog//*[@role="option"][@aria-label="gull"]"#).await;
    paste(&app, &desktop, &cover, "7 changes waiting").await;
    app.press_button("Choose").await;
    app.find(&button("Replace cover photo")).await;

    app.press_button("Insert media").await;
    app.click(r#"//dialog//*[@role="option"][@aria-label="pier"]"#).await;
    app.press_button("Insert 1 file").await;
    // Until the picker has closed and the markup is in, the focus may still move.
    let inserted = "return !document.querySelector('dialog[open]')
        && [...document.querySelectorAll('textarea')].some((area) => area.value.includes('<img'))";
    sees_result(&app, inserted, json!(true)).await;
    focus(&app, &tile("pier")).await;
    app.press(&[DELETE]).await;
    app.sees("Also used in this one (Content).").await;
    app.press_button("Remove from this field").await;
    sees_photos(&app, &["reef", "dune", "gull"]).await;
    focus(&app, &tile("dune")).await;
    app.press(&[DELETE]).await;
    app.sees("No other use was found.").await;
    app.press_button("Delete from the library").await;
    sees_photos(&app, &["reef", "gull"]).await;

    reconnect(&site, &app, "Nothing to send").await;
    assert_eq!(stored(&site, LIBRARY).await, ["cove", "gull", "pier", "reef"]);
    let address = site.php("return get_permalink(get_posts(['post_type' => 'trip'])[0]);").await;
    let page = http_client().get(address.as_str().unwrap()).send().await.unwrap().text().await.unwrap();
    let sources = page.split(" src=\"").skip(1).filter_map(|rest| rest.split('"').next());
    let sources: Vec<&str> = sources.filter(|source| source.contains("/uploads/")).collect();
    let names: Vec<&str> = sources.iter().map(|source| &source.rsplit('/').next().unwrap()[..4]).collect();
    assert_eq!(names, ["cove", "reef", "gull", "pier"]);
    for source in sources {
        assert_eq!(http_client().get(source).send().await.unwrap().status(), 200, "{source}");
    }
    assert!(!page.contains("fieldwork.invalid"));
}

#[tokio::test]
async fn the_library_is_browsed_edited_and_queued_without_the_plugin() {
    let site = WordPress::start().await;
    let ids = in_library(&site, &["anchor", "buoy"]).await;
    let scene = "set_post_thumbnail(1, $args[0]);
        $file = wp_upload_dir()['path'] . '/chart.svg';
        file_put_contents($file, '<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"30\" height=\"20\" onload=\"top.ran=1\"><script>top.ran=1</script></svg>');
        wp_insert_attachment(['post_title' => 'chart', 'post_mime_type' => 'image/svg+xml'], $file);";
    site.php_with(scene, json!(ids)).await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    let item = |title: &str| format!(r#"//*[@role="option"][@aria-label="{title}"]"#);
    let listed = "return [...document.querySelectorAll('.media-item')].map((item) => item.ariaLabel).sort()";

    app.go_to("Media").await;
    app.click(r#"//option[.="Featured in Posts"]"#).await;
    sees_result(&app, listed, json!(["anchor"])).await;
    app.click(&item("anchor")).await;
    app.find(&within("File", &button("Hello world!"))).await;
    app.replace("Alternative text", "A rusty anchor").await;
    app.click(r#"//option[.="Attached or not"]"#).await;
    app.fill(&field("Search media"), "char").await;
    sees_result(&app, listed, json!(["chart"])).await;
    app.click(&item("chart")).await;
    app.press_button("Show the original").await;
    let original =
        "return [document.querySelector('.media-original img')?.naturalWidth > 0, window.ran ?? null]";
    sees_result(&app, original, json!([true, null])).await;
    app.click(&format!("//dialog{}", button("Close"))).await;
    app.fill(&field("Search media"), " ").await;

    let photos = draw(&site, &desktop.path("new"), &["kelp", "wide"], (3000, 2000)).await;
    site.php_with(PNG, json!(desktop.path("shot.png"))).await;
    app.click(&item("buoy")).await;
    paste(&app, &desktop, &photos, "2 uploads").await;
    paste(&app, &desktop, &photos[..1], "It is in the library already, as “kelp”.").await;
    paste_as(&app, &desktop, "image/png", "shot.png", "3 uploads").await;

    app.click(&item("kelp")).await;
    app.press_button("Crop, rotate or flip").await;
    app.find(&button("Apply")).await;
    app.press_button("Rotate right").await;
    app.click(r#"//option[.="16:9"]"#).await;
    app.press_button("Apply").await;
    app.find(&within("File", r#"[contains(., "2000 × 1125")]"#)).await;
    app.press_button("3 uploads").await;
    app.press_button("Pause Pasted image").await;
    app.find(&button("Resume Pasted image")).await;

    site.intercept_once(
        |request| String::from_utf8_lossy(&request.body).contains(r#"filename="wide.jpg""#),
        Action::answer(Reply::new(413, "<h1>Request Entity Too Large</h1>")),
    );
    reconnect(&site, &app, "not sent").await;
    assert_eq!(stored(&site, LIBRARY).await, ["anchor", "buoy", "chart", "kelp"]);
    app.sees("1 image is too large for the site’s server.").await;
    app.click(r#"//option[.="At most 1200 pixels"]"#).await;
    app.press_button("Resize").await;
    app.sees("1 image resized").await;
    app.go_to("Media").await;
    app.press_button("Cancel Pasted image").await;
    app.press_button("Delete").await;
    app.find(&button("1 upload")).await;
    reconnect(&site, &app, "Nothing to send").await;

    let facts = "$facts = [];
        foreach (get_posts(['post_type' => 'attachment', 'post_mime_type' => 'image/jpeg']) as $post) {
            [$width, $height] = getimagesize(get_attached_file($post->ID));
            $facts[$post->post_title] = [$width, $height, $post->_wp_attachment_image_alt];
        }
        return $facts;";
    let expected = json!({
        "anchor": [400, 300, "A rusty anchor"], "buoy": [400, 300, ""], "kelp": [2000, 1125, ""], "wide": [1200, 800, ""],
    });
    assert_eq!(site.php(facts).await, expected);
    assert_eq!(stored(&site, LIBRARY).await.len(), 5);
}
