//! From a file's bytes to its text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::wrong_kind;
use crate::error::{Error, Result};

const SAMPLE_BYTES: usize = 4096;
/// With fewer bytes outside ASCII, the detector's guess is no more than a suggestion.
const ENOUGH_EVIDENCE: usize = 16;
const DETECTED_BYTES: usize = 256 << 10;
const CODE_PAGES: [(&str, &str); 14] = [
    ("windows-1252", "Western European"),
    ("macintosh", "Western European, old Mac"),
    ("windows-1250", "Central European"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-1257", "Baltic"),
    ("windows-874", "Thai"),
    ("Shift_JIS", "Japanese"),
    ("GBK", "Chinese, simplified"),
    ("Big5", "Chinese, traditional"),
    ("EUC-KR", "Korean"),
];

pub enum Decoded {
    /// With the name of its code page, unless it is Unicode.
    Text(String, Option<&'static str>),
    Unsure(Vec<(&'static str, String)>),
}

/// The names of the usual code pages, and what people call them.
pub fn code_pages() -> &'static [(&'static str, &'static str)] {
    &CODE_PAGES
}

fn named(label: &str) -> Result<&'static Encoding> {
    let known = match label.trim().to_lowercase().trim_start_matches("cp") {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        "macroman" | "mac-roman" => "macintosh".into(),
        number if number.parse::<u16>().is_ok() => format!("windows-{number}"),
        _ => label.to_owned(),
    };
    Encoding::for_label_no_replacement(known.as_bytes()).ok_or_else(|| {
        let names: Vec<&str> = CODE_PAGES.iter().map(|(name, _)| *name).collect();
        Error::invalid(format!("There is no encoding named “{label}”."))
            .with_remedy(format!("The usual ones are utf-8, utf-16le, {}.", names.join(", ")))
    })
}

/// Separators, digits and line ends leave a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let is_ascii = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    let count =
        |low: usize| sample.chunks_exact(2).filter(|pair| is_ascii(pair[low]) && pair[1 - low] == 0).count();
    match (count(0), count(1)) {
        (little, big) if little.max(big) * 16 < sample.len() => None,
        (little, big) if little > big * 4 => Some(UTF_16LE),
        (little, big) if big > little * 4 => Some(UTF_16BE),
        _ => None,
    }
}

fn check_is_text(bytes: &[u8]) -> Result<()> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let controls = sample.iter().filter(|byte| **byte < 9 || (14..27).contains(*byte)).count();
    let is_binary = controls * 32 > sample.len() && std::str::from_utf8(bytes).is_err();
    match infer::get(sample) {
        Some(kind) if is_binary || kind.extension() == "pdf" && bytes.starts_with(b"%PDF") => {
            Err(wrong_kind(&format!("a {} file", kind.extension().to_uppercase())))
        }
        _ if is_binary || controls * 2 > sample.len() => Err(wrong_kind("binary data")),
        _ => Ok(()),
    }
}

fn line_at(bytes: &[u8], at: usize) -> usize {
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    bytes[..at].iter().filter(|byte| **byte == end).count() + 1
}

fn strictly(bytes: &[u8], encoding: &'static Encoding) -> Result<Decoded> {
    if let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        let is_unicode = encoding.output_encoding() == UTF_8;
        return Ok(Decoded::Text(text.into_owned(), (!is_unicode).then(|| encoding.name())));
    }
    let (lossy, _) = encoding.decode_without_bom_handling(bytes);
    let line = line_at(lossy.as_bytes(), lossy.find('\u{fffd}').unwrap_or(0));
    let message = format!(
        "The file's encoding is {}, but line {line} has a letter that is in another encoding, or cut short.",
        encoding.name()
    );
    Err(Error::invalid(message).with_remedy("Retype that letter, and save the file as UTF-8."))
}

/// Whether letters in UTF-8 outnumber the bytes that are not.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (good, bad) = bytes.utf8_chunks().fold((0, 0), |(good, bad), chunk| {
        (
            good + chunk.valid().chars().filter(|letter| !letter.is_ascii()).count(),
            bad + chunk.invalid().len(),
        )
    });
    good >= bad
}

