//! The palette, the native menus, the window's place and the log.

mod frame;
mod menus;
mod palette;

use super::rig::{Desktop, try_until};

/// Acts on the screen itself, as a hand does. WebDriver's keys go straight to the page, past the menus.
fn xdotool(desktop: &Desktop, words: &str) -> String {
    let output = desktop.command("xdotool").args(words.split(' ')).output().expect("is xdotool installed?");
    String::from_utf8(output.stdout).unwrap().trim().into()
}

/// Waits for the one window whose title names the site, and gives its id.
async fn window_of(desktop: &Desktop, site_title: &str) -> String {
    let find = async || {
        let windows = xdotool(desktop, "search --onlyvisible --name Fieldwork$");
        let title = xdotool(desktop, &format!("getwindowname {windows}"));
        if title == format!("{site_title} – Fieldwork") { Ok(windows) } else { Err(title) }
    };
    try_until(find).await.unwrap()
}
