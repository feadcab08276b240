<?php

function nested($levels)
{
    return $levels ? ['a' => [[['i' => '0'], nested($levels - 1)]]] : ['s' => 'x'];
}

test('bad input is refused by name, before anything is written', function () {
    $id = newPost();
    $page = newPost(['post_type' => 'page']);
    $value = fn ($name, $value, $type = 'post', $target = null) => [
        $name,
        change($type, $target ?? $id, ['values' => [$name => $value] + ($type === 'post' ? ['content' => 'x'] : [])]),
    ];
    $rows = fn ($rows, $key = 'field') => [$key, change('post', $id, ['values' => ['title' => 'x'], 'meta' => ['a' => texts('x'), $key => $rows]])];
    $table = [
        $value('title', 5), $value('title', null), $value('colour', 'x'), $value('modified', '2020-01-01T00:00:00'),
        $value('parent', 0), $value('date', '2026-02-30T00:00:00'), $value('date', 'soon'), $value('sticky', 'yes'),
        $value('status', 'auto-draft'), $value('author', 99999), $value('author', '1'), $value('tags', ['x']),
        $value('tags', [1]), $value('template', 'lost.php'), $value('format', 'x'), $value('featured_media', $id),
        $value('comment_status', 'maybe'), $value('parent', $page, 'post/page', $page),
        $value('parent', 1, 'term/category', 1), $value('name', ' ', 'term/category', 1),
        $value('username', 'x', 'user', 1), $value('password', 'x', 'user', 1), $value('email', 'x', 'user', 1),
        $value('roles', ['wizard'], 'user', newUser()), $value('post', $id, 'comment', 1),
        $value('timezone', 'Mars/Olympus', 'settings', 1), $value('url', 'http://example.com', 'settings', 1),
        $rows('x'), $rows(['x']), $rows([['s' => 1]]), $rows([['i' => '1.5']]), $rows([['o' => 'X']]),
        $rows([['keep' => 0]]), $rows([['a' => [[['b' => true], ['s' => 'x']]]]]), $rows(texts('x'), ''),
        ['key', change('post', $id, ['key' => 'short'])], ['key', 'not an object'],
        ['action', change('post', $id, ['action' => 'merge'])], ['id', change('post', 0, ['action' => 'update'])],
        ['expects', change('post', $id, ['expects' => []])], ['meta', change('sidebar', 1, ['meta' => ['a' => []]])],
    ];
    $before = content();
    array_map(fn ($row, $result) => refused('fieldwork_invalid', "\"$row[0]\"", $result), $table, writeAll(array_column($table, 1)));
    same($before, content());
});

test('nesting, rows and key length stop at their limits', function () {
    $id = newPost();
    $write = fn ($key, $rows) => write('post', $id, ['meta' => [$key => $rows]]);
    done($write('deep', [nested(32)]));
    refused('fieldwork_too_large', '32 levels', $write('deep', [nested(33)]));
    done($write(str_repeat('é', 255), texts('x')));
    same(['x'], meta($id, str_repeat('é', 255)));
    refused('fieldwork_too_large', '255 characters', $write(str_repeat('é', 256), texts('x')));
    refused('fieldwork_too_large', '10000 rows', $write('many', array_fill(0, 10001, ['s' => 'x'])));
});

test('a value stops at 8 MiB, and a reply at about that', function () {
    $largest = str_repeat('x', 8 * 1024 * 1024);
    $ids = [newPost(['post_status' => 'draft']), newPost()];
    refused('fieldwork_too_large', '8 MiB', write('post', $ids[0], ['meta' => ['big' => texts("{$largest}x")]]));
    refused('fieldwork_too_large', '8 MiB', setValues('post', $ids[0], ['content' => "{$largest}x"]));
    done(write('post', $ids[0], ['meta' => ['big' => texts($largest)]]));
    same(true, meta($ids[0], 'big') === [$largest]);
    $reply = records('post', $ids);
    same([[$ids[0]], [], []], [array_column($reply['records'], 'id'), $reply['deleted'], $reply['hidden']]);
    sql("DELETE FROM wp_postmeta WHERE meta_key = 'big'");
});

test('a request stops at 500 ids, 50 writes and 100 keys', function () {
    same(500, count(records('post', range(900001, 900500))['deleted']));
    same(400, call('records?kind=post&name=post&ids=' . implode(',', range(1, 501)))['status']);
    same(400, call('write', ['writes' => array_fill(0, 51, change('post', 1, []))])['status']);
    same(400, call('settle', ['keys' => array_fill(0, 101, wp_generate_uuid4())])['status']);
    same(400, call('write', ['writes' => 'x'])['status']);
});

test('a site with no trash refuses to trash', function () {
    $config = getenv('FIELDWORK_SITE_DIR') . '/www/config.php';
    $writes = [change('post', newPost(), []), change('comment', newComment(1), [])];
    $before = content();
    file_put_contents($config, "<?php define('EMPTY_TRASH_DAYS', 0);");
    $results = writeAll(array_map(fn ($write) => $write + ['values' => ['status' => 'trash']], $writes));
    unlink($config);
    same(['fieldwork_no_trash', 'fieldwork_no_trash'], array_column($results, 'code'));
    same($before, content());
});
