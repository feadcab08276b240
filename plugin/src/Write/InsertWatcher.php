<?php

declare(strict_types=1);

namespace Fieldwork\Write;

/**
 * Learns a new row's id before any other plugin runs. WordPress fires many hooks between its INSERT and the first one
 * that names the id, and any of them may be fatal.
 */
final class InsertWatcher
{
    private string $statement;
    /** @var (callable(int): void)|null Null once it has been called. */
    private $inserted;
    private int $depth;
    private bool $isSent = false;

    /** @param callable(int): void $inserted */
    public function __construct(string $table, callable $inserted)
    {
        $this->statement = "INSERT INTO `$table`";
        $this->inserted = $inserted;
        $this->depth = count($GLOBALS['wp_current_filter']) + 1;
    }

    /**
     * For the `all` hook.
     *
     * @param mixed $hook
     * @param mixed $argument
     */
    public function onHook($hook, $argument = null): void
    {
        global $wpdb, $wp_current_filter;
        // A deeper hook was fired from inside another plugin's callback, and so was any INSERT there.
        // With SAVEQUERIES, the logging filter comes before wpdb has noted the id.
        if (!$this->inserted || count($wp_current_filter) !== $this->depth || $hook === 'log_query_custom_data') {
            return;
        }
        if ($this->isSent && $wpdb->insert_id > 0 && strpos($wpdb->last_query, $this->statement) !== false) {
            $inserted = $this->inserted;
            $this->inserted = null;
            $inserted((int) $wpdb->insert_id);
        } elseif ($hook === 'query') {
            $this->isSent = is_string($argument) && str_starts_with($argument, $this->statement);
        }
    }
}
