<?php

namespace Walks;

$walk = 'post_type == walk';
$grades = ['choices' => ['easy' => 'Easy', 'fair' => 'Fair &amp; steady', 'hard' => 'Hard']];
$gear = ['choices' => ['boots' => 'Boots', 'map' => 'Map', 7 => 'Seven pegs']];

$groups = [
    group('basics', $walk, [
        field('tab', 'words'),
        field('message', 'advice', ['message' => 'Keep it <em>short</em>.']),
        field('text', 'subtitle', ['maxlength' => 80, 'placeholder' => 'One line', 'instructions' => 'Under the title.']),
        field('text', 'code'),
        field('text', 'serial', ['readonly' => 1]),
        field('textarea', 'summary'),
        field('wysiwyg', 'story'),
        field('email', 'contact'),
        field('url', 'website'),
        field('password', 'gate_code'),
        field('oembed', 'film'),
        field('link', 'booking'),
        field('tab', 'facts'),
        field('number', 'distance', ['min' => 0, 'max' => 99, 'step' => '0.5', 'append' => 'km']),
        field('range', 'effort', ['min' => 1, 'max' => 5]),
        field('number', 'margin'),
        field('date_picker', 'day'),
        field('date_time_picker', 'deadline'),
        field('time_picker', 'start'),
        field('color_picker', 'waymark'),
        field('color_picker', 'shade', ['enable_opacity' => 1]),
        field('google_map', 'meeting_point'),
        field('icon_picker', 'symbol', ['tabs' => ['dashicons', 'url']]),
        field('accordion', 'options'),
        field('select', 'grade', $grades),
        field('select', 'extras', ['multiple' => 1] + $gear),
        field('checkbox', 'gear', ['default_value' => ['boots']] + $gear),
        field('radio', 'pace', ['other_choice' => 1, 'default_value' => 'fair'] + $grades),
        field('button_group', 'climb', ['allow_null' => 1] + $grades),
        field('true_false', 'guided', ['ui' => 1]),
        field('true_false', 'dogs', ['default_value' => 1, 'message' => 'On a lead']),
        field('text', 'guide_name', ['required' => 1] + when('guided == 1')),
        field('text', 'warning', when(['grade == hard', 'distance > 20'], 'gear ==empty')),
        field('weather_dial', 'forecast'),
    ], ['menu_order' => 1]),
    group('links', $walk, [
        field('image', 'cover'),
        field('file', 'leaflet', ['mime_types' => 'pdf, .PNG']),
        field('gallery', 'photos', ['max' => 6]),
        field('post_object', 'report', ['post_type' => ['post'], 'allow_null' => 1]),
        field('post_object', 'reading', ['multiple' => 1]),
        field('page_link', 'terms_page', ['post_type' => ['page']]),
        field('relationship', 'nearby', ['post_type' => ['walk'], 'bidirectional' => 1, 'bidirectional_target' => ['field_nearby']]),
        field('user', 'leader', ['role' => ['administrator', 'editor']]),
        field('user', 'helpers', ['multiple' => 1]),
        field('taxonomy', 'topic', ['taxonomy' => 'category', 'field_type' => 'select']),
        field('taxonomy', 'seasons', ['taxonomy' => 'season', 'save_terms' => 1, 'load_terms' => 1]),
        field('taxonomy', 'main_ground', ['taxonomy' => 'terrain', 'field_type' => 'radio', 'save_terms' => 1]),
        field('taxonomy', 'other_ground', ['taxonomy' => 'terrain', 'field_type' => 'multi_select', 'save_terms' => 1]),
    ], ['menu_order' => 2, 'position' => 'side']),
    group('route', $walk, [
        field('group', 'parking', ['sub_fields' => [
            field('text', 'place'),
            field('group', 'fee', ['sub_fields' => [field('number', 'amount'), field('true_false', 'cash')]]),
        ]]),
        field('repeater', 'stops', ['collapsed' => 'field_stop', 'button_label' => 'Add stop', 'max' => 9, 'sub_fields' => [
            field('text', 'stop', ['required' => 1]),
            field('true_false', 'cafe'),
            field('text', 'menu', when('cafe == 1')),
            field('repeater', 'sights', ['sub_fields' => [field('text', 'sight'), field('image', 'view')]]),
        ]]),
        field('repeater', 'gates', ['sub_fields' => [field('text', 'gate'), field('number', 'toll'), field('weather_dial', 'wind')]]),
        field('repeater', 'log', ['pagination' => 1, 'rows_per_page' => 5, 'sub_fields' => [field('text', 'entry')]]),
        field('flexible_content', 'sections', ['layouts' => [
            layout('prose', [field('text', 'heading'), field('wysiwyg', 'body')]),
            layout('quote', [field('text', 'heading', ['key' => 'field_quote_heading']), field('link', 'source')], ['max' => 2]),
            layout('list', [field('repeater', 'points', ['sub_fields' => [field('text', 'point')]])]),
            layout('rule', []),
        ]]),
    ], ['menu_order' => 3]),
    group('pricing', [[$walk, 'current_user_role == administrator']], [field('number', 'cost')], ['menu_order' => 4]),
    group('banner', 'page_template == wide.php', [field('text', 'banner_text')], ['menu_order' => 5]),
    group('welcome', 'page_type == front_page', [field('text', 'greeting')], ['menu_order' => 6]),
    group('places', [
        ['post_type == post', 'post_category == category:uncategorized', 'post_status != draft'],
        ['post_type == page', 'page_type == child'],
    ], [field('text', 'aside')], ['menu_order' => 7]),
    group('member', 'user_form == all', [
        field('text', 'nickname_on_walks'),
        field('repeater', 'badges', ['sub_fields' => [field('text', 'badge')]]),
    ], ['menu_order' => 8]),
    group('review', 'comment == post', [field('number', 'stars', ['max' => 5])], ['menu_order' => 9]),
    group('credit', 'attachment == image', [field('text', 'photographer')], ['menu_order' => 10]),
    group('club', 'options_page == club', [
        field('text', 'motto'),
        field('repeater', 'officers', ['sub_fields' => [field('text', 'office'), field('checkbox', 'keys', $gear)]]),
        field('flexible_content', 'notices', ['layouts' => [layout('notice', [field('text', 'wording')])]]),
    ], ['menu_order' => 11]),
    group('treasury', 'options_page == treasury', [field('number', 'balance')], ['menu_order' => 12]),
    group('address', $walk, [field('text', 'street'), field('text', 'town')], ['active' => false]),
];

$address = ['clone' => ['group_address']];
return !canClone() ? $groups : [...$groups, group('clones', $walk, [
    field('clone', 'plain', $address),
    field('clone', 'finish', ['prefix_name' => 1, 'prefix_label' => 1] + $address),
    field('clone', 'pub', ['display' => 'group', 'prefix_name' => 1] + $address),
    field('repeater', 'inns', ['sub_fields' => [
        field('clone', 'inn', ['clone' => ['field_street']]),
        field('clone', 'near', ['clone' => ['field_town'], 'display' => 'group']),
        field('clone', 'owner', ['display' => 'group', 'prefix_name' => 1] + $address),
    ]]),
], ['menu_order' => 14])];
