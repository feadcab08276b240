//! Connecting, signing in and removing.

use fieldwork_core::{Approval, Credentials, Discovery, Error, ErrorKind, Recovery, Result, Secret};

use crate::messages::{FoundSite, SignInMethod, SiteState};
use crate::shell::Shell;
use crate::{clipboard, deep_link, window};

impl Shell {
    pub async fn sites(&self) -> Result<Vec<SiteState>> {
        let sites = self.library.sites()?;
        let state = self.state();
        let with_activity = sites.into_iter().map(|info| SiteState {
            progress: state.running.get(&info.name).map(|running| running.progress.clone()),
            outcome: state.outcomes.get(&info.name).cloned(),
            info,
        });
        Ok(with_activity.collect())
    }

    pub async fn has_keychain(&self) -> Result<bool> {
        Ok(self.library.has_keychain().await)
    }

    /// Gives `FIELDWORK_PASSWORD` to a site that has no other.
    pub async fn has_password(&self, site: String) -> Result<bool> {
        let site = self.site(&site).await?;
        if site.has_password().await {
            return Ok(true);
        }
        let given = std::env::var("FIELDWORK_PASSWORD").ok().filter(|password| !password.is_empty());
        Ok(given.map(|password| site.use_password(Secret::new(password))).is_some())
    }

    pub async fn find_site(&self, address: String, allow_http: bool) -> Result<FoundSite> {
        let found = fieldwork_core::discover(&address, allow_http).await?;
        let reply = FoundSite { title: found.title.clone(), url: found.endpoint.home.to_string() };
        self.state().found = Some((found, allow_http));
        Ok(reply)
    }

    /// Without a site, adds the one that `find_site` found. Gives the site's name.
    pub async fn sign_in(&self, site: Option<String>, method: SignInMethod) -> Result<String> {
        let Some(name) = site else {
            let found = self.state().found.clone();
            let (found, allow_http) =
                found.ok_or(Error::new(ErrorKind::Invalid, "Enter the site's address first."))?;
            let credentials = match method {
                SignInMethod::Browser => self.approve(&found).await?,
                SignInMethod::Clipboard { user } => paste(&user).await?,
            };
            return Ok(self.library.add_site(&found, credentials, None, allow_http).await?.info().name);
        };
        let site = self.site(&name).await?;
        let credentials = match method {
            SignInMethod::Browser => self.approve(&site.discover().await?).await?,
            SignInMethod::Clipboard { user } => paste(&user).await?,
        };
        site.sign_in(credentials).await?;
        self.state().outcomes.remove(&name);
        Ok(name)
    }

    pub async fn add_sample(&self) -> Result<String> {
        Ok(self.library.add_sample().await?.info().name)
    }

    async fn approve(&self, found: &Discovery) -> Result<Credentials> {
        let approval = Approval::begin(found)?;
        let (sender, mut links) = tokio::sync::mpsc::unbounded_channel();
        self.state().approval = Some(sender);
        let _listening = deep_link::listen(&self.app)?;
        self.open_in_browser(approval.url())?;
        // Anyone can open a link, so one that is not this approval's must not end the wait.
        let state = approval.url().query_pairs().find(|(name, _)| name == "success_url");
        let state =
            state.and_then(|(_, callback)| Some(callback.split_once('?')?.1.to_owned())).unwrap_or_default();
        while let Some(link) = links.recv().await {
            if link.contains(&state) {
                window::raise(&self.app);
                return Ok(approval.finish(&link)?);
            }
        }
        Err(Error::new(ErrorKind::Cancelled, "Signing in was cancelled."))
    }

    pub async fn cancel_approval(&self) -> Result<()> {
        self.state().approval = None;
        Ok(())
    }

    pub async fn remove_site(&self, site: String, discard_unsent: bool) -> Result<()> {
        self.stop_sync(&site).await;
        self.library.remove_site(&site, discard_unsent).await?;
        self.state().outcomes.remove(&site);
        Ok(())
    }

    pub async fn repair_site(&self, site: String) -> Result<Recovery> {
        self.stop_sync(&site).await;
        let recovery = self.library.repair_site(&site).await?;
        self.state().outcomes.remove(&site);
        Ok(recovery)
    }
}

/// The clipboard may hold anything, so only what has the form of an application password goes to a site.
async fn paste(user: &str) -> Result<Credentials> {
    let password = Secret::new(clipboard::text().await?.trim());
    if !password.looks_like_application_password() {
        let mut error =
            Error::new(ErrorKind::Invalid, "The clipboard does not hold an application password.");
        error.remedy = Some(
            "Copy the six groups of four characters that WordPress shows, and try again. Nothing was sent."
                .into(),
        );
        return Err(error);
    }
    Ok(Credentials { user: user.trim().to_owned(), password })
}
