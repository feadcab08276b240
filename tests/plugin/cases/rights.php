<?php

const ROLES = ['subscriber', 'contributor', 'author', 'editor', 'administrator'];

function isAtLeast($role, $lowest)
{
    return $lowest !== null && array_search($role, ROLES) >= array_search($lowest, ROLES);
}

test('nobody who is not signed in gets past /ping', function () {
    $before = content();
    $bodies = ['write' => ['writes' => [change('post', 1, ['values' => ['title' => 'x']])]], 'settle' => ['keys' => []]];
    foreach (['site', 'index?kind=post&name=post', 'records?kind=post&name=post&ids=1', 'changes', 'write', 'settle'] as $route) {
        $reply = call($route, $bodies[$route] ?? null, ['as' => null]);
        same(401, $reply['status'], $route);
        same(1, preg_match('/^Cache-Control:.*no-store/mi', $reply['head']), $route);
    }
    same($before, content());
});

foreach (ROLES as $role) {
    $me = account($role)['id'];
    $other = newUser(['role' => 'author']);

    test("what a $role may see", function () use ($role, $me, $other) {
        $cursor = ask('changes', null, ['as' => $role])['cursor'];
        $others = fn ($fields) => newPost($fields + ['post_author' => $other]);
        $table = [
            ['post', $others([]), 'subscriber', 'editor'],
            ['post', $others(['post_status' => 'draft']), 'editor', 'editor'],
            ['post', $others(['post_status' => 'private']), 'editor', 'editor'],
            ['post', $others(['post_status' => 'trash']), 'editor', 'editor'],
            ['post', newPost(['post_author' => $me, 'post_status' => 'draft']), 'subscriber', 'contributor'],
            ['post', newPost(['post_author' => $me]), 'subscriber', 'author'],
            ['post/ledger', $others(['post_type' => 'ledger']), 'editor', 'editor'],
            ['term/category', newTerm(), 'subscriber', 'editor'],
            ['comment', newComment($others([])), 'subscriber', 'editor'],
            ['comment', newComment($others([]), ['comment_approved' => 0]), 'editor', 'editor'],
            ['comment', newComment($others(['post_status' => 'private'])), 'editor', 'editor'],
            ['comment', newComment($others(['post_password' => 'x'])), 'editor', 'editor'],
            ['comment', newComment(newPost(['post_author' => $me]), ['comment_approved' => 0]), 'author', 'author'],
            ['user', $me, 'subscriber', 'subscriber'],
            ['user', $other, 'contributor', 'administrator'],
            ['user', newUser(), 'administrator', 'administrator'],
            ['settings', 1, 'administrator', 'administrator'],
        ];
        $listed = array_column(ask('site', null, ['as' => $role])['types'], 'name');
        $feed = ask("changes?cursor=$cursor", null, ['as' => $role])['changes'];
        same([], array_diff(array_column($feed, 'name'), $listed));
        foreach ($table as $row => [$type, $id, $reader, $editor]) {
            $query = http_build_query(typed($type));
            $maySee = isAtLeast($role, $reader);
            if (!in_array(typed($type)['name'], $listed)) {
                same(false, $maySee, "row $row");
                same(404, call("index?$query", null, ['as' => $role])['status']);
                same(404, call("records?$query&ids=$id", null, ['as' => $role])['status']);
                continue;
            }
            $reply = records($type, [$id], $role);
            same($maySee ? [] : [$id], $reply['hidden'], "row $row");
            same(isAtLeast($role, $editor), $reply['records'][0]['can_edit'] ?? false, "row $row");
            $stamp = $reply['records'][0]['stamp'] ?? null;
            $index = ask("index?$query&limit=1&after=" . ($id - 1), null, ['as' => $role]);
            same($maySee ? [[$id, $stamp]] : [], $index['items'], "row $row");
            foreach (wp_list_filter($feed, typed($type) + ['id' => $id]) as $entry) {
                same($stamp, $entry['stamp'], "row $row");
            }
        }
    });

    test("what a $role may write", function () use ($role, $me, $other) {
        $mine = fn ($status = 'draft') => newPost(['post_author' => $me, 'post_status' => $status]);
        $theirs = fn () => newPost(['post_author' => $other]);
        $values = fn ($values) => ['values' => $values];
        $meta = fn ($key) => ['meta' => [$key => texts('x')]];
        $delete = ['action' => 'delete'];
        $table = [
            ['contributor', 'post', 0, $values(['title' => 'x', 'author' => $me, 'sticky' => false])],
            ['author', 'post', 0, $values(['title' => 'x', 'status' => 'publish'])],
            ['editor', 'post/page', 0, $values(['title' => 'x'])],
            ['editor', 'post/ledger', 0, $values(['title' => 'x'])],
            ['administrator', 'post', 0, $values(['title' => 'x']) + $meta('_hidden')],
            ['contributor', 'post', $mine(), $values(['status' => 'pending', 'tags' => [newTerm('post_tag')]])],
            ['author', 'post', $mine(), $values(['status' => 'private'])],
            ['author', 'post', $mine(), $values(['status' => 'future', 'date' => '2099-01-01T00:00:00'])],
            ['author', 'post', $mine(), $values(['password' => 'x'])],
            ['author', 'post', $mine('publish'), $values(['title' => 'x'])],
            ['editor', 'post', $mine(), $values(['author' => $other])],
            ['editor', 'post', $mine(), $values(['sticky' => true])],
            ['editor', 'post', $theirs(), $values(['title' => 'x'])],
            ['editor', 'post', $theirs(), $values(['status' => 'trash'])],
            ['contributor', 'post', $mine(), $values(['status' => 'trash'])],
            ['contributor', 'post', $mine(), $delete],
            ['editor', 'post', $theirs(), $delete],
            ['contributor', 'post', $mine(), $meta('price')],
            ['editor', 'post', $theirs(), $meta('price')],
            ['editor', 'post', $mine(), $meta('_shared')],
            ['editor', 'post', $mine(), $meta('margin')],
            ['administrator', 'post', $mine(), $meta('_hidden')],
            ['administrator', 'post', $mine(), $meta('＿hidden')],
            ['administrator', 'post', $mine(), $meta('\\_hidden')],
            ['contributor', 'term/post_tag', 0, $values(['name' => unique()])],
            ['editor', 'term/category', 0, $values(['name' => unique()])],
            ['editor', 'term/post_tag', newTerm('post_tag'), $values(['name' => unique()])],
            ['editor', 'term/category', newTerm(), $delete],
            [null, 'term/category', 1, $delete],
            ['administrator', 'term/category', newTerm(), $meta('colour')],
            ['author', 'comment', 0, $values(['post' => $mine('publish'), 'content' => unique()])],
            ['editor', 'comment', 0, $values(['post' => $theirs(), 'content' => unique()])],
            ['author', 'comment', newComment($mine('publish')), $values(['status' => 'spam'])],
            ['editor', 'comment', newComment($theirs()), $values(['content' => 'x'])],
            ['editor', 'comment', newComment($theirs()), $delete],
            ['administrator', 'comment', newComment($theirs()), $meta('rating')],
            ['subscriber', 'user', $me, $values(['first_name' => unique()])],
            ['subscriber', 'user', $me, $meta('pronouns')],
            ['administrator', 'user', $me, $meta('credit')],
            ['administrator', 'user', $other, $values(['email' => unique() . '@example.com'])],
            ['administrator', 'user', newUser(), $values(['roles' => ['editor']])],
            [null, 'user', $me, $values(['roles' => [$role === 'administrator' ? 'editor' : 'administrator']])],
            ['administrator', 'user', 0, $values(['username' => unique(), 'email' => unique() . '@example.com'])],
            [null, 'user', $other, $delete],
            ['administrator', 'settings', 1, $values(['title' => unique()])],
            [null, 'settings', 1, $delete],
        ];
        $changes = fn ($rows) => array_map(fn ($row) => change(...array_slice($row, 1)), array_values($rows));
        $allowed = array_filter($table, fn ($row) => isAtLeast($role, $row[0]));
        $denied = array_diff_key($table, $allowed);
        $before = content();
        foreach (array_combine(array_keys($denied), writeAll($changes($denied), ['as' => $role])) as $row => $result) {
            same(1, preg_match('/^fieldwork_(forbidden|unknown_type)$/', $result['code'] ?? ''), "row $row " . shown($result));
        }
        same($before, content());
        foreach (array_combine(array_keys($allowed), writeAll($changes($allowed), ['as' => $role])) as $row => $result) {
            same('done', $result['outcome'], "row $row " . shown($result));
        }
    });

    test("what /ping, /site and /settle tell a $role", function () use ($role, $me) {
        same(['protocol' => 1, 'authorization' => true], ask('ping', null, ['as' => $role]));
        $site = ask('site', null, ['as' => $role]);
        same([$me, $role === 'administrator'], [$site['account']['id'], $site['hidden_meta']]);
        $canCreate = array_column($site['types'], 'can_create', 'name');
        foreach (['post' => 'contributor', 'page' => 'editor', 'category' => 'editor', 'user' => 'administrator'] as $name => $lowest) {
            same(isAtLeast($role, $lowest), $canCreate[$name], $name);
        }

        $write = change('user', $me, ['values' => ['last_name' => unique()]]);
        done(writeAll([$write], ['as' => $role])[0]);
        foreach (ROLES as $asker) {
            same($asker === $role ? ['state' => 'done', 'id' => $me] : ['state' => 'void'], settle($write['key'], $asker), $asker);
        }
    });

    test("the fields and private values that a $role sees", function () use ($role, $me, $other) {
        $fields = ['price' => '1', '_hidden' => '2', '_shared' => '3', 'margin' => '4'];
        $seenBy = ['price' => 'contributor', '_hidden' => 'administrator', '_shared' => 'editor', 'margin' => 'editor'];
        $own = record('post', newPost(['post_author' => $me, 'post_status' => 'draft'], [], $fields), $role);
        same(array_keys(array_filter($seenBy, fn ($lowest) => isAtLeast($role, $lowest))), array_keys($own['meta']));

        $locked = newPost(['post_author' => $other, 'post_password' => 'x', 'post_content' => 'y'], [], $fields);
        $record = record('post', $locked, $role);
        $private = [isset($record['meta']['price']), ...array_map(
            fn ($name) => isset($record['values'][$name]),
            ['password', 'content', 'excerpt']
        )];
        $private[] = isset(record('comment', newComment(newPost()), $role)['values']['author_email']);
        same(array_fill(0, 5, isAtLeast($role, 'editor')), $private);
        if (isAtLeast($role, 'contributor') && $role !== 'administrator') {
            same(['name', 'slug'], array_keys(record('user', $other, $role)['values']));
        }
    });
}

