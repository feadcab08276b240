//! The media library's part of the shell. Paths stay here: the page asks for "the drop" or "the clipboard".

mod adding;
mod cache;
pub mod dragging;
mod library;
pub mod protocol;

use std::collections::HashMap;
use std::path::PathBuf;

pub use adding::MediaSource;
pub use cache::CacheState;
use fieldwork_core::CancellationToken;

#[derive(Default)]
pub struct MediaState {
    /// The last files that were dropped on the window, until the page says where they go.
    dropped: Vec<PathBuf>,
    /// By the number that the page gave each batch.
    adding: HashMap<u32, CancellationToken>,
    /// By site.
    caches: HashMap<String, cache::Filling>,
}
