<?php

function secondConnection()
{
    return new mysqli('localhost', DB_USER, DB_PASSWORD, DB_NAME, 0, explode(':', DB_HOST, 2)[1]);
}

function isRunning($pattern)
{
    return cell("SELECT 1 FROM information_schema.processlist WHERE info LIKE '$pattern' AND id <> CONNECTION_ID()");
}

test('a write whose expectation differs changes nothing', function () {
    $tags = [newTerm('post_tag'), newTerm('post_tag')];
    $id = newPost(['post_title' => '1.0', 'tags_input' => $tags], [], ['k' => ['a', 'b']]);
    $write = fn ($expect) => change('post', $id, ['values' => ['content' => 'x'], 'meta' => ['n' => texts('x')], 'expect' => $expect]);
    $wrong = array_map($write, [
        ['values' => ['title' => '1']],
        ['values' => ['sticky' => true]],
        ['values' => ['tags' => [$tags[0]]]],
        ['values' => ['modified' => '2001-01-01T00:00:00']],
        ['meta' => ['k' => ['b', 'a']]],
        ['meta' => ['k' => []]],
        ['meta' => ['K' => ['a', 'b']]],
    ]);
    $wrong[] = change('post', $id, ['action' => 'delete', 'expect' => ['values' => ['title' => 'Other']]]);
    $before = content();
    foreach (writeAll($wrong) as $result) {
        same('1.0', outcome('stale', $result)['record']['values']['title']);
    }
    same($before, content());
    same(['state' => 'void'], settle($wrong[0]['key']));
    $values = ['title' => '1.0', 'sticky' => 0, 'author' => '1', 'tags' => array_reverse($tags)];
    done(writeAll([$write(['values' => $values, 'meta' => ['k' => ['a', 'b'], 'n' => []]])])[0]);
});

test('of two writes that expect the same value, the second is stale', function () {
    $id = newPost(['post_title' => 'Old']);
    $write = fn ($title) => change('post', $id, ['values' => ['title' => $title], 'expect' => ['values' => ['title' => 'Old']]]);
    done(whilePaused('wp_insert_post_data', $write('First'), function () use ($write, &$second) {
        $second = send('write', ['writes' => [$write('Second')]]);
        await(fn () => isRunning('SELECT GET_LOCK(_fieldwork:%, 5)'));
    }));
    outcome('stale', receive($second)['json']['results'][0]);
    same('First', postRow($id)['post_title']);
});

$statements = [
    'a column' => "UPDATE wp_posts SET post_content = 'Theirs' WHERE ID = %d",
    'meta' => "INSERT INTO wp_postmeta VALUES (NULL, %d, 'k', 'Theirs')",
];
foreach ($statements as $part => $statement) {
    test("a writer of $part who takes no lock waits between our comparison and our write", function () use ($statement) {
        $id = newPost();
        $other = secondConnection();
        $write = change('post', $id, ['values' => ['title' => 'Ours'], 'meta' => ['k' => []], 'expect' => ['meta' => ['k' => []]]]);
        done(whilePaused('wp_insert_post_data', $write, function () use ($other, $statement, $id) {
            $other->query(sprintf($statement, $id), MYSQLI_ASYNC);
            await(fn () => (int) sql("SHOW STATUS LIKE 'Innodb_row_lock_current_waits'")[0]['Value']);
        }));
        $other->reap_async_query();
        same(['Ours', 'Theirs'], [postRow($id)['post_title'], postRow($id)['post_content'] . implode(meta($id, 'k'))]);
    });
}

test('save hooks run after the commit, so what they call sees the change', function () {
    $id = newPost();
    $write = change('post', $id, ['values' => ['title' => 'Ours'], 'meta' => ['k' => texts('x')]]);
    done(whilePaused('transition_post_status', $write, function () use ($id) {
        same(['Ours', ['x']], [postRow($id)['post_title'], meta($id, 'k')]);
        done(setValues('post', newPost(), ['title' => 'Not held up']));
    }));
});

test('a record that stays locked is busy, and its key can be used again', function () {
    $write = change('post', $id = newPost(), ['values' => ['title' => 'Ours']]);
    $other = secondConnection();
    $other->begin_transaction();
    $other->query("SELECT 1 FROM wp_posts WHERE ID = $id FOR UPDATE");
    $results = writeAll([$write]);
    $other->close();
    same([['outcome' => 'busy']], $results);
    done(writeAll([$write])[0]);
    same('Ours', postRow($id)['post_title']);
});

test('a stale object cache decides nothing', function () {
    $id = newPost(['post_status' => 'private', 'post_content' => 'New'], [], ['price' => 'new']);
    update_option('stale_post', $id);
    $stale = ['hook' => 'stale-cache rest_pre_dispatch'];
    $route = "records?kind=post&name=post&ids=$id";
    same([$id], ask($route, null, $stale + ['as' => 'author'])['hidden']);
    same(record('post', $id), ask($route, null, $stale)['records'][0]);
    update_option('stale_post', $id = newPost(['post_content' => 'New']));
    $before = postRow($id);
    done(setValues('post', $id, ['title' => 'Ours'], $stale));
    same(['post_title'], changedColumns($before, postRow($id)));
});
