<?php

/**
 * Plugin Name: Fieldwork
 * Description: Lets the Fieldwork desktop app read all of this site's content and fields, and sync edits safely.
 * Version: 0.1.0
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: GPL-2.0-or-later
 * Update URI: false
 */

declare(strict_types=1);

if (!defined('ABSPATH')) {
    exit;
}

spl_autoload_register(static function (string $class): void {
    $match = [];
    if (preg_match('/^Fieldwork((?:\\\\\w+)+)$/D', $class, $match)) {
        $file = __DIR__ . '/src' . strtr($match[1], '\\', '/') . '.php';
        if (is_file($file)) {
            require $file;
        }
    }
});

require_once __DIR__ . '/functions.php';

Fieldwork\Plugin::start(__FILE__);
