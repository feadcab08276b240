<?php

declare(strict_types=1);

namespace Fieldwork\Write;

use DateTimeImmutable;
use DateTimeZone;
use Fieldwork\Limits;
use Fieldwork\Navigation\Exact;
use Fieldwork\Refusal;

/** The JSON types of values: checking and comparing them. */
final class Values
{
    public const TEXT = 'text';
    public const FLAG = 'true or false';
    public const INTEGER = 'a whole number of 32 bits';
    public const ID = 'a whole number, 0 or more';
    public const IDS = 'a list of ids';
    public const NAMES = 'a list of names';
    public const TREE = 'an object';
    public const DATE = 'a date like 2026-03-01T09:30:00';
    public const OPEN_OR_CLOSED = ['open', 'closed'];

    /**
     * @param string|string[] $type One of the constants, or the texts to choose from.
     * @param mixed $value
     */
    public static function check(string $name, $type, $value): void
    {
        if (is_string($value) && strlen($value) > Limits::VALUE_BYTES) {
            throw Refusal::tooLarge($name, '8 MiB');
        }
        if (is_array($value) && count($value) > Limits::ROWS_PER_KEY) {
            throw Refusal::tooLarge($name, Limits::ROWS_PER_KEY . ' items');
        }
        if (is_array($type) ? !in_array($value, $type, true) : !self::fits($type, $value)) {
            $wanted = is_array($type) ? 'one of "' . implode('", "', $type) . '"' : $type;
            throw Refusal::invalid($name, "must be $wanted");
        }
    }

    /**
     * Lists are sets, and 1, 1.0, "1" and true are one number. Stored text equals only the same text.
     *
     * @param mixed $stored
     * @param mixed $given
     */
    public static function same($stored, $given): bool
    {
        if ($stored instanceof Exact) {
            return $stored->equals($given);
        }
        if (is_array($stored)) {
            return is_array($given) && array_filter($given, 'is_scalar') === $given
                && !array_diff($stored, $given) && !array_diff($given, $stored);
        }
        if (is_string($stored)) {
            return $stored === (is_int($given) ? (string) $given : $given);
        }
        return (is_bool($given) || is_numeric($given)) && (float) $stored === (float) $given;
    }

    /** @param mixed $value */
    private static function fits(string $type, $value): bool
    {
        switch ($type) {
            case self::FLAG:
                return is_bool($value);
            case self::INTEGER:
                return is_int($value) && abs($value) <= 0x7fffffff;
            case self::ID:
                return is_int($value) && $value >= 0;
            case self::IDS:
                return is_array($value) && array_values(array_filter($value, 'is_int')) === $value;
            case self::NAMES:
                return is_array($value) && array_values(array_filter($value, 'is_string')) === $value;
            case self::TREE:
                return is_array($value) && strlen((string) json_encode($value)) <= Limits::VALUE_BYTES;
            case self::DATE:
                return is_string($value) && self::isDate($value);
            default:
                return is_string($value);
        }
    }

    private static function isDate(string $text): bool
    {
        $format = 'Y-m-d\TH:i:s';
        $date = preg_match('/^[1-9][\dT:-]{18}$/D', $text)
            ? DateTimeImmutable::createFromFormat($format, $text, new DateTimeZone('UTC'))
            : false;
        return $date && $date->format($format) === $text;
    }
}
