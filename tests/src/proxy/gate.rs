//! A point where the proxy waits for the test, and the test for the proxy.

use std::time::Duration;

use tokio::sync::watch;

use crate::runtime::RUNTIME;

/// Only there so that a mistaken test fails instead of hanging.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Clone, Default)]
pub struct Gate(watch::Sender<State>);

#[derive(Default)]
struct State {
    arrived: usize,
    finished: usize,
    open: bool,
}

impl Gate {
    pub fn new() -> Self {
        Self::default()
    }

    /// Waits until a request has come to the gate.
    pub async fn reached(&self) {
        self.until("no request came to the gate", |state| state.arrived > 0).await;
    }

    /// Opens the gate for good, and waits until WordPress is done with every request that was held.
    pub async fn release(&self) {
        self.0.send_modify(|state| state.open = true);
        let held = self.0.borrow().arrived;
        self.until("a released request did not finish", move |state| state.finished >= held).await;
    }

    async fn until(&self, complaint: &str, ready: impl Fn(&State) -> bool + Send + 'static) {
        let mut state = self.0.subscribe();
        let wait = async move { tokio::time::timeout(PATIENCE, state.wait_for(ready)).await.is_ok() };
        assert!(RUNTIME.spawn(wait).await.unwrap(), "{complaint}");
    }

    pub(super) fn arrive(self) -> Ticket {
        self.0.send_modify(|state| state.arrived += 1);
        Ticket(self.0)
    }
}

/// A request's place at a gate. The request counts as finished when this is dropped.
pub(super) struct Ticket(watch::Sender<State>);

impl Ticket {
    pub async fn wait(self) -> Self {
        self.0.subscribe().wait_for(|state| state.open).await.unwrap();
        self
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        self.0.send_modify(|state| state.finished += 1);
    }
}
