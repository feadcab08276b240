//! What a site takes, and what it makes of an image.

use std::collections::BTreeMap;

use fieldwork_wordpress::loose;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::limits;

/// What WordPress allows unless it is told otherwise: extensions, then their type.
const USUAL_TYPES: &str = "jpg|jpeg|jpe image/jpeg gif image/gif png image/png bmp image/bmp tiff|tif image/tiff \
    webp image/webp avif image/avif ico image/x-icon heic image/heic heif image/heif asf|asx video/x-ms-asf \
    wmv video/x-ms-wmv avi video/avi divx video/divx flv video/x-flv mov|qt video/quicktime mpeg|mpg|mpe video/mpeg \
    mp4|m4v video/mp4 ogv video/ogg webm video/webm mkv video/x-matroska 3gp|3gpp video/3gpp 3g2|3gp2 video/3gpp2 \
    txt|asc|c|cc|h|srt text/plain csv text/csv tsv text/tab-separated-values ics text/calendar rtx text/richtext \
    css text/css vtt text/vtt dfxp application/ttaf+xml mp3|m4a|m4b audio/mpeg aac audio/aac \
    ra|ram audio/x-realaudio wav audio/wav ogg|oga audio/ogg flac audio/flac mid|midi audio/midi wma audio/x-ms-wma \
    mka audio/x-matroska rtf application/rtf pdf application/pdf tar application/x-tar zip application/zip \
    gz|gzip application/x-gzip rar application/rar 7z application/x-7z-compressed psd|xcf application/octet-stream \
    doc application/msword pot|pps|ppt application/vnd.ms-powerpoint xla|xls|xlt|xlw application/vnd.ms-excel \
    mdb application/vnd.ms-access mpp application/vnd.ms-project \
    docx application/vnd.openxmlformats-officedocument.wordprocessingml.document \
    dotx application/vnd.openxmlformats-officedocument.wordprocessingml.template \
    xlsx application/vnd.openxmlformats-officedocument.spreadsheetml.sheet \
    xltx application/vnd.openxmlformats-officedocument.spreadsheetml.template \
    pptx application/vnd.openxmlformats-officedocument.presentationml.presentation \
    ppsx application/vnd.openxmlformats-officedocument.presentationml.slideshow \
    potx application/vnd.openxmlformats-officedocument.presentationml.template \
    docm application/vnd.ms-word.document.macroEnabled.12 xlsm application/vnd.ms-excel.sheet.macroEnabled.12 \
    xlsb application/vnd.ms-excel.sheet.binary.macroEnabled.12 \
    pptm application/vnd.ms-powerpoint.presentation.macroEnabled.12 oxps application/oxps \
    xps application/vnd.ms-xpsdocument odt application/vnd.oasis.opendocument.text \
    odp application/vnd.oasis.opendocument.presentation ods application/vnd.oasis.opendocument.spreadsheet \
    odg application/vnd.oasis.opendocument.graphics wp|wpd application/wordperfect \
    key application/vnd.apple.keynote numbers application/vnd.apple.numbers pages application/vnd.apple.pages";

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct SizeRule {
    /// 0 is no limit.
    pub width: u32,
    pub height: u32,
    /// Where a cropped size is anchored, from 0 to 1 across and down.
    pub crop: Option<(f64, f64)>,
}

/// Stock REST tells none of this, but for the sizes in some versions.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct UploadRules {
    /// MIME type by extension.
    types: Option<BTreeMap<String, String>>,
    max_bytes: Option<u64>,
    pub chunk_bytes: Option<u64>,
    sizes: Option<BTreeMap<String, SizeRule>>,
}

fn by_extension<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> BTreeMap<String, String> {
    pairs
        .flat_map(|(all, mime)| all.split('|').map(move |one| (one.to_lowercase(), mime.to_owned())))
        .collect()
}

pub fn usual_types() -> BTreeMap<String, String> {
    let words: Vec<&str> = USUAL_TYPES.split_whitespace().collect();
    by_extension(words.chunks_exact(2).map(|pair| (pair[0], pair[1])))
}

fn size_rule(json: &Value) -> SizeRule {
    let pixels = |name: &str| loose::integer(&json[name]).and_then(|n| n.try_into().ok()).unwrap_or(0);
    let anchor = |side: &Value| match side.as_str() {
        Some("left" | "top") => 0.0,
        Some("right" | "bottom") => 1.0,
        _ => 0.5,
    };
    let crop = &json["crop"];
    let crop = (crop.is_array() || loose::boolean(crop)).then(|| (anchor(&crop[0]), anchor(&crop[1])));
    SizeRule { width: pixels("width"), height: pixels("height"), crop }
}

impl UploadRules {
    /// From the plugin's `media`, or from the index of the REST API.
    pub fn decode(json: &Value) -> Self {
        let bytes = |name: &str| loose::integer(&json[name]).and_then(|bytes| bytes.try_into().ok());
        let types = |types| {
            let types = loose::entries(types);
            by_extension(types.iter().filter_map(|(all, mime)| Some((all.as_str(), mime.as_str()?))))
        };
        let sizes =
            |sizes| loose::entries(sizes).into_iter().map(|(name, size)| (name, size_rule(size))).collect();
        Self {
            types: json.get("types").map(types),
            max_bytes: bytes("max_bytes"),
            chunk_bytes: bytes("chunk_bytes"),
            sizes: json.get("image_sizes").map(sizes),
        }
    }

    pub fn are_known(&self) -> bool {
        self.types.is_some()
    }

    pub fn types(&self) -> BTreeMap<String, String> {
        self.types.clone().unwrap_or_else(usual_types)
    }

    pub fn max_bytes(&self) -> u64 {
        self.max_bytes.unwrap_or(u64::MAX).min(limits::MEDIA_BYTES)
    }

    pub fn sizes(&self) -> BTreeMap<String, SizeRule> {
        let usual = [
            ("thumbnail", 150, 150, Some((0.5, 0.5))),
            ("medium", 300, 300, None),
            ("medium_large", 768, 0, None),
            ("large", 1024, 1024, None),
            ("1536x1536", 1536, 1536, None),
            ("2048x2048", 2048, 2048, None),
        ];
        let usual =
            || usual.map(|(name, width, height, crop)| (name.into(), SizeRule { width, height, crop }));
        self.sizes.clone().unwrap_or_else(|| usual().into())
    }
}
