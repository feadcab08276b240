<?php

require_once __DIR__ . '/../../field-plugins/stories.php';

$fixtures = dirname(__DIR__, 2) . '/field-plugins';

withPlugins('Meta Box', ['meta-box/meta-box.php', "$fixtures/meta-box-boxes.php"], function () use ($fixtures) {
    if (call('/wp/v2/types')['status'] !== 200) {
        echo "SKIPPED Meta Box: it does not load. It needs its Composer packages, and a newer WordPress than 6.1\n";
        return;
    }
    furnishSite();
    $before = content();
    $boxes = boxesOf('meta_box');
    test('Meta Box: describing changes nothing, and names what it leaves out', function () use ($boxes, $before) {
        same($before, content());
        same(['meta_box:labels' => ['_print'], 'meta_box:unmapped' => ['_gate_code', '_rootstock', '_scent']], missingFrom($boxes));
    });
    $story = story('Meta Box', 'post/plant', require "$fixtures/meta-box-edits.php", ['as' => 'editor']);
    checkRecording('meta-box', array_values($boxes), [$story]);
    require "$fixtures/meta-box-guards.php";
});
