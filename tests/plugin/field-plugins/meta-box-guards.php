<?php

// Where a save with Meta Box's boxes must do less than wp-admin's, and what an account must not reach.

$asEditor = ['as' => 'editor'];
$plant = fn ($meta = []) => newPost(['post_type' => 'plant'], [], $meta);
$traces = '/^(label|former_names)$/';
describedBoxes('editor');

test('Meta Box: fields that are not edited keep their bytes', function () use ($plant, $asEditor, $traces) {
    $id = $plant([
        '_latin' => ' <b>Kept</b> \\ ', '_batch' => 'lower', '_story' => 'No paragraph', '_light' => 'gone', '_edible' => 'yes', '_pruned' => 'soon',
        '_petals' => 'a:1:{i:0;i:1;}', '_tried_in' => ['shade', 'gone'], '_facts' => 'no list', '_found_at' => '1,2', '_intake' => '<i>',
        '_gate_code' => 'hashed', '_stock_number' => ' 7', '_scent' => 'musk', '_source' => 'O:8:"stdClass":0:{}',
    ]);
    $before = storedRows('post', $id);
    done(setValues('post/plant', $id, ['title' => 'Renamed'], $asEditor));
    same($before, storedRows('post', $id, $traces));
    done(write('post/plant', $id, ['meta' => ['_care' => texts('Water<script>')]], $asEditor));
    same(['_care' => ['Water']] + $before, ['_care' => meta($id, '_care')] + storedRows('post', $id, $traces));
});

test('Meta Box: each write of a batch has its own form', function () use ($plant, $traces) {
    [$first, $second] = [$plant(), $plant(['_edible' => '1'])];
    array_map('done', writeAll([
        change('post/plant', $first, ['meta' => ['_batch' => texts('a'), '_edible' => texts('1')]]),
        change('post/plant', $second, ['meta' => ['_edible' => texts('0')]]),
    ]));
    same([['_batch' => ['A'], '_edible' => ['1']], ['_edible' => ['0']]], [storedRows('post', $first, $traces), storedRows('post', $second, $traces)]);
});

test('Meta Box: an editor has the protected keys of the fields that they are shown, and no others', function () use ($plant, $asEditor) {
    $closed = ['_cost', '_gate_code', '_scent', '_intake', '_private'];
    $id = $plant(array_fill_keys(['_latin', '_stock_number', ...$closed], '1'));
    same(['_latin', '_stock_number'], array_keys(record('post/plant', $id, 'editor')['meta']));
    foreach ([...$closed, '_stock_number'] as $key) {
        refused('fieldwork_forbidden', $key, write('post/plant', $id, ['meta' => [$key => texts('2')]], $asEditor));
    }
    refused('fieldwork_forbidden', '_latin', write('post/post', newPost(), ['meta' => ['_latin' => texts('2')]], $asEditor));
    done(write('post/plant', $id, ['meta' => ['_cost' => texts('<b>2</b>')]]));
    same(['2'], meta($id, '_cost'), "an administrator's box:");
});

test('Meta Box: a file that it attaches to the post is in the feed', function () use ($plant) {
    $id = $plant();
    $file = wp_insert_attachment(['post_title' => 'Loose', 'post_mime_type' => 'image/png'], 'loose.png');
    $fed = fedBy(fn () => done(write('post/plant', $id, ['meta' => ['_photos' => texts("$file")]])));
    same(["$id", true], [postRow($file)['post_parent'], in_array("post/attachment/$file", $fed, true)]);
});
