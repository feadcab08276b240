<?php

// What tests/vectors/acf.json holds: the description of the groups, and the rows that ACF stores for each edit.

namespace Walks;

function recording()
{
    $isField = fn ($rows) => fn ($key) => isset($rows["_$key"]) || isset($rows[substr($key, 1)]) || str_ends_with($key, '_layout_meta');
    $stories = [];
    foreach (require __DIR__ . '/edits.php' as $name => $story) {
        if (!supports($story['needs'] ?? null)) {
            continue;
        }
        $id = newRecord($story['type']);
        $steps = [];
        foreach ($story['steps'] as $step => $values) {
            acf_save_post(target($story['type'], $id), wp_slash(typed(fieldsOn($story['type'], $id), $values)));
            $rows = rows($story['type'], $id);
            $rows = array_filter($rows, $isField($rows), ARRAY_FILTER_USE_KEY);
            $steps[] = ['name' => $step, 'values' => $values, 'rows' => array_map('current', $rows)];
        }
        $stories[] = ['name' => $name, 'steps' => $steps] + $story;
    }
    $_POST = [];
    sql("DELETE FROM wp_options WHERE option_name REGEXP '^_?options_'");
    return ['boxes' => array_values(wp_list_filter(describedBoxes(), ['source' => 'acf'])), 'stories' => $stories];
}

// A line for each field and each step, so that a change to the recording can be read.
function laidOut($value, $indent = '')
{
    $json = fn ($part) => json_encode($part, JSON_UNESCAPED_SLASHES | JSON_UNESCAPED_UNICODE);
    if (!is_array($value) || strlen($json($value)) < 150 || strlen($indent) > 9) {
        return $json($value);
    }
    $isList = isset($value[0]);
    $line = fn ($key) => "$indent  " . ($isList ? '' : $json($key) . ': ') . laidOut($value[$key], "$indent  ");
    $lines = strlen($indent) === 8 && isset($value['type']) ? null : implode(",\n", array_map($line, array_keys($value)));
    return $lines === null ? $json($value) : ($isList ? "[\n$lines\n$indent]" : "{\n$lines\n$indent}");
}
