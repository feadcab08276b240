<?php

// The story of a play, as stories.php tells it: every field of cmb2-boxes.php is filled in, changed and cleared.

$awkward = 'O\'Neill\'s "loop" \\ café 🎭';

return [
    'a create stores the defaults' => [
        'columns' => ['title=The Lantern'],
        'values' => ['_tagline' => 'New'],
        'admin' => ['post_title' => 'The Lantern'],
        'expect' => ['_room' => 'Main', '_origin' => 'box office', '_interval' => 'a', '_worst' => 'b', 'taglines' => 'New'],
    ],
    'texts' => [
        'values' => [
            '_tagline' => "$awkward <b>bold</b>", '_room' => '0', 'director' => '  Wren  Alder ', '_seats' => '240',
            '_contact' => 'stage@example.com', '_tickets' => 'example.com/a b', '_price' => '1234.5',
            '_synopsis' => '<em>Two</em> acts<script>x</script>', '_warning' => 'a:1:{i:0;s:1:"x";}',
            '_styles' => 'p > a { content: "x" }', '_review' => '<p>Five <strong>stars</strong></p>',
            '_trailer' => 'https://example.com/trailer', '_colour' => '#1a2b3c', '_tint' => 'rgba(1,2,3,0.5)', '_code' => ' lan-1 ',
        ],
        'reads' => [
            '_tagline' => "$awkward bold", 'director' => 'Wren Alder', '_tickets' => 'https://example.com/a%20b', '_price' => '1,234.50',
            '_synopsis' => '<em>Two</em> actsx', '_code' => 'LAN-1',
        ],
        'expect' => ['_tagline' => "$awkward bold", '_room' => '0', '_price' => '1,234.50', '_code' => 'LAN-1', 'taglines' => ['New', "$awkward bold"]],
    ],
    'dates' => [
        'values' => [
            '_opens' => '2026-03-01', '_closes' => '2026-04-12', '_curtain' => '19:30', '_doors' => '18:45',
            '_on_sale' => '2026-02-01', '_premiere' => '2026-03-01 19:30:00', '_zone' => 'Europe/Lisbon',
        ],
        'admin' => [
            '_opens' => '03/01/2026', '_curtain' => '07:30 PM',
            '_on_sale' => '01.02.2026', '_premiere[date]' => '03/01/2026', '_premiere[time]' => '07:30 PM',
        ],
        'expect' => ['_opens' => '03/01/2026', '_on_sale' => '1769904000', '_premiere' => '1772393400'],
    ],
    'choices' => [
        'columns' => ['stage:=[9012]', 'mood:=[9021,9022]', 'season:=[9031]'],
        'values' => [
            '_sold_out' => true, '_interval' => '3', '_cut' => 'b', '_best' => 'a', '_worst' => '3', '_rehearsed' => ['a', '3'],
            '_lit' => ['a', 'b'], '_venue' => 'hall',
        ],
        'admin' => [
            '_sold_out' => 'on', '_rehearsed[]' => ['a', '3'], '_lit[]' => ['a', 'b'], '_stage' => 'second-stage',
            '_mood[]' => ['first-mood', 'second-mood'], '_season' => 'first-season',
        ],
        'expect' => ['_lit' => ['a', 'b'], 'sold_out_was' => 'updated', 'taxonomy:stage' => '9012', 'taxonomy:mood' => ['9021', '9022']],
    ],
    'files' => [
        'values' => ['_poster' => 9001, '_script' => 9003, '_stills' => [9002, 9001]],
        'admin' => [
            '_poster' => upload('one.png'), '_poster_id' => 9001, '_script' => upload('notes.pdf'), '_script_id' => 9003,
            '+_stills[9002]' => upload('two.png'), '+_stills[9001]' => upload('one.png'),
        ],
        'reads' => ['_poster' => chosenFile(9001), '_script' => chosenFile(9003), '_stills' => [chosenFile(9002), chosenFile(9001)]],
        'expect' => [
            '_poster_id' => '9001', '_script' => upload('notes.pdf'), '_stills' => serialize([9002 => upload('two.png'), 9001 => upload('one.png')]),
        ],
    ],
    'repeatable fields and groups' => [
        'values' => [
            '_quotes' => [['value' => $awkward], ['value' => 'Bravo']],
            '_matinees' => [['value' => '2026-03-07'], ['value' => '2026-03-14']],
            '_cast' => [
                [
                    'part' => $awkward, 'lines' => [['value' => 'Who goes?'], ['value' => 'Halt']], 'lead' => true,
                    'acts' => ['b'], 'joins' => '2026-02-02', 'photo' => chosenFile(9001),
                ],
                ['part' => 'Ghost'],
                ['part' => 'Porter', 'acts' => ['a', '3']],
            ],
            '_author' => [['name' => 'Isolde Marsh', 'life' => 'Invented']],
            '_props' => [['item' => 'Lamp']],
        ],
        'admin' => [
            '_quotes[0]' => $awkward, '_quotes[1]' => 'Bravo', '_matinees[0]' => '03/07/2026', '_matinees[1]' => '03/14/2026',
            '_cast[0][part]' => $awkward, '_cast[0][lines][0]' => 'Who goes?', '_cast[0][lines][1]' => 'Halt', '_cast[0][lead]' => 'on',
            '_cast[0][acts][]' => 'b', '_cast[0][joins]' => '02/02/2026', '_cast[0][photo]' => upload('one.png'), '_cast[0][photo_id]' => 9001,
            '+_cast[1][part]' => 'Ghost', '+_cast[1][lines][0]' => '', '+_cast[1][joins]' => '', '+_cast[1][photo]' => '', '+_cast[1][photo_id]' => '',
            '+_cast[2][part]' => 'Porter', '+_cast[2][lines][0]' => '', '+_cast[2][acts][]' => ['a', '3'], '+_cast[2][joins]' => '',
            '+_cast[2][photo]' => '', '+_cast[2][photo_id]' => '',
            '_author[0][name]' => 'Isolde Marsh', '_author[0][life]' => 'Invented', '_props[0][item]' => 'Lamp',
        ],
        'expect' => ['_quotes' => serialize([$awkward, 'Bravo']), '_matinees' => serialize([1772841600, 1773446400])],
    ],
    'a bare title edit' => [
        'columns' => ['title=The Lamp'],
        'admin' => ['post_title' => 'The Lamp'],
        'expect' => ['_sold_out' => 'on', '_lit' => ['a', 'b'], '_poster_id' => '9001', 'taxonomy:season' => '9031'],
    ],
    'clearing' => [
        'columns' => ['mood:=[]'],
        'values' => [
            '_tagline' => '', '_room' => '', '_price' => '', '_colour' => '', '_opens' => '', '_on_sale' => '', '_premiere' => '', '_sold_out' => false,
            '_cut' => '', '_rehearsed' => [], '_lit' => ['b'], '_poster' => null, '_stills' => [], '_quotes' => [], '_author' => [],
        ],
        'admin' => [
            '_premiere[date]' => '', '_premiere[time]' => '', '_sold_out' => null, '_rehearsed[]' => null, '_lit[]' => 'b', '_mood[]' => null,
            '_poster' => '', '_poster_id' => '', '_stills[9002]' => null, '_stills[9001]' => null, '_quotes[0]' => '', '_quotes[1]' => '',
            '_author[0][name]' => '', '_author[0][life]' => '',
        ],
        'reads' => ['_room' => 'Main'],
        'expect' => ['_tagline' => [], '_room' => [], '_lit' => 'b', '_poster_id' => [], 'sold_out_was' => 'removed', 'taxonomy:mood' => []],
    ],
];
