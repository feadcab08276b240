//! One request and its reply: no redirect is followed and nothing is sent twice.

use std::error::Error as StdError;
use std::net::{Ipv4Addr, Ipv6Addr, SocketAddr};
use std::time::{Duration, SystemTime};

use reqwest::header::{self, HeaderMap};
use reqwest::{RequestBuilder, StatusCode};
use url::Url;
use uuid::Uuid;

use crate::turns::Turns;
use crate::{Error, FileBody, SiteProblem, address};

pub(crate) const MAX_REDIRECTS: usize = 8;
pub(crate) const DEFAULT_READ_TIMEOUT: Duration = Duration::from_secs(60);
const MAX_REPLY_BYTES: usize = 64 << 20;
const CONNECT_TIMEOUT: Duration = Duration::from_secs(10);
/// Below Apache's five seconds, so that a write is not sent on a connection about to be closed.
const IDLE_TIMEOUT: Duration = Duration::from_secs(4);

pub(crate) struct Response {
    pub url: Url,
    pub status: StatusCode,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Response {
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers.get(name)?.to_str().ok().map(str::trim)
    }

    pub fn time(&self, name: &str) -> Option<SystemTime> {
        httpdate::parse_http_date(self.header(name)?).ok()
    }

    pub fn redirect(&self) -> Option<Url> {
        let location = self.headers.get(header::LOCATION).filter(|_| self.status.is_redirection())?;
        self.url.join(&String::from_utf8_lossy(location.as_bytes())).ok()
    }

    pub fn is_busy(&self) -> bool {
        matches!(self.status, StatusCode::TOO_MANY_REQUESTS | StatusCode::SERVICE_UNAVAILABLE)
    }
}

/// The connections to one origin.
#[derive(Clone)]
pub(crate) struct Http {
    pool: reqwest::Client,
    pub turns: Turns,
    pub read_timeout: Duration,
}

impl Http {
    pub fn new(origin: &Url) -> Result<Self, Error> {
        // Fails only if a provider is installed already, which serves as well.
        #[expect(deprecated, reason = "ring lacks post-quantum key exchange, which no site requires")]
        let _ = rustls::crypto::ring::default_provider().install_default();
        let mut builder = reqwest::Client::builder()
            .user_agent(concat!("Fieldwork/", env!("CARGO_PKG_VERSION")))
            .redirect(reqwest::redirect::Policy::none())
            .retry(reqwest::retry::never())
            .connect_timeout(CONNECT_TIMEOUT)
            .pool_idle_timeout(IDLE_TIMEOUT);
        if address::is_loopback(origin) {
            builder = builder.no_proxy();
            // Plain http is allowed to these names, so no resolver may send them elsewhere.
            if let Some(name) = origin.domain() {
                let loopback: [SocketAddr; 2] =
                    [(Ipv4Addr::LOCALHOST, 0).into(), (Ipv6Addr::LOCALHOST, 0).into()];
                builder = builder.resolve_to_addrs(name, &loopback);
            }
        }
        let pool = builder.build().map_err(|e| Error::Unreachable { reason: root_cause(&e).to_string() })?;
        Ok(Self { pool, turns: Turns::at(origin), read_timeout: DEFAULT_READ_TIMEOUT })
    }

    pub fn get(&self, url: Url) -> RequestBuilder {
        self.pool
            .get(url)
            .header(header::CACHE_CONTROL, "no-cache, no-store")
            .header(header::PRAGMA, "no-cache")
    }

    /// For what a cache may answer.
    pub fn get_cached(&self, url: Url) -> RequestBuilder {
        self.pool.get(url)
    }

    pub fn post(&self, url: Url) -> RequestBuilder {
        self.pool.post(url)
    }

    pub async fn exchange(&self, request: RequestBuilder) -> Result<Response, Error> {
        let _turn = self.turns.take().await;
        self.read(self.in_time(request.send()).await?).await
    }

