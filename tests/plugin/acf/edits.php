<?php

// Edits as the app's values. Each story is one record, and each step follows the one before.

$stop = fn ($name, $sights = [], $menu = '') => ['stop' => $name, 'cafe' => $menu !== '', 'menu' => $menu, 'sights' => $sights];
$sight = fn ($name, $view = null) => ['sight' => $name, 'view' => $view];
[$mill, $ford, $tor] = [
    $stop('Mill', [$sight('Wheel', 901), $sight('Weir')], 'Scones'),
    $stop('Ford'),
    $stop('Tor', [$sight('Cairn')]),
];
$link = ['url' => 'https://example.com/book?a=1&b=2', 'title' => 'Book "now"', 'target' => '_blank'];
$prose = ['_layout' => 'prose', 'heading' => 'Same', 'body' => '<p>Up the <b>hill</b></p>'];
$quote = ['_layout' => 'quote', 'heading' => 'Same', 'source' => $link];
$list = ['_layout' => 'list', 'points' => [['point' => 'One'], ['point' => 'Two']]];
$inn = fn ($name) => ['street' => "$name Lane", 'town' => "{$name}by", 'owner' => ['street' => "$name Row", 'town' => '']];

return [
    'plain types' => ['type' => 'post/walk', 'steps' => [
        'fill in' => [
            'subtitle' => 'O\'Neill\'s "loop" \\ café 🥾', 'summary' => 'a:1:{i:0;s:1:"x";}', 'story' => '<p>A <em>long</em> day</p>',
            'contact' => 'club@example.com', 'website' => 'https://example.com/', 'gate_code' => '0',
            'film' => 'https://example.com/film', 'booking' => $link, 'distance' => '12.5', 'effort' => '4',
            'day' => '2026-03-01', 'deadline' => '2026-02-27 18:30:00', 'start' => '09:15:00', 'waymark' => '#1a2b3c',
            'shade' => 'rgba(1,2,3,0.5)', 'meeting_point' => ['address' => 'The "Old" Quay', 'lat' => '50.25', 'lng' => '-4.5', 'zoom' => '14'],
            'symbol' => ['type' => 'dashicons', 'value' => 'dashicons-flag'], 'grade' => 'hard', 'extras' => ['map', '7'],
            'gear' => ['map', 'torch'], 'pace' => 'easy', 'climb' => 'fair', 'guided' => true, 'dogs' => false, 'guide_name' => 'Wren',
            'note' => 'From the database', 'checks' => [['checked_on' => '2026-01-31']],
        ],
        'clear' => [
            'subtitle' => '', 'booking' => null, 'distance' => '', 'day' => '', 'extras' => [], 'gear' => [], 'climb' => '',
            'meeting_point' => ['address' => '', 'lat' => '', 'lng' => '', 'zoom' => ''], 'guided' => false, 'checks' => [],
        ],
    ]],
    'references' => ['type' => 'post/walk', 'steps' => [
        'fill in' => [
            'cover' => 901, 'leaflet' => 902, 'photos' => [902, 901], 'report' => 911, 'reading' => [912, 911], 'terms_page' => 912,
            'nearby' => [922, 921], 'leader' => 1, 'helpers' => [1], 'topic' => 1, 'main_ground' => 941, 'other_ground' => [942],
        ],
        'change' => ['nearby' => [921], 'other_ground' => [943], 'photos' => [901]],
        'clear' => ['cover' => null, 'photos' => [], 'report' => null, 'reading' => [], 'nearby' => [], 'leader' => null, 'other_ground' => []],
    ]],
    'groups and repeaters' => ['type' => 'post/walk', 'steps' => [
        'add' => [
            'parking' => ['place' => 'Green', 'fee' => ['amount' => '2', 'cash' => true]],
            'stops' => [$mill, $ford],
            'log' => [['entry' => 'First'], ['entry' => 'Second']],
        ],
        'insert' => ['stops' => [$tor, $mill, $ford], 'parking' => ['place' => 'Green', 'fee' => ['amount' => '3', 'cash' => true]]],
        'reorder' => ['stops' => [$ford, $tor, $mill]],
        'remove one' => ['stops' => [$ford, $stop('Mill', [$sight('Weir')], 'Soup')]],
        'remove all' => ['stops' => []],
    ]],
    'flexible content' => ['type' => 'post/walk', 'steps' => [
        'add' => ['sections' => [$prose, $quote, ['_layout' => 'rule'], $list]],
        'reorder' => ['sections' => [$quote, $prose, $list]],
        'remove all' => ['sections' => []],
    ]],
    'disabled and renamed layouts' => ['type' => 'post/walk', 'needs' => 'layout_meta', 'steps' => [
        'add' => ['sections' => [$prose, $quote + ['_hidden' => true], $list + ['_label' => 'Kit list']]],
        'reorder' => ['sections' => [$quote + ['_hidden' => true], $list + ['_label' => 'Kit list'], $prose]],
        'enable' => ['sections' => [$quote, $list, $prose]],
    ]],
    'clones' => ['type' => 'post/walk', 'needs' => 'clones', 'steps' => [
        'fill in' => [
            'street' => 'High Street', 'finish_town' => 'Endby', 'pub' => ['street' => 'Ale Row', 'town' => 'Hopton'],
            'inns' => [$inn('Oak'), $inn('Ash')],
        ],
        'reorder' => ['inns' => [$inn('Elm'), $inn('Ash'), $inn('Oak')], 'town' => 'Startby'],
    ]],
    'an options page' => ['type' => 'options/club', 'steps' => [
        'fill in' => [
            'motto' => 'Onward \\ "upward"',
            'officers' => [['office' => 'Chair', 'keys' => ['map']], ['office' => 'Clerk', 'keys' => []]],
            'notices' => [['_layout' => 'notice', 'wording' => 'Mud']],
        ],
        'remove one' => ['officers' => [['office' => 'Clerk', 'keys' => []]]],
    ]],
    'a term' => ['type' => 'term/region', 'steps' => [
        'fill in' => ['tint' => '#abcdef', 'peaks' => [['peak' => 'High'], ['peak' => 'Low']]],
        'remove one' => ['peaks' => [['peak' => 'Low']]],
    ]],
    'a user' => ['type' => 'user/user', 'steps' => [
        'fill in' => ['nickname_on_walks' => 'Strider', 'badges' => [['badge' => 'Gold']]],
    ]],
    'a comment' => ['type' => 'comment/comment', 'steps' => ['fill in' => ['stars' => '4']]],
    'an attachment' => ['type' => 'post/attachment', 'steps' => ['fill in' => ['photographer' => 'Wren']]],
];
