<?php
/**
 * Plugin Name: Slack Water Books
 * Description: The demo shop's own content: events, which are in the REST API, and suppliers and genres, which are not.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

/**
 * Registers the shop's types, taxonomy and meta.
 */
function slack_water_register(): void {
	$supports = array( 'title', 'editor', 'excerpt', 'author', 'custom-fields', 'revisions' );
	register_post_type(
		'event',
		array(
			'labels'       => array(
				'name'          => 'Events',
				'singular_name' => 'Event',
			),
			'public'       => true,
			'has_archive'  => 'events',
			'show_in_rest' => true,
			'rest_base'    => 'events',
			'menu_icon'    => 'dashicons-calendar-alt',
			'supports'     => $supports,
		)
	);
	register_post_type(
		'supplier',
		array(
			'labels'    => array(
				'name'          => 'Suppliers',
				'singular_name' => 'Supplier',
			),
			'show_ui'   => true,
			'menu_icon' => 'dashicons-cart',
			'supports'  => $supports,
		)
	);
	register_taxonomy(
		'genre',
		'book',
		array(
			'labels'       => array(
				'name'          => 'Genres',
				'singular_name' => 'Genre',
			),
			'public'       => true,
			'hierarchical' => true,
		)
	);

	$event_meta = array(
		'starts_at' => 'string',
		'venue'     => 'string',
		'seats'     => 'integer',
		'sold_out'  => 'boolean',
		'host'      => 'string',
	);
	foreach ( $event_meta as $key => $type ) {
		register_post_meta(
			'event',
			$key,
			array(
				'type'         => $type,
				'single'       => 'host' !== $key,
				'show_in_rest' => true,
			)
		);
	}
	register_term_meta(
		'category',
		'colour',
		array(
			'type'         => 'string',
			'single'       => true,
			'show_in_rest' => true,
		)
	);
}

add_action( 'init', 'slack_water_register' );
