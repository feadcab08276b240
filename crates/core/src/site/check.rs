//! "Check this site": tries each thing that a sync depends on, and changes nothing.

use fieldwork_wordpress::{Client, Error as WpError};

use super::{STORE_FILE, Site, keychain};
use crate::error::{Error, Result};
use crate::model::{SiteModel, Way};
use crate::remote::{self, Connection};
use crate::store;
use crate::view::{Finding, Verdict};

#[derive(Default)]
struct Findings(Vec<Finding>);

impl Findings {
    fn good(&mut self, subject: &str, message: impl Into<String>) {
        self.0.push(Finding {
            subject: subject.into(),
            verdict: Verdict::Good,
            message: message.into(),
            remedy: None,
        });
    }

    fn warning(&mut self, subject: &str, message: impl Into<String>, remedy: &str) {
        let remedy = Some(remedy.into());
        self.0.push(Finding {
            subject: subject.into(),
            verdict: Verdict::Warning,
            message: message.into(),
            remedy,
        });
    }

    /// Notes a failure, and passes a success on.
    fn need<T>(&mut self, subject: &str, outcome: Result<T, impl Into<Error>>) -> Option<T> {
        let note = |Error { message, remedy, .. }| {
            self.0.push(Finding { subject: subject.into(), verdict: Verdict::Problem, message, remedy });
        };
        outcome.map_err(Into::into).map_err(note).ok()
    }
}

impl Site {
    pub async fn check(&self) -> Vec<Finding> {
        let mut findings = Findings::default();
        self.check_remote(&mut findings).await;
        if keychain::is_available().await {
            findings.good("Keychain", "The password is kept in this computer's keychain.");
        } else {
            findings.warning(
                "Keychain",
                "This computer has no keychain, so the password is asked for at each launch.",
                "Install and unlock one, such as GNOME Keyring or KWallet.",
            );
        }
        let sound = store::is_sound(&self.dir().join(STORE_FILE)).await;
        let sound =
            sound.and_then(
                |sound| if sound { Ok(()) } else { Err(Error::damaged("it failed its integrity check")) },
            );
        if findings.need("Local copy", sound).is_some() {
            findings.good("Local copy", "The local copy is sound.");
        }
        findings.0
    }

    /// Stops at the first failure that would make the later checks fail too.
    async fn check_remote(&self, findings: &mut Findings) -> Option<()> {
        let config = self.config();
        let found = findings.need("Address", self.discover().await)?;
        let home = &config.endpoint.home;
        if found.endpoint.home.origin() != home.origin() {
            let message = format!("The site has moved to {}.", found.endpoint.home);
            findings.warning(
                "Address",
                message,
                "Export any unsent work, connect to the new address, and import it there.",
            );
        } else if home.scheme() == "http" && config.allow_http {
            let message = "The site is reached over plain http, so the password travels unencrypted.";
            findings.warning("Address", message, "Ask the host for https, then connect to that address.");
        } else {
            findings.good("Address", format!("WordPress answers at {home}."));
        }

        let client = findings.need("Sign-in", self.client().await)?;
        findings.need("Sign-in", client.sign_in().await)?;
        let previous = async { self.store().read().await?.stored_model().await }.await.unwrap_or_default();
        let connection = findings.need("Content", remote::connect(&client, &previous).await)?;
        findings.good("Sign-in", format!("Signed in as {}.", connection.model.account.name));
        check_rights(findings, &connection.model);
        check_plugin(findings, &client, &connection).await;
        check_reading(findings, &connection).await;

        // No post has the id 0, so WordPress's own error proves that a write would get through.
        match client.post("wp/v2/posts/0", &[], &serde_json::json!({})).await {
            Ok(_) | Err(WpError::WordPress { .. }) => {
                findings.good("Writing", "Requests that write reach WordPress.")
            }
            Err(error) => findings.need("Writing", Err::<(), _>(error))?,
        }
        Some(())
    }
}

fn check_rights(findings: &mut Findings, model: &SiteModel) {
    let remedy = "Sign in with another account to do more.";
    if model.account.can("manage_options") {
        findings.good("Rights", "This account is an administrator.");
    } else if model.account.can("edit_others_posts") {
        findings.warning("Rights", "This account cannot see hidden custom fields or the settings.", remedy);
    } else if model.account.can("edit_posts") {
        findings.warning(
            "Rights",
            "This account can edit only its own content; the rest is read-only.",
            remedy,
        );
    } else {
        findings.warning("Rights", "This account cannot edit content.", remedy);
    }
}

async fn check_plugin(findings: &mut Findings, client: &Client, connection: &Connection) {
    if let Some(warning) = &connection.warning {
        return findings.warning("Plugin", warning, "Update Fieldwork.");
    }
    if connection.model.way == Way::Stock {
        return findings.warning(
            "Plugin",
            "The Fieldwork plugin is not active. Custom fields and types outside the REST API are hidden, and syncs are slower.",
            "Save the plugin as a zip, then upload and activate it under Plugins > Add New in wp-admin.",
        );
    }
    let ping = client.get("fieldwork/v1/ping", &[]).await;
    if ping.is_ok_and(|reply| reply.body["authorization"] == false) {
        findings.warning(
            "Plugin",
            "The host drops the Authorization header, so signing in works only through the plugin.",
            "Keep the plugin active, or ask the host to pass the header to PHP.",
        );
    } else {
        findings.good("Plugin", "The Fieldwork plugin is active.");
    }
}

async fn check_reading(findings: &mut Findings, connection: &Connection) {
    let mut all_read = true;
    for ty in connection.model.types.iter().filter(|ty| ty.offered) {
        // Any id will do: "no such record" is an answer too.
        all_read &= findings.need(&ty.label, connection.remote.fetch(ty, &[1]).await).is_some();
    }
    if all_read {
        findings.good("Reading", "Every type that the site offers can be read.");
    }
}
