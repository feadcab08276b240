<?php

namespace Walks;

describedBoxes();
describedBoxes('author');

test('a value goes through the filters and hooks of a save in wp-admin, and gets its reference', function () {
    $id = walk(['code' => 'old', 'stops' => [['stop' => 'Mill']]]);
    same(['1'], meta($id, 'stop_count'));
    done(send('post/walk', $id, ['code' => 'new', '_code' => 'field_wrong', 'stops' => '', 'stops_0_stop' => null, '_stops_0_stop' => null]));
    same([['NEW'], ['field_code'], ['OLD']], [meta($id, 'code'), meta($id, '_code'), meta($id, 'former_code')]);
    same([[], [], []], [meta($id, 'stop_count'), meta($id, 'stops_0_stop'), meta($id, '_stops_0_stop')]);
});

test('values that are not edited keep their bytes, also when their row moves', function () {
    $script = '<script>count()</script>';
    $gates = [['gate' => $script, 'toll' => '2', 'wind' => 'NW'], ['gate' => 'Stile', 'toll' => '3']];
    $id = walk(['story' => $script, 'gates' => $gates], ['post_author' => account('author')['id']]);
    $odd = ['extras' => 'a:1:{i:4;i:7;}', 'code' => 'lower', 'day' => '1 March', 'summary' => "two\nlines \\"];
    foreach ($odd as $key => $bytes) {
        sql("INSERT INTO wp_postmeta VALUES (NULL, $id, '$key', x'" . bin2hex($bytes) . "')");
    }
    $before = storedRows('post', $id, '/^former_code$/');
    done(send('post/walk', $id, [], 'author', ['title' => 'Renamed']));
    same($before, storedRows('post', $id, '/^former_code$/'));

    $swapped = ['gates_0_gate' => 'Stile', 'gates_0_toll' => '300', 'gates_0_wind' => null];
    $swapped += ['gates_1_gate' => $script, 'gates_1_toll' => '200', 'gates_1_wind' => 'NW'];
    done(send('post/walk', $id, $swapped + ['gates' => '3', 'gates_2_gate' => '<script>x</script>', 'gates_2_toll' => '4'], 'author'));
    $expected = ['story' => $script, 'gates_2_gate' => 'x', 'gates_2_toll' => '400', 'gates_0_wind' => ''] + $swapped + $odd;
    foreach ($expected as $key => $bytes) {
        same([$bytes], meta($id, $key), "$key:");
    }
    same([3, 2, 4], array_column(shown('gates', $id), 'toll'));
});

test('an invalid value refuses the whole write and names its place', function () {
    $id = walk(['stops' => [['stop' => 'Mill']], 'guided' => true, 'guide_name' => 'Wren']);
    $before = content();
    refused('fieldwork_invalid', 'Code: A code has 8 letters at most', send('post/walk', $id, ['code' => 'far too long'], 'administrator', ['title' => 'No']));
    refused('fieldwork_invalid', 'Stops › row 2 › Stop', send('post/walk', $id, ['stops' => '2', 'stops_1_stop' => '']));
    refused('fieldwork_invalid', 'A closed walk cannot be guided', send('post/walk', $id, ['subtitle' => 'Closed']));
    refused('fieldwork_invalid', 'Guide name', send('post/walk', 0, ['guided' => '1'], 'administrator', ['title' => 'No', 'status' => 'publish']));
    refused('fieldwork_too_large', '"stops"', send('post/walk', $id, ['stops' => '999999999']));
    same($before, content());
    done(send('post/walk', $id, ['guided' => '0', 'guide_name' => '']));
});

test('a draft is not validated, and an old mistake holds up only its publishing', function () {
    $draft = walk([], ['post_status' => 'draft']);
    done(send('post/walk', $draft, ['code' => 'far too long']));
    refused('fieldwork_invalid', 'Code', send('post/walk', $draft, [], 'administrator', ['status' => 'publish']));
    $live = walk(['code' => 'far too long']);
    done(send('post/walk', $live, ['subtitle' => 'Mended']));
    same('Mended', shown('subtitle', $live));
    refused('fieldwork_invalid', 'Code', send('post/walk', $live, ['code' => 'still too long']));
});

