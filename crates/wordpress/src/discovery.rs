//! From a typed address to a site's API root. No credentials are sent.

use serde_json::Value;
use url::Url;

use crate::http::{self, Http, Response};
use crate::pacing::{Effect, Pacer};
use crate::{Endpoint, Error, SiteProblem, address, html, loose, reply};

const INDEX_FIELDS: &str = "name,url,home,namespaces,authentication";
const MAX_FOLDER_DEPTH: usize = 4;

/// What a site tells a visitor about itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discovery {
    pub endpoint: Endpoint,
    pub title: String,
    /// Empty if the site shows its API to signed-in users only.
    pub namespaces: Vec<String>,
    /// `None` if application passwords are switched off.
    pub authorization_page: Option<Url>,
    /// WordPress's `site_url`, if the site tells visitors.
    pub(crate) installed_at: Option<Url>,
}

/// Finds the REST API of the site at `address`, which may be any of its pages and may lack a scheme.
///
/// The API root is always on the origin that the address, after its redirects, leads to.
pub async fn discover(address: &str, allow_http: bool) -> Result<Discovery, Error> {
    let mut outcome = Err(SiteProblem::NotWordPress.into());
    for url in address::interpret(address)? {
        address::permit(&url, allow_http)?;
        outcome = explore(&url, allow_http).await;
        if !matches!(outcome, Err(Error::Unreachable { .. })) {
            break;
        }
    }
    outcome
}

/// Whether an error code says that the API is off for everyone, as `rest_disabled` does.
pub(crate) fn means_rest_off(code: &str) -> bool {
    code.contains("disabled") && (code.contains("rest") || code.contains("api"))
}

async fn explore(typed: &Url, allow_http: bool) -> Result<Discovery, Error> {
    let mut visitor = Visitor { http: Http::new(typed)?, origin: typed.clone(), allow_http };
    let page = visitor.visit(address::site_folder(typed)).await?;
    let markup = html::head(&page.body);
    let advertised = advertised_root(&page, &markup);
    let mut failures = Vec::new();
    for root in candidate_roots(&page.url, advertised.as_ref()) {
        match visitor.read_index(&root).await {
            Ok(Some(index)) => return Ok(visitor.describe_open(root, &index).await),
            Ok(None) => return Ok(describe_closed(root, &markup)),
            Err(error @ (Error::Unreachable { .. } | Error::Busy { .. })) => return Err(error),
            Err(error) => failures.push(error),
        }
    }
    Err(explain_absence(&page, &markup, advertised.as_ref(), failures))
}

struct Visitor {
    http: Http,
    origin: Url,
    allow_http: bool,
}

impl Visitor {
    /// Fetches a page, and moves to whichever origin its redirects lead to.
    async fn visit(&mut self, mut url: Url) -> Result<Response, Error> {
        for _ in 0..=http::MAX_REDIRECTS {
            let response = self.http.exchange(self.http.get(url)).await?;
            let Some(target) = response.redirect() else { return Ok(response) };
            address::permit_redirect(&response.url, &target, self.allow_http)?;
            if target.origin() != self.origin.origin() {
                self.http = Http::new(&target)?;
                self.origin = target.clone();
            }
            url = target;
        }
        Err(SiteProblem::RedirectLoop.into())
    }

    /// The API's index, or `None` if it is there but closed to visitors.
    async fn read_index(&self, root: &Url) -> Result<Option<Value>, Error> {
        let url = address::route_url(root, "", &[("_fields", INDEX_FIELDS.to_owned())]);
        let attempt = || self.http.exchange(self.http.get(http::uncached(url.clone())));
        let response = Pacer::new().run(Effect::Read, attempt).await?;
        // No redirect is followed: such a root could not take writes.
        if let Some(target) = response.redirect().filter(|target| target.origin() != root.origin()) {
            return Err(address::moved(&target).into());
        }
        match reply::read(&response) {
            Ok(reply) if reply.body.get("namespaces").is_some() => Ok(Some(reply.body)),
            Ok(_) => Err(SiteProblem::NotWordPress.into()),
            Err(Error::WordPress { code, .. }) if means_rest_off(&code) => Err(SiteProblem::RestOff.into()),
            // Other software has `code` and `message` too; `data.status` is WordPress's.
            Err(Error::WordPress { status: 401 | 403, data, .. }) if data.get("status").is_some() => Ok(None),
            Err(error) => Err(error),
        }
    }

