//! Judges a file's type by its first bytes. The extension only chooses among types that look alike.

use std::collections::BTreeMap;

use super::rules::usual_types;
use super::{extension_of, stem_of};

pub const HEAD_BYTES: u64 = 16 << 10;

/// Types whose files always begin with a mark that is recognised.
const ALWAYS_MARKED: [&str; 20] = [
    "jpg", "jpeg", "jpe", "png", "gif", "webp", "bmp", "tif", "tiff", "ico", "pdf", "zip", "docx", "xlsx",
    "pptx", "odt", "ods", "odp", "gz", "7z",
];
/// Containers that many kinds of document share.
const CONTAINERS: [&str; 12] =
    ["zip", "docx", "xlsx", "pptx", "odt", "ods", "odp", "epub", "doc", "xls", "ppt", "msi"];

#[derive(Debug, PartialEq)]
pub struct Judged {
    /// With the extension that the content calls for.
    pub name: String,
    pub mime: String,
}

fn is_text(head: &[u8]) -> bool {
    head.starts_with(&[0xff, 0xfe])
        || head.starts_with(&[0xfe, 0xff])
        || head.iter().all(|byte| *byte >= 0x20 || b"\t\n\r\x0c\x1a\x1b".contains(byte))
}

fn is_textual(mime: &str) -> bool {
    mime.starts_with("text/") || ["xml", "json", "javascript"].iter().any(|end| mime.ends_with(end))
}

fn is_timed(mime: &str) -> bool {
    mime.starts_with("audio/") || mime.starts_with("video/")
}

/// `allowed` is the site's types by extension. An error is a sentence's end: "It …".
pub fn judge(name: &str, head: &[u8], allowed: &BTreeMap<String, String>) -> Result<Judged, String> {
    let usual = usual_types();
    let mime_for = |extension: &str| match extension {
        "svg" => Some("image/svg+xml"),
        _ => allowed.get(extension).or_else(|| usual.get(extension)).map(String::as_str),
    };
    let extension = extension_of(name);
    let claimed = mime_for(&extension);
    let as_named = |mime: &str| Ok(Judged { name: name.into(), mime: mime.into() });
    let renamed = |extension: &str, mime: &str| {
        let mime = mime_for(extension).unwrap_or(mime).into();
        Ok(Judged { name: format!("{}.{extension}", stem_of(name)), mime })
    };
    let found = infer::get(head).filter(|found| !found.mime_type().starts_with("text/"));
    // Some marks are two letters, with which a text may well begin.
    let is_plain = is_text(head) && found.is_none_or(|found| !["pdf", "rtf"].contains(&found.extension()));
    match (found.filter(|_| !is_plain), claimed) {
        (Some(found), Some(claimed)) => {
            let (mark, mime) = (found.extension(), found.mime_type());
            let alike = mime_for(mark).unwrap_or(mime) == claimed
                || (mark == "heif" && claimed.starts_with("image/hei"))
                || (mark == "rtf" && extension == "doc")
                || (is_timed(mime) && is_timed(claimed))
                || (CONTAINERS.contains(&mark) && claimed.starts_with("application/") && extension != "pdf")
                || (mime.contains("font") && claimed.contains("font"));
            if alike { as_named(claimed) } else { renamed(if mark == "heif" { "heic" } else { mark }, mime) }
        }
        // A camera's raw file is a TIFF inside, and many a document is a zip.
        (Some(found), None) if !extension.is_empty() && ["tif", "zip"].contains(&found.extension()) => {
            as_named("application/octet-stream")
        }
        (Some(found), None) => renamed(found.extension(), found.mime_type()),
        (None, Some(claimed)) => {
            let fits = match is_textual(claimed) {
                true => is_plain,
                false if is_timed(claimed) => {
                    !is_plain || ["asx", "ram", "wax", "wmx"].contains(&&*extension)
                }
                false => !(ALWAYS_MARKED.contains(&&*extension) || is_plain && claimed.starts_with("image/")),
            };
            if fits {
                as_named(claimed)
            } else if is_textual(claimed) {
                Err(format!("is named as a .{extension} file, but holds bytes that are not text"))
            } else {
                Err(format!("is named as a .{extension} file, but is not one"))
            }
        }
        (None, None) if extension.is_empty() && is_plain => renamed("txt", "text/plain"),
        (None, None) if extension.is_empty() => Err("is of no type that can be recognised".into()),
        (None, None) => as_named("application/octet-stream"),
    }
}
