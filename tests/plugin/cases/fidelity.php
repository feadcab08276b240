<?php

const AWKWARD = ['a\\b\\\\c\\', 'it\'s "so"', '{"a":"\\u00e9\\n"}', '🦀 汉字', '0', '', ' 100% %s ', "a\r\nb"];
const UNFILTERED = '<script>a\\b</script> & <iframe src=x></iframe>';

test('text is stored as typed, in columns and in every kind of meta', function () {
    $text = implode('|', AWKWARD);
    $id = done(setValues('post', 0, ['title' => $text, 'content' => $text]))['id'];
    same([$text, $text], [postRow($id)['post_title'], postRow($id)['post_content']]);
    $key = 'it\'s a\\key %d';
    foreach (['post' => $id, 'term/category' => newTerm(), 'user' => newUser(), 'comment' => newComment($id)] as $type => $owner) {
        foreach ([AWKWARD, array_map(fn ($row) => "$row\\", AWKWARD)] as $rows) {
            $result = done(write($type, $owner, ['meta' => [$key => texts(...$rows)]]));
            same($rows, meta($owner, $key, typed($type)['kind']));
            same($rows, $result['record']['meta'][$key]);
        }
    }
});

test('typed values keep their types, and text that looks serialized stays text', function () {
    $id = newPost();
    $tree = ['a' => [
        [['s' => 'z\\'], ['s' => 'a\\b']],
        [['i' => '7'], ['i' => '-7']],
        [['s' => 'more'], ['a' => [[['i' => '0'], ['d' => '1.5']], [['i' => '2'], ['b' => false]], [['i' => '1'], ['n' => null]]]]],
    ]];
    $object = 'O:8:"stdClass":0:{}';
    done(write('post', $id, ['meta' => ['tree' => [$tree], 'text' => texts($object), 'null' => [['n' => null]], 'shouted' => texts('a')]]));
    same([serialize(['z\\' => 'a\\b', 7 => -7, 'more' => [0 => 1.5, 2 => false, 1 => null]])], meta($id, 'tree'));
    same([serialize($object)], meta($id, 'text'));
    same([null], meta($id, 'null'));
    same(['A'], meta($id, 'shouted'));
});

test('rows end in the order asked for, and unchanged ones keep their ids', function () {
    $id = newPost([], [], ['k' => ['a', 'O:1:"X":0:{}', 'c']]);
    [$first, $second, $third] = array_keys(metaRows($id, 'k'));
    done(write('post', $id, ['meta' => ['k' => [['s' => 'x'], ['keep' => 1], ['s' => 'c']]]]));
    same([$first => 'x', $second => 'O:1:"X":0:{}', $third => 'c'], metaRows($id, 'k'));

    mt_srand(7);
    $rows = meta($id, 'k');
    $writes = [];
    $expected = [];
    for ($round = 0; $round < 40; $round++) {
        $wanted = [];
        for ($count = mt_rand(0, 5); $count > 0; $count--) {
            $wanted[] = $rows && mt_rand(0, 1) ? ['keep' => mt_rand(0, count($rows) - 1)] : ['s' => 'v' . mt_rand(0, 3)];
        }
        $expected[] = $rows = array_map(fn ($row) => $row['s'] ?? $rows[$row['keep']], $wanted);
        $writes[] = change('post', $id, ['meta' => ['k' => $wanted]]);
    }
    same($expected, array_map(fn ($result) => done($result)['record']['meta']['k'] ?? [], writeAll($writes)));
    same($rows, meta($id, 'k'));
});

test('a key leaves its other spellings alone', function () {
    $id = newPost([], [], ['price' => 'a', 'Price' => 'b', 'prïce' => 'c']);
    done(write('post', $id, ['meta' => ['Price' => texts('x'), 'prïce' => [], 'price ' => texts('y')]]));
    same([['a'], ['x'], [], ['y']], array_map(fn ($key) => meta($id, $key), ['price', 'Price', 'prïce', 'price ']));
});

