<?php

declare(strict_types=1);

namespace Fieldwork\Fields;

use Fieldwork\Model\Json;
use Fieldwork\Text;

/** The named filters of sanitisers and pipes. */
final class Filters
{
    /** @param mixed[] $filters */
    public static function apply(array $filters, string $text): string
    {
        foreach ($filters as $filter) {
            $json = new Json($filter);
            $text = is_string($filter)
                ? self::named($filter, Text::scrub($text))
                : str_replace($json->text('replace'), $json->text('with'), $text);
        }
        return $text;
    }

    /**
     * Whether the filters would leave nothing of a text that is not blank.
     *
     * @param mixed[] $filters
     */
    public static function erase(array $filters, string $text): bool
    {
        return self::apply($filters, $text) === '' && self::trim(Text::scrub($text)) !== '';
    }

    public static function trim(string $text): string
    {
        return self::replace('/^\s++|(?<!\s)\s++$/uD', '', $text);
    }

    private static function named(string $filter, string $text): string
    {
        switch ($filter) {
            case 'trim':
                return self::trim($text);
            case 'lower':
                return self::lower($text);
            case 'upper':
                return self::upper($text);
            case 'title':
                $upper = static fn (array $letter): string => self::upper($letter[0]);
                return preg_replace_callback('/(?<!\S)\S/u', $upper, $text) ?? $text;
            case 'slug':
                $bare = self::replace('/(?<=\p{Latin})\p{M}+/u', '', remove_accents(self::lower($text), 'en_US'));
                return trim(self::replace('/[^\p{L}\p{N}\p{M}]+/u', '-', $bare), '-');
            case 'strip_tags':
                return self::stripTags($text);
            case 'digits':
                return self::replace('/[^0-9]+/', '', $text);
            case 'css_class':
                return trim(self::replace('/\s+/u', ' ', self::replace('/[^A-Za-z0-9_\s-]+/u', '', $text)));
            default:
                return $text;
        }
    }

    /** In one pass, yet so that what is left of `<<b>i>` is no tag either. */
    private static function stripTags(string $text): string
    {
        $kept = '';
        $angles = 0;
        for ($at = 0, $end = strlen($text); $at < $end; $at++) {
            if ($text[$at] === '<') {
                $angles++;
            } elseif ($angles > 0 && preg_match('#[A-Za-z/!?]#', $text[$at])) {
                $angles--;
                $at += strcspn($text, '>', $at);
            } else {
                $kept .= str_repeat('<', $angles) . $text[$at];
                $angles = 0;
            }
        }
        return $kept . str_repeat('<', $angles);
    }

    private static function lower(string $text): string
    {
        return function_exists('mb_strtolower') ? mb_strtolower($text, 'UTF-8') : strtolower($text);
    }

    private static function upper(string $text): string
    {
        return function_exists('mb_strtoupper') ? mb_strtoupper($text, 'UTF-8') : strtoupper($text);
    }

    private static function replace(string $pattern, string $with, string $text): string
    {
        return preg_replace($pattern, $with, $text) ?? $text;
    }
}
