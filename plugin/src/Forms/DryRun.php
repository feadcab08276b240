<?php

declare(strict_types=1);

namespace Fieldwork\Forms;

use WP_Error;

/** Runs other people's code so that it can change nothing in the database, send no mail and call no server. */
final class DryRun
{
    private const READING = '/^[\s(]*(?:\/\*.*?\*\/\s*)*(SELECT|SHOW|DESCRIBE|DESC|EXPLAIN)\b/is';
    private const FILTERS = ['query' => 'onlyReading', 'pre_http_request' => 'noRequest', 'pre_wp_mail' => 'noMail'];

    private static int $depth = 0;

    /**
     * @template T
     * @param callable(): T $work
     * @return T
     */
    public static function of(callable $work)
    {
        if (self::$depth++ === 0) {
            foreach (self::FILTERS as $filter => $method) {
                add_filter($filter, [self::class, $method], PHP_INT_MAX);
            }
        }
        try {
            return $work();
        } finally {
            if (--self::$depth === 0) {
                self::end();
            }
        }
    }

    public static function isOn(): bool
    {
        return self::$depth > 0;
    }

    /** For a request that ended in the middle of a dry run. */
    public static function end(): void
    {
        self::$depth = 0;
        foreach (self::FILTERS as $filter => $method) {
            remove_filter($filter, [self::class, $method], PHP_INT_MAX);
        }
    }

    /**
     * To wpdb an empty query is one that failed, so no cache learns of the change either.
     *
     * @param mixed $query
     */
    public static function onlyReading($query): string
    {
        return is_string($query) && preg_match(self::READING, $query) ? $query : '';
    }

    public static function noRequest(): WP_Error
    {
        return new WP_Error('http_request_not_executed', 'No request is made while forms are read.');
    }

    public static function noMail(): bool
    {
        return false;
    }
}
