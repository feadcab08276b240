<?php

namespace Walks;

// The web server loads this code for one test.
function testWith($name, $code, $body)
{
    $file = WPMU_PLUGIN_DIR . '/' . unique() . '.php';
    file_put_contents($file, "<?php namespace Walks; add_action('acf/init', function () { $code }, 20);");
    test($name, fn () => $body(describedBoxes()));
    unlink($file);
}

testWith('location rules become rules that the app can follow', <<<'PHP'
    $add = fn ($name, $branches) => acf_add_local_field_group(group($name, $branches, [field('text', "in_$name", ['required' => 1])]));
    $add('both', [['post_taxonomy == season:term-931', 'post_taxonomy == terrain:term-941', 'post != 921']]);
    $add('either', [['post_type == page', 'page_parent == 912'], ['page == 912']]);
    $add('most', [['post_type != walk', 'current_user == viewing_back']]);
    $add('editors', 'user_role == editor');
    $add('nowhere', [['post_type == walk', 'taxonomy == region'], ['widget == all'], ['current_user == viewing_front']]);
    $add('odd', [['post_type == walk', 'title == Odd']]);
    add_filter('acf/location/rule_match/title', fn ($holds, $rule, $screen) => get_the_title($screen['post_id'] ?: -1) === 'Odd', 10, 3);
    PHP, function ($boxes) {
    $show = fn ($name) => array_diff_key($boxes["acf:group_$name"]['show'], ['on' => 1]);
    same(['terms' => ['terrain:term-941'], 'any' => [['terms' => ['season:term-931']]], 'not' => [['ids' => [921]]], 'types' => ['walk']], $show('both'));
    same(['any' => [['parents' => ['912']], ['ids' => [912]]], 'types' => ['page']], $show('either'));
    same(['post', 'page'], array_values(array_intersect($show('most')['types'], ['post', 'page', 'walk', 'attachment'])));
    same([['roles' => ['editor'], 'types' => ['user']], false], [$show('editors'), isset($boxes['acf:group_nowhere'])]);
    same([['types' => ['walk']], false], [$show('odd'), isset($boxes['acf:group_odd']['fields'][0]['required'])]);
    done(send('post/walk', walk(), ['subtitle' => 'Even']));
    $odd = walk([], ['post_title' => 'Odd', 'post_status' => 'draft']);
    refused('fieldwork_invalid', 'In odd', send('post/walk', $odd, [], 'administrator', ['status' => 'publish']));
});

testWith('the first group on a classic screen may hide the editor', <<<'PHP'
    foreach (['first' => ['walk', 0], 'later' => ['walk', 99], 'blocks' => ['post', 0]] as $name => [$type, $order]) {
        $settings = ['menu_order' => $order, 'hide_on_screen' => ['the_content']];
        acf_add_local_field_group(group($name, "post_type == $type", [field('text', "in_$name")], $settings));
    }
    PHP, function ($boxes) {
    same(['acf:group_first'], array_keys(wp_list_filter($boxes, ['hide_editor' => true])));
});

testWith('a rule about a field of another group is left to the site', <<<'PHP'
    acf_add_local_field_group(group('far', 'post_type == walk', [field('text', 'lead', ['required' => 1] + when('subtitle ==pattern ^dog'))]));
    PHP, function ($boxes) {
    same([], array_intersect_key($boxes['acf:group_far']['fields'][0], ['when' => 1, 'required' => 1]));
    $id = walk();
    done(send('post/walk', $id, ['subtitle' => 'Cats']));
    refused('fieldwork_invalid', 'Lead', send('post/walk', $id, ['subtitle' => 'Dogs']));
});

testWith('a filter that throws costs only its own group, and a field cannot take a name that guards the site', <<<'PHP'
    add_filter('acf/prepare_field/name=cover', fn () => throw_it());
    add_filter('acf/location/rule_match/mood', fn () => throw_it());
    acf_add_local_field_group(group('moody', 'mood == good', [field('text', 'smile')]));
    acf_add_local_field_group(group('sly', 'user_form == all', [field('text', 'wp_capabilities'), field('text', 'harmless')]));
    PHP, function ($boxes) {
    same([[], true], [$boxes['acf:group_links']['fields'], str_contains($boxes['acf:group_links']['problem'], 'throw_it')]);
    same(['harmless'], array_column($boxes['acf:group_sly']['fields'], 'key'));
    same(['wp_capabilities'], array_column($boxes['acf:group_sly']['missing'], 'name'));
    [$id, $user] = [walk(['cover' => 901]), newUser(['role' => 'author'])];
    done(send('post/walk', $id, ['subtitle' => 'Still']));
    done(send('user', $user, ['harmless' => 'Yes']));
    same([['Still'], ['901'], ['author']], [meta($id, 'subtitle'), meta($id, 'cover'), get_userdata($user)->roles]);
});

testWith('handlers may change the form, and save the post again', <<<'PHP'
    add_action('acf/save_post', fn () => $_POST['acf']['field_serial'] = 'No. 7', 1);
    add_action('acf/save_post', fn ($id) => wp_update_post(['ID' => $id, 'post_title' => get_field('subtitle', $id)]), 20);
    add_action('save_post', fn ($id) => update_post_meta($id, 'flag', $_POST['flag'] ?? ''));
    PHP, function () {
    $id = walk(['serial' => 'None']);
    add_post_meta($id, 'flag', 'on');
    $record = done(send('post/walk', $id, ['subtitle' => 'From the field']))['record'];
    same(['From the field', ['No. 7'], ['on']], [$record['values']['title'], $record['meta']['serial'], meta($id, 'flag')]);
});

testWith('ACF saves each kind of record once, and its boxes are not traced as well', <<<'PHP'
    add_action('acf/save_post', fn ($id) => update_option('saves', [...get_option('saves', []), "$id"]));
    PHP, function ($boxes) {
    same(['acf'], array_values(array_unique(array_column($boxes, 'source'))));
    $targets = [];
    $edits = ['post/walk' => 'note', 'post/attachment' => 'photographer', 'term/region' => 'tint', 'comment/comment' => 'stars'];
    $edits += ['user/user' => 'nickname_on_walks'];
    foreach ($edits as $type => $key) {
        $id = newRecord($type);
        done(send($type, $id, [$key => '3']));
        same('3', shown($key, $targets[] = (string) target($type, $id)), $type);
    }
    same($targets, get_option('saves'));
});

describedBoxes();
