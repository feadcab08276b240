//! The media library. Pictures are drawn and read back by PHP's GD, which shares no code with the product.

mod adding;
mod command;
mod library;
mod once;
mod safety;
mod uploading;

use std::path::PathBuf;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use fieldwork_core::{AddOptions, Added, MediaItem, MediaQuery, Rendition};
use fieldwork_tests::{Desk, Request};
use serde_json::{Value, json};

use super::stage::Stage;

const ITEMS: &str = "wp_posts WHERE post_type = 'attachment'";

/// The request that makes an item.
fn is_upload(request: &Request) -> bool {
    let is_form = request.header("content-type").is_some_and(|kind| kind.starts_with("multipart/"));
    is_form || (request.is("POST", "/fieldwork/v1/write") && request.text().contains("\"file_name\""))
}

fn is_chunk(request: &Request) -> bool {
    request.is("POST", "/fieldwork/v1/upload")
}

fn from<T: serde::de::DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

fn text(bytes: usize) -> Vec<u8> {
    (0..).flat_map(|line| format!("Line {line} of a long text.\n").into_bytes()).take(bytes).collect()
}

/// Marks a JPEG as lying on its side, with a latitude.
fn with_exif(mut jpeg: Vec<u8>) -> Vec<u8> {
    let exif = b"\xff\xe1\0\x58Exif\0\0MM\0*\0\0\0\x08\0\x02\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\
        \x88\x25\0\x04\0\0\0\x01\0\0\0\x26\0\0\0\0\0\x01\0\x02\0\x05\0\0\0\x03\0\0\0\x38\0\0\0\0\
        \0\0\0\x33\0\0\0\x01\0\0\0\x1e\0\0\0\x01\0\0\0\x07\0\0\0\x01";
    jpeg.splice(2..2, *exif);
    jpeg
}

impl Stage {
    /// Red on the left and blue on the right. `format` is one of GD's: `jpeg`, `png`, `gif`.
    async fn picture(&self, format: &str, width: u32, height: u32) -> Vec<u8> {
        let code = "[$format, $width, $height] = $args;
            $image = imagecreatetruecolor($width, $height);
            imagefilledrectangle($image, 0, 0, $width, $height, 0x0000ff);
            imagefilledrectangle($image, 0, 0, intdiv($width, 2), $height, 0xff0000);
            ob_start();
            ('image' . $format)($image);
            return base64_encode(ob_get_clean());";
        STANDARD.decode(self.php_with(code, json!([format, width, height])).await.as_str().unwrap()).unwrap()
    }

    /// The type, the size, and the colours of the first and the last pixel, such as `image/png 40x20 red blue`.
    async fn describe(&self, image: &[u8]) -> String {
        let code = "$bytes = base64_decode($args);
            $image = imagecreatefromstring($bytes);
            [$width, $height] = [imagesx($image), imagesy($image)];
            $colour = fn ($x, $y) => imagecolorsforindex($image, imagecolorat($image, $x, $y))['red'] > 128 ? 'red' : 'blue';
            return getimagesizefromstring($bytes)['mime'] . \" {$width}x$height \" . $colour(0, 0) . ' ' . $colour($width - 1, $height - 1);";
        self.php_with(code, STANDARD.encode(image).into()).await.as_str().unwrap().into()
    }

    /// A colleague's upload.
    async fn add_item(&self, name: &str, bytes: &[u8], post: Value) -> i64 {
        let code = "require_once ABSPATH . 'wp-admin/includes/admin.php';
            $file = ['name' => $args[0], 'tmp_name' => wp_tempnam()];
            file_put_contents($file['tmp_name'], base64_decode($args[1]));
            return media_handle_sideload($file, 0, null, $args[2] + ['post_author' => 1]);";
        self.php_with(code, json!([name, STANDARD.encode(bytes), post])).await.as_i64().unwrap()
    }

    async fn original_path(&self, id: i64) -> PathBuf {
        let code = "return wp_get_original_image_path($args) ?: get_attached_file($args);";
        self.php_with(code, id.into()).await.as_str().unwrap().into()
    }

    async fn original(&self, id: i64) -> Vec<u8> {
        std::fs::read(self.original_path(id).await).unwrap()
    }

    async fn url_of(&self, id: i64, size: &str) -> String {
        let code = "return wp_get_attachment_image_url(...$args) ?: wp_get_attachment_url($args[0]);";
        self.php_with(code, json!([id, size])).await.as_str().unwrap().into()
    }

    fn partial_files(&self) -> Vec<PathBuf> {
        let folder = self.content_dir().join("uploads/fieldwork-partial").read_dir();
        let paths = folder.into_iter().flatten().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|ending| ending == "part")).collect()
    }
}

async fn try_add(desk: &Desk, name: &str, bytes: &[u8], options: Value) -> Added {
    desk.add_media_bytes(name, bytes.to_vec(), &from::<AddOptions>(options)).await.unwrap()
}

async fn add_with(desk: &Desk, name: &str, bytes: &[u8], options: Value) -> MediaItem {
    let added = try_add(desk, name, bytes, options).await;
    added.item.unwrap_or_else(|| panic!("{:?}", added.problem))
}

async fn add(desk: &Desk, name: &str, bytes: &[u8]) -> MediaItem {
    add_with(desk, name, bytes, json!({})).await
}

async fn file(desk: &Desk, id: impl ToString, rendition: Rendition) -> Option<Vec<u8>> {
    let file = desk.media_file(&id.to_string(), rendition).await.unwrap();
    file.map(|file| std::fs::read(file.path).unwrap())
}

async fn titles(desk: &Desk, query: Value) -> Vec<String> {
    let page = desk.media(&from::<MediaQuery>(query)).await.unwrap();
    page.items.into_iter().map(|item| item.title).collect()
}
