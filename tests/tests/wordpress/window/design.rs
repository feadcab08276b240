//! A model built in the window while offline, and found in wp-admin after a sync.

use fieldwork_tests::WordPress;

use super::rig::{App, Desktop, http_client, keys, site_with_plugin, stored, within};

const ALT: char = '\u{e00a}';

async fn create(app: &App<'_>, opener: &str, label: &str, name: &str, proposed_key: &str) {
    app.press_button(opener).await;
    app.click(&format!(r#"//dialog//label[text()="{label}"]/input"#)).await;
    app.type_text(name).await;
    app.press_button("Create").await;
    app.find(&format!(r#"//header[h1="{name}"][code="{proposed_key}"]"#)).await;
}

async fn add_field(app: &App<'_>, opener: &str, kind: &str, label: &str, key: &str) {
    app.click(&format!(r#"//button[@aria-label="{opener}"]"#)).await;
    app.click(&format!(r#"//*[@role="menuitem"][.="{kind}"]"#)).await;
    app.sees_value("Label", kind).await;
    app.type_text(label).await;
    app.sees_value("Key", key).await;
}

fn outline_row(label: &str) -> String {
    within("Fields", &format!(r#"//button[span="{label}"]"#))
}

fn control(path: &str) -> String {
    format!(r#"//*[@data-field="{path}"]//*[self::input or self::textarea]"#)
}

async fn enter(app: &App<'_>, path: &str, text: &str) {
    app.fill(&control(path), text).await;
}

async fn design_the_box(app: &App<'_>) {
    create(app, "Add a box", "Name", "Boat details", "boat_details").await;
    add_field(app, "Add field", "Number", "Length", "length").await;
    app.press_button("Limits").await;
    app.replace("Highest", "40").await;
    app.replace("Lowest", "50").await;
    app.find(&within("Settings", r#"//fieldset[label="Highest"]/*[@role="alert"]"#)).await;
    app.replace("Lowest", "2").await;

    add_field(app, "Add field", "Checkbox", "For sale", "for_sale").await;
    add_field(app, "Add field", "Text", "Asking price", "asking_price").await;
    app.press_button("Visibility").await;
    app.press_button("Add condition").await;
    app.click(&within("Field of condition 1", r#"/option[.="For sale"]"#)).await;

    add_field(app, "Add field", "Repeater", "Crew", "crew").await;
    add_field(app, "Add field to Crew", "Text", "Sailor", "sailor").await;
    app.click(&outline_row("Crew")).await;
    app.press(&[ALT, keys::UP]).await;
    app.find(&within("Fields", r#"/ul/li[3][.//span="Crew"]"#)).await;

    app.press_button("Remove field").await;
    app.find(&within("Preview", r#"[not(.//*[@data-field="crew"])]"#)).await;
    app.press(&[keys::CONTROL, 'z']).await;
    app.find(&within("Fields", r#"/ul/li[3][.//span="Sailor"]"#)).await;
}

async fn try_the_preview(app: &App<'_>) {
    app.find(&within(
        "Preview",
        r#"[.//*[@data-field="crew.0.sailor"]][not(.//*[@data-field="asking_price"])]"#,
    ))
    .await;
    app.click(&control("for_sale")).await;
    app.find(&within("Preview", &control("asking_price"))).await;
    enter(app, "length", "99").await;
    app.find(&within("Preview", r#"//*[@data-field="length"]//*[@class="fw-flaw"][contains(., "40")]"#))
        .await;
}

/// Pages of wp-admin as the administrator gets them.
async fn wp_admin<const N: usize>(site: &WordPress, pages: [&str; N]) -> [String; N] {
    let browser = http_client();
    let login = browser.post(format!("{}/wp-login.php", site.url()));
    let login = login.header("content-type", "application/x-www-form-urlencoded").body("log=admin&pwd=admin");
    let login = login.send().await.unwrap();
    let cookies = login.headers().get_all("set-cookie").iter();
    let cookies: Vec<_> = cookies.filter_map(|cookie| cookie.to_str().ok()?.split(';').next()).collect();
    let mut texts = Vec::new();
    for page in pages {
        let request = browser.get(format!("{}/wp-admin/{page}", site.url()));
        let answer = request.header("cookie", cookies.join("; ")).send().await.unwrap();
        assert_eq!(answer.status(), 200, "{page}");
        texts.push(answer.text().await.unwrap());
    }
    texts.try_into().unwrap()
}

#[tokio::test]
async fn a_model_built_offline_appears_in_wp_admin() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    site.go_offline();
    let app = App::start(&desktop).await;
    app.sees_state("Offline").await;
    app.go_to("Design").await;
    app.sees("Give your content the fields it needs").await;

    create(&app, "New post type", "Plural name", "Boats", "boat").await;
    design_the_box(&app).await;
    try_the_preview(&app).await;

    app.go_to("Design").await;
    create(&app, "New taxonomy", "Plural name", "Rigs", "rig").await;
    app.replace("Sorts", "Boa").await;
    app.choose("Boats").await;
    app.go_to("Design").await;
    create(&app, "New options page", "Name", "Harbour", "harbour").await;
    create(&app, "Add a box", "Name", "Office", "office").await;
    add_field(&app, "Add field", "Text", "Radio channel", "radio_channel").await;
    app.press_button("Back to Design").await;
    app.click(r#"//button[strong="Search and sharing"]"#).await;
    app.find(&within("Preview", &control("_fieldwork_title"))).await;

    app.click(r#"//nav//button[span="Harbour"]"#).await;
    enter(&app, "radio_channel", "VHF 12").await;
    app.go_to("Boats").await;
    app.press_button("New boat").await;
    app.replace("Title", "Curlew").await;
    enter(&app, "length", "11").await;
    app.click(r#"//*[@data-field="crew"]//*[@class="fw-adders"]/button"#).await;
    enter(&app, "crew.0.sailor", "Ada").await;

    app.go_to("Design").await;
    app.click(&within("Boxes", r#"//button[span="Boat details"]"#)).await;
    app.click(&outline_row("Length")).await;
    app.append("Label", " overall").await;
    app.sees_value("Key", "length").await;
    app.replace("Key", "loa").await;
    app.press(&[keys::ENTER]).await;
    app.find(r#"//dialog[contains(., "1 record has data")]//div[dt="Curlew"][dd="11"]"#).await;
    app.press_button("Move the data").await;
    app.find(&within("Preview", &control("loa"))).await;

    app.go_to("Changes").await;
    app.find(&within("Change to Box “Boat details”", r#"[contains(., "Length overall · Number · loa")]"#))
        .await;
    site.go_online();
    app.sync("Nothing to send").await;

    let boats = "SELECT ID v FROM wp_posts WHERE post_type = 'boat' AND post_title = 'Curlew'";
    let [boat] = stored(&site, boats).await.try_into().unwrap();
    let rows = format!(
        "SELECT CONCAT(meta_key, '=', meta_value) v FROM wp_postmeta WHERE post_id = {boat} ORDER BY meta_key"
    );
    assert_eq!(stored(&site, &rows).await, [r#"crew=a:1:{i:0;a:1:{s:6:"sailor";s:3:"Ada";}}"#, "loa=11"]);
    let option = "SELECT option_value v FROM wp_options WHERE option_name = 'radio_channel'";
    assert_eq!(stored(&site, option).await, ["VHF 12"]);

    let pages = ["profile.php", &format!("post.php?action=edit&post={boat}"), "post.php?action=edit&post=1"];
    let [menu, boat_screen, post_screen] = wp_admin(&site, pages).await;
    for item in ["edit.php?post_type=boat", "edit-tags.php?taxonomy=rig&amp;post_type=boat", ">Harbour<"] {
        assert!(menu.contains(item), "the menu lacks {item}");
    }
    for text in ["Boat details", "Length overall", "For sale", "Asking price", "Sailor"] {
        assert!(boat_screen.contains(text), "the boat's screen lacks {text}");
    }
    assert!(post_screen.contains("Search and sharing") && !post_screen.contains("Boat details"));
}
