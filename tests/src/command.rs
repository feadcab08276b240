//! Runs the `fieldwork` command that was built beside the tests.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::{Output, Stdio};

use serde_json::Value;
use tokio::process::Command;

/// The command with a data folder and a password, and never a keychain or a terminal.
#[derive(Clone)]
pub struct Cli {
    pub dir: PathBuf,
    pub password: String,
}

/// What a run left behind.
#[derive(Debug)]
pub struct Ran {
    /// `None` if a signal ended it.
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl From<Output> for Ran {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).expect("the command's output is not UTF-8");
        Self { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, Some(code), "{}{}", self.stdout, self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).expect("standard output is not one JSON value")
    }
}

impl Cli {
    pub fn new(dir: impl Into<PathBuf>, password: impl Into<String>) -> Self {
        Self { dir: dir.into(), password: password.into() }
    }

    /// For a test that spawns the process itself. Its output is piped, and it is killed when dropped.
    pub fn command(&self, args: &[impl AsRef<OsStr>]) -> Command {
        let program = std::env::current_exe().unwrap().parent().unwrap().with_file_name("fieldwork");
        assert!(program.exists(), "build the command first: cargo build --workspace --bins");
        let mut command = Command::new(program);
        command.args(args).env("FIELDWORK_DATA_DIR", &self.dir).env("FIELDWORK_PASSWORD", &self.password);
        command.env("FIELDWORK_KEYCHAIN", "off").kill_on_drop(true);
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub async fn run(&self, args: &[&str]) -> Ran {
        self.command(args).output().await.unwrap().into()
    }

    /// Runs with `--json`, and panics unless the exit status is 0.
    pub async fn json(&self, args: &[&str]) -> Value {
        self.run(&[&["--json"], args].concat()).await.exits(0).json()
    }
}
