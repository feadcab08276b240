<?php

namespace Walks;

if (!supports('clones')) {
    echo "SKIPPED clones of clones: this release of the plugin cannot store them\n";
    return;
}
symlink(dirname(__DIR__) . '/deep-clones.php', WPMU_PLUGIN_DIR . '/deep-clones.php');
remove_all_actions('acf/init');
require dirname(__DIR__) . '/deep-clones.php';
do_action('acf/init');

test('clones of clones, in groups and layouts', function () {
    $card = fn ($text, $prefix = '') => [
        "{$prefix}lede" => $text, "{$prefix}more_has_button" => true, "{$prefix}more_caption" => "More $text",
        "{$prefix}bullets" => [['bullet' => "$text one"]],
    ];
    $single = ['_layout' => 'single'] + $card('Alone');
    $pair = ['_layout' => 'pair'] + $card('Left', 'left_') + ['right' => $card('Right')];
    $twins = [newRecord('post/post'), newRecord('post/post')];
    fieldwork(['pull']);
    throughBoth('post/post', $twins, $card('Intro', 'intro_') + ['footer' => $card('Foot'), 'blocks' => [$single, $pair]]);
    throughBoth('post/post', $twins, ['intro_more_caption' => 'Onward', 'blocks' => [$single, $pair, $pair]]);
    $blocks = shown('blocks', $twins[1]);
    same(['More Alone', 'Left one', 'More Right'], [$blocks[0]['more_caption'], $blocks[1]['left_bullets'][0]['bullet'], $blocks[2]['right']['caption']]);
});
unlink(WPMU_PLUGIN_DIR . '/deep-clones.php');
