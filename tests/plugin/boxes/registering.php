<?php

// The ways in which a box is added, and in which it reads and labels a text.

function harbour_add_berth()
{
    add_meta_box('berth', 'Berth', 'harbour_berth', 'boat', 'side');
}

function harbour_berth()
{
    global $post;
    $custom = get_post_custom($post->ID);
    $berth = isset($custom['_berth_no'][0]) ? $custom['_berth_no'][0] : '';
    echo 'Berth number: <input name="mooring" value="' . $berth . '"><br>';
    echo 'Pontoon: <input name="pontoon" value="' . esc_attr($custom['jetty'][0] ?? '') . '"> (a letter)';
}

add_action('save_post', function () {
    global $post;
    if ($post && $post->post_type === 'boat') {
        update_post_meta($post->ID, '_berth_no', $_POST['mooring']);
        update_post_meta($post->ID, 'jetty', strtoupper($_POST['pontoon']));
    }
});

add_action('admin_init', function () {
    add_meta_box('builder', 'Builder', function ($post) {
        echo '<p><label>Yard<br><input name="extra[yard]" value="', esc_attr($post->yard), '"></label></p>';
        echo '<p><label>Website<br><input name="extra[yard_site]" value="', esc_url($post->yard_site), '"></label></p>';
    }, 'boat');
    add_action('save_post_boat', function ($id) {
        foreach ($_POST['extra'] ?? [] as $key => $value) {
            $value === '' ? delete_post_meta($id, $key) : update_post_meta($id, $key, trim($value));
        }
    });
});

add_action('admin_menu', fn () => add_meta_box('history', 'History', function ($post) {
    wp_nonce_field('history', 'history_check');
    echo '<h4>Her story</h4>';
    wp_editor(get_post_meta($post->ID, '_history', true), 'historyeditor', ['textarea_name' => 'history']);
    echo '<p><strong>Defects</strong></p><textarea name="defects">', esc_textarea(get_post_meta($post->ID, '_defects', true)), '</textarea>';
    echo '<small>One to a line.</small>';
}, 'boat'));
add_action('save_post_boat', function ($id) {
    if (get_post_status($id) === 'auto-draft') {
        return;
    }
    check_admin_referer('history', 'history_check');
    update_post_meta($id, '_history', wp_kses_post($_POST['history']));
    update_post_meta($id, '_defects', sanitize_textarea_field($_POST['defects']));
});

$harbour_load = function () {
    add_action('add_meta_boxes', fn () => add_meta_box('paint', 'Paint', function ($post) {
        $colour = sanitize_hex_color(get_post_meta($post->ID, '_hull', true));
        echo "<table><tr><td>Hull colour</td><td><input class='color-picker' name='hull' value='$colour'></td></tr></table>";
    }, 'boat'));
    add_action('save_post_boat', function ($id) {
        if (!empty($_POST['hull'])) {
            update_post_meta($id, '_hull', sanitize_hex_color($_POST['hull']));
            add_post_meta($id, 'painted', 'once more');
        }
    });
};
add_action('load-post.php', $harbour_load);
add_action('load-post-new.php', $harbour_load);

add_action('edit_form_after_title', function ($post) {
    if ($post->post_type === 'boat') {
        printf('<input name="motto" placeholder="Motto" value="%s">', esc_attr(get_post_meta($post->ID, '_motto', true)));
    }
});
add_filter('admin_post_thumbnail_html', function ($html, $id) {
    $box = '<label><input type="checkbox" name="no_photo" value="1" ' . checked(get_post_meta($id, '_no_photo', true), '1', false) . '> Hide it</label>';
    return get_post_type($id) === 'boat' ? $html . $box : $html;
}, 10, 2);
add_action('save_post_boat', function ($id) {
    update_post_meta($id, '_motto', sanitize_text_field($_POST['motto'] ?? ''));
    update_post_meta($id, '_no_photo', isset($_POST['no_photo']) ? 1 : 0);
});

function harbour_page_text($id, $label)
{
    add_meta_box($id, $label, function ($post) use ($id, $label) {
        printf('<label>%s <input name="%s" value="%s"></label>', $label, $id, esc_attr(get_post_meta($post->ID, "_$id", true)));
    }, 'page');
}

add_action('add_meta_boxes_page', function ($post) {
    if (get_page_template_slug($post) === 'landing.php') {
        harbour_page_text('pitch', 'Pitch');
    }
    if ($post->ID === (int) get_option('page_on_front')) {
        harbour_page_text('welcome', 'Welcome');
    }
    if ($post->post_parent) {
        harbour_page_text('back', 'Link back');
    }
});
add_action('admin_init', function () {
    $id = $_GET['post'] ?? $_POST['post_ID'] ?? 0;
    if (get_post_meta($id, '_wp_page_template', true) === 'contact.php') {
        add_meta_box('phone', 'Phone', fn ($post) => printf('Phone <input name="phone" value="%s">', esc_attr($post->_phone)), 'page');
    }
});
add_action('save_post_page', function ($id) {
    foreach (array_intersect_key($_POST, array_flip(['pitch', 'welcome', 'back', 'phone'])) as $name => $text) {
        update_post_meta($id, "_$name", sanitize_text_field($text));
    }
});

function harbour_edited_post_type()
{
    return get_post_type((int) ($_REQUEST['post'] ?? 0));
}

add_action('admin_init', function () {
    if (harbour_edited_post_type() === 'notice') {
        add_action('edit_form_top', function ($post) {
            echo '<label>Strapline <span class="tips" data-tip="Under the title.">[?]</span>';
            echo '<input name="strapline" value="', esc_attr($post->_strapline), '"></label>';
        });
    }
});
add_action('pre_post_update', function ($id) {
    if (isset($_POST['strapline'])) {
        update_post_meta($id, '_strapline', sanitize_text_field($_POST['strapline']));
    }
});
