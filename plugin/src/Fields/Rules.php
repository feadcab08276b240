<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Field;

/** The checks on one clean value, without those on its members. Each gives a code and the end of a sentence. */
final class Rules
{
    private const CHOOSERS = ['radio', 'select', 'picture_choice', 'checkbox_set'];

    /**
     * @param mixed $value
     * @return array{string, string}|null The first problem.
     */
    public static function check(Field $field, $value): ?array
    {
        $wanted = self::unmetType($field, $value);
        if ($wanted !== null) {
            return ['type', "must be $wanted"];
        }
        if ($field->shape === Field::ROWS) {
            $value = array_values(array_filter($value, static fn ($row): bool => !Value::isHidden($row)));
        }
        if ($field->required && Value::isEmpty(is_string($value) ? Filters::trim($value) : $value)) {
            return ['required', $field->shape === Field::FLAG ? 'must be turned on' : 'must be filled in'];
        }
        if (Value::isEmpty($value)) {
            return null;
        }
        $problem = $field->isMedia() ? Files::addressProblem($field, $value) : null;
        if ($problem) {
            return $problem;
        }
        if ($field->isList() || $field->shape === Field::ROWS) {
            return self::choices($field, $value)
                ?? self::size($field, count($value), $field->isList() ? 'item' : 'row');
        }
        if ($field->shape === Field::LINK) {
            return self::format($field, $value['url']);
        }
        return is_string($value) ? self::text($field, $value) : null;
    }

    /** @param mixed $value */
    private static function unmetType(Field $field, $value): ?string
    {
        $areAll = static fn (array $items, callable $test): bool => array_filter($items, $test) === $items;
        if ($field->shape === Field::PAIR) {
            $files = $field->isList() ? $value : Cleaner::distinct([$value]);
            $fits = Value::isList($files) && $areAll($files, static fn ($file): bool => Pair::fits($field, $file));
            return $fits ? null : ($field->isList() ? 'a list of files' : 'a file');
        }
        if ($field->isList()) {
            $ofIds = $field->shape === Field::ID;
            $fits = Value::isList($value) && $areAll($value, $ofIds ? 'is_int' : 'is_string');
            return $fits ? null : ($ofIds ? 'a list of ids' : 'a list of choices');
        }
        switch ($field->shape) {
            case Field::ROWS:
                return Value::isList($value) && $areAll($value, [Value::class, 'isObject']) ? null : 'a list of rows';
            case Field::GROUP:
                return Value::isObject($value) ? null : 'a group of values';
            case Field::LINK:
                $fits = Value::isObject($value)
                    && $areAll([$value['url'], $value['title'], $value['target']], 'is_string');
                return $value === null || $fits ? null : 'a link';
            case Field::FLAG:
                return is_bool($value) ? null : 'on or off';
            case Field::ID:
                return $value === null || is_int($value) ? null : 'an id';
            default:
                return is_string($value) ? null : 'text';
        }
    }

    /** @return array{string, string}|null */
    private static function text(Field $field, string $text): ?array
    {
        $problem = self::format($field, $text) ?? self::choices($field, [$text]) ?? self::range($field, $text);
        $pattern = $field->json->text('pattern');
        if ($problem === null && $pattern !== '' && !Formats::matches($pattern, $text)) {
            return ['pattern', "must match the pattern $pattern"];
        }
        return $problem;
    }

    /** @return array{string, string}|null */
    private static function format(Field $field, string $text): ?array
    {
        if (Filters::erase($field->json->items('sanitize'), $text)) {
            return ['format', 'has nothing in it that this field keeps'];
        }
        $wanted = Formats::unmet($field->type, $text);
        return $wanted === null ? null : ['format', "must be $wanted"];
    }

    /**
     * @param mixed[] $items
     * @return array{string, string}|null
     */
    private static function choices(Field $field, array $items): ?array
    {
        $choices = $field->choices();
        foreach (in_array($field->type, self::CHOOSERS, true) ? $items : [] as $item) {
            if (!isset($choices[$item]) || ($field->storage === 'comma' && str_contains($item, ','))) {
                return ['choice', 'must be one of its choices'];
            }
        }
        return null;
    }

    /** @return array{string, string}|null */
    private static function range(Field $field, string $text): ?array
    {
        if ($field->type === 'number' || $field->type === 'slider') {
            $order = static fn (string $bound): int => is_numeric($bound) ? (float) $text <=> (float) $bound : 0;
            return self::bounds($field, $order, 'must be at least %s', 'must be at most %s')
                ?? self::step($field, (float) $text);
        }
        if (in_array($field->type, ['date', 'time', 'date_time'], true)) {
            $full = static fn (string $time): string => strlen($time) === 5 ? "$time:00" : Formats::dateTime($time);
            $order = static fn (string $bound): int => strcmp($full($text), $full($bound));
            return self::bounds($field, $order, 'must not be before %s', 'must not be after %s');
        }
        return self::size($field, mb_strlen($text, 'UTF-8'), 'character');
    }

    /** @return array{string, string}|null */
    private static function size(Field $field, int $count, string $unit): ?array
    {
        $order = static fn (string $bound): int => is_numeric($bound) ? $count <=> (float) $bound : 0;
        $problem = self::bounds($field, $order, "must have at least %s $unit", "must have at most %s $unit");
        return $problem && !str_ends_with($problem[1], " 1 $unit") ? [$problem[0], "$problem[1]s"] : $problem;
    }

    /**
     * @param callable(string): int $order Compares the value with a bound.
     * @return array{string, string}|null
     */
    private static function bounds(Field $field, callable $order, string $tooLow, string $tooHigh): ?array
    {
        $min = Value::text($field->json->members['min'] ?? null) ?? '';
        $max = Value::text($field->json->members['max'] ?? null) ?? '';
        if ($min !== '' && $order($min) < 0) {
            return ['min', sprintf($tooLow, $min)];
        }
        return $max !== '' && $order($max) > 0 ? ['max', sprintf($tooHigh, $max)] : null;
    }

    /** @return array{string, string}|null */
    private static function step(Field $field, float $number): ?array
    {
        $step = (float) Value::text($field->json->members['step'] ?? null);
        $start = (float) Value::text($field->json->members['min'] ?? null);
        $steps = $step > 0 ? ($number - $start) / $step : 0.0;
        return abs($steps - round($steps)) > 1e-6 ? ['step', "must go in steps of $step from $start"] : null;
    }
}
