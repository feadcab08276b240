<?php

use Fieldwork\Admin\{Library, Merge};
use Fieldwork\Fields\{Rights, Subject};

function newFile($name, $fields = [])
{
    $fields += ['post_title' => $name, 'post_mime_type' => wp_check_filetype($name)['type']];
    return wp_insert_attachment($fields, unique() . "/$name");
}

function sources($html)
{
    preg_match_all('/ src="([^"]*)"/', $html, $found);
    return array_map('basename', $found[1]);
}

$model = [
    'boxes.post' => box('post', 'post', [
        field('logo', 'image'),
        field('_sheet', 'file', ['holds' => 'url_and_id', 'accept' => ['pdf']]),
        field('photos', 'gallery', ['storage' => 'comma']),
        field('listed', 'gallery', ['holds' => 'url_by_id']),
        field('linked', 'gallery', ['holds' => 'url']),
        field('any', 'gallery', ['accept' => ['*/*']]),
        field('secret', 'gallery', ['capability' => 'read']),
        field('rows', 'repeater', ['fields' => [field('face', 'image', ['holds' => 'pair'])]]),
    ]),
];

modelTest('a form takes only files of the right type, in every shape', $model, function () {
    [$image, $pdf, $id] = [newFile('a.jpg'), newFile('b.pdf'), newPost()];
    $pair = fn ($file) => ['id' => $file, 'url' => wp_get_attachment_url($file)];
    $form = formOf($id);
    $wrong = ['logo' => $pdf, '_sheet' => ['id' => $image, 'url' => ''], 'photos' => [$image, $id], 'rows' => [['face' => $pair($pdf)]]];
    same(['reference', 'reference', 'reference', 'reference'], array_column($form->save($wrong), 'code'));
    same([], $form->save(['logo' => $image, '_sheet' => $pair($pdf), 'listed' => [$pair($image)], 'any' => [$pdf, $image]]));
    same([[wp_get_attachment_url($pdf)], ["$pdf"]], [meta($id, '_sheet'), meta($id, '_sheet_id')]);
    same([$image, $pair($pdf), [$pair($image)]], array_map(fn ($key) => fieldwork_get($key, $id), ['logo', '_sheet', 'listed']));
});

modelTest('the key of the id is open to whoever has the field', $model, function () {
    $post = new Subject('post', 'post', newPost());
    same([Rights::OPEN, Rights::SILENT], [Rights::over($post, '_sheet_id'), Rights::over($post, 'logo_id')]);
});

modelTest('shortcodes and the block show files in order, and only what a visitor may see', $model, function () {
    [$a, $b, $gone] = [newFile('a.jpg', ['post_excerpt' => 'Dawn [fieldwork key=logo]<script>x</script>']), newFile('b.jpg'), newFile('c.jpg')];
    $hidden = newFile('d.jpg', ['post_parent' => newPost(['post_status' => 'private'])]);
    $pdf = newFile('terms.pdf', ['post_title' => 'Terms & <b>more</b>']);
    $id = newPost([], [], [
        'logo' => "$a", '_sheet' => wp_get_attachment_url($pdf), '_sheet_id' => "$pdf", 'photos' => "$b,$gone,$hidden,$a",
        'linked' => serialize(['https://example.com/e.jpg', 'javascript:alert(1)', wp_get_attachment_url($a)]), 'secret' => serialize([$a]),
    ]);
    wp_delete_attachment($gone, true);
    wp_set_current_user(0);
    $gallery = do_shortcode("[fieldwork_gallery key=photos post=$id columns=99 link=file]");
    same(['b.jpg', 'a.jpg'], sources($gallery));
    same([1, 2, 0], [substr_count($gallery, '--columns:8'), substr_count($gallery, '<a href'), preg_match('/<script|\[/', $gallery)]);
    same(['b.jpg', 'a.jpg'], sources(do_shortcode("[fieldwork key=photos post=$id]")));
    same(['e.jpg', 'a.jpg'], sources(do_shortcode("[fieldwork_gallery key=linked post=$id]")));
    same(['a.jpg'], sources(do_shortcode("[fieldwork key=logo post=$id]")));
    same('<a href="' . wp_get_attachment_url($pdf) . '">Terms &#038; more</a>', do_shortcode("[fieldwork key=_sheet post=$id]"));
    same(['', ''], [do_shortcode("[fieldwork_gallery key=secret post=$id]"), do_shortcode("[fieldwork_gallery key=logo post=$id]")]);
    $GLOBALS['post'] = get_post($id);
    same(['b.jpg', 'a.jpg'], sources(do_blocks('<!-- wp:fieldwork/gallery {"key":"photos"} /-->')));
    unset($GLOBALS['post']);
});

modelTest('wp-admin finds the other uses of a file, and deletes it only with the right to', $model, function () {
    $file = newFile('a.jpg');
    $url = wp_get_attachment_url($file);
    $own = new Subject('post', 'post', newPost(['post_title' => 'Own'], [], ['logo' => "$file"]));
    $ask = fn ($question, $except = 'logo') => Library::answer($own, $question, ['files' => [['id' => $file]], 'except' => $except]);
    formOf($own->id);
    same([[], ['Own']], [$ask('file-uses'), $ask('file-uses', 'photos')]);
    newPost(['post_title' => 'Content', 'post_content' => '<img src="' . str_replace('.jpg', '-300x200.jpg', $url) . '">']);
    newPost(['post_title' => 'Shortcode', 'post_content' => "[gallery ids=\"1,$file\"]"]);
    newPost(['post_title' => 'Featured'], [], ['_thumbnail_id' => "$file"]);
    newPost(['post_title' => 'Row'], [], ['rows' => serialize([['face' => ['id' => "$file", 'url' => $url]]])]);
    newPost(['post_title' => 'Another id', 'post_content' => "[gallery ids=\"1$file\"]"], [], ['photos' => "1$file"]);
    $uses = $ask('file-uses');
    sort($uses);
    same(['Content', 'Featured', 'Row', 'Shortcode'], $uses);

    formOf($own->id, 'author');
    same(false, $ask('files')[0]['canDelete']);
    try {
        $ask('delete-file');
    } catch (Fieldwork\Refusal $refusal) {
    }
    same([403, "$file"], [$refusal->status ?? null, cell("SELECT ID FROM wp_posts WHERE ID = $file")]);
});

test('of two files chosen at once in wp-admin, one wins whole, and galleries merge', function () {
    [$a, $b, $c] = array_map(fn ($id) => ['id' => $id, 'url' => "https://example.com/$id.jpg"], [1, 2, 3]);
    $of = fn ($type) => new Fieldwork\Model\Field(new Fieldwork\Model\Json(field('f', $type, ['holds' => 'pair'])));
    same([$b], Merge::field($of('image'), $a, $b, $c));
    same([[$b, $a, $c]], Merge::field($of('gallery'), [$a], [$b, $a], [$a, $c]));
});
