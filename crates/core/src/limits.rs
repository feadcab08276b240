//! Limits on what is stored and sent. The plugin enforces the same ones.

pub const VALUE_BYTES: usize = 8 << 20;
pub const NESTING: usize = 32;
pub const ROWS_PER_KEY: usize = 10_000;
/// The width of WordPress's `meta_key` columns.
pub const META_KEY_CHARS: usize = 255;
pub const UNSENT_FILE_BYTES: u64 = 512 << 20;
/// WordPress loads the model with every request, so it has to stay small.
pub const MODEL_BYTES: usize = 1 << 20;
pub const MODEL_FILE_BYTES: u64 = 8 << 20;
pub const FIELDS_PER_BOX: usize = 2000;
pub const FIELD_NESTING: usize = 8;
pub const CHOICE_IMAGE_BYTES: usize = 64 << 10;
/// Page builders made of flexible content go deeper than a designed form.
pub const SITE_FIELD_NESTING: usize = 16;
pub const MEDIA_BYTES: u64 = 4 << 30;
pub const FILES_ADDED_AT_ONCE: usize = 20_000;
pub const IMAGE_PIXELS: u64 = 260_000_000;
/// For one image's pixels. An image that needs more is added as it is, with an icon.
pub const IMAGE_MEMORY_BYTES: u64 = 768 << 20;
