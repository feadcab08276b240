<?php
/**
 * Draws the bookshop's pictures: views of a made-up harbour, and covers for its made-up books.
 *
 * @package Fieldwork
 */

declare(strict_types=1);

/** Each view's post, its title, and the colours of the sky, the horizon and the water. */
const SLACK_WATER_VIEWS = array(
	array( 'Seven books for a stormy week', 'The harbour under cloud', 0x46566b, 0xb9c2c6, 0x27404a ),
	array( 'The reading room is open again', 'Morning from the reading room', 0x7fb4d6, 0xf7ecd2, 0x2f6f73 ),
	array( 'We now deliver by ferry', 'The crossing at noon', 0x3f8fd0, 0xd8eef5, 0x1c5d8c ),
	array( 'Notes from the regatta bookstall', 'Regatta evening', 0x6b4f8a, 0xf6b27a, 0x3b3a63 ),
	array( 'Lantern night: late opening on the quay', 'The quay at night', 0x0d1430, 0x44507f, 0x0a1226 ),
	array( 'Thirty years on the quay', 'Slack water at dawn', 0xd98a8a, 0xfde6b8, 0x56788a ),
);

/**
 * A colour part of the way between two others.
 *
 * @param int   $from  As 0xRRGGBB.
 * @param int   $to    Likewise.
 * @param float $share From 0 to 1.
 */
function slack_water_mix( int $from, int $to, float $share ): int {
	$mixed = 0;
	foreach ( array( 16, 8, 0 ) as $shift ) {
		$mixed |= (int) round( ( $from >> $shift & 255 ) * ( 1 - $share ) + ( $to >> $shift & 255 ) * $share ) << $shift;
	}
	return $mixed;
}

/**
 * Draws sky, sun, headland, water and a few sails, and returns them as a JPEG.
 *
 * @param int       $width   In pixels.
 * @param int       $height  In pixels.
 * @param list<int> $colours Of the sky, the horizon and the water.
 */
function slack_water_draw( int $width, int $height, array $colours ): string {
	[ $sky, $glow, $water ] = $colours;

	// At twice the size, since GD does not smooth the edges of what it fills.
	[ $across, $down ] = array( $width * 2, $height * 2 );
	$image             = imagecreatetruecolor( $across, $down );
	$horizon           = intdiv( $down * mt_rand( 55, 66 ), 100 );
	$shallows          = slack_water_mix( $glow, $water, 0.55 );
	for ( $y = 0; $y < $down; $y++ ) {
		$colour = $y < $horizon ? slack_water_mix( $sky, $glow, $y / $horizon ) : slack_water_mix( $shallows, $water, ( $y - $horizon ) / ( $down - $horizon ) );
		imageline( $image, 0, $y, $across, $y, $colour );
	}
	$light = slack_water_mix( $glow, 0xffffff, 0.75 );
	$sun   = mt_rand( intdiv( $across, 2 ), intdiv( $across * 5, 6 ) );
	$unit  = intdiv( min( $across, $down ), 14 );
	imagefilledellipse( $image, $sun, $horizon - mt_rand( 2 * $unit, 5 * $unit ), 2 * $unit, 2 * $unit, $light );
	imagefilledarc( $image, 0, $horizon, $across, mt_rand( 3, 6 ) * $unit, 270, 360, slack_water_mix( $water, $sky, 0.35 ), IMG_ARC_PIE );
	for ( $y = $horizon + 14; $y < $down; $y += intdiv( $unit, 3 ) ) {
		imagefilledrectangle( $image, $sun - mt_rand( 10, $unit ), $y, $sun + mt_rand( 10, $unit ), $y + 4, slack_water_mix( $light, $water, 0.5 ) );
	}
	for ( $boats = mt_rand( 1, 3 ); $boats > 0; $boats-- ) {
		[ $x, $y ] = array( mt_rand( 2 * $unit, $sun - 2 * $unit ), $horizon + mt_rand( $unit, 3 * $unit ) );
		for ( $row = 0; $row < 2 * $unit; $row++ ) {
			imageline( $image, $x - intdiv( $row, 4 ), $y - 2 * $unit + $row, $x + intdiv( $row * 2, 5 ), $y - 2 * $unit + $row, $light );
		}
		imagefilledarc( $image, $x, $y + 8, 2 * $unit, intdiv( $unit * 2, 3 ), 0, 180, slack_water_mix( $water, 0, 0.6 ), IMG_ARC_PIE );
	}
	ob_start();
	imagejpeg( imagescale( $image, $width ), null, 88 );
	return (string) ob_get_clean();
}

/**
 * Adds a picture to the library, as a post's featured image.
 *
 * @param WP_Post $post  The post.
 * @param string  $title The picture's title.
 * @param string  $jpeg  Its bytes.
 */
function slack_water_feature( WP_Post $post, string $title, string $jpeg ): void {
	$file = array(
		'name'     => sanitize_title( $title ) . '.jpg',
		'tmp_name' => wp_tempnam(),
	);
	file_put_contents( $file['tmp_name'], $jpeg );
	$date = min( $post->post_date, current_time( 'mysql' ) );
	$id   = slack_water_check( media_handle_sideload( $file, $post->ID, $title, array( 'post_date' => $date ) ) );
	update_post_meta( $id, '_wp_attachment_image_alt', 'Sailing boats off a headland' );
	set_post_thumbnail( $post, $id );
}

/**
 * Gives some posts a view, and the newest books a cover.
 */
function slack_water_add_pictures(): void {
	require_once ABSPATH . 'wp-admin/includes/admin.php';
	mt_srand( 30 );
	$query = array(
		'post_status' => 'any',
		'numberposts' => count( SLACK_WATER_VIEWS ),
	);
	$books = get_posts( array( 'post_type' => 'book' ) + $query );
	foreach ( SLACK_WATER_VIEWS as $at => $view ) {
		$colours = array_slice( $view, 2 );
		slack_water_feature( get_posts( array( 'title' => $view[0] ) + $query )[0], $view[1], slack_water_draw( 900, 600, $colours ) );
		slack_water_feature( $books[ $at ], "Cover of {$books[ $at ]->post_title}", slack_water_draw( 400, 600, $colours ) );
	}
}
