//! The options of `media …`. The comments here are the text of `--help`.

use std::path::PathBuf;

use clap::{Subcommand, ValueEnum};
use fieldwork_core::{ImageArea, Resize, ResizeFormat};

use crate::args::Switch;

#[derive(Subcommand)]
pub enum MediaCommand {
    /// Copy files or folders into the library; the next sync uploads them
    Add(Adding),
    /// Turn, flip, crop or resize an unsent image, starting from the file as it was added
    Edit(Editing),
    /// List the files that wait to be uploaded
    Queue,
    /// List the places where an item is used
    Uses { id: String },
    /// Write an item's original to a file, fetching it if it is not cached
    Save { id: String, file: PathBuf },
    /// Fetch the missing thumbnails, and the originals if the settings say so
    Cache {
        /// Empty the cache instead; unsent files stay
        #[arg(long)]
        clear: bool,
    },
    /// Show or change the cache's limit and what is done to images on the way in
    Settings(Settings),
}

#[derive(clap::Args)]
pub struct Adding {
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// The post that they are uploaded to
    #[arg(long, value_name = "ID")]
    pub post: Option<String>,
    #[command(flatten)]
    pub resize: ResizeFlags,
    /// Remove GPS data from images
    #[arg(long, conflicts_with = "keep_location")]
    pub strip_location: bool,
    /// Keep GPS data, whatever the site's settings say
    #[arg(long)]
    pub keep_location: bool,
    /// Add a file even if the library has it already
    #[arg(long)]
    pub duplicate: bool,
    /// Without the plugin, leave it to the site whether an unusual type is allowed
    #[arg(long)]
    pub any_type: bool,
}

#[derive(clap::Args)]
pub struct Editing {
    pub id: String,
    /// Clockwise: 90, 180 or 270
    #[arg(long, value_name = "DEGREES", default_value_t = 0, hide_default_value = true)]
    pub rotate: u16,
    #[arg(long)]
    pub flip_horizontal: bool,
    #[arg(long)]
    pub flip_vertical: bool,
    /// In percent of the turned image
    #[arg(long, value_name = "LEFT,TOP,WIDTH,HEIGHT", value_parser = area)]
    pub crop: Option<ImageArea>,
    #[command(flatten)]
    pub resize: ResizeFlags,
}

#[derive(clap::Args)]
pub struct Settings {
    #[arg(long, value_name = "MB")]
    pub cache_limit: Option<u32>,
    /// Keep every original for offline use
    #[arg(long)]
    pub originals: Option<Switch>,
    #[arg(long)]
    pub strip_location: Option<Switch>,
    #[command(flatten)]
    pub resize: ResizeFlags,
}

#[derive(clap::Args)]
pub struct ResizeFlags {
    /// Scale images down to this many pixels across
    #[arg(long, value_name = "PIXELS")]
    pub max_width: Option<u32>,
    #[arg(long, value_name = "PIXELS")]
    pub max_height: Option<u32>,
    /// Convert images
    #[arg(long)]
    pub format: Option<Format>,
    /// For JPEG and WebP, from 1 to 100
    #[arg(long, value_name = "N")]
    pub quality: Option<u8>,
    /// Neither resize nor convert
    #[arg(long, conflicts_with_all = ["max_width", "max_height", "format", "quality"])]
    pub no_resize: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    #[value(alias = "jpg")]
    Jpeg,
    Png,
    Webp,
}

fn area(text: &str) -> Result<ImageArea, &'static str> {
    let shares: Option<Vec<f64>> =
        text.split(',').map(|part| Some(part.trim().parse::<f64>().ok()? / 100.0)).collect();
    match shares.as_deref() {
        Some(&[x, y, width, height]) => Ok(ImageArea { x, y, width, height }),
        _ => Err("it must be four numbers, such as 10,0,80,100"),
    }
}

impl ResizeFlags {
    /// None if no flag was given.
    pub fn resize(&self) -> Option<Resize> {
        let mut resize = Resize::default();
        (resize.width, resize.height, resize.quality) = (self.max_width, self.max_height, self.quality);
        resize.format = self.format.map(|format| match format {
            Format::Jpeg => ResizeFormat::Jpeg,
            Format::Png => ResizeFormat::Png,
            Format::Webp => ResizeFormat::Webp,
        });
        (self.no_resize || resize != Resize::default()).then_some(resize)
    }
}
