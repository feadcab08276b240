<?php

namespace Walks;

function throughBoth($type, $twins, $values, $as = 'administrator')
{
    [$theirs, $ours] = $twins;
    ['kind' => $kind, 'name' => $name] = \typed($type);
    editInWpAdmin($type, $theirs, entering($type, $theirs, $values), $as);
    fieldwork(['set', $name, $ours, ...arguments($values)], $as);
    fieldwork(['sync'], $as);
    // Merely showing an oEmbed field makes wp-admin cache its preview.
    sameRows(storedRows($kind, $theirs, '/^_oembed_/'), storedRows($kind, $ours), []);
    sameForThemes($type, target($type, $theirs), target($type, $ours), $values);
    $read = fieldwork(['get', $name, $theirs], $as)['meta'];
    foreach ($values as $key => $value) {
        same(true, array_key_exists($key, $read) && $read[$key] == $value, "$key is read from wp-admin's rows as " . json_encode($read[$key] ?? null) . ':');
    }
}

function sameForThemes($type, $theirs, $ours, $values)
{
    foreach ($values as $name => $value) {
        same(json_encode(shown($name, $theirs, false)), json_encode(shown($name, $ours, false)), "get_field('$name'):");
        if (is_string($value) && !in_array($name, ['day', 'code'], true)) {
            same($value, shown($name, $ours, false), "get_field('$name'):");
        }
    }
}

foreach (require __DIR__ . '/../edits.php' as $name => $story) {
    $type = $story['type'];
    if (!supports($story['needs'] ?? null)) {
        echo "SKIPPED $name: this release of the plugin cannot store them\n";
    } elseif ($type === 'options/club') {
        foreach ($story['steps'] as $step => $values) {
            differentialOptions("$name: $step", 'club', [
                'path' => 'admin.php?page=club',
                'options' => '^_?options_',
                'admin' => entering($type, 1, $values),
                'fieldwork' => arguments($values),
                'expect' => ['options_officers' => (string) count($values['officers']), 'options_officers_0_office' => $values['officers'][0]['office']],
            ]);
        }
    } else {
        test($name, function () use ($type, $story) {
            $twins = [newRecord($type), newRecord($type)];
            fieldwork(['pull']);
            foreach ($story['steps'] as $step => $values) {
                try {
                    throughBoth($type, $twins, $values);
                } catch (\RuntimeException $failure) {
                    throw new \RuntimeException("$step: " . $failure->getMessage());
                }
            }
        });
    }
}

$values = ['code' => 'new', 'seasons' => [931], 'stops' => [['stop' => 'Mill', 'cafe' => true, 'menu' => 'Tea', 'sights' => []]]];
differential('a new walk', 'post/walk', [
    'admin' => entering('post/walk', 0, $values, ['post_title' => 'New', 'publish' => 'Publish']),
    'fieldwork' => ['title=New', 'status=publish', ...arguments($values)],
    'expect' => ['code' => 'NEW', 'stop_count' => '1', 'dogs' => '1', '_summary' => 'field_summary', 'taxonomy:season' => '931'],
]);

$peaks = ['peaks' => [['peak' => 'High']]];
differential('a new term', 'term/region', [
    'admin' => entering('term/region', 0, $peaks, ['tag-name' => 'North']),
    'fieldwork' => ['name=South', ...arguments($peaks)],
    'expect' => ['peaks_0_peak' => 'High', '_tint' => 'field_tint'],
]);

$saved = function ($as = 'administrator') use ($values) {
    $id = newPost(['post_type' => 'walk', 'post_author' => account($as)['id']]);
    return editInWpAdmin('post/walk', $id, entering('post/walk', $id, $values + ['cost' => '9', 'margin' => '2']));
};
differential('a bare title edit', 'post/walk', [
    'make' => $saved,
    'admin' => entering('post/walk', 0, [], ['post_title' => 'Renamed']),
    'fieldwork' => ['title=Renamed'],
    'expect' => ['code' => 'NEW', 'stops_0_menu' => 'Tea', 'stop_count' => '1', 'taxonomy:season' => '931'],
]);

$ford = ['stop' => 'Ford<script>x</script>', 'cafe' => true, 'menu' => '', 'sights' => [['sight' => 'Heron', 'view' => null]]];
$rows = ['stops' => [$ford, ...$values['stops']]];
foreach (['editor' => 'Ford<script>x</script>', 'author' => 'Fordx'] as $role => $stored) {
    differential("an $role adds a row", 'post/walk', [
        'as' => $role,
        'make' => fn () => $saved($role),
        'admin' => entering('post/walk', 0, $rows),
        'fieldwork' => arguments($rows),
        'expect' => ['stops_0_stop' => $stored, '_stops_1_stop' => 'field_stop', 'stop_count' => '2', 'cost' => '9', 'margin' => '2'],
    ]);
}

test('two people edit different fields of a walk that has no rows yet', function () {
    $id = newRecord('post/walk');
    foreach (['administrator' => 'meta.subtitle=Mine', 'editor' => 'meta.summary=Yours'] as $as => $edit) {
        fieldwork(['pull'], $as);
        fieldwork(['set', 'walk', $id, $edit], $as);
    }
    fieldwork(['sync']);
    fieldwork(['sync'], 'editor');
    same(['Mine', 'Yours'], [shown('subtitle', $id), shown('summary', $id)]);
});
