<?php

test('/site lists content types, hidden from REST or not, and no internals', function () {
    $reply = call('site');
    $types = array_column($reply['json']['types'], null, 'name');
    $expected = [
        'post', 'page', 'attachment', 'nav_menu_item', 'wp_block', 'wp_navigation', 'ledger', 'category', 'post_tag', 'nav_menu',
        'shelf', 'user', 'comment', 'settings', 'model', 'sidebar', 'widget', 'assignment.defaults',
    ];
    same($expected, array_values(array_diff(array_keys($types), ['wp_pattern_category'])));
    same(['title', 'slug', 'status', 'date', 'modified', 'template', 'password', 'taxonomy_shelf'], $types['ledger']['values']);
    same(['taxonomy_shelf' => 'shelf'], $types['ledger']['taxonomies']);
    same('Wide', $types['page']['templates']['wide.php']);
    same(0, preg_match('/"(taxonomies|templates)":\[/', $reply['text']));
});

test('values equal those of wp/v2', function () {
    $post = newPost(['post_content' => 'a\\\\b', 'tags_input' => ['x', 'y']]);
    set_post_format($post, 'aside');
    stick_post($post);
    $page = newPost(['post_type' => 'page', 'menu_order' => -3, 'page_template' => 'wide.php']);
    $records = [
        ['post', $post, "posts/$post"],
        ['post/page', $page, "pages/$page"],
        ['term/category', 1, 'categories/1'],
        ['comment', $comment = newComment($post), "comments/$comment"],
        ['user', 1, 'users/1'],
        ['settings', 1, 'settings'],
    ];
    foreach ($records as [$type, $id, $route]) {
        $stock = ask("/wp/v2/$route?context=edit");
        foreach (array_diff_key(record($type, $id)['values'], ['locale' => 1, 'registered_date' => 1]) as $name => $value) {
            same($stock[$name]['raw'] ?? $stock[$name], $value, "$type $name");
        }
    }
});

test('meta is the rows as stored, in an object even when empty or numbered', function () {
    $rows = ['b', null, '', 'O:8:"stdClass":0:{}', 'a'];
    $numbered = newPost(['post_status' => 'draft'], [], ['0' => $rows, '1' => 'x']);
    $reply = json_decode(call("records?kind=post&name=post&ids=$numbered," . newPost(['post_status' => 'draft']))['text']);
    same($rows, $reply->records[0]->meta->{'0'});
    same('{}', json_encode($reply->records[1]->meta));
});

test('text that is not UTF-8 does not break a page', function () {
    sql('ALTER TABLE wp_commentmeta MODIFY meta_value longblob');
    sql('ALTER TABLE wp_comments MODIFY comment_content blob NOT NULL');
    $id = newComment(1);
    sql("UPDATE wp_comments SET comment_content = x'61ff' WHERE comment_ID = $id");
    sql("INSERT INTO wp_commentmeta VALUES (NULL, $id, 'raw', x'fffe')");
    $record = record('comment', $id);
    $expect = ['values' => ['content' => "a\u{FFFD}"], 'meta' => ['raw' => [['base64' => '//4=']]]];
    same($expect, ['values' => ['content' => $record['values']['content']], 'meta' => $record['meta']]);
    done(write('comment', $id, ['meta' => ['raw' => [['s' => 'first'], ['keep' => 0]]], 'expect' => $expect]));
    same(['first', "\xff\xfe"], meta($id, 'raw', 'comment'));
    same('61FF', cell("SELECT HEX(comment_content) FROM wp_comments WHERE comment_ID = $id"));
    wp_delete_comment($id, true);
    sql('ALTER TABLE wp_commentmeta MODIFY meta_value longtext');
    sql('ALTER TABLE wp_comments MODIFY comment_content text NOT NULL');
});

test('/index pages through every id once', function () {
    array_map(fn () => newTerm('shelf'), range(1, 7));
    for ($ids = [], $after = 0; $after !== null; $after = $page['next']) {
        $page = ask("index?kind=term&name=shelf&limit=3&stamps=0&after=$after");
        $ids = [...$ids, ...$page['items']];
    }
    $stored = sql("SELECT term_id FROM wp_term_taxonomy WHERE taxonomy = 'shelf' ORDER BY 1");
    same(array_map(fn ($row) => [(int) $row['term_id'], null], $stored), $ids);
    same(count($stored), $page['total']);
});

test('/index names the same posts with and without stamps', function () {
    $statuses = ['publish', 'draft', 'publish', 'private', 'trash'];
    $ids = array_map(fn ($status) => newPost(['post_status' => $status]), $statuses);
    $listed = fn ($role, $stamps) => array_column(
        ask("index?kind=post&name=post&stamps=$stamps&after=" . ($ids[0] - 1), null, ['as' => $role])['items'],
        0
    );
    same([$ids, $ids], [$listed('editor', 0), $listed('editor', 1)]);
    same([[$ids[0], $ids[2]], [$ids[0], $ids[2]]], [$listed('subscriber', 0), $listed('subscriber', 1)]);
});

test('auto-drafts, other types and notes count as deleted', function () {
    $ids = [newPost(['post_status' => 'auto-draft']), newPost(['post_type' => 'page']), 999999];
    same($ids, records('post', $ids)['deleted']);
    $note = newComment(1, ['comment_type' => 'order_note']);
    same([$note], records('comment', [$note])['deleted']);
    outcome('gone', setValues('post', $ids[1], ['title' => 'x']));
});

test('a stamp follows a change made by SQL', function () {
    $id = newPost([], [], ['price' => '1']);
    $stamp = record('post', $id)['stamp'];
    sql("UPDATE wp_postmeta SET meta_value = '2' WHERE post_id = $id AND meta_key = 'price'");
    same(false, $stamp === record('post', $id)['stamp']);
});

test('a failing query is an error, not a deletion', function () {
    sql('RENAME TABLE wp_termmeta TO away');
    $reply = call('records?kind=term&name=category&ids=1');
    sql('RENAME TABLE away TO wp_termmeta');
    same([500, 'fieldwork_database'], [$reply['status'], $reply['json']['code']]);
});
