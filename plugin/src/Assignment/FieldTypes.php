<?php

declare(strict_types=1);

namespace Fieldwork\Assignment;

use Fieldwork\Model\Field;

/** The field types `menu` and `sidebar`. */
final class FieldTypes
{
    public static function has(Field $field): bool
    {
        return $field->type === 'menu' || $field->type === 'sidebar';
    }

    /** @return array<int|string, string> What the field can point at, by id. */
    public static function names(Field $field): array
    {
        return $field->type === 'menu' ? Names::menus() : Names::sidebars();
    }

    /** @param mixed $value Empty passes too. */
    public static function isSidebar($value): bool
    {
        return $value === '' || (is_string($value) && isset(Names::sidebars()[$value]));
    }

    /**
     * For the picker in wp-admin: searches for the text, or with ids looks them up.
     *
     * @param mixed[]|null $ids
     * @return list<array{id: int|string, title: string, detail: string}>
     */
    public static function targets(Field $field, string $text, ?array $ids): array
    {
        $wanted = array_map('strval', array_filter($ids ?? [], 'is_scalar'));
        $words = remove_accents($text);
        $targets = [];
        foreach (self::names($field) as $id => $name) {
            $isFound = $words === '' || stripos(remove_accents($name), $words) !== false;
            if ($ids === null ? $isFound : in_array((string) $id, $wanted, true)) {
                $id = $field->type === 'menu' ? (int) $id : (string) $id;
                $targets[] = ['id' => $id, 'title' => $name, 'detail' => ''];
            }
        }
        return $targets;
    }
}
