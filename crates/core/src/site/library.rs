//! The data folder: `sites/ID/` for each connected site.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fieldwork_wordpress::{Client, Credentials, Discovery};
use tokio::sync::Mutex;

use super::config::{self, Config};
use super::{STORE_FILE, Site, keychain, locked};
use crate::error::{Error, ErrorKind, Result};
use crate::model::SiteModel;
use crate::sync::SyncLock;
use crate::view::{Recovery, SiteInfo};
use crate::{remote, store};

const NAME_CHARS: usize = 80;

#[derive(Clone)]
pub struct Library {
    dir: PathBuf,
    open_sites: Arc<Mutex<HashMap<PathBuf, Site>>>,
}

fn default_name(found: &Discovery) -> String {
    let home = &found.endpoint.home;
    let port = home.port().map(|port| format!(":{port}")).unwrap_or_default();
    let host = home.host_str().unwrap_or_default().trim_start_matches("www.");
    format!("{host}{port}{}", home.path().trim_end_matches('/')).chars().take(NAME_CHARS).collect()
}

/// A store holds drafts and people's addresses.
fn create_private_dir(dir: &Path) -> Result<()> {
    let mut builder = fs::DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(dir).map_err(|error| Error::file(dir, &error))
}

impl Library {
    /// Without `dir`: `FIELDWORK_DATA_DIR`, else the system's place for application data.
    pub fn open(dir: Option<PathBuf>) -> Result<Self> {
        let from_environment =
            || std::env::var_os("FIELDWORK_DATA_DIR").filter(|dir| !dir.is_empty()).map(PathBuf::from);
        let dir = dir
            .or_else(from_environment)
            .or_else(|| Some(dirs::data_local_dir()?.join("fieldwork")))
            .ok_or_else(|| {
            Error::new(ErrorKind::System, "This system has no folder for application data.")
                .with_remedy("Set FIELDWORK_DATA_DIR.")
        })?;
        let dir = std::path::absolute(&dir).map_err(|error| Error::file(&dir, &error))?;
        Ok(Self { dir, open_sites: Arc::default() })
    }

    pub fn dir(&self) -> &Path {
        &self.dir
    }

    pub async fn has_keychain(&self) -> bool {
        keychain::is_available().await
    }

    fn configs(&self) -> Result<Vec<(PathBuf, Config)>> {
        let root = self.dir.join("sites");
        let folders = match fs::read_dir(&root) {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(Vec::new()),
            other => other.map_err(|error| Error::file(&root, &error))?,
        };
        let folders =
            folders.flatten().map(|folder| folder.path()).filter(|dir| dir.join(config::FILE).exists());
        let mut configs =
            folders.map(|dir| Ok((dir.clone(), Config::read(&dir)?))).collect::<Result<Vec<_>>>()?;
        configs.sort_by_key(|(_, config)| config.name.to_lowercase());
        Ok(configs)
    }

    pub fn sites(&self) -> Result<Vec<SiteInfo>> {
        Ok(self.configs()?.iter().map(|(_, config)| config.info()).collect())
    }

    fn locate(&self, name: Option<&str>) -> Result<(PathBuf, Config)> {
        let mut configs = self.configs()?;
        let names = configs.iter().map(|(_, config)| config.name.as_str()).collect::<Vec<_>>().join(", ");
        let message = match (name, configs.len()) {
            (_, 0) => "No site is connected yet.".into(),
            (None, 1) => return Ok(configs.remove(0)),
            (None, _) => format!("Several sites are connected; name one of: {names}."),
            (Some(name), _) => match configs.into_iter().find(|(_, config)| config.name == name) {
                Some(found) => return Ok(found),
                None => format!("No site is named “{name}”. Connected: {names}."),
            },
        };
        Err(Error::new(ErrorKind::NotFound, message))
    }

    /// Without `name`, the only site.
    pub async fn site(&self, name: Option<&str>) -> Result<Site> {
        let (dir, config) = self.locate(name)?;
        let mut open_sites = self.open_sites.lock().await;
        if let Some(site) = open_sites.get(&dir) {
            return Ok(site.clone());
        }
        let site = Site::open(&dir, config).await?;
        open_sites.insert(dir, site.clone());
        Ok(site)
    }

    pub(super) fn check_new_name(&self, name: &str) -> Result<()> {
        if name.trim().is_empty() || name.chars().count() > NAME_CHARS || name.chars().any(char::is_control) {
            return Err(Error::invalid(format!(
                "A site's name must be one line of 1 to {NAME_CHARS} characters."
            )));
        }
        if self.configs()?.iter().any(|(_, config)| config.name == name) {
            return Err(Error::invalid(format!("A site named “{name}” is connected already."))
                .with_remedy("Choose another name, or sign in to that site again."));
        }
        Ok(())
    }

