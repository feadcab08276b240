<?php

function chunk($whole, $offset, $bytes, $query = [], $as = 'author')
{
    $query += ['checksum' => hash('sha256', $whole), 'name' => 'a.txt', 'size' => strlen($whole), 'offset' => $offset];
    $header = ['Content-Type: application/octet-stream', 'Authorization: ' . account($as)['authorization']];
    $http = ['method' => 'POST', 'header' => $header, 'content' => $bytes, 'ignore_errors' => true];
    $url = home_url('/?rest_route=/fieldwork/v1/upload&' . http_build_query($query));
    $reply = json_decode(file_get_contents($url, false, stream_context_create(['http' => $http])), true);
    return $reply['received'] ?? $reply['code'];
}

function joined($whole, $values = [], $as = 'author')
{
    return setValues('post/attachment', 0, $values + ['file' => hash('sha256', $whole), 'file_name' => 'a.txt'], ['as' => $as]);
}

function partials()
{
    clearstatcache();
    return glob(wp_get_upload_dir()['basedir'] . '/fieldwork-partial/*.part');
}

test('chunks are taken only in order, and a write makes an attachment of them', function () {
    $text = 'One two three';
    same([4, 4, 4, 13], [chunk($text, 0, 'One '), chunk($text, 0, 'One '), chunk($text, 8, 'three'), chunk($text, 4, 'two three')]);
    $record = done(joined($text, ['caption' => 'Words', 'alt_text' => 'A <b>list</b>']))['record'];
    same($text, file_get_contents(get_attached_file($record['id'])));
    same(['a', 'Words', 'A list', 'text/plain'], array_map(fn ($name) => $record['values'][$name], ['title', 'caption', 'alt_text', 'mime_type']));
    same([], partials());
});

test('a chunk is refused for its account, type, size or place', function () {
    $large = str_repeat('x', 4 * 1024 * 1024 + 1);
    same('fieldwork_forbidden', chunk('Text', 0, 'Text', [], 'contributor'));
    same('fieldwork_upload_refused', chunk('Text', 0, 'Text', ['name' => 'a.php']));
    same('fieldwork_too_large', chunk($large, 0, $large));
    same('fieldwork_too_large', chunk('Text', 0, 'Text', ['size' => 5 << 30]));
    same('fieldwork_invalid', chunk('Text', 0, 'Longer text'));
    same('fieldwork_invalid', chunk('Text', 0, 'Text', ['checksum' => '../a']));
    same([], partials());
});

test('the joined file must be whole, its own account\'s, and what its name says', function () {
    $before = cell("SELECT COUNT(*) FROM wp_posts WHERE post_type = 'attachment'");
    chunk('Text', 0, 'Test');
    refused('fieldwork_incomplete', 'whole', joined('Text'));
    chunk('Text', 0, 'Text');
    refused('fieldwork_incomplete', 'whole', joined('Text', [], 'editor'));
    refused('fieldwork_upload_refused', 'type', joined('Text', ['file_name' => 'a.php']));
    refused('fieldwork_forbidden', 'attach', joined('Text', ['post' => newPost(['post_author' => 1])]));
    refused('fieldwork_upload_refused', 'type', joined('Text', ['file_name' => 'a.jpg']));
    same([$before, []], [cell("SELECT COUNT(*) FROM wp_posts WHERE post_type = 'attachment'"), partials()]);
});

test('partial files are private, few, and cleaned up', function () {
    for ($number = 0; $number < 22; $number++) {
        chunk("Text $number", 0, 'Te');
    }
    same(20, count(partials()));
    $path = partials()[0];
    same([0600, true], [fileperms($path) & 0777, str_contains(file_get_contents(dirname($path) . '/.htaccess'), 'Require all denied')]);
    touch($path, time() - 3 * DAY_IN_SECONDS);
    do_action('wp_scheduled_delete');
    same([19, false], [count(partials()), is_file($path)]);
    Fieldwork\Media\Partial::removeAll();
    same(false, is_dir(dirname($path)));
});

test('an edit leaves the rest of an attachment as it is, and attaching shows in the feed', function () {
    $raw = ['post_content' => '<script>1</script>', 'post_excerpt' => 'a & b'];
    $id = newPost(['post_type' => 'attachment', 'post_author' => account('author')['id'], 'post_mime_type' => 'text/plain'], $raw);
    $before = postRow($id);
    done(setValues('post/attachment', $id, ['title' => 'Renamed'], ['as' => 'author']));
    same(['post_title'], array_values(array_diff(changedColumns($before, postRow($id)), ['post_modified', 'post_modified_gmt'])));
    refused('fieldwork_invalid', 'file', setValues('post/attachment', $id, ['file' => hash('sha256', '')]));

    sql('DELETE FROM wp_fieldwork_changes');
    elsewhere("clean_attachment_cache($id);");
    same('attachment', cell("SELECT name FROM wp_fieldwork_changes WHERE object_id = $id"));
});
