<?php
/**
 * The configuration of every harness site. A config.php in the site's folder comes first and wins.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

$table_prefix = 'wp_';

if ( is_file( FIELDWORK_SITE['root'] . '/config.php' ) ) {
	require FIELDWORK_SITE['root'] . '/config.php';
}

( static function (): void {
	$defaults = array(
		'DB_NAME'                    => FIELDWORK_SITE['database'],
		'DB_USER'                    => 'root',
		'DB_PASSWORD'                => '',
		'DB_HOST'                    => 'localhost:' . FIELDWORK_SERVER_DIR . '/db.sock',
		'DB_CHARSET'                 => 'utf8mb4',
		'DB_COLLATE'                 => '',
		'WP_HOME'                    => FIELDWORK_SITE['url'],
		'WP_SITEURL'                 => FIELDWORK_SITE['url'],
		'WP_CONTENT_DIR'             => FIELDWORK_SITE['root'] . '/wp-content',
		// Application passwords need either this or https.
		'WP_ENVIRONMENT_TYPE'        => 'local',
		'DISABLE_WP_CRON'            => true,
		'AUTOMATIC_UPDATER_DISABLED' => true,
		'WP_HTTP_BLOCK_EXTERNAL'     => true,
		// Core, themes and the plugin are links: updating or deleting one in wp-admin would hit the original.
		'DISALLOW_FILE_MODS'         => true,
		'FS_METHOD'                  => 'direct',
	);
	foreach ( $defaults as $name => $value ) {
		defined( $name ) || define( $name, $value );
	}
} )();

require_once ABSPATH . 'wp-includes/plugin.php';
add_filter( 'pre_wp_mail', '__return_true' );
add_filter( 'pre_http_request', static fn (): WP_Error => new WP_Error( 'http_request_not_executed', 'This site makes no requests.' ) );
// WordPress does not know that PHP's own server can do without index.php in addresses.
add_filter( 'got_url_rewrite', '__return_true' );

require_once ABSPATH . 'wp-settings.php';