test('an author who edits a title changes no other byte, even if a hook saves again', function () {
    $raw = ['post_content' => UNFILTERED, 'post_excerpt' => UNFILTERED, 'post_name' => 'Odd_Slug!', 'ping_status' => ''];
    $raw += ['guid' => 'http://example.com/?a=1&b=2'];
    $id = newPost(['post_author' => account('author')['id']], $raw, ['_wp_page_template' => 'lost.php']);
    sql("DELETE FROM wp_term_relationships WHERE object_id = $id");
    $before = postRow($id);
    done(setValues('post', $id, ['title' => 'New'], ['as' => 'author']));
    same(['post_title'], changedColumns($before, postRow($id)));
    same([], sql("SELECT * FROM wp_term_relationships WHERE object_id = $id"));
    done(setValues('post', $id, ['title' => 'Newer'], ['as' => 'author', 'hook' => 'resave save_post_post']));
    same(['post_title', 'menu_order'], changedColumns($before, postRow($id)));
    same(['lost.php'], meta($id, '_wp_page_template'));
});

test('trash and restore keep the rest, and land in the status asked for', function () {
    $as = ['as' => 'author'];
    $id = newPost(['post_author' => account('author')['id']], ['post_content' => UNFILTERED], ['_wp_page_template' => 'lost.php']);
    $comment = newComment($id);
    $before = postRow($id);
    done(setValues('post', $id, ['status' => 'trash', 'title' => 'Gone'], $as));
    same(['trash', ['publish']], [postRow($id)['post_status'], meta($id, '_wp_trash_meta_status')]);
    $record = record('comment', $comment);
    same(['post-trashed', false], [$record['values']['status'], $record['can_edit']]);
    done(setValues('post', $id, ['status' => 'private'], $as));
    same(['post_title', 'post_status'], changedColumns($before, postRow($id)));
    same(['private', ['lost.php']], [postRow($id)['post_status'], meta($id, '_wp_page_template')]);
    same('1', cell("SELECT comment_approved FROM wp_comments WHERE comment_ID = $comment"));
});

test('a draft keeps its floating date until it is published or given one', function () {
    update_option('timezone_string', 'Asia/Tokyo');
    $dates = fn ($id) => [postRow($id)['post_date'], postRow($id)['post_date_gmt']];
    $draft = fn () => newPost(['post_status' => 'draft'], ['post_date' => '2020-01-02 03:04:05']);
    $id = $draft();
    foreach ([['title' => 'x'], ['status' => 'pending'], ['status' => 'trash'], ['status' => 'draft']] as $values) {
        done(setValues('post', $id, $values));
        same(['2020-01-02 03:04:05', '0000-00-00 00:00:00'], $dates($id), shown($values));
    }
    done(setValues('post', $id, ['status' => 'publish']));
    same([true, get_gmt_from_date($dates($id)[0])], [$dates($id)[0] > '2021', $dates($id)[1]]);
    done(setValues('post', $id = $draft(), ['date' => '2026-03-01T09:30:00']));
    same(['2026-03-01 09:30:00', '2026-03-01 00:30:00'], $dates($id));
    update_option('timezone_string', '');
});

test('every value of a post can be set and cleared', function () {
    $image = wp_insert_attachment(['post_mime_type' => 'image/png'], 'a.png');
    wp_update_attachment_metadata($image, ['file' => 'a.png', 'width' => 9, 'height' => 9]);
    $post = ['sticky' => true, 'format' => 'aside', 'tags' => [newTerm('post_tag')], 'categories' => [newTerm()]];
    $page = ['parent' => newPost(['post_type' => 'page']), 'menu_order' => 4, 'template' => 'wide.php', 'password' => 'x'];
    $cleared = ['sticky' => false, 'format' => 'standard', 'tags' => [], 'categories' => [], 'featured_media' => 0];
    $cleared += ['parent' => 0, 'menu_order' => 0, 'template' => '', 'password' => '', 'comment_status' => 'open'];
    foreach (['post' => $post, 'page' => $page] as $type => $values) {
        $values += ['featured_media' => $image, 'comment_status' => 'closed'];
        $id = done(setValues("post/$type", 0, $values + ['title' => 'x']))['id'];
        $stored = fn () => array_intersect_key(array_replace($values, ask("/wp/v2/{$type}s/$id?context=edit")), $values);
        same($values, $stored());
        $wanted = array_intersect_key(array_replace($values, $cleared), $values);
        done(setValues("post/$type", $id, $wanted));
        same($wanted, $stored());
    }
});

test('a box with no nonce check cannot clear fields or overrule the write, but still does its work', function () {
    $id = newPost([], [], ['featured' => 'on', 'subtitle' => 'Kept', 'price' => '1', 'derived' => ['old', 'older']]);
    done(write('post', $id, ['meta' => ['price' => texts('2')]], ['hook' => 'box save_post_post']));
    $keys = ['featured', 'subtitle', 'price', 'seen', 'derived'];
    same([['on'], ['Kept'], ['2'], ['2'], ['new']], array_map(fn ($key) => meta($id, $key), $keys));
    $id = done(write('post', 0, ['values' => ['title' => 'x'], 'meta' => ['price' => texts('3')]], ['hook' => 'box save_post_post']))['id'];
    same([['3'], ['3']], [meta($id, 'price'), meta($id, 'seen')]);
});

