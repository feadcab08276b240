<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

/** What the text of each field type must look like. */
final class Formats
{
    private const URL = '(?i:https?)://[^\s/?#]\S*';
    private const DATE = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
    private const MINUTE = '([01][0-9]|2[0-3]):[0-5][0-9]';
    private const NUMBER = ['-?[0-9]+(\.[0-9]+)?', 'a number such as 12.5'];
    /** Each type's pattern, and its description. */
    private const FORMATS = [
        'email' => ['[^\s@<>]+@[^\s@<>.]+(\.[^\s@<>.]+)+', 'an email address'],
        'url' => [self::URL, 'an address that starts with http:// or https://'],
        'link' => [
            self::URL . '|[/#]\S*|(?i:mailto|tel):\S+',
            'an address that starts with https://, /, #, mailto: or tel:',
        ],
        'number' => self::NUMBER,
        'slider' => self::NUMBER,
        'date' => [self::DATE, 'a date such as 2026-03-01'],
        'time' => [self::MINUTE . '(:[0-5][0-9])?', 'a time such as 09:30'],
        'date_time' => [self::DATE . ' ' . self::MINUTE . ':[0-5][0-9]', 'a date and time such as 2026-03-01 09:30'],
        'color' => ['#([0-9a-fA-F]{3}){1,2}', 'a colour such as #1a2b3c'],
        'icon' => ['[a-z0-9-]+', 'the name of a Dashicon'],
    ];

    /** @return string|null What the text should be, if it is not. */
    public static function unmet(string $type, string $text): ?string
    {
        if (!isset(self::FORMATS[$type])) {
            return null;
        }
        /** @var array{string, string} $format */
        $format = self::FORMATS[$type];
        $isMet = self::matches($format[0], $text) && (
            !str_starts_with($type, 'date')
            || checkdate((int) substr($text, 5, 2), (int) substr($text, 8, 2), (int) substr($text, 0, 4))
        );
        return $isMet ? null : $format[1];
    }

    public static function isNumber(string $text): bool
    {
        return self::unmet('number', $text) === null;
    }

    /** A pattern that PCRE cannot compile or finish matches nothing. */
    public static function matches(string $pattern, string $text): bool
    {
        return @preg_match("\x01\\A(?:$pattern)\\z\x01uD", $text) === 1;
    }

    /** With a space for `T`, and with seconds. */
    public static function dateTime(string $text): string
    {
        $parts = [];
        return preg_match('/^(' . self::DATE . ')[T ]([0-9]{2}:[0-9]{2})(:[0-9]{2})?$/D', $text, $parts)
            ? "$parts[1] $parts[2]" . ($parts[3] ?? ':00')
            : $text;
    }
}
