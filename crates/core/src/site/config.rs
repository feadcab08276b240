//! `site.json`: how to reach a site. It lies beside the store, so that a damaged store does not take it along.

use std::io::Write;
use std::path::Path;

use fieldwork_wordpress::Endpoint;
use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind, Result};
use crate::view::SiteInfo;

pub const FILE: &str = "site.json";

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Config {
    pub name: String,
    pub user: String,
    pub endpoint: Endpoint,
    #[serde(default)]
    pub allow_http: bool,
    #[serde(default)]
    pub auto_sync: bool,
    #[serde(default)]
    pub sample: bool,
}

impl Config {
    pub fn read(dir: &Path) -> Result<Self> {
        let path = dir.join(FILE);
        let text = std::fs::read_to_string(&path).map_err(|error| Error::file(&path, &error))?;
        serde_json::from_str(text.trim_start_matches('\u{feff}')).map_err(|error| {
            Error::new(ErrorKind::System, format!("{} cannot be read: {error}.", path.display()))
        })
    }

    pub fn write(&self, dir: &Path) -> Result<()> {
        let json = serde_json::to_vec_pretty(self).expect("a config has string keys");
        crate::files::replace(&dir.join(FILE), |file| file.write_all(&json))
    }

    pub fn info(&self) -> SiteInfo {
        SiteInfo {
            name: self.name.clone(),
            url: self.endpoint.home.as_str().trim_end_matches('/').into(),
            user: self.user.clone(),
            auto_sync: self.auto_sync,
            sample: self.sample,
        }
    }
}
