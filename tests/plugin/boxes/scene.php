<?php

function newImage()
{
    $id = wp_insert_attachment(['post_title' => unique(), 'post_mime_type' => 'image/png'], 'chart.png');
    wp_update_attachment_metadata($id, ['width' => 10, 'height' => 10, 'file' => 'chart.png']);
    return $id;
}

// Runs $body with the plugin of hand-written boxes active, and gives it the ids of what their lists offer.
function withBoxes($body)
{
    register_taxonomy('port', 'voyage', ['hierarchical' => true]);
    $scene = [
        'menu' => wp_create_nav_menu(unique()),
        'page' => newPost(['post_type' => 'page']),
        'images' => [newImage(), newImage()],
        'ports' => [newTerm('port'), newTerm('port')],
    ];
    withPlugins('hand-written boxes', [__DIR__ . '/boxes.php'], fn () => $body($scene));
}
