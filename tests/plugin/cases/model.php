<?php

function entries($entries)
{
    return ['meta' => array_map(fn ($entry) => $entry === null ? [] : texts(json_encode($entry)), $entries)];
}

function storedOption($name)
{
    return cell("SELECT option_value FROM wp_options WHERE option_name = '$name'");
}

function siteTypes($as = 'administrator')
{
    $types = ask('site', null, ['as' => $as])['types'];
    return array_combine(array_map(fn ($type) => "$type[kind]/$type[name]", $types), $types);
}

modelTest('the model is stored byte for byte, compared, and written once', [], function () {
    $text = "{\n  \"label\": \"Caf\\u00e9 \\\\ é\" }\n";
    $first = change('model', 1, ['meta' => ['field_sets.a' => texts($text)], 'expect' => ['meta' => ['field_sets.a' => []]]]);
    same(['field_sets.a' => [$text]], done(writeAll([$first])[0])['record']['meta']);
    same(['field_sets.a' => $text], unserialize(storedOption('fieldwork_model')));
    outcome('stale', writeAll([['key' => wp_generate_uuid4()] + $first])[0]);
    done(write('model', 1, ['meta' => ['field_sets.a' => [['keep' => 0]], 'screens.post' => texts('{}')]]));
    $seen = record('model', 1, 'subscriber');
    same([false, ['field_sets.a' => [$text], 'screens.post' => ['{}']]], [$seen['can_edit'], $seen['meta']]);
    done(write('model', 1, entries(['field_sets.a' => null])));
    done(writeAll([$first])[0]);
    same(['screens.post' => '{}'], unserialize(storedOption('fieldwork_model')));
    same(true, in_array(cell("SELECT autoload FROM wp_options WHERE option_name = 'fieldwork_model'"), ['yes', 'on']));
});

modelTest('a bad write to the model changes nothing', [], function () {
    $half = json_encode(['label' => str_repeat('x', 600000)]);
    $cases = [
        ['fieldwork_invalid', 'widgets.a', ['widgets.a' => texts('{}')]],
        ['fieldwork_invalid', 'boxes.A', ['boxes.A' => texts('{}')]],
        ['fieldwork_invalid', 'JSON object', ['boxes.a' => texts('[]')]],
        ['fieldwork_invalid', 'JSON object', ['boxes.a' => texts('{')]],
        ['fieldwork_invalid', 'JSON object', ['boxes.a' => [['a' => []]]]],
        ['fieldwork_invalid', 'one row', ['boxes.a' => texts('{}', '{}')]],
        ['fieldwork_invalid', 'no row 0', ['boxes.a' => [['keep' => 0]]]],
        ['fieldwork_too_large', '1 MiB', ['boxes.a' => texts($half), 'boxes.b' => texts($half)]],
    ];
    foreach ($cases as [$code, $naming, $meta]) {
        refused($code, $naming, write('model', 1, ['meta' => $meta + ['screens.post' => texts('{}')]]));
    }
    refused('fieldwork_forbidden', 'edit', write('model', 1, entries(['screens.post' => ['hide_editor' => true]]), ['as' => 'editor']));
    refused('fieldwork_forbidden', 'delete', write('model', 1, ['action' => 'delete']));
    refused('fieldwork_forbidden', 'create', write('model', 0, []));
    outcome('gone', write('model', 2, []));
    same('a:0:{}', storedOption('fieldwork_model'));
});

