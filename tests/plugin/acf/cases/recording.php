<?php

namespace Walks;

require __DIR__ . '/../record.php';

test('tests/vectors/acf.json is what ACF describes and stores', function () {
    $file = __DIR__ . '/../../../vectors/acf.json';
    $now = recording();
    if (getenv('UPDATE_RECORDINGS')) {
        same(true, supports('clones') && supports('layout_meta'), 'a plugin with clones and disabled layouts:');
        file_put_contents($file, laidOut($now) . "\n");
    }
    $recorded = json_decode(file_get_contents($file), true);
    // What this release lacks is left out of the comparison.
    $prune = function ($value) use (&$prune) {
        $lacks = fn ($key) => !supports('layout_meta') && str_ends_with($key, 'layout_meta');
        return is_array($value) ? array_map($prune, array_filter($value, fn ($key) => !$lacks("$key"), ARRAY_FILTER_USE_KEY)) : $value;
    };
    $boxes = array_diff_key(array_column($recorded['boxes'], null, 'key'), supports('clones') ? [] : ['acf:group_clones' => true]);
    $stories = array_filter($recorded['stories'], fn ($story) => supports($story['needs'] ?? null));
    same(array_keys($boxes), array_column($now['boxes'], 'key'));
    same(array_column($stories, 'name'), array_column($now['stories'], 'name'));
    foreach (array_map(null, [...array_values($boxes), ...$stories], [...$now['boxes'], ...$now['stories']]) as [$old, $new]) {
        same($prune($old), $new, ($old['key'] ?? $old['name']) . ' is stale (UPDATE_RECORDINGS=1 records it again):');
    }
});
