//! Connected sites: several of them, removing one, checking one, and automatic sync.

use fieldwork_core::{Credentials, ErrorKind, Link, Secret, Verdict};
use fieldwork_tests::{Action, Desk, Reply};
use serde_json::json;

use super::stage::{Stage, assert_has, is_write};

both_ways!(a_check_names_what_is_wrong_and_changes_nothing);

#[tokio::test]
async fn sites_are_kept_apart_and_removal_warns_of_unsent_work() {
    let (one, two) = (Stage::with_plugin().await, Stage::stock().await);
    let desk = one.desk().await;
    let found = fieldwork_core::discover(two.url(), false).await.unwrap();
    let credentials = Credentials { user: "admin".into(), password: Secret::new(&two.admin().password) };
    let library = &desk.library;
    let taken = library.add_site(&found, credentials.clone(), Some("test"), false).await.err().unwrap();
    assert_has(&taken.message, "connected already");
    let other = library.add_site(&found, credentials, Some("other"), false).await.unwrap();
    assert_has(&library.site(None).await.err().unwrap().message, "other, test");

    desk.set("post", 1, json!({"title": "Only here"})).await;
    assert_eq!(other.summary().await.unwrap().unsent(), 0);
    let link = other.link(&Link::UploadPlugin).await.unwrap();
    assert_eq!(link.as_str(), format!("{}/wp-admin/plugin-install.php?tab=upload", two.url()));
    assert_eq!(library.remove_site("test", false).await.unwrap_err().kind, ErrorKind::Unsent);
    assert_eq!(desk.value("post", 1, "title").await, "Only here");

    library.remove_site("test", true).await.unwrap();
    assert_eq!(library.site(None).await.unwrap().info().url, two.url());
    library.remove_site("other", false).await.unwrap();
    assert_eq!(std::fs::read_dir(desk.dir.path().join("sites")).unwrap().count(), 0);
    assert_eq!(one.post(1, "post_title").await, "Hello world!");
}

/// The subjects with this verdict. Whether there is a keychain depends on the machine.
async fn subjects(desk: &Desk, verdict: Verdict) -> Vec<String> {
    let findings = desk.check().await.into_iter();
    let found = findings.filter(|finding| finding.verdict == verdict && finding.subject != "Keychain");
    found.map(|finding| finding.subject).collect()
}

async fn a_check_names_what_is_wrong_and_changes_nothing(site: Stage) {
    let desk = Desk::connect(&site, &site.admin()).await;
    let before = site.content_checksum().await;
    let mut good = vec!["Address", "Sign-in", "Rights", "Plugin", "Reading", "Writing", "Local copy"];
    good.retain(|subject| site.has_plugin || *subject != "Plugin");
    assert_eq!(subjects(&desk, Verdict::Good).await, good);
    assert_eq!(site.content_checksum().await, before);

    site.intercept(|request| match is_write(request) {
        true => Action::answer(Reply::new(403, "<h1>Forbidden</h1>")),
        false => Action::pass(),
    });
    assert_eq!(subjects(&desk, Verdict::Problem).await, ["Writing"]);
    site.stop_intercepting();
    desk.use_password(Secret::new("mistyped"));
    assert_eq!(subjects(&desk, Verdict::Problem).await, ["Sign-in"]);
    site.go_offline();
    assert_eq!(subjects(&desk, Verdict::Problem).await, ["Address"]);
}

#[tokio::test]
async fn an_automatic_sync_is_due_only_when_switched_on_and_not_just_done() {
    let site = Stage::with_plugin().await;
    let desk = Desk::connect(&site, &site.admin()).await;
    assert!(!desk.sync_due().await.unwrap());
    desk.set_auto_sync(true).unwrap();
    assert!(desk.library.sites().unwrap()[0].auto_sync);
    assert!(desk.sync_due().await.unwrap());
    desk.sync().await;
    assert!(!desk.sync_due().await.unwrap());
}
