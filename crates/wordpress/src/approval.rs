//! Getting an application password through WordPress's own page in the browser.

use url::Url;
use uuid::Uuid;

use crate::{Credentials, Discovery, Error, Secret, SignInProblem, address};

/// WordPress refuses an http callback on a live site, but takes an application's own scheme.
const SCHEME: &str = "fieldwork";
const APPROVED: &str = "approved";
const DECLINED: &str = "declined";
/// Lets a site recognise all of Fieldwork's passwords as one application's.
const APP_ID: &str = "6f1d5c0e-8a43-4b7e-9d52-3c7be0a914f6";

/// One request for approval: open [`url`](Self::url), then pass the callback to [`finish`](Self::finish).
#[derive(Clone, Debug)]
pub struct Approval {
    url: Url,
    state: String,
    installed_at: Option<Url>,
}

impl Approval {
    pub fn begin(site: &Discovery) -> Result<Self, Error> {
        let mut url = site.authorization_page.clone().ok_or(SignInProblem::ApplicationPasswordsOff)?;
        let state = Uuid::new_v4().simple().to_string();
        // WordPress 6.1 refuses a name that the account has used already.
        let name = format!("Fieldwork {}", &Uuid::new_v4().simple().to_string()[..4]);
        url.query_pairs_mut()
            .append_pair("app_name", &name)
            .append_pair("app_id", APP_ID)
            .append_pair("success_url", &format!("{SCHEME}://{APPROVED}?state={state}"))
            .append_pair("reject_url", &format!("{SCHEME}://{DECLINED}?state={state}"));
        Ok(Self { url, state, installed_at: site.installed_at.clone() })
    }

    pub fn url(&self) -> &Url {
        &self.url
    }

    /// Reads the `fieldwork://` address that the browser was sent to.
    ///
    /// After `ForeignApproval` this approval is still open: anyone can send such an address.
    pub fn finish(&self, callback: &str) -> Result<Credentials, Error> {
        let foreign = || Error::from(SignInProblem::ForeignApproval);
        let callback = Url::parse(callback.trim()).map_err(|_| foreign())?;
        let parameter = |wanted: &str| {
            let found = callback.query_pairs().find(|(name, value)| name == wanted && !value.is_empty());
            found.map(|(_, value)| value.into_owned()).ok_or_else(foreign)
        };
        if callback.scheme() != SCHEME || parameter("state")? != self.state {
            return Err(foreign());
        }
        match callback.host_str() {
            Some(DECLINED) => Err(SignInProblem::Declined.into()),
            Some(APPROVED) if self.is_this_site(&parameter("site_url")?) => Ok(Credentials {
                user: parameter("user_login")?,
                password: Secret::new(parameter("password")?),
            }),
            _ => Err(foreign()),
        }
    }

    fn is_this_site(&self, site_url: &str) -> bool {
        let Ok(claimed) = Url::parse(site_url) else { return false };
        // The scheme is left out: WordPress reports that of the request at hand.
        let is_same = |known: &Url| {
            known.authority() == claimed.authority()
                && address::site_folder(known).path() == address::site_folder(&claimed).path()
        };
        match &self.installed_at {
            Some(installed_at) => is_same(installed_at) || is_same(&self.url),
            None => claimed.authority() == self.url.authority(),
        }
    }
}
