<?php

require_once dirname(__DIR__) . '/pages.php';

const HOSTILE = '"></title><script>alert(1)</script> &amp; \\ é';

function presetBoxes()
{
    $boxes = [];
    foreach (glob(dirname(__DIR__, 3) . '/crates/core/src/design/presets/*.json') as $file) {
        $boxes['boxes.' . basename($file, '.json')] = json_decode(file_get_contents($file), true);
    }
    return $boxes;
}

function pageOf($id, $hook = '')
{
    return visit(wp_make_link_relative(get_permalink($id)), null, null, $hook);
}

function tag($page, $name)
{
    return found($page, "//head/meta[@name='$name' or @property='$name']/@content");
}

function withPicture($post)
{
    $picture = wp_insert_attachment(['post_mime_type' => 'image/png'], 'lighthouse.png');
    update_post_meta($post, '_thumbnail_id', $picture);
    return $post;
}

// The test site discourages search engines, which has robots rules of its own.
update_option('blog_public', '1');

$searched = [
    '_fieldwork_title' => 'T' . HOSTILE,
    '_fieldwork_description' => "Two\nlines" . HOSTILE,
    '_fieldwork_robots' => 'noindex,noarchive,"><b>',
    '_fieldwork_og_title' => 'O' . HOSTILE,
    '_fieldwork_og_image' => 'https://example.com/a.png?b=1&c="><script>',
];

testWithModel('the search box prints its tags once, as text', presetBoxes(), function () use ($searched) {
    $page = pageOf(newPost([], [], $searched));
    same(['T' . HOSTILE], found($page, '//head/title'));
    same(['Two lines' . HOSTILE], tag($page, 'description'));
    same(['max-image-preview:large, noindex, noarchive'], tag($page, 'robots'));
    same([['O' . HOSTILE], ['Two lines' . HOSTILE]], [tag($page, 'og:title'), tag($page, 'og:description')]);
    same(['https://example.com/a.png?b=1&c=script'], tag($page, 'og:image'));
    same(false, strpos($page['text'], '<script>alert'));
});

testWithModel('Open Graph falls back to the title, excerpt and featured image', presetBoxes(), function () {
    $fields = ['post_title' => 'Salt & <em>rope</em>', 'post_content' => '<p>' . str_repeat('knot ', 60) . '</p>'];
    $id = withPicture(newPost($fields, [], ['_fieldwork_og_image' => 'javascript:alert(1)']));
    $page = pageOf($id);
    same([['Salt & rope'], [get_permalink($id)], []], [tag($page, 'og:title'), tag($page, 'og:url'), tag($page, 'description')]);
    same([trim(str_repeat('knot ', 55)) . '…'], tag($page, 'og:description'));
    same([content_url('uploads/lighthouse.png')], tag($page, 'og:image'));
});

testWithModel('a password hides what the boxes hold', presetBoxes(), function () {
    $keys = ['title', 'description', 'og_title', 'og_description', 'og_image', 'like_of', 'in_reply_to'];
    $meta = array_fill_keys(preg_replace('/^/', '_fieldwork_', $keys), 'https://example.com/SECRET');
    $page = pageOf(withPicture(newPost(['post_password' => 'x', 'post_excerpt' => 'SECRET'], [], $meta + ['_fieldwork_robots' => 'noindex'])));
    same([false, [], []], [strpos($page['text'], 'SECRET'), tag($page, 'og:description'), tag($page, 'og:image')]);
    same(['max-image-preview:large, noindex'], tag($page, 'robots'));
});

