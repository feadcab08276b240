//! What the shell reads from the clipboard itself: a password, files that were copied in a file manager, or a picture.

use std::path::PathBuf;

use arboard::Clipboard;
use fieldwork_core::{Error, ErrorKind, Result};
use image::codecs::png::PngEncoder;
use image::{ExtendedColorType, ImageEncoder};

use crate::shell::desktop_error;

pub enum Copied {
    Files(Vec<PathBuf>),
    Png(Vec<u8>),
}

fn unreadable(cause: impl std::fmt::Display) -> Error {
    desktop_error("The clipboard could not be read", cause)
}

/// Empty if the clipboard holds none.
pub async fn text() -> Result<String> {
    match tokio::task::spawn_blocking(|| Clipboard::new()?.get_text()).await.map_err(unreadable)? {
        Err(arboard::Error::ContentNotAvailable) => Ok(String::new()),
        other => other.map_err(unreadable),
    }
}

pub async fn read() -> Result<Copied> {
    tokio::task::spawn_blocking(read_now).await.map_err(unreadable)?
}

fn read_now() -> Result<Copied> {
    let mut clipboard = Clipboard::new().map_err(unreadable)?;
    // Files first: beside them, a file manager puts their icon.
    let files = clipboard.get().file_list().unwrap_or_default();
    if !files.is_empty() {
        return Ok(Copied::Files(files));
    }
    let picture = clipboard
        .get_image()
        .map_err(|_| Error::new(ErrorKind::Invalid, "The clipboard holds no file and no picture."))?;
    let side = |pixels: usize| u32::try_from(pixels).map_err(unreadable);
    let mut png = Vec::new();
    PngEncoder::new(&mut png)
        .write_image(&picture.bytes, side(picture.width)?, side(picture.height)?, ExtendedColorType::Rgba8)
        .map_err(unreadable)?;
    Ok(Copied::Png(png))
}
