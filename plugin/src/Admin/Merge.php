<?php

declare(strict_types=1);

namespace Fieldwork\Admin;

use Fieldwork\Model\Field;

/** A list or a group is sent whole. This keeps what others changed in it while the form was open. */
final class Merge
{
    /**
     * @param mixed $seen What the form showed.
     * @param mixed $mine What the user made of it.
     * @param mixed $theirs What is stored now.
     * @return array{mixed}|null Null if both changed the same row, or one moved the rows that the other changed.
     */
    public static function field(Field $field, $seen, $mine, $theirs): ?array
    {
        if ($theirs === $seen || $theirs === $mine || !is_array($seen) || !is_array($mine) || !is_array($theirs)) {
            return [$mine];
        }
        switch ($field->type) {
            case 'repeater':
                return self::rows($seen, $mine, $theirs);
            case 'group':
                return self::members(Field::byKey($field->fields), $seen, $mine, $theirs);
            case 'link':
            case 'image':
            case 'file':
                return [$mine];
            default:
                $lacks = static fn (array $list): callable => static fn ($item): bool => !in_array($item, $list, true);
                $removed = array_filter($seen, $lacks($theirs));
                $added = array_filter($theirs, $lacks(array_merge($seen, $mine)));
                return [array_values(array_merge(array_filter($mine, $lacks($removed)), $added))];
        }
    }

    /**
     * @param Field[] $fields
     * @param array<array-key, mixed> $seen
     * @param array<array-key, mixed> $mine
     * @param array<array-key, mixed> $theirs
     * @return array{mixed}|null
     */
    private static function members(array $fields, array $seen, array $mine, array $theirs): ?array
    {
        foreach ($fields as $key => $field) {
            if (($mine[$key] ?? null) === ($seen[$key] ?? null)) {
                continue;
            }
            $merged = self::field($field, $seen[$key] ?? null, $mine[$key] ?? null, $theirs[$key] ?? null);
            if ($merged === null) {
                return null;
            }
            $theirs[$key] = $merged[0];
        }
        return [$theirs];
    }

    /**
     * @param array<array-key, mixed> $seen
     * @param array<array-key, mixed> $mine
     * @param array<array-key, mixed> $theirs
     * @return array{mixed}|null
     */
    private static function rows(array $seen, array $mine, array $theirs): ?array
    {
        $count = count($seen);
        // A list that grew still lines up only if its new rows are at the end.
        $linesUp = static fn (array $rows): bool => count($rows) === $count || array_slice($rows, 0, $count) === $seen;
        if (!$linesUp($mine) || !$linesUp($theirs)) {
            return null;
        }
        $rows = [];
        foreach ($seen as $index => $row) {
            [$myRow, $theirRow] = [$mine[$index] ?? null, $theirs[$index] ?? null];
            if ($myRow !== $row && $theirRow !== $row && $myRow !== $theirRow) {
                return null;
            }
            $rows[] = $myRow === $row ? $theirRow : $myRow;
        }
        return [array_merge($rows, array_slice($theirs, $count), array_slice($mine, $count))];
    }
}
