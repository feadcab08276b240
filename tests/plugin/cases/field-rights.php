<?php

$guarded = ['capability' => 'edit_others_posts'];
$model = [
    'boxes.open' => box(
        'post',
        'post',
        [field('_open'), field('cost', 'text', $guarded), field('_cost', 'text', $guarded), field('nobody', 'text', ['capability' => 'fly'])]
    ),
    'boxes.guarded' => box('post', 'post', [field('boxed')], $guarded, ['templates' => ['never.php']]),
    'boxes.editors' => box('post', 'post', [field('_editors'), field('plain')], [], ['roles' => ['editor']]),
    'boxes.shared' => box('post', 'post', [field('a', 'text', ['in' => '_both']), field('b', 'text', ['in' => '_both'] + $guarded)]),
    'boxes.term' => box('term', 'category', [field('tint')]),
    'boxes.comment' => box('comment', [], [field('mood')]),
    'boxes.user' => box('user', [], [field('desk')], [], ['roles' => ['author']]),
];
modelTest('a key is open through a field that shows, and closed by a capability', $model, function () {
    $open = [
        'author' => ['_open', 'plain'],
        'editor' => ['_open', 'plain', 'cost', '_cost', 'boxed', '_editors', '_both'],
        'administrator' => ['_open', 'plain', 'cost', '_cost', 'boxed', '_editors', '_both', '_other'],
    ];
    $keys = [...$open['administrator'], 'nobody'];
    foreach ($open as $as => $allowed) {
        $id = newPost(['post_author' => account('author')['id']], [], array_fill_keys($keys, 'old'));
        same($allowed, array_values(array_intersect($keys, array_keys(record('post', $id, $as)['meta']))), $as);
        $results = writeAll(array_map(fn ($key) => change('post', $id, ['meta' => [$key => texts('new')]]), $keys), ['as' => $as]);
        foreach ($keys as $at => $key) {
            same(in_array($key, $allowed) ? ['done', ['new']] : ['refused', ['old']], [$results[$at]['outcome'], meta($id, $key)], "$as $key");
        }
    }
    foreach ([['meta' => ['COST' => texts('x')]], ['expect' => ['meta' => ['cost' => ['new']]]]] as $members) {
        refused('fieldwork_forbidden', 'field', write('post', $id, $members, ['as' => 'author']));
    }
    same([], record('post', newPost([], [], ['_open' => 'x']), 'author')['meta']);
});

modelTest('term, comment and user keys open the same way', $model, function () {
    $cases = [
        ['term/category', newTerm(), 'tint', 'editor'],
        ['comment', newComment(newPost()), 'mood', 'editor'],
        ['user', account('author')['id'], 'desk', 'author'],
    ];
    foreach ($cases as [$type, $id, $key, $as]) {
        same([$key => ['x']], done(write($type, $id, ['meta' => [$key => texts('x')]], ['as' => $as]))['record']['meta']);
        same(['x'], meta($id, $key, typed($type)['kind']));
        refused('fieldwork_forbidden', 'other', write($type, $id, ['meta' => ['other' => texts('x')]], ['as' => $as]));
    }
    refused('fieldwork_forbidden', 'desk', write('user', account('editor')['id'], ['meta' => ['desk' => texts('x')]], ['as' => 'editor']));
});

test('rules judge a record as the write will leave it', function () {
    [$parent, $tag] = [newPost(['post_type' => 'page', 'post_name' => 'range']), newTerm('post_tag', ['name' => 'offer'])];
    $cases = [
        ['page', ['templates' => ['wide.php']], ['template' => 'wide.php'], ['template' => '']],
        ['page', ['parents' => ['range']], ['parent' => $parent], ['parent' => 0]],
        ['post', ['terms' => ['post_tag:offer']], ['tags' => [$tag]], ['tags' => []]],
    ];
    foreach ($cases as [$type, $rules, $showing, $hiding]) {
        withModel(['boxes.a' => box('post', $type, [field('_k')], [], $rules)], function () use ($type, $showing, $hiding) {
            $write = fn ($id, $values, $text, $more = []) => write(
                "post/$type",
                $id,
                $more + ['values' => $values + ['title' => 'T'], 'meta' => ['_k' => texts($text)]],
                ['as' => 'editor']
            );
            refused('fieldwork_forbidden', '_k', $write(0, $hiding, 'a'));
            same(['a'], meta(done($write(0, $showing, 'a'))['id'], '_k'));
            $id = newPost(['post_type' => $type]);
            $unset = ['expect' => ['meta' => ['_k' => []]]];
            refused('fieldwork_forbidden', '_k', $write($id, [], 'a'));
            same(['b'], done($write($id, $showing, 'b', $unset))['record']['meta']['_k']);
            same(false, isset(done($write($id, $hiding, 'c'))['record']['meta']['_k']));
            refused('fieldwork_invalid', 'already has a value', $write($id, $showing, 'd', $unset));
            same(['c'], meta($id, '_k'));
        });
    }
});

