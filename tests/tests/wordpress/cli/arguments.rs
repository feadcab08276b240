//! What goes in as arguments and files, and what comes out on pipes.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::os::unix::ffi::OsStrExt;

use fieldwork_tests::Ran;
use serde_json::json;

use super::Shell;

#[tokio::test]
async fn wrong_usage_is_2_and_a_refused_value_is_1() {
    let shell = Shell::open(false).await;
    for (pair, code, cause) in [
        ("title", 2, "NAME=VALUE"),
        ("=text", 2, "NAME=VALUE"),
        ("content@=", 2, "NAME=VALUE"),
        ("tags:=[1,", 2, "not JSON"),
        ("rows.a=text", 2, "JSON list"),
        ("status=published", 1, "must be one of"),
        ("colour=red", 1, "colour"),
        ("tags=999", 1, "999"),
    ] {
        shell.fails(&["set", "post", "1", "excerpt=Lost with it", pair], code, cause).await;
    }
    shell.fails(&["set", "post", "1,", "title=x"], 2, "1,2,3").await;
    shell.fails(&["set", "post", "1", "title@=-", "content@=-"], 2, "standard input").await;
    shell.fails(&["list", "post", "--where", "tags:=[1]"], 2, "--where").await;
    shell.fails(&["resolve", "post", "1"], 2, "--keep").await;
    shell.fails(&["get", "pots", "1"], 1, "pots").await;
    let latin1 = ["set".as_ref(), "post".as_ref(), "1".as_ref(), OsStr::from_bytes(b"title=caf\xe9")];
    assert!(Ran::from(shell.command(&latin1).output().await.unwrap()).exits(2).stderr.contains("UTF-8"));
    assert_eq!(shell.json(&["status"]).await["records"], json!([]));

    let missing = shell.run(&["get", "post", "999", "--json"]).await.exits(1).json();
    assert_eq!(missing["error"]["kind"], "not_found");
}

#[tokio::test]
async fn values_come_from_files_and_standard_input() {
    let shell = Shell::open(true).await;
    let path = shell.path("value");
    let from_file = format!("content@={path}");
    let long = "Zoë’s line\r\n".repeat(20_000);
    fs::write(&path, format!("\u{feff}{long}")).unwrap();
    let record = shell.json(&["set", "post", "1", &from_file, &format!("title=@{path}")]).await;
    assert_eq!(record["title"], format!("@{path}"));
    shell.json(&["sync"]).await;
    assert!(shell.column("SELECT post_content v FROM wp_posts WHERE ID = 1").await == [long]);

    fs::write(&path, r#"{"open": [9, 17]}"#).unwrap();
    let mut piped = shell.command(&["--json", "set", "post", "1", "meta.hours:@=-"]);
    let ran = Ran::from(piped.stdin(File::open(&path).unwrap()).output().await.unwrap()).exits(0);
    assert_eq!(ran.json()["meta"]["hours"], json!({"open": [9, 17]}));

    for utf16 in [b"\xff\xfeh\0\xe9\0", b"\xfe\xff\0h\0\xe9"] {
        fs::write(&path, utf16).unwrap();
        assert_eq!(shell.json(&["set", "post", "1", &from_file]).await["content"], "hé");
    }
    for other_encoding in [&b"caf\xe9"[..], b"\xff\xfeh\0i", b"h\0i\0"] {
        fs::write(&path, other_encoding).unwrap();
        shell.fails(&["set", "post", "1", &from_file], 1, "not UTF-8").await;
    }
    File::create(&path).unwrap().set_len(1 << 30).unwrap();
    shell.fails(&["set", "post", "1", &from_file], 1, "too large").await;
    fs::remove_file(&path).unwrap();
    shell.fails(&["set", "post", "1", &from_file], 1, &path).await;
}

#[tokio::test]
async fn text_from_the_site_cannot_drive_the_terminal() {
    let shell = Shell::open(true).await;
    let text = "Red\u{1b}[31m\u{9b}2J\u{7}\rover";
    shell.json(&["set", "post", "1", "title=Mine"]).await;
    let store = "global $wpdb; $wpdb->update($wpdb->posts, ['post_title' => $args], ['ID' => 1]);
        $wpdb->update($wpdb->posts, ['post_title' => $args], ['ID' => 2]); add_post_meta(2, $args, $args);";
    shell.site.php_with(store, json!(text)).await;
    for args in [
        &["sync", "--full"][..],
        &["status"],
        &["list", "page"],
        &["get", "page", "2"],
        &["history", "page", "2"],
    ] {
        let shown = shell.run(args).await.stdout;
        assert!(shown.contains("[31m"), "{shown:?}");
        assert!(shown.chars().all(|c| c == '\n' || !c.is_control()), "{shown:?}");
    }
    assert_eq!(shell.json(&["get", "page", "2"]).await["title"], text);
}

#[tokio::test]
async fn a_closed_pipe_is_no_failure_but_a_full_disk_is() {
    let shell = Shell::open(false).await;
    for args in [&["list", "page"][..], &["list", "page", "--json"], &["sync"]] {
        let (_, closed) = std::io::pipe().unwrap();
        let child = shell.command(args).stdout(closed).spawn().unwrap();
        assert_eq!(Ran::from(child.wait_with_output().await.unwrap()).exits(0).stderr, "");
    }
    let full = File::options().write(true).open("/dev/full").unwrap();
    let child = shell.command(&["list", "page", "--json"]).stdout(full).spawn().unwrap();
    assert!(
        Ran::from(child.wait_with_output().await.unwrap()).exits(1).stderr.contains("could not be written")
    );
}
