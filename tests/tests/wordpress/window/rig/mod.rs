mod app;
mod desktop;
mod driver;

use std::time::{Duration, Instant};

pub use app::{App, button, field, within};
pub use desktop::{Desktop, binary};
pub use driver::{Driver, http_client, keys};
use fieldwork_tests::WordPress;

/// Only a test that is failing waits this long.
const GIVE_UP_AFTER: Duration = Duration::from_secs(90);

/// Tries until it works. The error of the last try says what was there instead.
pub async fn try_until<T>(mut attempt: impl AsyncFnMut() -> Result<T, String>) -> Result<T, String> {
    let started = Instant::now();
    loop {
        match attempt().await {
            Err(_) if started.elapsed() < GIVE_UP_AFTER => {
                tokio::time::sleep(Duration::from_millis(80)).await
            }
            outcome => return outcome,
        }
    }
}

pub async fn until(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    let outcome = try_until(async || holds().await.then_some(()).ok_or_else(String::new)).await;
    assert!(outcome.is_ok(), "gave up waiting until {what}");
}

/// The column `v` of each row.
pub async fn stored(site: &WordPress, query: &str) -> Vec<String> {
    site.sql(query).await.iter().map(|row| row.text("v").to_owned()).collect()
}

pub async fn site_with_plugin() -> WordPress {
    let site = WordPress::start().await;
    site.plugin(true).await;
    site
}
