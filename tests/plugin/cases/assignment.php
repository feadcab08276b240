<?php

require_once dirname(__DIR__) . '/assigning.php';

// Its pages are numbered from 1, each under the one before unless it names a parent. The last is asked about.
function resolvesAsVector($case)
{
    $type = empty($case['flat']) ? 'page' : 'post';
    $pages = array_pad($case['pages'], count($case['pages']) + ($case['levels_below'] ?? 0), []);
    $first = newPost() + 1;
    foreach ($pages as $at => $page) {
        $parent = $page['parent'] ?? $at;
        $parent = $parent && $parent <= count($pages) ? $first + $parent - 1 : $parent;
        sql("INSERT INTO wp_posts (ID, post_type, post_parent) VALUES ($first + $at, '$type', $parent)");
        foreach ($page['rows'] ?? [] as $row) {
            $GLOBALS['wpdb']->insert('wp_postmeta', ['post_id' => $first + $at, 'meta_key' => "_fieldwork_$case[slot]", 'meta_value' => $row]);
        }
    }
    update_option('fieldwork_defaults', isset($case['default']) ? ["$type.$case[slot]" => $case['default']] : []);
    try {
        wp_cache_flush();
        foreach (['from the database', 'from the cache'] as $way) {
            $effect = Fieldwork\Assignment\Lineage::of(get_post($first + count($pages) - 1))->effect($case['slot']);
            same($case['effect'], [$effect->choice, is_int($effect->source) ? $effect->source - $first + 1 : $effect->source], "$case[name], $way:");
            _prime_post_caches(range($first, $first + count($pages)));
        }
    } finally {
        sql("DELETE p, m FROM wp_posts p LEFT JOIN wp_postmeta m ON post_id = ID WHERE ID >= $first - 1");
    }
}

assigningTest('choices resolve as the vectors say', function ($main, $docs) {
    register_sidebar(['id' => DOCS_SIDEBAR]);
    $vectors = json_decode(strtr(file_get_contents(dirname(__DIR__, 2) . '/vectors/assignment.json'), ['{main}' => $main, '{docs}' => $docs]), true);
    same(true, count($vectors) > 20);
    array_map('resolvesAsVector', $vectors);
    unregister_sidebar(DOCS_SIDEBAR);
});

assigningTest('whoever may edit a post may choose for it, and nothing more', function ($main, $docs) {
    $own = newPost(['post_author' => account('author')['id']]);
    $as = ['as' => 'author'];
    $meta = ['_fieldwork_location.primary' => texts('none'), '_fieldwork_menu' => texts("$docs")];
    $record = done(write('post/post', $own, ['meta' => $meta, 'expect' => ['meta' => ['_fieldwork_menu' => []]]], $as))['record'];
    same([['_fieldwork_location.primary' => ['none'], '_fieldwork_menu' => ["$docs"]], ["$docs"]], [$record['meta'], meta($own, '_fieldwork_menu')]);
    done(write('post/post', 0, ['values' => ['title' => 'New'], 'meta' => $meta], ['as' => 'contributor']));
    refused('fieldwork_forbidden', 'edit', write('post/post', newPost(), ['meta' => $meta], $as));
    foreach (['_fieldwork_menus', '_fieldwork_sidebar.', '_fieldwork_featured'] as $key) {
        refused('fieldwork_forbidden', $key, write('post/post', $own, ['meta' => [$key => texts('1')]], $as));
    }
    refused('fieldwork_forbidden', '_fieldwork_menu', write('term/category', newTerm(), ['meta' => ['_fieldwork_menu' => texts('1')]], ['as' => 'editor']));
});

assigningTest('the defaults are one record, open to those who edit menus, and editors are told of them', function ($main, $docs) {
    $choose = fn ($meta, $as = 'administrator') => write(DEFAULTS, 1, ['meta' => $meta], ['as' => $as]);
    same([DEFAULTS . '/1'], fedBy(fn () => done($choose(['page.menu' => texts("$docs"), 'post.sidebar.sidebar-1' => texts('none')]))));
    done($choose(['post.sidebar.sidebar-1' => []]));
    same(['page.menu' => "$docs"], unserialize(cell("SELECT option_value FROM wp_options WHERE option_name = 'fieldwork_defaults'")));
    refused('fieldwork_unknown_type', 'defaults', $choose(['page.menu' => []], 'editor'));
    refused('fieldwork_forbidden', 'blogname', $choose(['blogname' => texts('x')]));
    refused('fieldwork_invalid', 'page.menu', $choose(['page.menu' => [['a' => []]]]));

    $told = ask('site', null, ['as' => 'contributor'])['assignment'];
    same([['post', 'page'], ['page.menu' => "$docs"]], [array_slice($told['types'], 0, 2), $told['defaults']]);
    same(
        ['menu' => 'none', 'location.primary' => "$main", 'location.footer' => 'none', 'sidebar.sidebar-1' => 'sidebar-1'],
        array_column($told['slots'], 'own', 'name')
    );
    same([[], null], [array_intersect(['ledger', 'attachment'], $told['types']), ask('site', null, ['as' => 'subscriber'])['assignment']]);
});