    /// Signs in and learns the site's types. The records come with the first sync.
    pub async fn add_site(
        &self,
        found: &Discovery,
        credentials: Credentials,
        name: Option<&str>,
        allow_http: bool,
    ) -> Result<Site> {
        let name = name.map_or_else(|| default_name(found), str::to_owned);
        self.check_new_name(&name)?;
        let client = Client::new(found.endpoint.clone(), credentials.clone(), allow_http)?;
        client.sign_in().await?;
        let model = remote::connect(&client, &SiteModel::default()).await?.model;

        let config = Config {
            name,
            user: credentials.user,
            endpoint: found.endpoint.clone(),
            allow_http,
            auto_sync: false,
            sample: false,
        };
        let site = self.begin_site(config.clone()).await?;
        let mut db = site.store().write().await?;
        db.set_model(&model).await?;
        db.commit().await?;
        site.keep_password(credentials.password).await;
        self.finish_site(site, &config).await
    }

    pub(super) async fn begin_site(&self, config: Config) -> Result<Site> {
        let dir = self.dir.join("sites").join(uuid::Uuid::new_v4().simple().to_string());
        create_private_dir(&dir)?;
        Site::open(&dir, config).await
    }

    /// The config is written last: a folder without it is no site.
    pub(super) async fn finish_site(&self, site: Site, config: &Config) -> Result<Site> {
        let mut open_sites = self.open_sites.lock().await;
        config.write(site.dir())?;
        open_sites.insert(site.dir().into(), site.clone());
        Ok(site)
    }

    /// Deletes the local copy and the stored password. The site itself is not touched.
    pub async fn remove_site(&self, name: &str, discard_unsent: bool) -> Result<()> {
        let (dir, _) = self.locate(Some(name))?;
        let _lock = SyncLock::take(&dir, || {}).await?;
        if !discard_unsent {
            let unsent = async {
                let site = self.site(Some(name)).await?;
                let records = site.store().read().await?.unsent().await?;
                Ok::<_, Error>(records.len())
            };
            let message = match unsent.await {
                Ok(0) => None,
                Ok(1) => Some(format!("{name} has 1 change that was never sent.")),
                Ok(count) => Some(format!("{name} has {count} changes that were never sent.")),
                Err(error) => Some(format!("{name} may have changes that were never sent. {error}")),
            };
            if let Some(message) = message {
                return Err(Error::new(ErrorKind::Unsent, message)
                    .with_remedy("Sync or export them first; removing the site loses them."));
            }
        }
        self.close(&dir).await;
        keychain::remove(&dir).await;
        let config = dir.join(config::FILE);
        fs::remove_file(&config).map_err(|error| Error::file(&config, &error))?;
        fs::remove_dir_all(&dir).map_err(|error| Error::file(&dir, &error))
    }

    async fn close(&self, dir: &Path) -> Option<Site> {
        let site = self.open_sites.lock().await.remove(dir)?;
        site.store().close().await;
        Some(site)
    }

    /// Sets a damaged store aside and starts a new one with the unsent work that can still be read.
    pub async fn repair_site(&self, name: &str) -> Result<Recovery> {
        let (dir, _) = self.locate(Some(name))?;
        let _lock = SyncLock::take(&dir, || {}).await?;
        let path = dir.join(STORE_FILE);
        if let Err(error) = self.site(Some(name)).await
            && error.kind != ErrorKind::StoreDamaged
        {
            return Err(error);
        }
        if store::is_sound(&path).await? {
            return Err(Error::invalid(format!("The local copy of {name} is not damaged.")));
        }
        let password = self.close(&dir).await.and_then(|site| locked(&site.0.password).clone());
        let rescued = store::rescue(&path).await;
        let aside = dir.join(format!("damaged-{}.db", jiff::Timestamp::now().strftime("%Y%m%d-%H%M%S%.3f")));
        for suffix in ["-wal", "-shm", ""] {
            let with_suffix = |path: &Path| PathBuf::from(format!("{}{suffix}", path.display()));
            match fs::rename(with_suffix(&path), with_suffix(&aside)) {
                Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
                    return Err(Error::file(&path, &error));
                }
                _ => {}
            }
        }

        let site = self.site(Some(name)).await?;
        *locked(&site.0.password) = password;
        let mut db = site.store().write().await?;
        db.set_model(&rescued.model.unwrap_or_default()).await?;
        db.set_assignments(&rescued.assignments).await?;
        let mut recovery = crate::unsent::bring_in(&mut db, rescued.records).await?;
        site.rescue_files(&mut db, &mut recovery).await?;
        db.commit().await?;
        if !rescued.complete {
            recovery
                .warnings
                .push("Part of the store could not be read, and unsent work in that part is missing.".into());
        }
        recovery.warnings.push(format!(
            "Sync to fill the local copy again. The damaged file is kept as {}.",
            aside.display()
        ));
        Ok(recovery)
    }
}
