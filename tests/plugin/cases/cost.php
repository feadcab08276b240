<?php

require_once dirname(__DIR__) . '/pages.php';

// The queries of a visitor's page, once WordPress has stored what it keeps from a first visit.
function queriesOf($path, $isActive)
{
    $code = "register_shutdown_function(fn () => print(' ' . (int) class_exists('Fieldwork\Plugin', false) . ' ' . get_num_queries()));"
        . ($isActive ? '' : "add_filter('option_active_plugins', fn () => []);");
    $page = withPlugin($code, fn () => [visit($path, null), visit($path, null)][1]);
    [$wasLoaded, $queries] = array_slice(explode(' ', $page['text']), -2);
    same([200, $isActive], [$page['status'], (bool) $wasLoaded], $path);
    return (int) $queries;
}

$model = ['boxes.post' => box('post', ['post', 'page'], [field('note'), field('lead', 'checkbox', ['exclusive' => true])])];
modelTest('the plugin adds at most two queries to a page that uses none of it', $model, function () {
    $page = newPost(['post_type' => 'page', 'post_parent' => newPost(['post_type' => 'page'])]);
    $links = [home_url('/'), get_permalink(newPost()), get_permalink($page), get_category_link(1), home_url('/?s=a')];
    $was = get_stylesheet();
    try {
        foreach (['twentytwentyone', 'twentytwentythree'] as $theme) {
            wp_get_theme($theme)->exists() && switch_theme($theme);
            foreach (array_map('wp_make_link_relative', $links) as $path) {
                $added = queriesOf($path, true) - queriesOf($path, false);
                same(true, $added <= 2, "$added more on $path in $theme");
            }
        }
    } finally {
        switch_theme($was);
    }
});

test('a save counts the posts of its terms only when that can change', function () {
    $term = newTerm();
    $id = newPost(['post_category' => [$term]]);
    $count = fn () => (int) cell("SELECT count FROM wp_term_taxonomy WHERE term_id = $term");
    sql("UPDATE wp_term_taxonomy SET count = 7 WHERE term_id = $term");
    done(setValues('post', $id, ['title' => 'Retitled']));
    same(7, $count());
    done(setValues('post', $id, ['status' => 'draft']));
    same(0, $count());
    done(setValues('post', $id, ['status' => 'publish']));
    same(1, $count());
    done(setValues('post', $id, ['categories' => [1]]));
    same(0, $count());
});
