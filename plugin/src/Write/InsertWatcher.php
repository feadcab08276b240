<?php

declare(strict_types=1);

namespace Fieldwork\Write;

/**
 * Learns a new row's id before any other plugin runs. WordPress fires many hooks between its INSERT and the first one
 * that names the id, and any of them may be fatal.
 */
final class InsertWatcher
{
    /** @param callable(int): void $inserted */
    public static function watch(Hooks $hooks, string $table, callable $inserted): void
    {
        global $wpdb, $wp_current_filter;
        // A hook at any other depth was fired from inside another plugin's callback, and so is its INSERT.
        $ownDepth = count($wp_current_filter) + 1;
        $isSent = false;
        $isReported = false;
        $hooks->first('all', static function ($hook, $query = null) use (
            $wpdb,
            $table,
            $inserted,
            $ownDepth,
            &$isSent,
            &$isReported
        ): void {
            if ($isReported || count($GLOBALS['wp_current_filter']) !== $ownDepth) {
                return;
            }
            // With SAVEQUERIES, the logging filter comes before wpdb has noted the id.
            if ($isSent && $hook !== 'log_query_custom_data' && strpos($wpdb->last_query, "INSERT INTO `$table`") !== false) {
                $isReported = $wpdb->insert_id > 0;
                $isSent = false;
                if ($isReported) {
                    $inserted((int) $wpdb->insert_id);
                }
            } elseif ($hook === 'query' && is_string($query)) {
                $isSent = str_starts_with($query, "INSERT INTO `$table`");
            }
        });
    }
}
