<?php
/**
 * Loads WordPress for a script that is not one of its pages.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

require_once __DIR__ . '/settings.php';
fieldwork_harness_pose_as_request();
// WordPress's own handler would print a web page in place of the error.
define( 'WP_DISABLE_FATAL_ERROR_HANDLER', true );
require ABSPATH . 'wp-load.php';
