<?php

namespace Walks;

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

$filtered = ['code' => 'other', 'gates' => [['gate' => 'Stile', 'toll' => '2']], 'seasons' => [932]];
differential("values that the site's filters change", 'post/walk', [
    'make' => $saved,
    'admin' => entering('post/walk', 0, $filtered),
    'fieldwork' => arguments($filtered),
    'expect' => ['code' => 'OTHER', 'former_code' => 'NEW', 'gates_0_toll' => '200', 'taxonomy:season' => '932'],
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
