<?php
/**
 * Gives the bookshop a menu and some widgets. Run by load.php, once the pages exist.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

/**
 * Adds the pages under one page to a menu, nested as they are.
 *
 * @param int $menu  The menu's id.
 * @param int $page  The parent page, or 0.
 * @param int $under The parent item, or 0.
 */
function slack_water_add_menu_pages( int $menu, int $page, int $under ): void {
	$query = array(
		'parent'      => $page,
		'sort_column' => 'menu_order',
	);
	foreach ( (array) get_pages( $query ) as $child ) {
		$item = array(
			'menu-item-type'      => 'post_type',
			'menu-item-object'    => 'page',
			'menu-item-object-id' => $child->ID,
			'menu-item-parent-id' => $under,
			'menu-item-status'    => 'publish',
			'menu-item-position'  => count( (array) wp_get_nav_menu_items( $menu ) ) + 1,
		);
		slack_water_add_menu_pages( $menu, $child->ID, slack_water_check( wp_update_nav_menu_item( $menu, 0, $item ) ) );
	}
}

/**
 * Fills the theme's main menu and its sidebar.
 */
function slack_water_add_navigation(): void {
	$menu = slack_water_check( wp_create_nav_menu( 'Main menu' ) );
	slack_water_add_menu_pages( $menu, 0, 0 );
	$link = array(
		'menu-item-title'  => 'Tide tables',
		'menu-item-url'    => 'https://example.com/tides',
		'menu-item-target' => '_blank',
		'menu-item-status' => 'publish',
	);
	slack_water_check( wp_update_nav_menu_item( $menu, 0, $link ) );
	set_theme_mod( 'nav_menu_locations', array( 'primary' => $menu ) );

	$paragraph = static fn ( string $text ): array => array( 'content' => "<!-- wp:paragraph -->\n<p>$text</p>\n<!-- /wp:paragraph -->" );
	$widgets   = array(
		'block'        => array(
			2 => $paragraph( 'Open from ten until the tide turns.' ),
			3 => array( 'content' => '<!-- wp:search {"label":"Find a book","buttonText":"Search"} /-->' ),
			4 => $paragraph( 'Closed for the regatta.' ),
		),
		'recent-posts' => array(
			2 => array(
				'title'     => 'From the counter',
				'number'    => 3,
				'show_date' => true,
			),
		),
	);
	foreach ( $widgets as $base => $instances ) {
		update_option( "widget_$base", $instances + array( '_multiwidget' => 1 ) );
	}
	wp_set_sidebars_widgets(
		array(
			'wp_inactive_widgets' => array( 'block-4' ),
			'sidebar-1'           => array( 'block-2', 'recent-posts-2', 'block-3' ),
		)
	);
}

slack_water_add_navigation();
