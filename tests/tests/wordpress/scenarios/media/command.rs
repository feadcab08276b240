//! `fieldwork media …`, run as a process.

use std::io::Write;
use std::path::Path;

use fieldwork_tests::{Action, Cli, Gate};
use serde_json::json;
use tempfile::TempDir;

use super::super::stage::{Stage, assert_has};
use super::{ITEMS, is_chunk, is_upload, text};

async fn connect(site: &Stage, scratch: &TempDir) -> Cli {
    let cli = Cli::new(scratch.path().join("data"), site.admin().password);
    cli.json(&["site", "add", site.url(), "--user", "admin"]).await;
    cli
}

/// The most memory that a running process has held, in bytes.
fn peak_memory(process: u32) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap();
    line.trim().trim_end_matches(" kB").parse::<u64>().unwrap() * 1024
}

fn checksum(path: &Path) -> Vec<u8> {
    std::process::Command::new("sha256sum").arg(path).output().unwrap().stdout[..64].into()
}

#[tokio::test]
async fn files_are_added_edited_and_fetched() {
    let (site, scratch) = (Stage::stock().await, TempDir::new().unwrap());
    let cli = connect(&site, &scratch).await;
    let path = |name: &str| scratch.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("sea.png"), site.picture("png", 400, 200).await).unwrap();
    std::fs::write(path("bad.png"), "Not a picture").unwrap();

    let args = [
        "--json",
        "media",
        "add",
        &path("bad.png"),
        &path("sea.png"),
        "--max-width",
        "100",
        "--format",
        "jpeg",
    ];
    let ran = cli.run(&args).await.exits(1);
    assert_has(&ran.stderr, "“bad.png”");
    let added = ran.json();
    assert_eq!(
        json!([added[0]["title"], added[0]["mime_type"], added[1]]),
        json!(["sea", "image/jpeg", null])
    );
    let id = added[0]["id"].as_str().unwrap();
    cli.json(&["media", "edit", id, "--flip-horizontal", "--crop", "0,0,100,50"]).await;
    cli.run(&["media", "edit", id, "--crop", "50,0,80,50"]).await.exits(1);
    cli.json(&["create", "post", "title=Trip", &format!("featured_media={id}")]).await;
    assert_eq!(cli.json(&["media", "queue"]).await[0]["state"], "waiting");
    assert_eq!(cli.json(&["sync"]).await["sent"], 2);

    assert_eq!(cli.json(&["media", "uses", id]).await[0]["name"], "featured_media");
    cli.json(&["media", "cache", "--clear"]).await;
    assert_eq!(cli.json(&["media", "settings", "--originals", "on"]).await["originals"], true);
    assert_eq!(cli.json(&["media", "cache"]).await["fetched"], 2);
    site.go_offline();
    cli.json(&["media", "save", id, &path("saved.jpg")]).await;
    assert_eq!(site.describe(&std::fs::read(path("saved.jpg")).unwrap()).await, "image/jpeg 100x25 blue red");
}

#[tokio::test]
async fn a_file_of_200_megabytes_passes_a_limit_of_8_though_the_command_is_killed() {
    const MEGABYTE: usize = 1 << 20;
    let (site, scratch) = (Stage::with_plugin().await, TempDir::new().unwrap());
    assert_eq!(site.php("return ini_get('post_max_size');").await, "8M");
    let cli = connect(&site, &scratch).await;
    let path = scratch.path().join("long.txt");
    let (mut file, filler) = (std::fs::File::create(&path).unwrap(), text(MEGABYTE - 4));
    (0..200)
        .for_each(|number| file.write_all(&[format!("{number:04}").as_bytes(), &filler].concat()).unwrap());
    cli.json(&["media", "add", path.to_str().unwrap()]).await;

    let gate = Gate::new();
    let is_midway =
        |request: &_| is_chunk(request) && request.query("offset") == Some((100 * MEGABYTE).to_string());
    site.intercept_once(is_midway, Action::hold_reply(&gate));
    let mut first = cli.command(&["sync"]).spawn().unwrap();
    gate.reached().await;
    let mut peak = peak_memory(first.id().unwrap());
    first.kill().await.unwrap();
    gate.release().await;
    assert_eq!((site.count(ITEMS).await, site.partial_files().len()), (0, 1));

    site.clear_requests();
    let gate = Gate::new();
    site.intercept_once(is_upload, Action::hold_reply(&gate));
    let second = cli.command(&["sync"]).spawn().unwrap();
    gate.reached().await;
    peak = peak.max(peak_memory(second.id().unwrap()));
    gate.release().await;
    fieldwork_tests::Ran::from(second.wait_with_output().await.unwrap()).exits(0);

    let chunks = site.requests().into_iter().filter(|request| is_chunk(request));
    assert_eq!(chunks.map(|chunk| chunk.body.len()).sum::<usize>(), 96 * MEGABYTE);
    let id = site.cell("ID", ITEMS).await.parse().unwrap();
    assert_eq!(checksum(&site.original_path(id).await), checksum(&path));
    assert_eq!(site.partial_files().len(), 0);
    println!("peak memory: {} MB", peak / 1_000_000);
    assert!(peak < 100_000_000, "{peak} bytes");
}
