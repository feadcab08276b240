<?php

// Arrays, files and repeating rows.

harbour_box('fares', 'voyage', function ($post, $meta) {
    $fares = wp_parse_args($meta('_fares'), ['adult' => '', 'note' => '', 'currency' => 'GBP']);
    echo '<p><label>Adult <input name="fare_adult" value="', esc_attr($fares['adult']), '"></label></p>';
    echo '<p><label>Note <input name="fare_note" value="', esc_attr($fares['note']), '"></label></p>';
    echo '<p><label>Currency <select name="fare_currency"><option', selected($fares['currency'], 'GBP', false), '>GBP</option>';
    echo '<option', selected($fares['currency'], 'EUR', false), '>EUR</option></select></label></p>';
    echo '<p><label><input type="checkbox" name="fare_dogs"', checked(!empty($fares['dogs']), true, false), '> Dogs go free</label></p>';
}, fn ($id) => update_post_meta($id, '_fares', [
    'adult' => (float) $_POST['fare_adult'],
    'note' => sanitize_text_field($_POST['fare_note']),
    'currency' => $_POST['fare_currency'],
    'dogs' => isset($_POST['fare_dogs']),
]));

harbour_box('meeting', 'voyage', function ($post, $meta) {
    $meeting = $meta('meeting');
    echo '<label>Place <input name="meeting[place]" value="', esc_attr($meeting['place'] ?? ''), '"></label>';
    echo '<label>Latitude <input name="meeting[map][lat]" value="', esc_attr($meeting['map']['lat'] ?? ''), '"></label>';
}, fn ($id) => update_post_meta($id, 'meeting', map_deep($_POST['meeting'], 'sanitize_text_field')));

harbour_box('pictures', 'voyage', function ($post, $meta) {
    echo '<div><p>Chart</p>', wp_get_attachment_image($meta('_chart')), '<input type="hidden" name="chart" value="', esc_attr($meta('_chart')), '">';
    echo '<button class="button">Choose image</button></div><div><p>Album</p>';
    echo implode('', array_map('wp_get_attachment_image', array_filter(explode(',', $meta('_album')))));
    echo '<input type="hidden" name="album" value="', esc_attr($meta('_album')), '"><a href="#" class="button">Add to gallery</a></div>';
    echo '<div><p>Flag</p><input type="hidden" name="flag_id" value="', absint($meta('_flag_id')), '"><input type="button" value="Upload image"></div>';
}, function ($id) {
    update_post_meta($id, '_chart', absint($_POST['chart']));
    update_post_meta($id, '_album', implode(',', wp_parse_id_list($_POST['album'])));
    update_post_meta($id, '_flag_id', absint($_POST['flag_id']));
});

harbour_box('brochure', 'voyage', function ($post, $meta) {
    echo '<label>Brochure <input type="file" name="leaflet" accept=".pdf"></label>';
    echo $meta('_brochure') ? '<a href="' . wp_get_attachment_url($meta('_brochure')) . '">Open</a>' : '';
}, function ($id) {
    if ($_FILES['leaflet']['error'] ?? true) {
        return;
    }
    update_post_meta($id, '_brochure', media_handle_upload('leaflet', $id));
});

harbour_box('stops', 'voyage', function ($post, $meta) {
    echo '<table><thead><tr><th>Stop</th><th>Minutes</th></tr></thead>';
    foreach ([...($meta('_stops') ?: []), ['name' => '', 'wait' => '']] as $stop) {
        echo '<tr><td><input name="stop_name[]" value="', esc_attr($stop['name']), '"></td>';
        echo '<td><input name="stop_wait[]" value="', esc_attr($stop['wait']), '"></td><td><a class="button">Remove</a></td></tr>';
    }
    echo '</table>';
}, function ($id) {
    $stops = [];
    foreach (array_filter($_POST['stop_name']) as $row => $name) {
        $stops[] = ['name' => sanitize_text_field($name), 'wait' => (string) absint($_POST['stop_wait'][$row])];
    }
    $stops ? update_post_meta($id, '_stops', $stops) : delete_post_meta($id, '_stops');
});

harbour_box('crew', 'voyage', function ($post, $meta) {
    foreach ($meta('_crew') ?: [] as $row => $hand) {
        echo "<div><label>Name <input name='crew[$row][who]' value='", esc_attr($hand['who']), "'></label>";
        echo "<label><input type='checkbox' name='crew[$row][paid]' value='1'", checked(isset($hand['paid']) && $hand['paid'], true, false);
        echo '> Paid</label><span class="remove-hand">Remove</span></div>';
    }
    echo '<div hidden><input name="crew[ROW][who]"></div><script type="text/html"><input name="crew[{{row}}][x]"></script>';
}, fn ($id) => update_post_meta($id, '_crew', array_values(map_deep(array_diff_key($_POST['crew'], ['ROW' => 1]), 'sanitize_text_field'))));

harbour_box('sights', 'voyage', function ($post) {
    foreach ([...get_post_meta($post->ID, '_sight'), ''] as $sight) {
        echo '<p>Sight <input name="sights[]" value="', esc_attr($sight), '"></p>';
    }
}, function ($id) {
    delete_post_meta($id, '_sight');
    array_map(fn ($sight) => add_post_meta($id, '_sight', sanitize_text_field($sight)), array_filter($_POST['sights']));
});
