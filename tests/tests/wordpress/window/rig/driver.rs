//! As much of the WebDriver protocol as the tests use.

use std::net::TcpListener;
use std::path::Path;

use serde_json::{Value, json};

use super::desktop::Background;
use super::{Desktop, try_until};

pub mod keys {
    pub const CONTROL: char = '\u{e009}';
    pub const SHIFT: char = '\u{e008}';
    pub const ENTER: char = '\u{e007}';
    pub const END: char = '\u{e010}';
    pub const HOME: char = '\u{e011}';
    pub const LEFT: char = '\u{e012}';
    pub const UP: char = '\u{e013}';
    pub const DOWN: char = '\u{e015}';
    pub const DELETE: char = '\u{e017}';
}

/// WebDriver measures an element, then clicks that spot. If the page moves in between, as it does when a message above
/// the element comes or goes, this keeps the click from whatever is there instead, and notes the miss.
const AIM: &str = r#"
const target = document.evaluate(xpath, document, null, XPathResult.FIRST_ORDERED_NODE_TYPE).singleNodeValue;
window.aim?.done.abort();
const aim = (window.aim = { missed: false, done: new AbortController() });
const place = () => JSON.stringify(target.getBoundingClientRect());
let pressedAt;

function guard(event) {
  if (!event.isTrusted) return;
  const hit = target?.contains(event.target);
  if (event.type === "pointerdown") {
    aim.missed = !hit;
    if (hit) pressedAt = place();
  } else if (event.type === "click") {
    aim.missed ||= !hit && pressedAt !== undefined && target.isConnected && place() !== pressedAt;
    aim.done.abort();
  }
  if (aim.missed) {
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

for (const type of ["pointerdown", "mousedown", "pointerup", "mouseup", "click"]) {
  addEventListener(type, guard, { capture: true, signal: aim.done.signal });
}
"#;

pub struct Driver {
    http: reqwest::Client,
    session: String,
    _server: Background,
}

pub fn http_client() -> reqwest::Client {
    #[expect(deprecated, reason = "reqwest needs some provider, even for plain http")]
    let _ = rustls::crypto::ring::default_provider().install_default();
    let client = reqwest::Client::builder().no_proxy().redirect(reqwest::redirect::Policy::none());
    client.timeout(super::GIVE_UP_AFTER).pool_max_idle_per_host(0).build().unwrap()
}

impl Driver {
    pub async fn start(desktop: &Desktop, program: &Path) -> Self {
        let port = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port();
        let _server = desktop.spawn(&["WebKitWebDriver", &format!("--port={port}")]);
        let mut driver = Self { http: http_client(), session: format!("http://127.0.0.1:{port}"), _server };
        try_until(async || driver.get("status").await).await.expect("WebKitWebDriver did not start");
        let wanted =
            json!({"capabilities": {"alwaysMatch": {"webkitgtk:browserOptions": {"binary": program}}}});
        let session = driver.post("session", wanted).await.expect("the app did not start");
        driver.session += &format!("/session/{}", session["sessionId"].as_str().unwrap());
        driver
    }

    pub async fn get(&self, path: &str) -> Result<Value, String> {
        answer(self.http.get(format!("{}/{path}", self.session))).await
    }

    pub async fn post(&self, path: &str, body: Value) -> Result<Value, String> {
        answer(self.http.post(format!("{}/{path}", self.session)).json(&body)).await
    }

    /// The path of the first element that matches.
    pub async fn find(&self, xpath: &str) -> Result<String, String> {
        let found = self.post("element", json!({"using": "xpath", "value": xpath})).await?;
        Ok(format!("element/{}", found["element-6066-11e4-a52e-4f735466cecf"].as_str().unwrap()))
    }

    /// An error means that the element was not clicked, and nothing else was.
    pub async fn click(&self, xpath: &str) -> Result<(), String> {
        let element = self.find(xpath).await?;
        self.run_now(&format!("const xpath = {}; {AIM}", json!(xpath))).await?;
        let clicked = self.post(&format!("{element}/click"), json!({})).await;
        // A click that worked may have closed the window or left the page.
        let missed = self.run_now("window.aim?.done.abort(); return window.aim?.missed").await;
        clicked?;
        if missed == Ok(true.into()) { Err("it moved away from the click".into()) } else { Ok(()) }
    }

    /// Presses each group of keys together, one group after another.
    pub async fn press(&self, chords: &[&[char]]) -> Result<Value, String> {
        let stroke = |kind: &str, key: &char| json!({"type": kind, "value": key});
        let strokes = chords.iter().flat_map(|chord| {
            let down = chord.iter().map(|key| stroke("keyDown", key));
            down.chain(chord.iter().rev().map(|key| stroke("keyUp", key)))
        });
        let keyboard = json!({"type": "key", "id": "keyboard", "actions": strokes.collect::<Vec<_>>()});
        self.post("actions", json!({"actions": [keyboard]})).await
    }

    /// Unlike [`Self::run`], it waits for no callback, which a page on its way out never makes.
    pub async fn run_now(&self, body: &str) -> Result<Value, String> {
        self.post("execute/sync", json!({"script": body, "args": []})).await
    }

    /// Runs the body of an async function in the page, and gives what it returns.
    pub async fn run(&self, body: &str) -> Result<Value, String> {
        let script = format!(
            "(async () => {{ {body} }})().then(arguments[0], (error) => arguments[0](`threw: ${{error}}`))"
        );
        self.post("execute/async", json!({"script": script, "args": []})).await
    }
}

async fn answer(request: reqwest::RequestBuilder) -> Result<Value, String> {
    let response = request.send().await.map_err(|error| error.to_string())?;
    let succeeded = response.status().is_success();
    let value = response.json::<Value>().await.map_err(|error| error.to_string())?["value"].take();
    if succeeded { Ok(value) } else { Err(value.to_string()) }
}
