//! A store that is too new, damaged, or out of space.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use fieldwork_core::{ErrorKind, Library, Query, Secret};
use fieldwork_tests::{Desk, edits};
use serde_json::json;
use sqlx::sqlite::SqliteConnectOptions;
use sqlx::{Connection, SqliteConnection};
use tempfile::TempDir;

use super::stage::{Stage, assert_has, sync_cleanly};

const PAGE_BYTES: usize = 4096;

fn site_folder(data: &Path) -> PathBuf {
    fs::read_dir(data.join("sites")).unwrap().next().unwrap().unwrap().path()
}

async fn open_file(store: &Path) -> SqliteConnection {
    SqliteConnection::connect_with(&SqliteConnectOptions::new().filename(store)).await.unwrap()
}

/// A copy of the data folder that no program has open, and its store.
async fn closed_copy(desk: &Desk) -> (TempDir, PathBuf) {
    let (from, copy) = (site_folder(desk.dir.path()), TempDir::new().unwrap());
    let to = copy.path().join("sites/copy");
    fs::create_dir_all(&to).unwrap();
    let mut connection = open_file(&from.join("site.db")).await;
    sqlx::query("PRAGMA wal_checkpoint(TRUNCATE)").execute(&mut connection).await.unwrap();
    connection.close().await.unwrap();
    for name in ["site.json", "site.db"] {
        fs::copy(from.join(name), to.join(name)).unwrap();
    }
    (copy, to.join("site.db"))
}

fn library_in(dir: &Path) -> Library {
    Library::open(Some(dir.into())).unwrap()
}

#[tokio::test]
async fn a_store_from_a_newer_version_is_refused_and_left_alone() {
    let site = Stage::with_plugin().await;
    let (dir, store) = closed_copy(&site.desk().await).await;
    let mut connection = open_file(&store).await;
    sqlx::query("PRAGMA user_version = 999").execute(&mut connection).await.unwrap();
    connection.close().await.unwrap();
    let before = fs::read(&store).unwrap();

    let library = library_in(dir.path());
    let error = library.site(None).await.err().unwrap();
    assert_eq!(error.kind, ErrorKind::StoreTooNew);
    assert_has(&error.remedy.unwrap(), "Update Fieldwork");
    assert_eq!(library.repair_site("test").await.unwrap_err().kind, ErrorKind::StoreTooNew);
    assert_eq!(library.remove_site("test", false).await.unwrap_err().kind, ErrorKind::Unsent);
    assert!(fs::read(&store).unwrap() == before);
}

#[tokio::test]
async fn repairing_a_damaged_store_rescues_the_unsent_work() {
    let site = Stage::with_plugin().await;
    let desk = site.desk().await;
    desk.set("post", 1, json!({"title": "Rescued"})).await;
    desk.add("page", json!({"title": "Rescued"})).await;
    let opens = serde_json::from_value(json!({"key": "_opens", "type": "date"})).unwrap();
    desk.assign_control("post", &opens, None).await.unwrap();
    assert_has(&desk.library.repair_site("test").await.unwrap_err().message, "not damaged");
    let (dir, store) = closed_copy(&desk).await;
    let mut connection = open_file(&store).await;
    let root = sqlx::query_scalar("SELECT rootpage FROM sqlite_schema WHERE name = 'records'");
    let page: u32 = root.fetch_one(&mut connection).await.unwrap();
    connection.close().await.unwrap();
    let mut bytes = fs::read(&store).unwrap();
    bytes[(page as usize - 1) * PAGE_BYTES..][..PAGE_BYTES].fill(0xff);
    fs::write(&store, &bytes).unwrap();

    let library = library_in(dir.path());
    let damaged = library.site(None).await.unwrap();
    assert_eq!(damaged.get("post", "1").await.unwrap_err().kind, ErrorKind::StoreDamaged);
    assert_has(&format!("{:?}", damaged.check().await), "damaged");
    assert_eq!(library.repair_site("test").await.unwrap().records, 2);
    let files = fs::read_dir(store.parent().unwrap()).unwrap().map(|file| file.unwrap().path());
    assert_eq!(files.filter(|file| fs::read(file).unwrap() == bytes).count(), 1);

    let desk = Desk { site: library.site(None).await.unwrap(), library, dir };
    desk.use_password(Secret::new(&site.admin().password));
    sync_cleanly(&desk).await;
    assert_eq!(site.count("wp_posts WHERE post_title = 'Rescued' AND post_type <> 'revision'").await, 2);
    assert_eq!(desk.value("post", 1, "content").await, site.post(1, "post_content").await);
    assert!(desk.form("post", "1").await.unwrap().values.contains_key("_opens"));
}

#[tokio::test]
async fn a_store_that_is_no_database_any_more_is_set_aside() {
    let site = Stage::with_plugin().await;
    let (dir, store) = closed_copy(&site.desk().await).await;
    fs::write(&store, "Not a database. ".repeat(500)).unwrap();

    let library = library_in(dir.path());
    assert_eq!(library.sites().unwrap().len(), 1);
    assert_eq!(library.site(None).await.err().unwrap().kind, ErrorKind::StoreDamaged);
    assert_has(
        &library.repair_site("test").await.unwrap().warnings.concat(),
        "unsent work in that part is missing",
    );
    let desk = Desk { site: library.site(None).await.unwrap(), library, dir };
    desk.use_password(Secret::new(&site.admin().password));
    sync_cleanly(&desk).await;
    assert_eq!(desk.value("post", 1, "title").await, "Hello world!");
}

/// Adds books until one is refused, and prints how many were saved and what stopped it.
async fn fill_up(dir: &Path) {
    let site = library_in(dir).site(None).await.unwrap();
    let book = edits(json!({"title": "Filler", "content": "word ".repeat(10_000)}));
    for saved in 0..200 {
        if let Err(error) = site.create("book", &book).await {
            assert_eq!(site.list("book", &Query::default()).await.unwrap().total, saved);
            return println!("\nsaved {saved} {error:?}");
        }
    }
}

/// Only root can mount a small disk, so this test runs itself again under a limit on the size of files.
#[tokio::test]
async fn a_disk_that_takes_no_more_is_reported_and_loses_nothing() {
    const CRAMPED: &str = "FIELDWORK_TEST_CRAMPED_DIR";
    if let Some(dir) = env::var_os(CRAMPED) {
        return fill_up(dir.as_ref()).await;
    }
    let site = Stage::with_plugin().await;
    let (dir, _) = closed_copy(&site.desk().await).await;
    let output = Command::new("sh")
        .args(["-c", r#"trap '' XFSZ; ulimit -f 2000; exec "$0" --nocapture a_disk_that_takes_no_more"#])
        .arg(env::current_exe().unwrap())
        .env(CRAMPED, dir.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{output:?}");
    let output = String::from_utf8(output.stdout).unwrap();
    let (saved, error) = output.split_once("\nsaved ").unwrap().1.split_once(' ').unwrap();
    assert_has(error, "space");
    assert_ne!(saved, "0");

    let library = library_in(dir.path());
    let desk = Desk { site: library.site(None).await.unwrap(), library, dir };
    desk.use_password(Secret::new(&site.admin().password));
    sync_cleanly(&desk).await;
    assert_eq!(site.count("wp_posts WHERE post_type = 'book'").await.to_string(), saved);
}
