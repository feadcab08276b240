//! Passwords and questions. Nothing is asked unless a person is there to answer.

use std::env::{self, VarError};
use std::io::{self, IsTerminal, Write};

use fieldwork_core::{Credentials, Error, ErrorKind, Library, Result, Secret, Site};

use crate::output::{line, tell};
use crate::problem;

const PASSWORD_VARIABLE: &str = "FIELDWORK_PASSWORD";

pub fn is_possible() -> bool {
    io::stdin().is_terminal() && io::stderr().is_terminal()
}

/// Anything but yes is no.
pub async fn confirm(question: &str) -> bool {
    write!(io::stderr(), "{} [y/N] ", line(question)).ok();
    let (answer, answered) = tokio::sync::oneshot::channel();
    // Not one of the runtime's threads, which it would wait for after Ctrl-C.
    std::thread::spawn(move || answer.send(io::stdin().lines().next()).is_ok());
    matches!(answered.await, Ok(Some(Ok(reply))) if ["y", "yes"].contains(&reply.trim().to_lowercase().as_str()))
}

fn password_from_environment() -> Result<Option<Secret>> {
    match env::var(PASSWORD_VARIABLE) {
        Ok(password) => Ok((!password.is_empty()).then(|| Secret::new(password))),
        Err(VarError::NotPresent) => Ok(None),
        Err(VarError::NotUnicode(_)) => {
            Err(Error::new(ErrorKind::SignIn, format!("{PASSWORD_VARIABLE} is not UTF-8 text.")))
        }
    }
}

fn prompt(user: &str) -> Result<Secret> {
    let missing = |why: &str| {
        problem(
            ErrorKind::SignIn,
            format!("There is no application password for {user}, and {why}."),
            "Set FIELDWORK_PASSWORD. Application passwords are made in wp-admin, under Users > Profile.",
        )
    };
    if !is_possible() {
        return Err(missing("no terminal to ask on"));
    }
    match rpassword::prompt_password(format!("Application password for {}: ", line(user))) {
        Ok(password) if password.trim().is_empty() => Err(missing("none was typed")),
        Ok(password) => Ok(Secret::new(password)),
        Err(error) => Err(missing(&format!("the prompt failed: {error}"))),
    }
}

/// For a first or a fresh sign-in, where the keychain has nothing to offer.
pub fn new_credentials(user: String) -> Result<Credentials> {
    let password = password_from_environment()?.map_or_else(|| prompt(&user), Ok)?;
    Ok(Credentials { user, password })
}

/// Returns whether there is a keychain, and says so if not.
pub async fn mention_keychain(library: &Library) -> bool {
    let available = library.has_keychain().await;
    if !available {
        tell(
            "note: There is no keychain here, so the password is not kept. Set FIELDWORK_PASSWORD, or type it each time.",
        );
    }
    available
}

/// Gives `site` its password: from the environment, else the keychain, else a prompt.
pub async fn unlock(library: &Library, site: &Site) -> Result<()> {
    if let Some(password) = password_from_environment()? {
        site.use_password(password);
    } else if !site.info().sample && !site.has_password().await {
        let can_keep = mention_keychain(library).await;
        let user = site.info().user;
        let password = prompt(&user)?;
        if can_keep {
            site.sign_in(Credentials { user, password }).await?;
        } else {
            site.use_password(password);
        }
    }
    Ok(())
}
