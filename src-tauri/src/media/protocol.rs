//! Serves pictures to the page: `fieldwork-media://localhost/RENDITION?site=NAME&key=KEY`, which on Windows is
//! `http://fieldwork-media.localhost/…`. It serves nothing but images, and nothing that it serves can run.

use fieldwork_core::Rendition;
use tauri::http::{Request, Response, StatusCode, Uri, header};
use tauri::{Manager, UriSchemeContext, UriSchemeResponder, Wry};

use crate::shell::Shell;

pub const SCHEME: &str = "fieldwork-media";
/// A reply is held in memory whole.
const MOST_BYTES: u64 = 128 << 20;
const PICTURES: [&str; 7] =
    ["image/jpeg", "image/png", "image/gif", "image/webp", "image/avif", "image/bmp", "image/svg+xml"];
/// For an SVG, should it ever be opened as a document.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; sandbox";

#[derive(Debug, PartialEq)]
struct Wanted {
    site: String,
    key: String,
    rendition: Rendition,
}

fn wanted(uri: &Uri) -> Option<Wanted> {
    let part = |name: &str| {
        let mut parts = url::form_urlencoded::parse(uri.query()?.as_bytes());
        parts.find(|(key, _)| key == name).map(|(_, value)| value.into_owned())
    };
    let rendition = serde_json::from_value(uri.path().trim_start_matches('/').into()).ok()?;
    Some(Wanted { site: part("site")?, key: part("key")?, rendition })
}

pub fn serve(context: UriSchemeContext<'_, Wry>, request: Request<Vec<u8>>, responder: UriSchemeResponder) {
    let shell = context.app_handle().state::<Shell>().inner().clone();
    tauri::async_runtime::spawn(async move {
        let reply = Response::builder()
            .header(header::CONTENT_SECURITY_POLICY, POLICY)
            .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff");
        let reply = match picture(&shell, request.uri()).await {
            // The page puts the picture's version in the address.
            Ok((mime_type, bytes)) => reply
                .header(header::CONTENT_TYPE, mime_type)
                .header(header::CACHE_CONTROL, "private, max-age=86400")
                .body(bytes),
            Err(status) => reply.status(status).header(header::CACHE_CONTROL, "no-store").body(Vec::new()),
        };
        responder.respond(reply.unwrap_or_default());
    });
}

async fn picture(shell: &Shell, uri: &Uri) -> Result<(&'static str, Vec<u8>), StatusCode> {
    let Wanted { site, key, rendition } = wanted(uri).ok_or(StatusCode::BAD_REQUEST)?;
    let file = async { shell.site(&site).await?.media_file(&key, rendition).await }.await;
    let file = file.ok().flatten().ok_or(StatusCode::NOT_FOUND)?;
    let mime_type = PICTURES.into_iter().find(|known| *known == file.mime_type);
    let mime_type = mime_type.ok_or(StatusCode::UNSUPPORTED_MEDIA_TYPE)?;
    if tokio::fs::metadata(&file.path).await.is_ok_and(|facts| facts.len() > MOST_BYTES) {
        return Err(StatusCode::PAYLOAD_TOO_LARGE);
    }
    Ok((mime_type, tokio::fs::read(&file.path).await.map_err(|_| StatusCode::NOT_FOUND)?))
}

#[test]
fn an_address_names_a_picture_on_every_system() {
    let read = |address: &str| wanted(&address.parse().unwrap());
    for origin in ["fieldwork-media://localhost", "http://fieldwork-media.localhost"] {
        let expected = Wanted { site: "my site/é".into(), key: "12".into(), rendition: Rendition::Preview };
        assert_eq!(read(&format!("{origin}/preview?site=my+site%2F%C3%A9&key=12&v=3")), Some(expected));
        assert_eq!(read(&format!("{origin}/../site.db?site=a&key=12")), None);
        assert_eq!(read(&format!("{origin}/preview?site=a")), None);
    }
}
