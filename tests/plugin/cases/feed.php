<?php

function ageFeed()
{
    sql('UPDATE wp_fieldwork_changes SET logged = logged - 60 WHERE logged > 60');
}

// Follows the feed to its end: stamps by "name id", and the last cursor.
function follow($cursor)
{
    $stamps = [];
    for ($pages = 0, $more = true; $more; $pages++) {
        same(true, $pages < 20, 'the feed ends:');
        ['cursor' => $cursor, 'more' => $more, 'reset' => $reset, 'changes' => $changes] = ask("changes?cursor=$cursor");
        same(false, $reset);
        foreach ($changes as $change) {
            $stamps["$change[name] $change[id]"] = $change['stamp'];
        }
    }
    return [$stamps, $cursor];
}

function cursorNow()
{
    ageFeed();
    return ask('changes')['cursor'];
}

test('the feed has every record that WordPress changes, directly or by bulk SQL', function () {
    $page = fn ($parent = 0) => newPost(['post_type' => 'page', 'post_parent' => $parent]);
    $child = $page($parent = $page());
    $subterm = newTerm('category', ['parent' => $term = newTerm()]);
    newPost(['post_category' => [$term]]);
    newPost(['post_author' => $leaver = newUser()]);
    newComment($trashed = newPost());
    newComment(1, ['comment_parent' => $answered = newComment(1)]);
    newPost([], [], ['everywhere' => 'x']);
    $gone = newPost([], [], ['k' => 'x']);
    [$edited, $tagged, $sticky, $retyped] = [newPost([], [], ['k' => 'x']), newPost(), newPost(), newPost()];
    [$tag, $described, $user, $promoted, $comment] = [newTerm('post_tag'), newTerm(), newUser(), newUser(), newComment(1)];
    $everything = function () {
        $stamps = [];
        foreach (ask('site')['types'] as $type) {
            foreach (ask("index?kind=$type[kind]&name=$type[name]")['items'] as [$id, $stamp]) {
                $stamps["$type[name] $id"] = $stamp;
            }
        }
        return $stamps;
    };
    $copy = $everything();
    $before = $copy;
    $cursor = cursorNow();
    elsewhere("
        wp_delete_post($parent, true); wp_delete_term($term, 'category'); wp_delete_user($leaver, 1);
        wp_trash_post($trashed); wp_delete_comment($answered, true); delete_post_meta_by_key('everywhere');
        delete_post_meta($gone, 'k'); update_post_meta($edited, 'k', 'y'); wp_set_object_terms($tagged, $tag, 'post_tag');
        stick_post($sticky); set_post_type(get_post($retyped)->ID, 'page'); add_term_meta($described, 'k', 'x');
        add_user_meta($user, 'k', 'x'); get_userdata($promoted)->set_role('editor'); add_comment_meta($comment, 'k', 'x');
        update_option('blogdescription', 'Changed'); wp_insert_term('Fresh', 'post_tag');
        wp_insert_post(['post_title' => 'Fresh']); wp_insert_comment(['comment_post_ID' => 1]); wp_create_user('fresh', 'x');
    ");
    $copy = array_filter(follow($cursor)[0] + $copy);
    $now = $everything();
    same([[], []], [array_diff_assoc($now, $copy), array_diff_key($copy, $now)]);
    same(false, $now["page $child"] === $before["page $child"] || $now["category $subterm"] === $before["category $subterm"]);
});

test('the feed sees an importer, which suspends the cleaning of caches', function () {
    $term = newTerm('post_tag');
    $cursor = cursorNow();
    $page = elsewhere("
        wp_suspend_cache_invalidation(); wp_delete_term($term, 'post_tag');
        echo wp_insert_post(['post_type' => 'page', 'post_title' => 'Imported']);
    ");
    same(["post_tag $term" => null, "page $page" => record('post/page', $page)['stamp']], follow($cursor)[0]);
});

test('the feed has the comments that a scheduled post makes public', function () {
    $comment = newComment($post = newPost(['post_status' => 'future', 'post_date' => '2099-01-01 00:00:00']));
    $cursor = cursorNow();
    elsewhere("wp_publish_post($post);");
    same(true, isset(follow($cursor)[0]["comment $comment"]));
});

test('an object has one row, and is logged even if its request dies', function () {
    $id = newPost();
    done(setValues('post', $id, ['title' => 'a']));
    done(setValues('post', $id, ['title' => 'b']));
    same('1', cell("SELECT COUNT(*) FROM wp_fieldwork_changes WHERE kind = 'post' AND object_id = $id"));
    $cursor = cursorNow();
    elsewhere("update_post_meta($id, 'k', 'x'); remove_all_actions('shutdown');");
    same(["post $id"], array_keys(follow($cursor)[0]));
});

test('young entries are returned, over several pages, but the cursor waits for them to settle', function () {
    $cursor = cursorNow();
    $rows = array_map(fn ($id) => "('post', 'post', $id, UNIX_TIMESTAMP() + 30)", range(800001, 801200));
    sql('INSERT INTO wp_fieldwork_changes (kind, name, object_id, logged) VALUES ' . implode(',', $rows));
    [$stamps, $cursor] = follow($cursor);
    same(1200, count($stamps));
    ageFeed();
    [$stamps, $cursor] = follow($cursor);
    same(1200, count($stamps));
    same([], follow($cursor)[0]);
});

test('the feed is capped, and a cursor from before the cut is reset', function () {
    $old = cursorNow();
    sql("INSERT INTO wp_fieldwork_changes (kind, name, object_id, logged) SELECT 'post', 'post', 700000 + seq, 1 FROM seq_1_to_50100");
    $recent = cursorNow();
    elsewhere('clean_comment_cache(range(600001, 600200));');
    same('50001', cell('SELECT COUNT(*) FROM wp_fieldwork_changes'));
    same(true, ask("changes?cursor=$old")['reset']);
    same(200, count(follow($recent)[0]));
    sql('DELETE FROM wp_fieldwork_changes');
});

test('a restored backup resets a cursor, also after the feed has grown past it', function () {
    newPost();
    $cursor = cursorNow();
    $last = cell('SELECT MAX(seq) FROM wp_fieldwork_changes');
    sql("DELETE FROM wp_fieldwork_changes WHERE seq = $last");
    same(true, ask("changes?cursor=$cursor")['reset']);
    sql("INSERT INTO wp_fieldwork_changes VALUES ($last, 'post', 'post', 1, UNIX_TIMESTAMP())");
    same(true, ask("changes?cursor=$cursor")['reset']);
    same(true, ask('changes?cursor=nonsense')['reset']);
});

test('a front-end page makes no query for the plugin', function () {
    $url = home_url('/?p=' . newPost());
    $page = file_get_contents($url, false, stream_context_create(['http' => ['header' => 'X-Test-Hook: count-queries']]));
    same('queries of the plugin: 0', substr($page, -24));
});

test('reactivating resets cursors, even when done by editing the option', function () {
    $cursor = cursorNow();
    elsewhere("update_option('active_plugins', []);");
    elsewhere("update_option('active_plugins', ['fieldwork/fieldwork.php']);");
    same(true, ask("changes?cursor=$cursor")['reset']);
    $cursor = cursorNow();
    elsewhere("deactivate_plugins('fieldwork/fieldwork.php'); activate_plugin('fieldwork/fieldwork.php');");
    same(true, ask("changes?cursor=$cursor")['reset']);
});

test('uninstalling removes only our tables and option, which come back when needed', function () {
    add_option('fieldwork_sidebars', []);
    $before = content();
    $cursor = cursorNow();
    elsewhere("uninstall_plugin('fieldwork/fieldwork.php');");
    same(
        [['option_name' => 'fieldwork_defaults'], ['option_name' => 'fieldwork_model'], ['option_name' => 'fieldwork_sidebars']],
        [...sql("SHOW TABLES LIKE '%fieldwork%'"), ...sql("SELECT option_name FROM wp_options WHERE option_name LIKE '%fieldwork%' ORDER BY 1")]
    );
    same($before, content());
    same(true, ask("changes?cursor=$cursor")['reset']);
    done(setValues('post', 0, ['title' => 'x']));
});
