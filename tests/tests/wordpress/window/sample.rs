//! The first launch, with no site and no server.

use fieldwork_tests::Cli;

use super::rig::{App, Desktop, until};

#[tokio::test]
async fn the_sample_site_can_be_explored_and_says_that_it_has_no_server() {
    let desktop = Desktop::start().await;
    let app = App::start(&desktop).await;
    app.press_button("Explore a sample site").await;
    app.sees("This sample site has no server").await;
    app.choose("Seven books for a stormy week").await;
    app.append("Title", " ahead").await;
    // The list is read back from the store, so the last letter is saved by now.
    app.find(r#"//*[@role="option"][contains(., "stormy week ahead")]"#).await;
    app.sees_state("1 change made").await;
    let picture_shows =
        "return [...document.querySelectorAll('main img')].some((image) => image.naturalWidth > 100)";
    until("the featured image shows", async || app.run(picture_shows).await == true).await;

    let cli = Cli::new(desktop.path("data"), "");
    assert_eq!(cli.json(&["site", "sample"]).await["sample"], true);
    assert_eq!(cli.json(&["site", "list"]).await.as_array().unwrap().len(), 1);
    assert_eq!(cli.json(&["list", "post", "--search", "stormy ahead"]).await.as_array().unwrap().len(), 1);
    assert_ne!(cli.json(&["fields", "book"]).await, serde_json::json!([]));
    assert!(cli.run(&["sync"]).await.exits(1).stderr.contains("has no server"));

    app.go_to("Connection").await;
    app.press_button("Remove…").await;
    app.press_button("Remove site").await;
    app.sees("Welcome to Fieldwork").await;
}
