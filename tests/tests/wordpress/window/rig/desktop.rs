//! A screen, a session bus and a home folder for one test.

use std::ffi::OsStr;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::{env, fs};

use fieldwork_tests::WordPress;
use tempfile::TempDir;
use tokio::sync::{Semaphore, SemaphorePermit};

use super::until;

/// A web view without a graphics card takes a core or two by itself.
static DESKTOPS: Semaphore = Semaphore::const_new(1);

/// A bus that starts no services, so that there is a keychain only when a test starts one.
const BUS: &str = r#"<busconfig><type>session</type><listen>unix:tmpdir=/tmp</listen>
    <policy context="default"><allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/></policy>
    </busconfig>"#;

/// A program and all that it starts, which end when its input closes: on drop, or if the test is killed.
pub struct Background(Child);

impl Background {
    fn first_line(&mut self) -> String {
        let mut lines = BufReader::new(self.0.stdout.as_mut().unwrap()).lines();
        lines.next().expect("a program of the test desktop did not start; is it installed?").unwrap()
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        drop(self.0.stdin.take());
        let _ = self.0.wait();
    }
}

pub struct Desktop {
    programs: Vec<Background>,
    variables: Vec<(&'static str, String)>,
    home: TempDir,
    _turn: SemaphorePermit<'static>,
}

/// A program of this workspace, which `cargo build --workspace` puts beside the tests' folder.
pub fn binary(name: &str) -> PathBuf {
    let path = env::current_exe().unwrap().ancestors().nth(2).unwrap().join(name);
    assert!(path.exists(), "{path:?} is missing: run `make build` first");
    path
}

impl Desktop {
    pub async fn start() -> Self {
        let _turn = DESKTOPS.acquire().await.unwrap();
        let home = TempDir::with_prefix_in("fieldwork-desktop-", "/tmp").unwrap();
        let mut desktop = Self { programs: Vec::new(), variables: Vec::new(), home, _turn };
        let home = desktop.home.path().display().to_string();
        desktop.variables = vec![
            ("HOME", home.clone()),
            ("XDG_RUNTIME_DIR", home.clone()),
            ("FIELDWORK_DATA_DIR", format!("{home}/data")),
            ("PATH", format!("{home}:{}", env::var("PATH").unwrap())),
            ("LANG", "C.UTF-8".into()),
            ("NO_AT_BRIDGE", "1".into()),
            ("WEBKIT_DISABLE_COMPOSITING_MODE", "1".into()),
            ("TAURI_WEBVIEW_AUTOMATION", "true".into()),
        ];
        desktop.script("xdg-open", r#"printf '%s\n' "$1" >>"$HOME/browser""#);

        let mut screen =
            desktop.spawn(&["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1280x800x24"]);
        desktop.variables.push(("DISPLAY", format!(":{}", screen.first_line())));
        fs::write(desktop.path("bus.conf"), BUS).unwrap();
        let mut bus = desktop.spawn(&["dbus-daemon", "--config-file=bus.conf", "--print-address"]);
        desktop.variables.push(("DBUS_SESSION_BUS_ADDRESS", bus.first_line()));
        desktop.programs.extend([screen, bus]);
        desktop
    }

    /// A desktop whose app already holds the site, and gets the password from the environment.
    pub async fn connected_to(site: &WordPress) -> Self {
        let mut desktop = Self::start().await;
        desktop.variables.push(("FIELDWORK_PASSWORD", site.admin().password));
        desktop.fieldwork(&["site", "add", site.url(), "--user", "admin"]);
        desktop.fieldwork(&["pull"]);
        desktop
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.home.path().join(name)
    }

    pub fn script(&self, name: &str, body: &str) -> PathBuf {
        fs::write(self.path(name), format!("#!/bin/sh\n{body}\n")).unwrap();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
        self.path(name)
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env_clear().envs(self.variables.iter().cloned()).current_dir(self.home.path());
        command
    }

    pub fn spawn(&self, words: &[&str]) -> Background {
        let mut command = self.command("sh");
        command.args(["-c", r#""$@" 2>>log & exec >&-; read -r _; kill 0"#, "sh"]).args(words);
        Background(command.stdin(Stdio::piped()).stdout(Stdio::piped()).process_group(0).spawn().unwrap())
    }

    /// Runs the command line on the app's data folder, and gives what it prints.
    pub fn fieldwork(&self, arguments: &[&str]) -> String {
        let output = self.command(binary("fieldwork")).args(arguments).output().unwrap();
        assert!(output.status.success(), "fieldwork {arguments:?}: {output:?}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// The clipboard holds `text` for as long as the result is kept.
    pub async fn copy(&self, text: &str) -> Background {
        fs::write(self.path("copied"), text).unwrap();
        let owner = self.spawn(&["xclip", "-quiet", "-selection", "clipboard", "copied"]);
        let paste =
            || self.command("xclip").args(["-out", "-selection", "clipboard"]).output().unwrap().stdout;
        until("the clipboard holds the text", async || paste() == text.as_bytes()).await;
        owner
    }

    pub async fn start_keychain(&mut self) {
        let daemon = "printf test | gnome-keyring-daemon --foreground --unlock --components=secrets";
        self.programs.push(self.spawn(&["sh", "-c", daemon]));
        let store = "printf ready | secret-tool store --label=probe probe ready";
        let works = || self.command("sh").args(["-c", store]).output().unwrap().status.success();
        until("the keychain takes a secret", async || works()).await;
    }

    /// Every address that the app has given to the browser.
    pub fn browser_history(&self) -> Vec<String> {
        fs::read_to_string(self.path("browser")).unwrap_or_default().lines().map(String::from).collect()
    }

    /// Opens a `fieldwork://` link as a browser does: with the registered program, and none of the app's settings.
    pub fn follow_link(&self, link: &str) {
        let handler =
            self.command("xdg-mime").args(["query", "default", "x-scheme-handler/fieldwork"]).output();
        let handler = String::from_utf8(handler.unwrap().stdout).unwrap();
        let entry = fs::read_to_string(self.path(".local/share/applications").join(handler.trim())).unwrap();
        let program = entry.lines().find_map(|line| line.strip_prefix("Exec=")).unwrap();
        let mut command = self.command("sh");
        command.args(["-c", &program.replace("%u", r#""$0""#), link]);
        assert!(
            command
                .env_remove("FIELDWORK_DATA_DIR")
                .env_remove("DBUS_SESSION_BUS_ADDRESS")
                .status()
                .unwrap()
                .success()
        );
    }
}