$rows = field(
    'rows',
    'repeater',
    ['storage' => 'rows', 'layouts' => [['key' => 'l', 'fields' => [field('g', 'group', ['fields' => [field('html', 'rich_text'), field('code', 'code')]])]]]]
);
modelTest('rich text goes through kses at any depth, unless it is there already', [
    'boxes.a' => box('post', 'post', [field('bio', 'rich_text'), $rows])
], function () {
    [$theirs, $mine] = ['<iframe></iframe>', '<i>a</i><script>b</script>'];
    $row = fn ($html) => ['_layout' => 'l', 'g' => ['html' => $html, 'code' => $mine]];
    $typed = function ($value) use (&$typed) {
        return is_array($value) ? ['a' => array_map(fn ($key) => [['s' => $key], $typed($value[$key])], array_keys($value))] : ['s' => $value];
    };
    $viaRoute = fn ($id, $as) => done(
        write('post', $id, ['meta' => ['bio' => texts($mine), 'rows' => [$typed($row($mine)), $typed($row($theirs))]]], ['as' => $as])
    );
    $viaForm = fn ($id, $as) => same([], formOf($id, $as)->save(['bio' => $mine, 'rows' => [$row($mine), $row($theirs)]]));
    foreach ([$viaRoute, $viaForm] as $save) {
        foreach (['author' => '<i>a</i>b', 'editor' => $mine] as $as => $expected) {
            $save($id = newPost(['post_author' => account('author')['id']], [], ['rows' => serialize($row($theirs))]), $as);
            same([[$expected], [serialize($row($expected)), serialize($row($theirs))]], [meta($id, 'bio'), meta($id, 'rows')]);
        }
    }
});

$rest = ['rest' => true];
$model = ['boxes.a' => box('post', 'post', [
    field(
        '_shown',
        'text',
        $rest + ['default' => 'D', 'sanitize' => ['upper']]
    ), field('blank', 'text', $rest), field('unlisted'), field('bio', 'rich_text', $rest),
    field('cost', 'text', $rest + $guarded), field('_shared', 'text', ['capability' => 'manage_options']), field('links', 'relationship', $rest),
    field('list', 'repeater', $rest + ['fields' => [field('t')]]), field('a', 'text', $rest + ['in' => 'opts']), field('b', 'text', ['in' => 'opts']),
]), 'boxes.user' => box('user', [], [field('desk', 'text', $rest)], [], ['roles' => ['editor']])];
modelTest('wp/v2 shows and takes only what the model allows', $model, function () {
    $stored = [
        'cost' => '9',
        '_shared' => 's',
        'unlisted' => 'u',
        'links' => ['4', '7'],
        'list' => serialize([['t' => 'x', '_hidden' => '1'], ['t' => 'y']]),
        'opts' => serialize(['a' => '1', 'b' => '2']),
    ];
    $id = newPost(['post_author' => account('author')['id']], [], $stored);
    $shown = fn ($as) => array_diff_key(ask("/wp/v2/posts/$id", null, ['as' => $as])['meta'], ['footnotes' => 1]);
    $public = ['_shown' => 'D', 'blank' => '', 'bio' => '', 'links' => ['4', '7'], 'list' => [['t' => 'y']], 'opts' => ['a' => '1']];
    same($public, $shown(null));
    same([['cost' => '9'], ['_shared' => 's', 'cost' => '9']], [array_diff_key($shown('editor'), $public), array_diff_key($shown('administrator'), $public)]);
    $post = fn ($meta, $as = 'author') => call("/wp/v2/posts/$id", ['meta' => $meta], ['as' => $as])['status'];
    same([403, 403, 403, 200], [$post(['cost' => '1']), $post(['cost' => '9']), $post(['_shared' => 'x'], 'editor'), $post($public)]);
    same([[], [], ['9'], [$stored['list']]], [meta($id, '_shown'), meta($id, 'blank'), meta($id, 'cost'), meta($id, 'list')]);
    same(200, $post(['_shown' => 'as typed', 'bio' => 'a<script>b</script>']));
    same([['as typed'], ['ab']], [meta($id, '_shown'), meta($id, 'bio')]);
    same([403, 200], array_map(fn ($as) => call('/wp/v2/users/me', ['meta' => ['desk' => '4']], ['as' => $as])['status'], ['author', 'editor']));
});

modelTest('the Custom Fields box keeps off guarded keys, rich text and shown fields', $model, function () {
    $id = newPost(['post_author' => $author = account('author')['id']], [], ['cost' => 'hush', 'unlisted' => 'hush', 'free' => 'plain']);
    $can = "echo json_encode(array_map(fn (\$key) => current_user_can('edit_post_meta', $id, \$key), ['cost', 'bio', 'unlisted', 'free']));";
    same('[false,false,true,true]', elsewhere("wp_set_current_user($author); $can"));
    $html = elsewhere(
        "wp_set_current_user($author); require ABSPATH . 'wp-admin/includes/meta-boxes.php'; set_current_screen('post'); post_custom_meta_box(get_post($id));"
    );
    same([false, true], [str_contains($html, 'hush'), str_contains($html, '>plain<')]);
});