    async fn describe_open(&self, mut api_root: Url, index: &Value) -> Discovery {
        let url_at = |value: &Value| Url::parse(value.as_str()?).ok();
        let home = address::site_folder(&url_at(&index["home"]).unwrap_or_else(|| folder_of(&api_root)));
        let home = address::on_origin(&home, &api_root);
        // `?rest_route=` answers on every page of a site, but only the home page is sure to stay.
        if address::has_route_parameter(&api_root) && address::site_folder(&api_root) != home {
            let [_, at_home] = address::usual_roots(&home);
            if self.read_index(&at_home).await.is_ok() {
                api_root = at_home;
            }
        }
        let page = url_at(&index["authentication"]["application-passwords"]["endpoints"]["authorization"]);
        let authorization_page = page.map(|page| {
            let is_safe = address::permit_redirect(&home, &page, self.allow_http).is_ok();
            let is_downgrade = page.scheme() == "http" && home.scheme() == "https";
            if is_safe && !is_downgrade { page } else { address::on_origin(&page, &home) }
        });
        Discovery {
            title: html::plain_text(&loose::text(&index["name"])),
            namespaces: loose::items(&index["namespaces"]).into_iter().map(loose::text).collect(),
            authorization_page,
            installed_at: url_at(&index["url"]),
            endpoint: Endpoint { home, api_root },
        }
    }
}

fn describe_closed(api_root: Url, markup: &str) -> Discovery {
    let home = folder_of(&api_root);
    Discovery {
        title: html::title(markup).unwrap_or_else(|| home.host_str().unwrap_or_default().to_owned()),
        namespaces: Vec::new(),
        authorization_page: Some(address::inside(&home, "wp-admin/authorize-application.php")),
        installed_at: None,
        endpoint: Endpoint { home, api_root },
    }
}

/// The site's folder, judging by its API root alone.
fn folder_of(api_root: &Url) -> Url {
    let without_prefix = api_root.join("..").ok().filter(|_| !address::has_route_parameter(api_root));
    address::site_folder(without_prefix.as_ref().unwrap_or(api_root))
}

fn advertised_root(page: &Response, markup: &str) -> Option<Url> {
    let headers = page.headers.get_all("link").iter().filter_map(|value| value.to_str().ok());
    let mut links = headers.flat_map(|header| header.split('<')).filter_map(|link| link.split_once('>'));
    let in_header = links.find(|(_, parameters)| parameters.contains(html::API_RELATION));
    let target = in_header.map(|(target, _)| target.to_owned()).or_else(|| html::api_link(markup))?;
    page.url.join(&target).ok().filter(Url::has_host)
}

/// Where the API may be, likeliest first. All are on the page's origin, whatever the page advertises.
fn candidate_roots(page: &Url, advertised: Option<&Url>) -> Vec<Url> {
    if let Some(root) = advertised.map(|root| address::on_origin(root, page)) {
        let usual = address::usual_roots(&folder_of(&root)).into_iter().filter(|usual| *usual != root);
        return std::iter::once(root.clone()).chain(usual).collect();
    }
    let folder = address::site_folder(page);
    let segments: Vec<&str> = folder.path().split_inclusive('/').take(1 + MAX_FOLDER_DEPTH).collect();
    // Deepest first, or a site in a subfolder would be taken for the one above it.
    let ancestors =
        (1..=segments.len()).rev().filter_map(|depth| folder.join(&segments[..depth].concat()).ok());
    ancestors.flat_map(|ancestor| address::usual_roots(&ancestor)).collect()
}

fn explain_absence(page: &Response, markup: &str, advertised: Option<&Url>, failures: Vec<Error>) -> Error {
    if let Some(elsewhere) = advertised.filter(|root| root.authority() != page.url.authority()) {
        return address::moved(elsewhere).into();
    }
    let looks_like_wordpress = advertised.is_some()
        || ["/wp-content/", "/wp-includes/", "content=\"WordPress"]
            .iter()
            .any(|trace| markup.contains(trace));
    let is_blocked = !looks_like_wordpress && page.status == 403;
    let telling = failures.into_iter().find(|failure| match failure {
        Error::Site(problem) => *problem != SiteProblem::NotWordPress,
        Error::WordPress { status, .. } => *status >= 500,
        Error::Page { status, .. } => *status >= 500 || is_blocked,
        _ => true,
    });
    telling
        .unwrap_or(if looks_like_wordpress { SiteProblem::RestOff } else { SiteProblem::NotWordPress }.into())
}
