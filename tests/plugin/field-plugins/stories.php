<?php

// What the differential cases of CMB2 and Meta Box share. A story is a list of edits to one record. Each has `values`
// as the command takes them; `admin`, the inputs of wp-admin's form that are not the same text under the same name; and
// `reads`, the values that the app then holds in another form, because the site cleaned them or they are files.

const RECORDED_HOST = 'https://site.example';

// Records with fixed ids, so that a recording can name them.
function furnishSite()
{
    $files = [9001 => ['one.png', 'image/png'], 9002 => ['two.png', 'image/png'], 9003 => ['notes.pdf', 'application/pdf'], 9004 => ['clip.mp4', 'video/mp4']];
    if (get_post(9001)) {
        return;
    }
    foreach ($files as $id => [$name, $type]) {
        file_put_contents(wp_get_upload_dir()['basedir'] . "/$name", 'Not read by any test.');
        wp_insert_attachment(['import_id' => $id, 'post_title' => $name, 'post_mime_type' => $type, 'post_parent' => 1], $name);
    }
    foreach (['stage', 'mood', 'season', 'soil', 'bed'] as $position => $taxonomy) {
        foreach ([1 => 'first', 2 => 'second'] as $number => $word) {
            $id = 9000 + 10 * ($position + 1) + $number;
            sql("INSERT INTO wp_terms VALUES ($id, '$word $taxonomy', '$word-$taxonomy', 0)");
            sql("INSERT INTO wp_term_taxonomy VALUES ($id, $id, '$taxonomy', '', 0, 0)");
        }
    }
}

function upload($name)
{
    return wp_get_upload_dir()['baseurl'] . "/$name";
}

function chosenFile($id)
{
    return ['id' => $id, 'url' => wp_get_attachment_url($id)];
}

// The arguments of `fieldwork set`.
function assignments($step)
{
    $assign = fn ($name, $value) => "meta.$name:=" . json_encode($value);
    $values = $step['values'] ?? [];
    return [...$step['columns'] ?? [], ...array_map($assign, array_keys($values), $values)];
}

// A text value goes into the input of its name, unless `admin` has that input or parts of it.
function typedIntoForm($step)
{
    $named = array_map(fn ($name) => strtok(ltrim($name, '+'), '['), array_keys($step['admin'] ?? []));
    return ($step['admin'] ?? []) + array_diff_key(array_filter($step['values'] ?? [], 'is_string'), array_flip($named));
}

// Tells the story to twins, and gives the values of each edit with the rows that wp-admin then had.
function story($name, $type, $steps, $case = [])
{
    $twins = isset($case['make']) ? [$case['make'](), $case['make']()] : [0, 0];
    $recorded = [];
    // Showing an oembed field caches its preview on the post.
    $case += ['ignore' => '/^_oembed_/'];
    foreach ($steps as $title => $step) {
        $waiting = $twins;
        differential("$name: $title", $type, [
            'make' => function () use (&$waiting) {
                return array_shift($waiting);
            },
            'admin' => typedIntoForm($step),
            'fieldwork' => assignments($step),
            'expect' => $step['expect'],
            'then' => function ($ours, $theirs) use (&$twins, &$recorded, $type, $title, $step, $case) {
                $twins = [$theirs, $ours];
                $rows = storedRows(typed($type)['kind'], $theirs, $case['ignore']);
                $values = array_replace($step['values'] ?? [], $step['reads'] ?? []);
                $recorded[] = ['name' => $title, 'values' => (object) $values, 'rows' => (object) $rows];
            },
        ] + $case);
    }
    return ['name' => $name, 'type' => $type, 'steps' => $recorded];
}

// Without the port, which differs from run to run and is counted in the lengths of serialized text.
function portable($value)
{
    if (is_string($value)) {
        return is_serialized($value) ? serialize(portable(unserialize($value))) : str_replace(home_url(), RECORDED_HOST, $value);
    }
    return is_object($value) ? (object) portable((array) $value) : (is_array($value) ? array_map('portable', $value) : $value);
}

// Fails if tests/vectors/NAME.json is not what the real plugin gives now. UPDATE_RECORDINGS=1 rewrites it.
function checkRecording($name, $boxes, $stories)
{
    test("the recording $name.json is current", function () use ($name, $boxes, $stories) {
        $line = fn ($part) => json_encode(portable($part), JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE);
        $block = function ($item, $long) use ($line) {
            $lines = implode(",\n    ", array_map($line, $item[$long]));
            return substr($line(array_diff_key($item, [$long => true])), 0, -1) . ",\"$long\":[\n    $lines\n  ]}";
        };
        $list = fn ($items, $long) => "[\n  " . implode(",\n  ", array_map(fn ($item) => $block($item, $long), $items)) . "\n]";
        $text = "{\"boxes\":{$list($boxes, 'fields')},\"stories\":{$list($stories, 'steps')}}\n";
        $file = dirname(__DIR__, 2) . "/vectors/$name.json";
        if (getenv('UPDATE_RECORDINGS')) {
            file_put_contents($file, $text);
        }
        [$recorded, $current] = [explode("\n", file_get_contents($file)), explode("\n", $text)];
        same([], array_values(array_diff_assoc($current, $recorded) + array_diff_assoc($recorded, $current)), 'stale lines:');
    });
}

function boxesOf($source, $as = 'administrator')
{
    return array_filter(describedBoxes($as), fn ($box) => $box['source'] === $source);
}

// The names of what is missing, by box.
function missingFrom($boxes)
{
    return array_filter(array_map(fn ($box) => array_column($box['missing'] ?? [], 'name'), $boxes));
}
