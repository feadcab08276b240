<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

/** Tells whether a stored value is one that a described field's inputs could hold. */
final class Shape
{
    /**
     * @param mixed[] $field
     * @param mixed $value Null for none.
     */
    public static function fits(array $field, $value): bool
    {
        $type = $field['type'];
        if ($value === null || $value === '' || $value === false || $type === 'unknown') {
            return true;
        }
        if ($type === 'repeater') {
            $row = isset($field['bare']) ? $field['fields'][0] : ['type' => 'group'] + $field;
            return is_array($value) && !array_filter($value, static fn ($item): bool => !self::fits($row, $item));
        }
        if ($type === 'group') {
            $misfits = static fn (array $member): bool => !self::fits($member, $value[(string) $member['key']] ?? null);
            return is_array($value) && !array_filter((array) $field['fields'], $misfits);
        }
        if (self::isList($field) || $type === 'link') {
            return is_array($value) && array_filter($value, 'is_scalar') === $value;
        }
        return is_scalar($value);
    }

    /** @param mixed[] $field */
    private static function isList(array $field): bool
    {
        $hasItems = isset($field['multiple']) || in_array($field['type'], ['checkbox_set', 'gallery'], true);
        return $hasItems && ($field['storage'] ?? '') !== 'comma';
    }

    /**
     * @param mixed $value
     * @return mixed As a browser would send it: all text, in the same arrays.
     */
    public static function asText($value)
    {
        return is_array($value) ? array_map([self::class, 'asText'], $value) : (is_scalar($value) ? "$value" : '');
    }
}
