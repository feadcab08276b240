//! `site …`

use clap::Subcommand;
use fieldwork_core::{Error, ErrorKind, Finding, Verdict};
use serde_json::json;

use super::Context;
use crate::args::Switch;
use crate::human::{table, word};
use crate::output::tell;
use crate::{Exit, Outcome, advise, ask, json};

#[derive(Subcommand)]
pub enum SiteCommand {
    /// Connect a site with an application password
    Add {
        url: String,
        /// The account's user name or email address
        #[arg(long, value_name = "LOGIN")]
        user: String,
        /// What to call the site [default: its address]
        #[arg(long)]
        name: Option<String>,
        /// Accept plain http, which sends the password unencrypted
        #[arg(long)]
        allow_http: bool,
    },
    /// Add a sample site to explore; it has no server
    Sample,
    /// List the connected sites
    List,
    /// Delete a local copy and its stored password; the site itself is not touched
    Remove {
        name: String,
        /// Even if unsent work is lost
        #[arg(long)]
        force: bool,
    },
    /// Give a new application password, or change account
    SignIn {
        #[arg(long, value_name = "LOGIN")]
        user: Option<String>,
    },
    /// Look for anything that would hinder a sync
    Check,
    /// Replace a damaged local copy, keeping the unsent work that can be read
    Repair,
    /// Let the desktop app sync by itself while it is open
    AutoSync { setting: Switch },
}

impl Context<'_> {
    pub async fn add_site(
        &mut self,
        url: &str,
        user: String,
        name: Option<String>,
        allow_http: bool,
    ) -> Outcome<()> {
        let explain = |error: Error| match error.kind {
            ErrorKind::PlainHttp => advise(error, "To go on without encryption, add --allow-http."),
            _ => error,
        };
        let found = fieldwork_core::discover(url, allow_http).await.map_err(explain)?;
        let name = name.as_deref().or(self.site_name.as_deref());
        let site = self.library.add_site(&found, ask::new_credentials(user)?, name, allow_http).await?;
        ask::mention_keychain(&self.library).await;
        let info = site.info();
        self.out.show(json::site(&info), || {
            format!("Connected {} as {}. Run `fieldwork pull` to read it.", info.name, info.user)
        });
        Ok(())
    }

    pub async fn add_sample(&mut self) -> Outcome<()> {
        let info = self.library.add_sample().await?.info();
        self.out.show(json::site(&info), || {
            format!("“{}” is a made-up bookshop with no server. Try `fieldwork list book`.", info.name)
        });
        Ok(())
    }

    pub fn list_sites(&mut self) -> Outcome<()> {
        let sites = self.library.sites()?;
        self.out.show(json::each(&sites, json::site), || {
            if sites.is_empty() {
                return "No site is connected yet.".into();
            }
            let rows = sites.into_iter().map(|site| {
                [site.name, site.url, site.user, if site.auto_sync { "on" } else { "off" }.into()]
            });
            table(["NAME", "ADDRESS", "USER", "AUTO-SYNC"], rows)
        });
        Ok(())
    }

    pub async fn remove_site(&mut self, name: &str, force: bool) -> Outcome<()> {
        match self.library.remove_site(name, force).await {
            Err(error) if error.kind == ErrorKind::Unsent => {
                if !(ask::is_possible() && ask::confirm(&format!("{error} Remove it anyway?")).await) {
                    return Err(advise(error, "To remove it anyway, add --force.").into());
                }
                self.library.remove_site(name, true).await?;
            }
            other => other?,
        }
        self.out.show(json!({"removed": name}), || format!("Removed the local copy of {name}."));
        Ok(())
    }

    pub async fn sign_in(&mut self, user: Option<String>) -> Outcome<()> {
        let site = self.site().await?;
        site.sign_in(ask::new_credentials(user.unwrap_or_else(|| site.info().user))?).await?;
        ask::mention_keychain(&self.library).await;
        let info = site.info();
        self.out.show(json::site(&info), || format!("Signed in to {} as {}.", info.name, info.user));
        Ok(())
    }

    pub async fn check_site(&mut self) -> Outcome {
        let site = self.site().await?;
        // Much can be checked without a password, and its absence is one of the findings.
        if let Err(error) = ask::unlock(&self.library, &site).await {
            tell(&format!("warning: {error}"));
        }
        let findings = site.check().await;
        let rows = |finding: &Finding| {
            let remedy = finding.remedy.clone().map(|remedy| [String::new(), String::new(), remedy]);
            [[word(finding.verdict), finding.subject.clone(), finding.message.clone()]]
                .into_iter()
                .chain(remedy)
        };
        self.out.show(json::each(&findings, json::finding), || {
            table(["VERDICT", "SUBJECT", "FINDING"], findings.iter().flat_map(rows))
        });
        let is_sound = findings.iter().all(|finding| finding.verdict != Verdict::Problem);
        Ok(if is_sound { Exit::Done } else { Exit::Failed })
    }

    pub async fn repair_site(&mut self) -> Outcome<()> {
        // A damaged store may not open, so the site is found by its name alone.
        let name = match (&self.site_name, &self.library.sites()?[..]) {
            (Some(name), _) => name.clone(),
            (None, [only]) => only.name.clone(),
            (None, _) => self.site().await?.info().name,
        };
        let recovery = self.library.repair_site(&name).await?;
        self.show_recovery("Rescued", &recovery);
        Ok(())
    }

    pub async fn set_auto_sync(&mut self, setting: Switch) -> Outcome<()> {
        let site = self.site().await?;
        site.set_auto_sync(setting == Switch::On)?;
        let info = site.info();
        self.out.show(json::site(&info), || match setting {
            Switch::On => format!("The app will sync {} by itself while it is open.", info.name),
            Switch::Off => format!("{} will sync only when you ask.", info.name),
        });
        Ok(())
    }
}
