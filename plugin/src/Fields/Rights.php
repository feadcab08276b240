<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** What the model says about the current account and a meta key or option, on a record that it may edit. */
final class Rights
{
    /** No field that shows uses the key: the usual rules hold. */
    public const SILENT = 0;
    public const OPEN = 1;
    public const CLOSED = 2;

    /**
     * A field that the account lacks a capability for closes its key even while its box does not show, or an edit
     * of the template would lift the rule. Only another field for the same value, which does show, opens it again.
     */
    public static function over(Subject $subject, string $key): int
    {
        $open = [];
        $closed = [];
        foreach ($subject->boxes() as $box) {
            foreach ($box->fields as $field) {
                if (!in_array($key, self::keysOf($field), true)) {
                    continue;
                }
                $member = $field->within === '' ? '' : $field->key;
                if (!$field->isPermitted()) {
                    $closed[$member] = true;
                } elseif ($subject->shows($box)) {
                    $open[$member] = true;
                }
            }
        }
        return array_diff_key($closed, $open) ? self::CLOSED : ($open ? self::OPEN : self::SILENT);
    }

    /** @return list<string> The keys that fields on this type of record use. */
    public static function keys(Subject $subject): array
    {
        $fields = array_merge([], ...array_column($subject->boxes(), 'fields'));
        return array_values(array_unique(array_merge([], ...array_map([self::class, 'keysOf'], $fields))));
    }

    /** @return list<string> */
    public static function keysOf(Field $field): array
    {
        $keys = $field->shape === '' ? [] : [...$field->storageKeys(), Connections::keyOf($field)];
        return array_values(array_filter($keys, 'is_string'));
    }
}
