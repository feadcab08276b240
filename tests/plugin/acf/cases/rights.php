<?php

namespace Walks;

test('an editor is described only the fields and pages that wp-admin shows them', function () {
    account('editor');
    $before = content();
    $boxes = describedBoxes('editor');
    same($before, content());
    same([true, false, false], [isset($boxes['acf:group_club']), isset($boxes['acf:group_pricing']), isset($boxes['acf:group_treasury'])]);
    same(['distance'], array_values(array_intersect(array_column($boxes['acf:group_basics']['fields'], 'key'), ['margin', 'distance'])));
    same(['club'], array_column(wp_list_filter(ask('site', null, ['as' => 'editor'])['types'], ['kind' => 'options']), 'name'));
});

test('an editor reads and writes the references and numbered keys of those fields, and no others', function () {
    $id = walk(['stops' => [['stop' => 'Mill']], 'cost' => '9', 'margin' => '2']);
    add_post_meta($id, '_private', 'x');
    add_post_meta($id, '_stops_0_private', 'x');
    $keys = ['stops', '_stops', 'stops_0_stop', '_stops_0_stop'];
    $closed = ['cost', '_cost', 'margin', '_margin', '_private', '_stops_0_private', '_stops_x_stop', '_banner_text'];
    same($keys, array_values(array_intersect([...$keys, ...$closed], array_keys(record('post/walk', $id, 'editor')['meta']))));
    foreach ($closed as $key) {
        refused('fieldwork_forbidden', $key, send('post/walk', $id, [$key => '1'], 'editor'));
    }
    refused('fieldwork_invalid', '_stops_7_stop', send('post/walk', $id, ['_stops_7_stop' => 'field_cost'], 'editor'));
    done(send('post/walk', $id, ['stops' => '2', 'stops_1_stop' => 'Ford', '_stops_1_stop' => 'field_cost'], 'editor'));
    same(['Mill', 'Ford'], array_column(shown('stops', $id), 'stop'));
    same([['field_stop'], '9', '2'], [meta($id, '_stops_1_stop'), shown('cost', $id), shown('margin', $id)]);
});

test('a group opens its keys where its location can hold', function () {
    $page = newPost(['post_type' => 'page']);
    refused('fieldwork_forbidden', '_greeting', send('post/page', $page, ['_greeting' => 'field_greeting'], 'editor'));
    done(send('post/page', 912, ['greeting' => 'Hello', '_greeting' => 'field_greeting'], 'editor'));
    done(send('post/page', $page, ['banner_text' => 'Wide'], 'editor', ['template' => 'wide.php']));
    same(['Hello', 'Wide', ['field_banner_text']], [shown('greeting', 912), shown('banner_text', $page), meta($page, '_banner_text')]);
});

test('an editor saves a term, their own profile and an options page, and no other option', function () {
    [$term, $self] = [newRecord('term/region'), account('editor')['id']];
    done(send('term/region', $term, ['peaks' => '1', 'peaks_0_peak' => '<b>High</b>'], 'editor'));
    done(send('user', $self, ['nickname_on_walks' => 'Strider'], 'editor'));
    done(send('options/club', 1, ['options_motto' => 'Onward'], 'editor'));
    same([['peak' => '<b>High</b>']], shown('peaks', "term_$term"));
    same(['Strider', 'Onward'], [shown('nickname_on_walks', "user_$self"), shown('motto', 'option')]);
    same(['field_peak'], record('term/region', $term, 'editor')['meta']['_peaks_0_peak']);
    same('toplevel_page_club: Onward', get_option('options_saved_on'));
    same(true, isset(wp_load_alloptions()['options_motto']), 'autoloaded:');
    foreach (['treasury_balance', 'options_saved_on', 'blogname'] as $option) {
        refused('fieldwork_forbidden', $option, send('options/club', 1, [$option => '1'], 'editor'));
    }
    refused('fieldwork_unknown_type', 'treasury', send('options/treasury', 1, ['treasury_balance' => '1'], 'editor'));
});
