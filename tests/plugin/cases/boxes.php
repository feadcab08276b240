<?php

require_once dirname(__DIR__) . '/pages.php';
require_once dirname(__DIR__) . '/boxes/scene.php';

// Every control of the fixture: its type's name, its label, and the type and place of the field that it is.
const HAND_WRITTEN = [
    'page' => ['Pitch' => 'text _pitch', 'Phone' => 'text _phone', 'Link back' => 'text _back', 'Welcome' => 'text _welcome'],
    'post' => ['Display' => 'select _width'],
    'attachment' => ['Photographer' => 'text _credit', 'Taken at' => 'text _taken'],
    'boat' => [
        'Motto' => 'text _motto', 'Hide it' => 'checkbox _no_photo', 'Surveyor' => 'text _survey_surveyor', 'Their email' => 'email _survey_email',
        'Surveyed on' => 'date _survey_on', 'Hours' => 'number _survey_hours', 'Her story' => 'rich_text _history', 'Defects' => 'textarea _defects',
        'Yard' => 'text yard', 'Website' => 'url yard_site', 'Hull colour' => 'color _hull', 'Radar' => 'checkbox _radar', 'Sonar' => 'checkbox _sonar',
        'Life raft' => 'checkbox _raft', 'Flares' => 'checkbox _flares', 'Oven' => 'checkbox _oven', 'Listed' => 'checkbox _listed',
        'Rig' => 'radio _rig', 'Keel' => 'select _keel', 'Berth number' => 'text _berth_no', 'Pontoon' => 'text jetty',
    ],
    'voyage' => [
        'Menu' => 'menu _menu', 'Sidebar' => 'sidebar _sidebar', 'Terms page' => 'post _terms_page', 'Sails on' => 'checkbox_set _day rows',
        'Meals' => 'checkbox_set _meals row', 'Seasons' => 'checkbox_set _seasons comma', 'Languages' => 'select _spoken row', 'Home port' => 'term port',
        'Adult' => 'text _fares.adult', 'Note' => 'text _fares.note', 'Currency' => 'select _fares.currency', 'Dogs go free' => 'checkbox _fares.dogs',
        'Place' => 'text meeting.place', 'Latitude' => 'text meeting.map.lat', 'Chart' => 'image _chart', 'Album' => 'gallery _album comma',
        'Flag' => 'image _flag_id', 'Brochure' => 'file _brochure', 'Stop' => 'text _stops.#.name', 'Minutes' => 'text _stops.#.wait',
        'Name' => 'text _crew.#.who', 'Paid' => 'checkbox _crew.#.paid', 'Sight' => 'text _sight.#',
    ],
    'notice' => [
        'Pinned' => 'checkbox _pinned', 'Net' => 'text _net', 'Reply to' => 'text _reply', 'Code' => 'text _code', 'Signed by' => 'text _signed',
        'Expires' => 'date _expires', 'Strapline' => 'text _strapline', 'Fee' => 'text _fee', 'Free' => 'checkbox _is_free', 'Display' => 'select _width',
    ],
    'wreck' => ['depth' => 'text _depth', 'year' => 'text _year', 'cargo' => 'text _cargo', 'Worth' => 'text _worth'],
    'port' => ['Radio channel' => 'text channel', 'Tidal' => 'checkbox tidal'],
    'user' => ['Call sign' => 'text call_sign', 'Ticket' => 'text licence', 'Swims' => 'checkbox swims'],
    'comment' => ['Stars' => 'radio rating'],
];

function placesOf($fields, $prefix = '')
{
    $places = [];
    foreach (array_filter($fields, fn ($field) => $field['type'] !== 'heading') as $field) {
        $place = $prefix . implode('.', [...(array) ($field['in'] ?? []), $field['key']]);
        $places += $field['type'] === 'repeater'
            ? preg_replace(empty($field['bare']) ? '/^$/' : '/\.\w+$/', '', placesOf($field['fields'], "$place.#."))
            : [$field['label'] => trim("$field[type] $place " . ($field['storage'] ?? ''))];
    }
    return $places;
}

function setMeta($type, $id, $meta, $options = [])
{
    return write($type, $id, ['meta' => array_map(fn ($rows) => texts(...(array) $rows), $meta)], $options);
}

