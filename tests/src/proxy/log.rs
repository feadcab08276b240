//! What went through the proxy.

use std::collections::BTreeMap;
use std::ops::Deref;

use super::Request;

/// A request and how it ended. It reads as the [`Request`] itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exchange {
    pub request: Request,
    /// What the client was answered: `None` if the connection was cut, or the request is still under way.
    pub status: Option<u16>,
}

impl Deref for Exchange {
    type Target = Request;

    fn deref(&self) -> &Request {
        &self.request
    }
}

#[derive(Default)]
pub(crate) struct Log {
    exchanges: BTreeMap<u64, Exchange>,
    count: u64,
    waiting: usize,
    peak: usize,
}

impl Log {
    pub(super) fn begin(&mut self, request: Request) -> u64 {
        self.count += 1;
        self.waiting += 1;
        self.peak = self.peak.max(self.waiting);
        self.exchanges.insert(self.count, Exchange { request, status: None });
        self.count
    }

    pub(super) fn end(&mut self, number: u64, status: Option<u16>) {
        self.waiting -= 1;
        if let Some(exchange) = self.exchanges.get_mut(&number) {
            exchange.status = status;
        }
    }

    pub fn exchanges(&self) -> Vec<Exchange> {
        self.exchanges.values().cloned().collect()
    }

    pub fn peak(&self) -> usize {
        self.peak
    }

    pub fn clear(&mut self) {
        self.exchanges.clear();
        self.peak = self.waiting;
    }
}
