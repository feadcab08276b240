<?php

declare(strict_types=1);

if (!defined('WP_UNINSTALL_PLUGIN')) {
    exit;
}

require_once __DIR__ . '/src/Media/Partial.php';
require_once __DIR__ . '/src/Schema.php';

Fieldwork\Schema::uninstall();