test('a two-way relationship changes the other side, which the feed reports', function () {
    [$id, $near, $far] = [walk(), walk(), walk()];
    done(send('post/walk', $id, ['nearby' => ["$near"]]));
    $cursor = ask('changes')['cursor'];
    done(send('post/walk', $id, ['nearby' => ["$far"]]));
    same([[], ["$id"]], [shown('nearby', $near, false) ?: [], shown('nearby', $far, false)]);
    same([], array_diff([$near, $far], array_column(ask("changes?cursor=$cursor")['changes'], 'id')));
});

test('fields that save terms set them together, and leave them alone when they are not edited', function () {
    $id = walk(['main_ground' => 941, 'other_ground' => [942]]);
    $terms = fn ($taxonomy) => array_map('intval', storedRows('post', $id)["taxonomy:$taxonomy"] ?? []);
    done(send('post/walk', $id, ['other_ground' => ['943']]));
    same([941, 943], $terms('terrain'));
    done(send('post/walk', $id, ['subtitle' => 'Other'], 'administrator', ['terrain' => [942], 'season' => [931, 932]]));
    same([[942], [931, 932]], [$terms('terrain'), $terms('season')]);
    same([['a:2:{i:0;s:3:"931";i:1;s:3:"932";}'], [931, 932]], [meta($id, 'seasons'), shown('seasons', $id)]);

    $unsaved = walk();
    wp_set_object_terms($unsaved, [941], 'terrain');
    done(send('post/walk', $unsaved, ['subtitle' => 'First']));
    same(['941'], storedRows('post', $unsaved)['taxonomy:terrain']);
});

test('a paginated repeater takes a whole list of rows like any other', function () {
    $id = walk(['log' => [['entry' => 'First'], ['entry' => 'Second'], ['entry' => 'Third']]]);
    done(send('post/walk', $id, ['log' => '2', 'log_0_entry' => 'Third', 'log_2_entry' => null, '_log_2_entry' => null]));
    same([['Third', 'Second'], []], [array_column(shown('log', $id), 'entry'), meta($id, 'log_2_entry')]);
});

test('an edit of a field alone makes a revision that holds it', function () {
    $id = walk(['subtitle' => 'None']);
    done(send('post/walk', $id, ['subtitle' => 'One']));
    done(send('post/walk', $id, ['subtitle' => 'Two']));
    same([['Two'], ['One']], array_map(fn ($revision) => meta($revision, 'subtitle'), array_keys(wp_get_post_revisions($id))));
});

test('removing a key takes the field out of what a theme gets', function () {
    $id = walk(['subtitle' => 'Gone', 'nearby' => [922]]);
    done(send('post/walk', $id, ['subtitle' => null, '_subtitle' => null, 'nearby' => null]));
    same([[], [], false], [meta($id, 'subtitle'), meta($id, 'nearby'), in_array($id, shown('nearby', 922, false) ?: [])]);
});

test('each write of a batch has its own form', function () {
    [$first, $second, $page] = [walk(['subtitle' => 'A']), walk(['subtitle' => 'B']), newPost(['post_type' => 'page'])];
    $results = writeAll([
        change('post/walk', $first, ['meta' => ['code' => texts('far too long')]]),
        change('post/walk', $first, ['meta' => ['subtitle' => texts('B')]]),
        change('post/walk', $second, ['meta' => ['code' => texts('b')]]),
        change('post/page', $page, ['values' => ['title' => 'Plain']]),
    ]);
    same(['refused', 'done', 'done', 'done'], array_column($results, 'outcome'));
    same([['B'], ['']], [meta($first, 'subtitle'), meta($first, 'code')]);
    same([['B'], ['B'], []], [meta($second, 'subtitle'), meta($second, 'code'), meta($page, 'subtitle')]);
});

test('the description is asked for again when a group in the database changes', function () {
    $stamp = ask('site')['forms'];
    same($stamp, ask('site')['forms']);
    $note = acf_get_field('field_note');
    acf_update_field(['label' => 'Remark'] + $note);
    same([false, 'Remark'], [$stamp === ask('site')['forms'], describedBoxes()['acf:group_notes']['fields'][0]['label']]);
    acf_update_field($note);
});
