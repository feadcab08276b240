<?php

use Fieldwork\Fields\{Form, Subject};

$model = [
    'field_sets.address' => ['fields' => [
        field('abroad', 'toggle'),
        field('land', 'text', ['when' => [['field' => 'abroad', 'value' => true]]]),
        field('lines', 'repeater', ['fields' => [field('t', 'text', ['when' => [['field' => 'abroad']]])]]),
    ]],
    'boxes.a' => box('post', 'post', [
        ['type' => 'set', 'set' => 'address', 'key' => 'bill_', 'when' => [['field' => 'land']]],
        ['type' => 'set', 'set' => 'address', 'key' => 'ship_', 'capability' => 'manage_options'],
        field('stops', 'repeater', ['row_title' => 'land', 'fields' => [['type' => 'set', 'set' => 'address', 'key' => 'to_']]]),
    ]),
];
modelTest('a field set is expanded with its prefix, conditions and capability', $model, function () {
    $fields = array_column(formOf(newPost(), 'editor')->boxes()['a']->toJson()['fields'], null, 'key');
    same(['bill_abroad', 'bill_land', 'bill_lines', 'stops'], array_keys($fields));
    same(['land', 'bill_abroad'], array_column($fields['bill_land']['when'], 'field'));
    same(['bill_abroad', 'to_land'], [$fields['bill_lines']['fields'][0]['when'][0]['field'], $fields['stops']['row_title']]);
});

$model = ['boxes.a' => box('post', 'post', [
    field('isbn', 'text', ['label' => 'ISBN', 'sanitize' => ['digits'], 'min' => 3]),
    field('stock', 'number', ['default' => 5]),
    field('note', 'text', ['required' => true]),
    field('site', 'url', ['when' => [['field' => 'stock', 'op' => 'above', 'value' => 9]]]),
    field('secret', 'text', ['capability' => 'manage_options']),
    field(
        'parts',
        'repeater',
        [
            'label' => 'Parts',
            'fields' => [
                field('title', 'text', ['label' => 'Title', 'required' => true, 'sanitize' => ['trim']]),
                field('page', 'post', ['types' => ['page']]),
            ],
        ]
    ),
    field('x', 'text', ['in' => 'opts']),
    field('who', 'user', ['types' => ['author']]),
    field('topics', 'term', ['types' => ['post_tag'], 'multiple' => true, 'storage' => 'taxonomy']),
]), 'boxes.wide' => box('post', 'post', [field('span')], [], ['templates' => ['wide.php']])];
modelTest('valid fields are saved and the others named', $model, function () {
    $form = formOf($id = newPost(), 'editor');
    $changes = ['isbn' => '9-7', 'note' => 'a\\b', 'secret' => 'x', 'span' => 'x', 'site' => 'nonsense', 'parts' => [['title' => 'A'], ['title' => ' ']]];
    $before = content();
    same(['ISBN must have at least 3 characters.', 'Parts, row 2, Title must be filled in.'], array_column($form->validate($changes), 'message'));
    same([['note' => 'required'], [], $before], [flaws($form->missing()), $form->missing(['note' => 'x']), content()]);
    same(['isbn' => 'min', 'parts.1.title' => 'required'], flaws($form->save($changes)));
    $stored = fn () => array_filter(array_map(fn ($key) => meta($id, $key), ['isbn', 'stock', 'note', 'site', 'secret', 'span', 'parts']));
    same([2 => ['a\\b']], $stored());
    same([], $form->save(['isbn' => '9-7-8'], true));
    same([['978'], ['5'], ['a\\b']], $stored());
    (new Form(Subject::withId('post', $id), ['wide']))->save(['span' => 'x']);
    same(['x'], meta($id, 'span'));
});

modelTest('what an edit leaves alone is neither sanitised nor checked', $model, function () {
    $old = [['title' => ' Loose ', 'page' => 999999], ['title' => '']];
    $form = formOf($id = newPost([], [], ['parts' => serialize($old), 'isbn' => 'n/a']));
    $values = $form->values();
    same(['parts.2.title' => 'required'], flaws($form->validate(['parts' => [...$values['parts'], ['title' => '']]])));
    same([], $form->save(['parts' => [['title' => ' New '], ...$values['parts']]] + $values));
    same([[serialize([['title' => 'New', 'page' => ''], ...$old])], ['n/a']], [meta($id, 'parts'), meta($id, 'isbn')]);
});

modelTest('data of another shape is not overwritten', $model, function () {
    $form = formOf($id = newPost([], [], ['opts' => 'a:9:{broken', 'note' => serialize(['a'])]));
    same(['note' => 'stored', 'x' => 'stored'], flaws($form->save(['x' => 'a', 'note' => 'b'])));
    same([['a:9:{broken'], [serialize(['a'])]], [meta($id, 'opts'), meta($id, 'note')]);
});

