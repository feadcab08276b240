use std::fs;

use base64::prelude::{BASE64_STANDARD, Engine};
use fieldwork_tests::{Action, Reply, WordPress};
use serde_json::json;

use super::{window_of, xdotool};
use crate::window::rig::{App, Desktop, until};

/// Notes each item that the shell has put into a menu, so that none is chosen before it is there.
const WATCH_MENUS: &str = "
    const send = fetch;
    window.enabled = {};
    window.fetch = async (url, request) => {
        const reply = await send(url, request);
        if (String(url).endsWith('/fill_menu'))
            for (const { id, enabled } of JSON.parse(request.body).entries) window.enabled[id] = enabled;
        return reply;
    };";

struct Hand<'a> {
    app: &'a App<'a>,
    desktop: &'a Desktop,
}

impl Hand<'_> {
    fn press(&self, keys: &str) {
        xdotool(self.desktop, &format!("key {keys}"));
    }

    async fn sees_item(&self, id: &str, enabled: bool) {
        let state = format!("return window.enabled[{}]", json!(id));
        until(&format!("{id} is enabled: {enabled}"), async || self.app.run(&state).await == enabled).await;
    }

    /// By the underlined letters of a menu and of its item.
    async fn choose(&self, menu: char, item: char) {
        let windows = || xdotool(self.desktop, "search --onlyvisible --class fieldwork").lines().count();
        self.press(&format!("alt+{menu}"));
        until("the menu is open", async || windows() > 1).await;
        self.press(&item.to_string());
        until("the menu has closed", async || windows() == 1).await;
    }

    async fn sees_selected(&self, length: usize) {
        let selected = "const at = document.activeElement; return at.selectionEnd - at.selectionStart";
        until("the text is selected", async || self.app.run(selected).await == length).await;
    }
}

async fn edit_text(hand: &Hand<'_>) {
    let app = hand.app;
    app.append("Title", "").await;
    hand.choose('e', 'a').await;
    hand.sees_selected("Hello world!".len()).await;
    hand.choose('e', 't').await;
    app.sees_value("Title", "").await;
    hand.choose('e', 'p').await;
    app.sees_value("Title", "Hello world!").await;
    hand.press("ctrl+v");
    app.sees_value("Title", "Hello world!Hello world!").await;
    hand.press("ctrl+z");
    app.sees_value("Title", "Hello world!").await;
    hand.sees_item("redo", true).await;
    hand.choose('e', 'r').await;
    app.sees_value("Title", "Hello world!Hello world!").await;
    hand.choose('e', 'u').await;
    app.sees_value("Title", "Hello world!").await;
}

async fn duplicate_once_for_each_press(hand: &Hand<'_>) {
    let app = hand.app;
    let editor = "document.addEventListener('keydown', function keep(event) {
        if (event.key !== 'd') return;
        event.preventDefault();
        document.removeEventListener('keydown', keep);
        window.kept = true;
    });";
    app.run(editor).await;
    hand.press("ctrl+d");
    until("an editor gets the key before the menu", async || app.run("return window.kept").await == true)
        .await;
    hand.press("ctrl+d");
    app.sees_value("Title", "Hello world! (copy)").await;
    hand.sees_item("view", false).await;
    hand.sees_item("duplicate", true).await;
    hand.choose('f', 'd').await;
    app.sees_value("Title", "Hello world! (copy 2)").await;
}

fn log(desktop: &Desktop) -> String {
    fs::read_to_string(desktop.path("data/logs/fieldwork.log")).unwrap()
}

/// The site's error quotes the password and the content, and so does an error in the page.
async fn fail_and_sync(hand: &Hand<'_>, site: &WordPress) {
    let (app, admin) = (hand.app, site.admin());
    let secrets = format!("{} {} Hello world", admin.password, admin.authorization());
    let refusal = json!({"code": "out_of_order", "message": secrets, "data": {"status": 500}});
    let reply = Reply::new(500, refusal.to_string());
    site.intercept(move |_| Action::answer(reply.clone()));
    hand.sees_item("sync", true).await;
    hand.choose('s', 's').await;
    until("the failure is logged", async || log(hand.desktop).contains("sync failed")).await;
    site.stop_intercepting();
    let error =
        format!("dispatchEvent(new ErrorEvent('error', {{ error: new RangeError({}) }}))", json!(secrets));
    app.run(&error).await;
    app.sync("Nothing to send").await;
}

#[tokio::test]
async fn the_menus_edit_text_run_actions_once_and_lead_to_a_log_without_secrets() {
    let site = WordPress::start().await;
    site.php("update_option('blogname', 'Quay');").await;
    let desktop = Desktop::connected_to(&site).await;
    let app = App::start(&desktop).await;
    app.finish_refresh().await;
    xdotool(&desktop, &format!("windowfocus --sync {}", window_of(&desktop, "Quay").await));
    app.run(WATCH_MENUS).await;
    let hand = Hand { app: &app, desktop: &desktop };

    app.choose("Hello world!").await;
    hand.sees_item("duplicate", true).await;
    hand.choose('h', 'a').await;
    app.sees(env!("CARGO_PKG_VERSION")).await;
    hand.sees_item("duplicate", false).await;
    app.press_button("Close").await;
    hand.sees_item("duplicate", true).await;

    edit_text(&hand).await;
    duplicate_once_for_each_press(&hand).await;
    hand.choose('h', 'l').await;
    let folder = desktop.path("data/logs").display().to_string();
    until("the logs are shown", async || desktop.browser_history() == [folder.as_str()]).await;
    fail_and_sync(&hand, &site).await;
    assert_eq!(site.sql("SELECT ID FROM wp_posts WHERE post_type = 'post'").await.len(), 3);

    app.go_to("Pages").await;
    app.choose("Sample Page").await;
    app.append("Title", "").await;
    hand.press("space x y z alt+f");
    until("the menu is open", async || {
        xdotool(&desktop, "search --onlyvisible --class fieldwork").lines().count() > 1
    })
    .await;
    hand.press("q");
    until("the app has quit", async || log(&desktop).ends_with("quit\n")).await;
    assert!(desktop.fieldwork(&["get", "page", "2"]).contains("Sample Page xyz"));

    let (log, admin) = (log(&desktop), site.admin());
    let started = concat!("started version=\"", env!("CARGO_PKG_VERSION"));
    for line in [started, "refresh ended", "HTTP 500 out_of_order", "sent=2", "kind=\"RangeError\""] {
        assert!(log.contains(line), "{line:?} is not in {log}");
    }
    let encoded = [format!("admin:{}", admin.password), admin.password.clone()]
        .map(|text| BASE64_STANDARD.encode(text));
    for secret in [&admin.password, &encoded[0], &encoded[1], "Hello", "Sample"] {
        assert!(!log.contains(secret), "{secret:?} is in {log}");
    }
}
