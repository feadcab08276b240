use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use reqwest::StatusCode;
use reqwest::header::ACCEPT;
use serde_json::{Value, json};
use tokio::sync::OnceCell;
use url::Url;

use crate::http::{self, Http, Response};
use crate::pacing::{Effect, Pacer};
use crate::{Credentials, Endpoint, Error, FileBody, Reply, SiteProblem, address, diagnosis, loose, reply};

pub(crate) const ACCOUNT_ROUTE: &str = "wp/v2/users/me";

/// What a request says about its sender.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Identity {
    Anonymous,
    /// The credentials are sent, and an answer for a visitor will do.
    Offered,
    /// The credentials are sent, and WordPress must accept them or fail the request.
    Required,
}

#[derive(Clone, Copy)]
pub(crate) enum Body<'a> {
    Json(&'a Value),
    File(&'a FileBody),
}

/// One account's access to one site. Clones share connections, the request limit and pauses.
#[derive(Clone)]
pub struct Client {
    pub(crate) http: Http,
    pub(crate) shared: Arc<Shared>,
}

pub(crate) struct Shared {
    pub endpoint: Endpoint,
    pub credentials: Credentials,
    pub pacer: Pacer,
    /// Asked once only, since a security plugin may count a failed check as a failed login.
    pub password_is_valid: OnceCell<Option<bool>>,
}

impl Client {
    /// Sends nothing. Plain http to anything but loopback needs `allow_http`.
    pub fn new(endpoint: Endpoint, credentials: Credentials, allow_http: bool) -> Result<Self, Error> {
        address::permit(&endpoint.api_root, allow_http)?;
        let http = Http::new(&endpoint.api_root)?;
        let shared =
            Shared { endpoint, credentials, pacer: Pacer::new(), password_is_valid: OnceCell::new() };
        Ok(Self { http, shared: Arc::new(shared) })
    }

    /// Sets how long the site may stay silent, before or during a reply.
    #[must_use]
    pub fn with_timeout(mut self, read_timeout: Duration) -> Self {
        self.http.read_timeout = read_timeout;
        self
    }

    /// The account, as `wp/v2/users/me?context=edit` describes it.
    pub async fn sign_in(&self) -> Result<Value, Error> {
        match self.get(ACCOUNT_ROUTE, &[("context", "edit".to_owned())]).await {
            Ok(reply) if loose::integer(&reply.body["id"]).is_some_and(|id| id > 0) => Ok(reply.body),
            Ok(_) => Err(SiteProblem::NotWordPress.into()),
            Err(error) => Err(diagnosis::explain_closed_account_route(self, error).await),
        }
    }

    /// Reads a route such as `wp/v2/posts`, past any cache, retrying passing faults.
    pub async fn get(&self, route: &str, query: &[(&str, String)]) -> Result<Reply, Error> {
        self.signed_in(route, query, None).await
    }

    /// A route's schema. Sent as a GET, since proxies block OPTIONS or answer it themselves.
    pub async fn options(&self, route: &str) -> Result<Reply, Error> {
        self.get(route, &[("_method", "OPTIONS".to_owned())]).await
    }

    /// Writes. The request is never sent again once it may have been carried out.
    pub async fn post(&self, route: &str, query: &[(&str, String)], body: &Value) -> Result<Reply, Error> {
        self.signed_in(route, query, Some(Body::Json(body))).await
    }

    /// As [`Self::post`], with a body that is streamed from disk.
    pub async fn post_file(
        &self,
        route: &str,
        query: &[(&str, String)],
        body: &FileBody,
    ) -> Result<Reply, Error> {
        self.signed_in(route, query, Some(Body::File(body))).await
    }

    /// Deletes, by a POST with a method override, since hosts block DELETE.
    pub async fn delete(&self, route: &str, query: &[(&str, String)]) -> Result<Reply, Error> {
        // In the query, not a header: if it were stripped, the request would pass as an empty update.
        let query = [query, &[("_method", "DELETE".to_owned())]].concat();
        self.post(route, &query, &json!({})).await
    }

    async fn signed_in(
        &self,
        route: &str,
        query: &[(&str, String)],
        body: Option<Body<'_>>,
    ) -> Result<Reply, Error> {
        match self.request(Identity::Required, route, query, body).await {
            Err(error) => Err(diagnosis::explain(self, error).await),
            reply => reply,
        }
    }

    /// A GET, or with a body a POST, whose failure is not diagnosed.
    pub(crate) async fn request(
        &self,
        identity: Identity,
        route: &str,
        query: &[(&str, String)],
        body: Option<Body<'_>>,
    ) -> Result<Reply, Error> {
        let url = address::route_url(&self.shared.endpoint.api_root, route, query);
        let effect = if body.is_some() { Effect::Write } else { Effect::Read };
        let response = self.shared.pacer.run(effect, || self.follow(identity, url.clone(), body)).await;
        let method = if body.is_some() { "POST" } else { "GET" };
        response
            .and_then(|response| reply::read(&response))
            .inspect_err(|error| tracing::warn!(method, route, cause = error.for_log(), "request failed"))
    }

    /// Follows redirects within the site's origin, as long as they keep the method.
    async fn follow(&self, identity: Identity, url: Url, body: Option<Body<'_>>) -> Result<Response, Error> {
        let mut url = if body.is_some() { url } else { http::uncached(url) };
        for _ in 0..=http::MAX_REDIRECTS {
            let response = self.send(identity, url, body).await?;
            let Some(target) = response.redirect() else { return Ok(response) };
            if target.origin() != response.url.origin() {
                return Err(address::moved(&target).into());
            }
            let keeps_method =
                matches!(response.status, StatusCode::TEMPORARY_REDIRECT | StatusCode::PERMANENT_REDIRECT);
            if body.is_some() && !keeps_method {
                return Ok(response);
            }
            url = address::on_origin(&target, &response.url);
        }
        Err(SiteProblem::RedirectLoop.into())
    }

    async fn send(&self, identity: Identity, url: Url, body: Option<Body<'_>>) -> Result<Response, Error> {
        let mut request = match body {
            Some(Body::Json(json)) => self.http.post(url).json(json),
            Some(Body::File(_)) => self.http.post(url),
            None => self.http.get(url),
        };
        if identity != Identity::Anonymous {
            request = request.headers(self.shared.credentials.headers());
        }
        if identity == Identity::Required {
            // WordPress serves a request with a bad password as a visitor's. It checks this nonce only for
            // visitors, so that such a request fails instead of returning the public part of the site.
            request = request.header("x-wp-nonce", "fieldwork");
        }
        let request = request.header(ACCEPT, "application/json");
        match body {
            Some(Body::File(file)) => self.http.exchange_file(request, file).await,
            _ => self.http.exchange(request).await,
        }
    }
}

impl fmt::Debug for Client {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Client").field("endpoint", &self.shared.endpoint).finish_non_exhaustive()
    }
}
