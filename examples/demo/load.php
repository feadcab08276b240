<?php
/**
 * Replaces WordPress's sample content with the bookshop in content/. Run by `scripts/site.sh demo DIR`.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

/**
 * Reads one file of content.
 *
 * @param string $name The file's name, without ".json".
 * @return list<array<string, mixed>>
 */
function slack_water_read( string $name ): array {
	return json_decode( (string) file_get_contents( __DIR__ . "/content/$name.json" ), true, 512, JSON_THROW_ON_ERROR );
}

/**
 * Stops at the first thing that WordPress refuses.
 *
 * @param mixed $result What a WordPress function returned.
 * @return mixed
 */
function slack_water_check( $result ) {
	if ( is_wp_error( $result ) || false === $result ) {
		throw new RuntimeException( $result ? $result->get_error_message() : 'WordPress refused the demo content.' );
	}
	return $result;
}

/**
 * A time counted from today, so that scheduled posts are always still to come.
 *
 * @param string $when Such as "-3 days 09:30".
 */
function slack_water_date( string $when ): string {
	return current_datetime()->modify( $when )->format( 'Y-m-d H:i:s' );
}

/**
 * Block markup for one entry of a body: a list, "## Heading", "> Quotation" or a paragraph.
 *
 * @param string|list<string> $entry The entry.
 */
function slack_water_block( $entry ): string {
	$block = static fn ( string $name, string $html ): string => "<!-- wp:$name -->\n$html\n<!-- /wp:$name -->";
	if ( is_array( $entry ) ) {
		$items = array_map( static fn ( string $item ): string => $block( 'list-item', "<li>$item</li>" ), $entry );
		return $block( 'list', '<ul>' . implode( "\n\n", $items ) . '</ul>' );
	}
	if ( 0 === strpos( $entry, '## ' ) ) {
		return $block( 'heading', '<h2>' . substr( $entry, 3 ) . '</h2>' );
	}
	if ( 0 === strpos( $entry, '> ' ) ) {
		return $block( 'quote', '<blockquote class="wp-block-quote">' . slack_water_block( substr( $entry, 2 ) ) . '</blockquote>' );
	}
	return $block( 'paragraph', "<p>$entry</p>" );
}

/**
 * Gives the id, as text, for a value such as "@writer:Ivo Selvedge" or "@user:maren". Other values stay as they are.
 *
 * @param mixed $value A meta value.
 * @return mixed
 */
function slack_water_resolve( $value ) {
	if ( ! is_string( $value ) || ! preg_match( '/^@(\w+):(.+)$/', $value, $parts ) ) {
		return $value;
	}
	$found = 'user' === $parts[1] ? get_user_by( 'login', $parts[2] ) : get_page_by_path( sanitize_title( $parts[2] ), OBJECT, $parts[1] );
	return (string) slack_water_check( $found ?? false )->ID;
}

/**
 * Adds an item's "meta" (one row for each key) and "rows" (several rows for each key).
 *
 * @param string               $kind "post" or "term".
 * @param int                  $id   The post or term.
 * @param array<string, mixed> $item Its description.
 */
function slack_water_add_meta( string $kind, int $id, array $item ): void {
	$single = array_map( static fn ( $value ): array => array( $value ), $item['meta'] ?? array() );
	foreach ( $single + ( $item['rows'] ?? array() ) as $key => $values ) {
		foreach ( $values as $value ) {
			slack_water_check( add_metadata( $kind, $id, $key, wp_slash( slack_water_resolve( $value ) ) ) );
		}
	}
}

/**
 * Adds the terms, parents first.
 */
function slack_water_add_terms(): void {
	foreach ( slack_water_read( 'terms' ) as $term ) {
		$details = array(
			'description' => $term['description'] ?? '',
			'parent'      => isset( $term['parent'] ) ? get_term_by( 'name', $term['parent'], $term['taxonomy'] )->term_id : 0,
		);
		$made    = slack_water_check( wp_insert_term( $term['name'], $term['taxonomy'], $details ) );
		slack_water_add_meta( 'term', $made['term_id'], $term );
	}
}

/**
 * Adds comments, and the replies to them.
 *
 * @param list<array<string, mixed>> $comments Their descriptions.
 * @param int                        $post     The post they are on.
 * @param int                        $parent   The comment they answer, or 0.
 */
