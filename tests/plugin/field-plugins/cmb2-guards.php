<?php

// Where a save with CMB2's boxes must do less than wp-admin's, and what an account must not reach.

$asEditor = ['as' => 'editor'];
$play = fn ($meta = []) => newPost(['post_type' => 'play'], [], $meta);
$typed = function ($value) use (&$typed) {
    $pair = fn ($key) => [is_int($key) ? ['i' => "$key"] : ['s' => $key], $typed($value[$key])];
    return is_array($value) ? ['a' => array_map($pair, array_keys($value))] : ['s' => $value];
};
describedBoxes('editor');

test('CMB2: fields that are not edited keep their bytes', function () use ($play, $asEditor) {
    $id = $play([
        '_tagline' => ' <b>Kept</b> \\ ', '_code' => 'lower', '_price' => '5', '_interval' => 'gone', '_sold_out' => '1', '_opens' => 'soon',
        '_lit' => ['b', 'a', 'b'], '_poster_id' => '77', '_quotes' => 'no list', '_styles' => 'a\\b', '_seats' => 'O:8:"stdClass":0:{}',
        '_cast' => serialize([4 => ['part' => '<i>x</i>', 'retired' => 1]]), '_broadcast' => '{}', '_stars' => '4', '_pence' => '250', '_serial' => '7',
    ]);
    sql("INSERT INTO wp_term_relationships VALUES ($id, 9011, 0), ($id, 9012, 0)");
    update_option("elsewhere_$id", 'kept');
    $before = storedRows('post', $id);
    done(setValues('post/play', $id, ['title' => 'Renamed'], $asEditor));
    same($before, storedRows('post', $id));
    done(write('post/play', $id, ['meta' => ['_warning' => texts('Loud<script>')]], $asEditor));
    same(['_warning' => ['Loud']] + $before, ['_warning' => meta($id, '_warning')] + storedRows('post', $id));
    same('kept', cell("SELECT option_value FROM wp_options WHERE option_name = 'elsewhere_$id'"));
});

test('CMB2: in an edited group, only new values are sanitised, and unknown members move with their rows', function () use ($play, $typed, $asEditor) {
    [$lamp, $rope] = [['item' => '<i>Lamp</i> \\', 'worth' => ['stars' => '<b>4</b>']], ['item' => 'Rope', 'worth' => '1']];
    $id = $play(['_props' => serialize([$lamp, $rope])]);
    done(write('post/play', $id, ['meta' => ['_props' => [$typed([['item' => '<i>Cord</i>'] + $rope, $lamp])]]], $asEditor));
    same([serialize([['item' => 'Cord'] + $rope, $lamp])], meta($id, '_props'));
    refused('fieldwork_invalid', 'worth', write('post/play', $id, ['meta' => ['_props' => [$typed([['worth' => '5'] + $rope])]]], $asEditor));
});

test('CMB2: a value that the field could not hold is refused', function () use ($play, $typed) {
    $id = $play(['_tagline' => 'Kept']);
    foreach ([['_tagline', [$typed(['a'])]], ['_tagline', texts('a', 'b')], ['_cast', texts('a')], ['_cast', [$typed([['part' => ['a']]])]]] as [$key, $rows]) {
        refused('fieldwork_invalid', $key, write('post/play', $id, ['meta' => [$key => $rows]]));
    }
    same(['_tagline' => ['Kept']], storedRows('post', $id));
});

test('CMB2: each write of a batch has its own form', function () use ($play) {
    [$first, $second] = [$play(), $play(['_code' => 'kept'])];
    $writes = [change('post/play', $first, ['meta' => ['_code' => texts('a')]]), change('post/play', $second, ['meta' => ['_room' => texts('b')]])];
    array_map('done', writeAll($writes));
    same([['_code' => ['A']], ['_code' => ['kept'], '_room' => ['b']]], [storedRows('post', $first), storedRows('post', $second)]);
});

