//! Finding out why WordPress did not accept a sign-in.
//!
//! Stock WordPress checks for a password error before it has looked at the password, so it answers a wrong
//! password, a dropped header and disabled application passwords alike. Further questions tell them apart.

use html_escape::encode_text;
use reqwest::header::CONTENT_TYPE;
use serde_json::Value;
use url::Url;

use crate::client::{ACCOUNT_ROUTE, Identity};
use crate::pacing::Effect;
use crate::{Client, Error, SignInProblem, SiteProblem, address, discovery, html, loose};

const VISITOR_CODE: &str = "rest_cookie_invalid_nonce";

/// Replaces an error that means "not signed in" with its cause. Other errors pass through.
pub(crate) async fn explain(client: &Client, error: Error) -> Error {
    let (code, message) = match &error {
        Error::WordPress { status, code, message, .. } if *status == 401 || code == VISITOR_CODE => {
            (code.as_str(), message)
        }
        Error::Page { status: 401, summary } => ("", summary),
        _ => return error,
    };
    let problem = match code {
        "incorrect_password" => SignInProblem::WrongPassword,
        "invalid_username" | "invalid_email" => SignInProblem::UnknownUser,
        "application_passwords_disabled" | "application_passwords_disabled_for_user" => {
            SignInProblem::ApplicationPasswordsOff
        }
        _ if discovery::means_rest_off(code) => return SiteProblem::RestOff.into(),
        _ => match investigate(client, code, message).await {
            Ok(problem) => problem,
            // The request itself was turned away, whatever became of the questions after it.
            Err(_) => SignInProblem::NotRecognised,
        },
    };
    problem.into()
}

/// Security plugins close the users routes in many ways. The index shows whether more is wrong.
pub(crate) async fn explain_closed_account_route(client: &Client, error: Error) -> Error {
    let is_closed = |error: &Error| {
        matches!(
            error,
            Error::WordPress { status: ..500, .. } | Error::Page { status: 200 | 403 | 404 | 410, .. }
        )
    };
    if !is_closed(&error) {
        return error;
    }
    match client.get("", &[("_fields", "name".to_owned())]).await {
        Err(Error::WordPress { status: ..500, .. } | Error::Page { status: 404 | 410, .. }) => {
            SiteProblem::RestOff.into()
        }
        Err(cause @ (Error::SignIn(_) | Error::Site(_))) => cause,
        _ => error,
    }
}

async fn investigate(client: &Client, code: &str, message: &str) -> Result<SignInProblem, Error> {
    if code != VISITOR_CODE && ask(client, Identity::Required, ACCOUNT_ROUTE, "id").await?.is_some() {
        return Ok(SignInProblem::Refused { message: message.to_owned() });
    }
    let index = ask(client, Identity::Anonymous, "", "url,authentication").await?;
    let offered = index.as_ref().and_then(|index| index.get("authentication"));
    if offered.is_some_and(|methods| methods.get("application-passwords").is_none()) {
        return Ok(SignInProblem::ApplicationPasswordsOff);
    }
    if !client.shared.credentials.password.looks_like_application_password() {
        return Ok(SignInProblem::WrongPassword);
    }
    let ping = ask(client, Identity::Offered, "fieldwork/v1/ping", "authorization").await?;
    if ping.as_ref().is_some_and(|ping| loose::boolean(&ping["authorization"])) {
        return Ok(SignInProblem::WrongPassword);
    }
    let check = || check_password(client, index.as_ref());
    Ok(match client.shared.password_is_valid.get_or_init(check).await {
        Some(true) => SignInProblem::AuthorizationDropped,
        Some(false) => SignInProblem::WrongPassword,
        // The plugin had the password from its own header.
        None if ping.is_some() => SignInProblem::WrongPassword,
        None => SignInProblem::NotRecognised,
    })
}

/// Some fields of a route, or `None` if the site will not say.
async fn ask(client: &Client, identity: Identity, route: &str, fields: &str) -> Result<Option<Value>, Error> {
    match client.request(identity, route, &[("_fields", fields.to_owned())], None).await {
        Ok(reply) => Ok(Some(reply.body)),
        Err(error @ (Error::Unreachable { .. } | Error::Interrupted { .. } | Error::Busy { .. })) => {
            Err(error)
        }
        Err(_) => Ok(None),
    }
}

/// Asks XML-RPC, which takes the password in the request's body. `None` where it is switched off.
async fn check_password(client: &Client, index: Option<&Value>) -> Option<bool> {
    let (endpoint, credentials) = (&client.shared.endpoint, &client.shared.credentials);
    let installed_at = index.and_then(|index| Url::parse(index["url"].as_str()?).ok());
    let folder = address::site_folder(installed_at.as_ref().unwrap_or(&endpoint.home));
    let url = address::on_origin(&address::inside(&folder, "xmlrpc.php"), &endpoint.api_root);
    let parameters = [credentials.user.as_str(), credentials.password.expose()]
        .map(|text| format!("<param><value><string>{}</string></value></param>", encode_text(text)))
        .concat();
    let call = format!(
        "<?xml version=\"1.0\"?><methodCall><methodName>wp.getUsersBlogs</methodName>\
         <params>{parameters}</params></methodCall>"
    );
    let request = || client.http.post(url.clone()).header(CONTENT_TYPE, "text/xml").body(call.clone());
    // Hosts often block this file by cutting the connection.
    let response = client.shared.pacer.run(Effect::Write, || client.http.exchange(request())).await.ok()?;
    let answer = html::head(&response.body);
    if answer.contains("<name>blogid</name>") {
        Some(true)
    } else {
        (answer.contains("<fault>") && answer.contains("<int>403</int>")).then_some(false)
    }
}
