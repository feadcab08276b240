<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** Questions about a value in its JSON form. */
final class Value
{
    /**
     * @param mixed $value
     * @return string|null Null unless it is text, a number or null.
     */
    public static function text($value): ?string
    {
        if (is_float($value)) {
            return preg_replace('/\.0$/D', '', (string) json_encode($value));
        }
        return is_string($value) || is_int($value) || $value === null ? (string) $value : null;
    }

    /** @param mixed $value */
    public static function isList($value): bool
    {
        return is_array($value) && array_keys($value) === array_keys(array_keys($value));
    }

    /**
     * PHP decodes `{}` as it does `[]`.
     *
     * @param mixed $value
     */
    public static function isObject($value): bool
    {
        return is_array($value) && (count($value) === 0 || !self::isList($value));
    }

    /** @param mixed $value */
    public static function isEmpty($value): bool
    {
        if (self::isObject($value)) {
            return array_filter($value, static fn ($member): bool => !self::isEmpty($member)) === [];
        }
        return $value === null || $value === '' || $value === false;
    }

    /** @param mixed $row */
    public static function isHidden($row): bool
    {
        return is_array($row) && in_array($row['_hidden'] ?? null, [true, 1, '1'], true);
    }

    /**
     * @param mixed $value
     * @return string The same for equal values, whatever the order of their members.
     */
    public static function fingerprint($value): string
    {
        if (!is_array($value)) {
            return serialize($value);
        }
        ksort($value, SORT_STRING);
        return md5(serialize(array_map([self::class, 'fingerprint'], $value)));
    }

    /**
     * @param mixed $one
     * @param mixed $other
     */
    public static function same($one, $other): bool
    {
        return $one === $other || self::fingerprint($one) === self::fingerprint($other);
    }

    /**
     * @param mixed $value Of a field that points at records or files.
     * @return list<int>
     */
    public static function ids($value): array
    {
        $id = static fn ($item) => is_array($item) ? $item['id'] ?? null : $item;
        return array_values(array_filter(array_map($id, (array) $value), 'is_int'));
    }

    /**
     * Replaces the value of each field at any depth that is not a group or repeater. It takes stored arrays too.
     *
     * @param mixed $value
     * @param callable(Field, mixed): mixed $replace
     * @return mixed
     */
    public static function mapLeaves(Field $field, $value, callable $replace)
    {
        if ($field->shape !== Field::GROUP && $field->shape !== Field::ROWS) {
            return $replace($field, $value);
        }
        $map = static function ($object) use ($field, $replace) {
            if (!is_array($object)) {
                return $object;
            }
            foreach (array_intersect_key($field->membersOf($object) ?? [], $object) as $member) {
                $object[$member->key] = self::mapLeaves($member, $object[$member->key], $replace);
            }
            return $object;
        };
        return $field->shape === Field::ROWS && is_array($value) ? array_map($map, $value) : $map($value);
    }

    /**
     * @param mixed $value
     * @return mixed
     */
    public static function withoutHiddenRows($value)
    {
        if (!is_array($value)) {
            return $value;
        }
        $shown = array_filter($value, static fn ($row): bool => !self::isHidden($row));
        return array_map([self::class, 'withoutHiddenRows'], self::isList($value) ? array_values($shown) : $shown);
    }
}
