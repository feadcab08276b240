//! Application passwords in the system's keychain, one entry per site folder. Having no keychain is not an error.

use std::path::Path;

use fieldwork_wordpress::Secret;
use keyring::Entry;

const SERVICE: &str = "Fieldwork";

/// On a thread of its own, since a keychain may block on a dialog and brings its own event loop.
async fn with_entry<T: Send + 'static>(
    site_dir: &Path,
    action: impl FnOnce(Entry) -> keyring::Result<T> + Send + 'static,
) -> Option<T> {
    if std::env::var_os("FIELDWORK_KEYCHAIN").is_some_and(|setting| setting == "off") {
        return None;
    }
    let account = site_dir.file_name()?.to_string_lossy().into_owned();
    let (answer, answered) = tokio::sync::oneshot::channel();
    std::thread::spawn(move || answer.send(Entry::new(SERVICE, &account).and_then(action)).is_ok());
    answered.await.ok()?.inspect_err(|error| tracing::debug!(%error, "the keychain did not answer")).ok()
}

pub async fn is_available() -> bool {
    let probe = |entry: Entry| match entry.get_password() {
        Ok(_) | Err(keyring::Error::NoEntry) => Ok(()),
        Err(error) => Err(error),
    };
    with_entry(Path::new("probe"), probe).await.is_some()
}

pub async fn read(site_dir: &Path) -> Option<Secret> {
    with_entry(site_dir, |entry| entry.get_password().map(Secret::new)).await
}

pub async fn write(site_dir: &Path, password: Secret) {
    with_entry(site_dir, move |entry| entry.set_password(password.expose())).await;
}

pub async fn remove(site_dir: &Path) {
    with_entry(site_dir, |entry| entry.delete_credential()).await;
}