modelTest('post types and taxonomies are registered, and rewrite rules flushed once', [], function () {
    $permalinks = get_option('permalink_structure');
    update_option('permalink_structure', '/%postname%/');
    done(write('model', 1, entries([
        'post_types.firm' => [
            'label' => 'Firms & <b>',
            'singular' => 'Firm',
            'labels' => ['add_new' => 'Found'],
            'archive' => true,
            'slug' => 'our/Firms',
            'icon' => 'bank',
            'supports' => ['title', 'thumbnail'],
            'featured_image' => 'Company logo',
            'taxonomies' => ['post_tag'],
        ],
        'post_types.memo' => ['label' => 'Memos', 'public' => false],
        'taxonomies.trade' => ['label' => 'Trades', 'post_types' => ['firm'], 'hierarchical' => true],
    ])));
    $types = siteTypes();
    same(
        ['Firms & <b>', 'Company logo', ['tags' => 'post_tag', 'trade' => 'trade']],
        [$types['post/firm']['label'], $types['post/firm']['featured_image'], $types['post/firm']['taxonomies']]
    );
    same(true, $types['term/trade']['hierarchical']);
    $labels = ask('/wp/v2/types/firm?context=edit')['labels'];
    same(
        ['Edit Firm', 'Found', 'Set company logo', 'Firms & &lt;b&gt;'],
        [$labels['edit_item'], $labels['add_new'], $labels['set_featured_image'], $labels['name']]
    );
    same('index.php?post_type=firm', unserialize(storedOption('rewrite_rules'))['our/firms/?$']);
    sql("UPDATE wp_options SET option_value = '" . serialize(['marker' => 'x']) . "' WHERE option_name = 'rewrite_rules'");
    done(write('model', 1, entries(['screens.firm' => ['hide_editor' => true]])));
    same([], ask('/wp/v2/trade'));
    same(['marker' => 'x'], unserialize(storedOption('rewrite_rules')));

    $memo = done(setValues('post/memo', 0, ['title' => 'Private', 'status' => 'publish']))['id'];
    same([401, 403, 200], array_map(fn ($as) => call("/wp/v2/Memo/$memo", null, ['as' => $as])['status'], [null, 'subscriber', 'editor']));
    update_option('permalink_structure', $permalinks);
});

$taken = [
    'post_types.page',
    'post_types.ledger',
    'post_types.users',
    'post_types.order',
    'post_types.wp_x',
    'post_types.a_name_of_21_letters_',
    'taxonomies.category',
    'taxonomies.year',
    'taxonomies.tags',
    'taxonomies.ledger',
];
test('a reserved or registered name is not taken over', function () use ($taken) {
    $before = siteTypes();
    withModel(array_fill_keys($taken, ['label' => 'Mine']), fn () => same($before, siteTypes()));
});

test('the app reserves the same options, and at least the same types', function () {
    $source = file_get_contents(dirname(__DIR__, 3) . '/crates/core/src/design/reserved.rs');
    preg_match_all('/^const (\w+): &str = "([^"]*)";/m', preg_replace('/\\\\\n\s*/', '', $source), $constants);
    $app = array_combine($constants[1], $constants[2]);
    $plugin = (new ReflectionClass(Fieldwork\Model\Reserved::class))->getConstants();
    same('(?i)' . implode('|', $plugin['OPTIONS']), $app['OPTIONS']);
    same([], array_values(array_diff($plugin['TYPES'], explode(' ', $app['TYPES']))));
});

$broken = [
    'post_types.odd' => ['label' => [], 'labels' => 5, 'supports' => 'title', 'slug' => ['x'], 'taxonomies' => [[]]],
    'boxes.nowhere' => ['show' => 7, 'fields' => 'x'],
    'field_sets.loop' => ['fields' => [field('a'), ...array_fill(0, 30, ['type' => 'set', 'set' => 'loop'])]],
    'boxes.mixed' => box(
        'post',
        'post',
        [
            5,
            null,
            ['type' => 'wormhole', 'key' => 'w'],
            ['type' => 'text'],
            field('_wp_attached_file'),
            field('ok', 'text', ['when' => 3, 'pipe' => 'x', 'sanitize' => [7, 'new'], 'default' => ['x']]),
            ['type' => 'set', 'set' => 'loop'],
            ['type' => 'set', 'set' => 'none'],
        ]
    ),
];
modelTest('a broken entry or field is skipped', $broken, function () {
    update_option('fieldwork_model', ['boxes.cut' => '{"title', 'boxes.array' => []] + get_option('fieldwork_model'));
    same('odd', siteTypes()['post/odd']['label']);
    $form = formOf($id = newPost());
    same(['ok', 'a'], array_keys($form->fields()));
    same([[], ['x']], [$form->save(['ok' => 'x']), meta($id, 'ok')]);
});

