<?php

/**
 * The configuration of a benchmark's site: it lives at whichever proxy is asked, and one of them hides the plugin.
 */

declare(strict_types=1);

if (isset($_SERVER['HTTP_X_BENCH_WAY'])) {
    define('WP_HOME', "http://{$_SERVER['HTTP_HOST']}");
    define('WP_SITEURL', WP_HOME);
    if ('stock' === $_SERVER['HTTP_X_BENCH_WAY']) {
        require_once ABSPATH . 'wp-includes/plugin.php';
        add_filter('option_active_plugins', static fn (): array => []);
    }
}
