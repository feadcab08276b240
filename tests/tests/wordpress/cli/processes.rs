//! Syncs that overlap, or are stopped while a create is on its way.

use fieldwork_tests::{Action, Gate, Ran};
use tokio::process::{Child, Command};

use super::Shell;

/// A running sync, whose request to create a post is waiting at the gate.
async fn held_sync(shell: &Shell, hold: fn(&Gate) -> Action) -> (Child, Gate) {
    shell.create(&["post", "title=Only once", "status=publish"]).await;
    let gate = Gate::new();
    shell.site.intercept_once(|request| request.text().contains("Only once"), hold(&gate));
    let child = shell.command(&["sync", "--json"]).spawn().unwrap();
    gate.reached().await;
    (child, gate)
}

async fn finish(child: Child) -> Ran {
    child.wait_with_output().await.unwrap().into()
}

async fn assert_created_once(shell: &Shell) {
    let posts = "SELECT post_status v FROM wp_posts WHERE post_title = 'Only once' AND post_type = 'post'";
    assert_eq!(shell.column(posts).await, ["publish"]);
    assert_eq!(shell.json(&["list", "post", "--search", "Only once"]).await.as_array().unwrap().len(), 1);
    assert_eq!(shell.json(&["status"]).await["records"], serde_json::json!([]));
}

#[tokio::test]
async fn two_syncs_at_once_send_a_create_once() {
    for plugin in [true, false] {
        let shell = Shell::open(plugin).await;
        let (first, gate) = held_sync(&shell, Action::hold_request).await;
        let second = shell.command(&["sync", "--json"]).spawn().unwrap();
        // Reading does not wait for a sync.
        assert_eq!(shell.json(&["status"]).await["records"][0]["unconfirmed"], true);
        gate.release().await;
        assert_eq!(finish(first).await.exits(0).json()["sent"], 1);
        assert_eq!(finish(second).await.exits(0).json()["sent"], 0);
        assert_created_once(&shell).await;
    }
}

#[tokio::test]
async fn a_killed_sync_neither_loses_nor_repeats_a_create() {
    for plugin in [true, false] {
        for hold in [Action::hold_request, Action::hold_reply] {
            let shell = Shell::open(plugin).await;
            let (mut child, gate) = held_sync(&shell, hold).await;
            child.kill().await.unwrap();
            gate.release().await;
            shell.json(&["sync"]).await;
            assert_created_once(&shell).await;
        }
    }
}

#[tokio::test]
async fn an_interrupt_cancels_a_sync_cleanly() {
    let shell = Shell::open(true).await;
    let (child, gate) = held_sync(&shell, Action::hold_reply).await;
    let interrupt = format!("kill -INT {}", child.id().unwrap());
    assert!(Command::new("sh").args(["-c", &interrupt]).status().await.unwrap().success());
    assert_eq!(finish(child).await.exits(1).json()["error"]["kind"], "cancelled");
    gate.release().await;
    shell.json(&["sync"]).await;
    assert_created_once(&shell).await;
}
