<?php

namespace Walks;

// For submitForm(): enters the app's values, and does what ACF's script does to the form.
function entering($type, $id, $values, $others = [])
{
    return function ($pairs) use ($type, $id, $values, $others) {
        $entered = typed(fieldsOn($type, $id), $values);
        $replaced = [];
        foreach ($entered as $key => $value) {
            $isSeamless = (acf_get_field($key)['display'] ?? '') === 'seamless';
            array_push($replaced, ...($isSeamless ? array_map(fn ($member) => "acf[$key][$member]", array_keys($value)) : ["acf[$key]"]));
        }
        $others += ['_acf_changed' => $values ? '1' : '0'];
        $stays = fn ($pair) => !isset($others[$pair[0]]) && !str_contains($pair[0], '[acfcloneindex]')
            && !array_filter($replaced, fn ($name) => str_starts_with($pair[0], $name));
        $added = array_map(fn ($pair) => array_map('urldecode', explode('=', $pair)), explode('&', http_build_query($others + ['acf' => $entered])));
        $pairs = [...array_filter($pairs, $stays), ...$added];

        $sent = array_column($pairs, 1, 0);
        $isLong = ($sent['acf[field_grade]'] ?? '') === 'hard' && $sent['acf[field_distance]'] > 20;
        $hidden = [
            'acf[field_guide_name]' => empty($sent['acf[field_guided]']),
            'acf[field_warning]' => !$isLong && preg_grep('/^acf\[field_gear\]\[/', array_keys($sent)),
        ];
        return array_values(array_filter($pairs, fn ($pair) => empty($hidden[$pair[0]])));
    };
}

// The same values as arguments of the command.
function arguments($values)
{
    return array_map(fn ($key) => $values[$key] === null ? "meta.$key=" : "meta.$key:=" . json_encode($values[$key]), array_keys($values));
}

// What a theme gets.
function shown($name, $target, $isFormatted = true)
{
    wp_cache_flush();
    acf_get_store('values')->reset();
    // Flexible content remembers disabled layouts by the field's name alone.
    (fn () => isset($this->layout_meta) ? $this->layout_meta = [] : null)->call(acf_get_field_type('flexible_content'));
    return get_field($name, $target, $isFormatted);
}

// A walk that ACF has stored with these values.
function walk($values = [], $post = [])
{
    $id = newPost($post + ['post_type' => 'walk', 'post_author' => 1]);
    acf_save_post($id, wp_slash(typed(fieldsOn('post/walk', $id), $values)));
    $_POST = [];
    return $id;
}

// Sends rows as the app does: text or a list of texts by key, or null to remove one.
function send($type, $id, $rows, $as = 'administrator', $values = [])
{
    $list = fn ($items) => ['a' => array_map(fn ($at) => [['i' => "$at"], ['s' => $items[$at]]], array_keys($items))];
    $meta = array_map(fn ($row) => $row === null ? [] : [is_array($row) ? $list($row) : ['s' => $row]], $rows);
    $result = write($type, $id, array_filter(['meta' => $meta, 'values' => $values]), ['as' => $as]);
    wp_cache_flush();
    return $result;
}

// Makes one edit on twins: the first in wp-admin, the second with the command.
function throughBoth($type, $twins, $values, $as = 'administrator')
{
    [$theirs, $ours] = $twins;
    ['kind' => $kind, 'name' => $name] = \typed($type);
    editInWpAdmin($type, $theirs, entering($type, $theirs, $values), $as);
    fieldwork(['set', $name, $ours, ...arguments($values)], $as);
    same([], fieldwork(['sync'], $as)['notices'], 'rows that the site stored otherwise:');
    // Merely showing an oEmbed field makes wp-admin cache its preview.
    sameRows(storedRows($kind, $theirs, '/^_oembed_/'), storedRows($kind, $ours), []);
    sameForThemes($type, target($type, $theirs), target($type, $ours), $values);
    $read = fieldwork(['get', $name, $theirs], $as)['_fieldwork']['fields'];
    foreach ($values as $key => $value) {
        $value = $key === 'start' ? substr($value, 0, 5) : $value;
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
