<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Limits;
use Fieldwork\Model\Field;
use Fieldwork\Text;

/** Reads a field's value from stored PHP data, of whatever type. */
final class Decoder
{
    /**
     * @param mixed $stored
     * @return mixed
     */
    public static function decode(Field $field, $stored)
    {
        if ($field->shape === Field::PAIR) {
            return Pair::decode($field, $stored);
        }
        if ($field->isList()) {
            $item = static fn ($item) => self::scalar($field, $item);
            return Cleaner::distinct(array_map($item, self::items($field, $stored)));
        }
        switch ($field->shape) {
            case Field::ROWS:
                $rows = array_values(array_filter(is_array($stored) ? $stored : [], 'is_array'));
                return array_map(static fn (array $row): array => self::members($field, $row), $rows);
            case Field::GROUP:
                return self::members($field, is_array($stored) ? $stored : []);
            case Field::LINK:
                $link = self::members($field, is_array($stored) ? $stored : ['url' => $stored]);
                return Value::isEmpty($link) ? null : $link;
            default:
                return self::scalar($field, $stored);
        }
    }

    /**
     * @param mixed $stored
     * @return mixed[] A list's stored items.
     */
    public static function items(Field $field, $stored): array
    {
        if (is_array($stored)) {
            return $stored;
        }
        return $field->storage === 'comma' ? array_map('trim', explode(',', self::text($stored))) : [$stored];
    }

    /**
     * @param mixed $stored
     * @return bool|int|string|null
     */
    public static function scalar(Field $field, $stored)
    {
        $text = self::text($stored);
        if ($field->shape === Field::ID) {
            return preg_match('/^[0-9]{1,18}$/D', $text) ? ((int) $text ?: null) : null;
        }
        return $field->shape === Field::FLAG ? $text === $field->on : $text;
    }

    /**
     * @param mixed[] $stored A link, group or row.
     * @return mixed[]
     */
    public static function members(Field $field, array $stored): array
    {
        $value = [];
        foreach ($field->membersOf($stored) ?? [] as $key => $member) {
            if ($member->halves()) {
                $value[$key] = Pair::readMembers($member, $stored);
                unset($stored["{$key}_id"]);
                continue;
            }
            $value[$key] = array_key_exists($key, $stored)
                ? self::decode($member, $stored[$key])
                : Cleaner::initial($member);
        }
        $value += array_map([self::class, 'plain'], array_diff_key($stored, $value));
        if ($field->shape === Field::ROWS) {
            unset($value['_hidden']);
            $value += Value::isHidden($stored) ? ['_hidden' => true] : [];
        }
        return $value;
    }

    /**
     * @param mixed $stored
     * @return mixed What JSON can carry of it. An array may contain itself, hence the depth.
     */
    public static function plain($stored, int $depth = 0)
    {
        if (is_array($stored) && $depth < Limits::NESTING) {
            return array_map(static fn ($member) => self::plain($member, $depth + 1), $stored);
        }
        if (is_float($stored)) {
            // A browser sends 2.0 back as 2.
            return is_finite($stored) ? json_decode((string) Value::text($stored)) : null;
        }
        return is_string($stored) ? Text::scrub($stored) : (is_scalar($stored) ? $stored : null);
    }

    /** @param mixed $stored */
    private static function text($stored): string
    {
        return is_scalar($stored) ? Text::scrub(Value::text($stored) ?? (string) $stored) : '';
    }
}
