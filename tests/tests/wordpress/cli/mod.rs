//! The `fieldwork` command, run as a process against a real site.

mod arguments;
mod conflicts;
mod navigation;
mod processes;
mod sites;
mod story;

use std::ops::Deref;

use fieldwork_tests::{Cli, WordPress};
use serde_json::Value;
use tempfile::TempDir;

/// A site, and a data folder in which the command has connected and pulled it as `shop`.
struct Shell {
    site: WordPress,
    cli: Cli,
    scratch: TempDir,
}

impl Deref for Shell {
    type Target = Cli;

    fn deref(&self) -> &Cli {
        &self.cli
    }
}

impl Shell {
    async fn open(plugin: bool) -> Self {
        let site = WordPress::start().await;
        if plugin {
            site.plugin(true).await;
        }
        let scratch = TempDir::new().unwrap();
        let cli = Cli::new(scratch.path().join("data"), site.admin().password);
        let shell = Self { site, cli, scratch };
        shell.connect().await;
        shell
    }

    async fn connect(&self) {
        self.json(&["site", "add", self.site.url(), "--user", "admin", "--name", "shop"]).await;
        self.json(&["pull"]).await;
    }

    fn path(&self, name: &str) -> String {
        self.scratch.path().join(name).to_str().unwrap().into()
    }

    /// Returns the new record's local id.
    async fn create(&self, args: &[&str]) -> String {
        self.json(&[&["create"], args].concat()).await["id"].as_str().unwrap().into()
    }

    /// Runs a command that must end with `code`, and say `cause` on standard error.
    async fn fails(&self, args: &[&str], code: i32, cause: &str) {
        let ran = self.run(args).await.exits(code);
        assert!(ran.stderr.contains(cause), "{args:?} did not say “{cause}”: {}", ran.stderr);
        assert_eq!(ran.stdout, "");
    }

    /// One column of the site's database, by a query that names it `v`.
    async fn column(&self, query: &str) -> Vec<String> {
        self.site.sql(query).await.iter().map(|row| row.text("v").into()).collect()
    }
}

/// One member of each object in a list.
fn members(list: &Value, name: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[name].clone()).collect()
}