test('listing users does not open their profiles', function () {
    add_role('registrar', 'Registrar', ['read' => true, 'list_users' => true]);
    $values = record('user', newUser(), 'registrar')['values'];
    same(['name', 'email', 'url', 'slug', 'username', 'first_name', 'last_name', 'description', 'roles'], array_keys($values));
});

test('secrets never leave, even for an administrator', function () {
    $id = account('editor')['id'];
    foreach (['session_tokens', 'Session_Tokens ', '_APPLICATION_PASSWORDS', '_new_email'] as $key) {
        add_user_meta($id, $key, 'SECRET');
    }
    add_user_meta($id, 'harmless', 'open');
    sql("UPDATE wp_users SET user_activation_key = 'SECRET' WHERE ID = $id");
    $text = call("records?kind=user&name=user&ids=1,$id")['text'];
    sql("DELETE FROM wp_usermeta WHERE meta_value = 'SECRET'");
    same(1, preg_match('/"open"/', $text));
    same(0, preg_match('/SECRET|application_passwords|\$P\$|\$wp\$|\$generic/i', $text));
});

test('roles, sessions and file paths cannot be written under any spelling', function () {
    $user = newUser();
    $post = newPost();
    $userKeys = [
        'wp_capabilities', 'WP_Capabilities', 'wp_capabilities  ', 'wp_capabilitiés', 'wp_capa\\bilities',
        'wp_2_ｃapabilities', "wp_capabi\u{200B}lities", 'other_user_level', 'session_tokens', 'seßion_tokens',
        '_application_passwords',
    ];
    $postKeys = ['_wp_attached_file', '_WP_attached_fïle', '_wp_attachment_metadata', '_wp_attachment_backup_sizes'];
    $before = content();
    foreach ([['user', $user, $userKeys], ['post', $post, $postKeys]] as [$type, $id, $keys]) {
        $results = writeAll(array_map(fn ($key) => change($type, $id, ['meta' => [$key => texts('x')]]), $keys));
        array_map(fn ($key, $result) => refused('fieldwork_forbidden', $key, $result), $keys, $results);
    }
    same($before, content());
});

