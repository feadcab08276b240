//! The limit on requests to one site, which all clients and downloads of this process share.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError, Weak};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use url::{Origin, Url};

pub(crate) const MAX_IN_FLIGHT: usize = 4;

#[derive(Clone)]
pub(crate) struct Turns(Arc<Semaphore>);

impl Turns {
    pub fn at(site: &Url) -> Self {
        static SITES: LazyLock<Mutex<HashMap<Origin, Weak<Semaphore>>>> = LazyLock::new(Mutex::default);
        let mut sites = SITES.lock().unwrap_or_else(PoisonError::into_inner);
        sites.retain(|_, turns| turns.strong_count() > 0);
        let known = sites.entry(site.origin()).or_default();
        let turns = known.upgrade().unwrap_or_else(|| Arc::new(Semaphore::new(MAX_IN_FLIGHT)));
        *known = Arc::downgrade(&turns);
        Self(turns)
    }

    pub async fn take(&self) -> OwnedSemaphorePermit {
        self.0.clone().acquire_owned().await.expect("the semaphore is never closed")
    }
}
