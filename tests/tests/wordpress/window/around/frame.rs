use std::fs;

use serde_json::json;

use super::xdotool;
use crate::window::rig::{App, Desktop, binary, try_until, until};

async fn sees_window_at(desktop: &Desktop, [x, y, width, height]: [i32; 4]) -> String {
    let find = async || {
        let shown = xdotool(desktop, "search --onlyvisible --name ^Fieldwork$ getwindowgeometry --shell %@");
        let numbers: Vec<&str> = shown.lines().filter_map(|line| Some(line.split_once('=')?.1)).collect();
        match numbers.split_first() {
            Some((id, place)) if place.join(" ") == format!("{x} {y} {width} {height} 0") => {
                Ok((*id).to_owned())
            }
            _ => Err(shown.clone()),
        }
    };
    try_until(find).await.unwrap()
}

#[tokio::test]
async fn the_window_returns_to_its_place_on_the_screen_and_a_second_launch_focuses_it() {
    let desktop = Desktop::start().await;
    let app = App::start(&desktop).await;
    app.sees("Site address").await;
    let window = sees_window_at(&desktop, [0, 0, 1280, 800]).await;
    xdotool(&desktop, &format!("windowmove {window} 60 40 windowsize {window} 1100 640"));
    until("the page has shrunk", async || app.run("return innerWidth").await == 1100).await;
    app.type_and_quit("").await;

    let app = App::start(&desktop).await;
    let window = sees_window_at(&desktop, [60, 40, 1100, 640]).await;
    let root = xdotool(&desktop, "search --maxdepth 0 --name .*");
    xdotool(&desktop, &format!("windowfocus {root}"));
    until("the window has lost the focus", async || xdotool(&desktop, "getwindowfocus -f") == root).await;
    assert!(desktop.command(binary("fieldwork-app")).status().unwrap().success());
    until("the first window has the focus", async || xdotool(&desktop, "getwindowfocus") == window).await;
    sees_window_at(&desktop, [60, 40, 1100, 640]).await;
    app.kill().await;

    // As if it had been on a larger screen that is gone.
    let file = desktop.path("data/window.json");
    let mut saved: serde_json::Value = serde_json::from_slice(&fs::read(&file).unwrap()).unwrap();
    (saved["main"]["x"], saved["main"]["height"]) = (json!(1270), json!(1400));
    fs::write(file, saved.to_string()).unwrap();
    let _app = App::start(&desktop).await;
    sees_window_at(&desktop, [180, 0, 1100, 800]).await;
}
