//! The log file. People send it to others, so no line holds a password or a site's content. Any message may quote
//! either, which is why failures are logged by their kind and place.

mod rotating;

use std::panic::{self, PanicHookInfo};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use fieldwork_core::{Result, SyncReport};
use tracing::Level;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::layer::SubscriberExt;

use self::rotating::RotatingFile;
use crate::messages::SyncRequest;

const FILE_BYTES: usize = 1 << 20;
const MOST_FRAMES: usize = 8;

pub fn folder(data_dir: &Path) -> PathBuf {
    data_dir.join("logs")
}

/// The app works without a log, so nothing here fails.
pub fn start(data_dir: &Path) {
    let file = Mutex::new(RotatingFile::new(&folder(data_dir), FILE_BYTES));
    let lines = tracing_subscriber::fmt::layer().with_target(false).with_writer(file);
    // Libraries log queries and headers.
    let ours = Targets::new().with_target("fieldwork", Level::INFO);
    let _ = tracing::subscriber::set_global_default(tracing_subscriber::registry().with(lines).with(ours));
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        note_panic(panic);
        print(panic);
    }));
}

fn note_panic(panic: &PanicHookInfo) {
    // A message that was formatted may hold data. One that stands in the source cannot.
    let reason = panic.payload().downcast_ref::<&'static str>();
    tracing::error!(at = panic.location().map(tracing::field::display), reason, "panic");
}

pub fn note_launch() {
    use std::env::consts::{ARCH, OS};
    let web_view = tauri::webview_version().ok();
    tracing::info!(version = env!("CARGO_PKG_VERSION"), system = OS, processor = ARCH, web_view, "started");
}

pub fn note_sync(site: &str, request: &SyncRequest, result: &Result<SyncReport>) {
    let what = if request.pull_only { "refresh" } else { "sync" };
    match result {
        Ok(SyncReport { received, removed, sent, summary, warnings, .. }) => tracing::info!(
            site,
            received,
            removed,
            sent,
            waiting = summary.waiting,
            refused = summary.refused,
            conflicts = summary.conflicts,
            warnings = warnings.len(),
            "{what} ended"
        ),
        Err(error) => tracing::warn!(site, kind = ?error.kind, "{what} failed"),
    }
}

/// The places in our own scripts that a stack trace names, as `FILE:LINE:COLUMN`.
fn frames(stack: &str) -> Vec<&str> {
    let places =
        stack.lines().filter_map(|line| Some(line.split_once("localhost/assets/")?.1.trim_end_matches(')')));
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_.:".contains(letter);
    places.filter(|place| place.len() < 100 && place.chars().all(is_plain)).take(MOST_FRAMES).collect()
}

pub fn note_page_error(name: &str, stack: &str) {
    let is_class =
        name.len() < 40 && name.chars().all(|letter| letter.is_ascii_alphabetic() || letter == '_');
    tracing::error!(
        kind = is_class.then_some(name),
        at = frames(stack).join(" "),
        "uncaught error in the window"
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stack_gives_places_and_no_text() {
        let chromium = "SyntaxError: \"Dear Ann\" is not JSON\n    at f (http://tauri.localhost/assets/index-a_1.js:9:31)";
        assert_eq!(frames(chromium), ["index-a_1.js:9:31"]);
        assert_eq!(frames("f@tauri://localhost/assets/index.js:1:2\nparse@[native code]"), ["index.js:1:2"]);
    }

    #[test]
    fn a_panic_is_logged_without_the_data_in_its_message() {
        let data_dir = tempfile::tempdir().unwrap();
        start(data_dir.path());
        let text = String::from("Dear Ann");
        panic::catch_unwind(|| panic!("cannot read {text}")).unwrap_err();
        panic::catch_unwind(|| panic!("out of order")).unwrap_err();
        let log = std::fs::read_to_string(folder(data_dir.path()).join("fieldwork.log")).unwrap();
        assert_eq!(log.matches(&format!("panic at={}", file!())).count(), 2, "{log}");
        assert!(log.contains("out of order") && !log.contains("Ann"), "{log}");
    }
}
