<?php

const MEMBERS_ONLY = [
    'post_title' => 'A SECRET "title"',
    'post_content' => '<!-- wp:paragraph --><p>Open. [members]SECRET[/members]</p><!-- /wp:paragraph -->',
];

function textsOf($record)
{
    return array_intersect_key($record['values'], array_flip(['title', 'content', 'excerpt']));
}

test('an account that cannot edit gets the text of wp/v2, however it is hidden', function () {
    $posts = [newPost(MEMBERS_ONLY), newPost(['post_name' => 'paywalled', 'post_content' => 'SECRET', 'post_excerpt' => 'SECRET'])];
    $comment = newComment($posts[0], ['comment_content' => 'A SECRET']);
    foreach ([['post', $posts[0], 'posts'], ['post', $posts[1], 'posts'], ['comment', $comment, 'comments']] as [$type, $id, $route]) {
        foreach (['subscriber', 'contributor', 'author'] as $role) {
            $record = record($type, $id, $role);
            $stock = ask("/wp/v2/$route/$id", null, ['as' => $role]);
            same(array_map(fn ($text) => $text['rendered'], textsOf(['values' => $stock])), textsOf($record), "$type $role");
            same([true, false], [$record['rendered'], strpos(json_encode($record), 'SECRET')], "$type $role");
        }
        $raw = record($type, $id, 'editor');
        same([false, 1], [isset($raw['rendered']), preg_match('/SECRET/', $raw['values']['content'])], $type);
    }
});

test('what wp/v2 refuses or lacks comes with a title and no other text', function () {
    same(['title' => 'A *** &#8220;title&#8221;'], textsOf(record('post', newPost(MEMBERS_ONLY + ['post_name' => 'barred']), 'subscriber')));
    update_option('has_courses', 'yes');
    $course = newPost(['post_title' => 'Knots', 'post_content' => 'SECRET'], ['post_type' => 'course']);
    $records = [record('post/course', $course, 'subscriber'), record('comment', newComment($course), 'subscriber')];
    delete_option('has_courses');
    same([['title' => 'Knots'], []], array_map('textsOf', $records));
});

test('a refused write returns no text but has the record read again, and expect cannot guess at the raw', function () {
    $id = newPost(MEMBERS_ONLY);
    same(["post/post/$id"], fedBy(function () use ($id) {
        $result = refused('fieldwork_forbidden', 'edit', setValues('post', $id, ['title' => 'x'], ['as' => 'author']));
        same([], textsOf($result['record']));
        same(false, record('post', $id, 'author')['stamp'] === $result['record']['stamp']);
    }));

    add_role('sweeper', 'Sweeper', array_fill_keys(['read', 'delete_posts', 'delete_others_posts', 'delete_published_posts'], true));
    foreach (['wrong', MEMBERS_ONLY['post_content']] as $guess) {
        $delete = ['action' => 'delete', 'expect' => ['values' => ['content' => $guess]]];
        refused('fieldwork_invalid', 'content', write('post', $id, $delete, ['as' => 'sweeper']));
    }
    same('publish', postRow($id)['post_status']);
});

test('the stamp follows hidden text, under a key, and listing renders nothing', function () {
    $cursor = ask('changes')['cursor'];
    $id = newPost(MEMBERS_ONLY);
    $before = record('post', $id, 'subscriber');
    $fatalIfRendered = ['as' => 'subscriber', 'hook' => 'exit the_title'];
    same([[$id, $before['stamp']]], ask('index?kind=post&name=post&after=' . ($id - 1), null, $fatalIfRendered)['items']);
    $feed = wp_list_filter(ask("changes?cursor=$cursor", null, $fatalIfRendered)['changes'], ['name' => 'post', 'id' => $id]);
    same([$before['stamp']], array_column($feed, 'stamp'));

    sql("UPDATE wp_posts SET post_content = REPLACE(post_content, 'SECRET', 'OTHER') WHERE ID = $id");
    $after = record('post', $id, 'subscriber');
    same([$before['values'], false], [$after['values'], $before['stamp'] === $after['stamp']]);
    update_site_option('auth_salt', wp_generate_password(64));
    same(false, $after['stamp'] === record('post', $id, 'subscriber')['stamp']);
});

// The last column is how many of the three records fit the first reply.
$filters = [['print', true, 3], ['throw', false, 3], ['die', false, 3], ['redirect', false, 2], ['fatal', false, 2], ['dawdle', true, 2]];
foreach ($filters as [$misbehaviour, $hasText, $count]) {
    test("a page of records survives a shortcode's $misbehaviour", function () use ($misbehaviour, $hasText, $count) {
        $post = fn ($content) => newPost(['post_content' => $content, 'post_excerpt' => 'Short']);
        $ids = [$post('Fine'), $post("[misbehave $misbehaviour][members]SECRET[/members]"), $post('Fine')];
        $contents = array_map(fn ($record) => $record['values']['content'] ?? null, records('post', $ids, 'subscriber')['records']);
        $expected = ["<p>Fine</p>\n", $hasText ? "<p>Join to read on.</p>\n" : null, "<p>Fine</p>\n"];
        same(array_slice($expected, 0, $count), $contents);
    });
}
