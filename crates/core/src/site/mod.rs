//! A connected site: its folder, its store and its sign-in.

mod check;
mod config;
mod keychain;
mod library;
mod links;
mod sample;

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use fieldwork_wordpress::{Client, Credentials, Discovery, Downloader, Secret};

use crate::error::{Error, ErrorKind, Result};
use crate::store::Store;
use crate::view::SiteInfo;
use config::Config;
pub use library::Library;
pub(crate) use sample::sample_picture;

const STORE_FILE: &str = "site.db";

/// A cheap handle; clones share one store.
#[derive(Clone)]
pub struct Site(Arc<Shared>);

struct Shared {
    dir: PathBuf,
    store: Store,
    config: Mutex<Config>,
    password: Mutex<Option<Secret>>,
    sign_in_failed: AtomicBool,
    downloader: OnceLock<Downloader>,
}

fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Site {
    async fn open(dir: &Path, config: Config) -> Result<Self> {
        let store = Store::open(&dir.join(STORE_FILE)).await?;
        Ok(Self(Arc::new(Shared {
            dir: dir.into(),
            store,
            config: Mutex::new(config),
            password: Mutex::default(),
            sign_in_failed: AtomicBool::new(false),
            downloader: OnceLock::new(),
        })))
    }

    pub(crate) fn store(&self) -> &Store {
        &self.0.store
    }

    pub(crate) fn dir(&self) -> &Path {
        &self.0.dir
    }

    /// As it is on disk, where another process may have changed it.
    fn config(&self) -> Config {
        let mut config = locked(&self.0.config);
        if let Ok(fresh) = Config::read(self.dir()) {
            *config = fresh;
        }
        config.clone()
    }

    /// For whatever would reach the site.
    fn server_config(&self) -> Result<Config> {
        Some(self.config()).filter(|config| !config.sample).ok_or_else(sample::no_server)
    }

    pub fn info(&self) -> SiteInfo {
        self.config().info()
    }

    pub fn set_auto_sync(&self, on: bool) -> Result<()> {
        Config { auto_sync: on, ..self.server_config()? }.write(self.dir())
    }

    /// For this process only. It wins over the keychain.
    pub fn use_password(&self, password: Secret) {
        *locked(&self.0.password) = Some(password);
        self.note_sign_in(true);
    }

    /// While this holds nothing is tried automatically: security plugins lock out those who keep failing.
    pub(crate) fn sign_in_failed(&self) -> bool {
        self.0.sign_in_failed.load(Ordering::Relaxed)
    }

    pub(crate) fn note_sign_in(&self, worked: bool) {
        self.0.sign_in_failed.store(!worked, Ordering::Relaxed);
    }

    pub async fn has_password(&self) -> bool {
        self.password().await.is_some()
    }

    async fn password(&self) -> Option<Secret> {
        let in_memory = locked(&self.0.password).clone();
        match in_memory {
            Some(password) => Some(password),
            None => keychain::read(self.dir()).await,
        }
    }

    pub(crate) async fn client(&self) -> Result<Client> {
        let config = self.server_config()?;
        let password = self.password().await.ok_or_else(|| {
            Error::new(ErrorKind::SignIn, format!("Fieldwork has no password for {}.", config.name))
                .with_remedy("Sign in to sync. Your changes are kept until then.")
        })?;
        Ok(Client::new(config.endpoint, Credentials { user: config.user, password }, config.allow_http)?)
    }

    pub(crate) fn downloader(&self) -> Result<&Downloader> {
        if let Some(downloader) = self.0.downloader.get() {
            return Ok(downloader);
        }
        let downloader = Downloader::new(&self.server_config()?.endpoint.home)?;
        Ok(self.0.downloader.get_or_init(|| downloader))
    }

    /// Looks the site up again, as approving in the browser needs.
    pub async fn discover(&self) -> Result<Discovery> {
        let config = self.server_config()?;
        crate::discover(config.endpoint.home.as_str(), config.allow_http).await
    }

    /// Checks the credentials with the site, then keeps them: in the keychain if there is one, and in memory.
    pub async fn sign_in(&self, credentials: Credentials) -> Result<()> {
        let config = self.server_config()?;
        Client::new(config.endpoint.clone(), credentials.clone(), config.allow_http)?.sign_in().await?;
        Config { user: credentials.user, ..config }.write(self.dir())?;
        self.keep_password(credentials.password).await;
        Ok(())
    }

    async fn keep_password(&self, password: Secret) {
        keychain::write(self.dir(), password.clone()).await;
        self.use_password(password);
    }
}
