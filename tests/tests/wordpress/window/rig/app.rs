//! The running app, used as a person would: by the names of its controls.

use std::fs;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::desktop::binary;
use super::driver::Driver;
use super::keys::{CONTROL, END};
use super::{Desktop, try_until, until};

pub fn button(name: &str) -> String {
    format!(
        r#"//*[self::button or @role="menuitem"][not(@disabled)][normalize-space()="{name}" or @aria-label="{name}"]"#
    )
}

pub fn field(label: &str) -> String {
    let named = format!(
        r#"@aria-label="{label}" or @id=//label[.="{label}"]/@for or parent::label[text()="{label}"]"#
    );
    format!("//*[self::input or self::textarea or self::select][{named}]")
}

pub fn within(name: &str, xpath: &str) -> String {
    format!(r#"//*[@aria-label="{name}"]{xpath}"#)
}

pub struct App<'a> {
    driver: Driver,
    desktop: &'a Desktop,
}

impl<'a> App<'a> {
    pub async fn start(desktop: &'a Desktop) -> Self {
        let launcher = desktop.script("app", &format!("echo $$ >pid; exec {:?}", binary("fieldwork-app")));
        Self { driver: Driver::start(desktop, &launcher).await, desktop }
    }

    fn signal(&self, signal: &str) -> bool {
        let pid = fs::read_to_string(self.desktop.path("pid")).unwrap();
        // A process that has ended, but that its parent has not collected, still takes signals.
        let alive = fs::read_link(format!("/proc/{}/exe", pid.trim())).is_ok();
        alive && self.desktop.command("kill").args([signal, pid.trim()]).status().unwrap().success()
    }

    pub async fn kill(self) {
        assert!(self.signal("-KILL"));
        until("the app has gone", async || !self.signal("-0")).await;
    }

    /// Types `text` and quits in the same breath.
    pub async fn type_and_quit(self, text: &str) {
        let letters: Vec<_> = text.chars().collect();
        let chords: Vec<&[char]> = letters.chunks(1).chain([&[CONTROL, 'q'][..]]).collect();
        // The window may go before the driver has answered.
        let _ = self.driver.press(&chords).await;
        until("the app has quit", async || !self.signal("-0")).await;
    }

    /// Gives the path of the screenshot.
    pub async fn save_picture(&self, name: &str) -> String {
        let picture = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
        if let Ok(Value::String(png)) = self.driver.get("screenshot").await {
            fs::write(&picture, BASE64_STANDARD.decode(png).unwrap()).unwrap();
        }
        picture
    }

    /// On giving up, reports what the window showed.
    async fn insist<T>(&self, what: &str, attempt: impl AsyncFnMut() -> Result<T, String>) -> T {
        let error = match try_until(attempt).await {
            Ok(value) => return value,
            Err(error) => error,
        };
        let picture = self.save_picture(std::thread::current().name().unwrap()).await;
        let shown = self.driver.run("return document.body.innerText").await;
        let log = fs::read_to_string(self.desktop.path("log")).unwrap_or_default();
        panic!("gave up on {what}: {error}\nThe window ({picture}) showed {shown:?}\n{log}");
    }

    pub async fn click(&self, xpath: &str) {
        self.insist(xpath, async || self.driver.click(xpath).await).await;
    }

    /// Drags with the mouse, from the middle of one element to the middle of another.
    pub async fn drag(&self, from: &str, to: &str) {
        let reach = async |xpath: &str| {
            let path = self.insist(xpath, async || self.driver.find(xpath).await).await;
            let origin = json!({"element-6066-11e4-a52e-4f735466cecf": path.strip_prefix("element/")});
            json!({"type": "pointerMove", "origin": origin, "x": 0, "y": 0})
        };
        let press = |kind: &str| json!({"type": kind, "button": 0});
        let start = json!({"type": "pointerMove", "origin": "pointer", "x": 0, "y": -8});
        let steps = [reach(from).await, press("pointerDown"), start, reach(to).await, press("pointerUp")];
        let mouse = json!({"type": "pointer", "id": "mouse", "actions": steps});
        self.driver.post("actions", json!({"actions": [mouse]})).await.unwrap();
    }

    pub async fn press_button(&self, name: &str) {
        self.click(&button(name)).await;
    }