/// Whether every word could be one of a Western European language.
fn reads_as_western(text: &str) -> bool {
    let letters: Vec<char> = text.chars().collect();
    let is_foreign = |letter: char| !letter.is_ascii() && letter.is_alphabetic();
    let is_sign = |letter: char| ('¢'..='¾').contains(&letter) && !"«»".contains(letter);
    letters.windows(3).all(|three| {
        let [before, letter, after] = [three[0], three[1], three[2]];
        let in_word = before.is_alphabetic() && after.is_alphabetic();
        letter.is_ascii()
            || !(letter.is_control()
                || "‚ƒˆ˜†‡ÐðÞþÝý¤¦¨¬¯¸".contains(letter)
                || in_word && !letter.is_alphabetic() && !"’´–—·…×\u{a0}\u{ad}".contains(letter)
                || before.is_lowercase() && letter.is_uppercase()
                || is_sign(letter) && is_sign(after)
                || three.iter().all(|letter| is_foreign(*letter))
                || !before.is_alphabetic() && is_foreign(letter) && is_foreign(after))
    })
}

/// The first stretch of the file that is not ASCII.
fn piece(bytes: &[u8]) -> &[u8] {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let ends = |byte: &u8| b",;\t\r\n\"".contains(byte);
    let start = bytes[..first].iter().rposition(ends).map_or(0, |at| at + 1).max(first.saturating_sub(16));
    let length = bytes[first..].iter().take(32).take_while(|byte| !ends(byte)).count();
    &bytes[start..first + length]
}

fn guessed(bytes: &[u8]) -> Result<Decoded> {
    let mut telling = vec![b'\n'];
    for line in bytes.split_inclusive(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_ascii()) {
        if telling.len() < DETECTED_BYTES {
            telling.extend_from_slice(line);
        }
    }
    telling.push(b'\n');
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&telling, true);
    let guess = detector.guess(None, Utf8Detection::Deny);
    let text_in = |encoding: &'static Encoding| encoding.decode_without_bom_handling(&telling).0;
    let western = text_in(WINDOWS_1252);
    let is_ample = telling.iter().filter(|byte| !byte.is_ascii()).count() >= ENOUGH_EVIDENCE;
    let is_western = reads_as_western(&western);
    // The detector does not know the Mac's code page, whose files end their lines with a return alone.
    let may_be_mac = !bytes.contains(&b'\n') && !is_western;
    // It also takes £ for Ł, and suggests ISO code pages, which spreadsheets do not write.
    let has_letters = western.chars().any(|letter| !letter.is_ascii() && letter.is_alphabetic());
    if is_western && (text_in(guess) == western || !has_letters || guess.name().starts_with("ISO")) {
        return strictly(bytes, WINDOWS_1252);
    }
    if is_ample && !is_western && !may_be_mac && guess != WINDOWS_1252 {
        return strictly(bytes, guess);
    }
    let mut candidates: Vec<(&str, String)> = Vec::new();
    let others = CODE_PAGES.iter().filter_map(|(name, _)| Encoding::for_label(name.as_bytes()));
    for encoding in may_be_mac.then_some(encoding_rs::MACINTOSH).into_iter().chain([guess]).chain(others) {
        let is_new = candidates.iter().all(|(name, _)| *name != encoding.name());
        if is_new && !encoding.decode_without_bom_handling(&telling).1 {
            let sample = encoding.decode_without_bom_handling(piece(bytes)).0;
            candidates.push((encoding.name(), sample.trim_end_matches('\u{fffd}').trim().into()));
        }
    }
    Ok(Decoded::Unsure(candidates))
}

/// A byte-order mark outranks `wanted`.
pub fn decode(bytes: Vec<u8>, wanted: Option<&str>) -> Result<Decoded> {
    let wanted = wanted.map(named).transpose()?;
    if bytes.starts_with(&[0xff, 0xfe, 0, 0]) || bytes.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(Error::invalid("The file's encoding is UTF-32.").with_remedy("Save it as UTF-8."));
    }
    if let Some((marked, length)) = Encoding::for_bom(&bytes) {
        return strictly(&bytes[length..], marked);
    }
    if let Some(encoding) = wanted.or_else(|| unmarked_utf16(&bytes)) {
        return strictly(&bytes, encoding);
    }
    check_is_text(&bytes)?;
    match String::from_utf8(bytes) {
        Ok(text) => Ok(Decoded::Text(text, None)),
        Err(error) if is_mostly_utf8(error.as_bytes()) => strictly(error.as_bytes(), UTF_8),
        Err(error) => guessed(error.as_bytes()),
    }
}
