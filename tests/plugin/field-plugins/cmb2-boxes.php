<?php

// CMB2 boxes of a fictional theatre: every field type, and every place and way in which a box can show.

add_action('init', function () {
    register_post_type('play', ['show_ui' => true, 'label' => 'Plays', 'supports' => ['title']]);
    register_taxonomy('stage', 'play', ['show_ui' => true, 'hierarchical' => true]);
    register_taxonomy('mood', 'play', ['show_ui' => true, 'hierarchical' => true]);
    register_taxonomy('season', 'play', ['show_ui' => true, 'hierarchical' => true]);
});
add_filter('theme_page_templates', fn ($templates) => $templates + ['wide.php' => 'Wide', 'foyer.php' => 'Foyer']);

/** Fields are `id => type` or `id => [type, more arguments]`. */
function theatre_fields($fields)
{
    $list = [];
    foreach ($fields as $id => $field) {
        [$type, $more] = (array) $field + [1 => []];
        $name = ucfirst(trim(strtr($id, '_', ' ')));
        $list[] = (isset($more['fields']) ? ['fields' => theatre_fields($more['fields'])] : []) + $more
            + compact('id', 'type', 'name');
    }
    return $list;
}

function theatre_box($id, $types, $fields, $more = [])
{
    $box = ['id' => $id, 'title' => ucfirst($id), 'object_types' => (array) $types];
    new_cmb2_box($more + $box + ['fields' => theatre_fields($fields)]);
}

add_action('cmb2_init', function () {
    theatre_box('texts', 'play', [
        '_words' => ['title', ['desc' => 'For the <b>programme</b> &amp; posters']],
        '_tagline' => ['text', ['desc' => 'One line', 'attributes' => ['placeholder' => 'A comedy', 'maxlength' => 80]]],
        '_room' => ['text_small', ['default' => 'Main']],
        'director' => 'text_medium',
        '_seats' => ['text', ['attributes' => ['type' => 'number', 'min' => 1, 'max' => 900]]],
        '_contact' => 'text_email',
        '_tickets' => 'text_url',
        '_price' => 'text_money',
        '_synopsis' => 'textarea',
        '_warning' => 'textarea_small',
        '_styles' => 'textarea_code',
        '_review' => 'wysiwyg',
        '_trailer' => 'oembed',
        '_colour' => 'colorpicker',
        '_tint' => ['colorpicker', ['options' => ['alpha' => true]]],
        '_code' => ['text', ['sanitization_cb' => fn ($value) => strtoupper(trim((string) $value))]],
        '_origin' => ['hidden', ['default' => 'box office']],
    ]);
});

