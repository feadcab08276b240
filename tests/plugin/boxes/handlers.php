<?php

// Handlers that do more than store a value, and boxes that misbehave.

harbour_box('pin', 'notice', function ($post, $meta) {
    echo '<label><input type="checkbox" name="pinned" value="1"', checked($meta('_pinned'), '1', false), '> Pinned</label>';
}, function ($id) {
    if (isset($_POST['pinned'])) {
        delete_post_meta_by_key('_pinned');
        update_post_meta($id, '_pinned', '1');
        add_post_meta($id, '_pinned_by', get_current_user_id(), true);
    } else {
        delete_post_meta($id, '_pinned_by');
        delete_post_meta($id, '_pinned');
    }
});

harbour_box('price', 'notice', function ($post, $meta) {
    echo '<label>Net <input name="net" value="', esc_attr($meta('_net')), '"></label> Gross: ', esc_html($meta('_gross'));
    echo '<input type="hidden" name="net_was" value="', esc_attr($meta('_net')), '">';
    echo '<label>Reply to <input name="reply" value="', esc_attr($meta('_reply')), '"></label>';
}, function ($id) {
    if ($_POST['net'] !== $_POST['net_was']) {
        add_post_meta($id, '_earlier_net', get_post_meta($id, '_net', true));
    }
    update_post_meta($id, '_net', (int) $_POST['net']);
    update_post_meta($id, '_gross', 2 * (int) $_POST['net']);
    if (is_email($_POST['reply'])) {
        update_post_meta($id, '_reply', $_POST['reply']);
    }
});

harbour_box('code', 'notice', function ($post, $meta) {
    echo '<label>Code <input name="code" value="', esc_attr($meta('_code')), '"></label>';
}, function ($id) {
    update_post_meta($id, '_code', strtoupper($_POST['code']));
    if ($_POST['code'] !== '') {
        remove_all_actions('save_post_notice');
        wp_update_post(['ID' => $id, 'post_name' => "notice-$_POST[code]-$id"]);
    }
});

add_action('add_meta_boxes_notice', fn () => add_meta_box('signed', 'Signed', function ($post) {
    echo '<label>Signed by <input name="signed" value="', esc_attr(get_post_meta($post->ID, '_signed', true)), '"></label>';
}));
add_action('save_post', function ($id, $post) {
    static $isSaved = false;
    if (!$isSaved && $post->post_type === 'notice' && isset($_POST['signed'])) {
        $isSaved = true;
        update_post_meta($id, '_signed', ucwords($_POST['signed']));
    }
}, 10, 2);
add_filter('wp_insert_post_data', function ($data) {
    return ($data['post_type'] === 'notice' && !empty($_POST['signed']) ? ['post_excerpt' => "From $_POST[signed]"] : []) + $data;
});

// What is shown is not what is stored.
harbour_box('expiry', 'notice', function ($post, $meta) {
    echo '<label>Expires <input name="expires" value="', $meta('_expires') ? gmdate('d/m/Y', (int) $meta('_expires')) : '', '"></label>';
}, fn ($id) => update_post_meta($id, '_expires', (int) strtotime(strtr($_POST['expires'], '/', '-') . ' noon UTC') * (int) (bool) $_POST['expires']));

add_action('add_meta_boxes_wreck', function () {
    $text = fn ($key) => fn ($post) => printf('<label>%s <input name="%1$s" value="%s"></label>', $key, esc_attr(get_post_meta($post->ID, "_$key", true)));
    $boxes = [
        'warns' => fn ($post) => $text('depth')($post) + $GLOBALS['absent']['member'] + print('<b>Notice</b>'),
        'throws' => fn () => strlen([]),
        'exits' => fn () => exit('Goodbye'),
        'dies' => fn () => wp_die('Not here'),
        'declares' => function ($post) use ($text) {
            // phpcs:ignore
            function harbour_declared_inside() {}
            $text('cargo')($post);
        },
        'writes' => function ($post) use ($text) {
            update_option('blogname', 'Written by a box');
            wp_insert_post(['post_title' => 'Written by a box']);
            $GLOBALS['wpdb']->query("UPDATE {$GLOBALS['wpdb']->posts} SET menu_order = menu_order + 1");
            add_post_meta($post->ID, 'drawn', 'again');
            $text('year')($post);
        },
    ];
    array_walk($boxes, fn ($print, $id) => add_meta_box($id, ucfirst($id), $print));
});
add_action('save_post_wreck', fn ($id) => check_admin_referer('throws', 'throws_nonce') && update_post_meta($id, '_cause', $_POST['cause']));
add_action('save_post_wreck', function ($id) {
    foreach (['depth', 'cargo', 'year', 'finder'] as $name) {
        update_post_meta($id, "_$name", trim($_POST[$name] ?? ''));
    }
});

// An object that is made for the screen, and keeps what it has read.
add_action('add_meta_boxes_wreck', fn () => add_meta_box('value', 'Value', [new class {
    private $worth;

    public function show($post)
    {
        $this->worth ??= (object) ['amount' => get_post_meta($post->ID, '_worth', true)];
        echo '<label>Worth <input name="worth" value="', esc_attr($this->worth->amount), '"></label>';
    }
}, 'show']));
add_action('save_post_wreck', fn ($id) => update_post_meta($id, '_worth', (int) ($_POST['worth'] ?? 0)));
