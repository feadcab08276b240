<?php

require_once __DIR__ . '/../../field-plugins/stories.php';

$fixtures = dirname(__DIR__, 2) . '/field-plugins';

withPlugins('CMB2', [['CMB2/init.php', 'cmb2/init.php'], "$fixtures/cmb2-boxes.php"], function () use ($fixtures) {
    furnishSite();
    $before = content();
    $boxes = boxesOf('cmb2');
    test('CMB2: describing changes nothing, and names what it leaves out', function () use ($boxes, $before) {
        same($before, content());
        same(['cmb2:unmapped' => ['_broadcast', '_stars', '_pence', '_elsewhere', '_thumbnail', '_props[][worth]']], missingFrom($boxes));
        same(false, isset($boxes['cmb2:visitors']), 'a box that only the front end shows:');
        same(['wide.php'], $boxes['cmb2:wide']['show']['templates']);
        same(['foyer.php'], $boxes['cmb2:foyer']['show']['templates'], 'a callback that looks at the template:');
        same(['on' => 'post', 'types' => ['page']], $boxes['cmb2:sections']['show'], 'a callback that a new page satisfies:');
        same(false, isset($boxes['cmb2:welcome']), 'the front page of a site that has none:');
        same([2], $boxes['cmb2:notices:_sample_note']['show']['ids'], "a field's callback:");
    });

    $stories = [story('CMB2', 'post/play', require "$fixtures/cmb2-edits.php", ['as' => 'editor'])];
    $stories[] = story('CMB2 on a term', 'term/stage', [
        'an edit' => [
            'values' => ['_capacity' => '80 <b>seats</b>', '_plan' => 9003, '_suits' => ['first-mood', 'second-mood']],
            'admin' => ['_plan' => upload('notes.pdf'), '_plan_id' => 9003, '_suits[]' => ['first-mood', 'second-mood']],
            'reads' => ['_capacity' => '80 seats', '_plan' => chosenFile(9003)],
            'expect' => ['_capacity' => '80 seats', '_plan_id' => '9003', '_suits' => serialize(['first-mood', 'second-mood'])],
        ],
        'a bare edit' => ['columns' => ['description=Upstairs'], 'admin' => ['description' => 'Upstairs'], 'expect' => ['_capacity' => '80 seats']],
    ], ['as' => 'editor', 'make' => function () {
        register_taxonomy('stage', 'play');
        return newTerm('stage');
    }]);
    differential('CMB2 on a new term', 'term/stage', [
        'admin' => ['tag-name' => 'Attic', '_capacity' => '<i>12</i>'],
        'fieldwork' => ['name=Cellar', 'meta._capacity=<i>12</i>'],
        'expect' => ['_capacity' => '12'],
    ]);
    story('CMB2 on a user', 'user', [
        'an edit' => [
            'values' => ['_voice' => ' <b>Alto</b>', '_tours' => true], 'admin' => ['_tours' => 'on'],
            'expect' => ['_voice' => 'Alto', '_tours' => 'on'],
        ],
        'a bare edit' => ['columns' => ['first_name=Ada'], 'admin' => ['first_name' => 'Ada'], 'expect' => ['_tours' => 'on']],
    ], ['make' => fn () => newUser()]);
    story('CMB2 on a comment', 'comment', [
        'an edit' => ['values' => ['_seat' => ' <b>C4</b>', '_verdict' => 'b'], 'expect' => ['_seat' => 'C4', '_verdict' => 'b']],
    ], ['as' => 'editor', 'make' => fn () => newComment(1)]);
    story('CMB2 on a template', 'post/page', [
        'an edit' => ['values' => ['_bar' => '<b>Open</b>', '_notice' => 'Quiet'], 'expect' => ['_bar' => 'Open', '_notice' => 'Quiet']],
    ], ['as' => 'editor', 'make' => fn () => newPost(['post_type' => 'page'], [], ['_wp_page_template' => 'foyer.php'])]);

    $house = [
        'as' => 'editor', 'path' => 'admin.php?page=theatre_house', 'form' => '//form[@id="house"]',
        'options' => '^theatre_', 'button' => ['submit-cmb', 'Save'],
    ];
    $filled = ['motto' => 'Backstage', 'logo_id' => '9001', 'logo' => upload('one.png'), 'dark' => 'on', 'home_stage' => 'first-stage'];
    $filled['hours'] = [['day' => 'Friday', 'from' => '06:00 PM']];
    differentialOptions('CMB2 on an options page', 'theatre_house', $house + [
        'admin' => [
            'motto' => '<b>Backstage</b>', 'logo' => upload('one.png'), 'logo_id' => 9001, 'dark' => 'on', 'home_stage' => 'first-stage',
            'hours[0][day]' => 'Friday', 'hours[0][from]' => '06:00 PM',
        ],
        'fieldwork' => assignments(['values' => [
            'motto' => '<b>Backstage</b>', 'logo' => 9001, 'dark' => true, 'home_stage' => 'first-stage', 'hours' => [['day' => 'Friday', 'from' => '18:00']],
        ]]),
        'expect' => ['theatre_house' => serialize($filled), 'theatre_motto_changed' => 'yes'],
    ]);
    differentialOptions('CMB2 on an options page: one member is cleared', 'theatre_house', $house + [
        'admin' => ['dark' => null],
        'fieldwork' => ['meta.dark:=false'],
        'expect' => ['theatre_house' => serialize(array_diff_key($filled, ['dark' => true]))],
    ]);

    // The list of time zones is PHP's, and changes with it.
    $boxes['cmb2:dates']['fields'][6]['choices'] = [['value' => 'Europe/Lisbon', 'label' => 'Europe/Lisbon']];
    checkRecording('cmb2', array_values($boxes), $stories);
    require "$fixtures/cmb2-guards.php";
});