add_action('cmb2_admin_init', function () {
    $parts = ['options' => ['a' => 'Act one', 'b' => 'Act two', 3 => 'Encore']];
    theatre_box('dates', 'play', [
        '_opens' => 'text_date',
        '_closes' => ['text_date', ['date_format' => 'Y-m-d']],
        '_curtain' => 'text_time',
        '_doors' => ['text_time', ['time_format' => 'H:i']],
        '_on_sale' => ['text_date_timestamp', ['date_format' => 'd.m.Y']],
        '_premiere' => 'text_datetime_timestamp',
        '_zone' => 'select_timezone',
    ], ['context' => 'side', 'priority' => 'low']);
    theatre_box('choices', 'play', [
        '_sold_out' => 'checkbox',
        '_interval' => ['select', $parts],
        '_cut' => ['select', $parts + ['show_option_none' => true]],
        '_best' => ['radio', $parts],
        '_worst' => ['radio_inline', $parts + ['default' => 'b']],
        '_rehearsed' => ['multicheck', $parts],
        '_lit' => ['multicheck_inline', $parts + ['multiple' => true]],
        '_venue' => ['select', ['show_option_none' => '-', 'options_cb' => fn () => get_option('venues', ['hall' => 'Hall'])]],
        '_stage' => ['taxonomy_select', ['taxonomy' => 'stage', 'remove_default' => true]],
        '_mood' => ['taxonomy_multicheck_hierarchical', ['taxonomy' => 'mood', 'remove_default' => true]],
        '_season' => ['taxonomy_radio_inline', ['taxonomy' => 'season', 'remove_default' => true]],
    ]);
    theatre_box('files', 'play', [
        '_poster' => ['file', ['query_args' => ['type' => 'image']]],
        '_script' => 'file',
        '_stills' => 'file_list',
    ], ['context' => 'after_title']);
    theatre_box('lists', 'play', [
        '_quotes' => ['text', ['repeatable' => true, 'text' => ['add_row_text' => 'Add a quote']]],
        '_matinees' => ['text_date_timestamp', ['repeatable' => true]],
        '_cast' => ['group', ['options' => ['add_button' => 'Add a part'], 'fields' => [
            'part' => 'text',
            'lines' => ['text', ['repeatable' => true]],
            'lead' => 'checkbox',
            'acts' => ['multicheck', $parts],
            'joins' => 'text_date_timestamp',
            'photo' => 'file',
        ]]],
        '_author' => ['group', ['repeatable' => false, 'fields' => ['name' => 'text', 'life' => 'textarea_small']]],
    ]);
    theatre_box('unmapped', 'play', [
        '_broadcast' => 'text_datetime_timestamp_timezone',
        '_stars' => 'star_rating',
        '_serial' => ['text', ['save_field' => false, 'attributes' => ['readonly' => 'readonly']]],
        '_pence' => ['text', [
            'escape_cb' => fn ($value) => $value ? $value / 100 : '',
            'sanitization_cb' => fn ($value) => $value ? (string) ($value * 100) : '',
        ]],
        '_elsewhere' => 'text',
        '_thumbnail' => 'file',
        '_props' => ['group', ['fields' => ['item' => 'text', 'worth' => 'star_rating']]],
    ]);
    theatre_box('accounts', 'play', ['_budget' => 'text'], ['show_on_cb' => fn () => current_user_can('manage_options')]);
    theatre_box('visitors', 'play', ['_rsvp' => 'text'], ['hookup' => false]);

    theatre_box('about', 'page', ['_founded' => 'text'], ['show_on' => ['id' => [2]]]);
    theatre_box('wide', 'page', ['_banner' => 'text'], ['show_on' => ['key' => 'page-template', 'value' => 'wide.php']]);
    theatre_box('foyer', 'page', ['_bar' => 'text'], [
        'show_on_cb' => fn ($box) => get_post_meta($box->object_id(), '_wp_page_template', true) === 'foyer.php',
    ]);
    theatre_box('sections', 'page', ['_section' => 'text'], [
        'show_on_cb' => fn ($box) => get_post($box->object_id())->post_parent === 0,
    ]);
    theatre_box('welcome', 'page', ['_greeting' => 'text'], [
        'show_on_cb' => fn ($box) => get_option('page_on_front') == $box->object_id(),
    ]);
    theatre_box('notices', 'page', [
        '_notice' => 'text',
        '_sample_note' => ['text', ['show_on_cb' => fn ($field) => get_post_field('post_name', $field->object_id) === 'sample-page']],
    ]);

    theatre_box('stages', 'term', [
        '_capacity' => 'text_small',
        '_plan' => 'file',
        '_suits' => ['taxonomy_multicheck', ['taxonomy' => 'mood']],
    ], ['taxonomies' => ['stage']]);
    theatre_box('company', 'user', ['_voice' => 'text', '_tours' => 'checkbox']);
    theatre_box('reactions', 'comment', ['_seat' => 'text', '_verdict' => ['radio', $parts]]);
    theatre_box('house', 'options-page', [
        'motto' => 'text',
        'logo' => 'file',
        'dark' => 'checkbox',
        'home_stage' => ['taxonomy_radio', ['taxonomy' => 'stage']],
        'hours' => ['group', ['fields' => ['day' => 'text', 'from' => 'text_time']]],
    ], ['option_key' => 'theatre_house', 'capability' => 'edit_pages']);
    theatre_box('payments', 'options-page', ['till' => 'text'], ['option_key' => 'theatre_payments']);
});

add_action('cmb2_render_star_rating', function ($field, $value, $id, $type, $types) {
    echo $types->input();
}, 10, 5);
add_filter('cmb2_override__elsewhere_meta_value', fn ($value, $id) => get_option("elsewhere_$id", ''), 10, 2);
add_filter('cmb2_override__elsewhere_meta_save', fn ($done, $to) => update_option("elsewhere_$to[id]", $to['value']), 10, 2);
add_filter('cmb2_override__elsewhere_meta_remove', fn ($done, $to) => delete_option("elsewhere_$to[id]"), 10, 2);

// After-save actions, which leave a trace of what CMB2 told them.
add_action('cmb2_save_post_fields_texts', function ($id, $updated) {
    if (in_array('_tagline', $updated, true)) {
        add_post_meta($id, 'taglines', wp_slash(get_post_meta($id, '_tagline', true)));
    }
}, 10, 2);
add_action('cmb2_save_field__sold_out', function ($updated, $action, $field) {
    if ($updated) {
        update_post_meta($field->object_id, 'sold_out_was', $action);
    }
}, 10, 3);
add_action('cmb2_save_options-page_fields_house', function ($key, $updated) {
    update_option('theatre_motto_changed', in_array('motto', $updated, true) ? 'yes' : 'no');
}, 10, 2);