// Stand-ins, which print what the real plugins' filters return.
$seoPlugins = [
    'WPSEO_VERSION' => ['wpseo_metadesc', 'wpseo_robots_array', ['index' => 'index']],
    'RANK_MATH_VERSION' => ['rank_math/frontend/description', 'rank_math/frontend/robots', ['index' => 'index']],
    'AIOSEO_VERSION' => ['aioseo_description', 'aioseo_robots_meta', ['noindex' => '']],
    'SEOPRESS_VERSION' => ['seopress_titles_desc', 'seopress_titles_robots_attrs', ['index']],
    'THE_SEO_FRAMEWORK_VERSION' => ['the_seo_framework_custom_field_description', 'the_seo_framework_robots_meta_array', []],
];
foreach ($seoPlugins as $constant => [$description, $robots, $rules]) {
    testWithModel("beside $constant no tag is doubled", presetBoxes(), function () use ($searched, $constant, $description, $robots, $rules) {
        $rules = var_export($rules, true);
        $page = withPlugin("define('$constant', '1'); remove_filter('wp_robots', 'wp_robots_max_image_preview_large');
            add_action('wp_head', fn () => printf('<meta name=\"description\" content=\"%s\"><meta name=\"robots\" content=\"%s\">',
                apply_filters('$description', 'Theirs'), implode(',', apply_filters('$robots', $rules))));", fn () => pageOf(newPost([], [], $searched)));
        same([['Two lines' . HOSTILE], ['noarchive,noindex'], []], [tag($page, 'description'), tag($page, 'robots'), tag($page, 'og:title')]);
    });
}

testWithModel("Jetpack's Open Graph tags carry our values", presetBoxes(), function () use ($searched) {
    $page = withPlugin('add_action("wp_head", "jetpack_og_tags"); function jetpack_og_tags() {
        foreach (apply_filters("jetpack_open_graph_tags", ["og:title" => "Theirs", "og:image:width" => 9]) as $name => $text) {
            printf("<meta property=\'%s\' content=\'%s\'>", $name, esc_attr($text));
        } }', fn () => pageOf(newPost([], [], $searched)));
    same([['O' . HOSTILE], [], ['Two lines' . HOSTILE]], [tag($page, 'og:title'), tag($page, 'og:image:width'), tag($page, 'description')]);
});

testWithModel('classes and responses are printed safely', presetBoxes(), function () {
    $id = newPost(['post_content' => 'Agreed.'], [], [
        '_fieldwork_css_class' => 'wide  "><script>dark',
        '_fieldwork_like_of' => 'https://example.com/?a=1&b="><script>[gallery]',
        '_fieldwork_in_reply_to' => 'javascript:alert(1)',
    ]);
    $page = pageOf($id);
    same(['body', 'article'], array_map(fn ($node) => $node->nodeName, nodes($page, "//*[contains(@class, ' wide scriptdark')]")));
    same(['https://example.com/?a=1&b=script%5Bgallery%5D'], found($page, "//*[@class='entry-content']//a[@class='u-like-of']/@href"));
    same([], found($page, "//a[@class='u-in-reply-to']"));

    update_post_meta($id, '_fieldwork_in_reply_to', 'https://example.org/note');
    $page = pageOf($id);
    same([['https://example.org/note'], ['Agreed.']], [found($page, "//a[@class='u-in-reply-to']/@href"), tag($page, 'og:description')]);
    same('https://example.org/note', elsewhere("echo apply_filters('webmention_links', [], $id)[1];"));
});

$onPages = ['boxes.search' => ['show' => ['on' => 'post', 'types' => ['page']]] + presetBoxes()['boxes.search']];

testWithModel('a box prints only for its own post types', $onPages, function () use ($searched) {
    $meta = $searched + ['_fieldwork_css_class' => 'unwanted', '_fieldwork_like_of' => 'https://example.com/unwanted'];
    $post = pageOf(newPost([], [], $meta));
    same([[], false], [tag($post, 'og:title'), strpos($post['text'], 'unwanted')]);
    same(['O' . HOSTILE], tag(pageOf(newPost(['post_type' => 'page'], [], $meta)), 'og:title'));
});

testWithModel('the cover has no holes, and shows only open, published posts', presetBoxes(), function () {
    $flag = ['_fieldwork_featured' => '1'];
    $content = '';
    foreach (range(1, 9) as $count) {
        newPost(['post_title' => "Featured $count"], [], $flag);
        $content .= $count % 2 ? "[fieldwork_cover count=$count]\n\n" : "<!-- wp:fieldwork/cover {\"count\":$count} /-->";
    }
    foreach ([['post_status' => 'draft'], ['post_status' => 'private'], ['post_password' => 'x'], ['post_type' => 'page']] as $fields) {
        newPost($fields + ['post_title' => 'SECRET'], [], $flag);
    }
    $id = newPost(['post_type' => 'page', 'post_content' => $content]);
    // For each cover, its tiles and the rows that they fill.
    $shapes = fn ($page) => array_map(function ($grid) {
        $cells = fn ($tile) => array_product(sscanf($tile->getAttribute('style'), '--wide:%d;--tall:%d'));
        $tiles = iterator_to_array($grid->getElementsByTagName('a'));
        return count($tiles) . ' in ' . array_sum(array_map($cells, $tiles)) / sscanf($grid->getAttribute('style'), '--columns:%d')[0];
    }, nodes($page, "//*[@class='fieldwork-cover-grid']"));
    same(['1 in 1', '2 in 1', '3 in 1', '4 in 1', '5 in 2', '6 in 2', '7 in 2', '8 in 2', '8 in 2'], $shapes(pageOf($id)));

    newPost(['post_date' => '2001-01-01'], ['post_title' => '[members] & <script>alert(1)</script>"'], $flag + ['_fieldwork_main_featured' => '1']);
    $page = pageOf($id);
    same(['1 in 2', '2 in 2', '3 in 2', '4 in 2', '5 in 2', '6 in 2', '7 in 2', '7 in 2', '7 in 2'], $shapes($page));
    same(array_fill(0, 9, '--wide:2;--tall:2'), found($page, "//*[@class='fieldwork-cover-grid']/a[1][starts-with(., '[members] & ')]/@style"));
    same([[], false], [found($page, "//*[@class='fieldwork-cover-grid']/a[contains(., 'SECRET')]"), strpos($page['text'], '<script>alert')]);
    same(1, count(found($page, "//head/link[@id='fieldwork-cover-css']")));

    // Page builders run shortcodes over the content once more.
    $page = withPlugin("add_filter('the_content', 'do_shortcode', 12);", fn () => pageOf($id));
    same(9, count(found($page, "//*[@class='fieldwork-cover-grid']/a[1][starts-with(., '[members] & ')]")));
});

testWithModel('the ready-made boxes cost a page no query', presetBoxes(), function () use ($searched) {
    $page = pageOf(newPost([], [], $searched), 'count-queries');
    same(['queries of the plugin: 0', false], [substr($page['text'], -24), strpos($page['text'], 'cover.css')]);
});

update_option('blog_public', '0');
