<?php
/**
 * Installs WordPress and saves the administrator's application password.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

define( 'WP_INSTALLING', true );
require __DIR__ . '/boot.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

wp_install( 'Test site', 'admin', 'admin@example.com', false, '', 'admin' );
update_option( 'permalink_structure', '/%postname%/' );
// Rebuilt by the first request, which has all the rules loaded.
delete_option( 'rewrite_rules' );
if ( wp_get_theme( 'twentytwentyone' )->exists() ) {
	update_option( 'template', 'twentytwentyone' );
	update_option( 'stylesheet', 'twentytwentyone' );
}

file_put_contents(
	FIELDWORK_SERVER_DIR . '/password',
	WP_Application_Passwords::create_new_application_password( 1, array( 'name' => 'Harness' ) )[0]
);
