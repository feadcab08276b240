<?php
/**
 * Does for PHP's own web server what WordPress's rewrite rules do for Apache.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

require __DIR__ . '/settings.php';

/**
 * Sends a file that is not PHP.
 *
 * @param string $file Its path.
 */
function fieldwork_harness_send_file( string $file ): void {
	// Text formats cannot be told apart by their content.
	$types = array(
		'css' => 'text/css',
		'js'  => 'text/javascript',
		'svg' => 'image/svg+xml',
	);
	header( 'Content-Type: ' . ( $types[ pathinfo( $file, PATHINFO_EXTENSION ) ] ?? mime_content_type( $file ) ) );
	header( 'Content-Length: ' . filesize( $file ) );
	readfile( $file );
}

/**
 * Finds the script that answers this request, or answers it here and exits.
 */
function fieldwork_harness_route(): string {
	$base = (string) parse_url( FIELDWORK_SITE['url'], PHP_URL_PATH );
	$path = rawurldecode( explode( '?', $_SERVER['REQUEST_URI'] )[0] );
	if ( 0 !== strpos( "$path/", "$base/" ) || preg_match( '#/\.\.(/|$)|\0#', $path ) ) {
		http_response_code( 404 );
		exit( '<!doctype html><title>Not Found</title><h1>Not Found</h1>' );
	}
	$path = substr( $path, strlen( $base ) );
	$root = 0 === strpos( $path, '/wp-content/' ) ? FIELDWORK_SITE['root'] : rtrim( ABSPATH, '/' );

	unset( $_SERVER['PATH_INFO'] );
	if ( preg_match( '#^/index\.php(/.*)$#', $path, $match ) ) {
		$_SERVER['PATH_INFO'] = $match[1];
	}
	if ( is_dir( $root . $path ) ) {
		$path = rtrim( $path, '/' ) . '/index.php';
	}
	if ( ! is_file( $root . $path ) ) {
		$root = rtrim( ABSPATH, '/' );
		$path = '/index.php';
	}
	if ( 'php' !== pathinfo( $path, PATHINFO_EXTENSION ) ) {
		fieldwork_harness_send_file( $root . $path );
		exit;
	}
	$_SERVER['SCRIPT_FILENAME'] = $root . $path;
	$_SERVER['SCRIPT_NAME']     = $base . $path;
	$_SERVER['PHP_SELF']        = $base . $path . ( $_SERVER['PATH_INFO'] ?? '' );
	chdir( dirname( $root . $path ) );
	return $root . $path;
}

// Both are required at the top level, because WordPress keeps its state in globals.
require isset( $_SERVER['HTTP_X_HARNESS_KEY'] ) ? __DIR__ . '/control.php' : fieldwork_harness_route();
