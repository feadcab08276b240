<?php

// A plugin for a fictional walking club. Each field's key is `field_` and its name.

namespace Walks;

function field($type, $name, $settings = [])
{
    return $settings + ['key' => "field_$name", 'name' => $name, 'label' => ucfirst(strtr($name, '_', ' ')), 'type' => $type];
}

function layout($name, $fields, $settings = [])
{
    return $settings + ['key' => "layout_$name", 'name' => $name, 'label' => ucfirst($name), 'sub_fields' => $fields];
}

// Each branch is a list of rules such as "post_type == walk".
function group($name, $branches, $fields, $settings = [])
{
    $rule = fn ($text) => array_combine(['param', 'operator', 'value'], explode(' ', $text));
    $location = array_map(fn ($rules) => array_map($rule, (array) $rules), (array) $branches);
    return $settings + ['key' => "group_$name", 'title' => ucfirst($name), 'location' => $location, 'fields' => $fields];
}

function when(...$lists)
{
    $rule = fn ($text) => array_combine(['field', 'operator', 'value'], explode(' ', "field_$text") + [2 => '']);
    return ['conditional_logic' => array_map(fn ($rules) => array_map($rule, (array) $rules), $lists)];
}

// Secure Custom Fields 6.4.1-beta4 fails on any clone field.
function canClone()
{
    return method_exists(acf_get_field_type('clone'), 'acf_clone_field');
}

add_action('init', function () {
    register_taxonomy('region', 'walk', ['label' => 'Regions', 'hierarchical' => true]);
    register_taxonomy('season', 'walk', ['label' => 'Seasons', 'meta_box_cb' => false]);
    register_taxonomy('terrain', 'walk', ['label' => 'Terrains', 'meta_box_cb' => false]);
    register_post_type('walk', ['label' => 'Walks', 'public' => true, 'supports' => ['title', 'editor', 'revisions']]);
}, 1);
add_filter('theme_page_templates', fn () => ['wide.php' => 'Wide']);
add_filter('acf/settings/load_json', fn () => [__DIR__ . '/json']);

add_action('acf/init', function () {
    // The same release forgets to load the screen of its options pages.
    if (is_admin() && !class_exists('acf_admin_options_page')) {
        acf_include('includes/admin/class-acf-admin-options-page.php');
    }
    acf_add_options_page(['page_title' => 'Club', 'menu_slug' => 'club', 'autoload' => true]);
    acf_add_options_page(['page_title' => 'Treasury', 'menu_slug' => 'treasury', 'post_id' => 'treasury', 'capability' => 'manage_options']);
    array_map('acf_add_local_field_group', require __DIR__ . '/groups.php');
});

add_filter('acf/prepare_field/name=margin', fn ($field) => current_user_can('manage_options') ? $field : false);
add_filter('acf/load_field/name=gear', fn ($field) => ['choices' => $field['choices'] + ['torch' => 'Torch']] + $field);
add_filter('acf/update_value/name=code', fn ($value) => strtoupper($value));
// Entered in pounds and stored in pence, so that a second pass would show.
add_filter('acf/update_value/key=field_toll', fn ($value) => $value === '' ? '' : $value * 100);
add_filter('acf/load_value/key=field_toll', fn ($value) => $value ? $value / 100 : $value);
add_filter('acf/validate_value/name=code', fn ($valid, $value) => strlen($value) > 8 ? 'A code has 8 letters at most' : $valid, 10, 2);
add_action('acf/validate_save_post', function () {
    if (($_POST['acf']['field_subtitle'] ?? '') === 'Closed' && !empty($_POST['acf']['field_guided'])) {
        acf_add_validation_error('', 'A closed walk cannot be guided');
    }
});
add_action('acf/save_post', function ($id) {
    if (get_post_type($id) === 'walk' && (string) get_field('code', $id) !== strtoupper($_POST['acf']['field_code'] ?? '')) {
        update_post_meta($id, 'former_code', (string) get_field('code', $id));
    }
}, 5);
add_action('acf/save_post', function ($id) {
    if (get_post_type($id) === 'walk') {
        $count = count(get_field('stops', $id) ?: []);
        $count ? update_post_meta($id, 'stop_count', $count) : delete_post_meta($id, 'stop_count');
    } elseif ($id === 'options') {
        update_option('options_saved_on', (get_current_screen()->id ?? '') . ': ' . get_field('motto', 'option'));
    }
}, 20);
