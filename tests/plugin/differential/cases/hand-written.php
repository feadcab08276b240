<?php

require_once dirname(__DIR__, 2) . '/pages.php';
require_once dirname(__DIR__, 2) . '/boxes/scene.php';

// A twin that wp-admin has saved once, with these changes.
function saved($type, $changes = [], $fields = [], $as = 'administrator')
{
    return fn () => editInWpAdmin("post/$type", newPost($fields + ['post_type' => $type]), $changes, $as);
}

withBoxes(function ($scene) {
    ['menu' => $menu, 'page' => $page, 'images' => [$one, $two], 'ports' => [$port, $otherPort]] = $scene;
    $boatForm = [
        'mooring' => '12', 'pontoon' => 'b', 'extra[yard]' => ' Slip & Co ', 'extra[yard_site]' => 'https://example.com/?a=1&b=2',
        'history' => '<p>Built &amp; "launched" in C:\\yard</p><script>x</script>', 'defects' => "Leaks\r\nCreaks", 'hull' => '#112233',
        'motto' => "It's <b>fine</b>", 'no_photo' => '1', 's_surveyor' => 'Ann', 's_email' => 'ann@example.com', 's_on' => '2026-03-01', 's_hours' => '3',
        'radar' => '1', 'sonar' => 'on', 'raft' => '1', 'flares' => 'x', 'oven' => ['0', '1'], 'listed' => null, 'rigging' => 'yawl', 'keel' => 'Twin',
    ];
    $boatEdit = [
        'meta._berth_no=12', 'meta.jetty=b', 'meta.yard= Slip & Co ', 'meta.yard_site=https://example.com/?a=1&b=2',
        "meta._history=$boatForm[history]", "meta._defects=Leaks\nCreaks", 'meta._hull=#112233', "meta._motto=$boatForm[motto]",
        'meta._no_photo:=true', 'meta._survey_surveyor=Ann', 'meta._survey_email=ann@example.com', 'meta._survey_on=2026-03-01',
        'meta._survey_hours=3', 'meta._radar:=true', 'meta._sonar:=true', 'meta._raft:=true', 'meta._flares:=true', 'meta._oven:=true',
        'meta._listed:=false', 'meta._rig=yawl', 'meta._keel=Twin',
    ];
    $boatRows = ['jetty' => 'B', '_motto' => "It's fine", '_raft' => 'yes', '_flares' => '1', '_listed' => 'no', 'painted' => 'once more'];
    $boat = fn () => newPost(['post_type' => 'boat']);
    differential('every text and choice', 'post/boat', ['make' => $boat, 'admin' => $boatForm, 'fieldwork' => $boatEdit, 'expect' => $boatRows]);
    differential('the same by an author', 'post/boat', [
        'make' => fn () => newPost(['post_type' => 'boat', 'post_author' => account('author')['id']]),
        'as' => 'author', 'admin' => $boatForm, 'fieldwork' => $boatEdit, 'expect' => $boatRows,
    ]);
    differential('the same in a new post', 'post/boat', [
        'admin' => $boatForm + ['post_title' => 'New'], 'fieldwork' => [...$boatEdit, 'title=New'], 'expect' => ['jetty' => 'B', '_survey_hours' => '3'],
        // wp-admin's handlers also run for the auto-draft.
        'ignore' => '/^painted$/',
    ]);
    differential('a title alone', 'post/boat', [
        'make' => saved('boat', $boatForm), 'admin' => ['post_title' => 'Renamed'], 'fieldwork' => ['title=Renamed'],
        'expect' => ['painted' => ['once more', 'once more']] + $boatRows,
    ]);
    differential('a title alone, on a post without rows', 'post/boat', [
        'make' => $boat, 'admin' => ['post_title' => 'Renamed'], 'fieldwork' => ['title=Renamed'], 'expect' => ['_raft' => 'no', '_rig' => 'sloop'],
    ]);
    differential('emptying and unticking', 'post/boat', [
        'make' => saved('boat', $boatForm),
        'admin' => [
            'mooring' => '', 'extra[yard]' => '', 's_surveyor' => '', 'history' => '', 'no_photo' => null, 'radar' => null, 'sonar' => null,
            'raft' => null, 'flares' => null, 'oven' => '0', 'listed' => 'yes', 'rigging' => 'sloop',
        ],
        'fieldwork' => [
            'meta._berth_no=', 'meta.yard=', 'meta._survey_surveyor=', 'meta._history=', 'meta._no_photo:=false', 'meta._radar:=false',
            'meta._sonar:=false', 'meta._raft:=false', 'meta._flares:=false', 'meta._oven:=false', 'meta._listed:=true', 'meta._rig=sloop',
        ],
        'expect' => ['_berth_no' => '', 'yard' => [], '_survey_surveyor' => [], '_radar' => [], '_sonar' => 'off', '_raft' => 'no', '_flares' => ''],
    ]);

    $voyageForm = [
        'menu' => $menu, 'bar' => 'deck', 'terms_page' => $page, 'days[]' => ['mon', 'fri'], 'meals[]' => ['lunch', 'supper'],
        'seasons[]' => ['spring', 'summer'], 'spoken[]' => ['cy', 'br'], 'fare_adult' => '12.50', 'fare_note' => 'Cash <i>only</i>',
        'fare_currency' => 'EUR', 'fare_dogs' => 'on', 'meeting[place]' => 'Steps', 'meeting[map][lat]' => '51.5', 'chart' => $one,
        'album' => "$two,$one", 'flag_id' => $two, 'stop_name[]' => ['Isle', 'Point', ''], 'stop_wait[]' => ['10 min', '5', ''],
        '+crew[0][who]' => 'Ann', '+crew[0][paid]' => '1', 'sights[]' => ['Seals', 'Gulls <b>', ''], 'home_port' => $port,
    ];
    differential('lists, arrays, files and rows', 'post/voyage', [
        'make' => fn () => newPost(['post_type' => 'voyage']),
        'admin' => $voyageForm,
        'fieldwork' => [
            "meta._menu=$menu", 'meta._sidebar=deck', "meta._terms_page=$page", 'meta._day:=["mon","fri"]', 'meta._meals:=["lunch","supper"]',
            'meta._seasons:=["spring","summer"]', 'meta._spoken:=["cy","br"]', 'meta.adult=12.50', 'meta.note=Cash <i>only</i>', 'meta.currency=EUR',
            'meta.dogs:=true', 'meta.place=Steps', 'meta.lat=51.5', "meta._chart=$one", "meta._album:=[$two,$one]", "meta._flag_id=$two",
            'meta._stops:=[{"name":"Isle","wait":"10 min"},{"name":"Point","wait":"5"}]', 'meta._crew:=[{"who":"Ann","paid":true}]',
            'meta._sight:=[{"value":"Seals"},{"value":"Gulls <b>"}]', "port:=[$port]",
        ],
        'expect' => [
            '_day' => ['mon', 'fri'], '_album' => "$two,$one", '_sight' => ['Seals', 'Gulls'], 'taxonomy:port' => "$port",
            '_fares' => serialize(['adult' => 12.5, 'note' => 'Cash only', 'currency' => 'EUR', 'dogs' => true]),
        ],
    ]);
    differential('changes to them', 'post/voyage', [
        'make' => saved('voyage', $voyageForm),
        'admin' => [
            'menu' => '', 'days[]' => null, 'meals[]' => 'tea', 'seasons[]' => 'summer', 'fare_dogs' => null, 'fare_adult' => '9', 'chart' => '',
            'album' => $one, 'stop_name[]' => ['Point', 'Isle', 'Bay'], 'stop_wait[]' => ['5', '10', '1'], 'sights[]' => 'Gulls',
            'crew[0][paid]' => null, 'home_port' => $otherPort,
        ],
        'fieldwork' => [
            'meta._menu=', 'meta._day:=[]', 'meta._meals:=["tea"]', 'meta._seasons:=["summer"]', 'meta.dogs:=false', 'meta.adult=9', 'meta._chart=',
            "meta._album:=[$one]", 'meta._stops:=[{"name":"Point","wait":"5"},{"name":"Isle","wait":"10"},{"name":"Bay","wait":"1"}]',
            'meta._sight:=[{"value":"Gulls"}]', 'meta._crew:=[{"who":"Ann","paid":false}]', "port:=[$otherPort]",
        ],
        'expect' => ['_menu' => '0', '_day' => [], '_chart' => '0', '_sight' => 'Gulls', 'taxonomy:port' => "$otherPort"],
    ]);

    differential('side effects', 'post/notice', [
        'make' => saved('notice', ['net' => '5', 'expires' => '01/03/2026']),
        'admin' => ['pinned' => '1', 'net' => '7 pounds', 'code' => 'ab', 'signed' => 'ann lee', 'strapline' => '<b>Now</b>', 'fee' => ' 2 '],
        'fieldwork' => ['meta._pinned:=true', 'meta._net=7 pounds', 'meta._code=ab', 'meta._signed=ann lee', 'meta._strapline=<b>Now</b>', 'meta._fee= 2 '],
        'expect' => ['_pinned' => '1', '_net' => '7', '_gross' => '14', '_earlier_net' => ['', '5'], '_signed' => 'Ann Lee', '_expires' => '1772366400'],
        'then' => function ($ours, $theirs) {
            same(["notice-ab-$ours", 'From ann lee'], [postRow($ours)['post_name'], postRow($ours)['post_excerpt']]);
            same([[], false], [meta($theirs, '_pinned'), !empty(fieldwork(['get', 'notice', $theirs])['meta']['_pinned'])]);
        },
    ]);
    differential('a handler that reads the request past $_POST', 'post/notice', [
        'make' => saved('notice', ['_width' => 'narrow'], ['post_author' => account('author')['id']], 'author'), 'as' => 'author',
        'admin' => ['_width' => 'full'], 'fieldwork' => ['meta._width=full'], 'expect' => ['_width' => 'full'],
    ]);
    differential('a value that the handler turns down', 'post/notice', [
        'make' => saved('notice', ['reply' => 'ann@example.com']),
        'admin' => ['reply' => 'nobody'], 'fieldwork' => ['meta._reply=nobody'], 'status' => 3, 'expect' => ['_reply' => 'ann@example.com'],
    ]);
    differential('a box that one template has', 'post/page', [
        'make' => fn () => newPost(['post_type' => 'page'], [], ['_wp_page_template' => 'contact.php']),
        'admin' => ['phone' => ' 555 '], 'fieldwork' => ['meta._phone= 555 '], 'expect' => ['_phone' => '555'],
    ]);
    differential('a box that another has', 'post/page', [
        'make' => fn () => newPost(['post_type' => 'page', 'post_parent' => $page], [], ['_wp_page_template' => 'landing.php']),
        'admin' => ['pitch' => '<b>Sail</b>', 'back' => 'Up'], 'fieldwork' => ['meta._pitch=<b>Sail</b>', 'meta._back=Up'], 'expect' => ['_pitch' => 'Sail'],
    ]);

    differential('a term', 'term/port', [
        'make' => fn () => newTerm('port'), 'as' => 'editor',
        'admin' => ['vhf' => '16a', 'tidal' => 'yes'], 'fieldwork' => [
            'meta.channel=16a',
            'meta.tidal:=true',
        ], 'expect' => ['channel' => '16', 'tidal' => 'yes'],
    ]);
    differential('a new term', 'term/port', [
        'admin' => ['tag-name' => 'North', 'vhf' => '9a'], 'fieldwork' => ['name=South', 'meta.channel=9a'], 'expect' => ['channel' => '9'],
    ]);
    differential('a profile', 'user', [
        'make' => fn () => newUser(), 'admin' => ['ticket' => 'rya 1', 'swims' => 'on', 'call_sign' => '<b>M0</b>'],
        'fieldwork' => ['meta.licence=rya 1', 'meta.swims:=true', 'meta.call_sign=<b>M0</b>'], 'expect' => ['licence' => 'RYA 1', 'call_sign' => 'M0'],
    ]);
    differential('a comment', 'comment', [
        'make' => fn () => newComment($page), 'admin' => ['stars' => '2'], 'fieldwork' => ['meta.rating=2'], 'expect' => ['rating' => '2'],
    ]);
    differential('an attachment', 'post/attachment', [
        'make' => 'newImage', 'admin' => ['attachments[{id}][credit]' => '<b>Ann</b>', 'taken' => ' Quay '],
        'fieldwork' => ['meta._credit=<b>Ann</b>', 'meta._taken= Quay '], 'expect' => ['_credit' => 'Ann', '_taken' => 'Quay'],
    ]);

    test('a handler that works once in a request runs for each record of a sync', function () {
        $ids = array_map(fn () => newPost(['post_type' => 'notice']), range(1, 5));
        fieldwork(['pull']);
        array_map(fn ($id) => fieldwork(['set', 'notice', $id, 'meta._signed=ann lee']), $ids);
        fieldwork(['sync']);
        same(array_fill(0, 5, ['Ann Lee']), array_map(fn ($id) => meta($id, '_signed'), $ids));
    });
});

$mustUse = 'if (is_admin()) {
    add_action("add_meta_boxes", fn () => add_meta_box("early", "Early", fn ($post) => printf("<input name=early value=%s>", json_encode($post->_early))));
    add_action("save_post_page", fn ($id) => update_post_meta($id, "_early", strtoupper($_POST["early"])));
}';
withPlugin($mustUse, fn () => differential('a must-use plugin that loads its box only in wp-admin', 'post/page', [
    'make' => fn () => newPost(['post_type' => 'page']), 'as' => 'editor',
    'admin' => ['early' => 'bird'], 'fieldwork' => ['meta._early=bird'], 'expect' => ['_early' => 'BIRD'],
]));