test('expect does not confirm a guess at what is hidden', function () {
    $own = newPost(['post_author' => account('author')['id']], [], ['_hidden' => 'right']);
    $locked = newPost(['post_password' => 'right']);
    $answers = fn ($guess) => array_map(fn ($result) => [$result['outcome'], $result['message']], writeAll([
        change('post', $own, ['expect' => ['meta' => ['_hidden' => [$guess]]]]),
        change('post', $locked, ['expect' => ['values' => ['password' => $guess]]]),
    ], ['as' => 'author']));
    same($answers('wrong'), $answers('right'));
    refused('fieldwork_forbidden', 'session_tokens', write('user', 1, ['expect' => ['meta' => ['session_tokens' => []]]]));
});

test('kses filters what an author writes', function () {
    $id = done(setValues('post', 0, ['content' => '<b>a</b><script>b</script>'], ['as' => 'author']))['id'];
    same('<b>a</b>b', postRow($id)['post_content']);
});

test('the fallback header signs in on every route, and /ping says which header came', function () {
    $fallback = ['as' => null, 'headers' => ['X-Fieldwork-Authorization: ' . account('editor')['authorization']]];
    same(account('editor')['id'], ask('/wp/v2/users/me', null, $fallback)['id']);
    same(account('editor')['id'], ask('site', null, $fallback)['account']['id']);
    same(['protocol' => 1, 'authorization' => false], ask('ping', null, $fallback));
    same(false, ask('ping', null, ['as' => null])['authorization']);
    $wrong = 'Authorization: Basic ' . base64_encode('admin:wrong');
    same(true, ask('ping', null, ['as' => null, 'headers' => [$wrong]])['authorization']);
    same(401, call('site', null, ['as' => null, 'headers' => ["X-Fieldwork-$wrong"]])['status']);
});
