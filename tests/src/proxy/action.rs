//! What the proxy does with one request.

use std::time::Duration;

use super::{Gate, Reply, Request};
use crate::server::SERVER;

/// Steps before and after WordPress. Join two actions with [`Action::and`].
#[derive(Default)]
#[must_use]
pub struct Action {
    before: Vec<Before>,
    after: Vec<After>,
}

enum Before {
    Delay(Duration),
    Hold(Gate),
    Rewrite(Box<dyn FnOnce(&mut Request) + Send>),
    CutAndHold(Gate),
    Finish(Option<Reply>),
}

enum After {
    Hold(Gate),
    Rewrite(Box<dyn FnOnce(&mut Reply) + Send>),
    Cut,
}

impl Action {
    pub fn pass() -> Self {
        Self::default()
    }

    /// Cuts the connection. WordPress never sees the request.
    pub fn drop_request() -> Self {
        Self::before(Before::Finish(None))
    }

    /// Lets WordPress finish, then cuts the connection.
    pub fn lose_reply() -> Self {
        Self::after(After::Cut)
    }

    /// Answers in place of WordPress, which never sees the request.
    pub fn answer(reply: Reply) -> Self {
        Self::before(Before::Finish(Some(reply)))
    }

    /// Lets WordPress finish, then answers with something else.
    pub fn replace_reply(reply: Reply) -> Self {
        Self::rewrite_reply(|original| *original = reply)
    }

    pub fn rewrite_request(change: impl FnOnce(&mut Request) + Send + 'static) -> Self {
        Self::before(Before::Rewrite(Box::new(change)))
    }

    pub fn rewrite_reply(change: impl FnOnce(&mut Reply) + Send + 'static) -> Self {
        Self::after(After::Rewrite(Box::new(change)))
    }

    pub fn delay(time: Duration) -> Self {
        Self::before(Before::Delay(time))
    }

    /// Keeps the request from WordPress until the gate is released. It goes on even if the client has left.
    pub fn hold_request(gate: &Gate) -> Self {
        Self::before(Before::Hold(gate.clone()))
    }

    /// Lets WordPress finish, and keeps the reply until the gate is released.
    pub fn hold_reply(gate: &Gate) -> Self {
        Self::after(After::Hold(gate.clone()))
    }

    /// Cuts the connection now, and gives WordPress the request when the gate is released.
    pub fn deliver_late(gate: &Gate) -> Self {
        Self::before(Before::CutAndHold(gate.clone()))
    }

    pub fn and(mut self, next: Self) -> Self {
        self.before.extend(next.before);
        self.after.extend(next.after);
        self
    }

    fn before(step: Before) -> Self {
        Self { before: vec![step], after: Vec::new() }
    }

    fn after(step: After) -> Self {
        Self { before: Vec::new(), after: vec![step] }
    }

    /// Runs the steps. `respond` is called once, with `None` to cut the connection.
    pub(super) async fn run(self, site: &str, mut request: Request, respond: impl FnOnce(Option<Reply>)) {
        let mut pending = Some(respond);
        let mut respond = |reply| pending.take().map_or((), |respond| respond(reply));
        let mut tickets = Vec::new();
        for step in self.before {
            match step {
                Before::Delay(time) => tokio::time::sleep(time).await,
                Before::Hold(gate) => tickets.push(gate.arrive().wait().await),
                Before::CutAndHold(gate) => {
                    // Arrive first: a client that sees the cut may release the gate at once.
                    let arrival = gate.arrive();
                    respond(None);
                    tickets.push(arrival.wait().await);
                }
                Before::Rewrite(change) => change(&mut request),
                Before::Finish(reply) => return respond(reply),
            }
        }
        let sent = SERVER.send(site, request).await;
        let mut reply =
            sent.unwrap_or_else(|error| Reply::new(502, format!("The test server failed: {error}")));
        // Done with WordPress, whatever holds the reply next.
        tickets.clear();
        for step in self.after {
            match step {
                After::Hold(gate) => tickets.push(gate.arrive().wait().await),
                After::Rewrite(change) => change(&mut reply),
                After::Cut => respond(None),
            }
        }
        respond(Some(reply));
    }
}
