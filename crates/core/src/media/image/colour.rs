//! Colour profiles, ink and transparency.

use image::{DynamicImage, RgbImage, RgbaImage};
use moxcms::{ColorProfile, DataColorSpace, Layout, TransformOptions};

use super::decode::{self, Header};

/// None if there is no usable profile for that colour space.
fn by_profile(
    header: &Header,
    space: DataColorSpace,
    samples: &[u8],
    from: Layout,
    to: Layout,
) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(header.profile.as_ref()?).ok()?;
    if profile.color_space != space {
        return None;
    }
    let transform = profile
        .create_transform_8bit(from, &ColorProfile::new_srgb(), to, TransformOptions::default())
        .ok()?;
    let mut converted = vec![0; samples.len() / from.channels() * to.channels()];
    transform.transform(samples, &mut converted).ok()?;
    Some(converted)
}

fn times(one: u8, other: u8) -> u8 {
    ((u16::from(one) * u16::from(other) + 127) / 255) as u8
}

fn from_ink(mut ink: Vec<u8>, header: &Header) -> Vec<u8> {
    if matches!(&header.layout, decode::Layout::Jpeg(frame) if frame.inverted) {
        ink.iter_mut().for_each(|amount| *amount = !*amount);
    }
    by_profile(header, DataColorSpace::Cmyk, &ink, Layout::Rgba, Layout::Rgb).unwrap_or_else(|| {
        ink.chunks_exact(4).flat_map(|dot| [0, 1, 2].map(|at| times(!dot[at], !dot[3]))).collect()
    })
}

pub fn to_srgb(image: DynamicImage, header: &Header) -> DynamicImage {
    let (width, height) = (image.width(), image.height());
    let converted = |samples: Vec<u8>, layout| {
        by_profile(header, DataColorSpace::Rgb, &samples, layout, layout).unwrap_or(samples)
    };
    let image = if header.is_cmyk() {
        RgbImage::from_raw(width, height, from_ink(image.into_bytes(), header)).map(DynamicImage::from)
    } else if image.color().has_alpha() {
        RgbaImage::from_raw(width, height, converted(image.into_rgba8().into_raw(), Layout::Rgba))
            .map(Into::into)
    } else {
        RgbImage::from_raw(width, height, converted(image.into_rgb8().into_raw(), Layout::Rgb))
            .map(Into::into)
    };
    image.expect("conversion keeps the number of pixels")
}

pub fn shows_through(image: &DynamicImage) -> bool {
    image.as_rgba8().is_some_and(|image| image.chunks_exact(4).any(|pixel| pixel[3] < 255))
}

/// Changes the colour of each pixel that is not opaque, given its alpha.
fn with_alpha(image: DynamicImage, change: impl Fn(u8, u8) -> u8) -> DynamicImage {
    let mut image = image.into_rgba8();
    for pixel in image.chunks_exact_mut(4).filter(|pixel| pixel[3] < 255) {
        let alpha = pixel[3];
        pixel[..3].iter_mut().for_each(|sample| *sample = change(*sample, alpha));
    }
    image.into()
}

pub fn premultiplied(image: DynamicImage) -> DynamicImage {
    with_alpha(image, times)
}

pub fn unpremultiplied(image: DynamicImage) -> DynamicImage {
    with_alpha(image, |sample, alpha| (u16::from(sample) * 255 / u16::from(alpha.max(1))).min(255) as u8)
}

pub fn on_white(image: DynamicImage) -> RgbImage {
    match image.color().has_alpha() {
        true => with_alpha(image, |sample, alpha| times(sample, alpha) + !alpha).into_rgb8(),
        false => image.into_rgb8(),
    }
}
