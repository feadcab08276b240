//! Blanks the GPS data in a file's EXIF and XMP. The pixels, the orientation and all other metadata keep their bytes.

use std::ops::Range;
use std::sync::LazyLock;

use regex::bytes::Regex;

use super::jpeg::APP1;

const GPS_DIRECTORY: usize = 0x8825;
pub const ENTRY_BYTES: usize = 12;

/// An attribute or an element whose name says that it is part of a position. Drones use names of their own.
static XMP_POSITION: LazyLock<Regex> = LazyLock::new(|| {
    let name = r"[\w-]+:(?i:gps\w*|latitude|longitude)";
    Regex::new(&format!(r#"(?-u)\s{name}\s*=\s*(?:"[^"<]*"|'[^'<]*')|<{name}>[^<]*</{name}>"#))
        .expect("the pattern is valid")
});

pub struct Tiff<'a>(pub &'a mut [u8]);

impl Tiff<'_> {
    pub fn number(&self, at: usize, length: usize) -> Option<usize> {
        let bytes = self.0.get(at..at.checked_add(length)?)?.iter();
        let push = |number: usize, byte: &u8| number << 8 | usize::from(*byte);
        Some(if self.0.starts_with(b"MM") { bytes.fold(0, push) } else { bytes.rev().fold(0, push) })
    }

    fn entries(&self, directory: usize) -> Option<impl Iterator<Item = usize> + use<>> {
        Some((0..self.number(directory, 2)?).map(move |index| directory + 2 + index * ENTRY_BYTES))
    }

    /// Where a tag of the first directory is.
    pub fn entry(&self, tag: usize) -> Option<usize> {
        self.entries(self.number(4, 4)?)?.find(|entry| self.number(*entry, 2) == Some(tag))
    }

    fn blank(&mut self, start: usize, length: usize) {
        let end = start.saturating_add(length).min(self.0.len());
        self.0[start.min(end)..end].fill(0);
    }

    /// Leaves an empty directory.
    fn blank_position(&mut self) -> Option<()> {
        let pointer = self.entry(GPS_DIRECTORY)?;
        let directory = self.number(pointer + 8, 4).filter(|directory| *directory >= 8)?;
        let mut spans = vec![(directory, 2 + self.number(directory, 2)? * ENTRY_BYTES + 4)];
        spans.extend(self.entries(directory)?.take(256).filter_map(|entry| {
            let unit = match self.number(entry + 2, 2)? {
                3 | 8 => 2,
                4 | 9 | 11 => 4,
                5 | 10 | 12 => 8,
                _ => 1,
            };
            // Four bytes or fewer lie in the entry itself.
            let length =
                self.number(entry + 4, 4)?.checked_mul(unit).filter(|length| (5..65_536).contains(length))?;
            Some((self.number(entry + 8, 4)?, length))
        }));
        spans.into_iter().for_each(|(start, length)| self.blank(start, length));
        Some(())
    }
}

/// Takes an EXIF block, with or without its label, or an XMP packet.
fn blank_block(block: &mut [u8]) {
    let start = if block.starts_with(b"Exif\0\0") { 6 } else { 0 };
    if block[start..].starts_with(b"II*\0") || block[start..].starts_with(b"MM\0*") {
        Tiff(&mut block[start..]).blank_position();
    }
    let found: Vec<Range<usize>> = XMP_POSITION.find_iter(block).map(|found| found.range()).collect();
    found.into_iter().for_each(|range| block[range].fill(b' '));
}

/// A phone appends further pictures, each with metadata of its own, so the whole file is searched.
fn strip_jpeg(file: &mut [u8]) {
    static METADATA: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(&format!(r"(?s-u)\xff\x{APP1:x}..(?:Exif\x00|http://ns\.adobe\.com/)"))
            .expect("the pattern is valid")
    });
    let starts: Vec<usize> = METADATA.find_iter(file).map(|found| found.start() + 2).collect();
    for start in starts {
        let end = (start + usize::from(u16::from_be_bytes([file[start], file[start + 1]]))).min(file.len());
        blank_block(&mut file[start + 2..end.max(start + 2)]);
    }
}

fn strip_png(file: &mut Vec<u8>) -> Option<()> {
    let mut at = 8;
    while at < file.len() {
        let length = u32::from_be_bytes(file.get(at..at + 4)?.try_into().ok()?) as usize;
        let (chunk, sum) = file.get_mut(at + 4..at + 12 + length)?.split_at_mut(4 + length);
        let is_text = [b"iTXt", b"zTXt", b"tEXt"].iter().any(|kind| chunk.starts_with(*kind));
        // These may be compressed, so they go whole.
        if is_text && (chunk[4..].starts_with(b"XML:com.adobe.xmp") || chunk[4..].starts_with(b"Raw profile"))
        {
            file.drain(at..at + 12 + length);
            continue;
        }
        if chunk.starts_with(b"eXIf") {
            blank_block(&mut chunk[4..]);
            sum.copy_from_slice(&crc32fast::hash(chunk).to_be_bytes());
        }
        at += 12 + length;
    }
    Some(())
}

fn strip_webp(file: &mut [u8]) -> Option<()> {
    let mut at = 12;
    while at < file.len() {
        let length = u32::from_le_bytes(file.get(at + 4..at + 8)?.try_into().ok()?) as usize;
        if matches!(&file[at..at + 4], b"EXIF" | b"XMP ") {
            blank_block(file.get_mut(at + 8..at + 8 + length)?);
        }
        at += 8 + length + length % 2;
    }
    Some(())
}

/// False for a type whose metadata is not understood.
pub fn strip_location(file: &mut Vec<u8>, mime: &str) -> bool {
    match mime {
        "image/jpeg" => strip_jpeg(file),
        // Both stop at what follows the last chunk.
        "image/png" => strip_png(file).unwrap_or_default(),
        "image/webp" => strip_webp(file).unwrap_or_default(),
        "image/gif" | "image/bmp" => {}
        _ => return false,
    }
    true
}
