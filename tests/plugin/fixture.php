<?php

// A must-use plugin: the test site's own types and fields, and the misbehaviour that X-Test-Hook asks for.

add_action('init', function () {
    register_post_type('ledger', ['show_ui' => true, 'supports' => ['title'], 'capability_type' => 'page', 'map_meta_cap' => true]);
    register_post_type('machinery', ['public' => false]);
    if (get_option('has_courses')) {
        register_post_type('course', ['public' => true, 'map_meta_cap' => true]);
    }
    register_taxonomy('shelf', 'ledger', ['show_ui' => true, 'rest_base' => 'status']);
    $inRest = ['show_in_rest' => true, 'single' => true, 'type' => 'string'];
    register_post_meta('post', '_shared', $inRest + ['auth_callback' => fn () => current_user_can('edit_others_posts')]);
    register_post_meta('post', 'shouted', ['sanitize_callback' => fn ($text) => strtoupper($text)]);
    register_post_meta('post', 'margin', ['auth_callback' => fn () => current_user_can('edit_others_posts')]);
    register_meta('user', 'pronouns', $inRest);
});

// The ways in which membership plugins hide text.
add_shortcode('members', fn () => 'Join to read on.');
add_filter('the_title', fn ($title) => str_replace('SECRET', '***', $title));
add_filter('comment_text', fn ($text) => str_replace('SECRET', '***', $text));
add_filter('rest_prepare_post', function ($response, $post) {
    if ($post->post_name === 'paywalled') {
        $response->data['content']['rendered'] = $response->data['excerpt']['rendered'] = 'Pay first.';
    }
    return $response;
}, 10, 2);
add_filter('rest_request_before_callbacks', function ($response, $handler, $request) {
    $isBarred = preg_match('#^/wp/v2/posts/(\d+)#', $request->get_route(), $match) && get_post_field('post_name', $match[1]) === 'barred';
    return $isBarred ? new WP_Error('members_only', 'Members only.', ['status' => 403]) : $response;
}, 10, 3);

require __DIR__ . '/connections.php';

add_filter('comment_flood_filter', '__return_false', 99);
add_filter('theme_page_templates', fn ($templates) => $templates + ['wide.php' => 'Wide']);

[$misbehaviour, $hook] = explode(' ', $_SERVER['HTTP_X_TEST_HOOK'] ?? '') + ['', ''];
$misbehaviours = [
    'fatal' => fn () => trigger_error('A test asked for this.', E_USER_ERROR),
    'exit' => fn () => exit('<p>Goodbye</p>'),
    'throw' => function () {
        throw new RuntimeException('Out of ink');
    },
    'die' => fn () => wp_die('<b>Out of ink</b>'),
    'print' => fn () => print('<p>Saved!</p>'),
    'redirect' => fn () => wp_redirect(home_url('/join')) && exit,
    'dawdle' => fn () => sleep(Fieldwork\Limits::READ_SECONDS),
    'rollback' => fn () => $GLOBALS['wpdb']->query('ROLLBACK'),
    'pause' => fn () => $GLOBALS['wpdb']->query("SELECT GET_LOCK('paused', 0), GET_LOCK('gate', 60)"),
    'nest' => fn () => wp_insert_post(['post_title' => 'A log entry']),
    'resave' => fn ($id) => wp_update_post(['ID' => $id, 'menu_order' => 5]),
    'pass-flag' => fn () => update_post_meta((int) get_option('next_holder'), '_main', '1'),
    'mail' => fn () => update_option('mail_was_sent', 'yes'),
    // What a persistent object cache holds after a change by SQL.
    'stale-cache' => function () {
        $post = get_post((int) get_option('stale_post'));
        $old = ['post_status' => 'publish', 'post_content' => 'Old', 'post_author' => get_current_user_id()];
        wp_cache_set($post->ID, (object) ($old + get_object_vars($post)), 'posts');
        wp_cache_set($post->ID, ['price' => ['old']], 'post_meta');
    },
    'box' => function ($id) {
        update_post_meta($id, 'seen', get_post_meta($id, 'price', true));
        update_post_meta($id, 'featured', isset($_POST['featured']) ? 'on' : 'off');
        update_post_meta($id, 'price', '999');
        delete_post_meta($id, 'subtitle');
        delete_post_meta($id, 'derived');
        add_post_meta($id, 'derived', 'new');
    },
];
add_shortcode('misbehave', function ($attributes) use ($misbehaviours) {
    $misbehaviours[$attributes[0]]();
    return '';
});
if (isset($misbehaviours[$misbehaviour])) {
    // Once only, and ahead of every other callback.
    add_filter($hook, function ($value = null) use ($misbehaviours, $misbehaviour) {
        static $isDone = false;
        if (!$isDone) {
            $isDone = true;
            $misbehaviours[$misbehaviour]($value);
        }
        return $value;
    }, -1000);
}

if ($misbehaviour === 'count-queries') {
    add_filter('query', function ($query) {
        $GLOBALS['ours'] = ($GLOBALS['ours'] ?? 0) + (int) (stripos($query, 'fieldwork') !== false);
        return $query;
    });
    register_shutdown_function(fn () => print("\nqueries of the plugin: $GLOBALS[ours]"));
}
