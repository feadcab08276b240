<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** Sanitises and normalises values. One of the wrong type is left as it is, for the validator to name. */
final class Cleaner
{
    private const TRUE = ['true', '1', 'yes', 'on'];
    private const FALSE = ['false', '0', 'no', 'off', ''];

    /** @return mixed The default, or else the empty value. */
    public static function initial(Field $field)
    {
        return self::clean($field, $field->default);
    }

    /**
     * @param array<int|string, Field> $fields
     * @param mixed[] $values
     * @return mixed[] With every field, and whatever else was there.
     */
    public static function members(array $fields, array $values): array
    {
        $clean = [];
        foreach ($fields as $key => $field) {
            $clean[$key] = array_key_exists($key, $values) ? self::clean($field, $values[$key]) : self::initial($field);
        }
        return $clean + $values;
    }

    /**
     * @param mixed $value
     * @return mixed
     */
    public static function clean(Field $field, $value)
    {
        if ($field->isList() || $field->shape === Field::ROWS) {
            $value ??= [];
            return Value::isList($value) ? self::items($field, $value) : $value;
        }
        if ($field->shape === Field::GROUP || $field->shape === Field::LINK) {
            $value ??= [];
            $value = Value::isObject($value) ? self::members($field->membersOf($value) ?? [], $value) : $value;
            return $field->shape === Field::LINK && Value::isEmpty($value) ? null : $value;
        }
        return self::scalar($field, $value);
    }

    /**
     * @param mixed[] $items
     * @return list<mixed> Without empty and repeated ones.
     */
    public static function distinct(array $items): array
    {
        $distinct = [];
        foreach ($items as $item) {
            if ($item !== null && $item !== '') {
                $distinct[serialize($item)] = $item;
            }
        }
        return array_values($distinct);
    }

    /**
     * @param mixed[] $items
     * @return mixed[]
     */
    private static function items(Field $field, array $items): array
    {
        return $field->shape === Field::ROWS
            ? array_map(static fn ($row) => Value::isObject($row) ? self::row($field, $row) : $row, $items)
            : self::distinct(array_map(static fn ($item) => self::scalar($field, $item), $items));
    }

    /**
     * @param mixed[] $row
     * @return mixed[]
     */
    private static function row(Field $field, array $row): array
    {
        $hidden = Value::isHidden($row) ? ['_hidden' => true] : [];
        unset($row['_hidden']);
        return self::members($field->membersOf($row) ?? [], $row) + $hidden;
    }

    /**
     * @param mixed $value
     * @return mixed
     */
    private static function scalar(Field $field, $value)
    {
        if ($field->shape === Field::PAIR) {
            return Pair::clean($value);
        }
        $text = Value::text($value);
        if ($text === null) {
            return $value;
        }
        if ($field->shape === Field::FLAG) {
            if ($value !== null && ($text === $field->on || $text === $field->off)) {
                return $text === $field->on;
            }
            return in_array($text, [...self::TRUE, ...self::FALSE], true) ? in_array($text, self::TRUE, true) : $value;
        }
        if ($field->shape === Field::ID) {
            return preg_match('/^[0-9]{0,18}$/D', $text) ? ((int) $text ?: null) : $text;
        }
        $filters = $field->json->items('sanitize');
        $text = Filters::erase($filters, $text) ? $text : Filters::apply($filters, $text);
        return $field->type === 'date_time' ? Formats::dateTime($text) : $text;
    }
}
