//! Reading a response as WordPress's answer, WordPress's error, or somebody else's page.

use std::time::SystemTime;

use reqwest::StatusCode;
use serde_json::Value;

use crate::http::Response;
use crate::json::{self, Unreadable};
use crate::{Error, SiteProblem, html, loose};

/// A successful answer.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reply {
    pub body: Value,
    /// `X-WP-Total`. PHP output ahead of the headers costs a reply this one.
    pub total: Option<u64>,
    /// `Date`.
    pub server_time: Option<SystemTime>,
}

pub(crate) fn read(response: &Response) -> Result<Reply, Error> {
    let status = response.status.as_u16();
    let body = match json::extract(&response.body) {
        Ok(body) => body,
        Err(Unreadable::TooDeep) => return Err(Error::TooDeep { limit: json::MAX_DEPTH }),
        Err(Unreadable::NoDocument) => return Err(page(response)),
    };
    if let Some(error) = wordpress_error(status, &body) {
        return Err(error);
    }
    if !response.status.is_success() {
        return Err(page(response));
    }
    let total = response.header("x-wp-total").and_then(|total| total.parse().ok());
    Ok(Reply { body, total, server_time: response.time("date") })
}

fn page(response: &Response) -> Error {
    if response.status == StatusCode::UNAUTHORIZED && response.headers.contains_key("www-authenticate") {
        return SiteProblem::PasswordPrompt.into();
    }
    let summary = match response.redirect() {
        Some(target) => html::plain_text(&format!("a redirect to {}", target.path())),
        None => html::summary(&response.body),
    };
    Error::Page { status: response.status.as_u16(), summary }
}

fn wordpress_error(http_status: u16, body: &Value) -> Option<Error> {
    let (code, message, data) = (body.get("code")?, body.get("message")?, body.get("data")?);
    let status = match http_status {
        400.. => http_status,
        _ if body.get("id").is_some() => return None,
        // Once a notice has been printed PHP cannot set the status, and an error arrives as 200.
        _ => {
            let stated = loose::integer(&data["status"]).and_then(|status| u16::try_from(status).ok());
            stated.filter(|status| *status >= 400).unwrap_or(500)
        }
    };
    let message = html::plain_text(&loose::text(message));
    Some(Error::WordPress { status, code: loose::text(code), message, data: data.clone() })
}
