//! Comments, users, settings, long lists, and working beside the command line.

use super::rig::keys::{CONTROL, DELETE, DOWN, END, ENTER, HOME, SHIFT};
use super::rig::{App, Desktop, site_with_plugin, stored};

#[tokio::test]
async fn comments_users_and_settings_are_edited_on_a_stock_site() {
    let site = fieldwork_tests::WordPress::start().await;
    site.php("wp_insert_comment(['comment_post_ID' => 1, 'comment_content' => 'Open on Sunday?', 'comment_approved' => 0]);").await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;

    app.go_to("Comments").await;
    app.choose("Open on Sunday?").await;
    app.press_button("Approve").await;
    app.sees("Unapprove").await;
    app.press_button("Reply").await;
    app.sees("not on the site yet").await;
    app.type_text("From ten to four.").await;
    app.go_to("Users").await;
    app.choose("admin").await;
    app.replace("First name", "Robin").await;
    app.go_to("Settings").await;
    app.replace("Tagline", "Books by the water").await;
    app.sees_state("4 changes waiting").await;
    app.sync("Nothing to send").await;

    let thread = "SELECT CONCAT(asked.comment_approved, ' ', reply.comment_content) v FROM wp_comments asked
        JOIN wp_comments reply ON reply.comment_parent = asked.comment_ID";
    assert_eq!(stored(&site, thread).await, ["1 From ten to four."]);
    let name = "SELECT meta_value v FROM wp_usermeta WHERE user_id = 1 AND meta_key = 'first_name'";
    assert_eq!(stored(&site, name).await, ["Robin"]);
    let tagline = "SELECT option_value v FROM wp_options WHERE option_name = 'blogdescription'";
    assert_eq!(stored(&site, tagline).await, ["Books by the water"]);
}

#[tokio::test]
async fn the_command_line_and_the_window_see_each_others_edits() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.choose("Hello world!").await;
    app.sees_value("Title", "Hello world!").await;

    desktop.fieldwork(&["set", "post", "1", "title=From the terminal"]);
    app.sees_value("Title", "From the terminal").await;
    app.sees_state("1 change waiting").await;

    app.replace("Date", "next week").await;
    app.sees("Not saved.").await;
    app.sees_value("Date", "next week").await;
    app.press(&[CONTROL, 'q']).await;
    app.press_button("Keep editing").await;
    app.press_button("Discard").await;
    app.find(r#"//body[not(contains(., "Not saved."))]"#).await;

    app.append("Title", ",").await;
    app.type_and_quit(" to the very last key").await;
    let post = desktop.fieldwork(&["get", "post", "1"]);
    assert!(post.contains("From the terminal, to the very last key"), "{post}");
}

#[tokio::test]
async fn a_long_list_is_searched_and_changed_in_bulk_from_the_keyboard() {
    let site = site_with_plugin().await;
    site.sql(
        "INSERT INTO wp_posts (post_author, post_title, post_name, post_date, post_date_gmt, post_modified,
            post_modified_gmt, post_content, post_excerpt, to_ping, pinged, post_content_filtered)
        SELECT 1, CONCAT('Café ', seq), seq, day, day, day, day, '', '', '', '', ''
        FROM (SELECT seq, '2020-01-01' - INTERVAL seq DAY day FROM seq_1_to_350) days",
    )
    .await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.choose("Hello world!").await;
    app.press(&[END]).await;
    app.sees_value("Title", "Café 350").await;

    app.press(&[SHIFT, HOME]).await;
    app.sees("351 posts selected").await;
    app.press(&[DELETE]).await;
    app.sees_state("351 changes waiting").await;
    app.press(&[CONTROL, 'z']).await;
    app.sees_state("Nothing to send").await;

    app.press(&[CONTROL, 'f']).await;
    app.type_text("cafe 217").await;
    app.find(r#"//*[@role="option"][@aria-setsize="1"]"#).await;
    app.press(&[ENTER]).await;
    app.press(&[DOWN]).await;
    app.sees_value("Title", "Café 217").await;
    app.press(&[DELETE]).await;
    app.sees_state("1 change waiting").await;
    app.sync("Nothing to send").await;
    assert_eq!(
        stored(&site, "SELECT post_title v FROM wp_posts WHERE post_status = 'trash'").await,
        ["Café 217"]
    );
}
