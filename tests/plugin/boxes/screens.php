<?php

// Terms, profiles, comments and attachments.

add_action('port_add_form_fields', function () {
    wp_nonce_field('add_port', 'port_nonce');
    echo '<div class="form-field"><label for="vhf">Radio channel</label><input id="vhf" name="vhf"></div>';
});
add_action('port_edit_form_fields', function ($term) {
    wp_nonce_field('edit_port', 'port_nonce');
    echo '<tr><th><label for="vhf">Radio channel</label></th><td><input id="vhf" name="vhf" value="', esc_attr(get_term_meta($term->term_id, 'channel', true));
    echo '">';
    echo '<p class="description">Call before entering.</p></td></tr>';
    echo '<tr><th>Tidal</th><td><input type="checkbox" name="tidal" value="yes"', checked(get_term_meta($term->term_id, 'tidal', true), 'yes', false);
    echo '></td></tr>';
});
add_action('created_port', fn ($id) => wp_verify_nonce($_POST['port_nonce'] ?? '', 'add_port') && update_term_meta($id, 'channel', absint($_POST['vhf'])));
add_action('edited_port', function ($id) {
    check_admin_referer('edit_port', 'port_nonce');
    update_term_meta($id, 'channel', absint($_POST['vhf']));
    update_term_meta($id, 'tidal', $_POST['tidal'] ?? 'no');
});

function harbour_profile($user)
{
    echo '<h2>At sea</h2><table class="form-table"><tr><th><label for="ticket">Ticket</label></th><td>';
    echo '<input id="ticket" name="ticket" value="', esc_attr(get_the_author_meta('licence', $user->ID)), '"><br><span class="description">As printed.</span>';
    echo '</td></tr><tr><th>Swims</th><td><label><input type="checkbox" name="swims"', checked($user->swims, 'on', false);
    echo '> Fifty metres</label></td></tr></table>';
}

function harbour_save_profile($id)
{
    check_admin_referer("update-user_$id");
    update_user_meta($id, 'licence', strtoupper(sanitize_text_field($_POST['ticket'])));
    update_user_meta($id, 'swims', $_POST['swims'] ?? '');
}

add_action('show_user_profile', 'harbour_profile');
add_action('edit_user_profile', 'harbour_profile');
add_action('personal_options_update', 'harbour_save_profile');
add_action('edit_user_profile_update', 'harbour_save_profile');
add_filter('user_contactmethods', fn ($methods) => $methods + ['call_sign' => 'Call sign']);

add_action('add_meta_boxes_comment', fn () => add_meta_box('rating', 'Rating', function ($comment) {
    echo '<p>Stars</p>';
    foreach ([1, 2, 3] as $stars) {
        echo "<label><input type='radio' name='stars' value='$stars'", checked(get_comment_meta($comment->comment_ID, 'rating', true), $stars, false);
        echo ">$stars</label>";
    }
}, 'comment', 'normal'));
add_action('edit_comment', fn ($id) => update_comment_meta($id, 'rating', (int) ($_POST['stars'] ?? 0)));

add_filter('attachment_fields_to_edit', fn ($fields, $post) => $fields + [
    'credit' => ['label' => 'Photographer', 'value' => get_post_meta($post->ID, '_credit', true), 'helps' => 'Shown under the picture.'],
], 10, 2);
add_filter('attachment_fields_to_save', function ($post, $attachment) {
    update_post_meta($post['ID'], '_credit', sanitize_text_field($attachment['credit'] ?? ''));
    return $post;
}, 10, 2);
add_action('add_meta_boxes_attachment', fn () => add_meta_box('taken', 'Taken', function ($post) {
    echo '<label>Taken at <input name="taken" value="', esc_attr(get_post_meta($post->ID, '_taken', true)), '"></label>';
}));
add_action('edit_attachment', fn ($id) => update_post_meta($id, '_taken', trim($_POST['taken'] ?? '')));
