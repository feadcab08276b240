<?php

// Meta Box boxes of a fictional plant nursery: every field type of the free plugin, alone, multiple and cloned.

add_action('init', function () {
    register_post_type('plant', ['show_ui' => true, 'label' => 'Plants', 'supports' => ['title'], 'hierarchical' => true]);
    register_taxonomy('soil', 'plant', ['show_ui' => true, 'hierarchical' => true]);
    register_taxonomy('bed', 'plant', ['show_ui' => true, 'hierarchical' => true]);
});
add_action('widgets_init', fn () => register_sidebar(['id' => 'potting-shed', 'name' => 'Potting shed']));

/** Fields are `id => type` or `id => [type, more settings]`. */
function nursery_box($id, $fields, $more = [])
{
    $box = $more + ['id' => $id, 'title' => ucfirst($id), 'post_types' => ['plant'], 'fields' => []];
    foreach ($fields as $id => $field) {
        [$type, $more] = (array) $field + [1 => []];
        $box['fields'][] = $more + ['name' => ucfirst(trim(strtr($id, '_', ' ')))] + compact('id', 'type');
    }
    return $box;
}

add_filter('rwmb_meta_boxes', function ($boxes) {
    $light = ['options' => ['sun' => 'Sun', 'shade' => 'Shade', 3 => 'Either']];
    $many = ['multiple' => true];
    $clone = ['clone' => true];
    $plain = ['field_type' => 'select'];
    $ticked = ['field_type' => 'checkbox_list'];
    $pictures = ['options' => ['pot' => '/pot.png', 'tray' => '/tray.png']];
    return array_merge($boxes, [
        nursery_box('labels', [
            '_names' => ['heading', ['desc' => 'For the <i>label</i>']],
            '_latin' => ['text', ['desc' => 'Genus &amp; species', 'placeholder' => 'Rosa', 'maxlength' => 60]],
            'grower' => ['text', ['std' => 'Our own']],
            '_care' => 'textarea',
            '_story' => 'wysiwyg',
            '_raw_story' => ['wysiwyg', ['raw' => true]],
            '_blocks' => 'block_editor',
            '_orders' => 'email',
            '_source' => 'url',
            '_phone' => 'tel',
            '_film' => 'oembed',
            '_height' => ['number', ['step' => 'any', 'max' => 500]],
            '_hardiness' => ['range', ['min' => 1, 'max' => 7, 'std' => 4]],
            '_water' => ['slider', ['js_options' => ['min' => 0, 'max' => 50, 'step' => 5]]],
            '_petals' => 'color',
            '_leaves' => ['color', ['alpha_channel' => true]],
            '_batch' => ['text', ['sanitize_callback' => fn ($value) => strtoupper(trim($value))]],
            '_intake' => ['hidden', ['std' => 'counter']],
            '_line' => 'divider',
            '_print' => 'button',
            '_hint' => ['custom_html', ['std' => '<p>Water well.</p>']],
        ]),
        nursery_box('calendar', [
            '_sown' => 'date',
            '_potted' => ['date', ['js_options' => ['dateFormat' => 'dd/mm/yy']]],
            '_pruned' => ['date', ['js_options' => ['dateFormat' => 'dd.mm.yy'], 'save_format' => 'Ymd']],
            '_picked' => ['date', ['timestamp' => true]],
            '_delivered' => 'datetime',
            '_inspected' => ['datetime', ['timestamp' => true]],
            '_misted' => 'time',
        ], ['context' => 'side', 'priority' => 'low']),
        nursery_box('growing', [
            '_edible' => 'checkbox',
            '_in_stock' => ['switch', ['std' => 1]],
            '_light' => ['select', $light],
            '_winter_light' => ['select_advanced', $light],
            '_tolerates' => ['select', $light + $many],
            '_seedling_light' => ['radio', $light],
            '_tried_in' => ['checkbox_list', $light],
            '_sold_for' => ['button_group', $light],
            '_shown_in' => ['button_group', $light + $many],
            '_thrives_in' => ['autocomplete', $light],
            '_sold_in' => ['image_select', $pictures],
            '_symbol' => ['icon', ['icon_file' => __DIR__ . '/icons.txt']],
            '_advice' => ['sidebar', $plain],
        ]),
        nursery_box('relations', [
            '_guide' => ['post', $plain + ['post_type' => 'page']],
            '_articles' => ['post', $ticked + ['post_type' => ['post', 'page']]],
            '_keeper' => ['user', $plain],
            '_soil' => ['taxonomy', $ticked + ['taxonomy' => 'soil']],
            '_bed' => ['taxonomy_advanced', $plain + ['taxonomy' => 'bed']],
            '_spare_beds' => ['taxonomy_advanced', $ticked + ['taxonomy' => 'bed']],
        ]),
        nursery_box('pictures', [
            '_portrait' => 'single_image',
            '_photos' => ['image_advanced', ['max_file_uploads' => 4]],
            '_dropped' => 'image_upload',
            '_scans' => 'image',
            '_leaflets' => ['file_advanced', ['mime_type' => 'application/pdf,image']],
            '_sheets' => 'file_upload',
            '_papers' => 'file',
            '_clips' => 'video',
            '_catalogue' => 'file_input',
        ]),
        nursery_box('compounds', [
            '_size' => ['fieldset_text', ['options' => ['wide' => 'Width', 'tall' => 'Height']]],
            '_supplier' => ['text_list', ['options' => ['Name' => 'Firm', 'Town' => 'Place']]],
            '_facts' => 'key_value',
            '_backdrop' => 'background',
            '_more' => 'link',
            '_found_at' => 'osm',
            '_grown_at' => 'map',
        ]),
        nursery_box('clones', [
            '_aliases' => ['text', $clone + ['max_clone' => 3, 'add_button' => 'Add a name']],
            '_pests' => ['text', $clone + ['clone_as_multiple' => true]],
            '_feeds' => ['date', $clone + ['timestamp' => true]],
            '_trials' => ['checkbox_list', $light + $clone],
            '_rotations' => ['taxonomy_advanced', $ticked + $clone + ['taxonomy' => 'bed']],
            '_albums' => ['image_advanced', $clone],
            '_pots' => ['fieldset_text', $clone + ['options' => ['size' => 'Size', 'price' => 'Price']]],
            '_stockists' => ['text_list', $clone + ['options' => ['Name' => 'Firm', 'Town' => 'Place']]],
        ]),
        nursery_box('unmapped', [
            '_gate_code' => 'password',
            '_stock_number' => ['text', ['readonly' => true]],
            '_rootstock' => ['post', $plain + ['post_type' => 'plant', 'parent' => true]],
            '_scent' => 'fragrance',
        ]),
        nursery_box('costs', ['_cost' => 'text']),
    ]);
});
add_filter('rwmb_show_costs', fn () => current_user_can('manage_options'));

// After-save actions, which leave a trace of what Meta Box told them.
add_action('rwmb__latin_after_save_field', function ($null, $field, $new, $old, $id) {
    if ($new !== wp_slash($old)) {
        add_post_meta($id, 'former_names', wp_slash("[$old]"));
    }
}, 10, 5);
add_action('rwmb_labels_after_save_post', function ($id) {
    update_post_meta($id, 'label', wp_slash(get_the_title($id) . ': ' . get_post_meta($id, '_latin', true)));
});
