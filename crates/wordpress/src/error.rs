use serde_json::Value;

/// Why a request failed. After a write, only `Unreachable` proves that nothing arrived.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request was certainly not delivered.
    #[error("The site cannot be reached: {reason}")]
    Unreachable { reason: String },
    /// The connection was cut or timed out after sending: a write may have been stored.
    #[error("The connection to the site was interrupted: {reason}")]
    Interrupted { reason: String },
    /// 429 or 503 after backing off. A gateway may answer 503 to a write that was stored.
    #[error("The site is too busy to answer (HTTP {status})")]
    Busy { status: u16 },
    /// WordPress's own error. `message` is plain text.
    #[error("{message} ({code})")]
    WordPress { status: u16, code: String, message: String, data: Value },
    /// Anything but WordPress's JSON: a firewall's page, a PHP fatal error, a reply cut short.
    #[error("The site answered with a page instead of data (HTTP {status}): {summary}")]
    Page { status: u16, summary: String },
    #[error("The site's reply is larger than {} MiB", limit >> 20)]
    TooLarge { limit: usize },
    #[error("The site's reply is nested more than {limit} levels deep")]
    TooDeep { limit: usize },
    #[error(transparent)]
    SignIn(#[from] SignInProblem),
    #[error(transparent)]
    Site(#[from] SiteProblem),
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SignInProblem {
    /// Wrong or revoked. Most sites answer an unknown user in the same way.
    #[error("The site does not accept this user name and application password")]
    WrongPassword,
    #[error("The site has no account with this user name")]
    UnknownUser,
    #[error("The password is right, but the site's host does not pass it on to WordPress")]
    AuthorizationDropped,
    /// A wrong password or a dropped header, on a site that offers no way to tell which.
    #[error("The site did not recognise the sign-in")]
    NotRecognised,
    #[error("Application passwords are switched off on this site, or for this account")]
    ApplicationPasswordsOff,
    /// A 401 that is not about the password, in the site's own words.
    #[error("The site refused this account: {message}")]
    Refused { message: String },
    #[error("The connection was declined in the browser")]
    Declined,
    #[error("This approval does not belong to the connection being made")]
    ForeignApproval,
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SiteProblem {
    #[error("This is not a site's address: {reason}")]
    BadAddress { reason: String },
    #[error("No WordPress site was found at this address")]
    NotWordPress,
    #[error("This WordPress site has its REST API switched off")]
    RestOff,
    #[error("The site's security certificate cannot be trusted: {reason}")]
    BadCertificate { reason: String },
    #[error("The site is behind a password prompt of its web server")]
    PasswordPrompt,
    #[error("This address uses plain http, which would send your password unencrypted")]
    PlainHttp,
    #[error("The site points to another address: {to}")]
    Moved { to: String },
    #[error("The site redirects in a circle")]
    RedirectLoop,
}

impl Error {
    /// Without the site's own words, which may quote a password or content.
    pub(crate) fn for_log(&self) -> String {
        let is_name = |code: &str| {
            code.len() <= 60 && code.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'_')
        };
        match self {
            Self::WordPress { status, code, .. } if is_name(code) => format!("HTTP {status} {code}"),
            Self::WordPress { status, .. } | Self::Page { status, .. } | Self::Busy { status } => {
                format!("HTTP {status}")
            }
            Self::SignIn(SignInProblem::Refused { .. }) => "The site refused this account".into(),
            Self::Site(SiteProblem::Moved { .. }) => "The site points to another address".into(),
            _ => self.to_string(),
        }
    }

    /// What the user can do about it, where the message does not say.
    pub fn remedy(&self) -> Option<String> {
        let remedy = match self {
            Self::Unreachable { .. } => "Check the address and your connection, then try again.",
            Self::Interrupted { .. } => "Try again when the connection is steadier.",
            Self::Busy { .. } => "Wait a few minutes, then try again.",
            Self::WordPress { .. } => return None,
            Self::Page { status: 500.., .. } => {
                "Try again. If it persists, ask the host to read the error log."
            }
            Self::Page { .. } => "Ask the host whether a firewall or a plugin interferes with the REST API.",
            Self::TooLarge { .. } | Self::TooDeep { .. } => {
                "Look in wp-admin for a record with an outsized value, and reduce it."
            }
            Self::SignIn(problem) => problem.remedy(),
            Self::Site(problem) => problem.remedy(),
        };
        Some(remedy.to_owned())
    }
}

impl SignInProblem {
    fn remedy(&self) -> &'static str {
        match self {
            Self::WrongPassword => {
                "Check the user name, and sign in with a new application password from Users > Profile in \
                 wp-admin. The password that you log in with does not work here."
            }
            Self::UnknownUser => "Use the user name or email address that you log in to wp-admin with.",
            Self::AuthorizationDropped => {
                "Install the Fieldwork plugin on the site, or ask the host to pass the Authorization header \
                 to PHP."
            }
            Self::NotRecognised => {
                "Sign in with a new application password. If that fails too, the host drops the \
                 Authorization header: install the Fieldwork plugin on the site."
            }
            Self::ApplicationPasswordsOff => {
                "They need https, and some security plugins disable them. Ask the site's administrator to \
                 switch them on."
            }
            Self::Refused { .. } => "Ask the site's administrator to allow this account to use the REST API.",
            Self::Declined => "Connect again and approve, or paste an application password.",
            Self::ForeignApproval => "Connect again, and approve on the page that opens.",
        }
    }
}

impl SiteProblem {
    fn remedy(&self) -> &'static str {
        match self {
            Self::BadAddress { .. } => "Type the address of the site's home page, such as example.com.",
            Self::NotWordPress => "Check the address. If WordPress is in a folder, include the folder.",
            Self::RestOff => {
                "Ask the site's administrator to allow the REST API for signed-in users. A security plugin \
                 or a rule of the web server usually blocks it."
            }
            Self::BadCertificate { .. } => {
                "Ask the host to renew or correct the certificate. For a private one, add its authority to \
                 this computer's trusted certificates."
            }
            Self::PasswordPrompt => "Ask the host to exempt the REST API (/wp-json/) from the prompt.",
            Self::PlainHttp => "Use the site's https address, or allow plain http for this site.",
            Self::Moved { .. } => "If that address is your site's, connect to it instead.",
            Self::RedirectLoop => "Ask the site's administrator to check its address settings and redirects.",
        }
    }
}
