//! Pixels. Everything here blocks, and is run through [`in_turn`].

mod colour;
mod credit;
mod decode;
mod encode;
mod jpeg;
mod location;
#[cfg(test)]
mod tests;

use std::path::Path;
use std::sync::{LazyLock, Mutex, PoisonError};

use image::DynamicImage;
use image::imageops::FilterType;
use tokio::sync::Semaphore;

use crate::error::{Error, Result};
use crate::fields::{Resize, ResizeFormat};
use crate::limits;
use crate::view::{ImageArea, ImageEdit};

pub use credit::Credit;
pub use decode::{Header, is_animated, is_decodable};
use encode::encode;
pub use encode::encode_with;
pub use location::strip_location;

pub const THUMBNAIL_EDGE: u32 = 320;
pub const PREVIEW_EDGE: u32 = 1600;
const SCREEN_QUALITY: u8 = 82;
/// Images that need more than this take turns.
const LARGE_BYTES: u64 = 128 << 20;

#[derive(Debug, PartialEq)]
pub enum Trouble {
    Damaged(String),
    TooManyPixels(u32, u32),
    /// It may be sound, but is of a kind that is not decoded here.
    Unsupported,
    TooMuchMemory,
}

impl Trouble {
    pub fn about(&self, name: &str) -> Error {
        Error::invalid(match self {
            Self::Damaged(detail) => format!("“{name}” is damaged: {}.", detail.trim_end_matches('.')),
            Self::TooManyPixels(width, height) => format!(
                "“{name}” has {width} × {height} pixels, and the limit is {} megapixels.",
                limits::IMAGE_PIXELS / 1_000_000
            ),
            Self::Unsupported => format!("“{name}” is in a format that cannot be edited here."),
            Self::TooMuchMemory => format!(
                "“{name}” would take more than {} MB of memory to edit.",
                limits::IMAGE_MEMORY_BYTES >> 20
            ),
        })
    }
}

pub fn workers() -> usize {
    std::thread::available_parallelism().map_or(2, usize::from).min(8)
}

/// Runs off the async threads, no more at once than there are cores.
pub async fn in_turn<T: Send + 'static>(work: impl FnOnce() -> Result<T> + Send + 'static) -> Result<T> {
    static TURNS: LazyLock<Semaphore> = LazyLock::new(|| Semaphore::new(workers()));
    let turn = TURNS.acquire().await;
    crate::files::blocking(move || {
        let _turn = turn;
        work()
    })
    .await
}

/// Scaled down to the limits, never up.
pub fn fitted((width, height): (u32, u32), across: Option<u32>, down: Option<u32>) -> (u32, u32) {
    let ratio = |limit: Option<u32>, own: u32| limit.map_or(1.0, |limit| f64::from(limit) / f64::from(own));
    let scale = ratio(across, width).min(ratio(down, height)).min(1.0);
    let scaled = |pixels: u32| ((f64::from(pixels) * scale).round() as u32).max(1);
    (scaled(width), scaled(height))
}

/// Left, top, width and height in pixels; never empty.
fn cut(area: &ImageArea, (width, height): (u32, u32)) -> (u32, u32, u32, u32) {
    let span = |start: f64, length: f64, whole: u32| {
        let start = ((start * f64::from(whole)).round() as u32).min(whole - 1);
        (start, ((length * f64::from(whole)).round() as u32).clamp(1, whole - start))
    };
    let ((left, across), (top, down)) = (span(area.x, area.width, width), span(area.y, area.height, height));
    (left, top, across, down)
}

/// The size after turning and cropping, and the size after resizing too.
pub fn edited_size((width, height): (u32, u32), edit: &ImageEdit) -> ((u32, u32), (u32, u32)) {
    let turned = if edit.rotate % 180 == 90 { (height, width) } else { (width, height) };
    let cropped =
        edit.crop.map(|area| cut(&area, turned)).map_or(turned, |(.., across, down)| (across, down));
    let resize = edit.resize.clone().unwrap_or_default();
    (cropped, fitted(cropped, resize.width, resize.height))
}

fn within_memory(bytes: u64) -> Result<(), Trouble> {
    if bytes > limits::IMAGE_MEMORY_BYTES { Err(Trouble::TooMuchMemory) } else { Ok(()) }
}

/// The edited image, upright and in sRGB, as 8-bit RGB or RGBA.
pub fn render(path: &Path, header: &Header, edit: &ImageEdit) -> Result<DynamicImage, Trouble> {
    static LARGE: Mutex<()> = Mutex::new(());
    let (cropped, size) = edited_size(header.upright_size(), edit);
    let scale = (f64::from(size.0) / f64::from(cropped.0)).max(f64::from(size.1) / f64::from(cropped.1));
    let memory = header.memory(scale);
    within_memory(memory)?;
    let _turn = (memory > LARGE_BYTES).then(|| LARGE.lock().unwrap_or_else(PoisonError::into_inner));

    let mut image = header.decode(path, scale)?;
    image.apply_orientation(header.orientation);
    image = match edit.rotate {
        90 => image.rotate90(),
        180 => image.rotate180(),
        270 => image.rotate270(),
        _ => image,
    };
    if edit.flip_horizontal {
        image = image.fliph();
    }
    if edit.flip_vertical {
        image = image.flipv();
    }
    if let Some(area) = &edit.crop {
        let (left, top, across, down) = cut(area, (image.width(), image.height()));
        image = image.crop_imm(left, top, across, down);
    }
    if (image.width(), image.height()) != size {
        image = shrink(image, size, !header.is_cmyk())?;
    }
    Ok(colour::to_srgb(image, header))
}

fn shrink(
    mut image: DynamicImage,
    (width, height): (u32, u32),
    has_real_alpha: bool,
) -> Result<DynamicImage, Trouble> {
    // The colour of a pixel that cannot be seen must not run into its neighbours.
    let weighted = has_real_alpha && image.color().has_alpha();
    if weighted {
        image = colour::premultiplied(image);
    }
    if image.width() / 3 > width {
        image = image.thumbnail_exact(width * 2, (height * 2).min(image.height()));
    }
    // The filter works in a buffer of four floats a pixel.
    within_memory(u64::from(image.width()) * u64::from(height) * 16)?;
    let filter =
        if width.max(height) <= THUMBNAIL_EDGE { FilterType::Triangle } else { FilterType::CatmullRom };
    image = image.resize_exact(width, height, filter);
    Ok(if weighted { colour::unpremultiplied(image) } else { image })
}

/// A JPEG, or a PNG where something shows through, of at most `edge` pixels either way.
pub fn picture(path: &Path, edge: u32) -> Result<Vec<u8>, Trouble> {
    let resize = Some(Resize { width: Some(edge), height: Some(edge), ..Resize::default() });
    let image = render(path, &Header::read(path)?, &ImageEdit { resize, ..ImageEdit::default() })?;
    let format = if colour::shows_through(&image) { ResizeFormat::Png } else { ResizeFormat::Jpeg };
    encode(image, format, SCREEN_QUALITY)
}
