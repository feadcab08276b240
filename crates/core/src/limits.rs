//! Limits on what is stored and sent. The plugin enforces the same ones.

pub const VALUE_BYTES: usize = 8 << 20;
pub const NESTING: usize = 32;
pub const ROWS_PER_KEY: usize = 10_000;
/// The width of WordPress's `meta_key` columns.
pub const META_KEY_CHARS: usize = 255;
pub const UNSENT_FILE_BYTES: u64 = 512 << 20;
