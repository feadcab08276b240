//! Addresses: reading what the user typed, building a route's URL, and where a password may go.

use serde::{Deserialize, Serialize};
use url::{Host, ParseError, Url};

use crate::SiteProblem;

const MAX_ADDRESS_BYTES: usize = 4096;
const ROUTE_PARAMETER: &str = "rest_route";

/// Where a site and its REST API are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Endpoint {
    pub home: Url,
    /// `…/wp-json/` or `…?rest_route=/`.
    pub api_root: Url,
}

/// The URLs that a typed address may mean, in the order to try them.
pub(crate) fn interpret(address: &str) -> Result<Vec<Url>, SiteProblem> {
    let address = address.trim();
    if address.is_empty() || address.len() > MAX_ADDRESS_BYTES {
        return Err(bad_address("it is empty or far too long"));
    }
    let has_scheme = address.split_once("://").is_some_and(|(before, _)| !before.contains(['/', '?', '#']));
    let parse = |prefix: &str| {
        let mut url = Url::parse(&format!("{prefix}{address}")).map_err(|error| match error {
            ParseError::IdnaError | ParseError::InvalidDomainCharacter => {
                bad_address("it has a space or a sign that no address can have")
            }
            other => bad_address(&other.to_string()),
        })?;
        url.set_fragment(None);
        Ok(url)
    };
    if has_scheme {
        return Ok(vec![parse("")?]);
    }
    let secure = parse("https://")?;
    Ok(if is_loopback(&secure) { vec![secure, parse("http://")?] } else { vec![secure] })
}

/// Refuses a URL that no request may go to.
pub(crate) fn permit(url: &Url, allow_http: bool) -> Result<(), SiteProblem> {
    if !matches!(url.scheme(), "http" | "https") {
        Err(bad_address("it must begin with https://"))
    } else if !url.username().is_empty() || url.password().is_some() {
        Err(bad_address("it must not contain a user name or password"))
    } else if url.scheme() == "http" && !allow_http && !is_loopback(url) {
        Err(SiteProblem::PlainHttp)
    } else {
        Ok(())
    }
}

/// Refuses a redirect that discovery may not follow. A site elsewhere cannot lead to this computer.
pub(crate) fn permit_redirect(from: &Url, to: &Url, allow_http: bool) -> Result<(), SiteProblem> {
    permit(to, allow_http)?;
    if is_loopback(to) && !is_loopback(from) { Err(moved(to)) } else { Ok(()) }
}

pub(crate) fn moved(to: &Url) -> SiteProblem {
    SiteProblem::Moved { to: to.origin().ascii_serialization() }
}

fn bad_address(reason: &str) -> SiteProblem {
    SiteProblem::BadAddress { reason: reason.to_owned() }
}

pub(crate) fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost" || name.ends_with(".localhost"),
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

/// `url`'s path and query on `origin`'s scheme, host and port.
pub(crate) fn on_origin(url: &Url, origin: &Url) -> Url {
    let mut result = origin.clone();
    result.set_path(url.path());
    result.set_query(url.query());
    result.set_fragment(None);
    result
}

/// The folder that a URL names, less any of WordPress's own entry points and what follows them.
pub(crate) fn site_folder(url: &Url) -> Url {
    let is_entry_point = |segment: &str| {
        matches!(segment, "wp-admin" | "wp-json" | "wp-content" | "wp-includes") || segment.ends_with(".php")
    };
    let segments = url.path().split('/').filter(|s| !s.is_empty()).take_while(|s| !is_entry_point(s));
    let mut folder = url.clone();
    folder.set_path(&segments.fold(String::from("/"), |path, segment| path + segment + "/"));
    folder.set_query(None);
    folder.set_fragment(None);
    folder
}

/// The file or folder `name` inside `folder`, which ends with a slash.
pub(crate) fn inside(folder: &Url, name: &str) -> Url {
    let mut url = folder.clone();
    url.set_path(&format!("{}{name}", folder.path()));
    url
}

/// The two places where WordPress in `folder` serves its API by default.
pub(crate) fn usual_roots(folder: &Url) -> [Url; 2] {
    let mut plain = folder.clone();
    plain.set_query(Some("rest_route=/"));
    [inside(folder, "wp-json/"), plain]
}

pub(crate) fn has_route_parameter(root: &Url) -> bool {
    root.query_pairs().any(|(name, _)| name == ROUTE_PARAMETER)
}

/// The URL of a route. Both `route` and `query` are data: neither can leave the API root.
pub(crate) fn route_url(root: &Url, route: &str, query: &[(&str, String)]) -> Url {
    let route = route.trim_matches('/');
    let mut url = root.clone();
    url.set_query(None);
    if has_route_parameter(root) {
        url.query_pairs_mut().append_pair(ROUTE_PARAMETER, &format!("/{route}"));
    } else if let Ok(mut path) = url.path_segments_mut() {
        path.pop_if_empty().extend(route.split('/'));
    }
    let inherited = root.query_pairs().filter(|(name, _)| name != ROUTE_PARAMETER);
    url.query_pairs_mut().extend_pairs(inherited).extend_pairs(query);
    if url.query() == Some("") {
        url.set_query(None);
    }
    url
}

#[cfg(test)]
mod tests {
    use super::*;

    fn url(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn only_loopback_falls_back_to_http() {
        assert_eq!(interpret(" site.invalid/blog#top ").unwrap(), [url("https://site.invalid/blog")]);
        assert_eq!(
            interpret("site.invalid/?to=http://x").unwrap(),
            [url("https://site.invalid/?to=http://x")]
        );
        assert_eq!(interpret("localhost.invalid").unwrap().len(), 1);
        assert_eq!(interpret("[::1]:81").unwrap(), [url("https://[::1]:81"), url("http://[::1]:81")]);
    }

    #[test]
    fn a_redirect_may_not_downgrade_or_lead_to_this_computer() {
        let from = url("https://site.invalid");
        assert_eq!(permit_redirect(&from, &url("https://www.site.invalid"), false), Ok(()));
        assert_eq!(permit_redirect(&from, &url("http://site.invalid"), false), Err(SiteProblem::PlainHttp));
        assert_eq!(permit_redirect(&from, &url("http://site.invalid"), true), Ok(()));
        let local = url("http://127.0.0.1:81");
        assert_eq!(permit_redirect(&from, &local, true), Err(moved(&local)));
    }

    #[test]
    fn entry_points_are_cut_from_a_pasted_address() {
        for tail in ["", "/", "/wp-admin/post.php?post=1", "/wp-login.php?x=1", "/index.php/wp-json/wp/v2"] {
            let pasted = url(&format!("https://site.invalid/blog{tail}"));
            assert_eq!(site_folder(&pasted), url("https://site.invalid/blog/"));
        }
    }

    #[test]
    fn routes_and_queries_stay_data() {
        let query = [("search", "a&b=c #".to_owned())];
        assert_eq!(
            route_url(&url("https://site.invalid/wp-json/"), "/../wp/v2/x?y", &query).as_str(),
            "https://site.invalid/wp-json/wp/v2/x%3Fy?search=a%26b%3Dc+%23"
        );
        assert_eq!(
            route_url(&url("https://site.invalid/?lang=de&rest_route=/"), "wp/v2/x&y", &[]).as_str(),
            "https://site.invalid/?rest_route=%2Fwp%2Fv2%2Fx%26y&lang=de"
        );
    }
}
