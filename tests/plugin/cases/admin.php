<?php

require_once dirname(__DIR__) . '/pages.php';

$code = ['key' => 'code', 'type' => 'text', 'label' => 'Code <b>', 'pattern' => '[0-9]+'];
$note = ['key' => 'note', 'type' => 'text', 'label' => 'Note'];
$boxOn = fn ($show, ...$fields) => ['title' => 'Box <script>alert(1)</script>', 'show' => $show, 'fields' => $fields];
$onPosts = ['on' => 'post', 'types' => ['post', 'attachment']];
$model = ['boxes.main' => $boxOn(
    $onPosts,
    $code,
    $note,
    ['key' => 'fee', 'type' => 'text', 'capability' => 'edit_others_posts'],
    ['key' => 'headline', 'type' => 'text', 'pipe' => ['to' => 'title', 'direction' => 'write', 'write' => ['upper']]],
    ['key' => 'steps', 'type' => 'repeater', 'label' => 'Steps', 'fields' => [$note]],
    ['key' => 'see', 'type' => 'relationship', 'types' => ['page'], 'reverse' => ['key' => 'seen_in']],
)];

// A page in the classic editor, with what its form would post.
function opened($path, $as = 'administrator', $form = 'post')
{
    $page = withPlugin("add_filter('use_block_editor_for_post', '__return_false');", fn () => visit("/wp-admin/$path", $as));
    same(200, $page['status'], $path);
    $pairs = [];
    foreach (nodes($page, "//form[@id='$form']//*[self::input[@type='hidden' or @type='text' or @type='email'] or self::textarea][@name]") as $input) {
        $pairs[] = rawurlencode($input->getAttribute('name')) . '=' . rawurlencode($input->getAttribute('value') ?: $input->textContent);
    }
    parse_str(implode('&', $pairs), $inputs);
    preg_match('/var fieldworkPage = (.*);/', $page['text'], $match);
    return $page + ['inputs' => $inputs, 'data' => json_decode($match[1] ?? 'null', true), 'as' => $as];
}

function editor($id, $as = 'administrator')
{
    return opened("post.php?post=$id&action=edit", $as);
}

function editsOn($page, $values)
{
    $edits = [];
    foreach ($values as $key => $value) {
        $edits[$key] = ['value' => $value, 'seen' => $page['data']['values'][$key] ?? null];
    }
    return $edits;
}

function submit($page, $values, $inputs = [], $script = 'post.php')
{
    return visit("/wp-admin/$script", $page['as'], $inputs + ['fieldwork' => ['main' => json_encode(editsOn($page, $values))]] + $page['inputs']);
}

function notice($page)
{
    return implode(' ', found($page, "//*[contains(@class, 'fieldwork-notice')]/p"));
}

function question($page, $question, $details, $inputs = [])
{
    $form = $inputs + ['question' => $question, 'details' => json_encode($details)] + array_intersect_key($page['data'], ['subject' => 1, 'nonce' => 1]);
    return visit($page['data']['url'], $page['as'], $form);
}

testWithModel('wp-admin stores the valid fields, names the invalid one and shows it again', $model, function () {
    $id = newPost([], [], ['code' => '1']);
    $cursor = ask('changes')['cursor'];
    $hostile = '</script><script>alert(1)</script> \\ "';
    submit(editor($id), ['code' => $hostile, 'note' => $hostile, 'headline' => 'Piped', 'unknown' => 'x'], ['post_title' => 'Typed']);
    same([['1'], [$hostile], [], 'PIPED'], [meta($id, 'code'), meta($id, 'note'), meta($id, 'unknown'), postRow($id)['post_title']]);
    same(1, count(wp_list_filter(ask("changes?cursor=$cursor")['changes'], ['name' => 'post', 'id' => $id])));

    $page = editor($id);
    same([1, $hostile, ['code']], [substr_count(notice($page), 'Code <b>'), $page['data']['edits']['code']['value'], $page['data']['flaws'][0]['path']]);
    same([false, ''], [strpos($page['text'], '<script>alert'), notice(editor($id))]);
});

