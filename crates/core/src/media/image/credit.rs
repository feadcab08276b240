//! Who made an image and who owns it: the only metadata that is carried into a file that is encoded again.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;
use std::sync::LazyLock;

use image::{ImageDecoder, ImageFormat};
use regex::Regex;

use super::location::{ENTRY_BYTES, Tiff};
use super::{decode, jpeg};

const ARTIST: u16 = 0x013b;
const COPYRIGHT: u16 = 0x8298;
const IPTC_BYLINE: u8 = 80;
const IPTC_CREDIT: u8 = 110;
const IPTC_COPYRIGHT: u8 = 116;
const APP13: u8 = 0xed;
/// Both texts must fit in one segment of a JPEG.
const TEXT_BYTES: usize = 16_000;

#[derive(Debug, Default, PartialEq)]
pub struct Credit {
    pub creator: Option<String>,
    pub copyright: Option<String>,
}

/// Older programs write Latin-1. EXIF parts a photographer's notice from an editor's with a zero.
fn text(bytes: &[u8]) -> Option<String> {
    let text = str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned)
        .replace('\0', " ");
    let text = text.trim();
    Some(text[..text.floor_char_boundary(TEXT_BYTES)].to_owned()).filter(|text| !text.is_empty())
}

impl Credit {
    /// Metadata that cannot be read counts as none.
    pub fn of(path: &Path) -> Self {
        let mut credit = Self::default();
        let Ok(reader) = decode::reader(path) else { return credit };
        if reader.format() == Some(ImageFormat::Jpeg) {
            credit.read_jpeg(reader.into_inner());
        } else if let Ok(mut decoder) = reader.into_decoder() {
            credit.read_exif(&mut decoder.exif_metadata().ok().flatten().unwrap_or_default());
            credit.read_xmp(&decoder.xmp_metadata().ok().flatten().unwrap_or_default());
        }
        credit
    }

    /// What was found first stays.
    fn fill(&mut self, creator: Option<String>, copyright: Option<String>) {
        self.creator = self.creator.take().or(creator);
        self.copyright = self.copyright.take().or(copyright);
    }

    fn read_jpeg(&mut self, file: BufReader<File>) {
        let mut file = file.take(jpeg::HEADER_BYTES);
        while let Ok((marker, mut contents)) = jpeg::segment(&mut file) {
            match marker {
                jpeg::START_OF_SCAN => break,
                jpeg::APP1 if contents.starts_with(b"Exif") => self.read_exif(&mut contents),
                jpeg::APP1 => self.read_xmp(&contents),
                APP13 => self.read_iptc(&contents),
                _ => {}
            }
        }
    }

    fn read_exif(&mut self, block: &mut [u8]) {
        let start = if block.starts_with(b"Exif\0\0") { 6 } else { 0 };
        let tiff = Tiff(&mut block[start..]);
        let value = |tag: u16| {
            let entry = tiff.entry(tag.into())?;
            let length = tiff.number(entry + 4, 4)?;
            let start = if length <= 4 { entry + 8 } else { tiff.number(entry + 8, 4)? };
            text(tiff.0.get(start..)?.get(..length)?)
        };
        self.fill(value(ARTIST), value(COPYRIGHT));
    }

    fn read_iptc(&mut self, block: &[u8]) {
        let value = |dataset: u8| {
            let at = block.windows(3).position(|mark| mark == [0x1c, 2, dataset])?;
            let (length, rest) = block[at + 3..].split_first_chunk()?;
            text(rest.get(..usize::from(u16::from_be_bytes(*length)))?)
        };
        self.fill(value(IPTC_BYLINE).or_else(|| value(IPTC_CREDIT)), value(IPTC_COPYRIGHT));
    }

    fn read_xmp(&mut self, packet: &[u8]) {
        static ITEM: LazyLock<Regex> =
            LazyLock::new(|| Regex::new("<rdf:li[^<>]*>([^<]+)</").expect("the pattern is valid"));
        let packet = String::from_utf8_lossy(packet);
        // Creators are a list, and rights one notice in several languages.
        let value = |name: &str, most: usize| {
            let (list, _) = packet.split_once(&format!("<dc:{name}"))?.1.split_once("</dc:")?;
            let items: Vec<&str> =
                ITEM.captures_iter(list).take(most).map(|item| item.extract::<1>().1[0]).collect();
            text(html_escape::decode_html_entities(&items.join("; ")).as_bytes())
        };
        self.fill(value("creator", usize::MAX), value("rights", 1));
    }

    /// An EXIF block without its label, or None if there is nothing to say.
    pub(super) fn to_exif(&self) -> Option<Vec<u8>> {
        let texts: Vec<(u16, &String)> = [(ARTIST, &self.creator), (COPYRIGHT, &self.copyright)]
            .into_iter()
            .filter_map(|(tag, text)| Some((tag, text.as_ref()?)))
            .collect();
        let mut block = [&b"MM\0*\0\0\0\x08\0"[..], &[texts.len() as u8]].concat();
        let values_start = block.len() + texts.len() * ENTRY_BYTES + 4;
        let mut values = Vec::new();
        for (tag, text) in &texts {
            let mut bytes = [text.as_bytes(), &[0]].concat();
            block.extend([tag.to_be_bytes(), 2u16.to_be_bytes()].concat());
            block.extend((bytes.len() as u32).to_be_bytes());
            if bytes.len() <= 4 {
                bytes.resize(4, 0);
                block.extend(bytes);
            } else {
                block.extend(((values_start + values.len()) as u32).to_be_bytes());
                bytes.resize(bytes.len().next_multiple_of(2), 0);
                values.extend(bytes);
            }
        }
        (!texts.is_empty()).then(|| [block, vec![0; 4], values].concat())
    }
}
