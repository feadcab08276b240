//! Pictures for the tests of fields and screens, drawn by the site's PHP.

use std::path::{Path, PathBuf};

use fieldwork_tests::WordPress;
use serde_json::json;

/// A JPEG for each name, each with its own colours, in `folder`.
pub async fn draw(
    site: &WordPress,
    folder: &Path,
    names: &[&str],
    (width, height): (u32, u32),
) -> Vec<PathBuf> {
    let code = "[$paths, $width, $height] = $args;
        foreach ($paths as $path) {
            $image = imagecreatetruecolor($width, $height);
            imagefill($image, 0, 0, crc32(basename($path)) & 0xffffff);
            imagefilledellipse($image, intdiv($width, 3), intdiv($height, 3), intdiv($height, 3), intdiv($height, 3), 0xfff3c0);
            imagefilledrectangle($image, 0, intdiv($height * 3, 4), $width, $height, crc32($path) & 0x7f7f7f);
            imagejpeg($image, $path);
        }";
    std::fs::create_dir_all(folder).unwrap();
    let paths: Vec<PathBuf> = names.iter().map(|name| folder.join(format!("{name}.jpg"))).collect();
    site.php_with(code, json!([paths, width, height])).await;
    paths
}

/// Puts a picture for each name into the site's library, and gives their ids.
pub async fn in_library(site: &WordPress, names: &[&str]) -> Vec<u64> {
    let folder = tempfile::tempdir().unwrap();
    let paths = draw(site, folder.path(), names, (400, 300)).await;
    let code = "require_once ABSPATH . 'wp-admin/includes/admin.php';
        wp_set_current_user(1);
        return array_map(fn ($path) => media_handle_sideload(['name' => basename($path), 'tmp_name' => $path]), $args);";
    serde_json::from_value(site.php_with(code, json!(paths)).await).unwrap()
}