    pub async fn go_to(&self, screen: &str) {
        self.click(&format!(r#"//nav//button[span="{screen}"]"#)).await;
        self.find(&format!(r#"//main//*[self::h1 or self::h2][.="{screen}"]"#)).await;
    }

    /// Picks a row of a list, or a suggestion.
    pub async fn choose(&self, text: &str) {
        self.click(&format!(r#"//*[@role="option"][not(@aria-disabled="true")][contains(., "{text}")]"#))
            .await;
    }

    pub async fn open_tab(&self, name: &str) {
        self.click(&format!(r#"//*[@role="tab"][starts-with(., "{name}")]"#)).await;
    }

    /// Shows the content of this post, and of those opened later, as its source.
    pub async fn show_source(&self) {
        self.press_button("Source view").await;
        self.find(&format!(r#"{}[@aria-pressed="true"]"#, button("Source view"))).await;
    }

    pub async fn press(&self, chord: &[char]) {
        self.driver.press(&[chord]).await.unwrap();
    }

    /// Types wherever the focus is.
    pub async fn type_text(&self, text: &str) {
        let letters: Vec<_> = text.chars().collect();
        self.driver.press(&letters.chunks(1).collect::<Vec<_>>()).await.unwrap();
    }

    pub async fn replace(&self, label: &str, text: &str) {
        self.fill(&field(label), text).await;
    }

    /// Replaces a control's text, and waits for the new text to show.
    pub async fn fill(&self, xpath: &str, text: &str) {
        self.focus(xpath).await;
        self.press(&[CONTROL, 'a']).await;
        self.type_text(text).await;
        let shown = format!(
            "const at = document.activeElement; return (at.value ?? at.textContent).includes({})",
            json!(text.trim())
        );
        self.insist(text, async || self.holds(&shown).await).await;
    }

    async fn focus(&self, xpath: &str) {
        let focused = format!(
            "return document.evaluate({}, document, null, 9).singleNodeValue?.contains(document.activeElement)",
            json!(xpath)
        );
        let click = async || {
            self.driver.click(xpath).await?;
            self.holds(&focused).await
        };
        self.insist(xpath, click).await;
    }

    async fn holds(&self, script: &str) -> Result<(), String> {
        if self.driver.run(script).await? == true { Ok(()) } else { Err(script.into()) }
    }

    pub async fn append(&self, label: &str, text: &str) {
        self.focus(&field(label)).await;
        self.press(&[CONTROL, END]).await;
        self.type_text(text).await;
    }

    pub async fn find(&self, xpath: &str) {
        self.insist(xpath, async || self.driver.find(xpath).await).await;
    }

    pub async fn sees(&self, text: &str) {
        self.find(&format!(r#"//body[contains(., "{text}")]"#)).await;
    }

    pub async fn sees_state(&self, text: &str) {
        self.find(&within("Sync state", &format!(r#"[contains(., "{text}")]"#))).await;
    }

    pub async fn sees_value(&self, label: &str, expected: &str) {
        let matches = async || {
            let element = self.driver.find(&field(label)).await?;
            let value = self.driver.get(&format!("{element}/property/value")).await?;
            if value == expected { Ok(()) } else { Err(format!("it holds {value}")) }
        };
        self.insist(&format!("{label} holding {expected:?}"), matches).await;
    }

    pub async fn run(&self, body: &str) -> Value {
        self.driver.run(body).await.unwrap()
    }

    /// Sends what is waiting, and waits for the sync to end in `state`.
    pub async fn sync(&self, state: &str) {
        // Until the last edit shows, the state from before it would pass for the sync's end.
        self.find(&within("Sync state", &format!(r#"[not(contains(., "{state}"))]"#))).await;
        self.go_to("Changes").await;
        self.press_button("Sync now").await;
        self.sees_state(state).await;
    }

    /// Waits for the refresh that follows a launch or a sign-in.
    pub async fn finish_refresh(&self) {
        let ended = "return (await __TAURI_INTERNALS__.invoke('sites')).some((site) => site.outcome?.report && !site.progress)";
        let refreshed =
            async || self.driver.run(ended).await?.as_bool().filter(|&ended| ended).ok_or(String::new());
        self.insist("the first refresh", refreshed).await;
    }
}