modelTest('references must exist and be of the right type', $model, function () {
    $form = formOf($id = newPost(['post_author' => account('author')['id']]), 'author');
    $part = fn ($page) => ['title' => 'A', 'page' => $page];
    $parts = [
        $part(newPost(['post_type' => 'page'])),
        $part($id),
        $part(999999),
        $part(newPost(['post_type' => 'page', 'post_status' => 'private', 'post_author' => 1])),
    ];
    same(
        array_fill_keys(['parts.1.page', 'parts.2.page', 'parts.3.page', 'who', 'topics'], 'reference'),
        flaws($form->save(['parts' => $parts, 'who' => 1, 'topics' => [newTerm()]]))
    );
    same([], $form->save(['who' => account('author')['id'], 'topics' => [$tag = newTerm('post_tag')]]));
    same([[$tag], [], [$tag]], [wp_get_post_tags($id, ['fields' => 'ids']), meta($id, 'topics'), $form->values()['topics']]);
});

$piped = fn ($key, $type, $to, $direction, $more = []) => field($key, $type, ['pipe' => ['to' => $to, 'direction' => $direction] + $more]);
$model = ['boxes.a' => box('post', 'page', [
    $piped('name', 'text', 'title', 'write', ['write' => ['upper']]), $piped('blurb', 'text', 'excerpt', 'read', ['read' => ['title']]),
    $piped('path', 'text', 'slug', 'both'), $piped('day', 'date', 'date', 'both'), $piped(
        'rank',
        'number',
        'order',
        'both'
    ), $piped('above', 'post', 'parent', 'both'),
])];
modelTest('pipes reach the columns without another save', $model, function () {
    $parent = newPost(['post_type' => 'page']);
    newPost(['post_type' => 'page', 'post_name' => 'taken', 'post_parent' => $parent]);
    $form = formOf($id = newPost(['post_type' => 'page', 'post_name' => 'old', 'post_excerpt' => 'an old tale', 'post_date' => '2020-01-02 03:04:05']));
    same(['name' => '', 'blurb' => 'An Old Tale', 'path' => 'old', 'day' => '2020-01-02', 'rank' => '0', 'above' => null], $form->values());
    $saves = did_action('save_post');
    same([], $form->save(['name' => "it's 100%s a\\b", 'blurb' => 'own', 'path' => 'Taken', 'day' => '2021-05-06', 'rank' => '-3', 'above' => $parent]));
    $columns = [
        'post_date' => '2021-05-06 03:04:05',
        'post_title' => "IT'S 100%S A\\B",
        'post_excerpt' => 'an old tale',
        'post_name' => 'taken-2',
        'post_parent' => "$parent",
        'menu_order' => '-3',
    ];
    same([$columns, $saves], [array_intersect_key(postRow($id), $columns), did_action('save_post')]);
    same([["it's 100%s a\\b"], ['own'], [], 'own'], [meta($id, 'name'), meta($id, 'blurb'), meta($id, 'path'), $form->values()['blurb']]);
    same(['above' => 'reference'], flaws(formOf($parent)->save(['above' => $id, 'day' => ''])));
    $form->save(['day' => '2099-01-01']);
    same(['future', true], [postRow($id)['post_status'], (bool) wp_next_scheduled('publish_future_post', [$id])]);
    formOf($id, 'author')->save(['name' => '<script>a</script>']);
    same('A', postRow($id)['post_title']);
});

$model = [
    'boxes.a' => box(
        'post',
        'post',
        [
            field('_page_id', 'relationship', ['types' => ['page'], 'max' => 2, 'reverse' => ['key' => 'posts', 'label' => 'Posts']]),
            $piped('main', 'post', 'relationship:_page_id', 'both'),
        ]
    ),
    'boxes.b' => box('post', 'page', [['multiple' => true] + $piped('copy', 'post', 'relationship:posts', 'write')]),
];
modelTest('a relationship is edited from either side, on posts that the account may edit', $model, function () {
    [$page, $other] = [newPost(['post_type' => 'page']), newPost(['post_type' => 'page'])];
    $author = ['post_author' => account('author')['id']];
    [$mine, $theirs] = [newPost($author, [], ['_page_id' => "$other"]), newPost(['post_author' => 1], [], ['_page_id' => "$page"])];
    $unseen = newPost(['post_status' => 'private', 'post_author' => 1], [], ['_page_id' => "$page"]);
    $full = newPost($author, [], ['_page_id' => ['1', '2']]);
    $form = formOf($page, 'author');
    $box = $form->boxes()['reverse-posts'];
    same(['side', ['post'], [$theirs]], [$box->context, $box->fields[0]->types, $form->values()['posts']]);
    same([['posts' => 'forbidden'], ['posts' => 'max']], [flaws($form->save(['posts' => [$mine]])), flaws($form->save(['posts' => [$theirs, $full]]))]);
    same([], $form->save(['posts' => [$theirs, $mine]]));
    same([["$other", "$page"], ["$page"], []], [meta($mine, '_page_id'), meta($unseen, '_page_id'), meta($page, 'posts')]);
    same([], $form->save(['copy' => [$theirs]]));
    same([["$other"], $other], [meta($mine, '_page_id'), formOf($mine)->values()['main']]);
    formOf($mine)->save(['main' => $page]);
    same(["$page"], meta($mine, '_page_id'));
});

