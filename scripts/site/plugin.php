<?php
/**
 * Activates ("on") or deactivates ("off") the companion plugin, with its hooks.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

require_once ABSPATH . 'wp-admin/includes/plugin.php';

wp_set_current_user( 1 );
if ( 'off' === $argv[1] ) {
	deactivate_plugins( 'fieldwork/fieldwork.php' );
	return;
}
$fieldwork_outcome = activate_plugin( 'fieldwork/fieldwork.php' );
if ( is_wp_error( $fieldwork_outcome ) ) {
	throw new RuntimeException( 'The plugin was not activated: ' . $fieldwork_outcome->get_error_message() );
}