testWithModel('a form left open reverts nothing', $model, function () {
    $pages = [newPost(['post_type' => 'page']), newPost(['post_type' => 'page'])];
    $steps = fn (...$notes) => array_map(fn ($note) => ['note' => $note], $notes);
    $id = newPost([], [], ['note' => 'old', 'other' => 'old', 'steps' => serialize($steps('a', 'b'))]);
    $page = editor($id);
    same(['other'], array_column($page['inputs']['meta'], 'key'));
    update_post_meta($id, 'note', 'synced');
    update_post_meta($id, 'steps', $steps('a', 'theirs'));
    update_post_meta($id, 'see', $pages[0]);

    $row = fn ($key, $value) => [key(metaRows($id, $key)) => compact('key', 'value')];
    $stale = ['meta' => $row('note', 'old') + $row('other', 'raw')];
    visit('/wp-admin/post.php', 'administrator', $stale + $page['inputs']);
    same([['synced'], ['raw']], [meta($id, 'note'), meta($id, 'other')]);

    submit($page, ['steps' => $steps('mine', 'b'), 'see' => [$pages[1]]]);
    same([[serialize($steps('mine', 'theirs'))], ["$pages[1]", "$pages[0]"]], [meta($id, 'steps'), meta($id, 'see')]);

    submit($page, ['steps' => $steps('a', 'clash')]);
    same([serialize($steps('mine', 'theirs'))], meta($id, 'steps'));
    $page = editor($id);
    same([1, $steps('a', 'clash')], [substr_count(notice($page), 'Steps'), $page['data']['edits']['steps']['value']]);
});

testWithModel('a save needs the nonce of its own post, and is no autosave, preview or quick edit', $model, function () {
    [$id, $other] = [newPost(), newPost()];
    [$page, $otherPage] = [editor($id), editor($other)];
    foreach (['', 'wrong', $otherPage['data']['nonce']] as $nonce) {
        submit($page, ['note' => 'x'], ['fieldwork_nonce' => $nonce]);
    }
    same([1, 'x'], [substr_count(notice($again = editor($id)), 'expired'), $again['data']['edits']['note']['value']]);
    submit($page, ['note' => 'x'], ['fieldwork_nonce' => $otherPage['data']['nonce'], 'fieldwork_subject' => $otherPage['data']['subject']]);
    submit($page, ['note' => 'x'], ['wp-preview' => 'dopreview', 'content' => 'Previewed']);
    withPlugin("define('DOING_AUTOSAVE', true);", fn () => submit($page, ['note' => 'x']));
    $list = found(visit('/wp-admin/edit.php'), "//input[@name='_inline_edit']/@value");
    $quick = ['action' => 'inline-save', '_inline_edit' => $list[0], 'post_title' => 'Quick', 'screen' => 'edit-post', 'post_view' => 'list'];
    submit($page, ['note' => 'x'], $quick, 'admin-ajax.php');
    same(['Quick', []], [postRow($id)['post_title'], sql("SELECT * FROM wp_postmeta WHERE meta_key = 'note' AND post_id >= $id")]);

    $nest = "add_action('save_post', fn (\$id) => \$id === $id ? wp_update_post(['ID' => $other]) : null);";
    withPlugin($nest, fn () => submit($page, ['note' => 'x']));
    same([['post_id' => "$id"]], sql("SELECT post_id FROM wp_postmeta WHERE meta_key = 'note' AND post_id >= $id"));
});

testWithModel('a field with a capability is neither shown nor stored without it', $model, function () {
    $id = newPost(['post_author' => account('author')['id']], [], ['fee' => 'SECRET']);
    $page = editor($id, 'author');
    submit($page, ['fee' => '0', 'note' => 'x']);
    same([false, ['SECRET'], ['x']], [strpos($page['text'], 'SECRET'), meta($id, 'fee'), meta($id, 'note')]);

    wp_update_post(['ID' => $id, 'post_author' => 1]);
    submit($page, ['note' => 'y']);
    same([['x'], 403], [meta($id, 'note'), question($page, 'outcome', [])['status']]);
});

testWithModel("a picker offers only what its field points at and the account may read", $model, function () {
    $newPage = fn ($status) => newPost(['post_type' => 'page', 'post_title' => "Tide $status", 'post_status' => $status]);
    $ids = array_map($newPage, ['publish', 'private', 'draft']);
    $page = editor(newPost(['post_author' => account('author')['id']]), 'author');
    $field = ['type' => 'relationship', 'types' => ['page']];
    foreach (['search' => ['text' => 'Tide'], 'look-up' => ['ids' => $ids]] as $question => $details) {
        same([['id' => $ids[0], 'title' => 'Tide publish', 'detail' => 'Page']], question($page, $question, $field + $details)['json']['data']);
    }
    same(403, question($page, 'search', ['type' => 'user', 'types' => []])['status']);
    same(403, question($page, 'search', $field, ['nonce' => 'wrong'])['status']);
});

