<?php

// Runs inside WordPress, which sets the scene. Requests go over HTTP, and their effect is checked with SQL.

require_once ABSPATH . 'wp-admin/includes/admin.php';
require __DIR__ . '/checks.php';
require __DIR__ . '/client.php';
require __DIR__ . '/scene.php';
require __DIR__ . '/plugins.php';

wp_set_current_user(1);
$names = array_slice($argv, 1);
foreach ($names ?: array_map(fn ($file) => basename($file, '.php'), glob(__DIR__ . '/cases/*.php')) as $name) {
    require __DIR__ . "/cases/$name.php";
}
finish();
