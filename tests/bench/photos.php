<?php

/**
 * `draw FILE` makes a 24-megapixel JPEG with about a photo's detail. `shrink FOLDER FILE…` makes thumbnails with
 * WordPress's GD editor, and prints the seconds that this took.
 */

declare(strict_types=1);

if ('draw' === $argv[1]) {
    mt_srand(1);
    $grain = imagecreatetruecolor(3000, 2000);
    for ($y = 0; $y < 2000; $y++) {
        for ($x = 0; $x < 3000; $x++) {
            $shade = (intdiv($x, 16) << 16) + (intdiv($y, 11) << 8) + (int) (90 + 90 * sin($x * $y / 2e5));
            imagesetpixel($grain, $x, $y, $shade + mt_rand(0, 63) * 0x010101);
        }
    }
    imagejpeg(imagescale($grain, 6000, 4000), $argv[2], 90);
    exit;
}

require_once ABSPATH . WPINC . '/class-wp-image-editor.php';
require_once ABSPATH . WPINC . '/class-wp-image-editor-gd.php';
$start = microtime(true);
foreach (array_slice($argv, 3) as $file) {
    $editor = new WP_Image_Editor_GD($file);
    $editor->load();
    $editor->resize(320, 320);
    $editor->save("$argv[2]/" . basename($file));
}
echo microtime(true) - $start;
