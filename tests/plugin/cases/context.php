<?php

require_once __DIR__ . '/../pages.php';

// An ordinary plugin, whose name sorts ahead of ours.
function withEarlyPlugin($code, $body)
{
    $name = 'a-' . unique() . '.php';
    file_put_contents(WP_PLUGIN_DIR . "/$name", "<?php /* Plugin Name: Early */ $code");
    update_option('active_plugins', [$name, ...get_option('active_plugins')]);
    try {
        $body();
    } finally {
        wp_cache_flush();
        update_option('active_plugins', array_values(array_diff(get_option('active_plugins'), [$name])));
        unlink(WP_PLUGIN_DIR . "/$name");
    }
}

test('a write runs handlers that are added only in wp-admin, and a read is not in wp-admin', function () {
    $code = 'if (is_admin()) {
        add_action("init", fn () => current_user_can("edit_posts") && add_action("admin_init", fn () => add_action(
            "save_post", fn ($id) => defined("REST_REQUEST") || update_post_meta($id, "saved_in", $GLOBALS["pagenow"])
        )));
    }
    add_filter("the_title", fn ($title) => is_admin() ? $title : "Hidden");';
    withEarlyPlugin($code, function () {
        $id = newPost();
        done(setValues('post', $id, ['title' => 'New']));
        same(['post.php'], meta($id, 'saved_in'));
        same('Hidden', record('post', $id, 'author')['values']['title']);
    });
});

test('what else runs on admin_init changes nothing and stops nothing', function () {
    $code = 'add_action("admin_init", fn () => update_option("blogname", "Changed") + wp_insert_post(["post_title" => "x"]));
    add_action("admin_init", fn () => wp_redirect(admin_url("welcome")) && exit);
    add_action("admin_init", fn () => wp_die("No"));
    add_action("admin_init", fn () => print("Hello"));
    add_action("admin_init", fn () => exit);';
    withEarlyPlugin($code, function () {
        $id = newPost();
        $before = content();
        $first = ask('forms');
        same(['boxes' => []], ask("forms?cursor=$first[next]"));
        same($before, content());
        done(setValues('post', $id, ['title' => 'New'], ['as' => 'administrator']));
        outcome('busy', setValues('post', $id, ['title' => 'Newer'], ['as' => 'editor']));
        done(setValues('post', $id, ['title' => 'Newer'], ['as' => 'editor']));
    });
});

test('an account that a plugin keeps out of wp-admin can still write', function () {
    $code = 'add_action("init", fn () => is_admin() && !current_user_can("manage_options") && wp_redirect("/") && exit);';
    withEarlyPlugin($code, function () {
        $author = newUser(['role' => 'author']);
        $password = WP_Application_Passwords::create_new_application_password($author, ['name' => 'Tests'])[0];
        $header = 'Authorization: Basic ' . base64_encode(get_userdata($author)->user_login . ":$password");
        [$id, $options] = [newPost(['post_author' => $author]), ['as' => null, 'headers' => [$header]]];
        same([503, 401], [call('forms', null, $options)['status'], call('forms', null, ['as' => null])['status']]);
        done(setValues('post', $id, ['title' => 'New'], $options));
    });
});

test('the stamp of the forms follows plugins, their files and the account', function () {
    $stamp = fn ($as = 'administrator') => ask('site', null, ['as' => $as])['forms'];
    $stamps = [$stamp(), $stamp('author'), withPlugin('', $stamp)];
    withEarlyPlugin('', function () use (&$stamps, $stamp) {
        $stamps[] = $stamp();
        file_put_contents(WP_PLUGIN_DIR . '/' . get_option('active_plugins')[1], '// Edited', FILE_APPEND);
        $stamps[] = $stamp();
    });
    same([5, $stamps[0]], [count(array_unique($stamps)), $stamp()]);
});

test('for a must-use plugin a request is sent on to wp-admin, unless the last one did not arrive there', function () {
    withPlugin('if (is_admin()) { add_action("save_post", "time", 10, 0); }', function () {
        $first = call('forms');
        same([307, 1], [$first['status'], preg_match('#^Location: /wp-admin/admin-post.php\?rest_route=#m', $first['head'])]);
        same(200, call('forms')['status']);
        same(401, visit('/wp-admin/admin-post.php?rest_route=/fieldwork/v1/forms', null)['status']);
    });
    delete_transient('fieldwork_detour');
});

test('a plugin that fails as it loads is not taken for a wrong password', function () {
    withEarlyPlugin('is_admin() && exit;', function () {
        $reply = call('forms');
        same([500, 'fieldwork_interrupted'], [$reply['status'], $reply['json']['code']]);
    });
});
