<?php

// A page builder as agencies make them: layouts that clone shared parts, which clone others in turn.

namespace Walks;

add_action('acf/init', function () {
    $part = fn ($name, $fields) => acf_add_local_field_group(group($name, 'post_type == post', $fields, ['active' => false]));
    $part('button', [field('true_false', 'has_button'), field('text', 'caption', when('has_button == 1'))]);
    $part('card', [
        field('text', 'lede'),
        field('clone', 'more', ['clone' => ['group_button'], 'prefix_name' => 1]),
        field('repeater', 'bullets', ['sub_fields' => [field('text', 'bullet')]]),
    ]);
    $card = ['clone' => ['group_card']];
    acf_add_local_field_group(group('builder', 'post_type == post', [
        field('clone', 'intro', ['prefix_name' => 1] + $card),
        field('group', 'footer', ['sub_fields' => [field('clone', 'footer_card', $card)]]),
        field('flexible_content', 'blocks', ['layouts' => [
            layout('single', [field('clone', 'single_card', $card)]),
            layout('pair', [field('clone', 'left', ['prefix_name' => 1] + $card), field('clone', 'right', ['prefix_name' => 1, 'display' => 'group'] + $card)]),
        ]]),
    ]));
}, 20);