$model = ['boxes.a' => box('post', ['post', 'page'], [['multiple' => true] + $piped('linked', 'post', 'p2p:posts_to_pages', 'both')])];
modelTest('a pipe and its virtual key reach Posts 2 Posts', $model, function () {
    [$post, $one, $two] = [newPost(), newPost(['post_type' => 'page']), newPost(['post_type' => 'page'])];
    $key = '_p2p.posts_to_pages';
    $link = fn ($type, $id, $rows, $more = []) => write("post/$type", $id, ['meta' => [$key => $rows]] + $more, ['as' => 'editor']);
    refused('fieldwork_invalid', $key, $link('post', $post, texts("$one")));
    same(['linked' => 'reference'], flaws(formOf($post)->save(['linked' => [$one]])));
    sql('CREATE TABLE IF NOT EXISTS wp_p2p (p2p_id SERIAL, p2p_from bigint, p2p_to bigint, p2p_type varchar(44))');
    update_option('has_connections', true);
    $pairs = fn () => array_map('array_values', sql('SELECT p2p_from, p2p_to FROM wp_p2p ORDER BY p2p_id'));
    $fed = fedBy(fn () => same(["$one"], done($link('post', $post, texts("$one")))['record']['meta'][$key]));
    same([[["$post", "$one"]], true], [$pairs(), in_array("post/page/$one", $fed)]);
    same(["$post"], record('post/page', $one, 'editor')['meta'][$key]);
    done($link('page', $two, texts("$post")));
    outcome('stale', $link('post', $post, [], ['expect' => ['meta' => [$key => ["$one"]]]]));
    done($link('post', $post, [['keep' => 1]], ['expect' => ['meta' => [$key => ["$one", "$two"]]]]));
    refused('fieldwork_invalid', '999999', $link('post', $post, texts('999999')));
    refused('fieldwork_invalid', 'cannot connect', $link('post', $post, texts("$two", (string) newPost())));
    same([[["$post", "$two"]], []], [$pairs(), meta($post, $key)]);
    $save = "(new Fieldwork\\Fields\\Form(Fieldwork\\Fields\\Subject::withId('post', $post)))->save(['linked' => [$one]]);";
    same(["[$one]", [["$post", "$one"]]], [elsewhere("$save echo json_encode(fieldwork_get('linked', $post));"), $pairs()]);
    delete_option('has_connections');
});

$flag = ['exclusive' => true];
$model = [
    'boxes.a' => box(
        'post',
        ['post', 'page'],
        [field('_main', 'toggle', $flag), field('lead', 'checkbox', $flag + ['on' => 'yes', 'off' => 'no']), field('top', 'toggle', $flag + ['in' => 'opts'])]
    ),
    'boxes.b' => box('term', 'category', [field('_main', 'toggle', $flag)]),
];
modelTest('an exclusive flag leaves its last holder, whoever writes the row', $model, function () {
    $first = newPost(['post_type' => 'page'], [], ['_main' => '1', 'lead' => 'yes', 'opts' => serialize(['n' => 5, 'top' => '1'])]);
    [$ledger, $second] = [newPost(['post_type' => 'ledger'], [], ['_main' => '1']), newPost(['post_author' => account('author')['id']])];
    $fed = fedBy(fn () => done(write('post', $second, ['meta' => ['_main' => texts('1')]], ['as' => 'author'])));
    same([[], ['1'], ['1'], true], [meta($first, '_main'), meta($second, '_main'), meta($ledger, '_main'), in_array("post/page/$first", $fed)]);
    update_post_meta($second, 'lead', 'no');
    same(['yes'], meta($first, 'lead'));
    update_post_meta($second, 'lead', 'yes');
    formOf($second)->save(['top' => true]);
    same([['no'], [serialize(['n' => 5])]], [meta($first, 'lead'), meta($first, 'opts')]);
    update_term_meta($term = newTerm(), '_main', '1');
    update_term_meta(newTerm(), '_main', '1');
    same([[], ['1']], [meta($term, '_main', 'term'), meta($second, '_main')]);

    update_option('next_holder', $first);
    done(setValues('post', $second, ['title' => 'Guarded'], ['hook' => 'pass-flag save_post']));
    same([['1'], []], [meta($first, '_main'), meta($second, '_main')]);
});

modelTest('of two writers who set an exclusive flag at once, one holds it', $model, function () {
    [$ours, $theirs] = [newPost(), newPost()];
    $write = change('post', $ours, ['meta' => ['_main' => texts('1')]]);
    // Our row is written but not committed when theirs is set.
    $write['meta']['later'] = texts('x');
    done(whilePaused('sanitize_post_meta_later', $write, fn () => update_post_meta($theirs, '_main', '1')));
    same([['1'], []], [meta($ours, '_main'), meta($theirs, '_main')]);
});