testWithModel('an attachment, the far side of a relationship and a post with no text are saved', $model, function () {
    $file = wp_insert_attachment(['post_title' => 'Map', 'post_mime_type' => 'text/plain']);
    submit(editor($file), ['note' => 'x']);
    [$post, $page] = [newPost(), newPost(['post_type' => 'page'])];
    submit(editor($page), ['seen_in' => [$post]]);
    same([['x'], ["$page"], []], [meta($file, 'note'), meta($post, 'see'), meta($page, 'seen_in')]);

    $new = opened('post-new.php');
    submit($new, ['headline' => 'Only this']);
    same('ONLY THIS', postRow($new['inputs']['post_ID'])['post_title']);
});

$onTop = ['boxes.main' => $boxOn(['on' => 'post', 'types' => ['page'], 'parents' => [0]], $note)];

testWithModel('a box that the same save hides is stored, but not one that was never drawn', $onTop, function () {
    [$id, $parent] = [newPost(['post_type' => 'page']), newPost(['post_type' => 'page'])];
    submit(editor($id), ['note' => 'x'], ['parent_id' => $parent]);
    same([['x'], "$parent"], [meta($id, 'note'), postRow($id)['post_parent']]);

    setModel($GLOBALS['onTop'] + ['boxes.other' => box('post', 'page', [field('other')])]);
    $page = editor($id);
    foreach ([$page['data']['nonce'], $page['data']['nonce'] . ',main'] as $nonce) {
        submit($page, ['note' => 'y'], ['fieldwork_nonce' => $nonce]);
    }
    same(['x'], meta($id, 'note'));
});

$needed = [['required' => true] + $code, ['default' => 'usual'] + $note];
$strict = ['boxes.main' => $boxOn($onPosts, ...$needed), 'boxes.people' => $boxOn(['on' => 'user'], ...$needed)];

testWithModel('a required field holds back publishing and creating, and defaults are stored', $strict, function () {
    $page = opened('post-new.php');
    $id = $page['inputs']['post_ID'];
    submit($page, [], ['post_title' => 'New', 'publish' => 'Publish']);
    same(['draft', ['usual']], [postRow($id)['post_status'], meta($id, 'note')]);
    same(1, substr_count(notice($page = editor($id)), 'Code <b>'));
    submit($page, ['code' => '7'], ['publish' => 'Publish']);
    same('publish', postRow($id)['post_status']);

    $page = opened('user-new.php', 'administrator', 'createuser');
    $account = ['user_login' => 'newcomer', 'email' => 'newcomer@example.com', 'pass1' => 'x', 'pass2' => 'x', 'role' => 'author'];
    $again = submit($page, ['note' => 'Kept input'], $account, 'user-new.php');
    same([null, 1], [cell("SELECT ID FROM wp_users WHERE user_login = 'newcomer'"), substr_count($again['text'], 'Kept input')]);
    same(1, count(preg_grep('/Code <b>/', found($again, "//div[contains(@class, 'error')]"))));
    submit($page, ['code' => '7'], $account, 'user-new.php');
    $user = cell("SELECT ID FROM wp_users WHERE user_login = 'newcomer'");
    same([['7'], ['usual']], [meta($user, 'code', 'user'), meta($user, 'note', 'user')]);
});

$optionsPage = [
    'options_pages.shop' => ['title' => 'Shop', 'capability' => 'edit_pages'],
    'boxes.main' => $boxOn(['on' => 'options', 'types' => ['shop']], $code, $note),
];

testWithModel('an options page needs its capability and its nonce', $optionsPage, function () {
    $path = 'admin.php?page=fieldwork-shop';
    $page = opened($path, 'editor', 'poststuff');
    $stored = fn () => sql("SELECT option_value FROM wp_options WHERE option_name IN ('note', 'code')");
    same(403, submit(['as' => 'author'] + $page, ['note' => 'x'], [], $path)['status']);
    same(403, submit($page, ['note' => 'x'], ['_wpnonce' => 'wrong'], $path)['status']);
    same([], $stored());
    submit($page, ['note' => 'x', 'code' => 'x', 'blogname' => 'Taken'], [], $path);
    same([[['option_value' => 'x']], null], [$stored(), cell("SELECT 1 FROM wp_options WHERE option_value = 'Taken'")]);
    same(1, substr_count(notice(opened($path, 'editor')), 'Code <b>'));
    delete_option('note');
});

testWithModel('a type can hide its editor and the raw box', ['screens.post' => ['hide_editor' => true, 'hide_custom_fields' => true]], function () {
    $parts = "//*[@id='postdivrich' or @id='postcustom']/@id";
    $id = newPost(['post_content' => 'Kept']);
    $page = editor($id);
    same([[], ['postdivrich', 'postcustom']], [found($page, $parts), found(editor(newPost(['post_type' => 'page'])), $parts)]);
    submit($page, [], ['post_title' => 'Renamed']);
    same(['Renamed', 'Kept'], [postRow($id)['post_title'], postRow($id)['post_content']]);
});
