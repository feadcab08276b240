//! Fetching a site's files. They are public, and may lie anywhere, so no credentials are involved at all.

use std::sync::Arc;

use bytes::Bytes;
use reqwest::header::{CONTENT_TYPE, LOCATION};
use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use url::{Host, Url};

use crate::http::{Http, MAX_REDIRECTS};
use crate::turns::MAX_IN_FLIGHT;
use crate::{Error, SiteProblem, address};

/// Long downloads leave a turn for a sync.
const AT_ONCE: usize = MAX_IN_FLIGHT - 1;

#[derive(Clone)]
pub struct Downloader {
    http: Http,
    home: Url,
    turns: Arc<Semaphore>,
}

pub struct Download {
    http: Http,
    response: reqwest::Response,
    limit: u64,
    received: u64,
    _turns: (Option<OwnedSemaphorePermit>, OwnedSemaphorePermit),
}

fn is_private(url: &Url) -> bool {
    let is_private = |ip: std::net::Ipv4Addr| {
        ip.is_private() || ip.is_link_local() || ip.is_loopback() || ip.is_unspecified()
    };
    address::is_loopback(url)
        || match url.host() {
            Some(Host::Ipv4(ip)) => is_private(ip),
            Some(Host::Ipv6(ip)) => {
                ip.is_unique_local()
                    || ip.is_unicast_link_local()
                    || ip.is_unspecified()
                    || ip.to_ipv4_mapped().is_some_and(is_private)
            }
            _ => false,
        }
}

/// A site elsewhere cannot have this computer fetch from itself or from its own network by address.
fn permit(home: &Url, url: &Url) -> Result<(), SiteProblem> {
    address::permit(url, true)?;
    if is_private(url) && !is_private(home) { Err(address::moved(url)) } else { Ok(()) }
}

impl Downloader {
    pub fn new(home: &Url) -> Result<Self, Error> {
        Ok(Self { http: Http::new(home)?, home: home.clone(), turns: Arc::new(Semaphore::new(AT_ONCE)) })
    }

    /// Begins to fetch a file of at most `limit` bytes. `url` may be relative to the site.
    pub async fn open(&self, url: &str, limit: u64) -> Result<Download, Error> {
        let _turns = (self.turns.clone().acquire_owned().await.ok(), self.http.turns.take().await);
        let unusable = |error: url::ParseError| SiteProblem::BadAddress { reason: error.to_string() };
        let mut url = self.home.join(url).map_err(unusable)?;
        let wants_page = [".html", ".htm"].iter().any(|ending| url.path().ends_with(ending));
        for _ in 0..=MAX_REDIRECTS {
            permit(&self.home, &url)?;
            let response = self.http.in_time(self.http.get_cached(url.clone()).send()).await?;
            let header =
                |name| response.headers().get(name).map(|value| String::from_utf8_lossy(value.as_bytes()));
            if let Some(location) = header(LOCATION).filter(|_| response.status().is_redirection()) {
                url = url.join(&location).map_err(unusable)?;
                continue;
            }
            // The login page of a train's network must not be kept as the file.
            let is_page =
                header(CONTENT_TYPE).is_some_and(|kind| kind.starts_with("text/html")) && !wants_page;
            if response.status() != reqwest::StatusCode::OK || is_page {
                return Err(Error::Page {
                    status: response.status().as_u16(),
                    summary: format!("{} is not there", url.path()),
                });
            }
            let download = Download { http: self.http.clone(), response, limit, received: 0, _turns };
            return download.within_limit(download.response.content_length().unwrap_or(0)).map(|()| download);
        }
        Err(SiteProblem::RedirectLoop.into())
    }
}

impl Download {
    fn within_limit(&self, bytes: u64) -> Result<(), Error> {
        let limit = usize::try_from(self.limit).unwrap_or(usize::MAX);
        if bytes > self.limit { Err(Error::TooLarge { limit }) } else { Ok(()) }
    }

    /// None at the end.
    pub async fn next(&mut self) -> Result<Option<Bytes>, Error> {
        let piece = self.http.in_time(self.response.chunk()).await?;
        self.received += piece.as_ref().map_or(0, |piece| piece.len() as u64);
        self.within_limit(self.received).map(|()| piece)
    }
}

#[test]
fn a_site_elsewhere_cannot_name_a_file_on_this_computer_or_its_network() {
    let allowed = |home: &str, url: &str| permit(&home.parse().unwrap(), &url.parse().unwrap()).is_ok();
    for url in [
        "http://localhost/a",
        "http://10.0.0.1/a",
        "http://[::ffff:127.0.0.1]/a",
        "file:///a",
        "https://u:p@example.net/a",
    ] {
        assert!(!allowed("https://example.com", url), "{url}");
    }
    assert!(allowed("https://example.com", "http://cdn.example.net/a.jpg"));
    assert!(allowed("http://localhost:8000", "http://127.0.0.1:8001/a.jpg"));
}
