<?php

declare(strict_types=1);

namespace Fieldwork;

/** Queries that throw when they fail: to wpdb a failure looks like no rows, which would read as "deleted". */
final class Db
{
    /** @param int|string ...$arguments */
    public static function run(string $sql, ...$arguments): void
    {
        global $wpdb;
        $wasSuppressed = $wpdb->suppress_errors();
        $result = $wpdb->query($arguments ? $wpdb->prepare($sql, $arguments) : $sql);
        $wpdb->suppress_errors($wasSuppressed);
        if ($result === false) {
            throw new Refusal('fieldwork_database', "The site's database failed: $wpdb->last_error", 500);
        }
    }

    /**
     * @param int|string ...$arguments
     * @return \stdClass[]
     */
    public static function rows(string $sql, ...$arguments): array
    {
        global $wpdb;
        self::run($sql, ...$arguments);
        return $wpdb->last_result ?? [];
    }

    /**
     * @param int|string ...$arguments
     * @return int[] The first column.
     */
    public static function integers(string $sql, ...$arguments): array
    {
        return array_map(
            static fn (object $row): int => (int) current(get_object_vars($row)),
            self::rows($sql, ...$arguments)
        );
    }

    /** @param int|string ...$arguments */
    public static function integer(string $sql, ...$arguments): int
    {
        return self::integers($sql, ...$arguments)[0] ?? 0;
    }

    /**
     * @param int|string ...$arguments
     * @return array<int|string, string> The column `v` by the column `k`.
     */
    public static function pairs(string $sql, ...$arguments): array
    {
        return array_column(self::rows($sql, ...$arguments), 'v', 'k');
    }

    /** @return array<int, string> The column `v` by the id in the column `k`. */
    public static function byId(string $sql): array
    {
        /** @var array<int, string> */
        return self::pairs($sql);
    }

    /** @param array<int|string> $ids */
    public static function idList(array $ids): string
    {
        return $ids ? implode(',', array_map('intval', $ids)) : 'NULL';
    }

    /** @param string[] $texts */
    public static function textList(array $texts): string
    {
        global $wpdb;
        $quote = static fn (string $text): string => $wpdb->prepare('%s', $text);
        return $texts ? implode(',', array_map($quote, $texts)) : 'NULL';
    }
}