// The inputs of the box in the classic editor, and the text under each drop-down.
function assignmentBox($id, $as = 'editor')
{
    $page = withPlugin("add_filter('use_block_editor_for_post', '__return_false');", fn () => visit("/wp-admin/post.php?post=$id&action=edit", $as));
    $pairs = [];
    foreach (nodes($page, "//form[@id='post']//input[@type='hidden'][@name] | //*[@class='fieldwork-assignment']//option[@selected]") as $node) {
        $pairs[] = rawurlencode($node->getAttribute('name') ?: $node->parentNode->getAttribute('name')) . '=' . rawurlencode($node->getAttribute('value'));
    }
    parse_str(implode('&', $pairs), $inputs);
    return [$inputs, found($page, "//*[@class='fieldwork-assignment']//span[not(@hidden)]"), $page];
}

assigningTest('the box in wp-admin says what is in effect, and stores only what was changed', function ($main, $docs) {
    update_option('fieldwork_defaults', ['page.sidebar.sidebar-1' => DOCS_SIDEBAR]);
    $top = newPage(['menu' => $docs], 0, ['post_title' => 'Q &amp; A']);
    $id = newPage(['menu' => '987654321', 'location.footer' => $main], newPage([], $top));
    [$inputs, $effects, $page] = assignmentBox($id);
    same(['Docs, from Q & A', 'Main, from the theme', 'Docs <b>side</b>, the default for Pages'], $effects);
    same(['Deleted, so it inherits', 'Inherit', 'Main', 'Inherit'], found($page, "//*[@class='fieldwork-assignment']//option[@selected]"));

    update_post_meta($id, '_fieldwork_sidebar.sidebar-1', SHOP_SIDEBAR);
    $inputs['fieldwork_assignment'][1]['choice'] = 'none';
    $inputs['fieldwork_assignment'][2]['choice'] = '';
    $inputs['fieldwork_assignment'][] = ['slot' => 'featured', 'choice' => '1'];
    $stored = fn () => array_column(sql("SELECT * FROM wp_postmeta WHERE post_id = $id AND meta_key LIKE '_fieldwork%' ORDER BY 1"), 'meta_value', 'meta_key');
    $before = $stored();
    same(302, visit('/wp-admin/post.php', 'editor', ['fieldwork_assignment_nonce' => 'old'] + $inputs)['status']);
    same($before, $stored());
    visit('/wp-admin/post.php', 'editor', $inputs);
    same(['_fieldwork_menu' => '987654321', '_fieldwork_sidebar.sidebar-1' => SHOP_SIDEBAR, '_fieldwork_location.primary' => 'none'], $stored());

    $question = ['parent' => 0, 'fieldwork_assignment_nonce' => $inputs['fieldwork_assignment_nonce']];
    $askAbout = fn ($post) => visit("/wp-admin/admin-ajax.php?action=fieldwork_inherited&post=$post", 'editor', $question);
    same(['None', 403], [$askAbout($id)['json']['data']['menu'], $askAbout($top)['status']]);
});

assigningTest('a menu or sidebar field takes only what the site has, and prints its name', function ($main, $docs) {
    withModel(['boxes.a' => box('post', 'post', [field('nav', 'menu'), field('side', 'sidebar')])], function () use ($docs) {
        $id = newPost([], [], ['side' => 'left-by-an-old-theme']);
        same(['nav' => 'reference', 'side' => 'reference'], flaws(formOf($id)->save(['nav' => newTerm(), 'side' => 'missing'])));
        same([], formOf($id)->save(['side' => 'left-by-an-old-theme']));
        same([], formOf($id)->save(['nav' => $docs, 'side' => 'sidebar-1']));
        same([["$docs"], $docs, 'sidebar-1'], [meta($id, 'nav'), fieldwork_get('nav', $id), fieldwork_get('side', $id)]);
        same('Docs Footer', do_shortcode("[fieldwork key=nav post=$id] [fieldwork key=side post=$id]"));

        preg_match('/var fieldworkPage = (.*);/', assignmentBox($id)[2]['text'], $match);
        $form = json_decode($match[1], true);
        $proof = ['subject' => $form['subject'], 'nonce' => $form['nonce']];
        $ask = fn ($question, $details) => array_column(
            visit($form['url'], 'editor', ['question' => $question, 'details' => json_encode($details + ['types' => []])] + $proof)['json']['data'],
            'title',
            'id'
        );
        same([$docs => 'Docs'], $ask('search', ['type' => 'menu', 'text' => 'doc']));
        same([SHOP_SIDEBAR => 'Shop'], $ask('look-up', ['type' => 'sidebar', 'ids' => [SHOP_SIDEBAR, 'missing']]));
    });
});