    /// However long the file takes, as long as it moves. The site then gets longer than usual, to make its sizes.
    pub async fn exchange_file(&self, request: RequestBuilder, body: &FileBody) -> Result<Response, Error> {
        const PATIENCE: u32 = 3;
        let _turn = self.turns.take().await;
        let mut sending = std::pin::pin!(body.attach_to(request)?.send());
        let (mut position, mut stalls) = (body.transfer.position(), 0);
        while stalls < PATIENCE {
            if let Ok(sent) = tokio::time::timeout(self.read_timeout, &mut sending).await {
                return self.read(sent.map_err(|error| classify(&error))?).await;
            }
            let before = std::mem::replace(&mut position, body.transfer.position());
            stalls = if position == before { stalls + 1 } else { 0 };
        }
        Err(Error::Interrupted { reason: format!("no answer within {:?}", self.read_timeout * PATIENCE) })
    }

    async fn read(&self, mut response: reqwest::Response) -> Result<Response, Error> {
        let too_large = Error::TooLarge { limit: MAX_REPLY_BYTES };
        if response.content_length().is_some_and(|length| length > MAX_REPLY_BYTES as u64) {
            return Err(too_large);
        }
        let mut body = Vec::new();
        while let Some(chunk) = self.in_time(response.chunk()).await? {
            if body.len() + chunk.len() > MAX_REPLY_BYTES {
                return Err(too_large);
            }
            body.extend_from_slice(&chunk);
        }
        let (url, status) = (response.url().clone(), response.status());
        tracing::debug!(path = url.path(), %status, bytes = body.len(), "reply");
        Ok(Response { url, status, headers: std::mem::take(response.headers_mut()), body })
    }

    pub async fn in_time<T>(&self, step: impl Future<Output = reqwest::Result<T>>) -> Result<T, Error> {
        match tokio::time::timeout(self.read_timeout, step).await {
            Ok(result) => result.map_err(|error| classify(&error)),
            Err(_) => Err(Error::Interrupted { reason: format!("no answer within {:?}", self.read_timeout) }),
        }
    }
}

/// `url` made unique, for caches that ignore `Cache-Control`.
pub(crate) fn uncached(mut url: Url) -> Url {
    url.query_pairs_mut().append_pair("_fieldwork", &Uuid::new_v4().simple().to_string());
    url
}

fn classify(error: &reqwest::Error) -> Error {
    let cause = root_cause(error);
    if let Some(rustls::Error::InvalidCertificate(problem)) = cause.downcast_ref() {
        return SiteProblem::BadCertificate { reason: certificate_reason(problem).to_owned() }.into();
    }
    let mut reason = cause.to_string();
    reason.truncate(reason.find(" (os error ").unwrap_or(reason.len()));
    if error.is_connect() || error.is_builder() {
        Error::Unreachable { reason }
    } else {
        Error::Interrupted { reason }
    }
}

fn certificate_reason(problem: &rustls::CertificateError) -> &'static str {
    use rustls::CertificateError as Problem;
    match problem {
        Problem::Expired | Problem::ExpiredContext { .. } => "it has expired",
        Problem::NotValidYet | Problem::NotValidYetContext { .. } => {
            "it is not valid yet by this computer's clock"
        }
        Problem::NotValidForName | Problem::NotValidForNameContext { .. } => {
            "it was issued for another address"
        }
        Problem::Revoked => "it was revoked",
        _ => "it is self-signed, or not issued by an authority that this computer knows",
    }
}

fn root_cause<'a>(error: &'a (dyn StdError + 'static)) -> &'a (dyn StdError + 'static) {
    // `io::Error::source` skips the error that it wraps.
    let wrapped = error.downcast_ref::<std::io::Error>().and_then(std::io::Error::get_ref);
    match wrapped {
        Some(inner) => root_cause(inner),
        None => error.source().map_or(error, root_cause),
    }
}
