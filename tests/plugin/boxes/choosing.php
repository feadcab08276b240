<?php

// Checkboxes, radio buttons and selects.

harbour_box('gear', 'boat', function ($post, $meta) {
    echo '<p><label><input type="checkbox" name="radar" value="1"', checked($meta('_radar'), 1, false), '> Radar</label></p>';
    echo '<p><input type="checkbox" id="sonar" name="sonar"', checked($meta('_sonar'), 'on', false), '><label for="sonar">Sonar</label></p>';
    echo '<p><input type="checkbox" name="raft" value="1"', checked($meta('_raft'), 'yes', false), '> Life raft</p>';
    echo '<p><input type="checkbox" name="flares" value="x"', $meta('_flares') ? ' checked' : '', '> Flares</p>';
    echo '<p><input type="hidden" name="oven" value="0"><input type="checkbox" name="oven" value="1"', checked($meta('_oven'), '1', false), '> Oven</p>';
    echo '<p><input type="checkbox" name="listed" value="yes"', $meta('_listed') !== 'no' ? ' checked' : '', '> Listed</p>';
}, function ($id) {
    isset($_POST['radar']) ? update_post_meta($id, '_radar', 1) : delete_post_meta($id, '_radar');
    update_post_meta($id, '_sonar', isset($_POST['sonar']) ? 'on' : 'off');
    update_post_meta($id, '_raft', isset($_POST['raft']) ? 'yes' : 'no');
    update_post_meta($id, '_flares', isset($_POST['flares']));
    update_post_meta($id, '_oven', (int) $_POST['oven']);
    update_post_meta($id, '_listed', $_POST['listed'] ?? 'no');
});

harbour_box('rig', 'boat', function ($post, $meta) {
    echo '<fieldset><legend>Rig</legend>';
    foreach (['sloop' => 'Sloop', 'ketch' => 'Ketch', 'yawl' => 'Yawl'] as $value => $label) {
        echo "<input type='radio' name='rigging' value='$value'", checked($meta('_rig') ?: 'sloop', $value, false), "> $label<br>";
    }
    echo '</fieldset><label for="keel">Keel</label><select id="keel" name="keel">';
    foreach (['Fin', 'Long', 'Twin'] as $keel) {
        echo '<option', selected($meta('_keel'), $keel, false), ">$keel</option>";
    }
    echo '</select>';
}, function ($id) {
    update_post_meta($id, '_rig', sanitize_key($_POST['rigging']));
    update_post_meta($id, '_keel', sanitize_text_field($_POST['keel']));
});

harbour_box('layout', 'voyage', function ($post, $meta) {
    $options = function ($names, $chosen) {
        echo '<option value="">None</option>';
        array_walk($names, fn ($name, $value) => printf('<option value="%s"%s>%s</option>', $value, selected($chosen, $value, false), esc_html($name)));
    };
    echo '<p>Menu</p><select name="menu">', $options(wp_list_pluck(wp_get_nav_menus(), 'name', 'term_id'), $meta('_menu')), '</select>';
    echo '<p>Sidebar</p><select name="bar">', $options(wp_list_pluck($GLOBALS['wp_registered_sidebars'], 'name'), $meta('_sidebar')), '</select>';
    echo '<p>Terms page</p>';
    wp_dropdown_pages(['name' => 'terms_page', 'selected' => $meta('_terms_page'), 'show_option_none' => 'None']);
}, function ($id) {
    update_post_meta($id, '_menu', absint($_POST['menu']));
    update_post_meta($id, '_sidebar', sanitize_key($_POST['bar']));
    update_post_meta($id, '_terms_page', absint($_POST['terms_page'] ?? 0));
});

function harbour_ticks($title, $name, $choices, $chosen)
{
    echo "<p>$title</p>";
    foreach ($choices as $choice) {
        $value = strtolower($choice);
        echo "<label><input type='checkbox' name='{$name}[]' value='$value'", in_array($value, $chosen) ? ' checked' : '', "> $choice</label>";
    }
}

harbour_box('days', 'voyage', fn ($post) => harbour_ticks('Sails on', 'days', ['Mon', 'Wed', 'Fri'], get_post_meta($post->ID, '_day')), function ($id) {
    delete_post_meta($id, '_day');
    foreach ($_POST['days'] ?? [] as $day) {
        add_post_meta($id, '_day', sanitize_key($day));
    }
});

harbour_box('meals', 'voyage', function ($post, $meta) {
    harbour_ticks('Meals', 'meals', ['Lunch', 'Tea', 'Supper'], $meta('_meals') ?: []);
    harbour_ticks('Seasons', 'seasons', ['Spring', 'Summer'], explode(',', $meta('_seasons')));
    echo '<p>Languages</p><select multiple name="spoken[]">';
    foreach (['cy' => 'Welsh', 'ga' => 'Irish', 'br' => 'Breton'] as $code => $name) {
        echo "<option value='$code'", selected(in_array($code, (array) $meta('_spoken'), true), true, false), ">$name</option>";
    }
    echo '</select>';
}, function ($id) {
    update_post_meta($id, '_meals', array_map('sanitize_key', $_POST['meals'] ?? []));
    update_post_meta($id, '_seasons', implode(',', $_POST['seasons'] ?? []));
    update_post_meta($id, '_spoken', $_POST['spoken'] ?? []);
});

// The choice is a term, and no meta.
harbour_box('home', 'voyage', function ($post) {
    $chosen = wp_get_object_terms($post->ID, 'port', ['fields' => 'ids'])[0] ?? 0;
    echo 'Home port ';
    wp_dropdown_categories(['taxonomy' => 'port', 'name' => 'home_port', 'hide_empty' => false, 'selected' => $chosen, 'show_option_none' => 'None']);
}, fn ($id) => wp_set_object_terms($id, $_POST['home_port'] > 0 ? [(int) $_POST['home_port']] : [], 'port'));

// One key hides what another's control shows.
harbour_box('fee', 'notice', function ($post, $meta) {
    echo '<p>Fee <input name="fee" value="', $meta('_is_free') ? '' : esc_attr($meta('_fee')), '"></p>';
    echo '<p><input type="checkbox" name="is_free" value="1"', $meta('_is_free') ? ' checked' : '', '> Free</p>';
}, function ($id) {
    update_post_meta($id, '_fee', trim($_POST['fee']));
    update_post_meta($id, '_is_free', $_POST['is_free'] ?? '');
});