test('editing a term, a comment or a user changes no other byte', function () {
    global $wpdb;
    $term = newTerm();
    $wpdb->update('wp_term_taxonomy', ['description' => UNFILTERED], ['term_id' => $term]);
    $comment = newComment(1, wp_slash(['comment_content' => UNFILTERED, 'comment_date_gmt' => '2001-01-01 00:00:00']));
    $user = newUser();
    $wpdb->update('wp_users', ['display_name' => 'A & <b>B</b>', 'user_url' => 'odd url'], ['ID' => $user]);
    update_user_meta($user, 'description', wp_slash(UNFILTERED));
    delete_user_meta($user, 'admin_color');
    $userMeta = fn () => array_column(sql("SELECT * FROM wp_usermeta WHERE user_id = $user"), 'meta_value', 'meta_key');
    $termRow = fn () => sql("SELECT * FROM wp_terms JOIN wp_term_taxonomy USING (term_id) WHERE term_id = $term")[0];
    $table = [
        ['term/category', $term, ['name' => 'a\\b'], $termRow, 'name'],
        ['comment', $comment, ['author_name' => 'a\\b'], fn () => sql("SELECT * FROM wp_comments WHERE comment_ID = $comment")[0], 'comment_author'],
        ['user', $user, ['last_name' => 'a\\b'], fn () => sql("SELECT * FROM wp_users WHERE ID = $user")[0] + $userMeta(), 'last_name'],
    ];
    foreach ($table as [$type, $id, $values, $row, $column]) {
        $before = $row();
        done(setValues($type, $id, $values));
        same([$column => 'a\\b'], array_diff_assoc($row(), $before), $type);
    }
});

test('a comment moves between any two statuses', function () {
    $id = done(setValues('comment', 0, ['post' => newPost(), 'content' => 'a\\b', 'status' => 'hold']))['id'];
    $row = fn () => sql("SELECT * FROM wp_comments WHERE comment_ID = $id")[0];
    same(['0', '1', 'a\\b'], [$row()['comment_approved'], $row()['user_id'], $row()['comment_content']]);
    $path = ['approved', 'spam', 'hold', 'trash', 'approved', 'trash', 'spam', 'trash', 'hold', 'spam', 'approved', 'hold'];
    foreach ($path as $status) {
        done(setValues('comment', $id, ['status' => $status]));
        same(['approved' => '1', 'hold' => '0'][$status] ?? $status, $row()['comment_approved']);
    }
});

test('a new user gets the profile and roles, and no mail', function () {
    $values = ['username' => unique(), 'email' => unique() . '@example.com', 'first_name' => 'O\'Neil', 'roles' => ['author', 'editor']];
    $id = done(setValues('user', 0, $values, ['hook' => 'mail wp_mail']))['id'];
    same(['O\'Neil'], meta($id, 'first_name', 'user'));
    same([serialize(['author' => true, 'editor' => true])], meta($id, 'wp_capabilities', 'user'));
    same(null, cell("SELECT 1 FROM wp_options WHERE option_name = 'mail_was_sent'"));
});

test('settings are written one by one', function () {
    done(setValues('settings', 1, ['date_format' => 'j \\d\\e F', 'use_smilies' => false, 'posts_per_page' => 7]));
    $option = fn ($name) => cell("SELECT option_value FROM wp_options WHERE option_name = '$name'");
    same(['j \\d\\e F', '0', '7'], array_map($option, ['date_format', 'use_smilies', 'posts_per_page']));
});

test('a term that exists is adopted', function () {
    $id = newTerm('category', ['name' => 'Tea & café', 'slug' => 'drinks']);
    $before = content();
    same($id, outcome('adopted', setValues('term/category', 0, ['name' => 'tea & café']))['id']);
    same($id, outcome('adopted', setValues('term/category', 0, ['name' => 'Other', 'slug' => 'drinks']))['record']['id']);
    same($before, content());
    done(setValues('term/category', 0, ['name' => 'Tea & café', 'parent' => $id]));
    done(setValues('term/category', 0, ['name' => 'Tea & cafe']));
});
