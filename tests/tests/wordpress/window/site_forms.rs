//! The demo's hand-written boxes, edited in the window.

use fieldwork_tests::WordPress;

use super::rig::keys::CONTROL;
use super::rig::{App, Desktop, field, site_with_plugin, stored, within};

const DEMO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/demo");

async fn rows(site: &WordPress, key: &str) -> Vec<String> {
    stored(site, &format!("SELECT meta_value v FROM wp_postmeta WHERE meta_key = '{key}' ORDER BY meta_id"))
        .await
}

#[tokio::test]
async fn hand_written_boxes_are_edited_offline_and_their_rows_arrive() {
    let site = site_with_plugin().await;
    site.mu_plugin("demo", &format!("require '{DEMO}/bookshop.php'; require '{DEMO}/boxes.php';"));
    site.php(
        "wp_insert_post(['post_type' => 'event', 'post_title' => 'A reading', 'post_status' => 'publish']);
        wp_insert_post(['post_type' => 'supplier', 'post_title' => 'Longshore', 'post_status' => 'publish',
            'meta_input' => ['account' => 'LD-1', '_terms' => ['discount' => '35', 'days' => '30']]]);",
    )
    .await;
    let desktop = Desktop::connected_to(&site).await;
    site.go_offline();
    let app = App::start(&desktop).await;

    app.go_to("Events").await;
    app.choose("A reading").await;
    app.click(&within("On the night", r#"//input[@value="loop"]"#)).await;
    app.click(&within("On the night", r#"//input[@value="dogs"]"#)).await;
    app.replace("Note for the door", "Ring twice").await;
    app.replace("Seats", "30").await;
    app.sees_state("1 change waiting").await;

    app.go_to("Suppliers").await;
    app.choose("Longshore").await;
    app.sees_value("Account number", "LD-1").await;
    app.replace("Discount in percent", "40").await;
    app.click(&format!(r#"{}/option[.="Thursday"]"#, field("Van day"))).await;
    app.click(&field("Takes unsold books back")).await;
    app.find(&within("Trade terms", r#"//button[contains(., "Open in wp-admin")]"#)).await;
    app.press_button("Assign Reminder for the next order to a key").await;
    app.replace("Custom field that holds its value", "reminder").await;
    app.press_button("Assign").await;
    app.replace("Reminder for the next order", "Atlases").await;
    app.sees_state("2 changes waiting").await;

    site.php("update_post_meta(get_posts(['post_type' => 'supplier'])[0]->ID, '_terms', ['discount' => '45', 'days' => '60']);").await;
    site.go_online();
    app.press(&[CONTROL, 'r']).await;
    app.finish_refresh().await;
    app.sees_state("1 conflict").await;
    app.press_button("Resolve").await;
    app.press_button("Edit the site’s").await;
    app.replace("Discount in percent", "42").await;
    app.press_button("Keep this result").await;
    app.find(&within("Change to Van day", r#"//ins[.="Thursday"]"#)).await;
    app.sync("Nothing to send").await;

    assert_eq!(rows(&site, "_access").await, ["loop", "dogs"]);
    assert_eq!(rows(&site, "_terms").await, [r#"a:2:{s:8:"discount";s:2:"42";s:4:"days";s:2:"60";}"#]);
    for (key, row) in [
        ("_door_note", "Ring twice"),
        ("seats", "30"),
        ("_van_day", "thu"),
        ("_returns", "yes"),
        ("reminder", "Atlases"),
    ] {
        assert_eq!(rows(&site, key).await, [row], "{key}");
    }
}
