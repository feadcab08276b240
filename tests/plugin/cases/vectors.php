<?php

use Fieldwork\Fields\{Cleaner, Conditions, Filters, Rows, Subject, Validator};
use Fieldwork\Model;

function eachVector($file, $check)
{
    foreach (json_decode(file_get_contents(dirname(__DIR__, 2) . "/vectors/$file.json"), true) as $case) {
        test("$file: $case[name]", fn () => $check($case));
    }
}

function parsedFields($fields)
{
    return Model\Field::byKey((new Model\FieldParser([]))->fieldsOf(new Model\Json(['fields' => $fields])));
}

function sortedMembers($value)
{
    if (is_array($value)) {
        ksort($value, SORT_STRING);
    }
    return is_array($value) ? array_map('sortedMembers', $value) : $value;
}

eachVector('filters', fn ($case) => same($case['out'], Filters::apply($case['filters'], $case['in'])));

eachVector('conditions', fn ($case) => same($case['shown'], Conditions::hold((new Model\Json($case))->children('when'), $case['scopes'])));

eachVector('validation', function ($case) {
    $fields = parsedFields($case['fields']);
    $clean = Cleaner::members($fields, $case['values']);
    if (isset($case['clean'])) {
        same(sortedMembers($case['clean']), sortedMembers($clean));
    }
    $flaws = (new Validator())->all($fields, [$clean]);
    same($case['flaws'], array_map(fn ($flaw) => ['path' => $flaw->path, 'code' => $flaw->code], $flaws));
});

// Through real rows, so that WordPress's slashing and serializing are tested too.
eachVector('storage', function ($case) {
    $field = current(parsedFields([$case['field']]));
    $rows = new Rows(new Subject('post', 'post', $id = newPost(['post_status' => 'draft'], [], $case['before'])));
    same(sortedMembers($case['reads']), sortedMembers($rows->of($field)->read()));
    if (array_key_exists('write', $case)) {
        $rows->set($field, Cleaner::clean($field, $case['write']));
        same($case['after'], array_filter([$field->storageKey() => meta($id, $field->storageKey())]));
    }
    sql("DELETE p, m FROM wp_posts p LEFT JOIN wp_postmeta m ON post_id = ID WHERE ID = $id");
});

eachVector('media-storage', function ($case) {
    $field = current(parsedFields([$case['field']]));
    $rows = new Rows(new Subject('post', 'post', $id = newPost(['post_status' => 'draft'], [], $case['before'])));
    same(sortedMembers($case['reads']), sortedMembers($rows->get($field)));
    $rows->set($field, Cleaner::clean($field, $case['write']));
    $keys = $field->storageKeys();
    same($case['after'], array_filter(array_combine($keys, array_map(fn ($key) => meta($id, $key), $keys))));
    sql("DELETE p, m FROM wp_posts p LEFT JOIN wp_postmeta m ON post_id = ID WHERE ID = $id");
});
