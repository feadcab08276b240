//! The smaller copies that a site makes of an image.

use super::rules::{SizeRule, UploadRules};
use super::{Details, UnsentFile, image, sized_url_of};
use crate::record::Entry;
use crate::view::{ImageArea, ImageSize};

/// None where WordPress makes no copy, since it never enlarges.
pub fn sized(rule: &SizeRule, (width, height): (u32, u32)) -> Option<(u32, u32)> {
    let limit = |pixels: u32| Some(pixels).filter(|pixels| *pixels > 0);
    let size = match (rule.crop, limit(rule.width), limit(rule.height)) {
        (Some(_), Some(across), Some(down)) => (across.min(width), down.min(height)),
        (_, across, down) => image::fitted((width, height), across, down),
    };
    (size != (width, height)).then_some(size)
}

/// The largest part of the image that has the copy's proportions.
fn area(whole: (u32, u32), copy: (u32, u32), anchor: (f64, f64)) -> ImageArea {
    let (across, down) = (f64::from(copy.0) / f64::from(whole.0), f64::from(copy.1) / f64::from(whole.1));
    let scale = across.max(down);
    let share = |part: f64, pixels: u32| {
        // Less than a pixel is rounding, and no crop.
        if scale * f64::from(pixels) - part * f64::from(pixels) <= 1.0 { 1.0 } else { part / scale }
    };
    let (width, height) = (share(across, whole.0), share(down, whole.1));
    ImageArea { x: (1.0 - width) * anchor.0, y: (1.0 - height) * anchor.1, width, height }
}

pub fn is_cropped(whole: (u32, u32), copy: (u32, u32)) -> bool {
    let area = area(whole, copy, (0.0, 0.0));
    area.width * area.height < 0.98
}

pub fn sizes_of(entry: &Entry, rules: &UploadRules) -> Vec<ImageSize> {
    let (rules, details) = (rules.sizes(), Details::of(entry));
    let (whole, copies): (_, Vec<(&String, (u32, u32))>) = match UnsentFile::of(entry) {
        Some(file) => {
            let whole = file.current.pixels;
            (whole, rules.iter().filter_map(|(name, rule)| Some((name, sized(rule, whole?)?))).collect())
        }
        None => (
            details.width.zip(details.height),
            details.sizes.iter().map(|(name, size)| (name, (size.width, size.height))).collect(),
        ),
    };
    let size = |(name, copy): (&String, (u32, u32))| ImageSize {
        name: name.clone(),
        width: copy.0,
        height: copy.1,
        area: area(
            whole.unwrap_or(copy),
            copy,
            rules.get(name).and_then(|rule| rule.crop).unwrap_or((0.5, 0.5)),
        ),
        url: sized_url_of(entry, name),
    };
    let mut sizes: Vec<ImageSize> = copies.into_iter().map(size).collect();
    sizes.sort_by_key(|size| u64::from(size.width) * u64::from(size.height));
    sizes
}
