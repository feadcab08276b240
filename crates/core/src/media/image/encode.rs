//! Writing pixels as a file. It carries no metadata.

use image::DynamicImage;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
use mozjpeg::{ColorSpace, Compress};

use super::{Trouble, colour, jpeg};
use crate::fields::ResizeFormat;

/// `image` is 8-bit RGB or RGBA.
pub fn encode(image: DynamicImage, format: ResizeFormat, quality: u8) -> Result<Vec<u8>, Trouble> {
    let (width, height) = (image.width(), image.height());
    match format {
        ResizeFormat::Jpeg => jpeg::guarded(|| {
            let mut jpeg = Compress::new(ColorSpace::JCS_RGB);
            jpeg.set_fastest_defaults();
            jpeg.set_size(width as usize, height as usize);
            jpeg.set_quality(quality.into());
            jpeg.set_optimize_coding(true);
            let mut rows = jpeg.start_compress(Vec::new())?;
            rows.write_scanlines(&colour::on_white(image))?;
            rows.finish()
        }),
        ResizeFormat::Png => {
            let mut bytes = Vec::new();
            image.write_with_encoder(PngEncoder::new_with_quality(
                &mut bytes,
                CompressionType::Default,
                FilterType::Adaptive,
            ))?;
            Ok(bytes)
        }
        ResizeFormat::Webp => {
            let layout =
                if image.color().has_alpha() { webp::PixelLayout::Rgba } else { webp::PixelLayout::Rgb };
            let encoded = webp::Encoder::new(image.as_bytes(), layout, width, height)
                .encode_simple(false, quality.into());
            // It fails for a side of more than 16,383 pixels.
            encoded.map(|bytes| bytes.to_vec()).map_err(|_| Trouble::Unsupported)
        }
    }
}
