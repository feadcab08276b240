<?php

declare(strict_types=1);

namespace Fieldwork\Forms\Declared;

use DateTimeImmutable;
use DateTimeZone;

/** Dates and times that a field keeps in a PHP format. */
final class Dates
{
    private const IN_APP = ['date' => 'Y-m-d', 'time' => 'H:i', 'date_time' => 'Y-m-d H:i:s'];
    private const DAY = ['/[dj]/', '/[mnMF]/', '/[yY]/'];
    private const CLOCK = ['/[HG]|[hg].*[aA]|[aA].*[hg]/', '/i/'];

    /** @return array<string, mixed>|null Null if the format holds less than the type does, or what the app cannot. */
    public static function describe(string $type, string $format): ?array
    {
        $letters = (string) preg_replace('/\\\\./s', '', $format);
        $needed = ['date' => self::DAY, 'time' => self::CLOCK][$type] ?? [...self::DAY, ...self::CLOCK];
        $lacking = array_filter($needed, static fn (string $part): bool => !preg_match($part, $letters));
        $allowed = ['date' => 'djDlmnMFyY', 'time' => 'HGhgisaA'][$type] ?? 'djDlmnMFyYHGhgisaA';
        $fits = $format === 'U' || (!$lacking && preg_match("~^[$allowed ,./:-]+$~D", $letters));
        return $fits ? ['type' => $type, 'format' => $format] : null;
    }

    public static function convert(string $text, string $from, string $to): ?string
    {
        $date = DateTimeImmutable::createFromFormat("!$from", $text, new DateTimeZone('UTC'));
        return $date ? $date->format($to) : null;
    }

    /** A stored value as the app holds it. */
    public static function inApp(string $text, string $type, string $format): ?string
    {
        return self::convert($text, $format, self::IN_APP[$type] ?? $format);
    }
}