withBoxes(function ($scene) {
    update_option('page_on_front', $scene['page']);
    account('author');
    $before = content();
    $boxes = describedBoxes();
    test('describing changes no content, though a box writes', fn () => same($before, content()));

    test('at least 95% of the controls are mapped, and none wrongly', function () use ($boxes) {
        $mapped = [];
        foreach ($boxes as $key => $box) {
            $type = explode(':', $key)[1];
            $mapped[$type] = ($mapped[$type] ?? []) + placesOf($box['fields']);
        }
        foreach ($mapped as $type => $places) {
            same([], array_diff_assoc($places, HAND_WRITTEN[$type] ?? []), "mapped wrongly on $type:");
        }
        [$count, $all] = array_map(fn ($types) => array_sum(array_map('count', $types)), [$mapped, HAND_WRITTEN]);
        echo count($boxes), " hand-written boxes: $count of $all controls mapped\n";
        same([true, true], [count($boxes) >= 25, $count >= 0.95 * $all]);
    });

    test('a box has its title, place, choices, help and order', function () use ($boxes) {
        $ofBoats = array_filter($boxes, fn ($box) => ($box['show']['types'] ?? []) === ['boat']);
        same(['Survey', 'History', 'Builder', 'Paint', 'Gear', 'Rig', 'Berth'], array_slice(array_column($ofBoats, 'title'), 1, 7));
        same(['side', 'high'], [$boxes['traced:boat:berth']['context'], $boxes['traced:boat:survey']['priority']]);
        $rig = $boxes['traced:boat:rig']['fields'][0];
        same([['sloop' => 'Sloop', 'ketch' => 'Ketch', 'yawl' => 'Yawl'], 'sloop'], [array_column($rig['choices'], 'label', 'value'), $rig['default']]);
        same(['Time on board.', 'One to a line.'], [$boxes['traced:boat:survey']['fields'][3]['help'], $boxes['traced:boat:history']['fields'][1]['help']]);
        same([], array_column($boxes['traced:voyage:crew']['fields'][0]['fields'], 'help'), "a row's Remove link:");
        $gear = $boxes['traced:boat:gear']['fields'];
        same([['1', 'on', 'yes', 'x', '1', 'yes'], ['0', 'no']], [array_column($gear, 'on'), array_column($gear, 'off')]);
    });

    test('a box that only some records have says which', function () use ($boxes, $scene) {
        $rules = fn ($id) => array_diff_key($boxes["traced:page:$id"]['show'], ['on' => 1, 'types' => 1]);
        same(
            [['templates' => ['landing.php']], ['templates' => ['contact.php']], ['page_types' => ['child']], ['ids' => [$scene['page']]]],
            array_map($rules, ['pitch', 'phone', 'back', 'welcome'])
        );
    });

    test('so does one for a format, term, status, slug, parent, kind of file or role', function () {
        newTerm('category', ['name' => 'Regattas']);
        $about = newPost(['post_type' => 'page', 'post_name' => 'about-the-club']);
        $code = 'function draw($id) { printf("<input name=%s value=%s>", $id, json_encode(get_post_meta(get_the_ID(), $id, true))); }
        add_action("add_meta_boxes", function ($type, $post) {
            $shows = $type === "comment" ? [] : [
                "format" => $type === "post" && get_post_format($post) === "video",
                "term" => has_category("regattas", $post),
                "status" => $type === "post" && $post->post_status !== "publish",
                "slug" => $post->post_name === "about-the-club",
                "parent" => $type === "page" && get_post_field("post_name", $post->post_parent) === "about-the-club" && $post->post_parent,
                "file" => wp_attachment_is("audio", $post) || $post->post_mime_type === "audio/mpeg",
            ];
            array_map(fn ($id) => add_meta_box($id, $id, fn () => draw($id)), array_keys(array_filter($shows)));
        }, 10, 2);
        add_action("edit_user_profile", function ($user) {
            echo in_array("author", $user->roles) ? "<input name=byline value=" . json_encode($user->byline) . ">" : "";
        });';
        $boxes = withPlugin($code, 'describedBoxes');
        $keys = ['post:format', 'post:term', 'post:status', 'page:slug', 'page:parent', 'attachment:file'];
        $found = [...array_map(fn ($key) => $boxes["traced:$key"], $keys), ...array_filter(array_values($boxes), fn ($box) => isset($box['show']['roles']))];
        same([
            ['formats' => ['video']], ['terms' => ['category:regattas']], ['not' => [['statuses' => ['publish']]]], ['ids' => [$about]],
            ['parents' => ["$about"]], ['mime_types' => ['audio']], ['roles' => ['author']],
        ], array_map(fn ($box) => array_diff_key($box['show'], ['on' => 1, 'types' => 1]), $found));
    });

    test('a handler that serves several boxes does not wipe the one that this record lacks', function () {
        $code = 'add_action("save_post_page", function ($id) {
            array_map(fn ($name) => update_post_meta($id, "_$name", $_POST[$name] ?? ""), ["phone", "pitch"]);
        });';
        $id = newPost(['post_type' => 'page'], [], ['_wp_page_template' => 'contact.php', '_pitch' => 'Sail']);
        done(withPlugin($code, fn () => setMeta('post/page', $id, ['_phone' => '555'])));
        same([['555'], ['Sail']], [meta($id, '_phone'), meta($id, '_pitch')]);
    });

    test('what is not mapped is named, and a box that fails costs only itself', function () use ($boxes) {
        $expiry = $boxes['traced:notice:expiry'];
        same(
            [[], 'expires', 'Expires', 'text'],
            [$expiry['fields'], $expiry['missing'][0]['name'], $expiry['missing'][0]['label'], $expiry['missing'][0]['control']['type']]
        );
        same(['Throws', 'Exits', 'Dies', 'Declares'], array_keys(array_column($boxes, 'problem', 'title')));
    });

    test('a handler without its box neither kills a save nor wipes anything', function () {
        $id = newPost(['post_type' => 'wreck'], [], ['_cargo' => 'Tea', '_finder' => 'Ann', '_cause' => 'Fog', '_year' => '1901']);
        done(write('post/wreck', $id, ['values' => ['title' => 'Found'], 'meta' => ['_depth' => texts(' 30 ')]]));
        same(
            [['Tea'], ['Ann'], ['Fog'], ['1901'], ['30'], []],
            array_map(fn ($key) => meta($id, $key), ['_cargo', '_finder', '_cause', '_year', '_depth', 'drawn'])
        );
    });

    test('what the form would mangle keeps its bytes and its row', function () {
        $odd = [
            '_berth_no' => '12" \\ <b>', 'jetty' => 'lower', 'yard' => " two\nlines ", '_defects' => "a\nb <i>", '_history' => '<script>x</script>',
            '_keel' => 'Bilge', '_rig' => 'Junk', '_radar' => 'true', '_sonar' => '', '_survey_hours' => "\xff", '_hull' => 'red', '_oven' => '01',
        ];
        $id = newPost(['post_type' => 'boat'], [], $odd);
        $rows = fn () => array_map(fn ($key) => metaRows($id, $key), array_keys($odd));
        $before = $rows();
        done(write('post/boat', $id, ['values' => ['title' => 'Renamed'], 'meta' => ['_motto' => texts('<b>Aye</b>')]]));
        same([$before, ['Aye']], [$rows(), meta($id, '_motto')]);
    });

    test('so do the other members of an array, also those that the box lacks', function () {
        $fares = ['adult' => '3.50', 'note' => ' <b>kept</b>', 'currency' => 'USD', 'child' => 2];
        $id = newPost(['post_type' => 'voyage'], [], ['_fares' => serialize($fares)]);
        $members = [
            [['s' => 'adult'], ['s' => '4 coins']],
            [['s' => 'note'], ['s' => $fares['note']]],
            [['s' => 'currency'], ['s' => 'USD']],
            [['s' => 'child'], ['i' => '2']],
        ];
        done(write('post/voyage', $id, ['meta' => ['_fares' => [['a' => $members]]]]));
        same(['adult' => 4.0, 'note' => ' <b>kept</b>', 'currency' => 'USD', 'dogs' => false, 'child' => 2], unserialize(meta($id, '_fares')[0]));
    });

    test('an edit that no control can hold lands as it is', function () use ($scene) {
        $id = newPost(['post_type' => 'boat'], [], ['_keel' => 'Long', '_motto' => 'Aye', 'jetty' => 'A']);
        $raw = ['_keel' => ['Bilge'], '_radar' => ['maybe'], '_motto' => [], 'jetty' => ['b', 'c']];
        done(setMeta('post/boat', $id, $raw));
        same(array_values($raw), array_map(fn ($key) => meta($id, $key), array_keys($raw)));
        $notice = newPost(['post_type' => 'notice']);
        done(setMeta('post/notice', $notice, ['_expires' => '86400']));
        same(['86400'], meta($notice, '_expires'));
    });

    test('a text that the box prints without escaping reaches its handler whole', function () {
        $id = newPost(['post_type' => 'boat']);
        done(setMeta('post/boat', $id, ['_berth_no' => '12" wide \\ &amp; <long>']));
        same(['12" wide \\ &amp; <long>'], meta($id, '_berth_no'));
    });

    test('a flag that its handler clears everywhere stays on the record that was only renamed', function () {
        [$id, $other] = [newPost(['post_type' => 'notice']), newPost(['post_type' => 'notice'], [], ['_pinned' => '1'])];
        same(true, in_array("post/notice/$other", fedBy(fn () => done(setMeta('post/notice', $id, ['_pinned' => '1']))), true));
        done(setValues('post/notice', $id, ['title' => 'Renamed']));
        same([['1'], [], ['1']], [meta($id, '_pinned'), meta($other, '_pinned'), meta($id, '_pinned_by')]);
        done(setMeta('post/notice', $id, ['_pinned' => []]));
        same([[], []], [meta($id, '_pinned'), meta($id, '_pinned_by')]);
    });

    test('each of 50 writes gets its own form, and each handler once', function () {
        $ids = array_map(fn () => newPost(['post_type' => 'boat']), range(1, 50));
        $edit = fn ($id) => change(
            'post/boat',
            $id,
            ['meta' => ['jetty' => texts("j$id"), '_hull' => texts('#123456'), '_survey_surveyor' => texts("<b>$id</b>")]]
        );
        // A slow machine reaches the request's time limit, and is asked for the rest again.
        for ($writes = array_map($edit, $ids); $writes; $writes = array_values(array_diff_key($writes, $answered))) {
            $answered = array_filter(writeAll($writes), fn ($result) => $result !== ['outcome' => 'busy']);
            same(true, $answered !== []);
            array_map('done', $answered);
        }
        foreach ($ids as $id) {
            same([["J$id"], ['once more'], ["$id"]], [meta($id, 'jetty'), meta($id, 'painted'), meta($id, '_survey_surveyor')]);
        }
    });

    test('after a handler that works only once, the other writes are to be sent again', function () {
        $ids = [newPost(['post_type' => 'notice']), newPost(['post_type' => 'notice'])];
        $writes = array_map(fn ($id) => change('post/notice', $id, ['meta' => ['_signed' => texts('ann')]]), $ids);
        same(['outcome' => 'busy', 'again' => true], writeAll($writes)[1]);
        done(writeAll([$writes[1]])[0]);
        same([['Ann'], ['Ann']], array_map(fn ($id) => meta($id, '_signed'), $ids));
    });

    test('a box opens its keys to an author, for what its controls can send', function () use ($scene) {
        $id = newPost(['post_type' => 'boat', 'post_author' => account('author')['id']], [], ['_keel' => 'Long', '_secret' => 'x']);
        $as = ['as' => 'author'];
        same([], record('post/boat', $id, 'author')['meta']);
        describedBoxes('author');
        same(['_keel' => ['Long']], record('post/boat', $id, 'author')['meta']);
        refused('fieldwork_forbidden', '_keel', setMeta('post/boat', $id, ['_keel' => '../../wp-config'], $as));
        refused('fieldwork_forbidden', '_secret', setMeta('post/boat', $id, ['_secret' => 'y'], $as));
        done(setMeta('post/boat', $id, ['_keel' => 'Twin', '_history' => '<p>a</p><script>b</script>', '_rig' => 'sloop'], $as));
        same([['Twin'], ['<p>a</p>b']], [meta($id, '_keel'), meta($id, '_history')]);
        done(setMeta('user', account('author')['id'], ['licence' => 'own'], $as));
        same(['OWN'], meta(account('author')['id'], 'licence', 'user'));
        $voyage = newPost(['post_type' => 'voyage', 'post_author' => account('author')['id']]);
        done(setMeta('post/voyage', $voyage, ['_brochure' => (string) $scene['images'][0]], $as));
        same([(string) $scene['images'][0]], meta($voyage, '_brochure'));
    });

    test("a new term's values for the edit screen reach that screen's handler", function () {
        $result = done(write('term/port', 0, ['values' => ['name' => 'Ebb'], 'meta' => ['channel' => texts('12a'), 'tidal' => texts('yes')]]));
        same([['12'], ['yes']], [meta($result['id'], 'channel', 'term'), meta($result['id'], 'tidal', 'term')]);
    });

    test('a box that keeps values in its class shows none of them for the next record', function () {
        $ids = [newPost([], [], ['_width' => 'full']), newPost()];
        array_map('done', writeAll(array_map(fn ($id) => change('post', $id, ['values' => ['title' => 'Renamed']]), $ids)));
        same([['full'], ['full'], ['']], [meta($ids[0], '_width'), meta($ids[0], 'width_sent'), meta($ids[1], 'width_sent')]);
    });

    test('a box that reads its record once in a request is not submitted for another', function () {
        $code = 'add_action("add_meta_boxes_post", fn () => add_meta_box("once", "Once", "draw_once"));
        function draw_once($post) {
            static $text;
            echo "<input name=once value=", json_encode($text ??= get_post_meta($post->ID, "once", true)), ">";
        }
        add_action("save_post_post", fn ($id) => update_post_meta($id, "once", $_POST["once"]));';
        $ids = [newPost([], [], ['once' => 'first']), newPost([], [], ['once' => 'second'])];
        $writes = array_map(fn ($id) => change('post', $id, ['values' => ['title' => 'Renamed']]), $ids);
        same(['done', 'busy'], array_column(withPlugin($code, fn () => writeAll($writes)), 'outcome'));
        same([['first'], ['second']], array_map(fn ($id) => meta($id, 'once'), $ids));
    });

    test('a handler that uses SQL stores an edit, and does not lose a flag that was not edited', function () {
        $code = 'add_action("add_meta_boxes_post", fn () => add_meta_box("sql", "SQL", function ($post) {
            wp_nonce_field("sql", "sql_nonce");
            echo "<input name=shelf value=", json_encode($post->shelf), "><input type=checkbox name=top", checked($post->top, 1, false), ">";
        }));
        add_action("save_post_post", function ($id) {
            global $wpdb;
            check_admin_referer("sql", "sql_nonce");
            $wpdb->update($wpdb->postmeta, ["meta_value" => trim($_POST["shelf"])], ["post_id" => $id, "meta_key" => "shelf"]);
            $wpdb->update($wpdb->postmeta, ["meta_value" => "0"], ["meta_key" => "top"]);
            clean_post_cache($id);
            update_post_meta($id, "top", (int) isset($_POST["top"]));
        });';
        $id = newPost([], [], ['shelf' => 'A', 'top' => '1']);
        done(withPlugin($code, fn () => setMeta('post', $id, ['shelf' => 'B'])));
        same([['B'], ['1']], [meta($id, 'shelf'), meta($id, 'top')]);
    });

    test('rows that are known by their numbers are not offered', function () {
        $code = 'add_action("add_meta_boxes_post", fn () => add_meta_box("tiers", "Tiers", function ($post) {
            foreach ($post->tiers ?: [1 => ["name" => ""]] as $number => $tier) {
                echo "<input name=tiers[$number][name] value=", json_encode($tier["name"]), ">";
            }
        }));';
        $box = withPlugin($code, 'describedBoxes')['traced:post:tiers'];
        same([[], ['tiers[1][name]']], [$box['fields'], array_column($box['missing'], 'name')]);
    });

    test('the trash changes no field', function () {
        $id = newPost(['post_type' => 'boat'], [], ['_radar' => '1', 'jetty' => 'a']);
        done(setValues('post/boat', $id, ['status' => 'trash']));
        done(setValues('post/boat', $id, ['status' => 'publish']));
        same([['1'], ['a']], [meta($id, '_radar'), meta($id, 'jetty')]);
    });
    update_option('page_on_front', 0);
});
