<?php

// Runs inside WordPress, which sets the scene. The plugins under test are loaded only by the web server.

require_once ABSPATH . 'wp-admin/includes/admin.php';
require __DIR__ . '/../checks.php';
require __DIR__ . '/../client.php';
require __DIR__ . '/../scene.php';
require __DIR__ . '/../plugins.php';
require __DIR__ . '/browser.php';
require __DIR__ . '/twins.php';

// The block editor posts the same boxes to the same script, but needs JavaScript to do so.
file_put_contents(WPMU_PLUGIN_DIR . '/classic.php', "<?php add_filter('use_block_editor_for_post', '__return_false');");
wp_set_current_user(1);
$names = array_slice($argv, 1);
foreach ($names ?: array_map(fn ($file) => basename($file, '.php'), glob(__DIR__ . '/cases/*.php')) as $name) {
    require is_file($name) ? $name : __DIR__ . "/cases/$name.php";
}
finish();
