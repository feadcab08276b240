<?php
/**
 * Says which site this request is for.
 *
 * One server holds the site that site.sh made and any number of copies in sites/NAME, which share its core
 * files. The test kit's proxy names a copy in the X-Harness-Site header.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

define( 'FIELDWORK_HARNESS', __DIR__ );
define( 'FIELDWORK_SERVER_DIR', (string) getenv( 'FIELDWORK_SITE_DIR' ) );
define( 'ABSPATH', FIELDWORK_SERVER_DIR . '/www/' );

/**
 * The site's folder, database name and address.
 *
 * @return array{root: string, database: string, url: string}
 */
function fieldwork_harness_site(): array {
	$name = $_SERVER['HTTP_X_HARNESS_SITE'] ?? null;
	if ( null === $name ) {
		return array(
			'root'     => FIELDWORK_SERVER_DIR . '/www',
			'database' => 'wp',
			'url'      => 'http://127.0.0.1:' . trim( (string) file_get_contents( FIELDWORK_SERVER_DIR . '/port' ) ),
		);
	}
	$root = FIELDWORK_SERVER_DIR . "/sites/$name";
	if ( ! preg_match( '/^\w+$/D', $name ) || ! is_file( "$root/url" ) ) {
		http_response_code( 410 );
		exit( 'No such test site.' );
	}
	return array(
		'root'     => $root,
		'database' => $name,
		'url'      => (string) file_get_contents( "$root/url" ),
	);
}

define( 'FIELDWORK_SITE', fieldwork_harness_site() );

/**
 * Fills in what a web server would have, for PHP that runs outside a page request.
 */
function fieldwork_harness_pose_as_request(): void {
	$url                    = parse_url( FIELDWORK_SITE['url'] );
	$_SERVER['HTTP_HOST']   = "{$url['host']}:{$url['port']}";
	$_SERVER['SERVER_NAME'] = $url['host'];
	$_SERVER['REMOTE_ADDR'] = '127.0.0.1';
	$_SERVER['REQUEST_URI'] = ( $url['path'] ?? '' ) . '/';
}
