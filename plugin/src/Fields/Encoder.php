<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** Turns a clean value into PHP data to store, reusing each part of the old data that reads the same. */
final class Encoder
{
    /**
     * @param mixed $value
     * @param mixed $old Null if there is none.
     * @return mixed
     */
    public static function encode(Field $field, $value, $old = null)
    {
        if ($field->shape === Field::PAIR) {
            return Pair::encode($field, $value, $old);
        }
        if ($field->isList()) {
            $items = self::items($field, is_array($value) ? $value : [], is_array($old) ? $old : []);
            return $field->storage === 'comma' ? implode(',', $items) : $items;
        }
        switch ($field->shape) {
            case Field::ROWS:
                return self::rows($field, is_array($value) ? $value : [], is_array($old) ? $old : []);
            case Field::GROUP:
            case Field::LINK:
                return is_array($value) ? self::members($field, $value, is_array($old) ? $old : null) : '';
            case Field::FLAG:
                return $value === true ? $field->on : $field->off;
            default:
                return Value::text($value) ?? '';
        }
    }

    /**
     * @param mixed[] $items
     * @param mixed[] $old
     * @return list<mixed>
     */
    private static function items(Field $field, array $items, array $old): array
    {
        $known = [];
        foreach (array_filter($old, 'is_scalar') as $stored) {
            $known[(string) Decoder::scalar($field, $stored)] ??= $stored;
        }
        $texts = array_map(static fn ($item): string => Value::text($item) ?? '', array_values($items));
        return array_map(static fn (string $text) => $known[$text] ?? $text, $texts);
    }

    /**
     * @param mixed[] $rows
     * @param mixed[] $old
     * @return list<mixed>
     */
    private static function rows(Field $field, array $rows, array $old): array
    {
        $rows = array_values(array_filter($rows, 'is_array'));
        $unused = array_values(array_filter($old, 'is_array'));
        $positions = [];
        foreach (array_reverse($unused, true) as $at => $stored) {
            $positions[Value::fingerprint(Decoder::members($field, $stored))][] = $at;
        }
        $encoded = [];
        foreach ($rows as $at => $row) {
            $print = Value::fingerprint($row);
            if (!empty($positions[$print])) {
                $source = (int) array_pop($positions[$print]);
                $encoded[$at] = $unused[$source];
                unset($unused[$source]);
            }
        }
        foreach (array_diff_key($rows, $encoded) as $at => $row) {
            $stored = $unused[$at] ?? null;
            $isSameLayout = ($stored['_layout'] ?? null) === ($row['_layout'] ?? null);
            $encoded[$at] = self::members($field, $row, $isSameLayout ? $stored : null);
        }
        ksort($encoded);
        return array_values($encoded);
    }

    /**
     * @param mixed[] $value A link, group or row.
     * @param mixed[]|null $old
     * @return mixed[]
     */
    private static function members(Field $field, array $value, ?array $old): array
    {
        $members = $field->membersOf($value) ?? [];
        $before = $old === null ? [] : Decoder::members($field, $old);
        $stored = $old ?? array_intersect_key($value, ['_layout' => true]);
        $isRow = $field->shape === Field::ROWS;
        foreach (array_keys(array_intersect_key($members + $value, $value)) as $key) {
            $isKept = array_key_exists($key, $before) && Value::same($before[$key], $value[$key]);
            if (!$isKept && isset($members[$key]) && $members[$key]->halves() !== []) {
                $stored = Pair::writeMembers($members[$key], $stored, $value[$key]);
            } elseif (!$isKept && !($isRow && $key === '_hidden')) {
                $stored[$key] = isset($members[$key])
                    ? self::encode($members[$key], $value[$key], $old[$key] ?? null)
                    : $value[$key];
            }
        }
        if ($isRow && Value::isHidden($value) !== Value::isHidden($stored)) {
            unset($stored['_hidden']);
            $stored += Value::isHidden($value) ? ['_hidden' => '1'] : [];
        }
        return $stored;
    }
}
