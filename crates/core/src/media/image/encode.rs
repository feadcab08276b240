//! Writing pixels as a file.

use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use image::{DynamicImage, ImageEncoder};
use mozjpeg::{ColorSpace, Compress, Marker};

use super::{Credit, Trouble, colour, jpeg};
use crate::fields::ResizeFormat;

/// Without metadata.
pub fn encode(image: DynamicImage, format: ResizeFormat, quality: u8) -> Result<Vec<u8>, Trouble> {
    encode_with(&Credit::default(), image, format, quality)
}

/// `image` is 8-bit RGB or RGBA.
pub fn encode_with(
    credit: &Credit,
    image: DynamicImage,
    format: ResizeFormat,
    quality: u8,
) -> Result<Vec<u8>, Trouble> {
    let exif = credit.to_exif();
    let (width, height) = (image.width(), image.height());
    match format {
        ResizeFormat::Jpeg => jpeg::guarded(|| {
            let mut jpeg = Compress::new(ColorSpace::JCS_RGB);
            jpeg.set_fastest_defaults();
            jpeg.set_size(width as usize, height as usize);
            jpeg.set_quality(quality.into());
            jpeg.set_optimize_coding(true);
            let mut rows = jpeg.start_compress(Vec::new())?;
            if let Some(exif) = &exif {
                rows.write_marker(Marker::APP(1), &[b"Exif\0\0", &exif[..]].concat());
            }
            rows.write_scanlines(&colour::on_white(image))?;
            rows.finish()
        }),
        ResizeFormat::Png => {
            let mut bytes = Vec::new();
            let mut png =
                PngEncoder::new_with_quality(&mut bytes, CompressionType::Default, FilterType::Adaptive);
            if let Some(exif) = exif {
                png.set_exif_metadata(exif).map_err(|_| Trouble::Unsupported)?;
            }
            image.write_with_encoder(png)?;
            Ok(bytes)
        }
        ResizeFormat::Webp => {
            let layout =
                if image.color().has_alpha() { webp::PixelLayout::Rgba } else { webp::PixelLayout::Rgb };
            let encoded = webp::Encoder::new(image.as_bytes(), layout, width, height)
                .encode_simple(false, quality.into());
            // It fails for a side of more than 16,383 pixels.
            let mut bytes = encoded.map_err(|_| Trouble::Unsupported)?.to_vec();
            if let Some(exif) = exif {
                add_exif_to_webp(&mut bytes, &exif, (width, height));
            }
            Ok(bytes)
        }
    }
}

/// Metadata needs the extended header, which libwebp writes only for an image with transparency.
fn add_exif_to_webp(file: &mut Vec<u8>, exif: &[u8], (width, height): (u32, u32)) {
    const FIRST_CHUNK: usize = 12;
    const HAS_EXIF: u8 = 0x08;
    let chunk = |name: &[u8], contents: &[u8]| {
        let padding = vec![0; contents.len() % 2];
        [name, &(contents.len() as u32).to_le_bytes(), contents, &padding].concat()
    };
    if !file[FIRST_CHUNK..].starts_with(b"VP8X") {
        let header = [&[0; 4], &(width - 1).to_le_bytes()[..3], &(height - 1).to_le_bytes()[..3]].concat();
        file.splice(FIRST_CHUNK..FIRST_CHUNK, chunk(b"VP8X", &header));
    }
    file[FIRST_CHUNK + 8] |= HAS_EXIF;
    file.extend(chunk(b"EXIF", exif));
    let length = (file.len() as u32 - 8).to_le_bytes();
    file[4..8].copy_from_slice(&length);
}
