<?php

function titled($title)
{
    return array_map('intval', array_column(sql("SELECT ID FROM wp_posts WHERE post_title = '$title' AND post_type = 'post'"), 'ID'));
}

test('a repeated key writes nothing', function () {
    $create = change('post', 0, ['values' => ['title' => $title = unique()]]);
    $id = done(writeAll([$create])[0])['id'];
    same([$id, $id], array_column(writeAll([$create, $create]), 'id'));
    same([$id], titled($title));
    same(['state' => 'done', 'id' => $id], settle($create['key']));

    $update = change('post', $id, ['values' => ['title' => 'Second']]);
    done(writeAll([$update])[0]);
    sql("UPDATE wp_posts SET post_title = 'Third' WHERE ID = $id");
    same('Third', done(writeAll([$update])[0])['record']['values']['title']);

    $delete = change('post', $id, ['action' => 'delete']);
    same(array_fill(0, 2, ['outcome' => 'done', 'id' => $id, 'record' => null]), writeAll([$delete, $delete]));
    same(null, postRow($id));
});

test('a key that was settled as void is spent, for its own account only', function () {
    $create = change('post', 0, ['values' => ['title' => $title = unique()]]);
    same(['state' => 'void'], settle($create['key']));
    refused('fieldwork_key_spent', 'key', writeAll([$create])[0]);
    same([], titled($title));
    done(writeAll([$create], ['as' => 'editor'])[0]);
});

$creates = [
    ['post', 'wp_posts', 'ID', ['set_object_terms', 'clean_post_cache', 'save_post'], fn () => ['title' => unique()]],
    ['term/category', 'wp_terms', 'term_id', ['wp_insert_term_duplicate_term_check'], fn () => ['name' => unique()]],
    ['comment', 'wp_comments', 'comment_ID', ['wp_update_comment_count'], fn () => ['post' => 1, 'content' => unique()]],
    ['user', 'wp_users', 'ID', ['insert_user_meta'], fn () => ['username' => unique(), 'email' => unique() . '@example.com']],
];
foreach ($creates as [$type, $table, $column, $hooks, $values]) {
    foreach ($hooks as $hook) {
        test("a $type whose request dies in $hook is made once", function () use ($type, $table, $column, $hook, $values) {
            foreach (['fatal', 'exit'] as $death) {
                $last = cell("SELECT MAX($column) FROM $table");
                $create = change($type, 0, ['values' => $values()]);
                $reply = call('write', ['writes' => [$create]], ['hook' => "$death $hook"]);
                same([500, 'fieldwork_interrupted'], [$reply['status'], $reply['json']['code'] ?? $reply['text']]);
                $settled = settle($create['key']);
                $id = refused('fieldwork_interrupted', 'Part', writeAll([$create])[0])['id'];
                same(['state' => 'partial', 'id' => $id], $settled);
                same([[$column => (string) $id]], sql("SELECT $column FROM $table WHERE $column > $last"));
            }
        });
    }
}

test('a create that dies before its row is void, and so is the rest of its batch', function () {
    $writes = array_map(fn () => change('post', 0, ['values' => ['title' => 'Never']]), [1, 2]);
    call('write', ['writes' => $writes], ['hook' => 'fatal wp_insert_post_data']);
    same(array_fill(0, 2, ['state' => 'void']), ask('settle', ['keys' => array_column($writes, 'key')])['results']);
    same([], titled('Never'));
});

test('a post that a hook makes on the way is not taken for ours', function () {
    $result = setValues('post', 0, ['title' => $title = unique()], ['hook' => 'nest wp_insert_post_data']);
    same(titled($title), [done($result)['id']]);
    same(1, count(titled('A log entry')));
});

test('an exception or wp_die in a hook costs one write, and printing costs none', function () {
    foreach (['throw', 'die'] as $failure) {
        $writes = array_map(fn () => change('post', 0, ['values' => ['title' => unique()]]), [1, 2]);
        [$first, $second] = writeAll($writes, ['hook' => "$failure save_post"]);
        refused('fieldwork_hook_failed', ': Out of ink', $first);
        same(titled($writes[0]['values']['title']), [$first['record']['id']]);
        same(['state' => 'partial', 'id' => $first['id']], settle($writes[0]['key']));
        same(titled($writes[1]['values']['title']), [done($second)['id']]);
    }
    done(setValues('post', 0, ['title' => 'x'], ['hook' => 'print save_post']));
});

test('a write that was rolled back is not reported as done', function () {
    $result = setValues('post', newPost(), ['title' => 'Lost'], ['hook' => 'rollback clean_post_cache']);
    refused('fieldwork_rolled_back', 'undid', $result);
    same([], titled('Lost'));
});

test('a running write is busy, not dead', function () {
    $create = change('post', 0, ['values' => ['title' => $title = unique()]]);
    $result = whilePaused('save_post', $create, function () use ($create) {
        same(['state' => 'busy'], settle($create['key']));
        same([['outcome' => 'busy']], writeAll([$create]));
    });
    same(titled($title), [done($result)['id']]);
});

test('old receipts are dropped', function () {
    settle($key = wp_generate_uuid4());
    sql("UPDATE wp_fieldwork_receipts SET expires = 1 WHERE write_key = '$key'");
    settle(wp_generate_uuid4());
    same([], sql("SELECT * FROM wp_fieldwork_receipts WHERE write_key = '$key'"));
});
