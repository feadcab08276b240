<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Json;

/** Decides whether a field shows, from the values around it. */
final class Conditions
{
    /**
     * @param Json[] $when
     * @param array<int, mixed[]> $scopes The box's values, then those of each group or row on the way in.
     */
    public static function hold(array $when, array $scopes): bool
    {
        foreach ($when as $condition) {
            $key = $condition->text('field');
            $value = null;
            foreach ($scopes as $scope) {
                $value = array_key_exists($key, $scope) ? $scope[$key] : $value;
            }
            $wanted = self::text($condition->members['value'] ?? null);
            if (!self::compare($value, $condition->text('op', 'is'), $wanted)) {
                return false;
            }
        }
        return true;
    }

    /** @param mixed $value */
    private static function compare($value, string $operator, ?string $wanted): bool
    {
        if ($operator === 'empty' || $operator === 'not_empty') {
            return Value::isEmpty($value) === ($operator === 'empty');
        }
        if ($operator === 'is' || $operator === 'is_not') {
            $texts = array_map([self::class, 'text'], Value::isList($value) ? $value : [$value]);
            return ($wanted !== null && in_array($wanted, $texts, true)) === ($operator === 'is');
        }
        $text = Value::isList($value) ? (string) count($value) : (Value::text($value) ?? '');
        if ($text === '' || $wanted === null) {
            return false;
        }
        $order = Formats::isNumber($text) && Formats::isNumber($wanted)
            ? (float) $text <=> (float) $wanted
            : strcmp($text, $wanted);
        return $operator === 'above' ? $order > 0 : $order < 0;
    }

    /** @param mixed $value */
    private static function text($value): ?string
    {
        return is_bool($value) ? var_export($value, true) : Value::text($value);
    }
}
