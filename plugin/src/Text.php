<?php

declare(strict_types=1);

namespace Fieldwork;

/** Conversions between what the database holds and what JSON can carry. */
final class Text
{
    public static function isUtf8(string $text): bool
    {
        return preg_match('//u', $text) === 1;
    }

    /** Replaces bytes that are not UTF-8 with U+FFFD. */
    public static function scrub(string $text): string
    {
        return self::isUtf8($text) ? $text : json_decode((string) json_encode($text, JSON_INVALID_UTF8_SUBSTITUTE));
    }

    /** WordPress words its errors and labels in HTML. */
    public static function plain(string $html): string
    {
        return html_entity_decode(wp_strip_all_tags($html), ENT_QUOTES, 'UTF-8');
    }

    public static function wireDate(string $stored): string
    {
        return strtr($stored, ' ', 'T');
    }

    public static function storedDate(string $wire): string
    {
        return strtr($wire, 'T', ' ');
    }
}
