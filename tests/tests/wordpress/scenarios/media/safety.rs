//! An unsent file exists nowhere else.

use fieldwork_core::{Action, ErrorKind, Library, Secret, UploadState};
use serde_json::json;

use super::super::stage::{Stage, assert_has, id_of, only_pending, sync_cleanly};
use super::{ITEMS, add, from, text};

#[tokio::test]
async fn exported_work_takes_its_files_along() {
    let site = Stage::stock().await;
    let (desk, other) = (site.desk().await, site.desk().await);
    let photo = add(&desk, "photo.png", &site.picture("png", 40, 20).await).await;
    desk.edit_image(&photo.key, &from(json!({"rotate": 90}))).await.unwrap();
    let post = desk.add("post", json!({"title": "Trip", "featured_media": photo.key})).await;
    assert_eq!(desk.library.remove_site("test", false).await.unwrap_err().kind, ErrorKind::Unsent);
    let (path, files) = (other.dir.path().join("work.json"), other.dir.path().join("work.json.files"));
    desk.export_unsent(&path).await.unwrap();
    desk.library.remove_site("test", true).await.unwrap();

    let aside = other.dir.path().join("aside");
    std::fs::rename(&files, &aside).unwrap();
    assert_has(&other.import_unsent(&path).await.unwrap_err().message, "is missing");
    assert_eq!(other.status().await.unwrap().pending, []);
    std::fs::rename(&aside, &files).unwrap();
    assert_eq!(other.import_unsent(&path).await.unwrap().records, 2);
    sync_cleanly(&other).await;
    assert_eq!(other.import_unsent(&path).await.unwrap().records, 0);

    let id = id_of(&other, "attachment", &photo.key).await;
    assert_eq!(site.describe(&site.original(id).await).await, "image/png 20x40 red blue");
    assert_eq!(
        site.meta("post", id_of(&other, "post", &post).await, "_thumbnail_id").await,
        [id.to_string()]
    );
}

#[tokio::test]
async fn a_file_outlives_its_store_and_a_deletion_that_is_undone() {
    let site = Stage::with_plugin().await;
    let mut desk = site.desk().await;
    let key = add(&desk, "only.txt", &text(99)).await.key;
    desk.act("attachment", &key, Action::Delete).await;
    sync_cleanly(&desk).await;
    desk.undo().await.unwrap();
    assert_eq!(only_pending(&desk).await.key, key);

    // A copy of the folder in which nothing of the store can be read.
    let (from, copy) = (desk.dir.path().join("sites"), tempfile::TempDir::new().unwrap());
    assert!(
        std::process::Command::new("cp").arg("-r").arg(from).arg(copy.path()).status().unwrap().success()
    );
    let folder = copy.path().join("sites").read_dir().unwrap().next().unwrap().unwrap().path();
    for name in ["site.db", "site.db-wal", "site.db-shm"] {
        std::fs::write(folder.join(name), text(8192)).unwrap();
    }
    desk.library = Library::open(Some(copy.path().into())).unwrap();
    assert_eq!(desk.library.repair_site("test").await.unwrap().records, 1);
    desk.site = desk.library.site(None).await.unwrap();
    desk.use_password(Secret::new(&site.admin().password));
    desk.sync().await;
    assert_eq!((desk.uploads().await.unwrap()[0].state, site.count(ITEMS).await), (UploadState::Paused, 0));
    desk.act("attachment", &key, Action::Release).await;
    sync_cleanly(&desk).await;
    assert_eq!(site.original(id_of(&desk, "attachment", &key).await).await, text(99));
}
