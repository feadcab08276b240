<?php

// A site with menus and sidebars to assign.

require_once __DIR__ . '/pages.php';

const DOCS_SIDEBAR = 'fieldwork-00000000aa';
const SHOP_SIDEBAR = 'fieldwork-00000000cc';
const DEFAULTS = 'options/assignment.defaults';

// Its one link is called "NAME link".
function newMenu($name)
{
    $id = wp_create_nav_menu($name);
    wp_update_nav_menu_item($id, 0, ['menu-item-title' => "$name link", 'menu-item-url' => '/', 'menu-item-status' => 'publish']);
    return $id;
}

// Choices by slot.
function newPage($choices = [], $parent = 0, $fields = [])
{
    $meta = array_combine(array_map(fn ($slot) => "_fieldwork_$slot", array_keys($choices)), array_map('strval', $choices));
    return newPost($fields + ['post_type' => 'page', 'post_parent' => $parent], [], $meta);
}

// $body gets the ids of the menus Main, which is in the primary location, and Docs. Each sidebar has one widget.
function assigningTest($name, $body)
{
    test($name, function () use ($body) {
        $widget = fn ($text) => ['content' => "<p>$text widget</p>"];
        $menus = [newMenu('Main'), newMenu('Docs')];
        $options = [
            'fieldwork_sidebars' => [
                DOCS_SIDEBAR => ['name' => 'Docs <b>side</b>', 'description' => ''],
                SHOP_SIDEBAR => ['name' => 'Shop', 'description' => ''],
            ],
            'widget_block' => [1 => $widget('Theme'), $widget('Docs'), $widget('Shop'), $widget('Right'), '_multiwidget' => 1],
            'sidebars_widgets' => [
                'sidebar-1' => ['block-1'], DOCS_SIDEBAR => ['block-2'], SHOP_SIDEBAR => ['block-3'], 'right' => ['block-4'], 'array_version' => 3,
            ],
            'theme_mods_twentytwentyone' => ['nav_menu_locations' => ['primary' => $menus[0]], 'custom_css_post_id' => -1],
            'fieldwork_defaults' => [],
        ];
        $before = array_map(fn ($option) => get_option($option, []), array_keys($options));
        array_map('update_option', array_keys($options), $options);
        try {
            $body(...$menus);
        } finally {
            wp_cache_flush();
            wp_set_current_user(1);
            array_map('wp_delete_nav_menu', $menus);
            array_map('update_option', array_keys($options), $before);
        }
    });
}
