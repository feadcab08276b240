<?php

// The story of a plant, as stories.php tells it: every field of meta-box-boxes.php is filled in, changed and cleared.
// In wp-admin's form the first clone is number 1, after a template.

$awkward = 'O\'Neill\'s "loop" \\ café 🌱';

return [
    'a create stores the defaults' => [
        'columns' => ['title=Rose'],
        'values' => ['_latin' => 'Rosa'],
        'admin' => ['post_title' => 'Rose'],
        'expect' => ['grower' => 'Our own', '_intake' => 'counter', '_in_stock' => '1', '_edible' => '0', 'label' => 'Rose: Rosa', 'former_names' => '[]'],
    ],
    'texts and numbers' => [
        'values' => [
            '_latin' => "$awkward <b>bold</b>", 'grower' => '0', '_care' => '<em>Prune</em><script>x</script>', '_story' => 'Found by a gate',
            '_raw_story' => 'As typed', '_blocks' => '<!-- wp:paragraph --><p>Hi</p><!-- /wp:paragraph -->', '_orders' => 'shed@example.com',
            '_source' => 'https://example.com/a?b=1', '_phone' => '555 0100', '_film' => 'https://example.com/film', '_height' => '12.50',
            '_hardiness' => '6', '_water' => '15', '_petals' => '#1a2b3c', '_leaves' => 'rgba(1,2,3,0.5)', '_batch' => ' r-7 ',
        ],
        'reads' => ['_latin' => "$awkward bold", '_care' => '<em>Prune</em>x', '_story' => "<p>Found by a gate</p>\n", '_batch' => 'R-7'],
        'expect' => [
            '_latin' => "$awkward bold", 'grower' => '0', '_story' => "<p>Found by a gate</p>\n", '_batch' => 'R-7',
            'former_names' => ['[]', '[Rosa]'],
        ],
    ],
    'dates' => [
        'values' => [
            '_sown' => '2026-03-01', '_potted' => '2026-04-02', '_pruned' => '2026-05-03', '_picked' => '2026-06-04',
            '_delivered' => '2026-07-05 09:30:00', '_inspected' => '2026-08-06 14:15:00', '_misted' => '06:45',
        ],
        'admin' => [
            '_potted' => '02/04/2026', '_pruned' => '03.05.2026', '_picked[timestamp]' => 1780531200, '_delivered' => '2026-07-05 09:30',
            '_inspected[timestamp]' => 1786025700,
        ],
        'expect' => ['_potted' => '02/04/2026', '_pruned' => '20260503', '_picked' => '1780531200', '_inspected' => '1786025700'],
    ],
    'choices and relations' => [
        'columns' => ['soil:=[9041,9042]'],
        'values' => [
            '_edible' => true, '_in_stock' => false, '_light' => '3', '_winter_light' => 'shade', '_tolerates' => ['sun', '3'],
            '_seedling_light' => 'shade', '_tried_in' => ['sun', 'shade'], '_sold_for' => 'sun', '_shown_in' => ['shade', '3'],
            '_thrives_in' => ['sun'], '_sold_in' => 'tray', '_symbol' => 'flower', '_advice' => 'potting-shed',
            '_guide' => 2, '_articles' => [1], '_keeper' => 1, '_bed' => 9052, '_spare_beds' => [9051, 9052],
        ],
        'admin' => [
            '_edible' => 1, '_in_stock' => null, '_tolerates[]' => ['sun', '3'], '_tried_in[]' => ['sun', 'shade'], '_shown_in[]' => ['shade', '3'],
            '_thrives_in[]' => 'sun', '_guide' => 2, '_articles[]' => 1, '_keeper' => 1, '_soil[]' => [9041, 9042], '_bed' => 9052,
            '_spare_beds[]' => [9051, 9052],
        ],
        'expect' => [
            '_in_stock' => '0', '_tried_in' => ['sun', 'shade'], '_spare_beds' => '9051,9052',
            'taxonomy:soil' => ['9041', '9042'], 'taxonomy:bed' => [],
        ],
    ],
    'media' => [
        'values' => [
            '_portrait' => 9001, '_photos' => [9002, 9001], '_dropped' => [9001], '_scans' => [9001, 9002], '_leaflets' => [9003, 9001],
            '_sheets' => [9003], '_papers' => [9003], '_clips' => [9004], '_catalogue' => 9003,
        ],
        'admin' => [
            '_portrait' => 9001, '_photos' => '9002,9001', '_dropped' => 9001, '+_scans[0]' => 9001, '+_scans[1]' => 9002, '_leaflets' => '9003,9001',
            '_sheets' => 9003, '+_papers[0]' => 9003, '_clips' => 9004, '_catalogue' => upload('notes.pdf'),
        ],
        'reads' => ['_catalogue' => upload('notes.pdf')],
        'expect' => ['_portrait' => '9001', '_photos' => ['9002', '9001'], '_papers' => '9003', '_catalogue' => upload('notes.pdf')],
    ],
    'fields of several inputs' => [
        'values' => [
            '_size' => ['wide' => '40', 'tall' => ''], '_supplier' => (object) ['', $awkward],
            '_facts' => [(object) ['Scent', 'Strong'], (object) ['Thorns', '']],
            '_backdrop' => ['color' => '#ffffff', 'repeat' => 'repeat-x', 'size' => 'cover'],
            '_more' => ['url' => 'https://example.com/roses', 'title' => 'Roses', 'target' => '_blank'],
            '_found_at' => '50.25,-4.5,12', '_grown_at' => '51.5,0.25',
        ],
        'admin' => [
            '_size[wide]' => '40', '_supplier[]' => ['', $awkward], '+_facts[1][]' => ['Scent', 'Strong'], '+_facts[2][]' => ['Thorns', ''],
            '_backdrop[color]' => '#ffffff', '_backdrop[repeat]' => 'repeat-x', '_backdrop[size]' => 'cover',
            '_more[url]' => 'https://example.com/roses', '_more[title]' => 'Roses', '_more[target]' => '_blank',
        ],
        'reads' => [
            '_more' => ['url' => 'https://example.com/roses', 'title' => 'Roses', 'target' => '_blank', 'post_id' => 0],
            '_grown_at' => '51.5,0.25,0',
        ],
        'expect' => ['_supplier' => ['', $awkward], '_facts' => serialize([['Scent', 'Strong'], ['Thorns']]), '_grown_at' => '51.5,0.25,0'],
    ],
    'clones' => [
        'values' => [
            '_aliases' => [['value' => $awkward], ['value' => 'Briar']], '_pests' => [['value' => 'Aphid'], ['value' => 'Aphid'], ['value' => 'Rust']],
            '_feeds' => [['value' => '2026-06-04']], '_trials' => [['value' => ['sun', '3']], ['value' => ['shade']]],
            '_rotations' => [['value' => [9051, 9052]], ['value' => [9052]]], '_albums' => [['value' => [9001, 9002]], ['value' => [9002]]],
            '_pots' => [['size' => '2 l', 'price' => '9'], ['size' => '5 l', 'price' => '']], '_stockists' => [(object) ['Hedge & Row', 'Fernley']],
        ],
        'admin' => [
            '+_aliases[1]' => $awkward, '+_aliases[2]' => 'Briar', '+_pests[1]' => 'Aphid', '+_pests[2]' => 'Aphid', '+_pests[3]' => 'Rust',
            '+_feeds[1][timestamp]' => 1780531200, '+_trials[1][]' => ['sun', '3'], '+_trials[2][]' => 'shade',
            '+_rotations[1][]' => [9051, 9052], '+_rotations[2][]' => 9052, '+_albums[1]' => '9001,9002', '+_albums[2]' => 9002,
            '+_pots[1][size]' => '2 l', '+_pots[1][price]' => '9', '+_pots[2][size]' => '5 l', '+_pots[2][price]' => '',
            '+_stockists[1][]' => ['Hedge & Row', 'Fernley'],
        ],
        'expect' => [
            '_pests' => ['Aphid', 'Aphid', 'Rust'], '_rotations' => serialize(['9051,9052', '9052']), '_albums' => serialize([[9001, 9002], [9002]]),
        ],
    ],
    'a bare title edit' => [
        'columns' => ['title=Dog rose'],
        'admin' => ['post_title' => 'Dog rose'],
        'expect' => ['_edible' => '1', '_photos' => ['9002', '9001'], 'label' => "Dog rose: $awkward bold"],
    ],
    'clearing' => [
        'columns' => ['soil:=[]'],
        'values' => [
            'grower' => '', '_height' => '', '_pruned' => '', '_picked' => '', '_edible' => false, '_tried_in' => [], '_guide' => null, '_spare_beds' => [],
            '_portrait' => null, '_photos' => [9001], '_size' => ['wide' => '', 'tall' => ''], '_more' => null,
            '_aliases' => [], '_pests' => [['value' => 'Rust']],
        ],
        'admin' => [
            '_picked[timestamp]' => '', '_edible' => null, '_tried_in[]' => null, '_guide' => '', '_soil[]' => null,
            '_spare_beds[]' => null, '_portrait' => '',
            '_photos' => 9001, '_size[wide]' => '', '_more[url]' => '', '_more[title]' => '', '_aliases[1]' => '', '_aliases[2]' => '',
            '_pests[1]' => '', '_pests[2]' => '',
        ],
        'expect' => ['grower' => [], '_picked' => '0', '_photos' => '9001', '_more' => [], '_pests' => 'Rust', 'taxonomy:soil' => []],
    ],
];
