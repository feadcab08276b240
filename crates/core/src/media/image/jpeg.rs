//! JPEG through libjpeg, which scales while it decodes: a thumbnail needs a sixty-fourth of the pixels.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use image::metadata::Orientation;
use image::{DynamicImage, RgbImage, RgbaImage};
use mozjpeg::{ColorSpace, Decompress};

use super::Trouble;
use super::decode::{Header, Layout};

pub const HEADER_BYTES: u64 = 64 << 20;
const BASELINE: u8 = 0xc0;
const PROGRESSIVE: u8 = 0xc2;
pub const START_OF_SCAN: u8 = 0xda;
pub const APP1: u8 = 0xe1;
const APP2: u8 = 0xe2;
const APP14: u8 = 0xee;

pub struct Frame {
    progressive: bool,
    /// Each channel's horizontal and vertical sampling.
    sampling: Vec<(u8, u8)>,
    /// Adobe's programs store ink inverted, and say so with a segment of their own.
    pub inverted: bool,
}

fn damaged(detail: &str) -> Trouble {
    Trouble::Damaged(detail.into())
}

/// libjpeg reports an error by unwinding.
pub fn guarded<T>(work: impl FnOnce() -> io::Result<T>) -> Result<T, Trouble> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(outcome) => Ok(outcome?),
        Err(failure) => Err(match failure.downcast_ref::<String>().map(String::as_str) {
            Some(message) if message.contains("read error") => damaged("it is cut short"),
            message => {
                damaged(message.unwrap_or("it cannot be decoded").trim_start_matches("libjpeg fatal error: "))
            }
        }),
    }
}

/// The next segment's marker and contents.
pub fn segment(file: &mut impl BufRead) -> io::Result<(u8, Vec<u8>)> {
    let mut marker = [0];
    while matches!(marker[0], 0 | 1 | 0xd0..=0xd8) {
        file.skip_until(0xff)?;
        file.read_exact(&mut marker)?;
        while marker[0] == 0xff {
            file.read_exact(&mut marker)?;
        }
    }
    let mut length = [0; 2];
    file.read_exact(&mut length)?;
    let mut contents = vec![0; usize::from(u16::from_be_bytes(length)).saturating_sub(2)];
    file.read_exact(&mut contents)?;
    Ok((marker[0], contents))
}

pub fn header(file: impl BufRead) -> Result<Header, Trouble> {
    let mut file = file.take(HEADER_BYTES);
    let (mut frame, mut orientation, mut inverted, mut profile) = (None, None, false, Vec::new());
    loop {
        let (marker, contents) = segment(&mut file)?;
        match marker {
            START_OF_SCAN => break,
            BASELINE..=PROGRESSIVE => frame = Some((marker, contents)),
            // Lossless and arithmetic coding.
            0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf => return Err(Trouble::Unsupported),
            APP1 if orientation.is_none() => {
                orientation = contents.strip_prefix(b"Exif\0\0").and_then(Orientation::from_exif_chunk)
            }
            APP2 => profile.extend(contents.strip_prefix(b"ICC_PROFILE\0").map(<[u8]>::to_vec)),
            APP14 => inverted |= contents.starts_with(b"Adobe"),
            _ => {}
        }
    }
    let (marker, contents) = frame.ok_or_else(|| damaged("it holds no picture"))?;
    let [precision, h1, h2, w1, w2, _, channels @ ..] = &contents[..] else {
        return Err(damaged("its header is short"));
    };
    if *precision != 8 {
        return Err(Trouble::Unsupported);
    }
    // Each piece of a profile begins with its number and the count.
    profile.sort();
    let profile: Vec<u8> =
        profile.iter().flat_map(|piece| piece.get(2..).unwrap_or_default()).copied().collect();
    let sampling = channels.chunks_exact(3).map(|channel| (channel[1] >> 4, channel[1] & 15)).collect();
    Ok(Header {
        size: (u16::from_be_bytes([*w1, *w2]).into(), u16::from_be_bytes([*h1, *h2]).into()),
        orientation: orientation.unwrap_or(Orientation::NoTransforms),
        profile: Some(profile).filter(|profile| !profile.is_empty()),
        layout: Layout::Jpeg(Frame { progressive: marker == PROGRESSIVE, sampling, inverted }),
    })
}

/// At the end of its input libjpeg would fill the rest of the picture with grey.
struct Whole(File);

impl Read for Whole {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.0.read(buffer)? {
            0 => Err(io::Error::other("it is cut short")),
            count => Ok(count),
        }
    }
}

fn eighths(scale: f64) -> u8 {
    ((scale * 8.0).ceil() as u8).clamp(1, 8)
}

impl Frame {
    pub fn is_cmyk(&self) -> bool {
        self.sampling.len() == 4
    }

    pub fn memory(&self, (width, height): (u32, u32), scale: f64) -> u64 {
        let pixels = u64::from(width) * u64::from(height);
        let output = pixels * u64::from(eighths(scale)).pow(2) / 64 * if self.is_cmyk() { 4 } else { 3 };
        let samples = || self.sampling.iter().map(|(across, down)| u64::from(across * down));
        // A progressive file is held whole, at two bytes a sample, whatever the scale.
        let held = 2 * pixels * samples().sum::<u64>() / samples().max().unwrap_or(1).max(1);
        output + if self.progressive { held } else { 0 }
    }

    pub fn decode(&self, file: File, scale: f64) -> Result<DynamicImage, Trouble> {
        let (width, height, samples) = guarded(|| {
            let mut jpeg = Decompress::new_reader(BufReader::with_capacity(256 << 10, Whole(file)))?;
            jpeg.scale(eighths(scale));
            let mut rows =
                jpeg.to_colorspace(if self.is_cmyk() { ColorSpace::JCS_CMYK } else { ColorSpace::JCS_RGB })?;
            Ok((rows.width() as u32, rows.height() as u32, rows.read_scanlines::<u8>()?))
        })?;
        let image = match self.is_cmyk() {
            true => RgbaImage::from_raw(width, height, samples).map(DynamicImage::from),
            false => RgbImage::from_raw(width, height, samples).map(DynamicImage::from),
        };
        image.ok_or_else(|| damaged("it is cut short"))
    }
}
