//! Reading an image's header, and then its pixels.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use image::codecs::gif::GifDecoder;
use image::codecs::png::PngDecoder;
use image::codecs::webp::WebPDecoder;
use image::metadata::Orientation;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::{Trouble, jpeg};
use crate::limits;

pub fn is_decodable(mime: &str) -> bool {
    ["image/jpeg", "image/png", "image/gif", "image/webp", "image/bmp"].contains(&mime)
}

pub struct Header {
    /// As stored, before `orientation`.
    pub size: (u32, u32),
    pub orientation: Orientation,
    pub profile: Option<Vec<u8>>,
    pub layout: Layout,
}

pub enum Layout {
    Jpeg(jpeg::Frame),
    Other { bytes: u64 },
}

impl From<ImageError> for Trouble {
    fn from(error: ImageError) -> Self {
        match error {
            ImageError::Unsupported(_) => Self::Unsupported,
            ImageError::Limits(_) => Self::TooMuchMemory,
            ImageError::IoError(error) => error.into(),
            other => Self::Damaged(other.to_string()),
        }
    }
}

impl From<std::io::Error> for Trouble {
    fn from(error: std::io::Error) -> Self {
        match error.kind() {
            std::io::ErrorKind::UnexpectedEof => Self::Damaged("it is cut short".into()),
            _ => Self::Damaged(error.to_string()),
        }
    }
}

fn memory_limit(bytes: u64) -> Limits {
    let mut limits = Limits::default();
    limits.max_alloc = Some(bytes);
    limits
}

pub(super) fn reader(path: &Path) -> Result<ImageReader<BufReader<File>>, Trouble> {
    let mut reader = ImageReader::new(BufReader::new(File::open(path)?)).with_guessed_format()?;
    reader.limits(memory_limit(limits::IMAGE_MEMORY_BYTES));
    Ok(reader)
}

impl Header {
    /// Quick, whatever the header claims.
    pub fn read(path: &Path) -> Result<Self, Trouble> {
        let reader = reader(path)?;
        let header = if reader.format() == Some(ImageFormat::Jpeg) {
            jpeg::header(reader.into_inner())?
        } else {
            let mut decoder = reader.into_decoder()?;
            Self {
                size: decoder.dimensions(),
                orientation: decoder.orientation().unwrap_or(Orientation::NoTransforms),
                profile: decoder.icc_profile().ok().flatten(),
                layout: Layout::Other { bytes: decoder.total_bytes() },
            }
        };
        let (width, height) = header.size;
        match u64::from(width) * u64::from(height) {
            0 => Err(Trouble::Damaged("it has no pixels".into())),
            pixels if pixels > limits::IMAGE_PIXELS => Err(Trouble::TooManyPixels(width, height)),
            _ => Ok(header),
        }
    }

    pub fn upright_size(&self) -> (u32, u32) {
        use Orientation::{Rotate90, Rotate90FlipH, Rotate270, Rotate270FlipH};
        match self.orientation {
            Rotate90 | Rotate270 | Rotate90FlipH | Rotate270FlipH => (self.size.1, self.size.0),
            _ => self.size,
        }
    }

    /// Its four channels are then decoded as if they were RGBA.
    pub(super) fn is_cmyk(&self) -> bool {
        matches!(&self.layout, Layout::Jpeg(frame) if frame.is_cmyk())
    }

    pub(super) fn memory(&self, scale: f64) -> u64 {
        match &self.layout {
            Layout::Jpeg(frame) => frame.memory(self.size, scale),
            Layout::Other { bytes } => *bytes,
        }
    }

    /// At `scale` of its size, or larger.
    pub(super) fn decode(&self, path: &Path, scale: f64) -> Result<DynamicImage, Trouble> {
        match &self.layout {
            Layout::Jpeg(frame) => frame.decode(File::open(path)?, scale),
            Layout::Other { .. } => Ok(reader(path)?.decode()?),
        }
    }
}

pub fn is_animated(path: &Path) -> Result<bool, Trouble> {
    let reader = reader(path)?;
    Ok(match reader.format() {
        Some(ImageFormat::Png) => PngDecoder::new(reader.into_inner())?.is_apng()?,
        Some(ImageFormat::WebP) => WebPDecoder::new(reader.into_inner())?.has_animation(),
        Some(ImageFormat::Gif) => {
            let mut decoder = GifDecoder::new(reader.into_inner())?;
            decoder.set_limits(memory_limit(super::LARGE_BYTES))?;
            // What is too large to tell is left alone, as an animation is.
            decoder.into_frames().nth(1).is_some()
        }
        _ => false,
    })
}
