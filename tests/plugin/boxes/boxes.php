<?php

/**
 * Plugin Name: Hand-written boxes
 * Description: Boxes in the styles that sites have, careless ones included. For tests only.
 */

add_action('init', function () {
    $type = ['public' => true, 'show_in_rest' => true, 'map_meta_cap' => true, 'supports' => ['title', 'thumbnail', 'page-attributes']];
    register_post_type('boat', $type + ['label' => 'Boats', 'register_meta_box_cb' => 'harbour_add_berth']);
    register_post_type('voyage', $type + ['label' => 'Voyages']);
    register_post_type('notice', $type + ['label' => 'Notices']);
    register_post_type('wreck', $type + ['label' => 'Wrecks']);
    register_taxonomy('port', 'voyage', ['label' => 'Ports', 'hierarchical' => true, 'show_in_rest' => true]);
});
add_action('widgets_init', function () {
    register_sidebar(['id' => 'quay', 'name' => 'Quay']);
    register_sidebar(['id' => 'deck', 'name' => 'Deck']);
});
add_filter('theme_page_templates', fn ($templates) => $templates + ['landing.php' => 'Landing', 'contact.php' => 'Contact']);

// A box with its nonce, and a handler that checks it.
function harbour_box($id, $type, $print, $save)
{
    add_action("add_meta_boxes_$type", fn () => add_meta_box($id, ucfirst($id), function ($post) use ($id, $print) {
        wp_nonce_field("save_$id", "{$id}_nonce");
        $print($post, fn ($key) => get_post_meta($post->ID, $key, true));
    }));
    add_action("save_post_$type", function ($post_id) use ($id, $save) {
        if (isset($_POST["{$id}_nonce"]) && wp_verify_nonce($_POST["{$id}_nonce"], "save_$id") && current_user_can('edit_post', $post_id)) {
            $save($post_id);
        }
    });
}

require __DIR__ . '/registering.php';
require __DIR__ . '/choosing.php';
require __DIR__ . '/structures.php';
require __DIR__ . '/handlers.php';
require __DIR__ . '/screens.php';
if (is_admin()) {
    require __DIR__ . '/Survey.php';
    require __DIR__ . '/Display.php';
    new Harbour\Survey();
    Harbour\Display::attach();
}
