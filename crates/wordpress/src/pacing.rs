//! How hard a site is pressed: requests in flight, pauses that it asks for, and what is tried again.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, SystemTime};

use reqwest::StatusCode;
use tokio::sync::Semaphore;
use tokio::time::{Instant, sleep, sleep_until};

use crate::Error;
use crate::http::Response;
use crate::turns::MAX_IN_FLIGHT;

const MAX_RETRIES: u32 = 3;
const MAX_PAUSE: Duration = Duration::from_secs(30);
const FIRST_PAUSE: Duration = Duration::from_millis(250);
const FIRST_BACK_OFF: Duration = Duration::from_millis(100);

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Effect {
    Read,
    Write,
}

pub(crate) struct Pacer {
    /// Requests queue here, and not for their turn at the site, so that they heed a pause that begins meanwhile.
    slots: Semaphore,
    paused_until: Mutex<Instant>,
}

impl Pacer {
    pub fn new() -> Self {
        Self { slots: Semaphore::new(MAX_IN_FLIGHT), paused_until: Mutex::new(Instant::now()) }
    }

    /// Runs `attempt` in its turn, and again while that is both safe and likely to help.
    pub async fn run<F>(&self, effect: Effect, attempt: impl Fn() -> F) -> Result<Response, Error>
    where
        F: Future<Output = Result<Response, Error>>,
    {
        let _slot = self.slots.acquire().await.expect("the semaphore is never closed");
        let mut retries = 0;
        loop {
            self.wait_out_pause().await;
            let outcome = attempt().await;
            let may_retry = retries < MAX_RETRIES;
            match &outcome {
                Ok(response) if response.is_busy() => {
                    let wait = retry_after(response).unwrap_or(FIRST_PAUSE * (1 << retries));
                    self.pause(wait.min(MAX_PAUSE));
                    // A 429 turns a request away; a gateway's 503 may follow a write that PHP stored.
                    let is_safe = effect == Effect::Read || response.status == StatusCode::TOO_MANY_REQUESTS;
                    if !(may_retry && is_safe && wait <= MAX_PAUSE) {
                        return Err(Error::Busy { status: response.status.as_u16() });
                    }
                }
                _ if may_retry && effect == Effect::Read && is_passing_fault(&outcome) => {
                    sleep(FIRST_BACK_OFF * (1 << retries)).await;
                }
                _ => return outcome,
            }
            retries += 1;
        }
    }

    fn pause(&self, wait: Duration) {
        let mut until = self.paused_until();
        *until = (*until).max(Instant::now() + wait);
    }

    async fn wait_out_pause(&self) {
        // Another request may lengthen the pause meanwhile.
        loop {
            let until = *self.paused_until();
            if until <= Instant::now() {
                return;
            }
            sleep_until(until).await;
        }
    }

    fn paused_until(&self) -> MutexGuard<'_, Instant> {
        self.paused_until.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn is_passing_fault(outcome: &Result<Response, Error>) -> bool {
    match outcome {
        Ok(response) => matches!(response.status, StatusCode::BAD_GATEWAY | StatusCode::GATEWAY_TIMEOUT),
        Err(error) => matches!(error, Error::Interrupted { .. }),
    }
}

fn retry_after(response: &Response) -> Option<Duration> {
    if let Ok(seconds) = response.header("retry-after")?.parse() {
        return Some(Duration::from_secs(seconds));
    }
    // Measured on the site's clock, which may differ from ours.
    let now = response.time("date").unwrap_or_else(SystemTime::now);
    Some(response.time("retry-after")?.duration_since(now).unwrap_or_default())
}
