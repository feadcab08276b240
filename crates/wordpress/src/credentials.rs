use std::fmt;

use base64::prelude::{BASE64_STANDARD, Engine};
use reqwest::header::{AUTHORIZATION, HeaderMap, HeaderValue};

const APPLICATION_PASSWORD_LENGTH: usize = 24;

/// A password. It prints redacted and cannot be serialised.
#[derive(Clone)]
pub struct Secret(String);

impl Secret {
    pub fn new(secret: impl Into<String>) -> Self {
        Self(secret.into())
    }

    pub fn expose(&self) -> &str {
        &self.0
    }

    /// Whether this has the form that WordPress generates: 24 letters and digits, spaced or not.
    pub fn looks_like_application_password(&self) -> bool {
        let significant = || self.0.chars().filter(|c| !c.is_whitespace());
        significant().all(|c| c.is_ascii_alphanumeric())
            && significant().count() == APPLICATION_PASSWORD_LENGTH
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Secret(redacted)")
    }
}

/// A user name or email address, and one of that account's application passwords.
#[derive(Clone, Debug)]
pub struct Credentials {
    pub user: String,
    pub password: Secret,
}

impl Credentials {
    /// `Authorization`, and the copy that the companion plugin reads on hosts that drop it.
    pub(crate) fn headers(&self) -> HeaderMap {
        let token = BASE64_STANDARD.encode(format!("{}:{}", self.user, self.password.expose()));
        let mut value = HeaderValue::try_from(format!("Basic {token}")).expect("base64 is valid in a header");
        value.set_sensitive(true);
        let mut headers = HeaderMap::new();
        headers.insert(AUTHORIZATION, value.clone());
        headers.insert("x-fieldwork-authorization", value);
        headers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_is_never_printed() {
        let credentials = Credentials { user: "ada".into(), password: Secret::new("hunter2") };
        assert!(!format!("{credentials:?}").contains("hunter2"));
        assert!(!format!("{:?}", credentials.headers()).contains("Basic"));
    }

    #[test]
    fn application_passwords_are_recognised_by_their_form() {
        let looks_right = |text: &str| Secret::new(text).looks_like_application_password();
        assert!(looks_right("abcd EFGH 1234 ijkl MNOP 5678\n"));
        assert!(looks_right("abcdEFGH1234ijklMNOP5678"));
        assert!(!looks_right("abcdEFGH1234ijklMNOP567"));
        assert!(!looks_right("abcdEFGH1234ijklMNOP567!"));
        assert!(!looks_right(""));
    }
}
