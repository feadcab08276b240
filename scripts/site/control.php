<?php
/**
 * The test kit's way into the server: copies the site, and runs SQL and PHP in a copy.
 *
 * Only who can read the server's private folder knows the key.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

if ( ! hash_equals( (string) file_get_contents( FIELDWORK_SERVER_DIR . '/password' ), $_SERVER['HTTP_X_HARNESS_KEY'] ) ) {
	http_response_code( 403 );
	exit( 'Wrong key.' );
}

/**
 * Runs statements and returns the rows of the last one, each value in base64 so that any bytes survive JSON.
 *
 * @param string $sql      One or more statements.
 * @param string $database Where to run them.
 * @return list<object>
 */
function fieldwork_harness_sql( string $sql, string $database ): array {
	mysqli_report( MYSQLI_REPORT_ERROR | MYSQLI_REPORT_STRICT );
	$link = new mysqli( 'localhost', 'root', '', $database, 0, FIELDWORK_SERVER_DIR . '/db.sock' );
	$link->set_charset( 'utf8mb4' );
	// WordPress's tables default to the zero date.
	$link->query( "SET sql_mode = ''" );
	$link->multi_query( $sql );
	do {
		$result = $link->store_result();
	} while ( $link->more_results() && $link->next_result() );

	$encode = static fn ( ?string $value ): ?string => null === $value ? null : base64_encode( $value );
	return array_map(
		static fn ( array $row ): object => (object) array_map( $encode, $row ),
		$result ? $result->fetch_all( MYSQLI_ASSOC ) : array()
	);
}

/**
 * Fills this site's database from the server's own site.
 */
function fieldwork_harness_copy_database(): void {
	$name = FIELDWORK_SITE['database'];
	$sql  = "CREATE DATABASE $name; USE $name;";
	foreach ( fieldwork_harness_sql( 'SHOW TABLES', 'wp' ) as $row ) {
		$table = base64_decode( $row->{'Tables_in_wp'} );
		$sql  .= "CREATE TABLE $table LIKE wp.$table; INSERT INTO $table SELECT * FROM wp.$table;";
	}
	$url = bin2hex( FIELDWORK_SITE['url'] );
	fieldwork_harness_sql( "$sql UPDATE wp_options SET option_value = x'$url' WHERE option_name IN ('home', 'siteurl')", 'wp' );
}

/**
 * Runs a test's code. A warning in that code is a mistake in the test, so it throws.
 *
 * @param string $code Statements, which may return a value.
 * @param mixed  $args What the code sees as $args.
 * @return mixed
 */
function fieldwork_harness_evaluate( string $code, $args ) {
	global $wpdb;
	set_error_handler(
		static function ( int $level, string $message, string $file, int $line ): bool {
			if ( error_reporting() & $level && false !== strpos( $file, "eval()'d code" ) ) {
				throw new ErrorException( $message, 0, $level, $file, $line );
			}
			return false;
		}
	);
	$value = eval( $code );
	if ( is_wp_error( $value ) ) {
		throw new RuntimeException( $value->get_error_code() . ': ' . $value->get_error_message() );
	}
	return $value;
}

$fieldwork_order = json_decode( (string) file_get_contents( 'php://input' ), true, 512, JSON_THROW_ON_ERROR );
$fieldwork_value = null;
try {
	switch ( $fieldwork_order['verb'] ) {
		case 'copy':
			fieldwork_harness_copy_database();
			break;
		case 'sql':
			$fieldwork_value = fieldwork_harness_sql( $fieldwork_order['code'], FIELDWORK_SITE['database'] );
			break;
		case 'php':
			$_SERVER['REQUEST_METHOD'] = 'GET';
			unset( $_SERVER['CONTENT_TYPE'] );
			require __DIR__ . '/boot.php';
			require_once ABSPATH . 'wp-admin/includes/admin.php';
			wp_set_current_user( 1 );
			$fieldwork_value = fieldwork_harness_evaluate( $fieldwork_order['code'], $fieldwork_order['args'] );
			break;
	}
	// JSON never holds a raw record separator, so it sets the answer apart from whatever plugins print.
	echo "\x1e" . json_encode( $fieldwork_value, JSON_THROW_ON_ERROR | JSON_PRESERVE_ZERO_FRACTION ) . "\x1e";
} catch ( Throwable $fieldwork_error ) {
	echo $fieldwork_error;
}
