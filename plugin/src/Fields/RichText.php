<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Meta\NewRow;
use Fieldwork\Model\Field;
use Fieldwork\Model\Model;

/** Runs rich text through kses for an account without unfiltered_html. Text that the field holds already is spared. */
final class RichText
{
    /**
     * @param mixed $value
     * @param mixed $before
     * @return mixed
     */
    public static function filter(Field $field, $value, $before)
    {
        if (current_user_can('unfiltered_html')) {
            return $value;
        }
        $known = [];
        Value::mapLeaves($field, $before, static function (Field $leaf, $text) use (&$known): void {
            if ($leaf->type === 'rich_text' && is_string($text)) {
                $known[$text] = true;
            }
        });
        return Value::mapLeaves($field, $value, static fn (Field $leaf, $text) =>
            $leaf->type === 'rich_text' && is_string($text) && !isset($known[$text]) ? wp_kses_post($text) : $text);
    }

    /**
     * @param NewRow[] $rows What a client wants under a key.
     * @return NewRow[]
     */
    public static function filterRows(Subject $subject, string $key, array $rows): array
    {
        foreach (Model::current()->fieldsUnder($subject->kind, $subject->name, $key) as $field) {
            if (!self::isIn($field) || current_user_can('unfiltered_html')) {
                continue;
            }
            $before = (new Rows($subject))->of($field)->read();
            $isItem = $field->hasRowPerItem() && $subject->kind !== 'options';
            $filter = static fn ($data) => $isItem
                ? self::filter($field, [$data], $before)[0]
                : self::filterRow($field, $data, $before);
            foreach ($rows as $at => $row) {
                $rows[$at] = $row->keep === null ? NewRow::of($filter($row->value)) : $row;
            }
        }
        return $rows;
    }

    public static function isIn(Field $field): bool
    {
        $members = array_merge($field->fields, ...array_column($field->layouts, 'fields'));
        return $field->type === 'rich_text' || array_filter($members, [self::class, 'isIn']) !== [];
    }

    /**
     * @param mixed $data All that is stored under the field's key.
     * @param mixed $before
     * @return mixed
     */
    public static function filterRow(Field $field, $data, $before)
    {
        if ($field->within === '') {
            return self::filter($field, $data, $before);
        }
        if (is_array($data) && isset($data[$field->key])) {
            $data[$field->key] = self::filter($field, $data[$field->key], $before);
        }
        return $data;
    }
}