withPlugins("CMB2's examples", [['CMB2/init.php', 'cmb2/init.php'], ['CMB2/example-functions.php', 'cmb2/example-functions.php']], function () {
    furnishSite();
    $demo = fn ($values) => array_combine(preg_replace('/^(\+?)/', '$1yourprefix_demo_', array_keys($values)), $values);
    test("CMB2's examples: only the taxonomies that pages do not have are missing", function () use ($demo) {
        $missing = array_keys($demo(['text_taxonomy_radio' => 1, 'taxonomy_select' => 1, 'multitaxonomy' => 1]));
        same(['cmb2:yourprefix_demo_metabox' => $missing], missingFrom(boxesOf('cmb2')));
    });
    story("CMB2's examples", 'post/page', [
        'a create' => [
            'columns' => ['title=Example'],
            'admin' => ['post_title' => 'Example'],
            'expect' => $demo(['colorpicker' => '#ffffff', 'readonly' => []]),
        ],
        'every field' => [
            'values' => $demo([
                'textsmall' => 'a', 'textmedium' => 'b\\c', 'render_row_cb' => '<i>d</i>', 'url' => 'example.com',
                'email' => 'e@example.com', 'time' => '21:05',
                'timezone' => 'Asia/Tokyo', 'textdate' => '2026-12-01', 'textdate_timestamp' => '2026-12-02', 'datetime_timestamp' => '2026-12-03 08:00:00',
                'textmoney' => '9', 'colorpicker' => '#123456', 'textarea' => 'f', 'textareasmall' => 'g', 'textarea_code' => '<h>', 'select' => 'custom',
                'radio_inline' => 'none', 'radio' => 'option2', 'checkbox' => true, 'multicheckbox' => ['check1', 'check3'], 'wysiwyg' => '<p>i</p>',
                'image' => 9001, 'file_list' => [9003], 'embed' => 'https://example.com/j', 'parameters' => 'k',
            ]) + ['yourprefix_rest_text' => 'l', 'yourprefix_group_demo' => [['title' => 'm', 'image' => 9002]]],
            'admin' => $demo([
                'time' => '09:05 PM', 'textdate' => '12/01/2026', 'textdate_timestamp' => '12/02/2026', 'datetime_timestamp[date]' => '12/03/2026',
                'datetime_timestamp[time]' => '08:00 AM', 'checkbox' => 'on', 'multicheckbox[]' => ['check1', 'check3'], 'image' => upload('one.png'),
                'image_id' => 9001, '+file_list[9003]' => upload('notes.pdf'),
            ]) + ['yourprefix_group_demo[0][title]' => 'm', 'yourprefix_group_demo[0][image]' => upload('two.png'),
            'yourprefix_group_demo[0][image_id]' => 9002],
            'expect' => $demo(['render_row_cb' => 'd', 'url' => 'https://example.com', 'textmoney' => '9.00', 'image_id' => '9001']),
        ],
        'a bare title edit' => ['columns' => ['title=Again'], 'admin' => ['post_title' => 'Again'], 'expect' => $demo(['checkbox' => 'on'])],
    ], ['as' => 'editor']);
    story("CMB2's example on a user", 'user', ['an edit' => [
        'values' => ['yourprefix_user_avatar' => 9001, 'yourprefix_user_twitterurl' => 'example.com/ada'],
        'admin' => ['yourprefix_user_avatar' => upload('one.png'), 'yourprefix_user_avatar_id' => 9001],
        'expect' => ['yourprefix_user_twitterurl' => 'https://example.com/ada'],
    ]], ['make' => fn () => newUser()]);
    story("CMB2's example on a term", 'term/category', ['an edit' => [
        'values' => ['yourprefix_term_term_text_field' => '<b>n</b>'],
        'expect' => ['yourprefix_term_term_text_field' => 'n'],
    ]], ['make' => fn () => newTerm()]);
    differentialOptions("CMB2's example options", 'yourprefix_theme_options', [
        'path' => 'admin.php?page=yourprefix_theme_options',
        'form' => '//form[@class="cmb-form"]',
        'button' => ['submit-cmb', 'Save'],
        'options' => '^yourprefix_',
        'admin' => ['bg_color' => '#102030'],
        'fieldwork' => ['meta.bg_color=#102030'],
        'expect' => ['yourprefix_theme_options' => serialize(['bg_color' => '#102030'])],
    ]);
});