function slack_water_add_comments( array $comments, int $post, int $parent ): void {
	foreach ( $comments as $comment ) {
		$user    = get_user_by( 'login', $comment['by'] );
		$details = array(
			'comment_post_ID'      => $post,
			'comment_parent'       => $parent,
			'user_id'              => $user->ID ?? 0,
			'comment_author'       => $user->display_name ?? $comment['by'],
			'comment_author_email' => sanitize_title( $comment['by'] ) . '@example.com',
			'comment_content'      => $comment['text'],
			'comment_date'         => slack_water_date( $comment['when'] ),
			'comment_approved'     => $comment['approved'] ?? '1',
		);
		$id      = slack_water_check( wp_insert_comment( wp_slash( $details ) ) );
		slack_water_add_comments( $comment['replies'] ?? array(), $post, $id );
	}
}

/**
 * Adds posts, with their terms, meta, comments and children.
 *
 * @param list<array<string, mixed>> $items  Their descriptions.
 * @param string                     $type   Their post type.
 * @param int                        $parent Their parent, or 0.
 */
function slack_water_add_posts( array $items, string $type, int $parent = 0 ): void {
	foreach ( $items as $position => $item ) {
		$status  = $item['status'] ?? 'publish';
		$details = array(
			'post_type'    => $type,
			'post_title'   => $item['title'],
			'post_name'    => $item['slug'] ?? '',
			'post_content' => implode( "\n\n", array_map( 'slack_water_block', $item['body'] ?? array() ) ),
			'post_excerpt' => $item['excerpt'] ?? '',
			'post_status'  => 'trash' === $status ? 'publish' : $status,
			'post_author'  => get_user_by( 'login', $item['by'] )->ID,
			'post_date'    => slack_water_date( $item['when'] ),
			'post_parent'  => $parent,
			'menu_order'   => 'page' === $type ? $position + 1 : 0,
		);
		$id      = slack_water_check( wp_insert_post( wp_slash( $details ), true ) );
		foreach ( $item['terms'] ?? array() as $taxonomy => $names ) {
			slack_water_check( wp_set_object_terms( $id, $names, $taxonomy ) );
		}
		if ( isset( $item['starts'] ) ) {
			$item['meta']['starts_at'] = slack_water_date( $item['starts'] );
		}
		slack_water_add_meta( 'post', $id, $item );
		slack_water_add_comments( $item['comments'] ?? array(), $id, 0 );
		slack_water_add_posts( $item['children'] ?? array(), $type, $id );
		if ( 'trash' === $status ) {
			slack_water_check( wp_trash_post( $id ) );
		}
	}
}

/**
 * Builds the whole shop.
 */
function slack_water_load(): void {
	if ( function_exists( 'slack_water_register' ) ) {
		echo "The demo content is already there.\n";
		return;
	}
	require __DIR__ . '/bookshop.php';
	slack_water_register();
	// These belong to examples/library.json, and show once that model is synced.
	array_map( 'register_post_type', array_filter( array( 'book', 'writer' ), static fn ( string $type ): bool => ! post_type_exists( $type ) ) );
	if ( ! taxonomy_exists( 'shelf' ) ) {
		register_taxonomy( 'shelf', 'book', array( 'hierarchical' => true ) );
	}
	wp_set_current_user( 1 );

	// The sample post, the sample page and the draft privacy policy.
	foreach ( array( 1, 2, 3 ) as $id ) {
		wp_delete_post( $id, true );
	}
	update_option( 'blogname', 'Slack Water Books' );
	update_option( 'blogdescription', 'A made-up bookshop on a made-up quay' );
	update_option( 'timezone_string', 'Europe/London' );
	foreach ( slack_water_read( 'options' ) as $option ) {
		update_option( $option['name'], $option['value'] );
	}
	foreach ( slack_water_read( 'staff' ) as $person ) {
		$person['user_email'] = "{$person['user_login']}@example.com";
		$person['user_pass']  = $person['user_login'];
		slack_water_check( wp_insert_user( $person ) );
	}
	slack_water_add_terms();
	foreach ( array( 'post', 'page', 'event', 'supplier', 'writer', 'book' ) as $type ) {
		slack_water_add_posts( slack_water_read( "{$type}s" ), $type );
	}
	require __DIR__ . '/pictures.php';
	slack_water_add_pictures();
	require __DIR__ . '/navigation.php';
	// There is no cron to work through the pings that publishing asks for.
	delete_post_meta_by_key( '_pingme' );
	delete_post_meta_by_key( '_encloseme' );

	copy( __DIR__ . '/bookshop.php', WPMU_PLUGIN_DIR . '/bookshop.php' );
	copy( __DIR__ . '/boxes.php', WPMU_PLUGIN_DIR . '/boxes.php' );
	delete_option( 'rewrite_rules' );
}

slack_water_load();
