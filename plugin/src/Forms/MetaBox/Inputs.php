<?php

declare(strict_types=1);

namespace Fieldwork\Forms\MetaBox;

use Fieldwork\Forms\Declared\Dates;
use Fieldwork\Forms\Declared\Shape;

/** What wp-admin's form would send for a Meta Box field that shows a stored value. */
final class Inputs
{
    /**
     * @param mixed[] $field
     * @return mixed In the shape of a stored value; of one clone, for a field that has clones.
     */
    public static function shownWhenNew(array $field)
    {
        $default = $field['std'];
        if ($default === '' && $field['type'] === 'range') {
            $half = ((float) $field['max'] - (float) $field['min']) / 2;
            $step = is_numeric($field['step']) && $field['step'] > 0 ? (float) $field['step'] : 0.0;
            return (float) $field['min'] + ($step ? round($half / $step) * $step : $half);
        }
        // A select with no empty choice shows its first.
        if ($default === '' && $field['type'] === 'select' && !$field['multiple'] && !$field['placeholder']) {
            $options = (array) $field['options'];
            return isset($options['']) ? '' : current($options)['value'] ?? key($options);
        }
        // For a map it is where the map starts, and no value.
        return $field['type'] === 'map' || $field['type'] === 'osm' ? '' : $default;
    }

    /**
     * @param mixed[] $field
     * @param mixed[] $described
     * @return mixed[] The form starts with one clone, unless the default is a list of them.
     */
    public static function clonesWhenNew(array $field, array $described): array
    {
        $default = self::shownWhenNew($field);
        if ($field['clone_empty_start']) {
            return [];
        }
        return is_array($default) && Shape::fits($described, $default) ? $default : [$default];
    }

    /**
     * @param mixed[] $field
     * @param mixed[] $described
     * @param mixed $value
     * @return mixed[] By input name, without slashes.
     */
    public static function of(array $field, array $described, $value): array
    {
        $id = (string) $field['id'];
        $parts = isset($described['bare']) ? [] : $described['fields'] ?? [];
        $members = array_map('strval', array_column($parts, 'key'));
        $convert = static fn ($item) => self::item($field, $members, Shape::asText($item));
        if (!$field['clone']) {
            return array_filter([$id => $convert($value)], static fn ($input): bool => $input !== null);
        }
        $clones = array_map($convert, is_array($value) ? array_values($value) : []);
        $clones = array_values(array_filter($clones, static fn ($clone): bool => $clone !== null));
        // Meta Box sanitises only the clones for which the form names a file input.
        $uploads = isset($field['index_name']) ? ["_index_$id" => array_fill(0, count($clones), '')] : [];
        return [$id => $clones] + $uploads;
    }

    /**
     * @param mixed[] $field
     * @param string[] $members The inputs of a field that has several.
     * @param mixed $value
     * @return mixed Null for what a browser leaves out.
     */
    private static function item(array $field, array $members, $value)
    {
        $type = $field['type'];
        if ($members) {
            $pick = static fn ($member) => is_array($value) ? $value[$member] ?? '' : '';
            return array_combine($members, array_map($pick, $members));
        }
        if ($type === 'link') {
            return self::link(is_array($value) ? $value : []);
        }
        if ($type === 'checkbox' || $type === 'switch') {
            return $value ? '1' : null;
        }
        if ($field['multiple']) {
            $items = is_array($value) ? $value : ($type === 'taxonomy_advanced' ? explode(',', $value) : [$value]);
            return array_values(array_diff($items, [''])) ?: null;
        }
        if (!is_string($value) || !isset($field['php_format'])) {
            return $value;
        }
        if ($field['timestamp']) {
            $shown = $value ? Dates::convert($value, 'U', $field['php_format']) : null;
            return ['timestamp' => $value, 'formatted' => $shown ?? ''];
        }
        $shown = $field['save_format'] ? Dates::convert($value, $field['save_format'], $field['php_format']) : null;
        return $shown ?? $value;
    }

    /**
     * @param mixed[] $link
     * @return mixed[] The post that it was made from is forgotten once it leads elsewhere.
     */
    private static function link(array $link): array
    {
        $link = array_replace(['url' => '', 'title' => '', 'target' => '', 'post_id' => '0'], $link);
        $isOfPost = $link['post_id'] && get_permalink((int) $link['post_id']) === $link['url'];
        return $isOfPost ? $link : array_replace($link, ['post_id' => '0']);
    }
}