$page = [
    'options_pages.shop' => ['title' => 'Shop', 'capability' => 'publish_posts'],
    'boxes.shop' => box(
        'options',
        'shop',
        [field('motto'), field('tint', 'color', ['in' => 'look']), field('till', 'text', ['capability' => 'manage_options']), field('about', 'rich_text')]
    ),
];
modelTest('an options page reads and writes its own options, with its capability', $page, function () {
    $author = ['as' => 'author'];
    same([true, false], [isset(siteTypes('author')['options/shop']), isset(siteTypes('contributor')['options/shop'])]);
    same(
        [['author'], 404],
        [ask('site', null, $author)['account']['roles'], call('records?kind=options&name=shop&ids=1', null, ['as' => 'contributor'])['status']]
    );
    done(write('options/shop', 1, ['meta' => ['till' => texts('1234')]]));
    $look = [['a' => [[['s' => 'tint'], ['s' => '#abc']], [['s' => 'n'], ['i' => '5']]]]];
    $meta = ['motto' => texts('a\\b'), 'look' => $look, 'about' => texts('<b>a</b><script>b</script>')];
    $result = done(write('options/shop', 1, ['meta' => $meta, 'expect' => ['meta' => ['motto' => []]]], $author));
    $stored = ['about' => ['<b>a</b>b'], 'look' => [serialize(['tint' => '#abc', 'n' => 5])], 'motto' => ['a\\b']];
    same([$stored, array_column($stored, 0)], [$result['record']['meta'], array_map('storedOption', array_keys($stored))]);
    outcome('stale', write('options/shop', 1, ['meta' => ['motto' => []], 'expect' => ['meta' => ['motto' => ['old']]]], $author));
    foreach (['till', 'blogname', 'MOTTO'] as $other) {
        refused('fieldwork_forbidden', $other, write('options/shop', 1, ['meta' => [$other => texts('x')]], $author));
        refused('fieldwork_forbidden', $other, write('options/shop', 1, ['expect' => ['meta' => [$other => ['1234']]]], $author));
    }
    done(write('options/shop', 1, ['meta' => ['motto' => []]], $author));
    same([null, '1234'], [storedOption('motto'), storedOption('till')]);
});

$dangerous = [
    'siteurl',
    'HOME',
    'hóme',
    'home ',
    'admin_email',
    'users_can_register',
    'default_role',
    'wp_user_roles',
    'active_plugins',
    'template',
    'stylesheet',
    'cron',
    'auth_salt',
    'fieldwork_model',
    'fieldwork_settings',
    'fieldwork_state',
];
$greedy = [
    'options_pages.all' => ['title' => 'All'],
    'boxes.all' => box('options', 'all', [...array_map('field', $dangerous), field('editor', 'text', ['in' => 'wp_user_roles'])]),
    'boxes.user' => box('user', [], array_map('field', ['wp_capabilities', 'wp_user_level', 'session_tokens'])),
];
modelTest('no model opens the options and keys that guard the site', $greedy, function () use ($dangerous) {
    same([], record('options/all', 1)['meta']);
    foreach (writeAll(array_map(fn ($name) => change('options/all', 1, ['meta' => [$name => texts('x')]]), $dangerous)) as $result) {
        refused('fieldwork_forbidden', 'field', $result);
    }
    same([], (new Fieldwork\Fields\Form(new Fieldwork\Fields\Subject('options', 'all', 1)))->values());
    same([[], null], [formOf(1, 'administrator', 'user')->values(), fieldwork_option('auth_salt')]);
});

modelTest('the feed names the model and options, and resets when visibility changes', $page, function () use ($page) {
    same(['options/shop/1'], fedBy(fn () => elsewhere('update_option("motto", "New"); update_option("other", "x");')));
    same(['model/model/1'], fedBy(fn () => done(write('model', 1, entries(['boxes.shop' => ['title' => 'Renamed'] + $page['boxes.shop']])))));
    $stamp = record('options/shop', 1, 'editor')['stamp'];
    same(null, fedBy(fn () => done(write('model', 1, entries(['boxes.shop' => ['capability' => 'manage_options'] + $page['boxes.shop']])))));
    same(false, $stamp === record('options/shop', 1, 'editor')['stamp']);
    setModel(['boxes.a' => box('post', 'post', [field('_a')], [], ['terms' => ['post_tag:sale']])]);
    $term = newTerm('post_tag');
    same(null, fedBy(fn () => done(setValues('term/post_tag', $term, ['slug' => 'sale']))));
});

modelTest('the model costs a front-end page no query', $page + ['post_types.firm' => ['label' => 'Firms']], function () {
    ask('site');
    $text = file_get_contents(home_url('/'), false, stream_context_create(['http' => ['header' => 'X-Test-Hook: count-queries']]));
    same('queries of the plugin: 0', substr($text, -24));
});
