//! The loopback proxy in front of a site. Its address is the site's address.

mod action;
mod gate;
mod log;
mod message;

use std::net::SocketAddr;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::Duration;

use http_body_util::{BodyExt, Full};
use hyper::body::{Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::TokioIo;
use tokio::net::{TcpListener, TcpSocket};
use tokio::sync::oneshot;
use tokio::task::{JoinHandle, JoinSet};

pub use self::action::Action;
pub use self::gate::Gate;
pub use self::log::Exchange;
use self::log::Log;
pub use self::message::{Reply, Request};
use crate::runtime::{RUNTIME, wait_for};
use crate::server::Failure;

type Rule = Box<dyn FnMut(&Request) -> Action + Send>;

pub(crate) struct Proxy {
    shared: Arc<Shared>,
    /// Bound but never listening: it keeps the port ours while connections are refused.
    reservation: TcpSocket,
    serving: Mutex<Option<(oneshot::Sender<()>, JoinHandle<()>)>>,
}

struct Shared {
    site: String,
    rule: Mutex<Rule>,
    log: Mutex<Log>,
}

impl Proxy {
    pub fn start(site: &str) -> Self {
        let reservation = TcpSocket::new_v4().unwrap();
        reservation.bind(([127, 0, 0, 1], 0).into()).unwrap();
        reservation.set_reuseaddr(true).unwrap();
        let rule: Rule = Box::new(|_| Action::pass());
        let shared = Shared { site: site.to_owned(), rule: Mutex::new(rule), log: Mutex::default() };
        let proxy = Self { shared: Arc::new(shared), reservation, serving: Mutex::default() };
        proxy.open();
        proxy
    }

    pub fn address(&self) -> SocketAddr {
        self.reservation.local_addr().unwrap()
    }

    pub fn open(&self) {
        self.serving.lock().unwrap().get_or_insert_with(|| {
            let listener = wait_for(listen(self.address()));
            let (stop, stopped) = oneshot::channel();
            (stop, RUNTIME.spawn(serve(listener, self.shared.clone(), stopped)))
        });
    }

    pub fn close(&self) {
        if let Some((stop, task)) = self.serving.lock().unwrap().take() {
            drop(stop);
            wait_for(task).unwrap();
        }
    }

    pub fn set_rule(&self, rule: Rule) {
        *self.shared.rule.lock().expect("the closure given to `intercept` panicked") = rule;
    }

    pub fn rule_panicked(&self) -> bool {
        self.shared.rule.is_poisoned()
    }

    pub fn log(&self) -> MutexGuard<'_, Log> {
        self.shared.log.lock().unwrap()
    }
}

async fn listen(address: SocketAddr) -> TcpListener {
    // A child process that another test is just starting holds a copy of the old listener for a moment.
    for _ in 0..500 {
        if let Ok(listener) = TcpListener::bind(address).await {
            return listener;
        }
        tokio::time::sleep(Duration::from_millis(10)).await;
    }
    panic!("could not listen on {address}");
}

async fn serve(listener: TcpListener, shared: Arc<Shared>, mut stopped: oneshot::Receiver<()>) {
    let mut connections = JoinSet::new();
    loop {
        tokio::select! {
            _ = &mut stopped => break,
            Some(_) = connections.join_next() => {}
            accepted = listener.accept() => {
                let (stream, _) = accepted.expect("the proxy could not accept a connection");
                let shared = shared.clone();
                let service = service_fn(move |request| handle(shared.clone(), request));
                connections.spawn(http1::Builder::new().serve_connection(TokioIo::new(stream), service));
            }
        }
    }
    drop(listener);
    connections.shutdown().await;
}

/// An error makes hyper close the connection without a word.
async fn handle(
    shared: Arc<Shared>,
    incoming: hyper::Request<Incoming>,
) -> Result<hyper::Response<Full<Bytes>>, Failure> {
    let (head, body) = incoming.into_parts();
    let request = Request {
        method: head.method.to_string(),
        target: head.uri.to_string(),
        headers: head.headers,
        body: body.collect().await?.to_bytes().into(),
    };
    let action = shared.rule.lock().map_err(|_| "the rule panicked")?(&request);
    let number = shared.log.lock().unwrap().begin(request.clone());

    // A task of its own, because a real server carries on when the client has gone.
    let (answer, answered) = oneshot::channel();
    tokio::spawn(async move {
        let respond = |reply: Option<Reply>| {
            let status = reply.as_ref().filter(|_| !answer.is_closed()).map(|reply| reply.status);
            shared.log.lock().unwrap().end(number, status);
            answer.send(reply).ok();
        };
        action.run(&shared.site, request, respond).await;
    });

    let reply = answered.await?.ok_or("cut on purpose")?;
    let mut response = hyper::Response::builder().status(reply.status).body(Full::from(reply.body))?;
    *response.headers_mut() = reply.headers;
    Ok(response)
}