test('CMB2: an editor has the protected keys of the fields that they are shown, and no others', function () use ($play, $asEditor) {
    $closed = ['_budget', '_rsvp', '_stars', '_origin', '_founded', '_private'];
    $id = $play(array_fill_keys(['_tagline', '_poster_id', '_serial', ...$closed], '1'));
    same(['_tagline', '_poster_id', '_serial'], array_keys(record('post/play', $id, 'editor')['meta']));
    $page = newPost(['post_type' => 'page'], [], ['_founded' => '1', '_sample_note' => '1']);
    same([], array_keys(record('post/page', $page, 'editor')['meta']));
    foreach ([...$closed, '_serial'] as $key) {
        refused('fieldwork_forbidden', $key, write('post/play', $id, ['meta' => [$key => texts('2')]], $asEditor));
    }
    foreach (['_founded', '_sample_note'] as $key) {
        refused('fieldwork_forbidden', $key, write('post/page', $page, ['meta' => [$key => texts('2')]], $asEditor));
        done(write('post/page', 2, ['meta' => [$key => texts('<b>2</b>')]], $asEditor));
        same(['2'], meta(2, $key));
    }
    done(write('post/play', $id, ['meta' => ['_budget' => texts('<b>2</b>')]]));
    same(['2'], meta($id, '_budget'), "an administrator's box:");
});

test('CMB2: a box that an edit brings up sanitises in the same write', function () use ($asEditor) {
    $id = newPost(['post_type' => 'page']);
    done(write('post/page', $id, ['values' => ['template' => 'foyer.php'], 'meta' => ['_bar' => texts('<b>Open</b>')]], $asEditor));
    same(['Open'], meta($id, '_bar'));
});

test('CMB2: an options page takes its capability, and only its own fields', function () use ($typed, $asEditor) {
    $payments = ['meta' => ['theatre_payments' => [$typed(['till' => '1'])]]];
    refused('fieldwork_unknown_type', 'theatre_payments', write('options/theatre_payments', 1, $payments, $asEditor));
    $stored = ['motto' => ' <b>a\\b</b>', 'legacy' => 'c\\d'];
    update_option('theatre_house', $stored);
    $save = fn ($members) => write('options/theatre_house', 1, ['meta' => ['theatre_house' => [$typed(array_replace($stored, $members))]]], $asEditor);
    refused('fieldwork_invalid', 'legacy', $save(['legacy' => 'e']));
    done($save(['dark' => 'on']));
    same(serialize($stored + ['dark' => 'on']), cell("SELECT option_value FROM wp_options WHERE option_name = 'theatre_house'"));
});

test('CMB2: the stamp follows what callbacks read, and nothing else', function () {
    $stamp = fn () => ask('site')['forms'];
    $before = $stamp();
    describedBoxes();
    newPost();
    same($before, $stamp(), 'after describing, and a post that no callback sees:');
    update_option('venues', ['barn' => 'Barn']);
    $after = $stamp();
    same(false, $after === $before, 'the same after a change to the choices:');
    same([['value' => 'barn', 'label' => 'Barn']], array_column(describedBoxes()['cmb2:choices']['fields'], 'choices', 'key')['_venue']);
    same($after, $stamp(), 'after describing again:');
    wp_update_post(['ID' => 2, 'post_name' => 'renamed']);
    same([false, false], [$stamp() === $after, isset(describedBoxes()['cmb2:notices:_sample_note'])]);
    wp_update_post(['ID' => 2, 'post_name' => 'sample-page']);
    update_option('page_on_front', 2);
    same([2], describedBoxes()['cmb2:welcome']['show']['ids']);
    update_option('page_on_front', 0);
});

test('CMB2: a callback that fails costs only its field or its box', function () use ($play) {
    $file = WPMU_PLUGIN_DIR . '/cmb2-failing.php';
    file_put_contents($file, '<?php add_action("cmb2_admin_init", function () {
        theatre_box("failing", "play", [
            "throws" => ["select", ["options_cb" => function () { throw new Exception("no choices"); }]],
            "exits" => ["select", ["options_cb" => function () { exit; }]],
            "own" => ["select", ["options_cb" => fn ($field) => ["post" . $field->object_id => "This"]]],
            "warns" => ["select", ["options_cb" => function () { echo $undefined, "noise"; return ["a" => "A"]; }]],
        ]);
        theatre_box("nowhere", "play", ["lost" => "text"], ["show_on_cb" => fn () => wp_die("Stop")]);
    });');
    try {
        $boxes = boxesOf('cmb2');
        same(['throws', 'exits', 'own'], missingFrom($boxes)['cmb2:failing']);
        same(['warns'], array_column($boxes['cmb2:failing']['fields'], 'key'));
        same(true, isset($boxes['cmb2:nowhere']['problem'], $boxes['cmb2:texts']));
        $id = $play();
        done(write('post/play', $id, ['meta' => ['warns' => texts('<b>a</b>')]]));
        same(['a'], meta($id, 'warns'));
    } finally {
        unlink($file);
    }
});
