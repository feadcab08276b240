<?php

$model = [
    'options_pages.shop' => ['title' => 'Shop'],
    'boxes.shop' => box(
        'options',
        'shop',
        [
            field('slogan', 'text', ['default' => 'Hi']),
            field('hours', 'repeater', ['storage' => 'rows', 'fields' => [field('day')]]),
            field('pin', 'text', ['capability' => 'read']),
        ]
    ),
    'boxes.post' => box('post', ['post', 'ledger'], [
        field('t'), field('area', 'textarea'), field('html', 'rich_text'), field('url', 'url'), field('link', 'link'), field(
            'on',
            'toggle',
            ['default' => true]
        ),
        field('kinds', 'checkbox_set', ['storage' => 'comma', 'choices' => [['value' => 'a', 'label' => 'A<'], ['value' => 'b']]]),
        field('pages', 'relationship', ['types' => ['page'], 'reverse' => ['key' => 'posts']]), field('cost', 'text', ['capability' => 'read']),
        field('name', 'text', ['pipe' => ['to' => 'title', 'direction' => 'both', 'read' => ['upper']]]),
        field('rows', 'repeater', ['fields' => [field('g', 'group', ['fields' => [field('inner', 'repeater', ['fields' => [field('n', 'post')]])]])]]),
    ]),
    'boxes.term' => box('term', 'category', [field('t')]),
    'boxes.user' => box('user', [], [field('t')]),
    'boxes.comment' => box('comment', [], [field('t')]),
];
modelTest('fieldwork_get gives typed values, without hidden rows', $model, function () {
    $page = newPost(['post_type' => 'page']);
    $rows = [['_hidden' => '1'], ['g' => ['inner' => [['n' => '4', '_hidden' => '1'], ['n' => '5']]]]];
    $id = newPost(['post_title' => 'abc'], [], ['t' => '<x>', 'kinds' => 'a,b', 'pages' => "$page", 'rows' => serialize($rows), 'other' => 'x']);
    newPost(['post_status' => 'draft'], [], ['pages' => "$page"]);
    wp_set_current_user(0);
    $expected = [
        't' => '<x>',
        'on' => true,
        'kinds' => ['a', 'b'],
        'pages' => [$page],
        'name' => 'ABC',
        'link' => null,
        'rows' => [['g' => ['inner' => [['n' => 5]]]]],
        'other' => null,
    ];
    fieldwork_get('t', $id);
    $queries = get_num_queries();
    foreach ($expected as $key => $value) {
        same($value, fieldwork_get($key, $id), $key);
    }
    same([$queries, [$id]], [get_num_queries(), fieldwork_get('posts', $page)]);
    $GLOBALS['post'] = get_post($id);
    same(['<x>', null, null], [fieldwork_get('t'), fieldwork_get('t', 0), fieldwork_get('t', 999999)]);
    unset($GLOBALS['post']);
    foreach (['term' => get_term(newTerm()), 'user' => get_userdata(newUser()), 'comment' => get_comment(newComment($id))] as $kind => $object) {
        add_metadata($kind, $object->term_id ?? $object->comment_ID ?? $object->ID, 't', $kind);
        same($kind, fieldwork_get('t', $object));
    }
});

modelTest('fieldwork_option reads what the form saved', $model, function () {
    same(['Hi', null, null], [fieldwork_option('slogan'), fieldwork_option('slogan', 'other'), fieldwork_option('blogname')]);
    $form = new Fieldwork\Fields\Form(new Fieldwork\Fields\Subject('options', 'shop', 1));
    same([], $form->save(['slogan' => '', 'hours' => [['day' => 'Mon', '_hidden' => true], ['day' => 'Tue']]]));
    same(['', [['day' => 'Tue']]], [fieldwork_option('slogan', 'shop'), fieldwork_option('hours')]);
    same([['day' => 'Mon', '_hidden' => '1'], ['day' => 'Tue']], unserialize(cell("SELECT option_value FROM wp_options WHERE option_name = 'hours'")));
});

modelTest('the shortcode escapes by type', $model, function () {
    $pages = [newPost(['post_type' => 'page', 'post_title' => 'Open']), newPost(['post_type' => 'page', 'post_status' => 'draft'])];
    $cases = [
        't' => ['<b>"[members]', '&lt;b&gt;&quot;&#091;members&#093;'],
        'area' => ["<a\nb", "&lt;a<br />\nb"],
        'html' => ['<b onclick="x">a</b>', "<p><b>a</b></p>\n"],
        'url' => ['javascript:alert(1)', ''],
        'link' => [
            serialize(['url' => '/a?b&c"', 'title' => '<i>', 'target' => '_blank']),
            '<a href="/a?b&#038;c" target="_blank" rel="noopener">&lt;i&gt;</a>',
        ],
        'on' => ['', 'No'],
        'kinds' => ['a,b', 'A&lt;, b'],
        'pages' => [array_map('strval', $pages), 'Open'],
        'rows' => [serialize([[]]), ''],
    ];
    $id = newPost([], [], array_map('current', $cases));
    wp_set_current_user(0);
    foreach ($cases as $key => [, $html]) {
        same($html, do_shortcode("[fieldwork key=\"$key\" post=\"$id\"]"), $key);
    }
});

modelTest('the shortcode tells a contributor nothing closed', $model, function () {
    $meta = ['t' => 'text', 'cost' => '9', 'other' => 'x'];
    $own = newPost(['post_status' => 'draft', 'post_author' => account('contributor')['id']], [], $meta);
    $closed = array_map(
        fn ($fields) => newPost($fields + ['post_author' => 1], [], $meta),
        [['post_status' => 'draft'], ['post_status' => 'private'], ['post_password' => 'p'], ['post_type' => 'ledger']]
    );
    update_option('slogan', '<Hi>');
    update_option('pin', '1234');
    wp_set_current_user(account('contributor')['id']);
    $GLOBALS['post'] = get_post($own);
    same('text &lt;Hi&gt; &lt;Hi&gt;', do_shortcode('[fieldwork key="t"] [fieldwork key="slogan" options="shop"] [fieldwork key="slogan" options=""]'));
    $attempts = [
        '',
        'key="cost"',
        'key="other"',
        'key="pin" options="shop"',
        'key="admin_email" options=""',
        'key="t" post="x"',
        ...array_map(fn ($id) => "key=\"t\" post=\"$id\"", $closed),
    ];
    foreach ($attempts as $attributes) {
        same('', do_shortcode("[fieldwork $attributes]"), $attributes);
    }
    unset($GLOBALS['post']);
});
