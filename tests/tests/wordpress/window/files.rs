//! Export and import in the window, with the system's file dialogs.

use std::fs;

use super::rig::{App, Desktop, field, site_with_plugin, stored, until, within};

/// Gives a path to the file dialog with this title, which the driver cannot reach.
pub(super) async fn pick(desktop: &Desktop, title: &str, file: &str) {
    let xdotool = |words: &[&str]| {
        let output = desktop.command("xdotool").args(words).output().expect("xdotool is not installed");
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    };
    let dialog = || xdotool(&["search", "--onlyvisible", "--name", title]);
    until("the file dialog opens", async || !dialog().is_empty()).await;
    xdotool(&["windowfocus", "--sync", &dialog()]);
    // Pasted, since the dialog completes names while they are typed.
    let _path = desktop.copy(desktop.path(file).to_str().unwrap()).await;
    xdotool(&["key", "ctrl+l", "ctrl+a", "ctrl+v"]);
    until("the file dialog takes the path", async || {
        let is_open = !dialog().is_empty();
        if is_open {
            xdotool(&["key", "Return"]);
        }
        !is_open
    })
    .await;
    xdotool(&["search", "--onlyvisible", "--name", "Fieldwork", "windowfocus"]);
}

#[tokio::test]
async fn a_file_is_questioned_corrected_imported_and_exported() {
    let site = site_with_plugin().await;
    let desktop = Desktop::connected_to(&site).await;
    let posts = |status: &str| {
        let rows =
            format!("hello-world;Hello again;03/04/2026;Tides;\nebb;Ebb;05/04/2026;Tides, Knots;{status}\n");
        format!("Spring posts\n\nSlug;Headline;Date;Tags;Status\n{rows}")
    };
    fs::write(desktop.path("spring.csv"), posts("Burnt")).unwrap();
    site.go_offline();
    let app = App::start(&desktop).await;
    app.go_to("Posts").await;
    app.press_button("Sheet").await;

    app.press_button("Import…").await;
    pick(&desktop, "Import records", "spring.csv").await;
    app.press_button("Day first: 3 April 2026").await;
    app.find(&within("Refused", r#"[contains(., "E5")]"#)).await;
    app.click(&format!(r#"{}/option[.="Title"]"#, field("What column B, Headline, sets"))).await;
    app.find(&within("Changes", r#"//ins[.="Hello again"]"#)).await;
    fs::write(desktop.path("spring.csv"), posts("Pending")).unwrap();
    app.press_button("Read it again").await;
    app.press_button("Import 2 rows").await;
    app.sees("1 record created, 1 record changed").await;

    app.press_button("Export…").await;
    app.sees("What to export").await;
    let height = "return document.querySelector('dialog[open]').offsetHeight";
    let at_first = app.run(height).await;
    app.click(r#"//label[contains(., "This view")]/input"#).await;
    assert_eq!(app.run(height).await, at_first, "the choices moved under the pointer");
    app.click(r#"//label[contains(., "CSV")]/input"#).await;
    app.press_button("Save as…").await;
    pick(&desktop, "Export records", "out").await;
    app.sees("Exported 2 records").await;
    let exported = fs::read_to_string(desktop.path("out.csv")).unwrap();
    assert!(exported.contains(r#"1,"Hello again""#) && !exported.contains("content"), "{exported}");

    site.go_online();
    desktop.fieldwork(&["sync"]);
    let query = "SELECT CONCAT(post_title, ' ', DATE(post_date)) v FROM wp_posts WHERE post_type = 'post' ORDER BY ID";
    assert_eq!(stored(&site, query).await, ["Hello again 2026-04-03", "Ebb 2026-04-05"]);
}
