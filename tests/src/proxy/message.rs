//! Whole HTTP requests and replies, as tests read and rewrite them.

use hyper::HeaderMap;
use hyper::header::HeaderName;
use serde_json::Value;

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    pub method: String,
    /// The path and query, as sent.
    pub target: String,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reply {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Request {
    /// The decoded value of a query parameter.
    pub fn query(&self, name: &str) -> Option<String> {
        let (_, query) = self.target.split_once('?')?;
        let mut pairs = url::form_urlencoded::parse(query.as_bytes());
        pairs.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    }

    /// The REST route, such as `/wp/v2/posts`, whether sent under `/wp-json` or as `rest_route`.
    pub fn route(&self) -> Option<String> {
        let path = self.target.split('?').next()?;
        self.query("rest_route").or_else(|| Some(path.split_once("/wp-json")?.1.to_owned()))
    }

    /// Whether this has the method, and a REST route that starts with `route`.
    pub fn is(&self, method: &str, route: &str) -> bool {
        self.method == method && self.route().is_some_and(|own| own.starts_with(route))
    }
}

impl Reply {
    pub fn new(status: u16, body: impl Into<Vec<u8>>) -> Self {
        Self { status, headers: HeaderMap::new(), body: body.into() }
    }

    pub fn with_header(mut self, name: &str, value: &str) -> Self {
        self.set_header(name, value);
        self
    }
}

macro_rules! accessors {
    ($message:ty) => {
        impl $message {
            pub fn header(&self, name: &str) -> Option<&str> {
                self.headers.get(name)?.to_str().ok()
            }

            pub fn set_header(&mut self, name: &str, value: &str) {
                self.headers.insert(name.parse::<HeaderName>().unwrap(), value.parse().unwrap());
            }

            pub fn remove_header(&mut self, name: &str) {
                self.headers.remove(name);
            }

            pub fn text(&self) -> String {
                String::from_utf8_lossy(&self.body).into_owned()
            }

            /// The body, or `Null` if it is not JSON.
            pub fn json(&self) -> Value {
                serde_json::from_slice(&self.body).unwrap_or_default()
            }
        }
    };
}

accessors!(Request);
accessors!(Reply);
